"""What the solver is given: lines of nodes, joined by strips of four-node shells.

Every line has the same number of stations, a multiple of eight, and closes on itself: the element after the last
station ends at the first. A mesh with ends gives those closing elements no weight.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Array, Columns, Indices, Mask


@dataclass(frozen=True, eq=False)
class ElementStrips(Columns):
    """One row for each strip of elements."""

    first: Indices  # the line on one side
    second: Indices  # and on the other
    thickness: Array
    youngs_modulus: Array
    yield_stress: Array
    initial_stress: Array  # along the strip, positive in tension
    # From the first line to the second, shape (strips, 3), over and above the nodes' `position`.
    across: Array
    # Rounds the curve below the yield stress, which is then the 0.2 % proof stress: the n of Ramberg and Osgood.
    # 0 is a sharp yield point.
    exponent: Array
    corrugated: Mask  # it folds along the strip, so its middle surface takes no stress that way


@dataclass(frozen=True, eq=False)
class MeanStrains:
    """Strains of the whole mesh, which add to the periodic motion of its nodes.

    There are three along x, such as a stretch and two curvatures. The first of them is the one that is driven.
    """

    shape: Array  # (lines, 3): the strain along each line for a unit of each
    imposed: Array  # for each strip, the share of that strain which it is given
    free: Mask  # of the three: whether it finds its own balance
    # For each strip. Those of one group widen together, until they carry no mean force. -1 is no group.
    group: Indices
    # For each strip of a group: a stress across it, in tension, that is held in place of none.
    stress_across: Array | None = None


class Tie(NamedTuple):
    """Nodes at one station that move together along a direction."""

    station: int
    lines: tuple[int, ...]
    direction: tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class StripMesh:
    """An element's sides are the differences of `position`, plus `pitch` along x and its strip's `across`.

    A prism therefore keeps only its small departures from straightness in `position`, and loses nothing to
    single precision. Any other mesh keeps its whole coordinates there.
    """

    position: Array  # (lines, stations, 3)
    pitch: float
    strips: ElementStrips
    weight: Array  # (strips, stations): multiplies an element's forces. 0 leaves it out
    held: Array  # (lines, stations, 3, 3): projects on the directions in which a node cannot move
    held_turns: Mask  # (lines, stations, 3): the axes about which it cannot turn
    poissons_ratio: float = 0.3
    ties: tuple[Tie, ...] = ()
    means: MeanStrains | None = None
    loads: Array | None = None  # (lines, stations, 6): forces and moments that keep their direction

    @property
    def lines(self) -> int:
        return int(self.position.shape[0])

    @property
    def stations(self) -> int:
        return int(self.position.shape[1])

    @property
    def elements(self) -> int:
        return int(np.count_nonzero(self.weight))

    def sides(self) -> tuple[Array, Array]:
        """Each element's mean length along its strip, and its mean width."""
        first, second = self.position[self.strips.first], self.position[self.strips.second]
        middle, gap = (first + second) / 2, second - first
        along = np.roll(middle, -1, axis=1) - middle + [self.pitch, 0.0, 0.0]
        across = (np.roll(gap, -1, axis=1) + gap) / 2 + self.strips.across[:, None]
        return np.linalg.norm(along, axis=-1), np.linalg.norm(across, axis=-1)

    def at_nodes(self, of_elements: Array) -> Array:
        """For each node, the sum over the elements that meet there."""
        both = of_elements + np.roll(of_elements, 1, axis=1)
        summed = np.zeros((self.lines, self.stations))
        np.add.at(summed, self.strips.first, both)
        np.add.at(summed, self.strips.second, both)
        return summed
