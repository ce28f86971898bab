"""Finding the members that a form's names mean, on one side of the ship. It never chooses between two."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from hullstrength.errors import first_few, suggestion
from hullstrength.section.gauging.counting import Fits, fitting_directions, possible_strakes
from hullstrength.section.gauging.form_names import CountedFrom, End, FormName, Words
from hullstrength.section.gauging.members import WIDEST_PLATE, Member
from hullstrength.section.gauging.readings import Item, Part, Reading
from hullstrength.section.gauging.regions import Regions, Rows

_NUMBERED = re.compile(r"\D{0,12}(\d{1,4})\W*(?:[wfps]\W*)?", re.IGNORECASE)
_LONGEST_LETTERS = 2  # a longer label is a name, which says nothing of an order
_ENDS: dict[End | None, slice] = {
    "bottom": slice(1), "top": slice(-1, None), "remainder": slice(1, -1), None: slice(None),
}  # fmt: skip
# The strake at the far end of a count, where the form may list it.
_FAR_END = {CountedFrom.STRINGER: CountedFrom.CENTRE, CountedFrom.SHEER: CountedFrom.KEEL}


@dataclass(frozen=True, eq=False)
class Named:
    """An item, what its name means, and one reading for each thickness as built that it is given."""

    item: Item
    meaning: FormName
    samples: Sequence[Reading]
    has_own_label: bool  # it does not stand on many rows of one section, as a kind of member does

    @property
    def parts(self) -> list[Part]:
        """Those that it may be, the likelier first."""
        if not self.meaning.is_longitudinal:
            return ["plate"]
        return [self.meaning.part] if self.meaning.part else ["web", "flange"]

    def part_of(self, member: Member) -> Part | None:
        """The part of the member that has this item's thickness as built."""
        built = {part: member.thicknesses[part] for part in self.parts if part in member.thicknesses}
        return next((part for part in built if any(r.agrees_with(built[part]) for r in self.samples)), None)


@dataclass(frozen=True)
class Found:
    """The members, or with none the cause."""

    rows: Sequence[int]
    reason: str
    is_assumed: bool = False  # the count might as well run from the other end


def find_strakes(regions: Regions, items: Sequence[Named]) -> Iterator[tuple[Named, Found]]:
    """Those that forms TM1 and TM2 count from the stringer plate, the sheer strake or the keel."""
    for must_fit in (True, False):  # a wrong thickness as built is reported later, if the count alone will do
        counts = [_StrakeCount(regions, items, deck, shell, must_fit) for deck, shell in regions.envelopes]
        best = max(count.rank for count in counts)
        choices = {
            named: sorted(
                {row for count in counts if count.rank == best for row in count.rows.get(named, ())}
            )
            for named in items
        }
        for named, rows in choices.items():
            if len(rows) == 1:
                yield named, Found(rows, f"counted from the {named.meaning.counted_from}")
        if must_fit:
            yield from (
                (named, _ambiguous(regions, rows)) for named, rows in choices.items() if len(rows) > 1
            )
            items = [named for named, rows in choices.items() if not rows]
        else:
            cause = "the section's strakes do not fit the form's count and thicknesses as built"
            yield from ((named, Found((), cause)) for named, rows in choices.items() if len(rows) != 1)
        if not items:
            return


class _StrakeCount:
    """The strakes that each item may be, for one way of parting the deck from the shell."""

    def __init__(
        self, regions: Regions, items: Sequence[Named], deck: Rows, shell: Rows, must_fit: bool
    ) -> None:
        self.rows: dict[Named, Rows] = {}
        has_centre = bool(deck) and regions.reaches_centreline(deck[-1])
        chains = {
            CountedFrom.STRINGER: deck,
            CountedFrom.CENTRE: deck[-1:] if has_centre else [],
            CountedFrom.SHEER: shell,
            CountedFrom.KEEL: shell[::-1],
        }
        closed = 0
        for start, chain in chains.items():
            numbered: dict[int, list[Named]] = defaultdict(list)
            for named in items:
                if named.meaning.counted_from is start:
                    numbered[named.meaning.place_number or 0].append(named)
            if not numbered:
                continue
            members = [regions.members[row] for row in chain]
            fits = _fits(numbered, members) if must_fit else lambda number, place: True
            widths = [member.width for member in members]
            # A form that lists the far end too is likely to list every strake between.
            has_far_end = any(named.meaning.counted_from is _FAR_END.get(start) for named in items)
            places = possible_strakes(widths, numbered, fits, max(numbered) + 2) if has_far_end else {}
            closed += bool(places)
            for number, own in (places or possible_strakes(widths, numbered, fits)).items():
                self.rows |= {named: [chain[place] for place in own] for named in numbered[number]}
        # With no other evidence, the deck ends where the section file starts another panel.
        is_at_seam = len({regions.members[rows[0]].panel for rows in (deck, shell) if rows}) > 1
        self.rank = len(self.rows), closed, is_at_seam


def find_in_regions(regions: Regions, items: Sequence[Named]) -> Iterator[tuple[Named, Found]]:
    """Those that form TM3 names by a part of the hull, and mostly by a number in it."""
    groups: dict[tuple[Words, int | None, bool, End | None], list[tuple[Named, int | None]]] = defaultdict(
        list
    )
    find = cache(regions.find)  # a long survey repeats a few names
    for named in items:
        meaning = named.meaning
        own_number = meaning.number if meaning.is_longitudinal else meaning.place_number
        number = _number_in(named.item.label) if own_number is None and named.has_own_label else own_number
        place_number = meaning.place_number if meaning.is_longitudinal else None
        # Plating's number is that of a panel, as in "stringer 2", if there is such a panel.
        if not meaning.is_longitudinal and find(meaning.place, number, longitudinals=False):
            place_number = number
            number = _number_in(named.item.label) if own_number is not None and named.has_own_label else None
        groups[meaning.place, place_number, meaning.is_longitudinal, meaning.end].append((named, number))
    for (place, place_number, is_longitudinal, end), own in groups.items():
        found = find(place, place_number, longitudinals=is_longitudinal)
        if not found:
            yield from ((named, _unknown(regions, named)) for named, _ in own)
            continue
        found = [rows[_ENDS[end]] or rows for rows in found]
        found += [[row for row in rows if regions.members[row].side != "centre"] for rows in found]
        counted = _by_order(regions, place, own, found)
        for named, number in own:
            is_single = number is not None or named.has_own_label or bool(named.meaning.letter)
            yield named, counted.get(named) or _by_thickness(regions, named, found[0], is_single=is_single)


def find_by_letter(regions: Regions, named: Named, strakes: Mapping[Named, Found]) -> Found:
    """Form TM1 may name a strake by the letter that it has on form TM2."""
    meaning = named.meaning
    rows = {
        row
        for other, found in strakes.items()
        if other.item.label.casefold() == meaning.letter
        for row in found.rows
    }
    if meaning.place:
        region = next(iter(regions.find(meaning.place, None, longitudinals=False)), [])
        rows = rows.intersection(region) or set(region)
    if not rows:
        return Found((), "no strake of the survey's sections has that letter")
    return _by_thickness(regions, named, sorted(rows), is_single=True)


def find_on_panel(regions: Regions, items: Sequence[Named], rows: Sequence[int]) -> dict[Named, Found]:
    """Labelled items under a panel's own name are placed if they list all its members, with their thicknesses."""
    labelled = [
        (named, _number_in(named.item.label))
        for named in items
        if named.has_own_label and named.samples[0].as_built
    ]
    return _by_order(regions, frozenset(), labelled, [regions.in_order(rows)], only_whole=True)


def _by_order(
    regions: Regions,
    place: Words,
    items: Sequence[tuple[Named, int | None]],
    choices: Sequence[Rows],
    *,
    only_whole: bool = False,
) -> dict[Named, Found]:
    """Empty unless every item has a member."""
    numbered = _in_sequence(items)
    whole = [rows for rows in choices if len(rows) == len(numbered) > 1]
    rows = (whole or choices)[0]
    members = [regions.members[row] for row in rows]
    if not numbered or any(member.width > WIDEST_PLATE for member in members):
        return {}
    if whole:
        places = {number: place for place, number in enumerate(sorted(numbered))}
    elif only_whole or min(numbered) < 0 or regions.are_separate(place, rows):
        return {}
    else:
        # One on the centreline has the number 0.
        first = 0 if members[0].side == "centre" and members[-1].side != "centre" else 1
        places = {number: number - first for number in numbered}
        if not all(0 <= place < len(rows) for place in places.values()) or _may_run_on(
            regions, place, places, rows
        ):
            return {}
    ways = fitting_directions(places, len(rows), _fits(numbered, members))
    if not ways:
        return {}
    is_in_files_order = len({member.panel for member in members}) > 1 or members[0].start <= members[-1].start
    reason = "its order, from the centreline outward or from the bottom up"
    if ways[0] != places:
        reason = "its order, from the side inward or from the top down, as its thickness shows"
    return {
        named: Found([rows[place]], reason, is_assumed=len(ways) > 1 and not is_in_files_order)
        for number, place in ways[0].items()
        for named in numbered[number]
    }


def _in_sequence(items: Sequence[tuple[Named, int | None]]) -> dict[int, list[Named]]:
    """By their numbers. Letters keep the form's order, or that of the alphabet, and get numbers below zero."""
    numbered: dict[int, list[Named]] = defaultdict(list)
    for named, number in items:
        if number is not None:
            numbered[number].append(named)
    if numbered:
        return numbered
    lettered: dict[str, list[Named]] = defaultdict(list)
    for named, _ in items:
        if named.has_own_label and len(named.item.label) <= _LONGEST_LETTERS:
            lettered[named.item.label].append(named)
    letters = sorted(lettered) if list(lettered) == sorted(lettered, reverse=True) else list(lettered)
    return {place - len(letters): lettered[letter] for place, letter in enumerate(letters)}


def _may_run_on(regions: Regions, place: Words, numbers: dict[int, int], rows: Rows) -> bool:
    """The numbers of the side's longitudinals often run on from those of the bottom."""
    if place != {"side"} or regions.members[rows[0]].is_plate:
        return False
    below = regions.find(frozenset(["bottom"]), None, longitudinals=True)
    return bool(below) and min(numbers) > len(below[0])


def _by_thickness(regions: Regions, named: Named, rows: Rows, *, is_single: bool) -> Found:
    """An item with no name of its own stands for all the members that were built so."""
    alike = [row for row in rows if named.part_of(regions.members[row])] or rows
    built = {regions.members[row].thicknesses.get(named.parts[0]) for row in alike}
    if built == {None}:
        return Found((), "a flat bar has no flange")
    if len(alike) > 1 and (is_single or len(built) > 1 or regions.are_separate(named.meaning.place, alike)):
        return _ambiguous(regions, alike)
    return Found(alike, "its name" if len(alike) == len(rows) else "its name and its thickness as built")


def _fits(numbered: dict[int, list[Named]], members: Sequence[Member]) -> Fits:
    return lambda number, place: all(named.part_of(members[place]) for named in numbered[number])


def _number_in(label: str) -> int | None:
    found = _NUMBERED.fullmatch(label)
    return int(found[1]) if found else None


def _ambiguous(regions: Regions, rows: Sequence[int]) -> Found:
    return Found((), f"it could be {first_few((regions.members[row].called for row in rows), 3, ' or ')}")


def _unknown(regions: Regions, named: Named) -> Found:
    names = dict.fromkeys(member.name for member in regions.members)
    hint = suggestion(named.samples[0].member, names).removesuffix(".")
    return Found((), f"no panel and no part of the hull has that name. {hint}")
