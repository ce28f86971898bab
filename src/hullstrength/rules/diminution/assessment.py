"""The diminution of a gauged section, at each frame of its survey."""

from collections.abc import Mapping
from dataclasses import replace

from hullstrength.errors import InputError, first_few
from hullstrength.findings import gravest_first, log_findings
from hullstrength.rules.diminution.girder import GirderLimits
from hullstrength.rules.diminution.local import member_criteria, member_remarks, member_rows
from hullstrength.rules.diminution.results import Diminution, DiminutionCriterion
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.section.gauging.frames import findings_of_frames, for_each_frame
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.gauging.readings import row_name
from hullstrength.section.model import Section


def diminution(section: Section) -> Diminution:
    """What each member, the flanges and the moduli of a gauged section have lost, against the rules' limits.

    Each frame of the survey is judged by itself.
    """
    found = diminution_if_gauged(section)
    if found is None:
        raise InputError("this section has no gaugings: give it to apply_gaugings first")
    log_findings(found.findings)
    return found


def diminution_if_gauged(section: Section) -> Diminution | None:
    if not isinstance(section, GaugedSection):
        return None
    return diminution_of(
        section, for_each_frame(section, GirderLimits, lambda limits: limits.utilisation > 1)
    )


def diminution_of(section: GaugedSection, frames: Mapping[str, GirderLimits]) -> Diminution:
    """Every member at every frame; each frame's girder, the worst first; and the worst of each limit."""
    gaugings, ship = section.gaugings, section.ship
    if "" in frames and len(gaugings.frames) == 1:
        frames = {gaugings.frames[0]: frames[""]}
    worst: dict[tuple[str, str], DiminutionCriterion] = {}
    for frame, limits in frames.items():
        for row in limits.criteria:
            if row.utilisation >= worst.get((row.place, row.quantity), row).utilisation:
                worst[row.place, row.quantity] = replace(row, frame=frame)
    frames = dict(sorted(frames.items(), key=lambda pair: pair[1].gravity, reverse=True))
    is_csr = ship is not None and rule_for(ship) == Rule.CSR
    members = tuple(member_rows(gaugings, is_csr=is_csr))
    not_checked, findings = member_remarks(members)
    unmatched = (row_name(row.sheet, row.line).removeprefix("line ") for row in gaugings.unmatched)
    if lines := first_few(unmatched, 30):
        not_checked.append(f"The readings that match no member, on these lines of the table: {lines}.")
    of_girder = findings_of_frames({frame: limits.findings for frame, limits in frames.items()})
    return Diminution(
        name=section.name,
        members=members,
        girder=tuple(replace(row, frame=frame) for frame, limits in frames.items() for row in limits.rows),
        criteria=(*member_criteria(members, is_csr=is_csr), *worst.values()),
        unmatched=gaugings.unmatched,
        measured_pct=max(limits.measured_pct for limits in frames.values()),
        not_checked=(
            *not_checked,
            *dict.fromkeys(text for own in frames.values() for text in own.not_checked),
        ),
        findings=gravest_first([*of_girder, *findings]),
        _gaugings=gaugings,
    )
