"""The CSR's least still-water moments, which a ship must bear whatever its loading manual says."""

from hullstrength.findings import note
from hullstrength.rules.iacs.girder_loads import GirderCondition
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.rules.iacs.loads import RuleLoads
from hullstrength.rules.iacs.results import GirderCriterion
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.iacs.worksheet import Worksheet


def check_least_still_water(
    hull: RuleHull, loads: RuleLoads, at_sea: GirderCondition, sheet: Worksheet
) -> None:
    """Where the file's moment is the greater, the other criteria have covered this one."""
    if loads.rule is Rule.CSR and hull.ship.wave_kNm is not None:
        sheet.leave_unchecked(
            "the rule's least moments go with the rule's waves, not the file's", "still-water"
        )
    for direction, least in at_sea.least_kNm.items():
        wave, permissible = loads.wave_kNm[direction], sheet.permissible()["at_sea", direction]
        text = (
            f"The still-water {direction} moment at sea is below the least that the CSR design for, "
            f"{least:,.0f} kNm, so that is checked too."
        )
        sheet.findings.append(note("still-water-below-least", text))
        criterion = GirderCriterion(
            check="still-water",
            condition="at sea",
            direction=direction,
            place=f"the rule's least moment with the wave's, against {permissible.governed_by}",
            demand=least + wave,
            capacity=permissible.value + wave,
            unit="kNm",
            scantlings=hull.elements.corrosion,
            hull=hull.state,
        )
        sheet.add("still-water", criterion)
