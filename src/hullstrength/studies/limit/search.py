"""Finding the thickness, loss, age or load at which the verdict turns."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.settings import Settings
from hullstrength.display import Displayed
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import (
    Finding,
    Severity,
    WithFindings,
    gravest_first,
    log_findings,
    of_severity,
    warning,
)
from hullstrength.rules.iacs.acceptance import assess
from hullstrength.rules.iacs.results import RuleCheck, ranking
from hullstrength.section.model import Section, require_section
from hullstrength.studies.given import input_findings, unit_doubts
from hullstrength.studies.limit.ranges import Range
from hullstrength.studies.limit.turning import turning_points
from hullstrength.studies.sweep.grid import design_verdict, verdict_limits
from hullstrength.studies.sweep.in_service import gaugings_left_out
from hullstrength.studies.sweep.parameters import Parameter, parameters_of, refuse_idle, varied

SAMPLES = 11
_NO_JUMP = 5e-4  # a utilisation this near to 1 prints as 1.000


@dataclass(frozen=True)
class Trial:
    """The rule check at one value. The utilisation is None where no capacity is left."""

    value: float
    utilisation: float | None
    criteria_met: bool
    check: str
    criterion: str  # the one that governs
    verdict: str = ""


@dataclass(frozen=True)
class Turn:
    """`value` is the last that meets every criterion, and `criterion` the one that fails beyond it."""

    value: float
    passes: str  # "above" or "below" the value
    check: str
    criterion: str
    utilisation: float  # 1, unless it jumps here


@dataclass(frozen=True)
class Limit(Displayed, WithFindings):
    name: str
    rule: str
    settings: Settings
    vary: str
    unit: str
    searched: tuple[float, float]
    written: float | None  # the value in the section, if it has only one
    verdict: str  # of the section as written
    turns: tuple[Turn, ...]  # in rising order. There is none at a value that has a blocking finding
    trials: tuple[Trial, ...] = field(repr=False)
    out_of_scope: tuple[str, ...]
    not_checked: tuple[str, ...]
    findings: tuple[Finding, ...]
    section: Section | None = field(repr=False)  # with the value of `turn` in it

    @property
    def turn(self) -> Turn | None:
        """The one nearest to the section as written. None if the verdict never turns, or is incomplete."""
        return _nearest(self.turns, self.written)

    @property
    def value(self) -> float | None:
        return None if self.turn is None else self.turn.value


def limit(
    section: Section,
    vary: str,
    method: str = "iacs",
    *,
    between: tuple[float, float] | None = None,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    progress: Callable[[int], None] | None = None,
) -> Limit:
    """The value at which the verdict of `rule_check` turns, and the criterion that turns it.

    vary: a number that `sweep` can vary, such as `deck.thickness`, `deck.loss`, `age` or `still_water.sagging`.
    between: the range to search. By default a wide one round the section as written.
    progress: called with the number of rule checks so far.

    The other arguments are those of `rule_check`.
    """
    check = partial(
        assess,
        method=method,
        corrosion=corrosion,
        damage=damage_text(damage),
        heel_deg=heel_deg,
        thorough=False,
    )
    parameter = _parameter(section, vary, between)
    refuse_idle([parameter], method, corrosion)
    as_written = check(section)
    usual = Range(section, parameter)
    low, high = map(float, parameter.values if between else (usual.low, usual.high))
    if low >= high:
        raise InputError(f"the range must rise, and {low:g} to {high:g} does not")

    given = input_findings(section)
    inherited = [
        *given,
        *unit_doubts(as_written),
        *gaugings_left_out(section, [parameter.key], as_written.diminution),
    ]
    trials = _Trials(
        lambda value: check(varied(section, [parameter], (value,)), as_typed=False), inherited, progress
    )
    # Strength goes with the ratio of a size, so sizes are sampled at even ratios.
    spaced = np.geomspace if low > 0 and not parameter.load else np.linspace
    samples = [float(f"{value:.4g}") for value in spaced(low, high, SAMPLES)[1:-1]]
    samples = [v for v in (low, *samples, usual.written, high) if v is not None and low <= v <= high]
    crossings = [trials.turn(good, bad) for good, bad in turning_points(trials.utilisation, samples)]
    if not trials.checks:
        raise InputError(
            f"no value from {low:g} to {high:g} can be analysed: {next(iter(trials.errors.values()))}"
        )

    turns = tuple(turn for turn in crossings if not trials.blocking(turn.value))
    nearest = _nearest(turns, usual.written)
    at_limit = as_written if nearest is None else trials.checks[nearest.value]
    findings = [*inherited, *at_limit.findings, *verdict_limits(at_limit)]
    unique = gravest_first([*findings, *trials.findings(turns, parameter.unit, known=findings)])
    log_findings(unique)
    return Limit(
        name=section.name,
        rule=as_written.rule,
        settings=at_limit.settings,
        vary=vary,
        unit=parameter.unit,
        searched=(low, high),
        written=usual.written,
        verdict=design_verdict(as_written, given),
        turns=turns,
        trials=tuple(trials.trial(value) for value in sorted(trials.checks)),
        out_of_scope=at_limit.out_of_scope,
        not_checked=at_limit.not_checked,
        findings=unique,
        section=None if nearest is None else varied(section, [parameter], (nearest.value,)),
    )


def _parameter(section: Section, vary: str, between: tuple[float, float] | None) -> Parameter:
    require_section(section)
    if not isinstance(vary, str):
        raise InputError("name the one thing to vary, such as 'deck.thickness'")
    if vary.rpartition(".")[2] in ("material", "profile"):
        raise InputError(f"'{vary}' is no number, so it has no limit: sweep it with the verdict instead")
    if between is not None and np.shape(between) != (2,):
        raise InputError("the range is two numbers: the lowest value and the highest")
    return parameters_of(section, {vary: [1.0] if between is None else between})[0]


def _nearest(turns: tuple[Turn, ...], written: float | None) -> Turn | None:
    return min(turns, key=lambda turn: 0 if written is None else abs(turn.value - written), default=None)


class _Trials:
    def __init__(
        self,
        check_at: Callable[[float], RuleCheck],
        inherited: Sequence[Finding],
        progress: Callable[[int], None] | None,
    ) -> None:
        self.check_at, self.inherited, self.progress = check_at, inherited, progress
        self.checks: dict[float, RuleCheck] = {}
        self.errors: dict[float, str] = {}

    def utilisation(self, value: float) -> float:
        value = float(value)
        if value not in self.checks and value not in self.errors:
            try:
                self.checks[value] = self.check_at(value)
            except (InputError, ConvergenceError) as error:
                self.errors[value] = str(error)
            if self.progress:
                self.progress(len(self.checks) + len(self.errors))
        return ranking(self.checks[value].worst) if value in self.checks else math.nan

    def trial(self, value: float) -> Trial:
        check = self.checks[value]
        verdict = design_verdict(check, self.inherited)
        return Trial(
            value, check.utilisation, check.criteria_met, check.worst.check, check.worst.label, verdict
        )

    def blocking(self, value: float) -> tuple[Finding, ...]:
        return of_severity([*self.inherited, *self.checks[value].findings], Severity.BLOCKING)

    def turn(self, good: float, bad: float) -> Turn:
        failing = self.checks[bad].worst
        side = "above" if good > bad else "below"
        return Turn(float(good), side, failing.check, failing.label, self.utilisation(good))

    def findings(self, turns: tuple[Turn, ...], unit: str, known: Sequence[Finding]) -> Iterator[Finding]:
        for turn in turns:
            if abs(turn.utilisation - 1) > _NO_JUMP:
                text = (
                    f"At {turn.value:g} {unit} the utilisation jumps from {turn.utilisation:.3f} to beyond 1."
                )
                yield warning("limit-at-jump", f"{text} Keep a margin from it.")
        if self.errors:
            listed = ", ".join(f"{value:g}" for value in sorted(self.errors)[:12])
            text = f"Left out, as they cannot be analysed: {listed} {unit}. {self.errors[min(self.errors)]}."
            yield warning("limit-values-left-out", text)
        # A value that would pass but for a finding of its own: the first of each kind.
        met = [value for value in sorted(self.checks) if self.checks[value].criteria_met]
        own = [(value, finding) for value in met for finding in self.blocking(value) if finding not in known]
        for value, finding in {finding.code: (value, finding) for value, finding in reversed(own)}.values():
            yield finding.within(f"At {value:g} {unit}")
