"""A section and its readings, to the section as gauged."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.findings import gravest_first
from hullstrength.section.gauging.averaging import measured_members
from hullstrength.section.gauging.doubts import doubts, impossible_findings, is_possible, unmatched_findings
from hullstrength.section.gauging.gauged import GaugedMember, GaugedSection, Gaugings
from hullstrength.section.gauging.matching import Match, Matcher, NoMatchError
from hullstrength.section.gauging.members import Inventory
from hullstrength.section.gauging.readings import Reading, UnmatchedReading
from hullstrength.section.gauging.rewriting import with_losses
from hullstrength.section.model import Section
from hullstrength.section.source import Key

_TOO_CLOSE = 0.02  # of the section's size: positions that all lie within this of the origin are not in mm
_TOO_THIN = 0.1  # of the thickness as built: readings that are all below this are not in mm


def gauged_section(section: Section, readings: Sequence[Reading], table: Gaugings) -> GaugedSection:
    """`table` brings the file's name, checksum and findings."""
    inventory = Inventory(section)
    matcher = Matcher(inventory)
    _refuse_positions_in_metres(readings, matcher.size, table.file)
    matches: list[Match] = []
    causes: dict[Reading, str] = {}
    for reading in readings:
        try:
            matches += matcher.matches(reading)
        except NoMatchError as error:
            causes[reading] = str(error)
    if not matches:
        first, cause = next(iter(causes.items()))
        cause = f"no reading matches a member of '{section.name}'. The first ({first.description}): {cause}"
        raise _error(cause, table.file, first)
    _refuse_wrong_limits(inventory, matches, table.file)
    _refuse_readings_in_another_unit(inventory, matches, table.file)
    usable = _without_impossible(inventory, matches)
    members = measured_members(inventory, usable)
    _refuse_vanished_stiffeners(members, table.file)

    unmatched = [
        UnmatchedReading(reading.line, reading.description, reading.thicknesses, cause, reading.sheet)
        for reading, cause in causes.items()
    ]
    found = [
        *unmatched_findings(causes, len(readings)),
        *impossible_findings(inventory, matches),
        *doubts(inventory, usable, members),
    ]
    findings = gravest_first([*table.findings, *(each.within(Path(table.file).name) for each in found)])
    fields, origins = with_losses(inventory, members)
    if section.ship is not None and section.ship.in_service is None:
        fields["ship"] = section.ship.model_copy(update={"in_service": True})
    gauged = GaugedSection(**fields)
    gauged._gaugings = replace(
        table, as_built=section, members=tuple(members), unmatched=tuple(unmatched), findings=findings
    )
    source = section.source
    lines: dict[Key, int] = {
        ("panels", n): line for n, old in enumerate(origins) if (line := source.line_of(("panels", old)))
    }
    # The rows of strakes and stiffeners have moved, so a later fault is placed by its panel alone.
    kept = {key: line for key, line in source.lines.items() if key[:1] != ("panels",)}
    gauged._source = replace(source, lines={**kept, **lines}, findings=(*source.findings, *findings))
    return gauged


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
        for name, limit in (
            ("renewal thickness", reading.renewal_thickness),
            ("allowed loss", reading.allowed_loss),
        ):
            if limit is not None and limit >= built:
                cause = f"the {name}, {limit:g} mm, is not below the {built:g} mm that '{member.name}' was built with"
                raise _error(f"{cause}. Is it the right member, and is the figure in mm?", file, reading)


def _refuse_readings_in_another_unit(inventory: Inventory, matches: Sequence[Match], file: str) -> None:
    if all(
        max(match.reading.thicknesses) < _TOO_THIN * inventory.members[match.member].thicknesses[match.part]
        for match in matches
    ):
        raise InputError("every reading is under a tenth of the thickness as built. Are they in mm?", file)


def _without_impossible(inventory: Inventory, matches: Sequence[Match]) -> list[Match]:
    usable = []
    for match in matches:
        built = inventory.members[match.member].thicknesses[match.part]
        kept = tuple(thickness for thickness in match.reading.thicknesses if is_possible(thickness, built))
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
