"""Figures in a panel table that are plainly in another unit, or have the other sign."""

import numpy as np

from hullstrength.findings import blocking, warning
from hullstrength.rules.buckling.table import NORMAL_STRESSES, PanelTable
from hullstrength.section import unit_slips
from hullstrength.section.materials import STEEL_MODULUS

_WIDEST_THIN_PLATE = 300  # thicknesses
_SIGN_OPTIONS = (
    "If the table writes compression as negative, add --compression-negative; if it is right as it stands, add "
    "--compression-positive. In Python, set compression_negative to True or False."
)
_SLIGHT_COMPRESSION = 1 / 3  # of the greatest tension


def refuse_unit_slips(table: PanelTable) -> None:
    modulus, thickness = table.number("youngs_modulus_MPa", STEEL_MODULUS), table.number("plate_thickness_mm")
    for name in ("yield_MPa", "stiffener_yield_MPa"):
        stress = table.number(name)
        # Figures beyond a column's own range have a message of their own.
        slips = unit_slips.is_not_in_mpa(stress, modulus) & (stress >= 20) & (modulus >= 5000)
        table.refuse(slips, f"{name} is too low for its modulus. {unit_slips.IN_MPA}")
    doubts = unit_slips.may_not_be_in_mpa(table.number("yield_MPa"), modulus)
    text = f"The yield stress or the modulus is unusual in {{rows}}. {unit_slips.IN_MPA}."
    table.report(warning("material-unusual", text), doubts)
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


def doubt_loads(table: PanelTable) -> None:
    if not table.is_sound.any():
        return
    if table.compression_negative is None:
        _doubt_sign(table)
    for names, unit in ((NORMAL_STRESSES[:2], "MPa"), (("tau_MPa",), "MPa"), (("pressure_kPa",), "kPa")):
        if 0 < (largest := max(map(abs, _extremes(table, names)))) < 1:
            text = f"The largest value of {names[0]} is only {largest:.3g} {unit}: check its unit."
            table.report(warning("load-unit", text))


def _doubt_sign(table: PanelTable) -> None:
    """Finite-element programs write compression as negative, and tension buckles nothing."""
    least, most = _extremes(table, NORMAL_STRESSES)
    least_along, most_along = _extremes(table, NORMAL_STRESSES[:2])
    if most < -_SLIGHT_COMPRESSION * least or least_along < most_along == 0:
        text = (
            f"The table's normal stresses go down to {least:.4g} MPa, which is read as tension and buckles "
            "nothing, and they have little compression or none."
        )
        table.report(blocking("compression-sign", f"{text} {_SIGN_OPTIONS}"))
    elif most == 0:
        text = (
            "No row has any compression: check that sigma_x_MPa is there. If shear and pressure are the "
            "only loads, add --compression-positive to say so."
        )
        table.report(warning("compression-absent", text))
    elif most < -least:
        text = (
            f"The greatest normal stress in the table, {least:.4g} MPa, is negative, and is read as tension."
        )
        table.report(warning("compression-sign", f"{text} {_SIGN_OPTIONS}"))


def _extremes(table: PanelTable, names: tuple[str, ...]) -> tuple[float, float]:
    """The least and the greatest of zero and the sound rows' values."""
    columns = [table.number(name, 0.0)[table.is_sound] for name in names if table.has(name)]
    return min([0.0, *map(np.min, columns)]), max([0.0, *map(np.max, columns)])
