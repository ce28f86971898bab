"""Where the plane of a station cuts an OCX plate."""

import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from hullstrength.arrays import Array, Indices
from hullstrength.io.exchange.ocx.curves import (
    across,
    arc,
    curve_loops,
    curve_points,
    homogeneous,
    projected,
    spline,
)
from hullstrength.io.exchange.ocx.units import Units, child, direction, fault, numbers
from hullstrength.io.exchange.parts import JOINED
from hullstrength.section.lines import Point

_ON_SURFACE = 10.0  # mm: how well a plate's edge must agree with its surface
_TWIST = 0.05  # of its size: a plate that twists no more is cut without its surface
_INSIDE = (0, 3, 10, 30)  # mm: an end that weaves across the station by its rounding is cut just inside
_MOST_SAMPLES = 300
_MOST_CONTROLS = 2000


def crossings(points: Array, x: float) -> tuple[Array, Indices]:
    """(y, z) where a line crosses the station, and on which legs. At a butt, the forward part is cut."""
    ahead = points[:, 0] - x
    side = np.sign(ahead) * (np.abs(ahead) > JOINED)
    passing = np.zeros(len(side), dtype=bool)
    passing[1:-1] = side[:-2] * side[2:] < 0  # a corner on the way through is no butt
    ahead[(side == 0) & ~passing] = 0.0
    legs = np.flatnonzero((ahead[:-1] > 0) != (ahead[1:] > 0))
    share = (ahead[legs] / (ahead[legs] - ahead[legs + 1]))[:, None]
    return points[legs, 1:] * (1 - share) + points[legs + 1, 1:] * share, legs


def straight_cut(ends: Array) -> list[Array]:
    """Crossings of a flat outline, in pairs along their line."""
    order = np.argsort(ends[:, int(np.ptp(ends, axis=0).argmax())])
    return list(ends[order].reshape(-1, 2, 2))


def as_complex(points: Array) -> list[Point]:
    return [complex(y, z) for y, z in points.tolist()]


def plane_of(outline: Array) -> tuple[Array, bool]:
    """The normal of the plane that fits best, and whether the outline lies in it."""
    centred = outline - outline.mean(axis=0)
    normal = np.linalg.eigh(centred.T @ centred)[1][:, 0]
    return normal, bool(np.abs(centred @ normal).max() <= JOINED / 2)


def projection(loop: Array, u: Array, v: Array) -> BaseGeometry:
    """The area within a loop, seen in the plane of two directions."""
    points = np.column_stack([loop @ u, loop @ v])
    if len(points) > 50:
        points = shapely.get_coordinates(shapely.LineString(points).simplify(0.05, preserve_topology=False))
    polygon = shapely.Polygon(points if len(points) > 3 else None)
    if polygon.is_valid:
        return polygon
    return shapely.MultiPolygon(polygons(shapely.make_valid(polygon)))


def polygons(area: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(area))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


class Cutter:
    """`boundaries` holds those of the faces, and is shared among the stations."""

    def __init__(self, x: float, units: Units, boundaries: dict[Element, list[Array]]) -> None:
        self.x, self.units, self.boundaries = x, units, boundaries
        self._sections: dict[Element, list[Array]] = {}

    def cut(self, outline: Array, surface: Element | None, is_corrugated: bool = False) -> list[Array] | None:
        """The lines, as (y, z), in which the station cuts a closed outline. None if its shape is not found."""
        if not outline[:, 0].min() - JOINED <= self.x <= outline[:, 0].max() + JOINED:
            return []
        ends, _ = crossings(outline, self.x)
        if not len(ends):
            return []
        if is_corrugated or plane_of(outline)[1]:
            return straight_cut(ends)
        for line in [] if surface is None else self._section(surface):
            if (pieces := _between(line, ends, outline)) is not None:
                return pieces
        if _is_ruled(outline):
            return straight_cut(ends)
        inward = np.sign(outline[:, 0].min() + outline[:, 0].max() - 2 * self.x)
        cuts = (prismatic_cut(outline, self.x + inward * step, _TWIST) for step in _INSIDE)
        return next(filter(None, cuts), None)

    def _section(self, surface: Element) -> list[Array]:
        """Lines that may be the surface's cut. The plate's own edges tell which is."""
        if surface not in self._sections:
            if surface.tag == "SurfaceCollection":
                lines = _joined([line for face in surface for line in self._face(face)])
            else:
                lines = [line for grid in self._grids(surface) if len(line := _grid_cut(grid, self.x)) > 1]
            self._sections[surface] = lines
        return self._sections[surface]

    def _face(self, face: Element) -> list[Array]:
        if face not in self.boundaries:
            curves = [c for c in face.findall("FaceBoundaryCurve") if c.get("isUVspace") not in ("true", "1")]
            loops = [loop for curve in curves for loop in curve_loops(curve, self.units)]
            self.boundaries[face] = sorted(loops, key=lambda loop: -np.linalg.norm(np.ptp(loop, axis=0)))[:1]
        for outline in self.boundaries[face]:
            return self.cut(outline, face) or []
        return self._section(face)[:1]

    def _grids(self, surface: Element) -> Iterator[Array]:
        units = self.units
        if surface.tag == "NURBSSurface":
            yield from _nurbs_grids(surface, units)
        elif surface.tag == "ExtrudedSurface":
            base = curve_points(child(surface, "BaseCurve"), units)
            if (sweep := surface.find("Sweep")) is not None:
                path = np.outer([-1e7, 1e7], direction(sweep, "Vector3D"))
            else:
                path = curve_points(child(surface, "SweepCurve"), units)
                path = (path - path[:1])[:: len(path) // _MOST_SAMPLES + 1]
            yield base[None, :: len(base) // 5000 + 1] + path[:, None]
        elif surface.tag == "Cylinder3D":
            axis, radius = direction(surface, "Axis"), units.value(surface, "Radius")
            u, v = across(axis)
            ring = arc(units.point(surface, "Origin"), u * radius, v * radius, math.tau)
            yield np.stack([ring - 1e7 * axis, ring + 1e7 * axis])
        elif surface.tag == "Sphere3D":
            centre, radius = units.point(surface, "Origin"), units.value(surface, "Radius")
            if (left := radius**2 - (self.x - centre[0]) ** 2) > 0:  # as the cylinder that has the same cut
                along, u, v = np.eye(3)
                ring = arc(centre, u * math.sqrt(left), v * math.sqrt(left), math.tau)
                yield np.stack([ring - 1e7 * along, ring + 1e7 * along])
        elif surface.tag == "Cone3D":
            base, tip = units.point(surface, "Origin"), units.point(surface, "Tip")
            radius = units.value(surface, "BaseRadius")
            if radius > 0 and (height := np.linalg.norm(tip - base)) > 0:
                u, v = across((tip - base) / height)
                ring = arc(np.zeros(3), u * radius, v * radius, math.tau)
                yield np.stack(
                    [base + ring, tip + ring * (units.optional(surface, "TipRadius") or 0) / radius]
                )


def _nurbs_grids(surface: Element, units: Units) -> Iterator[Array]:
    """The schema does not say whether u or v runs first through the control points, so both are tried."""
    controls, lists = homogeneous(surface, units), len(surface.findall("ControlPtList"))
    u, v = ((child(surface, f"{a}_NURBSproperties"), child(surface, f"{a}knotVector")) for a in "UV")
    nets = []
    for first, second in ((u, v), (v, u)):
        rows, columns = (int(numbers(properties, "numCtrlPts", 1)[0]) for properties, _ in (first, second))
        if rows * columns != len(controls) or not 0 < rows <= _MOST_CONTROLS or columns > _MOST_CONTROLS:
            raise fault(surface, f"has {len(controls)} control points, not {rows} by {columns}")
        if lists in (1, rows):
            nets.append((controls.reshape(rows, columns, 4), first, second))
    for net, first, second in sorted(nets, key=lambda way: _tangle(projected(way[0]))):
        along = spline(net, *first, _MOST_SAMPLES)
        yield projected(spline(along.swapaxes(0, 1), *second, _MOST_SAMPLES))


def _tangle(net: Array) -> float:
    """A net that is read in the wrong order zigzags."""
    return sum(float(np.linalg.norm(np.diff(net, 2, axis=axis), axis=2).sum()) for axis in (0, 1))


def _grid_cut(grid: Array, x: float) -> Array:
    """A point from each of the grid's lines that run fore and aft, and those where its two edges are cut."""
    if not grid.size or min(grid.shape[:2]) < 2:
        return np.empty((0, 2))
    if np.ptp(grid[..., 0], axis=0).mean() > np.ptp(grid[..., 0], axis=1).mean():
        grid = grid.swapaxes(0, 1)
    aft = grid[..., 0].min()
    if abs(x - aft) <= JOINED:  # a station on the surface's very end is cut just inside it
        x = aft + JOINED
    ahead = grid[..., 0] - x
    passes = (ahead[:, :-1] > 0) != (ahead[:, 1:] > 0)
    rows = np.flatnonzero(passes.any(axis=1))
    legs = passes[rows].argmax(axis=1)
    share = (ahead[rows, legs] / (ahead[rows, legs] - ahead[rows, legs + 1]))[:, None]
    points = [*(grid[rows, legs, 1:] * (1 - share) + grid[rows, legs + 1, 1:] * share)]
    places = rows.tolist()
    for end in (0, -1):  # where the station leaves a slanted patch through one of its ends
        found, between = crossings(grid[:, end], x)
        points, places = [*points, *found], [*places, *(between + 0.5)]
    return np.array(points).reshape(-1, 2)[np.argsort(places, kind="stable")]


def _joined(lines: list[Array]) -> list[Array]:
    """The faces' cuts, end to end where they meet."""
    done = []
    while lines:
        line, grown = lines.pop(), True
        while grown:
            grown = False
            for _ in range(2):
                line = line[::-1]
                for index, other in enumerate(lines):
                    gaps = np.linalg.norm(other[[0, -1]] - line[-1], axis=1)
                    if gaps.min() < _ON_SURFACE:
                        line, grown = (
                            np.vstack([line, lines.pop(index)[:: -1 if gaps.argmin() else 1][1:]]),
                            True,
                        )
                        break
        done.append(line)
    return done


def _between(section: Array, ends: Array, outline: Array) -> list[Array] | None:
    line, points = shapely.LineString(section), shapely.points(ends)
    if shapely.distance(line, points).max() > _ON_SURFACE:
        return None
    along = np.asarray(shapely.line_locate_point(line, points))
    order = np.argsort(along)
    along, ends = along[order], ends[order]
    ways = [_pieces(line, along, ends)]
    if np.linalg.norm(section[0] - section[-1]) < JOINED:  # on a ring, the plate may lie the other way round
        twice = shapely.LineString(np.vstack([section, section[1:]]))
        ways.append(_pieces(twice, np.append(along[1:], along[0] + line.length), np.roll(ends, -1, axis=0)))
    edge = shapely.LineString(outline[:, 1:])
    return min(
        ways,
        key=lambda way: (
            shapely.distance(edge, shapely.points(np.vstack(way))).max() - 1e-6 * len(np.vstack(way))
        ),
    )


def _pieces(line: shapely.LineString, along: Array, ends: Array) -> list[Array]:
    """The plate's own ends are kept, so that it meets its neighbours exactly."""
    pieces = []
    for (start, end), (first, last) in zip(along.reshape(-1, 2), ends.reshape(-1, 2, 2), strict=True):
        inner = shapely.get_coordinates(substring(line, start, end))[1:-1]
        clear = np.minimum(np.linalg.norm(inner - first, axis=1), np.linalg.norm(inner - last, axis=1))
        pieces.append(np.vstack([first, inner[clear > _ON_SURFACE], last]))
    return pieces


def _is_ruled(outline: Array) -> bool:
    """Flat but for the rounding of its corners, or twisted between four straight edges."""
    off_plane = np.abs((outline - outline.mean(axis=0)) @ plane_of(outline)[0]).max()
    return bool(
        off_plane <= _ON_SURFACE / 2
        or (len(outline) == 5 and off_plane < _TWIST * np.ptp(outline, axis=0).max())
    )


def prismatic_cut(outline: Array, x: float, twist: float = 0.0) -> list[Array] | None:
    """Where the plate's edges fore and aft of the station look alike from ahead, its cut lies between them."""
    ends, legs = crossings(outline, x)
    if len(ends) != 2:
        return None
    first, last = np.column_stack([ends, (x, x)])
    turned = np.roll(outline, -1, axis=1)  # shapely measures in y and z, and carries x along
    halves = [
        shapely.LineString(shapely.LineString(np.vstack(half)).simplify(0.05, preserve_topology=False).coords)
        for half in (
            [first, turned[legs[0] + 1 : legs[1] + 1], last],
            [last, turned[legs[1] + 1 :], turned[: legs[0] + 1], first],
        )
    ]
    # Where the station crosses a skewed end, one half is only a corner of the plate.
    short, long = sorted(halves, key=lambda half: half.length)
    own = shapely.get_coordinates(short, include_z=True)
    nearest = shapely.line_interpolate_point(long, shapely.line_locate_point(long, shapely.points(own)))
    steps = shapely.get_coordinates(nearest, include_z=True) - own
    if np.hypot(*steps.T[:2]).max() > max(_ON_SURFACE / 2, twist * short.length):
        return None
    shares = np.divide(x - own[:, 2], steps[:, 2], out=np.zeros(len(own)), where=steps[:, 2] != 0)
    return [(own + steps * np.clip(shares, 0, 1)[:, None])[:, :2]]
