"""Cells to values: numbers as each country writes them, flags and text."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hullstrength.arrays import Array
from hullstrength.io.sheets.header import Column, folded


@dataclass(frozen=True)
class Unreadable:
    """A workbook's cell that holds no usable value."""

    cause: str


@dataclass
class Concealed:
    """What a sheet holds and does not plainly show. Rows are given by their lines."""

    hidden: set[int] = field(default_factory=set)
    struck: set[int] = field(default_factory=set)
    columns: list[range] = field(default_factory=list)
    by_filter: bool = False
    sheet: bool = False


class Merged(str):
    """The text of a merged cell, in a cell other than its first."""

    __slots__ = ()


class Share(float):
    """A workbook's number that is shown in per cent: 0.2 for 20 %."""

    __slots__ = ()


DATE = Unreadable("the spreadsheet has made it a date: format the cell as a number or text and retype it")

Cell = str | float | Unreadable
Row = tuple[int, list[Cell]]  # the line in the file, and its cells

BLANKS = frozenset(["", "-", "--", "\u2013", "\u2014", "n/a", "na", "n.a.", "none", "null"])
_FLAGS = dict.fromkeys(
    ["true", "yes", "y", "1", "1.0", "x", "on", "wahr", "ja", "vrai", "oui", "sim", "verdadeiro"], 1.0
) | dict.fromkeys(
    ["false", "no", "n", "0", "0.0", "off", "falsch", "nein", "nei", "faux", "non", "n\u00e3o", "falso"], 0.0
)  # fmt: skip
# 1.234 and 1,234 are a thousand times larger in some countries than in others.
_DOUBTFUL = re.compile(r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$", re.MULTILINE)
_BEYOND_PLAIN = re.compile(r"[^0-9.,eE+\-\n]")
_NUMBER_AND_UNIT = re.compile(r"([-+]?) ?([\d.,](?:[\d.,' ]*[\d.,])?)([eE][-+]?\d+)? ?([^\d\s.,+\-].*)?")
_BARE_NUMBER = re.compile(r"[-+\u2212]?[.,]?\d[\d.,' \u00a0\u202f]*(?:[eE][-+]?\d+)?")
_MISTYPED = re.compile(r"[-+~<>=\u2248]? ?(?=.*\d|[lI][Oo])[\dlIOo.,]+[?*]?")
_UNGROUPED = re.compile(r"\d+[.,]?\d*|[.,]\d+")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
_TYPOGRAPHY = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'", "\u200b": "", "\ufeff": ""})
OTHER_MARK = {".": ",", ",": "."}


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip().strip("\u200b\ufeff")
    return f"{cell:.15g}" if isinstance(cell, float) else ""


def is_number(cell: Cell) -> bool:
    """A bare one, in any country's way."""
    return isinstance(cell, float) or bool(_BARE_NUMBER.fullmatch(cell_text(cell)[:100]))


def rough_value(cell: Cell) -> float:
    """Of a bare number, to tell what kind of figure it is. Its last mark is taken as the decimal one."""
    if isinstance(cell, float):
        return cell
    digits = re.sub(r"[^-\d.]|\.(?=.*\.)", "", re.split("[eE]", cell_text(cell)[:100])[0].replace(",", "."))
    return float(digits)


def looks_mistyped(text: str) -> bool:
    """A number with a letter for a digit, such as l6.2, or with a sign of doubt, such as ~16."""
    return bool(_MISTYPED.fullmatch(text[:100]))


def read_flag(cell: Cell) -> float:
    text = cell_text(cell).casefold()
    if text not in BLANKS and text not in _FLAGS:
        raise ValueError(f"'{text[:40]}' is neither true nor false")
    return _FLAGS.get(text, math.nan)


class NumberColumn:
    """Collects a column batch by batch, and what its cells show of the file's decimal mark."""

    def __init__(self, column: Column, factor: float) -> None:
        self.column, self.factor = column, factor
        self.marks: set[str] = set()
        self.doubtful: dict[str, list[int]] = {".": [], ",": []}  # rows, read so far as decimals
        self.faults: dict[int, str] = {}
        self.shares: list[int] = []  # rows that are in per cent, and hold the share
        self._factors = column.factors
        self._batches: list[Array] = []
        self._size = 0

    def add(self, cells: Sequence[Cell]) -> None:
        values = self._all_plain(cells)
        if values is None:
            values = [self._one(cell, row) for row, cell in enumerate(cells, self._size)]
        batch = np.array(values, dtype=float)
        for index in np.flatnonzero(np.abs(batch) > 1e100).tolist():
            self.faults[self._size + index] = f"'{cell_text(cells[index])[:40]}' is too large"
            batch[index] = np.nan
        self._batches.append(batch)
        self._size += len(cells)

    def values(self) -> Array:
        """As written, before the heading's unit is applied. The batches are given up, to save memory."""
        batches, self._batches = self._batches, []
        return np.concatenate(batches)

    def _all_plain(self, cells: Sequence[Cell]) -> list[float] | None:
        """The quick way, for a batch of bare numbers with one kind of mark."""
        try:
            joined = "\n".join(cells)  # type: ignore[arg-type]
            marks = [mark for mark in ".," if mark in joined]
            if len(marks) > 1 or _BEYOND_PLAIN.search(joined):
                return None
            texts = joined.replace(",", ".").split("\n")
            values = [float(text) if text else math.nan for text in texts]
        except (TypeError, ValueError):
            return None
        if len(values) != len(cells):
            return None
        for mark in marks:
            doubtful = []
            if _DOUBTFUL.search(joined):
                doubtful = [row for row, text in enumerate(texts, self._size) if _DOUBTFUL.match(text)]
            self.doubtful[mark] += doubtful
            if joined.count(mark) > len(doubtful):
                self.marks.add(mark)
        return values

    def _one(self, cell: Cell, row: int) -> float:
        if isinstance(cell, Share):
            return self._share(cell, row)
        if isinstance(cell, float):
            return cell
        if isinstance(cell, Unreadable):
            self.faults[row] = cell.cause
            return math.nan
        text = cell.strip()
        if not text.isascii():
            text = _in_ascii(text)
        if text.lower() in BLANKS:
            return math.nan
        try:
            return self._typed(text.removeprefix("'"), row)
        except ValueError:
            self.faults[row] = f"'{cell.strip()[:40]}' is not a number"
            return math.nan

    def _share(self, share: float, row: int) -> float:
        if self.column.takes_per_cent:
            self.shares.append(row)
        elif self.column.unit:
            self.faults[row] = f"the cell shows {100 * share:g} %: give it in {self.column.unit}"
            return math.nan
        return share / self.factor

    def _typed(self, text: str, row: int) -> float:
        match = _NUMBER_AND_UNIT.fullmatch(text) if len(text) < 100 else None
        if match is None:
            raise ValueError
        sign, digits, exponent, unit = match.groups("")
        is_share = self.column.takes_per_cent and unit == "%"
        if unit and not is_share and (not folded(unit) or folded(unit) not in self._factors):
            raise ValueError
        if _UNGROUPED.fullmatch(digits):
            mark = "," if "," in digits else "." if "." in digits else ""
            if not exponent and _DOUBTFUL.match(digits):
                self.doubtful[mark].append(row)
                mark = ""
        elif grouped := _GROUPED.fullmatch(digits):
            mark = grouped[2] or OTHER_MARK.get(grouped[1], "")
            digits = digits.replace(grouped[1], "")
        else:
            raise ValueError
        if mark:
            self.marks.add(mark)
        value = float(sign + digits.replace(",", ".") + exponent)
        if is_share:
            return self._share(value / 100, row)
        return value * self._factors[folded(unit)] / self.factor if unit else value


def _in_ascii(text: str) -> str:
    """Full-width digits, narrow spaces and true minus signs as their plain forms."""
    # A power or a fraction after a digit would turn into more digits.
    if re.search("(?<![a-zA-Z])[\u00b2\u00b3\u00b9\u00bc-\u00be\u2070-\u209f\u2150-\u215f]", text):
        return "?"
    return unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY).strip()
