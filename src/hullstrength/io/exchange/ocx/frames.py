"""What supports the lengthwise members of an OCX model: floors, web frames, profiles and bulkheads."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.findings import Finding, note
from hullstrength.io.exchange.ocx.cutting import projection
from hullstrength.io.exchange.ocx.model import (
    SAME_STATION,
    OcxGeometry,
    OcxPanel,
    OcxPlate,
    OcxStiffener,
    box_of,
)
from hullstrength.io.exchange.parts import metres
from hullstrength.section.lines import Point
from hullstrength.section.members import as_points

# The web frames of the largest ships are about 6 m apart. A longer gap means that the model leaves some out.
LONGEST_BAY = 6500.0
_FARTHEST = 50_000.0  # mm: no support is sought beyond this
_TOUCHING = 100.0  # mm
_DEEPER = 1.2  # a profile supports the longitudinals that it is this much deeper than
_FULL_BULKHEAD = 0.15  # of the model's breadth times its height
_, _Y, _Z = np.eye(3)


@dataclass(frozen=True)
class CrossMember:
    """A plate or a profile across the ship. `plate` is given where its x differs from place to place."""

    x: float
    panel: str
    shape: BaseGeometry  # as (y, z)
    depth: float = np.inf  # of a profile
    is_bulkhead: bool = False
    half_length: float = 0.0  # along the ship, as of corrugations
    plate: OcxPlate | None = None

    def x_at(self, point: Point) -> float:
        if self.plate is None:
            return self.x
        normal, known = self.plate.normal, self.plate.loops[0][0]
        x = known[0] - normal[1:] @ (np.array([point.real, point.imag]) - known[1:]) / normal[0]
        return float(np.clip(x, *self.plate.box[:, 0]))


@dataclass(frozen=True)
class Probe:
    """A place on the plating. `drift` is how far it moves for each mm forward; `depth` is its longitudinal's."""

    point: Point
    drift: Point = 0j
    depth: float = 0.0


@dataclass(frozen=True)
class Bay:
    """Between the nearest supports. One that was not found is infinitely far."""

    aft: float = -np.inf
    fore: float = np.inf
    at_profile: bool = False
    at_bulkhead: bool = False

    @property
    def span(self) -> float:
        return round(self.fore - self.aft, 1)

    @property
    def is_found(self) -> bool:
        return self.span <= LONGEST_BAY


@dataclass
class _Station:
    frames: list[CrossMember]

    @cached_property
    def x_range(self) -> tuple[float, float]:
        return min(f.x - f.half_length for f in self.frames), max(f.x + f.half_length for f in self.frames)

    @cached_property
    def heights(self) -> tuple[float, float]:
        bounds = np.nan_to_num(shapely.bounds([frame.shape for frame in self.frames]))
        return float(bounds[:, 1].min()), float(bounds[:, 3].max())

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree([frame.shape for frame in self.frames])


class Frames:
    def __init__(self, model: OcxGeometry) -> None:
        boxes = [plate.box for panel in model.panels for plate in panel.lengthwise]
        if not boxes:
            raise InputError("the model has no plating that runs fore and aft, so it has no cross-section")
        self.box = box_of(boxes)
        self.frames = [frame for panel in model.panels for frame in _frames_of(panel)]
        # Plates of one frame differ in x by their thickness, which must not give each its own span.
        by_station, first = defaultdict(list), -np.inf
        for frame in sorted(self.frames, key=lambda frame: frame.x):
            first = frame.x if frame.x - first > SAME_STATION else first
            by_station[first].append(frame)
        self._stations = {
            max(frames, key=lambda frame: frame.shape.area).x: _Station(frames)
            for frames in by_station.values()
        }

    def check_station(self, x: float | None) -> list[Finding]:
        """Refuse a station that gives no section, and name one that does."""
        aft, fore = self.box[:, 0]
        reach = f"The model runs from x = {metres(aft)} to {metres(fore)} m"
        advice = f"try --x {metres(self._mid_bay((aft + fore) / 2 if x is None else x, aft, fore))}"
        if x is None:
            raise InputError(f"give the station to cut at, in m. {reach}: {advice}")
        if not aft - 1 <= x < fore - 1:
            unit = " (--x is in m, not mm)" if aft <= x / 1000 <= fore and x > 1e6 else ""
            raise InputError(f"x = {metres(x)} m is outside the model{unit}. {reach}: {advice}")
        here = [f for f in self.frames if abs(f.x - x) <= SAME_STATION + f.half_length and f.depth == np.inf]
        here.sort(key=lambda frame: -frame.shape.area)
        bulkheads = [frame for frame in here if frame.is_bulkhead]
        if (
            sum(frame.shape.area for frame in bulkheads)
            > _FULL_BULKHEAD * np.ptp(self.box, axis=0)[1:].prod()
        ):
            raise InputError(
                f"x = {metres(x)} m is on the transverse bulkhead '{bulkheads[0].panel}'. A hull collapses "
                f"between frames: {advice}"
            )
        flat = [frame for frame in here if not frame.half_length]
        return [
            note(
                "import-station-on-frame",
                f"x = {metres(x)} m is on the frame '{f.panel}'. The bay forward of it is taken.",
            )
            for f in flat[:1]
        ]

    def _mid_bay(self, near: float, aft: float, fore: float) -> float:
        plates = [frame for frame in self.frames if frame.depth == np.inf]
        ends = {frame.x + side * frame.half_length for frame in plates for side in (-1, 1)}
        bays = list(pairwise(sorted({aft, fore, *(x for x in ends if aft < x < fore)})))
        thick = [frame for frame in plates if frame.half_length and frame.is_bulkhead]
        bays = [(a, b) for a, b in bays if all(abs((a + b) / 2 - f.x) > f.half_length for f in thick)] or bays
        widest = min(max(b - a for a, b in bays), LONGEST_BAY)
        return min(
            ((a + b) / 2 for a, b in bays if b - a > widest / 4), key=lambda middle: abs(middle - near)
        )

    def bays(self, x: float, probes: list[Probe]) -> list[Bay]:
        """At each probe, between the nearest frames that reach it and are stiff enough to hold it."""
        points = np.array([probe.point for probe in probes], dtype=complex)
        drifts = np.array([probe.drift for probe in probes], dtype=complex)
        distances = np.full((len(probes), 2), np.inf)  # aft and forward
        supports: list[list[CrossMember | None]] = [[None, None] for _ in probes]
        slack = _TOUCHING + 1.3 * LONGEST_BAY * np.abs(drifts)
        low, high = points.imag - slack, points.imag + slack
        lowest, highest = low.min(initial=np.inf), high.max(initial=-np.inf)
        level = x + SAME_STATION  # a frame at the station is the bay's aft one
        for station_x, station in sorted(self._stations.items(), key=lambda item: abs(item[0] - level)):
            aft, fore = station.x_range
            least = level - fore if aft <= level else np.inf, aft - level if fore > level else np.inf
            if min(least) > _FARTHEST or station.heights[0] > highest or station.heights[1] < lowest:
                continue
            in_reach = (high >= station.heights[0]) & (low <= station.heights[1])
            rows = np.flatnonzero((distances > least).any(axis=1) & in_reach)
            if not rows.size:
                continue
            shifts = drifts[rows] * np.clip(station_x - x, -LONGEST_BAY, LONGEST_BAY)
            # The hull's curvature is not known here, so a drift is trusted only in part.
            near, found = station.tree.query(
                as_points(points[rows] + shifts), "dwithin", _TOUCHING + 0.3 * np.abs(shifts)
            )
            for row, frame in zip(rows[near].tolist(), (station.frames[n] for n in found), strict=True):
                ahead = (station_x if frame.plate is None else frame.x_at(probes[row].point)) - level
                side = int(ahead > 0)
                if frame.depth >= _DEEPER * probes[row].depth and abs(ahead) < distances[row, side]:
                    distances[row, side], supports[row][side] = abs(ahead), frame
        return [
            Bay(
                aft=level - aft,
                fore=level + fore,
                at_profile=any(frame and frame.depth < np.inf for frame in pair),
                at_bulkhead=any(frame and frame.is_bulkhead for frame in pair),
            )
            for (aft, fore), pair in zip(distances.tolist(), supports, strict=True)
        ]


def _frames_of(panel: OcxPanel) -> list[CrossMember]:
    if panel.role.startswith("BRACKET"):
        return []
    lengthwise = set(panel.lengthwise)
    plates = [
        plate
        for plate in panel.plates
        if not (plate in lengthwise or plate.corrugations or plate.part.role.startswith("BRACKET"))
    ]
    is_bulkhead = "BULKHEAD" in panel.role or (panel.tight and "FRAME" not in panel.role)
    corrugated = panel.runs_across and len(plates) > 3 and all(abs(plate.normal[2]) < 0.1 for plate in plates)
    frames = []
    for plate in plates:
        aft, fore = (panel if corrugated else plate).box[:, 0].tolist()
        thick = fore - aft > SAME_STATION
        sloped = thick and not corrugated and plate.is_flat and abs(plate.normal[0]) > 0.3
        frames.append(
            CrossMember(
                x=round((aft + fore) / 2, 1),
                panel=panel.name,
                shape=_steel_of(plate, panel),
                is_bulkhead=is_bulkhead and not sloped,
                half_length=(fore - aft) / 2 if thick else 0.0,
                plate=plate if sloped else None,
            )
        )
    if not panel.runs_across:  # a frame's own stiffeners hold nothing else
        frames += [_profile_frame(each, panel) for each in panel.stiffeners if _is_across(each)]
    return frames


def _steel_of(plate: OcxPlate, panel: OcxPanel) -> BaseGeometry:
    shape = shapely.union_all([projection(loop, _Y, _Z) for loop in plate.loops])
    for hole in panel.holes:
        if hole.plate in (None, plate):
            for loop in (loop for loop in hole.drawn if np.ptp(loop, axis=0).max() > 1500):  # not a manhole
                shape = shape.difference(projection(loop, _Y, _Z))
    return shape.simplify(5.0)


def _is_across(stiffener: OcxStiffener) -> bool:
    size: Array = np.ptp(stiffener.trace, axis=0)
    return bool(stiffener.height > 0 and size[0] <= max(SAME_STATION, 0.1 * size.max()))


def _profile_frame(stiffener: OcxStiffener, panel: OcxPanel) -> CrossMember:
    line = stiffener.trace[:, 1:]
    shape: BaseGeometry = shapely.LineString(line)
    if len(line) == 2 and not isinstance(stiffener.inclinations, InputError):  # its web holds a girder too
        tips = line + stiffener.inclinations.webs[0, 1:] * stiffener.height
        shape = shapely.MultiPoint(np.vstack([line, tips])).convex_hull
    x = round(float(stiffener.trace[:, 0].min() + stiffener.trace[:, 0].max()) / 2, 1)
    return CrossMember(x, panel.name, shape, depth=stiffener.height)
