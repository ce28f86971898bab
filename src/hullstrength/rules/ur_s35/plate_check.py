"""The plate's limit state: sections 2.2.1 and 2.2.6."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.rules.buckling.panels import Panels
from hullstrength.rules.buckling.record import Record
from hullstrength.rules.ur_s35 import curved, plates
from hullstrength.section.lines import SAME_PLACE

LATER_FORM_REMEDY = "Choose the standard ur-s35, which covers it"

_BEYOND_DOUBT = 2  # times the collapse pressure. Up to that, stretching may still carry a plate


@dataclass(frozen=True, eq=False)
class FlatPlate:
    """A flat plate, with `a` its long side."""

    alpha: Array
    b: Array
    wide: Mask  # its long side lies across the span
    yield_over_reference: Array
    f_long: Array
    f_tran: Array
    method_b: Mask

    def long_factor(self, psi: Array, record: Record) -> Array:
        K = record("K_x", "case 1", self.f_long * plates.long_coefficient(psi))
        return plates.long_factor(record("lambda_x", "2.2.2", np.sqrt(self.yield_over_reference / K)), psi)

    def transverse_factor(self, psi: Array, record: Record) -> Array:
        K = record("K_y", "case 2", self.f_tran * plates.transverse_coefficient(self.alpha, psi))
        slenderness = record("lambda_y", "2.2.2", np.sqrt(self.yield_over_reference / K))
        return plates.transverse_factor(slenderness, K, psi, np.where(self.method_b, 1.0, 1 - 1 / self.alpha))


def plate_of(panels: Panels) -> FlatPlate:
    wide, b, terms = panels.s > panels.l + SAME_PLACE, np.minimum(panels.s, panels.l), panels.terms
    from_stiffener = np.where(wide, 1.0, plates.edge_factor(panels.stiffener, panels.t))
    return FlatPlate(
        alpha=np.maximum(panels.s, panels.l) / b,
        b=b,
        wide=wide,
        yield_over_reference=panels.plate_fy / plates.reference_stress(panels.t, b, panels.E),
        f_long=np.where(np.isnan(terms.f_long), from_stiffener, terms.f_long),
        f_tran=terms.f_tran,
        method_b=terms.method_b,
    )


def check_plate(panels: Panels, of_2015: bool, record: Record) -> None:
    usage = _flat_usage(panels, of_2015, record.within("Plate, with x along its long side"))
    equation = np.full(len(panels), "2.2.1")
    is_curved = panels.terms.radius <= curved.LARGEST_RADIUS * panels.t
    if (rows := np.flatnonzero(is_curved)).size:
        as_curved = _curved_usage(panels.take(rows), record.subset(rows).within("Plate, as curved"))
        equation[rows[as_curved < usage[rows]]] = "2.2.6"
        usage[rows] = np.minimum(usage[rows], as_curved)
    loads, record = panels.loads, record.within("Plate, verdict")
    pushed = panels.free_edge & (np.maximum(loads.sy1, loads.sy2) > 0)
    record.fails("a free edge cannot carry transverse compression", pushed)
    record.check("plate", equation, np.where(pushed, np.inf, usage))

    overload = np.where(is_curved, 0.0, loads.p / _collapse_pressure(panels))
    record.caution(
        "the pressure alone bends the plating beyond its plastic limit, which a buckling check leaves to other rules",
        (overload > 1) & (overload <= _BEYOND_DOUBT),
        "Check the local scantlings",
    )
    record.outside(
        "the pressure alone collapses the plating, which a buckling check leaves to other rules",
        overload > _BEYOND_DOUBT,
        "Check the pressure and its unit, and thicken the plating",
    )

    # The limit state goes by the more compressive edge, so a trace of compression would hide any tension.
    hides = (loads.sx1 * loads.sx2 < 0) | (loads.sy1 * loads.sy2 < 0)
    hides |= (is_curved | of_2015) & (np.min([loads.sx1, loads.sx2, loads.sy1, loads.sy2], axis=0) < 0)
    if hides.any():
        corners = [
            plates.von_mises(sx, sy, loads.tau)
            for sx in (loads.sx1, loads.sx2)
            for sy in (loads.sy1, loads.sy2)
        ]
        record.where(hides).check(
            "yield", "ours", panels.terms.safety * np.max(corners, axis=0) / panels.plate_fy
        )


def _collapse_pressure(panels: Panels) -> Array:
    """By yield lines along clamped edges, with no stress in the plane: DNV-RP-C201's eq. 5.1 at its highest."""
    long_edges = np.where(panels.free_edge, 0.5, 4.0) / panels.s**2
    return np.asarray(panels.plate_fy * panels.t**2 * (long_edges + 4 / panels.l**2))


def _flat_usage(panels: Panels, of_2015: bool, record: Record) -> Array:
    plate, loads, free = plate_of(panels), panels.loads, panels.free_edge
    along, across = plates.design_stress(loads.sx1, loads.sx2), plates.design_stress(loads.sy1, loads.sy2)
    sx, psi_x = (np.where(plate.wide, *pair) for pair in zip(across, along, strict=True))
    sy, psi_y = (np.where(plate.wide, *pair) for pair in zip(along, across, strict=True))
    record("alpha", "", plate.alpha)
    record("sigma_E", "", panels.plate_fy / plate.yield_over_reference, "MPa")
    record("sigma_x", "2.2.7", sx, "MPa")
    record("sigma_y", "2.2.7", sy, "MPa")
    record("F_long", "2.2.4", plate.f_long)
    Cx = Cy = np.ones(len(panels))
    if (pressed := (sx > 0) & ~free).any():
        own = record.where(pressed)
        Cx = np.where(pressed, plate.long_factor(own("psi_x", "", psi_x), own), 1.0)
    if (pressed := (sy > 0) & ~free).any():
        own = record.where(pressed)
        Cy = np.where(pressed, plate.transverse_factor(own("psi_y", "", psi_y), own), 1.0)
    if (pressed := (along[0] > 0) & free).any():
        factor = _outstand_factor(panels, along[1], plate.method_b | of_2015, record.where(pressed))
        Cx, Cy = np.where(pressed & ~plate.wide, factor, Cx), np.where(pressed & plate.wide, factor, Cy)
    K = record(
        "K_tau", "table 3", plates.shear_coefficient(plate.alpha, free & ~plate.wide, free & plate.wide)
    )
    Ct = plates.shear_factor(record("lambda_tau", "2.2.2", np.sqrt(plate.yield_over_reference / K)))

    per_MPa = panels.terms.safety / panels.plate_fy
    slenderness = record("beta_p", "2.2.1", plate.b / panels.t * np.sqrt(panels.plate_fy / panels.E))
    e = record("e_0", "table 1", 2 / np.sqrt(np.sqrt(slenderness)))
    X = (per_MPa * np.maximum(sx, 0.0) / record("C_x", "table 3", Cx)) ** e
    Y = (per_MPa * np.maximum(sy, 0.0) / record("C_y", "table 3", Cy)) ** e
    T = (per_MPa * np.sqrt(3) * np.abs(loads.tau) / record("C_tau", "table 3", Ct)) ** e
    uniaxial = record("1/gamma_c2 to c4, the greatest", "2.2.1", (np.maximum(X, Y) + T) ** (1 / e))
    if of_2015:
        record.outside(
            "the 2015 form is for one normal stress, and the plate has two",
            (sx != 0) & (sy != 0),
            LATER_FORM_REMEDY,
        )
        return uniaxial
    stretched = (sx < 0) | (sy < 0)
    B = record.where(~stretched)("B", "table 1", 0.7 - 0.3 * slenderness / plate.alpha**2)
    biaxial = np.where(
        stretched, per_MPa * plates.von_mises(sx, sy, loads.tau), (X - B * np.sqrt(X * Y) + Y + T) ** (1 / e)
    )
    return np.maximum(record("1/gamma_c1", "2.2.1", biaxial), uniaxial)


def _outstand_factor(panels: Panels, psi: Array, method_b: Mask, record: Record) -> Array:
    loads, reference = panels.loads, plates.reference_stress(panels.t, panels.s, panels.E)
    K = plates.outstand_coefficient(
        panels.l / panels.s, record("psi", "", psi), loads.sx2 >= loads.sx1, panels.terms.clamped
    )
    slenderness = np.sqrt(panels.plate_fy / (record("K, on the width", "cases 3 to 8", K) * reference))
    return plates.outstand_factor(record("lambda", "2.2.2", slenderness), method_b)


def _curved_usage(panels: Panels, record: Record) -> Array:
    loads, terms, fy = panels.loads, panels.terms, panels.plate_fy
    reference = record("sigma_E", "", plates.reference_stress(panels.t, panels.l, panels.E), "MPa")
    axial, hoop, shear = (
        record(f"lambda_{name}", "2.2.2", np.sqrt(fy / (record(f"K_{name}", "table 4", K) * reference)))
        for name, K in zip(
            ("ax", "tg", "tau"), curved.coefficients(panels.l, terms.radius, panels.t), strict=True
        )
    )
    sx, sy = np.maximum(loads.sx1, loads.sx2).clip(0.0), np.maximum(loads.sy1, loads.sy2).clip(0.0)
    usage = curved.utilisation(
        sx / record("C_ax", "table 4", curved.axial_factor(axial, terms.bilge)),
        sy / record("C_tg", "table 4", curved.hoop_factor(hoop, terms.bilge)),
        np.sqrt(3) * np.abs(loads.tau) / record("C_tau", "table 4", curved.shear_factor(shear)),
    )
    return record("1/gamma_c", "2.2.6", terms.safety * usage / fy)
