"""The CSR's least still-water moments, which a ship must bear whatever its loading manual says."""

from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import RuleLoads, still_water
from hullstrength.rules.iacs.minima import least_still_water_kNm
from hullstrength.rules.iacs.results import GirderCriterion, RuleFindings
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.section.ship import Ship


def is_below_least(ship: Ship) -> bool:
    return bool(_least_not_reached(ship))


def check_least_still_water(hull: RuleHull, loads: RuleLoads, found: RuleFindings) -> None:
    """Where the file's moment is the greater, the other criteria have covered this one."""
    permissible = {load.direction: load for load in found.permissible() if load.condition == "at_sea"}
    for direction, least in _least_not_reached(hull.ship).items():
        wave = loads.wave_kNm[direction]
        found.findings.append(
            f"The still-water {direction} moment at sea is below the least that the CSR design for, "
            f"{least:,.0f} kNm, so that is checked too."
        )
        found.girder_criteria.append(
            GirderCriterion(
                check="still-water",
                condition="at sea",
                direction=direction,
                place=f"the rule's least moment with the wave's, against {permissible[direction].governed_by}",
                demand=least + wave,
                capacity=permissible[direction].value + wave,
                unit="kNm",
                scantlings=hull.elements.corrosion,
                source="CSR [1]",
            )
        )


def _least_not_reached(ship: Ship) -> dict[str, float]:
    """The user's own wave moments put the ship outside the service that these are meant for."""
    if rule_for(ship) is not Rule.CSR or ship.wave_kNm is not None:
        return {}
    given, least = still_water(ship).at_sea, least_still_water_kNm(ship) or {}
    return {direction: moment for direction, moment in least.items() if getattr(given, direction) < moment}
