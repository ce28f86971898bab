"""Which openings count at a station, and what each takes from the plating."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullstrength.arrays import Array, Mask
from hullstrength.findings import Finding, note, warning
from hullstrength.io.exchange.ocx.decks_and_walls import FROM_ABOVE
from hullstrength.io.exchange.ocx.frames import LONGEST_BAY, Bay
from hullstrength.io.exchange.ocx.model import SAME_STATION, value_of
from hullstrength.io.exchange.ocx.openings import Doubt, Interval, OcxOpening, Openings
from hullstrength.io.exchange.ocx.plating import idle, split
from hullstrength.io.exchange.ocx.spaces import LONG, SHADOW_SLOPE
from hullstrength.io.exchange.ocx.station import ELSEWHERE, PanelCut, Station
from hullstrength.io.exchange.parts import Segment, metres

# IACS UR S5: openings over these sizes in mm are always deducted.
_WIDE, _WIDE_IF_ROUND = 1200.0, 900.0
# Smaller ones are free up to this share of the breadth of a deck or the shell, or of a girder's web.
_FREE_IN_FLANGE, _FREE_IN_WEB = 0.06, 0.25
_GRAZING = 0.1  # plating that turns this nearly edge-on to an opening is not pierced
_NARROWEST_SHADOW = 20.0  # mm
_IN_BAY = note(
    "import-opening-in-bay",
    "Openings in the same bay count as if they were at the station, and stand under `openings`:",
)
_SHADOW = warning(
    "import-opening-shadow",
    "Plating in the shadow of a large opening fore or aft carries no load, so `effective: false` is set in",
)
_NO_BAY = warning(
    "import-opening-not-deducted",
    "The model has no frames to tell which openings share the bay. Near the station, but not deducted, are",
)

Pieces = list[tuple[int, float, float]]  # a segment's row, and two shares of its length
Taken = list[tuple[OcxOpening, Pieces]]


@dataclass(frozen=True)
class _Reach:
    """The part of a panel's cut that lies in line with an opening."""

    opening: OcxOpening
    places: Array  # of each segment's two ends, along `across`
    facing: Mask  # the segments that it may pierce

    def shares(self, row: int, interval: Interval) -> Interval:
        start, end = self.places[row]
        low, high = sorted((edge - start) / (end - start) for edge in interval)
        return max(low, 0.0), min(high, 1.0)

    def pieces(self, intervals: list[Interval]) -> Pieces:
        rows = np.flatnonzero(self.facing).tolist()
        found = [(row, *self.shares(row, interval)) for interval in intervals for row in rows]
        return [(row, low, high) for row, low, high in found if high > low]


def pierce(cut: PanelCut, openings: list[OcxOpening], station: Station) -> None:
    _account_for_holes(cut, openings, station)
    near = [each for each in openings if _distance(each, station.x) <= LONGEST_BAY + _shadow_length(each)]
    reaches = [_reach(opening, cut.segments, station) for opening in near]
    holes, shadows = [], []
    small: Taken = []
    for reach, bay in zip(reaches, _bays(reaches, cut, station), strict=True):
        opening, here = reach.opening, reach.pieces(reach.opening.at(station.x))
        in_bay = reach.pieces(opening.within(bay.aft + SAME_STATION, bay.fore - SAME_STATION)) + here
        low, high = opening.extent  # it may be wider than this panel
        width = max(_breadth(reach.pieces([opening.extent]), cut.segments), high - low)
        is_bridged = _breadth(here, cut.segments) > _NARROWEST_SHADOW
        if not (opening.part or opening.doubt or is_bridged) and _borders(opening, cut, station):
            finding = _inferred(opening)
            if _is_under_a_deck(opening, station):  # as the tank within a ring of stringers is
                finding = note(finding.code, finding.text)
            station.notes[finding].append(cut.panel.name)
        if opening.doubt:
            holes.append((opening, here))
            if not here and (in_bay or reach.pieces(_shadow(opening, bay, width))):
                station.notes[_not_deducted(opening)].append(cut.panel.name)
        elif not station.frames.frames and opening.length <= LONG:
            holes.append((opening, here))
            if in_bay and not here:
                station.notes[_NO_BAY].append(_name(opening, cut))
        elif _is_large(opening, width):
            holes.append((opening, in_bay))
            shadows.append((opening, reach.pieces(_shadow(opening, bay, width))))
        else:
            (holes if here else small).append((opening, in_bay))
    if _are_free(small, holes, cut):
        _tell(
            small, station, "it is small, off the station, and within what the rules allow without deduction"
        )
    else:
        holes += small
    _apply(holes, shadows, cut, station)


def _borders(opening: OcxOpening, cut: PanelCut, station: Station) -> bool:
    """Whether the station cuts the opening, and this panel's plating stops at its side."""
    own = (segment for segment in cut.segments if station.plates[segment.entity] in opening.plates)
    places = [(end / opening.across).real for segment in own for end in (segment.start, segment.end)]
    sides = [side for interval in opening.at(station.x) for side in interval]
    return any(abs(place - side) <= SAME_STATION for place in places for side in sides)


def _is_under_a_deck(opening: OcxOpening, station: Station) -> bool:
    y, z = opening.centre.real, opening.centre.imag
    return opening.across == FROM_ABOVE and any(
        plate.box[0, 1] - SAME_STATION <= y <= plate.box[1, 1] + SAME_STATION and plate.box[0, 2] > z + LONG
        for plate in station.plates.values()
    )


def _account_for_holes(cut: PanelCut, openings: list[OcxOpening], station: Station) -> None:
    """Until one is found to count."""
    open_parts = {opening.part for opening in openings}
    for hole in cut.panel.holes:
        entity = station.entities[hole.part]
        if not value_of(hole.loops):
            station.lost["its shape is not known, so the plating is taken as whole"].append(entity)
        else:
            entity.skip(
                ELSEWHERE if hole.part in open_parts else "another plate fills it, or it lies across the ship"
            )


def report_covers(cuts: list[PanelCut], openings: Openings, station: Station) -> None:
    """By its shape, a hatch cover without a role cannot be told from an insert that is welded in."""
    covers = {plate: hole for cut in cuts for plate, hole in openings.covers[cut.panel].items()}
    for segment in (segment for cut in cuts for segment in cut.segments if segment.area):
        if hole := covers.get(station.plates[segment.entity]):
            text = (
                f"The model declares a hole where it also has plating: {_size_and_place(hole)}. The plating "
                "counts as welded in. If it is a hatch cover, give it that role in the model, or set "
                "`effective: false` on"
            )
            station.notes[warning("import-hatch-filled", text)].append(segment.panel)


def _tell(taken: Taken, station: Station, reason: str | None) -> None:
    for opening, pieces in taken:
        if pieces and opening.part:
            entity = station.entities[opening.part]
            entity.outcome, entity.reason = ("skipped", reason) if reason else ("read", "")


def _size_and_place(opening: OcxOpening) -> str:
    aft, low, fore, high = (round(bound, -1) for bound in opening.area.bounds)
    axis, other = ("y", "z") if opening.across == FROM_ABOVE else ("z", "y")
    level = round(opening.centre.imag if other == "z" else opening.centre.real, -1)
    return (
        f"a space {metres(fore - aft)} m long and {metres(high - low)} m wide, at x = {metres(aft)} to "
        f"{metres(fore)} m, {axis} = {metres(low)} to {metres(high)} m and {other} = {metres(level)} m"
    )


def _inferred(opening: OcxOpening) -> Finding:
    if opening.doubt is Doubt.UNEVEN_END:
        return warning(
            "import-station-at-end",
            f"The station cuts {_size_and_place(opening)}, where some plates end before others. If the ship has "
            "plating there, cut further from the end. The space is taken as an opening in",
        )
    return warning(
        "import-opening-inferred",
        f"The plates leave {_size_and_place(opening)}. The model declares no hole there, so check that the ship "
        "has one. It is taken as an opening in",
    )


def _not_deducted(opening: OcxOpening) -> Finding:
    if opening.doubt is Doubt.BETWEEN_WALLS:
        return warning(
            "import-opening-not-deducted",
            f"The plates leave {_size_and_place(opening)}, with one panel above it and another below it. If it is "
            "a door or an arch, set `effective: false` on the plating in its shadow. Nothing is deducted from",
        )
    return note(
        "import-uneven-end",
        f"Some plates end before others, and leave {_size_and_place(opening)}. It is not taken as an opening, "
        "and nothing is deducted from",
    )


def _name(opening: OcxOpening, cut: PanelCut) -> str:
    return (
        opening.part and opening.part.name
    ) or f"in {cut.panel.name} at x = {opening.area.centroid.x / 1000:.1f} m"


def _distance(opening: OcxOpening, x: float) -> float:
    return float(max(opening.area.bounds[0] - x, x - opening.area.bounds[2], 0.0))


def _shadow_length(opening: OcxOpening) -> float:
    low, high = opening.extent
    return (high - low) / SHADOW_SLOPE  # twice the true one, as the plating may slope


def _shadow(opening: OcxOpening, bay: Bay, width: float) -> list[Interval]:
    """At the nearer end of the bay, where it is widest."""
    (x, place), (first, last) = shapely.get_coordinates(opening.area.exterior).T, opening.extent
    if bay.aft < x.min() and x.max() < bay.fore:
        return []
    closing = (
        np.maximum(np.maximum(bay.aft - x, x - bay.fore), 0)
        * SHADOW_SLOPE
        * (last - first)
        / max(width, last - first)
    )
    found = []
    for beyond in (x <= bay.aft + SAME_STATION, x >= bay.fore - SAME_STATION):
        if beyond.any():
            found.append(((place + closing)[beyond].min(), (place - closing)[beyond].max()))
    return [(low, high) for low, high in found if high - low > _NARROWEST_SHADOW]


def _reach(opening: OcxOpening, segments: list[Segment], station: Station) -> _Reach:
    """A panel may lie in line twice, as a shell's two sides do. Then the nearer plating is meant."""
    ends = np.array([(segment.start, segment.end) for segment in segments]) / opening.across
    places, depths = ends.real, ends.imag - (opening.centre / opening.across).imag
    low, high = opening.extent
    facing = np.abs(places[:, 1] - places[:, 0]) > _GRAZING * np.abs(ends[:, 1] - ends[:, 0])
    facing &= (places.max(axis=1) > low) & (places.min(axis=1) < high)
    facing &= [s.plating.opening or station.plates[s.entity] in opening.plates for s in segments]
    rows = np.flatnonzero(facing)
    slopes = (depths[rows, 1] - depths[rows, 0]) / (places[rows, 1] - places[rows, 0])
    middles = np.clip(places[rows], low, high).mean(axis=1)
    for index, middle in enumerate(middles):
        away = np.abs(depths[rows, 0] + slopes * (middle - places[rows, 0]))
        in_line = (places[rows].min(axis=1) < middle) & (middle < places[rows].max(axis=1))
        facing[rows[index]] = away[index] <= away[in_line].min(initial=np.inf) + SAME_STATION
    return _Reach(opening, places, facing)


def _bays(reaches: list[_Reach], cut: PanelCut, station: Station) -> list[Bay]:
    """Those of the plating at each opening's two sides, where frames that it interrupts still reach."""
    probes, owners = [], []
    for number, reach in enumerate(reaches):
        pieces = reach.pieces([reach.opening.extent])
        places = [(cut.segments[row], share) for row, *shares in pieces for share in shares]
        points = [
            (segment, segment.start + (segment.end - segment.start) * share) for segment, share in places
        ]
        points.sort(key=lambda pair: (pair[1] / reach.opening.across).real)
        for segment, point in points[:1] + points[-1:]:
            probes.append(station.probe(segment, point, cut.depth))
            owners.append(number)
    bays = [Bay()] * len(reaches)
    for number, bay in zip(owners, station.frames.bays(station.x, probes), strict=True):
        if bay.is_found and (not bays[number].is_found or bay.span > bays[number].span):
            bays[number] = bay
    return [station.or_assumed(bay) for bay in bays]


def _is_large(opening: OcxOpening, width: float) -> bool:
    low, high = opening.extent
    is_round = abs(opening.length - width) < 0.1 * width and opening.area.area < 0.8 * opening.length * (
        high - low
    )
    return opening.length > LONG + 1 or width > (_WIDE_IF_ROUND if is_round else _WIDE) + 1


def _breadth(pieces: Pieces, segments: list[Segment]) -> float:
    """What pieces have in common counts once."""
    total, last_row, reached = 0.0, -1, 0.0
    for row, low, high in sorted(pieces):
        reached = reached if row == last_row else 0.0
        total += max(high - max(low, reached), 0.0) * abs(segments[row].end - segments[row].start)
        last_row, reached = row, max(reached, high)
    return total


def _are_free(small: Taken, counted: Taken, cut: PanelCut) -> bool:
    steps = np.array([segment.end - segment.start for segment in cut.segments])
    is_web = np.abs(steps.imag).sum() > 3 * np.abs(steps.real).sum() and "SHELL" not in cut.panel.role
    small_breadth, taken = (
        _breadth([piece for _, pieces in group for piece in pieces], cut.segments)
        for group in (small, counted)
    )
    return bool(
        small_breadth <= (_FREE_IN_WEB if is_web else _FREE_IN_FLANGE) * (np.abs(steps).sum() - taken)
    )


def _apply(holes: Taken, shadows: Taken, cut: PanelCut, station: Station) -> None:
    _tell(shadows + holes, station, None)
    for opening, pieces in shadows + holes:
        if not opening.part and _breadth(pieces, cut.segments) > _NARROWEST_SHADOW:
            station.notes[_inferred(opening)].append(cut.panel.name)
    for opening, pieces in holes:
        if pieces and _distance(opening, station.x) > 0:
            station.notes[_IN_BAY].append(_name(opening, cut))
        for row, low, high in pieces if opening.length > LONG else []:
            start, step = cut.segments[row].start, cut.segments[row].end - cut.segments[row].start
            station.parts.long_openings.append((start + step * low, start + step * high))
    opened, shaded = _by_row(holes), _by_row(shadows)
    declared = _by_row([(opening, pieces) for opening, pieces in holes if opening.part])
    segments = []
    for row, whole in enumerate(cut.segments):
        is_open, in_shade = opened[row], shaded[row]
        edges, sliver = (
            [share for pair in is_open for share in pair],
            _NARROWEST_SHADOW / abs(whole.end - whole.start),
        )
        for share in (share for pair in in_shade for share in pair):
            edges += [share] if min(abs(share - edge) for edge in [0, 1, *edges]) > sliver else []
        for middle, segment in split(whole, edges):
            if any(low <= middle <= high for low, high in is_open):
                if not any(low <= middle <= high for low, high in declared[row]):
                    station.parts.inferred_opening_area += segment.area
                segment = replace(segment, plating=replace(segment.plating, opening=True))
            elif not segment.plating.opening and any(low <= middle <= high for low, high in in_shade):
                station.notes[_SHADOW].append(cut.panel.name)
                segment = idle(segment)
            segments.append(segment)
    cut.segments = segments


def _by_row(taken: Taken) -> dict[int, list[tuple[float, float]]]:
    shares = defaultdict(list)
    for row, low, high in (piece for _, pieces in taken for piece in pieces):
        shares[row].append((low, high))
    return shares
