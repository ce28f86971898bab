"""A drawing's entities in the plane of the section, in the drawing's own unit."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ezdxf.lldxf.encoding import decode_dxf_unicode

from hullstrength.errors import InputError
from hullstrength.io.exchange.dxf.curves import FILLS, curve_points, drawn_width, is_readable
from hullstrength.io.exchange.dxf.splines import Xyz
from hullstrength.io.exchange.dxf.strokes import Stroke, lines_of
from hullstrength.io.exchange.dxf.views import Text
from hullstrength.io.exchange.dxf.walk import Clip, Drawn
from hullstrength.io.exchange.parts import JOINED, MAX_COORDINATE, MAX_SEGMENTS, PlateScantlings
from hullstrength.section.lines import Point

_MOST_POINTS = 5 * MAX_SEGMENTS


class Projection:
    """`millimetres` in one unit of the drawing decide how closely chords follow a curve."""

    def __init__(self, drawn: list[Drawn], millimetres: float, path: Path) -> None:
        self._millimetres = millimetres
        pieces = list(_pieces(drawn, millimetres, path))
        bases = [each.symbol.base for each, _ in pieces if each.symbol]
        every = np.array([point for _, piece in pieces for point in piece]).reshape(-1, 3)
        if not every.size or not (np.abs([*bases, np.abs(every).max(axis=0)]) < MAX_COORDINATE).all():
            raise InputError("the lines have no points, or a coordinate that is no number or over 1e9", path)
        # A plan view, or a section left where it stood in a model of the ship.
        spread = np.ptp(every, axis=0) * millimetres
        flat = [axis for axis in (2, 0, 1) if spread[axis] <= min(JOINED, spread.max() / 100)]
        self.is_plane = bool(flat)
        self._across, self._up = (axis for axis in range(3) if axis != (flat or [2])[0])
        self.strokes = [
            Stroke(
                each.entity,
                each.layer,
                [self._in_plane(point) for point in piece],
                width=drawn_width(each.item) if each.layer.measured else 0.0,
                is_fill=each.item.dxftype() in FILLS,
                symbol=each.symbol,
                base=self._in_plane(each.symbol.base) if each.symbol else 0j,
            )
            for each, piece in pieces
        ]

    def lines(self, item: Any) -> list[list[Point]]:
        """Of an entity that is not read, so a fault in it refuses nothing. A text or a block is one point."""
        with suppress(Exception):
            if is_readable(item):
                lines = [list(map(self._in_plane, piece)) for piece in curve_points(item, self._millimetres)]
            else:
                point = item.get_placement()[1] if item.dxftype() in ("TEXT", "ATTRIB") else item.dxf.insert
                lines = [[self._in_plane(point.xyz)]]
            return [line for line in lines if line and np.isfinite(line).all()]
        return []

    def texts(self, items: Iterable[Any]) -> list[Text]:
        found = []
        for item in items:
            with suppress(Exception):
                words = " ".join(decode_dxf_unicode(item.plain_text()).split())
                height = item.dxf.char_height if item.dxftype() == "MTEXT" else item.dxf.height
                found += [Text(words, self.lines(item)[0][0], height)] * (0 <= height < MAX_COORDINATE)
        return found

    def _in_plane(self, point: Xyz) -> Point:
        return complex(point[self._across], point[self._up])


def _pieces(drawn: list[Drawn], millimetres: float, path: Path) -> Iterator[tuple[Drawn, list[Xyz]]]:
    count = segments = 0
    for each in drawn:
        for piece in curve_points(each.item, millimetres):
            count += len(piece)
            segments += len(piece) - 1 if isinstance(each.layer.holds, PlateScantlings) else 0
            if segments > MAX_SEGMENTS:
                raise InputError(f"there are more plate segments than the limit of {MAX_SEGMENTS:,}", path)
            if count > _MOST_POINTS:
                raise InputError(f"the lines have more points than the limit of {_MOST_POINTS:,}", path)
            yield from ((each, part) for part in _shown(piece, each.clips))


def _shown(piece: list[Xyz], clips: tuple[Clip, ...]) -> list[list[Xyz]]:
    if not clips or len(piece) < 2:
        return [piece]
    shown: shapely.Geometry = shapely.LineString(piece)
    for clip in clips:
        shown = (shapely.difference if clip.inverted else shapely.intersection)(shown, clip.boundary)
    return [[(point.real, point.imag, piece[0][2]) for point in line] for line in lines_of(shown)]
