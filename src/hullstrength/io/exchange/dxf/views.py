"""The views on a sheet: groups of steel with clear paper between them, and the texts that name them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.arrays import Array, Indices
from hullstrength.findings import Finding, warning
from hullstrength.io.exchange.dxf.sheet import Box
from hullstrength.io.exchange.dxf.strokes import Stroke, edges_of, points_of
from hullstrength.io.exchange.parts import Parts, listed
from hullstrength.section.lines import Point
from hullstrength.section.members import as_points, as_segments, extent
from hullstrength.section.plausibility import neighbours

_LONGEST_TITLE = 60
_CLEAR = 0.02  # of a view's size: a narrower gap is a slip within the view
_TITLE = re.compile(
    r"sect|schnitt|spant|coupe|midship|frame|\bfr\b|\bfr\d|detail|view|bulkhead", re.IGNORECASE
)
_WRITTEN_SCALE = re.compile(r"(?<![\d.:])1 ?: ?([1-9]\d{0,3}(?:\.\d+)?)(?![\d:])")


class Text(NamedTuple):
    words: str
    point: Point
    height: float


@dataclass(frozen=True, eq=False)
class View:
    """In the drawing's coordinates."""

    strokes: list[Stroke]

    @cached_property
    def box(self) -> Box:
        return Box.round(points_of(self.strokes))

    def plating_area(self, *, only_detached: bool = False) -> float:
        return sum(
            float(np.abs(np.diff(stroke.points)).sum()) * plating.thickness
            for stroke in self.strokes
            if (plating := stroke.plating) and (plating.traits.detached or not only_detached)
        )

    def is_detached_part(self, largest_area: float) -> bool:
        """A house needs only one `detached` plate. A second hull that has such a house is still a view."""
        area, detached = self.plating_area(), self.plating_area(only_detached=True)
        return detached > 0 and (detached > area / 2 or area < largest_area / 2)

    @property
    def size(self) -> float:
        return extent(np.array(self.box))

    @property
    def window(self) -> Box:
        """With a margin that cannot reach the next view."""
        return self.box.widened(_CLEAR * self.size / 4)

    def distances(self, texts: Sequence[Text]) -> Array:
        points = as_points(np.array([text.point for text in texts], dtype=complex))
        return np.asarray(shapely.distance(self.box.polygon, points))


def find_views(strokes: list[Stroke], millimetres: float) -> list[View]:
    """From left to right, and then downwards. Steel that is `detached` goes with the nearest view."""
    drawn = [stroke for stroke in strokes if stroke.points]
    ends = [([p.real for p in stroke.points], [-p.imag for p in stroke.points]) for stroke in drawn]
    low, high = (np.array([(pick(y), pick(z)) for y, z in ends]) for pick in (min, max))
    joined = max((stroke.layer.join_tolerance or 0 for stroke in drawn), default=0) / millimetres
    groups = [[drawn[row] for row in np.sort(rows)] for rows in _apart(low, high, joined)] if drawn else []
    plated = [View(group) for group in groups if edges_of([s for s in group if s.plating]).strokes]
    largest_area = max((view.plating_area() for view in plated), default=0.0)
    detached = [view for view in plated if view.is_detached_part(largest_area)]
    # A lone straight line is a loose plate, which the import reports.
    views = [view for view in plated if view not in detached and not _is_straight(view)]
    if not views:
        return [View(drawn)] if plated else []
    tree = shapely.STRtree([view.box.polygon for view in views])
    members = [list(view.strokes) for view in views]
    for part in detached:
        members[int(tree.nearest(part.box.polygon))] += part.strokes
    return [View(strokes) for strokes in members]


def possible_details(parts: Parts) -> list[Finding]:
    """For a section that cannot be analysed: a detail that is drawn within a view is a loose part of it."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    segments = parts.segments
    lines = as_segments(*np.array([(segment.start, segment.end) for segment in segments]).T)
    reach = parts.join_tolerance or max(segment.plating.thickness for segment in segments)
    one, other = neighbours(shapely.STRtree(lines), lines, reach)
    _, part = connected_components(coo_array((np.ones(len(one)), (one, other))), directed=False)
    hull = np.bincount(part, [segment.area for segment in segments]).argmax()
    kept = [hull, *part[[segment.plating.traits.detached for segment in segments]]]
    loose = list(dict.fromkeys(segments[row].entity for row in np.flatnonzero(~np.isin(part, kept))))
    text = (
        f"Plating that is not joined to the hull may be a detail: {listed(loose)}. If it is, do not set `detached`, "
        "which would count its steel. Erase it, or put it on a layer that is frozen or that --mapping skips."
    )
    return [warning("drawing-detail", text)] if loose else []


def _apart(low: Array, high: Array, joined: float) -> Iterator[Indices]:
    """Cut the sheet along each clear strip, across or upright, and then each piece again."""
    waiting = [np.arange(len(low))]
    while waiting:
        rows = waiting.pop()
        for axis in (0, 1):
            rows = rows[np.argsort(low[rows, axis])]
            gaps = low[rows[1:], axis] - np.maximum.accumulate(high[rows[:-1], axis])
            cuts = np.flatnonzero(gaps > joined) + 1
            starts = np.concatenate([[0], cuts])
            sizes = (np.maximum.reduceat(high[rows], starts) - np.minimum.reduceat(low[rows], starts)).max(
                axis=1
            )
            cuts = cuts[gaps[cuts - 1] > _CLEAR * np.maximum(sizes[:-1], sizes[1:])]
            if cuts.size:
                waiting += np.split(rows, cuts)[::-1]
                break
        else:
            yield rows


def _is_straight(view: View) -> bool:
    points = points_of(view.strokes)
    hull = shapely.MultiPoint(np.column_stack([points.real, points.imag])).convex_hull
    return bool(hull.area < 1e-6 * view.size**2)


def written_scales(texts: Sequence[Text]) -> dict[float, list[str]]:
    """The words that lead up to each 1:N on the sheet, by N. Where a text stands does not tell what it is for."""
    found: dict[float, dict[str, None]] = {}
    for text in texts:
        for match in _WRITTEN_SCALE.finditer(text.words):
            words = text.words[max(match.end() - _LONGEST_TITLE, 0) : match.end()]
            found.setdefault(float(match[1]), {})[words] = None
    return {ratio: list(words) for ratio, words in found.items()}


def titles(views: Sequence[View], texts: Sequence[Text]) -> dict[View, str]:
    """A title is near its view, and large. It stands outside the view, or has a word such as 'section'."""
    from scipy.optimize import linear_sum_assignment

    texts = [text for text in texts if any(map(str.isalpha, text.words))]
    if not texts:
        return {}
    is_title = np.array([bool(_TITLE.search(text.words)) for text in texts])
    heights = np.array([text.height for text in texts])
    distance = np.array([view.distances(texts) for view in views])
    sizes = np.array([[view.size] for view in views])
    reach = np.maximum(sizes, 10 * heights)
    allowed = (distance <= reach) & (is_title | (distance > 0).all(axis=0))
    cost = 2 * distance / np.median(sizes) + ~is_title + 0.5 * (1 - heights / (heights.max() or 1))
    pairs = np.transpose(linear_sum_assignment(np.where(allowed, cost, 1e9))).tolist()
    return {views[view]: texts[text].words[:_LONGEST_TITLE] for view, text in pairs if allowed[view, text]}
