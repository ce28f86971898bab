"""The checks of chapters 5 and 6, and those of section 7.4, on the plating itself."""

from dataclasses import dataclass, replace

import numpy as np

from hullstrength.arrays import Array, Columns, Mask
from hullstrength.rules.buckling.panels import Panels, softness
from hullstrength.rules.buckling.record import Record, ratio
from hullstrength.rules.dnv_c201 import chapter5, chapter6, chapter7
from hullstrength.section.lines import SAME_PLACE


@dataclass(frozen=True, eq=False)
class DesignStresses(Columns):
    """The values that stand for stresses which vary."""

    sx: Array
    sy: Array
    sy_larger: Array
    sy_smaller: Array
    tau: Array
    syR: Array  # eq. 6.6

    def without_sy(self, rows: Mask) -> "DesignStresses":
        zeroed = {
            name: np.where(rows, 0.0, getattr(self, name)) for name in ("sy", "sy_larger", "sy_smaller")
        }
        return replace(self, **zeroed)


def design_stresses(panels: Panels, record: Record) -> DesignStresses:
    loads, s, l = panels.loads, panels.s, panels.l
    record = record.within("Design stresses and transverse resistance")
    most = np.maximum(loads.sx1, loads.sx2)
    sx = record("sigma_x,Sd", "", np.where(most > 0, most, np.minimum(loads.sx1, loads.sx2)), "MPa")
    larger, smaller = np.maximum(loads.sy1, loads.sy2), np.minimum(loads.sy1, loads.sy2)
    sy = record("sigma_y,Sd", "sec. 6.8", chapter6.design_transverse_stress(larger, smaller, s, l), "MPa")
    syR = transverse_resistance(panels, record.where(panels.checks_plating))
    record.where(panels.checks_plating).fails(
        "the pressure leaves the plate no transverse resistance (eq. 6.10)", (syR == 0) & (sy > 0)
    )
    return DesignStresses(sx, sy, sy_larger=larger, sy_smaller=smaller, tau=np.abs(loads.tau), syR=syR)


def transverse_resistance(panels: Panels, record: Record) -> Array:
    loads, s, l, t, fy, E = panels.loads, panels.s, panels.l, panels.t, panels.fy, panels.E
    slenderness = record("lambda_c", "6.8", chapter6.transverse_slenderness(s, t, fy, E))
    mu = record("mu", "6.9", chapter6.transverse_imperfection(slenderness))
    kappa = record("kappa", "6.7", chapter6.kappa(slenderness, mu))
    h_alpha = record("h_alpha", "6.11", chapter6.pressure_sensitivity(s, t))
    kp = record("k_p", "6.10", chapter6.pressure_reduction(loads.p, h_alpha, s, t, fy))
    syR = record("sigma_y,R", "6.6", chapter6.transverse_resistance(kappa, kp, t=t, l=l, fy=fy, E=E), "MPa")
    record("sigma_y,Rd", "6.5", syR / panels.gamma, "MPa")
    return syR


def check_yield(panels: Panels, record: Record) -> None:
    """The standard leaves the cross-section to other rules, and its buckling formulas alone would pass any tension."""
    loads = panels.loads
    sy_ends = [np.where(panels.method_2, 0.0, end) for end in (loads.sy1, loads.sy2)]
    corners = [chapter5.von_mises(sx, sy, loads.tau) for sx in (loads.sx1, loads.sx2) for sy in sy_ends]
    record = record.within("Yield at the worst corner")
    record.check("yield", "5.4", record("sigma_j,Sd", "5.4", np.max(corners, axis=0), "MPa") / panels.fd)


def check_pressure(panels: Panels, at: DesignStresses, record: Record) -> None:
    record = record.within("Plate under pressure")
    sj = record("sigma_j,Sd", "5.4", chapter5.von_mises(at.sx, at.sy, at.tau), "MPa")
    psi_y = record("Psi_y", "5.2", chapter5.yield_line_factor(sj, at.sx, at.tau, panels.fy))
    psi_x = record("Psi_x", "5.3", chapter5.yield_line_factor(sj, at.sy, at.tau, panels.fy))
    resistance = record(
        "p_Rd",
        "5.1",
        chapter5.pressure_resistance(panels.fd, panels.t, panels.s, panels.l, psi_x=psi_x, psi_y=psi_y),
        "MPa",
    )
    yielded = record.fails("the in-plane stresses alone yield the plate (eq. 5.2 and 5.3)", ~(resistance > 0))
    record.check("plate_pressure", "5.1", np.where(yielded, np.inf, panels.loads.p / resistance))


def check_between_stiffeners(panels: Panels, at: DesignStresses, record: Record) -> None:
    record = record.within("Plate between stiffeners")
    record.check(
        "plate_transverse",
        "7.18",
        at.tau / record("tau_Rd", "7.18", chapter7.shear_resistance(1.0, panels.fd), "MPa"),
    )
    ksp = record("k_sp", "7.20", chapter7.shear_reduction(at.tau, panels.fy))
    yielded = record.fails("the shear stress alone yields the plate (eq. 7.20)", ~(ksp > 0))
    usage = ratio(np.maximum(at.sy, 0.0), ksp * at.syR / panels.gamma)
    record.check("plate_transverse", "7.19", np.where(yielded, np.inf, usage))


def _is_wide(panels: Panels) -> Mask:
    return panels.s > panels.l + SAME_PLACE


def long_way(panels: Panels) -> Panels:
    """Chapters 5 and 6 take s as the short side, so a wider plate is turned, with its stresses."""
    wide, loads = _is_wide(panels), panels.loads
    pairs = {"sx1": "sy1", "sx2": "sy2", "sy1": "sx1", "sy2": "sx2"}
    turned = {
        name: np.where(wide, getattr(loads, other), getattr(loads, name)) for name, other in pairs.items()
    }
    return replace(
        panels,
        s=np.minimum(panels.s, panels.l),
        l=np.maximum(panels.s, panels.l),
        loads=replace(loads, **turned),
    )


def _stress_ratio(panels: Panels, lowest: Array | float) -> Array:
    """psi, held at the end of the formula's range: that errs on the safe side."""
    larger, smaller = (
        np.maximum(panels.loads.sx1, panels.loads.sx2),
        np.minimum(panels.loads.sx1, panels.loads.sx2),
    )
    return np.where(larger > 0, np.maximum(smaller / larger, lowest), 1.0)


def check_unstiffened(panels: Panels, at: DesignStresses, record: Record) -> None:
    s, t, fy, E, fd = panels.s, panels.t, panels.fy, panels.E, panels.fd
    record = record.within("Unstiffened plate, with s its short side")
    record("s/t", "table 3-1", s / t)
    for load, limit in chapter6.SCREENING_LIMITS.items():
        record(f"s/t that needs no {load} check", "table 3-1", limit * chapter6.epsilon(fy * softness(E)))
    psi = record("psi", "sec. 6.6", _stress_ratio(panels, -2.0))
    k = record.where(psi < 1)("k_sigma", "sec. 6.6", chapter6.internal_coefficient(psi))
    slenderness = np.where(
        psi < 1,
        chapter6.varying_slenderness(s, t, k, fy * softness(E)),
        chapter6.plate_slenderness(s, t, fy, E),
    )
    record("lambda_p", np.where(psi < 1, "6.24", "6.3"), slenderness)
    cx = record("C_x", np.where(psi < 1, "6.23", "6.2"), chapter6.width_factor(slenderness, psi))
    effective = record("b_eff", "table 6-1", chapter6.effective_width(cx, s, psi), "mm")
    first = record("b_e1", "table 6-1", effective * chapter6.first_edge_share(psi), "mm")
    record("b_e2", "table 6-1", effective - first, "mm")
    sxRd = record("sigma_x,Rd", "6.1", np.where(at.sx < 0, fd, cx * fd), "MPa")
    syRd = np.where(at.sy < 0, fd, at.syR / panels.gamma)

    kl = record("k_l", "6.17", chapter6.shear_coefficient(s, panels.l))
    web = record("lambda_w", "6.16", chapter6.shear_slenderness(s, t, kl, fy, E))
    factor = np.where(at.sy > 0, chapter6.elastic_shear_factor(web), chapter6.shear_factor(web))
    record("C_tau", np.where(at.sy > 0, "6.20", "6.15"), factor)
    tauRd = record(
        "tau_Rd", np.where(at.sy > 0, "6.19", "6.14"), chapter7.shear_resistance(factor, fd), "MPa"
    )
    ci = record("c_i", "6.18", np.where((at.sx < 0) | (at.sy < 0), 1.0, chapter6.interaction_factor(s, t)))
    record.check(
        "plate", "6.18", chapter6.biaxial_usage(at.sx / sxRd, ratio(at.sy, syRd), at.tau / tauRd, ci)
    )


def check_outstand(panels: Panels, record: Record) -> None:
    loads = panels.loads
    record = record.within("Outstand")
    at_free_edge = loads.sx2 >= loads.sx1
    psi = record("psi", "sec. 6.7", _stress_ratio(panels, np.where(at_free_edge, -3.0, -1.0)))
    k = np.where(at_free_edge, chapter6.free_edge_coefficient(psi), chapter6.supported_edge_coefficient(psi))
    as_steel = panels.fy * softness(panels.E)
    slenderness = chapter6.varying_slenderness(panels.s, panels.t, record("k_sigma", "sec. 6.7", k), as_steel)
    cx = record("C_x", "6.28", chapter6.outstand_factor(record("lambda_p", "6.29", slenderness)))
    record("b_eff", "table 6-2", chapter6.effective_width(cx, panels.s, psi), "mm")
    resistance = record("sigma_x,Rd", "6.26", cx * panels.fd, "MPa")
    record.check("outstand", "6.26", np.maximum(np.maximum(loads.sx1, loads.sx2), 0.0) / resistance)
    pushed = record.fails(
        "a free edge cannot carry transverse compression", np.maximum(loads.sy1, loads.sy2) > 0
    )
    record.where(pushed).check("outstand", "6.26", np.full(len(panels), np.inf))
    # The standard has no formula for pressure here: ours is one yield line along the supported edge.
    sj = chapter5.von_mises(loads.sx1, 0 * cx, loads.tau)
    hinge = panels.fd * panels.t**2 / 4 * chapter5.yield_line_factor(sj, loads.sx1, loads.tau, panels.fy)
    record.where(loads.p > 0).check("plate_pressure", "5.2", ratio(loads.p * panels.s**2 / 2, hinge))
    # Shear cannot buckle an outstand that compression cannot.
    remedy = "Support the free edge, or choose the standard ur-s35, which covers it"
    record.outside("a slender outstand has no check for shear buckling", (loads.tau != 0) & (cx < 1), remedy)
    record.outside(
        "the outstand is wider than it is long, which section 6.7 does not cover", _is_wide(panels), remedy
    )
