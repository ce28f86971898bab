"""The stiffened panel and its stiffener by sections 2.1 and 2.3."""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.rules.buckling.panels import Panels
from hullstrength.rules.buckling.record import Record
from hullstrength.rules.ur_s35 import plates, stiffeners
from hullstrength.rules.ur_s35.column import BeamColumn, column_of, record_mode
from hullstrength.rules.ur_s35.stiffeners import Amplified


def check_stiffener(panels: Panels, record: Record) -> None:
    loads, bars, span = panels.loads, panels.stiffener, panels.l
    sx, (sy, psi) = np.maximum(loads.sx1, loads.sx2), plates.design_stress(loads.sy1, loads.sy2)
    sy = np.maximum(sy, 0.0)
    record = record.within("Stiffener: section")
    column = column_of(panels, sx, record)
    overall, bow = _check_overall(panels, column, (sx, sy), psi, record.within("Stiffened panel"))
    corrected = np.where(panels.terms.fe_stresses & (sx > 0), np.maximum(sx - plates.POISSON * sy, 0.0), sx)
    axial = record("sigma_a", "2.3.4", corrected * column.area / column.effective_area, "MPa")
    eccentric = np.where(bars.sniped, 1.2 * column.wna * corrected * column.area, 0.0)

    for mode in column.modes:
        own = record.within(mode.title)
        moment = own("M_1", "2.3.4", stiffeners.pressure_moment(mode.line_load, span, bars.ends), "N mm")
        from_pressure, limit = moment / mode.modulus, mode.fy / panels.terms.safety
        linear, bending = axial + mode.sign * eccentric / mode.modulus, Amplified(bow / mode.modulus, overall)
        as_loaded = linear + from_pressure + bending.at(1.0)
        if mode.sign < 0:
            twisting = _twisting(panels, column, axial, own)
            usage = stiffeners.usage_with_two(linear, bending, twisting, limit - from_pressure)
            as_loaded += twisting.at(1.0)
            own.where(usage > 0)("sigma_w at failure", "2.3.4", twisting.at(1 / usage), "MPa")
        else:
            usage = stiffeners.usage_with_one(linear, bending, limit - from_pressure)
        applies = own("sum of the stresses as loaded", "2.3.4", as_loaded, "MPa") > 0
        at_failure = own.where(applies & (usage > 0))
        at_failure("M_0 at failure", "2.3.4", bending.at(1 / usage) * mode.modulus, "N mm")
        at_failure.where(bars.sniped)("M_2 at failure", "2.3.4", mode.sign * eccentric / usage, "N mm")
        record_mode(
            column, mode, np.where(applies, usage, 0.0), from_pressure=from_pressure, limit=limit, record=own
        )


def _check_overall(
    panels: Panels, column: BeamColumn, stresses: tuple[Array, Array], psi: Array, record: Record
) -> tuple[Array, Array]:
    """Returns 1 / gamma_GEB, and the moment F_E C_sl w_0 that it amplifies."""
    (sx, sy), s, span, t, tau = stresses, panels.s, panels.l, column.t, np.abs(panels.loads.tau)
    across = record("c", "2.1.2", stiffeners.transverse_share(psi)) * sy
    mean = np.maximum(sx - plates.POISSON * across * column.bar_area / column.area, 0.0)
    Nx = record("N_x", "2.1.2", record("sigma_x,av", "2.1.2", mean, "MPa") * column.area / s, "N/mm")
    Ny = record("N_y", "2.1.2", across * t, "N/mm")
    D1 = record("D_11", "2.1.2", panels.E * column.inertia / s, "N mm")
    D2 = record("D_22", "2.1.2", stiffeners.plate_stiffness(t, panels.E), "N mm")
    waves, biaxial = stiffeners.biaxial_usage(D1, D2, span, s, Nx=Nx, Ny=Ny)
    shear = stiffeners.shear_usage(D1, D2, span, tau * t)
    usage = stiffeners.overall_usage(biaxial, shear)
    record("n", "2.1.2", waves)
    record("gamma_GEB,bi", "2.1.2", 1 / biaxial)
    record("gamma_GEB,tau", "2.1.3", 1 / shear)
    record("gamma_GEB", "2.1.4", 1 / usage)
    record.check("overall", "2.1.1", np.where(column.no_web, np.inf, usage))
    squared = np.where(usage > 0, panels.fy * usage / plates.von_mises(mean, sy, tau), 0.0)
    record("lambda_G", "2.3.4", np.sqrt(squared))
    return usage, column.euler_force * record(
        "C_sl", "2.3.4", stiffeners.deformation_factor(squared)
    ) * span / 1000


def _twisting(panels: Panels, column: BeamColumn, axial: Array, record: Record) -> Amplified:
    """sigma_w."""
    bars, torsion = panels.stiffener, stiffeners.torsion_of(panels.stiffener, of_2015=False)
    length = record("l_tor", "2.3.4", np.minimum(panels.l, bars.tripping_length), "mm")
    record("I_p", "table 5", torsion.polar, "mm4")
    record("I_T", "table 5", torsion.twisting, "mm4")
    record("I_omega", "table 5", torsion.warping, "mm6")
    epsilon = record("epsilon", "2.3.4", stiffeners.fixation(bars, panels.s, column.t), "mm2")
    waves, critical = stiffeners.tripping_stress(torsion, epsilon, length, panels.E)
    tilt = record("Phi_0", "2.3.4", 1e-4 * length / (record("m_tor", "2.3.4", waves) * bars.hw))
    lever = record("y_w", "2.3.4", torsion.yw, "mm") * torsion.ef
    return Amplified(
        panels.E * lever * tilt * (waves * np.pi / length) ** 2,
        np.maximum(axial, 0.0) / record("sigma_ET", "2.3.4", critical, "MPa"),
    )
