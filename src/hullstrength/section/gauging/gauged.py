"""A section as gauged, and what was measured on each of its members."""

from dataclasses import dataclass, field

from pydantic import PrivateAttr

from hullstrength.findings import Finding, WithFindings
from hullstrength.section.gauging.gauging_map import GaugingMap
from hullstrength.section.gauging.members import Inventory, Member
from hullstrength.section.gauging.readings import ROUNDING, Part, Reading, UnmatchedReading
from hullstrength.section.lines import Point
from hullstrength.section.model import Section


@dataclass(frozen=True, kw_only=True)
class Gauge:
    """The readings of one plate, web or flange at one frame, in mm."""

    thickness: float  # their mean
    least: float
    count: int
    readings: tuple[Reading, ...]
    label: str
    allowed_loss: float | None  # as the table has it
    middle: Point  # of the plate, or the stiffener's toe
    frame: str = ""
    from_other_side: bool = False
    from_other_frame: bool = False

    @property
    def is_along_ship(self) -> bool:
        """It has a plate position of form TM1, and so is of no frame's section."""
        return bool(self.readings[0].plate_position)

    @property
    def name(self) -> tuple[str, str]:
        return self.readings[0].member.casefold(), self.label

    @property
    def lines(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(reading.line for reading in self.readings))


@dataclass(frozen=True)
class GaugedMember:
    """A member and its gauges. It has none if neither it nor its mirror image was measured.

    A part has one gauge for each name and frame that the table gives it. The first thins the member.
    That is the thinnest; but a plate from elsewhere along the ship counts only where no frame has a reading.
    """

    member: Member
    named_gauges: dict[Part, tuple[Gauge, ...]] = field(default_factory=dict)

    @property
    def gauges(self) -> dict[Part, Gauge]:
        """The first of each part."""
        return {part: named[0] for part, named in self.named_gauges.items()}

    def is_past_limit(self, part: Part, gauge: Gauge) -> bool:
        allowed = gauge.allowed_loss or self.member.addition
        return bool(allowed) and self.member.thicknesses[part] - gauge.thickness > allowed + ROUNDING

    def loss_of(self, part: Part) -> float:
        """A web or flange that a frame did not measure has lost what the other has. Extra steel is not counted."""
        if not self.named_gauges:
            return self.member.loss
        own = self.named_gauges.get(part, ())
        frames = {gauge.frame for gauge in own}
        losses = [self.member.thicknesses[part] - gauge.thickness for gauge in own[:1]]
        for other, named in self.named_gauges.items():
            alone = (
                gauge for gauge in named if not own or (gauge.frame and frames.isdisjoint(("", gauge.frame)))
            )
            losses += [self.member.thicknesses[other] - gauge.thickness for gauge in alone]
        return max(round(max(losses), 9), 0.0)

    @property
    def lost_area(self) -> float:
        return sum(self.member.breadths[part] * self.loss_of(part) for part in self.member.thicknesses)

    @property
    def loss(self) -> float:
        """The one loss of web and flange that leaves the measured area."""
        if len(self.member.thicknesses) == 1:
            return self.loss_of(next(iter(self.member.thicknesses)))
        return round(self.lost_area / sum(self.member.breadths.values()), 9)


@dataclass(frozen=True)
class RowAccount:
    """What became of some rows of the survey."""

    sheet: str
    form: str  # such as TM3, where the sheet says so
    first_line: int
    last_line: int
    read: bool
    reason: str  # why they were not


@dataclass(frozen=True, eq=False)
class Gaugings(WithFindings):
    """It takes no part in comparing two sections."""

    file: str = ""
    sha256: str = ""
    map_file: str = ""
    findings: tuple[Finding, ...] = ()
    rows: tuple[RowAccount, ...] = field(default=(), repr=False)
    frames: tuple[str, ...] = ()  # those that thin the section
    other_frames: tuple[str, ...] = ()  # those of the survey that were not asked for
    inventory: Inventory | None = field(default=None, repr=False)  # of the section as built
    members: tuple[GaugedMember, ...] = field(default=(), repr=False)  # all, of both sides
    unmatched: tuple[UnmatchedReading, ...] = ()
    unplaced: tuple[Reading, ...] = field(default=(), repr=False)  # of no member, and past their own limit
    placings: GaugingMap = field(default_factory=dict, repr=False)

    @property
    def as_built(self) -> Section | None:
        return self.inventory.section if self.inventory else None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gaugings)

    def __hash__(self) -> int:
        return 0


class GaugedSection(Section):
    """Its strakes and stiffeners have the measured `loss`."""

    _gaugings: Gaugings = PrivateAttr(default_factory=Gaugings)

    @property
    def gaugings(self) -> Gaugings:
        return self._gaugings


def as_built(section: Section) -> Section:
    """Without the losses that its gaugings gave it."""
    return (section.gaugings.as_built if isinstance(section, GaugedSection) else None) or section
