"""What a source says of its strength deck, and whether the section file must name it."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from hullstrength.arrays import Mask
from hullstrength.errors import InputError
from hullstrength.findings import Finding, Severity
from hullstrength.io.exchange.parts import JOINED, Parts, Segment, metres
from hullstrength.io.exchange.tidying.drafts import PanelDraft, draft_panels, with_other_bars
from hullstrength.io.exchange.tidying.section_document import trial_layout
from hullstrength.section.loose import without_unjoined
from hullstrength.section.members import Points
from hullstrength.section.moulded import MouldedLines, moulded_lines
from hullstrength.section.network import connect
from hullstrength.section.strength_deck import Decks, height_at_side, is_flat

_CAMBER, _NARROWEST_DECK, _NARROWEST_ROOF = 0.025, 0.05, 0.1  # of the breadth
_STOREY, _STOREY_SHARE = 1800.0, 0.12  # mm, or of the depth if that is less
_JOINT = 20.0  # mm
_HOUSES = ("SUPERSTRUCTURE", "DECKHOUSE", "ACCOMMODATION", "WHEELHOUSE", "FORECASTLE", "POOP", "CASING")
_TRUNKS = ("TRUNK", "COAMING")
_BY_SHAPE = "it is the highest deck of the hull that reaches the side"


def propose_strength_deck(
    drafts: list[PanelDraft], parts: Parts, half: bool, file: Path
) -> tuple[float | None, list[PanelDraft]]:
    """Its height at side, and the panels, parted there if a house stands on it.

    It goes into the section file if the other commands would find another, or if a house or the ship's depth
    calls for it.
    """
    section, layout = trial_layout(drafts, parts, half, file)
    with suppress(InputError):  # the import reports that itself
        layout = without_unjoined(layout, connect(layout, section), section)
    lines = moulded_lines(layout, section.ship)
    segments = [segment for draft in drafts for segment in draft.segments]
    start, end = np.array([s.start for s in segments], complex), np.array([s.end for s in segments], complex)
    height, why = _by_the_source(segments, start, end, parts, lines) or (
        lines.deck,
        "it is the deck nearest to the model's moulded depth" if parts.ship else _BY_SHAPE,
    )
    if height - lines.keel < _NARROWEST_DECK * lines.breadth:
        return None, drafts
    is_other = abs(height - lines.deck) > lines.slack
    height = round(height if is_other else lines.deck, 1)

    flat = is_flat(start, end)
    outer: Points = np.where(abs(start.real - lines.centre) > abs(end.real - lines.centre), start, end)
    storey = min(_STOREY, _STOREY_SHARE * (height - lines.keel)) + _CAMBER * lines.breadth
    roofs = flat & (outer.imag > height + storey) & ~_has_role(segments, parts, _TRUNKS)
    has_house = (1 + half) * np.abs(end - start)[roofs].sum() >= _NARROWEST_ROOF * lines.breadth
    depth = 1000 * parts.ship.get("depth_m", height / 1000)
    remarks = []
    if abs(depth - height) > 0.01 * height:
        remarks.append(
            f"The model gives a moulded depth of {metres(depth)} m: check `strength_deck` and `depth_m`."
        )
    if has_house:
        remarks.append(
            "A superstructure stands above it, which overstates the strength if it counts in full: give its "
            "panels an `efficiency` from 0 to 1, or move `strength_deck`."
        )
        drafts = [part for draft in drafts for part in _parted(draft, height, storey)]
    if remarks or is_other:
        parts.strength_deck = height
        there = np.flatnonzero(flat & (np.abs(outer.imag - height) <= lines.slack))
        names = tuple(
            segments[row].panel for row in there[np.argsort(-abs(outer.real[there] - lines.centre))][:1]
        )
        name = f" ('{names[0]}')" if any(names) else ""
        text = " ".join(
            [f"The strength deck is proposed at z = {metres(height)} m{name}, as {why}.", *remarks]
        )
        severity = Severity.WARNING if remarks else Severity.NOTE
        parts.findings.append(Finding("strength-deck-proposed", severity, text, tuple(filter(None, names))))
    return height, drafts


def _by_the_source(
    segments: list[Segment], start: Points, end: Points, parts: Parts, lines: MouldedLines
) -> tuple[float, str] | None:
    """The deck, where the source's roles say more than its section file can."""
    flat = is_flat(start, end)
    if (called := flat & _has_role(segments, parts, ("STRENGTH DECK",))).any():
        ends = np.concatenate([start[called], end[called]])
        highest = ends[ends.imag >= ends.imag.max() - 2 * _CAMBER * lines.breadth]
        return height_at_side(highest, lines.centre), "the model calls it that"
    is_house = _has_role(segments, parts, _HOUSES)
    hull = ~is_house & ~(flat & _has_role(segments, parts, _TRUNKS))
    if not hull.any():
        return None
    breadth = 2 * float(np.abs(np.concatenate([start[hull], end[hull]]).real - lines.centre).max())
    decks = Decks(start[hull], end[hull], lines.centre, min(breadth, lines.breadth), lines.slack)
    depth = 1000 * parts.ship.get("depth_m", 0.0)
    if depth:
        # A ferry's moulded depth is to its bulkhead deck, and the shell goes on above that.
        shell = [s for s in segments if parts.roles.get(s.panel, "").startswith("SHELL")]
        lowest = {s.panel for s in shell if min(s.start.imag, s.end.imag) < 0.9 * depth}
        top = max((max(s.start.imag, s.end.imag) for s in shell if s.panel in lowest), default=depth)
        deck = decks.near(top, depth) if top > depth + lines.slack else None
        if deck and deck.width >= decks.breadth / 2 and deck.height >= 0.99 * top:
            return deck.height, "it is the deck at the top of the hull's shell"
        if decks.near(lines.deck, depth):
            return None
    return (decks.highest(hull[hull]), _BY_SHAPE) if depth or not hull.all() else None


def _has_role(segments: list[Segment], parts: Parts, words: tuple[str, ...]) -> Mask:
    return np.array([any(word in parts.roles.get(s.panel, "") for word in words) for s in segments])


def _parted(draft: PanelDraft, height: float, storey: float) -> list[PanelDraft]:
    """A side that rises past the deck becomes two panels, so that the upper can have an `efficiency`."""
    heights = [point.imag for point in draft.line.points]
    if not (min(heights) < height - _JOINT and max(heights) > height + storey):
        return [draft]
    pieces = []
    for segment in draft.segments:
        low, high = sorted((segment.start.imag, segment.end.imag))
        points = [segment.start, segment.end]
        if low + 2 * JOINED < height < high - 2 * JOINED:
            step = segment.end - segment.start
            points.insert(1, segment.start + step * (height - segment.start.imag) / step.imag)
        for start, end in pairwise(points):
            above = (start + end).imag / 2 > height + JOINED
            name = f"{segment.panel or 'side'} above the deck" if above else segment.panel
            pieces.append(replace(segment, start=start, end=end, panel=name))
    return with_other_bars(draft_panels(pieces), [placed.bar for placed in draft.placed])
