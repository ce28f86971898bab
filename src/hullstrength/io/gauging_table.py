"""Reading a table of measured thicknesses, as a gauging firm's spreadsheet has them."""

import hashlib
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from hullstrength.errors import InputError, first_few
from hullstrength.io.sheets.cells import BLANKS
from hullstrength.io.sheets.header import Headings, folded
from hullstrength.io.sheets.reader import Column, Table, read_table
from hullstrength.io.sheets.source import MissingColumnsError, find_table
from hullstrength.section.gauging.applying import gauged_section
from hullstrength.section.gauging.gauged import GaugedSection, Gaugings
from hullstrength.section.gauging.readings import Reading, Side
from hullstrength.section.model import Section, require_section

MAX_READINGS = 100_000  # rows
_MOST_IN_A_ROW = 12
_TEXTS = {
    "member": ("panel", "structural member", "structure", "element"),
    "strake": ("strake no", "strake position"),
    "stiffener": ("longitudinal", "stiffener no", "longitudinal no"),
    "label": ("plate", "plate no", "no or letter"),
    "id": ("item", "item no", "no"),
    "description": (),
    "frame": ("frame no", "fr"),
    "part": ("type", "kind"),
    "side": ("p/s",),
    "remarks": ("remark", "note", "notes", "comment", "comments"),
}
_SIZES = {
    "y_mm": (),
    "z_mm": (),
    "as_built_mm": ("as built thickness", "original", "original thickness", "org thk", "orig thk"),
    "allowed_loss_mm": ("allowable diminution", "max diminution", "max alwb dim", "max allowable diminution"),
    "renewal_thickness_mm": ("renewal", "renewal thk", "min thickness", "minimum thickness"),
}
_SIDES = {
    "port": ("port", "p", "ps", "portside"),
    "starboard": ("starboard", "s", "stbd", "sb", "stb", "starboardside"),
    "centre": ("centre", "center", "c", "cl", "centreline", "centerline"),
    "both": ("both", "pands", "portandstarboard"),
}
_PARTS = {
    "plate": ("plate", "plating", "strake", "pl"),
    "web": ("web", "stiffener", "longitudinal", "w", "stiffenerweb"),
    "flange": ("flange", "faceplate", "face", "f", "stiffenerflange"),
}


def _reading_columns(stem: str, words: tuple[str, ...], alone: tuple[str, ...] = ()) -> list[Column]:
    """One column, which may also be headed as in `alone`, and those numbered from 1."""
    numbered = [
        Column(f"{stem}_{n}_mm", required=False, aliases=tuple(f"{word} {n}" for word in words))
        for n in range(1, _MOST_IN_A_ROW + 1)
    ]
    return [Column(f"{stem}_mm", required=False, aliases=(*words, *alone)), *numbered]


def _of_a_side(side: str, *short: str) -> list[Column]:
    words = ("gauged", "measured", "thickness", "reading")
    return _reading_columns(side, short, tuple(f"{word} {name}" for word in words for name in (side, *short)))


# By the side that the column gives, if it gives one.
_READINGS: dict[Side | None, list[Column]] = {
    None: _reading_columns(
        "thickness",
        ("reading", "gauged", "measured", "t"),
        ("gauged thickness", "measured thickness", "gauged thk"),
    ),
    "port": _of_a_side("port", "p"),
    "starboard": _of_a_side("starboard", "stbd", "s"),
}
_COLUMNS = [
    *(Column(name, "text", required=False, aliases=aliases) for name, aliases in _TEXTS.items()),
    *(Column(name, required=False, aliases=aliases) for name, aliases in _SIZES.items()),
    *(column for columns in _READINGS.values() for column in columns),
]


def apply_gaugings(section: Section, table: str | PathLike[str]) -> Section:
    """The section as gauged: each strake and stiffener has the `loss` that the table's readings show.

    Any analysis takes the result. A reading that matches no member is named in the warnings of each.
    """
    require_section(section)
    if isinstance(section, GaugedSection):
        raise InputError("this section is gauged already: put all its readings in one table", table)
    found = _read(Path(table))
    found.refuse_problems()
    readings = [reading for row in range(len(found)) for reading in _readings(found, row)]
    if not readings:
        raise InputError("the table has no readings", table)
    findings = list(found.findings)
    if empty := sorted(set(found.lines.tolist()) - {reading.line for reading in readings}):
        findings.append(f"{found.path.name}: these lines have no reading: {first_few(empty, 30)}.")
    digest = hashlib.sha256(found.path.read_bytes()).hexdigest()
    return gauged_section(section, readings, Gaugings(str(table), digest, findings=tuple(findings)))


def _read(path: Path) -> Table:
    """A sheet is the table only if it has readings, so that a cover sheet is passed over."""
    for column in [column for columns in _READINGS.values() for column in columns[:2]]:
        try:
            source = find_table(path, Headings([replace(column, required=True)]), None)
        except MissingColumnsError:
            continue
        table = read_table(path, _COLUMNS, source.sheet, max_rows=MAX_READINGS)
        other_sheets = [text for text in source.findings if f"sheet '{source.sheet}'" in str(text)]
        return replace(table, findings=tuple(dict.fromkeys([*other_sheets, *table.findings])))
    raise InputError(
        "found no column of readings. Head it thickness_mm; or reading_1_mm, reading_2_mm and so on; "
        "or port_mm and starboard_mm. Beside it, give the `member`, or y_mm and z_mm",
        path,
    )


def _readings(table: Table, row: int) -> Iterator[Reading]:
    """One for each side that the row has readings of."""

    def text(name: str) -> str:
        typed = table.texts(name)[row] if table.has(name) else ""
        return "" if typed.casefold() in BLANKS else typed

    def size(name: str, *, signed: bool = False) -> float | None:
        value = float(table.numbers(name)[row]) if table.has(name) else math.nan
        if not signed and (value <= 0 or value > 1000):
            hint = " Leave the cell blank where nothing was measured." if value == 0 else ""
            raise table.error(row, f"{name.removesuffix('_mm')}: {value:g} mm is no thickness.{hint}")
        return None if math.isnan(value) else value

    typed_side = _word(table, row, "side", text("side").replace("&", "and").replace("/", "and"), _SIDES)
    for side, columns in _READINGS.items():
        thicknesses = tuple(value for column in columns if (value := size(column.name)) is not None)
        if thicknesses and side and typed_side not in (None, "both", "centre", side):
            raise table.error(row, f"the side is {typed_side}, but there is a {side} reading")
        if thicknesses:
            y = size("y_mm", signed=True)
            yield Reading(
                line=int(table.lines[row]),
                thicknesses=thicknesses,
                member=text("member") or text("description"),
                strake=text("strake"),
                stiffener=text("stiffener"),
                label=text("label") or text("id"),
                frame=text("frame"),
                part=_word(table, row, "part", text("part"), _PARTS),
                side=side or typed_side,
                y=abs(y) if y and side else y,
                z=size("z_mm", signed=True),
                as_built=size("as_built_mm"),
                allowed_loss=size("allowed_loss_mm"),
                renewal_thickness=size("renewal_thickness_mm"),
            )


def _word(table: Table, row: int, column: str, typed: str, words: Mapping[str, tuple[str, ...]]) -> Any:
    if not typed:
        return None
    for word, spellings in words.items():
        if folded(typed) in spellings:
            return word
    raise table.error(row, f"{column}: '{typed[:40]}' is none of {', '.join(words)}")
