"""The lengthwise picture of an OCX model: its frames, its bulkheads and how far each panel runs."""

from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.section.lines import Point

SAME_STATION = 50.0  # mm
_TOUCHING = 100.0  # mm


def metres(x: float) -> str:
    return f"{round(x / 1000, 3) + 0.0:.10g}"


@dataclass(frozen=True)
class Frame:
    """A transverse plate."""

    x: float
    panel: str
    is_bulkhead: bool
    shape: BaseGeometry


@dataclass
class Frames:
    plates: list[Frame] = field(default_factory=list)
    boxes: list[Array] = field(default_factory=list)  # of lengthwise panels: lowest and highest x, y, z

    def check_station(self, x: float | None) -> list[str]:
        """Refuse a station that gives no section, and name one that does."""
        if not self.boxes:
            raise InputError("the model has no plating that runs fore and aft, so it has no cross-section")
        aft, fore = min(box[0, 0] for box in self.boxes), max(box[1, 0] for box in self.boxes)
        reach = f"The model runs from x = {metres(aft)} to {metres(fore)} m"
        advice = f"try --x {metres(self._mid_bay((aft + fore) / 2 if x is None else x, aft, fore))}"
        if x is None:
            raise InputError(f"give the station to cut at, in m. {reach}: {advice}")
        if not aft - 1 <= x < fore - 1:
            unit = " (--x is in m, not mm)" if aft <= x / 1000 <= fore and x > 1e6 else ""
            raise InputError(f"x = {metres(x)} m is outside the model{unit}. {reach}: {advice}")
        here = sorted((f for f in self.plates if abs(f.x - x) <= SAME_STATION), key=lambda f: -f.shape.area)
        if bulkheads := [frame for frame in here if frame.is_bulkhead]:
            raise InputError(
                f"x = {metres(x)} m is on the transverse bulkhead '{bulkheads[0].panel}'. A hull collapses "
                f"between frames: {advice}"
            )
        if here:
            return [f"x = {metres(x)} m is on the frame '{here[0].panel}'. The bay forward of it is taken."]
        return []

    def _mid_bay(self, near: float, aft: float, fore: float) -> float:
        stations = sorted({aft, fore, *(frame.x for frame in self.plates if aft < frame.x < fore)})
        bays = list(pairwise(stations))
        widest = max(b - a for a, b in bays)
        return min(
            ((a + b) / 2 for a, b in bays if b - a > widest / 4), key=lambda middle: abs(middle - near)
        )

    def spacing(self, x: float) -> float | None:
        """Between the nearest frames of any size that matters."""
        areas: dict[float, float] = {}
        for frame in self.plates:
            areas[frame.x] = areas.get(frame.x, 0.0) + frame.shape.area
        return gap_around(
            x, [station for station, area in areas.items() if area >= 0.02 * max(areas.values())]
        )

    def spans(self, x: float, points: list[Point]) -> list[float | None]:
        """At each point of the plating, between the nearest frames that reach it."""
        tree = shapely.STRtree([frame.shape for frame in self.plates])
        near = (tree.query(shapely.Point(p.real, p.imag), "dwithin", _TOUCHING) for p in points)
        return [gap_around(x, [self.plates[index].x for index in indices]) for indices in near]

    def continuous_length(self, box: Array) -> float:
        """Of a panel, with the like panels that carry it on, as in a model that is built in blocks."""
        boxes = np.array(self.boxes)
        slack = 0.1 * np.linalg.norm(box[1, 1:] - box[0, 1:]) + SAME_STATION
        like = boxes[np.abs(boxes[:, :, 1:] - box[:, 1:]).max(axis=(1, 2)) <= slack][:, :, 0]
        aft, fore = box[:, 0]
        for start, end in sorted(like.tolist()):
            fore = max(fore, end) if start <= fore + SAME_STATION else fore
        for end, start in sorted(like[:, ::-1].tolist(), reverse=True):
            aft = min(aft, start) if end >= aft - SAME_STATION else aft
        return float(fore - aft)


def gap_around(x: float, stations: list[float]) -> float | None:
    stations = sorted(stations)
    index = bisect_right(stations, x + SAME_STATION)
    return round(stations[index] - stations[index - 1], 1) if 0 < index < len(stations) else None
