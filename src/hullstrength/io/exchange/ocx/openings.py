"""The openings of an OCX model as areas: its holes, and the spaces that its plates leave between them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Array, Mask
from hullstrength.io.exchange.ocx.cutting import plane_of, polygons
from hullstrength.io.exchange.ocx.decks_and_walls import (
    FROM_ABOVE,
    FROM_THE_SIDE,
    DeckOrWall,
    decks_and_walls,
    facing_box,
    in_space,
    seen,
)
from hullstrength.io.exchange.ocx.model import (
    SAME_STATION,
    Hole,
    OcxPanel,
    OcxPart,
    OcxPlate,
    box_of,
    boxes_meet,
)
from hullstrength.io.exchange.ocx.spaces import LONG, SLIT, Space, grown, spaces, without_slits
from hullstrength.section.lines import Point, unit

IN_PLANE = 30.0  # mm
_BLOCK = 12_000.0  # mm: the blocks at the end of a model may differ in length by this much
_BULGE = 0.05  # of the opening's smaller size
_LOWEST_DECK = 1 / 3  # of the model's height. Lower plating is an inner bottom, which has no hatch

Interval = tuple[float, float]  # along an opening's `across`


class Doubt(Enum):
    """Why a space counts only where the station cuts it."""

    UNEVEN_END = auto()  # some plates merely run further than others
    BETWEEN_WALLS = auto()  # it is a notch in the long edge of each panel


@dataclass(frozen=True, eq=False)
class OcxOpening:
    """It is punched square to its own plane. `area` is seen that way, as x and a distance along `across`."""

    part: OcxPart | None  # None if the model does not declare it
    area: shapely.Polygon
    across: Point
    centre: Point
    plates: frozenset[OcxPlate]  # those that it may pierce or shade
    doubt: Doubt | None = None

    @property
    def length(self) -> float:
        return float(self.area.bounds[2] - self.area.bounds[0])

    @property
    def extent(self) -> Interval:
        return self.area.bounds[1], self.area.bounds[3]

    def steel_in_line(self, plate: OcxPlate, point: Point) -> float:
        """The length of the fibre through a point of a plate, if this space interrupts it. It goes on beyond."""
        (low, high), place = self.extent, (point / self.across).real
        if self.part or self.doubt or plate not in self.plates or not low < place < high:
            return 0.0
        boxes = np.array([each.box for each in self.plates])
        sides = boxes @ in_space(self.across)
        in_line = boxes[(sides[:, 0] - SLIT <= place) & (place <= sides[:, 1] + SLIT)]
        return float(np.ptp(in_line[..., 0])) - self.length

    def within(self, aft: float, fore: float) -> list[Interval]:
        """What it takes anywhere between two stations."""
        first, low, last, high = self.area.bounds
        if fore <= aft or first >= fore or last <= aft:
            return []
        parts = polygons(self.area.intersection(shapely.box(aft, low - 1, fore, high + 1)))
        return [(part.bounds[1], part.bounds[3]) for part in parts]

    def at(self, x: float) -> list[Interval]:
        return self.within(x - 0.01, x + 0.01)


@dataclass(frozen=True)
class _SeenHole:
    hole: Hole
    panel: OcxPanel
    area: BaseGeometry


class Openings:
    """Each is found when a station first cuts its panel. What another plate fills is no opening."""

    def __init__(self, panels: dict[OcxPlate, OcxPanel], box: Array) -> None:
        self._panels, self._plates, self._box = panels, list(panels), box
        self._boxes = np.array([plate.box for plate in panels]).reshape(-1, 2, 3)
        self._platings: dict[OcxPanel, dict[DeckOrWall, None]] = defaultdict(dict)
        for plating in decks_and_walls(
            {plate: panel for plate, panel in panels.items() if not plate.corrugations}
        ):
            for plate in plating.shapes:
                self._platings[panels[plate]][plating] = None
        # For each panel, the plates of others that lie in its long holes.
        self.covers: dict[OcxPanel, dict[OcxPlate, OcxOpening]] = defaultdict(dict)
        self._holes: dict[OcxPanel, list[OcxOpening]] = {}
        self._spaces: dict[DeckOrWall, list[OcxOpening]] = {}

    def of(self, panel: OcxPanel) -> list[OcxOpening]:
        if panel not in self._holes:
            self._holes[panel] = [
                opening for hole in panel.drawn_holes for opening in self._of_hole(hole, panel)
            ]
        found = list(self._holes[panel])
        for plating in self._platings[panel]:
            if plating not in self._spaces:
                self._spaces[plating] = list(self._of_plating(plating))
            found += [space for space in self._spaces[plating] if not space.plates.isdisjoint(panel.plates)]
        return found

    def _of_hole(self, hole: Hole, panel: OcxPanel) -> list[OcxOpening]:
        normal, box = plane_of(np.vstack(hole.drawn))[0], hole.box
        if abs(normal[0]) > 0.95:
            return []
        across = 1j * unit(complex(*normal[1:]))
        across *= np.sign(max(across.real, across.imag, key=abs))
        own, centre = {hole.plate} if hole.plate else set(panel.plates), complex(*box.mean(axis=0)[1:])
        drawn, around = seen(hole.drawn, across), self._around(hole, across, panel)
        fillers = self._fillers(box, across, own)
        for whole in (OcxOpening(hole.part, area, across, centre, around) for area in polygons(drawn)):
            for plate, shape in fillers.items() if whole.length > LONG else ():
                if self._panels[plate] is not panel and (shape & whole.area).area > shape.area / 2:
                    self.covers[panel][plate] = whole
        return [OcxOpening(hole.part, area, across, centre, around) for area in _unfilled(drawn, fillers)]

    def _around(self, hole: Hole, across: Point, panel: OcxPanel) -> frozenset[OcxPlate]:
        """Not the bottom under a hatch, though one panel holds both. A hole may also be drawn off its plating."""
        near = (
            plate for plate in panel.plates if hole.plate in (None, plate) and boxes_meet(plate.box, hole.box)
        )
        met = {plate for plate in near if boxes_meet(facing_box(plate, across), hole.box)}
        view = FROM_ABOVE if abs(across.real) > abs(across.imag) else FROM_THE_SIDE
        platings = (
            s.shapes for s in self._platings[panel] if s.across == view and not met.isdisjoint(s.shapes)
        )
        return frozenset(panel.plates).intersection(met.union(*platings) or panel.plates)

    def _of_plating(self, plating: DeckOrWall) -> Iterator[OcxOpening]:
        """A declared hole is among its spaces, as the hole's bay and shadow may reach other panels."""
        holes = {
            hole: self._panels[plate]
            for plate in plating.shapes
            for hole in self._holes_in(plate, plating.across)
        }
        seen_holes = [
            _SeenHole(hole, panel, seen(hole.drawn, plating.across)) for hole, panel in holes.items()
        ]
        corners = np.vstack([loop for plate in plating.shapes for loop in plate.loops])
        shapes = [self._pierced(plate, shape, plating.across) for plate, shape in plating.shapes.items()]
        if plating.across == FROM_ABOVE and np.abs(self._box[:, 1]).min() <= SAME_STATION:
            # In a model of one side, a hatch on the centreline goes on into the other.
            shapes += [shapely.transform(shape, lambda points: points * (1, -1)) for shape in shapes]
        for space in spaces(shapes):
            if core := self._modelled(grown(space.area, -SLIT), plating):
                yield from self._of_space(space, core, plating, corners, seen_holes)

    def _modelled(self, figure: BaseGeometry, plating: DeckOrWall) -> BaseGeometry:
        (aft, fore), (low, high) = self._box[:, 0], self._box @ in_space(plating.across)
        return figure.intersection(shapely.box(float(aft), float(low), float(fore), float(high)))

    def _holes_in(self, plate: OcxPlate, across: Point) -> list[Hole]:
        holes = self._panels[plate].drawn_holes
        if not holes:
            return []
        met = boxes_meet(np.array([hole.box for hole in holes]), facing_box(plate, across))
        return [holes[row] for row in np.flatnonzero(met) if holes[row].plate in (None, plate)]

    def _pierced(self, plate: OcxPlate, shape: BaseGeometry, across: Point) -> BaseGeometry:
        return shape - seen([loop for hole in self._holes_in(plate, across) for loop in hole.drawn], across)

    def _of_space(
        self, space: Space, core: BaseGeometry, plating: DeckOrWall, corners: Array, holes: list[_SeenHole]
    ) -> Iterator[OcxOpening]:
        holes = [hole for hole in holes if hole.area.intersects(core)]
        corners = np.vstack([corners, *(loop for each in holes for loop in each.hole.drawn)])
        near = shapely.intersects_xy(grown(space.area), corners[:, 0], corners @ in_space(plating.across))
        rim = np.unique(corners[near] if near.any() else corners, axis=0)
        normal, box = np.abs(plane_of(rim)[0]), box_of([rim])
        if len(rim) > 2 and (normal[2] > normal[1] - 0.01) != (plating.across == FROM_ABOVE):
            return  # the other view sees it better

        def is_declared(by: list[_SeenHole]) -> bool:
            return bool(by and grown(shapely.union_all([hole.area for hole in by])).covers(core))

        done = {h.panel for h in holes if is_declared([each for each in holes if each.panel is h.panel])}
        plates = frozenset(
            plate
            for plate, shape in plating.shapes.items()
            if not (self._panels[plate] in done or core.covers(shape))
        )
        part, centre = holes[0].hole.part if is_declared(holes) else None, complex(*box.mean(axis=0)[1:])
        for area in (
            _unfilled(space.area, self._fillers(box, plating.across, plating.shapes)) if plates else []
        ):
            doubt = None if part else self._doubt(space, plating, box)
            yield OcxOpening(part, area, plating.across, centre, plates, doubt)

    def _doubt(self, space: Space, plating: DeckOrWall, box: Array) -> Doubt | None:
        if space.opens:
            return (
                None
                if plating.across == FROM_ABOVE and self._is_hatch(space, plating, box)
                else Doubt.UNEVEN_END
            )
        if plating.across == FROM_ABOVE:
            return None
        _, low, _, high = space.area.bounds
        around = [plate for plate, shape in plating.shapes.items() if shape.dwithin(space.area, SLIT)]
        below = {self._panels[plate] for plate in around if plate.box[0, 2] < low - SLIT}
        above = {self._panels[plate] for plate in around if plate.box[1, 2] > high + SLIT}
        return None if below & above else Doubt.BETWEEN_WALLS

    def _is_hatch(self, recess: Space, plating: DeckOrWall, box: Array) -> bool:
        """Whether a recess is long and the hull goes on under it, so that it is not where the model ends."""
        _, low, _, high = recess.area.bounds
        x, level = recess.closed_end + recess.opens * LONG, box[0, 2]
        throat = self._modelled(recess.area & shapely.LineString([(x, low), (x, high)]), plating)
        (aft, _, keel), (fore, _, top) = self._box
        under = boxes_meet(self._boxes, np.array([(x, low, keel), (x, high, level - 2 * SAME_STATION)]))
        floor = [grown(seen(p.loops, FROM_ABOVE)) for p in self._rows(under) if p not in plating.shapes]
        is_deck = level - keel > _LOWEST_DECK * (top - keel)
        is_inside = abs((fore if recess.opens > 0 else aft) - recess.closed_end) > _BLOCK
        return bool((is_deck or is_inside) and shapely.union_all(floor).covers(throat))

    def _rows(self, chosen: Mask) -> list[OcxPlate]:
        return [self._plates[row] for row in np.flatnonzero(chosen)]

    def _fillers(self, box: Array, across: Point, own: Collection[OcxPlate]) -> dict[OcxPlate, BaseGeometry]:
        """The other plates that lie in the plane of an opening."""
        normal, size = in_space(1j * across), box[1] - box[0]
        # A ramp meets its opening and does not fill it. An insert may bulge a little, with the shell.
        slack = IN_PLANE + size @ np.abs(normal) / 2 + _BULGE * min(size[0], float(np.hypot(*size[1:])))
        found = {}
        for plate in self._rows(boxes_meet(self._boxes, box)):
            depths = np.vstack(plate.loops) @ normal - box.mean(axis=0) @ normal
            if plate not in own and (plate.corrugations or np.abs(depths).max() <= slack):
                found[plate] = self._pierced(plate, seen(plate.loops, across), across)
        return found


def _unfilled(whole: BaseGeometry, fillers: dict[OcxPlate, BaseGeometry]) -> list[shapely.Polygon]:
    area = whole
    for shape in fillers.values():
        area = area - shape
    if area.area < 0.999 * whole.area:  # an insert never fits to the last millimetre
        area = without_slits(area)
    return polygons(area)
