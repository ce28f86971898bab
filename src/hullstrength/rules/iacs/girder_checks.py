"""Every criterion but the ultimate and residual strength, in the order in which they depend on each other."""

from hullstrength.findings import is_blocked, warning
from hullstrength.rules.iacs.buckling import buckling_checks, buckling_members
from hullstrength.rules.iacs.elastic import BendingChecks, check_shear
from hullstrength.rules.iacs.girder_loads import SIGNS, GirderCondition, girder_conditions, limits_not_stated
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.load_doubts import (
    load_case_excesses,
    question_load_cases,
    small_still_water_loads,
)
from hullstrength.rules.iacs.loads import RuleLoads
from hullstrength.rules.iacs.omissions import account_for_input
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.iacs.slenderness import check_slenderness
from hullstrength.rules.iacs.still_water import check_least_still_water
from hullstrength.rules.iacs.stresses import GirderStresses, girder_stresses, unit_bending, unit_shear
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.rules.section_check.corrugations import corrugation_findings, corrugation_stress


def check_girder(
    intact: RuleHull, damaged: list[RuleHull], loads: RuleLoads, sheet: Worksheet, *, thorough: bool
) -> GirderStresses:
    """The least sizes and the proportions are the intact hull's. The rest is each damaged one's, if there are any.

    Returns the stresses at sea, in the hull with the highest shear stress.
    """
    conditions = girder_conditions(intact.ship, loads, is_damaged=bool(damaged))
    at_sea = next(condition for condition in conditions if condition.key == "at_sea")
    account_for_input(intact, loads, conditions, sheet)
    _say_limits_assumed(intact, conditions, sheet)
    for checks in _bending_checks(intact, sheet):
        checks.least_sizes(conditions)
    intact_members = buckling_members(intact, sheet)
    check_slenderness(intact, intact_members, sheet)

    buckling, stresses = [], []
    for hull in damaged or [intact]:
        stresses.append(_check_stresses(hull, conditions, at_sea, sheet))
        members = buckling_members(hull, sheet) if damaged else intact_members
        buckling.append(buckling_checks(hull, members, sheet))
        for condition in conditions:
            buckling[-1].check(condition, sheet)
        buckling[-1].check_load_cases(at_sea, sheet)
    _account_for_corrugations(damaged or [intact], conditions, sheet)
    # Each position of a damage would say much the same.
    doubts = [one_hull.validity() for one_hull in buckling]
    sheet.findings.extend(sorted(doubts, key=lambda own: (is_blocked(own), len(own)))[-1])
    # The least moments and the doubts about loads are judged by the permissible loads.
    excesses = load_case_excesses(intact.elements.section.load_cases, conditions)
    if thorough or excesses or at_sea.least_kNm or small_still_water_loads(intact.ship, loads, sheet):
        for one_hull in buckling:
            for condition in conditions:
                one_hull.bound(condition, sheet)
    question_load_cases(excesses, sheet)
    check_least_still_water(buckling[0].hull, loads, at_sea, sheet)
    return max(stresses, key=lambda found: float(found.shear_MPa.max()))


def _bending_checks(hull: RuleHull, sheet: Worksheet) -> list[BendingChecks]:
    """Under UR S11, a ship in service must meet the requirements as built, and keep most of them as worn."""
    if hull.rule is not Rule.S11 or hull.elements.corrosion not in ("loss", "worst"):
        return [BendingChecks(hull, sheet)]
    if hull.ship.in_service:
        return [BendingChecks(hull.in_state("gross"), sheet), BendingChecks(hull, sheet, in_service=True)]
    text = (
        "The section less its loss is held to the limits for a new ship. With `in_service: true` it need "
        "keep only 90 % of the required modulus and inertia."
    )
    sheet.findings.append(warning("loss-held-to-new-limits", text))
    return [BendingChecks(hull, sheet)]


def _check_stresses(
    hull: RuleHull, conditions: list[GirderCondition], at_sea: GirderCondition, sheet: Worksheet
) -> GirderStresses:
    for checks in _bending_checks(hull, sheet):
        bending = unit_bending(checks.hull)
        for condition in conditions:
            checks.stresses(bending, condition)
    shear = unit_shear(hull)
    sheet.findings += hull.shear_findings
    for condition in conditions:
        if condition.key == condition.shear_key:
            check_shear(hull, shear, condition, sheet)
    return girder_stresses(hull, bending, shear, at_sea)


def _account_for_corrugations(
    hulls: list[RuleHull], conditions: list[GirderCondition], sheet: Worksheet
) -> None:
    hull = max(hulls, key=lambda own: corrugation_stress(own.elements.layout, own.shear_flow).max())
    force = max(condition.force_kN(sign) for condition in conditions for sign in SIGNS)
    sheet.findings += corrugation_findings(hull.elements.layout, hull.shear_flow, force)


def _say_limits_assumed(hull: RuleHull, conditions: list[GirderCondition], sheet: Worksheet) -> None:
    if hull.rule is Rule.DIRECT and (keys := limits_not_stated(hull.ship, conditions)):
        text = (
            "Where the file states no limit, those of UR S11 are used: 175/k MPa in bending, 110/k MPa in shear, "
            f"and 1 in buckling. State your own under `limits`: {', '.join(keys)}."
        )
        sheet.findings.append(warning("limits-assumed", text))
