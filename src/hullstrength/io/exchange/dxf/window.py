"""Reading only a part of the sheet."""

from dataclasses import replace

import shapely

from hullstrength.findings import Finding, note, warning
from hullstrength.io.exchange.dxf.sheet import Box, Scale, Sheet
from hullstrength.io.exchange.dxf.strokes import Stroke, lines_of
from hullstrength.io.exchange.dxf.views import View
from hullstrength.io.exchange.parts import JOINED, Parts, listed
from hullstrength.section.lines import Point


class Window:
    """In the drawing's coordinates. A line on its edge is inside."""

    def __init__(self, box: Box) -> None:
        self.box = box
        self._polygon = box.widened(1e-9 * abs(box.diagonal)).polygon
        shapely.prepare(self._polygon)

    def meets(self, points: list[Point]) -> bool:
        return bool(points) and self._polygon.intersects(_line(points))

    def inside(self, strokes: list[Stroke]) -> list[Stroke]:
        """Plating is cut off at the edge. A stiffener has the size of its name, so it stays whole."""
        kept = []
        for stroke in strokes:
            if stroke.plating and self._crosses(stroke):
                pieces = lines_of(self._polygon.intersection(_line(stroke.points)))
                kept += [replace(stroke, points=piece) for piece in pieces]
            elif self.meets(stroke.points):
                kept.append(stroke)
        return kept

    def trim(self, parts: Parts) -> None:
        """Cut plating at mid-thickness, and keep the stiffeners that stand inside. The window is in mm here."""
        near, kept = self.box.widened(JOINED).polygon, []
        for segment in parts.segments:
            line = _line([segment.start, segment.end])
            pieces = lines_of(line if near.covers(line) else self.box.polygon.intersection(line))
            kept += [replace(segment, start=piece[0], end=piece[-1]) for piece in pieces]
        parts.segments = kept
        # A centre girder keeps the stiffeners of both its sides, as a half section does not mirror them.
        parts.bars = [bar for bar in parts.bars if near.covers(_line([bar.toe]))]

    def cuts(self, views: list[View], sheet: Sheet, scale: Scale) -> list[Finding]:
        """Of the views that are only partly inside."""
        findings = []
        for view in views:
            lost = [s for s in view.strokes if not self.meets(s.points) or (s.plating and self._crosses(s))]
            if not lost or not self.inside(view.strokes):
                continue
            if sheet.half and self._is_a_half_of(view, (sheet.origin or 0j).real, JOINED / scale.millimetres):
                text = "The window cuts the view at the centreline. Its other side is not read."
                findings.append(note("drawing-window-cuts", text))
                continue
            plates, bars = (
                [*{s.entity: None for s in lost if bool(s.plating) is kind}] for kind in (True, False)
            )
            what = [
                f"{kind} ({listed(own)})" for kind, own in (("plating", plates), ("stiffeners", bars)) if own
            ]
            text = (
                f"The window cuts through a view. What lies outside it does not count: {' and '.join(what)}. "
                f"To read the whole view, give --window {scale.typed(*view.window)}."
            )
            findings.append(
                warning(
                    "drawing-window-cuts", text, (stroke.layer.panel for stroke in lost if stroke.layer.panel)
                )
            )
        return findings

    def _crosses(self, stroke: Stroke) -> bool:
        return self.meets(stroke.points) and not self._polygon.covers(_line(stroke.points))

    def _is_a_half_of(self, view: View, centreline: float, slack: float) -> bool:
        low, high = view.box
        halves = Box(complex(centreline, low.imag), high), Box(low, complex(centreline, high.imag))
        shown = view.box.polygon.intersection(self._polygon)
        return any(half.polygon.hausdorff_distance(shown) <= slack for half in halves)


def _line(points: list[Point]) -> shapely.Geometry:
    corners = [(point.real, point.imag) for point in points]
    return shapely.LineString(corners) if len(set(corners)) > 1 else shapely.Point(corners[0])
