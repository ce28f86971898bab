"""What a rule check returns."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from hullstrength.analysis.settings import Settings
from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings, is_blocked
from hullstrength.rules.iacs.loads import INTACT, Condition
from hullstrength.rules.iacs.requirements import Requirement, Status
from hullstrength.rules.section_check.member_usage import MemberCheck
from hullstrength.section.gauging.readings import at_frame
from hullstrength.section.properties import Properties
from hullstrength.section.ship import Ship

if TYPE_CHECKING:
    from hullstrength.rules.diminution import Diminution
    from hullstrength.rules.iacs.stresses import GirderStresses

GIRDER_CHECKS = ("inertia", "modulus", "yield", "shear", "buckling", "slenderness", "still-water", "gauging")
# So that a permissible load passes when it is put back in the file, whatever the last digits.
_ROUND_OFF = 1e-9


@dataclass(frozen=True, kw_only=True)
class RuleCriterion(Condition):
    """Ultimate or residual strength in one direction. The capacity is None where damage leaves no girder."""

    ultimate_moment_kNm: float | None
    clause: str = ""
    free_axis_moment_kNm: float | None = None  # beside a damaged capacity, whose axis is held level
    moment_without_loose_parts_kNm: float | None = None  # the verdict counts the parts that damage cuts loose
    frame: str = ""  # of a survey, where it is highest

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
        return at_frame(f"{self.check} strength, {self.condition}, {self.direction}", self.frame)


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
    hull: str = INTACT  # or after which damage
    clause: str = ""
    source: str = ""  # the clause and, unless we read IACS's own text, a mark: see `Clause.mark`
    unverified: tuple[str, ...] = ()  # the keys that replace the values from memory
    frame: str = ""  # of a survey, where it is highest

    @property
    def utilisation(self) -> float | None:
        """None where there is no capacity."""
        return self.demand / self.capacity if self.capacity > 0 and math.isfinite(self.demand) else None

    @property
    def passes(self) -> bool:
        return self.utilisation is not None and self.utilisation <= 1 + _ROUND_OFF

    @property
    def label(self) -> str:
        damage = None if self.hull == INTACT else self.hull
        words = ", ".join(filter(None, [self.check, self.condition, self.direction, damage]))
        return at_frame(f"{words} ({self.place})" if self.place else words, self.frame)


Criterion = RuleCriterion | GirderCriterion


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
    requirements: tuple[Requirement, ...] = field(default=(), repr=False)
    members: tuple[MemberCheck, ...] = field(default=(), repr=False)
    ship: Ship | None = field(default=None, repr=False)  # with its position
    removed_area_pct: float = 0.0  # by the given damage, in the position that takes most
    frames: "dict[str, RuleCheck]" = field(
        default_factory=dict, repr=False
    )  # each of a survey's, if it has several

    @property
    def criteria_met(self) -> bool:
        """Of those that were checked, whether or not the verdict is a pass."""
        return all(criterion.passes for criterion in self.all_criteria)

    @property
    def passes(self) -> bool:
        return self.verdict == "pass"

    @property
    def passes_strictly(self) -> bool:
        """Every requirement that applies was checked and met."""
        return self.passes and all(row.status is not Status.NOT_CHECKED for row in self.requirements)

    @property
    def verdict(self) -> str:
        """`incomplete` where every criterion is met, but a finding blocks the pass."""
        if self.out_of_scope:
            return "out of scope"
        if not self.criteria_met:
            return "fail"
        return "incomplete" if is_blocked(self.findings) else "pass"

    @property
    def worst(self) -> Criterion:
        """The criterion that governs the verdict."""
        return max(self.all_criteria, key=ranking)

    @property
    def utilisation(self) -> float | None:
        return self.worst.utilisation

    @property
    def governing(self) -> Criterion:
        """The worst of the ultimate and residual criteria; where there are none, of the others."""
        return max(self.criteria, key=ranking) if self.criteria else self.worst

    @property
    def all_criteria(self) -> tuple[Criterion, ...]:
        return (*self.criteria, *self.girder_criteria)


def ranking(criterion: Criterion) -> float:
    """Its utilisation, which is infinite with no capacity."""
    return math.inf if criterion.utilisation is None else criterion.utilisation
