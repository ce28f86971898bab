"""The spaces in a deck or a wall, as plane figures: x along the ship, and a distance across it."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.io.exchange.ocx.cutting import polygons
from hullstrength.io.exchange.ocx.model import SAME_STATION

LONG = 2500.0  # mm: by IACS UR S5, a longer opening is always deducted
SLIT = SAME_STATION / 2  # mm: a space that is narrower than twice this is a seam or a butt


@dataclass(frozen=True)
class Space:
    area: shapely.Polygon
    opens: int = 0  # 1 for a recess in the forward end, -1 in the aft end, 0 if steel is all round

    @property
    def closed_end(self) -> float:
        return float(self.area.bounds[0 if self.opens > 0 else 2])

    @property
    def open_end(self) -> float:
        return float(self.area.bounds[2 if self.opens > 0 else 0])


def grown(area: BaseGeometry, by: float = SLIT) -> BaseGeometry:
    return area.buffer(by, join_style="mitre")


def spaces(shapes: list[BaseGeometry]) -> Iterator[Space]:
    """Between plates. Each has steel on both its sides: a step in an end, or a notch in a long edge, is none."""
    for steel in polygons(shapely.union_all([grown(shape) for shape in shapes])):
        found = [Space(shapely.Polygon(ring)) for ring in steel.interiors]
        for recess in _recesses(steel):
            # Only a part of it may be long, as a hatch is in an uneven end.
            start = recess.open_end - recess.opens * (LONG - 2 * SLIT)
            long = _bands(recess.area, start, recess.closed_end - recess.opens * LONG, along=recess.area)
            parts = polygons(recess.area & long) + polygons(recess.area - grown(long, 2 * SLIT))
            found += [Space(part, recess.opens) for part in parts]
        for space in found:
            yield from (
                Space(area, space.opens) for part in _parted(space.area) for area in polygons(grown(part))
            )


def _parted(area: shapely.Polygon) -> list[shapely.Polygon]:
    """A tongue of steel that nearly runs through it, such as a girder between twin hatches, parts it in two."""
    aft, _, fore, _ = area.bounds
    strips = []
    for tongue in _recesses(area) if fore - aft > LONG else ():
        tip = tongue.closed_end
        if abs(tongue.open_end - tip) > LONG > abs(tip - (aft if tongue.opens > 0 else fore)):
            strips.append(_bands(tongue.area, tip, tip + tongue.opens * LONG, along=area))
    return polygons(area - shapely.union_all(strips)) if strips else [area]


def _recesses(figure: shapely.Polygon) -> Iterator[Space]:
    """In its two ends, as far as the figure goes on along both sides of them."""
    outline = shapely.Polygon(figure.exterior)
    hull = outline.convex_hull
    for pocket in polygons(hull.difference(outline)):
        _, low, _, high = pocket.bounds
        corners = shapely.get_coordinates(pocket)
        mouth = corners[shapely.dwithin(hull.boundary, shapely.points(corners), 0.01), 0]
        if mouth.size:
            beside = shapely.box(mouth.min() - 2 * SLIT, low - 1, mouth.max() + 2 * SLIT, high + 1)
            for area in polygons(pocket.difference(beside)):
                yield Space(area, 1 if area.bounds[0] < mouth.min() else -1)


def _bands(figure: shapely.Polygon, start: float, end: float, along: shapely.Polygon) -> BaseGeometry:
    """Strips that are as wide as a figure is between two stations, and run past both ends of `along`."""
    (_, low, _, high), (aft, _, fore, _) = figure.bounds, along.bounds
    parts = polygons(figure & shapely.box(start, low, end, high))
    return shapely.union_all([shapely.box(aft - 1, p.bounds[1], fore + 1, p.bounds[3]) for p in parts])
