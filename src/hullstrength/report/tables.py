"""A result's table, said once for the terminal, the page, notebooks and files."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context, Decimal
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from hullstrength.report.text import IN_FULL_BELOW, as_columns, readable

Row = Mapping[str, Any]
TableData = Sequence[Row] | Mapping[str, Iterable[Any]]  # by rows or by columns

_FIGURES = 4
_COARSE_FROM = 1e5
_EXACT = Context(prec=400)  # holds any float in full
_ALIGNED_WITHIN = 12.0  # a column's figures share their decimals if they lie within this ratio


@dataclass(frozen=True)
class Column:
    """A column that people read. Without `decimals`, a figure has at least four significant digits."""

    key: str
    heading: str
    unit: str = ""
    decimals: int | None = None
    round_down: bool = False  # for a permissible load, which must not grow
    text: Callable[[Row], str | None] | None = None  # in place of the row's value, unless it gives None
    optional: bool = False  # left out where no row has a value

    @property
    def label(self) -> str:
        return f"{self.heading}, {self.unit}" if self.unit else self.heading


class ShownColumn(NamedTuple):
    label: str
    is_number: bool
    cells: list[str]


class ShownTable(NamedTuple):
    columns: list[ShownColumn]
    fails: list[bool]  # for each row
    hidden: int  # the number of rows left out

    @property
    def rows(self) -> Iterator[tuple[str, ...]]:
        return zip(*(column.cells for column in self.columns), strict=True)


@dataclass(frozen=True, kw_only=True)
class Table:
    """People see `columns`, if it has any. With a `file`, `--out` writes every key of the data, unrounded."""

    data: TableData | Callable[[], TableData]  # a function, where it is costly and seldom needed
    title: str = ""
    columns: Sequence[Column] = ()
    file: str | None = None  # the stem of its name
    is_working: bool = False  # the terminal shows it only with --verbose
    first_rows: int | None = None  # the terminal shows the others only with --verbose
    fails: Callable[[Row], bool] | None = None

    @cached_property
    def by_key(self) -> Mapping[str, Iterable[Any]]:
        data = self.data() if callable(self.data) else self.data
        return data if isinstance(data, Mapping) else as_columns(data)

    @property
    def rows(self) -> Iterator[Row]:
        by_key = self.by_key
        return (dict(zip(by_key, values, strict=True)) for values in zip(*by_key.values(), strict=True))

    def __len__(self) -> int:
        return sum(1 for _ in next(iter(self.by_key.values()), ()))

    def shown(self, most_rows: int | None = None, *, coarse: bool = False) -> ShownTable:
        """`coarse` rounds large figures to four digits, as a filed page does."""
        rows = list(islice(self.rows, most_rows))
        columns = [
            _shown_column(column, rows, coarse)
            for column in self.columns
            if not column.optional or any(row.get(column.key) is not None for row in rows)
        ]
        fails = [bool(self.fails and self.fails(row)) for row in rows]
        return ShownTable(columns, fails, len(self) - len(rows))


def figure(value: Any, *, coarse: bool = False, down: bool = False) -> str:
    """No hull's moment is known to seven digits, so a coarse one has four."""
    if isinstance(value, float) and math.isfinite(value) and value:
        decimals = _FIGURES - 1 - _decimal(value).adjusted()
        if down:
            value = _floor(value, decimals if coarse or abs(value) >= IN_FULL_BELOW else max(decimals, 0))
        elif coarse and abs(value) >= _COARSE_FROM:
            value = round(value, decimals)
    return readable(value)


def _decimal(value: float) -> Decimal:
    return Decimal(repr(float(value)))


def _floor(value: float, decimals: int) -> float:
    """In decimal arithmetic, since a binary quotient can itself round up."""
    return float(_decimal(value).quantize(Decimal(1).scaleb(-decimals), ROUND_FLOOR, _EXACT))


def _shown_column(column: Column, rows: Sequence[Row], coarse: bool) -> ShownColumn:
    values = [row.get(column.key) for row in rows]
    values = [value.item() if hasattr(value, "item") else value for value in values]  # type: ignore[union-attr]
    cells = [figure(value, coarse=coarse, down=column.round_down) for value in values]
    floats = {n: value for n, value in enumerate(values) if isinstance(value, float) and math.isfinite(value)}
    decimals = column.decimals
    if decimals is None and not column.round_down:
        decimals = _shared_decimals(list(floats.values()), [cells[n] for n in floats])
    if decimals is not None:
        for n, value in floats.items():
            if coarse and abs(value) >= _COARSE_FROM:
                continue
            rounded = _floor(value, decimals) if column.round_down else round(value, decimals)
            cells[n] = f"{rounded + 0.0:,.{decimals}f}"
    if column.text is not None:
        own = map(column.text, rows)
        cells = [cell if text is None else readable(text) for cell, text in zip(cells, own, strict=True)]
    is_number = any(isinstance(value, int | float) and not isinstance(value, bool) for value in values)
    return ShownColumn(column.label, is_number, cells)


def _shared_decimals(values: list[float], texts: list[str]) -> int | None:
    """So that the points of like figures stand in line."""
    sizes = [abs(value) for value in values if value]
    if not sizes or max(sizes) >= min(_ALIGNED_WITHIN * min(sizes), 1000) or min(sizes) < 1e-4:
        return None
    decimals = max(len(text.partition(".")[2]) for text in texts)
    return decimals if max(sizes) < 1 else min(decimals, max(_FIGURES - len(f"{max(sizes):.0f}"), 1))
