"""Applying the user's choices to the planned elements."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.elements.division import home
from hullstrength.elements.scantlings import Kind
from hullstrength.elements.shares import Draft
from hullstrength.errors import InputError
from hullstrength.section.lines import Point, place
from hullstrength.section.members import Layout, as_segments
from hullstrength.section.model import Section

# In plate thicknesses: how far from the plating a point may lie and still pick an element.
_PICKING_DISTANCE = 5


class Overridden(NamedTuple):
    drafts: list[Draft]  # the elements that carry load
    own_curve: list[int]  # for each, the row of `section.elements` with its curve, or -1
    area_left_out: float  # by `kind: ineffective`, weighted by efficiency


def apply_overrides(
    drafts: list[Draft], layout: Layout, section: Section, damage: BaseGeometry | None
) -> Overridden:
    own_curve = [-1] * len(drafts)
    removed = set()
    picker = _Picker(drafts, layout, section, damage) if section.elements else None
    for index, override in enumerate(section.elements):
        assert picker is not None
        for row in picker.pick(index):
            draft = drafts[row]
            if override.curve is not None:
                own_curve[row] = index
            elif override.kind == "ineffective":
                removed.add(row)
            elif override.kind == "hard-corner":
                draft.kind, draft.place = Kind.HARD_CORNER, None
            elif draft.stiffener < 0:
                draft.kind = Kind.PLATE
            elif override.at is not None:
                cause = "an element with a stiffener cannot be a plate: mark the stiffener `sniped` instead"
                raise InputError(cause, key=("elements", index, "kind"))

    effective = [row for row, draft in enumerate(drafts) if _keep_effective(draft, layout)]
    kept = [row for row in effective if row not in removed]
    if not kept:
        raise InputError("no effective steel is left", key=("panels",))
    left_out = sum(_area(drafts[row], layout) for row in effective if row in removed)
    return Overridden([drafts[row] for row in kept], [own_curve[row] for row in kept], left_out)


def _area(draft: Draft, layout: Layout) -> float:
    plates, bars, bar = layout.plates, layout.stiffeners, draft.stiffener
    plating = sum(p.length * plates.thickness[p.plate] * plates.efficiency[p.plate] for p in draft.pieces)
    return float(plating + (bars.area[bar] * bars.efficiency[bar] if bar >= 0 else 0.0))


def _keep_effective(draft: Draft, layout: Layout) -> bool:
    """Strip the element of steel that carries no load, and say whether any is left."""
    draft.pieces = [piece for piece in draft.pieces if layout.plates.effective[piece.plate]]
    if draft.stiffener >= 0 and not layout.stiffeners.effective[draft.stiffener]:
        draft.stiffener = -1
        draft.kind = Kind.HARD_CORNER if draft.kind is Kind.HARD_CORNER else Kind.PLATE
    return bool(draft.pieces) or draft.stiffener >= 0


class _Picker:
    def __init__(
        self, drafts: list[Draft], layout: Layout, section: Section, damage: BaseGeometry | None
    ) -> None:
        self.section = section
        self.damage = damage
        self.names = np.array([layout.panel_names[home(draft, layout)[0]] for draft in drafts], dtype=object)
        rows = [(n, *piece) for n, draft in enumerate(drafts) for piece in draft.pieces or draft.field_pieces]
        self.element, plate, start, end = (np.array(column) for column in zip(*rows, strict=True))
        self.thickness = layout.plates.thickness[plate]
        self.segments = as_segments(start, end)

    def pick(self, index: int) -> list[int]:
        override = self.section.elements[index]
        if override.at is None:
            return [int(row) for row in np.flatnonzero(self.names == override.panel)]
        point = complex(*override.at) * self.section.millimetres
        points = {point, -point.conjugate()} if self.section.symmetric else {point}
        return [row for point in points for row in self._at(point, index)]

    def _at(self, point: Point, index: int) -> list[int]:
        """The nearest element; on a joint or a boundary, all that meet there."""
        target = shapely.Point(point.real, point.imag)
        if self.damage is not None and self.damage.intersects(target):
            return []
        gap = shapely.distance(self.segments, target)
        nearest = gap.argmin()
        if gap[nearest] > _PICKING_DISTANCE * self.thickness[nearest]:
            if self.damage is not None:
                return []  # on a part that was cut loose; the intact section has been checked
            where = place(point, self.section.length_unit)
            cause = f"no element is at {where}: the nearest plating is {gap[nearest]:.4g} mm away"
            raise InputError(cause, key=("elements", index, "at"))
        return sorted(set(self.element[gap <= gap[nearest] + self.thickness.max()].tolist()))
