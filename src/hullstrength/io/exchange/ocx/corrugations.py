"""Plating that folds like a concertina under the hull's bending, known by its shape alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from hullstrength.arrays import Array
from hullstrength.io.exchange.ocx.cutting import crossings, prismatic_cut, straight_cut
from hullstrength.io.exchange.ocx.model import SAME_STATION, OcxPanel, OcxPlate, boxes_meet
from hullstrength.io.exchange.ocx.roles import why_not_counted
from hullstrength.section.lines import Point, unit

# A corrugation bends to the left and to the right by turns. A knuckle, a jog or one niche reverses less often.
_REVERSALS = 3
_WIDEST_FLAT = 2500.0  # mm between two bends
_SHALLOWEST = 20.0  # mm: a bend that moves the plating less is none


@dataclass(frozen=True)
class _Slice:
    """A plate seen along the folds. Its points are x and the distance square to the folds."""

    plate: OcxPlate
    points: Array

    def reversed(self) -> "_Slice":
        return _Slice(self.plate, self.points[::-1])


def mark_corrugations(panels: list[OcxPanel]) -> None:
    """The plating is followed fore and aft from each narrow or bent plate, through whatever panels hold it."""
    plates = [
        plate
        for panel in panels
        if not (panel.role.startswith("BRACKET") or why_not_counted(panel.role, panel.name))
        for plate in panel.plates
    ]
    boxes, followed = np.array([plate.box for plate in plates]), set[OcxPlate]()
    for plate in plates:
        length = plate.box[1, 0] - plate.box[0, 0]
        if plate in followed or length <= SAME_STATION or (plate.is_flat and length > _WIDEST_FLAT):
            continue
        if folds := _folds(plate):
            row = _Follower(plates, boxes, folds, plate).row()
            # A plate that was met across its own folds has still to be followed along them.
            followed.update(each.plate for each in row if abs((_folds(each.plate) / folds).imag) < 0.1)
            for aft, fore in _folded_stretches(row):
                for each in row:
                    if aft - SAME_STATION <= each.points[:, 0].mean() <= fore + SAME_STATION:
                        each.plate.corrugation = fore - aft


def _folds(plate: OcxPlate) -> Point:
    """Along a straight edge across the ship that is about as long as the plate is wide. Zero if it has none."""
    legs = np.diff(plate.loops[0], axis=0)
    lengths = np.hypot(legs[:, 1], legs[:, 2]) * (np.abs(legs[:, 0]) <= _SHALLOWEST)
    is_fold = lengths.max() > max(SAME_STATION, np.ptp(plate.box, axis=0)[1:].max() / 2)
    return unit(complex(*legs[lengths.argmax(), 1:])) if is_fold else 0j


class _Follower:
    """Slices the plates square to the folds, through the middle of the first."""

    def __init__(self, plates: list[OcxPlate], boxes: Array, folds: Point, first: OcxPlate) -> None:
        self.plates, self.boxes, self.first = plates, boxes, first
        self.axes = np.array([(0, folds.real, folds.imag), (1, 0, 0), (0, -folds.imag, folds.real)])
        along = first.loops[0] @ self.axes[0]
        self.level = float(along.min() + along.max()) / 2

    def row(self) -> list[_Slice]:
        """From aft to forward."""
        row, taken = self._slices(self.first)[:1], {self.first}
        if row and row[0].points[0, 0] > row[0].points[-1, 0]:
            row = [row[0].reversed()]
        for forward in (-1, 1) if row else ():
            row = [each.reversed() for each in reversed(row)]
            while following := self._following(row[-1].points[-1], forward, taken):
                row.append(following)
                taken.add(following.plate)
        return row

    def _following(self, end: Array, forward: int, taken: set[OcxPlate]) -> _Slice | None:
        """Plating that runs on is taken before a web that stands square, as that may be a frame."""
        place = np.array([self.level, *end]) @ self.axes
        near = (self.plates[row] for row in np.flatnonzero(boxes_meet(self.boxes, np.array([place, place]))))
        slices = (each for plate in near if plate not in taken for each in self._slices(plate))
        ways = [
            way
            for each in slices
            for way in (each, each.reversed())
            if math.dist(way.points[0], end) < min(SAME_STATION, math.dist(way.points[-1], end))
            and (way.points[-1, 0] - end[0]) * forward >= -_SHALLOWEST
        ]
        return max(ways, key=lambda way: (way.points[-1, 0] - end[0]) * forward, default=None)

    def _slices(self, plate: OcxPlate) -> list[_Slice]:
        lines = []
        for loop in (loop @ self.axes.T for loop in plate.loops):
            ends, _ = crossings(loop, self.level)
            if len(ends):
                lines += (None if plate.is_flat else prismatic_cut(loop, self.level)) or straight_cut(ends)
        return [_Slice(plate, line) for line in lines]


def _folded_stretches(row: list[_Slice]) -> Iterator[tuple[float, float]]:
    """The aft and forward end of each."""
    if not row:
        return
    line = shapely.LineString(np.vstack([each.points for each in row])).simplify(_SHALLOWEST)
    corners = shapely.get_coordinates(line) @ (1, 1j)
    flats = np.flatnonzero(np.abs(np.diff(corners)) > _WIDEST_FLAT)
    for before, after in pairwise([-1, *flats, len(corners) - 1]):
        stretch = corners[before + 1 : after + 1]
        legs = np.diff(stretch)
        to_the_left = (legs[1:] * legs[:-1].conj()).imag > 0
        if np.count_nonzero(to_the_left[1:] != to_the_left[:-1]) >= _REVERSALS:
            yield float(stretch.real.min()), float(stretch.real.max())
