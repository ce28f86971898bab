"""Going through model space and its blocks, to find the entities that show and that give steel."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import shapely
from ezdxf.document import Drawing
from ezdxf.dynblkhelper import get_dynamic_block_definition
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.xclip import XClip

from hullstrength.errors import InputError
from hullstrength.io.exchange.dxf.curves import CURVES, FILLS, is_readable
from hullstrength.io.exchange.dxf.layers import Layer, profile_in
from hullstrength.io.exchange.dxf.mapping import Marking
from hullstrength.io.exchange.dxf.meanings import NO_SCANTLINGS, Meanings
from hullstrength.io.exchange.dxf.strokes import Symbol
from hullstrength.io.exchange.parts import Entity, Parts

_TEXTS = ("TEXT", "MTEXT", "ATTRIB")
_NOTES = (
    *_TEXTS, "ATTDEF", "DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "POINT",
    "VIEWPORT", "TOLERANCE", "WIPEOUT", "ACAD_TABLE",
)  # fmt: skip
_COLOURS = {1: "red", 2: "yellow", 3: "green", 4: "cyan", 5: "blue", 6: "magenta", 7: "white"}
_BY_BLOCK, _BY_LAYER = 0, 256
_MOST_UNREAD = 2000
_LAYER_HIDDEN = "its layer is off or frozen"


@dataclass(frozen=True)
class Clip:
    """A block reference shows only what is inside its boundary or, if inverted, outside it."""

    boundary: shapely.Geometry
    inverted: bool


@dataclass(frozen=True)
class Drawn:
    entity: Entity
    item: Any
    layer: Layer
    is_dashed: bool
    clips: tuple[Clip, ...]
    symbol: Symbol | None


@dataclass(frozen=True)
class _Holder:
    """What a block reference hands down to its entities."""

    layer: str = "0"
    handle: str = ""
    block: str = ""
    colour: str = ""
    hidden: str = ""  # the reason
    clips: tuple[Clip, ...] = ()
    stiffener: tuple[Entity, Layer, Symbol] | None = None


class Walk:
    def __init__(self, drawing: Drawing, path: Path, meanings: Meanings, parts: Parts) -> None:
        self.drawing, self.path, self.meanings, self.parts = drawing, path, meanings, parts
        self.found: dict[Marking, Counter[str]] = defaultdict(Counter)
        self.unused: dict[Entity, str] = {}  # with their layers
        self.lost: dict[str, list[Entity]] = defaultdict(list)
        self.shown_though_off: list[Entity] = []
        self.unread: list[Any] = []  # lines that the user may have meant as steel
        self.items: dict[Entity, Any] = {}
        self.texts: list[Any] = []  # those that show
        self._layers = {decode_dxf_unicode(layer.dxf.name).lower(): layer for layer in drawing.layers}
        self._dashed = {kind.dxf.name.lower() for kind in drawing.linetypes if _has_gaps(kind)}

    def drawn(self) -> list[Drawn]:
        return list(self._through(self.drawing.modelspace(), _Holder()))

    def _through(self, items: Iterable[Any], holder: _Holder) -> Iterator[Drawn]:
        for item in items:
            kind, name = item.dxftype(), decode_dxf_unicode(_attribute(item, "layer", "0"))
            name = holder.layer if name == "0" else name  # as CAD programs show it
            here = replace(holder, layer=name, handle=item.dxf.handle or holder.handle)
            here = replace(
                here, colour=self._colour(item, here), hidden=holder.hidden or self._hidden(item, name)
            )
            if holder.stiffener:
                yield from self._of_symbol(item, here)
                continue
            entity = self.parts.entity(kind, f"#{here.handle} on {name}", self.path)
            self.items[entity] = item
            if not here.hidden:
                self.texts += item.attribs if kind == "INSERT" else [item] * (kind in _TEXTS)
            if kind == "INSERT":
                yield from self._block(item, entity, here)
            elif kind in _NOTES:
                entity.skip("text or other annotation")
            elif not (layer := self._layer(entity, here)):
                could_count = entity.outcome != "skipped" or entity.reason == NO_SCANTLINGS
                if could_count and kind in CURVES and is_readable(item) and len(self.unread) < _MOST_UNREAD:
                    self.unread.append(item)
            else:
                if is_readable(item):
                    yield Drawn(
                        entity,
                        item,
                        layer,
                        is_dashed=self._is_dashed(item, name),
                        clips=here.clips,
                        symbol=None,
                    )
                else:
                    self.lost["only lines, arcs, polylines, ellipses, splines and fills are read"].append(
                        entity
                    )

    def _of_symbol(self, item: Any, here: _Holder) -> Iterator[Drawn]:
        assert here.stiffener
        entity, layer, symbol = here.stiffener
        if item.dxftype() == "INSERT" and item.block() is not None:
            for _, inner in self._copies(item, here):
                yield from self._through(inner, here)
        elif is_readable(item) and not here.hidden:
            yield Drawn(entity, item, layer, is_dashed=False, clips=here.clips, symbol=symbol)

    def _block(self, insert: Any, entity: Entity, here: _Holder) -> Iterator[Drawn]:
        block = insert.block()
        if block is None or block.block_record.is_xref:
            self.lost["its block is missing, or is in another file"].append(entity)
            return
        # A dynamic block's copies are anonymous.
        dynamic = get_dynamic_block_definition(insert, self.drawing)
        name = decode_dxf_unicode(block.name if dynamic is None else dynamic.name)
        here = replace(
            here, block=here.block if name.startswith("*") else name, clips=here.clips + _clips(insert)
        )
        profile = self._profile(insert, name, here)
        if profile is None and not self.meanings.is_symbol(Marking(here.layer, name)):
            entity.reason = "a block, whose entities are counted one by one"
            for _, inner in self._copies(insert, here):
                for drawn in self._through(inner, here):
                    if self._is_off(here.layer) and entity not in self.shown_though_off[-1:]:
                        self.shown_though_off.append(entity)
                    yield drawn
            return
        here = replace(here, hidden=here.hidden or (_LAYER_HIDDEN if self._is_off(here.layer) else ""))
        if layer := self._layer(entity, here, profile):
            shows = False
            for copy, inner in self._copies(insert, here):
                symbol = Symbol(copy.ocs().to_wcs(copy.dxf.insert).xyz)
                for drawn in self._through(inner, replace(here, stiffener=(entity, layer, symbol))):
                    shows = True
                    yield drawn
            if not shows:
                self.lost["its block has no line that shows"].append(entity)

    def _profile(self, insert: Any, name: str, here: _Holder) -> str | None:
        """From the block's name, or else from an attribute that holds nothing but a profile."""
        try:
            if profile := profile_in(name):
                self.meanings.note_decimals(name)
                return profile
            texts = (decode_dxf_unicode(attribute.dxf.text) for attribute in insert.attribs)
            named = {profile for text in texts if (profile := profile_in(text, alone=True))}
        except InputError as error:
            place = Marking(here.layer, name)
            if not (here.hidden or (self.meanings.mapping and self.meanings.mapping.has_block(place))):
                self.meanings.faults.setdefault(here.layer, f"block '{name}': {error.cause}")
            return None
        return named.pop() if len(named) == 1 else None

    def _copies(self, insert: Any, here: _Holder) -> Iterator[tuple[Any, Iterable[Any]]]:
        def not_copied(item: Any, _: str) -> None:
            entity = self.parts.entity(item.dxftype(), f"in #{here.handle}", self.path)
            self.lost["it cannot be moved into place"].append(entity)

        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            yield copy, copy.virtual_entities(skipped_entity_callback=not_copied)

    def _layer(self, entity: Entity, here: _Holder, profile: str | None = None) -> Layer | None:
        place = Marking(here.layer, here.block, here.colour)
        if here.hidden:
            if self.meanings.could_be_steel(place, profile):
                self.lost[here.hidden].append(entity)
            else:
                entity.skip(here.hidden)
            return None
        self.found[place][entity.kind] += 1
        layer = self.meanings.of(place, profile)
        if isinstance(layer, Layer):
            return layer
        entity.skip(layer)
        if layer == NO_SCANTLINGS and entity.kind not in FILLS:
            self.unused[entity] = here.layer
        return None

    def _is_off(self, name: str) -> bool:
        return name.lower() in self._layers and bool(self._layers[name.lower()].is_off())

    def _hidden(self, item: Any, name: str) -> str:
        """Freezing a block reference's layer hides all of it. Turning it off hides what is on that layer."""
        if _attribute(item, "invisible", 0):
            return "it is invisible"
        frozen = name.lower() in self._layers and self._layers[name.lower()].is_frozen()
        return _LAYER_HIDDEN if frozen or (self._is_off(name) and item.dxftype() != "INSERT") else ""

    def _colour(self, item: Any, here: _Holder) -> str:
        if (true_colour := _attribute(item, "true_color", None)) is not None:
            return f"rgb {true_colour & 0xFFFFFF:06x}"
        number = _attribute(item, "color", _BY_LAYER)
        if number == _BY_BLOCK and here.colour:
            return here.colour
        return "by layer" if number in (_BY_BLOCK, _BY_LAYER) else _COLOURS.get(number, f"colour {number}")

    def _is_dashed(self, item: Any, name: str) -> bool:
        kind = _attribute(item, "linetype", "bylayer").lower()
        if kind == "bylayer" and name.lower() in self._layers:
            kind = self._layers[name.lower()].dxf.linetype.lower()
        return kind in self._dashed


def _attribute(item: Any, name: str, default: Any) -> Any:
    return item.dxf.get(name, default) if item.dxf.is_supported(name) else default


def _has_gaps(linetype: Any) -> bool:
    return any(tag.code == 49 and tag.value < 0 for tag in linetype.pattern_tags.tags)


def _clips(insert: Any) -> tuple[Clip, ...]:
    clip = XClip(insert)
    if not (clip.has_clipping_path and clip.is_clipping_enabled):
        return ()
    path = clip.get_wcs_clipping_path()
    boundary = shapely.Polygon([(point.x, point.y) for point in path.inner_polygon()])
    return (Clip(shapely.make_valid(boundary), path.is_inverted_clip),)
