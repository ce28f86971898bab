"""A section as gauged, and what was measured on each of its members."""

from dataclasses import dataclass, field

from pydantic import PrivateAttr

from hullstrength.findings import Finding, WithFindings
from hullstrength.section.gauging.members import Member
from hullstrength.section.gauging.readings import Part, Reading, UnmatchedReading
from hullstrength.section.model import Section


@dataclass(frozen=True, kw_only=True)
class Gauge:
    """The readings of one plate, web or flange, in mm."""

    thickness: float  # their mean
    least: float
    count: int
    readings: tuple[Reading, ...]
    label: str
    allowed_loss: float | None  # as the table has it

    @property
    def lines(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(reading.line for reading in self.readings))


@dataclass(frozen=True)
class GaugedMember:
    """A member and its gauges. It has none if neither it nor its mirror image was measured.

    A part has one gauge for each name that the table gives it. The thinnest is first, and thins the member.
    """

    member: Member
    named_gauges: dict[Part, tuple[Gauge, ...]] = field(default_factory=dict)
    from_other_side: bool = False

    @property
    def gauges(self) -> dict[Part, Gauge]:
        """The thinnest of each part."""
        return {part: named[0] for part, named in self.named_gauges.items()}

    def loss_of(self, part: Part) -> float:
        """A web or flange that was not measured has lost what the other has. Extra steel is not counted."""
        if not self.gauges:
            return self.member.loss
        measured = part if part in self.gauges else next(iter(self.gauges))
        return max(round(self.member.thicknesses[measured] - self.gauges[measured].thickness, 9), 0.0)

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
class Gaugings(WithFindings):
    """It takes no part in comparing two sections."""

    file: str = field(default="", compare=False)
    sha256: str = field(default="", compare=False)
    as_built: Section | None = field(default=None, compare=False, repr=False)
    members: tuple[GaugedMember, ...] = field(default=(), compare=False, repr=False)  # all, of both sides
    unmatched: tuple[UnmatchedReading, ...] = field(default=(), compare=False)
    findings: tuple[Finding, ...] = field(default=(), compare=False)


class GaugedSection(Section):
    """Its strakes and stiffeners have the measured `loss`."""

    _gaugings: Gaugings = PrivateAttr(default_factory=Gaugings)

    @property
    def gaugings(self) -> Gaugings:
        return self._gaugings


def as_built(section: Section) -> Section:
    """Without the losses that its gaugings gave it."""
    return (section.gaugings.as_built if isinstance(section, GaugedSection) else None) or section
