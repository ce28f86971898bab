"""The span of each stiffener and each field of plating, from the frames that really reach it."""

import math
from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.findings import note, warning
from hullstrength.io.exchange.ocx.frames import Bay, Probe
from hullstrength.io.exchange.ocx.plating import split
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.parts import Segment, metres, named
from hullstrength.io.exchange.tidying.chains import chains
from hullstrength.io.exchange.tidying.drafts import REACH, sizes_of
from hullstrength.section.lines import Point, turn, unit
from hullstrength.section.members import as_points

_CORNER = math.radians(30)
_JOINT = 30.0  # mm
_BESIDE = 300.0  # mm from a stiffener, clear of its slot in the frame
_PROBED = (0.2, 0.8)  # shares of a field
_FLATTEST_CHORD = 0.89  # of its arc, as of a quarter circle
_NARROW = 30  # thicknesses. So narrow a strip has the same strength whatever its span.
_LONGEST_BETWEEN_FRAMES = 10_000.0  # mm
_USUAL_SHARE = 0.2  # of the plating


@dataclass
class _Stretch:
    """Part of a line of plating that has one span."""

    line: "_Line"
    start: float
    end: float
    bay: Bay
    stiffened: bool = False
    transverse: bool = False
    needs_span: bool = True
    span: float | None = None

    @property
    def middle(self) -> Point:
        return self.line.at((self.start + self.end) / 2)[1]


class _Line:
    def __init__(self, segments: list[Segment]) -> None:
        self.segments = segments
        self.distances = [0.0, *accumulate(abs(segment.end - segment.start) for segment in segments)]
        self.shape = shapely.LineString(
            [(p.real, p.imag) for p in (segments[0].start, *(s.end for s in segments))]
        )
        self.stiffeners: dict[float, float] = {}  # the depth at each distance
        self.joints: list[float] = []

    @property
    def name(self) -> str:
        return self.segments[0].panel

    def at(self, distance: float) -> tuple[Segment, Point]:
        row = min(max(bisect_right(self.distances, distance) - 1, 0), len(self.segments) - 1)
        segment = self.segments[row]
        return segment, segment.start + unit(segment.end - segment.start) * (distance - self.distances[row])

    def fields(self) -> list[tuple[float, float]]:
        """Between stiffeners, joints, corners and the edges of openings."""
        marks = [*self.stiffeners, 0.0, self.distances[-1]]
        breaks = [
            distance
            for distance, (a, b) in zip(self.distances[1:], pairwise(self.segments), strict=False)
            if a.plating.opening != b.plating.opening or abs(turn(a.end - a.start, b.end - b.start)) > _CORNER
        ]
        for distance in breaks + self.joints:
            marks += [distance] if min(abs(distance - mark) for mark in marks) > _JOINT else []
        return list(pairwise(sorted(set(marks))))


def with_spans(cuts: list[PanelCut], station: Station) -> list[Segment]:
    """All the plating, parted where its span changes. That which takes --frame-spacing has no span of its own."""
    lines = [_Line(chain) for chain in chains([segment for cut in cuts for segment in cut.segments])]
    _mark(lines, cuts)
    by_line = _stretches(lines, station)
    stretches = [stretch for own in by_line for stretch in own]
    _choose_spans([stretch for stretch in stretches if stretch.needs_span] or stretches, station)
    _fill_in(by_line, [stretch for stretch in stretches if stretch.needs_span] or stretches)
    segments = [piece for line, own in zip(lines, by_line, strict=True) for piece in _parted(line, own)]
    for cut in cuts:  # a face plate is held by its girder
        for face in cut.face_plates:
            middle = (face.start + face.end) / 2
            girder = min(
                segments,
                key=lambda s: (s.panel != cut.panel.name, min(abs(s.start - middle), abs(s.end - middle))),
            )
            segments.append(
                replace(
                    face,
                    plating=replace(face.plating, traits=replace(girder.plating.traits, transverse=False)),
                )
            )
    return segments


def _mark(lines: list[_Line], cuts: list[PanelCut]) -> None:
    tree = shapely.STRtree([line.shape for line in lines])
    for one, other in tree.query(tree.geometries, "dwithin", _JOINT).T.tolist():
        own, shape = lines[one], lines[other].shape
        if one != other:
            ends = shapely.get_point(shape, [0, -1])
            crossings = map(shapely.Point, shapely.get_coordinates(own.shape.intersection(shape))[:100])
            meeting = [*ends[shapely.dwithin(own.shape, ends, _JOINT)], *crossings]
            own.joints += [own.shape.project(point) for point in meeting]
    bars = [(cut, bar) for cut in cuts for bar in cut.bars]
    toes = as_points(np.array([bar.toe for _, bar in bars], dtype=complex))
    near = defaultdict(list)
    for row, line in tree.query(toes, "dwithin", REACH).T.tolist():
        near[row].append(lines[line])
    for row, candidates in near.items():
        cut, bar = bars[row]
        host = min(candidates, key=lambda line: (line.name != bar.panel, line.shape.distance(toes[row])))
        sizes = sizes_of(bar.stiffening.profile)
        # A girder among the longitudinals shares their frames, though it may be as deep as those.
        host.stiffeners[host.shape.project(toes[row])] = min(
            sizes.web_height + sizes.flange_thickness, cut.depth
        )


def _stretches(lines: list[_Line], station: Station) -> list[list[_Stretch]]:
    """A frame holds a field or a stiffener if it reaches the plating on both its sides."""
    probes: list[Probe] = []
    fields = [line.fields() for line in lines]
    for line, own in zip(lines, fields, strict=True):
        for start, end in own:
            beside = min(_BESIDE, (end - start) / 2)
            probes += _field_probes(line, start, end, station)
            probes += [
                station.probe(*line.at(mark + step), line.stiffeners.get(mark, 0.0))
                for mark, step in ((start, beside), (end, -beside))
            ]
    found = iter(station.frames.bays(station.x, probes))
    by_line = []
    for line, own in zip(lines, fields, strict=True):
        of_fields = []
        beside_marks: dict[float, list[Bay]] = defaultdict(list)
        for start, end in own:
            on_plating, on_chord = (_longer([next(found), next(found)]) for _ in range(2))
            of_fields.append(on_plating if on_plating.span <= on_chord.span else on_chord)
            for mark in (start, end):
                bay = next(found)
                beside_marks[mark] += [] if line.at((start + end) / 2)[0].plating.opening else [bay]
        of_stiffeners = {mark: _longer(beside_marks[mark]) for mark in line.stiffeners if beside_marks[mark]}
        by_line.append(
            [
                s
                for field, bay in zip(own, of_fields, strict=True)
                for s in _of_field(line, field, bay, of_stiffeners)
            ]
        )
    return by_line


def _field_probes(line: _Line, start: float, end: float, station: Station) -> list[Probe]:
    """Two on the plating, and two on its chord: a model may draw a frame straight where the shell is curved."""
    first, last = line.at(start)[1], line.at(end)[1]
    on_plating = [station.probe(*line.at(start + share * (end - start))) for share in _PROBED]
    if abs(last - first) < _FLATTEST_CHORD * (end - start):
        return on_plating * 2
    pairs = zip(on_plating, _PROBED, strict=True)
    return on_plating + [replace(probe, point=first + (last - first) * share) for probe, share in pairs]


def _longer(bays: list[Bay]) -> Bay:
    return max(bays, key=lambda bay: bay.span)


def _of_field(
    line: _Line, field: tuple[float, float], bay: Bay, of_stiffeners: dict[float, Bay]
) -> list[_Stretch]:
    """A stiffener takes the plating beside it along, unless that has many frames of its own."""
    start, end = field
    plating = line.at((start + end) / 2)[0].plating
    carries = [
        s.plating.is_effective and not s.plating.opening and s.plating.traits.efficiency > 0
        for s in (line.at(start + share * (end - start))[0] for share in (0.05, 0.5, 0.95))
    ]
    held = [of_stiffeners.get(mark) for mark in field]
    whole = _Stretch(line, start, end, bay, needs_span=any(carries))
    if plating.opening:
        return [replace(whole, needs_span=False)]
    if not any(held):
        is_narrow = end - start <= _NARROW * plating.thickness
        framed = bay.at_profile and bay.span < end - start
        return [replace(whole, transverse=framed, needs_span=any(carries) and not is_narrow)]
    if bay.at_profile and 2 * bay.span < end - start:
        edges = start + 2 * REACH * bool(held[0]), end - 2 * REACH * bool(held[1])
    elif all(held):
        edges = (start + end) / 2, (start + end) / 2
    else:
        edges = (end, end) if held[0] else (start, start)
    parts = [
        replace(whole, end=edges[0], bay=held[0] or bay, stiffened=True),
        replace(whole, start=edges[0], end=edges[1], transverse=True),
        replace(whole, start=edges[1], bay=held[1] or bay, stiffened=True),
    ]
    return [part for part in parts if part.end > part.start]


def _choose_spans(stretches: list[_Stretch], station: Station) -> None:
    given, findings = station.parts.frame_spacing, station.parts.findings
    found = [stretch for stretch in stretches if stretch.bay.is_found]
    lacking = [stretch for stretch in stretches if not stretch.bay.is_found]
    for stretch in found:
        stretch.span = None if stretch.bay.span == given else stretch.bay.span
    if given is None:
        _accept_long_bays(lacking, bool(found), station)
        return
    if not lacking:  # the flag was not needed, so it is meant in place of the model's web frames
        usual = _usual_span(found)
        lacking = [stretch for stretch in found if stretch.bay.span >= usual and not stretch.transverse]
        if lacking and usual != given:
            findings.append(
                warning(
                    "frame-spacing-replaces-frames",
                    f"--frame-spacing of {given:g} mm replaces the {usual:g} mm between the model's frames.",
                )
            )
    elif found:
        findings.append(
            note(
                "frame-spacing-taken",
                f"No frames were found for {named(s.line.name for s in lacking)}: --frame-spacing is taken.",
                (s.line.name for s in lacking),
            )
        )
    for stretch in lacking:
        stretch.span, stretch.transverse = None, False
    if own := [stretch for stretch in found if stretch.span is not None]:
        findings.append(
            warning(
                "frame-spacing-unused",
                f"--frame-spacing is not used where the model's own frames give a span, of {_spans_of(own)}: "
                f"{named(stretch.line.name for stretch in own)}. Change their `span` to overrule that.",
                (s.line.name for s in own),
            )
        )


def _usual_span(stretches: list[_Stretch]) -> float:
    """The longest that a good share of the plating has."""
    breadths = Counter[float]()
    for stretch in [stretch for stretch in stretches if not stretch.transverse] or stretches:
        breadths[stretch.bay.span] += math.ceil(stretch.end - stretch.start)
    common = [span for span, breadth in breadths.items() if breadth >= _USUAL_SHARE * breadths.total()]
    return max(common, default=breadths.most_common(1)[0][0])


def _accept_long_bays(lacking: list[_Stretch], has_frames: bool, station: Station) -> None:
    """Bare plating may truly run from bulkhead to bulkhead. Longitudinals never do."""
    unknown = [
        stretch
        for stretch in lacking
        if not (has_frames and not stretch.stiffened and math.isfinite(stretch.bay.span))
        and (stretch.bay.at_bulkhead or stretch.bay.span > _LONGEST_BETWEEN_FRAMES)
    ]
    if unknown:
        raise InputError(
            f"near x = {metres(station.x)} m the model has no frames on both sides that reach "
            f"{named(stretch.line.name for stretch in unknown)}, so the span is not known: add --frame-spacing, in mm"
        )
    for stretch in lacking:
        stretch.span = stretch.bay.span
    if lacking:
        station.parts.findings.append(
            warning(
                "import-long-span",
                f"The nearest supports of {named(stretch.line.name for stretch in lacking)} are {_spans_of(lacking)} "
                "apart, and that is taken as the span. If the model leaves frames out, add --frame-spacing.",
                (s.line.name for s in lacking),
            )
        )


def _spans_of(stretches: list[_Stretch]) -> str:
    low, high = (pick(stretch.bay.span for stretch in stretches) for pick in (min, max))
    return f"{low:g} mm" if low == high else f"{low:g} to {high:g} mm"


def _fill_in(by_line: list[list[_Stretch]], settled: list[_Stretch]) -> None:
    """Openings, idle plating and narrow strips go with their neighbours, as their span changes nothing."""
    middles = np.array([stretch.middle for stretch in settled])
    is_settled = {id(stretch) for stretch in settled}
    for own in by_line:
        known = [stretch for stretch in own if id(stretch) in is_settled]
        for stretch in (stretch for stretch in own if id(stretch) not in is_settled):
            if known:
                gaps = [max(other.start - stretch.end, stretch.start - other.end) for other in known]
                nearest = max(
                    (o for o, gap in zip(known, gaps, strict=True) if gap <= min(gaps) + 1),
                    key=lambda o: o.bay.span,
                )
            else:
                nearest = settled[int(np.abs(middles - stretch.middle).argmin())]
            stretch.span, stretch.transverse = nearest.span, nearest.transverse and bool(known)


def _parted(line: _Line, stretches: list[_Stretch]) -> list[Segment]:
    changes = [b.start for a, b in pairwise(stretches) if (a.span, a.transverse) != (b.span, b.transverse)]
    starts, pieces = [stretch.start for stretch in stretches], []
    for segment, (start, end) in zip(line.segments, pairwise(line.distances), strict=True):
        for share, piece in split(
            segment, [(at - start) / (end - start) for at in changes if start < at < end]
        ):
            stretch = stretches[bisect_right(starts, start + share * (end - start)) - 1]
            traits = replace(piece.plating.traits, span=stretch.span, transverse=stretch.transverse)
            pieces.append(replace(piece, plating=replace(piece.plating, traits=traits)))
    return pieces
