"""The buckling criterion: every plate and stiffener under each condition's hull-girder stresses."""

import math
from dataclasses import dataclass

from hullstrength.errors import InputError
from hullstrength.rules.iacs.deductions import less_standard_deductions
from hullstrength.rules.iacs.girder_loads import SIGNS, GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import DIRECTIONS
from hullstrength.rules.iacs.results import GirderCriterion, PermissibleLoad, RuleFindings, marked
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.section_check.girder_buckling import BucklingUsage, GirderBuckling
from hullstrength.rules.section_check.members import less_full_addition
from hullstrength.rules.section_check.shear_flow import ShearFlow
from hullstrength.section.load_cases import LoadCase
from hullstrength.section.members import Layout

_METHODS = {Rule.CSR: "csr", Rule.S11A: "ur-s11a", Rule.S11: "ur-s11"}
_HOGGING = {"hogging": 1, "sagging": -1}


@dataclass(frozen=True, eq=False)
class BucklingChecks:
    hull: RuleHull
    rule: Rule
    members: GirderBuckling

    def check(self, condition: GirderCondition, found: RuleFindings) -> None:
        """One row for the plates and one for the stiffeners, in each direction."""
        if condition.still_kNm is None and condition.still_kN is None:
            return
        limit = condition.buckling
        for direction in DIRECTIONS:
            usage = self._usage(direction, condition.moment_kNm(direction), self._force(condition, direction))
            waves = [key for sign in self._signs(direction) for key in condition.unverified_waves(sign)]
            unverified = (*limit.unverified, *waves)
            found.girder_criteria += [
                GirderCriterion(
                    check="buckling",
                    condition=condition.name,
                    direction=direction,
                    place=_place(part),
                    demand=part.worst,
                    capacity=limit.value,
                    unit="",
                    scantlings=self.hull.elements.corrosion,
                    source=marked(limit.source, unverified),
                    unverified=unverified,
                )
                for part in (usage.among(~usage.is_stiffener), usage.among(usage.is_stiffener))
                if len(part.utilisation)
            ]

    def bound(self, condition: GirderCondition, found: RuleFindings) -> None:
        """Lowers the permissible loads that the other criteria have left, where buckling comes first."""
        others = {
            load.direction: load.value for load in found.permissible() if load.condition == condition.key
        }
        for direction in DIRECTIONS:
            self._bound_moment(condition, direction, others.get(direction), found)
            if condition.wave_kN is not None:
                self._bound_force(condition, direction, others, found)

    def _bound_moment(
        self, condition: GirderCondition, direction: str, so_far: float | None, found: RuleFindings
    ) -> None:
        wave, allowed = condition.wave_kNm[direction], condition.buckling.value
        force = 0.0 if self.rule is Rule.S11 else self._force(condition, direction)  # it checks shear apart
        if so_far is not None and self._usage(direction, max(so_far + wave, 0.0), force).worst <= allowed:
            return
        total = self.members.limit_moment_kNm(direction == "hogging", force, allowed)
        if math.isfinite(total):
            # UR S11's least stress acts only on what is compressed, so the moment must keep its sign.
            label = f"buckling ({_place(self._usage(direction, total or 1.0, force))})"
            found.bounds.append(PermissibleLoad(condition.key, direction, _spare(total, wave), label))

    def _bound_force(
        self, condition: GirderCondition, direction: str, so_far: dict[str, float], found: RuleFindings
    ) -> None:
        """With the moments of the file."""
        waves, allowed = condition.wave_kN or {}, condition.buckling.value
        moment = 0.0 if self.rule is Rule.S11 else condition.moment_kNm(direction)
        reached = max(so_far.get(sign, math.inf) + waves[sign] for sign in self._signs(direction))
        if math.isfinite(reached) and self._usage(direction, moment, reached).worst <= allowed:
            return
        total = self.members.limit_shear_kN(_HOGGING[direction] * moment, allowed)
        if math.isfinite(total):
            label = f"buckling ({_place(self._usage(direction, moment, total))})"
            found.bounds += [
                PermissibleLoad(condition.key, sign, _spare(total, waves[sign]), label)
                for sign in self._signs(direction)
            ]

    def _usage(self, direction: str, moment_kNm: float, force_kN: float) -> BucklingUsage:
        return self.members.check(_HOGGING[direction] * moment_kNm, force_kN)

    def _signs(self, direction: str) -> tuple[str, ...]:
        """Of the shear force that goes with the moment. Only UR S11A pairs them; elsewhere we take the greater."""
        if self.rule is not Rule.S11A:
            return SIGNS
        return (
            ("positive",) if (direction == "hogging") == (self.hull.ship.position <= 0.5) else ("negative",)
        )

    def _force(self, condition: GirderCondition, direction: str) -> float:
        return max(condition.force_kN(sign) for sign in self._signs(direction))


def buckling_checks(hull: RuleHull, rule: Rule, flow: ShearFlow, found: RuleFindings) -> BucklingChecks:
    """The capacity is that of thinner steel than gives the stresses."""
    elements, draught, sea = hull.elements, hull.ship.draught_m, None
    if rule is Rule.S11:
        capacity, assumed = less_standard_deductions(hull)
        found.findings += assumed
    else:
        capacity = _less_addition(hull)
        if draught is None:
            found.not_checked.append("the sea's pressure on the stiffeners, in buckling: give `draught_m`")
        else:
            sea = LoadCase(name="sea", draught=1000 * draught / elements.section.millimetres)
    members = GirderBuckling(elements, capacity, _METHODS[rule], sea, flow)
    found.findings += members.findings
    return BucklingChecks(hull, rule, members)


def _less_addition(hull: RuleHull) -> Layout:
    elements = hull.elements
    if elements.corrosion not in ("net", "worst"):
        return elements.layout
    try:
        return less_full_addition(elements)
    except InputError as error:
        cause = f"{error.cause} when net: for buckling the rule takes off the whole corrosion addition"
        raise InputError(cause, key=error.key) from None


def _place(usage: BucklingUsage) -> str:
    point = usage.position / 1e3
    return f"{usage.mode}, '{usage.panel}' at y = {round(point.real, 2) + 0:.2f}, z = {point.imag:.2f} m"


def _spare(total: float, wave: float) -> float:
    """Negative where the members fail with none of this load, even if there is no wave."""
    return total - wave if total else -max(wave, 1.0)
