"""What the commands need of a buckling standard."""

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.findings import Finding
from hullstrength.rules.buckling.load_factor import failing_factor
from hullstrength.rules.buckling.panels import Panels
from hullstrength.rules.buckling.table import PanelTable
from hullstrength.rules.buckling.verdicts import Verdicts

_SEARCH_BLOCK = 16_384


class Given(NamedTuple):
    """An input on a calculation sheet. It is left out where it is not finite."""

    symbol: str
    value: Array
    unit: str = ""


class Standard(ABC):
    """A standard, with the user's choices."""

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def edition(self) -> str: ...

    @property
    def is_class_rule(self) -> bool:
        """A class rule has scantlings of its own, and its own way with curved and stepped fields."""
        return False

    @property
    @abstractmethod
    def allowable(self) -> float: ...

    @property
    @abstractmethod
    def choices(self) -> dict[str, Any]: ...

    @abstractmethod
    def read(self, table: PanelTable) -> Panels:
        """Every row. What this standard cannot check goes into the table's problems and findings."""

    @abstractmethod
    def findings(self, panels: Panels) -> list[Finding]: ...

    @abstractmethod
    def evaluate(self, panels: Panels, keep_steps: bool = False) -> Verdicts: ...

    @abstractmethod
    def given(self, panel: Panels) -> list[Given]:
        """For one panel's sheet: the inputs that are this standard's own."""

    @abstractmethod
    def switches(self, panel: Panels) -> dict[str, Any]:
        """The same for remarks, each with whether it applies."""

    def first_peak(self, panels: Panels) -> Array:
        """A load factor at which a panel may fail, to pass again beyond it. Infinite for none."""
        return np.full(len(panels), np.inf)

    def load_factors(self, panels: Panels, verdicts: Verdicts) -> Array:
        """The factor on all of a panel's loads at which it just fails. Infinite where none is found."""
        blocks = [slice(first, first + _SEARCH_BLOCK) for first in range(0, len(panels), _SEARCH_BLOCK)]
        at_one = verdicts.worst
        return np.concatenate([self._load_factors(panels.take(rows), at_one[rows]) for rows in blocks])

    def _load_factors(self, panels: Panels, at_one: Array) -> Array:
        def worst(rows: Indices, factors: Array) -> Array:
            chosen = panels.take(rows)
            return self.evaluate(replace(chosen, loads=chosen.loads.times(factors))).worst

        return failing_factor(worst, at_one, self.first_peak(panels), may_wake=panels.loads.p > 0)
