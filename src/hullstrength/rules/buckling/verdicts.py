"""From a standard's findings to each panel's verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.rules.buckling.record import CheckRecord


@dataclass(frozen=True, eq=False)
class Verdicts:
    found: CheckRecord
    allowable: float
    limits: Mapping[str, float] = field(default_factory=dict)  # of the checks that have another

    @cached_property
    def _shares(self) -> Array:
        """Each check's utilisation over its limit: (checks, rows)."""
        shares = [
            usage / self.limits.get(key, self.allowable) for key, usage in self.found.utilisation.items()
        ]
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
        return replace(self, found=CheckRecord(len(range(found.count)[rows]), *taken))

    def remarks(self, marks: dict[str, Mask]) -> dict[int, list[str]]:
        by_row: dict[int, list[str]] = {}
        for text, rows in marks.items():
            for row in np.flatnonzero(rows).tolist():
                by_row.setdefault(row, []).append(text)
        return by_row
