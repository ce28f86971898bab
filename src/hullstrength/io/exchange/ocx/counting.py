"""Which of the plating that a station cuts carries the hull's bending."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.io.exchange.ocx.continuity import SteelLines, is_corrugated
from hullstrength.io.exchange.ocx.model import OcxPlate, box_of
from hullstrength.io.exchange.ocx.plating import idle
from hullstrength.io.exchange.ocx.roles import is_deckhouse, why_not_counted
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.ocx.stiffeners import cut_stiffeners
from hullstrength.io.exchange.parts import Entity, Segment, SetAside, Traits, metres, named
from hullstrength.io.exchange.tidying.chains import chains
from hullstrength.section.lines import Point, unit

_CORRUGATED = warning(
    "import-corrugation-ineffective",
    "Corrugations that run across the load carry none of it, so `effective: false` is set on",
)
_DECKHOUSE = warning(
    "import-deckhouse",
    "The model calls these a deckhouse, which the rules do not count, so `efficiency: 0` is set on",
)
_FIBRES = 5
_DEEPEST_FOLD = 2500.0  # mm


@dataclass(frozen=True)
class Shortness:
    """Plating that carries a member on, or lies around it, is part of its length."""

    fibres: SteelLines
    least: float

    @property
    def reason(self) -> str:
        return f"it is local structure, which runs for less than {metres(self.least)} m"

    def short_share(self, segments: list[Segment], station: Station) -> float:
        """Of some fibres that are spread over the plating."""
        ends, short = np.cumsum([abs(segment.end - segment.start) for segment in segments]), 0
        for distance in (np.arange(_FIBRES) + 0.5) / _FIBRES * ends[-1]:
            row = int(np.searchsorted(ends, distance))
            segment = segments[row]
            point = segment.end - unit(segment.end - segment.start) * (ends[row] - distance)
            start = np.array([station.x, point.real, point.imag])
            short += self.fibres.length(start, station.plates[segment.entity], self.least) < self.least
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
        shortness.reason if not cut.segments or shortness.short_share(cut.segments, station) > 0.5 else None
    )


def _set_aside_plates(cut: PanelCut, shortness: Shortness, station: Station) -> None:
    """Within a panel that counts: a bulwark by its own role, say, or a short girder that stands on the deck."""
    reasons = {s.entity: why_not_counted(station.plates[s.entity].part.role, "") for s in cut.segments}
    _, *lesser = sorted(chains(cut.segments), key=lambda chain: -sum(abs(s.end - s.start) for s in chain))
    for chain in lesser:
        plates = [station.plates[segment.entity] for segment in chain]
        is_short = np.ptp(box_of([plate.box for plate in plates])[:, 0]) < shortness.least
        if is_short and all(plate.is_flat for plate in plates) and shortness.short_share(chain, station) == 1:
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
    if folded := _corrugations(cut, station):
        station.notes[_CORRUGATED].append(cut.panel.name)
        cut.segments = [idle(segment) if segment.entity in folded else segment for segment in cut.segments]
    if is_deckhouse(cut.panel.role):
        station.notes[_DECKHOUSE].append(cut.panel.name)
        cut.segments = [
            replace(s, plating=replace(s.plating, traits=Traits(efficiency=0.0))) for s in cut.segments
        ]


def _corrugations(cut: PanelCut, station: Station) -> set[Entity]:
    if (ends := _straight(cut.segments)) is not None:
        return (
            {s.entity for s in cut.segments} if is_corrugated(cut.panel.plates, *ends, station.x) else set()
        )
    # A bulkhead may share its panel with its stools.
    upright = [plate for plate in cut.panel.plates if abs(plate.normal[2]) < 0.1]
    by_plate = defaultdict(list)
    for segment in cut.segments:
        by_plate[segment.entity].append(segment)
    folded = set()
    for entity, segments in by_plate.items():
        own = station.plates[entity]
        row = [plate for plate in upright if _side_by_side(plate, own)] if own in upright else []
        has_webs = sum(abs(plate.normal[0]) > 0.25 for plate in row) >= 4 or (
            row == [own] and not own.is_flat
        )
        if has_webs and (ends := _straight(segments)) is not None and is_corrugated(row, *ends, station.x):
            folded.add(entity)
    return folded


def _side_by_side(plate: OcxPlate, other: OcxPlate) -> bool:
    _, across, up = np.abs(plate.box - other.box).max(axis=0)
    return bool(up < 100 and across < _DEEPEST_FOLD)


def _straight(segments: list[Segment]) -> tuple[Point, Point] | None:
    """The two ends, if all lies in one line."""
    points = [point for segment in segments for point in (segment.start, segment.end)]
    start = max(points, key=lambda point: abs(point - points[0]))
    end = max(points, key=lambda point: abs(point - start))
    return (
        (start, end)
        if all(abs(((point - start) / unit(end - start)).imag) < 10 for point in points)
        else None
    )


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
