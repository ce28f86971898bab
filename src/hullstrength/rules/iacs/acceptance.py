"""The verdict: each condition's demand against the section's capacity."""

from dataclasses import dataclass, replace

from hullstrength.analysis.analyse import log_warnings
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.girder import Girder
from hullstrength.analysis.settings import Settings
from hullstrength.display import Displayed
from hullstrength.elements.damage import SectionSeveredError
from hullstrength.elements.damage_presets import check_particulars
from hullstrength.errors import InputError
from hullstrength.rules.iacs.loads import Condition, rule_loads
from hullstrength.section.model import Section

NOTICE = (
    "This is not a class approval. The formulas follow public transcriptions of the rules, not their official "
    "texts, and values marked unverified have no source that we could open."
)


@dataclass(frozen=True, kw_only=True)
class RuleCriterion(Condition):
    """One condition in one direction. The capacity is None where damage leaves no girder."""

    ultimate_moment_kNm: float | None
    free_axis_moment_kNm: float | None = None  # beside a damaged capacity, whose axis is held level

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
        return self.margin_kNm is not None and self.margin_kNm >= 0


@dataclass(frozen=True)
class RuleCheck(Displayed):
    name: str
    rule: str
    settings: Settings
    wave_kNm: dict[str, float]
    criteria: tuple[RuleCriterion, ...]
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def passes(self) -> bool:
        """Of the criteria that were checked: see `not_checked`."""
        return all(criterion.passes for criterion in self.criteria)

    @property
    def governing(self) -> RuleCriterion:
        return max(self.criteria, key=lambda c: float("inf") if c.utilisation is None else c.utilisation)


def rule_check(section: Section, method: str = "iacs", *, corrosion: str = "net") -> RuleCheck:
    """Check the ultimate and the residual strength against the CSR, or UR S11A for a container ship."""
    settings = Settings(method, corrosion=corrosion)
    (intact,) = candidate_girders(section, settings)
    with section.source.locating():
        if section.ship is None:
            raise InputError("a rule check needs the `ship`: its particulars and still-water moments")
        check_particulars(section.ship, intact.elements.layout)
        loads = rule_loads(section.ship)
    warnings = [*loads.warnings, *intact.warnings]
    if (method, corrosion) != ("iacs", "net"):
        warnings.append(f"The rule asks for iacs curves on net scantlings; this is {method} on {corrosion}.")

    cases: dict[str, list[Girder]] = {}
    for damage in sorted(
        {condition.condition for condition in loads.conditions} & {"collision", "grounding"}
    ):
        try:
            cases[damage] = candidate_girders(section, replace(settings, damage=damage, neutral_axis="level"))
        except SectionSeveredError as error:
            cases[damage] = []
            warnings.append(f"After {damage} there is no capacity to check: {error.cause}.")
    criteria = []
    for condition in loads.conditions:
        direction = settings.direction_deg(condition.direction)
        if condition.condition in cases:
            criteria.append(_damaged(condition, cases[condition.condition], direction, intact, warnings))
        else:
            criteria.append(
                RuleCriterion(**vars(condition), ultimate_moment_kNm=intact.capacity_kNm(direction))
            )
    unique = tuple(dict.fromkeys(warnings))
    log_warnings(unique)
    return RuleCheck(
        section.name, loads.rule, settings, loads.wave_kNm, tuple(criteria), tuple(loads.not_checked), unique
    )


def _damaged(
    condition: Condition, girders: list[Girder], direction: float, intact: Girder, warnings: list[str]
) -> RuleCriterion:
    """The worst position with the axis level, and the worst with it free. Adds to `warnings`."""
    if not girders:
        return RuleCriterion(**vars(condition), ultimate_moment_kNm=None)
    level = [girder.capacity_kNm(direction) for girder in girders]
    free = min(girder.capacity_kNm(direction, free_axis=True) for girder in girders)
    criterion = RuleCriterion(**vars(condition), ultimate_moment_kNm=min(level), free_axis_moment_kNm=free)
    worst = girders[level.index(min(level))]
    label = condition.condition.capitalize()
    warnings += [f"{label}: {text}" for text in worst.elements.warnings if text not in intact.warnings]
    if criterion.passes and free < condition.demand_kNm:
        warnings.append(
            f"{label}, {condition.direction}: the rule is met with the neutral axis held level, but with it free "
            f"to tilt the capacity, {free:,.0f} kNm, is below the demand of {condition.demand_kNm:,.0f} kNm."
        )
    return criterion
