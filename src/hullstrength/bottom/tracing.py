"""Finding the outer bottom, the inner bottom and what stands on them, in a section's network of plating."""

import math
from dataclasses import dataclass
from typing import NoReturn

from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError
from hullstrength.section.joints import CORNER_ANGLE
from hullstrength.section.lines import turn
from hullstrength.section.network import Edge, is_seam, leaving, panel_list

_ASKEW = math.radians(10)  # from level for a skin, from upright for a web
_STEEPEST_BILGE = math.radians(60)
# Shares of the section's depth or breadth.
_HIGHEST_INNER_BOTTOM, _LOWEST_BULKHEAD, _DOUBLE_SIDE, _HOPPER = 0.4, 0.5, 0.12, 0.25

Chain = list[Edge]  # head to tail


@dataclass(frozen=True)
class TracedGirder:
    web: Chain  # upward
    flange: Chain

    @property
    def y(self) -> float:
        return self.web[0].start.real


@dataclass(frozen=True)
class Traced:
    """Skins run from starboard to port."""

    flat: Chain
    shell: Chain  # the flat and the bilges
    inner: Chain  # empty in a single bottom
    sides: tuple[float, float]
    bulkheads: list[Chain]
    girders: list[TracedGirder]
    left_out: list[Chain]


def trace_bottom(elements: Elements) -> Traced:
    return _Tracer(elements).traced()


def _slope(edge: Edge) -> float:
    return abs(math.atan2(edge.direction.imag, abs(edge.direction.real)))


def _is_upright(edge: Edge) -> bool:
    return edge.direction.imag > math.cos(_ASKEW)


def _width(chain: Chain) -> float:
    return chain[-1].end.real - chain[0].start.real


class _Tracer:
    def __init__(self, elements: Elements) -> None:
        self.layout, self.edges = elements.layout, elements.network.edges
        self.legs = leaving(self.edges)
        points = [point for edge in self.edges for point in (edge.start, edge.end)]
        y, z = [point.real for point in points], [point.imag for point in points]
        self.middle, self.breadth = (min(y) + max(y)) / 2, max(y) - min(y)
        self.keel, self.depth = min(z), max(z) - min(z)

    def traced(self) -> Traced:
        levels = self._level_edges_amidships()
        if not levels or levels[0].start.imag > self.keel + 0.1 * self.depth:
            self._refuse("its lowest plating is not level, within 10 degrees, at the middle of its breadth")
        flat, shell = self._both_ways(levels[0], bilge=False), self._both_ways(levels[0], bilge=True)
        if _width(flat) < self.breadth / 2:
            self._refuse(
                f"the flat of bottom is {_width(flat):,.0f} mm wide, under half the section's breadth"
            )
        for node, point in ((shell[0].start_node, shell[0].start), (shell[-1].end_node, shell[-1].end)):
            if len(self.legs[node]) == 1:
                self._refuse(f"the bottom ends at {self.layout.place(point)}, with no side to hold it")
        inner = self._inner_bottom(levels, flat)
        top = inner or shell
        girders, walls, left_out = self._members(shell, inner)
        low, high = self._sides(top, walls)

        def within(y: float) -> bool:
            return low + 50 < y < high - 50

        bulkheads = [wall for wall in walls if within(wall[0].start.real)]
        for wall in bulkheads:
            if not _is_upright(wall[0]) or wall[-1].end.imag < self.keel + _LOWEST_BULKHEAD * self.depth:
                self._refuse(f"{self._named(wall)} is neither a girder nor an upright, full-height bulkhead")
        # The web under a bulkhead is a part of it.
        girders = [
            girder
            for girder in girders
            if within(girder.y) and all(abs(girder.y - wall[0].start.real) > 50 for wall in bulkheads)
        ]
        left_out = [chain for chain in left_out if within(chain[0].start.real)]
        return Traced(
            flat, shell, inner, sides=(low, high), bulkheads=bulkheads, girders=girders, left_out=left_out
        )

    def _level_edges_amidships(self) -> list[Edge]:
        """Pointing to port, lowest first."""
        level = [e if e.direction.real > 0 else e.reversed() for e in self.edges if _slope(e) <= _ASKEW]
        reach = self.breadth / 500  # over the gap of a joint on the centreline
        crossing = [e for e in level if e.start.real - reach <= self.middle <= e.end.real + reach]
        return sorted(crossing, key=lambda edge: min(edge.start.imag, edge.end.imag))

    def _both_ways(self, edge: Edge, bilge: bool) -> Chain:
        starboard = self._outward(edge.reversed(), bilge)[1:]
        return [*(leg.reversed() for leg in reversed(starboard)), *self._outward(edge, bilge)]

    def _outward(self, edge: Edge, bilge: bool) -> Chain:
        way, chain = math.copysign(1, edge.direction.real), [edge]

        def carries_on(leg: Edge) -> bool:
            curving = 1e-3 < abs(turn(chain[-1].direction, leg.direction)) <= CORNER_ANGLE
            rounds_bilge = bilge and (_slope(leg) <= _STEEPEST_BILGE or curving)
            return way * leg.direction.real > 1e-3 and (_slope(leg) <= _ASKEW or rounds_bilge)

        while onward := [
            leg for leg in self.legs[chain[-1].end_node] if carries_on(leg) and leg not in chain
        ]:
            chain.append(min(onward, key=lambda leg: leg.direction.imag))
        return chain

    def _inner_bottom(self, levels: list[Edge], flat: Chain) -> Chain:
        for edge in levels:
            height = edge.start.imag - self.keel
            if edge in flat or height > min(_HIGHEST_INNER_BOTTOM * self.depth, self.breadth / 4):
                continue
            chain = self._both_ways(edge, bilge=False)
            free = [len(self.legs[node]) == 1 for node in (chain[0].start_node, chain[-1].end_node)]
            if any(free) and _width(chain) < self.breadth / 5:
                continue  # a girder's flange
            if any(free) or _width(chain) < 0.4 * self.breadth:
                self._refuse(f"{self._named(chain)} is an inner bottom over only a part of the breadth")
            return chain
        return []

    def _members(self, shell: Chain, inner: Chain) -> tuple[list[TracedGirder], list[Chain], list[Chain]]:
        """Girders; walls, which rise from the upper skin into other structure; and whatever is neither."""
        girders, walls, left_out = [], [], []
        inner_nodes = {node for edge in inner for node in (edge.start_node, edge.end_node)}
        for leg in self._branches(shell):
            web = self._straight_on(leg, inner_nodes)
            flange = self._flange(web)
            is_girder = web[-1].end_node in inner_nodes if inner else flange is not None
            if is_girder and _is_upright(leg):
                girders.append(TracedGirder(web, [] if inner else flange or []))
            elif inner or flange is not None or leg.direction.imag < 0:
                left_out.append(web)
            else:
                walls.append(web)
        webs = {edge.reversed() for web in [*left_out, *(g.web for g in girders)] for edge in web}
        for leg in self._branches(inner):
            if leg not in webs:
                chain = self._straight_on(leg, set())
                (walls if leg.direction.imag > 0 and self._flange(chain) is None else left_out).append(chain)
        return girders, walls, left_out

    def _branches(self, skin: Chain) -> list[Edge]:
        own = {*skin, *(edge.reversed() for edge in skin)}
        return [leg for edge in skin[1:] for leg in self.legs[edge.start_node] if leg not in own]

    def _straight_on(self, edge: Edge, stops: set[int]) -> Chain:
        chain = [edge]
        while chain[-1].end_node not in stops:
            legs = self.legs[chain[-1].end_node]
            ahead = [leg for leg in legs if abs(turn(edge.direction, leg.direction)) <= _ASKEW]
            if not ahead or ahead[0] in chain:
                break
            chain.append(ahead[0])
        return chain

    def _flange(self, web: Chain) -> Chain | None:
        """The plating that branches from a web, or None if any of it leads on to other structure."""
        own = {*web, *(edge.reversed() for edge in web)}
        flange: Chain = []
        for leg in (leg for edge in web for leg in self.legs[edge.end_node] if leg not in own):
            flange.append(leg)
            while is_seam(legs := self.legs[flange[-1].end_node]):
                flange.append(next(other for other in legs if other != flange[-1].reversed()))
            if len(legs) > 1:
                return None
        return flange

    def _sides(self, top: Chain, walls: list[Chain]) -> tuple[float, float]:
        """The foot of a hopper or of an inner side, or else the end of the skin."""
        low, high = top[0].start.real, top[-1].end.real
        for wall in walls:
            y = wall[0].start.real
            tall = _is_upright(wall[0]) and wall[-1].end.imag >= self.keel + _LOWEST_BULKHEAD * self.depth
            if self.breadth / 2 - abs(y - self.middle) <= (_DOUBLE_SIDE if tall else _HOPPER) * self.breadth:
                low, high = (max(low, y), high) if y < self.middle else (low, min(high, y))
        return low, high

    def _named(self, chain: Chain) -> str:
        return f"{panel_list(chain, self.layout)} at {self.layout.place(chain[0].start)}"

    def _refuse(self, why: str) -> NoReturn:
        cause = f"the bottom of the section cannot be recognised: {why}. Type the girders in the hold file instead"
        raise InputError(cause, key=("section",))
