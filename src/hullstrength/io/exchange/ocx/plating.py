"""The plates of an OCX model at a station."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from hullstrength.findings import note, warning
from hullstrength.io.exchange.ocx.cutting import Cutter, as_complex, crossings
from hullstrength.io.exchange.ocx.model import OcxPanel, OcxPlate, value_of
from hullstrength.io.exchange.ocx.station import ACROSS, ELSEWHERE, PanelCut, Station
from hullstrength.io.exchange.parts import JOINED, MAX_SEGMENTS, Entity, Segment
from hullstrength.section.lines import Point, turn
from hullstrength.section.members import as_segments
from hullstrength.section.plausibility import neighbours

_OFFSET = warning(
    "import-offset-unused",
    "Plating is taken on its contour, without an <Offset> that is more than its thickness, for",
)
_INSERT = note(
    "import-insert",
    "Where plates lie in each other, the smaller is taken as an insert, and replaces the other:",
)
_FINE, _CHORD_RISE, _CHORD_TURN = 200, 0.5, np.radians(2)  # points, mm, radians
_PARALLEL = np.sin(np.radians(3))


def cut_plates(panel: OcxPanel, cutter: Cutter, station: Station) -> tuple[PanelCut, list[Entity]]:
    """Also gives the plates whose shape could not be found."""
    cut, shapeless, lengthwise = PanelCut(panel), [], set(panel.lengthwise)
    for plate in panel.plates:
        entity = station.entities[plate.part]
        if plate not in lengthwise:
            entity.skip("it is part of a bracket" if panel.role.startswith("BRACKET") else ACROSS)
            continue
        reaches = plate.box[0, 0] - JOINED <= station.x <= plate.box[1, 0] + JOINED
        cuts = [cutter.cut(loop, plate.surface, bool(plate.corrugations)) for loop in plate.loops if reaches]
        lines = [as_complex(line) for found in cuts for line in found or []]
        lines = [
            _without_close_points(line) for line in lines if max(abs(p - line[0]) for p in line) > JOINED
        ]
        if any(found is None for found in cuts):
            shapeless.append(entity)
        elif not lines:
            entity.skip(ELSEWHERE)
        else:
            add_plate(plate, [(a, b) for line in lines for a, b in pairwise(line) if a != b], cut, station)
    return cut, shapeless


def add_plate(plate: OcxPlate, chords: list[tuple[Point, Point]], cut: PanelCut, station: Station) -> None:
    entity, plating = station.entities[plate.part], value_of(plate.plating)
    entity.outcome, entity.reason = "read", ""
    cut.segments += [Segment(entity, cut.panel.name, start, end, plating) for start, end in chords]
    station.plates[entity], station.drifts[entity] = plate, _drifts(plate, station.x)
    if abs(plate.offset) > plating.thickness + 5 * JOINED:
        station.notes[_OFFSET].append(cut.panel.name)
    if len(cut.segments) > MAX_SEGMENTS:
        raise entity.error(f"there are more plate segments than the limit of {MAX_SEGMENTS:,}")


def _without_close_points(line: list[Point]) -> list[Point]:
    """A finely sampled curve keeps a point only where the next chord would leave it."""
    kept, heading = line[:1], line[1] - line[0]
    for point, following in pairwise(line[1:]):
        bend = abs(turn(heading, following - point))
        is_needed = (
            len(line) < _FINE or bend * abs(following - kept[-1]) / 8 > _CHORD_RISE or bend > _CHORD_TURN
        )
        if is_needed and min(abs(point - kept[-1]), abs(point - line[-1])) > 3 * JOINED:
            kept.append(point)
            heading = following - point
    return [*kept, line[-1]]


def _drifts(plate: OcxPlate, x: float) -> list[tuple[Point, Point]]:
    if plate.is_flat:
        sideways = complex(*plate.normal[1:])
        return [(0j, -plate.normal[0] / sideways.conjugate())] if sideways else []
    found = []
    for loop in plate.loops:
        ends, legs = crossings(loop, x)
        for end, step in zip(as_complex(ends), loop[legs + 1] - loop[legs], strict=True):
            found += (
                [(end, complex(*step[1:]) / step[0])] if abs(step[0]) > 0.3 * np.linalg.norm(step) else []
            )
    return found


def idle(segment: Segment) -> Segment:
    plating = segment.plating
    return replace(segment, plating=replace(plating, steel=replace(plating.steel, effective=False)))


def split(segment: Segment, shares: list[float]) -> Iterator[tuple[float, Segment]]:
    """The pieces between shares of its length, each with the share at its middle. No piece is a sliver."""
    step, cuts = segment.end - segment.start, [0.0]
    for share in sorted(shares):
        if min(share - cuts[-1], 1 - share) * abs(step) > 1.01 * JOINED:
            cuts.append(share)
    points = [*(segment.start + step * share for share in cuts), segment.end]
    for (low, high), (start, end) in zip(pairwise([*cuts, 1.0]), pairwise(points), strict=True):
        yield (low + high) / 2, replace(segment, start=start, end=end)


def remove_overlaps(cuts: list[PanelCut], station: Station) -> None:
    """Where plates lie in each other the smaller is an insert, and replaces the larger.

    Steel replaces an opening, and plating that carries load replaces a corrugation.
    """
    segments = [segment for cut in cuts for segment in cut.segments]
    start, end = np.array([(segment.start, segment.end) for segment in segments]).T
    thickness = np.array([segment.plating.thickness for segment in segments])
    lines = as_segments(start, end)
    one, other = neighbours(shapely.STRtree(lines), lines, thickness)
    # The other's ends, in lengths of the first along it and across it.
    a, b = ((ends[other] - start[one]) / (end - start)[one] for ends in (start, end))
    low, high = np.maximum(np.minimum(a.real, b.real), 0), np.minimum(np.maximum(a.real, b.real), 1)
    lengths = np.abs(end - start)[one]
    shared = (np.abs((b - a).imag) < _PARALLEL * np.abs(b - a)) & ((high - low) * lengths > JOINED / 2)
    ranks = [
        (
            s.plating.opening,
            not s.plating.is_effective,
            round(station.plates[s.entity].area),
            s.entity.line or 0,
            n,
        )
        for n, s in enumerate(segments)
    ]
    covered: dict[int, list[tuple[float, float]]] = defaultdict(list)  # by identity: twins are equal
    for n in np.flatnonzero(shared & (one != other)):
        own, insert = segments[one[n]], segments[other[n]]
        apart = abs((a[n] + (b[n] - a[n]) * ((low[n] + high[n]) / 2 - a[n].real) / (b[n] - a[n]).real).imag)
        if (
            ranks[other[n]] < ranks[one[n]]
            and apart * lengths[n] < 0.45 * thickness[[one[n], other[n]]].sum()
        ):
            covered[id(own)].append((low[n], high[n]))
            if not own.plating.opening and (high[n] - low[n]) * lengths[n] > own.plating.thickness:
                station.notes[_INSERT].append(insert.entity.name or insert.panel)
    for cut in cuts:
        before = {segment.entity for segment in cut.segments}
        cut.segments = [
            piece
            for segment in cut.segments
            for middle, piece in split(
                segment, [share for pair in covered.get(id(segment), []) for share in pair]
            )
            if not any(first <= middle <= last for first, last in covered.get(id(segment), []))
        ]
        for entity in before - {segment.entity for segment in cut.segments}:
            entity.skip("another plate lies in its place")
