"""The gauging map: for each item of a survey, the members of the section that it stands for."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from hullstrength.section.gauging.form_names import GIRDERS, form_name
from hullstrength.section.gauging.members import Inventory, Member
from hullstrength.section.gauging.naming import (
    Found,
    Named,
    find_by_letter,
    find_in_regions,
    find_on_panel,
    find_strakes,
)
from hullstrength.section.gauging.readings import Item, Part, Reading, Side
from hullstrength.section.gauging.regions import Regions

SIDES: tuple[Side, Side] = ("port", "starboard")
ITEM_COLUMNS = ("name", "label", "surveyed_part")
SKIP = "skip"  # in place of a member
_MOST_ROWS_OF_A_PLATE = 2  # at one frame. A label on more rows is rather the number of a kind of member.


@dataclass(frozen=True, kw_only=True)
class Target:
    """Members, given as a row of a gauging table gives them. With no `side`, it holds for both."""

    member: str = ""
    strake: str = ""
    stiffener: str = ""
    part: Part | None = None
    side: Side | None = None
    y: float | None = None
    z: float | None = None

    def given_to(self, reading: Reading) -> Reading:
        return replace(
            reading,
            member=self.member,
            strake=self.strake,
            stiffener=self.stiffener,
            part=self.part or (None if self.strake else reading.part),
            side=self.side or reading.side,
            y=self.y,
            z=self.z,
        )


@dataclass(frozen=True)
class Placing:
    """Where an item goes, and why. With no targets it matches nothing, or the user has left it out."""

    targets: tuple[Target, ...]
    reason: str
    is_assumed: bool = False
    is_skipped: bool = False


GaugingMap = Mapping[Item, Placing]


def map_rows(placings: GaugingMap) -> Iterator[dict[str, str | float | None]]:
    for item, placing in placings.items():
        for target in placing.targets or [Target(member=SKIP if placing.is_skipped else "")]:
            yield dict(zip(ITEM_COLUMNS, item, strict=True)) | {
                "side": target.side,
                "member": target.member,
                "strake": target.strake,
                "stiffener": target.stiffener,
                "part": target.part,
                "y_mm": target.y,
                "z_mm": target.z,
                "reason": placing.reason,
            }


def gauging_map(inventory: Inventory, readings: Sequence[Reading], given: GaugingMap) -> dict[Item, Placing]:
    """For the readings that have no position. What the user has `given` prevails."""
    by_item: dict[Item, list[Reading]] = defaultdict(list)
    for reading in readings:
        if not reading.has_position:
            by_item[reading.item].append(reading)
    items = [_named(item, own) for item, own in by_item.items()]
    placed = _Mapper(inventory).place([named for named in items if not _is_skipped(given, named)])
    return {item: given.get(item) or placed[item] for item in by_item}


def _has_flange(reading: Reading) -> bool:
    meaning = form_name(reading.member)
    return bool(reading.stiffener or meaning.is_longitudinal or meaning.place & GIRDERS)


def _is_skipped(given: GaugingMap, named: Named) -> bool:
    return named.item in given and given[named.item].is_skipped


def _named(item: Item, readings: Sequence[Reading]) -> Named:
    rows = Counter((reading.station, reading.side) for reading in readings)
    return Named(
        item,
        form_name(readings[0].member, readings[0].part),
        samples=list({(r.as_built, r.voluntary_addition): r for r in readings}.values()),
        has_own_label=bool(item.label)
        and not readings[0].is_on_tm1
        and max(rows.values()) <= _MOST_ROWS_OF_A_PLATE,
    )


class _Mapper:
    def __init__(self, inventory: Inventory) -> None:
        self.inventory, self.members = inventory, inventory.members

    @cached_property
    def regions(self) -> dict[Side, Regions]:
        return {side: Regions(self.inventory, side) for side in SIDES}

    def place(self, items: Sequence[Named]) -> dict[Item, Placing]:
        placed: dict[Item, Placing] = {}
        by_form, by_panel = list[Named](), defaultdict[tuple[str, bool], list[Named]](list)
        for named in items:
            first = named.samples[0]
            panel = self.inventory.panel_named(first.member)
            if first.shares_cell and not _has_flange(first):
                cause = "two figures in one cell are a web and a flange, but the row names no stiffener"
                placed[named.item] = Placing((), cause)
                continue
            if panel is None and first.member and not (first.strake or first.stiffener):
                by_form.append(named)
                continue
            own = Target(member=panel or first.member, strake=first.strake, stiffener=first.stiffener)
            placed[named.item] = Placing((replace(own, part=first.part),), "the panel's name")
            if panel and named.has_own_label and not (first.strake or first.stiffener):
                is_bar = first.part in ("web", "flange")
                meaning = replace(named.meaning, is_longitudinal=is_bar, part=first.part, side=None)
                by_panel[panel, is_bar].append(replace(named, meaning=meaning))
        found: dict[Named, dict[Side, Found]] = defaultdict(dict)
        for side in SIDES if by_form or by_panel else ():
            for named, own_found in self._on_side(side, by_form, by_panel):
                found[named][side] = own_found
        for named, sides in found.items():
            if named.item not in placed or len(sides) == len(SIDES):
                placed[named.item] = self._placing(named, sides)
        return placed

    def _on_side(
        self, side: Side, by_form: Sequence[Named], by_panel: Mapping[tuple[str, bool], Sequence[Named]]
    ) -> Iterator[tuple[Named, Found]]:
        regions = self.regions[side]
        own = [named for named in by_form if named.meaning.side in (None, side)]
        counted = [named for named in own if named.meaning.counted_from]
        lettered = [
            n for n in own if n.meaning.letter and n.samples[0].is_on_tm1 and not n.meaning.counted_from
        ]
        strakes = dict(find_strakes(regions, counted)) if counted else {}
        yield from strakes.items()
        yield from ((named, find_by_letter(regions, named, strakes)) for named in lettered)
        placed = {*counted, *lettered}
        yield from find_in_regions(regions, [named for named in own if named not in placed])
        for (panel, is_bar), items in by_panel.items():
            rows = [
                row
                for row, member in enumerate(self.members)
                if (member.name, member.is_plate) == (panel, not is_bar) and member.side in (side, "centre")
            ]
            yield from find_on_panel(regions, items, rows).items()

    def _placing(self, named: Named, sides: Mapping[Side, Found]) -> Placing:
        targets = {side: list(self._targets(named, found.rows, side)) for side, found in sides.items()}
        reasons = [found.reason for found in sorted(sides.values(), key=lambda found: bool(found.rows))]
        if targets.get("port") == targets.get("starboard"):
            both = targets["port"]
        else:
            both = [replace(target, side=side) for side, own in targets.items() for target in own]
        return Placing(tuple(both), reasons[0], any(found.is_assumed for found in sides.values()))

    def _targets(self, named: Named, rows: Sequence[int], side: Side) -> Iterator[Target]:
        """Each run of numbers on a panel is one target. Where two panels have one name, positions stand in."""
        chosen = sorted((self.members[row] for row in rows), key=lambda member: (member.panel, member.number))
        for _, run in groupby(enumerate(chosen), key=lambda pair: (pair[1].panel, pair[1].number - pair[0])):
            members = [member for _, member in run]
            first, part = members[0], named.part_of(members[0]) or named.parts[0]
            namesakes = [m for m in self.members if _are_namesakes(m, first) and m.side in (side, "centre")]
            if len({member.panel for member in namesakes}) > 1:
                places = (member.middle for member in members)
                yield from (
                    Target(member=first.name, part=part, y=round(p.real), z=round(p.imag)) for p in places
                )
                continue
            numbers = str(first.number)
            if len(members) > 1:
                numbers = "all" if len(members) == len(namesakes) else f"{numbers} to {members[-1].number}"
            strake, stiffener = (numbers, "") if first.is_plate else ("", numbers)
            yield Target(member=first.name, strake=strake, stiffener=stiffener, part=part)


def _are_namesakes(one: Member, other: Member) -> bool:
    return (one.name, one.is_plate) == (other.name, other.is_plate)
