"""Where the cut through an OCX model is interrupted: by an opening, or by plates that do not quite meet."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.findings import note
from hullstrength.io.exchange.ocx.model import SAME_STATION
from hullstrength.io.exchange.ocx.openings import IN_PLANE, Interval, OcxOpening
from hullstrength.io.exchange.ocx.spaces import LONG
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.parts import JOINED, Segment
from hullstrength.io.exchange.tidying.chains import node_numbers
from hullstrength.section.lines import Point, unit
from hullstrength.section.members import as_points

_IN_LINE = 0.9  # the cosine of the greatest angle between two plates at a seam
_WELDED = note(
    "import-seam-closed",
    f"Plates that miss each other by up to {SAME_STATION:g} mm are taken as welded together in",
)


class _End(NamedTuple):
    """Where a panel's cut stops, and the direction into its plating."""

    point: Point
    inward: Point
    segment: Segment
    cut: PanelCut


def close_gaps(openings: dict[PanelCut, list[OcxOpening]], station: Station) -> None:
    """Where the plates' own contours go round an opening, the line carries on through it."""
    free = {cut: _free_ends(cut) for cut in openings}
    for cut, own in openings.items():
        others = [end for other in openings if other is not cut for end in free[other]]
        for opening in own:
            ends = [end for end in free[cut] if station.plates[end.segment.entity] in opening.plates]
            for interval in opening.at(station.x):
                cut.segments += _bridges(opening, interval, ends, others)
    _weld([end for cut in openings for end in _free_ends(cut)], station)


def _bridges(opening: OcxOpening, interval: Interval, own: list[_End], others: list[_End]) -> list[Segment]:
    (low, high), across = interval, opening.across

    def borders(end: _End, squarely: float) -> bool:
        inside = low - IN_PLANE <= (end.point / across).real <= high + IN_PLANE
        return inside and abs((end.inward / across).real) > squarely

    own = [
        end
        for end in own
        if borders(end, 0.1) and abs(((end.point - opening.centre) / across).imag) < high - low + 500
    ]
    # The far side may be an insert in a panel of its own. Two panels that a long space parts stay apart.
    in_line = [
        other
        for other in others
        if (opening.part or opening.length <= LONG)
        and borders(other, _IN_LINE)
        and any(abs(((other.point - end.point) / across).imag) < IN_PLANE for end in own)
    ]
    bridges = []
    for stop, start in pairwise(
        sorted(own + in_line, key=lambda end: ((end.point + end.inward) / across).real)
    ):
        is_gap = (stop.inward / across).real < 0 < (start.inward / across).real
        if is_gap and (stop in own or start in own) and abs(start.point - stop.point) > JOINED:
            segment = (stop if stop in own else start).segment
            plating = replace(segment.plating, opening=True)
            bridges.append(replace(segment, start=stop.point, end=start.point, plating=plating))
    return bridges


def _weld(ends: list[_End], station: Station) -> None:
    """Two ends that face each other across a seam are drawn together."""
    points = as_points(np.array([end.point for end in ends], dtype=complex))
    pairs = [(ends[a], ends[b]) for a, b in shapely.STRtree(points).query(points, "dwithin", SAME_STATION).T]
    facing = [
        (end, other)
        for end, other in pairs
        if (other.inward / -end.inward).real > _IN_LINE
        and ((other.point - end.point) / -end.inward).real > -JOINED
        and abs(((other.point - end.point) / end.inward).imag)
        < min(e.segment.plating.thickness for e in (end, other))
        and abs(other.point - end.point) > JOINED
    ]
    moved = {(id(end.segment), end.point): (end.point + other.point) / 2 for end, other in facing}
    for cut in dict.fromkeys(end.cut for end, _ in facing):
        station.notes[_WELDED].append(cut.panel.name)
        cut.segments = [
            replace(s, start=moved.get((id(s), s.start), s.start), end=moved.get((id(s), s.end), s.end))
            for s in cut.segments
        ]


def _free_ends(cut: PanelCut) -> list[_End]:
    ends = [
        _End(a, unit(b - a), s, cut) for s in cut.segments for a, b in ((s.start, s.end), (s.end, s.start))
    ]
    nodes = node_numbers([end.point for end in ends])
    counts = Counter(nodes)
    return [end for end, node in zip(ends, nodes, strict=True) if counts[node] == 1]
