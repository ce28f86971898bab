"""Choosing the rows below a header that hold data, and saying what became of the others."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.errors import first_few
from hullstrength.io.sheets.cells import Cell, Row, Unreadable, cell_text
from hullstrength.io.sheets.remarks import adds_up, is_note, summary_labels, summary_rows
from hullstrength.io.sheets.source import FoundTable, too_many_rows

_LABEL_COLUMNS = 3


class RowChoice:
    def __init__(self, path: Path, source: FoundTable, every_row: bool, skip_hidden: bool) -> None:
        self.path, self.source, self.skip_hidden = path, source, skip_hidden
        self._name = path.name + (f", sheet '{source.sheet}'" if source.sheet else "")
        self._columns = {place: heading.column for place, heading in source.places.items()}
        self._figures = [place for place, column in self._columns.items() if column.kind == "number"]
        self._every_row = every_row or not self._figures
        self._notes: dict[int, str] = {}  # by line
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
            if texts in heading_rows or (is_comment and not any(isinstance(c, Unreadable) for c in cells)):
                continue
            if self._every_row or not is_note(cells, self.source.places):
                yield line, cells
            else:
                self._notes[line] = next(filter(None, texts), "")[:40] if len(self._notes) < 3 else ""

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
        totals, last = summary_rows(self._labels, figures, incomplete), len(lines) - 1
        words = [blanks[place] for place, column in self._columns.items() if column.kind == "text"]
        # By chance, a point of a straight curve is the sum of those before it.
        stands_out = incomplete[last] or sum(abs(column[last]) > 0 for column in figures) > 2
        if last not in totals and stands_out and all(blank[last] for blank in words):
            totals += [last] if adds_up(last, figures, totals) else []
        if totals:
            self._say(
                f"skipped as totals or summaries of other rows: {_listed([lines[row] for row in totals])}"
            )
        if doubted := sorted(self._labels.keys() - set(totals)):
            self._say(
                f"'{self._labels[doubted[0]]}' does not follow from the rows above it, so it is read like "
                f"them: {_listed([lines[row] for row in doubted])}"
            )
        return totals

    def report(self) -> None:
        source = self.source
        if self._notes:
            notes = ", ".join(f"'{note}'" for note in self._notes.values() if note)
            self._say(
                f"skipped as titles or notes, having no figures: {_listed(list(self._notes))} ({notes})"
            )
        for (skipped, kind), lines in self._unplain.items():
            fate = (
                "skipped. To count them, show them plainly"
                if skipped
                else "read. To leave them out, delete them"
            )
            self._say(f"rows that are {kind} ({_listed(lines)}) are {fate}")
        hidden = [
            source.header[p] for p in source.places if any(p in run for run in source.concealed.columns)
        ]
        if hidden:
            self._say(f"hidden columns are read: {', '.join(hidden)}")
        if source.concealed.sheet:
            self._say("this sheet is hidden, and is read")

    def _say(self, text: str) -> None:
        self.source.findings.append(f"{self._name}: {text}.")


def _listed(lines: Sequence[int]) -> str:
    return f"line{'s' if len(lines) > 1 else ''} {first_few(lines, 8)}"


def _trimmed(texts: list[str]) -> list[str]:
    return texts[: max((place + 1 for place, text in enumerate(texts) if text), default=0)]
