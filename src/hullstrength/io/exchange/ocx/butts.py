"""A station that falls in the gap between the end of one OCX plate and the start of the next."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullstrength.arrays import Array
from hullstrength.findings import note, warning
from hullstrength.io.exchange.ocx.model import BUTT, SAME_STATION, OcxPlate
from hullstrength.io.exchange.ocx.openings import IN_PLANE
from hullstrength.io.exchange.ocx.plating import add_plate
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.parts import JOINED, metres
from hullstrength.section.lines import Point, place

_PARALLEL = np.sin(np.radians(10))
_ROUNDING = 3 * JOINED
_NEAR = 1000.0  # mm from the station, within which the two ends of a wider gap are sought
_CLOSED = note(
    "import-station-on-butt",
    f"The station is on a butt with a gap of up to {BUTT:g} mm. The plate forward of the gap is taken in",
)


class _Edges(NamedTuple):
    """Edges of plates that run across the ship. Each row holds the two ends of one."""

    points: NDArray[np.complex128]
    x: Array
    owners: list[tuple[PanelCut, OcxPlate]]


class _Gap(NamedTuple):
    cut: PanelCut
    plate: OcxPlate  # the one forward of it
    chord: tuple[Point, Point]
    length: float  # along the ship


def close_butts(cuts: list[PanelCut], station: Station) -> None:
    """In each member by itself, so that the station stays where it is for all the others."""
    chords = defaultdict(list)
    for gap in _gaps(cuts, station, BUTT):
        if gap.length <= BUTT + JOINED:
            chords[gap.cut, gap.plate].append(gap.chord)
    for (cut, plate), own in chords.items():
        add_plate(plate, own, cut, station)
        station.notes[_CLOSED].append(cut.panel.name)


def report_wide_gaps(cuts: list[PanelCut], station: Station) -> None:
    """Those that are too long for a butt, and that no opening accounts for."""
    by_panel = defaultdict(list)
    for gap in _gaps(cuts, station, _NEAR):
        if gap.length > BUTT + JOINED and not gap.plate.corrugations:
            by_panel[gap.cut.panel.name].append(gap)
    for name, gaps in by_panel.items():
        width = sum(abs(end - start) for start, end in (gap.chord for gap in gaps))
        text = (
            f"The station is in a gap between plates of '{name}', {metres(round(gaps[0].length, -1))} m long and "
            f"{metres(round(width, -1))} m wide, at {place(gaps[0].chord[0])}. No steel counts there. If the ship "
            "has plating there, cut clear of the gap."
        )
        if width > BUTT:
            station.parts.findings.append(warning("import-station-in-gap", text, [name]))


def _gaps(cuts: list[PanelCut], station: Station, reach: float) -> Iterator[_Gap]:
    """Where an edge ahead of the station is in line with one astern of it, and nothing is cut between them."""
    x = station.x
    ahead, astern = _edges(cuts, x - _ROUNDING, x + reach), _edges(cuts, x - reach, x + _ROUNDING)
    stops = np.array([plate.box[0, 0] < x - _ROUNDING for _, plate in astern.owners], dtype=bool)
    cut_here = [segment for cut in cuts for segment in cut.segments]
    steel = np.array([(s.start, s.end) for s in cut_here], dtype=complex).reshape(-1, 2)
    is_folded = np.array([station.plates[s.entity].is_corrugated_at(x) for s in cut_here], dtype=bool)
    for row in np.argsort(ahead.x.mean(axis=1), kind="stable"):
        (start, end), (cut, plate) = ahead.points[row], ahead.owners[row]
        if plate.box[1, 0] <= x + SAME_STATION:
            continue
        facing = _in_line(start, end, astern.points, IN_PLANE)
        # The edge of a corrugation lies in the deck that it stands on, and does not take its place.
        taken = _in_line(start, end, steel[~is_folded | plate.is_corrugated_at(x)], BUTT)
        rows = [
            n for n in np.flatnonzero(stops & ~np.isnan(facing[:, 0])) if astern.owners[n][1] is not plate
        ]
        taken, slack = np.sort(taken[~np.isnan(taken[:, 0])]), JOINED / abs(end - start)
        for low, high in pairwise(
            np.unique(np.clip([0, 1, *facing[rows].flat, *taken.flat], 0, 1)) if rows else ()
        ):
            middle = (low + high) / 2
            behind = [
                np.interp((middle - facing[n, 0]) / (facing[n, 1] - facing[n, 0]), (0, 1), astern.x[n])
                for n in rows
                if facing[n].min() - SAME_STATION * slack <= middle <= facing[n].max() + SAME_STATION * slack
            ]
            is_taken = ((taken[:, 0] - slack <= middle) & (middle <= taken[:, 1] + slack)).any()
            if behind and not is_taken and high - low > slack:
                chord = complex(start + (end - start) * low), complex(start + (end - start) * high)
                steel, is_folded = np.vstack([steel, chord]), np.append(is_folded, plate.is_corrugated_at(x))
                yield _Gap(cut, plate, chord, float(np.interp(middle, (0, 1), ahead.x[row]) - max(behind)))


def _edges(cuts: list[PanelCut], aft: float, fore: float) -> _Edges:
    """The part of each that lies between two stations."""
    found, owners = [np.empty((0, 2, 3))], []
    for cut in cuts:
        for plate in (p for p in cut.panel.lengthwise if p.box[0, 0] <= fore and p.box[1, 0] >= aft):
            legs = np.vstack([np.stack([loop[:-1], loop[1:]], axis=1) for loop in plate.loops])
            steps = legs[:, 1] - legs[:, 0]
            is_near = (legs[..., 0].min(axis=1) <= fore) & (legs[..., 0].max(axis=1) >= aft)
            for leg in legs[is_near & (np.abs(steps[:, 0]) < np.hypot(steps[:, 1], steps[:, 2]))]:
                step = leg[1] - leg[0]
                part = leg + np.outer((np.clip(leg[:, 0], aft, fore) - leg[:, 0]) / (step[0] or 1.0), step)
                if np.linalg.norm(part[1, 1:] - part[0, 1:]) > JOINED:
                    found.append(part[None])
                    owners.append((cut, plate))
    ends = np.vstack(found)
    return _Edges(ends[..., 1] + 1j * ends[..., 2], ends[..., 0], owners)


def _in_line(start: Point, end: Point, others: NDArray[np.complex128], apart: float) -> Array:
    """The ends of other chords, as shares of this one. They are NaN for those that do not lie along it."""
    ends, length = (others - start) / (end - start), abs(end - start)
    steps = ends[:, 1] - ends[:, 0]
    is_along = np.abs(steps.imag) < _PARALLEL * np.abs(steps) + JOINED / length
    is_along &= (ends.real.max(axis=1) > 0) & (ends.real.min(axis=1) < 1) & (steps.real != 0)
    shares = np.clip((0.5 - ends[:, 0].real) / np.where(is_along, steps.real, 1), 0, 1)
    is_along &= np.abs(ends[:, 0].imag + steps.imag * shares) * length <= apart
    return np.asarray(np.where(is_along[:, None], ends.real, np.nan))
