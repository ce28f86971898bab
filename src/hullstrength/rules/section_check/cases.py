"""Checking every field and stiffener under one load case, and listing the results by element."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.rules.buckling.load_factor import failing_factor
from hullstrength.rules.buckling.record import CheckRecord
from hullstrength.rules.buckling.standard import Standard
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.section_check.members import MemberPanels, SectionMembers
from hullstrength.section.load_cases import LoadCase


@dataclass(frozen=True)
class FirstFailure:
    """The vertical hull moment at which the first panel fails, with the case's other loads held."""

    load_case: str
    direction: str
    moment_kNm: float
    element: int  # counts from 1


@dataclass(frozen=True, eq=False)
class CaseCheck:
    """Arrays have one entry for each element: the worst of its stiffener and the fields that it lies in."""

    name: str
    load_factor: Array = field(repr=False)  # on all of the element's loads, at which it just fails
    first_failure: FirstFailure | None  # None for a case with no vertical moment
    _panels: MemberPanels = field(repr=False)  # of the members
    _verdicts: Verdicts = field(repr=False)
    _governing: Indices = field(repr=False)  # each element's worst member

    @property
    def utilisation(self) -> Array:
        """Of the governing check. Infinite where a member has no resistance."""
        return self._verdicts.governing[2]

    @property
    def passes(self) -> Mask:
        """False too outside the method's validity, and throughout if the input has a blocking finding."""
        return self._verdicts.passes

    @property
    def fails(self) -> Mask:
        """Under its load or by its proportions. An element that neither passes nor fails is incomplete."""
        return self._verdicts.fails

    @property
    def proportions(self) -> dict[str, Array]:
        """By limit: actual over allowed, which is met up to 1. Zero where it does not apply."""
        return self._verdicts.proportions


def check_case(
    name: str,
    case: LoadCase,
    loaded: Callable[[Indices, Array], MemberPanels],
    members: SectionMembers,
    standard: Standard,
) -> CaseCheck:
    count, of_element = len(members), members.of_element
    every = np.arange(count)
    panels = loaded(every, np.ones(count))
    verdicts = standard.evaluate(panels)

    def worst(rows: Indices, factors: Array) -> Array:
        return standard.evaluate(loaded(rows, factors)).worst

    first = None
    if moment := case.hogging_kNm + case.sagging_kNm:
        may_wake = (panels.loads.sx1 != 0) | (panels.loads.sx2 != 0)
        factors = failing_factor(worst, verdicts.worst, np.full(count, np.inf), may_wake)
        factors[worst(every, np.zeros(count)) > 1] = 0.0
        factors = factors[of_element].min(axis=1)
        if np.isfinite(factors.min()):
            direction = "hogging" if case.hogging_kNm else "sagging"
            first = FirstFailure(name, direction, moment * float(factors.min()), int(factors.argmin()) + 1)
    return CaseCheck(
        name=name,
        load_factor=standard.load_factors(panels, verdicts)[of_element].min(axis=1),
        first_failure=first,
        _panels=panels,
        _verdicts=replace(verdicts, found=_by_element(verdicts.found, of_element)),
        _governing=_worst_member(verdicts.worst, of_element),
    )


def _worst_member(usage: Array, of_element: Indices) -> Indices:
    """Of equals the first, whatever the round-off."""
    own = np.fmax(usage, -np.inf)[of_element]
    is_worst = np.isclose(own, own.max(axis=1, keepdims=True), rtol=1e-12, atol=0)
    return np.asarray(of_element[np.arange(len(of_element)), is_worst.argmax(axis=1)])


def _by_element(found: CheckRecord, of_element: Indices) -> CheckRecord:
    worst = {key: _worst_member(usage, of_element) for key, usage in found.utilisation.items()}

    def in_any(marks: dict[str, Mask]) -> dict[str, Mask]:
        marked = {text: np.asarray(rows[of_element].any(axis=1)) for text, rows in marks.items()}
        return {text: rows for text, rows in marked.items() if rows.any()}

    return CheckRecord(
        count=len(of_element),
        utilisation={key: found.utilisation[key][rows] for key, rows in worst.items()},
        equation={key: found.equation[key][rows] for key, rows in worst.items()},
        reasons=in_any(found.reasons),
        outside=in_any(found.outside),
        cautions=in_any(found.cautions),
        remedies=found.remedies,
        proportions={limit: own[of_element].max(axis=1) for limit, own in found.proportions.items()},
    )
