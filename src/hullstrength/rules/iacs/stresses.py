"""Hull-girder stresses under unit loads, and those at sea for plotting."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array
from hullstrength.rules.iacs.girder_loads import SIGNS, GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import DIRECTIONS
from hullstrength.rules.iacs.material import material_factor
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.section_check.shear_flow import ShearFlow
from hullstrength.section.members import Points
from hullstrength.section.properties import elastic_strain


@dataclass(frozen=True, eq=False)
class UnitBending:
    """At both ends of each rectangle of steel: shape (rectangles, 2)."""

    points: Points  # brought within the rule's levers
    stress: Array  # MPa for each kNm of hogging; tension is positive


@dataclass(frozen=True, eq=False)
class UnitShear:
    """One entry for each wall of the flow."""

    flow: ShearFlow
    stress: Array  # the wall's greatest, in MPa for each kN
    factor: Array  # k


@dataclass(frozen=True, eq=False)
class BendingStresses:
    z_m: Array
    stress_MPa: Array  # tension is positive
    permissible_MPa: Array


@dataclass(frozen=True, eq=False)
class GirderStresses:
    """At sea. The shear stresses have one entry for each wall of `flow`, which is that of 1 N."""

    bending: dict[str, BendingStresses]
    flow: ShearFlow
    shear_force_kN: float
    shear_MPa: Array


def unit_bending(hull: RuleHull) -> UnitBending:
    """UR S11A takes each point's true height. The others go no higher than the deck modulus' lever."""
    steel, levers = hull.elements.steel, hull.levers
    top = np.inf if hull.rule is Rule.S11A else levers.neutral_axis + levers.deck
    points = steel.ends.real + 1j * np.clip(steel.ends.imag, hull.lines.keel, top)
    strain = elastic_strain(steel.turned(hull.spin), hull.spin * points)
    return UnitBending(points, 1e6 * steel.youngs_modulus[:, None] * strain)


def unit_shear(hull: RuleHull) -> UnitShear:
    flow = hull.shear_flow
    plates = hull.elements.layout.plates.take(flow.plate)
    is_checked = plates.carries_load & ~plates.opening
    factor = material_factor(plates.yield_stress * plates.haz_ratio, plates.youngs_modulus, hull.ship)
    return UnitShear(flow, 1e3 * flow.peak / plates.thickness * is_checked, factor)


def girder_stresses(
    hull: RuleHull, bending: UnitBending, shear: UnitShear, at_sea: GirderCondition
) -> GirderStresses:
    signs = {"hogging": 1, "sagging": -1}
    curves = {
        direction: BendingStresses(
            bending.points.imag.ravel() / 1e3,
            signs[direction] * at_sea.moment_kNm(direction) * bending.stress.ravel(),
            np.repeat(at_sea.limits.bending.value / hull.factor, 2),
        )
        for direction in DIRECTIONS
    }
    force = max(at_sea.force_kN(sign) for sign in SIGNS)
    return GirderStresses(curves, shear.flow, force, force * shear.stress)
