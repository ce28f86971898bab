"""The first page: the ship, the input, and the figures that the verdict used."""

from typing import NamedTuple

from hullstrength.analysis.results import Collapse
from hullstrength.elements.divided import divide
from hullstrength.elements.properties import properties_of
from hullstrength.report.girder.collapse import directions
from hullstrength.report.girder.elements import describe_removal
from hullstrength.report.tables import Table, figure
from hullstrength.report.verdict import rule_tables
from hullstrength.rules.iacs.loads import DIRECTIONS, GIVEN_DAMAGE, INTACT
from hullstrength.rules.iacs.results import RuleCheck, RuleCriterion, ranking
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section
from hullstrength.section.properties import Properties


class Capacity(NamedTuple):
    """An ultimate moment, as the page headlines it."""

    label: str
    moment: str  # in kNm
    remark: str
    is_asked_for: bool = False  # after the user's own damage


def verdicts_capacities(rule: RuleCheck) -> dict[str, list[Capacity]]:
    """In each direction, one for each state of the hull, with its worst criterion."""
    worst: dict[str, dict[str, RuleCriterion]] = {direction: {} for direction in DIRECTIONS}
    for criterion in rule.criteria:
        own = worst[criterion.direction]
        own[criterion.hull] = max(own.get(criterion.hull, criterion), criterion, key=ranking)
    found = {
        way: [_capacity(row, rule.settings.damage) for row in own.values()] for way, own in worst.items()
    }
    return {
        way: sorted(own, key=lambda row: (row.label != INTACT, not row.is_asked_for))
        for way, own in found.items()
    }


def _capacity(criterion: RuleCriterion, damage: str | None) -> Capacity:
    moment, resistance, demand = (
        figure(value or 0.0, coarse=True)
        for value in (criterion.ultimate_moment_kNm, criterion.resistance_kNm, criterion.demand_kNm)
    )
    star = "*" if criterion.unverified else ""
    when = f" ({criterion.condition})" if criterion.hull == INTACT else ""
    remark = f"resistance {resistance}, demand {demand}{star}{when}"
    return Capacity(criterion.hull, moment, remark, criterion.condition in (GIVEN_DAMAGE, damage))


def methods_capacities(result: Collapse) -> dict[str, list[Capacity]]:
    found = {}
    for bending in directions(result):
        moment, section = bending.ultimate_moment_kNm, bending.properties
        remark = (
            f"{moment / section.first_yield_moment_kNm:.2f} of first yield, "
            f"{moment / section.plastic_moment_kNm:.2f} of the plastic moment "
            f"({figure(section.plastic_moment_kNm, coarse=True)})"
        )
        if is_damaged := bending.damage is not None:
            remark += f"; the {describe_removal(bending.removed_area_pct)}"
        found[bending.name] = [Capacity("damaged" if is_damaged else "", figure(moment, coarse=True), remark)]
    return found


def particulars(section: Section, rule: RuleCheck | None) -> dict[str, str]:
    """Those that the section gives."""
    ship = section.ship
    found = {"Type": ship.type.replace("-", " ").replace("roro", "ro-ro")} if ship else {}
    figures = {
        "Rule length": (ship and ship.length_m, "m"),
        "Breadth": (ship and ship.breadth_m, "m"),
        "Depth": (ship and ship.depth_m, "m"),
        "Draught": (ship and ship.draught_m, "m"),
        "Block coefficient": (ship and ship.block_coefficient, ""),
        "Section at": (rule and round(rule.position, 3), "L from aft"),
        "Section at x": (section.x_m, "m"),
        "Frame spacing": (section.frame_spacing, section.length_unit),
    }
    found |= {
        name: f"{value:,.6g} {unit}".strip() for name, (value, unit) in figures.items() if value is not None
    }
    return found


def properties(section: Section, rule: RuleCheck | None) -> Table:
    """Of the intact section: as its rule counts it, or else of all its load-carrying steel."""
    return rule_tables.properties(rule.properties if rule else _by_state(section))


def _by_state(section: Section) -> dict[str, Properties]:
    built = divide(section, corrosion="gross")
    members = (built.layout.plates, built.layout.stiffeners)
    states = {"gross": properties_of(built)}
    if any(part.corrosion.any() for part in members):
        states["net"] = properties_of(divide(section, corrosion="net"))
    if any(part.loss.any() for part in members):
        name = "as gauged" if isinstance(section, GaugedSection) else "with loss"
        states[name] = properties_of(divide(section, corrosion="loss"))
    return states
