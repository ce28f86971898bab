"""The plates of an OCX model joined into whole decks and walls, whatever panels and blocks hold them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Array
from hullstrength.io.exchange.ocx.cutting import projection
from hullstrength.io.exchange.ocx.model import BUTT, SAME_STATION, OcxPanel, OcxPlate, box_of, boxes_meet
from hullstrength.section.lines import Point

FROM_ABOVE, FROM_THE_SIDE = 1 + 0j, 1j  # the direction across the ship that each view shows
_X = np.array([1.0, 0.0, 0.0])
_FACING = 0.5  # the cosine of the greatest angle between a plate and the view
_RAMP = 0.05  # a change of slope along the ship that parts two panels


@dataclass(frozen=True, eq=False)
class DeckOrWall:
    """A bottom is a deck here, and a side is a wall. No part of it hides another.

    Each shape is a plate as x and a distance along `across`.
    """

    across: Point
    shapes: dict[OcxPlate, BaseGeometry]


def in_space(across: Point) -> Array:
    return np.array([0.0, across.real, across.imag])


def seen(loops: list[Array], across: Point) -> BaseGeometry:
    return shapely.union_all([projection(loop, _X, in_space(across)) for loop in loops])


def facing_box(plate: OcxPlate, across: Point) -> Array:
    """Of the part that a view sees. Of a plate from keel to sheer, only the bottom is seen from above."""
    corners = []
    for loop in plate.loops:
        legs = np.diff(loop, axis=0)
        girths = np.hypot(legs[:, 1], legs[:, 2])
        is_across = girths > np.abs(legs[:, 0])
        faces = np.abs(legs @ in_space(across)) > _FACING * girths
        shown, edge_on = (each | np.roll(each, 1) for each in (is_across & faces, is_across & ~faces))
        corners.append(loop[:-1][shown | ~edge_on])
    return box_of(corners) if any(map(len, corners)) else plate.box


def decks_and_walls(panels: dict[OcxPlate, OcxPanel]) -> Iterator[DeckOrWall]:
    """A plate that slopes is in both a deck and a wall. One that is seen nearly edge-on bounds nothing."""
    for across in (FROM_ABOVE, FROM_THE_SIDE):
        facing = {plate: float(plate.mean_normal @ in_space(1j * across)) for plate in panels}
        plates = [plate for plate in panels if abs(facing[plate]) > _FACING]
        shapes = np.array([seen(plate.loops, across).simplify(1.0) for plate in plates], dtype=object)
        slopes = np.array([plate.mean_normal[0] / facing[plate] for plate in plates])
        boxes = np.array([facing_box(plate, across) for plate in plates])
        for rows in _joined([panels[plate] for plate in plates], shapes, boxes, slopes) if plates else []:
            yield DeckOrWall(across, {plates[row]: shapes[row] for row in rows})


def _joined(panels: list[OcxPanel], shapes: Array, boxes: Array, slopes: Array) -> list[list[int]]:
    """Plates that touch are joined, those of one panel first, unless the plating would then lie over itself."""
    squeezed = shapely.transform(shapes, lambda points: points * (SAME_STATION / BUTT, 1))
    one, other = shapely.STRtree(squeezed).query(squeezed, "dwithin", SAME_STATION)
    touch = boxes_meet(boxes[one], boxes[other], BUTT)
    inner = shapely.buffer(shapes, -SAME_STATION)
    hides = ~touch & shapely.intersects(inner[one], inner[other])
    hidden: list[set[int]] = [set() for _ in panels]
    for a, b in zip(one[hides].tolist(), other[hides].tolist(), strict=True):
        hidden[a].add(b)
    bounds = shapely.bounds(shapes)
    shared = np.minimum(bounds[one, 2:], bounds[other, 2:]) - np.maximum(bounds[one, :2], bounds[other, :2])
    touch &= shared.max(axis=1) > SAME_STATION  # not only at a corner
    pairs = zip(one[touch].tolist(), other[touch].tolist(), strict=True)
    joints = [(panels[a] is not panels[b], abs(slopes[a] - slopes[b]), a, b) for a, b in pairs]
    first, members = list(range(len(panels))), {row: {row} for row in range(len(panels))}
    for parts_panels, knuckle, a, b in sorted(joints):
        small, large = sorted((first[a], first[b]), key=lambda row: len(members[row]))
        if small != large and not (parts_panels and knuckle > _RAMP) and not hidden[large] & members[small]:
            for row in members[small]:
                first[row] = large
            members[large] |= members.pop(small)
            hidden[large] |= hidden[small]
    return [sorted(rows) for rows in members.values()]
