"""The diminution of a gauged section."""

from dataclasses import dataclass, field
from typing import Literal

from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings, is_blocked
from hullstrength.section.gauging.gauged import Gaugings
from hullstrength.section.gauging.readings import ROUNDING, UnmatchedReading, at_frame

Status = Literal["renew", "substantial", "sound", "no limit"]


@dataclass(frozen=True, kw_only=True)
class MemberDiminution:
    """One plate, or the web or the flange of one stiffener, at one frame.

    Steel that is past its row's own limit is here even if it is no member of the section. Then it has no `panel`,
    number or position, and the row may not give its thickness as built.
    """

    panel: str
    part: str
    number: int  # of the strake or the stiffener, along the panel's line
    side: str
    label: str  # the table's own name for it
    y_m: float | None
    z_m: float | None
    as_built_mm: float | None
    gauged_mm: float  # the mean of its readings
    least_reading_mm: float
    readings: int
    loss_mm: float | None
    loss_pct: float | None
    allowed_loss_mm: float | None
    utilisation: float | None
    status: Status
    from_other_side: bool  # it was not measured itself
    lines: tuple[int, ...]  # of the table
    frame: str = ""
    surveyed_as: str = ""  # the survey's whole name for it, where that says more than the panel's
    sheet: str = ""  # only where several were read
    renewal_thickness_mm: float | None = None
    _members: tuple[int, ...] = field(repr=False)  # rows of Gaugings.members

    @property
    def name(self) -> str:
        if not self.panel:
            return self.surveyed_as
        noun = "strake" if self.part == "plate" else "stiffener"
        words = [self.panel, f"{noun} {self.number}" + (f" ({self.surveyed_as})" if self.surveyed_as else "")]
        return ", ".join([*words, *([] if self.part == "plate" else [self.part]), self.side])

    @property
    def place(self) -> str:
        return at_frame(self.name, self.frame)


@dataclass(frozen=True, kw_only=True)
class GirderDiminution:
    """An area or a section modulus. `least` is None where no rule that we have sets a limit."""

    place: str
    quantity: str
    unit: str
    as_built: float
    gauged: float
    least: float | None = None
    source: str = ""
    measured_pct: float | None = None  # of an area as built, the share that has readings
    frame: str = ""

    @property
    def name(self) -> str:
        return f"{self.place} {self.quantity}"

    @property
    def loss_pct(self) -> float:
        return 100 * (1 - self.gauged / self.as_built)

    @property
    def passes(self) -> bool | None:
        return None if self.least is None else self.gauged >= self.least * (1 - ROUNDING)


@dataclass(frozen=True, kw_only=True)
class DiminutionCriterion:
    """A row of the verdict. `value` may not exceed `limit`."""

    place: str
    quantity: str
    value: float
    limit: float
    unit: str
    source: str
    frame: str = ""

    @property
    def utilisation(self) -> float:
        return round(self.value / self.limit, 9)

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1


@dataclass(frozen=True, kw_only=True)
class Diminution(Displayed, WithFindings):
    name: str
    members: tuple[MemberDiminution, ...] = field(repr=False)  # those with readings
    girder: tuple[GirderDiminution, ...]
    criteria: tuple[DiminutionCriterion, ...]  # where a rule offers two ways, the one that is met
    unmatched: tuple[UnmatchedReading, ...]
    measured_pct: float  # of the load-carrying area
    not_checked: tuple[str, ...]
    findings: tuple[Finding, ...]
    _gaugings: Gaugings = field(repr=False)

    @property
    def to_renew(self) -> tuple[MemberDiminution, ...]:
        return tuple(member for member in self.members if member.status == "renew")

    @property
    def passes(self) -> bool:
        """Of the criteria that were checked: see `not_checked`. Never with a blocking finding."""
        return not is_blocked(self.findings) and all(criterion.passes for criterion in self.criteria)
