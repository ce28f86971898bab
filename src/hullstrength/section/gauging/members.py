"""A section's strakes and stiffeners one by one, on both sides of the ship, as a surveyor counts them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import Any

import numpy as np
import shapely

from hullstrength.section.gauging.readings import Part, Side
from hullstrength.section.layout import lay_out
from hullstrength.section.lines import SAME_PLACE, Line, Point, trace_line
from hullstrength.section.members import Longitudinals
from hullstrength.section.model import Section
from hullstrength.section.panels import Panel, Steelwork
from hullstrength.section.profiles import is_bulb

WIDEST_PLATE = 4000.0  # mm. A wider strake of the file stands for several plates.
BILGE_TOP = 0.4  # of the depth: what faces down above this is flare
_OPPOSITE: dict[Side, Side] = {"port": "starboard", "starboard": "port", "centre": "centre"}


@dataclass(frozen=True, kw_only=True)
class Member:
    """A width of plating, or one stiffener. Lengths are in mm."""

    panel: int
    name: str  # of the panel
    row: int  # of the panel's strakes or stiffeners
    number: int  # of the strake or the stiffener along the panel's line, from 1
    mirrored: bool = False  # in the half that a symmetric file leaves out
    side: Side
    start: float  # along the panel's line; a stiffener starts and ends at its toe
    end: float
    pieces: tuple[tuple[Point, Point], ...]  # the plating's chords without its openings, or the web
    thicknesses: dict[Part, float]  # as built
    breadths: dict[Part, float]
    addition: float
    loss: float  # as the section file has it
    effective: bool  # carries longitudinal stress
    is_bulb: bool = False  # its flange is only that of the equivalent angle
    corrugated: bool = False  # carries shear alone

    @property
    def is_plate(self) -> bool:
        return "plate" in self.thicknesses

    @property
    def called(self) -> str:
        return f"{'strake' if self.is_plate else 'stiffener'} {self.number} of '{self.name}'"

    @property
    def width(self) -> float:
        """Along the panel's line, with any openings."""
        return self.end - self.start

    @property
    def area(self) -> float:
        return sum(self.breadths[part] * thickness for part, thickness in self.thicknesses.items())

    @property
    def shape(self) -> shapely.MultiLineString:
        return shapely.MultiLineString([[(p.real, p.imag) for p in piece] for piece in self.pieces])

    @cached_property
    def middle(self) -> Point:
        """A stiffener's toe, or the point half way across a plate."""
        if not self.is_plate:
            return self.pieces[0][0]
        point = self.shape.interpolate(0.5, normalized=True)
        return complex(point.x, point.y)

    def mirror_image(self) -> "Member":
        pieces = tuple((-start.conjugate(), -end.conjugate()) for start, end in self.pieces)
        return replace(self, mirrored=not self.mirrored, side=_OPPOSITE[self.side], pieces=pieces)


class Inventory:
    """The members of a section. In a symmetric one, `twin` leads from each to its mirror image."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self.lines = [trace_line(panel.line, section.millimetres) for panel in section.panels]
        self.layout = lay_out(section)
        bars = self.layout.stiffeners
        self.members: list[Member] = []
        for index, name in enumerate(section.panel_names):
            self.members += self._strakes(index, name)
            self.members += self._stiffeners(index, name, bars.take(bars.panel == index))
        self._spellings: dict[str, list[str]] = {}
        for name in dict.fromkeys(section.panel_names):
            self._spellings.setdefault(_folded(name), []).append(name)
        self.twin: dict[int, int] = {}
        for own, member in enumerate(list(self.members) if section.symmetric else ()):
            if member.side != "centre":
                self.twin |= {own: len(self.members), len(self.members): own}
                self.members.append(member.mirror_image())

    def panel_named(self, text: str) -> str | None:
        """The panel's name that the text is, in any case, unless two panels differ only in that."""
        spellings = self._spellings.get(_folded(text), [])
        return text if text in spellings else spellings[0] if len(spellings) == 1 else None

    def narrowed(self, plate: Member, start: float, end: float) -> Member:
        """The plate between two distances along its panel's line."""
        pieces = tuple(self._chords(plate.panel, start, end))
        if plate.mirrored:
            pieces = tuple((-one.conjugate(), -other.conjugate()) for one, other in pieces)
        width = sum(abs(other - one) for one, other in pieces)
        return replace(plate, start=start, end=end, pieces=pieces, breadths={"plate": width})

    def distance_along(self, plate: Member, point: Point) -> float:
        """Of the place on the plate that is nearest to the point."""
        line = self.lines[plate.panel]
        point = -point.conjugate() if plate.mirrored else point
        stops = _stops(line, plate.start, plate.end)
        points = np.array([line.point_at(stop) for stop in stops])
        drawn = shapely.LineString(np.column_stack([points.real, points.imag]))
        chords = np.cumsum([0.0, *np.abs(np.diff(points))])
        return float(np.interp(drawn.project(shapely.Point(point.real, point.imag)), chords, stops))

    def _chords(self, index: int, start: float, end: float) -> Iterator[tuple[Point, Point]]:
        line, scale = self.lines[index], self.section.millimetres
        holes = [(o.start * scale, (o.start + o.width) * scale) for o in self.section.panels[index].openings]
        for before, after in pairwise(_stops(line, start, end, *(edge for hole in holes for edge in hole))):
            if not any(low < (before + after) / 2 < high for low, high in holes):
                yield line.point_at(before), line.point_at(after)

    def _strakes(self, index: int, name: str) -> Iterator[Member]:
        panel, line = self.section.panels[index], self.lines[index]
        widths = [(strake.width or 0.0) * self.section.millimetres for strake in panel.plating[:-1]]
        seams = [0.0, *accumulate(widths), line.length]
        for row, (strake, (start, end)) in enumerate(zip(panel.plating, pairwise(seams), strict=True)):
            carries_load = _inherited(panel, strake, "effective", True)
            for side, low, high in _by_side(line, start, end, strake.thickness):
                whole = Member(
                    panel=index,
                    name=name,
                    row=row,
                    number=row + 1,
                    side=side,
                    start=low,
                    end=high,
                    pieces=(),
                    thicknesses={"plate": strake.thickness},
                    breadths={},
                    addition=_inherited(panel, strake, "corrosion", 0.0),
                    loss=_inherited(panel, strake, "loss", 0.0),
                    effective=carries_load and not panel.corrugated,
                    corrugated=carries_load and bool(panel.corrugated),
                )
                yield self.narrowed(whole, low, high)

    def _stiffeners(self, index: int, name: str, bars: Longitudinals) -> Iterator[Member]:
        rows, line = self.section.panels[index].stiffeners, self.lines[index]
        placed = sorted((position, row) for row, group in enumerate(rows) for position in group.positions)
        for number, (position, row) in enumerate(placed, 1):
            distance = position * self.section.millimetres
            toe = line.point_at(min(max(distance, 0.0), line.length))
            gap = np.where(bars.part == row, np.abs(bars.toe - toe), np.inf)
            if not len(gap) or gap.min() > bars.web_thickness[gap.argmin()]:
                continue  # it is in an opening
            n = int(gap.argmin())
            thicknesses: dict[Part, float] = {"web": float(bars.web_thickness[n])}
            if bars.flange_thickness[n]:
                thicknesses["flange"] = float(bars.flange_thickness[n])
            yield Member(
                panel=index,
                name=name,
                row=row,
                number=number,
                side=_side_of(toe.real, thicknesses["web"] / 2),
                start=distance,
                end=distance,
                pieces=((toe, toe + complex(bars.normal[n] * bars.web_height[n])),),
                thicknesses=thicknesses,
                breadths={"web": float(bars.web_height[n]), "flange": float(bars.flange_width[n])},
                addition=float(bars.corrosion[n]),
                loss=float(bars.loss[n]),
                effective=bool(bars.effective[n] and not bars.sniped[n]),
                is_bulb=is_bulb(rows[row].profile),
            )


def _folded(name: str) -> str:
    return re.sub(r"[\s_]+", " ", name).strip().casefold()


def _inherited(panel: Panel, part: Steelwork, name: str, default: Any) -> Any:
    return next(
        (value for value in (getattr(part, name), getattr(panel, name)) if value is not None), default
    )


def _side_of(y: float, margin: float) -> Side:
    return "centre" if abs(y) < margin else "port" if y > 0 else "starboard"


def _stops(line: Line, start: float, end: float, *more: float) -> list[float]:
    """The two ends, and the vertices and the further distances that lie between them."""
    stops = [start]
    for stop in sorted([*line.distances, *more]):
        if stops[-1] + SAME_PLACE < stop < end - SAME_PLACE:
            stops.append(stop)
    return [*stops, end]


def _by_side(line: Line, start: float, end: float, thickness: float) -> Iterator[tuple[Side, float, float]]:
    """A strake, parted where it meets the centreline. One plate that crosses it, as a keel does, stays whole."""
    margin = thickness / 4
    across = [line.point_at(stop).real for stop in _stops(line, start, end)]
    crosses = min(across) < -2 * margin and max(across) > 2 * margin
    if crosses and end - start <= WIDEST_PLATE:
        yield "centre", start, end
        return
    crossings = [
        before + (after - before) * one / (one - other)
        for (before, after), (one, other) in zip(
            pairwise(_stops(line, start, end)), pairwise(across), strict=True
        )
        if min(one, other) < -2 * margin and max(one, other) > 2 * margin
    ]

    def side(chord: tuple[float, float]) -> Side:
        return _side_of(max((line.point_at(stop).real for stop in chord), key=abs), margin)

    for found, chords in groupby(pairwise(_stops(line, start, end, *crossings)), side):
        run = list(chords)
        yield found, run[0][0], run[-1][1]
