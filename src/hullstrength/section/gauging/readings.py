"""One row of a gauging table, on one side of the ship."""

from dataclasses import dataclass
from statistics import fmean
from typing import Literal, NamedTuple

Side = Literal["port", "starboard", "centre"]
Part = Literal["plate", "web", "flange"]

SAME_THICKNESS = 0.26  # mm: as-built thicknesses are rounded to the half millimetre
ROLLED = 1.1  # of the thickness as built: the most that rolling leaves
ROUNDING = 1e-9  # so that steel which is exactly at its limit meets it
_PAINT = 1.0  # mm that a gauge may add to the rolled thickness
_THINNEST = 0.15  # of the thickness as built. A slipped point, centimetres and inches all give less.


class Item(NamedTuple):
    """A plate or a stiffener as the survey names it. Its readings may be of several frames and both sides."""

    name: str
    label: str
    part: str

    @property
    def called(self) -> str:
        return ", ".join(filter(None, self))


@dataclass(frozen=True, kw_only=True, slots=True)
class Reading:
    """Lengths are in mm. Texts are as typed, and empty where the cell is."""

    line: int
    thicknesses: tuple[float, ...]
    sheet: str = ""  # only where several were read
    title_line: int = 0  # of the title row that it stands under
    block: int = 0  # of columns, where a form has several side by side
    member: str = ""
    strake: str = ""
    stiffener: str = ""
    label: str = ""  # the firm's own name for the plate or stiffener
    frame: str = ""
    plate_position: str = ""  # on form TM1, such as "3rd aft"
    is_on_tm1: bool = False  # its label then names a plate along a strake, and not a strake
    shares_cell: bool = False  # it is one of two figures, as in 8.1/12.2
    is_marked: bool = False  # for renewal, by an R or a remark
    part: Part | None = None
    side: Side | Literal["both"] | None = None
    y: float | None = None
    z: float | None = None
    as_built: float | None = None
    voluntary_addition: float = 0.0  # which `as_built` includes
    allowed_loss: float | None = None
    allowed_share: float | None = None  # of the thickness as built
    renewal_thickness: float | None = None
    position_unit: str = "mm"  # the table's own, for messages

    @property
    def row(self) -> str:
        return row_name(self.sheet, self.line)

    @property
    def station(self) -> tuple[str, int, int, str]:
        """Sheets, title rows and blocks of columns may stand for frames, so their readings are never averaged."""
        return self.sheet, self.title_line, self.block, self.frame

    @property
    def name(self) -> str:
        numbers = (self.strake and f"strake {self.strake}", self.stiffener and f"stiffener {self.stiffener}")
        return ", ".join(filter(None, (self.member, *numbers)))

    @property
    def item(self) -> Item:
        """The plates along one strake are one item."""
        return Item(self.name, "" if self.plate_position else self.label, self.part or "")

    def agrees_with(self, built: float) -> bool:
        """A section file may leave the voluntary addition out of its thicknesses."""
        if self.as_built is None:
            return True
        difference = self.as_built - built
        return min(abs(difference), abs(difference - self.voluntary_addition)) <= SAME_THICKNESS

    def possible_thicknesses(self, built: float) -> tuple[float, ...]:
        greatest = ROLLED * (built + self.voluntary_addition) + _PAINT
        return tuple(each for each in self.thicknesses if _THINNEST * built <= each <= greatest)

    def stated_loss(self, built: float) -> float | None:
        """The loss from `built` that the row itself allows."""
        extra = self.voluntary_addition if (self.as_built or 0.0) > built + SAME_THICKNESS else 0.0
        limits = (
            self.allowed_loss and self.allowed_loss - extra,
            self.allowed_share and self.allowed_share * (built + extra) - extra,
            self.renewal_thickness and built - self.renewal_thickness,
        )
        return min((round(limit, 9) for limit in limits if limit is not None), default=None)

    @property
    def own_mean(self) -> float:
        """Of the readings that are possible by the row's own thickness as built."""
        possible = self.possible_thicknesses(self.as_built) if self.as_built else ()
        return round(fmean(possible or self.thicknesses), 9)

    @property
    def own_limit(self) -> float | None:
        """The least thickness that the row allows, with no help from the section."""
        allowed = self.stated_loss(self.as_built) if self.as_built else None
        return self.as_built - allowed if self.as_built and allowed is not None else self.renewal_thickness

    @property
    def is_past_own_limit(self) -> bool:
        return self.own_mean < (self.own_limit or 0.0) - ROUNDING

    def length(self, millimetres: float) -> str:
        """A position or a distance, in the table's own unit."""
        return f"{round(millimetres) / 1000:g} m" if self.position_unit == "m" else f"{millimetres:,.0f} mm"

    @property
    def has_position(self) -> bool:
        return self.y is not None or self.z is not None

    @property
    def description(self) -> str:
        words = [self.label, self.name, self.plate_position, self.part or "", self.side or ""]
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
    frame: str = ""


def at_frame(text: str, frame: str) -> str:
    return f"{text} at frame {frame}" if frame else text


def row_name(sheet: str, line: int) -> str:
    return f"line {line} of '{sheet}'" if sheet else f"line {line}"
