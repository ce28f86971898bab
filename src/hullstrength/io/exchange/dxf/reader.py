"""A section from a DXF drawing, whose layers or mapping file give the scantlings."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import shapely

from hullstrength.errors import InputError, first_few, suggestion
from hullstrength.findings import note, warning
from hullstrength.io.exchange.dxf.bars import add_bars
from hullstrength.io.exchange.dxf.faces import CROWDED
from hullstrength.io.exchange.dxf.file import open_drawing
from hullstrength.io.exchange.dxf.mapping import UnmappedError, draft
from hullstrength.io.exchange.dxf.meanings import Meanings
from hullstrength.io.exchange.dxf.placing import Placing, UnitSource, doubts_first
from hullstrength.io.exchange.dxf.plating import add_plating
from hullstrength.io.exchange.dxf.projection import Projection
from hullstrength.io.exchange.dxf.scale import header_unit
from hullstrength.io.exchange.dxf.sheet import UNITS, Box, Scale, Sheet
from hullstrength.io.exchange.dxf.strokes import Stroke, points_of
from hullstrength.io.exchange.dxf.walk import Drawn, Walk
from hullstrength.io.exchange.dxf.window import Window
from hullstrength.io.exchange.parts import MAX_COORDINATE, Parts, PlateScantlings, listed
from hullstrength.section.lines import Point
from hullstrength.section.members import as_points, extent

_NOT_SHOWN = "it is empty, or outside the boundary to which its block is clipped"
_OUTSIDE = "it is outside the window"
# Left alone, ezdxf's remarks on a drawing's tables would be printed among the results.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def read_dxf(
    path: Path, unit: str | None = None, mapping: Path | None = None, sheet: Sheet | None = None
) -> Parts:
    """`unit` takes the place of the drawing's own. A `mapping` that is not there yet is drafted."""
    parts, sheet = Parts(path.stem), sheet or Sheet()
    if unit and unit not in UNITS:
        raise InputError(f"unknown unit '{unit[:20]}'. {suggestion(unit, UNITS)}")
    to_draft = mapping is not None and not mapping.exists()
    with _damage_explained(path):
        drawing = open_drawing(path)
        walk = Walk(drawing, path, Meanings(drawing, None if to_draft else mapping), parts)
        drawn = walk.drawn()
        _refuse_unmapped(walk, drawn, to_draft)
        drawn = _without_dashed(drawn, walk)
        stated = unit or header_unit(drawing.units, path)
        scale = Scale(stated or "mm", sheet.scale or 1.0)
        projection = Projection(drawn, scale.millimetres, path)
        source: UnitSource = "option" if unit else "header" if stated else "guess"
        placing = Placing(path, sheet, scale, projection.texts(walk.texts), source)
        if stated is None:
            placing = placing.with_guessed_unit(projection.strokes, parts)
            projection = Projection(drawn, placing.scale.millimetres, path)
    shown = {stroke.entity for stroke in projection.strokes}
    walk.lost[_NOT_SHOWN] += [each.entity for each in drawn if each.entity not in shown]
    if not projection.is_plane:
        text = "The lines are not in one plane. They are read as seen along the drawing's z axis."
        parts.findings.append(warning("drawing-not-plane", text))
    origin, millimetres = sheet.origin or 0j, placing.scale.millimetres
    parts.length_unit = placing.scale.length_unit
    with doubts_first(parts):
        strokes = placing.section(projection.strokes, parts)
        _add_steel([stroke.placed(origin, millimetres) for stroke in strokes], parts, path)
    if sheet.window:
        Window(Box(*((corner - origin) * millimetres for corner in sheet.window))).trim(parts)
        strokes = Window(sheet.window).inside(strokes)
        _skip_outside(Window(sheet.window), strokes, projection, walk)
    _report(walk)
    parts.unread += [
        tuple((point - origin) * millimetres for point in line)
        for line in _among([line for item in walk.unread for line in projection.lines(item)], strokes)
    ]
    return parts


def _add_steel(strokes: list[Stroke], parts: Parts, path: Path) -> None:
    if np.abs(points_of(strokes)).max() >= MAX_COORDINATE:
        raise InputError("the steel lies over 1,000 km from the origin", path)
    try:
        add_plating([stroke for stroke in strokes if stroke.plating], parts)
        add_bars([stroke for stroke in strokes if not stroke.plating], parts)
    except InputError as error:
        raise error if error.file else InputError(CROWDED, path) from None
    parts.join_tolerance = max((stroke.layer.join_tolerance or 0 for stroke in strokes), default=0) or None


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # ezdxf raises many kinds for a damaged file
        raise InputError(f"this is not a sound DXF file: {str(error).strip()[:150]}", path) from None


def _some(names: Iterable[str]) -> str:
    return first_few((f"'{name}'" for name in sorted(set(names))), 12)


def _refuse_unmapped(walk: Walk, drawn: list[Drawn], to_draft: bool) -> None:
    meanings = walk.meanings
    if to_draft:
        cause = "the mapping file is not there yet"
    elif meanings.faults:
        cause = "layer '{}': {}".format(*next(iter(meanings.faults.items())))
    elif any(isinstance(each.layer.holds, PlateScantlings) for each in drawn):
        return
    elif meanings.mapping:
        cause = (
            f"{meanings.mapping.path.name} makes no line plating: give a layer its thickness_mm and material. "
            f"The lines are on: {_some(walk.unused.values()) or 'no layer'}"
        )
    else:
        cause = (
            "no line in model space is on a layer that gives a thickness, as 'PL18 AH36 deck' does. "
            f"The lines are on: {_some(walk.unused.values()) or 'no layer that shows'}"
        )
    if not walk.found:
        hidden = " that is not off, frozen or invisible" if walk.lost else ". Is the section in a layout?"
        raise InputError(f"model space has no line{hidden}", walk.path)
    error = UnmappedError(cause, walk.path)
    notes = {name: f"If left blank it is read as {read}" for name, read in meanings.read_as.items()}
    notes |= {name: f"Its name cannot be read: {fault}" for name, fault in meanings.faults.items()}
    error.draft = draft(walk.found, notes)
    raise error


def _without_dashed(drawn: list[Drawn], walk: Walk) -> list[Drawn]:
    """Among full lines, a dashed one is a centre line, or shows what lies beyond the section."""
    full = {each.layer for each in drawn if not each.is_dashed}
    kept = []
    for each in drawn:
        if each.is_dashed and each.layer in full:
            walk.lost["it is dashed, among full lines of its layer"].append(each.entity)
            walk.unread.append(each.item)
        else:
            kept.append(each)
    return kept


def _report(walk: Walk) -> None:
    parts, meanings = walk.parts, walk.meanings
    if meanings.mapping:
        parts.findings += [*meanings.mapping.findings, *meanings.mapping.unmet()]
    if walk.unused:
        parts.findings.append(
            warning(
                "drawing-layer-unread",
                f"Layers that give no thickness or profile are not read: {_some(walk.unused.values())}. "
                "A mapping file (--mapping) can give them scantlings, or skip them.",
            )
        )
    if meanings.old_decimals:
        read = [f"'{name}' as '{plain}'" for name, plain in meanings.old_decimals.items()]
        parts.findings.append(
            warning(
                "drawing-layer-decimal",
                f"Old versions of DXF allow no point or plus in a name, so read {', '.join(read[:12])}.",
            )
        )
    if walk.shown_though_off:
        parts.findings.append(
            warning(
                "drawing-layer-off",
                f"The layer of {listed(walk.shown_though_off)} is off, but its lines are on other layers, so they "
                "show and are read. To leave them out, freeze the layer.",
            )
        )
    for reason, entities in walk.lost.items():
        parts.leave_out(entities, reason)


def _skip_outside(window: Window, kept: list[Stroke], projection: Projection, walk: Walk) -> None:
    """Whatever it is, nothing else is then said of it."""
    steel = dict.fromkeys(stroke.entity for stroke in projection.strokes)
    inside = {stroke.entity for stroke in kept if stroke.entity.outcome != "read"}
    inside |= {segment.entity for segment in walk.parts.segments} | {bar.entity for bar in walk.parts.bars}
    outside = [entity for entity in steel if entity not in inside]
    if outside:
        text = f"Steel outside the window is not read: {listed(outside)}."
        walk.parts.findings.append(note("drawing-outside-window", text))
    for entity, item in walk.items.items():
        is_placed = entity not in steel and entity.kind != "INSERT"  # a block may lie far from its base point
        if is_placed and (lines := projection.lines(item)) and not any(map(window.meets, lines)):
            outside.append(entity)
    for entity in outside:
        entity.skip(_OUTSIDE)
        walk.unused.pop(entity, None)
    for entities in walk.lost.values():
        entities[:] = [entity for entity in entities if entity.reason != _OUTSIDE]


def _among(lines: list[list[Point]], steel: list[Stroke]) -> list[list[Point]]:
    """For the picture: the lines that lie where the steel does, and so are not the sheet's frame."""
    points = points_of(steel)
    near = Box.round(points).widened(extent(points) / 10).polygon
    return [line for line in lines if shapely.covers(near, as_points(np.array(line))).all()]
