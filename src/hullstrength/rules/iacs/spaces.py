"""Which steel faces the sea or the weather, and which stands round a cargo hold."""

from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Mask
from hullstrength.elements.divided import Elements
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.rules.section_check.members import SectionMembers
from hullstrength.section.members import Longitudinals, Points, as_points
from hullstrength.section.moulded import MouldedLines
from hullstrength.section.spaces import spaces_under_deck

_HOLD_SHARE = 0.25  # of the largest space: a topside or hopper tank is far smaller
HOLD_STIFFENER_FACTOR = 1.15  # the bulk carriers' CSR of 2006, Ch 6 Sec 3


class HullSpaces:
    """The spaces under the strength deck of the hull as built, with its openings closed."""

    def __init__(self, elements: Elements, lines: MouldedLines) -> None:
        self._plates, self._lines = elements.layout.plates, lines
        self._wall = 0.6 * max(elements.network.tolerance)  # thick enough to seal every joint

    def is_envelope(self, points: Points) -> Mask:
        """Of points on plating: on the shell, on the strength deck or above it."""
        on_deck = self._lines.over_deck(points) > -self._lines.slack
        return np.asarray(on_deck | self._is_beside(self._parts[0], points))

    def stand_round_a_hold(self, bars: Longitudinals) -> Mask:
        """On its bottom, slopes, sides or coamings. Where no hold is found, any might."""
        inside = self._parts[1:]
        if not inside:
            return np.ones(len(bars), dtype=bool)
        least = _HOLD_SHARE * max(part.area for part in inside)
        holds = shapely.union_all([part for part in inside if part.area >= least])
        at_deck = np.abs(self._lines.over_deck(bars.toe)) <= self._lines.slack + 3 * self._wall
        is_of_deck = at_deck & (np.abs(bars.normal.imag) > 0.9)
        is_of_coaming = at_deck | self._lines.is_above_deck(bars.toe)
        return np.asarray((self._is_beside(holds, bars.toe) | is_of_coaming) & ~is_of_deck)

    @cached_property
    def _parts(self) -> list[BaseGeometry]:
        """The sea, and then each space."""
        return spaces_under_deck(self._plates, self._lines, self._wall)

    def _is_beside(self, space: BaseGeometry, points: Points) -> Mask:
        shapely.prepare(space)
        return np.asarray(shapely.dwithin(space, as_points(points), 2 * self._wall))


def apply_stiffener_safety(members: SectionMembers, spaces: HullSpaces) -> None:
    """S of the CSR's buckling check, which is 1 but for the stiffeners round a bulk carrier's hold."""
    ship = members.elements.section.ship
    if ship is not None and ship.type == "bulk-carrier" and rule_for(ship) is Rule.CSR:
        factor = (ship.csr_limits and ship.csr_limits.hold_stiffener_factor) or HOLD_STIFFENER_FACTOR
        members.set_stiffener_safety(np.where(spaces.stand_round_a_hold(members.bars), factor, 1.0))
