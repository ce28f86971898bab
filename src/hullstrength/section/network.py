"""The plating as a graph, and its runs from one corner, junction or free edge to the next."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.section.joints import CORNER_ANGLE, Joints, Place
from hullstrength.section.lines import Point, turn, unit
from hullstrength.section.members import Geometries, Layout, Plates, as_segments, extent
from hullstrength.section.model import Section

# A gap wider than the tolerance is reported up to this share of the section, within these plate thicknesses.
_NEAR_MISS_SHARE, _NEAR_MISS_THICKNESSES = 0.005, (10, 25)
_MOST_LISTED = 10


class Edge(NamedTuple):
    """Straight plating between two nodes. Ends that share a node may be a joint's gap apart."""

    plate: int
    start: Point
    end: Point
    start_node: int
    end_node: int

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def direction(self) -> Point:
        return unit(self.end - self.start)

    def reversed(self) -> "Edge":
        return Edge(self.plate, self.end, self.start, self.end_node, self.start_node)


# Edges head to tail. Seams and chord points lie inside a run.
Run = tuple[Edge, ...]


@dataclass(frozen=True)
class Network:
    edges: tuple[Edge, ...]  # openings included
    tolerance: tuple[float, ...]  # of each plate
    findings: tuple[Finding, ...]


def connect(layout: Layout, section: Section) -> Network:
    """Join the plates, report near misses, and refuse loose parts."""
    plates = layout.plates
    size = extent(np.concatenate([plates.start, plates.end]))
    tolerance = plates.thickness.tolist()
    if section.join_tolerance is not None:
        tolerance = [section.join_tolerance * section.millimetres] * len(plates)
        if tolerance[0] > size / 20:
            cause = f"a `join_tolerance` of {tolerance[0]:g} mm is over a twentieth of the section's size"
            raise InputError(cause, key=("join_tolerance",))
    joints = Joints(plates, tolerance)
    numbers: dict[Place, int] = defaultdict(lambda: len(numbers))
    edges = [Edge(plate, a, b, numbers[one], numbers[other]) for plate, a, b, one, other in joints.edges()]
    # A sliver so narrow that its two ends are one node would make a seam look like a junction.
    edges = [
        edge for edge in edges if edge.start_node != edge.end_node or edge.length > tolerance[edge.plate]
    ]
    edges = _without_overshoots(edges, tolerance)
    _refuse_loose_parts(edges, layout, section)

    reach = np.clip(_NEAR_MISS_SHARE * size, *np.outer(_NEAR_MISS_THICKNESSES, plates.thickness)).tolist()
    misses = [
        warning(
            "joint-near-miss",
            f"Near miss: '{_name(layout, end[0])}' at {layout.place(joints.point(end))} is {gap:.3g} mm from "
            f"'{_name(layout, target[0])}', more than the tolerance of "
            f"{max(tolerance[end[0]], tolerance[target[0]]):g} mm, so they are not joined there. "
            "If they should be, close the gap or set `join_tolerance`.",
            (_name(layout, end[0]), _name(layout, target[0])),
        )
        for end, target, gap in joints.near_misses(reach)
    ]
    if len(misses) > _MOST_LISTED:
        rest = misses[_MOST_LISTED:]
        names = (name for miss in rest for name in miss.members)
        misses[_MOST_LISTED:] = [
            warning("joint-near-miss", f"There are {len(rest)} more near misses.", names)
        ]
    return Network(tuple(edges), tuple(tolerance), tuple(misses))


def leaving(edges: Iterable[Edge]) -> dict[int, list[Edge]]:
    """For each node, its edges, turned to point away from it."""
    found = defaultdict(list)
    for edge in edges:
        found[edge.start_node].append(edge)
        found[edge.end_node].append(edge.reversed())
    return found


def is_seam(legs: Sequence[Edge]) -> bool:
    """Whether the plating simply carries on through a node with these edges leaving it."""
    return len(legs) == 2 and abs(turn(-legs[0].direction, legs[1].direction)) <= CORNER_ANGLE


def is_corrugation_seam(legs: Sequence[Edge], plates: Plates) -> bool:
    """Whether flat plating carries on as a corrugation, which is deep enough to hold its edge."""
    return bool(is_seam(legs) and plates.corrugated[legs[0].plate] != plates.corrugated[legs[1].plate])


def runs(edges: Sequence[Edge], stops: Container[int] = ()) -> list[Run]:
    """A run that starts and ends at a seam is a closed ring. Runs also end at the nodes `stops`."""
    legs = leaving(edges)
    seams = {node for node, found in legs.items() if is_seam(found) and node not in stops}
    from_ends = [leg for edge in edges for leg in (edge, edge.reversed()) if leg.start_node not in seams]
    walked: set[Edge] = set()
    found = []
    for edge in [*from_ends, *edges]:
        run = []
        while edge not in walked:
            run.append(edge)
            walked.update((edge, edge.reversed()))
            if edge.end_node in seams:
                one, other = legs[edge.end_node]
                edge = other if one == edge.reversed() else one
        if run:
            found.append(tuple(run))
    return found


def connected_parts(edges: Sequence[Edge], layout: Layout) -> list[list[Edge]]:
    """The parts that hang together, largest first."""
    legs = leaving(edges)
    part_of: dict[int, int] = {}
    for first in legs:
        waiting = [first]
        while waiting:
            node = waiting.pop()
            if node not in part_of:
                part_of[node] = first
                waiting += [leg.end_node for leg in legs[node]]
    parts = defaultdict(list)
    for edge in edges:
        parts[part_of[edge.start_node]].append(edge)
    return sorted(parts.values(), key=lambda part: -plating_area(part, layout))


def plating_area(edges: Iterable[Edge], layout: Layout) -> float:
    return float(sum(edge.length * layout.plates.thickness[edge.plate] for edge in edges))


def segments_of(edges: Sequence[Edge]) -> Geometries:
    return as_segments(np.array([edge.start for edge in edges]), np.array([edge.end for edge in edges]))


def is_declared_detached(part: Iterable[Edge], layout: Layout, section: Section) -> bool:
    return any(section.panels[layout.plates.panel[edge.plate]].detached for edge in part)


def panels_of(edges: Iterable[Edge], layout: Layout) -> list[str]:
    return layout.names_of(layout.plates.panel[edge.plate] for edge in edges)


def panel_list(edges: Iterable[Edge], layout: Layout) -> str:
    names = [f"'{name}'" for name in panels_of(edges, layout)]
    return ", ".join(names[:4]) + (", ..." if len(names) > 4 else "")


def _name(layout: Layout, plate: int) -> str:
    return layout.panel_names[int(layout.plates.panel[plate])]


def _without_overshoots(edges: list[Edge], tolerance: list[float]) -> list[Edge]:
    """A line drawn just past the plate that it meets is not another leg of the joint."""
    legs = leaving(edges)
    stubs = set()
    for run in runs(edges):
        free, joined = sorted((legs[run[0].start_node], legs[run[-1].end_node]), key=len)
        allowed = max(tolerance[leg.plate] for leg in joined)
        if len(free) == 1 and len(joined) > 2 and sum(edge.length for edge in run) <= allowed:
            stubs.update([*run, *(edge.reversed() for edge in run)])
    return [edge for edge in edges if edge not in stubs] or edges


def _refuse_loose_parts(edges: list[Edge], layout: Layout, section: Section) -> None:
    parts = [
        part for part in connected_parts(edges, layout) if not is_declared_detached(part, layout, section)
    ]
    if len(parts) < 2:
        return
    hull, loose = parts[:2]
    segments = segments_of(loose), segments_of(hull)
    pairs, gaps = shapely.STRtree(segments[1]).query_nearest(segments[0], return_distance=True)
    own, other = pairs[:, gaps.argmin()]
    point = complex(*shapely.shortest_line(segments[0][own], segments[1][other]).coords[0])
    raise InputError(
        f"a loose part ({panel_list(loose, layout)}) is not joined to the rest: at {layout.place(point)}, "
        f"'{_name(layout, loose[own].plate)}' is {gaps.min():.4g} mm from "
        f"'{_name(layout, hull[other].plate)}'. "
        "Close the gap, or set `detached: true` on it if structure outside this section ties it in",
        key=("panels", int(layout.plates.panel[loose[own].plate]), "line"),
    )
