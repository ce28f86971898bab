"""Which of the plating that a station cuts carries the hull's bending."""

from dataclasses import dataclass, replace

import numpy as np

from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.io.exchange.ocx.continuity import SteelLines
from hullstrength.io.exchange.ocx.model import OcxPanel, box_of
from hullstrength.io.exchange.ocx.openings import Openings
from hullstrength.io.exchange.ocx.plating import idle
from hullstrength.io.exchange.ocx.roles import is_deckhouse, why_not_counted
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.ocx.stiffeners import cut_stiffeners
from hullstrength.io.exchange.parts import Entity, Segment, SetAside, Traits, metres, named
from hullstrength.io.exchange.tidying.chains import chains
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
_FIBRES = 5


@dataclass(frozen=True)
class Shortness:
    """Plating that carries a member on, or lies around it, is part of its length."""

    fibres: SteelLines
    openings: Openings
    least: float

    @property
    def reason(self) -> str:
        return f"it is local structure, which runs for less than {metres(self.least)} m"

    def short_share(self, segments: list[Segment], panel: OcxPanel, station: Station) -> float:
        """Of some fibres that are spread over the plating. One that a hatch interrupts belongs to its deck."""
        ends, short = np.cumsum([abs(segment.end - segment.start) for segment in segments]), 0
        for distance in (np.arange(_FIBRES) + 0.5) / _FIBRES * ends[-1]:
            row = int(np.searchsorted(ends, distance))
            across, plate = (
                unit(segments[row].end - segments[row].start),
                station.plates[segments[row].entity],
            )
            point = segments[row].end - across * (ends[row] - distance)
            start = np.array([station.x, point.real, point.imag])
            short += self.fibres.length(start, across, plate, self.least) < self.least and all(
                opening.steel_in_line(plate, point) < self.least for opening in self.openings.of(panel)
            )
        return short / _FIBRES


def counted_panels(
    found: list[tuple[PanelCut, list[Entity]]], shortness: Shortness, station: Station
) -> list[PanelCut]:
    """Each cut comes with its plates whose shape was not found, which matter only if the panel counts."""
    reasons = {
        cut: _why_left_out(cut, shortness, station) for cut, shapeless in found if cut.segments or shapeless
    }
    if not reasons:
        raise InputError(f"the model has a gap at x = {metres(station.x)} m: no plating is there")
    if all(reasons.values()):  # a model of one such part, as for a test of exchange
        station.parts.findings.append(
            warning(
                "import-only-local-steel",
                f"Nothing else is cut, so this counts, though {next(iter(reasons.values()))}.",
            )
        )
        reasons = {}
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
                _set_aside_plates(cut, shortness, station)
                _mark_idle(cut, station)
    return counted


def _why_left_out(cut: PanelCut, shortness: Shortness, station: Station) -> str | None:
    by_plates = [why_not_counted(station.plates[segment.entity].part.role, "") for segment in cut.segments]
    if reason := why_not_counted(cut.panel.role, cut.panel.name) or (
        by_plates and all(by_plates) and by_plates[0]
    ):
        return reason
    if np.ptp(cut.panel.box[:, 0]) >= shortness.least:
        return None
    return (
        shortness.reason
        if not cut.segments or shortness.short_share(cut.segments, cut.panel, station) > 0.5
        else None
    )


def _set_aside_plates(cut: PanelCut, shortness: Shortness, station: Station) -> None:
    """Within a panel that counts: a bulwark by its own role, say, or a short girder that stands on the deck."""
    reasons = {s.entity: why_not_counted(station.plates[s.entity].part.role, "") for s in cut.segments}
    _, *lesser = sorted(chains(cut.segments), key=lambda chain: -sum(abs(s.end - s.start) for s in chain))
    for chain in lesser:
        plates = [station.plates[segment.entity] for segment in chain]
        is_short = np.ptp(box_of([plate.box for plate in plates])[:, 0]) < shortness.least
        if (
            is_short
            and all(plate.is_flat for plate in plates)
            and shortness.short_share(chain, cut.panel, station) == 1
        ):
            reasons |= {segment.entity: shortness.reason for segment in chain}
    if not all(reasons.values()):
        for segment in cut.segments:
            if reason := reasons[segment.entity]:
                station.set_aside(reason).segments.append(
                    replace(segment, panel=segment.entity.name or segment.panel)
                )
        cut.segments = [segment for segment in cut.segments if not reasons[segment.entity]]


def _mark_idle(cut: PanelCut, station: Station) -> None:
    """Plating that stays in the section, because it holds its neighbours, but carries no load."""
    for row, segment in enumerate(cut.segments):
        if station.plates[segment.entity].corrugation:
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


def _set_aside(cut: PanelCut, shapeless: list[Entity], reason: str, station: Station) -> None:
    longitudinals = cut_stiffeners(cut, station)
    steel = station.set_aside(reason)
    steel.segments += cut.segments + [each.face_plate for each in longitudinals if each.face_plate]
    steel.bars += [each.bar for each in longitudinals if not each.face_plate]
    station.lost[reason] += shapeless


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
