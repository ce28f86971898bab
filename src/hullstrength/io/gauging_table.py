"""Reading a table of measured thicknesses, as a gauging firm's spreadsheet has them."""

import hashlib
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError, first_few
from hullstrength.findings import Finding, blocking, note, warning
from hullstrength.io.sheets.cells import BLANKS, Row, cell_text, is_number
from hullstrength.io.sheets.header import Headings, folded
from hullstrength.io.sheets.reader import Column, NoRowsError, Table, read_found
from hullstrength.io.sheets.remarks import is_pasted_row, is_plain_summary
from hullstrength.io.sheets.source import FoundTable, possible_tables, settled, too_many_rows
from hullstrength.io.sheets.unused import UnusedColumn, continue_table, rows_with_figures
from hullstrength.section.gauging.applying import gauged_section
from hullstrength.section.gauging.gauged import GaugedSection, Gaugings
from hullstrength.section.gauging.readings import Reading, Side, row_name
from hullstrength.section.model import Section, require_section

MAX_READINGS = 100_000  # rows
_MOST_IN_A_ROW = 12
_SUMMED_ROWS = 200  # above a total or a mean, among which its figures are looked for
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
    *(
        Column(name, required=False, aliases=aliases, takes_per_cent=name == "allowed_loss_mm")
        for name, aliases in _SIZES.items()
    ),
    *(column for columns in _READINGS.values() for column in columns),
]
_OF_READINGS = frozenset(column.name for columns in _READINGS.values() for column in columns)
# Words in folded headings that we do not know.
_LIMIT = re.compile(r"allow|alwb|limit|permi|renew|reject|max.*(?:dim|los|wast)|min.*th(?:ic)?k")
_THICKNESS = re.compile(r"gaug|gag|read|meas|thick|thk|port|sta?r?b|built|orig|^(?:fwd|forward|aft)")
_NO_READING = re.compile(
    r"dim|loss|wast|percent|pct|mean|average|avg|diff|reduc|addition|previous|date|year|report|length|width|"
    r"breadth|spacing|temp|^xm|(?:no|count|number)$|^(?:no|number)of"
)
_FRAME_TITLE = re.compile(
    r"(?<![a-z])(?:frames?|frs?)\b[ .:#]*(?:no|number)?[ .:#]*(-?\d[\w.+/-]*)", re.IGNORECASE
)
_ENDS_IN_FIGURE = re.compile(r"[ :=](\d+)([.,]\d+)?(?: ?mm)?$")
_THINNEST_WHOLE = 5  # mm. A smaller whole number after a name is rather its number, as in "deck 2"


def apply_gaugings(section: Section, table: str | PathLike[str]) -> Section:
    """The section as gauged: each strake and stiffener has the `loss` that the table's readings show.

    Any analysis takes the result. A reading that was dropped or cannot be right is a blocking finding of each.
    """
    require_section(section)
    if isinstance(section, GaugedSection):
        raise InputError("this section is gauged already: put all its readings in one table", table)
    path, readings = Path(table), list[Reading]()
    panels = {folded(name) for name in section.panel_names} - {""}
    tables, findings = _read(path, panels)
    for found in tables:
        rows = _Rows(found, panels, (found.sheet or "") if len(tables) > 1 else "")
        readings += rows.readings
        findings += [*found.findings, *(finding.within(path.name) for finding in rows.findings())]
    if not readings:
        raise InputError("the table has no readings", table)
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    return gauged_section(section, readings, Gaugings(str(table), digest, findings=tuple(findings)))


def _read(path: Path, panels: set[str]) -> tuple[list[Table], list[Finding]]:
    """Every sheet that has a column of readings, and what became of the others."""
    headings = Headings(_COLUMNS)
    sources = possible_tables(path, headings)
    if sources[0].sheet is None:
        sources = [max(sources, key=lambda source: (bool(source.names & _OF_READINGS), len(source.names)))]
    chosen = [source for source in sources if source.names & _OF_READINGS]
    if not chosen:
        raise InputError(
            "found no column of readings. Head it thickness_mm; or reading_1_mm, reading_2_mm and so on; "
            "or port_mm and starboard_mm. Beside it, give the `member`, or y_mm and z_mm",
            path,
        )
    tables, findings = list[Table](), list[Finding]()
    # A blank form is passed over, and so is a cover sheet that happens to say "Port".
    filled = [source for source in chosen if source.first_rows or len(source.names) > 1] or chosen
    for source in filled:
        try:
            table = read_found(path, settled(source, headings, path), _COLUMNS, _is_input, MAX_READINGS)
            table.refuse_problems()
            tables.append(table)
        except NoRowsError:
            if not tables and source is filled[-1]:
                raise
        except InputError as error:
            if not tables:
                raise
            cause = (
                f"{error.cause.removeprefix(f'sheet {source.sheet!r}: ')} (line {error.line or source.line})"
            )
            text = f"sheet '{source.sheet}' has readings that are not used: {cause}. Mend the sheet, or delete it."
            findings.append(blocking("sheet-unread", text))
        findings += _above_header(source, panels)
        if sum(map(len, tables)) > MAX_READINGS:
            raise too_many_rows(path, MAX_READINGS)
    for other in sources:
        if not any(other is source for source in filled) and rows_with_figures(other.top):
            findings.append(_passed_over(other, filled, tables[0], panels))
    return tables, [finding.within(path.name) for finding in findings]


def _above_header(source: FoundTable, panels: set[str]) -> Iterator[Finding]:
    lines = _naming_panels((row for row in source.top if row[0] < source.line), panels)
    if lines and not any(finding.code == "row-skipped" for finding in source.findings):
        rows = first_few((row_name(source.sheet or "", line) for line in lines), 8)
        text = (
            f"readings stand above the header, and are skipped: {rows}. Move them below it, or delete them."
        )
        yield blocking("row-skipped", text)


def _naming_panels(rows: Iterable[Row], panels: set[str]) -> list[int]:
    """The lines that have a panel's name in one cell, and a figure in another."""
    return [
        line
        for line, cells in rows_with_figures(rows)
        if any(folded(cell_text(cell)) in panels for cell in cells)
    ]


def _passed_over(other: FoundTable, read: list[FoundTable], table: Table, panels: set[str]) -> Finding:
    columns = {
        place: UnusedColumn(text) for place, text in enumerate(other.header) if place not in other.places
    }
    for place, column in columns.items():
        column.add(cell for _, cells in other.first_rows for cell in cells[place : place + 1])
    known = {name: table.numbers(name) for name in table.factors}
    has_inputs = other.names and any(
        column.figures and _is_input(column, known) for column in columns.values()
    )
    text = f"sheet '{other.sheet}' is not read, as it has no known heading of readings"
    if (
        has_inputs
        or _naming_panels(other.top, panels)
        or any(continue_table(other.top, each.first_rows, each.places) for each in read)
    ):
        advice = f"Head its columns as in sheet '{table.sheet}', or delete it"
        return blocking("sheet-unread", f"{text}, but it seems to hold some. {advice}.")
    return note("sheet-unused", f"{text}.")


def _is_input(column: UnusedColumn, known: Mapping[str, Array]) -> bool:
    """A limit or a reading, by its heading or by its figures. The forms' own diminutions are neither."""
    heading = folded(column.heading)
    if _LIMIT.search(heading):
        return not known.keys() & {"allowed_loss_mm", "renewal_thickness_mm"}
    if _NO_READING.search(heading):
        return False
    readings = np.concatenate([values[values > 0] for name, values in known.items() if name in _OF_READINGS])
    is_in_range = not readings.size or readings.min() / 2 <= median(column.figures) <= 1.5 * readings.max()
    has_tenths = not all(figure.is_integer() for figure in column.figures)
    # Whole numbers may count rows or members, but those would not all lie among the readings.
    is_alike = (
        bool(readings.size)
        and 0.6 * readings.min() <= min(column.figures) <= max(column.figures) <= 1.2 * readings.max()
    )
    return bool(
        _THICKNESS.search(heading) or is_alike or (is_in_range and (has_tenths or heading.endswith("mm")))
    )


class _Rows:
    """The readings of one sheet. A frame, in its column or in a title row, holds until the next."""

    def __init__(self, table: Table, panels: set[str], sheet: str) -> None:
        self.table, self.panels, self.sheet = table, panels, sheet
        self.reading_columns = sum(map(table.has, _OF_READINGS))
        self.readings: list[Reading] = []
        self.blank: list[int] = []  # lines
        self.summaries: list[int] = []
        self.misplaced: list[int] = []
        rows = {int(line): row for row, line in enumerate(table.lines)}
        members, frames = table.texts("member"), table.texts("frame")
        frame, title_line = "", 0
        for line in sorted(rows.keys() | table.titles.keys()):
            row = rows.get(line)
            if row is not None:
                frame = frame if frames[row].casefold() in BLANKS else frames[row]
                if found := list(_readings(table, row, sheet=sheet, frame=frame, title_line=title_line)):
                    self._add(row, found)
                    continue
            title = table.titles[line] if row is None else members[row]
            named = _FRAME_TITLE.search(title)
            if not named and self._is_reading(title):
                self.misplaced.append(line)
            elif named or (row is None and folded(title) not in self.panels):
                frame, title_line = named[1] if named else frame, line
            elif row is not None and (
                self._has_figure(row, _TEXTS.keys() - {"id", "frame"}) or self._is_remarked(row)
            ):
                self.misplaced.append(line)
            elif row is not None:
                self.blank.append(line)

    def _add(self, row: int, readings: list[Reading]) -> None:
        first = readings[0]
        if (
            is_plain_summary(first.member)
            and folded(first.member) not in self.panels
            and self._sums_up(first)
        ):
            self.summaries.append(first.line)
            return
        self.readings += readings
        has_gap = sum(len(reading.thicknesses) for reading in readings) < self.reading_columns
        if has_gap and self._has_figure(row, ("remarks",)):
            self.misplaced.append(first.line)

    def _is_reading(self, title: str) -> bool:
        """A name and its thickness in one cell."""
        figure = _ENDS_IN_FIGURE.search(title)
        if figure is None or folded(title) in self.panels:
            return False
        name = folded(title[: figure.start()])
        if figure[2]:
            return name.startswith(tuple(self.panels)) or bool(
                get_close_matches(name, self.panels, cutoff=0.7)
            )
        return name in self.panels and int(figure[1]) >= _THINNEST_WHOLE

    def _sums_up(self, summary: Reading) -> bool:
        """A mean is often rounded, or is of a few rows only, so that the table's reader cannot confirm it."""
        above = [thickness for reading in self.readings[-_SUMMED_ROWS:] for thickness in reading.thicknesses]
        if summary.has_position or not above or self.readings[0].line == self.readings[-1].line:
            return False
        if folded(summary.member).startswith(("mean", "av", "mittel")):
            return min(above) <= min(summary.thicknesses)
        return min(summary.thicknesses) >= min(above) + max(above)

    def _is_remarked(self, row: int) -> bool:
        """With a figure alone, whole or not."""
        return self.table.has("remarks") and is_number(self.table.texts("remarks")[row])

    def _has_figure(self, row: int, columns: Iterable[str]) -> bool:
        texts = (self.table.texts(name)[row] for name in columns if self.table.has(name))
        return any(is_pasted_row(text) or (is_number(text) and not text.isdigit()) for text in texts)

    def findings(self) -> Iterator[Finding]:
        blank, summaries, misplaced = (
            first_few((row_name(self.sheet, line) for line in lines), 30)
            for lines in (self.blank, self.summaries, self.misplaced)
        )
        if misplaced:
            text = f"these rows have a figure outside the columns of readings, which is not used: {misplaced}"
            yield blocking("row-skipped", f"{text}. Move the figure to its column, or delete it.")
        if blank:
            yield warning(
                "gauging-blank", f"these rows have no reading: {blank}. Fill in any that were measured."
            )
        if summaries:
            yield note("row-total", f"skipped as totals or summaries of other rows: {summaries}.")


def _readings(table: Table, row: int, *, sheet: str, frame: str, title_line: int) -> Iterator[Reading]:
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

    share = float(table.shares("allowed_loss_mm")[row]) if table.has("allowed_loss_mm") else math.nan
    if share <= 0 or share >= 1:
        raise table.error(row, f"allowed_loss: {100 * share:g} % is no limit of diminution")
    in_metres = 1000 in (table.factors.get("y_mm"), table.factors.get("z_mm"))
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
                sheet=sheet,
                title_line=title_line,
                member=text("member") or text("description"),
                strake=text("strake"),
                stiffener=text("stiffener"),
                label=text("label") or text("id"),
                frame=frame,
                part=_word(table, row, "part", text("part"), _PARTS),
                side=side or typed_side,
                y=abs(y) if y and side else y,
                z=size("z_mm", signed=True),
                as_built=size("as_built_mm"),
                allowed_loss=size("allowed_loss_mm"),
                allowed_share=None if math.isnan(share) else share,
                renewal_thickness=size("renewal_thickness_mm"),
                position_unit="m" if in_metres else "mm",
            )


def _word(table: Table, row: int, column: str, typed: str, words: Mapping[str, tuple[str, ...]]) -> Any:
    if not typed:
        return None
    for word, spellings in words.items():
        if folded(typed) in spellings:
            return word
    raise table.error(row, f"{column}: '{typed[:40]}' is none of {', '.join(words)}")
