"""Steel that does not buckle."""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves.behaviour import Behaviour, Tension
from hullstrength.curves.table import Mode
from hullstrength.elements.scantlings import Scantlings

POISSON = 0.3


def plate_share(rows: Scantlings) -> Array:
    """The plating's part of the element's area."""
    plate_area = rows.plate_area
    return plate_area / (plate_area + rows.stiffener_area)


def mean_yield(rows: Scantlings) -> Array:
    """Yield stress averaged by area: the squash load over the area."""
    return rows.stiffener_yield + plate_share(rows) * (rows.plate_yield - rows.stiffener_yield)


def tension(rows: Scantlings, plate_stiffness: Array | float = 1.0, plate_strength: float = 1.0) -> Tension:
    """Each steel yields at its own strain. The factors scale the plating's modulus and yield stress."""
    share = plate_share(rows)
    plate_limit = plate_strength * rows.plate_yield
    plate_knee = plate_limit / plate_stiffness
    stiffener_knee = np.where(rows.stiffener_area > 0, rows.stiffener_yield, plate_knee)
    knees = np.array([np.minimum(plate_knee, stiffener_knee), np.maximum(plate_knee, stiffener_knee)])
    plate = np.minimum(plate_stiffness * knees, plate_limit)
    return Tension(knees, share * plate + (1 - share) * np.minimum(knees, rows.stiffener_yield))


def elastic_plastic(rows: Scantlings) -> Behaviour:
    """Elastic-perfectly plastic in both directions."""
    share = plate_share(rows)

    def branches(elastic: Array) -> list[Array]:
        plate, stiffener = np.minimum(elastic, rows.plate_yield), np.minimum(elastic, rows.stiffener_yield)
        return [stiffener + share * (plate - stiffener)]

    yielding = rows.plate_yield
    return Behaviour(branches, (Mode.YIELD,), [rows.stiffener_yield], yielding, yielding, tension(rows))
