"""Ultimate and residual strength: each condition's demand against the capacity by Smith's method."""

from dataclasses import dataclass, replace

from hullstrength.analysis.cases import candidate_girders, without_loose_parts
from hullstrength.analysis.girder import Girder
from hullstrength.elements.damage import SectionSeveredError
from hullstrength.errors import InputError
from hullstrength.findings import Finding, Severity, gravest_first, warning
from hullstrength.rules.iacs.loads import (
    DIRECTIONS,
    GIVEN_DAMAGE,
    Condition,
    RuleLoads,
    seagoing_moments,
    still_water,
)
from hullstrength.rules.iacs.results import PermissibleLoad, RuleCriterion
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.section.ship import Ship


@dataclass(frozen=True)
class _Capacity:
    """In kNm. All are None where the damage leaves no girder."""

    moment: float | None = None
    free_axis: float | None = None
    without_loose_parts: float | None = None


def check_ultimate(
    intact: Girder, ship: Ship, loads: RuleLoads, damage: str | None, sheet: Worksheet, *, thorough: bool
) -> dict[str, float]:
    """Returns the intact capacities, unless there is nothing to use them for."""
    if not (thorough or loads.conditions):
        return {}
    ultimate = {name: intact.capacity_kNm(intact.settings.direction_deg(name)) for name in DIRECTIONS}
    damaged = {}
    for name, topic in {c.condition: c.topic for c in loads.conditions if c.check == "residual"}.items():
        shape = damage if name == GIVEN_DAMAGE else name
        try:
            damaged[name] = _damaged(intact, name, shape, sheet, is_given=shape == damage, thorough=thorough)
        except InputError as error:
            if shape == damage:
                raise
            sheet.leave_unchecked(error.cause, topic)

    def criterion(condition: Condition) -> RuleCriterion:
        capacity = _Capacity(ultimate[condition.direction])
        if condition.check == "residual":
            capacity = damaged[condition.condition][condition.direction]
        return RuleCriterion(
            **vars(condition),
            ultimate_moment_kNm=capacity.moment,
            free_axis_moment_kNm=capacity.free_axis,
            moment_without_loose_parts_kNm=capacity.without_loose_parts,
        )

    criteria = [criterion(c) for c in loads.conditions if c.check != "residual" or c.condition in damaged]
    for row in criteria:
        sheet.add(row.topic, row)
        sheet.findings += _remarks(row)
    for row in (*criteria, *map(criterion, loads.open_conditions)):
        spare = ((row.resistance_kNm or 0.0) - row.wave_demand_kNm) / row.still_water_factor
        label = (
            f"{row.check} strength" if row.condition == "at sea" else f"{row.check} strength, {row.condition}"
        )
        keys = (
            seagoing_moments(still_water(ship), row.direction)
            if row.check == "residual"
            else [row.still_water_key]
        )
        sheet.bounds += [PermissibleLoad(key, row.direction, spare, label) for key in keys]
    return ultimate


def _damaged(
    intact: Girder, name: str, damage: str | None, sheet: Worksheet, *, is_given: bool, thorough: bool
) -> dict[str, _Capacity]:
    """The worst position with the axis level, and the worst with it free.

    A polygon has no factor that stands in for the tilt, so its axis is free.
    """
    is_preset = name != GIVEN_DAMAGE
    settings = replace(intact.settings, damage=damage, neutral_axis="level" if is_preset else "free")
    try:
        girders = candidate_girders(intact.elements.section, settings)
    except SectionSeveredError as error:
        sheet.findings.append(
            warning("damage-severs-hull", f"After {name} there is no capacity to check: {error.cause}.")
        )
        return dict.fromkeys(DIRECTIONS, _Capacity())
    dropped = without_loose_parts(girders) if thorough else None
    capacities = {}
    for direction in DIRECTIONS:
        angle = settings.direction_deg(direction)
        moments = [girder.capacity_kNm(angle) for girder in girders]
        worst = girders[moments.index(min(moments))]
        for finding in gravest_first(worst.elements.findings):
            # The user can do nothing about the stubs that the rule's own damage leaves.
            is_minor = not is_given and finding.severity is Severity.WARNING
            if finding not in intact.elements.findings:
                kept = replace(finding, severity=Severity.NOTE) if is_minor else finding
                sheet.findings.append(kept.within(name.capitalize()))
        free = None
        if thorough and is_preset:
            free = min(girder.capacity_kNm(angle, free_axis=True) for girder in girders)
        bare = min(girder.capacity_kNm(angle) for girder in dropped) if dropped else None
        capacities[direction] = _Capacity(min(moments), free, bare)
    return capacities


def _remarks(criterion: RuleCriterion) -> list[Finding]:
    """Where the rule is met, but only by its own idealisation."""
    if not criterion.passes:
        return []
    label, demand = f"{criterion.condition.capitalize()}, {criterion.direction}", criterion.demand_kNm
    free, bare = criterion.free_axis_moment_kNm, criterion.moment_without_loose_parts_kNm
    remarks = []
    if free is not None and free < demand:
        text = (
            f"{label}: the rule is met with the neutral axis held level, but with it free to tilt the capacity, "
            f"{free:,.0f} kNm, is below the demand of {demand:,.0f} kNm. Do not count on this margin."
        )
        remarks.append(warning("residual-axis-free", text))
    if bare is not None and bare < demand * criterion.capacity_factor:
        text = (
            f"{label}: the rule is met with the loose parts counted, but without them the utilisation would be "
            f"{demand * criterion.capacity_factor / bare:.3f}. Check that the structure forward and aft holds them."
        )
        remarks.append(warning("residual-loose-parts", text))
    return remarks
