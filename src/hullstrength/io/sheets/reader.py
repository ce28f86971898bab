"""The one table reader: CSV, TSV or XLSX, as people really save them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, islice
from os import PathLike
from pathlib import Path

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.errors import InputError
from hullstrength.findings import Finding, blocking, warning
from hullstrength.io.sheets.cells import OTHER_MARK, Cell, NumberColumn, Row, Unreadable, cell_text, read_flag
from hullstrength.io.sheets.header import Column, Headings
from hullstrength.io.sheets.rows import RowChoice
from hullstrength.io.sheets.source import MAX_ROWS, FoundTable, find_table
from hullstrength.io.sheets.unused import LooksLikeInput, column_findings, looks_like_load
from hullstrength.io.sheets.writer import FORMULA_START

__all__ = ["Column", "Table", "read_found", "read_table"]

MAX_PROBLEMS = 200_000
_BATCH_CELLS = 100_000


@dataclass(frozen=True, eq=False)
class Table:
    """Columns in the units that were asked for. `problems` holds the cause for each row that is unfit."""

    path: Path
    sheet: str | None
    lines: Indices
    problems: dict[int, str]
    findings: tuple[Finding, ...]
    titles: Mapping[int, str]  # by line, the notes between the rows
    factors: Mapping[str, float]  # by which each column was converted from its heading's unit
    _numbers: Mapping[str, Array]
    _texts: Mapping[str, list[str]]

    def __len__(self) -> int:
        return len(self.lines)

    def has(self, name: str) -> bool:
        return name in self._numbers or name in self._texts

    def numbers(self, name: str) -> Array:
        """NaN where the cell is blank or unreadable, or the column is absent."""
        return self._numbers[name] if name in self._numbers else np.full(len(self), np.nan)

    def shares(self, name: str) -> Array:
        """Of a column that takes per cent, the cells that are so given: 0.2 for 20 %. NaN elsewhere."""
        return self.numbers(f"{name}%")

    def flags(self, name: str) -> Array:
        """1, 0 or NaN."""
        return self.numbers(name)

    def texts(self, name: str) -> list[str]:
        return self._texts[name] if name in self._texts else [""] * len(self)

    def error(self, row: int, cause: str) -> InputError:
        sheet = f"sheet '{self.sheet}': " if self.sheet else ""
        return InputError(sheet + cause, self.path, int(self.lines[row]))

    def refuse_problems(self) -> None:
        """For callers that need every row: raise the first problem, if there is one."""
        for row, cause in self.problems.items():
            more = len(self.problems) - 1
            raise self.error(row, cause + (f" (and faults in {more:,} more rows)" if more else ""))


def read_table(
    path: str | PathLike[str],
    columns: Sequence[Column],
    sheet: str | None = None,
    *,
    max_rows: int = MAX_ROWS,
    every_row: bool = False,
    skip_hidden: bool = False,
) -> Table:
    """Read the columns from a text table, or from the first sheet that has them.

    Notes and totals are skipped, unless `every_row`. Hidden and struck rows are read, unless `skip_hidden`:
    ask for that where a row too many is the worse mistake. A finding says which.
    """
    path = Path(path)
    choice = RowChoice(path, find_table(path, Headings(columns), sheet), every_row, skip_hidden)
    has_loads = any(column.unit == "kPa" for column in columns)
    return _Reading(choice, columns, looks_like_load if has_loads else None).read(max_rows)


def read_found(
    path: Path, source: FoundTable, columns: Sequence[Column], is_input: LooksLikeInput, max_rows: int
) -> Table:
    """For a caller that chooses among a file's tables itself, and judges the rows that only sound like totals."""
    return _Reading(RowChoice(path, source, False, False, sure_totals=True), columns, is_input).read(max_rows)


class _Reading:
    def __init__(self, choice: RowChoice, columns: Sequence[Column], is_input: LooksLikeInput | None) -> None:
        self.choice, self.path, self.columns, self.is_input = choice, choice.path, columns, is_input
        self.source = source = choice.source
        self.lines: list[int] = []
        self.problems: dict[int, str] = {}
        self.numbers = {
            place: NumberColumn(heading.column, heading.factor or 1.0)
            for place, heading in source.places.items()
            if heading.column.kind == "number"
        }
        self.words: dict[int, list[str]] = {place: [] for place in source.places if place not in self.numbers}
        self.short: list[int] = []
        self.padded: list[int] = []
        self.keeps_blank_ends = False

    def read(self, max_rows: int) -> Table:
        rows = self.choice.rows(max_rows)
        while batch := list(islice(rows, _BATCH_CELLS // len(self.source.header) + 1)):
            self.add(batch)
        return self.finish()

    def add(self, batch: list[Row]) -> None:
        start, width = len(self.lines), len(self.source.header)
        self.lines += [line for line, _ in batch]
        self.keeps_blank_ends |= any(len(cells) == width and cells[-1] == "" for _, cells in batch)
        rows = [
            cells if len(cells) == width else self._fitted(cells, row)
            for row, (_, cells) in enumerate(batch, start)
        ]
        for place, cells in enumerate(zip(*rows, strict=True)):
            self.choice.look_for_labels(place, cells, start)
            if place in self.numbers:
                self.numbers[place].add(cells)
            elif place in self.words:
                self._add_words(place, cells, start)
            else:
                self.choice.unused_column(place).add(set(cells) if start else cells)
        if len(self.problems) + sum(len(column.faults) for column in self.numbers.values()) > MAX_PROBLEMS:
            faults = [
                (row, cause) for column in self.numbers.values() for row, cause in column.faults.items()
            ]
            row, cause = min([*faults, *self.problems.items()])
            cause = f"{cause}; over {MAX_PROBLEMS:,} cells cannot be read, which is the limit"
            raise InputError(cause, self.path, self.lines[row])

    def _fitted(self, cells: list[Cell], row: int) -> list[Cell]:
        width, separator = len(self.source.header), self.source.separator
        beyond = [place for place in range(width, len(cells)) if cell_text(cells[place])]
        if separator is None:
            for place in beyond:
                self.choice.unused_column(place).add([cells[place]])
        elif beyond:
            self.problems[row] = self._too_many_cells(len(cells))
        elif len(cells) < width:
            self.short.append(row)
        elif separator == ",":
            self.padded.append(row)
        return cells[:width] + [""] * (width - len(cells))

    def _too_many_cells(self, count: int | None = None) -> str:
        hint = (
            ": is a decimal comma or a comma in a name not in quotes?" if self.source.separator == "," else ""
        )
        return f"the row has {count or 'more'} cells, and the header {len(self.source.header)}{hint}"

    def _add_words(self, place: int, cells: Sequence[Cell], start: int) -> None:
        texts = {cell: cell_text(cell) for cell in set(cells)}
        for cell, text in texts.items():
            if self.source.separator and text.startswith("'") and FORMULA_START.match(text):
                texts[cell] = text[1:].strip()
        self.words[place] += map(texts.__getitem__, cells)
        if any(isinstance(cell, Unreadable) for cell in texts):
            for row, cell in enumerate(cells, start):
                if isinstance(cell, Unreadable):
                    self._fault(row, place, cell.cause)

    def _fault(self, row: int, place: int, cause: str) -> None:
        self.problems.setdefault(row, f"{self.source.header[place]}: {cause}")

    def finish(self) -> Table:
        if not self.lines:
            raise self._no_rows()
        self._judge_ragged_rows()
        numbers, texts, blanks = {}, {}, {}
        for place, heading in self.source.places.items():
            column = heading.column
            if column.kind == "text":
                texts[column.name] = self.words[place]
                blanks[place] = np.array([not text for text in self.words[place]])
            else:
                numbers[column.name] = self._flags(place) if column.kind == "flag" else self._numbers(place)
                blanks[place] = np.isnan(numbers[column.name])
            if column.takes_per_cent:
                is_share = np.isin(np.arange(len(self.lines)), self.numbers[place].shares)
                numbers[f"{column.name}%"] = np.where(is_share, numbers[column.name], np.nan)
                numbers[column.name][is_share] = np.nan
        for place, blank in blanks.items():
            if self.source.places[place].column.required:
                cause = f"{self.source.header[place]} is blank"
                self.problems = dict.fromkeys(np.flatnonzero(blank).tolist(), cause) | self.problems
        self._judge_unused_columns(numbers)
        lines, problems = np.array(self.lines, dtype=np.intp), dict(sorted(self.problems.items()))
        if totals := self.choice.totals(self.lines, numbers, blanks):
            kept = np.ones(len(lines), dtype=bool)
            kept[totals] = False
            if not kept.any():
                raise self._no_rows()
            moved = np.cumsum(kept) - 1
            lines, problems = (
                lines[kept],
                {int(moved[row]): why for row, why in problems.items() if kept[row]},
            )
            numbers = {name: values[kept] for name, values in numbers.items()}
            texts = {name: list(compress(words, kept)) for name, words in texts.items()}
        self.choice.report()
        return Table(
            self.path,
            self.source.sheet,
            lines,
            problems,
            findings=tuple(self.source.findings),
            titles=self.choice.titles,
            factors={heading.column.name: heading.factor or 1.0 for heading in self.source.places.values()},
            _numbers=numbers,
            _texts=texts,
        )

    def _judge_unused_columns(self, numbers: Mapping[str, Array]) -> None:
        absent = [column for column in self.columns if column.name not in self.source.names]
        for finding in column_findings(
            self.choice.unused,
            self.source.places,
            absent,
            lambda column: self.is_input is not None and self.is_input(column, numbers),
            self.source.sheet_columns,
        ):
            self.source.say(self.path, finding)

    def _no_rows(self) -> InputError:
        others = ", other than notes, totals or hidden ones" if self.choice.has_skipped else ""
        return NoRowsError(f"the table has a header but no rows{others}", self.path, self.source.line)

    def _judge_ragged_rows(self) -> None:
        """Some programs drop or add blank cells at the end of every row. In one row, cells have shifted."""
        if len(self.padded) < len(self.lines):
            self.problems |= dict.fromkeys(self.padded, self._too_many_cells())
        if self.short and self.keeps_blank_ends and self.source.header[-1]:
            cause = f"the row has fewer cells than the header's {len(self.source.header)}"
            self.problems |= dict.fromkeys(self.short, cause)
        elif self.short and self.source.header[-1]:
            text = (
                f"{len(self.short):,} rows, first on line {self.lines[self.short[0]]}, are shorter than the "
                "header. Their last cells are taken as blank: check that none is missing further left."
            )
            self.source.say(self.path, warning("row-short", text))

    def _flags(self, place: int) -> Array:
        values = np.full(len(self.lines), np.nan)
        for row, text in enumerate(self.words[place]):
            try:
                values[row] = read_flag(text)
            except ValueError as error:
                self._fault(row, place, str(error))
        return values

    def _numbers(self, place: int) -> Array:
        column = self.numbers[place]
        values = column.values()
        for row, cause in column.faults.items():
            self._fault(row, place, cause)
        decimal = self._decimal_mark(column)
        for mark, rows in column.doubtful.items():
            if not rows or mark == decimal:
                continue
            if decimal is None:
                for row in rows:
                    self._fault(row, place, _ambiguous(values[row], mark))
                values[rows] = np.nan
                continue
            self._take_as_thousands(place, values, rows, mark)
        return values if column.factor == 1 else _converted(values, column.factor)

    def _take_as_thousands(self, place: int, values: Array, rows: list[int], mark: str) -> None:
        """The guess is unsafe if the file has both marks, or if the column's other figures do not bear it out."""
        typed = f"{values[rows[0]]:.3f}".replace(".", mark)
        others = np.abs(np.delete(values, rows))
        others = others[others > 0]
        values[rows] = np.round(values[rows] * 1000, 6)
        text = (
            f"on line {self.lines[rows[0]]}, '{typed}' in {self.source.header[place]} is read as "
            f"{values[rows[0]]:g}, as other numbers have '{OTHER_MARK[mark]}' as their decimal mark. "
            "To leave no doubt, write numbers with one decimal mark and no thousands separator."
        )
        is_mixed = any(mark in column.marks for column in self.numbers.values())
        is_length = self.numbers[place].column.unit == "mm"  # of which the thousandth could not be meant
        is_borne_out = np.abs(values[rows]).max() < 10 * others.max() if others.size else is_length
        if is_mixed or not is_borne_out:
            self.source.say(self.path, blocking("decimal-mark-guessed", text))
        else:
            self.source.say(self.path, warning("decimal-mark-inferred", text))

    def _decimal_mark(self, column: NumberColumn) -> str | None:
        """The mark that the other numbers show beyond doubt, if they agree."""
        marks = set().union(*(other.marks for other in self.numbers.values()))
        if len(marks) == 1:
            return marks.pop()
        if len(column.marks) == 1 and not column.doubtful[OTHER_MARK[min(column.marks)]]:
            return min(column.marks)
        commas = marks or any(other.doubtful[","] for other in self.numbers.values())
        return "." if self.source.separator == "," and not commas else None


class NoRowsError(InputError):
    """The table is there, and empty."""


def _ambiguous(value: float, mark: str) -> str:
    typed = f"{value:.3f}".replace(".", mark)
    return f"'{typed}' may be {value:g} or {value * 1000:.0f}: write {typed}0 or {value * 1000:.0f}"


def _converted(values: Array, factor: float) -> Array:
    """Rounded to 15 figures, so that 0.0115 m is the very number that 11.5 mm is."""
    distinct, places = np.unique(values * factor, return_inverse=True)
    return np.array([float(f"{value:.15g}") for value in distinct.tolist()])[places]
