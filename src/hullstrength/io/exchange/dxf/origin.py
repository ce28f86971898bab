"""Where a section's shape puts the centreline and the base line."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.findings import Finding, note, warning
from hullstrength.io.exchange.dxf.plating import add_plating
from hullstrength.io.exchange.dxf.sheet import Box, Scale, Sheet
from hullstrength.io.exchange.dxf.strokes import Stroke, edges_of
from hullstrength.io.exchange.parts import JOINED, Parts
from hullstrength.section.lines import Point, place
from hullstrength.section.members import Points, as_segments, extent


@dataclass(frozen=True, order=True)
class _Side:
    """The left or the right edge of a view. The greater is more like the centreline of a half."""

    signs: int  # one if it reaches the keel, and one if it is open
    at_keel: bool
    at_top: bool  # as on a deck with camber
    is_left: bool
    y: float

    def is_like(self, other: "_Side") -> bool:
        return (self.signs, self.at_keel, self.at_top) == (other.signs, other.at_keel, other.at_top)


class _Shape:
    """Of plating, in mm."""

    def __init__(self, start: Points, end: Points, thickness: float) -> None:
        self.start, self.end, self.thickness = start, end, thickness
        self.box = Box.round(np.concatenate([start, end]))
        step = end - start
        # A bar keel or a skeg hangs below the base line.
        is_bottom = np.abs(step.real) > np.maximum(np.abs(step.imag) / 2, 2 * thickness)
        lows = np.minimum(start.imag, end.imag)
        self.base = float((lows[is_bottom] if is_bottom.any() else lows).min())
        self.outer, self.inner = sorted((self.side(True), self.side(False)))

    def side(self, is_left: bool) -> _Side:
        y, ends = (self.box.low if is_left else self.box.high).real, np.stack([self.start, self.end])
        near = np.abs(ends.real - y) <= self.thickness + JOINED
        at_keel = bool(ends.imag[near].min() <= self.base + 2 * self.thickness)
        at_top = bool(ends.imag[near].max() >= self.box.high.imag - 2 * self.thickness)
        heights = 1j * ends.imag[:, near.all(axis=0)]
        wall = float(shapely.union_all(as_segments(heights[0], heights[1])).length)
        return _Side(at_keel + (wall < self.box.diagonal.imag / 2), at_keel, at_top, is_left, y)

    @property
    def is_open_half(self) -> bool:
        return self.inner.signs == 2 > self.outer.signs

    @property
    def middle(self) -> float:
        """Of the lowest quarter, as what stands higher may be on one side only."""
        low, high = self.box.widened(JOINED)
        lower = Box(low, complex(high.real, self.base + self.box.diagonal.imag / 4 + JOINED)).polygon
        left, _, right, _ = shapely.total_bounds(
            shapely.intersection(as_segments(self.start, self.end), lower)
        )
        return float(left + right) / 2


class OriginCheck:
    """Of one view, in the drawing's coordinates."""

    def __init__(self, strokes: list[Stroke], scale: Scale, sheet: Sheet) -> None:
        self._scale, self._sheet, self._origin = scale, sheet, sheet.origin or 0j
        self._plating = [s.placed(self._origin, scale.millimetres) for s in strokes if s.plating]
        self._scantlings = [stroke.plating for stroke in self._plating if stroke.plating]
        edges = edges_of(self._plating)
        self._drawn = drawn = _Shape(edges.start, edges.end, max(p.thickness for p in self._scantlings))
        self._is_half = sheet.half or drawn.is_open_half
        inner, outer = drawn.inner, drawn.outer
        joined = max(stroke.layer.join_tolerance or 0 for stroke in strokes)
        self._touches = min(abs(inner.y), abs(outer.y)) <= max(drawn.thickness, joined)
        slack = drawn.thickness / 2 + JOINED  # the lines may be the plates' middles or their moulded faces
        self._centre_side: _Side | None = None
        if self._is_half:
            slack = max(slack, joined / 2)  # it is joined to its mirror image
            could_be_outer = outer.signs == inner.signs and outer.at_top >= inner.at_top
            self._centre_side = outer if could_be_outer and abs(outer.y) <= slack else inner
            centres = [self._centre_side.y]
        else:
            centres = [drawn.middle, sum(drawn.box).real / 2]
        self._on_centreline = min(map(abs, centres)) <= slack
        self._on_base_line = min(abs(drawn.base), abs(drawn.box.low.imag)) <= drawn.thickness + JOINED

    @property
    def is_met(self) -> bool:
        return self._on_centreline and self._on_base_line

    def options(self) -> str:
        half = " --half" * (self._is_half and not self._sheet.half)
        return f"--origin {self._typed(self._keel(self._centre_side))}{half}"

    def other_readings(self) -> str:
        """Sentences on what the shape leaves open."""
        drawn, is_given = self._drawn, self._sheet.half
        if self._on_centreline or drawn.is_open_half:
            return ""
        if not is_given and self._touches:
            return " If it is a half, with its centreline at y = 0, give --half."
        if drawn.inner.is_like(drawn.outer):
            outer, middle = (self._typed(self._keel(side)) for side in (drawn.outer, None))
            return is_given * (
                f" If the centreline is its other edge, the origin is {outer}. If it is a whole section, the "
                f"origin is {middle}, and --half must be left out."
            )
        inner = self._typed(self._keel(drawn.inner))
        return "" if is_given else f" If it is a half, the origin is {inner}, and it needs --half."

    def findings(self, path: Path) -> list[Finding]:
        if self.is_met:
            return []
        keel, sheet = self._keel(self._centre_side), self._sheet
        is_far = abs(keel) > extent(np.array(self._drawn.box)) / 2
        text = (
            f"The {'inner end' if self._is_half else 'middle'} of the section's bottom is at "
            f"{place(keel, self._scale.length_unit)}, {'far from' if is_far else 'not at'} the origin. If the "
            f"centreline meets the base line there, give {self.options()}.{self.other_readings()}"
        )
        if sheet.half and not self._touches and not any(plate.traits.detached for plate in self._scantlings):
            raise InputError(
                f"--half needs one side of y = 0, and plating that ends there. {text[:-1]}", path
            )
        # Near the ends of a ship the bottom lies above the base line, and only the user knows how far.
        is_meant = sheet.origin is not None and self._on_centreline and keel.imag > 0 and not is_far
        return [(note if is_meant else warning)("drawing-off-origin", text)]

    def _keel(self, side: _Side | None) -> Point:
        """Where the base line meets this side, or else the middle."""
        middles = self._middles
        if side is None:
            y = middles.middle
        else:  # a wall on the centreline may be drawn by both its faces
            edges = edges_of(self._plating)
            is_on_edge = np.maximum(abs(edges.start.real - side.y), abs(edges.end.real - side.y)) < JOINED
            has_face = (np.abs(edges.end - edges.start)[is_on_edge] > 5 * middles.thickness).any()
            y = middles.side(side.is_left).y if has_face else side.y
        return complex(y, middles.base)

    @cached_property
    def _middles(self) -> _Shape:
        """The plating at mid-thickness, read from copies so that the account of the source stays as it is."""
        copies = {stroke.entity: replace(stroke.entity) for stroke in self._plating}
        parts, centre = Parts(""), sum(self._drawn.box) / 2  # or a side near y = 0 is taken for a centre wall
        with suppress(InputError):  # the fault is met again when the view is imported
            add_plating([replace(s.placed(centre, 1), entity=copies[s.entity]) for s in self._plating], parts)
        if not parts.segments:
            return self._drawn
        start, end = centre + np.array([(segment.start, segment.end) for segment in parts.segments]).T
        return _Shape(start, end, self._drawn.thickness)

    def _typed(self, point: Point) -> str:
        return self._scale.typed(self._origin + point / self._scale.millimetres)
