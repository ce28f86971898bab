"""Parting a sheet into plain tables: one for each form on it, and for each frame that a form has side by side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice, pairwise
from pathlib import Path

from hullstrength.io.gaugings import titles
from hullstrength.io.gaugings.columns import OF_READINGS
from hullstrength.io.gaugings.form_headers import Block, FormColumn, blocks_of, form_columns, header_rows
from hullstrength.io.gaugings.typed_cells import TypedCells, halves, is_renewal_mark
from hullstrength.io.sheets.cells import (
    Cell,
    Merged,
    Row,
    Share,
    Unreadable,
    cell_text,
    is_number,
    looks_mistyped,
    rough_value,
)
from hullstrength.io.sheets.source import MAX_TITLE_ROWS, FoundTable, too_many_rows
from hullstrength.section.gauging.readings import Part, Side

MAX_ROWS = 100_000
_MOST_TITLE_ROWS = 12  # above a header that is not the sheet's first
_FIGURES = re.compile(r"\d[\d.,/x+ ]{0,40}(?:mm)?")


@dataclass(frozen=True)
class WorkedOut:
    """A figure that the form has worked out from its readings, in mm."""

    kind: str  # a "loss", or the "remaining" corrosion addition
    side: Side | None
    value: float
    of_flange: bool  # it is the second figure in its cell


@dataclass
class Page:
    """One plain table, and what the form's titles say of it. Rows are given by their lines."""

    table: FoundTable
    form: str = ""
    titles: Sequence[str] = ()
    frame: str = ""
    strake: str = ""  # the position of form TM1's strake
    part: Part | None = None
    is_form: bool = False
    is_of_other_members: bool = False
    is_on_tm1: bool = False
    heading_lines: Sequence[int] = ()
    lines: Sequence[int] = ()  # below the header
    block: int = 0
    cells: TypedCells = field(default_factory=TypedCells)
    worked_out: dict[int, list[WorkedOut]] = field(default_factory=dict)


def all_rows(source: FoundTable, path: Path) -> list[Row]:
    """Those that are not empty."""
    rows = chain((row for row in source.top if row[0] <= source.line), source.rows)
    found = list(islice(((line, cells) for line, cells in rows if any(c != "" for c in cells)), MAX_ROWS + 1))
    if len(found) > MAX_ROWS:
        raise too_many_rows(path, MAX_ROWS)
    return found


def pages_of(source: FoundTable, rows: Sequence[Row]) -> list[Page]:
    """There are none if the sheet has no column of readings."""
    rows = [(line, titles.with_titles_joined(cells)) for line, cells in rows]
    headers = list(_new_headers(rows))
    tops = [0, *(_top_of_page(rows, header, above.stop) for above, header in pairwise(headers)), len(rows)]
    forms = [
        _Form(rows[top : header.start], rows[header.start : header.stop], rows[header.stop : end])
        for header, (top, end) in zip(headers, pairwise(tops), strict=False)
    ]
    if source.names & OF_READINGS and (not forms or (len(forms) == 1 and _is_plain(source, forms[0]))):
        above = [row for row in rows if row[0] <= source.line]
        page = _titled(Page(replace(source)), above[:-1], source.sheet)
        page.heading_lines = [line for line, _ in above[-len(source.heading_rows) :]]
        return [_with_body(page, rows[len(above) :])]
    return [_form_page(source, form, block) for form in forms for block in blocks_of(form.columns)]


@dataclass(frozen=True)
class _Form:
    titles: Sequence[Row]
    header: Sequence[Row]
    body: Sequence[Row]

    @cached_property
    def columns(self) -> list[FormColumn]:
        return form_columns([cells for _, cells in self.header])


def _new_headers(rows: Sequence[Row]) -> Iterator[range]:
    """A header that is only repeated, as on a new printed page, starts no new table."""
    last: range | None = None
    for header in header_rows(rows):
        if (
            last is not None
            and len(header) == 1 == len(last)
            and rows[header.start][1] == rows[last.start][1]
        ):
            above = rows[max(last.stop, header.start - _MOST_TITLE_ROWS) : header.start]
            if not any(map(titles.is_form_title, _texts(above))):
                continue
        yield (last := header)


def _is_plain(source: FoundTable, form: _Form) -> bool:
    """Whether the usual reader has found the same header, and all that the forms' words can tell of it."""
    usual = {place: heading.column.name for place, heading in source.places.items()}
    is_alike = all(
        c.name in ("", usual.get(c.place)) and not c.worked_out and not c.part for c in form.columns
    )
    return is_alike and len(blocks_of(form.columns)) == 1 and source.line >= form.header[-1][0] - 1


def _top_of_page(rows: Sequence[Row], header: range, least: int) -> int:
    """The form's title, if it is near; or else the first of the rows without figures just above the header."""
    near = range(max(least, header.start - _MOST_TITLE_ROWS), header.start)
    wordy = [n for n in near if not has_figure(rows[n][1])]
    top = header.start
    while top - 1 in wordy:
        top -= 1
    titled = [n for n in wordy if any(map(titles.is_form_title, _texts(rows[n : n + 1])))]
    return min([top, *titled[:1]])


def has_figure(cells: Sequence[Cell]) -> bool:
    """One that could be a reading, however it is typed."""
    return any(
        isinstance(cell, Unreadable)
        or is_number(cell)
        or _FIGURES.fullmatch(text := cell_text(cell))
        or looks_mistyped(text)
        for cell in cells
    )


def _texts(rows: Sequence[Row]) -> list[str]:
    return [text for _, cells in rows for c in cells if not isinstance(c, Merged) and (text := cell_text(c))]


def _titled(page: Page, above: Sequence[Row], sheet: str | None) -> Page:
    page.titles = texts = _texts(above)
    page.form = titles.form_in([*texts, sheet or ""])
    page.frame = next(filter(None, map(titles.frame_in, [*reversed(texts), sheet or ""])), "")
    page.strake = next(filter(None, map(titles.strake_in, reversed(texts))), "")
    page.is_of_other_members = titles.is_of_other_members(texts, sheet or "")
    page.is_on_tm1 = "plate_position" in page.table.names
    return page


def _form_page(source: FoundTable, form: _Form, block: Block) -> Page:
    """With only the block's own columns, and without those that the form works out."""
    above, tiers, body, width = form.titles, form.header, form.body, len(form.columns)
    kept = [
        column
        for column in block.columns
        if not column.worked_out
        if column.text or any(cells[column.place : column.place + 1] not in ([], [""]) for _, cells in body)
    ]

    def own(rows: Sequence[Row]) -> list[Row]:
        return [
            (line, [cells[c.place] for c in kept if c.place < len(cells)] + cells[width:])
            for line, cells in rows
        ]

    table = FoundTable(
        iter(()),
        source.separator,
        source.sheet,
        line=tiers[-1][0],
        header=[column.text for column in kept],
        sheet_columns=[column.place for column in kept]
        + list(range(width, max(len(cells) for _, cells in [*tiers, *body]))),
        places={place: column.heading for place, column in enumerate(kept) if column.heading},
        findings=[finding for finding in source.findings if finding.code != "unit-guessed"],
        heading_rows=[list(map(cell_text, cells)) for _, cells in own(tiers)],
        concealed=source.concealed,
        top=own([*above, *body[:MAX_TITLE_ROWS]]),
    )
    page = _titled(Page(table, part=block.part, is_form=True), above, source.sheet)
    page.frame, page.block = block.frame or page.frame, max(c.place for c in kept if c.name in OF_READINGS)
    page.heading_lines = [line for line, _ in tiers]
    page.is_on_tm1 |= any(column.is_forward for column in kept)
    figures = [column for column in block.columns if column.worked_out in ("loss", "remaining")]
    for line, cells in body if figures else ():
        page.worked_out[line] = [
            WorkedOut(column.worked_out, column.side, rough_value(half), of_flange=bool(place))
            for column in figures
            for cell in cells[column.place : column.place + 1]
            for place, half in enumerate(halves(cell) or [cell])
            if not isinstance(half, Share) and is_number(half)
        ]
    page = _with_body(page, own(body))
    places = [column.place for column in block.columns if column.worked_out]
    page.cells.marked |= {
        line for line, cells in body if any(is_renewal_mark(cells[p]) for p in places if p < len(cells))
    }
    return page


def _with_body(page: Page, body: Sequence[Row]) -> Page:
    page.cells = TypedCells({place: heading.column for place, heading in page.table.places.items()})
    page.table.rows, page.lines = iter(list(page.cells.plain_rows(body))), [line for line, _ in body]
    return page
