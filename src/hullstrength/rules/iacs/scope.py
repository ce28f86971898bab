"""Which rule a ship falls under, and whether it lies within that rule's limits."""

from enum import StrEnum

from hullstrength.rules.iacs.waves import RULE_LENGTHS_M
from hullstrength.section.ship import FIRST_CSR, FIRST_S11A, TODAYS_CSR, Ship

# The ultimate and residual checks, and the CSR for oil tankers, start at this length.
LARGE_SHIP_M = 150.0
_ROUNDING = 1e-9


class Rule(StrEnum):
    CSR = "CSR"
    S11A = "UR S11A"
    S11 = "UR S7 and S11"
    DIRECT = "direct"  # no class rule: the file's own loads and limits


RULE_KEYS = {"csr": Rule.CSR, "ur-s11a": Rule.S11A, "ur-s11": Rule.S11, "direct": Rule.DIRECT}


def rule_for(ship: Ship) -> Rule:
    return usual_rule(ship) if ship.rule is None else RULE_KEYS[ship.rule]


def usual_rule(ship: Ship) -> Rule:
    """The one that its type, length and date of contract call for."""
    if ship.type == "container-ship":
        return Rule.S11 if ship.was_contracted_before(FIRST_S11A) else Rule.S11A
    return Rule.S11 if _outside_csr(ship) or ship.was_contracted_before(FIRST_CSR) else Rule.CSR


def is_of_first_csr(ship: Ship) -> bool | None:
    """Whether it was built to the separate CSR of 2006. None if its type allows that, and it has no date."""
    if usual_rule(ship) is not Rule.CSR:
        return False
    return None if ship.contract_date is None else ship.was_contracted_before(TODAYS_CSR)


def is_amidships(position: float) -> bool:
    """Within the middle 0.4 L."""
    return _within(position, 0.3, 0.7)


def is_large(ship: Ship) -> bool:
    """A ship whose length is not given is taken as large."""
    return (ship.length_m or LARGE_SHIP_M) >= LARGE_SHIP_M


def scope_breaches(ship: Ship, depth_m: float) -> list[str]:
    """Why the ship's rule gives no verdict on this section. `depth_m` is to the strength deck."""
    rule, breaches = rule_for(ship), []
    if rule is Rule.DIRECT:
        return []
    if rule is Rule.CSR and (reason := _outside_csr(ship)):
        breaches.append(reason)
    if rule is Rule.S11A and ship.type != "container-ship":
        breaches.append("UR S11A is for container ships")
    if ship.length_m and not _within(ship.length_m, *RULE_LENGTHS_M):
        breaches.append(f"the length is {ship.length_m:g} m, and the rule holds from 90 to 500 m")
    breaches += _container_ship_form(ship) if rule is Rule.S11A else _ordinary_form(ship, depth_m)
    stretch = {Rule.S11A: (0.2, 0.75), Rule.S11: (0.3, 0.7)}.get(rule)
    if stretch and not _within(ship.position, *stretch):
        breaches.append(
            f"the section is at {ship.position:.3g} L, and the rule leaves the criteria outside "
            f"{stretch[0]:g} to {stretch[1]:g} L to the class society"
        )
    return breaches


def _outside_csr(ship: Ship) -> str | None:
    if ship.type == "bulk-carrier":
        is_short = ship.length_m is not None and ship.length_m < RULE_LENGTHS_M[0]
        return "the CSR are for bulk carriers of 90 m and more" if is_short else None
    if not ship.is_oil_tanker:
        return "the CSR are for oil tankers and bulk carriers"
    if ship.type == "single-hull-tanker" or ship.double_side is False:
        return "the CSR are for oil tankers with a double hull"
    return None if is_large(ship) else "the CSR are for oil tankers of 150 m and more"


def _ordinary_form(ship: Ship, depth_m: float) -> list[str]:
    """UR S11.1. That the CSR have the same limits is from memory."""
    breaches = []
    if ship.length_m and ship.length_m / ship.breadth_m <= 5:
        breaches.append(f"L/B is {ship.length_m / ship.breadth_m:.3g}, and the rule needs more than 5")
    if ship.breadth_m >= 2.5 * depth_m:
        breaches.append(f"B/D is {ship.breadth_m / depth_m:.3g}, and the rule needs less than 2.5")
    if ship.block_coefficient and ship.block_coefficient < 0.6:
        breaches.append(
            f"the block coefficient is {ship.block_coefficient:g}, and the rule needs 0.6 or more"
        )
    return breaches


def _container_ship_form(ship: Ship) -> list[str]:
    """UR S11A.1.1.2."""
    ratios = (
        ("L/B", ship.length_m and ship.length_m / ship.breadth_m, 5, 9),
        ("B/T", ship.draught_m and ship.breadth_m / ship.draught_m, 2, 6),
        ("the block coefficient", ship.block_coefficient, 0.55, 0.9),
    )
    return [
        f"{name} is {value:.3g}, and the rule holds from {low:g} to {high:g}"
        for name, value, low, high in ratios
        if value and not _within(value, low, high)
    ]


def _within(value: float, low: float, high: float) -> bool:
    return low - _ROUNDING <= value <= high + _ROUNDING
