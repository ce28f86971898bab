"""Load-shortening curves as tables."""

from dataclasses import dataclass
from enum import IntEnum

from hullstrength.arrays import Array, Columns, Indices


class Mode(IntEnum):
    """How an element fails in compression."""

    YIELD = 0
    PLATE_BUCKLING = 1
    COLUMN_BUCKLING = 2
    TRIPPING = 3
    WEB_BUCKLING = 4
    TRANSVERSE_PLATE_BUCKLING = 5
    OUTSTAND_BUCKLING = 6

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", "-")


@dataclass(frozen=True, eq=False)
class Curves(Columns):
    """One curve per element: the mean stress over its plate and stiffener, in MPa, against strain.

    Tension is positive. Each row has its own strains, which never decrease but may repeat. A curve
    passes through the origin, is linear between its points and is held flat beyond its ends.
    """

    strain: Array  # (rows, points)
    stress: Array  # (rows, points)
    ultimate_stress: Array  # in compression, as a positive magnitude
    ultimate_strain: Array  # where the ultimate stress is first reached, as a positive magnitude
    tensile_yield_strain: Array  # where the first steel yields in tension
    mode: Indices  # Mode
