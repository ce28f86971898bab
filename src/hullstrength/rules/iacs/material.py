"""The material factor k of UR S4."""

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.section.ship import Ship

_FACTORS = {235.0: 1.0, 315.0: 0.78, 355.0: 0.72, 390.0: 0.68, 460.0: 0.62}
_MILD_STEEL = 235.0
_STEEL_MODULI = (185_000, 220_000)


def is_steel(youngs_modulus: Array) -> Mask:
    return (_STEEL_MODULI[0] <= youngs_modulus) & (youngs_modulus <= _STEEL_MODULI[1])


def material_factor(yield_stress: Array, youngs_modulus: Array, ship: Ship | None) -> Array:
    """Linear between the grades. Weaker steels and other metals take 235 over their yield stress."""
    graded = np.interp(yield_stress, list(_FACTORS), list(_FACTORS.values()))
    by_ratio = (yield_stress < _MILD_STEEL) | ~is_steel(youngs_modulus)
    factor = np.where(by_ratio, np.maximum(_MILD_STEEL / yield_stress, graded), graded)
    for grade, own in ((ship and ship.material_factors) or {}).items():
        factor[np.isclose(yield_stress, grade)] = own
    return factor


def lowered_factors(ship: Ship, grades: Array) -> dict[float, float]:
    """The user's own k of the steels in use, where it is below that of UR S4."""
    return {
        grade: own
        for grade, own in (ship.material_factors or {}).items()
        if np.isclose(grades, grade).any() and own < np.interp(grade, list(_FACTORS), list(_FACTORS.values()))
    }


def unverified_factor(yield_stress: float, ship: Ship) -> tuple[str, ...]:
    """The key to set, if no source of ours gives this grade's k."""
    known = [*_FACTORS, *(ship.material_factors or {})]
    return () if np.isclose(yield_stress, known).any() else ("material_factors",)
