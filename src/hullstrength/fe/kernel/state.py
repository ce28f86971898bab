"""All that the kernel reads and writes. `packing` describes the packed arrays."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullstrength.arrays import Array, Indices
from hullstrength.fe.kernel.packing import Packed

Singles = NDArray[np.float32]

# Simpson's rule through the thickness is exact for both the elastic and the fully plastic moment.
LAYERS = 5
LAYER_SHARES = (1 / 12, 4 / 12, 2 / 12, 4 / 12, 1 / 12)


class Nodes(NamedTuple):
    """Each line has `depth` + 1 rows. Time is counted in steps, so a velocity is one step's motion."""

    position: Packed
    remainder: Packed  # what rounding has left out of the position
    velocity: Packed
    trend: Packed  # the velocity, averaged over a few strides
    spin: Packed
    mobility: Packed  # the inverse of the mass, a symmetric matrix, with nothing in held directions
    turn_mobility: Packed  # about each axis
    held: Packed  # a symmetric matrix
    force_load: Packed  # no rows if there is no load
    moment_load: Packed


class Stresses(NamedTuple):
    """Each strip has `depth` rows."""

    # For each layer: the mean of the two direct stresses, half their difference, and the shear stress.
    layers: Packed
    plastic_strain: Packed  # for each layer
    strength: Packed  # for each layer, its present yield stress. No rows if nothing hardens
    shear: Packed  # x and y, as are the next three
    membrane_change: Packed
    bending_change: Packed
    shear_change: Packed
    drill: Packed


class Walls(NamedTuple):
    """Each strip's thickness, material and stiffnesses."""

    thickness: Singles
    youngs_modulus: Singles
    yield_stress: Singles
    exponent: Singles  # of Ramberg and Osgood's curve, or 0 for a sharp yield point
    elastic_limit: Singles
    limit_strain: Singles  # the plastic strain that the curve has there
    shear_x: Singles
    shear_y: Singles
    shear_change_x: Singles
    shear_change_y: Singles
    drill: Singles
    folding: Singles  # 1 for a corrugated strip, and else 0
    poissons_ratio: float


class Geometry(NamedTuple):
    depth: int  # stations in a lane
    pitch: float
    first: Indices
    second: Indices
    across: Array
    weight: Packed


class Means(NamedTuple):
    """The mean strains: three along the strips, then one across for each group, then one that stays zero."""

    value: Array
    step: Array
    force: Array  # what the elements need of each
    target: Array  # what is applied to each
    shape: Array  # (lines, 3)
    imposed: Array
    widening: Indices  # for each strip, the mean strain across it
    compliance: Array  # (3, 3): the step along for a unit out of balance
    widening_compliance: Array


class Tallies(NamedTuple):
    """Sums over a strip, or over a line, which the last sweep left."""

    first_pull: Array  # the work for a unit of mean strain along the strip's first line
    second_pull: Array
    pull_across: Array
    hourglass_work: Array  # since the start
    kinetic_energy: Array  # of each line
    calmed_energy: Array  # what the last weighing took from it


class Schedule(NamedTuple):
    """The order of a sweep. A list of lists is kept as its entries, and the place at which each list starts."""

    part_start: Indices  # a part is a range of strips, which one thread computes
    first_slot: Indices  # for each strip, where the forces on its lines are summed
    second_slot: Indices
    # A cluster is lines that are tied together. Each strip completes a range of clusters, and one more range
    # holds those that several parts share.
    cluster_start: Indices
    line_start: Indices
    lines: Indices
    slot_start: Indices  # for each line
    slots: Indices
    tie_start: Indices  # for each cluster
    tie_station: Indices
    tie_direction: Array
    tied_start: Indices
    tied_lines: Indices


class Sums(NamedTuple):
    """Each slot has `depth` + 1 rows. They hold masses instead while the mesh is being weighed."""

    force: Packed
    moment: Packed


class ShellState(NamedTuple):
    nodes: Nodes
    stresses: Stresses
    walls: Walls
    geometry: Geometry
    means: Means
    tallies: Tallies
    schedule: Schedule
    sums: Sums


class Drive(NamedTuple):
    """What holds during a few steps."""

    rate: float  # of the first mean strain, unless that is free
    damping: float  # the share of its velocity that a node loses in a step
    load_factor: float
    # At a weighing a node loses this share of its velocity's departure from the trend. That stills the swinging
    # of plates, and puts no drag on steady motion.
    calming: float = 0.0
