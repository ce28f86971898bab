"""From loose parts to a tidy section."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hullstrength.errors import InputError
from hullstrength.findings import Finding, blocking, gravest_first, warning
from hullstrength.io.exchange.parts import JOINED, Bar, Entity, Parts, Segment, SetAside, named
from hullstrength.io.exchange.tidying.chains import distinct_segments
from hullstrength.io.exchange.tidying.drafts import PanelDraft, bar_line, draft_panels, place_bars
from hullstrength.io.exchange.tidying.mending import (
    without_doubled_steel,
    without_loose_parts,
    without_stiffened_corrugations,
)
from hullstrength.io.exchange.tidying.section_document import checked, credit, section_document, trial_layout
from hullstrength.io.exchange.tidying.section_yaml import Spare
from hullstrength.io.exchange.tidying.self_check import Measure, measure_source, undeclared_losses
from hullstrength.io.exchange.tidying.strength_deck import propose_strength_deck
from hullstrength.io.exchange.tidying.symmetry import flipped, is_symmetric, port_half, same_steel
from hullstrength.section.lines import MILLIMETRES, Point
from hullstrength.section.loose import without_unjoined
from hullstrength.section.members import Layout
from hullstrength.section.model import Section
from hullstrength.section.network import connect


@dataclass(frozen=True, eq=False)
class Imported:
    """`document` is the content of the section file. `fault` says why it cannot be analysed as it is."""

    document: dict[str, Any]
    section: Section
    layout: Layout
    counted: Layout  # as an analysis takes it: what only openings join to the hull carries nothing
    entities: tuple[Entity, ...]
    findings: tuple[Finding, ...]
    fault: str | None
    spare: Spare
    skipped_lines: tuple[tuple[Point, ...], ...]
    source: Measure
    strength_deck: float | None


def assemble(parts: Parts, file: Path, half: bool = False) -> Imported:
    """`half` says that the parts are one side of a symmetric section. `file` is named in errors."""
    segments, bars = distinct_segments(parts), parts.bars
    if not segments:
        hint = f", as all of it is shorter than {JOINED:g} mm. Is it in metres?" if parts.segments else ""
        raise InputError(f"found no plating{hint}", file)
    _require_spans(parts, segments, file)
    if half:
        segments, bars = _given_half(segments, bars, parts, file)
    drafts = draft_panels(segments)
    place_bars(drafts, bars, parts)
    if parts.is_cut:
        drafts = without_stiffened_corrugations(without_doubled_steel(drafts, parts), parts)
        drafts = without_loose_parts(drafts, parts, half, file)
    source = measure_source(drafts, half)
    deck, drafts = propose_strength_deck(drafts, parts, half, file)

    port = None if half else _proven_half(drafts, parts, file)
    symmetric = half or port is not None
    if not symmetric and _looks_like_a_half([s for draft in drafts for s in draft.segments]):
        parts.findings.append(
            warning(
                "import-one-sided",
                "All the steel is on one side of y = 0. If this is half of a section, import it with --half.",
            )
        )
    set_aside = [_port_side(steel) for steel in parts.set_aside] if symmetric else parts.set_aside
    document, spare = section_document(parts, port or drafts, symmetric, set_aside)
    section, layout = checked(document, port or drafts, file)
    for draft, name in zip(port or drafts, section.panel_names, strict=True):
        credit(draft, name)
    findings, fault = [*parts.findings, *layout.findings], None
    counted = layout
    try:
        network = connect(layout, section)
        counted = without_unjoined(layout, network, section)
        findings += [*network.findings, *counted.findings]
    except InputError as error:  # best mended in the section file, with the drawing at hand
        fault = error.cause
        findings.append(
            blocking("import-unusable", f"The section cannot be analysed until this is mended: {fault}.")
        )
    if parts.is_cut:
        findings += undeclared_losses(parts, counted)
    return Imported(
        document=document,
        section=section,
        layout=layout,
        counted=counted,
        entities=tuple(parts.entities),
        findings=gravest_first(findings),
        fault=fault,
        spare=spare,
        skipped_lines=_skipped_lines(parts),
        source=source,
        strength_deck=deck,
    )


def _require_spans(parts: Parts, segments: list[Segment], file: Path) -> None:
    lacking = [segment for segment in segments if not segment.plating.traits.span]
    if lacking and parts.frame_spacing is None:
        names = [segment.panel or segment.entity.label for segment in lacking]
        which = f" for {named(names)}" if len(lacking) < len(segments) else ""
        raise InputError(f"the distance between frames is not given{which}: add --frame-spacing, in mm", file)


def _given_half(
    segments: list[Segment], bars: list[Bar], parts: Parts, file: Path
) -> tuple[list[Segment], list[Bar]]:
    low, high = _breadth(segments)
    if low < -JOINED and high > JOINED:
        scale = MILLIMETRES[parts.length_unit]
        reach = f"{low / scale:g} to {high / scale:g} {parts.length_unit}"
        raise InputError(f"--half needs one side of y = 0, but the plating is from {reach}", file)
    if low < -JOINED:
        segments, bars = flipped(segments, bars)
        parts.set_aside = [
            SetAside(s.reason, *flipped(s.segments, s.bars), s.is_declared) for s in parts.set_aside
        ]
    return port_half(segments, [])[0], bars


def _proven_half(drafts: list[PanelDraft], parts: Parts, file: Path) -> list[PanelDraft] | None:
    """The port side, if mirroring it gives the whole section back."""
    segments = [segment for draft in drafts for segment in draft.segments]
    bars = [replace(placed.bar, drawn=()) for draft in drafts for placed in draft.placed]
    if not is_symmetric(segments, bars):
        return None
    port_segments, port_bars = port_half(segments, bars)
    port = draft_panels(port_segments)
    place_bars(port, port_bars, Parts(parts.name))  # what there is to say was said of the whole section
    try:
        if not same_steel(
            trial_layout(drafts, parts, False, file)[1], trial_layout(port, parts, True, file)[1]
        ):
            return None
    except InputError:  # if the fault is the source's, it is met again in the whole
        return None
    kept = {segment.entity for segment in port_segments} | {bar.entity for bar in port_bars}
    for entity in [*(segment.entity for segment in segments), *(bar.entity for bar in bars)]:
        if entity not in kept:
            entity.merge("the mirror image of the port side")
    return port


def _port_side(steel: SetAside) -> SetAside:
    """Steel that is to starboard alone is turned to port, where a half can hold it."""
    segments, bars = port_half(steel.segments, steel.bars)
    if not segments and not bars:
        segments, bars = flipped(steel.segments, steel.bars)
    is_even = is_symmetric(steel.segments, steel.bars)
    return SetAside(
        steel.reason + ("" if is_even else ". Counted here, it would be mirrored"), segments, bars
    )


def _skipped_lines(parts: Parts) -> tuple[tuple[Point, ...], ...]:
    plating = [(s.start, s.end) for steel in parts.set_aside for s in steel.segments if not s.plating.opening]
    return (*parts.unread, *plating, *(bar_line(bar) for steel in parts.set_aside for bar in steel.bars))


def _breadth(segments: list[Segment]) -> tuple[float, float]:
    offsets = [point.real for segment in segments for point in (segment.start, segment.end)]
    return min(offsets), max(offsets)


def _looks_like_a_half(segments: list[Segment]) -> bool:
    """It ends at y = 0, and is not closed there from bottom to top."""
    low, high = _breadth(segments)
    heights = [point.imag for segment in segments for point in (segment.start, segment.end)]
    wall = sum(abs(s.end - s.start) for s in segments if max(abs(s.start.real), abs(s.end.real)) <= JOINED)
    return min(abs(low), abs(high)) <= JOINED and wall < 0.99 * (max(heights) - min(heights))
