"""An OCX model as geometry, read once for all stations. Points are (x, y, z) in mm."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar
from xml.etree.ElementTree import Element

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.errors import InputError
from hullstrength.io.exchange.ocx.catalogue import Catalogue
from hullstrength.io.exchange.ocx.curves import across, curve_loops, curve_points, unknown_curve
from hullstrength.io.exchange.ocx.cutting import plane_of, projection
from hullstrength.io.exchange.ocx.file import MAX_HELD_ELEMENTS, read_structure
from hullstrength.io.exchange.ocx.holes import hole_loops
from hullstrength.io.exchange.ocx.profiles import Scantling, profile_height, read_scantling
from hullstrength.io.exchange.ocx.units import Units, child, direction
from hullstrength.io.exchange.parts import PlateScantlings

MAX_PARTS = 1_000_000
MAX_UNREAD = 50_000
MAX_POINTS = 20_000_000
SAME_STATION = 50.0  # mm
BUTT = 150.0  # mm: a gap that is no longer than this along the ship is a butt
_MOST_LOOPS = 500
_GROUPS = ("Panel", "ComposedOf", "StiffenedBy")
_CUTS = ("CutBy", "PlateCutBy")
_NOT_MEMBERS = (
    "Description", "UnboundedGeometry", "OuterContour", "PhysicalProperties", "MassProperties", "PointOnSurface",
    "ExternalGeometryRef", "ApplicationRef", "Seam",
)  # fmt: skip
_Value = TypeVar("_Value")


@dataclass(eq=False)
class OcxPart:
    """One that has `skip` is the same at every station. `unread` says that the user must be told of it."""

    kind: str
    name: str
    line: int | None
    role: str
    skip: str | None = None
    unread: bool = False
    x_range: tuple[float, float] = (-np.inf, np.inf)


@dataclass(eq=False)
class OcxPlate:
    part: OcxPart
    loops: list[Array]  # its outer ones
    box: Array  # the lowest and the highest x, y and z
    normal: Array
    is_flat: bool
    area: float
    plating: PlateScantlings | InputError  # a fault matters only where the plate is cut
    surface: Element | None
    offset: float
    # The aft and forward end of each corrugated stretch that it is part of. Set once all is read.
    corrugations: list[tuple[float, float]] = field(default_factory=list)

    def is_corrugated_at(self, x: float) -> bool:
        return any(aft <= x <= fore for aft, fore in self.corrugations)

    @cached_property
    def mean_normal(self) -> Array:
        """By the area within its outline. The plane that best fits a plate from sheer to sheer may face any way."""
        loop = max(self.loops, key=lambda loop: np.ptp(loop, axis=0).sum())
        area = np.cross(loop[:-1] - loop[0], loop[1:] - loop[0]).sum(axis=0)
        return np.asarray(area / max(float(np.linalg.norm(area)), 1.0))


@dataclass(eq=False)
class Hole:
    """It goes through all the plates of its panel, or through `plate` alone."""

    part: OcxPart
    loops: list[Array] | InputError
    plate: OcxPlate | None

    @property
    def drawn(self) -> list[Array]:
        """Its loops, or none if they could not be read."""
        return [] if isinstance(self.loops, InputError) else self.loops

    @cached_property
    def box(self) -> Array:
        return box_of(self.drawn)


@dataclass(frozen=True)
class Inclinations:
    """A row for each place that gives the directions. A flange that is not given is zero."""

    x: Array
    webs: Array
    flanges: Array


@dataclass(eq=False)
class OcxStiffener:
    part: OcxPart
    trace: Array
    height: float
    scantling: Scantling | InputError | None
    inclinations: Inclinations | InputError
    offset: float


@dataclass(eq=False)
class OcxPanel:
    name: str
    role: str
    tight: bool
    plates: list[OcxPlate] = field(default_factory=list)
    holes: list[Hole] = field(default_factory=list)
    stiffeners: list[OcxStiffener] = field(default_factory=list)

    @cached_property
    def box(self) -> Array:
        return box_of([plate.box for plate in self.plates])

    @cached_property
    def drawn_holes(self) -> list[Hole]:
        return [hole for hole in self.holes if hole.drawn]

    @cached_property
    def runs_across(self) -> bool:
        """As a frame does, or a transverse bulkhead that slopes or is corrugated."""
        if not self.plates or any(plate.corrugations for plate in self.plates):
            return False
        weights = [plate.area + 1e-9 for plate in self.plates]
        facing = np.average([abs(plate.mean_normal[0]) for plate in self.plates], weights=weights)
        length, *others = self.box[1] - self.box[0]
        return bool(facing > 0.75 or (facing > 0.4 and length < min(others)))

    @cached_property
    def lengthwise(self) -> list[OcxPlate]:
        if self.runs_across or self.role.startswith("BRACKET"):
            return []
        return [plate for plate in self.plates if plate.box[1, 0] - plate.box[0, 0] > SAME_STATION]


def box_of(points: list[Array]) -> Array:
    together = np.vstack(points)
    return np.array([together.min(axis=0), together.max(axis=0)])


def boxes_meet(one: Array, other: Array, along: float = SAME_STATION) -> Mask:
    """Either may be a row of boxes. `along` is the gap that is allowed along the ship."""
    gaps = np.maximum(one[..., 0, :] - other[..., 1, :], other[..., 0, :] - one[..., 1, :])
    return np.asarray((gaps <= (along, SAME_STATION, SAME_STATION)).all(axis=-1))


def value_of(stored: _Value | InputError) -> _Value:
    if isinstance(stored, InputError):
        raise stored
    return stored


def _or_fault(read: Callable[[], _Value]) -> _Value | InputError:
    try:
        return read()
    except InputError as error:
        return InputError(error.cause, line=error.line)  # without the traceback, which would hold the XML


class OcxGeometry:
    def __init__(self, path: Path) -> None:
        self.catalogue = Catalogue(path)
        self.units = self.catalogue.units
        self.parts: list[OcxPart] = []
        self.panels: list[OcxPanel] = []
        self._points = self._held = self._unread_count = 0
        for element in read_structure(path):
            tight = element.get("tightness", "NonTight").lower() not in ("nontight", "undefined")
            self.panels.append(OcxPanel(_name(element), element.get("functionType", "").upper(), tight))
            self._read(element, element, self._surface(element))
            if not (self.panels[-1].plates or self.panels[-1].stiffeners or self.panels[-1].holes):
                self.panels.pop()
            if len(self.parts) > MAX_PARTS or self._points > MAX_POINTS or self._held > MAX_HELD_ELEMENTS:
                raise InputError(
                    f"the model exceeds the limit of {MAX_PARTS:,} parts, {MAX_POINTS:,} points on its curves or "
                    f"{MAX_HELD_ELEMENTS:,} XML elements in its surfaces"
                )

    def _read(self, element: Element, top: Element, surface: Element | None) -> None:
        """`top` is the panel, or else a member that belongs to none."""
        if element.tag in _GROUPS:
            for member in (member for member in element if member.tag not in _NOT_MEMBERS):
                self._read(member, top, surface)
            if element is top and top.find(".//Plate") is None and top.find("OuterContour") is not None:
                self._unread(self._part(top), "it has no plates, so its thickness is not known", top)
        elif element.tag in _CUTS:
            self._holes(element, None)
        elif element.tag == "Plate":
            self._plate(element, top, surface)
        elif element.tag in ("Stiffener", "EdgeReinforcement"):
            self._stiffener(element)
        elif element.tag in ("Bracket", "Pillar"):
            part = self._part(element)
            part.skip = "brackets and pillars carry no hull-girder load"
            if element.tag == "Pillar" and self._is_fore_and_aft(element):
                self._unread(part, "it runs fore and aft on no plating, which a section cannot hold", element)
        else:
            self._unread(self._part(element), "the reader does not know this kind of member", element)

    def _part(self, element: Element) -> OcxPart:
        role = element.get("functionType", "").upper()
        self.parts.append(OcxPart(element.tag, _name(element), int(element.get("line", 0)) or None, role))
        return self.parts[-1]

    def _unread(self, part: OcxPart, reason: str, element: Element) -> None:
        """Whatever points it has tell which stations it may reach."""
        part.skip, part.unread = reason, True
        self._unread_count += 1
        if self._unread_count > MAX_UNREAD:
            cause = f"more parts than the limit of {MAX_UNREAD:,} cannot be read, such as this <{part.kind}>"
            raise InputError(f"{cause}: {reason}", line=part.line)
        given = [
            each for each in element.iter() if "coordinates" in each.attrib and "Gravity" not in each.tag
        ]
        points = _or_fault(lambda: self.units.points(given))
        if not isinstance(points, InputError) and len(points) > 2 - (element.tag == "Pillar"):
            part.x_range = points[:, 0].min() - SAME_STATION, points[:, 0].max() + SAME_STATION

    def _is_fore_and_aft(self, pillar: Element) -> bool:
        traces = [curve_points(line, self.units) for line in pillar.findall("TraceLine")]
        return any(len(trace) > 1 and np.ptp(trace, axis=0).argmax() == 0 for trace in traces)

    def _surface(self, holder: Element) -> Element | None:
        surface = self.catalogue.surface_of(holder)
        if surface is not None:
            self._held += sum(1 for _ in child(holder, "UnboundedGeometry").iter())
        return surface

    def _plate(self, element: Element, top: Element, surface: Element | None) -> None:
        part, panel = self._part(element), self.panels[-1]
        contours = element.findall("OuterContour")
        if not contours and len(top.findall(".//Plate")) == 1:
            contours = top.findall("OuterContour")
        if tag := next(filter(None, map(unknown_curve, contours)), None):
            return self._unread(part, f"its contour holds a <{tag}>, which the reader does not know", element)
        loops = [loop for contour in contours for loop in curve_loops(contour, self.units) if len(loop) > 3]
        if not loops:
            return self._unread(part, "it has no outer contour, so its place is not known", Element(""))
        if len(loops) > _MOST_LOOPS:
            raise InputError(f"a plate has more loops than the limit of {_MOST_LOOPS}", line=part.line)
        self._points += sum(map(len, loops))
        normal, is_flat = plane_of(np.vstack(loops))
        shapes = [projection(loop, *across(normal)) for loop in loops]
        inner = [
            any(
                other.area > own.area > 0 and other.intersection(own).area > 0.9 * own.area
                for other in shapes
            )
            for own in shapes
        ]
        own_surface = self._surface(element)
        plate = OcxPlate(
            part=part,
            loops=[loop for loop, within in zip(loops, inner, strict=True) if not within],
            box=box_of(loops),
            normal=normal,
            is_flat=is_flat,
            area=sum(shape.area for shape, within in zip(shapes, inner, strict=True) if not within),
            plating=_or_fault(lambda: self.catalogue.plating(element)),
            surface=surface if own_surface is None else own_surface,
            offset=self._offset(element),
        )
        panel.plates.append(plate)
        for loop in (loop for loop, within in zip(loops, inner, strict=True) if within):
            self.parts.append(OcxPart("loop in OuterContour", part.name, part.line, ""))
            panel.holes.append(Hole(self.parts[-1], [loop], plate))
        self._holes(element.findall("InnerContour"), plate)
        for cuts in (each for each in element if each.tag in _CUTS):
            self._holes(cuts, plate)

    def _holes(self, elements: Element | list[Element], plate: OcxPlate | None) -> None:
        for element in (element for element in elements if element.tag != "Description"):
            self._hole(element, plate)

    def _hole(self, element: Element, plate: OcxPlate | None) -> None:
        loops = _or_fault(lambda: hole_loops(element, self.catalogue))
        self._points += 0 if isinstance(loops, InputError) else sum(map(len, loops))
        self.panels[-1].holes.append(Hole(self._part(element), loops, plate))

    def _stiffener(self, element: Element) -> None:
        part, line = self._part(element), element.find("TraceLine")
        if line is not None and (tag := unknown_curve(line)):
            return self._unread(part, f"its trace holds a <{tag}>, which the reader does not know", line)
        trace = np.empty((0, 3)) if line is None else curve_points(line, self.units)
        if len(trace) < 2:
            return self._unread(part, "it has no trace line, so its place is not known", Element(""))
        self._points += len(trace)
        length = float(np.linalg.norm(np.diff(trace, axis=0), axis=1).sum())
        part.x_range = float(trace[:, 0].min()), float(trace[:, 0].max())
        is_across = part.x_range[1] - part.x_range[0] <= SAME_STATION
        stiffener = OcxStiffener(
            part=part,
            trace=trace,
            height=profile_height(element, self.catalogue),
            scantling=None
            if is_across
            else _or_fault(lambda: read_scantling(element, length, self.catalogue)),
            inclinations=_or_fault(lambda: _inclinations(element, self.units)),
            offset=self._offset(element),
        )
        self.panels[-1].stiffeners.append(stiffener)
        for cuts in element.findall("CutBy/*"):
            reason = "it is a hole in a stiffener, which is taken as whole"
            self._unread(self._part(cuts), reason, cuts)
            loops = _or_fault(partial(hole_loops, cuts, self.catalogue))
            box = box_of([trace] if isinstance(loops, InputError) or not loops else loops)
            self.parts[-1].x_range = box[0, 0], box[1, 0]

    def _offset(self, element: Element) -> float:
        return self.units.optional(element, "Offset") or 0.0


def _name(element: Element) -> str:
    return element.get("name") or element.get("id") or ""


def _inclinations(stiffener: Element, units: Units) -> Inclinations:
    given = stiffener.findall("Inclination") or [child(stiffener, "Inclination")]
    if not all(each.find("Position") is not None for each in given):
        given = given[:1]
    x = np.array([units.point(each, "Position")[0] for each in given] if len(given) > 1 else [0.0])
    flanges = [_or_fault(partial(direction, each, "FlangeDirection")) for each in given]
    order = np.argsort(x)
    return Inclinations(
        x[order],
        np.array([direction(each, "WebDirection") for each in given])[order],
        np.array([np.zeros(3) if isinstance(flange, InputError) else flange for flange in flanges])[order],
    )
