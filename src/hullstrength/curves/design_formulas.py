"""Design formulas: a panel's strength, with no curve. Equation numbers are those of Gordo (2002).

Each takes rows that all have a stiffener, and the size of the lateral pressure in MPa. It returns the
ultimate stress, the stress if only the plating buckled, and the weaker of the stiffener's modes.
"""

from collections.abc import Callable

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.curves import plates, steel
from hullstrength.curves.columns import (
    centroid,
    column_of,
    column_slenderness,
    euler_stress,
    inertia,
    johnson_ostenfeld,
    ostenfeld_bleich,
)
from hullstrength.curves.modes import governing_mode
from hullstrength.curves.table import Mode
from hullstrength.curves.tripping import elastic_tripping_stress
from hullstrength.elements.scantlings import Scantlings

_Result = tuple[Array, Array, Indices | int]


def _squash(rows: Scantlings, plate_area: Array) -> Array:
    """Mean stress when the stiffener and this much plating have yielded."""
    load = plate_area * rows.plate_yield + rows.stiffener_area * rows.stiffener_yield
    return load / (rows.plate_area + rows.stiffener_area)


def welding_reduction(rows: Scantlings) -> Array:
    """The part of a plate's strength that its welding stress leaves. Eq. 66 and 68; eq. 107 rebuilt."""
    slenderness = plates.plate_slenderness(rows.field_width, rows)
    tangent_modulus = np.clip((slenderness - 1) / 1.5, 0.0, 1.0)
    return np.maximum(1 - rows.residual_stress * tangent_modulus / plates.faulkner(slenderness), 0.0)


def faulkner(rows: Scantlings, pressure: Array) -> _Result:
    """A Johnson-Ostenfeld column whose plating has the widths that belong to its stress. Eq. 103 to 107."""
    column, nominal = column_of(rows), plates.plate_slenderness(rows.field_width, rows)
    plate_area, area = rows.plate_area * welding_reduction(rows), rows.plate_area + rows.stiffener_area

    def at(edge_stress: Array) -> tuple[Array, Array]:
        """The column's strength over yield, and its squash stress, at an edge stress over yield."""
        slenderness = nominal * np.sqrt(edge_stress)
        effective = plate_area * plates.faulkner(slenderness)
        squash = _squash(rows, effective)
        euler = euler_stress(column, plate_area / np.maximum(slenderness, 1.0), effective)
        return johnson_ostenfeld(squash * area / (rows.stiffener_area + effective) / euler), squash

    # The source iterates. Bisection finds the same point, and cannot fail to.
    low, high = np.zeros(len(rows)), np.ones(len(rows))
    for _ in range(50):
        middle = (low + high) / 2
        holds = at(middle)[0] > middle
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    strength, squash = at(high)
    return strength * squash, at(np.ones(len(rows)))[1], Mode.COLUMN_BUCKLING


def perry_robertson(yield_over_euler: Array, imperfection: Array) -> Array:
    """Stress over yield at which a bowed column first yields. Eq. 114, rebuilt."""
    total = 1 + yield_over_euler + imperfection
    return 2 / (total + np.sqrt(np.maximum(total**2 - 4 * yield_over_euler, 0.0)))


def bending_usage(rows: Scantlings, pressure: Array) -> Array:
    """Bending stress over yield from the pressure alone, on a pin-ended span with Frankland's width."""
    column = column_of(rows)
    effective = rows.plate_area * plates.frankland(plates.plate_slenderness(rows.field_width, rows))
    height, moment = centroid(column, effective), pressure * rows.plate_width * rows.span**2 / 8
    faces = (
        (height + rows.plate_thickness / 2) / rows.plate_yield,
        (column.top - height) / rows.stiffener_yield,
    )
    return moment / inertia(column, effective) * np.maximum(*faces)


def carlsen(rows: Scantlings, pressure: Array) -> _Result:
    """The lesser of plate-induced and stiffener-induced failure. Eq. 114 to 117 rebuilt, 118 and 119.

    Pressure adds its deflection to the initial bow, in the unfavourable direction for each.
    """
    column, slenderness = column_of(rows), plates.plate_slenderness(rows.field_width, rows)
    full, area = rows.plate_area, rows.plate_area + rows.stiffener_area
    second_moment, euler = inertia(column, full), euler_stress(column, full, full)
    sag = 5 * pressure * rows.plate_width * rows.span**4 / (384 * rows.youngs_modulus * second_moment)
    bow = 0.0015 * rows.span + sag

    def failure(effective: Array, yield_stress: Array, fibre: Array, offset: Array) -> Array:
        edge = yield_stress * perry_robertson(yield_stress / euler, fibre * offset * area / second_moment)
        return edge * (rows.stiffener_area + effective) / area

    buckled = full * plates.carlsen(slenderness)
    height = centroid(column, buckled)
    shift = height - centroid(column, full)
    plate_induced = failure(buckled, rows.plate_yield, height + rows.plate_thickness / 2, bow + shift)
    relieved = full * np.clip(1.1 - 0.1 * slenderness, 0.0, 1.0)
    stiffener_induced = failure(relieved, rows.stiffener_yield, column.top - centroid(column, relieved), bow)
    # The bow leaves out the pressure's own bending stress, so it would miss a yield by pressure alone (ours).
    ultimate = np.minimum(plate_induced, stiffener_induced) * (bending_usage(rows, pressure) < 1)
    return ultimate, _squash(rows, buckled), Mode.COLUMN_BUCKLING


def abs_1995(rows: Scantlings, pressure: Array) -> _Result:
    """A beam-column with Frankland's width, limited by tripping. Eq. 120 and 121 rebuilt, and 124 to 127."""
    effective = rows.plate_area * plates.frankland(plates.plate_slenderness(rows.field_width, rows))
    squash = _squash(rows, effective)
    yield_stress = squash * (rows.plate_area + rows.stiffener_area) / (effective + rows.stiffener_area)
    yield_over_euler = yield_stress / euler_stress(column_of(rows), effective, effective)
    axial = ostenfeld_bleich(yield_over_euler, 0.6)

    # With x the load over the axial strength: x + bending / (1 - x axial yield_over_euler) = 1.
    spare, amplifying = np.maximum(1 - bending_usage(rows, pressure), 0.0), axial * yield_over_euler
    root = np.sqrt((1 - amplifying) ** 2 + 4 * amplifying * (1 - spare))
    beam_column = axial * 2 * spare / (1 + amplifying + root)

    tripping = ostenfeld_bleich(yield_stress / elastic_tripping_stress(rows), 0.6)
    mode = np.where(tripping < beam_column, Mode.TRIPPING.value, Mode.COLUMN_BUCKLING.value)
    return squash * np.minimum(beam_column, tripping), squash, mode


def paik_thayamballi_ratio(column: Array | float, plate: Array) -> Array:
    """Strength over mean yield from the two slendernesses, and never above Euler's curve."""
    fitted = 0.995 + 0.936 * column**2 + 0.170 * plate**2 + 0.188 * (column * plate) ** 2 - 0.067 * column**4
    return 1 / np.sqrt(np.maximum(fitted, column**4))


def paik_thayamballi(rows: Scantlings, pressure: Array) -> _Result:
    squash, plate = steel.mean_yield(rows), plates.plate_slenderness(rows.field_width, rows)
    ratio = paik_thayamballi_ratio(column_slenderness(rows), plate)
    return squash * ratio, squash * paik_thayamballi_ratio(0.0, plate), Mode.COLUMN_BUCKLING


_STIFFENED: dict[str, Callable[[Scantlings, Array], _Result]] = {
    "faulkner": faulkner,
    "carlsen": carlsen,
    "abs": abs_1995,
    "paik-thayamballi": paik_thayamballi,
}


def _bare_plate(rows: Scantlings, method: str) -> Array:
    """Strength over yield. NaN where the method has no formula."""
    slenderness, aspect_ratio = plates.field_slenderness(rows), np.maximum(rows.field_width / rows.span, 1.0)
    long = wide = np.full(len(rows), np.nan)
    if method == "faulkner":
        long = plates.faulkner(slenderness) * welding_reduction(rows)
        wide = plates.faulkner_transverse(slenderness, aspect_ratio)
    elif method == "abs":
        long, wide = plates.frankland(slenderness), plates.abs_transverse(slenderness, aspect_ratio)
    elif method == "carlsen":
        long = plates.carlsen(slenderness)
    return np.where(plates.is_wide(rows), wide, long)


def design_strength(rows: Scantlings, pressure: Array, method: str) -> tuple[Array, Indices]:
    """The ultimate stress and the Mode of any rows. The stress is NaN where the method has no formula."""
    ultimate, plating = rows.plate_yield * _bare_plate(rows, method), np.zeros(len(rows))
    mode = np.where(plates.is_wide(rows), Mode.TRANSVERSE_PLATE_BUCKLING.value, Mode.PLATE_BUCKLING.value)
    stiff = rows.stiffener_area > 0
    ultimate[stiff], plating[stiff], mode[stiff] = _STIFFENED[method](rows.take(stiff), pressure[stiff])
    mode = governing_mode(mode, ultimate, steel.mean_yield(rows), plating)
    return ultimate, np.where(stiff & (ultimate == 0), Mode.YIELD.value, mode)
