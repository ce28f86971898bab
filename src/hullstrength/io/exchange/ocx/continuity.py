"""How far the steel of an OCX model runs along the ship, whatever panels and blocks it is parted into."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from hullstrength.arrays import Array
from hullstrength.io.exchange.ocx.model import BUTT, SAME_STATION, OcxPlate, OcxStiffener, boxes_meet
from hullstrength.io.exchange.ocx.profiles import Scantling
from hullstrength.section.lines import Point

_LAP = 10.0  # mm out of line, where an insert lies over a plate
_APART = 500.0  # mm
_LAPPED = np.array([0.1, 1, 1])  # two stiffeners may run further past each other than they may be out of line
_MOST_PLATES = 2000


class Fibre(NamedTuple):
    """A line of steel along the ship, through a point of a plate whose cut runs along `across`."""

    plate: OcxPlate
    x: float
    point: Point
    across: Point


class Joint(NamedTuple):
    """The greatest step in mm, and the greatest change of slope, at which plating still carries on."""

    step: float
    knuckle: float


IN_LINE, ROUGHLY_IN_LINE = Joint(30.0, 0.2), Joint(100.0, 1.0)


class SteelLines:
    """Follows a line of steel through the plates."""

    def __init__(self, plates: list[OcxPlate]) -> None:
        self.plates = plates
        self.boxes = np.array([plate.box for plate in plates]).reshape(-1, 2, 3)

    def ends(self, fibre: Fibre, enough: float, joint: Joint = IN_LINE) -> tuple[float, float] | None:
        """Its aft and forward end, if it can be followed. It is followed for `enough` each way."""
        plate, across, start = (
            fibre.plate,
            fibre.across,
            np.array([fibre.x, fibre.point.real, fibre.point.imag]),
        )
        for aft, fore in plate.corrugations:
            if aft <= start[0] <= fore:
                return aft, fore
        held, free = (1, 2) if abs(across.real) > abs(across.imag) else (2, 1)
        runs = _runs(plate, start[held], held, free)
        own = [run for run in runs if run[0, 0] - BUTT <= start[0] <= run[1, 0] + BUTT]
        if not own:
            return None
        crossed = (self.boxes[:, 0, held] <= start[held]) & (start[held] <= self.boxes[:, 1, held])
        own.sort(key=lambda run: abs(np.interp(start[0], *run.T) - start[free]))
        reached = []
        for forward in (1, -1):
            run = own[0][::forward]
            for _ in range(_MOST_PLATES):
                x, offset = run[1]
                near = crossed & (np.abs(np.clip(x, *self.boxes[:, :, 0].T) - x) <= BUTT)
                near &= np.abs(np.clip(offset, *self.boxes[:, :, free].T) - offset) <= joint.step
                others = (
                    r[::forward]
                    for n in np.flatnonzero(near)
                    if not self.plates[n].is_corrugated_at(x)
                    for r in _runs(self.plates[n], start[held], held, free)
                )
                following = next((other for other in others if _carries_on(run, other, forward, joint)), None)
                if following is None or abs(x - start[0]) > enough:
                    break
                run = following
            reached.append(run[1, 0])
        return float(reached[1]), float(reached[0])

    def has_steel_at(self, point: Array) -> bool:
        return any(
            run[0, 0] < point[0] < run[1, 0]
            and abs(np.interp(point[0], *run.T) - point[free]) <= ROUGHLY_IN_LINE.step
            for row in np.flatnonzero(boxes_meet(self.boxes, np.array([point, point])))
            for held, free in ((1, 2), (2, 1))
            for run in _runs(self.plates[row], point[held], held, free)
        )


def _runs(plate: OcxPlate, level: float, held: int, free: int) -> list[Array]:
    """Where a plate has one coordinate at this level: the x and the other coordinate at each end."""
    runs = []
    for loop in plate.loops:
        above = loop[:, held] - level
        legs = np.flatnonzero((above[:-1] > 0) != (above[1:] > 0))
        share = (above[legs] / (above[legs] - above[legs + 1]))[:, None]
        ends = (loop[legs] * (1 - share) + loop[legs + 1] * share)[:, [0, free]]
        # A plate that is bent round may be met twice, as on both sides of the ship.
        ends = ends[np.argsort(ends[:, 1])]
        for side in np.split(ends, 2 + 2 * np.flatnonzero(ends[2::2, 1] - ends[1:-1:2, 1] > _APART)):
            runs += list(side[np.argsort(side[:, 0])].reshape(-1, 2, 2))
    return [run for run in runs if run[1, 0] - run[0, 0] > 1]


def _carries_on(run: Array, other: Array, forward: int, joint: Joint) -> bool:
    gap, gain = (other[:, 0] - run[1, 0]) * forward
    slope, other_slope = ((each[1, 1] - each[0, 1]) / (each[1, 0] - each[0, 0]) for each in (run, other))
    step = abs(other[0, 1] + other_slope * (run[1, 0] - other[0, 0]) - run[1, 1])
    in_line = (
        step <= (joint.step if gap > -SAME_STATION else _LAP) and abs(slope - other_slope) <= joint.knuckle
    )
    return bool(gap <= BUTT and gain > 1 and in_line)


def join_stiffeners(
    stiffeners: list[OcxStiffener], plating: SteelLines
) -> dict[OcxStiffener, tuple[float, float]]:
    """Close the gap of each butt, and give the ends of each stiffener with those that are butted to it.

    A wide gap joins two stiffeners only if the plating has it too. Otherwise they truly stop short of each other.
    """
    if not stiffeners:
        return {}
    aft, fore = (
        np.array([each.trace[pick(each.trace[:, 0])] for each in stiffeners])
        for pick in (np.argmin, np.argmax)
    )
    sniped = np.array(
        [isinstance(s.scantling, Scantling) and s.scantling.stiffening.sniped for s in stiffeners]
    )
    links = []
    for these, those, forward in ((fore, aft, 1), (aft, fore, -1)):
        gaps, nearest = KDTree(those * _LAPPED).query(these * _LAPPED, distance_upper_bound=SAME_STATION)
        rows = np.flatnonzero(np.isfinite(gaps))
        found = np.asarray(nearest)[rows]
        links.append(np.array([rows, found])[::forward])
    one, other = np.hstack(links)
    stop, start = fore[one, 0], aft[other, 0]
    meet = start - stop <= SAME_STATION
    for row in np.flatnonzero(~meet & (start - stop <= BUTT)):
        meet[row] = not plating.has_steel_at((fore[one[row]] + aft[other[row]]) / 2)
    whole = meet & ~sniped[one] & ~sniped[other]
    is_open = (stop < start) & (start <= stop + BUTT) & (one != other)
    for row, x in zip(other[is_open], stop[is_open].tolist(), strict=True):
        ahead = stiffeners[row]
        ahead.trace[ahead.trace[:, 0].argmin(), 0] = x
        ahead.part.x_range = x, ahead.part.x_range[1]
    graph = coo_array((np.ones(whole.sum()), (one[whole], other[whole])), shape=(len(aft), len(aft)))
    count, run = connected_components(graph, directed=False)
    starts, ends = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(starts, run, aft[:, 0])
    np.maximum.at(ends, run, fore[:, 0])
    return dict(zip(stiffeners, zip(starts[run].tolist(), ends[run].tolist(), strict=True), strict=True))
