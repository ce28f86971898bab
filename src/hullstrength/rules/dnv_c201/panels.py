"""What is checked: panels as arrays, one row each, and the choices that the standard leaves open."""

from dataclasses import dataclass, fields, replace
from enum import IntEnum
from typing import Self

import numpy as np

from hullstrength.arrays import Array, Columns, Indices, Mask
from hullstrength.errors import InputError
from hullstrength.section.profiles import Shape

BOX = max(Shape) + 1  # a shape that only this standard knows: two webs under one flange
MATERIAL_FACTOR = 1.15


class Side(IntEnum):
    """Where the pressure acts."""

    PLATE = 0
    STIFFENER = 1
    EITHER = 2


@dataclass(frozen=True, eq=False)
class Bars(Columns):
    """Stiffeners or girders. A row without one has shape 0."""

    shape: Indices
    hw: Array  # clear of the flange
    tw: Array
    b: Array
    tf: Array
    sniped: Mask
    rolled: Mask
    tripping_length: Array  # infinite where there are no brackets
    widest: Array  # cap on the effective width; infinite for none
    cut_out: Array  # height lost from the web at the supports

    @classmethod
    def none(cls, count: int) -> Self:
        zero, no, unlimited = np.zeros(count), np.zeros(count, dtype=bool), np.full(count, np.inf)
        return cls(np.zeros(count, dtype=np.intp), zero, zero, zero, zero, no, no, unlimited, unlimited, zero)

    @property
    def webs_thickness(self) -> Array:
        return np.where(self.shape == BOX, 2 * self.tw, self.tw)

    @property
    def Aw(self) -> Array:
        return self.hw * self.webs_thickness

    @property
    def Af(self) -> Array:
        return self.b * self.tf

    @property
    def ef(self) -> Array:
        return np.where(self.shape == Shape.ANGLE.value, (self.b - self.tw) / 2, 0.0)


@dataclass(frozen=True, eq=False)
class Loads(Columns):
    """Design values. On an outstand, sx1 is at the supported edge."""

    sx1: Array
    sx2: Array
    sy1: Array
    sy2: Array
    tau: Array
    p: Array
    # From the user's own analysis of the girder under the pressure; NaN to work them out.
    girder_moment: Array
    girder_field_moment: Array
    girder_shear: Array

    def times(self, factor: Array) -> Self:
        return replace(self, **{field.name: getattr(self, field.name) * factor for field in fields(self)})


@dataclass(frozen=True, eq=False)
class Details(Columns):
    """Chapter 9's web stiffeners and brackets. NaN where there are none."""

    web_stiffener: Bars
    is_transverse: Mask
    web_stiffener_spacing: Array
    web_stiffener_length: Array
    bracket_thickness: Array
    bracket_sizes: Array  # (rows, 3): d0, d1, d2


@dataclass(frozen=True, eq=False)
class Panels(Columns):
    """The x direction runs along the span `l`, as the stiffeners do."""

    l: Array
    s: Array
    t: Array
    fy: Array  # the lower of plate and stiffener
    local_fy: Array  # the stiffener's own, for its slenderness limits
    E: Array
    gamma: Array
    free_edge: Mask
    held: Mask  # a hard corner: checked for yield and pressure only
    side: Indices
    tension_field: Mask
    LG: Array  # NaN where it is not needed
    Lp: Array
    method_2: Mask
    loads: Loads
    stiffener: Bars
    girder: Bars
    details: Details

    @property
    def fd(self) -> Array:
        return self.fy / self.gamma


@dataclass(frozen=True)
class Options:
    """optimise_z: False takes z* = 0 for continuous members.
    plate_restraint: False takes beta = 1 for tripping.
    reduce_for_shear: thins a web that carries over half its shear resistance, as section 7.8 asks.
    usage_factor: the allowable usage factor of working stress design, by chapter 2.
    """

    optimise_z: bool = True
    plate_restraint: bool = True
    reduce_for_shear: bool = False
    usage_factor: float | None = None

    def __post_init__(self) -> None:
        if self.usage_factor is not None and not 0.1 <= self.usage_factor <= 1:
            raise InputError(f"the usage factor must be from 0.1 to 1, not {self.usage_factor:g}")

    @property
    def allowable(self) -> float:
        return 1.0 if self.usage_factor is None else MATERIAL_FACTOR * self.usage_factor


def no_details(count: int) -> Details:
    blank = np.full(count, np.nan)
    return Details(
        Bars.none(count), np.zeros(count, dtype=bool), blank, blank, blank, np.full((count, 3), np.nan)
    )
