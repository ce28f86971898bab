"""Where plates meet. A joint ties places together and moves no steel."""

import heapq
import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from hullstrength.section.lines import SAME_PLACE, Point, turn
from hullstrength.section.members import Plates, as_points, as_segments
from hullstrength.section.plausibility import neighbours

# A row of Plates, and a distance from that plate's start.
Place = tuple[int, float]

# Plating that turns by more than this forms a corner. The margin keeps a drawn 30 degrees below it.
CORNER_ANGLE = math.radians(30.05)
_TOUCHING = 10 * SAME_PLACE


class Joints:
    """The nodes of the plating. `tolerance` is each plate's widest gap that still counts as a joint."""

    def __init__(self, plates: Plates, tolerance: list[float]) -> None:
        self.plates = plates
        self.tolerance = tolerance
        self._start: list[Point] = plates.start.tolist()
        self._direction: list[Point] = plates.direction.tolist()
        self._length: list[float] = plates.length.tolist()
        self._segments = as_segments(plates.start, plates.end)
        self._tree = shapely.STRtree(self._segments)
        self._stations = [[0.0, length] for length in self._length]
        self._ends: list[Place] = [(plate, s) for plate, both in enumerate(self._stations) for s in both]
        self._node: dict[Place, list[Place]] = {end: [end] for end in self._ends}

        self._join_shared_ends()
        self._landmarks = [end for end in self._ends if self._is_landmark(end)]
        self._join_close_ends()
        self._join_crossings_and_close_plates()

    def point(self, place: Place) -> Point:
        return self._start[place[0]] + self._direction[place[0]] * place[1]

    def edges(self) -> Iterator[tuple[int, Point, Point, Place, Place]]:
        """Each plate between neighbouring nodes: its row, its ends, and a name for the node at each end."""
        for plate, stations in enumerate(self._stations):
            for before, after in pairwise(stations):
                one, other = (plate, before), (plate, after)
                yield plate, self.point(one), self.point(other), self._node[one][0], self._node[other][0]

    def near_misses(self, reach: list[float]) -> Iterator[tuple[Place, Place, float]]:
        """Ends and corners that come within `reach` of other plating and are not joined to it."""
        reported = set()
        for gap, end, target in self._approaches(reach):
            name = self._node[end][0]
            if name not in reported and not self._linked(end, target, 4 * (gap + self.tolerance[end[0]])):
                reported.add(name)
                reported.add(self._node.get(target, [target])[0])
                yield end, target, gap

    def _join_shared_ends(self) -> None:
        for _, one, other in self._close_pairs(self._ends, [_TOUCHING] * len(self._length)):
            self._join(one, other)

    def _is_landmark(self, end: Place) -> bool:
        """Not a mere seam or chord point. Only landmarks reach across gaps, so splitting changes nothing."""
        node = self._node[end]
        return len(node) != 2 or abs(turn(-self._inward(node[0]), self._inward(node[1]))) > CORNER_ANGLE

    def _inward(self, end: Place) -> Point:
        return self._direction[end[0]] * (1 if end[1] == self._stations[end[0]][0] else -1)

    def _join_close_ends(self) -> None:
        loose = [end for end in self._ends if len(self._node[end]) == 1]
        butts = []
        for gap, one, other in self._close_pairs(loose, self.tolerance):
            if not self._linked(one, other, 3 * max(gap, self.tolerance[one[0]])):
                self._join(one, other)
                butts.append((one, other))
        for one, other in butts:
            if one in self._node and other in self._node:
                self._remove_lap(one, other)

    def _remove_lap(self, one: Place, other: Place) -> None:
        """Where two plates in line run a little past each other, each gives up half."""
        inward = self._inward(one)
        lap = ((self.point(other) - self.point(one)) * inward.conjugate()).real
        in_line = abs(turn(-inward, self._inward(other))) < CORNER_ANGLE
        room = min(self._stations[plate][-1] - self._stations[plate][0] for plate, _ in (one, other))
        if not in_line or not SAME_PLACE < lap < room:
            return
        for end in (one, other):
            stations = self._stations[end[0]]
            which = 0 if end[1] == stations[0] else -1
            stations[which] += lap / 2 if which == 0 else -lap / 2
            moved = (end[0], stations[which])
            node = self._node[moved] = self._node.pop(end)
            node[node.index(end)] = moved
            self._landmarks[self._landmarks.index(end)] = moved

    def _join_crossings_and_close_plates(self) -> None:
        one, other = neighbours(self._tree, self._segments, _TOUCHING)
        one, other = one[one < other], other[one < other]
        lines = shapely.shortest_line(self._segments[one], self._segments[other])
        points = shapely.get_coordinates(lines)[::2] @ [1, 1j]
        contacts = [
            (0.0, self._nearest(a, point), self._nearest(b, point))
            for a, b, point in zip(one.tolist(), other.tolist(), points.tolist(), strict=True)
        ]
        for _, place, target in [*contacts, *self._approaches(self.tolerance)]:
            if not self._linked(place, target, 3 * max(self.tolerance[place[0]], self.tolerance[target[0]])):
                self._join(self._station(place), self._station(target))

    def _approaches(self, reach: list[float]) -> list[tuple[float, Place, Place]]:
        """Landmarks with the nearest place on each plate in reach, closest first."""
        points = np.array([self.point(end) for end in self._landmarks], dtype=complex)
        found = []
        rows, plates = neighbours(self._tree, as_points(points), max(reach))
        for row, plate in zip(rows.tolist(), plates.tolist(), strict=True):
            end = self._landmarks[row]
            target = self._nearest(plate, points[row])
            gap = abs(self.point(target) - points[row])
            if plate != end[0] and gap <= max(reach[plate], reach[end[0]]) + SAME_PLACE:
                found.append((float(gap), end, target))
        return sorted(found)

    def _close_pairs(self, ends: list[Place], reach: list[float]) -> list[tuple[float, Place, Place]]:
        points = [self.point(end) for end in ends]
        geometries = as_points(np.array(points, dtype=complex))
        rows = neighbours(
            shapely.STRtree(geometries), geometries, [reach[end[0]] + SAME_PLACE for end in ends]
        )
        pairs = zip(rows[0].tolist(), rows[1].tolist(), strict=True)
        return sorted(
            (abs(points[a] - points[b]), ends[a], ends[b]) for a, b in pairs if ends[a][0] != ends[b][0]
        )

    def _nearest(self, plate: int, point: Point) -> Place:
        along = float(((point - self._start[plate]) * self._direction[plate].conjugate()).real)
        return plate, min(max(along, self._stations[plate][0]), self._stations[plate][-1])

    def _station(self, place: Place) -> Place:
        """The node at this place, made if there is none."""
        plate, along = place
        stations = self._stations[plate]
        nearest = stations[min(bisect_left(stations, along - _TOUCHING), len(stations) - 1)]
        if abs(nearest - along) <= _TOUCHING:
            return plate, nearest
        insort(stations, along)
        self._node[place] = [place]
        return place

    def _join(self, one: Place, other: Place) -> None:
        kept, absorbed = self._node[one], self._node[other]
        if kept is not absorbed:
            kept += absorbed
            self._node.update(dict.fromkeys(absorbed, kept))

    def _linked(self, origin: Place, target: Place, limit: float) -> bool:
        """Whether a path along the plating, no longer than `limit`, already leads from one to the other."""
        queue = [(0.0, origin)]
        best: dict[Place, float] = defaultdict(lambda: math.inf)
        while queue:
            walked, (plate, along) = heapq.heappop(queue)
            if plate == target[0] and walked + abs(along - target[1]) <= limit:
                return True
            stations = self._stations[plate]
            left = limit - walked
            for station in stations[
                bisect_left(stations, along - left) : bisect_left(stations, along + left)
            ]:
                further = walked + abs(station - along)
                for place in self._node[plate, station]:
                    if further < best[place]:
                        best[place] = further
                        heapq.heappush(queue, (further, place))
        return False
