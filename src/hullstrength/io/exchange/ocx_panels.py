"""One OCX panel at a station: its plates, holes and stiffeners."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.io.exchange.ocx_catalogue import Catalogue
from hullstrength.io.exchange.ocx_curves import curve_points
from hullstrength.io.exchange.ocx_cutting import Cutter, as_complex, closed, crossings, straight_cut
from hullstrength.io.exchange.ocx_frames import SAME_STATION, Frame, Frames
from hullstrength.io.exchange.ocx_units import child, direction, fault
from hullstrength.io.exchange.parts import Bar, Entity, Parts, Plating, Stiffening
from hullstrength.io.exchange.values import check_plating
from hullstrength.section.lines import Point

_ELSEWHERE = "it does not reach the station"
_TRANSVERSE = "it runs across the ship"
_LENGTHWISE = math.cos(math.radians(45))
_HOLES = ("Hole2DContour", "InnerContour")


@dataclass
class PanelCut:
    name: str
    box: Array | None = None
    plates: list[tuple[Entity, list[Point], Plating]] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    holes: list[tuple[Entity, Point, Point]] = field(default_factory=list)
    frame_stations: list[float] = field(default_factory=list)  # of its own transverse stiffeners


class PanelReader:
    def __init__(self, path: Path, x: float, parts: Parts) -> None:
        self.path, self.x, self.parts = path, x, parts
        self.catalogue = Catalogue(path)
        self.units = self.catalogue.units
        self.cutter = Cutter(x, self.units, self.catalogue.by_reference)
        self.frames = Frames()
        self.lost: dict[str, list[Entity]] = {}

    def read(self, panel: Element) -> PanelCut:
        """`panel` may also be a plate or a stiffener that belongs to no panel."""
        cut = PanelCut(panel.get("name") or panel.get("id") or "")
        brackets = [element for element in panel.iter() if element.tag in ("Bracket", "Pillar")]
        for bracket in brackets:
            self._entity(bracket).skip("brackets and pillars carry no hull-girder load")
        within = {element for bracket in brackets for element in bracket.iter()}
        members = [element for element in panel.iter() if element not in within]
        plates = [element for element in members if element.tag == "Plate"]
        for plate in plates:
            self._plate(plate, panel, cut, alone=len(plates) == 1)
        if cut.box is not None:
            self.frames.boxes.append(cut.box)
        for element in members:
            if element.tag in ("Stiffener", "EdgeReinforcement"):
                self._stiffener(element, cut)
            elif element.tag in _HOLES:
                self._hole(element, cut)
        return cut

    def _entity(self, element: Element) -> Entity:
        name = element.get("name") or element.get("id") or ""
        return self.parts.entity(element.tag, name, self.path, int(element.get("line", 0)))

    def _lose(self, entity: Entity, reason: str) -> None:
        self.lost.setdefault(reason, []).append(entity)

    def _plate(self, plate: Element, panel: Element, cut: PanelCut, alone: bool) -> None:
        entity = self._entity(plate)
        contour = plate.find("OuterContour")
        contour = panel.find("OuterContour") if contour is None and alone else contour
        outline = np.empty((0, 3)) if contour is None else curve_points(contour, self.units)
        if len(outline) < 3:
            return self._lose(entity, "it has no outer contour, so its place is not known")
        box = np.array([outline.min(axis=0), outline.max(axis=0)])
        role = panel.get("functionType", "").upper()
        if box[1, 0] - box[0, 0] <= SAME_STATION:
            tight = panel.get("tightness", "NonTight").lower() not in ("nontight", "undefined")
            if not role.startswith("BRACKET"):
                shape = shapely.Polygon(outline[:, 1:]).simplify(5.0)
                is_bulkhead = "BULKHEAD" in role or (tight and "FRAME" not in role)
                self.frames.plates.append(
                    Frame(round(float(box[:, 0].mean()), 1), cut.name, is_bulkhead, shape)
                )
            return entity.skip(_TRANSVERSE)
        if role.startswith(("BRACKET", "TRANSVERSAL_BULKHEAD")):  # such as the webs of corrugations
            if "BULKHEAD" in role and box[0, 0] < self.x < box[1, 0]:
                self.frames.plates.append(Frame(self.x, cut.name, True, shapely.Polygon()))
            return entity.skip("it is part of a bracket or a transverse bulkhead")
        both = np.vstack([box, box if cut.box is None else cut.box])
        cut.box = np.array([both.min(axis=0), both.max(axis=0)])
        own_surface = self.cutter.surface_of(plate)
        pieces = self.cutter.cut(
            outline, self.cutter.surface_of(panel) if own_surface is None else own_surface
        )
        if pieces is None:
            raise entity.error("it is curved, and its edges do not lie on a surface that can be cut here")
        if not pieces:
            return entity.skip(_ELSEWHERE)
        plating = self._plating(plate, entity)
        cut.plates += [(entity, as_complex(piece), plating) for piece in pieces]

    def _plating(self, plate: Element, entity: Entity) -> Plating:
        thickness = self.units.value(child(plate, "PlateMaterial"), "Thickness")
        steel = self.catalogue.steel(self.catalogue.referred(plate, "PlateMaterial"))
        try:
            return check_plating(Plating(thickness, steel))
        except InputError as error:
            raise entity.error(error.cause) from None

    def _stiffener(self, stiffener: Element, cut: PanelCut) -> None:
        entity = self._entity(stiffener)
        trace_line = stiffener.find("TraceLine")
        trace = np.empty((0, 3)) if trace_line is None else curve_points(trace_line, self.units)
        if len(trace) < 2:
            return self._lose(entity, "it has no trace line, so its place is not known")
        if np.ptp(trace[:, 0]) <= SAME_STATION:
            cut.frame_stations.append(float(trace[0, 0]))
            return entity.skip(_TRANSVERSE)
        toes, legs = crossings(trace, self.x)
        if not len(toes):
            return entity.skip(_ELSEWHERE)
        steps = np.diff(trace, axis=0)
        lengths = np.linalg.norm(steps, axis=1)
        toes = toes[np.abs(steps[legs, 0]) >= _LENGTHWISE * lengths[legs]]
        if not len(toes):
            return entity.skip(_TRANSVERSE)
        profile = self.catalogue.profile(stiffener, float(lengths.sum()))
        if profile is None:
            return self._lose(entity, "its profile is not a flat bar, tee, angle or bulb flat")
        steel = self.catalogue.steel(self.catalogue.referred(stiffener, "MaterialRef"))
        ends = [stiffener.find(f"EndCutEnd{n}") for n in (1, 2)]
        sniped = all(end is not None and end.get("sniped") in ("true", "1") for end in ends)
        web = self._web(stiffener)
        cut.bars += [
            Bar(entity, cut.name, toe, web, Stiffening(profile, steel, sniped)) for toe in as_complex(toes)
        ]

    def _web(self, stiffener: Element) -> Point:
        """Between the two nearest places that give it, for a twisted stiffener."""
        given = stiffener.findall("Inclination") or [child(stiffener, "Inclination")]
        webs = np.array([direction(inclination, "WebDirection") for inclination in given])
        if len(given) > 1 and all(inclination.find("Position") is not None for inclination in given):
            xs = np.array([self.units.point(inclination, "Position")[0] for inclination in given])
            order = np.argsort(xs)
            webs = np.array([[np.interp(self.x, xs[order], part) for part in webs[order].T]])
        if np.hypot(*webs[0, 1:]) < 1e-6:
            raise fault(stiffener, "runs fore and aft, and so does its web")
        return complex(*webs[0, 1:])

    def _hole(self, hole: Element, cut: PanelCut) -> None:
        entity = self._entity(hole)
        if not cut.plates:
            return entity.skip("its panel is not cut")
        outline = self.catalogue.hole_outline(hole)
        if outline is None or len(outline) < 3:
            return self._lose(entity, "its shape is not known, so the plating is taken as whole")
        ends, _ = crossings(closed(outline), self.x)
        if not len(ends):
            return entity.skip(_ELSEWHERE)
        cut.holes += [(entity, complex(*start), complex(*end)) for start, end in straight_cut(ends)]
