"""The spaces that the plating parts from each other: the sea, holds and tanks."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.section.members import Plates, as_segments, extent
from hullstrength.section.moulded import MouldedLines


def spaces_under_deck(plates: Plates, lines: MouldedLines, wall: float) -> list[BaseGeometry]:
    """The sea first, and then each space, with the openings closed. `wall` is half the walls' thickness."""
    deck = lines.deck_line - 1j * lines.slack
    ends = np.concatenate([plates.start, plates.end])
    margin = extent(ends) / 10
    left, right, below = ends.real.min() - margin, ends.real.max() + margin, ends.imag.min() - margin
    outline = [(left, below), (left, deck[0].imag), *zip(deck.real, deck.imag, strict=True)]
    under_deck = shapely.make_valid(shapely.Polygon([*outline, (right, deck[-1].imag), (right, below)]))
    walls = shapely.buffer(as_segments(plates.start, plates.end), wall, cap_style="square")
    parts = shapely.get_parts(under_deck.difference(shapely.union_all(walls)))
    return sorted(parts, key=lambda part: part.bounds[1])
