"""The drawn lines that give steel, in the section's plane."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.io.exchange.dxf.layers import Layer
from hullstrength.io.exchange.parts import Entity, PlateScantlings
from hullstrength.section.lines import Point
from hullstrength.section.members import Points

THICKEST = 100.0  # mm: faces are no further apart where the drawing alone gives the thickness
_AT_A_TIME = 200  # points: simplifying a zigzag takes the square of its length


@dataclass(frozen=True, eq=False)
class Symbol:
    """One copy of a block that stands for a stiffener."""

    base: tuple[float, float, float]


@dataclass(frozen=True, slots=True)
class Stroke:
    """In the drawing's coordinates until it is `placed`, and then in mm."""

    entity: Entity
    layer: Layer
    points: list[Point]
    width: float = 0.0
    is_fill: bool = False  # the boundary of a hatch or a solid
    symbol: Symbol | None = None
    base: Point = 0j  # the symbol's

    @property
    def plating(self) -> PlateScantlings | None:
        return self.layer.holds if isinstance(self.layer.holds, PlateScantlings) else None

    def placed(self, origin: Point, millimetres: float) -> "Stroke":
        points = [(point - origin) * millimetres for point in self.points]
        return replace(
            self, points=points, width=self.width * millimetres, base=(self.base - origin) * millimetres
        )


class Edges(NamedTuple):
    """The straight pieces of strokes, one in each row."""

    strokes: list[Stroke]
    start: Points
    end: Points


def edges_of(strokes: list[Stroke]) -> Edges:
    found = [(stroke, ends) for stroke in strokes for ends in pairwise(stroke.points) if ends[0] != ends[1]]
    start, end = np.array([ends for _, ends in found], dtype=complex).reshape(-1, 2).T
    return Edges([stroke for stroke, _ in found], start, end)


def points_of(strokes: list[Stroke]) -> Points:
    return np.array([point for stroke in strokes for point in stroke.points], dtype=complex)


def lines_of(clipped: shapely.Geometry) -> list[list[Point]]:
    """Without the single points that clipping leaves."""
    lines = (
        part for part in shapely.get_parts(clipped) if isinstance(part, shapely.LineString) and part.length
    )
    return [[complex(y, z) for y, z, *_ in line.coords] for line in lines]


def faces_within(thickness: float) -> float:
    """Lines this close are faces of one plate: thin plating is often drawn thicker than it is."""
    return max(1.5 * thickness, min(5 * thickness, 80.0))


def simplified(points: list[Point], tolerance: float) -> list[Point]:
    points = [point for n, point in enumerate(points) if n == 0 or abs(point - points[n - 1]) > 1e-6]
    if len(points) < 3:
        return points
    kept = points[:1]
    for first in range(0, len(points) - 1, _AT_A_TIME):
        line = shapely.LineString(
            [(point.real, point.imag) for point in points[first : first + _AT_A_TIME + 1]]
        )
        kept += [complex(y, z) for y, z in line.simplify(tolerance, preserve_topology=False).coords[1:]]
    return kept
