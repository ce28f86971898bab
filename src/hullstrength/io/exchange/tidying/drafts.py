"""Panels in the making: a tidy line for each chain of segments, and the stiffeners that stand on it."""

import math
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import accumulate, groupby, pairwise

import numpy as np
import shapely

from hullstrength.findings import warning
from hullstrength.io.exchange.parts import JOINED, Bar, Parts, PlateScantlings, Segment, SetAside, listed
from hullstrength.io.exchange.tidying.chains import chains, node_numbers
from hullstrength.io.exchange.tidying.corners import Vertex, tidy_line
from hullstrength.section.lines import Line, Point, place, trace_line, unit
from hullstrength.section.members import as_points, as_segments
from hullstrength.section.plausibility import neighbours
from hullstrength.section.profiles import parse_profile

REACH = 50.0  # mm, beyond the plate's face, within which a stiffener is taken to stand on it
_LEAST_SQUARE = math.sin(math.radians(20))
_SQUARE = math.cos(math.radians(15))

sizes_of = lru_cache(maxsize=1000)(parse_profile)


@dataclass(frozen=True, slots=True)
class PlacedBar:
    bar: Bar
    distance: float
    left: bool


@dataclass(eq=False)
class PanelDraft:
    segments: list[Segment]
    vertices: list[Vertex]
    line: Line
    platings: list[PlateScantlings]
    seams: list[float]  # between the platings
    placed: list[PlacedBar] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.segments[0].panel

    def plating_at(self, distance: float) -> PlateScantlings:
        return self.platings[bisect_right(self.seams, distance)]


def draft_panels(segments: list[Segment]) -> list[PanelDraft]:
    return [_draft(chain) for chain in chains(segments)]


def _draft(chain: list[Segment]) -> PanelDraft:
    points = [chain[0].start, *(segment.end for segment in chain)]
    vertices = tidy_line(points, min(segment.plating.thickness for segment in chain))
    line = trace_line(vertices, 1.0)
    runs = [(plating, len(list(run))) for plating, run in groupby(segment.plating for segment in chain)]
    walked = [0.0, *accumulate(abs(b - a) for a, b in pairwise(points))]
    at_seams = list(accumulate(count for _, count in runs))[:-1]
    seams = [_distance(line, points[n], walked[n] * line.length / walked[-1]) for n in at_seams]
    return PanelDraft(chain, vertices, line, [plating for plating, _ in runs], seams)


def _distance(line: Line, point: Point, roughly: float) -> float:
    chord = line.chord_at(roughly)
    near = range(max(chord - 2, 0), min(chord + 3, len(line.points) - 1))
    return min(_foot(line, n, point) for n in near)[1]


def _foot(line: Line, chord: int, point: Point) -> tuple[float, float]:
    """How far a point is from a chord, and how far along the line."""
    start, end = line.points[chord : chord + 2]
    share = min(max(((point - start) / (end - start)).real, 0.0), 1.0)
    before, after = line.distances[chord : chord + 2]
    return abs(start + (end - start) * share - point), before + (after - before) * share


def place_bars(drafts: list[PanelDraft], bars: list[Bar], parts: Parts) -> None:
    """Stand each stiffener on the nearest plating that its web is square to, its own panel's first."""
    found = _best_places(drafts, bars)
    standing = [found[n] for n in range(len(bars)) if n in found]
    nodes = node_numbers([draft.line.point_at(placed.distance) for _, draft, placed in standing])
    seen = set()
    repeated, in_openings, moved, tilted = [], [], [], []
    for node, (gap, draft, placed) in zip(nodes, standing, strict=True):
        bar, key = placed.bar, (node, draft, placed.left, placed.bar.stiffening)
        if key in seen:
            repeated.append(bar.entity)
        elif all(draft.plating_at(placed.distance + step).opening for step in (-0.02, 0.02)):
            in_openings.append(bar)
        else:
            seen.add(key)
            draft.placed.append(placed)
            if gap > draft.plating_at(placed.distance).thickness + JOINED:
                moved.append(bar.entity)
            if abs((unit(bar.web) / draft.line.direction_at(placed.distance)).imag) < _SQUARE:
                tilted.append(bar.entity)
    parts.leave_out(repeated, "it repeats another stiffener", is_repeat=True)
    parts.put_aside(SetAside("it stands in an opening", bars=in_openings))
    if moved:
        parts.findings.append(
            warning(
                "import-stiffener-moved",
                f"Moved onto the plating, from up to {REACH:g} mm off its face: {listed(moved)}.",
            )
        )
    if tilted:
        parts.findings.append(
            warning(
                "import-stiffener-squared",
                f"Set square to the plating, from over 15 degrees off: {listed(tilted)}.",
            )
        )
    _account_for_loose(
        [bar for n, bar in enumerate(bars) if n not in found], [p.bar for *_, p in standing], parts
    )


def bar_line(bar: Bar) -> tuple[Point, ...]:
    return bar.drawn or (bar.toe, bar.toe + unit(bar.web) * sizes_of(bar.stiffening.profile).web_height)


def with_other_bars(drafts: list[PanelDraft], bars: list[Bar]) -> list[PanelDraft]:
    """Copies of the drafts that hold these stiffeners in place of their own."""
    copies = [replace(draft, placed=[]) for draft in drafts]
    for _, draft, placed in _best_places(copies, bars).values():
        draft.placed.append(placed)
    return copies


def _best_places(drafts: list[PanelDraft], bars: list[Bar]) -> dict[int, tuple[float, PanelDraft, PlacedBar]]:
    ways = list(enumerate(bars))
    ways += [
        (n, replace(bar, toe=bar.drawn[-1], web=bar.drawn[-2] - bar.drawn[-1], drawn=bar.drawn[::-1]))
        for n, bar in enumerate(bars)
        if bar.drawn
    ]
    chords = [(draft, chord) for draft in drafts for chord in range(len(draft.line.points) - 1)]
    ends = np.array([draft.line.points[chord : chord + 2] for draft, chord in chords])
    thickest = max(plating.thickness for draft in drafts for plating in draft.platings)
    toes = as_points(np.array([bar.toe for _, bar in ways], dtype=complex))
    pairs = neighbours(shapely.STRtree(as_segments(ends[:, 0], ends[:, 1])), toes, REACH + thickest / 2)
    best: dict[int, tuple[float, PanelDraft, PlacedBar]] = {}
    scores: dict[int, float] = defaultdict(lambda: math.inf)
    for way, near in zip(pairs[0].tolist(), pairs[1].tolist(), strict=True):
        (number, bar), (draft, chord) = ways[way], chords[near]
        gap, distance = _foot(draft.line, chord, bar.toe)
        thickness = draft.plating_at(distance).thickness
        square = (unit(bar.web) / draft.line.direction(chord)).imag
        if abs(square) < _LEAST_SQUARE or gap > REACH + thickness / 2:
            continue
        score = (
            gap + JOINED * (1 - abs(square)) + thickness * ((bar.panel != draft.name) + (way >= len(bars)))
        )
        if score < scores[number]:
            scores[number], best[number] = score, (gap, draft, PlacedBar(bar, distance, square > 0))
    return best


def _account_for_loose(loose: list[Bar], standing: list[Bar], parts: Parts) -> None:
    tips = shapely.STRtree(
        as_points(np.array([bar.drawn[1] for bar in standing if bar.drawn], dtype=complex))
    )
    lost = []
    for bar in loose:
        if bar.entity.kind == "stiffener row":  # typed on purpose, so a slip
            raise bar.entity.error(
                f"at {place(bar.toe, parts.length_unit)}, no plating is within {REACH:g} mm and across its web"
            )
        drawn = shapely.LineString([(point.real, point.imag) for point in bar.drawn])
        if bar.drawn and tips.query(drawn, "dwithin", REACH / 2).size:
            bar.entity.merge("the flange of a stiffener")
        else:
            lost.append(bar.entity)
            parts.unread.append(bar_line(bar))
    parts.leave_out(lost, f"no plating is within {REACH:g} mm and across its web")
