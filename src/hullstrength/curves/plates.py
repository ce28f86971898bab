"""Strength of unstiffened plates in compression, over the yield stress.

`slenderness` is (b/t) sqrt(yield/E), with b the short side. `aspect_ratio` is the long side over the short
side. Equation numbers are those of Gordo (2002).
"""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves.steel import POISSON
from hullstrength.elements.scantlings import Scantlings

RESTRAINED_CAP, RESTRAINED_POWER = 1.07, -0.44
RESTRAINED_KNEE: float = RESTRAINED_CAP ** (1 / RESTRAINED_POWER)
FRANKLAND_KNEE = 1.25
# DNV-RP-C201 prints 0.749: this is the root at which its eq. 6.28 meets 1.
OUTSTAND_KNEE: float = 0.5 + (0.25 - 0.188) ** 0.5


def plate_slenderness(width: Array, rows: Scantlings) -> Array:
    return width / rows.plate_thickness * np.sqrt(rows.plate_yield / rows.youngs_modulus)


def elastic_buckling_stress(coefficient: Array, width: Array, rows: Scantlings) -> Array:
    """Bryan's critical stress of a plate, in MPa."""
    rigidity = np.pi**2 * rows.youngs_modulus / (12 * (1 - POISSON**2))
    return coefficient * rigidity * (rows.plate_thickness / width) ** 2


def two_term(slenderness: Array, first: float, second: float, knee: float = 1.0) -> Array:
    """The form that most effective widths take, held at its value at `knee` for stockier plates."""
    inverse = 1 / np.maximum(slenderness, knee)
    return inverse * (first - second * inverse)


def faulkner(slenderness: Array) -> Array:
    """Long plate with average imperfections and edges free to pull in. Faulkner (1975), eq. 5."""
    return two_term(slenderness, 2.0, 1.0)


def frankland(slenderness: Array) -> Array:
    """Long plate, as in the class rules. Frankland (1940), eq. 8."""
    return two_term(slenderness, 2.25, 1.25, FRANKLAND_KNEE)


def gordo(slenderness: Array) -> Array:
    """Long restrained plate that collapses in its critical mode. Eq. 25 and 81."""
    return np.minimum(slenderness**RESTRAINED_POWER, RESTRAINED_CAP)


def gordo_transverse(slenderness: Array, aspect_ratio: Array) -> Array:
    """Restrained plate loaded on its long edge. Eq. 96; the cap at 1 is ours."""
    return np.minimum(0.561 / aspect_ratio + 0.593 / np.maximum(slenderness, 1.0) ** 2, 1.0)


def wide_plate(long_plate: Array, slenderness: Array, aspect_ratio: Array, factor: float) -> Array:
    """Valsgard's form for a plate loaded on its long edge: two ends that act as a square, and a strip."""
    ends = 1 / aspect_ratio
    return np.minimum(ends * long_plate + factor * (1 - ends) * (1 + 1 / slenderness**2) ** 2, 1.0)


def iacs_transverse(slenderness: Array, aspect_ratio: Array) -> Array:
    """Plate loaded on its long edge, IACS UR S11A. The first term is held at 1 for stocky plates (ours)."""
    return wide_plate(frankland(slenderness), slenderness, aspect_ratio, 0.1)


def outstand(reduced_slenderness: Array) -> Array:
    """Plate with a free edge, by the root of yield over critical stress. DNV-RP-C201, eq. 6.27 and 6.28."""
    return two_term(reduced_slenderness, 1.0, 0.188, OUTSTAND_KNEE)
