"""What the checks write down: utilisations, remarks and, for a calculation sheet, every value on the way."""

from collections.abc import Iterator, Sized
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

import numpy as np

from hullstrength.arrays import Array, Indices, Mask

SHORT_SPAN_REMEDY = (
    "Check the span and the spacing. If they are right, add stiffeners or frames to make the spacing the "
    "shorter, or prove that member by other means"
)
_BLOCK = 4096  # rows whose arrays stay in the processor's cache


class Step(NamedTuple):
    part: str
    symbol: str
    equation: Any  # one text, or one for each row
    unit: str
    rows: Indices
    values: Array


class Proportion(NamedTuple):
    """A limit on a member's sizes, which holds whatever its load."""

    key: str
    clause: str
    breach: str  # what is wrong with a member beyond it

    def __str__(self) -> str:
        return f"{self.breach} ({self.clause})"


@dataclass
class CheckRecord:
    """Arrays over all panels. A utilisation is NaN where its check does not apply, and infinite with no resistance."""

    count: int
    utilisation: dict[str, Array] = field(default_factory=dict)
    equation: dict[str, Any] = field(default_factory=dict)
    reasons: dict[str, Mask] = field(default_factory=dict)  # why a member has no resistance
    outside: dict[str, Mask] = field(default_factory=dict)  # why the method is not valid
    cautions: dict[str, Mask] = field(default_factory=dict)  # weaknesses that the standard does not judge
    remedies: dict[str, str] = field(default_factory=dict)  # what to do about each of those
    proportions: dict[Proportion, Array] = field(default_factory=dict)  # actual over allowed, or else 0
    steps: list[Step] | None = None


@dataclass(frozen=True)
class Record:
    """Writes for some of the panels. Arguments have one value for each of `rows`; only those `live` count."""

    found: CheckRecord
    rows: Indices
    part: str = ""
    live: Mask | bool = True
    key: str | None = None  # under which all utilisations go, in place of their own

    def __call__(self, symbol: str, equation: Any, values: Array, unit: str = "") -> Array:
        """Note a value for the sheet, and hand it back."""
        if self.found.steps is not None:
            kept = np.broadcast_to(self.live, self.rows.shape)
            number = equation if isinstance(equation, str) else equation[kept]
            part = f"{self.part}, at the tensile end" if self.key else self.part
            self.found.steps.append(
                Step(part, symbol, equation=number, unit=unit, rows=self.rows[kept], values=values[kept])
            )
        return values

    def within(self, part: str, live: Mask | bool = True) -> Self:
        return replace(self, part=part, live=live & self.live)

    def where(self, live: Mask) -> Self:
        return self.within(self.part, live)

    def each(self, fields: Sized) -> list[Self]:
        """For the fields beside a stiffener. In a table, one stands for both."""
        if len(fields) == 1:
            return [self]
        return [self.within(f"{self.part}, {side} field") for side in ("first", "second")]

    def subset(self, rows: Indices) -> Self:
        return replace(self, rows=self.rows[rows], live=np.broadcast_to(self.live, self.rows.shape)[rows])

    def check(self, key: str, equation: Any, usage: Array) -> None:
        """Keep the worst under each key. A formula with no real value is a failure, never a pass."""
        usage = self(
            f"utilisation, {key.replace('_', ' ')}", equation, np.where(np.isnan(usage), np.inf, usage)
        )
        found, key = self.found, self.key or key
        if not np.any(self.live):
            return
        if key not in found.utilisation:
            found.utilisation[key], found.equation[key] = (
                np.full(found.count, np.nan),
                np.full(found.count, "", "U5"),
            )
        worse = ~(usage <= found.utilisation[key][self.rows]) & self.live
        found.utilisation[key][self.rows[worse]] = usage[worse]
        found.equation[key][self.rows[worse]] = equation if isinstance(equation, str) else equation[worse]

    def fails(self, reason: str, where: Mask) -> Mask:
        self._mark(self.found.reasons, reason, where)
        return where

    def proportion(self, limit: Proportion, ratios: Array) -> None:
        own = self.where(ratios > 0)
        own(f"{limit.key.replace('_', ' ')}, of its limit", limit.clause, ratios)
        if np.any(own.live):
            kept = self.found.proportions.setdefault(limit, np.zeros(self.found.count))
            kept[self.rows] = np.maximum(kept[self.rows], np.where(own.live, ratios, 0.0))

    def outside(self, reason: str, where: Mask, remedy: str) -> None:
        """The method gives no valid answer there."""
        self.found.remedies[reason] = remedy
        self._mark(self.found.outside, reason, where)

    def caution(self, reason: str, where: Mask, remedy: str) -> None:
        self.found.remedies[reason] = remedy
        self._mark(self.found.cautions, reason, where)

    def _mark(self, marks: dict[str, Mask], text: str, where: Mask) -> None:
        rows = self.rows[where & self.live]
        if rows.size:
            marks.setdefault(text, np.zeros(self.found.count, dtype=bool))[rows] = True


def blocks(chosen: Mask) -> Iterator[Indices]:
    rows = np.flatnonzero(chosen)
    for first in range(0, len(rows), _BLOCK):
        yield rows[first : first + _BLOCK]


def ratio(demand: Array, resistance: Array) -> Array:
    """Zero with no demand, and infinite where there is some and no resistance."""
    return np.where(demand == 0, 0.0, demand / np.maximum(resistance, 0.0))
