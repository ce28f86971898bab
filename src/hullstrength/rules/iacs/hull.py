"""The section as a rule sees it: the members that count, in one state of corrosion, with their steel grades."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.elements.corrosion import corroded
from hullstrength.elements.divided import Elements, divide
from hullstrength.elements.properties import properties_of
from hullstrength.errors import InputError
from hullstrength.findings import Finding, note, warning
from hullstrength.rules.iacs.counted import counted_section
from hullstrength.rules.iacs.loads import INTACT
from hullstrength.rules.iacs.material import is_steel, material_factor
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.rules.iacs.spaces import HullSpaces
from hullstrength.rules.section_check.shear_flow import ShearFlow, shear_flow
from hullstrength.section.layout import lay_out
from hullstrength.section.members import Layout
from hullstrength.section.model import Section
from hullstrength.section.moulded import MouldedLines, moulded_lines
from hullstrength.section.properties import Levers, Properties, levers_of
from hullstrength.section.ship import Ship

# UR S11 leaves a "large deck opening" to the class society. This share of the breadth is from memory.
_LARGE_OPENING = 0.7
_NEARLY_THE_DEPTH = 0.01


@dataclass(frozen=True, eq=False)
class RuleHull:
    """Arrays have one row for each rectangle of the elements' steel."""

    elements: Elements
    left_out: tuple[Finding, ...] = ()
    heel_deg: float = 0.0
    state: str = INTACT  # or after which damage

    @property
    def ship(self) -> Ship:
        if self.elements.section.ship is None:
            raise InputError("a rule check needs the `ship`: its particulars and still-water moments")
        return self.elements.section.ship

    @property
    def rule(self) -> Rule:
        return rule_for(self.ship)

    @property
    def spin(self) -> complex:
        """Turns the section so that the loads are vertical."""
        return cmath.rect(1, math.radians(self.heel_deg))

    @cached_property
    def spaces(self) -> HullSpaces:
        return HullSpaces(self.elements, self.lines)

    @property
    def shear_flow(self) -> ShearFlow:
        return self._shear_flow[0]

    @property
    def shear_findings(self) -> list[Finding]:
        return self._shear_flow[1]

    @cached_property
    def _shear_flow(self) -> tuple[ShearFlow, list[Finding]]:
        return shear_flow(self.elements, self.spin)

    @cached_property
    def lines(self) -> MouldedLines:
        return moulded_lines(self.elements.layout, self.elements.section.ship)

    @cached_property
    def levers(self) -> Levers:
        return levers_of(self.elements.steel, self.lines)

    @cached_property
    def properties(self) -> Properties:
        return properties_of(self.elements)

    @cached_property
    def factor(self) -> Array:
        """k."""
        return material_factor(self.grade, self.elements.steel.youngs_modulus, self.elements.section.ship)

    @cached_property
    def grade(self) -> Array:
        """The yield stress; for aluminium, that beside a weld."""
        layout, division = self.elements.layout, self.elements.division
        element, part = self.elements.owners
        plates, bars = (
            members.yield_stress * members.haz_ratio for members in (layout.plates, layout.stiffeners)
        )
        return np.concatenate([plates[division.steel.plate], bars[division.stiffener[element[part > 0]]]])

    @cached_property
    def panel(self) -> Indices:
        division, (element, part) = self.elements.division, self.elements.owners
        of_strips = self.elements.layout.plates.panel[division.steel.plate]
        return np.concatenate([of_strips, division.panel[element[part > 0]]])

    @cached_property
    def deck_steel(self) -> int:
        """The row of the lowest grade in the deck's plating, or at the top of the trunk that sets the lever."""
        ends = self.elements.steel.ends
        trunk = (
            self.lines.trunk_levers(ends.ravel(), self.levers.neutral_axis).reshape(ends.shape).max(axis=1)
        )
        plating = self._flange(np.abs(self.lines.over_deck(ends.ravel())).reshape(ends.shape))
        return self._weakest(plating | (trunk >= self.levers.deck))

    @cached_property
    def keel_steel(self) -> int:
        return self._weakest(self._flange(np.abs(self.elements.steel.ends.imag - self.lines.keel)))

    @property
    def deck_factor(self) -> float:
        return float(self.factor[self.deck_steel])

    @property
    def keel_factor(self) -> float:
        return float(self.factor[self.keel_steel])

    def in_state(self, corrosion: str) -> "RuleHull":
        """The same members, otherwise corroded."""
        elements = self.elements
        if corrosion == elements.corrosion:
            return self
        if elements.damage is not None:  # which has taken rows out of the layout
            return replace(
                self, elements=divide(elements.section, corrosion=corrosion, damage=elements.damage)
            )
        with elements.section.source.locating():
            thinned = corroded(self._as_built, corrosion)
        # Which members carry load is settled after they are laid out.
        layout = replace(
            thinned,
            plates=replace(thinned.plates, effective=elements.layout.plates.effective),
            stiffeners=replace(thinned.stiffeners, effective=elements.layout.stiffeners.effective),
        )
        findings = [own for own in elements.findings if own not in elements.layout.findings]
        other = replace(elements, layout=layout, corrosion=corrosion, findings=(*layout.findings, *findings))
        return replace(self, elements=other)

    @property
    def findings(self) -> list[Finding]:
        depth, given = self.lines.depth / 1000, self.ship.depth_m
        is_named = self.elements.layout.strength_deck is not None
        if is_named or min(abs(depth - given), abs(self.lines.deck / 1000 - given)) < 1e-6:
            return [*self.left_out, *self.elements.findings]
        text = (
            f"The deck meets the side {depth:.4g} m above the keel, not at the `depth_m` of {given:g} m. It is "
            "taken as the strength deck. If another deck is meant, name it as `strength_deck`."
        )
        is_near = abs(depth - given) < _NEARLY_THE_DEPTH * given
        moved = note("deck-not-at-depth", text) if is_near else warning("deck-not-at-depth", text)
        return [moved, *self.left_out, *self.elements.findings]

    def scope_breaches(self) -> list[str]:
        """What puts the structure itself outside the rule."""
        steel, breaches = self.elements.steel, []
        if not is_steel(np.array(steel.main_modulus)):
            breaches.append("the hull is not of steel")
        is_deck = (self.elements.owners[1] == 0) & (
            self.lines.over_deck(steel.centre) > -0.1 * self.lines.depth
        )
        decked = float(np.abs(steel.direction.real) @ (steel.length * is_deck)) / np.ptp(steel.centre.real)
        if self.rule is Rule.S11 and 1 - decked > _LARGE_OPENING:
            breaches.append(
                f"{100 * (1 - decked):.0f} % of the deck's breadth is open, which is a large deck opening"
            )
        return breaches

    @cached_property
    def _as_built(self) -> Layout:
        return lay_out(self.elements.section)

    def _flange(self, distance: Array) -> Mask:
        """The plating that lies along a level, given its ends' distances; or else that which comes nearest."""
        is_plating = self.elements.owners[1] == 0
        gap = np.where(is_plating, distance.min(axis=1), np.inf)
        nearest = gap <= gap.min() + self.lines.slack
        lying = nearest & (np.abs(self.elements.steel.direction.imag) < 0.7)
        return np.asarray(lying if lying.any() else nearest)

    def _weakest(self, rows: Mask) -> int:
        return int(np.argmax(self.factor * rows))


def rule_hull(section: Section, corrosion: str | None) -> RuleHull:
    elements = divide(section, corrosion=corrosion)
    counted, left_out = counted_section(elements)
    return RuleHull(elements if counted is section else divide(counted, corrosion=corrosion), tuple(left_out))
