"""A stiffener with its effective plating, as both forms of the check take it."""

from dataclasses import dataclass, replace

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.rules.buckling.panels import Panels, Side
from hullstrength.rules.buckling.plated import plated
from hullstrength.rules.buckling.record import SHORT_SPAN_REMEDY, Proportion, Record
from hullstrength.rules.ur_s35 import plates, stiffeners
from hullstrength.rules.ur_s35.plate_check import plate_of
from hullstrength.section.profiles import Shape

_INERTIA = {
    of_2015: Proportion("stiffener_inertia", clause, "the stiffener's inertia is less than its plating's own")
    for of_2015, clause in ((False, "Sec 5 2.3.4"), (True, "Annex 2 4.3.7"))
}

SHORT_SPAN = "the span is shorter than the spacing, which the method is not meant for"


@dataclass(frozen=True, eq=False)
class StiffenerMode:
    """Failure that starts in the stiffener (SI) or in its plate (PI)."""

    name: str
    sign: int  # of the stress there, under a moment that compresses the plate
    modulus: Array
    fy: Array
    line_load: Array  # positive where it compresses this face at mid-span

    @property
    def title(self) -> str:
        return f"Stiffener: {'plate' if self.sign > 0 else 'stiffener'}-induced failure ({self.name})"


@dataclass(frozen=True, eq=False)
class BeamColumn:
    t: Array
    bar_area: Array
    area: Array
    effective_area: Array
    inertia: Array
    euler_force: Array
    wna: Array
    modes: tuple[StiffenerMode, StiffenerMode]
    no_web: Mask


def column_of(panels: Panels, sx: Array, record: Record, *, of_2015: bool = False) -> BeamColumn:
    bars, s, span, fields = panels.stiffener, panels.s, panels.l, panels.beside()
    record.outside(
        SHORT_SPAN,
        span < panels.loaded_width,
        SHORT_SPAN_REMEDY,
    )
    t = record("t_p", "2.3.4", np.mean([field.t for field in fields], axis=0), "mm")
    widths = [
        field.s * _factor_along_span(field, own)
        for field, own in zip(fields, record.each(fields), strict=True)
    ]
    first = record("b_eff1", "symbols", np.where(sx > 0, sum(widths) / len(widths), s), "mm")
    lag = record("chi_s", "2.3.5", stiffeners.shear_lag_factor(span, s, bars.ends))
    effective = record("b_eff", "2.3.5", np.minimum(first, lag * s), "mm")
    web = stiffeners.reduced_web(bars, s, first)
    record.where(bars.shape == Shape.FLAT.value)("t_w,red", "2.3.2", web, "mm")
    no_web = record.fails("the flat bar is so deep that the rule leaves it no web (2.3.2)", web <= 0)
    reduced = replace(bars, tw=web)
    section, bar_area = (
        plated(reduced, effective, t),
        record("A_s", "symbols", reduced.Aw + reduced.Af, "mm2"),
    )
    least_inertia = s * t**2 * t / 12
    record.where(~no_web).proportion(_INERTIA[of_2015], least_inertia / section.inertia)
    inertia = record("I", "2.3.4", np.maximum(section.inertia, least_inertia), "mm4")
    load = panels.loads.p * panels.loaded_width
    at_top = record("Z at the stiffener's top", "2.3.4", inertia / section.zt, "mm3")
    at_plate = record("Z at the plate's outer face", "2.3.4", inertia / (section.zp + t / 2), "mm3")
    return BeamColumn(
        t=t,
        bar_area=bar_area,
        area=bar_area + s * t,
        effective_area=bar_area + first * t,
        inertia=inertia,
        euler_force=record("F_E", "2.3.4", (np.pi / span) ** 2 * panels.E * inertia, "N"),
        wna=record("w_na", "2.3.4", section.zp, "mm"),
        modes=(
            StiffenerMode(
                "SI", -1, at_top, panels.local_fy, np.where(panels.side == Side.PLATE.value, -load, load)
            ),
            StiffenerMode(
                "PI", 1, at_plate, panels.plate_fy, np.where(panels.side == Side.STIFFENER.value, -load, load)
            ),
        ),
        no_web=no_web,
    )


def _factor_along_span(field: Panels, record: Record) -> Array:
    """The field's reduction factor for the stress that the stiffener shares."""
    plate, (_, psi) = plate_of(field), plates.design_stress(field.loads.sx1, field.loads.sx2)
    factor = plate.long_factor(psi, record.where(~plate.wide))
    if plate.wide.any():
        factor = np.where(plate.wide, plate.transverse_factor(psi, record.where(plate.wide)), factor)
    return record("C of the plating", "table 3", factor)


def record_mode(
    column: BeamColumn,
    mode: StiffenerMode,
    usage: Array,
    *,
    from_pressure: Array,
    limit: Array,
    record: Record,
) -> None:
    """`from_pressure` is the stress of M_1, and `limit` the stress at which the mode fails."""
    yielded = record.fails("the pressure alone yields the stiffener or its plating", from_pressure >= limit)
    record.outside(
        "the pressure alone yields the stiffener in tension, which a buckling check leaves to other rules",
        -from_pressure >= limit,
        "Give it a larger profile",
    )
    record.check("stiffener", mode.name, np.where(yielded | column.no_web, np.inf, usage))
