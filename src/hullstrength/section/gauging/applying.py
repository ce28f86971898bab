"""A section and its readings, to the section as gauged."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from hullstrength.errors import InputError, first_few
from hullstrength.findings import gravest_first
from hullstrength.section.gauging.averaging import measured_members
from hullstrength.section.gauging.doubts import (
    doubts,
    impossible_findings,
    largest_loss,
    map_findings,
    unmatched_findings,
)
from hullstrength.section.gauging.frames import frame_findings
from hullstrength.section.gauging.gauged import GaugedMember, GaugedSection, Gaugings
from hullstrength.section.gauging.gauging_map import GaugingMap, gauging_map
from hullstrength.section.gauging.matching import Match, Matcher, NoMatchError
from hullstrength.section.gauging.members import Inventory
from hullstrength.section.gauging.readings import Reading, UnmatchedReading
from hullstrength.section.gauging.rewriting import thinned
from hullstrength.section.model import Section

_TOO_CLOSE = 0.02  # of the section's size: positions that all lie within this of the origin are not in mm
_TOO_THIN = 0.1  # of the thickness as built: readings that are all below this are not in mm


def gauged_section(
    section: Section, survey: Sequence[Reading], table: Gaugings, frames: Collection[str], given: GaugingMap
) -> GaugedSection:
    """Each member takes its thinnest over the `frames`, or over all if none is given.

    `table` brings the file's name, checksum and findings, and `given` is the user's own gauging map.
    """
    inventory = Inventory(section)
    readings, left_out = _of_frames(survey, frames, table.file)
    placings = gauging_map(inventory, readings, given)
    matcher = Matcher(inventory, placings)
    _refuse_positions_in_metres(readings, matcher.size, table.file)
    matches: list[Match] = []
    causes: dict[Reading, str] = {}
    unplaced: list[Reading] = []
    for reading in readings:
        try:
            matches += matcher.matches(reading)
        except NoMatchError as error:
            if reading.has_position or not placings[reading.item].is_skipped:
                causes[reading] = str(error)
            unplaced.append(reading)
    matches, of_other_plates = _without_other_plates(inventory, matches)
    past_limit = tuple(reading for reading in (*unplaced, *of_other_plates) if reading.is_past_own_limit)
    if not matches and not past_limit and not any(reading.as_built for reading in causes):
        first, cause = next(iter(causes.items()), (readings[0], "the gauging map skips it"))
        cause = f"no reading matches a member of '{section.name}'. The first ({first.description}): {cause}"
        raise _error(cause, table.file, first)
    _refuse_wrong_limits(inventory, matches, table.file)
    _refuse_readings_in_another_unit(inventory, matches, table.file)
    usable = _without_impossible(inventory, matches)
    members = measured_members(inventory, usable)
    _refuse_vanished_stiffeners(members, table.file)

    of_sections = (match.reading for match in usable if not match.reading.plate_position)
    used_frames = tuple(dict.fromkeys(reading.frame for reading in of_sections if reading.frame))
    found = [
        *unmatched_findings(causes, len(readings)),
        *impossible_findings(inventory, matches),
        *map_findings(placings, given, {reading.item for reading in survey}),
        *doubts(inventory, usable, members),
        *frame_findings(left_out, of_other_plates),
    ]
    gaugings = replace(
        table,
        findings=gravest_first([*table.findings, *(each.within(Path(table.file).name) for each in found)]),
        frames=used_frames,
        other_frames=tuple(dict.fromkeys(reading.frame for reading in left_out)),
        inventory=inventory,
        members=tuple(members),
        unmatched=tuple(
            UnmatchedReading(r.line, r.description, r.thicknesses, cause, r.sheet, r.frame)
            for r, cause in causes.items()
        ),
        unplaced=past_limit,
        placings=placings,
    )
    return thinned(gaugings)


def _of_frames(
    survey: Sequence[Reading], frames: Collection[str], file: str
) -> tuple[list[Reading], list[Reading]]:
    """The readings of these frames and of no frame; and the others."""
    known = dict.fromkeys(reading.frame for reading in survey if reading.frame)
    if unknown := [frame for frame in frames if frame not in known]:
        hint = f"It has frames {first_few(known, 30)}" if known else "It names no frame"
        raise InputError(f"the survey has no readings at frame {unknown[0]}. {hint}", file)
    wanted = {"", *(frames or known)}
    return [r for r in survey if r.frame in wanted], [r for r in survey if r.frame not in wanted]


def _without_other_plates(
    inventory: Inventory, matches: Sequence[Match]
) -> tuple[list[Match], list[Reading]]:
    """Towards the ship's ends, a strake's plates are built thinner or thicker than at this section.

    Those are returned apart, each with a limit to be judged by.
    """

    def agrees(match: Match) -> bool:
        return match.reading.agrees_with(inventory.members[match.member].thicknesses[match.part])

    confirmed = {match.reading.item for match in matches if match.reading.is_on_tm1 and agrees(match)}
    kept, others = [], {}
    for match in matches:
        reading, addition = match.reading, inventory.members[match.member].addition
        if reading.item in confirmed and not agrees(match) and _is_another_plate(reading, addition):
            others[reading] = reading if reading.own_limit else replace(reading, allowed_loss=addition)
        else:
            kept.append(match)
    return kept, list(others.values())


def _is_another_plate(reading: Reading, addition: float) -> bool:
    """Any doubt about the row leaves it to the section's own checks, which then block the verdict."""
    built = reading.as_built or 0.0
    allowed = built - reading.own_limit if reading.own_limit is not None else addition
    is_plausible = reading.possible_thicknesses(built) == reading.thicknesses and 0 < allowed <= largest_loss(
        built
    )
    return reading.is_on_tm1 and is_plausible and "midship" not in reading.plate_position.casefold()


def _error(cause: str, file: str, reading: Reading) -> InputError:
    return InputError((f"sheet '{reading.sheet}': " if reading.sheet else "") + cause, file, reading.line)


def _refuse_positions_in_metres(readings: Sequence[Reading], size: float, file: str) -> None:
    reach = max((abs(value) for r in readings for value in (r.y, r.z) if value is not None), default=0.0)
    if 0 < reach < _TOO_CLOSE * size:
        cause = f"every position is within {reach:g} mm of the origin. If they are in metres, head them y_m and z_m"
        raise InputError(cause, file)


def _refuse_wrong_limits(inventory: Inventory, matches: Sequence[Match], file: str) -> None:
    for match in matches:
        reading, member = match.reading, inventory.members[match.member]
        built = member.thicknesses[match.part]
        if (
            (allowed := reading.stated_loss(built)) is not None
            and allowed <= 0
            and reading.voluntary_addition
        ):
            raise _error(
                "the limit allows no more than the voluntary addition to be lost: correct it", file, reading
            )
        for name, limit in (
            ("renewal thickness", reading.renewal_thickness),
            ("allowed loss", reading.allowed_loss),
        ):
            if limit is not None and limit >= built:
                cause = f"the {name}, {limit:g} mm, is not below the {built:g} mm that '{member.name}' was built with"
                raise _error(f"{cause}. Is it the right member, and is the figure in mm?", file, reading)


def _refuse_readings_in_another_unit(inventory: Inventory, matches: Sequence[Match], file: str) -> None:
    if matches and all(
        max(match.reading.thicknesses) < _TOO_THIN * inventory.members[match.member].thicknesses[match.part]
        for match in matches
    ):
        raise InputError("every reading is under a tenth of the thickness as built. Are they in mm?", file)


def _without_impossible(inventory: Inventory, matches: Sequence[Match]) -> list[Match]:
    usable = []
    for match in matches:
        built = inventory.members[match.member].thicknesses[match.part]
        kept = match.reading.possible_thicknesses(built)
        if kept == match.reading.thicknesses:
            usable.append(match)
        elif kept:
            usable.append(replace(match, reading=replace(match.reading, thicknesses=kept)))
    return usable


def _refuse_vanished_stiffeners(members: Sequence[GaugedMember], file: str) -> None:
    for measured in members:
        if measured.gauges and measured.loss >= min(measured.member.thicknesses.values()):
            cause = f"a stiffener of '{measured.member.name}' has lost more than its thinner part's thickness"
            first = next(iter(measured.gauges.values())).readings[0]
            raise _error(f"{cause}: check the reading, or take the stiffener out", file, first)
