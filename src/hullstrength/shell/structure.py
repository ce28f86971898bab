"""A prismatic structure before it is meshed: fields of plating between supports, and stiffeners on them.

Points are complex numbers, y + iz, in mm. A hull and a panel are both described so.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from hullstrength.findings import Finding
from hullstrength.section.lines import Point, unit
from hullstrength.section.members import ResidualForm
from hullstrength.section.profiles import Shape


class ShellSteel(NamedTuple):
    youngs_modulus: float
    yield_stress: float
    efficiency: float = 1.0  # the share of the mean strain that it is given. 0 carries no load
    haz_ratio: float = 1.0  # the yield stress beside a weld over that elsewhere
    haz_width: float = 0.0


class ShellPiece(NamedTuple):
    """Straight plating of one thickness."""

    start: Point
    end: Point
    thickness: float
    steel: ShellSteel
    span: float
    residual_form: ResidualForm = ResidualForm.RATIO
    residual_value: float = 0.0
    name: str = "the panel"
    plate: int = -1  # its row in the layout
    corrugated: bool = False

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def direction(self) -> Point:
        return unit(self.end - self.start)


class ShellStiffener(NamedTuple):
    normal: Point  # along the web
    side: Point  # square to the web: where an angle's flange points, and the stiffener leans
    shape: Shape
    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    steel: ShellSteel
    span: float
    plate_thickness: float
    sniped: bool = False


@dataclass(eq=False)
class FieldEnd:
    """Where a field ends: a junction, a stiffener's foot or a free edge."""

    point: Point
    stiffeners: list[ShellStiffener] = field(default_factory=list)
    junction: bool = False
    bow: Point = 0j  # the direction of its stiffener's bow in the first bay
    held: Point = 0j  # a direction in which it is held all along, as a bare plate's edge is
    anchored: bool = False  # frames hold it both ways

    @property
    def is_free(self) -> bool:
        return not (self.junction or self.stiffeners or self.held)


@dataclass(eq=False)
class ShellField:
    """Plating from one support to the next. In a panel, the last field ends at the first support again."""

    start: FieldEnd
    end: FieldEnd
    pieces: list[ShellPiece]
    run: int  # fields between the same two junctions widen together
    buried: tuple[float, float] = (0.0, 0.0)  # at each end, the length inside the plate that it meets
    sign: int = 1  # 1 if its first wave rises to its left
    wraps: bool = False
    # In MPa, applied first and then held.
    pressure: float = 0.0  # pushing toward its left
    transverse_stress: float = 0.0  # positive in compression

    @property
    def width(self) -> float:
        return sum(piece.length for piece in self.pieces)

    @property
    def thickness(self) -> float:
        return sum(piece.length * piece.thickness for piece in self.pieces) / self.width

    @property
    def chief(self) -> ShellPiece:
        """The widest piece. Of equals, the one with the longer span and the thinner plate."""
        return max(self.pieces, key=lambda piece: (round(piece.length, 3), piece.span, -piece.thickness))

    @property
    def corrugated(self) -> bool:
        """A field is corrugated wholly or not at all."""
        return self.pieces[0].corrugated

    @property
    def free_edges(self) -> int:
        return self.start.is_free + self.end.is_free


@dataclass(frozen=True, eq=False)
class Structure:
    fields: list[ShellField]
    half: bool = False  # only y >= 0 is meshed, and stands for both sides
    findings: tuple[Finding, ...] = ()

    @property
    def supports(self) -> list[FieldEnd]:
        return list(dict.fromkeys(end for one in self.fields for end in (one.start, one.end)))


def part_of(pieces: list[ShellPiece], start: float, end: float) -> list[ShellPiece]:
    """The plating between two distances along pieces that lie head to tail."""
    found, walked = [], 0.0
    for piece in pieces:
        low, high = max(start - walked, 0.0), min(end - walked, piece.length)
        if high - low > 1e-6:
            along = piece.direction
            found.append(piece._replace(start=piece.start + along * low, end=piece.start + along * high))
        walked += piece.length
    return found
