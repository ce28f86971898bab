"""A section from a DXF drawing, whose layers or mapping file give the scantlings."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from hullstrength.arrays import Array
from hullstrength.errors import InputError, first_few
from hullstrength.findings import warning
from hullstrength.io.exchange.dxf.bars import add_bars
from hullstrength.io.exchange.dxf.curves import FILLS, curve_points, drawn_width
from hullstrength.io.exchange.dxf.faces import CROWDED
from hullstrength.io.exchange.dxf.file import open_drawing
from hullstrength.io.exchange.dxf.mapping import UnmappedError, draft
from hullstrength.io.exchange.dxf.meanings import Meanings
from hullstrength.io.exchange.dxf.plating import add_plating
from hullstrength.io.exchange.dxf.splines import Xyz
from hullstrength.io.exchange.dxf.strokes import Stroke
from hullstrength.io.exchange.dxf.units import UNITS, check_unit, guessed_unit, header_unit
from hullstrength.io.exchange.dxf.walk import Clip, Drawn, Walk
from hullstrength.io.exchange.parts import (
    JOINED,
    MAX_COORDINATE,
    MAX_SEGMENTS,
    Parts,
    PlateScantlings,
    listed,
)
from hullstrength.section.lines import place

_MOST_POINTS = 5 * MAX_SEGMENTS
# Left alone, ezdxf's remarks on a drawing's tables would be printed among the results.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def read_dxf(path: Path, unit: str | None = None, mapping: Path | None = None) -> Parts:
    """`unit` takes the place of the drawing's own. A `mapping` that is not there yet is drafted."""
    parts = Parts(path.stem)
    to_draft = mapping is not None and not mapping.exists()
    with _damage_explained(path):
        drawing = open_drawing(path)
        walk = Walk(drawing, path, Meanings(drawing, None if to_draft else mapping), parts)
        drawn = walk.drawn()
        _refuse_unmapped(walk, drawn, to_draft)
        drawn = _without_dashed(drawn, walk)
        stated = unit or header_unit(drawing.units, path)
        if stated is None:
            guess, guessed = guessed_unit(_strokes(drawn, [], 1.0, Parts(""), path))
            parts.findings.append(guessed)
        parts.length_unit = "m" if (stated or guess) == "m" else "mm"
        strokes = _strokes(drawn, walk.unread, UNITS[stated or guess], parts, path)
    if stated:
        parts.findings += check_unit(strokes, stated, unit is not None, path)
    _report(walk)
    try:
        add_plating([stroke for stroke in strokes if isinstance(stroke.layer.holds, PlateScantlings)], parts)
        add_bars([stroke for stroke in strokes if not isinstance(stroke.layer.holds, PlateScantlings)], parts)
    except InputError as error:
        raise error if error.file else InputError(CROWDED, path) from None
    parts.join_tolerance = max((stroke.layer.join_tolerance or 0 for stroke in strokes), default=0) or None
    _check_origin(parts)
    return parts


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
    return first_few((f"'{name}'" for name in sorted(names)), 12)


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
            f"The lines are on: {_some(walk.unused) or 'no layer'}"
        )
    else:
        cause = (
            "no line in model space is on a layer that gives a thickness, as 'PL18 AH36 deck' does. "
            f"The lines are on: {_some(walk.unused) or 'no layer that shows'}"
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
                f"Layers that give no thickness or profile are not read: {_some(walk.unused)}. "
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


def _strokes(
    drawn: list[Drawn], unread: list[Any], millimetres: float, parts: Parts, path: Path
) -> list[Stroke]:
    pieces: list[tuple[Drawn, list[Xyz]]] = []
    count = segments = 0
    for each in drawn:
        for piece in curve_points(each.item, millimetres):
            count += len(piece)
            segments += len(piece) - 1 if isinstance(each.layer.holds, PlateScantlings) else 0
            if segments > MAX_SEGMENTS:
                raise InputError(f"there are more plate segments than the limit of {MAX_SEGMENTS:,}", path)
            if count > _MOST_POINTS:
                raise InputError(f"the lines have more points than the limit of {_MOST_POINTS:,}", path)
            pieces += [(each, part) for part in _clipped(piece, each.clips)]
    shown = {each.entity for each, _ in pieces}
    gone = (each.entity for each in drawn if each.entity not in shown)
    parts.leave_out(gone, "it is empty, or outside the boundary to which its block is clipped")
    bases = [each.symbol.base for each, _ in pieces if each.symbol]
    every = np.array([point for _, piece in pieces for point in piece]).reshape(-1, 3) * millimetres
    if not every.size or not (np.abs([*bases, np.abs(every).max(axis=0)]) < MAX_COORDINATE).all():
        raise InputError("the lines have no points, or a coordinate that is no number or over 1,000 km", path)
    # A plan view, or a section left where it stood in a model of the ship.
    flat = [
        axis for axis in (2, 0, 1) if np.ptp(every[:, axis]) <= min(JOINED, np.ptp(every, axis=0).max() / 100)
    ]
    if not flat:
        parts.findings.append(
            warning(
                "drawing-not-plane",
                "The lines are not in one plane. They are read as seen along the drawing's z axis.",
            )
        )
    across, up = (axis for axis in range(3) if axis != (flat or [2])[0])

    def in_plane(point: Xyz) -> complex:
        return complex(point[across], point[up]) * millimetres

    parts.unread += [tuple(map(in_plane, piece)) for piece in _among(unread, every, millimetres)]
    return [
        Stroke(
            each.entity,
            each.layer,
            [in_plane(point) for point in piece],
            width=drawn_width(each.item) * millimetres if each.layer.measured else 0.0,
            is_fill=each.item.dxftype() in FILLS,
            symbol=each.symbol,
            base=in_plane(each.symbol.base) if each.symbol else 0j,
        )
        for each, piece in pieces
    ]


def _among(items: list[Any], steel: Array, millimetres: float) -> Iterator[list[Xyz]]:
    """For the picture: the lines that lie where the steel does, and so are not the sheet's frame."""
    margin = np.ptp(steel, axis=0).max() / 10
    low, high = steel.min(axis=0) - margin, steel.max(axis=0) + margin
    for item in items:
        with suppress(Exception):  # a fault in a line that is not read refuses nothing
            for piece in curve_points(item, millimetres):
                points = np.array(piece) * millimetres
                if ((low <= points) & (points <= high)).all():
                    yield piece


def _clipped(piece: list[Xyz], clips: tuple[Clip, ...]) -> list[list[Xyz]]:
    if not clips or len(piece) < 2:
        return [piece]
    shown: shapely.Geometry = shapely.LineString(piece)
    for clip in clips:
        shown = (shapely.difference if clip.inverted else shapely.intersection)(shown, clip.boundary)
    lines = [
        part for part in shapely.get_parts(shown) if isinstance(part, shapely.LineString) and part.length
    ]
    return [[(x, y, piece[0][2]) for x, y, *_ in line.coords] for line in lines]


def _check_origin(parts: Parts) -> None:
    if not parts.segments:
        return
    ends = np.array([(segment.start, segment.end) for segment in parts.segments]).ravel()
    slack = max(np.ptp(ends.real), np.ptp(ends.imag)) / 2
    if max(ends.real.min(), -ends.real.max(), ends.imag.min(), -ends.imag.max()) > slack:
        foot = complex((ends.real.min() + ends.real.max()) / 2, ends.imag.min())
        parts.findings.append(
            warning(
                "drawing-off-origin",
                f"The middle of the section's bottom is at {place(foot, parts.length_unit)}, far from the "
                "drawing's origin. Symmetry and the rules need the centreline at y = 0 and the baseline at "
                "z = 0: move it in the drawing.",
            )
        )
