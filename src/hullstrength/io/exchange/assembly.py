"""From loose parts to a tidy section."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hullstrength.errors import InputError
from hullstrength.io.exchange.chains import distinct_segments
from hullstrength.io.exchange.drafts import Draft, draft_panels, place_bars
from hullstrength.io.exchange.panel_entries import Materials, panel_entry, residual_entry
from hullstrength.io.exchange.parts import JOINED, Bar, Entity, Parts, Segment, Traits
from hullstrength.io.exchange.symmetry import flipped, is_symmetric, port_half
from hullstrength.section.layout import lay_out
from hullstrength.section.members import Layout
from hullstrength.section.model import Section
from hullstrength.section.network import connect


@dataclass(frozen=True, eq=False)
class Imported:
    """`document` is the content of the section file."""

    document: dict[str, Any]
    section: Section
    layout: Layout
    entities: tuple[Entity, ...]
    warnings: tuple[str, ...]


def assemble(parts: Parts, file: Path, half: bool = False) -> Imported:
    """`half` says that the parts are one side of a symmetric section. `file` is named in errors."""
    segments, bars = distinct_segments(parts), parts.bars
    if not segments:
        hint = f", as all of it is shorter than {JOINED:g} mm. Is it in metres?" if parts.segments else ""
        raise InputError(f"found no plating{hint}", file)
    if half:
        segments, bars = _given_half(segments, bars, file)
    drafts = draft_panels(segments)
    place_bars(drafts, bars, parts)
    standing = [replace(placed.bar, drawn=()) for draft in drafts for placed in draft.placed]
    symmetric = half or is_symmetric(segments, standing)
    if symmetric and not half:
        drafts = _halved(segments, standing, parts.name)
    elif not half and _looks_like_a_half(segments):
        parts.warnings.append(
            "All the steel is on one side of y = 0. If this is half of a section, import it with --half."
        )
    document = _document(parts, drafts, symmetric, file)
    section, layout = _checked(document, drafts, file)
    warnings = [*parts.warnings, *layout.warnings]
    try:
        warnings += connect(layout, section).warnings
    except InputError as error:  # best mended in the section file, with the drawing at hand
        warnings.append(f"The section cannot be analysed until this is mended: {error.cause}.")
    return Imported(document, section, layout, tuple(parts.entities), tuple(dict.fromkeys(warnings)))


def _breadth(segments: list[Segment]) -> tuple[float, float]:
    offsets = [point.real for segment in segments for point in (segment.start, segment.end)]
    return min(offsets), max(offsets)


def _given_half(segments: list[Segment], bars: list[Bar], file: Path) -> tuple[list[Segment], list[Bar]]:
    low, high = _breadth(segments)
    if low < -JOINED and high > JOINED:
        raise InputError(
            f"--half needs one side of y = 0, but the plating is from {low:g} to {high:g} mm", file
        )
    if low < -JOINED:
        segments, bars = flipped(segments, bars)
    return port_half(segments, [])[0], bars


def _halved(segments: list[Segment], bars: list[Bar], name: str) -> list[Draft]:
    port_segments, port_bars = port_half(segments, bars)
    kept = {segment.entity for segment in port_segments} | {bar.entity for bar in port_bars}
    for entity in [*(segment.entity for segment in segments), *(bar.entity for bar in bars)]:
        if entity not in kept:
            entity.merge("the mirror image of the port side")
    drafts = draft_panels(port_segments)
    place_bars(drafts, port_bars, Parts(name))  # what there is to say was said of the whole section
    return drafts


def _looks_like_a_half(segments: list[Segment]) -> bool:
    """It ends at y = 0, and is not closed there from bottom to top."""
    low, high = _breadth(segments)
    heights = [point.imag for segment in segments for point in (segment.start, segment.end)]
    wall = sum(abs(s.end - s.start) for s in segments if max(abs(s.start.real), abs(s.end.real)) <= JOINED)
    return min(abs(low), abs(high)) <= JOINED and wall < 0.99 * (max(heights) - min(heights))


def _document(parts: Parts, drafts: list[Draft], symmetric: bool, file: Path) -> dict[str, Any]:
    traits = [draft.platings[0].traits for draft in drafts]
    if parts.frame_spacing is None and not all(each.span for each in traits):
        raise InputError("the distance between frames is not given: add --frame-spacing, in mm", file)
    spans = Counter(each.span or parts.frame_spacing for each in traits)
    residuals = Counter(Traits(None, False, each.residual_stress, each.eta, each.weld) for each in traits)
    whole = replace(residuals.most_common(1)[0][0], span=spans.most_common(1)[0][0])
    materials = Materials()
    panels = []
    for draft, name in zip(drafts, _names(drafts), strict=True):
        _credit(draft, name)
        panels.append(panel_entry(draft, name, materials, whole))
    optional = {
        "residual_stress": residual_entry(whole),
        "join_tolerance": parts.join_tolerance,
        "materials": materials.entries,
    }
    return (
        {
            "format": 1,
            "name": parts.name,
            "length_unit": "mm",
            "symmetric": symmetric,
            "frame_spacing": whole.span,
        }
        | {key: value for key, value in optional.items() if value}
        | {"panels": panels}
    )


def _credit(draft: Draft, name: str) -> None:
    for segment in draft.segments:
        segment.entity.panel = name
        if segment.entity is not draft.segments[0].entity:
            segment.entity.merge("into a panel with its neighbours")
    for placed in draft.placed:
        placed.bar.entity.panel = name


def _names(drafts: list[Draft]) -> list[str]:
    stems = [draft.name or _by_position(draft) for draft in drafts]
    counts, used, names = Counter(stems), Counter[str](), []
    for stem in stems:
        name = stem
        while counts[stem] > 1 and name in counts:
            used[stem] += 1
            name = f"{stem} {used[stem]}"
        counts.setdefault(name, 1)
        names.append(name)
    return names


def _by_position(draft: Draft) -> str:
    (y, z), (last_y, last_z) = draft.vertices[0], draft.vertices[-1]
    if len(draft.vertices) == 2 and abs(z - last_z) <= JOINED:
        return f"flat at z {z:.0f}"
    if len(draft.vertices) == 2 and abs(y - last_y) <= JOINED:
        return f"wall at y {y:.0f}"
    return f"plating from y {y:.0f} z {z:.0f}"


def _checked(document: dict[str, Any], drafts: list[Draft], file: Path) -> tuple[Section, Layout]:
    try:
        section = Section.model_validate(document)
        return section, lay_out(section)
    except ValidationError as invalid:
        detail = invalid.errors()[0]
        key = tuple(detail["loc"])
        word = next((part for part in reversed(key) if str(part).isidentifier()), "section")
        cause = f"{word}: {detail['msg'].removeprefix('Value error, ')}"
    except InputError as error:
        key, cause = error.key, error.cause
        if cause.startswith("the section is"):
            cause = (
                cause.partition(" Are its")[0]
                + " Check the unit in the headings, or give --unit for a drawing"
            )
        cause = cause.replace("Spans are in the section's length unit,", "The frame spacing is in")
    if len(key) > 1 and key[0] == "panels":
        entity = drafts[int(key[1])].segments[0].entity
        raise InputError(cause, entity.file, entity.line)
    raise InputError(cause, file)
