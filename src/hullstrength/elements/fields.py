"""A run of plating cut into fields at its stiffeners, and each field shared out among elements."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from hullstrength.elements.curved import buckling_width
from hullstrength.elements.scantlings import Kind
from hullstrength.elements.supports import Edging, RunEnd
from hullstrength.section.lines import SAME_PLACE, Point
from hullstrength.section.members import Plates
from hullstrength.section.network import Run

# In plate thicknesses: how far a hard corner or a lone stiffener reaches into transversely framed plating.
TRANSVERSE_REACH = 20
_STIFFENERS = (Edging.STIFFENER, Edging.SNIPED)

# A row of Plates, with the start and end of a part of it.
Piece = tuple[int, Point, Point]


@dataclass(frozen=True)
class Stop:
    """Where a field ends, at a distance along the run."""

    distance: float
    edging: Edging
    stiffener: int = -1


@dataclass
class Draft:
    """An element, with its plating in order along the run."""

    kind: Kind
    field_width: float
    span: float
    pieces: list[Piece] = field(default_factory=list)
    stiffener: int = -1
    free_edges: int = 0
    field_pieces: list[Piece] = field(default_factory=list)  # whose thickness sets the slenderness


@dataclass(frozen=True)
class _Field:
    stops: tuple[Stop, Stop]
    pieces: list[Piece]
    buckling_width: float
    span: float
    thickness: float
    transverse: bool

    @property
    def width(self) -> float:
        return self.stops[1].distance - self.stops[0].distance

    @property
    def free_edges(self) -> int:
        return sum(stop.edging is Edging.FREE for stop in self.stops)

    @property
    def stiffeners(self) -> int:
        return sum(stop.edging in _STIFFENERS for stop in self.stops)

    @property
    def is_wide(self) -> bool:
        """Transversely framed in name or in fact."""
        return self.buckling_width > self.span + SAME_PLACE or (self.transverse and self.stiffeners < 2)

    @property
    def is_spacing(self) -> bool:
        """An ordinary stiffener spacing, and not the sliver between two stiffeners back to back."""
        return not (self.free_edges or self.is_wide) and self.width > self.thickness + SAME_PLACE


class RunDivider:
    """Divides one run. `stiffeners` are the stops on it, in any order."""

    def __init__(self, run: Run, ends: tuple[RunEnd, RunEnd], stiffeners: list[Stop], plates: Plates) -> None:
        self.plates = plates
        self.ring = ends[0].edging is Edging.RING
        length = sum(edge.length for edge in run)
        stops = sorted(stiffeners, key=lambda stop: stop.distance)
        if self.ring and stops:  # go round from the first stiffener back to it
            run = run * 2
            stops.append(Stop(stops[0].distance + length, stops[0].edging, stops[0].stiffener))
        else:
            stops = [Stop(0.0, ends[0].edging), *stops, Stop(length, ends[1].edging)]
        self.cyclic = stops[0].edging in _STIFFENERS
        self.run = run
        self.starts = [0.0, *accumulate(edge.length for edge in run)]
        self.steel = (ends[0].buried, self.starts[-1] - ends[1].buried)
        self.fields = [self._field(*pair) for pair in pairwise(stops)]

    def drafts(self, hard_corners: bool) -> Iterator[Draft]:
        reaches = [[self._reach(n, side, hard_corners) for side in (0, 1)] for n in range(len(self.fields))]
        for n, this in enumerate(self.fields):
            before, after = this.stops
            low, high = before.distance + reaches[n][0], after.distance - reaches[n][1]
            if before.edging is Edging.HARD_CORNER:
                yield self._plating(Kind.HARD_CORNER, this, before.distance, low)
            yield self._plating(Kind.PLATE, this, low, high)
            if after.edging is Edging.HARD_CORNER:
                yield self._plating(Kind.HARD_CORNER, this, high, after.distance)
            if after.edging is Edging.STIFFENER:
                m = (n + 1) % len(self.fields)
                following = self.fields[m]
                origin = following.stops[0].distance
                pieces = self._steel(high, after.distance) + self._steel(origin, origin + reaches[m][0])
                spacings = [f.buckling_width for f in (this, following) if f.is_spacing]
                width = sum(spacings) / len(spacings) if spacings else self._lone_width(this, following)
                yield Draft(Kind.STIFFENED_PLATE, width, this.span, pieces, after.stiffener)

    def _reach(self, n: int, side: int, hard_corners: bool) -> float:
        """How much of field `n` belongs to the stiffener or the corner on one `side` of it."""
        this = self.fields[n]
        edging = this.stops[side].edging
        if this.free_edges:
            return 0.0
        half = this.buckling_width / 2
        if edging is Edging.STIFFENER:
            behind = self._neighbour(n, side)
            if this.is_wide:
                own = behind.buckling_width / 2 if behind and behind.is_spacing else None
                return min(half, own or TRANSVERSE_REACH * this.thickness)
            return half
        if edging is not Edging.HARD_CORNER or not hard_corners:
            return 0.0
        if this.is_wide:
            return min(half, TRANSVERSE_REACH * this.thickness)
        if not this.stiffeners:
            return 0.0  # a long plate's own curve already credits its edges
        # An unstiffened stretch beside a corner is no reason for a wider corner.
        beyond = self._neighbour(n, 1 - side)
        if beyond and beyond.is_spacing and beyond.stiffeners == 2:
            return min(half, beyond.buckling_width)
        return half

    def _neighbour(self, n: int, side: int) -> _Field | None:
        m = n + (1 if side else -1)
        return self.fields[m % len(self.fields)] if self.cyclic or 0 <= m < len(self.fields) else None

    @staticmethod
    def _lone_width(*beside: _Field) -> float:
        return 2 * TRANSVERSE_REACH * max(side.thickness for side in beside)

    def _plating(self, kind: Kind, whole: _Field, low: float, high: float) -> Draft:
        pieces = self._steel(low, high)
        return Draft(kind, whole.buckling_width, whole.span, pieces, -1, whole.free_edges, whole.pieces)

    def _field(self, before: Stop, after: Stop) -> _Field:
        pieces = self._pieces(before.distance, after.distance)
        if not pieces:
            plate = self.run[min(bisect_right(self.starts, before.distance), len(self.run)) - 1].plate
            return _Field(
                (before, after), [], 0.0, self.plates.span[plate], self.plates.thickness[plate], False
            )
        rows = [plate for plate, _, _ in pieces]
        lengths = [abs(end - start) for _, start, end in pieces]
        width = sum(lengths)
        thickness = float(self.plates.thickness[rows] @ lengths) / width
        transverse = float(self.plates.transverse[rows] @ lengths) > width / 2 + SAME_PLACE
        if Edging.FREE not in (before.edging, after.edging):  # a free edge gets no credit for curvature
            directions = [end - start for _, start, end in pieces]
            width = buckling_width(lengths, directions, thickness, self.ring and not self.cyclic)
        return _Field(
            (before, after), pieces, width, float(self.plates.span[rows].max()), thickness, transverse
        )

    def _steel(self, low: float, high: float) -> list[Piece]:
        return self._pieces(max(low, self.steel[0]), min(high, self.steel[1]))

    def _pieces(self, low: float, high: float) -> list[Piece]:
        pieces = []
        for n in range(max(bisect_right(self.starts, low) - 1, 0), len(self.run)):
            edge, origin = self.run[n], self.starts[n]
            if origin >= high:
                break
            near, far = max(low - origin, 0.0), min(high, self.starts[n + 1]) - origin
            if far - near > SAME_PLACE / 2:
                direction = edge.direction
                pieces.append((edge.plate, edge.start + direction * near, edge.start + direction * far))
        return pieces
