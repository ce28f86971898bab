"""The stiffener as UR S11A has it: bent by a nominal lateral load P_z, on an elastic support c_f."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array
from hullstrength.rules.buckling.panels import Panels, StiffenerEnds
from hullstrength.rules.buckling.record import Record
from hullstrength.rules.ur_s35 import stiffeners
from hullstrength.rules.ur_s35.column import BeamColumn, column_of, record_mode
from hullstrength.rules.ur_s35.plate_check import LATER_FORM_REMEDY

_SOURCE = "S11A"


@dataclass(frozen=True, eq=False)
class _Push:
    """P_z / c_f, which is gamma `axial` and, once gamma `shear` passes `harmless`, that excess too."""

    axial: Array
    shear: Array
    harmless: Array

    def at(self, gamma: Array | float) -> Array:
        return gamma * self.axial + np.maximum(gamma * self.shear - self.harmless, 0.0)

    @property
    def usage(self) -> Array:
        """1 / gamma at which P_z = c_f."""
        return np.maximum(self.axial, (self.axial + self.shear) / (1 + self.harmless))

    def first_reaching(self, room: Array, linear: Array, size: Array) -> Array:
        """1 / gamma at which gamma linear + size x / (1 - x) is first `room`; 0 if never before x = 1.

        On each of x's two straight parts this is a quadratic. `size` may be negative.
        """
        found, kink = np.zeros(len(room)), self.shear / self.harmless
        parts = ((self.axial, 0.0, kink, np.inf), (self.axial + self.shear, self.harmless, 0.0, kink))
        for slope, offset, low, high in parts:
            a = room * (1 + offset) + size * offset
            b, c = linear * (1 + offset) + (room + size) * slope, linear * slope
            root = np.sqrt(b**2 - 4 * a * c)
            for usage in ((b + root) / (2 * a), (b - root) / (2 * a)):
                is_root = (usage >= low * (1 - 1e-12)) & (usage <= high) & (usage >= self.usage * (1 - 1e-12))
                found = np.where(is_root, np.maximum(found, usage), found)
        return found


def check_stiffener_2015(panels: Panels, record: Record) -> None:
    loads, bars, span = panels.loads, panels.stiffener, panels.l
    sx = np.maximum(loads.sx1, loads.sx2)
    record = record.within("Stiffener: section")
    record.outside(
        "the 2015 form takes no transverse stress on a stiffener",
        (loads.sy1 > 0) | (loads.sy2 > 0),
        LATER_FORM_REMEDY,
    )
    column = column_of(panels, sx, record, of_2015=True)
    axial = record("sigma_a", _SOURCE, sx * column.area / column.effective_area, "MPa")
    push = _check_overall(panels, column, sx, record.within("Stiffened panel"))
    # This form knows no stiffener that is sniped at one end only.
    ends = np.where(bars.sniped, StiffenerEnds.SNIPED.value, StiffenerEnds.CONTINUOUS.value)

    for mode in column.modes:
        own = record.within(mode.title)
        moment = own("M_1", _SOURCE, stiffeners.pressure_moment(mode.line_load, span, ends), "N mm")
        sag = mode.line_load * span**4 / (384 * panels.E * column.inertia)
        bow = own(
            "w", _SOURCE, np.where(bars.sniped, mode.sign * column.wna + 5 * sag, span / 1000 + sag), "mm"
        )
        twisting = _twisting(panels, column, axial, own) if mode.sign < 0 else 0.0
        size, steady = column.euler_force * bow / mode.modulus, moment / mode.modulus + twisting
        x = push.at(1.0)
        as_loaded = np.where(x < 1, axial + steady + size * x / (1 - x), np.inf)
        applies = own("sum of the stresses as loaded", _SOURCE, as_loaded, "MPa") > 0
        usage = np.where(applies, push.first_reaching(mode.fy - steady, axial, size), 0.0)
        trips = own.fails(
            "the stiffener trips at so low a stress that the 2015 form leaves it no strength",
            (steady >= mode.fy) & (moment / mode.modulus < mode.fy),
        )
        record_mode(
            column,
            mode,
            np.where(trips, np.inf, usage),
            from_pressure=moment / mode.modulus,
            limit=mode.fy,
            record=own,
        )


def _check_overall(panels: Panels, column: BeamColumn, sx: Array, record: Record) -> _Push:
    s, span, t = panels.s, panels.l, column.t
    support = stiffeners.elastic_support_2015(column.euler_force, column.inertia, span, s, t)
    harmless = stiffeners.harmless_shear_2015(span, s, t, panels.plate_fy, panels.E)
    per_shear = np.sqrt(2) * t / s / record("c_f", _SOURCE, support, "MPa")
    push = _Push(
        axial=np.maximum(sx, 0.0) * column.area * (np.pi / span) ** 2 / support,
        shear=per_shear * np.abs(panels.loads.tau),
        harmless=per_shear * record("shear that adds nothing to P_z", _SOURCE, harmless, "MPa"),
    )
    record("P_z as loaded", _SOURCE, push.at(1.0) * support, "MPa")
    record.check("overall", "2.1.1", np.where(column.no_web, np.inf, push.usage))
    return push


def _twisting(panels: Panels, column: BeamColumn, axial: Array, record: Record) -> Array:
    """sigma_w, which in this form does not grow with the load."""
    bars, torsion = panels.stiffener, stiffeners.torsion_of(panels.stiffener, of_2015=True)
    length = np.minimum(panels.l, bars.tripping_length)
    critical = stiffeners.tripping_stress_2015(
        torsion, bars, s=panels.s, t=column.t, length=length, E=panels.E
    )
    size = panels.E * torsion.yw * torsion.ef * 1e-3 * length / bars.hw * (np.pi / length) ** 2
    usage = np.where(axial > 0, panels.local_fy / record("sigma_ET", _SOURCE, critical, "MPa"), 0.0)
    return record("sigma_w", _SOURCE, stiffeners.Amplified(size, usage).at(0.4), "MPa")
