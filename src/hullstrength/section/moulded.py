"""The moulded lines that section moduli are measured to: the base line and the strength deck."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.section.members import Layout, Plates, Points
from hullstrength.section.ship import Ship
from hullstrength.section.strength_deck import Decks

# Of the hull's depth: lines this close are at one level, as moulded and mid-thickness lines are.
_SAME_LEVEL = 0.005


@dataclass(frozen=True, eq=False)
class MouldedLines:
    """In mm."""

    centre: float
    breadth: float
    keel: float
    deck: float  # the strength deck at side
    slack: float
    deck_line: Points  # from starboard to port, with its camber, and straight across its openings

    @property
    def depth(self) -> float:
        return self.deck - self.keel

    def over_deck(self, points: Points) -> Array:
        """Height above the deck's plating."""
        return np.asarray(points.imag - np.interp(points.real, self.deck_line.real, self.deck_line.imag))

    def is_above_deck(self, points: Points) -> Mask:
        return self.over_deck(points) > self.slack

    def trunk_levers(self, points: Points, neutral_axis: float) -> Array:
        """(zT - zn)(0.9 + 0.2 yT/B) of UR S5 for points that stand above the deck, and 0 for the others."""
        reach = np.minimum(np.abs(points.real - self.centre) / self.breadth, 0.5)
        return np.where(self.is_above_deck(points), (points.imag - neutral_axis) * (0.9 + 0.2 * reach), 0.0)


def moulded_lines(layout: Layout, ship: Ship | None) -> MouldedLines:
    """The deck is the section's `strength_deck`, else at the ship's depth, else the highest at the side.

    Only in the last case does it depend on what carries load, so that it stays where it is when the rule check
    counts members in or out.
    """
    plates = layout.plates
    ends = np.concatenate([plates.start, plates.end])
    is_steel = _or_all(~plates.opening)
    is_hull = _or_all(is_steel & plates.carries_load & (plates.efficiency >= 0.5))
    keel, deck, depth = _base_line(plates.take(is_hull)), layout.strength_deck, None
    if ship is not None and 0.5 < np.ptp(ends.imag) / (1000 * ship.depth_m) < 5:
        depth = 1000 * ship.depth_m
    top = keel + depth if deck is None and depth else deck
    if top is None:
        is_hull = _or_all(is_hull & (plates.efficiency == 1))
        is_steel = _or_all(is_steel & plates.carries_load)
    else:
        is_hull = _or_all(
            is_hull & (np.minimum(plates.start.imag, plates.end.imag) < keel + 0.8 * (top - keel))
        )

    hull = np.concatenate([plates.start[is_hull], plates.end[is_hull]])
    centre, breadth = float(hull.real.max() + hull.real.min()) / 2, float(np.ptp(hull.real))
    height = float(np.ptp(hull.imag)) if top is None else top - keel
    slack = max(_SAME_LEVEL * height, float(np.median(plates.thickness[is_hull])) / 2)
    decks = Decks(plates.start[is_steel], plates.end[is_steel], centre, breadth, slack)
    if deck is None:
        deck = _at_depth(decks, keel, depth) if depth else decks.highest(is_hull[is_steel])
    moulded = 1000 * ship.breadth_m if ship is not None and breadth < 1100 * ship.breadth_m else breadth
    return MouldedLines(
        centre, breadth=max(moulded, slack), keel=keel, deck=deck, slack=slack, deck_line=decks.line(deck)
    )


def _or_all(mask: Mask) -> Mask:
    return mask if mask.any() else ~mask


def _at_depth(decks: Decks, keel: float, depth: float) -> float:
    # Toward the ends the plating rises off the base line, which is then at z = 0.
    levels = (keel + depth, depth) if 0 < keel < depth / 2 else (keel + depth,)
    found = [
        (abs(deck.height - level), deck.height) for level in levels if (deck := decks.near(level, depth))
    ]
    top = float(np.maximum(decks.start.imag, decks.end.imag).max())
    return min(found)[1] if found else min(levels, key=lambda level: abs(level - top))


def _base_line(plates: Plates) -> float:
    """A bar keel hangs below it."""
    lowest = np.minimum(plates.start.imag, plates.end.imag)
    sloping = np.abs(plates.direction.real) > 0.1
    bottom = float(lowest[sloping].min()) if sloping.any() else np.inf
    reach = 0.15 * float(np.maximum(plates.start.imag, plates.end.imag).max() - lowest.min())
    return bottom if bottom - lowest.min() < reach else float(lowest.min())
