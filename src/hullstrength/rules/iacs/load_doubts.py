"""Loads that are not the rule's, and figures that look as if they were in another unit."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hullstrength.findings import blocking, note, warning
from hullstrength.rules.iacs import waves
from hullstrength.rules.iacs.girder_loads import SIGNS, GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import (
    DIRECTIONS,
    RuleLoads,
    missing_particulars,
    still_water,
    wave_moments,
    wave_shear,
)
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.load_cases import LoadCase
from hullstrength.section.ship import Ship

# Of the usual size of such a load: under the first it may be in tonnes, and under the second in thousands.
_SMALL, _TINY, _HUGE = 0.15, 0.01, 5.0
_TONNE_KN = 9.81
_LEAST_THICKNESS = (
    0.05  # mm. The largest addition or loss of a section is less only if it was given in metres
)
UNIT_CODES = ("load-unit", "corrosion-unit")
_CONFIRM = "If the figures are right as they stand, give `loads_confirmed: true` under `ship`."


class SmallLoad(NamedTuple):
    """A still-water load, and what it would be if it was written in the larger unit."""

    key: str
    condition: str
    direction: str
    given: float
    meant: float
    unit: str
    other_unit: str


def small_still_water_loads(ship: Ship, loads: RuleLoads, sheet: Worksheet) -> list[SmallLoad]:
    return [] if ship.loads_confirmed else list(_small_loads(ship, loads, sheet))


def question_units(hull: RuleHull, loads: RuleLoads, sheet: Worksheet) -> None:
    """A load that may be in another unit blocks the verdict if it would not be permissible in that unit."""
    ship, section, layout = hull.ship, hull.elements.section, hull.elements.layout
    for key in ("corrosion",) if isinstance(section, GaugedSection) else ("corrosion", "loss"):
        greatest = max(getattr(part, key).max(initial=0.0) for part in (layout.plates, layout.stiffeners))
        if 0 < greatest < _LEAST_THICKNESS:
            text = f"The greatest `{key}` in the section is {greatest:g} mm. It is always in mm, never in m."
            sheet.findings.append(blocking("corrosion-unit", text))
    permissible = sheet.permissible()
    for load in small_still_water_loads(ship, loads, sheet):
        bound = permissible.get((load.condition, load.direction))
        text = (
            f"`{load.key}` gives {load.given:,.6g} for {load.condition}, {load.direction}, which is small for this "
            f"ship. Are they in {load.unit}? Read as {load.other_unit}, it is {load.meant:,.0f} {load.unit}"
        )
        # One that uses half of what is permissible is of this hull's size, whatever the wave's.
        if bound is not None and 2 * load.given < bound.value < load.meant:
            sheet.findings.append(blocking("load-unit", f"{text}, which is not permissible. {_CONFIRM}"))
        else:
            sheet.findings.append(note("load-unit", f"{text}."))


def question_still_water(ship: Ship, loads: RuleLoads, sheet: Worksheet) -> None:
    still = still_water(ship)
    usual = max(wave_moments(ship.model_copy(update={"position": 0.5}), loads.rule).values())
    largest = max(max(moments.values()) for moments in still.model_dump(exclude_none=True).values())
    if ship.wave_kNm is None and largest > _HUGE * usual > 0 and not ship.loads_confirmed:
        text = (
            f"A still-water moment of {largest:,.0f} is far above the wave moment of {usual:,.0f} kNm. "
            f"Are they in kNm? {_CONFIRM}"
        )
        sheet.findings.append(warning("load-large", text))
    if not (still.at_sea.hogging or still.at_sea.sagging):
        text = (
            "The still-water moments at sea are 0, so the verdict is that of the waves alone. Keep the ship's "
            "loading within the permissible loads."
        )
        sheet.findings.append(warning("still-water-zero", text))
        sheet.leave_unchecked("the moments at sea are 0", "still-water")


class Excess(NamedTuple):
    """A load case's moment or shear force, where it is more than any condition under `ship` has."""

    case: str
    direction: str
    load: float
    checked: float
    wave: float  # at sea


def load_case_excesses(cases: Sequence[LoadCase], conditions: list[GirderCondition]) -> list[Excess]:
    at_sea, excesses = next(condition for condition in conditions if condition.is_at_sea), []
    sign = max(SIGNS, key=at_sea.force_kN)
    for case in cases:
        for direction, load in (("hogging", case.hogging_kNm), ("sagging", case.sagging_kNm)):
            checked = max(c.design_moment_kNm(direction) for c in conditions if direction in c.directions)
            excesses.append(Excess(case.name, direction, load, checked, at_sea.wave_kNm[direction]))
        checked = max(condition.force_kN(own) for condition in conditions for own in SIGNS)
        excesses.append(
            Excess(case.name, sign, abs(case.shear_force_kN), checked, (at_sea.wave_kN or {}).get(sign, 0.0))
        )
    return [excess for excess in excesses if excess.load > 1.01 * excess.checked]


def question_load_cases(excesses: list[Excess], sheet: Worksheet) -> None:
    """Only the loads under `ship` meet every criterion. A greater one blocks if it would not be permissible."""
    for excess in excesses:
        what = f"kNm of {excess.direction}" if excess.direction in DIRECTIONS else "kN of shear"
        reason = (
            f"load case '{excess.case}' has {excess.load:,.0f} {what}, and the still water and the wave give only "
            f"{excess.checked:,.0f}"
        )
        sheet.leave_unchecked(reason, "still-water")
        bound = sheet.permissible().get(("at_sea", excess.direction))
        if bound is not None and excess.load > bound.value + excess.wave:
            text = (
                f"The {reason}. The case's load is more than is permissible. Raise the still-water load under "
                "`ship` to cover it, or correct the case: here it takes no load factor."
            )
            sheet.findings.append(blocking("load-case-beyond-ship", text))
        else:
            sheet.findings.append(
                note("load-case-beyond-ship", f"The {reason}. It is within what is permissible.")
            )


def question_waves(ship: Ship, loads: RuleLoads, sheet: Worksheet) -> None:
    """The user's own wave loads take the rule's place, but a lower one is never shown as the rule's."""
    if loads.rule is Rule.DIRECT:
        for key, own, unit in (
            ("wave_kNm", loads.wave_kNm, "kNm"),
            ("wave_shear_kN", loads.wave_shear_kN, "kN"),
        ):
            least = min(filter(None, own.values()), default=0.0) if own else 0.0
            # Such a ship's waves may be slight, but not a thousandth of what it can bear.
            if own and 0 < least < _bearable(sheet, tuple(own)) / 1000 and not ship.loads_confirmed:
                text = f"`{key}` gives {least:,.6g}, which is very small for this hull. Is it in {unit}? {_CONFIRM}"
                sheet.findings.append(blocking("load-unit", text))
        return
    can_compare = not missing_particulars(ship, loads.rule)
    by_rule = ship.model_copy(update={"wave_kNm": None, "wave_shear_kN": None})
    for key, topic, unit, rule_load in (
        ("wave_kNm", "wave-moment", "kNm", wave_moments),
        ("wave_shear_kN", "wave-shear", "kN", wave_shear),
    ):
        if (given := getattr(ship, key)) is None:
            continue
        own, rules = given.model_dump(), rule_load(by_rule, loads.rule) if can_compare else None
        if rules is not None and all(own[name] >= 0.999 * rules[name] for name in own):
            sheet.findings.append(
                note("wave-load-own", f"The file's `{key}` is used, and is no less than the rule's.")
            )
            continue
        shown = rules and " and ".join(f"{load:,.0f} {unit} {name}" for name, load in rules.items())
        reason = (
            f"is below the rule's {shown}"
            if rules
            else "cannot be compared with the rule's without the particulars"
        )
        sheet.leave_unchecked(f"the file's `{key}` {reason}", topic)
        text = f"The file's `{key}` {reason}. For a ship in restricted service, give `rule: direct`."
        is_small = rules is not None and (
            0 < max(own.values()) < _SMALL * max(rules.values())
            or any(0 < own[name] < _TINY * rules[name] for name in own)
        )
        if is_small and not ship.loads_confirmed:
            sheet.findings.append(blocking("load-unit", f"{text} Otherwise, is it in {unit}? {_CONFIRM}"))
        else:
            sheet.findings.append(
                warning("wave-load-low", f"{text} This is no verdict for unrestricted service.")
            )
    if (
        ship.wave_kNm is None
        and not waves.RULE_LENGTHS_M[0] <= (ship.length_m or 0) <= waves.RULE_LENGTHS_M[1]
    ):
        text = "The rules give no wave loads at this length: those shown are extrapolated."
        sheet.findings.append(note("wave-load-extrapolated", text))


def _small_loads(ship: Ship, loads: RuleLoads, sheet: Worksheet) -> Iterator[SmallLoad]:
    """A hull is sized for its moments. Amidships, its shear forces may well be far below what it can bear."""
    usual_moment = max(*loads.wave_kNm.values(), _bearable(sheet, DIRECTIONS))
    usual_force = max((loads.wave_shear_kN or {"none": 0.0}).values())
    tiny_force = _TINY * max(usual_force, _bearable(sheet, SIGNS) / 3)
    for key, small, tiny, unit, tonnes, thousands in (
        ("still_water_kNm", _SMALL * usual_moment, _TINY * usual_moment, "kNm", "tonne-metres", "MNm"),
        ("still_water_shear_kN", _SMALL * usual_force, tiny_force, "kN", "tonnes", "MN"),
    ):
        given = getattr(ship, key)
        for condition, sizes in (given.model_dump(exclude_none=True) if given else {}).items():
            # A `damaged` moment counts only where it exceeds that at sea.
            all_small = condition != "damaged" and max(sizes.values()) < small
            for direction, size in sizes.items():
                if 0 < size < tiny:
                    yield SmallLoad(key, condition, direction, size, 1000 * size, unit, thousands)
                elif size and all_small:
                    yield SmallLoad(key, condition, direction, size, _TONNE_KN * size, unit, tonnes)


def _bearable(sheet: Worksheet, directions: tuple[str, ...]) -> float:
    """The greater permissible load at sea."""
    bounds = sheet.permissible()
    return max(
        (bounds[key].value for key in bounds if key[0] == "at_sea" and key[1] in directions), default=0.0
    )
