"""The main dimensions of a section, and the spacings of its stiffeners, as a drawing gives them. In mm."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes

from hullstrength.arrays import Array
from hullstrength.report.plotting.segments import draw_segments
from hullstrength.section.gauging.members import Member
from hullstrength.section.layout import lay_out
from hullstrength.section.lines import Line
from hullstrength.section.members import Points, as_points, as_segments
from hullstrength.section.model import Section
from hullstrength.section.moulded import moulded_lines

# An inner skin lies within this share of the depth or the breadth. Beyond it is a deck or a bulkhead.
_DOUBLE_BOTTOM, _DOUBLE_SIDE = 0.25, 0.15
_RAYS = 21
_AT_AN_ANGLE = 0.25  # the sine of the least angle at which one plate supports another
_COLOUR, _FONT, _LANE = "#444444", 6.5, 13.0  # the last two in points


class Dimension(NamedTuple):
    name: str
    start: float
    end: float
    is_height: bool

    @property
    def text(self) -> str:
        return f"{self.name} {abs(self.end - self.start):,.0f}"


def main_dimensions(section: Section, side: int) -> list[Dimension]:
    """The shorter first. `side` is 1 for a drawing of the port half, -1 for the other, and 0 for the whole."""
    layout, ship = lay_out(section), section.ship
    lines = moulded_lines(layout, ship)
    # Toward the ends the plating rises off the base line.
    base = 0.0 if ship and abs(lines.deck - 1000 * ship.depth_m) <= lines.slack else lines.keel
    start, end = layout.plates.start, layout.plates.end
    half, way = lines.breadth / 2, side or 1
    found = []

    rays = lines.centre + way * half * np.linspace(0.03, 0.7, _RAYS)
    if skins := _two_skins(start, end, rays, _DOUBLE_BOTTOM * lines.depth):
        found.append(Dimension("Double bottom", *skins, is_height=True))
    if ship and ship.draught_m:
        found.append(Dimension("Draught", base, base + 1000 * ship.draught_m, is_height=True))
    found.append(Dimension("Depth", base, lines.deck, is_height=True))

    # Turned, so that the side lies where the bottom did.
    start, end = (points.imag - 1j * way * points.real for points in (start, end))
    skins = _two_skins(
        start, end, lines.keel + lines.depth * np.linspace(0.3, 0.9, _RAYS), _DOUBLE_SIDE * lines.breadth
    )
    if skins and not (ship and ship.double_side is False):
        found.append(Dimension("Double side", -way * skins[0], -way * skins[1], is_height=False))
    name, inner = ("Half breadth", lines.centre) if side else ("Breadth", lines.centre - half)
    found.append(Dimension(name, inner, lines.centre + way * half, is_height=False))
    return [dimension for dimension in found if abs(dimension.end - dimension.start) > 2 * lines.slack]


def _two_skins(start: Points, end: Points, rays: Array, reach: float) -> tuple[float, float] | None:
    """The two lowest plates that most of the upward rays meet, if they lie within `reach` of each other."""
    outer: dict[float, list[float]] = {}  # by the level of the inner one
    for ray in rays:
        crossed = (start.real <= ray) != (end.real <= ray)
        low, along = start[crossed], (end - start)[crossed]
        levels = np.unique((low.imag + along.imag * (ray - low.real) / along.real).round())
        if len(levels) > 1 and levels[1] - levels[0] <= reach:
            outer.setdefault(float(levels[1]), []).append(float(levels[0]))
    return next(((min(met), inner) for inner, met in outer.items() if 2 * len(met) > len(rays)), None)


def room_for(dimensions: Sequence[Dimension]) -> tuple[float, float]:
    """In inches, beside the drawing and below it."""
    heights = sum(dimension.is_height for dimension in dimensions)
    return (heights + 0.3) * _LANE / 72, (len(dimensions) - heights + 0.3) * _LANE / 72


def draw_dimensions(ax: Axes, dimensions: Sequence[Dimension], point: float) -> Points:
    """In lanes along the right and the lower edge of axes in m. `point` is a printer's, in m.

    Returns lines that labels should keep off.
    """
    taken = []
    for is_height in (True, False):
        lanes = [dimension for dimension in dimensions if dimension.is_height == is_height]
        along, outward = (1j, 1.0 + 0j) if is_height else (1.0 + 0j, -1j)
        edge = ax.get_xlim()[1] if is_height else 1j * ax.get_ylim()[0]
        for lane, dimension in enumerate(reversed(lanes)):
            level = edge - outward * point * _LANE * (lane + 0.4)
            ends = level + along * np.array(sorted(dimension[1:3])) / 1000
            reach = outward * point * np.array([-_LANE * (len(lanes) - lane), 2.5])
            slash = (1 + 1j) * point * np.array([-1.6, 1.6])
            draw_segments(ax, [ends, *(ends[:, None] + reach)], color=_COLOUR, lw=0.35)
            draw_segments(ax, ends[:, None] + slash, color=_COLOUR, lw=0.8)
            length = 0.62 * _FONT * point * len(dimension.text)
            at = ends.mean() - outward * point * 0.75 * _FONT
            if length > abs(ends[1] - ends[0]):  # it stands past the end that is nearer the middle
                way = 1 if is_height or ends.mean().real < np.mean(ax.get_xlim()) else -1
                at += way * along * (abs(ends[1] - ends[0]) + length) / 2
            ax.text(
                at.real, at.imag, dimension.text, color=_COLOUR, size=_FONT, rotation=90 * is_height,
                ha="center", va="center", in_layout=False,
            )  # fmt: skip
            for shift in (-0.5, 0.5):
                taken.append(at + outward * shift * _FONT * point + along * length * np.array([-0.5, 0.5]))
            taken += [ends, *(ends[:, None] + reach)]
    return np.array(taken).reshape(-1, 2)


class SpacedRow(NamedTuple):
    """Stiffeners at one spacing. That of a single one is the mean distance to its neighbours."""

    bars: list[Member]
    spacing: float | None


class Spacings:
    """A girder or a deck that meets a panel stands in for a stiffener."""

    def __init__(self, members: Sequence[Member], lines: Sequence[Line]) -> None:
        plates = [(m, piece) for m in members if m.is_plate for piece in m.pieces]
        pieces = np.array([piece for _, piece in plates])
        segments = as_segments(pieces[:, 0], pieces[:, 1])
        tree, along = shapely.STRtree(segments), pieces[:, 1] - pieces[:, 0]
        self._near = 2 * max(plate.thicknesses["plate"] for plate, _ in plates)
        stops: dict[int, list[float]] = {}
        for bar in members:
            if not bar.is_plate:
                stops.setdefault(bar.panel, []).append(bar.start)
        self._stops = {}
        for panel, own in stops.items():
            line = lines[panel]
            points = np.array(line.points)
            drawn = shapely.LineString(shapely.get_coordinates(as_points(points)))
            chords = np.cumsum([0.0, *np.abs(np.diff(points))])
            for n in tree.query(drawn, "dwithin", self._near):
                joint = shapely.get_point(shapely.shortest_line(drawn, segments[n]), 0)
                at = float(np.interp(drawn.project(joint), chords, line.distances))
                sine = (along[n] / abs(along[n]) / line.direction_at(at)).imag
                if abs(sine) > _AT_AN_ANGLE and np.abs(np.array(own) - at).min() > self._near:
                    own.append(at)
            self._stops[panel] = np.unique(own)

    def rows(self, run: Sequence[Member]) -> Iterator[SpacedRow]:
        """Neighbouring stiffeners of one panel, parted wherever the spacing changes."""
        stops, bars, spacing = self._stops[run[0].panel], [run[0]], None
        for before, bar in pairwise(run):
            gaps = np.diff(stops[(stops >= before.start) & (stops <= bar.start)])
            if len(gaps) and np.abs(gaps - (spacing or gaps[0])).max() <= 1.5:  # users round their positions
                bars, spacing = [*bars, bar], spacing or float(gaps[0])
            else:
                yield SpacedRow(bars, spacing or _spacing_at(stops, before))
                bars, spacing = [bar], None
        yield SpacedRow(bars, spacing or _spacing_at(stops, run[-1]))


def _spacing_at(stops: Array, bar: Member) -> float | None:
    n = int(np.searchsorted(stops, bar.start))
    gaps = np.diff(stops[max(n - 1, 0) : n + 2])
    return float(gaps.mean()) if len(gaps) else None
