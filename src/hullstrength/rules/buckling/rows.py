"""From the panel table to the panels that a standard checks."""

import numpy as np

from hullstrength.arrays import Mask
from hullstrength.findings import blocking, note
from hullstrength.rules.buckling.panels import MATERIAL_FACTOR, Bars, ClassTerms, Details, Loads, Panels, Side
from hullstrength.rules.buckling.table import BLANK, LOADS, REQUIRED, PanelTable

SIDES = {"plate": Side.PLATE, "stiffener": Side.STIFFENER, "either": Side.EITHER, "both": Side.EITHER}


def panels_of(table: PanelTable, default_modulus: float) -> Panels:
    """Of every row. Those in the table's `problems` hold nothing of use."""
    no = np.zeros(table.count, dtype=bool)
    for name in REQUIRED:
        table.need(name, ~no)
    table.refuse_out_of_range()
    stiffener, girder = _supported(table, ""), _supported(table, "girder_")
    stiffened, has_girder = stiffener.shape > 0, girder.shape > 0
    tension_field, method = table.flag("tension_field"), table.number("girder_method", 1.0)
    table.refuse((method != 1) & (method != 2), "girder_method is 1 or 2")
    table.refuse(has_girder & ~stiffened, "a girder needs stiffeners to support")
    table.refuse(~has_girder & (method == 2), "girder_method 2 leaves sigma_y to a girder, and there is none")
    table.need("girder_span_mm", has_girder | (tension_field & stiffened), "a girder or a tension field")
    table.need("panel_length_mm", has_girder, "a girder")
    table.refuse(
        has_girder & (table.number("panel_length_mm") < table.number("span_mm")),
        "panel_length_mm is less than span_mm",
    )
    side = table.choice("pressure_side", SIDES, Side.EITHER)
    is_suction = (table.number("pressure_kPa") < 0) & (side != Side.EITHER)
    return Panels(
        l=table.number("span_mm"),
        s=table.number("spacing_mm"),
        t=table.number("plate_thickness_mm"),
        plate_fy=table.number("yield_MPa"),
        local_fy=table.number("stiffener_yield_MPa", table.number("yield_MPa")),
        E=table.number("youngs_modulus_MPa", default_modulus),
        gamma=table.number("material_factor", MATERIAL_FACTOR),
        free_edge=table.flag("free_edge"),
        between_stiffeners=no,
        side=np.where(is_suction, Side.PLATE + Side.STIFFENER - side, side),
        tension_field=tension_field,
        LG=table.number("girder_span_mm"),
        Lp=table.number("panel_length_mm"),
        method_2=method == 2,
        loads=_loads(table, has_girder),
        stiffener=stiffener,
        girder=girder,
        details=_details(table, has_girder),
        terms=_class_terms(table),
    )


def _supported(table: PanelTable, prefix: str) -> Bars:
    bars = table.bars(prefix)
    table.refuse((bars.shape > 0) & (bars.ends == BLANK), f"{prefix}support is needed: continuous or sniped")
    idle = (bars.shape == 0) & ((bars.ends >= 0) | np.isfinite(bars.tripping_length))
    if idle.any():
        member = prefix.strip("_") or "stiffener"
        is_meant = table.says_none(prefix) | table.flag("free_edge")
        if table.blank_is_bare and bars.shape.any():  # a program gives one support for all its rows
            is_meant = idle
        text = (
            f"The supports of a {member} are given in {{rows}}, but no profile or shape, so none is checked."
        )
        remedy = f" Give its {prefix}profile, or write none there."
        table.report(blocking("support-without-profile", text + remedy), idle & ~is_meant)
        table.report(note("support-unused", text), idle & is_meant)
    return bars


def _loads(table: PanelTable, has_girder: Mask) -> Loads:
    given = {name: ~np.isnan(table.number(name)) for name in LOADS}
    table.refuse(~np.any(list(given.values()), axis=0), "no load is given")
    for axis in "xy":
        table.need(f"sigma_{axis}1_MPa", given[f"sigma_{axis}2_MPa"], f"sigma_{axis}2_MPa")
    table.need("girder_moment_kNm", given["girder_field_moment_kNm"], "girder_field_moment_kNm")
    table.need("girder_shear_kN", given["girder_moment_kNm"], "girder_moment_kNm")
    table.refuse(given["girder_shear_kN"] & ~has_girder, "a girder's forces are given, but no girder")
    sx, sy = table.number("sigma_x1_MPa", 0.0), table.number("sigma_y1_MPa", 0.0)
    return Loads(
        sx1=sx,
        sx2=table.number("sigma_x2_MPa", sx),
        sy1=sy,
        sy2=table.number("sigma_y2_MPa", sy),
        tau=table.number("tau_MPa", 0.0),
        p=np.abs(table.number("pressure_kPa", 0.0)) / 1e3,
        girder_moment=table.number("girder_moment_kNm") * 1e6,
        girder_field_moment=table.number("girder_field_moment_kNm") * 1e6,
        girder_shear=table.number("girder_shear_kN") * 1e3,
    )


def _details(table: PanelTable, has_girder: Mask) -> Details:
    bars = table.named("web_stiffener_profile").bars
    direction = table.choice("web_stiffener_direction", {"longitudinal": 0, "transverse": 1})
    table.refuse((bars.shape > 0) & ~has_girder, "a web stiffener needs a girder")
    table.refuse(
        (bars.shape > 0) & (direction < 0), "web_stiffener_direction is needed: longitudinal or transverse"
    )
    is_placed = (direction >= 0) | ~np.isnan(table.number("web_stiffener_spacing_mm"))
    table.refuse(is_placed & (bars.shape == 0), "a web stiffener needs its web_stiffener_profile")
    spacing, length = (
        table.need(f"web_stiffener_{size}_mm", bars.shape > 0, "a web stiffener")
        for size in ("spacing", "length")
    )
    sizes = np.column_stack([table.number(f"bracket_d{n}_mm") for n in range(3)])
    is_sized = np.asarray(~np.isnan(sizes).all(axis=1))
    thickness = table.need("bracket_thickness_mm", is_sized, "a bracket")
    table.refuse(
        ~np.isnan(thickness) & ~is_sized, "a bracket needs bracket_d0_mm, bracket_d1_mm or bracket_d2_mm"
    )
    return Details(
        web_stiffener=bars,
        is_transverse=direction == 1,
        web_stiffener_spacing=spacing,
        web_stiffener_length=length,
        bracket_thickness=thickness,
        bracket_sizes=sizes,
    )


def _class_terms(table: PanelTable) -> ClassTerms:
    free_edge, clamped, bilge = (table.flag(name) for name in ("free_edge", "clamped_edge", "bilge"))
    radius = table.number("radius_mm", np.inf)
    table.refuse(clamped & ~free_edge, "clamped_edge is the edge opposite a free_edge, and there is none")
    table.need("radius_mm", bilge, "a bilge")
    table.refuse(np.isfinite(radius) & free_edge, "a plate with a free_edge takes no radius_mm")
    table.refuse(table.number("spacing_mm") > 2.001 * np.pi * radius, "spacing_mm is more than a full circle")
    return ClassTerms(
        safety=table.number("safety_factor", 1.0),
        method_b=table.choice("buckling_method", {"a": 0, "b": 1}) == 1,
        f_long=table.number("f_long"),
        f_tran=table.number("f_tran", 1.0),
        clamped=clamped,
        radius=radius,
        bilge=bilge,
        fe_stresses=table.flag("fe_stresses"),
    )
