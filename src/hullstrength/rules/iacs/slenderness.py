"""The proportions that plates and longitudinals must have, whatever their load."""

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.results import GirderCriterion
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.iacs.worksheet import Worksheet
from hullstrength.rules.section_check.members import SectionMembers
from hullstrength.rules.ur_s35.proportions import effective_flange_width, stiffener_proportions
from hullstrength.rules.ur_s35.standard import UrS35
from hullstrength.section.profiles import Shape
from hullstrength.section.ship import PlateSlenderness, Ship

PLATE_LIMITS = (100.0, 125.0)  # a field's shorter side over its net thickness: in the envelope, and elsewhere
_S11_OUTSTAND = 15.0  # over the flange's thickness as built
_ROUND = np.radians(20)  # a bilge or a gunwale turns by more, and is exempt


def plate_limits(ship: Ship) -> tuple[float, float]:
    given, (envelope, other) = ship.plate_slenderness or PlateSlenderness(), PLATE_LIMITS
    return given.envelope or envelope, given.other or other


def check_slenderness(hull: RuleHull, members: SectionMembers, sheet: Worksheet) -> None:
    """One criterion for each proportion: that of the worst member."""
    panels = members.panels

    def add(topic: str, what: str, rows: Indices, actual: Array, allowed: Array, *unverified: str) -> None:
        rows = np.intersect1d(rows, members.checked)
        if not len(rows):
            return
        ratio = (actual / allowed)[rows]
        row = rows[np.argmax(ratio >= ratio.max() * (1 - 1e-9))]
        criterion = GirderCriterion(
            check="slenderness",
            place=f"{what}, {members.name(row)}",
            demand=float(actual[row]),
            capacity=float(allowed[row]),
            unit="",
            scantlings="gross" if hull.rule is Rule.S11 else "fully net",
            unverified=unverified,
        )
        sheet.add(topic, criterion)
        usages = members.usages(f"slenderness, {what}", rows, ratio)
        sheet.usages += [usage._replace(under_load=False) for usage in usages]

    one, bars = np.ones(len(members)), panels.stiffener
    flanged = np.flatnonzero((bars.b > 0) & ~bars.bulb)
    if hull.rule is Rule.S11:
        built = hull.in_state("gross").elements.layout.stiffeners.take(members.bar_rows)
        outstand = built.flange_width / np.where(built.shape == Shape.TEE.value, 2, 1)
        over_thickness = np.pad(outstand / np.maximum(built.flange_thickness, 1e-9), (len(members.fields), 0))
        add("flange-outstand", "flange outstand over thickness", flanged, over_thickness, _S11_OUTSTAND * one)
        return

    given, count = hull.ship.plate_slenderness or PlateSlenderness(), len(members.fields)
    is_envelope = hull.spaces.is_envelope(members.position)
    allowed = np.where(is_envelope, *plate_limits(hull.ship))
    flat = np.flatnonzero(members.fields.developed < _ROUND * panels.terms.radius[:count])
    from_memory = (
        ["plate_slenderness"] if hull.rule is Rule.CSR and not (given.envelope and given.other) else []
    )
    width = np.minimum(panels.s, panels.l) / panels.t
    add("plate-slenderness", "plate width over thickness", flat, width, allowed, *from_memory)

    ratios, stiffeners = stiffener_proportions(panels), np.flatnonzero(members.is_stiffener)
    add("web", "web depth over that allowed", stiffeners, ratios["web"], one)
    add("flange-breadth", "least flange breadth over actual", flanged, ratios["flange_breadth"], one)
    unloaded = UrS35(of_2015=hull.rule is Rule.S11A).evaluate(panels).proportions
    if (least_inertia := unloaded.get("stiffener_inertia")) is not None:
        add("stiffener-inertia", "plating's inertia over the stiffener's", stiffeners, least_inertia, one)
    if hull.rule is Rule.S11A:  # whose formulas count the whole of a wide flange
        too_wide = bars.b / np.maximum(effective_flange_width(panels), 1e-9)
        add(
            "flange-outstand",
            "flange breadth over that allowed",
            flanged[too_wide[flanged] > 1],
            too_wide,
            one,
        )
