"""Which deck is the top of the hull girder, where something stands on it."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from hullstrength.io.exchange.parts import JOINED, Parts, Segment, metres
from hullstrength.io.exchange.tidying.drafts import PanelDraft, draft_panels, with_other_bars
from hullstrength.section.lines import Point

_LEVEL = math.sin(math.radians(15))
# Shares of the breadth. A house set in by more than 4 % is a deckhouse, as the Load Line Convention has it.
_INSET, _NEAR_SIDE, _CAMBER, _NARROWEST_DECK, _NARROWEST_ROOF = 0.04, 0.1, 0.025, 0.05, 0.1
_STOREY, _STOREY_SHARE = 1800.0, 0.12  # mm, or of the depth if that is less
_JOINT = 20.0  # mm
_HOUSES = ("SUPERSTRUCTURE", "DECKHOUSE", "ACCOMMODATION", "WHEELHOUSE", "FORECASTLE", "POOP", "CASING")
_TRUNKS = ("TRUNK", "COAMING")


@dataclass(frozen=True)
class _Flat:
    """Level plating. Its offset and height are those of its outer end."""

    panel: str
    offset: float
    height: float
    breadth: float


def propose_strength_deck(
    drafts: list[PanelDraft], parts: Parts, half: bool
) -> tuple[float | None, list[PanelDraft]]:
    """Its height at side, and the panels, parted there if a house stands on it.

    It goes into the section file only if a house or the ship's depth calls for it.
    """
    if parts.strength_deck is not None:
        return parts.strength_deck, drafts
    segments = [segment for draft in drafts for segment in draft.segments]
    points = [point for segment in segments for point in (segment.start, segment.end)]
    low, high = min(point.real for point in points), max(point.real for point in points)
    centre, breadth = (0.0, 2 * high) if half else ((low + high) / 2, high - low)
    flats = [
        _flat(s, centre, half)
        for s in segments
        if abs((s.end - s.start).imag) < _LEVEL * abs(s.end - s.start)
    ]
    found = _deck(segments, flats, parts, centre, breadth)
    keel = min(point.imag for point in points)
    if found is None or found[0].height - keel < _NARROWEST_DECK * breadth:
        return None, drafts
    deck, why = found
    height = round(deck.height, 1)
    name = f" ('{deck.panel}')" if deck.panel else ""
    proposal = f"The strength deck is proposed at z = {metres(height)} m{name}, as {why}"
    storey = min(_STOREY, _STOREY_SHARE * (height - keel)) + _CAMBER * breadth
    roofs = [f for f in flats if f.height > height + storey and not _has_role(parts, f.panel, _TRUNKS)]
    depth = 1000 * parts.ship.get("depth_m", height / 1000)
    has_house = sum(flat.breadth for flat in roofs) >= _NARROWEST_ROOF * breadth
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
    if remarks:
        parts.strength_deck = height
        parts.findings.append(" ".join([f"{proposal}.", *remarks]))
    return height, drafts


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


def _flat(segment: Segment, centre: float, half: bool) -> _Flat:
    outer = max(segment.start, segment.end, key=lambda point: abs(point.real - centre))
    length = abs(segment.end - segment.start)
    return _Flat(segment.panel, abs(outer.real - centre), outer.imag, 2 * length if half else length)


def _has_role(parts: Parts, panel: str, words: tuple[str, ...]) -> bool:
    return any(word in parts.roles.get(panel, "") for word in words)


def _deck(
    segments: list[Segment], flats: list[_Flat], parts: Parts, centre: float, breadth: float
) -> tuple[_Flat, str] | None:
    """What the source says comes before what the shape suggests."""
    if called := [flat for flat in flats if _has_role(parts, flat.panel, ("STRENGTH DECK",))]:
        return _outermost_of_highest(called, breadth), "the model calls it that"
    if depth := 1000 * parts.ship.get("depth_m", 0.0):
        # A ferry's moulded depth is to its bulkhead deck, and the shell goes on above that.
        shell = [s for s in segments if parts.roles.get(s.panel, "").startswith("SHELL")]
        lowest = {s.panel for s in shell if min(s.start.imag, s.end.imag) < 0.9 * depth}
        shell_top = max((max(s.start.imag, s.end.imag) for s in shell if s.panel in lowest), default=depth)
        levels = {shell_top: "it is the deck at the top of the hull's shell"} if shell_top > depth else {}
        for level, why in (levels | {depth: "it lies at the model's moulded depth"}).items():
            there = [flat for flat in flats if -0.01 * level <= flat.height - level <= _CAMBER * breadth]
            if sum(flat.breadth for flat in there) >= breadth / 2:
                return max(there, key=lambda flat: flat.offset), why
    hull = [s for s in segments if not _has_role(parts, s.panel, _HOUSES)]
    top = _top_of_side(hull, centre, breadth)
    if top is None:
        return None
    flats = [flat for flat in flats if not _has_role(parts, flat.panel, _HOUSES + _TRUNKS)]
    near, highest = abs(top.real - centre) - _NEAR_SIDE * breadth, top.imag + _CAMBER * breadth
    edges = [flat for flat in flats if flat.offset >= near and flat.height <= highest]
    while edges:
        deck = _outermost_of_highest(edges, breadth)
        level = [flat for flat in flats if abs(flat.height - deck.height) <= _CAMBER * breadth]
        if sum(flat.breadth for flat in level) >= _NARROWEST_DECK * breadth:  # more than a bulwark's rail
            return deck, "it is the highest deck of the hull that reaches the side"
        edges = [flat for flat in edges if flat.height < deck.height]
    return None


def _top_of_side(hull: list[Segment], centre: float, breadth: float) -> Point | None:
    """Sides that lean in, as a frigate's do, are followed upward from the greatest breadth."""
    ends = [sorted((segment.start, segment.end), key=lambda point: point.imag) for segment in hull]
    side = [point for pair in ends for point in pair if abs(point.real - centre) >= (0.5 - _INSET) * breadth]
    top = max(side, key=lambda point: (round(point.imag), abs(point.real - centre)), default=None)
    for low, high in sorted(ends, key=lambda pair: pair[0].imag):
        if top is not None and abs(low - top) <= _JOINT and (high - low).imag > abs(high - low) / 2:
            top = high
    return top


def _outermost_of_highest(flats: list[_Flat], breadth: float) -> _Flat:
    top = max(flat.height for flat in flats)
    near = (flat for flat in flats if flat.height >= top - _CAMBER * breadth)
    return max(near, key=lambda flat: (round(flat.offset), flat.height))
