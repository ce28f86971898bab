"""What a method says about an element, beside the formula of its curve.

Strain is given throughout as the elastic stress, E times strain, in MPa. Compression is positive.
"""

from typing import NamedTuple

from hullstrength.curves.dialect import Real


class Options(NamedTuple):
    restrained: bool  # Gordo's plating of 2002, not that of 1993
    corrections: bool  # his eq. 85 and 86


class Polyline(NamedTuple):
    """A curve from the origin that is straight between its two knees and flat beyond them."""

    first_knee: Real
    first_stress: Real
    last_knee: Real
    last_stress: Real


class Outline(NamedTuple):
    """Where a curve needs its points, and what to call its failure."""

    onset: Real  # the curve has bent well over by here: the points up to it are evenly spaced
    decline: Real  # the kink from which the stress may fall steeply: the points after it are densest
    kinks: tuple[Real, ...]  # the others. The sampler finds where branches cross, and the peak
    modes: tuple[int, ...]  # the Mode of each branch
    plating_strength: Real  # if only the plating buckled; 0 for an element with no stiffener
    tension: Polyline
