"""Chapter 7's check of a stiffener with its plating."""

from dataclasses import replace

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.rules.buckling.panels import Panels
from hullstrength.rules.buckling.plated import plated
from hullstrength.rules.buckling.record import SHORT_SPAN_REMEDY, Record
from hullstrength.rules.dnv_c201 import chapter6, chapter7, members
from hullstrength.rules.dnv_c201.options import DnvOptions
from hullstrength.rules.dnv_c201.plate_checks import DesignStresses, transverse_resistance
from hullstrength.section.profiles import Shape


def width_factors(panels: Panels, at: DesignStresses, record: Record) -> tuple[Array, Array]:
    """C_xs and C_ys of section 7.3."""
    s, t, fy = panels.s, panels.t, panels.fy
    Cxs = record(
        "C_xs",
        "7.14",
        chapter6.width_factor(record("lambda_p", "7.15", chapter6.plate_slenderness(s, t, fy, panels.E))),
    )
    ci = record("c_i", "7.16", chapter6.interaction_factor(s, t))
    compressed = chapter7.compression_width_factor(at.sx, at.sy, at.syR, ci=ci, Cxs=Cxs, fy=fy)
    Cys = np.where(at.sy > 0, compressed, chapter7.tension_width_factor(at.sy, fy))
    return Cxs, record("C_ys", np.where(at.sy > 0, "7.16", "7.17"), Cys)


def _effective_width(panels: Panels, at: DesignStresses, record: Record) -> tuple[Array, Mask]:
    """Eq. 7.13 on each side, as a width of the panel's own thickness; and where a side has none."""
    fields, area, no_width = panels.beside(), np.zeros(len(panels)), np.zeros(len(panels), dtype=bool)
    for field, own in zip(fields, record.each(fields), strict=True):
        stresses = at if field is panels else replace(at, syR=transverse_resistance(field, own))
        Cxs, Cys = width_factors(field, stresses, own)
        area += field.s * field.t * Cxs * Cys / len(fields)
        no_width |= ~(Cys > 0)
    return area / panels.t, no_width


def tension_field_threshold(panels: Panels) -> Array:
    """tau_Rdl of eq. 7.46, above which eq. 7.2 lets a tension field form."""
    kl = chapter6.shear_coefficient(panels.s, panels.l)
    return chapter7.critical_shear(kl, panels.s, panels.t, panels.E) / panels.gamma


def check_stiffener(panels: Panels, at: DesignStresses, options: DnvOptions, record: Record) -> None:
    bars, s, l, t = panels.stiffener, panels.s, panels.l, panels.t
    p = panels.loads.p * panels.loaded_width / s  # all that it carries, as if on its spacing
    record = record.within("Stiffener: section and forces")
    record.outside(
        "the span is shorter than the spacing, to which the method is not suited (section 3.6)",
        l < panels.loaded_width,
        SHORT_SPAN_REMEDY,
    )
    As = record("A_s", "7.1", bars.Aw + bars.Af, "mm2")
    Is = record("I_s", "7.12", plated(bars, s, t).inertia, "mm4")
    effective, no_width = _effective_width(panels, at, record)
    record.fails("the transverse stress leaves the stiffener no effective plating (eq. 7.16, 7.17)", no_width)
    se = record("s_e", "7.13", np.minimum(effective, bars.widest), "mm")
    section = plated(bars, se, t)

    kc = record("k_c", "7.12", chapter7.stiffness_factor(Is, s, t))
    C0 = record(
        "C_0",
        "7.11",
        chapter7.pressure_factor(section.Wes, kc, bars.sniped, s=s, t=t, fy=panels.fy, E=panels.E),
    )
    p0 = record("p_0", "7.9", chapter7.equivalent_pressure(C0, at.sy_larger, at.sy_smaller), "MPa")
    q = record("q_Sd", "7.8", (p + p0) * s, "N/mm")
    web_share = members.check_shear_force(
        "stiffener", bars, q * l / 2, fd=panels.fd, options=options, record=record.where(~no_width)
    )
    if options.reduce_for_shear:
        section = plated(bars, se, t, web_share)
    members.note_section(section, section, record)
    tension_field, u = _shear_terms(panels, at.tau, Is, record)
    N = record("N_Sd", "7.1", chapter7.axial_force(at.sx, tension_field, As, s, t), "N")
    pf = chapter7.yield_pressure(np.minimum(section.Wep, section.Wes), panels.fd, s, l)
    lk = np.where(
        bars.sniped, l, chapter7.buckling_length(l, p, record.where(~bars.sniped)("p_f", "7.75", pf, "MPa"))
    )

    strengths = _tripping_strengths(panels, at, options, record.within("Stiffener: tripping"))
    member = members.PlatedMember(
        key="stiffener",
        panels=panels,
        bars=bars,
        span=l,
        section=section,
        for_moduli=section,
        reduced_strengths=strengths,
        N=N,
        u=u,
        pressure_moments=members.moments_of(p * s, l, bars.sniped),
        p0_moments=members.moments_of(p0 * s, l, bars.sniped),
        buckling_length=lk,
        broken_equation=np.where(no_width, "7.13", ""),
    )
    members.check_interaction(member, options, record)
    members.check_local("stiffener", panels, bars, bars.hw, record)


def _shear_terms(panels: Panels, tau: Array, Is: Array, record: Record) -> tuple[Array, Array]:
    """tau_tf of eq. 7.2, and u of eq. 7.58."""
    l, t, E = panels.l, panels.t, panels.E
    fields = panels.beside()
    local = np.min([tension_field_threshold(field) for field in fields], axis=0)
    for field, own in zip(fields, record.each(fields), strict=True):
        own("k_l", "7.7", chapter6.shear_coefficient(field.s, l))
    record("tau_crl", "7.6", local * panels.gamma, "MPa")
    record("tau_Rdl", "7.46", local, "MPa")
    Ip = record("I_p", "7.49", chapter7.plate_inertia(panels.s, t), "mm4")
    critical = record(
        "tau_crs", "7.48", chapter7.panel_critical_shear(Is, Ip, s=panels.s, t=t, l=l, E=E), "MPa"
    )
    overall = record("tau_Rds", "7.47", critical / panels.gamma, "MPa")
    yielding = record("tau_Rdy", "7.45", chapter7.shear_resistance(1.0, panels.fd), "MPa")
    resistance = record("tau_Rd", "sec. 7.6", np.minimum(np.minimum(local, overall), yielding), "MPa")
    forms: Mask = panels.tension_field & (tau > local)
    # Tension can cancel u in the interaction formulas, but it does not stop shear buckling.
    record.where(~panels.tension_field).check("panel_shear", "7.58", tau / resistance)
    kg = record.where(panels.tension_field)("k_g", "7.5", chapter6.shear_coefficient(l, panels.LG))
    unstiffened = chapter7.critical_shear(kg, l, t, E)
    record.where(panels.tension_field)("tau_crg", "7.4", unstiffened, "MPa")
    tension_field = record("tau_tf", "7.2", np.where(forms, np.maximum(tau - unstiffened, 0.0), 0.0), "MPa")
    loads = panels.loads
    compressed = (np.maximum(loads.sy1, loads.sy2) > 0) & ~panels.method_2
    record.outside(
        "a tension field leaves the plate no resistance to its transverse compression (section 7.2)",
        forms & compressed,
        "Allow no tension_field there, or leave the transverse stress to a girder with girder_method 2",
    )
    return tension_field, record("u", "7.58", np.where(forms, 0.0, (tau / resistance) ** 2))


def _plate_restraint(field: Panels, at: DesignStresses, record: Record) -> Array:
    """beta of eq. 7.35."""
    bars, s, l, t, fy, E = field.stiffener, field.s, field.l, field.t, field.fy, field.E
    squared = record(
        "lambda_e^2",
        "7.40",
        chapter7.equivalent_slenderness_squared(at.sx, at.sy, at.tau, s=s, l=l, t=t, fy=fy, E=E),
    )
    fep = record("f_ep", "7.39", chapter7.plate_strength(squared, fy), "MPa")
    eta = record("eta", "7.37", chapter7.plate_usage(at.sx, at.sy, at.tau, fep))
    C = record("C", "7.36", chapter7.restraint(eta, bars.hw, bars.tw, s, t))
    return np.where(s <= l, chapter7.restraint_factor(C), 1.0)


def _tripping_strengths(
    panels: Panels, at: DesignStresses, options: DnvOptions, record: Record
) -> tuple[Array, Array, Array]:
    bars, l, fy, E = panels.stiffener, panels.l, panels.fy, panels.E
    beta = np.ones(len(panels))
    if options.plate_restraint:
        fields = panels.beside()
        sides = zip(fields, record.each(fields), strict=True)
        beta = np.min([_plate_restraint(field, at, own) for field, own in sides], axis=0)
    record("beta", "7.35", beta)
    is_flat, Af = bars.shape == Shape.FLAT.value, bars.Af
    Iz = record.where(~is_flat)("I_z", "7.33", chapter7.lateral_inertia(bars.Aw, Af, bars.b, bars.ef), "mm4")

    def elastic(length: Array) -> Array:
        flanged = chapter7.flanged_torsional_stress(
            beta, hw=bars.hw, tw=bars.tw, Af=Af, tf=bars.tf, Iz=Iz, lT=length, E=E
        )
        return np.where(is_flat, chapter7.flat_torsional_stress(beta, bars.hw, bars.tw, length, E), flanged)

    return members.reduced_strengths(
        bars, l, fy, elastic, equations=(np.where(is_flat, "7.34", "7.32"), "7.28"), record=record
    )
