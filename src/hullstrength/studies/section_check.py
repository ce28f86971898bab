"""A buckling standard on every field and stiffener under every load case, with the bottom's own bending."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Indices
from hullstrength.bottom.hold import Hold
from hullstrength.bottom.secondary import secondary_stresses
from hullstrength.bottom.solve import solve_hold
from hullstrength.display import Displayed
from hullstrength.elements.divided import Elements
from hullstrength.elements.pressures import Fill
from hullstrength.errors import InputError, quoted
from hullstrength.findings import (
    Finding,
    WithFindings,
    blocking,
    gravest_first,
    is_blocked,
    log_findings,
    note,
    warning,
)
from hullstrength.rules.buckling.standard import Standard
from hullstrength.rules.buckling.verdicts import validity_findings, verdict_of
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.rules.iacs.spaces import HullSpaces, apply_stiffener_safety
from hullstrength.rules.section_check.cases import CaseCheck, FirstFailure, check_case
from hullstrength.rules.section_check.corrugations import corrugation_findings
from hullstrength.rules.section_check.loading import Extra, MemberLoading, dropped_loads
from hullstrength.rules.section_check.members import SectionMembers, less_full_addition
from hullstrength.rules.standards import choose_standard
from hullstrength.rules.ur_s35.standard import UrS35
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section
from hullstrength.section.moulded import moulded_lines
from hullstrength.studies.given import input_findings

_OPTIONAL_LOADS = {
    "hogging": ("hogging_kNm",),
    "sagging": ("sagging_kNm",),
    "shear": ("shear_force_kN",),
    "pressure": ("draught", "tanks", "panels"),
}


@dataclass(frozen=True, eq=False)
class SectionCheck(Displayed, WithFindings):
    name: str
    cases: tuple[CaseCheck, ...]
    findings: tuple[Finding, ...]
    not_checked: tuple[str, ...]
    _elements: Elements = field(repr=False)
    _options: Standard = field(repr=False)
    _members: SectionMembers = field(repr=False)
    _settings: Settings = field(repr=False)

    @property
    def passes(self) -> bool:
        return self.verdict == "pass"

    @property
    def verdict(self) -> str:
        """One of "pass", "fail" and "incomplete", which is that of a blocking finding with no failure."""
        return verdict_of(any(case.fails.any() for case in self.cases), not is_blocked(self.findings))

    @property
    def first_failures(self) -> dict[str, FirstFailure]:
        """The lowest of the cases, for each direction that they bend in."""
        found = sorted(
            (case.first_failure for case in self.cases if case.first_failure), key=lambda f: -f.moment_kNm
        )
        return {failure.direction: failure for failure in found}


def check_section(
    section: Section,
    *,
    standard: str = "dnv-c201",
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    hold: Hold | None = None,
    optimise_z: bool = True,
    plate_restraint: bool = True,
    reduce_for_shear: bool = False,
    usage_factor: float | None = None,
) -> SectionCheck:
    """Check every field and stiffener under the section's `load_cases`.

    `standard` and the last four are as in `check_panels`; `corrosion`, `damage` and `heel_deg` as in `analyse`.
    UR S35 takes the state `worst` by default. With that or `net`, its capacity is less the whole addition.
    A damage preset takes the position with the worst verdict, and then the highest utilisation.
    With a `hold`, each case is checked at mid-hold and at the bulkhead, with the grillage's stresses added.
    """
    chosen = choose_standard(
        standard,
        optimise_z=optimise_z,
        plate_restraint=plate_restraint,
        reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )
    if corrosion is None and chosen.is_class_rule:
        corrosion = "worst"
    settings = Settings(corrosion=corrosion, damage=damage_text(damage), heel_deg=heel_deg)
    # A load case may be one-sided, so damage is tried on both sides, as it is under a heel.
    girders = candidate_girders(section, replace(settings, heel_deg=90.0))
    with section.source.locating():
        if not section.load_cases:
            raise InputError("the section has no `load_cases` to check")
        results = [_check(girder.elements, settings, chosen, hold) for girder in girders]
    result = max(results, key=_severity)
    log_findings(result.findings)
    return result


def _severity(result: SectionCheck) -> tuple[bool, bool, float, int]:
    """Rounded, so that of mirror images the first is taken."""
    worst = np.max([case._verdicts.worst for case in result.cases], axis=0)
    return result.verdict == "fail", not result.passes, round(float(worst.max()), 6), int((worst > 1).sum())


def takes_full_addition(standard: Standard, corrosion: str) -> bool:
    return standard.is_class_rule and corrosion in ("net", "worst")


def _check(elements: Elements, settings: Settings, standard: Standard, hold: Hold | None) -> SectionCheck:
    section, is_net = elements.section, takes_full_addition(standard, elements.corrosion)
    capacity = less_full_addition(elements) if is_net else elements.layout
    members = SectionMembers(
        elements, capacity, class_fields=standard.is_class_rule, sniped=standard.is_class_rule
    )
    if isinstance(standard, UrS35) and not standard.of_2015:
        apply_stiffener_safety(members, HullSpaces(elements, moulded_lines(elements.layout, section.ship)))
    loading = MemberLoading(members, cmath.rect(1, math.radians(settings.heel_deg)))
    cases, findings = [], [*input_findings(section), *elements.findings]
    for index, case in enumerate(section.load_cases):
        fills = loading.fills(case, index)
        places = {"": None} if hold is None else _hold_stresses(hold, loading, fills, findings)
        for place, extra in places.items():
            loaded = loading.of_case(case, fills, extra)
            cases.append(check_case(case.name + place, case, loaded, members, standard))
            findings += standard.findings(cases[-1]._panels)
        if fills and settings.heel_deg % 360:
            text = "The heel turns the moments and the shear force, but the sea and the tanks press as if upright."
            findings.append(
                warning("heel-pressure-upright", f"{text} Add the low side's head under `panels`.")
            )
    findings += [*dropped_loads(members), *_left_out(elements, standard, hold)]
    force = max(abs(case.shear_force_kN) for case in section.load_cases)
    findings += corrugation_findings(elements.layout, loading.flow, force) if force else []
    findings += [*loading.findings, *members.findings]
    if is_blocked(findings):
        cases = [replace(case, _verdicts=replace(case._verdicts, blocked=True)) for case in cases]

    def named(rows: Indices) -> tuple[str, list[str]]:
        panels = [elements.panel_names[row] for row in rows.tolist()]
        return f"{len(rows)} element(s), such as {elements.names[rows[0]]}", panels

    findings += validity_findings([case._verdicts.found for case in cases], named)
    return SectionCheck(
        name=section.name,
        cases=tuple(cases),
        findings=gravest_first(findings),
        not_checked=tuple(_not_checked(elements, standard)),
        _elements=elements,
        _options=standard,
        _members=members,
        _settings=settings,
    )


def _hold_stresses(
    hold: Hold, loading: MemberLoading, fills: list[Fill], findings: list[Finding]
) -> dict[str, Extra]:
    """Under the case's own sea and tanks, or else the hold file's pressure. Adds to `findings`."""
    corrosion = loading.members.elements.corrosion if hold.section is not None else None
    result = solve_hold(hold, corrosion=corrosion)
    if fills:
        structure, edges = result._structure, 1e3 * np.asarray(result.bay_edges_m)
        middles = (edges[:-1] + edges[1:]) / 2
        # Several points to a bay, since one may fall on a girder.
        y = middles[:, None] + np.diff(edges)[:, None] * np.array([-0.313, -0.117, 0.031, 0.173, 0.337])
        skins = [(y + 1j * np.interp(y, structure.grid.y, skin.z)).ravel() for skin in structure.skins]
        upward = np.sum(
            [loading.spaces.net_pressure(fills, points, np.full(y.size, 1j)) for points in skins], axis=0
        )
        result = solve_hold(
            hold,
            pressure_kPa=(1e3 * np.median(upward.reshape(y.shape), axis=1)).tolist(),
            corrosion=corrosion,
        )
    stresses = secondary_stresses(result, loading.members.points.real, loading.members.points.imag)
    if not stresses.inside.any():
        raise InputError("the hold's bottom lies on none of this section's plating", hold.source.file)
    findings += [finding.within("Hold") for finding in gravest_first(result.findings)]
    places = {", mid-hold": stresses.mid_hold, ", at the bulkhead": stresses.bulkhead}
    return {
        place: Extra(at.longitudinal_MPa, at.transverse_MPa, at.shear_MPa) for place, at in places.items()
    }


def _left_out(elements: Elements, standard: Standard, hold: Hold | None) -> Iterator[Finding]:
    section = elements.section
    is_later_form = isinstance(standard, UrS35) and not standard.of_2015
    if is_later_form and section.ship and rule_for(section.ship) is Rule.S11A:
        text = "This ship's rule, UR S11A, calls for the 2015 form: choose the standard ur-s35-2015."
        yield warning("standard-not-the-rules", text)
    if (elements.own_curve >= 0).any():
        yield note("own-curve-unused", "Your own load-shortening curves play no part in these checks.")
    if hold is None:
        return
    if elements.damage is not None:
        text = "The hold's stresses are those of its undamaged bottom, and are too low near a damage in it."
        yield warning("hold-undamaged", text)
    if isinstance(section, GaugedSection) and not isinstance(hold.section, GaugedSection):
        yield blocking(
            "hold-not-gauged",
            "The gaugings do not reach the hold's grillage, whose stresses are therefore too low. Let the hold "
            "take its steel from the gauged section, with `section` in place of typed thicknesses.",
        )


def _not_checked(elements: Elements, standard: Standard) -> Iterator[str]:
    """A load that some case gives as zero is not missing."""
    given = set().union(*(case.model_fields_set for case in elements.section.load_cases))
    for load, keys in _OPTIONAL_LOADS.items():
        if given.isdisjoint(keys):
            yield f"{load}, since no load case gives {' or '.join(f'`{key}`' for key in keys)}"
    if names := elements.layout.corrugated_panels:
        yield f"the buckling of the corrugations in {quoted(names)}, and their strength under pressure"
    if not standard.is_class_rule and elements.layout.stiffeners.sniped.any():
        yield "the sniped stiffeners, which `panel-check` or the standard ur-s35 checks"
