"""Plating that folds like a concertina under the hull's bending, known by its shape alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
import shapely

from hullstrength.arrays import Array
from hullstrength.io.exchange.ocx.cutting import crossings, prismatic_cut, straight_cut
from hullstrength.io.exchange.ocx.model import BUTT, SAME_STATION, OcxPanel, OcxPlate, boxes_meet
from hullstrength.io.exchange.ocx.roles import why_not_counted
from hullstrength.section.lines import Point, unit

# A corrugation bends to the left and to the right by turns. A knuckle, a jog or one niche reverses less often.
_REVERSALS = 3
_WIDEST_FLAT = 2500.0  # mm between two bends
_SHALLOWEST = 20.0  # mm: a bend that moves the plating less is none
_RAKE = 1.0  # the greatest slope of a fold towards the bow or the stern


@dataclass(frozen=True)
class _Slice:
    """A plate seen along the folds. Its points are x and the distance square to the folds."""

    plate: OcxPlate
    points: Array

    def reversed(self) -> "_Slice":
        return _Slice(self.plate, self.points[::-1])


def mark_corrugations(panels: list[OcxPanel], shortest: float) -> None:
    """The plating is followed fore and aft from each narrow or bent plate, through whatever panels hold it.

    A flat part that is shorter than `shortest` takes up no load, so it goes with the folds beside it.
    """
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
        if folds := _across(_fold(plate)):
            row = _Follower(plates, boxes, folds, plate).row()
            # A plate that was met across its own folds has still to be followed along them.
            followed.update(
                each.plate for each in row if abs((_across(_fold(each.plate)) / folds).imag) < 0.1
            )
            _mark(row, shortest)


def _mark(row: list[_Slice], shortest: float) -> None:
    stretches: list[tuple[float, float]] = []
    for aft, fore in _folded_stretches(row):
        is_near = stretches and aft - stretches[-1][1] < shortest
        stretches.append((stretches.pop()[0] if is_near else aft, fore))
    for (aft, fore), each in product(stretches, row):
        x, (first, last) = each.points[:, 0], each.plate.box[:, 0]
        shared = min(x.max(), fore) - max(x.min(), aft)
        if shared >= min(np.ptp(x) / 2, _WIDEST_FLAT / 2) - _SHALLOWEST or (
            x.min() <= aft and fore <= x.max()
        ):
            # To the plate's own ends, which a raked fold moves, unless a long flat part lies there.
            starts = aft > x.min() + SAME_STATION and aft - row[0].points[0, 0] >= shortest
            stops = fore < x.max() - SAME_STATION and row[-1].points[-1, 0] - fore >= shortest
            each.plate.corrugations.append(
                (aft if starts else min(aft, first - BUTT), fore if stops else max(fore, last + BUTT))
            )


def _across(fold: Array) -> Point:
    return unit(complex(*fold[1:])) if fold.any() else 0j


def _fold(plate: OcxPlate) -> Array:
    """The least raked of the straight edges that are about as long as the plate is wide. Zero if none is."""
    legs = np.diff(plate.loops[0], axis=0)
    legs = legs[np.abs(legs).max(axis=1) > 0]
    headings = legs / np.linalg.norm(legs, axis=1)[:, None]
    # An edge may be drawn in several pieces.
    edges = np.add.reduceat(
        legs, np.flatnonzero(np.r_[True, (headings[1:] * headings[:-1]).sum(axis=1) < 0.9999])
    )
    widths = np.hypot(edges[:, 1], edges[:, 2])
    rows = np.flatnonzero(widths > max(SAME_STATION, np.ptp(plate.box, axis=0)[1:].max() / 2))
    rakes = np.maximum(np.abs(edges[rows, 0]) - _SHALLOWEST, 0) / widths[rows]
    if rakes.min(initial=np.inf) > _RAKE:
        return np.zeros(3)
    return np.asarray(edges[rows[np.lexsort((-widths[rows], rakes))[0]]])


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
        lines, fold = [], self.axes @ _fold(plate)
        rake = fold[1] / fold[0] if abs(fold[0]) > abs(fold[2]) else 0.0
        for loop in (loop @ self.axes.T for loop in plate.loops):
            loop[:, 1] -= rake * (loop[:, 0] - self.level)  # so that both ends of each fold look alike
            ends, _ = crossings(loop, self.level)
            if len(ends):
                lines += (None if plate.is_flat else prismatic_cut(loop, self.level)) or straight_cut(ends)
        return [_Slice(plate, line) for line in lines]


def _folded_stretches(row: list[_Slice]) -> Iterator[tuple[float, float]]:
    """The aft and forward end of each. One that advances mainly across the ship is a transverse bulkhead."""
    if not row:
        return
    line = shapely.LineString(np.vstack([each.points for each in row])).simplify(_SHALLOWEST)
    corners = shapely.get_coordinates(line) @ (1, 1j)
    flats = np.flatnonzero(np.abs(np.diff(corners)) > _WIDEST_FLAT)
    for before, after in pairwise([-1, *flats, len(corners) - 1]):
        stretch = corners[before + 1 : after + 1]
        legs = np.diff(stretch)
        to_the_left = (legs[1:] * legs[:-1].conj()).imag > 0
        reversals = np.count_nonzero(to_the_left[1:] != to_the_left[:-1])
        if reversals >= _REVERSALS and np.ptp(stretch.real) > np.ptp(stretch.imag):
            yield float(stretch.real.min()), float(stretch.real.max())
