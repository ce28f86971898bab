"""All checks that apply to each panel, and the factor on its loads at which it just fails."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.rules.dnv_c201 import plate_checks
from hullstrength.rules.dnv_c201.girder_check import check_details, check_girder
from hullstrength.rules.dnv_c201.panels import MATERIAL_FACTOR, Options, Panels
from hullstrength.rules.dnv_c201.record import Findings, Record
from hullstrength.rules.dnv_c201.stiffener_check import check_stiffener, tension_field_threshold

EDITION = "DNV-RP-C201 Part 1, October 2002, amended October 2008"
# These compare sizes, so their limit is 1 in working stress design too.
_OF_SIZES = ("web_stiffener", "bracket")
_BLOCK = 4096  # rows whose arrays stay in the processor's cache
_FACTOR_TOLERANCE = 2e-4
_LARGEST_FACTOR = 1e6


@dataclass(frozen=True, eq=False)
class Verdicts:
    found: Findings
    allowable: float

    @cached_property
    def _shares(self) -> Array:
        """Each check's utilisation over its limit: (checks, rows)."""
        limits = dict.fromkeys(_OF_SIZES, 1.0) | {
            "plate": min(self.allowable, self.allowable**2)
        }  # 6.18 is a square
        shares = [usage / limits.get(key, self.allowable) for key, usage in self.found.utilisation.items()]
        return np.fmax(np.array(shares), -np.inf)

    @property
    def worst(self) -> Array:
        """At most 1 where the panel passes."""
        return np.asarray(self._shares.max(axis=0))

    @property
    def passes(self) -> Mask:
        return self.worst <= 1

    @property
    def governing(self) -> tuple[Any, Any, Array]:
        """Each row's worst check: its key, its equation and its utilisation."""
        check, rows = self._shares.argmax(axis=0), np.arange(self.found.count)
        keys, equations, usages = (
            np.array(list(column))
            for column in (
                self.found.utilisation,
                self.found.equation.values(),
                self.found.utilisation.values(),
            )
        )
        return keys[check], equations[check, rows], usages[check, rows]

    def take(self, rows: slice) -> "Verdicts":
        found = self.found
        parts: list[dict[str, Any]] = [found.utilisation, found.equation, found.reasons, found.outside]
        taken: list[Any] = [{key: values[rows] for key, values in part.items()} for part in parts]
        return Verdicts(Findings(len(range(found.count)[rows]), *taken), self.allowable)

    def remarks(self, marks: dict[str, Mask]) -> dict[int, list[str]]:
        by_row: dict[int, list[str]] = {}
        for text, rows in marks.items():
            for row in np.flatnonzero(rows).tolist():
                by_row.setdefault(row, []).append(text)
        return by_row


def evaluate(panels: Panels, options: Options, keep_steps: bool = False) -> Verdicts:
    if options.usage_factor is not None:
        panels = replace(panels, gamma=np.full(len(panels), MATERIAL_FACTOR))
    found = Findings(len(panels), steps=[] if keep_steps else None)
    stiffened = panels.stiffener.shape > 0
    kinds = (
        (stiffened, _stiffened),
        (~stiffened & ~panels.free_edge, _unstiffened),
        (~stiffened & panels.free_edge, _outstand),
    )
    # Formulas are taken outside their range on branches that are not chosen; Record.check catches the rest.
    with np.errstate(all="ignore"):
        for applies, check in kinds:
            members = np.flatnonzero(applies)
            for first in range(0, len(members), _BLOCK):
                rows = members[first : first + _BLOCK]
                block, note = panels.take(rows), Record(found, rows)
                check(block, options, note)
                _check_tensile_ends(check, block, options, note)
                plate_checks.check_yield(block, note)
                check_details(block, note)
    return Verdicts(found, options.allowable)


def _check_tensile_ends(
    check: Callable[[Panels, Options, Record], None], panels: Panels, options: Options, note: Record
) -> None:
    """The standard goes by the more compressive end, where a trace of compression would hide any tension."""
    for axes in ("x", "y", "xy"):
        ends = {
            axis: (getattr(panels.loads, f"s{axis}1"), getattr(panels.loads, f"s{axis}2")) for axis in axes
        }
        rows = np.flatnonzero(np.all([one * other < 0 for one, other in ends.values()], axis=0))
        if rows.size:
            uniform = {f"s{axis}{n}": np.minimum(*pair)[rows] for axis, pair in ends.items() for n in (1, 2)}
            chosen = panels.take(rows)
            check(
                replace(chosen, loads=replace(chosen.loads, **uniform)),
                options,
                replace(note.subset(rows), key="tensile_end"),
            )


def _stiffened(panels: Panels, options: Options, note: Record) -> None:
    at = plate_checks.design_stresses(panels, note)
    in_plate = at.without_sy(panels.method_2)
    check_stiffener(panels, in_plate, options, note)
    plate_checks.check_pressure(panels, in_plate, note)
    plate_checks.check_between_stiffeners(panels, in_plate, note)
    rows = np.flatnonzero(panels.girder.shape > 0)
    if rows.size:
        check_girder(panels.take(rows), at.take(rows), options, note.subset(rows))


def _unstiffened(panels: Panels, _: Options, note: Record) -> None:
    panels = plate_checks.long_way(panels)
    at = plate_checks.design_stresses(panels, note)
    plate_checks.check_unstiffened(panels, at, note.where(~panels.held))
    plate_checks.check_pressure(panels, at, note)


def _outstand(panels: Panels, _: Options, note: Record) -> None:
    plate_checks.check_outstand(panels, note)


def load_factors(panels: Panels, options: Options, verdicts: Verdicts) -> Array:
    """The factor on all of a panel's loads at which it just fails. Infinite where none is found."""
    blocks = [slice(first, first + 4 * _BLOCK) for first in range(0, len(panels), 4 * _BLOCK)]
    at_one = verdicts.worst
    return np.concatenate([_load_factors(panels.take(rows), options, at_one[rows]) for rows in blocks])


def _load_factors(panels: Panels, options: Options, at_one: Array) -> Array:
    def worst(rows: Indices, factors: Array) -> Array:
        chosen = panels.take(rows)
        return evaluate(replace(chosen, loads=chosen.loads.times(factors)), options).worst

    # A panel can fail just before its tension field forms, and pass again after.
    with np.errstate(divide="ignore", over="ignore"):
        threshold = tension_field_threshold(panels) / np.abs(panels.loads.tau)
    return failing_factor(worst, at_one, np.where(panels.tension_field, threshold * (1 - 1e-9), np.inf))


def failing_factor(worst: Callable[[Indices, Array], Array], at_one: Array, stop_at: Array) -> Array:
    """Where `worst` crosses 1, searching up from a factor of 1 that passes, or down from one that fails.

    The result passes. The search tries `stop_at` before it goes beyond.
    """
    fails = at_one > 1
    low, high = np.where(fails, 0.0, 1.0), np.where(fails, 1.0, np.inf)
    previous, before, latest, now = np.zeros_like(low), np.zeros_like(low), np.ones_like(low), at_one.copy()
    rows = np.arange(len(low))
    for step in range(100):
        if not rows.size:
            break
        lo, hi = low[rows], high[rows]
        with np.errstate(all="ignore"):
            secant = latest[rows] + (1 - now[rows]) * (latest[rows] - previous[rows]) / (
                now[rows] - before[rows]
            )
        # A little past the estimate, so that the next trial closes the bracket.
        secant *= 1 + np.where(now[rows] > 1, -0.4, 0.4) * _FACTOR_TOLERANCE
        plain = np.where(np.isinf(hi), 4 * lo, (lo + hi) / 2)
        trusted = (
            (lo < secant) & (secant < np.minimum(hi, 100 * np.maximum(lo, 1))) & (step < 8 or step % 2 == 1)
        )
        trial = np.where(trusted, secant, plain)
        trial = np.where(
            lo < stop_at[rows], np.minimum(trial, np.where(lo >= 1, stop_at[rows], np.inf)), trial
        )
        usage = worst(rows, trial)
        low[rows], high[rows] = np.where(usage > 1, lo, trial), np.where(usage > 1, trial, hi)
        previous[rows], before[rows], latest[rows], now[rows] = latest[rows], now[rows], trial, usage
        is_open = (low[rows] < high[rows] * (1 - _FACTOR_TOLERANCE)) & (high[rows] > 1e-6)
        rows = rows[is_open & (low[rows] < _LARGEST_FACTOR) & ~((usage == 0) & np.isinf(high[rows]))]
    return np.where(np.isinf(high), np.inf, low)
