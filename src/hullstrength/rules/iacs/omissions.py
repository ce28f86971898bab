"""What a rule asks for and the check cannot settle, for want of an input or because the user departs from it."""

import math

import numpy as np

from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Mask
from hullstrength.errors import quoted
from hullstrength.findings import blocking, note, warning
from hullstrength.rules.iacs.girder_loads import GirderCondition, girder_conditions
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import (
    DAMAGED_FACTORS,
    RULE_DAMAGES,
    RuleLoads,
    missing_particulars,
    still_water,
)
from hullstrength.rules.iacs.material import lowered_factors
from hullstrength.rules.iacs.requirements import Status
from hullstrength.rules.iacs.scope import Rule, is_amidships, is_large, is_of_first_csr, usual_rule
from hullstrength.rules.iacs.slenderness import PLATE_LIMITS, plate_limits
from hullstrength.rules.iacs.spaces import HOLD_STIFFENER_FACTOR
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.section.ship import Ship

_PANAMAX_M = 32.26  # beyond this breadth UR S11A.6 asks for more
_GREATEST_S11A_ADDITION = 2.5  # mm, by its table 2
_SAME_BREADTH = 1.015  # the plating is drawn at mid-thickness, and the figure is rounded


def account_for_input(
    hull: RuleHull, loads: RuleLoads, conditions: list[GirderCondition], sheet: Worksheet
) -> None:
    _missing_loads(hull.ship, loads, conditions, sheet)
    _unused_keys(hull.ship, loads, sheet)
    _steel(hull, sheet)
    _laxer_values(hull.ship, loads, conditions, sheet)
    _breadth(hull, sheet)
    _kind_of_ship(hull.ship, sheet)


def account_for_options(
    settings: Settings, corrosion: str | None, loads: RuleLoads, sheet: Worksheet, *, has_loss: bool
) -> None:
    """Where this is not the check that the rule describes."""
    own_states = (
        ("net", "worst") if loads.rule is not Rule.S11 else ("loss",) if has_loss else ("gross", "loss")
    )
    if corrosion not in (None, *own_states):
        reason = f"the rule asks for the corrosion state {own_states[0]}, and this check has {corrosion}"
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
    }
    if still_water(ship).damaged and "residual" not in checks:
        unused["The `damaged` moments are not used without the check of residual strength."] = True
        reason = "the `damaged` moments need `check_ultimate: true`"
        sheet.leave_unchecked(reason, "residual/collision", "residual/grounding")
    sheet.findings += [warning("key-unused", text) for text, applies in unused.items() if applies]


def _laxer_values(ship: Ship, loads: RuleLoads, conditions: list[GirderCondition], sheet: Worksheet) -> None:
    """The user may know the rule better than we do, but a laxer value of theirs is never shown as the rule's."""
    topics: dict[str, list[str]] = {}
    if loads.rule is Rule.CSR and ship.csr_limits:
        ours = girder_conditions(ship.model_copy(update={"csr_limits": None}), loads, is_damaged=False)
        for own, usual in zip((c for c in conditions if c.key != "damaged"), ours, strict=True):
            has_lower_waves = own.wave_kNm["hogging"] < usual.wave_kNm["hogging"]
            for name, checks in (
                ("bending", ["bending"]),
                ("shear", ["shear"]),
                ("buckling", ["plates", "stiffeners"]),
            ):
                if has_lower_waves or getattr(own.limits, name).value > getattr(usual.limits, name).value:
                    topics.setdefault("csr_limits", []).extend(map(own.topic, checks))
        if (
            ship.csr_limits.hold_stiffener_factor or math.inf
        ) < HOLD_STIFFENER_FACTOR and ship.type == "bulk-carrier":
            topics.setdefault("csr_limits", []).append("stiffeners")
    if loads.rule is Rule.CSR and any(np.greater(plate_limits(ship), PLATE_LIMITS)):
        topics["plate_slenderness"] = ["plate-slenderness"]
    residual = [
        condition.topic
        for condition in loads.conditions
        if condition.required and condition.check == "residual"
    ]
    for key, usual_factor in DAMAGED_FACTORS.items():
        if residual and (getattr(ship, key) or math.inf) < usual_factor:
            topics[key] = residual
    for key, own_topics in topics.items():
        sheet.leave_unchecked(f"the file's `{key}` is less strict than the rule as we know it", *own_topics)
        text = f"The file's `{key}` is less strict than the CSR as we know them. Confirm it in the rule's own text."
        sheet.findings.append(warning("rule-value-laxer", text))
    for kind in RULE_DAMAGES:
        if f"residual/{kind}" in residual and any(size for key, size in ship.damage if key.startswith(kind)):
            sheet.leave_unchecked("the extent of the damage is the file's own", f"residual/{kind}")


def _breadth(hull: RuleHull, sheet: Worksheet) -> None:
    """The rule's loads and least sizes grow with it."""
    plates, given = hull.elements.layout.plates, hull.ship.breadth_m
    sides = plates.take(plates.carries_load & (np.abs(plates.direction.imag) > 0.7))
    ends = np.concatenate([sides.start, sides.end])
    ends = ends[ends.imag <= hull.lines.deck + hull.lines.slack]
    if (
        hull.rule is not Rule.DIRECT
        and len(ends)
        and (drawn := np.ptp(ends.real) / 1000) > _SAME_BREADTH * given
    ):
        text = (
            f"The sides are {drawn:.4g} m apart, but `breadth_m` is {given:g}, which lowers the rule's loads. "
            "Give the greatest moulded breadth."
        )
        sheet.findings.append(blocking("breadth-too-small", text))


def _steel(hull: RuleHull, sheet: Worksheet) -> None:
    layout = hull.elements.layout
    plates, bars = layout.plates.take(~layout.plates.opening), layout.stiffeners
    panel, addition = (
        np.concatenate([getattr(part, name)[part.carries_load] for part in (plates, bars)])
        for name in ("panel", "corrosion")
    )

    def panels(chosen: Mask) -> list[str]:
        return layout.names_of(np.unique(panel[chosen]))

    if hull.rule is not Rule.S11 and (names := panels(addition == 0)):
        sheet.leave_unchecked(f"give a `corrosion` addition for {quoted(names)}", "scantlings")
    if hull.rule is Rule.S11A and (names := panels(addition < _GREATEST_S11A_ADDITION)):
        reason = f"those of {quoted(names)} are under 2.5 mm, which is right only for some spaces"
        sheet.leave_unchecked(reason, "additions")
    for grade in hull.ship.material_factors or ():
        if not np.isclose(hull.grade, grade).any():
            text = f"`material_factors` gives k for {grade:g} MPa, but no steel in the section has that yield stress."
            sheet.findings.append(warning("key-unused", text))
    for grade, own in lowered_factors(hull.ship, hull.grade).items():
        reason = f"the file's k of {own:g} for {grade:g} MPa is below the rule's"
        if (grade, own) == (390, 0.66):
            reason = "k = 0.66 for 390 MPa needs a fatigue assessment"
        else:
            sheet.findings.append(
                warning("material-factor-own", f"This is not the rule's verdict: {reason}.")
            )
        sheet.leave_unchecked(reason, "material")
    if names := layout.names_of(np.unique(plates.panel[~plates.carries_load])):
        reason = f"this plating is marked ineffective, so it is not checked even if it is corrugated: {quoted(names)}"
        sheet.leave_unchecked(reason, "ineffective")
    if names := layout.corrugated_panels:
        reason = f"the file does not give the size of the corrugations in {quoted(names)}"
        sheet.leave_unchecked(reason, "corrugation")


def _kind_of_ship(ship: Ship, sheet: Worksheet) -> None:
    if sheet.rule is Rule.S11 and usual_rule(ship) is not Rule.S11:
        text = (
            f"This type and length of ship call for {usual_rule(ship)}, and UR S11 does not apply to ships under that "
            "rule. `rule: ur-s11` is right only for a ship that was contracted before it came into force. "
            "Give its `contract_date` in place of `rule`."
        )
        sheet.findings.append(warning("rule-not-the-usual", text))
    if sheet.rule is Rule.CSR and is_of_first_csr(ship):
        reason = "the ship was built to the CSR of 2006, and today's CSR stand in for their requirements on a new ship"
        sheet.leave_unchecked(reason, "scope")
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
