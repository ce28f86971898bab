"""Sections from an OCX 3 model, which is read once and cut at any station."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.findings import note
from hullstrength.io.exchange.ocx.butts import close_butts, report_wide_gaps
from hullstrength.io.exchange.ocx.continuity import SteelLines, join_stiffeners
from hullstrength.io.exchange.ocx.corrugations import mark_corrugations
from hullstrength.io.exchange.ocx.counting import counted_panels, report_set_aside
from hullstrength.io.exchange.ocx.cutting import Cutter
from hullstrength.io.exchange.ocx.frames import Frames
from hullstrength.io.exchange.ocx.free_ends import report_free_ends
from hullstrength.io.exchange.ocx.gaps import close_gaps
from hullstrength.io.exchange.ocx.model import SAME_STATION, OcxGeometry
from hullstrength.io.exchange.ocx.openings import Openings
from hullstrength.io.exchange.ocx.particulars import read_particulars, ship_entry
from hullstrength.io.exchange.ocx.piercing import pierce, report_covers
from hullstrength.io.exchange.ocx.plating import cut_plates, remove_overlaps
from hullstrength.io.exchange.ocx.roles import why_not_counted
from hullstrength.io.exchange.ocx.shortness import Shortness
from hullstrength.io.exchange.ocx.spans import with_spans
from hullstrength.io.exchange.ocx.station import ELSEWHERE, Station
from hullstrength.io.exchange.ocx.stiffeners import cut_stiffeners, keep_continuous
from hullstrength.io.exchange.parts import Parts, metres

# Plating counts if it runs for a third of the model, or for the 0.15 L that the rules ask of a superstructure.
_OF_THE_MODEL, _OF_THE_SHIP = 1 / 3, 0.15
_ALWAYS_LOCAL = 20_000.0  # mm: the second of these is never taken as less
_RENEWAL = note(
    "import-renewal-thickness",
    "The corrosion addition is the thickness as built, less the renewal thickness and any voluntary addition. "
    "The voluntary addition is taken off the thickness. This holds for",
)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None


class OcxModel:
    def __init__(self, path: Path) -> None:
        with _naming(path):
            self._model = OcxGeometry(path)
            self._path, panels = path, self._model.panels
            self._particulars = read_particulars(self._model.catalogue)
            length = float(
                np.ptp([x for panel in panels for plate in panel.plates for x in plate.box[:, 0]] or [0])
            )
            shortest = min(
                _OF_THE_MODEL * length,
                max(_OF_THE_SHIP * (self._particulars.length or length), _ALWAYS_LOCAL),
            )
            mark_corrugations(panels, shortest)
            self._frames = Frames(self._model)
        counted = (panel for panel in panels if not why_not_counted(panel.role, panel.name))
        plating = {plate: panel for panel in counted for plate in panel.lengthwise}
        self._openings = Openings(plating, self._frames.box)
        self._shortness = Shortness(SteelLines(list(plating)), self._openings, shortest)
        stiffeners = [each for panel in panels for each in panel.stiffeners]
        self._runs = join_stiffeners(
            [each for each in stiffeners if np.ptp(each.trace[:, 0]) > SAME_STATION], self._shortness.lines
        )
        self._boundaries: dict[Element, list[Array]] = {}

    def cut(self, station_m: float | None, frame_spacing: float | None = None) -> Parts:
        """Without a station, the error tells where the model is."""
        with _naming(self._path):
            findings = self._frames.check_station(None if station_m is None else 1000 * station_m)
            assert station_m is not None
            station = self._new_station(station_m, frame_spacing)
            station.parts.findings += findings
            self._add_particulars(station)
            self._add_steel(station)
        return station.parts

    def _new_station(self, station_m: float, frame_spacing: float | None) -> Station:
        header, x = self._model.catalogue.of_the_ship.get("Header", Element("")), 1000 * station_m
        name = f"{header.get('name') or self._path.name.partition('.')[0]} at x = {metres(x)} m"
        parts = Parts(name, frame_spacing=frame_spacing, station_m=station_m, is_cut=True)
        parts.roles = {panel.name: panel.role for panel in self._model.panels if panel.lengthwise}
        entities = {
            part: parts.entity(part.kind, part.name, self._path, part.line) for part in self._model.parts
        }
        station = Station(x, self._path, self._frames, parts, entities)
        for part, entity in entities.items():
            if part.skip and part.unread and part.x_range[0] <= x <= part.x_range[1]:
                station.lost[part.skip].append(entity)
            elif part.skip:
                entity.skip(ELSEWHERE if part.unread else part.skip)
        return station

    def _add_particulars(self, station: Station) -> None:
        _, breadth, height = np.ptp(self._frames.box, axis=0).tolist()
        station.parts.ship, findings = ship_entry(self._particulars, station.x, breadth, height)
        station.parts.findings += findings

    def _add_steel(self, station: Station) -> None:
        cutter = Cutter(station.x, self._model.units, self._boundaries)
        found = [cut_plates(panel, cutter, station) for panel in self._model.panels]
        close_butts([cut for cut, _ in found], station)
        cuts = counted_panels(found, self._shortness, station)
        plated = [cut for cut in cuts if cut.segments]
        keep_continuous(
            [(cut, each) for cut in cuts for each in cut_stiffeners(cut, station)], self._runs, station
        )
        openings = {cut: self._openings.of(cut.panel) for cut in plated}
        close_gaps(openings, station)
        remove_overlaps(plated, station)
        for cut in (cut for cut in plated if cut.segments):
            pierce(cut, openings[cut], station)
        report_wide_gaps(cuts, station)
        report_covers(plated, self._openings, station)
        report_free_ends(plated, self._shortness, station)
        parts = station.parts
        for segment in with_spans(cuts, station):
            parts.add_plating(segment.entity, segment.panel, [segment.start, segment.end], segment.plating)
        for bar in (bar for cut in cuts for bar in cut.bars):
            parts.add_bar(bar)
        wasting = [s.panel for s in parts.segments if s.plating.steel.corrosion]
        if wasting := wasting + [bar.panel for bar in parts.bars if bar.stiffening.steel.corrosion]:
            station.notes[_RENEWAL] = wasting
        report_set_aside(station)
        station.report()
