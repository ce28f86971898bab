"""How far the steel of an OCX model runs along the ship, whatever panels and blocks it is parted into."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from hullstrength.arrays import Array
from hullstrength.io.exchange.ocx.model import SAME_STATION, OcxPlate, OcxStiffener
from hullstrength.io.exchange.ocx.profiles import Scantling
from hullstrength.section.lines import Point

_STEP, _LAP = 30.0, 10.0  # mm out of line: at a butt, and where an insert lies over a plate
_APART = 500.0  # mm
_KNUCKLE = 0.2  # the change of slope at which plating no longer carries on
_LAPPED = np.array([0.1, 1, 1])  # two stiffeners may run further past each other than they may be out of line
_MOST_PLATES = 2000


class SteelLines:
    """Follows a line of steel through the plates."""

    def __init__(self, plates: list[OcxPlate]) -> None:
        self.plates = plates
        self.boxes = np.array([plate.box for plate in plates]).reshape(-1, 2, 3)

    def length(self, start: Array, across: Point, plate: OcxPlate, enough: float) -> float:
        """Of the fibre through a point of a plate, whose cut runs along `across`. It is followed up to `enough`."""
        if plate.corrugation:
            return plate.corrugation
        held, free = (1, 2) if abs(across.real) > abs(across.imag) else (2, 1)
        own = [
            run for run in _runs(plate, start[held], held, free) if run[0, 0] - 1 <= start[0] <= run[1, 0] + 1
        ]
        if not own:
            return 0.0
        crossed = (self.boxes[:, 0, held] <= start[held]) & (start[held] <= self.boxes[:, 1, held])
        own.sort(key=lambda run: abs(np.interp(start[0], *run.T) - start[free]))
        reached = []
        for forward in (1, -1):
            run = own[0][::forward]
            for _ in range(_MOST_PLATES):
                x, offset = run[1]
                near = crossed & (np.abs(np.clip(x, *self.boxes[:, :, 0].T) - x) <= SAME_STATION)
                near &= np.abs(np.clip(offset, *self.boxes[:, :, free].T) - offset) <= _STEP
                others = (
                    r[::forward]
                    for n in np.flatnonzero(near)
                    for r in _runs(self.plates[n], start[held], held, free)
                )
                following = next((other for other in others if _carries_on(run, other, forward)), None)
                if following is None or abs(x - start[0]) > enough:
                    break
                run = following
            reached.append(run[1, 0])
        return float(reached[0] - reached[1])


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


def _carries_on(run: Array, other: Array, forward: int) -> bool:
    gap, gain = (other[:, 0] - run[1, 0]) * forward
    slope, other_slope = ((each[1, 1] - each[0, 1]) / (each[1, 0] - each[0, 0]) for each in (run, other))
    step = abs(other[0, 1] + other_slope * (run[1, 0] - other[0, 0]) - run[1, 1])
    in_line = step <= (_STEP if gap > -SAME_STATION else _LAP) and abs(slope - other_slope) <= _KNUCKLE
    return bool(gap <= SAME_STATION and gain > 1 and in_line)


def stiffener_runs(stiffeners: list[OcxStiffener]) -> dict[OcxStiffener, tuple[float, float]]:
    """The aft and forward end of each stiffener, with those that are butted to it."""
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
        meet = (those[found, 0] - these[rows, 0]) * forward <= SAME_STATION
        links.append(np.array([rows[meet], found[meet]]))
    one, other = np.hstack(links)
    whole = ~sniped[one] & ~sniped[other]
    graph = coo_array((np.ones(whole.sum()), (one[whole], other[whole])), shape=(len(aft), len(aft)))
    count, run = connected_components(graph, directed=False)
    starts, ends = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(starts, run, aft[:, 0])
    np.maximum.at(ends, run, fore[:, 0])
    return dict(zip(stiffeners, zip(starts[run].tolist(), ends[run].tolist(), strict=True), strict=True))
