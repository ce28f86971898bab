"""The states that a section passes through as it is bent."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array
from hullstrength.collapse.fibres import Fibres
from hullstrength.findings import Finding


@dataclass(frozen=True, eq=False)
class Path:
    """strain = axial_strain + curvature u + side_curvature v, in the fibres' own units.

    From the area centroid, u points to the side that the moment stretches: up at a direction of 0
    degrees, and toward +y at 90. v points toward +y at 0 degrees.
    """

    centroid: tuple[float, float]
    direction_deg: float
    curvature: Array
    side_curvature: Array
    axial_strain: Array
    moment: Array
    side_moment: Array
    force_residual: Array  # over the squash load
    neutral_axis: Array  # u of zero strain at v = 0; at zero curvature, its limit under no axial force
    tilt_deg: Array  # of the neutral axis, positive where its u grows with v
    fallback_steps: int
    ending: str = ""  # "peak", "plateau" or "limit"
    findings: tuple[Finding, ...] = ()

    @property
    def peak(self) -> int:
        return int(self.moment.argmax())

    def fibre_strain(self, fibres: Fibres, points: slice | list[int]) -> Array:
        """Shape (points, fibres)."""
        turned = (fibres.y - self.centroid[0] + 1j * (fibres.z - self.centroid[1])) * spin(self.direction_deg)
        bending = np.outer(self.curvature[points], turned.imag) + np.outer(
            self.side_curvature[points], turned.real
        )
        return np.asarray(self.axial_strain[points, None] + bending)


def spin(direction_deg: float) -> complex:
    """Turns y + iz into v + iu. It is exact at right angles, so that a symmetric section stays symmetric."""
    quarters, rest = divmod(direction_deg, 90.0)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * cmath.rect(1, math.radians(rest))
