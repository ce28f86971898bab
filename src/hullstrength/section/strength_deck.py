"""Which deck is the top of the hull girder. Every command, and every import, finds it here."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Mask
from hullstrength.section.members import Points

# In mm: the least height from one deck to the next, the greatest of a bulwark, and the gap at a joint.
STOREY, _BULWARK, _JOINT = 2100, 1500, 20
# Plating that slopes by less than this (15 degrees) may be a deck; beyond a gap, camber is at most the second.
_DECK_SLOPE, _CAMBER = 0.27, 0.1
# Of the depth: a deck within the first is at that depth, and one within the second is the one meant.
_SAME_DEPTH, _NEARBY = 0.005, 0.15
# Of the breadth: how far in from the side a deck may end, and how far above the top of the side it may lie.
_NEAR_SIDE, _GUNWALE = 0.1, 0.025
# Of the breadth. A wall that is set in by more than the first is a deckhouse's, as the Load Line Convention has it.
# Less flat plating than the second is a bulwark's rail.
_DECKHOUSE_INSET, _NARROWEST_DECK = 0.04, 0.05
# How far in the side may stand, and how wide a deck must then be: a coaming may be near the side too.
_SIDES = ((_DECKHOUSE_INSET, 0.5), (0.025, _NARROWEST_DECK))


class Deck(NamedTuple):
    height: float  # at side
    offset: float  # of its edge from the centreline
    width: float  # of its plating, on both sides of the ship


def is_flat(start: Points, end: Points) -> Mask:
    return np.abs((end - start).imag) < _DECK_SLOPE * np.abs((end - start).real)


def height_at_side(points: Points, centre: float = 0.0) -> float:
    """Of a deck that is known by name."""
    outboard = np.abs(points.real - centre)
    return float(points.imag[outboard >= outboard.max() - 1].max())


@dataclass(frozen=True, eq=False)
class Decks:
    """Straight pieces of plating, searched for decks. `centre` and `breadth` are the hull's. All is in mm."""

    start: Points
    end: Points
    centre: float
    breadth: float
    slack: float  # lines this close are at one level

    def near(self, level: float, depth: float) -> Deck | None:
        """The deck that a moulded depth is meant for: at that level, unless it meets the side a little off it."""
        reach = _NEARBY * depth
        decks = self._at_side(level - reach, level + reach, self.breadth / 2)
        # What lies just under a wider deck is a stringer, unless that one is set in, as a trunk's top is.
        decks = [
            deck
            for deck in decks
            if not any(
                self.slack < other.height - deck.height < min(STOREY, reach)
                and other.width > deck.width
                and other.offset > deck.offset - _DECKHOUSE_INSET * self.breadth
                for other in decks
            )
        ]
        nearest = min(decks, key=lambda deck: abs(deck.height - level), default=None)
        if nearest is not None and abs(nearest.height - level) <= _SAME_DEPTH * depth:
            return nearest._replace(height=level)
        return nearest

    def highest(self, is_side: Mask) -> float:
        """Where the top deck meets the side, under any bulwark; with no deck there, the top of the side.

        Only the plating of `is_side` can be the hull's side.
        """
        heights = np.concatenate([self.start[is_side], self.end[is_side]]).imag
        keel = float(heights.min())
        is_wall = is_side & ~is_flat(self.start, self.end)
        for inset, least_width in _SIDES:
            top = self._top_of_side(is_wall, inset)
            if top is None or top.imag - keel < np.ptp(heights) / 10:  # the widest plating is not at the deck
                return float(heights.max())
            depth = top.imag - keel
            lowest = top.imag - max(_NEARBY * depth, min(_BULWARK, depth / 3))
            decks = self._at_side(lowest, top.imag + _GUNWALE * self.breadth, abs(top.real - self.centre))
            # Of those that are not below the top of the side, the outermost is the deck and the rest stand on it.
            ranked = [
                (min(deck.height, top.imag), deck.offset, deck)
                for deck in decks
                if deck.width >= _NARROWEST_DECK * self.breadth
            ]
            if ranked and (deck := max(ranked)[-1]).width >= least_width * self.breadth:
                return deck.height
            height = top.imag
        return height

    def line(self, height: float) -> Points:
        """The deck at this height, from starboard to port, with its camber and straight across its openings."""
        halves = []
        for side, flats in self._flats.items():
            overhang = (outer.real for _, outer in flats if abs(outer.imag - height) <= self.slack)
            edge = complex(max([self.breadth / 2, *overhang]), height)
            points = [edge, *(point for flat in self._onward(flats, edge).values() for point in flat)]
            points.append(1j * points[-1].imag)
            halves.append([complex(self.centre + side * point.real, point.imag) for point in points])
        return np.array([*halves[0], *halves[1][::-1]])

    @cached_property
    def _flats(self) -> dict[int, list[list[complex]]]:
        """For each side, the inner and outer end of each flat plate, outermost first, with y from the centreline."""
        flat = is_flat(self.start, self.end)
        ends, sides = np.stack([self.start[flat], self.end[flat]], axis=1), {}
        for side in (-1, 1):
            own = np.sort(side * (ends.real - self.centre) + 1j * ends.imag, axis=1)
            own = own[own[:, 1].real > 0]
            sides[side] = own[np.argsort(-own[:, 1].real, kind="stable")].tolist()
        return sides

    def _onward(self, flats: list[list[complex]], last: complex) -> dict[int, tuple[complex, complex]]:
        """From a point to the centreline, each flat plate that carries on from the last: its outer and inner end."""
        found = {}
        for row, (inner, outer) in enumerate(flats):
            gap, rise = max(last.real - outer.real, 0.0), outer.imag - last.imag
            is_level = -self.slack <= rise <= self.slack + _CAMBER * gap
            if is_level and outer.real < last.real + self.slack and inner.real < last.real:
                if inner.real < 0:
                    inner = outer + (inner - outer) * outer.real / (outer.real - inner.real)
                found[row] = complex(min(outer.real, last.real), outer.imag), inner
                last = inner
        return found

    def _at_side(self, low: float, high: float, side: float) -> list[Deck]:
        """The decks between two heights that reach a side which stands this far from the centreline."""
        decks = []
        for flats in self._flats.values():
            followed: set[int] = set()
            for row, (_, edge) in enumerate(flats):
                if edge.real < side - _NEAR_SIDE * self.breadth:
                    break
                if low <= edge.imag <= high and row not in followed:
                    plates = self._onward(flats, edge)
                    followed.update(plates)
                    decks.append(
                        Deck(
                            edge.imag,
                            edge.real,
                            2 * sum((outer - inner).real for outer, inner in plates.values()),
                        )
                    )
        return decks

    def _top_of_side(self, is_side: Mask, inset: float) -> complex | None:
        """Sides that lean in, as a frigate's do, are followed upward from the greatest breadth."""
        pairs = zip(self.start[is_side].tolist(), self.end[is_side].tolist(), strict=True)
        ends: list[list[complex]] = [sorted(pair, key=lambda point: point.imag) for pair in pairs]
        points = [point for pair in ends for point in pair]
        widest = max((abs(point.real - self.centre) for point in points), default=0.0)
        side = [point for point in points if abs(point.real - self.centre) >= widest - inset * self.breadth]
        top = max(side, key=lambda point: (round(point.imag), abs(point.real - self.centre)), default=None)
        for low, high in sorted(ends, key=lambda pair: pair[0].imag):
            if top is not None and abs(low - top) <= _JOINT and (high - low).imag > abs(high - low) / 2:
                top = high
        return top
