"""Static pressure on the plating, from the sea and from whatever fills the spaces between the plates."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Array
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError
from hullstrength.findings import Finding, note
from hullstrength.section.lines import Point
from hullstrength.section.load_cases import SEA_WATER, LoadCase, Tank
from hullstrength.section.members import Points, extent
from hullstrength.section.network import segments_of
from hullstrength.section.source import Key

_MPA_PER_MM_OF_HEAD = 9.81e-6  # at 1 t/m3


@dataclass(frozen=True)
class Fill:
    region: BaseGeometry
    level: float
    density: float
    overpressure: float = 0.0
    repose_deg: float = 0.0

    def pressure(self, points: Points, facing: Points) -> Array:
        """In MPa, on a face at `points` whose normal `facing` points into the fill."""
        head = self.density * _MPA_PER_MM_OF_HEAD * np.maximum(self.level - points.imag, 0.0)
        # Bulk cargo presses on a wall with Jaky's earth pressure at rest.
        sideways = 1 - math.sin(math.radians(self.repose_deg))
        return np.asarray(head * (facing.imag**2 + sideways * facing.real**2) + self.overpressure)


class Spaces:
    """The plane, less the plating."""

    def __init__(self, elements: Elements) -> None:
        self.section, self.is_damaged = elements.section, elements.damage is not None
        self.layout = elements.layout
        edges = [edge for edge in elements.network.edges if not elements.layout.plates.opening[edge.plate]]
        # Walls are drawn thick enough to seal every gap that counts as a joint.
        self.wall = 0.6 * max(elements.network.tolerance)
        self.plating = shapely.union_all(shapely.buffer(segments_of(edges), self.wall, quad_segs=3))
        ends = np.array([[edge.start, edge.end] for edge in edges]).ravel()
        self.keel, self.top, margin = float(ends.imag.min()), float(ends.imag.max()), extent(ends) / 10
        self.bounds = (ends.real.min() - margin, self.keel - margin, ends.real.max() + margin)
        self.far_below = complex(self.bounds[0] + margin / 2, self.keel - margin / 2)

    def fills(self, case: LoadCase, key: Key) -> tuple[list[Fill], list[Finding]]:
        findings = []
        fills = [] if case.draught is None else [self._sea(case.draught * self.section.millimetres, key)]
        for number, tank in enumerate(case.tanks):
            own_key = (*key, "tanks", number)
            spaces = self._tank_spaces(tank, own_key)
            kept = [space for space in spaces if not self._is_sea(space) and not _is_filled(space, fills)]
            if len(kept) < len(spaces) and not self.is_damaged:
                raise InputError(
                    f"in load case '{case.name}', this tank's space is filled twice", key=own_key
                )
            if len(kept) < len(spaces):
                text = (
                    f"In load case '{case.name}', the damage opens tank {number + 1} to the sea or to another "
                    "tank, whose level it then takes."
                )
                findings.append(note("tank-opened", text))
            level, gas = tank.level * self.section.millimetres, tank.overpressure_kPa / 1e3
            fills.append(Fill(shapely.union_all(kept), level, tank.density_t_per_m3, gas, tank.repose_deg))
        return fills, findings

    def net_pressure(
        self, fills: list[Fill], points: Points, normals: Points, probed: Points | None = None
    ) -> Array:
        """In MPa, pushing along the normals. Which faces are wet is seen at `probed`, for points in a joint."""
        net, probed = np.zeros(points.shape), points if probed is None else probed
        for fill in fills:
            for side in (1, -1):
                probes = probed - side * normals * 1.2 * self.wall
                is_wet = shapely.contains_xy(fill.region, probes.real, probes.imag)
                net += side * is_wet * fill.pressure(points, -side * normals)
        return net

    def _sea(self, draught: float, key: Key) -> Fill:
        depth = self.top - self.keel
        if not depth / 100 <= draught <= 5 * depth:
            cause = (
                f"a draught of {self.layout.in_unit(draught)} does not suit a section "
                f"{self.layout.in_unit(depth)} deep. It is in the length unit"
            )
            raise InputError(cause, key=(*key, "draught"))
        region = self._space(self.far_below, self.keel + draught)
        assert region is not None
        return Fill(region, self.keel + draught, SEA_WATER)

    def _tank_spaces(self, tank: Tank, key: Key) -> list[BaseGeometry]:
        scale = self.section.millimetres
        level = tank.level * scale
        points = [complex(*point) * scale for point in tank.at]
        if self.section.symmetric and tank.mirror:
            points += [-point.conjugate() for point in points]
        spaces = []
        for point in points:
            # Gas pressure acts above the surface too.
            space = self._space(
                point, max(level, self.top + 2 * self.wall) if tank.overpressure_kPa else level
            )
            if space is None:
                raise InputError(
                    f"the point {self.layout.place(point)} is on plating, above the level or far outside",
                    key=(*key, "at"),
                )
            if self._is_sea(space) and not self.is_damaged:
                cause = (
                    f"the space at {self.layout.place(point)} is open to the sea, so it cannot be filled to "
                    f"z = {self.layout.in_unit(level)}"
                )
                raise InputError(f"{cause} or hold gas" if tank.overpressure_kPa else cause, key=(*key, "at"))
            spaces.append(space)
        return spaces

    def _is_sea(self, space: BaseGeometry) -> bool:
        return bool(space.contains(shapely.Point(self.far_below.real, self.far_below.imag)))

    def _space(self, point: Point, level: float) -> BaseGeometry | None:
        """All that liquid at the point reaches without rising above the level."""
        if level <= self.bounds[1]:
            return None
        target = shapely.Point(point.real, point.imag)
        spaces = shapely.get_parts(shapely.box(*self.bounds, level).difference(self.plating))
        return next((space for space in spaces if space.intersects(target)), None)


def _is_filled(space: BaseGeometry, fills: list[Fill]) -> bool:
    return any(space.intersection(fill.region).area > 0 for fill in fills)
