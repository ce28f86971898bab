"""The buckling criterion: every plate and stiffener under each condition's stresses and each load set."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from hullstrength.arrays import Indices
from hullstrength.errors import InputError
from hullstrength.findings import Finding, note
from hullstrength.rules.buckling.record import CheckRecord
from hullstrength.rules.buckling.verdicts import validity_findings
from hullstrength.rules.iacs.deductions import less_standard_deductions
from hullstrength.rules.iacs.girder_loads import SIGNS, GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.results import GirderCriterion, PermissibleLoad
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.iacs.spaces import apply_stiffener_safety
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.rules.section_check.girder_buckling import (
    BucklingUsage,
    GirderBuckling,
    GirderLoad,
)
from hullstrength.rules.section_check.loading import dropped_loads
from hullstrength.rules.section_check.members import SectionMembers, less_full_addition
from hullstrength.rules.ur_s35.column import SHORT_SPAN
from hullstrength.rules.ur_s35.standard import UrS35
from hullstrength.section.members import Layout


@dataclass(frozen=True, eq=False)
class BucklingChecks:
    hull: RuleHull
    buckling: GirderBuckling
    _validity: list[CheckRecord] = field(default_factory=list)  # of all that has been checked

    def check(self, condition: GirderCondition, sheet: Worksheet) -> None:
        if condition.still_kNm is None and condition.still_kN is None:
            return
        for direction in condition.directions:
            usage = self.buckling.check(self._load(condition, direction))
            waves = [key for sign in self._signs(direction) for key in condition.unverified_waves(sign)]
            self._add(
                usage,
                condition,
                condition.name,
                direction,
                (*condition.limits.buckling.unverified, *waves),
                sheet,
            )

    def check_load_cases(self, at_sea: GirderCondition, sheet: Worksheet) -> None:
        """Each as the file gives it, with its own moments. It is held to the limit at sea."""
        for number, case in enumerate(self.buckling.load_cases):
            direction = "hogging" if case.hogging_kNm else "sagging" if case.sagging_kNm else None
            usage = self.buckling.check_load_case(number)
            self._add(usage, at_sea, f"load case '{case.name}'", direction, (), sheet)

    def validity(self) -> list[Finding]:
        members = self.buckling.members

        def named(rows: Indices) -> tuple[str, list[str]]:
            return f"{len(rows)} member(s), such as {members.name(rows[0])}", list(
                map(members.panel_name, rows)
            )

        # The rules ask for no check of a stiffener on a field's short edge (UR S35 Sec 3 2.3.1), so none blocks.
        on_short_edge = [mask for own in self._validity if (mask := own.outside.get(SHORT_SPAN)) is not None]
        others = [
            replace(own, outside={k: v for k, v in own.outside.items() if k != SHORT_SPAN})
            for own in self._validity
        ]
        findings = validity_findings(others, named)
        if on_short_edge:
            subject, names = named(np.flatnonzero(on_short_edge[0]))
            findings.append(
                note("stiffener-on-short-edge", f"In {subject}, {SHORT_SPAN}. It is used even so.", names)
            )
        return findings

    def bound(self, condition: GirderCondition, sheet: Worksheet) -> None:
        """Lowers the permissible loads that the other criteria have left, where buckling comes first."""
        for direction in condition.directions:
            self._bound_moment(condition, direction, sheet)
            if condition.wave_kN is not None:
                self._bound_force(condition, direction, condition.wave_kN, sheet)

    def _add(
        self,
        usage: BucklingUsage,
        condition: GirderCondition,
        name: str,
        direction: str | None,
        unverified: tuple[str, ...],
        sheet: Worksheet,
    ) -> None:
        """One row for the plates and one for the stiffeners."""
        allowed, own_limits = condition.limits.buckling.value, self.hull.ship.csr_limits
        for topic, part in (
            ("plates", usage.among(~usage.is_stiffener)),
            ("stiffeners", usage.among(usage.is_stiffener)),
        ):
            if not len(part.utilisation):
                continue
            has_factor = part.has_safety_factor and not (own_limits and own_limits.hold_stiffener_factor)
            criterion = GirderCriterion(
                check="buckling",
                condition=name,
                direction=direction,
                place=part.place,
                demand=part.worst,
                capacity=allowed,
                unit="",
                scantlings=self.hull.elements.corrosion,
                hull=self.hull.state,
                unverified=(*unverified, *(["hold_stiffener_factor"] if has_factor else [])),
            )
            sheet.add(condition.topic(topic), criterion)
            label = ", ".join(filter(None, ["buckling", name, direction]))
            sheet.usages += self.buckling.members.usages(label, part.rows, part.utilisation / allowed)
        self._validity.append(usage.validity)

    def _bound_moment(self, condition: GirderCondition, direction: str, sheet: Worksheet) -> None:
        wave, allowed = condition.wave_kNm[direction], condition.limits.buckling.value
        load = self._load(condition, direction)
        if self.hull.rule is Rule.S11:  # it checks shear apart
            load = load._replace(shear_kN=0.0)
        if so_far := sheet.permissible().get((condition.key, direction)):
            reached = load._replace(moment_kNm=max(so_far.value + wave, 0.0))
            if self.buckling.check(reached).worst <= allowed:
                return
        total = self.buckling.limit_moment_kNm(load, allowed)
        if math.isfinite(total):
            # UR S11's least stress acts only on what is compressed, so the moment must keep its sign.
            label = f"buckling ({self.buckling.check(load._replace(moment_kNm=total or 1.0)).place})"
            sheet.bounds.append(PermissibleLoad(condition.key, direction, _spare(total, wave), label))

    def _bound_force(
        self, condition: GirderCondition, direction: str, waves: dict[str, float], sheet: Worksheet
    ) -> None:
        """With the moment that the hull must bear."""
        allowed, so_far, signs = condition.limits.buckling.value, sheet.permissible(), self._signs(direction)
        moment = 0.0 if self.hull.rule is Rule.S11 else condition.design_moment_kNm(direction)
        load = self._load(condition, direction)._replace(moment_kNm=moment)
        bounds = [so_far.get((condition.shear_key, sign)) for sign in signs]
        reached = max(bound.value + waves[bound.direction] if bound else math.inf for bound in bounds)
        if math.isfinite(reached) and self.buckling.check(load._replace(shear_kN=reached)).worst <= allowed:
            return
        total = self.buckling.limit_shear_kN(load, allowed)
        if math.isfinite(total):
            label = f"buckling ({self.buckling.check(load._replace(shear_kN=total)).place})"
            sheet.bounds += [
                PermissibleLoad(condition.shear_key, sign, _spare(total, waves[sign]), label)
                for sign in signs
            ]

    def _load(self, condition: GirderCondition, direction: str) -> GirderLoad:
        force = max(condition.force_kN(sign) for sign in self._signs(direction))
        return GirderLoad(direction, condition.moment_kNm(direction), force, condition.is_at_sea)

    def _signs(self, direction: str) -> tuple[str, ...]:
        """Of the shear force that goes with the moment. Only UR S11A pairs them; elsewhere we take the greater."""
        if self.hull.rule is not Rule.S11A:
            return SIGNS
        return (
            ("positive",) if (direction == "hogging") == (self.hull.ship.position <= 0.5) else ("negative",)
        )


def buckling_members(hull: RuleHull, sheet: Worksheet) -> SectionMembers:
    """The capacity is that of thinner steel than gives the stresses."""
    elements = hull.elements
    if hull.rule is Rule.S11:
        capacity, assumed = less_standard_deductions(hull)
        sheet.findings += assumed
        return SectionMembers(elements, capacity, class_fields=False, sniped=True)
    members = SectionMembers(elements, _less_addition(hull), class_fields=True, sniped=True)
    apply_stiffener_safety(members, hull.spaces)
    return members


def buckling_checks(hull: RuleHull, members: SectionMembers, sheet: Worksheet) -> BucklingChecks:
    section, draught = hull.elements.section, hull.ship.draught_m
    if hull.rule is Rule.S11:
        buckling = GirderBuckling(members, None, hull.shear_flow, hull.spin)
        if section.load_cases:
            text = "UR S11 checks buckling with no pressure, so the `load_cases` play no part. `check` takes them."
            sheet.findings.append(note("load-cases-unused", text))
    else:
        standard = UrS35(of_2015=hull.rule is Rule.S11A)
        buckling = GirderBuckling(members, standard, hull.shear_flow, hull.spin, draught, section.load_cases)
        sheet.findings += dropped_loads(members)
        if draught is None:
            sheet.leave_unchecked("give `draught_m`, for the sea's pressure", "load-sets")
        panel_loads = [load for case in section.load_cases for load in case.panels.values()]
        if not (
            any(case.tanks for case in section.load_cases) or any(load.pressure_kPa for load in panel_loads)
        ):
            sheet.leave_unchecked("give `load_cases` with the ballast and the cargo", "load-sets")
    sheet.findings += buckling.findings
    return BucklingChecks(hull, buckling)


def _less_addition(hull: RuleHull) -> Layout:
    elements = hull.elements
    if elements.corrosion not in ("net", "worst"):
        return elements.layout
    try:
        return less_full_addition(elements)
    except InputError as error:
        cause = f"{error.cause} when net: for buckling the rule takes off the whole corrosion addition"
        raise InputError(cause, key=error.key) from None


def _spare(total: float, wave: float) -> float:
    """Negative where the members fail with none of this load, even if there is no wave."""
    return total - wave if total else -max(wave, 1.0)
