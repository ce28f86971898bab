"""What stiffeners and girders share: their sections, resistances and interaction checks."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.rules.buckling.panels import BOX, Bars, Panels, Side, softness
from hullstrength.rules.buckling.plated import Plated
from hullstrength.rules.buckling.record import Proportion, Record
from hullstrength.rules.dnv_c201 import chapter7, chapter9, interaction
from hullstrength.rules.dnv_c201.options import DnvOptions
from hullstrength.section.profiles import Shape


@dataclass(frozen=True, eq=False)
class PlatedMember:
    """A stiffener or a girder, ready for section 7.7."""

    key: str
    panels: Panels
    bars: Bars
    span: Array
    section: Plated
    for_moduli: Plated
    reduced_strengths: tuple[Array, Array, Array]  # f_r for the column, for M_s1 and for M_s2
    N: Array
    u: Array
    # At the supports and in the field, from the pressure and from p_0. A sniped member has the second only.
    pressure_moments: tuple[Array, Array]
    p0_moments: tuple[Array, Array]
    buckling_length: Array  # with the pressure; without it, the span
    broken_equation: Any  # of each row: the one that leaves it no resistance, or ""


def moments_of(line_load: Array, span: Array, sniped: Mask) -> tuple[Array, Array]:
    return np.where(sniped, 0.0, line_load * span**2 / 12), line_load * span**2 / np.where(sniped, 8, 24)


def reduced_strengths(
    bars: Bars,
    span: Array,
    fy: Array,
    elastic: Callable[[Array], Array],
    *,
    equations: tuple[Any, str],
    record: Record,
) -> tuple[Array, Array, Array]:
    """f_r on the flange side, for the span, 0.4 of it and 0.8 of it. A box does not trip."""
    strengths = []
    record = record.where(bars.shape != BOX)
    for name, share in (("", 1.0), (", for M_s1", 0.4), (", for M_s2", 0.8)):
        length = record(f"l_T{name}", "", np.minimum(share * span, bars.tripping_length), "mm")
        slenderness = np.sqrt(fy / record(f"f_ET{name}", equations[0], elastic(length), "MPa"))
        record(f"lambda_T{name}", "7.30", slenderness)
        mu = record(f"mu{name}", "7.29", chapter7.torsional_imperfection(slenderness))
        factor = np.where(bars.shape == BOX, 1.0, chapter7.torsional_factor(slenderness, mu))
        strengths.append(record(f"f_r{name}", equations[1], factor * fy, "MPa"))
    return strengths[0], strengths[1], strengths[2]


def check_shear_force(
    key: str, bars: Bars, force: Array, *, fd: Array, options: DnvOptions, record: Record
) -> Array:
    """Section 7.8. Returns the share of the web that is left for bending."""
    area = record("A_net", "7.76", (bars.hw - bars.cut_out) * bars.webs_thickness, "mm2")
    usage = record("V_Sd", "7.76", force, "N") / record(
        "V_Rd", "7.76", chapter7.shear_resistance(area, fd), "N"
    )
    record.check(f"{key}_shear", "7.76", usage)
    if not options.reduce_for_shear:
        record.outside(
            f"the {key}'s shear force is over half its resistance, so section 7.8's reduction is due",
            usage > 0.5,
            "Apply it with --reduce-for-shear, or enlarge the web",
        )
        return np.ones(len(usage))
    # The standard gives no formula: this is the usual one of steel codes.
    return record("share of the web left", "sec. 7.8", 1 - np.clip(2 * usage - 1, 0.0, 1 - 1e-6) ** 2)


def check_local(key: str, panels: Panels, bars: Bars, web_height: Array, record: Record) -> None:
    fy = panels.local_fy * softness(panels.E)
    record = record.within(f"{key.capitalize()}: local buckling")
    is_box = bars.shape == BOX
    outstand = record(
        "c", "9.1", np.maximum(bars.b - bars.tw, 0.0) / np.where(bars.shape == Shape.TEE.value, 2, 1), "mm"
    )
    # A box's flange is held at both edges, like a web.
    allowed = np.where(
        is_box, chapter9.largest_web(bars.tf, fy), chapter9.largest_outstand(bars.tf, bars.rolled, fy)
    )
    record.proportion(
        Proportion(f"{key}_flange", "eq. 9.1", f"the {key}'s flange is too slender"),
        np.where(outstand > 0, outstand / record("largest c", "9.1", allowed, "mm"), 0.0),
    )
    record.proportion(
        Proportion(f"{key}_web", "eq. 9.2", f"the {key}'s web is too slender"),
        web_height / record("largest h_w", "9.2", chapter9.largest_web(bars.tw, fy), "mm"),
    )


def check_interaction(member: PlatedMember, options: DnvOptions, record: Record) -> None:
    """Pressure and p_0 from each side that they may act on; and p_0 alone from the other, if it is more."""
    side, name = member.panels.side, member.key.capitalize()
    together = (
        member.pressure_moments[0] + member.p0_moments[0],
        member.pressure_moments[1] + member.p0_moments[1],
    )
    reverses = (member.pressure_moments[1] < member.p0_moments[1]) & (side != Side.EITHER.value)
    cases = [
        (f"{name}: pressure and p_0", True, side != Side.STIFFENER.value, together, member.buckling_length),
        (
            f"{name}: pressure and p_0 on the stiffener side",
            side == Side.EITHER.value,
            side < 0,
            together,
            member.buckling_length,
        ),
        (
            f"{name}: p_0 alone, from the other side",
            reverses,
            side == Side.STIFFENER.value,
            member.p0_moments,
            member.span,
        ),
    ]
    for part, live, on_plate, moments, length in cases:
        if np.any(live):
            _check_direction(
                member, on_plate, moments, length, options=options, record=record.within(part, live)
            )
    tension = record.within(f"{name} in tension", member.N < 0)
    if np.any(tension.live):
        # Section 7.7 is written for compression, and can fall as tension grows.
        eccentric = -member.N * np.where(member.bars.sniped, member.section.zp, 0.0)
        opposed = np.maximum(np.maximum(*together) - eccentric, eccentric + reverses * member.p0_moments[1])
        moment = np.where(side == Side.PLATE.value, opposed, np.maximum(*together) + eccentric)
        weakest = np.minimum(member.for_moduli.Wes, member.for_moduli.Wep)
        width = member.panels.s if member.key == "stiffener" else member.panels.l
        gross = member.bars.Aw + member.bars.Af + width * member.panels.t
        tension.check(
            f"{member.key}_tension", "7.70", (-member.N / gross + moment / weakest) / member.panels.fd
        )


def _check_direction(
    member: PlatedMember,
    on_plate: Mask,
    moments: tuple[Array, Array],
    length: Array,
    *,
    options: DnvOptions,
    record: Record,
) -> None:
    N, section, sniped = member.N, member.section, member.bars.sniped
    resistances = _resistances(member, length, record)
    record.where(~sniped)("M_1,Sd", "sec. 7.7", moments[0], "N mm")
    record("M_2,Sd", "sec. 7.7", moments[1], "N mm")
    z_range = (-section.zt, section.zp) if options.optimise_z else (0 * N, 0 * N)
    found = interaction.continuous(N, *moments, member.u, on_plate=on_plate, r=resistances, z_range=z_range)
    if sniped.any():
        simple = interaction.sniped(
            N, moments[1], member.u, on_plate=on_plate, r=resistances, z_star=section.zp
        )
        found = interaction.Interaction(
            *(np.where(sniped, getattr(simple, key), value) for key, value in vars(found).items())
        )
    record("z*", "sec. 7.7", found.z_star, "mm")
    if record.found.steps is not None:
        for n in range(4):
            record.where(~sniped | (n < 2))(
                "interaction", interaction.EQUATIONS[found.equation[n]], found.usage[n]
            )
    buckled = record.fails(
        f"the {member.key}'s axial force reaches its Euler load (eq. 7.72)",
        (resistances.NE <= N) & (length > 0),
    )
    no_length = record.fails(
        f"the pressure leaves the {member.key} no buckling length (eq. 7.74)", length <= 0
    )
    # The best z* makes two equations equal: name the first, whatever the round-off.
    worst = (found.usage >= found.usage.max(axis=0) - 1e-12).argmax(axis=0)[None]
    usage = np.where(
        buckled | no_length | (member.broken_equation != ""),
        np.inf,
        np.take_along_axis(found.usage, worst, 0)[0],
    )
    equation = interaction.EQUATIONS[np.take_along_axis(found.equation, worst, 0)[0]]
    equation = np.where(buckled, "7.72", np.where(no_length, "7.74", equation))
    record.check(member.key, np.where(member.broken_equation != "", member.broken_equation, equation), usage)


_NUMBERS = {
    "stiffener": ("7.74", "7.24", "7.65", "7.66", "7.67", "7.72", "7.68", "7.69", "7.70", "7.71"),
    "girder": ("8.11", "8.11", "8.8", "8.9", "8.10", "8.16", "8.12", "8.13", "8.14", "8.15"),
}


def _resistances(member: PlatedMember, length: Array, record: Record) -> interaction.Resistances:
    panels, section, (fr, fr1, fr2) = member.panels, member.section, member.reduced_strengths
    number = iter(_NUMBERS[member.key])
    radius, area = section.radius, section.area / panels.gamma
    record("l_k", next(number), length, "mm")
    fE = record("f_E", next(number), chapter7.euler_stress(radius, length, panels.E), "MPa")
    fk = []
    for side, strength, z in (("flange", fr, section.zt), ("plate", panels.fy, section.zp)):
        slenderness = record(f"lambda, {side} side", "7.23", np.sqrt(strength / fE))
        mu = record(
            f"mu, {side} side",
            "7.26" if side == "flange" else "7.25",
            chapter7.column_imperfection(slenderness, z, radius),
        )
        fk.append(
            record(f"f_k, {side} side", "7.22", strength * chapter7.column_factor(slenderness, mu), "MPa")
        )
    Wes, Wep = member.for_moduli.Wes / panels.gamma, member.for_moduli.Wep / panels.gamma
    values = {
        "N_Rd": area * panels.fy, "N_ks,Rd": area * fk[0], "N_kp,Rd": area * fk[1], "N_E": section.area * fE,
        "M_s1,Rd": Wes * fr1, "M_s2,Rd": Wes * fr2, "M_st,Rd": Wes * panels.fy, "M_p,Rd": Wep * panels.fy,
    }  # fmt: skip
    return interaction.Resistances(
        *(
            record(symbol, next(number), value, "N" if symbol[0] == "N" else "N mm")
            for symbol, value in values.items()
        )
    )


def note_section(section: Plated, for_moduli: Plated, record: Record) -> None:
    record("A_e", "7.65", section.area, "mm2")
    record("I_e", "7.73", section.inertia, "mm4")
    record("i_e", "7.73", section.radius, "mm")
    record("z_p", "fig. 7-3", section.zp, "mm")
    record("z_t", "fig. 7-3", section.zt, "mm")
    record("W_ep", "7.71", for_moduli.Wep, "mm3")
    record("W_es", "7.71", for_moduli.Wes, "mm3")
