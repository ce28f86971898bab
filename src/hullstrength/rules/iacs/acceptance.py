"""The verdict: every hull-girder criterion of the ship's rule, at one section."""

from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.settings import Settings
from hullstrength.elements.damage_presets import DAMAGE_PRESETS, check_particulars
from hullstrength.errors import InputError
from hullstrength.findings import Finding, log_findings
from hullstrength.rules.diminution import Diminution, diminution_if_gauged
from hullstrength.rules.iacs.buckling import buckling_checks
from hullstrength.rules.iacs.counted import counted_section
from hullstrength.rules.iacs.elastic import BendingChecks, check_shear
from hullstrength.rules.iacs.girder_loads import girder_conditions
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import RuleLoads, rule_loads
from hullstrength.rules.iacs.omissions import omissions
from hullstrength.rules.iacs.results import GirderCriterion, RuleCheck, RuleFindings
from hullstrength.rules.iacs.scope import Rule, scope_breaches
from hullstrength.rules.iacs.still_water import check_least_still_water, is_below_least
from hullstrength.rules.iacs.stresses import GirderStresses, girder_stresses, unit_shear
from hullstrength.rules.iacs.ultimate import GIVEN_DAMAGE, check_ultimate
from hullstrength.rules.section_check.shear_flow import shear_flow
from hullstrength.section.model import Section, require_section
from hullstrength.section.properties import Properties
from hullstrength.section.ship import Ship


def rule_check(
    section: Section,
    method: str = "iacs",
    *,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
) -> RuleCheck:
    """Check the section's longitudinal strength by its ship's rule: the CSR, UR S11A, or UR S7 and S11.

    corrosion: by default each criterion takes the rule's own scantlings. There, and with `net`, a given loss
        counts wherever it is the greater. `gross` and `loss` are used as they stand.
    damage: one more case for the residual strength, as `analyse` takes it.
    heel_deg: turns the moment of the ultimate and residual strength. The other criteria are for a ship upright.
    """
    result = assess(section, method, corrosion=corrosion, damage=damage, heel_deg=heel_deg)
    log_findings(result.findings)
    return result


def assess(
    section: Section,
    method: str = "iacs",
    *,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    thorough: bool = True,
) -> RuleCheck:
    """`rule_check` for the package's own use: it logs nothing.

    Without `thorough` it leaves out what cannot change the verdict, such as the permissible loads.
    """
    require_section(section)
    found, damage = RuleFindings(), damage_text(damage)
    with section.source.locating():
        ship = placed_ship(section, found.findings)
        loads = rule_loads(ship, damage if damage is None or damage in DAMAGE_PRESETS else GIVEN_DAMAGE)
    section = section.model_copy(update={"ship": ship})
    for_collapse, for_stresses = _scantlings(section, loads, corrosion)
    settings = Settings(method, corrosion=for_collapse, heel_deg=heel_deg)
    (intact,) = candidate_girders(section, settings)
    with section.source.locating():
        check_particulars(ship, intact.elements.layout)
    counted, notes = counted_section(intact.elements)
    if counted is not section:
        (intact,) = candidate_girders(counted, settings)
    hull = RuleHull(intact.elements, tuple(notes)).in_state(for_stresses)
    found.findings += [*loads.findings, *hull.findings]
    found.findings += intact.result_findings if loads.conditions else intact.findings
    found.findings += _departures(ship, replace(settings, damage=damage), loads, corrosion)

    ultimate = check_ultimate(intact, loads, damage, found, thorough=thorough)
    with section.source.locating():
        stresses = _check_girder(hull, loads, found, thorough=thorough or is_below_least(ship))
    check_least_still_water(hull, loads, found)
    diminution = diminution_if_gauged(section)
    if diminution is not None:
        _add_gaugings(diminution, found)
    return RuleCheck(
        name=section.name,
        rule=loads.rule.value,
        settings=replace(intact.settings, damage=damage),
        wave_kNm=loads.wave_kNm,
        criteria=tuple(found.criteria),
        not_checked=tuple(dict.fromkeys(found.not_checked)),
        findings=tuple(dict.fromkeys(found.findings)),
        girder_criteria=found.in_order(),
        out_of_scope=(
            *scope_breaches(ship, max(hull.lines.depth / 1000, ship.depth_m)),
            *hull.scope_breaches(loads.rule),
        ),
        permissible=found.permissible() if thorough else (),
        position=ship.position,
        wave_shear_kN=loads.wave_shear_kN,
        ultimate_kNm=ultimate,
        properties=_properties(hull, is_gauged=diminution is not None) if thorough else {},
        stresses=stresses,
        diminution=diminution,
    )


def placed_ship(section: Section, findings: list[Finding]) -> Ship:
    """The section's ship, with the `position` that its `x_m` implies if it gives none. Adds to `warnings`."""
    ship = section.ship
    if ship is None:
        raise InputError("a rule check needs the `ship`: its particulars and still-water moments")
    if section.x_m is None or "position" in ship.model_fields_set:
        return ship
    if ship.length_m is None or not 0 <= section.x_m <= ship.length_m:
        findings.append("`x_m` does not place the section within `length_m`, so it is taken to be amidships.")
        return ship
    findings.append("`position` is not given, so `x_m` is taken to run from the aft end of the rule length.")
    return ship.model_copy(update={"position": section.x_m / ship.length_m})


def _has_loss(section: Section) -> bool:
    return any(part.loss for panel in section.panels for part in (panel, *panel.strakes, *panel.stiffeners))


def _scantlings(section: Section, loads: RuleLoads, corrosion: str | None) -> tuple[str, str]:
    """The corrosion states for the collapse, and for the stresses."""
    net, gross = ("worst", "loss") if _has_loss(section) else ("net", "gross")
    if corrosion is not None:
        state = net if corrosion == "net" else corrosion
        return state, state
    if loads.rule is not Rule.S11:
        return net, net
    return net if loads.conditions else gross, gross


def _departures(ship: Ship, settings: Settings, loads: RuleLoads, corrosion: str | None) -> list[str]:
    """Where this is not the check that the rule describes."""
    own_states = ("gross", "loss") if loads.rule is Rule.S11 else ("net", "worst")
    asked_for = (GIVEN_DAMAGE, settings.damage)
    beyond = dict.fromkeys(
        c.check for c in loads.conditions if not c.required and c.condition not in asked_for
    )
    departures = {
        f"The rule asks for iacs curves; this is {settings.method}.": settings.method != "iacs",
        f"The rule asks for {own_states[0]} scantlings; this is {corrosion}.": corrosion
        not in (None, *own_states),
        f"Only the ultimate and residual strength take the heel of {settings.heel_deg:g} degrees: the rule's "
        "other criteria are for a ship upright.": settings.heel_deg,
        f"This ship's rule does not ask for the {' and '.join(beyond)} strength that is checked here. It counts "
        "in the verdict unless you give `check_ultimate: false`.": beyond and ship.check_ultimate is None,
    }
    return [text for text, applies in departures.items() if applies]


def _check_girder(hull: RuleHull, loads: RuleLoads, found: RuleFindings, *, thorough: bool) -> GirderStresses:
    conditions = girder_conditions(hull.ship, loads)
    found.not_checked += omissions(hull.ship, loads, conditions)
    is_worn = loads.rule is Rule.S11 and hull.elements.corrosion in ("loss", "worst")
    in_service = is_worn and bool(hull.ship.in_service)
    if in_service:
        BendingChecks(hull.in_state("gross"), loads.rule).check(conditions, found)
    elif is_worn:
        found.findings.append(
            "The section less its loss is held to the limits for a new ship. With `in_service: true` it need "
            "keep only 90 % of the required modulus and inertia."
        )
    checks = BendingChecks(hull, loads.rule, in_service)
    checks.check(conditions, found)

    flow, findings = shear_flow(hull.elements)
    found.findings += findings
    shear = unit_shear(hull, flow)
    buckling = buckling_checks(hull, loads.rule, flow, found)
    for condition in conditions:
        check_shear(hull, shear, condition, found)
        buckling.check(condition, found)
        if thorough:
            buckling.bound(condition, found)
    return girder_stresses(hull, checks.bending, shear, conditions[0])


def _add_gaugings(diminution: Diminution, found: RuleFindings) -> None:
    found.not_checked += [text.removesuffix(".") for text in diminution.not_checked]
    found.findings += diminution.findings
    found.girder_criteria += [
        GirderCriterion(
            check="gauging",
            condition=row.quantity,
            place=row.place,
            demand=row.value,
            capacity=row.limit,
            unit=row.unit,
            scantlings="as gauged",
            source=row.source,
        )
        for row in diminution.criteria
    ]


def _properties(hull: RuleHull, *, is_gauged: bool) -> dict[str, Properties]:
    layout = hull.elements.layout
    states, worn = {"gross": "gross"}, "as gauged" if is_gauged else "with loss"
    if layout.plates.corrosion.any() or layout.stiffeners.corrosion.any():
        states["net"] = "net"
    if is_gauged or _has_loss(hull.elements.section):
        states[worn] = "loss"
    if hull.elements.corrosion == "worst":
        states[f"net, or {worn} if less"] = "worst"
    return {name: hull.in_state(state).properties for name, state in states.items()}
