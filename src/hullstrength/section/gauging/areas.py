"""The areas that the rules for ships in service watch: the two flanges, and three zones of height."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
import shapely

from hullstrength.arrays import Array, Mask
from hullstrength.section.gauging.gauged import GaugedMember
from hullstrength.section.gauging.members import BILGE_TOP
from hullstrength.section.members import as_points, as_segments
from hullstrength.section.moulded import MouldedLines
from hullstrength.section.properties import Rectangles

_DECK_SLOPE = math.sin(math.radians(30))
_UPRIGHT = math.sin(math.radians(85))


@dataclass(frozen=True)
class Area:
    """In mm2."""

    as_built: float
    lost: float
    measured: float  # the part of `as_built` that has readings
    lost_where_measured: float
    half_addition: float


class Areas:
    """The load-carrying steel, a chord of plating or a stiffener to each row."""

    def __init__(self, members: Sequence[GaugedMember], lines: MouldedLines, counted: Rectangles) -> None:
        """Above the strength deck, only what lies on the `counted` steel is taken."""
        rows = [(m, start, end) for m in members if m.member.effective for start, end in m.member.pieces]
        middle = np.array([(start + end) / 2 for _, start, end in rows])
        steel = shapely.STRtree(as_segments(counted.ends[:, 0], counted.ends[:, 1]))
        on_steel = steel.query(as_points(middle), "dwithin", distance=float(counted.thickness.max()))[0]
        rows = list(compress(rows, ~lines.is_above_deck(middle) | np.isin(np.arange(len(rows)), on_steel)))
        self.lines = lines
        self.start, self.end = (np.array([row[n] for row in rows]) for n in (1, 2))
        owners = [row[0] for row in rows]
        self.is_plate = np.array([m.member.is_plate for m in owners])
        self.panel = np.array([m.member.panel for m in owners])
        self.is_measured = np.array([bool(m.gauges) for m in owners])
        self.thickness = np.array([max(m.member.thicknesses.values()) for m in owners])
        breadth = np.array([sum(m.member.breadths.values()) for m in owners])
        share = np.where(self.is_plate, np.abs(self.end - self.start) / breadth, 1.0)
        self.as_built = share * [m.member.area for m in owners]
        self.lost = share * [m.lost_area for m in owners]
        self.half_addition = share * breadth * [m.member.addition / 2 for m in owners]
        self.end = np.where(self.is_plate, self.end, self.start)  # a stiffener counts where its toe is
        self.low, self.high = np.sort([self.start.imag, self.end.imag], axis=0)

    def deck_flange(self) -> Area:
        """The strength deck, what lies level above it, and their longitudinals."""
        level = self.high - self.low <= _DECK_SLOPE * np.abs(self.end - self.start)
        on_deck = self.lines.over_deck((self.start + self.end) / 2) >= -self.lines.slack
        return self._of(self._with_stiffeners(level & on_deck))

    def bottom_flange(self) -> Area:
        """The shell that is seen from below, up to the top of the bilge, and its longitudinals."""
        sloping = self.high - self.low <= _UPRIGHT * np.abs(self.end - self.start)
        low = self.low < self.lines.keel + BILGE_TOP * self.lines.depth
        return self._of(self._with_stiffeners(sloping & low & ~self._has_plating_below()))

    def zone(self, bottom: float, top: float, *, plating_only: bool = False) -> Area:
        rise = self.high - self.low
        within = np.clip(self.high, bottom, top) - np.clip(self.low, bottom, top)
        level = (self.low > bottom) & (self.low <= top)
        share = np.where(rise > 1e-6, within / np.maximum(rise, 1e-6), level)
        return self._of(share * self.is_plate if plating_only else share)

    def _has_plating_below(self) -> Mask:
        middle = (self.start + self.end) / 2
        rays = as_segments(middle - 1j * self.thickness, middle - 1e7j)
        plating = shapely.STRtree(as_segments(self.start[self.is_plate], self.end[self.is_plate]))
        return np.isin(np.arange(len(middle)), plating.query(rays, "intersects")[0])

    def _with_stiffeners(self, chosen: Mask) -> Array:
        plates = np.flatnonzero(chosen & self.is_plate)
        bars = np.flatnonzero(~self.is_plate)
        tree = shapely.STRtree(as_segments(self.start[plates], self.end[plates]))
        bar, plate = tree.query(as_points(self.start[bars]), "dwithin", distance=1.0)
        share = np.zeros(len(chosen))
        share[plates] = 1.0
        share[bars[bar][self.panel[bars[bar]] == self.panel[plates[plate]]]] = 1.0
        return share

    def _of(self, share: Array) -> Area:
        measured = share * self.is_measured
        return Area(
            as_built=float(share @ self.as_built),
            lost=float(share @ self.lost),
            measured=float(measured @ self.as_built),
            lost_where_measured=float(measured @ self.lost),
            half_addition=float(share @ self.half_addition),
        )
