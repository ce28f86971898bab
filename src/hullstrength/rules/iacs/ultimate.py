"""Ultimate and residual strength: each condition's demand against the capacity by Smith's method."""

from dataclasses import dataclass, replace

from hullstrength.analysis.cases import candidate_girders, without_loose_parts
from hullstrength.analysis.girder import Girder
from hullstrength.elements.damage import SectionSeveredError
from hullstrength.errors import InputError
from hullstrength.rules.iacs.loads import DIRECTIONS, Condition, RuleLoads
from hullstrength.rules.iacs.results import PermissibleLoad, RuleCriterion, RuleFindings

# The name of the condition for a damage that is given as a polygon.
GIVEN_DAMAGE = "given damage"


@dataclass(frozen=True)
class _Capacity:
    """In kNm. All are None where the damage leaves no girder."""

    moment: float | None = None
    free_axis: float | None = None
    without_loose_parts: float | None = None


def check_ultimate(
    intact: Girder, loads: RuleLoads, damage: str | None, found: RuleFindings, *, thorough: bool
) -> dict[str, float]:
    """Returns the intact capacities, unless there is nothing to use them for."""
    if not (thorough or loads.conditions):
        return {}
    ultimate = {name: intact.capacity_kNm(intact.settings.direction_deg(name)) for name in DIRECTIONS}
    damaged = {}
    for name in dict.fromkeys(c.condition for c in loads.conditions if c.check == "residual"):
        shape = damage if name == GIVEN_DAMAGE else name
        try:
            damaged[name] = _damaged(intact, name, shape, found, thorough=thorough)
        except InputError as error:
            if shape == damage:
                raise
            found.not_checked.append(f"residual strength after {name}: {error.cause}")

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
    found.criteria += criteria
    found.findings += [text for row in criteria for text in _remarks(row)]
    for row in (*criteria, *map(criterion, loads.open_conditions)):
        spare = ((row.resistance_kNm or 0.0) - row.wave_demand_kNm) / row.still_water_factor
        label = (
            f"{row.check} strength" if row.condition == "at sea" else f"{row.check} strength, {row.condition}"
        )
        found.bounds.append(PermissibleLoad(row.still_water_key, row.direction, spare, label))
    return ultimate


def _damaged(
    intact: Girder, name: str, damage: str | None, found: RuleFindings, *, thorough: bool
) -> dict[str, _Capacity]:
    """The worst position with the axis level, and the worst with it free.

    A polygon has no factor that stands in for the tilt, so its axis is free.
    """
    is_preset = name != GIVEN_DAMAGE
    settings = replace(intact.settings, damage=damage, neutral_axis="level" if is_preset else "free")
    try:
        girders = candidate_girders(intact.elements.section, settings)
    except SectionSeveredError as error:
        found.findings.append(f"After {name} there is no capacity to check: {error.cause}.")
        return dict.fromkeys(DIRECTIONS, _Capacity())
    dropped = without_loose_parts(girders) if thorough else None
    capacities = {}
    for direction in DIRECTIONS:
        angle = settings.direction_deg(direction)
        moments = [girder.capacity_kNm(angle) for girder in girders]
        worst = girders[moments.index(min(moments))]
        found.findings += [
            f"{name.capitalize()}: {text}" for text in worst.elements.findings if text not in intact.findings
        ]
        free = None
        if thorough and is_preset:
            free = min(girder.capacity_kNm(angle, free_axis=True) for girder in girders)
        bare = min(girder.capacity_kNm(angle) for girder in dropped) if dropped else None
        capacities[direction] = _Capacity(min(moments), free, bare)
    return capacities


def _remarks(criterion: RuleCriterion) -> list[str]:
    """Where the rule is met, but only by its own idealisation."""
    if not criterion.passes:
        return []
    label, demand = f"{criterion.condition.capitalize()}, {criterion.direction}", criterion.demand_kNm
    free, bare = criterion.free_axis_moment_kNm, criterion.moment_without_loose_parts_kNm
    remarks = []
    if free is not None and free < demand:
        remarks.append(
            f"{label}: the rule is met with the neutral axis held level, but with it free to tilt the capacity, "
            f"{free:,.0f} kNm, is below the demand of {demand:,.0f} kNm."
        )
    if bare is not None and bare < demand * criterion.capacity_factor:
        remarks.append(
            f"{label}: the rule is met with the loose parts counted, but without them the utilisation would be "
            f"{demand * criterion.capacity_factor / bare:.3f}."
        )
    return remarks
