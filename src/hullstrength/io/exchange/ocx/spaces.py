"""The spaces in a deck or a wall, as plane figures: x along the ship, and a distance across it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.io.exchange.ocx.cutting import polygons
from hullstrength.io.exchange.ocx.model import BUTT, SAME_STATION
from hullstrength.io.exchange.parts import JOINED

LONG = 2500.0  # mm: by IACS UR S5, a longer opening is always deducted
SHADOW_SLOPE = math.tan(math.radians(15))  # by the same rule, a shadow closes at 30 degrees in all
SLIT = SAME_STATION / 2  # mm: a space that is narrower than twice this is a seam
_SQUEEZE = 100  # along the ship, so that a figure grows almost only that way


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
    return area.simplify(1e-6).buffer(by, join_style="mitre")  # a repeated corner has no mitre


def spaces(shapes: list[BaseGeometry]) -> Iterator[Space]:
    """Between plates. Each has steel on both its sides: a step in an end, or a notch in a long edge, is none."""
    plating = shapely.union_all([grown(shape) for shape in shapes])
    for steel in polygons(plating | _butts(plating, BUTT / 2 - SLIT + JOINED)):
        found = [Space(shapely.Polygon(ring)) for ring in steel.interiors]
        for recess in _recesses(steel):
            # Only a part of it may be long, as a hatch is in an uneven end.
            start = recess.open_end - recess.opens * (LONG - 2 * SLIT)
            long = _bands(recess.area, start, recess.closed_end - recess.opens * LONG, along=recess.area)
            parts = polygons(recess.area & long) + polygons(recess.area - grown(long, 2 * SLIT))
            found += [Space(part, recess.opens) for part in parts]
        for space in found:
            areas = (area for part in _parted(space.area) for area in polygons(grown(part)))
            yield from (
                Space(area, space.opens)
                for area in areas
                if space.opens or not _is_piece_of_a_butt(area, shapes)
            )


def _is_piece_of_a_butt(area: shapely.Polygon, shapes: list[BaseGeometry]) -> bool:
    """As where the butts of a side and a hopper cross in the view. A notch has one plate both fore and aft of it."""
    aft, low, fore, high = area.bounds
    if fore - aft > 2 * BUTT or area.area > BUTT * (high - low):
        return False
    astern, ahead = (shapely.Point(x, (low + high) / 2) for x in (aft - SLIT, fore + SLIT))
    return not any(shape.dwithin(astern, SLIT / 2) and shape.dwithin(ahead, SLIT / 2) for shape in shapes)


def without_slits(area: BaseGeometry) -> BaseGeometry:
    """What is left of a space when its seams and butts are taken away."""
    area = grown(grown(area, -SLIT))
    return area - _butts(area, -BUTT / 2)


def _butts(figure: BaseGeometry, by: float) -> BaseGeometry:
    """What changes when a figure grows along the ship and shrinks again, if it is wider than a butt is long."""
    squeezed = shapely.transform(figure, lambda points: points / (_SQUEEZE, 1))
    rounded = grown(grown(squeezed, by / _SQUEEZE), -by / _SQUEEZE)
    changes = polygons(rounded - squeezed if by > 0 else squeezed - rounded)
    return shapely.union_all(
        [
            shapely.transform(part, lambda points: points * (_SQUEEZE, 1)).buffer(JOINED, quad_segs=1)
            for part in changes
            if part.bounds[3] - part.bounds[1] > BUTT
        ]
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
