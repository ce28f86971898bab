"""A section and its readings, to the section as gauged."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hullstrength.errors import InputError, first_few
from hullstrength.section.gauging.averaging import measured_members
from hullstrength.section.gauging.gauged import GaugedMember, GaugedSection, Gaugings
from hullstrength.section.gauging.matching import SAME_THICKNESS, Match, Matcher, NoMatchError
from hullstrength.section.gauging.members import Inventory
from hullstrength.section.gauging.readings import Reading, UnmatchedReading
from hullstrength.section.gauging.rewriting import with_losses
from hullstrength.section.model import Section
from hullstrength.section.source import Key

_MOST_NAMED = 30
_TOO_THICK = 1.1  # of the thickness as built: more than rolling leaves
_TOO_THIN = 0.1  # readings that are all thinner than this were not taken in mm
_TOO_CLOSE = 0.02  # of the section's size: nor were positions that all lie within this of the origin


def gauged_section(section: Section, readings: Sequence[Reading], table: Gaugings) -> GaugedSection:
    """`table` brings the file's name, checksum and warnings."""
    inventory = Inventory(section)
    matcher = Matcher(inventory)
    _refuse_positions_in_metres(readings, matcher.size, table.file)
    matches: list[Match] = []
    unmatched = []
    for reading in readings:
        try:
            matches += matcher.matches(reading)
        except NoMatchError as error:
            unmatched.append(
                UnmatchedReading(reading.line, reading.description, reading.thicknesses, str(error))
            )
    if not matches:
        first = unmatched[0]
        cause = f"no reading matches a member of '{section.name}'. The first ({first.reading}): {first.cause}"
        raise InputError(cause, table.file, first.line)
    _refuse_wrong_limits(inventory, matches, table.file)
    members = measured_members(inventory, matches)
    _refuse_wrong_thicknesses(members, table.file)

    name = Path(table.file).name
    remarks = [*_unmatched(unmatched), *_doubts(inventory, matches, members)]
    findings = (*table.findings, *(f"{name}: {remark}" for remark in remarks))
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
                raise InputError(
                    f"{cause}. Is it the right member, and is the figure in mm?", file, reading.line
                )


def _refuse_wrong_thicknesses(members: Sequence[GaugedMember], file: str) -> None:
    gauges = [(gauge, m.member.thicknesses[part], m) for m in members for part, gauge in m.gauges.items()]
    if all(gauge.thickness < _TOO_THIN * built for gauge, built, _ in gauges):
        raise InputError("every reading is under a tenth of the thickness as built. Are they in mm?", file)
    for gauge, _, measured in gauges:
        if measured.loss >= min(measured.member.thicknesses.values()):
            cause = f"a stiffener of '{measured.member.name}' has lost more than its thinner part's thickness"
            raise InputError(f"{cause}: check the reading, or take the stiffener out", file, gauge.lines[0])


def _unmatched(unmatched: Sequence[UnmatchedReading]) -> list[str]:
    found = [
        f"line {row.line} ({row.reading}) matches no member, so it thins nothing: {row.cause.removesuffix('.')}"
        + ("" if row.cause.endswith("?") else ".")
        for row in unmatched[:_MOST_NAMED]
    ]
    if rest := unmatched[_MOST_NAMED:]:
        lines = ", ".join(map(str, dict.fromkeys(row.line for row in rest)))
        found.append(f"these lines match no member either: {lines}.")
    return found


def _doubts(inventory: Inventory, matches: Sequence[Match], members: Sequence[GaugedMember]) -> list[str]:
    used = {line for measured in members for gauge in measured.gauges.values() for line in gauge.lines}
    other_build, thicker, lenient = [], [], []
    for match in matches:
        reading, member = match.reading, inventory.members[match.member]
        built = member.thicknesses[match.part]
        where = f"line {reading.line} ({member.name}, {built:g} mm)"
        if reading.as_built is not None and abs(reading.as_built - built) > SAME_THICKNESS:
            other_build.append(where)
        if max(reading.thicknesses) > _TOO_THICK * built:
            thicker.append(where)
        if max(reading.allowed_loss or 0.0, built - (reading.renewal_thickness or built)) > built / 2:
            lenient.append(where)
    superseded = [f"line {match.reading.line}" for match in matches if match.reading.line not in used]
    remarks = {
        "the thickness as built differs from the section's, which is used. Is it the right member?": other_build,
        "a reading is over 10 % thicker than as built. A mean above that thickness counts as no loss.": thicker,
        "a limit allows over half the thickness to be lost. Is it in mm, and not in per cent?": lenient,
        "a reading for a whole panel or strake is not used, as closer ones cover all of it.": superseded,
    }
    found = [f"{text} See {first_few(lines, _MOST_NAMED)}." for text, lines in remarks.items() if lines]
    frames = dict.fromkeys(match.reading.frame for match in matches if match.reading.frame)
    if len(frames) > 1:
        found.append(
            f"the readings are from frames {first_few(frames, _MOST_NAMED)}. Each member takes its thinnest frame, "
            "which is on the safe side of any one section."
        )
    return found
