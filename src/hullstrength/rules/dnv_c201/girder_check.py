"""Chapter 8's check of a girder, and chapter 9's of its web stiffeners and brackets."""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.rules.buckling.panels import Panels
from hullstrength.rules.buckling.plated import Plated, plated
from hullstrength.rules.buckling.record import Record
from hullstrength.rules.dnv_c201 import chapter6, chapter7, chapter8, chapter9, members
from hullstrength.rules.dnv_c201.options import DnvOptions
from hullstrength.rules.dnv_c201.plate_checks import DesignStresses
from hullstrength.rules.dnv_c201.stiffener_check import width_factors
from hullstrength.section.profiles import Shape


def check_girder(panels: Panels, at: DesignStresses, options: DnvOptions, record: Record) -> None:
    bars, loads = panels.girder, panels.loads
    l, t, LG, fy, E = panels.l, panels.t, panels.LG, panels.fy, panels.E
    record = record.within("Girder: section and forces")
    le = record("l_e", "8.18", np.minimum(l * _width_factor(panels, at, record), bars.widest), "mm")
    no_width = record.fails(
        "the plate's stresses leave the girder no effective plating (eq. 7.16, 8.19, 8.22)", ~(le > 0)
    )
    too_short = record.fails("the girder is no longer than the stiffener spacing (eq. 8.3)", panels.s >= LG)
    narrowed = np.where(panels.method_2, le, np.minimum(le, np.where(bars.sniped, 0.4, 0.3) * LG))
    record("l_e for the moduli", "sec. 8.4", narrowed, "mm")
    p0 = _equivalent_pressure(panels, at, plated(bars, le, t), record)
    record("q_Sd", "8.2", (loads.p + p0) * l, "N/mm")
    shear = np.where(np.isnan(loads.girder_shear), loads.p * l * LG / 2, loads.girder_shear) + p0 * l * LG / 2
    web_share = members.check_shear_force(
        "girder", bars, shear, fd=panels.fd, options=options, record=record.where(~no_width & ~too_short)
    )
    section, for_moduli = (plated(bars, width, t, web_share) for width in (le, narrowed))
    members.note_section(section, for_moduli, record)
    Aw, Af = bars.Aw, bars.Af
    sy = np.where(at.sy_larger > 0, at.sy_larger, at.sy_smaller)
    N = record("N_y,Sd", "8.1", chapter8.axial_force(sy, l, t, record("A_G", "8.1", Aw + Af, "mm2")), "N")
    support, field = members.moments_of(loads.p * l, LG, bars.sniped)
    own_field = np.where(np.isnan(loads.girder_field_moment), loads.girder_moment, loads.girder_field_moment)
    own_field = np.where(bars.sniped, np.maximum(own_field, loads.girder_moment), own_field)
    given = ~np.isnan(loads.girder_moment)
    from_pressure = (
        np.where(given & ~bars.sniped, loads.girder_moment, support),
        np.where(given, own_field, field),
    )
    from_p0 = members.moments_of(p0 * l, LG, bars.sniped)

    tripping = record.within("Girder: tripping")
    Iz = tripping(
        "I_z", "8.30", chapter7.lateral_inertia(Aw, Af, bars.b, bars.ef) + Aw * bars.tw**2 / 12, "mm4"
    )
    strengths = members.reduced_strengths(
        bars,
        LG,
        fy,
        lambda length: chapter8.torsional_stress(Iz, Aw, Af, length, E),
        equations=("8.30", "8.27"),
        record=tripping,
    )
    tripping(
        "L_GT0",
        "8.31",
        chapter8.bracket_spacing(bars.b, bars.shape == Shape.ANGLE.value, Aw=Aw, Af=Af, fy=fy, E=E),
        "mm",
    )
    moment = np.maximum(from_pressure[0] + from_p0[0], from_pressure[1] + from_p0[1])
    flange_stress = np.clip(N / section.area + moment / for_moduli.Wes, 0.0, panels.fd)
    tripping("P_Sd, on a tripping bracket", "8.32", chapter8.bracket_force(flange_stress, Aw, Af), "N")
    member = members.PlatedMember(
        key="girder",
        panels=panels,
        bars=bars,
        span=LG,
        section=section,
        for_moduli=for_moduli,
        reduced_strengths=strengths,
        N=N,
        u=0 * N,
        pressure_moments=from_pressure,
        p0_moments=from_p0,
        buckling_length=LG,
        broken_equation=np.where(too_short, "8.3", np.where(no_width, "8.18", "")),
    )
    members.check_interaction(member, options, record)
    details = panels.details
    is_divided = (details.web_stiffener.shape > 0) & ~details.is_transverse
    members.check_local(
        "girder", panels, bars, np.where(is_divided, details.web_stiffener_spacing, bars.hw), record
    )


def _width_factor(panels: Panels, at: DesignStresses, record: Record) -> Array:
    """C_xG C_yG C_tauG, by method 1 or 2."""
    second = panels.method_2
    Cxs, Cys = width_factors(panels, at, record.where(~second))
    strength = np.where(second, panels.fy, record.where(~second)("f_kx", "8.20", Cxs * panels.fy, "MPa"))
    CxG = record(
        "C_xG", np.where(second, "8.23", "8.19"), chapter8.longitudinal_width_factor(at.sx, strength)
    )
    slenderness = record.where(second)(
        "lambda_G of the plate", "8.25", chapter6.plate_slenderness(panels.l, panels.t, panels.fy, panels.E)
    )
    CyG = record(
        "C_yG",
        np.where(second, "8.24", np.where(at.sy > 0, "7.16", "8.21")),
        np.where(second, chapter6.width_factor(slenderness), np.where(at.sy > 0, Cys, 1.0)),
    )
    return CxG * CyG * record("C_tauG", "8.22", chapter7.shear_reduction(at.tau, panels.fy))


def _equivalent_pressure(panels: Panels, at: DesignStresses, section: Plated, record: Record) -> Array:
    stiffener, s, l, t, fy, E = panels.stiffener, panels.s, panels.l, panels.t, panels.fy, panels.E
    between = record(
        "tau_cel", "8.6", chapter8.elastic_shear(plated(stiffener, s, t).inertia, s, t, l, E), "MPa"
    )
    overall = record("tau_ceg", "8.6", between * (l / panels.Lp) ** 2, "MPa")
    tau_crl = record("tau_crl", "8.6", chapter8.critical_shear(between, fy), "MPa")
    tau_crg = record(
        "tau_crg", "8.6", np.where(stiffener.sniped, 0.0, chapter8.critical_shear(overall, fy)), "MPa"
    )
    slenderness = record("lambda_G", "8.4", np.sqrt(fy / chapter7.euler_stress(section.radius, panels.LG, E)))
    Q = record("Q", "8.4", np.clip(slenderness - 0.2, 0.0, 1.0))
    stress = (
        np.maximum(at.sx, 0.0)
        + record("C", "8.4", chapter8.shear_factor(Q, at.tau, tau_crg=tau_crg, tau_crl=tau_crl, s=s, l=l))
        * at.tau
    )
    smeared = t + (stiffener.Aw + stiffener.Af) / s
    p0 = chapter8.equivalent_pressure(
        stress, smeared, hwG=panels.girder.hw, s=s, l=l, LG=panels.LG, fy=fy, E=E
    )
    least = record.where(at.sx >= 0)(
        "least p_0", "8.3", chapter8.least_equivalent_pressure(stress, smeared, l), "MPa"
    )
    return record(
        "p_0", np.where(at.sx >= 0, "8.3", "8.7"), np.where(at.sx >= 0, np.maximum(p0, least), p0), "MPa"
    )


def check_details(panels: Panels, record: Record) -> None:
    details, fy, E, tw = panels.details, panels.fy, panels.E, panels.girder.tw
    bars, s, length = details.web_stiffener, details.web_stiffener_spacing, details.web_stiffener_length
    web = record.within("Web stiffener", bars.shape > 0)
    if np.any(web.live):
        across = chapter9.transverse_web_stiffener_inertia(length, s, tw, fy, E)
        along = chapter9.longitudinal_web_stiffener_inertia(length, s, tw, As=bars.Aw + bars.Af, fy=fy, E=E)
        equation = np.where(details.is_transverse, "9.3", "9.4")
        needed = web(
            "least I_s", equation, np.maximum(np.where(details.is_transverse, across, along), 0.0), "mm4"
        )
        web.check(
            "web_stiffener", equation, needed / web("I_s", equation, plated(bars, s, tw).inertia, "mm4")
        )
    for n, (number, factor) in enumerate(chapter9.BRACKET_FACTORS.items()):
        bracket = record.within("Bracket", ~np.isnan(details.bracket_sizes[:, n]))
        if np.any(bracket.live):
            allowed = bracket(
                f"largest d_{n}",
                number,
                chapter9.largest_bracket(factor, details.bracket_thickness, fy, E),
                "mm",
            )
            bracket.check("bracket", number, details.bracket_sizes[:, n] / allowed)
