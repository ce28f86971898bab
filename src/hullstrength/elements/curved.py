"""Curved plating buckles like a narrower flat field. This rule is our own."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hullstrength.arrays import Array
from hullstrength.section.lines import Point, turn

# A field counts as flat unless its curvature narrows it to less than this share.
_FLAT_ABOVE = 0.9
_MOST_CHORDS = 400


def buckling_width(
    lengths: Sequence[float], directions: Sequence[Point], thickness: float, ring: bool
) -> float:
    """Width of the flat field with the elastic buckling stress of this field's weakest stretch."""
    width = sum(lengths)
    if ring:  # its weakest stretch may pass through its first point
        lengths, directions = [*lengths] * 2, [*directions] * 2
    turns = [turn(*pair) for pair in pairwise(directions)]
    if sum(map(abs, turns)) < 1e-3:
        return width
    heading, ends = np.cumsum([0.0, *turns]), np.cumsum([0.0, *lengths])
    # Every stretch from the start of one chord to the end of the same or a later one.
    stride = len(lengths) // _MOST_CHORDS + 1
    chords = np.unique([*range(0, len(lengths), stride), len(lengths) - 1, int(np.argmax(lengths))])
    first, last = (chords[rows] for rows in np.triu_indices(len(chords)))
    stretch = np.minimum(ends[last + 1] - ends[first], width)
    radius = stretch / np.maximum(np.abs(heading[last] - heading[first]), 1e-9)
    widest = float(np.max(stretch * np.sqrt(4 / curved_panel_coefficient(stretch, radius, thickness))))
    return widest if widest < _FLAT_ABOVE * width else width


def curved_panel_coefficient(width: Array, radius: Array, thickness: float) -> Array:
    """Buckling coefficient in axial compression, 4 when flat, in the form of DNV-RP-C202's curved panel."""
    curvature = width**2 / (radius * thickness) * np.sqrt(1 - 0.3**2)
    knock_down = 0.5 / np.sqrt(1 + radius / (150 * thickness))
    # 4 sqrt(3) / pi^2 = 0.702 gives the classical stress of a cylinder.
    return np.asarray(np.hypot(4, knock_down * 4 * np.sqrt(3) / np.pi**2 * curvature))
