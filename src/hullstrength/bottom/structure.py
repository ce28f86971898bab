"""The steel of a bottom as arrays, in mm and MPa.

Areas are held as their three moments about the outer bottom's mid-thickness, along a last axis:
the integrals of 1, z and z^2. So they add.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullstrength.arrays import Array, Columns
from hullstrength.bottom.grid import Grid
from hullstrength.findings import Finding


def rectangle(width: Array | float, height: Array | float, centre: Array | float) -> Array:
    area = np.multiply(width, height)
    moments = area, area * centre, area * (np.square(centre) + np.square(height) / 12)
    return np.stack(np.broadcast_arrays(*moments), axis=-1)


def standing(sizes: Any, foot: Array | float, way: Array | float = 1.0) -> Array:
    """A profile, or a table of them, whose web starts at height `foot` and points up (1) or down (-1)."""
    web, flange = sizes.web_height, sizes.flange_thickness
    return rectangle(sizes.web_thickness, web, foot + way * web / 2) + rectangle(
        sizes.flange_width, flange, foot + way * (web + flange / 2)
    )


def neutral_axis(moments: Array) -> Array:
    return moments[..., 1] / moments[..., 0]


def inertia_about(moments: Array, height: Array) -> Array:
    return moments[..., 2] - 2 * height * moments[..., 1] + height**2 * moments[..., 0]


def stiffening_of(thickness: Array, height: float, longitudinals: Array) -> Array:
    """The fourth root of the plating's bending rigidity with its longitudinals, over that without."""
    both = rectangle(1.0, thickness, height) + longitudinals
    ratio = inertia_about(both, neutral_axis(both)) / (thickness**3 / 12)
    return np.where(longitudinals[:, 0] > 0, ratio**0.25, 1.0)


@dataclass(frozen=True, eq=False)
class Skin:
    """The outer or the inner bottom, strip by strip."""

    height: float
    thickness: Array
    longitudinals: Array  # moments per unit breadth
    z: Array  # in the section, at each line of y
    stiffening: Array  # see `stiffening_of`
    frame_spacing: Array  # of transverse framing; else infinite

    @property
    def plating(self) -> Array:
        """Moments per unit breadth."""
        return rectangle(1.0, self.thickness, self.height)


class Web(NamedTuple):
    """A girder or floor without its plating."""

    position: float
    name: str
    scantlings: str
    moments: Array
    top: float  # the height at which its flange stress is taken
    flange_width: float
    shear_area: float
    torsion_constant: float  # as an open section
    plate_breadth: float = np.nan  # the user's own


@dataclass(frozen=True, eq=False)
class Webs(Columns):
    position: Array
    name: NDArray[np.str_]
    scantlings: NDArray[np.str_]
    moments: Array
    top: Array
    flange_width: Array
    shear_area: Array
    torsion_constant: Array
    plate_breadth: Array


def tabulate_webs(webs: Sequence[Web]) -> Webs:
    ordered = sorted(webs, key=lambda web: web.position)
    columns = {name: np.array([getattr(web, name) for web in ordered]) for name in Web._fields}
    return Webs(**columns | {"moments": columns["moments"].reshape(-1, 3)})


def open_torsion_constant(*plates: tuple[float, float]) -> float:
    """Of thin rectangles, each given as (breadth, thickness)."""
    return sum(breadth * thickness**3 / 3 for breadth, thickness in plates)


@dataclass(frozen=True, eq=False)
class Lengthwise:
    """All that runs fore and aft, whether typed or taken from a section."""

    y: Array  # sides, girders and longitudinal bulkheads
    girders: Webs
    skins: tuple[Skin, ...]  # outer, then inner if there is one
    youngs_modulus: float
    yield_stress: float  # the lowest
    found: tuple[str, ...] = ()  # what was recognised in a section, in words
    findings: tuple[Finding, ...] = ()
    frame_spacing: float | None = None


@dataclass(frozen=True, eq=False)
class HoldStructure:
    grid: Grid
    girders: Webs
    floors: Webs
    skins: tuple[Skin, ...]
    youngs_modulus: float
    yield_stress: float
    corrosion: str | None  # the state of the steel that came from a section
    found: tuple[str, ...]
    findings: tuple[Finding, ...]

    @property
    def is_double(self) -> bool:
        return len(self.skins) == 2
