"""The plating as chains, each from one firm support or free edge to the next.

A chain carries on through seams, and through knuckles and stubs that are too shallow to hold it fully.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations
from typing import NamedTuple

from hullstrength.elements.supports import Support, bend, supports_at
from hullstrength.findings import Finding, Severity
from hullstrength.section.joints import CORNER_ANGLE
from hullstrength.section.lines import SAME_PLACE, Point
from hullstrength.section.members import Layout
from hullstrength.section.network import Edge, leaving, panel_list, panels_of

_STRAIGHT = 1e-3  # radians
_LIP = 0.1  # of the span: a plate with a free edge that is narrower than this might be meant as a stiffener


class Piece(NamedTuple):
    """A straight part of one row of `Plates`."""

    plate: int
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return abs(self.end - self.start)


class Fold(NamedTuple):
    """Where a chain bends or is partly held."""

    distance: float
    firmness: float


@dataclass(frozen=True)
class Chain:
    edges: tuple[Edge, ...]  # head to tail
    folds: tuple[Fold, ...]
    ends: tuple[Support, Support] | None  # a ring has none

    @cached_property
    def starts(self) -> list[float]:
        """The distance to each edge, and then the chain's length."""
        return [0.0, *accumulate(edge.length for edge in self.edges)]

    @property
    def length(self) -> float:
        return self.starts[-1]

    def twice_round(self) -> "Chain":
        again = (Fold(fold.distance + self.length, fold.firmness) for fold in self.folds)
        return Chain(self.edges * 2, (*self.folds, *again), self.ends)

    def plate_at(self, distance: float) -> int:
        return self.edges[min(max(bisect_right(self.starts, distance), 1), len(self.edges)) - 1].plate

    def pieces(self, low: float, high: float) -> list[Piece]:
        pieces, starts = [], self.starts
        for n in range(max(bisect_right(starts, low) - 1, 0), len(self.edges)):
            edge, origin = self.edges[n], starts[n]
            if origin >= high:
                break
            near, far = max(low - origin, 0.0), min(high, starts[n + 1]) - origin
            if far - near > SAME_PLACE / 2:
                direction = (edge.end - edge.start) / (starts[n + 1] - origin)
                pieces.append(Piece(edge.plate, edge.start + direction * near, edge.start + direction * far))
        return pieces

    def steel(self, low: float, high: float) -> list[Piece]:
        """As `pieces`, less what lies inside the plates that the chain ends on."""
        if self.ends is not None:
            low, high = max(low, self.ends[0].buried), min(high, self.length - self.ends[1].buried)
        return self.pieces(low, high)


def chains_of(edges: Sequence[Edge], layout: Layout) -> tuple[list[Chain], list[Finding]]:
    legs = leaving(edges)
    support: dict[Edge, Support] = {}
    onward: dict[Edge, Edge] = {}
    for node, meeting in legs.items():
        support.update(zip(meeting, supports_at(node, legs, layout.plates), strict=True))
        if pair := _carrying_on(meeting, support):
            onward[pair[0]], onward[pair[1]] = pair[1], pair[0]

    first_legs = [leg for edge in edges for leg in (edge, edge.reversed()) if leg not in onward]
    walked: set[Edge] = set()
    chains = []
    for first in [*first_legs, *edges]:
        if first not in walked:
            chains.append(_walk(first, onward, support))
            walked.update(leg for edge in chains[-1].edges for leg in (edge, edge.reversed()))
    lips = [lip for chain in chains if (lip := _as_stiffener(chain, legs, layout))]
    if not lips:
        return chains, []
    # A stub that a damage leaves ends within its plate, and is no fault of the model.
    plates = layout.plates
    drawn = [
        tip
        for tip in lips
        if min(abs(tip.start - ends[tip.plate]) for ends in (plates.start, plates.end))
        < plates.thickness[tip.plate]
    ]
    named = drawn or lips
    text = (
        f"{len(named)} narrow plate(s) with a free edge stand on other plating like stiffeners "
        f"({panel_list(named, layout)}; one at {layout.place(named[0].start)}). They hold the plating as far as "
        "their depth allows, and are not checked as columns. That suits a stub left by damage; a real stiffener "
        "should be entered as one."
    )
    severity = Severity.WARNING if drawn else Severity.NOTE
    return chains, [Finding("plate-as-stiffener", severity, text, tuple(panels_of(named, layout)))]


def _carrying_on(meeting: list[Edge], support: dict[Edge, Support]) -> tuple[Edge, Edge] | None:
    """The two legs that buckle together, if the node does not hold them both."""
    if len(meeting) < 2:
        return None
    one, other = meeting if len(meeting) == 2 else min(combinations(meeting, 2), key=lambda pair: bend(*pair))
    is_held = min(support[one].firmness, support[other].firmness) == 1
    return None if is_held or (len(meeting) > 2 and bend(one, other) > CORNER_ANGLE) else (one, other)


def _walk(first: Edge, onward: dict[Edge, Edge], support: dict[Edge, Support]) -> Chain:
    edges, folds, distance = [first], [], 0.0
    while (back := edges[-1].reversed()) in onward:
        following = onward[back]
        distance += back.length
        firmness = min(support[back].firmness, support[following].firmness)
        if firmness or bend(back, following) > _STRAIGHT:
            folds.append(Fold(distance, firmness))
        if following == first:
            return Chain(tuple(edges), tuple(folds), None)
        edges.append(following)
    return Chain(tuple(edges), tuple(folds), (support[first], support[back]))


def _as_stiffener(chain: Chain, legs: dict[int, list[Edge]], layout: Layout) -> Edge | None:
    """The chain's free end, if it is a lip on plating that carries on beneath it."""
    free, root = sorted(
        (chain.edges[0], chain.edges[-1].reversed()), key=lambda leg: len(legs[leg.start_node])
    )
    is_lip = (
        len(legs[free.start_node]) == 1 and chain.length < _LIP * layout.plates.span[root.plate] - SAME_PLACE
    )
    others = [leg for leg in legs[root.start_node] if leg != root]
    return free if is_lip and len(others) == 2 and bend(*others) <= CORNER_ANGLE else None
