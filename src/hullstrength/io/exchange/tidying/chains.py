"""Joining loose segments end to end."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from hullstrength.io.exchange.parts import JOINED, Parts, Segment
from hullstrength.section.lines import Point, turn

# Plating without a name is one panel until it turns by more than this.
_SMOOTH = math.radians(30)
_MOST_LEGS = 12

End = tuple[int, int]  # a segment, and 0 for its start or 1 for its end


def node_numbers(points: Sequence[Point]) -> list[int]:
    """The same number for points that lie together: that of the first of them."""
    cells: dict[tuple[int, int], list[int]] = defaultdict(list)
    numbers = []
    for index, point in enumerate(points):
        y, z = math.floor(point.real / JOINED), math.floor(point.imag / JOINED)
        around = (n for dy in (0, -1, 1) for dz in (0, -1, 1) for n in cells.get((y + dy, z + dz), ()))
        numbers.append(next((n for n in around if abs(points[n] - point) <= JOINED), index))
        if numbers[-1] == index:
            cells[y, z].append(index)
    return numbers


def distinct_segments(parts: Parts) -> list[Segment]:
    """Without those that have no length or repeat another."""
    nodes = node_numbers([point for segment in parts.segments for point in (segment.start, segment.end)])
    kept: dict[object, Segment] = {}
    repeated = []
    for segment, one, other in zip(parts.segments, nodes[::2], nodes[1::2], strict=True):
        if (
            one != other
            and kept.setdefault((frozenset((one, other)), segment.plating), segment) is not segment
        ):
            repeated.append(segment.entity)
    used = {segment.entity for segment in kept.values()}
    for segment in parts.segments:
        if segment.entity not in used:
            segment.entity.skip(f"shorter than {JOINED:g} mm")
    parts.leave_out(
        (entity for entity in repeated if entity not in used), "it repeats other plating", is_repeat=True
    )
    return list(kept.values())


def chains(segments: list[Segment]) -> list[list[Segment]]:
    """Runs of segments of one panel, each turned to start where the one before it ends."""
    links = _links(segments)
    seen: set[int] = set()
    found = []
    for index in range(len(segments)):
        if index in seen:
            continue
        first = (index, 0)
        while first in links and links[first][0] != index:
            first = (links[first][0], 1 - links[first][1])
        entry: End | None = (index, 0) if first in links else first  # a ring starts where it was begun
        chain = []
        while entry is not None and entry[0] not in seen:
            seen.add(entry[0])
            chain.append(_reversed(segments[entry[0]]) if entry[1] else segments[entry[0]])
            entry = links.get((entry[0], 1 - entry[1]))
        found.append(_in_reading_order(chain))
    return found


def _links(segments: list[Segment]) -> dict[End, End]:
    nodes = node_numbers([point for segment in segments for point in (segment.start, segment.end)])
    meeting: dict[object, list[End]] = defaultdict(list)
    for index, segment in enumerate(segments):
        for side in (0, 1):
            meeting[nodes[2 * index + side], segment.panel, segment.plating.traits].append((index, side))
    links: dict[End, End] = {}
    for ends in meeting.values():
        away = {(n, side): (segments[n].end - segments[n].start) * (1 - 2 * side) for n, side in ends}
        limit = math.radians(150) if len(ends) == 2 and segments[ends[0][0]].panel else _SMOOTH
        pairs = sorted((abs(turn(-away[a], away[b])), a, b) for a, b in combinations(ends[:_MOST_LEGS], 2))
        for angle, one, other in pairs:
            if angle <= limit and one not in links and other not in links:
                links[one], links[other] = other, one
    return links


def _reversed(segment: Segment) -> Segment:
    return replace(segment, start=segment.end, end=segment.start)


def _in_reading_order(chain: list[Segment]) -> list[Segment]:
    """Upwards if it mostly rises, and otherwise away from the centreline."""
    start, end = chain[0].start, chain[-1].end
    rise, spread = (end - start).imag, np.round(abs(end.real) - abs(start.real)) or (end - start).real
    backwards = rise < 0 if abs(rise) > 0.3 * abs((end - start).real) else spread < 0
    return [_reversed(segment) for segment in reversed(chain)] if backwards else chain
