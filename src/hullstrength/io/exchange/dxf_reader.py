"""A section from a DXF drawing, whose layers give the scantlings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode

from hullstrength.errors import InputError
from hullstrength.io.exchange.dxf_entities import CURVES, Xyz, curve_points, open_drawing
from hullstrength.io.exchange.dxf_layers import Layer, profile_in, read_layer
from hullstrength.io.exchange.parts import JOINED, MAX_SEGMENTS, Bar, Entity, Parts, Plating
from hullstrength.section.lines import Point

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_NOTES = ("TEXT", "MTEXT", "ATTDEF", "DIMENSION", "LEADER", "MULTILEADER", "HATCH", "POINT", "VIEWPORT")
_NO_SCANTLINGS = "its layer gives no thickness or profile"
_MOST_POINTS = 5 * MAX_SEGMENTS


@dataclass(frozen=True)
class _Shape:
    entity: Entity
    layer: Layer
    pieces: list[list[Xyz]]
    is_symbol: bool = False


def read_dxf(path: Path, unit: str | None = None) -> Parts:
    """`unit` takes the place of the one that the drawing states."""
    try:
        drawing = open_drawing(path)
        stated = unit or _HEADER_UNITS.get(drawing.units)
        if stated is None and drawing.units:
            raise InputError("the drawing's unit is not mm, cm, m, in or ft: give --unit", path)
        reader = _Reader(drawing, path, UNITS[stated or "m"])
        shapes = list(reader.shapes(drawing.modelspace(), "0", ""))
    except InputError:
        raise
    except Exception as error:  # ezdxf raises many kinds for a damaged file
        raise InputError(f"this is not a sound DXF file: {str(error).strip()[:150]}", path) from None
    parts = reader.parts
    if not any(isinstance(shape.layer.holds, Plating) for shape in shapes):
        raise InputError(
            "no line in model space is on a layer that gives a thickness. Name layers such as "
            f"'PL18 AH36 deck' and 'HP300x11 AH32'. The lines are on: {_some(reader.unused) or 'no layer'}",
            path,
        )
    if reader.unused:
        parts.warnings.append(
            f"Layers that give no thickness or profile are not read: {_some(reader.unused)}."
        )
    for reason, entities in reader.lost.items():
        parts.leave_out(entities, reason)
    _add_shapes(shapes, stated, parts, path)
    return parts


def _some(names: Iterable[str]) -> str:
    listed = sorted(names)
    return ", ".join(f"'{name}'" for name in listed[:12]) + (", ..." if len(listed) > 12 else "")


class _Reader:
    def __init__(self, drawing: Drawing, path: Path, millimetres: float) -> None:
        self.drawing, self.path, self.millimetres = drawing, path, millimetres
        self.parts = Parts(path.stem)
        self.unused: set[str] = set()
        self.lost: dict[str, list[Entity]] = {}
        self._layers: dict[tuple[str, str | None], Layer | None] = {}
        self._hidden = {
            layer.dxf.name.lower() for layer in drawing.layers if layer.is_off() or layer.is_frozen()
        }
        self._points = 0

    def shapes(self, entities: Iterable[Any], block_layer: str, within: str) -> Iterator[_Shape]:
        for item in entities:
            kind = item.dxftype()
            name = item.dxf.get("layer", "0") if item.dxf.is_supported("layer") else "0"
            name = block_layer if name == "0" else name  # as CAD programs show it
            handle = item.dxf.handle or within
            entity = self.parts.entity(kind, f"#{handle} on {decode_dxf_unicode(name)}", self.path)
            if kind == "INSERT":
                yield from self._block(item, entity, name, handle)
            elif kind in _NOTES:
                entity.skip("text or other annotation")
            elif layer := self._usable_layer(entity, name):
                if kind in CURVES and not (kind == "POLYLINE" and item.get_mode().endswith("Mesh")):
                    yield _Shape(entity, layer, self._pieces(item))
                else:
                    self._lose(entity, "only lines, arcs, polylines, ellipses and splines are read")

    def _block(self, insert: Any, entity: Entity, layer_name: str, handle: str) -> Iterator[_Shape]:
        block = insert.block()
        if block is None or block.block_record.is_xref:
            self._lose(entity, "its block is missing, or is in another file")
            return
        profile = profile_in(insert.dxf.name)
        layer = self._usable_layer(entity, layer_name, profile) if profile else None
        if profile is None:
            entity.reason = "a block, whose entities are counted one by one"

        def not_copied(item: Any, _: str) -> None:
            self._lose(
                self.parts.entity(item.dxftype(), f"in #{handle}", self.path), "it cannot be moved into place"
            )

        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            inner = copy.virtual_entities(skipped_entity_callback=not_copied)
            if profile is None:
                yield from self.shapes(inner, layer_name, handle)
            elif layer:
                drawn = [
                    point
                    for item in inner
                    if item.dxftype() in CURVES
                    for p in self._pieces(item)
                    for point in p
                ]
                yield _Shape(
                    entity, layer, [[copy.ocs().to_wcs(copy.dxf.insert).xyz, *drawn]], is_symbol=True
                )

    def _pieces(self, item: Any) -> list[list[Xyz]]:
        pieces = []
        for piece in curve_points(item, self.millimetres):
            pieces.append(piece)
            self._points += len(piece)
            if self._points > _MOST_POINTS:
                raise InputError(f"the lines have more points than the limit of {_MOST_POINTS:,}", self.path)
        return pieces

    def _usable_layer(self, entity: Entity, name: str, profile: str | None = None) -> Layer | None:
        if (name, profile) not in self._layers:
            self._layers[name, profile] = self._read_layer(name, profile)
        layer = self._layers[name, profile]
        if layer is None:
            entity.skip(_NO_SCANTLINGS)
            self.unused.add(decode_dxf_unicode(name))
        elif name.lower() in self._hidden:
            self._lose(entity, "its layer is off or frozen")
            return None
        return layer

    def _read_layer(self, name: str, profile: str | None) -> Layer | None:
        """From its description, so that a drawing can keep its layers' names, or else from its name."""
        description = self.drawing.layers.get(name).description if name in self.drawing.layers else ""
        name = decode_dxf_unicode(name)
        try:
            if description and (described := read_layer(decode_dxf_unicode(description), profile)):
                return Layer(described.panel or name, described.holds, described.join_tolerance)
            return read_layer(name, profile)
        except InputError as error:
            raise InputError(f"layer '{name}': {error.cause}", self.path) from None

    def _lose(self, entity: Entity, reason: str) -> None:
        self.lost.setdefault(reason, []).append(entity)


def _add_shapes(shapes: list[_Shape], unit: str | None, parts: Parts, path: Path) -> None:
    every = np.array([point for shape in shapes for piece in shape.pieces for point in piece]).reshape(-1, 3)
    if not every.size or not (np.abs(every) < 1e12).all():
        raise InputError("the lines have no points, or a coordinate that is not a number", path)
    extents = np.ptp(every, axis=0)
    if unit is None:
        unit = "m" if extents.max() < 150 else "mm"
        parts.warnings.append(
            f"The drawing has no unit. It is {extents.max():g} across, taken as {unit}: if not, give --unit."
        )
    scale = UNITS[unit]
    # A plan view, or a section left where it stood in a model of the ship.
    flat = [axis for axis in (2, 0, 1) if extents[axis] * scale <= JOINED]
    if not flat:
        parts.warnings.append(
            "The lines are not in one plane. They are read as seen along the drawing's z axis."
        )
    across, up = (axis for axis in range(3) if axis != (flat or [2])[0])
    for shape in shapes:
        pieces = [[complex(p[across], p[up]) * scale for p in piece] for piece in shape.pieces]
        if isinstance(shape.layer.holds, Plating):
            for piece in pieces:
                parts.add_plating(shape.entity, shape.layer.panel, piece, shape.layer.holds)
            if not any(len(piece) > 1 for piece in pieces):
                shape.entity.skip("it has no length")
            parts.join_tolerance = shape.layer.join_tolerance or parts.join_tolerance
        else:
            _add_bar(shape, [point for piece in pieces for point in piece], parts)


def _add_bar(shape: _Shape, points: list[Point], parts: Parts) -> None:
    assert not isinstance(shape.layer.holds, Plating)
    points = [point for n, point in enumerate(points) if n == 0 or abs(point - points[n - 1]) > 1e-6]
    if len(points) < 2:
        parts.leave_out([shape.entity], "it has no length, so it shows no direction for the web")
        return
    toe, drawn = points[0], () if shape.is_symbol else tuple(points)
    web = max((point - toe for point in points), key=abs) if shape.is_symbol else points[1] - toe
    parts.add_bar(Bar(shape.entity, shape.layer.panel, toe, web, shape.layer.holds, drawn))
