"""Finding a table in a file: its sheet, its separator and its header."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding
from hullstrength.io.sheets.cells import BLANKS, Cell, Concealed, Merged, Row, cell_text, is_number
from hullstrength.io.sheets.csv_rows import SEPARATORS, csv_rows
from hullstrength.io.sheets.header import CUSTOMARY_UNITS, Heading, Headings, nearest
from hullstrength.io.sheets.tiers import MAX_TIERED_COLUMNS, MAX_TIERS, Header, in_tiers, one_row, unit_named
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

    @property
    def names(self) -> set[str]:
        return {heading.column.name for heading in self.places.values()}


def too_many_rows(path: Path, max_rows: int = MAX_ROWS) -> InputError:
    return InputError(f"the table has more rows than the limit of {max_rows:,}", path)


def find_table(path: Path, headings: Headings, sheet: str | None) -> FoundTable:
    required = {column.name for column in headings.columns if column.required}
    sources = [_with_header(source, headings, path) for source in _candidates(path, sheet)]
    complete = [source for source in sources if source.places and required <= source.names]
    if complete and complete[0].sheet is not None:
        best = complete[0]
        if others := ", ".join(f"'{source.sheet}'" for source in complete[1:]):
            best.findings.append(
                f"{path.name}: read sheet '{best.sheet}', and not the like table in {others}."
            )
    else:
        best = max(sources, key=lambda source: len(source.names))
    _check_header(best, headings, path)
    _take_units(best, path)
    return best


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
    if header.carried:
        source.findings.append(
            f"{path.name}: the unit above a column to their left is taken for {', '.join(header.carried)} too."
        )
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
    if unknown:
        names = [column.name for column in absent]
        listed = [
            f"'{text[:60]}'" + (f" (did you mean {near}?)" if (near := nearest(text, names)) else "")
            for text in unknown[:40]
        ]
        more = f" and {len(unknown) - 40} more" if len(unknown) > 40 else ""
        source.findings.append(f"{path.name}: unknown columns are not used: {', '.join(listed)}{more}.")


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
    assumed, beside = [], None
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
            assumed.append(f"'{source.header[place]}' in {column.unit}")
        beside = column.unit if units.get(place, 1) != 1 else None
        source.places[place] = Heading(column, factor or 1.0)
    if assumed:
        source.findings.append(f"{path.name}: where headings name no unit, took {', '.join(assumed)}.")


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
        if not known:
            source.findings.append(f"{path.name}: line {line} has no figures, and is taken as more headings.")
        units |= {place: figures[place].factors[unit] for place, unit in known.items()}
        source.heading_rows.append([cell_text(cell) for cell in cells])
    return units


def _is_heading_above(source: FoundTable, place: int, cell: Cell) -> bool:
    return isinstance(cell, Merged) and any(
        row[place : place + 1] == [cell.strip()] for row in source.heading_rows
    )
