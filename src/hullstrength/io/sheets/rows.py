"""Choosing the rows below a header that hold data, and saying what became of the others."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.errors import first_few
from hullstrength.findings import Finding, blocking, note, warning
from hullstrength.io.sheets.cells import Cell, Row, Unreadable, cell_text
from hullstrength.io.sheets.remarks import (
    adds_up,
    is_note,
    is_pasted_row,
    is_plain_summary,
    summary_labels,
    summary_rows,
)
from hullstrength.io.sheets.source import FoundTable, too_many_rows
from hullstrength.io.sheets.unused import UnusedColumn

_LABEL_COLUMNS = 3
_TITLE = 120  # characters that are kept of one


class RowChoice:
    def __init__(
        self, path: Path, source: FoundTable, every_row: bool, skip_hidden: bool, *, sure_totals: bool = False
    ) -> None:
        """With `sure_totals`, only a row that adds up in every figure is skipped: the caller judges the rest."""
        self._sure_totals = sure_totals
        self.path, self.source, self.skip_hidden = path, source, skip_hidden
        self.titles: dict[int, str] = {}  # by line, the notes and the comments
        self.unused: dict[int, UnusedColumn] = {}  # by place
        self._columns = {place: heading.column for place, heading in source.places.items()}
        self._figures = [place for place, column in self._columns.items() if column.kind == "number"]
        self._every_row = every_row or not self._figures
        self._notes: list[int] = []  # lines
        self._unplain: dict[tuple[bool, str], list[int]] = {}  # lines, by whether they are skipped and why
        self._labels: dict[int, str] = {}  # by row, of those that may be totals

    @property
    def has_skipped(self) -> bool:
        return bool(self._notes or self._unplain or self._labels)

    def rows(self, max_rows: int) -> Iterator[Row]:
        """Without the empty ones, the notes and the repeats of the header. Totals are known only later."""
        concealed = self.source.concealed
        for line, cells in self._without_notes(max_rows):
            if line in concealed.struck:
                fate = self.skip_hidden, "struck through"
            elif (
                line in concealed.hidden
            ):  # a filter is a way to look at a table, and takes nothing out of it
                fate = self.skip_hidden and not concealed.by_filter, "hidden"
            else:
                yield line, cells
                continue
            self._unplain.setdefault(fate, []).append(line)
            if not fate[0]:
                yield line, cells

    def _without_notes(self, max_rows: int) -> Iterator[Row]:
        heading_rows = list(map(_trimmed, self.source.heading_rows))
        # One cell shows at a glance that most rows are data.
        probe = max(self._figures, key=lambda place: (self._columns[place].required, place), default=0)
        for count, (line, cells) in enumerate(self.source.rows):
            if count >= max_rows:
                raise too_many_rows(self.path, max_rows)
            cell = cells[probe] if probe < len(cells) else ""
            if isinstance(cell, float) or (
                isinstance(cell, str) and cell[-1:].isdigit() and cell[0] in "-0123456789"
            ):
                yield line, cells
                continue
            texts = _trimmed([cell_text(cell) for cell in cells])
            is_comment = not texts or (len(texts) == 1 and texts[0][0] == "#")
            if texts in heading_rows:
                continue
            if is_comment and not any(isinstance(cell, Unreadable) for cell in cells):
                self.titles |= {line: texts[0][:_TITLE]} if texts else {}
            elif self._every_row or not is_note(cells, self.source.places):
                yield line, cells
            else:
                self._notes.append(line)
                self.titles[line] = next(filter(None, texts), "")[:_TITLE]
                # A row whose only figures are in an unknown column looks like a note.
                for place in range(1, len(self.source.header)):
                    if place not in self._columns:
                        self.unused_column(place).add(cells[place : place + 1])

    def unused_column(self, place: int) -> UnusedColumn:
        header = self.source.header
        return self.unused.setdefault(place, UnusedColumn(header[place] if place < len(header) else ""))

    def look_for_labels(self, place: int, cells: Sequence[Cell], first_row: int) -> None:
        is_text = place in self._columns and self._columns[place].kind == "text"
        if (
            not self._every_row
            and (place < _LABEL_COLUMNS or is_text)
            and (labels := summary_labels(set(cells)))
        ):
            self._labels |= {
                row: cell_text(cell) for row, cell in enumerate(cells, first_row) if cell in labels
            }

    def totals(self, lines: list[int], numbers: Mapping[str, Array], blanks: Mapping[int, Mask]) -> list[int]:
        """The rows that sum up others. `blanks` are by the columns' places."""
        if self._every_row:
            return []
        figures = [numbers[self._columns[place].name] for place in self._figures]
        incomplete = np.zeros(len(lines), dtype=bool)
        for place, column in self._columns.items():
            incomplete |= blanks[place] & column.required
        totals, last = (
            summary_rows(self._labels, figures, incomplete, wholly=self._sure_totals),
            len(lines) - 1,
        )
        words = [blanks[place] for place, column in self._columns.items() if column.kind == "text"]
        # By chance, a point of a straight curve is the sum of those before it.
        stands_out = incomplete[last] or sum(abs(column[last]) > 0 for column in figures) > 2
        if last not in totals and stands_out and all(blank[last] for blank in words):
            totals += [last] if adds_up(last, figures, totals) else []
        # A row of data with a blank in it, whose name happens to hold the word.
        unlike = [
            row
            for row in totals
            if incomplete[row] and not is_plain_summary(self._labels.get(row, "total"))
            if 2 * sum(abs(column[row]) > 0 for column in figures) > len(figures)
            if not adds_up(row, figures, totals)
        ]
        if unlike:
            text = f"'{self._labels[unlike[0]]}' is skipped as a total, but does not follow from the rows above it"
            listed = _listed([lines[row] for row in unlike])
            self._say(blocking("row-skipped", f"{text}: {listed}. Rename the row, or delete it."))
        if plain := [lines[row] for row in totals if row not in unlike]:
            self._say(note("row-total", f"skipped as totals or summaries of other rows: {_listed(plain)}."))
        if not self._sure_totals and (doubted := sorted(self._labels.keys() - set(totals))):
            text = f"'{self._labels[doubted[0]]}' does not follow from the rows above it, so it is read like them"
            listed = _listed([lines[row] for row in doubted])
            self._say(warning("row-like-total", f"{text}: {listed}. If it is a total, delete it."))
        return totals

    def report(self) -> None:
        source = self.source
        if pasted := [line for line in self._notes if is_pasted_row(self.titles[line])]:
            text = f"rows with their figures in one cell are skipped: {self._quoted(pasted)}"
            self._say(blocking("row-skipped", f"{text}. Give each figure its own cell, or delete the row."))
        if notes := sorted(set(self._notes) - set(pasted)):
            self._say(
                note("row-title", f"skipped as titles or notes, having no figures: {self._quoted(notes)}.")
            )
        for (skipped, kind), lines in self._unplain.items():
            fate = (
                "skipped. To count them, show them plainly"
                if skipped
                else "read. To leave them out, delete them"
            )
            self._say(warning("row-hidden", f"rows that are {kind} ({_listed(lines)}) are {fate}."))
        hidden = [
            source.header[p] for p in source.places if any(p in run for run in source.concealed.columns)
        ]
        if hidden:
            text = f"hidden columns are read: {', '.join(hidden)}. To leave them out, delete them."
            self._say(warning("column-hidden", text))
        if source.concealed.sheet:
            self._say(
                warning("sheet-hidden", "this sheet is hidden, and is read. To leave it out, delete it.")
            )

    def _quoted(self, lines: Sequence[int]) -> str:
        return f"{_listed(lines)} ({', '.join(repr(self.titles[line][:40]) for line in lines[:3])})"

    def _say(self, finding: Finding) -> None:
        self.source.say(self.path, finding)


def _listed(lines: Sequence[int]) -> str:
    return f"line{'s' if len(lines) > 1 else ''} {first_few(lines, 8)}"


def _trimmed(texts: list[str]) -> list[str]:
    return texts[: max((place + 1 for place, text in enumerate(texts) if text), default=0)]
