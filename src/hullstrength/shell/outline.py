"""The meshed cross-section: a line of nodes at each point, and a strip of elements between two of them."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from hullstrength.section.lines import Point
from hullstrength.shell.structure import ShellSteel


class OutlinePart(IntEnum):
    PLATING = 0
    WEB = 1
    FLANGE = 2


class Wave(NamedTuple):
    """An imperfection: `height` sin(pi `waves` x / a), where a is one of `bays` bays."""

    height: Point
    bays: int
    waves: int = 1


@dataclass(eq=False)
class NodeLine:
    point: Point
    waves: list[Wave] = field(default_factory=list)
    framed: list[tuple[int, Point]] = field(
        default_factory=list
    )  # bays, and a direction that their frames hold
    held: list[Point] = field(default_factory=list)  # directions held all along
    mirror: bool = False  # it lies on the plane of symmetry of a half model
    hinged: bool = False  # there, it may turn about its own length


class Band(NamedTuple):
    """A strip of elements."""

    first: int
    second: int
    across: Point
    thickness: float
    weight: float  # its steel's area over that of its width and thickness
    steel: ShellSteel
    part: OutlinePart
    bays: int
    run: int = -1
    initial_stress: float = 0.0
    pressure: float = 0.0  # pushing toward its left
    transverse_stress: float = 0.0  # positive in compression
    snipe: float = 0.0  # it is cut away for this length on each side of a frame
    corrugated: bool = False


class Upright(NamedTuple):
    """At its frames, a web's lines follow its foot sideways."""

    lines: tuple[int, ...]
    direction: Point
    bays: int


@dataclass(eq=False)
class MeshOutline:
    lines: list[NodeLine] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    uprights: list[Upright] = field(default_factory=list)

    def add_line(self, point: Point, waves: list[Wave]) -> int:
        self.lines.append(NodeLine(point, waves))
        return len(self.lines) - 1
