"""Finding a table in a file: its sheet, its separator and its header."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise
from pathlib import Path

from hullstrength.errors import InputError, first_few, suggestion
from hullstrength.findings import Finding, blocking, note, warning
from hullstrength.io.sheets.cells import (
    BLANKS,
    Cell,
    Concealed,
    Merged,
    Row,
    cell_text,
    is_number,
    looks_mistyped,
)
from hullstrength.io.sheets.csv_rows import SEPARATORS, csv_rows
from hullstrength.io.sheets.header import CUSTOMARY_UNITS, Heading, Headings, nearest
from hullstrength.io.sheets.tiers import MAX_TIERED_COLUMNS, MAX_TIERS, Header, in_tiers, one_row, unit_named
from hullstrength.io.sheets.unused import continue_table, rows_with_figures
from hullstrength.io.text import decode, read_bytes

MAX_BYTES = 250_000_000
MAX_ROWS = 2_000_000
MAX_TITLE_ROWS = 100


class MissingColumnsError(InputError):
    """The file holds no table with the columns asked for. `found` counts the required ones that it has."""

    found = 0


@dataclass
class FoundTable:
    """A header and the rows below it."""

    rows: Iterator[Row]
    separator: str | None  # None in a workbook
    sheet: str | None = None
    line: int = 0
    header: list[str] = field(default_factory=list)
    places: dict[int, Heading] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    heading_rows: list[list[str]] = field(default_factory=list)  # as typed, to know them on a later page
    concealed: Concealed = field(default_factory=Concealed)
    top: list[Row] = field(default_factory=list)  # its first rows, with any titles and the header
    sheet_columns: Sequence[int] = ()  # the place of each column in the sheet, if the table has only some

    @property
    def names(self) -> set[str]:
        return {heading.column.name for heading in self.places.values()}

    @property
    def first_rows(self) -> list[Row]:
        """Those of `top` that are below the header and have figures."""
        return rows_with_figures(row for row in self.top if row[0] > self.line)

    def say(self, path: Path, finding: Finding) -> None:
        self.findings.append(finding.within(path.name + (f", sheet '{self.sheet}'" if self.sheet else "")))


def too_many_rows(path: Path, max_rows: int = MAX_ROWS) -> InputError:
    return InputError(f"the table has more rows than the limit of {max_rows:,}", path)


def possible_tables(path: Path, headings: Headings, sheet: str | None = None) -> list[FoundTable]:
    """One for each sheet of a workbook, or for each separator that a text table may have."""
    return [_with_header(source, headings, path) for source in _candidates(path, sheet)]


def find_table(path: Path, headings: Headings, sheet: str | None) -> FoundTable:
    required = {column.name for column in headings.columns if column.required}
    sources = possible_tables(path, headings, sheet)
    complete = [source for source in sources if source.places and required <= source.names]
    if not complete or complete[0].sheet is None:
        return settled(max(sources, key=lambda source: len(source.names)), headings, path)
    best = complete[0]
    others = [
        f"'{other.sheet}'"
        for other in sources
        if other is not best
        if (other.first_rows and 2 * len(required & other.names) > len(required))
        or continue_table(other.top, best.first_rows, best.places)
    ]
    if others:
        text = (
            f"{path.name}: read sheet '{best.sheet}', and not the like table in {first_few(others, 30)}. "
            "Put all the rows in one sheet and delete the others, or choose one with --sheet where the command has it."
        )
        best.findings.append(blocking("sheet-unread", text))
    return settled(best, headings, path)


def settled(source: FoundTable, headings: Headings, path: Path) -> FoundTable:
    """With its header checked and its units known, ready for its rows to be read."""
    _check_header(source, headings, path)
    _look_above_header(source, headings, path)
    _take_units(source, path)
    return source


def _candidates(path: Path, sheet: str | None) -> list[FoundTable]:
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"PK\x03\x04"):
        from hullstrength.io.sheets.xlsx_rows import Workbook

        book = Workbook(data, path)
        names = sorted(book.sheets, key=lambda name: name in book.hidden)
        if sheet is not None:
            names = [name for name in names if name.strip().casefold() == sheet.strip().casefold()]
        if not names:
            hint = f" '{sheet}'. {suggestion(sheet, book.sheets)}" if sheet else ""
            raise InputError(f"the workbook has no sheet{hint}", path)
        concealed = {name: Concealed() for name in names}
        return [
            FoundTable(book.rows(name, each), None, name, concealed=each) for name, each in concealed.items()
        ]
    text, findings = decode(data, path)
    if text.count("\n") > MAX_ROWS + MAX_TITLE_ROWS:
        raise too_many_rows(path)
    del data
    data = text.encode()
    return [FoundTable(csv_rows(data, mark, path), mark, findings=list(findings)) for mark in SEPARATORS]


def _with_header(source: FoundTable, headings: Headings, path: Path) -> FoundTable:
    """Move to the row, or the tiers of rows, that name the most columns: a title may well name one or two."""
    top: list[Row] = []
    failure: Iterator[Row] = iter(())
    try:
        top.extend(islice((row for row in source.rows if any(row[1])), MAX_TITLE_ROWS + 1))
    except InputError as error:
        if source.separator is None:
            raise
        failure = _raising(error)  # it matters only if this separator is the file's
    rows = [cells for _, cells in top]
    first, last, header = _best_header(rows, headings)
    source.line = top[last][0] if top else 0
    source.header, source.places = header.texts, header.places
    source.heading_rows = [[cell_text(cell) for cell in cells] for cells in rows[first : last + 1]]
    source.top = top
    if header.carried:
        text = f"the unit above a column to their left is taken for {', '.join(header.carried)} too"
        source.say(path, blocking("unit-guessed", f"{text}. Write the unit in each heading."))
    source.rows = chain(top[last + 1 :], failure, source.rows)
    return source


def _best_header(rows: list[list[Cell]], headings: Headings) -> tuple[int, int, Header]:
    """Its first and last rows too."""
    singles = [one_row(cells, headings) for cells in rows] or [Header()]
    single = max(range(len(singles)), key=lambda row: singles[row].count)
    best, first = (single, single, singles[single]), 0
    for last, cells in enumerate(rows):
        if len(cells) > MAX_TIERED_COLUMNS or any(map(is_number, cells)):
            first = last + 1
        elif last > (first := max(first, last + 1 - MAX_TIERS)):
            tiered = in_tiers(rows[first : last + 1], headings)
            if tiered.count > best[2].count or (last == single and tiered.count == best[2].count):
                best = first, last, tiered
    return best


def _raising(error: InputError) -> Iterator[Row]:
    yield from ()
    raise error


def _check_header(source: FoundTable, headings: Headings, path: Path) -> None:
    unknown = [text for place, text in enumerate(source.header) if text and place not in source.places]
    absent = [column for column in headings.columns if column.name not in source.names]
    for text in unknown:
        if (column := headings.with_unknown_unit(text)) in absent and column:
            raise InputError(
                f"unknown unit in the heading '{text[:60]}': use {column.unit}", path, source.line
            )
    missing = [column.name for column in absent if column.required]
    if missing or not source.places:
        if not source.header:
            next(source.rows, None)  # raises whatever kept the first row from being read
        error = MissingColumnsError(_missing(source, missing, unknown), path, source.line or None)
        error.found = sum(heading.column.required for heading in source.places.values())
        raise error
    first: dict[str, int] = {}
    for place, heading in source.places.items():
        if (other := first.setdefault(heading.column.name, place)) != place:
            both = f"'{source.header[other]}' and '{source.header[place]}'"
            raise InputError(f"columns {both} both give {heading.column.name}: keep one", path, source.line)


def _look_above_header(source: FoundTable, headings: Headings, path: Path) -> None:
    """The fullest header is taken, so another table may stand above it, or rows that were sorted past it."""
    above = [row for row in source.top if row[0] < source.line]
    has_own_header = any(
        len(places := one_row(upper, headings).places) > 1
        and not any(map(is_number, upper))
        and any(
            h.column.kind == "number" and any(map(is_number, lower[p : p + 1])) for p, h in places.items()
        )
        for (_, upper), (_, lower) in pairwise(above)
    )
    if has_own_header or continue_table(above, source.first_rows, source.places):
        lines = first_few((line for line, _ in rows_with_figures(above)), 8)
        text = (
            f"rows with figures stand above the header on line {source.line}, and are skipped (line {lines})"
        )
        source.say(path, blocking("row-skipped", f"{text}. Move them below that header, or delete them."))


def _missing(source: FoundTable, missing: list[str], unknown: list[str]) -> str:
    if not source.places:
        return (
            f"found no header in the first {MAX_TITLE_ROWS} rows. It needs the columns {', '.join(missing)}, "
            "in a workbook or separated by commas, semicolons or tabs"
        )
    listed = [name + (f" (is it '{near}'?)" if (near := nearest(name, unknown)) else "") for name in missing]
    sheet = f" in sheet '{source.sheet}'" if source.sheet else ""
    return f"missing column{'s' if len(missing) > 1 else ''}{sheet}: {', '.join(listed)}"


def _take_units(source: FoundTable, path: Path) -> None:
    """Apply a row of units below the header, and settle the headings that name none."""
    units = _units_below(source, path)
    assumed: dict[str, list[str]] = {}
    unusual, beside = set(), None
    for place, heading in sorted(source.places.items()):
        column, factor = heading.column, units.get(place, heading.factor)
        if column.unit and heading.factor not in (None, factor):
            raise InputError(f"'{source.header[place]}' has another unit below it", path, source.line)
        if factor is None:
            # A cell that was merged over several columns leaves blanks in a text table.
            if column.unit not in CUSTOMARY_UNITS or beside == column.unit:
                cause = f"the heading '{source.header[place]}' needs its unit, as in {column.name}"
                hint = ": the unit to its left may be meant for it too" if beside == column.unit else ""
                raise InputError(cause + hint, path, source.line)
            assumed.setdefault(column.unit, []).append(f"'{source.header[place]}' in {column.unit}")
        elif factor not in (1, 1000):  # metres beside mm are usual, and so are GPa beside MPa
            unusual.add(column.unit)
        beside = column.unit if units.get(place, 1) != 1 else None
        source.places[place] = Heading(column, factor or 1.0)
    for unit, taken in assumed.items():
        text = f"where headings name no unit, took {', '.join(taken)}"
        if unit in unusual:
            advice = "though other columns are in another unit. Write the unit in each heading"
            source.say(path, blocking("unit-guessed", f"{text}, {advice}."))
        elif unit == "MPa":  # a size in another unit is soon out of all range, but a stress may not be
            source.say(path, warning("unit-assumed", f"{text}. Write the unit in each heading."))
        else:
            source.say(path, note("unit-assumed", f"{text}."))


def _units_below(source: FoundTable, path: Path) -> dict[int, float]:
    """Pass the rows of units, symbols or translations, and give the factors that they name."""
    figures = {place: each.column for place, each in source.places.items() if each.column.kind == "number"}
    units: dict[int, float] = {}
    for line, cells in islice(source.rows, MAX_TIERS):
        texts = {place: cell_text(cells[place]) for place in figures if place < len(cells)}
        texts = {
            place: text
            for place, text in texts.items()
            if text not in BLANKS and unit_named(text) and not _is_heading_above(source, place, cells[place])
        }
        known = {p: unit_named(text) for p, text in texts.items() if unit_named(text) in figures[p].factors}
        in_words = len(set(texts.values())) == len(texts) >= max(2, len(figures) / 2)
        if any(re.match(r"[-+.,\s]*\d(?!/)", text) for text in texts.values()) or not (known or in_words):
            source.rows = chain([(line, cells)], source.rows)
            break
        for place, text in texts.items():
            if place not in known and figures[place].unit and (known or text.endswith((")", "]"))):
                cause = (
                    f"unknown unit '{text[:60]}' below '{source.header[place]}': use {figures[place].unit}"
                )
                raise InputError(cause, path, line)
        if any(map(looks_mistyped, texts.values())):
            text = f"line {line} is taken as more headings, but seems to hold mistyped figures"
            source.say(path, blocking("row-skipped", f"{text}. Correct them, or delete the row."))
        elif not known:
            source.say(path, note("row-title", f"line {line} has no figures, and is taken as more headings."))
        units |= {place: figures[place].factors[unit] for place, unit in known.items()}
        source.heading_rows.append([cell_text(cell) for cell in cells])
    return units


def _is_heading_above(source: FoundTable, place: int, cell: Cell) -> bool:
    return isinstance(cell, Merged) and any(
        row[place : place + 1] == [cell.strip()] for row in source.heading_rows
    )
