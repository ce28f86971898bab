"""The members of one side of a section, grouped and ordered as the thickness-measurement forms have them."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np
import shapely

from hullstrength.section.gauging.form_names import Words, form_name
from hullstrength.section.gauging.members import BILGE_TOP, WIDEST_PLATE, Inventory
from hullstrength.section.gauging.readings import Side
from hullstrength.section.lines import Line
from hullstrength.section.members import Points, as_points
from hullstrength.section.moulded import moulded_lines
from hullstrength.section.spaces import spaces_under_deck
from hullstrength.section.strength_deck import is_flat

Rows = list[int]  # of the inventory's members

_NEARLY_SQUARE = math.cos(math.radians(10))  # plating within this of level is bottom, and of upright is side
# A strake round the gunwale is the sheer strake if less of it is level than the first share, and the stringer
# plate if more than the second.
_GUNWALE_SHARES = (0.2, 0.7)
# Of the depth or of the half breadth: what tells inner plating apart, where its name does not.
_TALL, _WIDE, _ON_BOTTOM, _DOUBLE_BOTTOM, _NEAR_SIDE = 0.3, 0.3, 0.06, 0.25, 0.7
_SLOPE = 0.2  # inner plating within this of level or of upright counts as such
_TANKS = {"hopper side": "hopper", "side topside": "topside"}  # the side shell within each
# These name several members that are not one stretch of plating.
_SEPARATE = frozenset(["girder", "stringer", "bulkhead"])


class Regions:
    """Each region runs from the centreline outward, or from the bottom up."""

    def __init__(self, inventory: Inventory, side: Side) -> None:
        self.members, self._section = inventory.members, inventory.section
        self._panel_lines = inventory.lines
        self._plating = inventory.layout.plates
        self._lines = moulded_lines(inventory.layout, self._section.ship)
        own = [
            n for n, member in enumerate(self.members) if member.side in (side, "centre") and member.pieces
        ]
        self._plates = [row for row in own if self.members[row].is_plate]
        self._bars = [row for row in own if not self.members[row].is_plate]

    @cached_property
    def shell(self) -> Rows:
        """The strakes from the keel to the sheer strake."""
        wall = float(self._plating.thickness.max())
        sea = spaces_under_deck(self._plating, self._lines, wall)[0]
        shapely.prepare(sea)

        def is_shell(row: int) -> bool:
            """It has the sea on one face. A bilge keel has it on both."""
            start, end = np.array(self.members[row].pieces).T
            points = start + np.outer([0.1, 0.5, 0.9], end - start)
            across = 2j * wall * (end - start) / np.abs(end - start)
            one, other = (
                shapely.contains(sea, as_points((points + off).ravel())) for off in (across, -across)
            )
            return bool(np.mean(one != other) > 0.25)

        return sorted(filter(is_shell, self._plates), key=self._girth)

    @cached_property
    def envelopes(self) -> list[tuple[Rows, Rows]]:
        """The deck from the stringer plate inboard, and the shell from the sheer strake down.

        There are two such pairs where a strake round the gunwale may be either.
        """
        shell = self.shell[::-1]
        deck = sorted(
            set(filter(self._is_on_deck, self._plates)) - set(shell), key=self._offset, reverse=True
        )
        if not shell or not (level := self._level_share(shell[0])):
            return [(deck, shell)]
        if self.members[shell[0]].width > WIDEST_PLATE:
            return [([shell[0], *deck], shell)]
        as_sheer = [(deck, shell)] if level < _GUNWALE_SHARES[1] else []
        return as_sheer + ([([shell[0], *deck], shell[1:])] if level > _GUNWALE_SHARES[0] else [])

    def reaches_centreline(self, row: int) -> bool:
        offsets = [point.real - self._lines.centre for piece in self.members[row].pieces for point in piece]
        return min(offsets) < self._lines.slack and max(offsets) > -self._lines.slack

    def find(self, place: Words, number: int | None, *, longitudinals: bool) -> list[Rows]:
        """The plates or the longitudinals that a name may mean, the likeliest first."""
        if number is None and (found := self._of_envelope(" ".join(sorted(place)), longitudinals)):
            return [rows for rows in found if rows]
        panels = {
            index
            for index, name in enumerate(map(form_name, self._section.panel_names))
            if (name.place, name.place_number) == (place, number) and place
        }
        rows = [
            r
            for r in (self._bars if longitudinals else self._plates)
            if not panels or self.members[r].panel in panels
        ]
        shaped = [row for row in rows if number is None and place in self._inner_kinds.get(row, ())]
        # A panel may run on round a knuckle, as from the inner side down the hopper.
        is_bent = (
            len({self._inner_kinds.get(row) for row in self._plates if self.members[row].panel in panels}) > 1
        )
        choices = [shaped, rows] if is_bent else [rows if panels else shaped]
        return [self.in_order(choice) for choice in choices if choice]

    def in_order(self, rows: Iterable[int]) -> Rows:
        """Along the greater extent of the members."""
        places = {row: complex(self._offset(row), self.members[row].middle.imag) for row in rows}
        points = np.array(list(places.values()))
        if len(points) and np.ptp(points.imag) > np.ptp(points.real):
            return sorted(places, key=lambda row: (round(places[row].imag), places[row].real))
        return sorted(places, key=lambda row: (round(places[row].real), places[row].imag))

    def are_separate(self, place: Words, rows: Sequence[int]) -> bool:
        return bool(place & _SEPARATE) and len({self.members[row].panel for row in rows}) > 1

    def _of_envelope(self, place: str, longitudinals: bool) -> list[Rows]:
        if place == "deck":
            deck = max((deck for deck, _ in self.envelopes), key=len)
            if longitudinals:
                return [[bar for bar in self.in_order(self._bars_on(deck)) if self._facing(bar) != {"side"}]]
            return [deck[::-1]]
        if place not in ("bottom", "bilge", "side", "sheer", *_TANKS):
            return []
        rows = sorted(self._bars_on(self.shell), key=self._girth) if longitudinals else self.shell
        bottom, bilge, side = (
            [row for row in rows if kind in self._facing(row)] for kind in ("bottom", "bilge", "side")
        )
        # Where the sheer strake ends within a wide strake of the file is not known.
        top = [row for row in self.shell[-1:] if self.members[row].width <= WIDEST_PLATE]
        sheer = self._bars_on(top) if longitudinals else side[-1:]
        if tank := _TANKS.get(place):
            (sloping, *_) = self.find(frozenset([tank]), None, longitudinals=False) or [[]]
            heights = [point.imag for row in sloping for piece in self.members[row].pieces for point in piece]
            low, high = (
                (min(heights, default=np.inf), np.inf)
                if tank == "topside"
                else (-np.inf, max(heights, default=-np.inf))
            )
            return [[row for row in side if low < self.members[row].middle.imag < high]]
        return {
            "bottom": [bottom, list(dict.fromkeys(bottom + bilge))],
            "bilge": [bilge],
            "side": [side, [row for row in side if row not in sheer], list(dict.fromkeys(bilge + side))],
            "sheer": [sorted(sheer, key=self._girth)],
        }[place]

    def _bars_on(self, plates: Sequence[int]) -> Rows:
        strakes = [self.members[row] for row in plates]
        return [
            row
            for row in self._bars
            if any(
                s.panel == (bar := self.members[row]).panel and s.start <= bar.start <= s.end for s in strakes
            )
        ]

    def _facing(self, row: int) -> set[str]:
        """Which parts of the envelope a strake, or the plating under a longitudinal, belongs to."""
        member, kinds = self.members[row], set()
        for start, end in member.pieces:
            along = (end - start) / abs(end - start) * (1 if member.is_plate else 1j)
            is_low = start.imag < self._lines.keel + BILGE_TOP * self._lines.depth
            if abs(along.real) > _NEARLY_SQUARE:
                kinds.add("bottom" if is_low else "deck")
            else:
                kinds.add("bilge" if is_low and abs(along.imag) < _NEARLY_SQUARE else "side")
        return kinds

    @cached_property
    def _inner_kinds(self) -> dict[int, frozenset[Words]]:
        """What each member inside the hull may be called, by the shape and place of its plating."""
        envelope = {self.members[row].panel for deck, shell in self.envelopes for row in (*deck, *shell)}
        kinds: dict[int, frozenset[Words]] = {}
        for panel, rows in groupby(sorted(self._plates + self._bars, key=self._panel), self._panel):
            members = {row: self.members[row] for row in rows}
            for start, end, points in () if panel in envelope else _straight_runs(self._panel_lines[panel]):
                own = frozenset(frozenset(kind.split()) for kind in self._kinds(points))
                for row, member in members.items():
                    if min(member.end, end) - max(member.start, start) >= min(
                        member.width / 2, (end - start) / 2
                    ):
                        kinds[row] = kinds.get(row, frozenset()) | own
        return kinds

    def _panel(self, row: int) -> int:
        return self.members[row].panel

    def _kinds(self, points: Points) -> list[str]:
        lines = self._lines
        y, z = np.abs(points.real - lines.centre), points.imag - lines.keel
        half, depth, over_deck = lines.breadth / 2, lines.depth, lines.over_deck(points)
        if over_deck.min() > -lines.slack:
            return ["coaming"]
        if np.ptp(y) < _SLOPE * np.ptp(z):
            where = "centre" if y.max() < lines.slack else "side"
            if np.ptp(z) > _TALL * depth:
                return ["inner side"] if y.min() > _NEAR_SIDE * half else ["bulkhead", f"{where} bulkhead"]
            if z.min() < _ON_BOTTOM * depth:
                return ["girder", "bottom girder", f"{where} girder", f"bottom {where} girder"]
            return ["girder", "deck girder"] if over_deck.max() > -lines.slack else []
        if np.ptp(z) < _SLOPE * np.ptp(points.real):
            if np.ptp(points.real) > _WIDE * half:
                return ["inner bottom"] if z.max() < _DOUBLE_BOTTOM * depth else []
            return ["stringer", "side stringer"] if y.min() > _NEAR_SIDE * half else []
        if y.max() < _NEAR_SIDE * half:
            return []
        return ["hopper"] if z.mean() < depth / 2 else ["topside"]

    def _is_on_deck(self, row: int) -> bool:
        start, end = np.array(self.members[row].pieces).T
        return bool(
            (
                is_flat(start, end) & (np.abs(self._lines.over_deck((start + end) / 2)) <= self._lines.slack)
            ).any()
        )

    def _level_share(self, row: int) -> float:
        """Of a strake's width, in the upper half of the hull."""
        start, end = np.array(self.members[row].pieces).T
        is_level = is_flat(start, end) & (start.imag > self._lines.keel + self._lines.depth / 2)
        return float(np.average(is_level, weights=np.abs(end - start)))

    def _offset(self, row: int) -> float:
        return abs(self.members[row].middle.real - self._lines.centre)

    def _girth(self, row: int) -> float:
        """The angle from the keel, seen from the deck's centre."""
        return cmath.phase(complex(self._lines.deck - self.members[row].middle.imag, self._offset(row)))


def _straight_runs(line: Line) -> Iterator[tuple[float, float, Points]]:
    """Each stretch that is all level, all upright or all sloping: where it starts and ends, and its points."""

    def slant(stops: tuple[float, float]) -> tuple[bool, bool]:
        along = line.point_at(stops[1]) - line.point_at(stops[0])
        return abs(along.imag) < _SLOPE * abs(along.real), abs(along.real) < _SLOPE * abs(along.imag)

    for _, chords in groupby(pairwise(line.distances), slant):
        stops = sorted({stop for chord in chords for stop in chord})
        yield stops[0], stops[-1], np.array([line.point_at(stop) for stop in stops])
