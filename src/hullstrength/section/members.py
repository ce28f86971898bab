"""The steel of a whole section as arrays, in mm and MPa. Points are complex numbers, y + iz."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from hullstrength.arrays import Array, Columns, Indices, Mask
from hullstrength.findings import Finding
from hullstrength.section.lines import in_unit, place

Points = NDArray[np.complex128]
Geometries = NDArray[Any]


class ResidualForm(IntEnum):
    RATIO = 0
    ETA = 1
    WELD = 2


@dataclass(frozen=True, eq=False)
class Members(Columns):
    """What plates and stiffeners have in common."""

    panel: Indices  # row of Section.panels
    part: Indices  # row of the panel's strakes or stiffeners
    yield_stress: Array
    youngs_modulus: Array
    density: Array  # kg/m3
    haz_ratio: Array  # yield stress beside a weld over that elsewhere; 1 for steel
    haz_width: Array  # how far that zone reaches from the weld
    efficiency: Array  # the share of the hull's strain that the member takes up
    span: Array
    corrosion: Array
    loss: Array
    effective: Mask  # carries longitudinal stress

    @property
    def carries_load(self) -> Mask:
        """Longitudinal stress, or shear alone."""
        return self.effective


@dataclass(frozen=True, eq=False)
class Plates(Members):
    """Straight pieces of plating, each of one thickness and steel."""

    start: Points
    end: Points
    thickness: Array
    transverse: Mask
    corrugated: Mask  # carries shear, though it is not effective. False where the file switches it off
    opening: Mask  # not there at this section, though the plating is whole forward and aft of it
    residual_form: Indices
    residual_value: Array

    @property
    def length(self) -> Array:
        return np.abs(self.end - self.start)

    @property
    def direction(self) -> Points:
        return np.asarray((self.end - self.start) / self.length, dtype=complex)

    @property
    def area(self) -> Array:
        return self.length * self.thickness

    @property
    def carries_load(self) -> Mask:
        return self.effective | self.corrugated


@dataclass(frozen=True, eq=False)
class Longitudinals(Members):
    """One row per stiffener."""

    toe: Points  # on the plate's mid-thickness line
    normal: Points  # unit vector along the web
    shape: Indices
    web_height: Array
    web_thickness: Array
    flange_width: Array
    flange_thickness: Array
    sniped: Mask

    @property
    def area(self) -> Array:
        return self.web_height * self.web_thickness + self.flange_width * self.flange_thickness


@dataclass(frozen=True, eq=False)
class Layout:
    """Both halves of a section."""

    plates: Plates
    stiffeners: Longitudinals
    panel_names: tuple[str, ...]
    findings: tuple[Finding, ...]
    strength_deck: float | None = None  # its z at side, where the section names one
    length_unit: str = "mm"  # of the user's file

    def place(self, point: complex) -> str:
        return place(point, self.length_unit)

    def in_unit(self, length: float) -> str:
        return in_unit(length, self.length_unit)

    @property
    def corrugated_panels(self) -> list[str]:
        return self.names_of(self.plates.panel[self.plates.corrugated])

    def names_of(self, panels: Iterable[int] | Indices) -> list[str]:
        """Each name once, in the order given."""
        return list(dict.fromkeys(self.panel_names[panel] for panel in panels))


def as_points(points: Points) -> Geometries:
    return np.asarray(shapely.points(points.real, points.imag), dtype=object)


def as_segments(start: Points, end: Points) -> Geometries:
    ends = np.stack([start, end], axis=-1)
    return np.asarray(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)), dtype=object)


def extent(points: Points) -> float:
    """The larger of breadth and depth."""
    return float(max(np.ptp(points.real), np.ptp(points.imag)))
