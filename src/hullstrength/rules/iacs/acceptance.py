"""The verdict: every hull-girder criterion of the ship's rule, at one section."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.settings import Settings
from hullstrength.elements.damage import SectionSeveredError
from hullstrength.elements.damage_presets import DAMAGE_PRESETS, check_particulars
from hullstrength.errors import InputError
from hullstrength.findings import Finding, gravest_first, log_findings, note, warning
from hullstrength.rules.diminution import Diminution
from hullstrength.rules.diminution.assessment import diminution_of
from hullstrength.rules.diminution.girder import GirderLimits
from hullstrength.rules.iacs.counted import counted_section
from hullstrength.rules.iacs.girder_checks import check_girder
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.load_doubts import question_still_water, question_units, question_waves
from hullstrength.rules.iacs.loads import GIVEN_DAMAGE, RuleLoads, after, rule_loads
from hullstrength.rules.iacs.omissions import account_for_options
from hullstrength.rules.iacs.requirements import Status
from hullstrength.rules.iacs.results import GirderCriterion, RuleCheck, ranking
from hullstrength.rules.iacs.scope import Rule, scope_breaches
from hullstrength.rules.iacs.ultimate import check_ultimate
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.rules.section_check.member_usage import Usage, member_checks
from hullstrength.section.gauging.frames import for_each_frame
from hullstrength.section.gauging.gauged import GaugedSection, as_built
from hullstrength.section.gauging.readings import at_frame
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
    """Check the section's longitudinal strength by its ship's rule: the CSR, UR S11A, UR S7 and S11, or `direct`.

    corrosion: by default each criterion takes the rule's own scantlings. There, and with `net`, a given loss
        counts wherever it is the greater. `gross` and `loss` are used as they stand.
    damage: as `analyse` takes it. It adds a case of residual strength, and the stresses, buckling and permissible
        loads are those of the damaged hull. Each criterion's `hull` says whether it is intact.
    heel_deg: turns every moment and shear force.

    A section that is gauged at several frames is judged at each. The result has the worst of every criterion.
    """
    result = assess_each_frame(section, method, corrosion=corrosion, damage=damage, heel_deg=heel_deg)
    log_findings(result.findings)
    return result


def assess_each_frame(
    section: Section,
    method: str,
    *,
    corrosion: str | None,
    damage: BaseGeometry | str | None,
    heel_deg: float,
) -> RuleCheck:
    """`rule_check` for the commands: it logs nothing."""
    require_section(section)

    def judge(own: Section) -> _Strength:
        return _strength(own, method, corrosion, damage, heel_deg)

    if not isinstance(section, GaugedSection):
        return judge(section).concluded(None, section)

    def judge_frame(own: GaugedSection) -> _Frame:
        strength, limits = judge(own), GirderLimits(own)
        return _Frame(strength, limits, strength.concluded(diminution_of(own, {"": limits})))

    frames = for_each_frame(section, judge_frame, lambda frame: not frame.verdict.criteria_met)
    if whole := frames.get(""):
        return whole.strength.concluded(whole.verdict.diminution, section)
    diminution = diminution_of(section, {name: frame.limits for name, frame in frames.items()})
    verdicts = {name: frame.verdict for name, frame in frames.items()}
    worst_first = sorted(verdicts, key=lambda name: -ranking(verdicts[name].worst))
    worst = verdicts[worst_first[0]]
    least_ultimate = {
        direction: min(verdict.ultimate_kNm.get(direction, moment) for verdict in verdicts.values())
        for direction, moment in worst.ultimate_kNm.items()
    }
    sheet = Worksheet.worst_of({name: frames[name].strength.sheet for name in worst_first})
    return _Strength(replace(worst, frames=verdicts, ultimate_kNm=least_ultimate), sheet).concluded(
        diminution, section
    )


def assess(
    section: Section,
    method: str = "iacs",
    *,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    thorough: bool = True,
    as_typed: bool = True,
) -> RuleCheck:
    """`rule_check` for studies: it logs nothing, and a gauged member has its thinnest of all frames.

    Without `thorough` it leaves out what cannot change the verdict, such as the permissible loads and the members.
    A design that a study has made is not `as_typed`, so its figures are not suspected of being in another unit.
    """
    require_section(section)
    strength = _strength(section, method, corrosion, damage, heel_deg, thorough=thorough, as_typed=as_typed)
    diminution = (
        diminution_of(section, {"": GirderLimits(section)}) if isinstance(section, GaugedSection) else None
    )
    return strength.concluded(diminution, section if thorough else None)


@dataclass(frozen=True)
class _Strength:
    """The checks of a section's strength. With any diminution, they give the verdict."""

    result: RuleCheck  # but for what the worksheet holds
    sheet: Worksheet

    def concluded(self, diminution: Diminution | None, members_of: Section | None = None) -> RuleCheck:
        sheet = self.sheet.copy()
        if diminution is not None:
            _add_gaugings(diminution, sheet)
        return replace(
            self.result,
            criteria=sheet.ultimate_criteria,
            girder_criteria=sheet.girder_criteria,
            not_checked=sheet.not_checked(),
            findings=gravest_first(sheet.findings),
            permissible=tuple(sheet.permissible().values()),
            requirements=sheet.requirements(),
            members=member_checks(as_built(members_of), sheet.usages) if members_of else (),
            diminution=diminution,
        )


class _Frame(NamedTuple):
    strength: _Strength
    limits: GirderLimits
    verdict: RuleCheck


def _strength(
    section: Section,
    method: str,
    corrosion: str | None,
    damage: BaseGeometry | str | None,
    heel_deg: float,
    *,
    thorough: bool = True,
    as_typed: bool = True,
) -> _Strength:
    findings: list[Finding] = []
    damage = damage_text(damage)
    damage_name = damage if damage is None or damage in DAMAGE_PRESETS else GIVEN_DAMAGE
    with section.source.locating():
        ship = placed_ship(section, findings)
        loads = rule_loads(ship, damage_name)
    section = section.model_copy(update={"ship": ship})
    for_collapse, for_stresses = _scantlings(section, loads, corrosion)
    settings = Settings(method, corrosion=for_collapse, heel_deg=heel_deg)
    (intact,) = candidate_girders(section, settings)
    with section.source.locating():
        check_particulars(ship, intact.elements.layout)
    counted, left_out = counted_section(intact.elements)
    if counted is not section:
        (intact,) = candidate_girders(counted, settings)
    hull = RuleHull(intact.elements, tuple(left_out), heel_deg).in_state(for_stresses)

    sheet = Worksheet(loads.rule, [*findings, *loads.findings, *hull.findings])
    if loads.conditions:
        sheet.findings += intact.result_findings
    account_for_options(settings, corrosion, loads, sheet, has_loss=_has_loss(section))
    ultimate = check_ultimate(intact, ship, loads, damage, sheet, thorough=thorough)
    damaged = _damaged_hulls(hull, damage, damage_name)
    with section.source.locating():
        stresses = check_girder(hull, damaged, loads, sheet, thorough=thorough)
    if as_typed:
        question_units(hull, loads, sheet)
    question_still_water(ship, loads, sheet)
    question_waves(ship, loads, sheet)
    if damage is not None and not damaged:
        severed = "the damage, which leaves no hull girder"
        sheet.bounds = [replace(bound, value=-1.0, governed_by=severed) for bound in sheet.bounds]
    out_of_scope = (*scope_breaches(ship, max(hull.lines.depth / 1000, ship.depth_m)), *hull.scope_breaches())
    if out_of_scope:
        sheet.settle("scope", Status.NOT_MET, "; ".join(out_of_scope))
    if not thorough:
        sheet.bounds = []
    result = RuleCheck(
        name=section.name,
        rule=loads.rule.value,
        settings=replace(intact.settings, damage=damage),
        wave_kNm=loads.wave_kNm,
        criteria=(),
        not_checked=(),
        findings=(),
        out_of_scope=out_of_scope,
        position=ship.position,
        wave_shear_kN=loads.wave_shear_kN,
        ultimate_kNm=ultimate,
        properties=_properties(hull, is_gauged=isinstance(section, GaugedSection)) if thorough else {},
        stresses=stresses,
        ship=ship,
        removed_area_pct=100 * max((case.elements.removed_share for case in damaged), default=0.0),
    )
    return _Strength(result, sheet)


def placed_ship(section: Section, findings: list[Finding]) -> Ship:
    """The section's ship, with the `position` that its `x_m` implies if it gives none. Adds to `findings`."""
    ship = section.ship
    if ship is None:
        raise InputError("a rule check needs the `ship`: its particulars and still-water moments")
    if section.x_m is None or "position" in ship.model_fields_set:
        return ship
    if ship.length_m is None or not 0 <= section.x_m <= ship.length_m:
        text = "`x_m` does not place the section within `length_m`, so it is taken to be amidships. Give `position`."
        findings.append(warning("position-assumed", text))
        return ship
    text = "`position` is not given, so `x_m` is taken to run from the aft end of the rule length."
    findings.append(note("position-assumed", text))
    return ship.model_copy(update={"position": section.x_m / ship.length_m})


def _damaged_hulls(hull: RuleHull, damage: str | None, name: str | None) -> list[RuleHull]:
    """One for each position of the damage. There is none if it severs the hull, which fails the residual strength."""
    if name is None:
        return []
    section = hull.elements.section
    # Under a heel or a load case, the two sides are not alike.
    heel = 90.0 if section.load_cases else hull.heel_deg
    try:
        girders = candidate_girders(
            section, Settings(corrosion=hull.elements.corrosion, damage=damage, heel_deg=heel)
        )
    except SectionSeveredError:
        return []
    return [replace(hull, elements=girder.elements, state=after(name)) for girder in girders]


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


def _add_gaugings(diminution: Diminution, sheet: Worksheet) -> None:
    for reason in diminution.not_checked:
        sheet.leave_unchecked(reason.removesuffix("."), "gauging")
    sheet.findings += diminution.findings
    for number, row in enumerate(diminution.criteria):
        criterion = GirderCriterion(
            check="gauging",
            condition=row.quantity,
            place=row.place,
            demand=row.value,
            capacity=row.limit,
            unit=row.unit,
            scantlings="as gauged",
            source=row.source,
            frame=row.frame,
        )
        sheet.add("gauging", criterion, number)
    groups: dict[tuple[bool, str], dict[complex, float]] = defaultdict(dict)
    for member in diminution.members:
        if member.utilisation is not None and member.y_m is not None and member.z_m is not None:
            usage, point = (
                groups[member.part != "plate", member.frame],
                1000 * complex(member.y_m, member.z_m),
            )
            usage[point] = max(member.utilisation, usage.get(point, 0.0))
    sheet.usages += [
        Usage(
            at_frame("thickness lost", frame),
            np.array(list(own)),
            np.array(list(own.values())),
            of_stiffeners,
            under_load=False,
        )
        for (of_stiffeners, frame), own in groups.items()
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
