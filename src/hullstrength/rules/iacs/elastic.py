"""The elastic criteria: least inertia and modulus, bending stress and shear stress."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array
from hullstrength.rules.iacs.girder_loads import SIGNS, GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.material import unverified_factor
from hullstrength.rules.iacs.minima import least_inertia_m4, least_modulus_m3
from hullstrength.rules.iacs.results import GirderCriterion, PermissibleLoad
from hullstrength.rules.iacs.scope import Rule, is_amidships
from hullstrength.rules.iacs.stresses import UnitBending, UnitShear
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.rules.section_check.member_usage import Usage, usage_of_plating

# Of UR S7's modulus, and of UR S11's by UR Z10.1. That it holds for the inertia too is our reading.
_IN_SERVICE_SHARE = 0.9
_S11A_STIFFNESS = 1.55e-7  # I >= this L |Msw + Mwv|, in m4, m and kNm


@dataclass(frozen=True, eq=False)
class BendingChecks:
    """A ship in service need keep only a share of what a new one must have."""

    hull: RuleHull
    sheet: Worksheet
    in_service: bool = False

    def least_sizes(self, conditions: list[GirderCondition]) -> None:
        if self.hull.rule is Rule.S11A:
            for condition in conditions:
                if condition.is_at_sea:
                    self._stiffness(condition)
        elif self.hull.rule is not Rule.DIRECT and is_amidships(self.hull.ship.position):
            self._inertia_and_moduli()

    def stresses(self, bending: UnitBending, condition: GirderCondition) -> None:
        """Each steel grade where it is most stressed."""
        hull, steel, limit = self.hull, self.hull.elements.steel, condition.limits.bending
        stress, layout = np.abs(bending.stress), hull.elements.layout
        permissible = limit.value / hull.factor / self._share
        # Of pieces that are stressed alike, the largest names the place.
        preference = stress * (1 + 1e-10 * (steel.area / steel.area.max())[:, None])
        grades = hull.grade + 1j * hull.factor
        for grade in np.unique(grades):
            row, end = np.unravel_index(np.argmax(preference * (grades == grade)[:, None]), stress.shape)
            name = layout.panel_names[hull.panel[row]]
            place = f"{grade.real:g} MPa in '{name}' at {layout.place(steel.ends[row, end])}"
            per_kNm = float(stress[row, end])
            for direction in condition.directions:
                criterion = GirderCriterion(
                    check="yield",
                    condition=condition.name,
                    direction=direction,
                    place=place,
                    demand=per_kNm * condition.moment_kNm(direction),
                    capacity=float(permissible[row]),
                    unit="MPa",
                    scantlings=self._scantlings,
                    hull=hull.state,
                    unverified=(*limit.unverified, *unverified_factor(float(grade.real), hull.ship)),
                )
                if condition.still_kNm is not None:
                    topic = "bending/in_service" if self.in_service else condition.topic("bending")
                    from_memory = (
                        self.in_service and not hull.ship.is_oil_tanker
                    )  # UR Z10.1 is for oil tankers
                    self.sheet.add(topic, criterion, grade, from_memory=from_memory)
                if per_kNm > 0:
                    spare = criterion.capacity / per_kNm - condition.wave_kNm[direction]
                    self.sheet.bounds.append(
                        PermissibleLoad(condition.key, direction, spare, f"yield ({place})")
                    )
        if condition.still_kNm is not None:
            direction = max(condition.directions, key=condition.moment_kNm)
            usage = stress.max(axis=1) * condition.moment_kNm(direction) / permissible
            self._record(f"yield, {condition.name}, {direction}", usage)

    @property
    def _share(self) -> float:
        return _IN_SERVICE_SHARE if self.in_service else 1.0

    @property
    def _scantlings(self) -> str:
        return "in service" if self.in_service else self.hull.elements.corrosion

    def _record(self, check: str, usage: Array) -> None:
        """`usage` has a row for each rectangle. A flange's is its stiffener's."""
        elements = self.hull.elements
        (element, part), steel = elements.owners, elements.steel
        start, end = steel.ends[part == 0].T
        of_stiffeners = np.zeros(len(elements))
        np.maximum.at(of_stiffeners, element[part > 0], usage[part > 0])
        self.sheet.usages += [
            usage_of_plating(check, start, end, usage[part == 0]),
            Usage(check, steel.centre[part == 1], of_stiffeners[element[part == 1]], of_stiffeners=True),
        ]

    def _stiffness(self, condition: GirderCondition) -> None:
        length, inertia = self.hull.ship.length_m, self.hull.levers.inertia / 1e12
        if length is None:
            self.sheet.leave_unchecked("give `length_m`", "inertia")
            return
        for direction in condition.directions:
            criterion = GirderCriterion(
                check="inertia",
                condition=condition.name,
                direction=direction,
                demand=_S11A_STIFFNESS * length * condition.moment_kNm(direction),
                capacity=inertia,
                unit="m4",
                scantlings=self._scantlings,
            )
            self.sheet.add("inertia", criterion)
            spare = inertia / (_S11A_STIFFNESS * length) - condition.wave_kNm[direction]
            self.sheet.bounds.append(PermissibleLoad(condition.key, direction, spare, "inertia"))

    def _inertia_and_moduli(self) -> None:
        hull, levers, suffix = self.hull, self.hull.levers, "/in_service" if self.in_service else ""
        inertia, modulus = least_inertia_m4(hull.ship, hull.rule), least_modulus_m3(hull.ship, hull.rule)
        if inertia is None or modulus is None:
            self.sheet.leave_unchecked("give `length_m` and `block_coefficient`", "inertia", "modulus")
            return
        criterion = GirderCriterion(
            check="inertia",
            demand=self._share * inertia,
            capacity=levers.inertia / 1e12,
            unit="m4",
            scantlings=self._scantlings,
        )
        self.sheet.add(f"inertia{suffix}", criterion)
        for flange, row, lever in (
            ("deck", hull.deck_steel, levers.deck),
            ("keel", hull.keel_steel, levers.keel),
        ):
            criterion = GirderCriterion(
                check="modulus",
                place=f"{flange}, k = {hull.factor[row]:.3g}",
                demand=self._share * modulus * float(hull.factor[row]),
                capacity=levers.inertia / lever / 1e9,
                unit="m3",
                scantlings=self._scantlings,
                unverified=unverified_factor(float(hull.grade[row]), hull.ship),
            )
            self.sheet.add(f"modulus{suffix}", criterion, flange)


def check_shear(hull: RuleHull, shear: UnitShear, condition: GirderCondition, sheet: Worksheet) -> None:
    """Without the still-water force there is a row only if the wave's force alone is too much."""
    layout, limit, flow = hull.elements.layout, condition.limits.shear, shear.flow
    wall = int(np.argmax(shear.stress * shear.factor))
    plate = flow.plate[wall]
    place = f"'{layout.panel_names[layout.plates.panel[plate]]}' at {layout.place(flow.peak_point[wall])}"
    per_kN, permissible = float(shear.stress[wall]), limit.value / float(shear.factor[wall])
    unverified = (*limit.unverified, *unverified_factor(float(layout.plates.yield_stress[plate]), hull.ship))
    for sign in SIGNS:
        criterion = GirderCriterion(
            check="shear",
            condition=condition.name,
            direction=sign,
            place=place,
            demand=per_kN * condition.force_kN(sign),
            capacity=permissible,
            unit="MPa",
            scantlings=hull.elements.corrosion,
            hull=hull.state,
            unverified=(*unverified, *condition.unverified_waves(sign)),
        )
        if (condition.still_kN and condition.wave_kN) or not criterion.passes:
            sheet.add(condition.topic("shear"), criterion)
            usage, walls = (
                shear.stress * shear.factor * condition.force_kN(sign) / limit.value,
                shear.stress > 0,
            )
            label = f"shear, {condition.name}, {sign}"
            sheet.usages.append(usage_of_plating(label, flow.start[walls], flow.end[walls], usage[walls]))
        if condition.wave_kN and per_kN > 0:
            spare = permissible / per_kN - condition.wave_kN[sign]
            sheet.bounds.append(PermissibleLoad(condition.key, sign, spare, f"shear ({place})"))
