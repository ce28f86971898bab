"""Reading a survey whole, with an account of every sheet and row."""

import hashlib
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from hullstrength.errors import InputError, first_few, quoted, suggestion
from hullstrength.findings import Finding, blocking, note, warning
from hullstrength.io.gaugings.columns import COLUMNS, HEADINGS, OF_READINGS, is_input
from hullstrength.io.gaugings.pages import MAX_ROWS, Page, all_rows, has_figure, pages_of
from hullstrength.io.gaugings.rows import PageRows
from hullstrength.io.gaugings.titles import form_in, is_of_other_members, says_other_members
from hullstrength.io.sheets.cells import Cell, Row, cell_text
from hullstrength.io.sheets.header import folded
from hullstrength.io.sheets.reader import NoRowsError, Table, read_found
from hullstrength.io.sheets.source import FoundTable, possible_tables, settled, too_many_rows
from hullstrength.io.sheets.unused import UnusedColumn, continue_table
from hullstrength.section.gauging.form_names import is_member_of_form
from hullstrength.section.gauging.gauged import Gaugings, RowAccount
from hullstrength.section.gauging.readings import Reading, row_name

_READ = ""
_OTHER_MEMBERS = "the form is for transverse or miscellaneous members"


@dataclass(frozen=True)
class Survey:
    readings: Sequence[Reading]
    table: Gaugings  # with the file's name, checksum, account and findings


@dataclass(eq=False)
class _Sheet:
    source: FoundTable
    pages: list[Page]
    fates: dict[int, str]  # by line: why it is not read

    @property
    def name(self) -> str:
        return self.source.sheet or ""

    def account(self) -> Iterator[RowAccount]:
        forms = {line: page.form for page in self.pages for line in (*page.heading_lines, *page.lines)}
        for (form, fate), run in groupby(self.fates, lambda line: (forms.get(line, ""), self.fates[line])):
            lines = list(run)
            yield RowAccount(self.name, form, lines[0], lines[-1], fate == _READ, fate)

    def settle(self, lines: Iterable[int], fate: str) -> None:
        """A row of several frames is read if any of them has a reading."""
        self.fates |= {line: fate for line in lines if self.fates[line] != _READ}


def read_survey(path: Path, panel_names: Collection[str], sheets: Sequence[str] = ()) -> Survey:
    """Of the named `sheets`, or of all. A row that names a panel is never taken for a title."""
    reader = _Reader(path, {folded(name) for name in panel_names} - {""})
    sources = possible_tables(path, HEADINGS)
    if sources[0].sheet is None:
        sources = [max(sources, key=lambda source: (bool(source.names & OF_READINGS), len(source.names)))]
    chosen = _chosen([source.sheet for source in sources], sheets, path)
    found, count = list[_Sheet](), 0
    for source in sources:
        rows, is_chosen = all_rows(source, path), source.sheet in chosen
        if (count := count + len(rows)) > MAX_ROWS:
            raise too_many_rows(path, MAX_ROWS)
        fate = "a title or a note" if is_chosen else "the sheet was not asked for"
        found.append(
            _Sheet(source, pages_of(source, rows) if is_chosen else [], {line: fate for line, _ in rows})
        )
    reader.read([sheet for sheet in found if sheet.source.sheet in chosen])
    if left_out := [sheet.name for sheet in found if sheet.fates and sheet.source.sheet not in chosen]:
        reader.say(warning("sheet-left-out", f"as asked, these sheets are not read: {quoted(left_out)}."))
    table = Gaugings(
        file=str(path),
        sha256=hashlib.sha256(path.read_bytes()).hexdigest(),
        findings=tuple(reader.findings),
        rows=tuple(row for sheet in found for row in sheet.account()),
    )
    return Survey(reader.readings, table)


def _chosen(known: Sequence[str | None], asked: Sequence[str], path: Path) -> set[str | None]:
    """The one sheet of a text table is None."""
    if asked and known[0] is None:
        raise InputError("a text table has no sheets: leave out --sheet", path)
    by_spelling = {name.strip().casefold(): name for name in known if name}
    for name in asked:
        if name.strip().casefold() not in by_spelling:
            raise InputError(
                f"the workbook has no sheet '{name}'. {suggestion(name, by_spelling.values())}", path
            )
    return {by_spelling[name.strip().casefold()] for name in asked} or set(known)


def _is_thickness(cells: Sequence[Cell]) -> bool:
    return any(re.fullmatch(r"\d\d?(?:[.,/][\d.,/]*)?", cell_text(cell)) for cell in cells)


class _Reader:
    def __init__(self, path: Path, panels: set[str]) -> None:
        self.path, self.panels = path, panels
        self.readings: list[Reading] = []
        self.findings: list[Finding] = []
        self._tables: list[Table] = []
        self._errors: list[InputError] = []

    def say(self, finding: Finding) -> None:
        self.findings.append(finding.within(self.path.name))

    def read(self, sheets: Sequence[_Sheet]) -> None:
        # A blank form is passed over, and so is a cover sheet that happens to say "Port".
        with_pages = [sheet for sheet in sheets if sheet.pages]
        filled = [
            s for s in with_pages if s.source.first_rows or len(s.pages[0].table.names) > 1
        ] or with_pages
        for sheet in filled:
            for page in sheet.pages:
                self._read_page(sheet, page, sheet.name if len(filled) > 1 else "")
        if not self.readings:
            raise self._nothing_read(filled)
        tables, read = [page.table for sheet in filled for page in sheet.pages], set(filled)
        for sheet in sheets:
            if sheet not in read:
                self._pass_over(sheet, tables)

    def _read_page(self, sheet: _Sheet, page: Page, name: str) -> None:
        sheet.settle(page.heading_lines, "headings")
        sheet.settle(page.cells.totals, "a total or a mean")
        try:
            table = read_found(
                self.path, settled(page.table, HEADINGS, self.path), COLUMNS, is_input, 2 * MAX_ROWS
            )
            table.refuse_problems()
            rows = PageRows(page, table, self.panels, name)
        except InputError as error:
            if page.is_of_other_members:
                self._leave(sheet, page.titles, page.table.top, page.lines, ())
            elif isinstance(error, NoRowsError):
                self._errors.append(error)
                self.findings += self._above_header(page.table)
            else:
                self._refuse(sheet, page, error)
            return
        if page.is_of_other_members:
            self._leave(sheet, page.titles, page.table.top, page.lines, rows.readings)
            return
        self._tables.append(table)
        self.readings += rows.readings
        sheet.settle(
            set(page.lines) - table.titles.keys() - {*table.lines.tolist(), *page.cells.totals},
            "headings, or a total",
        )
        for line, reason in rows.skipped.items():
            sheet.settle([line], reason)
        sheet.settle((reading.line for reading in rows.readings), _READ)
        # The account has a form's many titles, and a heading such as "Gauged P" is always in mm.
        routine = ("row-title", "unit-assumed") if page.is_form else ()
        self.findings += [finding for finding in table.findings if finding.code not in routine]
        self.findings += self._above_header(page.table)
        for finding in rows.findings():
            self.say(finding)

    def _refuse(self, sheet: _Sheet, page: Page, error: InputError) -> None:
        """The first table's fault is an error. A later one's blocks the verdict, and the rest is still judged."""
        if not self._tables:
            raise error
        cause = (
            f"{error.cause.removeprefix(f'sheet {sheet.name!r}: ')} (line {error.line or page.table.line})"
        )
        where = f"sheet '{sheet.name}'" if sheet.name else "the table"
        self.say(blocking("sheet-unread", f"{where} has readings that are not used: {cause}. Mend it."))
        sheet.settle(page.lines, f"its table has a fault: {cause}")

    def _leave(
        self,
        sheet: _Sheet,
        titles: Sequence[str],
        top: Sequence[Row],
        lines: Sequence[int],
        readings: Iterable[Reading],
    ) -> None:
        form = form_in([*titles, sheet.name])
        sheet.settle(lines, _OTHER_MEMBERS)
        where = " ".join(filter(None, [form and f"form {form}", sheet.name and f"in sheet '{sheet.name}'"]))
        text = f"{where or 'a form'} is for transverse or miscellaneous members, which are not judged here."
        if not says_other_members(titles) and (
            named := self._naming_panels(row for row in top if row[0] >= min(lines, default=0))
        ):
            text += f" But line {named[0]} names a longitudinal member. Correct the form's number, or leave it out."
            self.say(blocking("sheet-unread", text))
        elif past := [f"line {reading.line}" for reading in readings if reading.is_past_own_limit]:
            text += f" Some are past their own limit, and need renewal: {first_few(past, 8)}."
            self.say(warning("gauging-other-form", text))
        else:
            self.say(note("gauging-other-form", text))

    def _nothing_read(self, sheets: Sequence[_Sheet]) -> InputError:
        if not sheets:
            return InputError(
                "found no column of readings. Head it thickness_mm; or reading_1_mm, reading_2_mm and so on; "
                "or port_mm and starboard_mm. Beside it, give the `member`, or y_mm and z_mm",
                self.path,
            )
        if all(page.is_of_other_members for sheet in sheets for page in sheet.pages):
            return InputError(
                "its forms are all for transverse members: give forms TM1, TM2 or TM3", self.path
            )
        return (
            self._errors[-1]
            if self._errors and not self._tables
            else InputError("the table has no readings", self.path)
        )

    def _above_header(self, source: FoundTable) -> Iterator[Finding]:
        above = [row for row in source.top if row[0] < source.line]
        lines = self._naming_panels(above)
        # A title block has long numbers, but seldom a thickness under both the readings and the thickness as built.
        for line, cells in above:
            filled = {
                heading.column.name for p, heading in source.places.items() if _is_thickness(cells[p : p + 1])
            }
            if filled & OF_READINGS and "as_built_mm" in filled:
                lines.append(line)
        if lines and not any(finding.code == "row-skipped" for finding in source.findings):
            rows = first_few((row_name(source.sheet or "", line) for line in lines), 8)
            text = f"readings stand above the header, and are skipped: {rows}. Move them below it, or delete them."
            yield blocking("row-skipped", text).within(self.path.name)

    def _naming_panels(self, rows: Iterable[Row]) -> list[int]:
        """The lines that have a member's name in one cell, and a figure in another."""
        return [
            line
            for line, cells in rows
            if has_figure(cells)
            if any(folded(text) in self.panels or is_member_of_form(text) for text in map(cell_text, cells))
        ]

    def _pass_over(self, sheet: _Sheet, read: Sequence[FoundTable]) -> None:
        other, table = sheet.source, self._tables[0]
        texts = [text for _, cells in other.top[:12] for cell in cells if (text := cell_text(cell))]
        if is_of_other_members(texts, sheet.name):
            self._leave(sheet, texts, other.top, list(sheet.fates), ())
            return
        sheet.settle(sheet.fates, "the sheet has no known heading of readings")
        if not any(has_figure(cells) for _, cells in other.top):
            return
        columns = {p: UnusedColumn(text) for p, text in enumerate(other.header) if p not in other.places}
        for place, column in columns.items():
            column.add(cell for _, cells in other.first_rows for cell in cells[place : place + 1])
        known = {name: table.numbers(name) for name in table.factors}
        has_inputs = other.names and any(
            column.figures and is_input(column, known) for column in columns.values()
        )
        text = f"sheet '{other.sheet}' is not read, as it has no known heading of readings"
        if (
            has_inputs
            or self._naming_panels(other.top)
            or any(continue_table(other.top, each.first_rows, each.places) for each in read)
        ):
            advice = f"Head its columns as in sheet '{table.sheet}', or choose the others with --sheet"
            self.say(blocking("sheet-unread", f"{text}, but it seems to hold some. {advice}."))
        else:
            self.say(note("sheet-unused", f"{text}."))
