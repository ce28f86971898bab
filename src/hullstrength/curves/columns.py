"""A stiffener and its plating as a column."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hullstrength.arrays import Array
from hullstrength.elements.scantlings import Scantlings


def johnson_ostenfeld(stress_over_euler: Array, proportional_limit: float = 0.5) -> Array:
    """Critical stress over the stress in the argument: a parabola, then Euler's curve.

    A proportional limit other than one half gives the Ostenfeld-Bleich form.
    """
    # The parabola is the tangent to 1/x only for a limit of one half, so the two are joined at 1/limit.
    join = 1 / proportional_limit
    parabola = 1 - proportional_limit * (1 - proportional_limit) * np.minimum(stress_over_euler, join)
    return parabola * (join / np.maximum(stress_over_euler, join))


@dataclass(frozen=True)
class Column:
    """Cross-section properties for any effective area of plating. Heights are from the plate's mid-plane."""

    stiffener_area: Array
    stiffener_height: Array  # of its centroid
    stiffener_inertia: Array  # about its centroid
    top: Array
    plate_thickness: Array
    euler_factor: Array  # Euler load over second moment of area

    @classmethod
    def of(cls, rows: Scantlings) -> Self:
        web, flange = rows.web_height * rows.web_thickness, rows.flange_width * rows.flange_thickness
        area, apart = web + flange, (rows.web_height + rows.flange_thickness) / 2
        own = (web * rows.web_height**2 + flange * rows.flange_thickness**2) / 12
        toe = rows.plate_thickness / 2
        return cls(
            stiffener_area=area,
            stiffener_height=toe + rows.web_height / 2 + apart * flange / area,
            stiffener_inertia=own + apart**2 * web * flange / area,
            top=toe + rows.web_height + rows.flange_thickness,
            plate_thickness=rows.plate_thickness,
            euler_factor=np.pi**2 * rows.youngs_modulus / rows.span**2,
        )

    def centroid(self, plate_area: Array) -> Array:
        return self.stiffener_area * self.stiffener_height / (self.stiffener_area + plate_area)

    def inertia(self, plate_area: Array) -> Array:
        per_plate_area = self.plate_thickness**2 / 12 + self.stiffener_height * self.centroid(plate_area)
        return self.stiffener_inertia + plate_area * per_plate_area

    def euler_load(self, plate_area: Array) -> Array:
        return self.euler_factor * self.inertia(plate_area)

    def euler_stress(self, plate_area: Array) -> Array:
        return self.euler_load(plate_area) / (self.stiffener_area + plate_area)
