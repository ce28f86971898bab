"""A panel's line: its corner radii as chords, and places along it."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from hullstrength.errors import InputError

# y + iz. Multiplying a direction by 1j turns it to the left.
Point = complex

SAME_PLACE = 1e-3  # mm
MILLIMETRES = {"mm": 1.0, "m": 1000.0}  # in each length unit of a section file
_CHORD_ANGLE = math.radians(3.75)  # such chords are 0.02 % shorter than their arcs


@dataclass(frozen=True)
class Line:
    points: list[Point]
    distances: list[float]  # from the first point, along the true arcs

    @property
    def length(self) -> float:
        return self.distances[-1]

    def chord_at(self, distance: float) -> int:
        return min(max(bisect_left(self.distances, distance) - 1, 0), len(self.points) - 2)

    def point_at(self, distance: float) -> Point:
        chord = self.chord_at(distance)
        before, after = self.distances[chord : chord + 2]
        start, end = self.points[chord : chord + 2]
        return start + (end - start) * (distance - before) / (after - before)

    def direction(self, chord: int) -> Point:
        return unit(self.points[chord + 1] - self.points[chord])

    def direction_at(self, distance: float) -> Point:
        """At a vertex, the mean of the two directions, so that reversing the line changes nothing."""
        before, after = (self.direction(self.chord_at(distance + d)) for d in (-SAME_PLACE, SAME_PLACE))
        return unit(before + after) if abs(before + after) > 1e-9 else before


def unit(vector: Point) -> Point:
    return vector / abs(vector)


def turn(before: Point, after: Point) -> float:
    """The angle from one direction to another, positive to the left."""
    relative = after * before.conjugate()
    return math.atan2(relative.imag, relative.real)


def place(point: Point, unit: str = "mm") -> str:
    """A point in mm, for a message, in the length unit of the user's file."""
    if unit == "m":
        return f"y = {round(point.real) / 1000 + 0:g}, z = {round(point.imag) / 1000 + 0:g} m"
    return f"y = {round(point.real) + 0:d}, z = {round(point.imag) + 0:d} mm"


def in_unit(length: float, unit: str) -> str:
    """A length in mm, for a message, in the length unit of the user's file."""
    return f"{length / MILLIMETRES[unit]:g} {unit}"


def trace_line(vertices: Sequence[Sequence[float]], scale: float) -> Line:
    """The line through [y, z] or [y, z, radius] vertices, in mm. Errors are keyed from the panel."""
    corners: list[tuple[int, Point, float]] = []
    for index, vertex in enumerate(vertices):
        point, radius = complex(vertex[0], vertex[1]) * scale, sum(vertex[2:]) * scale
        if corners and abs(point - corners[-1][1]) <= SAME_PLACE:
            radius = max(radius, corners.pop()[2])
        corners.append((index, point, radius))
    if len(corners) < 2:
        raise InputError("its line has no length", key=("line",))
    for index, _, radius in (corners[0], corners[-1]):
        if radius:
            raise InputError("the first and last points cannot have a corner radius", key=("line", index))

    directions = [unit(end - start) for (_, start, _), (_, end, _) in pairwise(corners)]
    turns = [0.0, *(turn(*pair) for pair in pairwise(directions)), 0.0]
    setbacks = [
        radius * math.tan(abs(angle) / 2) for (_, _, radius), angle in zip(corners, turns, strict=True)
    ]
    line = Line([corners[0][1]], [0.0])
    for n, (index, corner, radius) in enumerate(corners[1:], 1):
        straight = abs(corner - corners[n - 1][1]) - setbacks[n - 1] - setbacks[n]
        if straight < -max(SAME_PLACE, 1e-4 * setbacks[n], 1e-4 * setbacks[n - 1]):
            cause = (
                f"the corner radius does not fit: the leg to {place(corner, 'mm' if scale == 1 else 'm')} is "
                f"{-straight:.4g} mm too short"
            )
            raise InputError(cause, key=("line", index if radius else corners[n - 1][0]))
        tangent_point = corner - directions[n - 1] * setbacks[n]
        _extend(line, tangent_point, straight)
        if setbacks[n] > SAME_PLACE:
            _add_arc(line, tangent_point, directions[n - 1], radius, turns[n])
    if len(line.points) < 2:
        raise InputError("its line has no length", key=("line",))
    return line


def _add_arc(line: Line, start: Point, direction: Point, radius: float, angle: float) -> None:
    centre = start + direction * 1j * math.copysign(radius, angle)
    chords = max(2, math.ceil(abs(angle) / _CHORD_ANGLE - 1e-6))
    for chord in range(1, chords + 1):
        swept = angle * chord / chords
        point = centre + (start - centre) * complex(math.cos(swept), math.sin(swept))
        _extend(line, point, radius * abs(angle) / chords)


def _extend(line: Line, point: Point, distance: float) -> None:
    if distance > SAME_PLACE and abs(point - line.points[-1]) > SAME_PLACE:
        line.points.append(point)
        line.distances.append(line.length + distance)
