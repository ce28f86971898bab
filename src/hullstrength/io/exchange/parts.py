"""What every importer reads into: plate segments and stiffeners in mm, and an account of the source."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal

from hullstrength.errors import InputError, first_few
from hullstrength.findings import Finding, note, warning
from hullstrength.section.lines import Point
from hullstrength.section.materials import STEEL_MODULUS
from hullstrength.section.model import MAX_STIFFENERS

MAX_SEGMENTS = 200_000
MAX_COORDINATE = 1e9
JOINED = 1.0  # mm: ends this close are one point
CHORD_ANGLE = math.radians(3.75)
CHORD_RISE = 1.5  # mm
_MOST_CHORDS = 400


@dataclass(eq=False, slots=True)
class Entity:
    """A row, a drawing's entity or a model's part, and what became of it."""

    kind: str
    name: str
    file: Path
    line: int | None = None
    outcome: Literal["read", "merged", "skipped"] = "read"
    reason: str = ""
    panel: str = ""

    def skip(self, reason: str) -> None:
        self.outcome, self.reason, self.panel = "skipped", reason, ""

    def merge(self, reason: str) -> None:
        self.outcome, self.reason = "merged", reason

    @property
    def label(self) -> str:
        return f"{self.kind} '{self.name}'" if self.name else self.kind

    def record(self) -> dict[str, str | int | None]:
        where = {"kind": self.kind, "name": self.name, "file": self.file.name, "line": self.line}
        return where | {"outcome": self.outcome, "reason": self.reason, "panel": self.panel}

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.label}: {cause}", self.file, self.line)


@dataclass(frozen=True, slots=True)
class Metal:
    yield_stress: float
    youngs_modulus: float = STEEL_MODULUS
    name: str = ""
    corrosion: float = 0.0
    loss: float = 0.0
    effective: bool | None = None
    density: float | None = None  # kg/m3. None is the metal's usual
    haz_yield_stress: float | None = None
    haz_width: float | None = None


@dataclass(frozen=True, slots=True)
class Traits:
    """What a section file holds once for a whole panel."""

    span: float | None = None
    transverse: bool = False
    residual_stress: float = 0.0
    eta: float | None = None
    weld: bool = False
    detached: bool = False
    efficiency: float = 1.0
    corrugated: bool = False  # vertically


@dataclass(frozen=True, slots=True)
class PlateScantlings:
    thickness: float
    steel: Metal
    traits: Traits = Traits()
    opening: bool = False

    @property
    def is_effective(self) -> bool:
        """Whether steel of these scantlings carries longitudinal stress."""
        return self.steel.effective is not False and not self.traits.corrugated


@dataclass(frozen=True, slots=True)
class Segment:
    entity: Entity
    panel: str
    start: Point
    end: Point
    plating: PlateScantlings

    @property
    def area(self) -> float:
        """Of its steel. An opening has none."""
        return abs(self.end - self.start) * self.plating.thickness * (not self.plating.opening)


@dataclass(frozen=True, slots=True)
class Stiffening:
    profile: str
    steel: Metal
    sniped: bool = False


@dataclass(frozen=True, slots=True)
class Bar:
    """`web` points away from the plating. Either end of a `drawn` line may be the toe."""

    entity: Entity
    panel: str
    toe: Point
    web: Point
    stiffening: Stiffening
    drawn: tuple[Point, ...] = ()


@dataclass
class SetAside:
    """Steel that does not count. The section file keeps it as comments, so that the user can overrule that."""

    reason: str
    segments: list[Segment] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    is_declared: bool = False  # the source itself shows that it does not count, as of a hatch cover

    @property
    def members(self) -> list[Segment | Bar]:
        return [*self.segments, *self.bars]


@dataclass
class Parts:
    name: str
    segments: list[Segment] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    entities: list[Entity] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    length_unit: str = "mm"  # in which messages give positions
    frame_spacing: float | None = None
    join_tolerance: float | None = None
    set_aside: list[SetAside] = field(default_factory=list)
    unread: list[tuple[Point, ...]] = field(default_factory=list)  # lines of other skipped geometry
    station_m: float | None = None
    ship: dict[str, Any] = field(default_factory=dict)  # the section file's `ship`
    strength_deck: float | None = None  # its height at side. None leaves it to be proposed
    roles: dict[str, str] = field(default_factory=dict)  # what the source calls a panel, in capitals
    # Nobody typed a cut through a model, so what would be a slip elsewhere is mended and reported.
    is_cut: bool = False
    long_openings: list[tuple[Point, Point]] = field(
        default_factory=list
    )  # those of a cut that no shear gets round
    inferred_opening_area: float = 0.0  # plating at the station that is deducted for an undeclared opening

    def entity(self, kind: str, name: str, file: Path, line: int | None = None) -> Entity:
        self.entities.append(Entity(kind, name, file, line))
        return self.entities[-1]

    def add_plating(self, entity: Entity, panel: str, points: list[Point], plating: PlateScantlings) -> None:
        _check_coordinates(entity, points)
        self.segments += [Segment(entity, panel, start, end, plating) for start, end in pairwise(points)]
        if len(self.segments) > MAX_SEGMENTS:
            raise InputError(f"there are more plate segments than the limit of {MAX_SEGMENTS:,}", entity.file)

    def add_bar(self, bar: Bar) -> None:
        _check_coordinates(bar.entity, [bar.toe, bar.web, *bar.drawn])
        self.bars.append(bar)
        if len(self.bars) > MAX_STIFFENERS:
            raise InputError(
                f"there are more stiffeners than the limit of {MAX_STIFFENERS:,}", bar.entity.file
            )

    def leave_out(self, entities: Iterable[Entity], reason: str, *, is_repeat: bool = False) -> None:
        """Skip steel that the user may have meant to count, and say so."""
        lost = list(dict.fromkeys(entities))
        for entity in lost:
            entity.skip(reason)
        if lost:
            text = f"Left out {listed(lost)}: {reason}."
            self.findings.append(
                note("import-repeat", text) if is_repeat else warning("import-left-out", text)
            )

    def put_aside(self, steel: SetAside) -> None:
        self.leave_out((member.entity for member in steel.members), steel.reason)
        self.set_aside += [steel] if steel.members else []


def listed(entities: list[Entity]) -> str:
    names = [entity.label + (f" (line {entity.line})" if entity.line else "") for entity in entities[:3]]
    return ", ".join(names) + (f" and {len(entities) - 3:,} more" if len(entities) > 3 else "")


def named(names: Iterable[str]) -> str:
    return first_few((f"'{name}'" for name in names), 6)


def metres(length: float) -> str:
    return f"{round(length / 1000, 3) + 0.0:.10g}"


def _check_coordinates(entity: Entity, points: list[Point]) -> None:
    if not all(abs(point.real) < MAX_COORDINATE and abs(point.imag) < MAX_COORDINATE for point in points):
        raise entity.error("a coordinate is not a number, or is over 1,000 km")


def chords_for(radius: float, angle: float) -> int:
    """How many chords follow an arc closely."""
    step = min(CHORD_ANGLE, math.sqrt(8 * CHORD_RISE / max(radius, 1.0)))
    return min(max(2, math.ceil(abs(angle) / step - 1e-6)), _MOST_CHORDS)


def arc_points(start: Point, end: Point, angle: float) -> list[Point]:
    """Along the arc that turns to the left by `angle`."""
    centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(angle / 2)
    count = chords_for(abs(start - centre), angle)
    return [
        start,
        *(centre + (start - centre) * cmath.rect(1, angle * n / count) for n in range(1, count)),
        end,
    ]
