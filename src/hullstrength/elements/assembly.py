"""A division filled with thicknesses and steels. Cheap enough to repeat for every sample of a study."""

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.elements.division import Division
from hullstrength.elements.residual import given_residual
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.section.members import Longitudinals, Plates
from hullstrength.section.properties import Rectangles

# In plate thicknesses. Below the second the welds' tension strips fill a field, and by the first no room is left
# for any compression.
_NARROW_FIELD = (3, 25)
_MOST_RESIDUAL = 0.9
_HARDLY_PLATED = (
    5  # plate thicknesses: a stiffener with less, as on a joint, still bends with the plating there
)


def scantlings_of(division: Division, plates: Plates, bars: Longitudinals) -> Scantlings:
    """Thickness is averaged by width, and yield stress and Young's modulus by area."""
    count = len(division.kind)
    field, steel = division.field, division.steel
    length = field.length
    area = length * plates.thickness[field.plate]

    def mean(values: Array, weights: Array) -> Array:
        return np.bincount(field.element, values * weights, count) / np.bincount(
            field.element, weights, count
        )

    def of_stiffener(values: Array | Indices) -> Array:
        return np.append(values, 0.0)[division.stiffener]  # row -1 is the appended zero

    thickness = mean(plates.thickness[field.plate], length)
    carried = np.bincount(steel.element, steel.length, count)
    stiffened = division.stiffener >= 0
    borrowed = division.field_width * (1 - carried / (_HARDLY_PLATED * thickness))
    plate_width = np.maximum(carried, borrowed * stiffened)
    plate_softening, bar_softening = _softening(division, plates, bars)
    plate_yield = plate_softening * _mean_of_own_steel(
        division, plates, plates.yield_stress, mean(plates.yield_stress[field.plate], area)
    )
    plate_modulus = _mean_of_own_steel(
        division, plates, plates.youngs_modulus, mean(plates.youngs_modulus[field.plate], area)
    )
    web_height, web_thickness = of_stiffener(bars.web_height), of_stiffener(bars.web_thickness)
    flange_width, flange_thickness = of_stiffener(bars.flange_width), of_stiffener(bars.flange_thickness)
    bar_area = web_height * web_thickness + flange_width * flange_thickness
    bar_share = bar_area / (bar_area + carried * thickness)

    short_side = np.where(stiffened, division.field_width, np.minimum(division.field_width, division.span))
    residual = given_residual(
        plates.residual_form[field.plate],
        plates.residual_value[field.plate],
        short_side[field.element],
        thickness[field.element],
        np.where(stiffened, web_thickness, thickness)[field.element],
    )
    # The formulas for hard corners and free edges take no residual stress.
    welded = (division.kind != Kind.HARD_CORNER) * np.maximum(1 - division.free_edges, 0.0)
    narrowest, narrow = _NARROW_FIELD
    room = np.maximum(short_side / thickness - narrowest, 0.0) / (narrow - narrowest)
    most = np.where((room < 1) & ~stiffened, _MOST_RESIDUAL * room, np.inf)
    return Scantlings(
        kind=division.kind,
        free_edges=division.free_edges,
        span=division.span,
        plate_width=plate_width,
        field_width=division.field_width,
        plate_thickness=thickness,
        plate_yield=plate_yield,
        youngs_modulus=plate_modulus + bar_share * (of_stiffener(bars.youngs_modulus) - plate_modulus),
        residual_stress=welded * np.minimum(mean(residual, area), most),
        shape=of_stiffener(bars.shape).astype(np.intp),
        web_height=web_height,
        web_thickness=web_thickness,
        flange_width=flange_width,
        flange_thickness=flange_thickness,
        stiffener_yield=np.where(stiffened, bar_softening * of_stiffener(bars.yield_stress), plate_yield),
    )


def _softening(division: Division, plates: Plates, bars: Longitudinals) -> tuple[Array, Array]:
    """Mean yield stress over the unwelded one, of each element's plating and of its stiffener.

    A heat-affected zone runs along each held edge of a field, and along the foot of each web.
    """
    count, field = len(division.kind), division.field
    if min(plates.haz_ratio.min(), bars.haz_ratio.min(initial=1.0)) == 1:
        return np.ones(count), np.ones(count)
    welds_per_width = ((2 - division.free_edges) / division.field_width)[field.element]
    lost = (1 - plates.haz_ratio[field.plate]) * np.minimum(
        plates.haz_width[field.plate] * welds_per_width, 1.0
    )
    area = field.length * plates.thickness[field.plate]
    bar_lost = (1 - bars.haz_ratio) * np.minimum(bars.haz_width * bars.web_thickness / bars.area, 1.0)
    return (
        1 - np.bincount(field.element, lost * area, count) / np.bincount(field.element, area, count),
        1 - np.append(bar_lost, 0.0)[division.stiffener],
    )


def _mean_of_own_steel(division: Division, plates: Plates, values: Array, otherwise: Array) -> Array:
    steel = division.steel
    area = steel.length * plates.thickness[steel.plate]
    total = np.bincount(steel.element, area, len(otherwise))
    weighted = np.bincount(steel.element, area * values[steel.plate], len(otherwise))
    return np.asarray(np.divide(weighted, total, out=otherwise, where=total > 0))


def steel_of(division: Division, plates: Plates, bars: Longitudinals, plate_thickness: Array) -> Rectangles:
    """The strips of plating, then the webs, then the flanges, as `owners` lists them.

    Webs stand on the face of the element's plating. A flange is centred on its web, whatever its shape,
    because a section file does not say which way an angle points.
    """
    strips = division.steel
    stiffened = division.stiffener >= 0
    plate_softening, bar_softening = _softening(division, plates, bars)
    bars = bars.take(division.stiffener[stiffened])
    plate_yield = plates.yield_stress[strips.plate] * plate_softening[strips.element]
    bar_yield = bars.yield_stress * bar_softening[stiffened]
    foot = bars.toe + bars.normal * plate_thickness[stiffened] / 2
    flanged = bars.flange_width > 0
    flange = foot + bars.normal * (bars.web_height + bars.flange_thickness / 2)

    def column(plating: Array, web: Array, of_flange: Array) -> Array:
        return np.concatenate([plating, web, of_flange[flanged]])

    return Rectangles(
        centre=np.concatenate(
            [(strips.start + strips.end) / 2, foot + bars.normal * bars.web_height / 2, flange[flanged]]
        ),
        direction=np.concatenate(
            [(strips.end - strips.start) / strips.length, bars.normal, 1j * bars.normal[flanged]]
        ),
        length=column(strips.length, bars.web_height, bars.flange_width),
        thickness=column(plates.thickness[strips.plate], bars.web_thickness, bars.flange_thickness),
        yield_stress=column(plate_yield, bar_yield, bar_yield),
        youngs_modulus=column(plates.youngs_modulus[strips.plate], bars.youngs_modulus, bars.youngs_modulus),
        density=column(plates.density[strips.plate], bars.density, bars.density),
        efficiency=column(plates.efficiency[strips.plate], bars.efficiency, bars.efficiency),
    )


def owners(division: Division, bars: Longitudinals) -> tuple[Indices, Indices]:
    """For each rectangle of `steel_of`: its element, and 0 for plating, 1 for a web or 2 for a flange."""
    webs = np.flatnonzero(division.stiffener >= 0)
    parts = [division.steel.element, webs, webs[bars.flange_width[division.stiffener[webs]] > 0]]
    return np.concatenate(parts), np.repeat(np.arange(3), [len(part) for part in parts])
