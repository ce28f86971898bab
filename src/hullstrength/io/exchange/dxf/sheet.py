"""What the user says of the sheet: its unit and scale, where the origin is, and which part to read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.io.exchange.parts import MAX_COORDINATE
from hullstrength.section.lines import Point
from hullstrength.section.members import Points

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}


class Scale(NamedTuple):
    """A drawing in `unit`, at 1:`ratio`."""

    unit: str
    ratio: float = 1.0

    @property
    def millimetres(self) -> float:
        """Of the ship, in one unit of the drawing."""
        return UNITS[self.unit] * self.ratio

    @property
    def length_unit(self) -> str:
        """In which messages give positions."""
        return "m" if self.unit == "m" else "mm"

    def __str__(self) -> str:
        return f"in {'inches' if self.unit == 'in' else self.unit}" + (
            "" if self.ratio == 1 else f" at 1:{self.ratio:g}"
        )

    def typed(self, *points: Point) -> str:
        """The drawing's coordinates as an option takes them, to 0.01 mm of the ship."""
        decimals = max(math.ceil(math.log10(self.millimetres)), 0) + 2
        numbers = (round(part, decimals) + 0.0 for point in points for part in (point.real, point.imag))
        return ",".join(f"{number:.{decimals}f}".rstrip("0").rstrip(".") for number in numbers)


class Box(NamedTuple):
    low: Point
    high: Point

    @classmethod
    def round(cls, points: Points) -> "Box":
        y, z = points.real, points.imag
        return cls(complex(y.min(), z.min()), complex(y.max(), z.max()))

    @property
    def diagonal(self) -> Point:
        return self.high - self.low

    @property
    def polygon(self) -> shapely.Polygon:
        return shapely.box(self.low.real, self.low.imag, self.high.real, self.high.imag)

    def widened(self, margin: float) -> "Box":
        return Box(self.low - margin * (1 + 1j), self.high + margin * (1 + 1j))


@dataclass(frozen=True)
class Sheet:
    """None is what the user left out. `origin` and `window` are in the drawing's own coordinates."""

    scale: float | None = None
    origin: Point | None = None
    window: Box | None = None
    half: bool = False

    @classmethod
    def checked(
        cls, scale: float | None, origin: Sequence[float] | None, window: Sequence[float] | None, half: bool
    ) -> "Sheet":
        if scale is not None and not 1e-6 <= scale <= 1e6:
            raise InputError(f"--scale is the N of a drawing at 1:N, so {scale:g} cannot be meant")
        box = None if window is None else Box.round(_points("--window", "Y1,Z1,Y2,Z2", window))
        if box and not (box.diagonal.real and box.diagonal.imag):
            raise InputError("--window has no area: give two opposite corners, as Y1,Z1,Y2,Z2")
        return cls(scale, None if origin is None else complex(*_points("--origin", "Y,Z", origin)), box, half)


def _points(option: str, form: str, numbers: Sequence[float]) -> Points:
    count = len(form.split(","))
    if len(numbers) != count or not all(abs(number) < MAX_COORDINATE for number in numbers):
        raise InputError(
            f"{option} takes {count} of the drawing's coordinates, as {form}, with decimal points"
        )
    return np.array(numbers, dtype=float).view(complex)
