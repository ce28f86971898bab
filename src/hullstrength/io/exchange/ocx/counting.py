"""Which of the plating that a station cuts carries the hull's bending."""

from dataclasses import replace
from itertools import zip_longest

from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.io.exchange.ocx.plating import idle
from hullstrength.io.exchange.ocx.roles import Exclusion, is_deckhouse, why_not_counted
from hullstrength.io.exchange.ocx.shortness import Shortness
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.ocx.stiffeners import cut_stiffeners
from hullstrength.io.exchange.parts import Entity, Segment, SetAside, Traits, metres, named
from hullstrength.section.layout import can_be_corrugated
from hullstrength.section.lines import unit

_CORRUGATED = warning(
    "import-corrugation-ineffective",
    "Corrugations that run across the load carry none of it, so `effective: false` is set on",
)
_VERTICAL = warning(
    "import-corrugation-ineffective",
    "Corrugations that run up and down carry shear but no longitudinal stress, so `corrugated: vertical` is set on",
)
_DECKHOUSE = warning(
    "import-deckhouse",
    "The model calls these a deckhouse, which the rules do not count, so `efficiency: 0` is set on",
)


def counted_panels(
    found: list[tuple[PanelCut, list[Entity]]], shortness: Shortness, station: Station
) -> list[PanelCut]:
    """Each cut comes with its plates whose shape was not found, which matter only if the panel counts."""
    of_plates = {cut: _of_plates(cut, shortness, station) for cut, _ in found}
    reasons = {
        cut: _why_left_out(cut, of_plates[cut], shortness)
        for cut, shapeless in found
        if cut.segments or shapeless
    }
    if not reasons:
        raise InputError(f"the model has a gap at x = {metres(station.x)} m: no plating is there")
    first = next(iter(reasons.values()))
    if first and all(reasons.values()):  # a model of one such part, as for a test of exchange
        station.parts.findings.append(
            warning(
                "import-only-local-steel",
                f"Nothing else is cut, so this counts, though {first.reason}.",
            )
        )
        reasons, of_plates = {}, {}
    counted = []
    for cut, shapeless in found:
        for hole in cut.panel.holes:
            station.entities[hole.part].skip("its panel is not cut, or does not count")
        if reason := reasons.get(cut):
            _set_aside(cut, shapeless, reason, station)
        elif shapeless:
            raise shapeless[0].error(
                "it is curved, and its edges do not lie on a surface that can be cut here"
            )
        else:
            counted.append(cut)
            if cut.segments:
                _set_aside_plates(cut, of_plates.get(cut, []), station)
                _mark_idle(cut, station)
    return counted


def _of_plates(cut: PanelCut, shortness: Shortness, station: Station) -> list[Exclusion | None]:
    """For each segment: a bulwark by its own role, say, or a short girder that stands on the deck."""
    if why := why_not_counted(cut.panel.role, cut.panel.name):
        return [why] * len(cut.segments)
    local = {frozenset((s.entity, s.start, s.end)) for s in shortness.local_plating(cut, station)}
    return [
        why_not_counted(station.plates[s.entity].part.role, "")
        or (shortness.exclusion if frozenset((s.entity, s.start, s.end)) in local else None)
        for s in cut.segments
    ]


def _why_left_out(cut: PanelCut, of_plates: list[Exclusion | None], shortness: Shortness) -> Exclusion | None:
    if of_plates:
        return of_plates[0] if all(of_plates) else None
    return why_not_counted(cut.panel.role, cut.panel.name) or (
        shortness.exclusion if shortness.is_short(cut.panel.plates) else None
    )


def _set_aside_plates(cut: PanelCut, of_plates: list[Exclusion | None], station: Station) -> None:
    """Within a panel that counts."""
    segments, cut.segments = cut.segments, []
    for segment, why in zip_longest(segments, of_plates):
        if why:
            station.set_aside(why).segments.append(
                replace(segment, panel=segment.entity.name or segment.panel)
            )
        else:
            cut.segments.append(segment)


def _mark_idle(cut: PanelCut, station: Station) -> None:
    """Plating that stays in the section, because it holds its neighbours, but carries no load."""
    for row, segment in enumerate(cut.segments):
        if station.plates[segment.entity].is_corrugated_at(station.x):
            is_vertical = can_be_corrugated(unit(segment.end - segment.start))
            station.notes[_VERTICAL if is_vertical else _CORRUGATED].append(cut.panel.name)
            cut.segments[row] = (
                _with_traits(segment, Traits(corrugated=True)) if is_vertical else idle(segment)
            )
    if is_deckhouse(cut.panel.role):
        station.notes[_DECKHOUSE].append(cut.panel.name)
        cut.segments = [_with_traits(segment, Traits(efficiency=0.0)) for segment in cut.segments]


def _with_traits(segment: Segment, traits: Traits) -> Segment:
    return replace(segment, plating=replace(segment.plating, traits=traits))


def _set_aside(cut: PanelCut, shapeless: list[Entity], why: Exclusion, station: Station) -> None:
    longitudinals = cut_stiffeners(cut, station)
    steel = station.set_aside(why)
    steel.segments += cut.segments + [each.face_plate for each in longitudinals if each.face_plate]
    steel.bars += [each.bar for each in longitudinals if not each.face_plate]
    station.lost[why.reason] += shapeless


def report_set_aside(station: Station) -> None:
    """By panel, as a local platform may have dozens of parts."""
    parts = station.parts
    counted = {member.entity for member in SetAside("", parts.segments, parts.bars).members}
    for steel in station.aside.values():
        for entity in {member.entity for member in steel.members} - counted:
            entity.skip(steel.reason)
        panels = {segment.panel for segment in steel.segments}
        # Stiffeners whose plating stays go into that plating's entry.
        own, hosted = (
            [bar for bar in steel.bars if (bar.panel in panels) == wanted] for wanted in (True, False)
        )
        if steel.segments:
            parts.set_aside.append(replace(steel, bars=own))
            parts.findings.append(
                warning(
                    "import-left-out",
                    f"Left out {named(segment.panel for segment in steel.segments)}: {steel.reason}.",
                    (segment.panel for segment in steel.segments),
                )
            )
        parts.put_aside(SetAside(steel.reason, bars=hosted))
