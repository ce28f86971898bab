"""What a cut through a model needs before it can be analysed. Each change is reported."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from hullstrength.findings import note, warning
from hullstrength.io.exchange.parts import Parts, PlateScantlings, SetAside, named
from hullstrength.io.exchange.tidying.drafts import PanelDraft, PlacedBar, sizes_of
from hullstrength.io.exchange.tidying.section_document import trial_layout
from hullstrength.section.lines import Point, place
from hullstrength.section.members import Layout, as_points, as_segments
from hullstrength.section.network import Edge, connect, connected_parts, plating_area
from hullstrength.section.plausibility import neighbours

# A loose part with more than this share of the plating is the hull's own, not something that stands in it.
_MAIN_PART = 0.25
_SAMPLES = np.array([0.1, 0.5, 0.9])


def without_doubled_steel(drafts: list[PanelDraft], parts: Parts) -> list[PanelDraft]:
    """Of stiffeners that lie in each other, as where two converge, or in the plating of a girder."""
    standing = [(draft, placed) for draft in drafts for placed in draft.placed]
    toes = np.array([draft.line.point_at(placed.distance) for draft, placed in standing], dtype=complex)
    webs = np.array([_normal(draft, placed) for draft, placed in standing], dtype=complex)
    sizes = [sizes_of(placed.bar.stiffening.profile) for _, placed in standing]
    thickness = np.array([size.web_thickness for size in sizes])
    dropped: dict[int, str] = {}
    one, other = neighbours(shapely.STRtree(as_points(toes)), as_points(toes), thickness)
    for pair in zip(one.tolist(), other.tolist(), strict=True):
        kept, lost = sorted(pair, key=lambda n: (-sizes[n].area, n))
        if kept != lost and not {kept, lost} & dropped.keys() and (webs[kept] / webs[lost]).real > 0.89:
            gap, name = abs(toes[kept] - toes[lost]), standing[kept][1].bar.entity.label
            dropped[lost] = f"it is {gap:.3g} mm from {name} at {place(toes[kept])}, and would count twice"

    solid = [segment for draft in drafts for segment in draft.segments if not segment.plating.opening]
    start, end = np.array([(s.start, s.end) for s in solid], dtype=complex).reshape(-1, 2).T
    tree = shapely.STRtree(as_segments(start, end))
    middles = as_points(toes + webs * np.array([size.web_height for size in sizes]) / 2)
    idle: dict[PanelDraft, None] = {}
    thickest = max((segment.plating.thickness for segment in solid), default=0.0)
    for bar, plate in zip(*neighbours(tree, middles, (thickness + thickest) / 2), strict=True):
        touching = (thickness[bar] + solid[plate].plating.thickness) / 2
        along = abs(np.sin(np.angle((end[plate] - start[plate]) / webs[bar]))) < 0.06
        if along and middles[bar].distance(tree.geometries[plate]) < touching:
            wall = next(draft for draft in drafts if solid[plate] in draft.segments)
            if not any(plating.is_effective for plating in wall.platings):  # as a corrugation is
                idle[wall] = None
            else:
                dropped[bar] = f"it lies in the plating of '{solid[plate].panel}', and would count twice"
    for number, reason in dropped.items():
        draft, placed = standing[number]
        draft.placed.remove(placed)
        parts.put_aside(SetAside(reason, bars=[placed.bar]))
    kept = [draft for draft in drafts if draft not in idle]
    _set_aside(list(idle), "it carries no load, and lies where a stiffener does", kept, parts)
    return kept


def without_stiffened_corrugations(drafts: list[PanelDraft], parts: Parts) -> list[PanelDraft]:
    """A section file allows no longitudinals on a corrugated panel, so such a panel is switched off instead."""
    stiffened = [draft for draft in drafts if draft.placed and draft.platings[0].traits.corrugated]
    if names := [draft.name for draft in stiffened]:
        text = (
            f"Longitudinals stand on {named(names)}, so `effective: false` replaces `corrugated: vertical`."
        )
        parts.findings.append(warning("import-corrugation-stiffened", text, names))

    def idle(old: PlateScantlings) -> PlateScantlings:
        return replace(
            old, steel=replace(old.steel, effective=False), traits=replace(old.traits, corrugated=False)
        )

    return [_with_platings(draft, idle) if draft in stiffened else draft for draft in drafts]


def _normal(draft: PanelDraft, placed: PlacedBar) -> Point:
    return draft.line.direction_at(placed.distance) * (1j if placed.left else -1j)


def without_loose_parts(drafts: list[PanelDraft], parts: Parts, half: bool, file: Path) -> list[PanelDraft]:
    """Plating that touches nothing gets no shear from the hull here, so it cannot be relied on to bend with it."""
    section, layout = trial_layout([_detached(draft) for draft in drafts], parts, half, file)
    edges = list(connect(layout, section).edges)
    hull, *others = connected_parts(edges, layout)
    least = _MAIN_PART * plating_area(edges, layout)
    own = _rows(hull, layout)
    large = {
        row for part in others if plating_area(part, layout) > least for row in _rows(part, layout)
    } - own
    loose = {row for part in others for row in _rows(part, layout)} - own - large
    if large:
        parts.findings.append(
            warning(
                "import-hull-in-pieces",
                f"The hull is in pieces here, and nothing joins {named(drafts[row].name for row in sorted(large))} "
                "to the rest. It counts as `detached`, which is right only if the structure fore and aft ties it in.",
                (drafts[row].name for row in sorted(large)),
            )
        )
    if tied := _tied_round_holes(hull, layout, parts, half):
        parts.findings.append(
            note(
                "import-tied-round-holes",
                "Plating that only short holes part from the hull is tied in by the steel between them, so "
                f"`detached: true` is set on {named(drafts[row].name for row in sorted(tied))}.",
                (drafts[row].name for row in sorted(tied)),
            )
        )
    kept = [_detached(d) if row in large | tied else d for row, d in enumerate(drafts) if row not in loose]
    gone = [_detached(drafts[row]) for row in sorted(loose)]
    _set_aside(gone, "it is joined to nothing at this station", kept, parts)
    return kept


def _rows(edges: list[Edge], layout: Layout) -> set[int]:
    return {int(layout.plates.panel[edge.plate]) for edge in edges}


def _tied_round_holes(hull: list[Edge], layout: Layout, parts: Parts, half: bool) -> set[int]:
    """One panel of each part that manholes or windows part from the rest, but no hatch does."""
    steel = [edge for edge in hull if not layout.plates.opening[edge.plate]]
    pieces = connected_parts(steel, layout)
    if len(pieces) < 2:
        return set()
    ends = np.array(parts.long_openings, dtype=complex).reshape(-1, 2)
    ends = np.vstack([ends, -ends.conj()]) if half else ends
    long = shapely.multilinestrings(as_segments(*ends.T)) if len(ends) else shapely.Point()
    short = [
        edge
        for edge in hull
        if layout.plates.opening[edge.plate]
        and not shapely.dwithin(long, as_points(edge.start + (edge.end - edge.start) * _SAMPLES), 10.0).any()
    ]
    main = _lowest(pieces, layout)
    reached = set(next(part for part in connected_parts(steel + short, layout) if main[0] in part))
    stranded = _rows([edge for piece in pieces if piece[0] not in reached for edge in piece], layout)
    tied: set[int] = set()
    for rows in (_rows(piece, layout) for piece in pieces if piece is not main and piece[0] in reached):
        tied |= set() if rows & tied else {min(rows, key=lambda row: (row in stranded, row))}
    return tied


def _lowest(pieces: list[list[Edge]], layout: Layout) -> list[Edge]:
    """Of the large ones, as a superstructure may have more steel than the hull under it."""
    large = [
        piece
        for piece in pieces
        if plating_area(piece, layout) >= _MAIN_PART * plating_area(pieces[0], layout)
    ]
    return min(large, key=lambda piece: round(min(min(edge.start.imag, edge.end.imag) for edge in piece)))


def _set_aside(gone: list[PanelDraft], reason: str, kept: list[PanelDraft], parts: Parts) -> None:
    if not gone:
        return
    steel = SetAside(
        reason,
        [segment for draft in gone for segment in draft.segments],
        [placed.bar for draft in gone for placed in draft.placed],
    )
    counted = {segment.entity for draft in kept for segment in draft.segments}
    for entity in {member.entity for member in steel.members} - counted:
        entity.skip(steel.reason)
    parts.set_aside.append(steel)
    parts.findings.append(
        warning(
            "import-left-out",
            f"Left out {named(draft.name for draft in gone)}: {steel.reason}.",
            (draft.name for draft in gone),
        )
    )


def _detached(draft: PanelDraft) -> PanelDraft:
    return _with_platings(draft, lambda old: replace(old, traits=replace(old.traits, detached=True)))


def _with_platings(draft: PanelDraft, change: Callable[[PlateScantlings], PlateScantlings]) -> PanelDraft:
    platings = {old: change(old) for old in draft.platings}
    segments = [replace(segment, plating=platings[segment.plating]) for segment in draft.segments]
    return replace(draft, segments=segments, platings=[platings[old] for old in draft.platings])
