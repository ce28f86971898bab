"""Finding the members that a reading belongs to."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import shapely

from hullstrength.errors import suggestion
from hullstrength.section.gauging.gauging_map import SIDES, GaugingMap
from hullstrength.section.gauging.members import Inventory
from hullstrength.section.gauging.readings import SAME_THICKNESS, Part, Reading
from hullstrength.section.lines import Point, place
from hullstrength.section.members import extent

# How far from its member a position may lie: in thicknesses, or as a share of the section's size.
_REACH_THICKNESSES, _REACH_SHARE = 5.0, 0.005
_FAR = 1e7  # mm
_NUMBERS = re.compile(r"(\d{1,6})(?:\s*(?:-|\u2013|to|\.\.)\s*(\d{1,6}))?")


class Precision(IntEnum):
    """How closely a reading names its member. The closer one prevails."""

    PANEL = 0
    NUMBER = 1
    POSITION = 2


@dataclass(frozen=True, slots=True)
class Match:
    member: int
    part: Part
    reading: Reading
    precision: Precision
    distance: float = 0.0  # along the panel's line, of a position on plating


class NoMatchError(Exception):
    """Its text says why."""


class Matcher:
    def __init__(self, inventory: Inventory, placings: GaugingMap) -> None:
        self.inventory, self.members, self.placings = inventory, inventory.members, placings
        self.shapes = np.array([member.shape for member in self.members], dtype=object)
        self.names = np.array([member.name for member in self.members], dtype=object)
        self.sides = np.array([member.side for member in self.members])
        self.numbers = np.array([member.number for member in self.members])
        self.is_plate = np.array([member.is_plate for member in self.members])
        self.thickness = np.array([next(iter(member.thicknesses.values())) for member in self.members])
        self.present = np.array([bool(member.pieces) for member in self.members])
        self.size = extent(np.array([point for m in self.members for piece in m.pieces for point in piece]))
        self._known: dict[Hashable, list[Match] | str] = {}  # by all that decides a match; or else the cause

    def matches(self, reading: Reading) -> list[Match]:
        """Raises NoMatchError."""
        r = reading
        address = (r.item, r.side, r.y, r.z, r.as_built, r.voluntary_addition)
        if address not in self._known:
            try:
                self._known[address] = self._through_the_map(reading)
            except NoMatchError as error:
                self._known[address] = str(error)
        if isinstance(known := self._known[address], str):
            raise NoMatchError(known)
        return [Match(m.member, m.part, reading, m.precision, m.distance) for m in known]

    def _through_the_map(self, reading: Reading) -> list[Match]:
        if reading.has_position:
            return self._as_given(reading)
        placing = self.placings[reading.item]
        sides = (None, reading.side) if reading.side in SIDES else (None, *SIDES)
        targets = [target for target in placing.targets if target.side in sides]
        if not targets:
            raise NoMatchError(
                f"it has no member on the {reading.side} side" if placing.targets else placing.reason
            )
        found = (match for target in targets for match in self._as_given(target.given_to(reading)))
        return list({match.member: match for match in found}.values())

    def _as_given(self, reading: Reading) -> list[Match]:
        rows = self._on_the_panel(reading)
        if not reading.has_position:
            return self._by_name(reading, rows)
        found: dict[int, Match] = {}
        for side, y in self._across(reading):
            own = rows[np.isin(self.sides[rows], (side, "centre"))] if side else rows
            if own.size:
                found |= {match.member: match for match in self._by_position(reading, own, y)}
        if not found:
            raise NoMatchError(f"'{reading.member}' has nothing on that side")
        return list(found.values())

    def _on_the_panel(self, reading: Reading) -> np.ndarray:
        """Beside a position, a name that is no panel's is only a label."""
        if name := self.inventory.panel_named(reading.member):
            return np.flatnonzero((self.names == name) & self.present)
        if reading.has_position:
            return np.flatnonzero(self.present)
        if not reading.member:
            raise NoMatchError("it names no member and gives no position")
        hint = suggestion(reading.member, self.inventory.section.panel_names)
        raise NoMatchError(f"no panel has that name. {hint.removesuffix('.')}")

    def _by_name(self, reading: Reading, rows: np.ndarray) -> list[Match]:
        part = _part(reading) or "plate"
        noun, typed = ("strake", reading.strake) if part == "plate" else ("stiffener", reading.stiffener)
        rows = rows[self.is_plate[rows] == (part == "plate")]
        if reading.side in ("port", "starboard"):
            rows = rows[np.isin(self.sides[rows], (reading.side, "centre"))]
        if not rows.size:
            raise NoMatchError(f"the panel has no {noun}{' on that side' if reading.side else ''}")
        precision = Precision.PANEL
        if numbers := _NUMBERS.fullmatch(typed):
            first, last, precision = int(numbers[1]), int(numbers[2] or numbers[1]), Precision.NUMBER
            chosen = rows[(self.numbers[rows] >= first) & (self.numbers[rows] <= last)]
            if not chosen.size or first < 1 or last > self.numbers[rows].max():
                low, high = self.numbers[rows].min(), self.numbers[rows].max()
                raise NoMatchError(f"the panel's {noun}s are numbered {low} to {high}, along its line")
            rows = chosen
        elif part != "plate" and typed.casefold() not in ("", "all"):
            raise NoMatchError(f"give the {noun}'s number along the panel's line, or its position")
        rows = self._of_one_thickness(reading, rows, part, noun)
        return [Match(int(row), part, reading, precision) for row in rows]

    def _of_one_thickness(self, reading: Reading, rows: np.ndarray, part: Part, noun: str) -> np.ndarray:
        """One thickness cannot stand for members that were built differently."""
        built = self._built(rows, part)
        if not built.any():
            raise NoMatchError("a flat bar has no flange")
        if np.ptp(built) > SAME_THICKNESS and reading.as_built is not None:
            alike = np.array([reading.agrees_with(thickness) for thickness in built])
            rows, built = (rows[alike], built[alike]) if alike.any() else (rows, built)
        if np.ptp(built) > SAME_THICKNESS:
            listed = ", ".join(f"{thickness:g}" for thickness in np.unique(built)[:8])
            raise NoMatchError(
                f"the {noun}s were built {listed} mm thick: give the {noun}'s number, its position or as_built_mm"
            )
        return rows

    def _built(self, rows: np.ndarray, part: Part) -> np.ndarray:
        return np.array([self.members[row].thicknesses.get(part, 0.0) for row in rows])

    def _across(self, reading: Reading) -> list[tuple[str | None, float | None]]:
        """The sides that a position stands for, each with its y. Beside a side, y is from the centreline."""
        if reading.y is None:
            sides = (reading.side,) if reading.side in ("port", "starboard") else ("port", "starboard")
            return [(side, None) for side in sides]
        if reading.side == "port" and reading.y < 0:
            raise NoMatchError("y is positive to port, so a port reading cannot have a negative y")
        if reading.side == "both" or reading.y == 0:
            return [("port", abs(reading.y)), ("starboard", -abs(reading.y))]
        return [(None, -abs(reading.y) if reading.side == "starboard" else reading.y)]

    def _by_position(self, reading: Reading, rows: np.ndarray, y: float | None) -> list[Match]:
        probe = _probe(y, reading.z)
        gaps = shapely.distance(self.shapes[rows], probe)
        part = _part(reading) or self._likely_part(reading, rows, gaps)
        wanted = self.is_plate[rows] == (part == "plate")
        noun = "plating" if part == "plate" else "stiffener"
        if not wanted.any():
            raise NoMatchError(f"there is no {noun} there")
        rows, gaps = rows[wanted], gaps[wanted]
        nearest = rows[gaps.argmin()]
        if gaps.min() > max(_REACH_THICKNESSES * self.thickness[nearest], _REACH_SHARE * self.size):
            raise NoMatchError(
                f"the nearest {noun}, of '{self.names[nearest]}', is {reading.length(gaps.min())} away"
            )
        near = gaps <= gaps.min() + self.thickness[nearest] / 2
        rows = rows[near]
        if reading.as_built is not None:
            alike = np.array([reading.agrees_with(thickness) for thickness in self._built(rows, part)])
            rows = rows[alike] if alike.any() else rows
        if len(rows) > 1 and self.inventory.twin.get(int(rows[0])) != rows[-1]:
            listed = " and ".join(dict.fromkeys(self._called(row, reading) for row in rows[:4]))
            raise NoMatchError(f"it could be on {listed}: name the member, or move the position")
        if not self._built(rows, part).all():
            raise NoMatchError("a flat bar has no flange")
        return [
            Match(int(row), part, reading, Precision.POSITION, self._distance(int(row), probe, reading))
            for row in rows
        ]

    def _likely_part(self, reading: Reading, rows: np.ndarray, gaps: np.ndarray) -> Part:
        """Plating, unless the position is clearly out on a stiffener."""
        to_plating = gaps[self.is_plate[rows]].min(initial=np.inf)
        to_stiffener = gaps[~self.is_plate[rows]].min(initial=np.inf)
        thickness = self.thickness[rows[gaps.argmin()]]
        is_point = reading.y is not None and reading.z is not None
        return "web" if is_point and to_plating > 3 * thickness and to_stiffener < thickness else "plate"

    def _distance(self, row: int, probe: shapely.Geometry, reading: Reading) -> float:
        member = self.members[row]
        if not member.is_plate:
            return member.start
        crossing = shapely.intersection(self.shapes[row], probe)
        if crossing.length or shapely.get_num_geometries(crossing) > 1:
            raise NoMatchError(
                f"it meets {self._called(row, reading)} in more than one place: give both y and z"
            )
        point: Point = complex(*shapely.get_coordinates(shapely.shortest_line(self.shapes[row], probe))[0])
        return self.inventory.distance_along(member, point)

    def _called(self, row: int, reading: Reading) -> str:
        member = self.members[row]
        if member.is_plate:
            return member.called
        return f"the stiffener of '{member.name}' at {place(member.middle, reading.position_unit)}"


def _part(reading: Reading) -> Part | None:
    return reading.part or ("web" if reading.stiffener else None)


def _probe(y: float | None, z: float | None) -> shapely.Geometry:
    if y is not None and z is not None:
        return shapely.Point(y, z)
    if y is not None:
        return shapely.LineString([(y, -_FAR), (y, _FAR)])
    return shapely.LineString([(-_FAR, z or 0.0), (_FAR, z or 0.0)])
