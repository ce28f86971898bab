"""What a rule asks for and the check cannot settle, for want of an input or because the user departs from it."""

import numpy as np

from hullstrength.analysis.settings import Settings
from hullstrength.errors import quoted
from hullstrength.findings import blocking, note, warning
from hullstrength.rules.iacs.girder_loads import GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import RuleLoads, missing_particulars, still_water
from hullstrength.rules.iacs.material import lowered_factors
from hullstrength.rules.iacs.requirements import Status
from hullstrength.rules.iacs.scope import Rule, is_amidships, is_large, usual_rule
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.section.ship import Ship

_PANAMAX_M = 32.26  # beyond this breadth UR S11A.6 asks for more
_GREATEST_S11A_ADDITION = 2.5  # mm, by its table 2
_LEAST_ADDITION = 0.05  # mm. The largest of a section is less only if it was given in metres


def account_for_input(
    hull: RuleHull, loads: RuleLoads, conditions: list[GirderCondition], sheet: Worksheet
) -> None:
    _missing_loads(hull.ship, loads, conditions, sheet)
    _unused_keys(hull.ship, loads, sheet)
    _steel(hull, sheet)
    _kind_of_ship(hull.ship, sheet)


def account_for_options(
    settings: Settings, corrosion: str | None, loads: RuleLoads, sheet: Worksheet
) -> None:
    """Where this is not the check that the rule describes."""
    own_states = ("gross", "loss") if loads.rule is Rule.S11 else ("net", "worst")
    if corrosion not in (None, *own_states):
        reason = f"the rule asks for {own_states[0]} scantlings, and this check is on {corrosion} ones"
        sheet.leave_unchecked(reason, "scantlings")
        sheet.findings.append(
            warning("scantlings-not-the-rules", f"This is not the rule's verdict: {reason}.")
        )
    if not loads.conditions:
        sheet.settle("curves", Status.NOT_APPLICABLE, "The ultimate strength is not checked.")
    elif settings.method != "iacs":
        reason = f"the rules ask for the curves of the method iacs, and this check is by {settings.method}"
        sheet.leave_unchecked(reason, "curves")
        sheet.findings.append(warning("curves-not-the-rules", f"This is not the rule's verdict: {reason}."))
    if settings.heel_deg:
        text = (
            f"The heel of {settings.heel_deg:g} degrees turns the moments and shear forces of every criterion. The "
            "least inertia and modulus, and the pressures, are those of the ship upright."
        )
        sheet.findings.append(note("heel-upright-parts", text))


def _missing_loads(ship: Ship, loads: RuleLoads, conditions: list[GirderCondition], sheet: Worksheet) -> None:
    for condition in conditions:
        buckling = condition.topic("plates"), condition.topic("stiffeners")
        if condition.still_kNm is None:
            reason = f"give `{condition.key}` under `still_water_kNm`"
            sheet.leave_unchecked(reason, condition.topic("bending"), *buckling)
        elif condition.still_kN is None:
            reason = f"give `{condition.shear_key}` under `still_water_shear_kN`"
            sheet.leave_unchecked(reason, condition.topic("shear"), *buckling)
        if condition.wave_kN is None:
            needed = "" if loads.rule is Rule.DIRECT else f"{missing_particulars(ship, loads.rule)}, or "
            reason = f"give {needed}`wave_shear_kN`"
            sheet.leave_unchecked(reason, "wave-shear", condition.topic("shear"), *buckling)
    for unused in loads.open_conditions:
        sheet.leave_unchecked(f"give `{unused.still_water_key}` under `still_water_kNm`", unused.topic)
    needed_for_scope = ["length_m", "block_coefficient", *(["draught_m"] if loads.rule is Rule.S11A else [])]
    keys = [f"`{key}`" for key in needed_for_scope if getattr(ship, key) is None]
    if keys and loads.rule is not Rule.DIRECT:
        sheet.leave_unchecked(f"give {', '.join(keys)}", "scope")


def _unused_keys(ship: Ship, loads: RuleLoads, sheet: Worksheet) -> None:
    rule, checks = loads.rule, {condition.check for condition in loads.conditions}
    unused = {
        f"`csr_limits` is not used, since the rule is {rule}.": ship.csr_limits
        and rule in (Rule.S11, Rule.S11A),
        f"`wet_faces` is not used, since the rule is {rule}.": ship.wet_faces and rule is not Rule.S11,
        f"`plate_slenderness` is not used, since the rule is {rule}.": ship.plate_slenderness
        and rule is Rule.S11,
        "`whipping_factor` is not used without the check of ultimate strength.": ship.whipping_factor
        and "ultimate" not in checks,
        "The `damaged` moments are not used without the check of residual strength.": still_water(
            ship
        ).damaged
        and "residual" not in checks,
    }
    sheet.findings += [warning("key-unused", text) for text, applies in unused.items() if applies]


def _steel(hull: RuleHull, sheet: Worksheet) -> None:
    layout = hull.elements.layout
    plates, bars = layout.plates.take(~layout.plates.opening), layout.stiffeners
    panel, addition = (
        np.concatenate([getattr(part, name)[part.effective] for part in (plates, bars)])
        for name in ("panel", "corrosion")
    )

    def panels(chosen: np.ndarray) -> list[str]:
        return [layout.panel_names[number] for number in np.unique(panel[chosen])]

    if hull.rule is not Rule.S11 and (names := panels(addition == 0)):
        sheet.leave_unchecked(f"give a `corrosion` addition for {quoted(names)}", "scantlings")
    if hull.rule is not Rule.S11 and 0 < addition.max() < _LEAST_ADDITION:
        text = f"The greatest `corrosion` addition is {addition.max():g} mm. Additions are always in mm, never in m."
        sheet.findings.append(blocking("corrosion-unit", text, panels(addition > 0)))
    if hull.rule is Rule.S11A and (names := panels(addition < _GREATEST_S11A_ADDITION)):
        reason = f"those of {quoted(names)} are under 2.5 mm, which is right only for some spaces"
        sheet.leave_unchecked(reason, "additions")
    for grade, own in lowered_factors(hull.ship, hull.grade).items():
        reason = f"the file's k of {own:g} for {grade:g} MPa is below the rule's"
        if (grade, own) == (390, 0.66):
            reason = "k = 0.66 for 390 MPa needs a fatigue assessment"
        else:
            sheet.findings.append(
                warning("material-factor-own", f"This is not the rule's verdict: {reason}.")
            )
        sheet.leave_unchecked(reason, "material")
    if names := [layout.panel_names[number] for number in np.unique(plates.panel[~plates.effective])]:
        reason = (
            f"plating that is marked ineffective is not checked, should it be corrugated: {quoted(names)}"
        )
        sheet.leave_unchecked(reason, "ineffective")


def _kind_of_ship(ship: Ship, sheet: Worksheet) -> None:
    if sheet.rule is Rule.S11 and usual_rule(ship) is not Rule.S11:
        text = (
            f"This type and length of ship call for {usual_rule(ship)}, and UR S11 does not apply to ships under that "
            "rule. `rule: ur-s11` is right only for a ship that was contracted before it came into force."
        )
        sheet.findings.append(warning("rule-not-the-usual", text))
    if not is_amidships(ship.position):
        sheet.leave_unchecked("the rule leaves it to the class society", "outside-midship")
    if ship.type == "bulk-carrier" and not ship.double_side:
        sheet.leave_unchecked("transverse frames are no part of the section", "side-frames")
    if ship.breadth_m > _PANAMAX_M:
        sheet.leave_unchecked("the rule leaves the method to the class society", "torsion")
        if ship.whipping_factor:
            sheet.settle("whipping", Status.MET, "The file's `whipping_factor` is in the ultimate strength.")
        elif is_large(ship):
            sheet.leave_unchecked("give `whipping_factor`, from a hydro-elastic analysis", "whipping")
