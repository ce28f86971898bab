"""What a rule check returns."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from hullstrength.analysis.settings import Settings
from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings
from hullstrength.rules.iacs.loads import Condition
from hullstrength.section.properties import Properties

if TYPE_CHECKING:
    from hullstrength.rules.diminution import Diminution
    from hullstrength.rules.iacs.stresses import GirderStresses

NOTICE = (
    "This is not a class approval. The formulas follow public transcriptions of the rules, not their official "
    "texts, and values marked unverified have no source that we could open."
)
GIRDER_CHECKS = ("inertia", "modulus", "yield", "shear", "buckling", "still-water", "gauging")
# So that a permissible load passes when it is put back in the file, whatever the last digits.
_ROUND_OFF = 1e-9


@dataclass(frozen=True, kw_only=True)
class RuleCriterion(Condition):
    """Ultimate or residual strength in one direction. The capacity is None where damage leaves no girder."""

    ultimate_moment_kNm: float | None
    free_axis_moment_kNm: float | None = None  # beside a damaged capacity, whose axis is held level
    moment_without_loose_parts_kNm: float | None = None  # the verdict counts the parts that damage cuts loose

    @property
    def resistance_kNm(self) -> float | None:
        return None if self.ultimate_moment_kNm is None else self.ultimate_moment_kNm / self.capacity_factor

    @property
    def utilisation(self) -> float | None:
        return self.demand_kNm / self.resistance_kNm if self.resistance_kNm else None

    @property
    def margin_kNm(self) -> float | None:
        return None if self.resistance_kNm is None else self.resistance_kNm - self.demand_kNm

    @property
    def passes(self) -> bool:
        return self.utilisation is not None and self.utilisation <= 1 + _ROUND_OFF

    @property
    def label(self) -> str:
        return f"{self.check} strength, {self.condition}, {self.direction}"


@dataclass(frozen=True, kw_only=True)
class GirderCriterion:
    """Any other criterion: demand <= capacity. For a least size, the demand is what the rule asks for."""

    check: str  # one of GIRDER_CHECKS
    condition: str | None = None
    direction: str | None = None  # hogging or sagging; of a shear force, positive or negative
    place: str | None = None
    demand: float
    capacity: float
    unit: str
    scantlings: str
    source: str  # the rule, and [2] if we saw it in two sources, [1] in one, or [m] if a value is from memory
    unverified: tuple[str, ...] = ()  # the keys that replace the values from memory

    @property
    def utilisation(self) -> float | None:
        """None where there is no capacity."""
        return self.demand / self.capacity if self.capacity > 0 and math.isfinite(self.demand) else None

    @property
    def passes(self) -> bool:
        return self.utilisation is not None and self.utilisation <= 1 + _ROUND_OFF

    @property
    def label(self) -> str:
        words = ", ".join(filter(None, [self.check, self.condition, self.direction]))
        return f"{words} ({self.place})" if self.place else words


@dataclass(frozen=True)
class PermissibleLoad:
    """A still-water moment or shear force. It is negative where the wave load alone is too much."""

    condition: str  # its key under `still_water_kNm`
    direction: str  # hogging or sagging; positive or negative
    value: float
    governed_by: str

    @property
    def unit(self) -> str:
        return "kNm" if self.direction in ("hogging", "sagging") else "kN"


@dataclass
class RuleFindings:
    """What the checks gather as they go."""

    criteria: list[RuleCriterion] = field(default_factory=list)
    girder_criteria: list[GirderCriterion] = field(default_factory=list)
    bounds: list[PermissibleLoad] = field(default_factory=list)  # what each check alone would permit
    not_checked: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def in_order(self) -> tuple[GirderCriterion, ...]:
        return tuple(sorted(self.girder_criteria, key=lambda criterion: GIRDER_CHECKS.index(criterion.check)))

    def permissible(self) -> tuple[PermissibleLoad, ...]:
        least: dict[tuple[str, str], PermissibleLoad] = {}
        for bound in self.bounds:
            key = bound.condition, bound.direction
            if key not in least or bound.value < least[key].value:
                least[key] = bound
        return tuple(least.values())


@dataclass(frozen=True)
class RuleCheck(Displayed, WithFindings):
    name: str
    rule: str
    settings: Settings
    wave_kNm: dict[str, float]
    criteria: tuple[RuleCriterion, ...]  # ultimate and residual strength
    not_checked: tuple[str, ...]
    findings: tuple[Finding, ...]
    girder_criteria: tuple[GirderCriterion, ...] = ()
    out_of_scope: tuple[str, ...] = ()  # the reasons why the rule gives no verdict
    permissible: tuple[PermissibleLoad, ...] = ()
    position: float = 0.5
    wave_shear_kN: dict[str, float] | None = None
    ultimate_kNm: dict[str, float] = field(default_factory=dict)  # of the intact section, with no factor
    properties: dict[str, Properties] = field(default_factory=dict, repr=False)  # by scantlings
    stresses: "GirderStresses | None" = field(default=None, repr=False, compare=False)
    diminution: "Diminution | None" = field(default=None, repr=False, compare=False)

    @property
    def criteria_met(self) -> bool:
        """Of those that were checked, in scope or not: see `not_checked`."""
        return all(criterion.passes for criterion in self.all_criteria)

    @property
    def passes(self) -> bool:
        return self.criteria_met and not self.out_of_scope

    @property
    def verdict(self) -> str:
        if self.out_of_scope:
            return "out of scope"
        return "pass" if self.criteria_met else "fail"

    @property
    def worst(self) -> RuleCriterion | GirderCriterion:
        """The criterion that governs the verdict."""
        return max(self.all_criteria, key=severity)

    @property
    def utilisation(self) -> float | None:
        return self.worst.utilisation

    @property
    def governing(self) -> RuleCriterion | GirderCriterion:
        """The worst of the ultimate and residual criteria; where there are none, of the others."""
        return max(self.criteria, key=severity) if self.criteria else self.worst

    @property
    def all_criteria(self) -> tuple[RuleCriterion | GirderCriterion, ...]:
        return (*self.criteria, *self.girder_criteria)


def severity(criterion: RuleCriterion | GirderCriterion) -> float:
    return math.inf if criterion.utilisation is None else criterion.utilisation


def marked(source: str, unverified: tuple[str, ...]) -> str:
    """The source's mark becomes [m] where a value is from memory."""
    return f"{source.rpartition(' ')[0]} [m]" if unverified else source
