"""Rows of a panel table whose figures are plainly in another unit."""

import numpy as np

from hullstrength.rules.buckling.table import PanelTable
from hullstrength.section import unit_slips
from hullstrength.section.materials import STEEL_MODULUS

_WIDEST_THIN_PLATE = 300  # thicknesses


def refuse_unit_slips(table: PanelTable) -> None:
    modulus, thickness = table.number("youngs_modulus_MPa", STEEL_MODULUS), table.number("plate_thickness_mm")
    for name in ("yield_MPa", "stiffener_yield_MPa"):
        stress = table.number(name)
        # Figures beyond a column's own range have a message of their own.
        slips = unit_slips.is_not_in_mpa(stress, modulus) & (stress >= 20) & (modulus >= 5000)
        table.refuse(slips, f"{name} is too low for its modulus. {unit_slips.IN_MPA}")
    doubts = unit_slips.may_not_be_in_mpa(table.number("yield_MPa"), modulus)
    if count := sum(row not in table.problems for row in np.flatnonzero(doubts).tolist()):
        table.findings.append(
            f"{count:,} row(s) have an unusual yield stress or modulus. {unit_slips.IN_MPA}."
        )
    is_wide = table.number("spacing_mm") > _WIDEST_THIN_PLATE * thickness
    is_thin = (thickness >= 0.2) & (thickness < unit_slips.THINNEST_PLATE)
    table.refuse(
        is_wide & is_thin, f"the plate is too thin for its width. Thicknesses are {unit_slips.NOT_INCHES}"
    )
    named = table.named("profile").bars
    height, web = (
        named.hw + table.number("web_height_mm", 0.0),
        named.tw + table.number("web_thickness_mm", 0.0),
    )
    slips = unit_slips.is_not_in_mm(height, web, thickness) & (web > 0)
    table.refuse(slips, f"the stiffener is too small for its plate. Profiles are {unit_slips.NOT_INCHES}")
