"""Opening a drawing, and its entities as points, with blocks opened out."""

import io
import math
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.filemanagement import read, readfile

from hullstrength.errors import InputError
from hullstrength.io.exchange.parts import chords_for
from hullstrength.io.text import decode, marked_encoding, read_bytes

MAX_BYTES = 50_000_000
MAX_ENTITIES = 500_000
MAX_NESTING = 30
CURVES = ("LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE")

Xyz = tuple[float, float, float]


def open_drawing(path: Path) -> Drawing:
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"AC10"):
        raise InputError("this is a DWG file: save it as DXF", path)
    binary = data.startswith(b"AutoCAD Binary DXF")
    if not binary and _records(data) > MAX_ENTITIES:
        raise _too_many(path)
    if binary or (marked_encoding(data) is None and data.lstrip(b" ")[:1].isdigit() and b"\n" in data):
        drawing = readfile(path)  # it knows the code page from the drawing's header
    else:
        drawing = read(io.StringIO(decode(data, path)[0].lstrip()))
    if _count(drawing.modelspace(), drawing, {}, 0, path) > MAX_ENTITIES:
        raise _too_many(path)
    return drawing


def _records(data: bytes) -> int:
    """Counted in the text, as even an empty entity takes much memory once it is loaded."""
    return sum(1 for _ in islice(re.finditer(rb"\n *0\r?\n[A-Z3][A-Z]", data), MAX_ENTITIES + 1))


def _too_many(path: Path) -> InputError:
    return InputError(
        f"with its blocks opened, the drawing has over {MAX_ENTITIES:,} entities, the limit", path
    )


def _count(entities: Iterable[Any], drawing: Drawing, known: dict[str, int], depth: int, path: Path) -> int:
    """Counted before any block is opened, as blocks within blocks multiply."""
    if depth > MAX_NESTING:
        raise InputError(
            f"blocks are nested deeper than the limit of {MAX_NESTING}, or hold themselves", path
        )
    total = 0
    for entity in entities:
        total += 1 + (len(entity) // 10 if entity.dxftype() in ("LWPOLYLINE", "POLYLINE") else 0)
        if entity.dxftype() == "INSERT":
            name = entity.dxf.name
            if name not in known:
                known[name] = _count(drawing.blocks.get(name) or (), drawing, known, depth + 1, path)
            total += (1 + known[name]) * max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
    return total


def curve_points(entity: Any, millimetres: float) -> Iterator[list[Xyz]]:
    """Each unbroken piece of a curve, in the drawing's own coordinates."""
    kind = entity.dxftype()
    if kind == "LINE":
        yield [entity.dxf.start.xyz, entity.dxf.end.xyz]
    elif kind in ("ARC", "CIRCLE"):
        start = entity.dxf.start_angle if kind == "ARC" else 0.0
        sweep = (entity.dxf.end_angle - start) % 360 if kind == "ARC" else 0.0
        count = chords_for(entity.dxf.radius * millimetres, math.radians(sweep or 360))
        yield [point.xyz for point in entity.vertices(np.linspace(start, start + (sweep or 360), count + 1))]
    elif kind in ("ELLIPSE", "SPLINE"):
        yield _free_curve(entity)
    elif kind == "LWPOLYLINE" and not entity.has_arc:
        points = [point.xyz for point in entity.vertices_in_wcs()]
        yield points + points[:1] if entity.closed else points
    else:
        for piece in entity.virtual_entities():
            yield from curve_points(piece, millimetres)


def _free_curve(entity: Any) -> list[Xyz]:
    """At a set number of points, so that a curve of any size takes the same time."""
    curve = entity.construction_tool()
    if entity.dxftype() == "ELLIPSE":
        steps = np.linspace(curve.start_param, curve.start_param + (curve.param_span or math.tau), 129)
        return [point.xyz for point in curve.vertices(steps)]
    knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
    per_span = max(2, 128 // len(knots)) if curve.degree > 1 else 1
    steps = np.interp(np.arange((len(knots) - 1) * per_span + 1) / per_span, np.arange(len(knots)), knots)
    return [point.xyz for point in curve.points(steps.tolist())]
