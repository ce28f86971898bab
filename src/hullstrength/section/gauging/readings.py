"""One row of a gauging table, on one side of the ship."""

from dataclasses import dataclass
from typing import Literal

Side = Literal["port", "starboard", "centre"]
Part = Literal["plate", "web", "flange"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Lengths are in mm. Texts are as typed, and empty where the cell is."""

    line: int
    thicknesses: tuple[float, ...]
    sheet: str = ""  # only where several were read
    title_line: int = 0  # of the title row that it stands under
    member: str = ""
    strake: str = ""
    stiffener: str = ""
    label: str = ""  # the firm's own name for the plate or stiffener
    frame: str = ""
    part: Part | None = None
    side: Side | Literal["both"] | None = None
    y: float | None = None
    z: float | None = None
    as_built: float | None = None
    allowed_loss: float | None = None
    allowed_share: float | None = None  # of the thickness as built
    renewal_thickness: float | None = None
    position_unit: str = "mm"  # the table's own, for messages

    @property
    def row(self) -> str:
        return row_name(self.sheet, self.line)

    @property
    def station(self) -> tuple[str, int, str]:
        """Sheets and title rows may stand for frames, so readings that they part are never averaged."""
        return self.sheet, self.title_line, self.frame

    def stated_loss(self, built: float) -> float | None:
        """The loss that the row itself allows."""
        limits = (
            self.allowed_loss,
            self.allowed_share and self.allowed_share * built,
            self.renewal_thickness and built - self.renewal_thickness,
        )
        return min((round(limit, 9) for limit in limits if limit is not None), default=None)

    def length(self, millimetres: float) -> str:
        """A position or a distance, in the table's own unit."""
        return f"{round(millimetres) / 1000:g} m" if self.position_unit == "m" else f"{millimetres:,.0f} mm"

    @property
    def has_position(self) -> bool:
        return self.y is not None or self.z is not None

    @property
    def description(self) -> str:
        words = [self.label, self.member, self.strake and f"strake {self.strake}"]
        words += [self.stiffener and f"stiffener {self.stiffener}", self.part or "", self.side or ""]
        words += [
            f"{axis} = {self.length(value)}"
            for axis, value in (("y", self.y), ("z", self.z))
            if value is not None
        ]
        return ", ".join(word[:60] for word in words if word) or "no name or position"


@dataclass(frozen=True)
class UnmatchedReading:
    """A row that belongs to no member, and so thins nothing."""

    line: int
    reading: str
    thicknesses_mm: tuple[float, ...]
    cause: str
    sheet: str = ""  # only where several were read


def row_name(sheet: str, line: int) -> str:
    return f"line {line} of '{sheet}'" if sheet else f"line {line}"
