"""From what a standard's checks recorded to each panel's verdict."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.findings import Finding, blocking, warning
from hullstrength.rules.buckling.record import CheckRecord, Proportion

_ROUND_OFF = 1e-9  # a size exactly on its limit meets it


@dataclass(frozen=True, eq=False)
class Verdicts:
    """A panel passes unless it fails, is outside the method's validity, or is `blocked` by a finding."""

    found: CheckRecord
    allowable: float
    limits: Mapping[str, float] = field(default_factory=dict)  # of the checks that have another
    blocked: Mask | bool = False

    @cached_property
    def _shares(self) -> Array:
        """Each check's utilisation over its limit: (checks, rows)."""
        shares = [
            usage / self.limits.get(key, self.allowable) for key, usage in self.found.utilisation.items()
        ]
        return np.fmax(np.array(shares), -np.inf).reshape(len(shares), self.found.count)

    @property
    def worst(self) -> Array:
        """Of the checks under load alone: at most 1 where they are met."""
        return np.asarray(self._shares.max(axis=0, initial=-np.inf))

    @property
    def proportions(self) -> dict[str, Array]:
        return {limit.key: ratios for limit, ratios in self.found.proportions.items()}

    @cached_property
    def breaches(self) -> dict[Proportion, Mask]:
        broken = {limit: ratios > 1 + _ROUND_OFF for limit, ratios in self.found.proportions.items()}
        return {limit: rows for limit, rows in broken.items() if rows.any()}

    @property
    def outside_validity(self) -> dict[str, Mask]:
        """The formulas rest on the proportions, so a breach of those counts too."""
        return self.found.outside | {str(limit): rows for limit, rows in self.breaches.items()}

    @cached_property
    def fails(self) -> Mask:
        return np.asarray(np.any([self.worst > 1, *self.breaches.values()], axis=0))

    @property
    def passes(self) -> Mask:
        return np.asarray(~np.any([self.fails | self.blocked, *self.found.outside.values()], axis=0))

    @property
    def governing(self) -> tuple[Any, Any, Array]:
        """Each row's worst check under load: its key, its equation and its utilisation."""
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
        taken: dict[str, Any] = {
            name: {key: values[rows] for key, values in getattr(found, name).items()}
            for name in ("utilisation", "equation", "reasons", "outside", "cautions", "proportions")
        }
        return replace(
            self,
            found=replace(found, count=len(range(found.count)[rows]), steps=None, **taken),
            blocked=np.broadcast_to(self.blocked, found.count)[rows],
        )

    def remarks(self, marks: dict[str, Mask]) -> dict[int, list[str]]:
        by_row: dict[int, list[str]] = {}
        for text, rows in marks.items():
            for row in np.flatnonzero(rows).tolist():
                by_row.setdefault(row, []).append(text)
        return by_row


def verdict_of(fails: bool, passes: bool) -> str:
    return "fail" if fails else "pass" if passes else "incomplete"


def validity_findings(
    records: list[CheckRecord], name: Callable[[Indices], tuple[str, list[str]]]
) -> list[Finding]:
    """Of the same panels under several loads. `name` gives some rows as a subject, and as members."""
    findings, remedies = [], {reason: remedy for own in records for reason, remedy in own.remedies.items()}
    for reason, rows in _in_any([own.outside for own in records]).items():
        subject, members = name(rows)
        text = f"The method is not valid for {subject}: {reason}. {remedies[reason]}."
        findings.append(blocking("method-not-valid", text, members))
    for reason, rows in _in_any([own.cautions for own in records]).items():
        subject, members = name(rows)
        findings.append(
            warning("local-strength-exceeded", f"In {subject}, {reason}. {remedies[reason]}.", members)
        )
    return findings


def _in_any(marks: list[dict[str, Mask]]) -> dict[str, Indices]:
    reasons = dict.fromkeys(reason for own in marks for reason in own)
    return {
        reason: np.flatnonzero(np.any([own[reason] for own in marks if reason in own], axis=0))
        for reason in reasons
    }
