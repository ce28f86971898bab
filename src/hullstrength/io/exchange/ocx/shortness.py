"""Plating that is too short to carry the hull's bending."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import connected_components

from hullstrength.io.exchange.ocx.continuity import Fibre, SteelLines
from hullstrength.io.exchange.ocx.model import BUTT, OcxPanel, OcxPlate, box_of, boxes_meet
from hullstrength.io.exchange.ocx.openings import Openings
from hullstrength.io.exchange.ocx.roles import Exclusion
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.parts import Segment, metres
from hullstrength.io.exchange.tidying.chains import chains
from hullstrength.section.lines import turn, unit

_FIBRES = 5
_CORNER = math.radians(30)


@dataclass(frozen=True)
class Shortness:
    """Plating that carries a member on, or lies around it, is part of its length."""

    lines: SteelLines
    openings: Openings
    least: float

    @property
    def exclusion(self) -> Exclusion:
        return Exclusion(f"it is local structure, which runs for less than {metres(self.least)} m")

    def is_short(self, plates: list[OcxPlate]) -> bool:
        return bool(np.ptp(box_of([plate.box for plate in plates])[:, 0]) < self.least)

    def local_plating(self, cut: PanelCut, station: Station) -> list[Segment]:
        """Plates that hang together are judged together, and then each straight member among them by itself."""
        local = []
        for plates in _connected(cut.panel.plates) if cut.segments else ():
            own = [segment for segment in cut.segments if station.plates[segment.entity] in plates]
            if own and self.is_short(plates) and self._short_share(own, cut.panel, station) > 0.5:
                local += own
                continue
            for member in members(own):
                its_plates = [station.plates[segment.entity] for segment in member]
                is_plain = all(plate.is_flat and not plate.corrugations for plate in its_plates)
                if (
                    is_plain
                    and self.is_short(its_plates)
                    and self._short_share(member, cut.panel, station) == 1
                ):
                    local += member
        return local

    def _short_share(self, segments: list[Segment], panel: OcxPanel, station: Station) -> float:
        """Of some fibres that are spread over the plating. One that a hatch interrupts belongs to its deck."""
        short = 0
        for fibre in fibres(segments, _FIBRES, station):
            aft, fore = self.lines.ends(fibre, self.least) or (0.0, 0.0)
            short += fore - aft < self.least and all(
                opening.steel_in_line(fibre.plate, fibre.point) < self.least
                for opening in self.openings.of(panel)
            )
        return short / _FIBRES


def _connected(plates: list[OcxPlate]) -> list[list[OcxPlate]]:
    boxes = np.array([plate.box for plate in plates])
    count, groups = connected_components(np.array([boxes_meet(boxes, box, BUTT) for box in boxes]))
    return [[plates[row] for row in np.flatnonzero(groups == group)] for group in range(count)]


def members(segments: list[Segment]) -> Iterator[list[Segment]]:
    """From corner to corner."""
    for chain in chains(segments):
        turns = (abs(turn(a.end - a.start, b.end - b.start)) for a, b in pairwise(chain))
        corners = [row for row, angle in enumerate(turns, 1) if angle > _CORNER]
        yield from (chain[start:end] for start, end in pairwise([0, *corners, len(chain)]))


def fibres(segments: list[Segment], count: int, station: Station) -> Iterator[Fibre]:
    """Spread evenly over the plating."""
    ends = np.cumsum([abs(segment.end - segment.start) for segment in segments])
    for distance in (np.arange(count) + 0.5) / count * ends[-1]:
        row = int(np.searchsorted(ends, distance))
        segment = segments[row]
        across = unit(segment.end - segment.start)
        point = segment.end - across * (ends[row] - distance)
        yield Fibre(station.plates[segment.entity], station.x, point, across)
