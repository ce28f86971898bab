"""A survey of several frames, parted into one gauged section for each."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from hullstrength.errors import first_few
from hullstrength.findings import Finding, Severity, blocking, merged_findings, note, of_severity, warning
from hullstrength.section.gauging.gauged import Gauge, GaugedMember, GaugedSection
from hullstrength.section.gauging.readings import Reading
from hullstrength.section.gauging.rewriting import thinned
from hullstrength.section.model import Section

Result = TypeVar("Result")

_MANY_FRAMES, _MOST_WASTED = 6, 3  # of more frames than the first, only the second are judged one by one


def frame_findings(left_out: Sequence[Reading], of_other_plates: Sequence[Reading]) -> Iterator[Finding]:
    if left_out:
        text = f"as asked, frame {first_few((reading.frame for reading in left_out), 12)} is left out."
        if past := [reading.row for reading in left_out if reading.is_past_own_limit]:
            text += f" Some of that steel is past its limit, and needs renewal: {first_few(past, 4)}."
        yield (warning if past else note)("gauging-frames-left-out", text)
    if of_other_plates:
        rows = [reading.row for reading in of_other_plates]
        yield note(
            "gauging-other-plates",
            f"some plates of a strake were built to another thickness than at this section: {first_few(rows, 8)}. "
            "Each is judged by its own limit, and does not thin the section.",
            rows,
        )


def shared_survey_findings(sections: Sequence[Section]) -> Iterator[Finding]:
    """Where several sections along a ship take their frames from one survey."""
    surveys = [section.gaugings for section in sections if isinstance(section, GaugedSection)]
    judged = {frame for survey in surveys for frame in survey.frames}
    if unjudged := [frame for survey in surveys for frame in survey.other_frames if frame not in judged]:
        yield blocking(
            "gauging-frames-unjudged",
            f"No section is judged at frame {first_few(unjudged, 12)} of the survey. Add it to the --frame of one.",
        )
    if len(surveys) > 1 and not any(survey.other_frames for survey in surveys):
        yield warning(
            "gauging-every-frame",
            "Every section is judged with all the readings. To give each its own, give --frame once for each.",
        )


def findings_of_frames(by_frame: Mapping[str, Iterable[Finding]]) -> tuple[Finding, ...]:
    """Give the worst frame first. A warning that another frame repeats with its own figures becomes a note."""
    merged, warned = [], dict[tuple[str, tuple[str, ...]], set[str]]()
    for frame, findings in by_frame.items():
        own = [
            replace(finding, severity=Severity.NOTE)
            if finding.severity is Severity.WARNING
            and finding.text not in warned.get((finding.code, finding.members), [finding.text])
            else finding
            for finding in findings
        ]
        for finding in of_severity(own, Severity.WARNING):
            warned.setdefault((finding.code, finding.members), set()).add(finding.text)
        merged.append((f"Frame {frame}", own))
    return merged_findings(merged)


def for_each_frame(
    section: GaugedSection, judge: Callable[[GaugedSection], Result], fails: Callable[[Result], bool]
) -> dict[str, Result]:
    """The results by their frames, or one with no name if the section is not gauged at several.

    Of very many frames, the least wasted are judged together, each member at its thinnest. That is on the safe
    side, and it is undone if it alone would fail the ship.
    """
    frames, plates = section.gaugings.frames, _thinnest_plates_along_ship(section)
    # A copy whose fields were changed is no longer the sum of its frames.
    if len(frames) + bool(plates) < 2 or not _is_as_made(section):
        return {"": judge(section)}
    ranked = _most_wasted(section)
    singles = set(ranked[:_MOST_WASTED] if len(frames) > _MANY_FRAMES else frames)
    results = {frame: judge(_at_frames(section, [frame])) for frame in frames if frame in singles}
    if others := [frame for frame in frames if frame not in singles]:
        together = judge(_at_frames(section, others))
        if fails(together) and not any(map(fails, results.values())):
            results = {frame: results.get(frame) or judge(_at_frames(section, [frame])) for frame in frames}
        else:
            results[first_few(others, 2)] = together
    if plates:
        results[f"{ranked[0]}, with the plates '{plates}'"] = judge(_at_frames(section, ranked[:1], plates))
    return results


def _thinnest_plates_along_ship(section: GaugedSection) -> str:
    """The plate position of form TM1 that has lost most, if its strakes are thinner there than at every frame."""
    further_loss: dict[str, float] = defaultdict(float)
    for measured in section.gaugings.members:
        gauges = measured.named_gauges.get("plate", ())
        plates = {
            gauge.readings[0].plate_position: gauge for gauge in reversed(gauges) if gauge.is_along_ship
        }
        for position, gauge in plates.items():
            further_loss[position] += measured.member.breadths["plate"] * (
                gauges[0].thickness - gauge.thickness
            )
    worst = max(further_loss, key=further_loss.__getitem__, default="")
    return worst if worst and further_loss[worst] > 0 else ""


def _is_as_made(section: GaugedSection) -> bool:
    return dict(thinned(section.gaugings)) == dict(section)


def _most_wasted(section: GaugedSection) -> list[str]:
    """Those with steel to renew come first, and then those that have lost most area."""
    lost: dict[str, float] = defaultdict(float)
    past_limit = set()
    for measured in section.gaugings.members:
        member = measured.member
        for part, gauges in measured.named_gauges.items():
            for gauge in gauges:
                lost[gauge.frame] += member.breadths[part] * (member.thicknesses[part] - gauge.thickness)
                if measured.is_past_limit(part, gauge):
                    past_limit.add(gauge.frame)
    return sorted(section.gaugings.frames, key=lambda frame: (frame not in past_limit, -lost[frame]))


def _at_frames(section: GaugedSection, frames: Collection[str], plate_position: str = "") -> GaugedSection:
    """A member with no reading there takes its thinnest elsewhere, since one section may span a few frames."""
    gaugings, wanted = section.gaugings, {"", *frames}

    def is_own(gauge: Gauge) -> bool:
        if gauge.is_along_ship:
            return bool(plate_position) and gauge.readings[0].plate_position == plate_position
        return gauge.frame in wanted

    members, borrowed = [], []
    for measured in gaugings.members:
        own = {part: tuple(filter(is_own, named)) for part, named in measured.named_gauges.items()}
        own = {part: tuple(sorted(named, key=lambda g: g.thickness)) for part, named in own.items() if named}
        if measured.gauges and not own:
            own = {part: (replace(gauge, from_other_frame=True),) for part, gauge in measured.gauges.items()}
            borrowed.append(measured.member.name)
        members.append(GaugedMember(measured.member, own))
    findings = list(gaugings.findings)
    if borrowed:
        text = (
            f"Some members of {first_few(borrowed, 6)} have no reading at this frame. Each takes its thinnest "
            "elsewhere in the survey, which is on the safe side."
        )
        findings.append(warning("gauging-frame-incomplete", text, borrowed))
    return thinned(
        replace(
            gaugings,
            members=tuple(members),
            frames=tuple(frames),
            unplaced=tuple(reading for reading in gaugings.unplaced if reading.frame in frames),
            findings=tuple(findings),
        )
    )
