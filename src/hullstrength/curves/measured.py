"""How far each formula is from shell analysis, by the stored table of model-computed panels."""

import csv
from functools import cache
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.curves import plates
from hullstrength.curves.columns import column_slenderness
from hullstrength.curves.design_formulas import design_strength
from hullstrength.curves.methods import DESIGN_FORMULAS, tabulate
from hullstrength.curves.ranges import Doubt
from hullstrength.curves.tripping import elastic_tripping_stress
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.resources import shipped
from hullstrength.section.materials import STEEL_MODULUS
from hullstrength.section.profiles import parse_profile

FAR_OFF = 0.1
_NEIGHBOURS = 6
_BLOCK = 5000  # rows whose distances to the table are held at once


class Measured(NamedTuple):
    """One method on the table's panels."""

    ratio: Array  # formula over shells
    mode: Indices


@cache
def measured_panels() -> tuple[Scantlings, Array]:
    """The panels, and their strength in shells."""
    table = list(csv.DictReader(shipped("validation/data/shell-panels.csv").read_text().splitlines()))
    profiles = [parse_profile(row["profile"]) for row in table]

    def column(name: str) -> Array:
        return np.array([float(row[name]) for row in table])

    rows = Scantlings(
        kind=np.full(len(table), Kind.STIFFENED_PLATE.value),
        free_edges=np.zeros(len(table)),
        span=column("span_mm"),
        plate_width=column("spacing_mm"),
        field_width=column("spacing_mm"),
        plate_thickness=column("plate_thickness_mm"),
        plate_yield=column("plate_yield_MPa"),
        youngs_modulus=np.full(len(table), STEEL_MODULUS),
        residual_stress=column("residual_stress_ratio"),
        shape=np.array([profile.code for profile in profiles], dtype=np.intp),
        web_height=np.array([profile.web_height for profile in profiles]),
        web_thickness=np.array([profile.web_thickness for profile in profiles]),
        flange_width=np.array([profile.flange_width for profile in profiles]),
        flange_thickness=np.array([profile.flange_thickness for profile in profiles]),
        stiffener_yield=column("stiffener_yield_MPa"),
    )
    return rows, column("model_computed_MPa")


@cache
def measured(method: str) -> Measured:
    rows, in_shells = measured_panels()
    if method in DESIGN_FORMULAS:
        stress, mode = design_strength(rows, np.zeros(len(rows)), method)
        return Measured(stress / in_shells, mode)
    curves = tabulate(rows, method)
    return Measured(curves.ultimate_stress / in_shells, curves.mode)


def likeness(rows: Scantlings) -> Array:
    """Where stiffened rows lie, in units of about the change that moves a formula's error by a few per cent."""
    web = rows.web_height / rows.web_thickness * np.sqrt(rows.stiffener_yield / rows.youngs_modulus)
    return np.stack(
        [
            plates.field_slenderness(rows) / 1.0,
            np.minimum(column_slenderness(rows), 2.0) / 0.2,
            np.sqrt(rows.stiffener_yield / elastic_tripping_stress(rows)) / 0.15,
            np.log(rows.stiffener_area / rows.plate_area) / 1.0,
            web / 1.0,
            rows.residual_stress / 0.15,
        ],
        axis=1,
    )


@cache
def _table_places() -> Array:
    return likeness(measured_panels()[0])


def ratio_nearby(places: Array, known: Array, ratios: Array) -> Array:
    """The mean over the nearest panels, the nearer counting more."""
    found = np.empty(len(places))
    for first in range(0, len(places), _BLOCK):
        own = places[first : first + _BLOCK]
        squared = (own**2).sum(axis=1)[:, None] - 2 * own @ known.T + (known**2).sum(axis=1)
        nearest = np.argpartition(squared, _NEIGHBOURS, axis=1)[:, :_NEIGHBOURS]
        weight = 1 / (0.1 + np.take_along_axis(squared, nearest, axis=1))
        found[first : first + _BLOCK] = np.average(ratios[nearest], axis=1, weights=weight)
    return found


def expected_error(rows: Scantlings, method: str) -> Array:
    """Formula over shells, less 1, on the panels most like each row. 0 for a row with no stiffener."""
    error = np.zeros(len(rows))
    stiffened = (rows.kind == Kind.STIFFENED_PLATE) & (rows.stiffener_area > 0)
    if method != "elastic-plastic" and stiffened.any():
        error[stiffened] = (
            ratio_nearby(likeness(rows.take(stiffened)), _table_places(), measured(method).ratio) - 1
        )
    return error


def error_doubts(error: Array, method: str) -> list[Doubt]:
    """Of the rows whose `expected_error` is far off, on either side."""
    doubts = []
    for side, code, direction in (
        (1, "method-above-shells", "above shell analysis, which is unsafe"),
        (-1, "method-below-shells", "below shell analysis"),
    ):
        rows = np.flatnonzero(side * error > FAR_OFF)
        if rows.size:
            rows = rows[np.argsort(-side * error[rows], kind="stable")]
            off = side * error[rows]
            text = f"On similar panels, {method} is about {100 * off.mean():.0f} % {direction}."
            doubts.append(Doubt(code, text, rows, off))
    return doubts
