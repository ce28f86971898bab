"""The utilisation of each strake and stiffener, and what governs it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.arrays import Array, Indices
from hullstrength.section.gauging.members import Inventory, Member
from hullstrength.section.members import Longitudinals, Points, as_points, as_segments
from hullstrength.section.model import Section

_NEAR_THE_ENDS = np.array([0.02, 0.98])  # a piece of plating may span the centreline, and so two members


class Usage(NamedTuple):
    """One check's utilisations, at points on plating or on the webs of stiffeners."""

    check: str
    points: Points
    utilisation: Array
    of_stiffeners: bool
    under_load: bool = True  # and not of the member's sizes alone


def usage_of_plating(check: str, start: Points, end: Points, utilisation: Array) -> Usage:
    points = start[:, None] + (end - start)[:, None] * _NEAR_THE_ENDS
    return Usage(check, points.ravel(), np.repeat(utilisation, len(_NEAR_THE_ENDS)), of_stiffeners=False)


def usage_of_stiffeners(check: str, bars: Longitudinals, utilisation: Array) -> Usage:
    return Usage(check, bars.toe + bars.normal * bars.web_height / 2, utilisation, of_stiffeners=True)


@dataclass(frozen=True, kw_only=True)
class MemberCheck:
    """A strake or a stiffener, numbered along its panel's line as in a table of gaugings."""

    panel: str
    kind: str  # `strake` or `stiffener`
    number: int
    side: str
    size: str  # as built
    y_m: float
    z_m: float
    utilisation: float | None  # infinite with no capacity, and None for a member that carries no load
    governed_by: str
    lines_m: tuple[tuple[complex, complex], ...] = field(repr=False)  # the ends of its pieces, as y + iz

    @property
    def name(self) -> str:
        return f"{self.panel}, {self.kind} {self.number}, {self.side}"


def member_checks(as_built: Section, usages: Sequence[Usage]) -> tuple[MemberCheck, ...]:
    members = Inventory(as_built).members
    worst, governing = np.full(len(members), -np.inf), np.full(len(members), -1)
    is_loaded = np.zeros(len(members), dtype=bool)
    for of_stiffeners in (False, True):
        own = [
            n for n, usage in enumerate(usages) if usage.of_stiffeners == of_stiffeners and len(usage.points)
        ]
        if not own:
            continue
        member = _nearest(members, np.concatenate([usages[n].points for n in own]), of_stiffeners)
        values = np.concatenate([usages[n].utilisation for n in own])
        check = np.repeat(own, [len(usages[n].points) for n in own])
        is_loaded[member[np.array([usage.under_load for usage in usages])[check]]] = True
        # The last to be written wins: the highest, and of equals the first check.
        order = np.lexsort((-check, np.round(values, 9)))
        worst[member[order]], governing[member[order]] = values[order], check[order]
    governing[~is_loaded] = -1
    return tuple(
        _member_check(as_built, member, value, usages[check].check if check >= 0 else None)
        for member, value, check in zip(members, worst.tolist(), governing.tolist(), strict=True)
    )


def _nearest(members: list[Member], points: Points, of_stiffeners: bool) -> Indices:
    pieces = [
        (number, piece)
        for number, member in enumerate(members)
        if member.is_plate != of_stiffeners
        for piece in member.pieces
    ]
    start, end = np.array([piece for _, piece in pieces]).T
    distinct, inverse = np.unique(points, return_inverse=True)
    found = shapely.STRtree(as_segments(start, end)).nearest(as_points(distinct))
    return np.asarray(np.array([number for number, _ in pieces])[found][inverse])


def _member_check(section: Section, member: Member, utilisation: float, check: str | None) -> MemberCheck:
    middle = member.middle / 1000
    if member.is_plate:
        if not (member.effective or member.corrugated):  # though it may share a field with plating that is
            check = None
        size = f"{member.thicknesses['plate']:g} mm"
    else:
        size = section.panels[member.panel].stiffeners[member.row].profile_name
    return MemberCheck(
        panel=member.name,
        kind="strake" if member.is_plate else "stiffener",
        number=member.number,
        side=member.side,
        size=size,
        y_m=round(middle.real, 3) + 0.0,
        z_m=round(middle.imag, 3) + 0.0,
        utilisation=None if check is None else utilisation,
        governed_by=check or "carries no load",
        lines_m=tuple((start / 1000, end / 1000) for start, end in member.pieces),
    )
