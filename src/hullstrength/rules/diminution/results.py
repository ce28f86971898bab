"""The diminution of a gauged section."""

from dataclasses import dataclass, field
from typing import Literal

from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings, is_blocked
from hullstrength.section.gauging.gauged import Gaugings
from hullstrength.section.gauging.readings import UnmatchedReading

Status = Literal["renew", "substantial", "sound", "no limit"]
ROUNDING = 1e-9  # so that steel which is exactly at its limit meets it


@dataclass(frozen=True, kw_only=True)
class MemberDiminution:
    """One plate, or the web or the flange of one stiffener."""

    panel: str
    part: str
    number: int  # of the strake or the stiffener, along the panel's line
    side: str
    label: str  # the table's own name for it
    y_m: float
    z_m: float
    as_built_mm: float
    gauged_mm: float  # the mean of its readings
    least_reading_mm: float
    readings: int
    loss_mm: float
    loss_pct: float
    allowed_loss_mm: float | None
    utilisation: float | None
    status: Status
    from_other_side: bool  # it was not measured itself
    lines: tuple[int, ...]  # of the table
    _member: int = field(repr=False)  # row of Gaugings.members

    @property
    def place(self) -> str:
        noun = "strake" if self.part == "plate" else "stiffener"
        words = [self.panel, f"{noun} {self.number}" + (f" ({self.label})" if self.label else "")]
        return ", ".join([*words, *([] if self.part == "plate" else [self.part]), self.side])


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
