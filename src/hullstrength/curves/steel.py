"""Steel that does not buckle."""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.compiling import compilable
from hullstrength.curves.dialect import choose
from hullstrength.curves.outline import Polyline
from hullstrength.elements.scantlings import Scantlings

POISSON = 0.3


@compilable
def plate_share(rows: Scantlings) -> Array:
    """The plating's part of the element's area."""
    return rows.plate_area / (rows.plate_area + rows.stiffener_area)


@compilable
def mean_yield(rows: Scantlings) -> Array:
    """Yield stress averaged by area: the squash load over the area."""
    return rows.plate_yield + (1 - plate_share(rows)) * (rows.stiffener_yield - rows.plate_yield)


@compilable
def yielding(rows: Scantlings, plate_stiffness: Array | float, plate_strength: float) -> Polyline:
    """Each steel yields at its own strain. The factors scale the plating's modulus and yield stress."""
    share, stiffener_limit = plate_share(rows), rows.stiffener_yield
    plate_limit = plate_strength * rows.plate_yield
    plate_knee = plate_limit / plate_stiffness
    stiffener_knee = choose(rows.stiffener_area > 0, stiffener_limit, plate_knee)
    first, last = np.minimum(plate_knee, stiffener_knee), np.maximum(plate_knee, stiffener_knee)
    squash = share * plate_limit + (1 - share) * stiffener_limit
    return Polyline(
        first, choose(first < last, first * (share * plate_stiffness + 1 - share), squash), last, squash
    )
