"""The curves of the IACS incremental-iterative method, in the form of UR S11A, Annex 3."""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves import plates, steel
from hullstrength.curves.behaviour import Behaviour, Tension
from hullstrength.curves.columns import Column, johnson_ostenfeld
from hullstrength.curves.table import Mode
from hullstrength.elements.scantlings import Scantlings
from hullstrength.section.profiles import Shape

# The slenderness at which the transverse formula leaves its cap, whatever the aspect ratio.
_WIDE_PLATE_KNEE: float = (10**0.5 - 1) ** -0.5


def _torsion_constant(side: Array, other_side: Array) -> Array:
    """St Venant's constant of a rectangle, whichever side is the thinner."""
    thin, long = np.minimum(side, other_side), np.maximum(side, other_side)
    return thin * thin * thin / 3 * (long - 0.63 * thin)


def torsional_stress(rows: Scantlings) -> Array:
    """Elastic torsional buckling stress of a stiffener, in MPa."""
    hw, tw, bf, tf = rows.web_height, rows.web_thickness, rows.flange_width, rows.flange_thickness
    web, flange, flange_height = hw * tw, bf * tf, hw + tf / 2
    polar = web * hw**2 / 3 + flange * flange_height**2
    torsion = _torsion_constant(hw, tw) + _torsion_constant(bf, tf)
    tee = flange * (bf * flange_height) ** 2 / 12
    flanged = np.where(rows.shape == Shape.ANGLE, tee * (flange + 2.6 * web) / (flange + web), tee)
    sectorial = np.where(flange > 0, flanged, web**3 / 36)
    flexibility = 0.75 * rows.field_width / rows.plate_thickness**3 + hw / tw**3
    fixation = 1 + (rows.span / np.pi) ** 2 / np.sqrt(sectorial * flexibility)
    return rows.youngs_modulus / polar * (fixation * np.pi**2 * sectorial / rows.span**2 + 0.385 * torsion)


def flat_bar_stress(rows: Scantlings) -> Array:
    """Elastic local buckling stress of a flat bar, in MPa."""
    return 160_000 * (rows.web_thickness / rows.web_height) ** 2


def _column_yield(rows: Scantlings, column: Column, plate_area: Array) -> Array:
    """The two yield stresses, weighted by area and by distance from the centroid to the outer face."""
    centroid = column.centroid(plate_area)
    plate = plate_area * (centroid + rows.plate_thickness / 2)
    plate_weight = plate / (plate + column.stiffener_area * (column.top - centroid))
    return rows.stiffener_yield + plate_weight * (rows.plate_yield - rows.stiffener_yield)


def _tension(yielding: Array) -> Tension:
    knees = np.array([yielding, yielding])
    return Tension(knees, knees)


class Iacs:
    """Strain is measured against the element's mean yield strain. Welding stresses are implicit."""

    def stiffened_plate(self, rows: Scantlings) -> Behaviour:
        column, yielding, fs = Column.of(rows), steel.mean_yield(rows), rows.stiffener_yield
        plate_area, flat = rows.plate_area, rows.shape == Shape.FLAT
        area = plate_area + column.stiffener_area
        plate_squash, stiffener_squash = (
            plate_area / area * rows.plate_yield,
            column.stiffener_area / area * fs,
        )
        web_squash = rows.web_height * rows.web_thickness / area * fs
        plate_slenderness = plates.plate_slenderness(rows.field_width, rows)
        web_slenderness = rows.web_height / rows.web_thickness * np.sqrt(fs / rows.youngs_modulus)
        torsional, flat_bar = torsional_stress(rows), flat_bar_stress(rows)

        def branches(elastic: Array) -> list[Array]:
            ratio = elastic / yielding
            edge, growth = np.minimum(ratio, 1.0), np.sqrt(ratio)
            slenderness = plate_slenderness * growth
            width = plates.frankland(slenderness)
            plate = plate_squash * width

            tangent_area = plate_area / np.maximum(slenderness, 1.0)
            squash = _column_yield(rows, column, tangent_area) * (column.stiffener_area + width * plate_area)
            beam_column = squash / area * johnson_ostenfeld(squash * ratio / column.euler_load(tangent_area))
            twisted = stiffener_squash * johnson_ostenfeld(fs / torsional * ratio)
            web = np.where(
                flat, johnson_ostenfeld(fs / flat_bar * ratio), plates.frankland(web_slenderness * growth)
            )
            straight = plate + stiffener_squash
            web_buckled = straight - web_squash * (1 - web)
            return [edge * straight, edge * beam_column, edge * (plate + twisted), edge * web_buckled]

        plate_knee = yielding * (plates.FRANKLAND_KNEE / plate_slenderness) ** 2
        web_knee = np.where(flat, flat_bar, yielding * (plates.FRANKLAND_KNEE / web_slenderness) ** 2)
        return Behaviour(
            branches,
            (Mode.PLATE_BUCKLING, Mode.COLUMN_BUCKLING, Mode.TRIPPING, Mode.WEB_BUCKLING),
            kinks=[plate_knee, yielding / plate_slenderness**2, web_knee],
            onset=np.min([plate_knee, web_knee, torsional, column.euler_stress(plate_area)], axis=0),
            yielding=yielding,
            tension=_tension(yielding),
        )

    def long_plate(self, rows: Scantlings) -> Behaviour:
        slenderness, yielding = plates.plate_slenderness(rows.field_width, rows), rows.plate_yield

        def branches(elastic: Array) -> list[Array]:
            return [
                np.minimum(elastic, yielding) * plates.frankland(slenderness * np.sqrt(elastic / yielding))
            ]

        knee = yielding * (plates.FRANKLAND_KNEE / slenderness) ** 2
        return Behaviour(branches, (Mode.PLATE_BUCKLING,), [knee], knee, yielding, _tension(yielding))

    def wide_plate(self, rows: Scantlings) -> Behaviour:
        slenderness, yielding = plates.plate_slenderness(rows.span, rows), rows.plate_yield
        aspect_ratio = rows.field_width / rows.span

        def branches(elastic: Array) -> list[Array]:
            strength = plates.iacs_transverse(slenderness * np.sqrt(elastic / yielding), aspect_ratio)
            return [np.minimum(elastic, yielding) * strength]

        knees = [yielding * (knee / slenderness) ** 2 for knee in (_WIDE_PLATE_KNEE, plates.FRANKLAND_KNEE)]
        modes = (Mode.TRANSVERSE_PLATE_BUCKLING,)
        return Behaviour(branches, modes, knees, knees[0], yielding, _tension(yielding))
