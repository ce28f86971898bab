"""Plating at mid-thickness, from a drawing that may show it by one line, by both faces or filled in."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.io.exchange.dxf.faces import SAME_THICKNESS, Run, Stretch, pair_faces, side_by_side
from hullstrength.io.exchange.dxf.strokes import THICKEST, Stroke, faces_within, simplified
from hullstrength.io.exchange.parts import JOINED, Entity, Parts, PlateScantlings, Segment, listed
from hullstrength.io.exchange.tidying.chains import chains
from hullstrength.io.exchange.values import check_plating
from hullstrength.section.lines import Point, place, unit
from hullstrength.section.members import as_points, as_segments
from hullstrength.section.plausibility import neighbours

_SLACK = 2.0  # mm: chords of one curve lie this far apart


@dataclass(eq=False)
class _Line:
    """`gap` is the distance between the faces that it stands for, or zero."""

    segments: list[Segment]
    gap: float = 0.0


def add_plating(strokes: list[Stroke], parts: Parts) -> None:
    drawn = _Plating([stroke for stroke in strokes if not stroke.is_fill], parts).lines
    lines = drawn + _only_filled([stroke for stroke in strokes if stroke.is_fill], drawn, parts)
    _centre_the_middle_wall(lines)
    _meet(lines)
    order = {stroke.entity: n for n, stroke in reversed(list(enumerate(strokes)))}
    for line in sorted(lines, key=lambda line: order[line.segments[0].entity]):
        for segment in line.segments:
            parts.add_plating(segment.entity, segment.panel, [segment.start, segment.end], segment.plating)
    used = {segment.entity for line in lines for segment in line.segments}
    for entity in order.keys() - used:
        if entity.outcome == "read":
            entity.merge("a face, an edge or the fill of plating")


def may_be_faces(segments: list[Segment]) -> bool:
    """Whether lines of one plating lie so close that some could be read as faces."""
    return len(side_by_side(segments, *_gaps(segments[0].plating.thickness))) > 0


def _gaps(thickness: float | None) -> tuple[float, float]:
    """The least and the most by which two faces lie apart."""
    if thickness is None:
        return _SLACK, THICKEST
    return min(max(0.3 * thickness, _SLACK), 0.75 * thickness), faces_within(thickness)


def _segments(stroke: Stroke, plating: PlateScantlings) -> list[Segment]:
    points = simplified(stroke.points, 0.02) if len(stroke.points) > 200 else stroke.points
    ends = [(start, end) for start, end in pairwise(points) if abs(end - start) > 1e-6]
    return [Segment(stroke.entity, stroke.layer.panel, start, end, plating) for start, end in ends]


def _length(segments: list[Segment]) -> float:
    return sum(abs(segment.end - segment.start) for segment in segments)


class _Plating:
    def __init__(self, strokes: list[Stroke], parts: Parts) -> None:
        self.parts = parts
        self.lines: list[_Line] = []
        self._rest: list[tuple[Segment, bool, bool]] = []  # unpaired; is it measured; is it half paired
        self._unlike: dict[tuple[float, float], list[Entity]] = defaultdict(list)
        alike: dict[tuple[PlateScantlings, bool], list[Segment]] = defaultdict(list)
        for stroke in strokes:
            plating, measured = stroke.layer.holds, stroke.layer.measured
            assert isinstance(plating, PlateScantlings)
            if measured and stroke.width:
                plating, measured = _as_thick_as(plating, stroke.width, stroke.entity), False
            segments = _segments(stroke, plating)
            if not segments:
                stroke.entity.skip("it has no length")
            elif stroke.layer.is_midline or plating.opening:
                self.lines.append(_Line(segments))
            else:
                alike[plating, measured] += segments
        for (plating, measured), segments in alike.items():
            self._read(segments, None if measured else plating.thickness)
        self._keep_the_rest()
        for (gap, thickness), entities in self._unlike.items():
            parts.findings.append(
                warning(
                    "drawing-faces-apart",
                    f"Lines {gap:g} mm apart are taken as the faces of one plate, {thickness:g} mm thick as "
                    f"their layer says: {listed(entities)}. If they are two plates, add `midline` to the layer.",
                )
            )

    def _read(self, segments: list[Segment], thickness: float | None) -> None:
        pairs = side_by_side(segments, *_gaps(thickness))
        if thickness and not len(pairs):
            self.lines += [_Line([segment]) for segment in segments]
            return
        names = np.array([segment.panel for segment in segments], dtype=object)
        across = pairs.take(names[pairs.one] != names[pairs.other])
        if thickness:
            across = across.take(np.abs(np.abs(across.offset) - thickness) <= SAME_THICKNESS)
        across = across.take(across.length > 2 * np.abs(across.offset))
        as_one = bool(4 * across.length.sum() > _length(segments)) and not self._is_local(segments)
        if len(across):
            both = " and ".join(segments[ends[0]].entity.label for ends in (across.one, across.other))
            self.parts.findings.append(
                warning(
                    "drawing-faces-on-two-layers",
                    f"Lines of two layers, such as {both}, are taken as the faces of one plate.",
                )
                if as_one
                else warning(
                    "drawing-plates-face-to-face",
                    f"{both} lie face to face, and count as two plates. If they are the faces of one "
                    "plate, put them on one layer.",
                )
            )
        panels: dict[str, list[Segment]] = defaultdict(list)
        for segment in segments:
            panels["" if as_one else segment.panel].append(segment)
        for members in panels.values():
            self._pair(members, thickness)

    def _is_local(self, segments: list[Segment]) -> bool:
        """A doubler may be as wide as its plate, but none goes round a corner of the hull."""
        ends = np.array([segment.start for segment in segments] + [segment.end for segment in segments])
        return bool(min(np.ptp(ends.real), np.ptp(ends.imag)) < 2 * THICKEST)

    def _pair(self, segments: list[Segment], thickness: float | None) -> None:
        panel_of = {segment.entity: segment.panel for segment in segments}
        smooth = chains([replace(segment, panel="") for segment in segments])
        runs = [Run([replace(segment, panel=panel_of[segment.entity]) for segment in run]) for run in smooth]
        least, most = _gaps(thickness)
        pair_faces(runs, thickness, least, most)
        if thickness and not any(run.paired for run in runs):
            self.lines += [_Line([segment]) for segment in segments]
            return
        for run in runs:
            for stretch in _joined([each for each in run.paired if each.leads], most):
                self._add_middle(run, stretch, thickness)
            for stretch in run.unpaired():
                # One face is the longer at a corner, and is broken where other plating meets it.
                if not run.paired or stretch.high - stretch.low > max(most, THICKEST):
                    self._rest += [(piece, thickness is None, bool(run.paired)) for piece in run.cut(stretch)]

    def _add_middle(self, run: Run, stretch: Stretch, thickness: float | None) -> None:
        gap = round(abs(stretch.offset), 1)
        if thickness and abs(gap - thickness) <= SAME_THICKNESS:
            gap = thickness
        segments = run.cut(replace(stretch, offset=math.copysign(gap, stretch.offset)))
        if not segments:
            return
        if thickness is None:
            plating = _as_thick_as(segments[0].plating, gap, segments[0].entity)
            segments = [replace(segment, plating=plating) for segment in segments]
        elif gap != thickness:
            self._unlike[round(gap), thickness].append(segments[0].entity)
        self.lines.append(_Line(segments, gap))

    def _keep_the_rest(self) -> None:
        """Without the edges of plates, and other lines within their thickness."""
        within = _within([segment for segment, *_ in self._rest], [line for line in self.lines if line.gap])
        lone = []
        for (segment, measured, half_paired), is_within in zip(self._rest, within, strict=True):
            if is_within:
                continue
            if measured:
                raise segment.entity.error(
                    f"at {place(segment.start, self.parts.length_unit)} it has no second face and no width, so "
                    "the drawing gives no thickness. Give thickness_mm in the mapping file"
                )
            self.lines.append(_Line([segment]))
            lone += [segment] if half_paired else []
        if lone:
            start, end = (place(point, self.parts.length_unit) for point in (lone[0].start, lone[0].end))
            self.parts.findings.append(
                warning(
                    "drawing-face-unpaired",
                    f"{listed(list(dict.fromkeys(segment.entity for segment in lone)))} is partly read as a face of "
                    f"a plate. Where it has no second face, as from {start} to {end}, "
                    "it counts as plating too. A doubler needs a layer of its own.",
                )
            )


def _as_thick_as(plating: PlateScantlings, thickness: float, entity: Entity) -> PlateScantlings:
    try:
        return check_plating(replace(plating, thickness=round(thickness, 2)))
    except InputError as error:
        raise entity.error(f"as drawn, {error.cause}") from None


def _joined(stretches: list[Stretch], reach: float) -> list[Stretch]:
    """Neighbours of one thickness as one, with the offset of the longest."""
    joined: list[Stretch] = []
    longest = 0.0
    for stretch in stretches:
        last = joined[-1] if joined else None
        if last and stretch.low - last.high <= reach and abs(stretch.offset - last.offset) < 0.4:
            offset = stretch.offset if stretch.high - stretch.low > longest else last.offset
            joined[-1] = Stretch(last.low, max(last.high, stretch.high), offset)
        else:
            joined.append(stretch)
            longest = 0.0
        longest = max(longest, stretch.high - stretch.low)
    return joined


def _within(segments: list[Segment], lines: list[_Line]) -> list[bool]:
    """Whether each lies in the steel of the lines, which is taken to go on a little at their ends."""
    if not segments or not lines:
        return [False] * len(segments)
    middles = [(s, line.gap or s.plating.thickness) for line in lines for s in line.segments]
    start, end = np.array([(segment.start, segment.end) for segment, _ in middles]).T
    gap = np.array([gap for _, gap in middles])
    beyond = 2 * gap * np.exp(1j * np.angle(end - start))
    first, last = np.array([(segment.start, segment.end) for segment in segments]).T
    probes = first[:, None] + (last - first)[:, None] * np.linspace(0, 1, 9)
    steel = as_segments(start - beyond, end + beyond)
    _, found = neighbours(shapely.STRtree(as_points(probes.ravel())), steel, gap / 2 + _SLACK)
    return [bool(row.all()) for row in np.isin(np.arange(probes.size), found).reshape(probes.shape)]


def _only_filled(fills: list[Stroke], drawn: list[_Line], parts: Parts) -> list[_Line]:
    """Plating that is shown by nothing but a hatch or a solid."""
    if not fills:
        return []
    as_named = [replace(fill, layer=replace(fill.layer, is_midline=False)) for fill in fills]
    found: list[_Line] = []
    odd = []
    for entity, boundary in _by_entity(as_named).items():
        try:
            found += (lines := _Plating(boundary, Parts("")).lines)
        except InputError:
            lines = []
        if not lines or not all(line.gap for line in lines):
            odd.append(entity)
    parts.leave_out(odd, "it is a fill that is not shaped like a plate")
    wanted = set(_by_entity(fills)) - set(odd)
    found = [line for line in found if line.segments[0].entity in wanted]
    within = iter(_within([segment for line in found for segment in line.segments], drawn))
    kept = [_Line([segment for segment in line.segments if not next(within)], line.gap) for line in found]
    return [line for line in kept if line.segments]


def _by_entity(strokes: list[Stroke]) -> dict[Entity, list[Stroke]]:
    grouped = defaultdict(list)
    for stroke in strokes:
        grouped[stroke.entity].append(stroke)
    return grouped


def _centre_the_middle_wall(lines: list[_Line]) -> None:
    """A half section that is drawn by faces shows only one face of what stands on the centreline."""
    offsets = [point.real for line in lines for s in line.segments for point in (s.start, s.end)]
    if not any(line.gap for line in lines) or (min(offsets) < -JOINED and max(offsets) > JOINED):
        return
    for line in lines:
        thickness = line.segments[0].plating.thickness
        if all(
            abs(point.real) <= thickness / 2 + JOINED for s in line.segments for point in (s.start, s.end)
        ):
            line.segments = [replace(s, start=1j * s.start.imag, end=1j * s.end.imag) for s in line.segments]
            line.gap = thickness


def _meet(lines: list[_Line]) -> None:
    """A plate ends at its neighbour's face. Take its line on to the neighbour's, as in a drawing of those."""
    ends = [(line, at) for line in lines if line.gap for at in (0, -1)]
    if not ends:
        return
    others = [(segment, line) for line in lines for segment in line.segments]
    start, end = np.array([(segment.start, segment.end) for segment, _ in others]).T
    legs = [_outwards(line.segments[at], at) for line, at in ends]
    reach = max(faces_within(line.gap) for line, _ in ends)
    tips = as_points(np.array([tip for _, tip in legs]))
    best: dict[int, tuple[float, Point]] = {}
    pairs = neighbours(shapely.STRtree(as_segments(start, end)), tips, reach)
    for number, near in zip(pairs[0].tolist(), pairs[1].tolist(), strict=True):
        (line, _), (other, its_line) = ends[number], others[near]
        gap = max(line.gap, its_line.gap or other.plating.thickness)
        if its_line is not line and (met := _meeting(legs[number], other, gap)) is not None:
            moved = abs(met - legs[number][1])
            if number not in best or moved < best[number][0]:
                best[number] = moved, met
    for number, (_, met) in best.items():
        line, at = ends[number]
        segment = line.segments[at]
        line.segments[at] = replace(segment, start=met) if at == 0 else replace(segment, end=met)


def _outwards(segment: Segment, at: int) -> tuple[Point, Point]:
    return (segment.end, segment.start) if at == 0 else (segment.start, segment.end)


def _meeting(leg: tuple[Point, Point], other: Segment, gap: float) -> Point | None:
    """Where the leg's line crosses the other's near its tip, if that is within their steel."""
    root, tip = leg
    if min(abs(tip - root), abs(other.end - other.start)) < 1e-6:
        return None
    way, along = unit(tip - root), unit(other.end - other.start)
    sine = (way * along.conjugate()).imag
    if abs(sine) < 0.01:
        return None
    further = -((tip - other.start) * along.conjugate()).imag / sine
    met = tip + way * further
    reach = min(gap / abs(sine) + JOINED, faces_within(gap))
    on_other = (
        -reach <= ((met - other.start) * along.conjugate()).real <= abs(other.end - other.start) + reach
    )
    return met if on_other and max(-gap, -abs(tip - root) / 2) <= further <= reach else None
