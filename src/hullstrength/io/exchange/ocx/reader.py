"""Sections from an OCX 3 model, which is read once and cut at any station."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.findings import note
from hullstrength.io.exchange.ocx.continuity import SteelLines, stiffener_runs
from hullstrength.io.exchange.ocx.corrugations import mark_corrugations
from hullstrength.io.exchange.ocx.counting import Shortness, counted_panels, report_set_aside
from hullstrength.io.exchange.ocx.cutting import Cutter
from hullstrength.io.exchange.ocx.frames import Frames
from hullstrength.io.exchange.ocx.gaps import Butts, close_gaps
from hullstrength.io.exchange.ocx.model import SAME_STATION, OcxGeometry
from hullstrength.io.exchange.ocx.openings import Openings
from hullstrength.io.exchange.ocx.particulars import read_particulars, ship_entry
from hullstrength.io.exchange.ocx.piercing import pierce
from hullstrength.io.exchange.ocx.plating import cut_plates, remove_overlaps
from hullstrength.io.exchange.ocx.roles import why_not_counted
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
            mark_corrugations(self._model.panels)
            self._frames = Frames(self._model)
        self._path, panels = path, self._model.panels
        self._particulars = read_particulars(self._model.catalogue)
        counted = (panel for panel in panels if not why_not_counted(panel.role, panel.name))
        plating = {plate: panel for panel in counted for plate in panel.lengthwise}
        self._fibres, self._openings = SteelLines(list(plating)), Openings(plating, self._frames.box)
        self._butts = Butts(panels)
        stiffeners = [each for panel in panels for each in panel.stiffeners]
        self._runs = stiffener_runs([each for each in stiffeners if np.ptp(each.trace[:, 0]) > SAME_STATION])
        length = float(np.ptp(self._frames.box[:, 0]))
        self._shortest = min(
            _OF_THE_MODEL * length, max(_OF_THE_SHIP * (self._particulars.length or length), _ALWAYS_LOCAL)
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
        station = Station(self._butts.clear_of(x), self._path, self._frames, parts, entities)
        if station.x != x:
            text = (
                f"x = {metres(x)} m is on a butt, so the model is cut {station.x - x:.0f} mm forward of it."
            )
            parts.findings.append(note("import-station-on-butt", text))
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
        cuts = counted_panels(found, Shortness(self._fibres, self._openings, self._shortest), station)
        plated = [cut for cut in cuts if cut.segments]
        keep_continuous(
            [(cut, each) for cut in cuts for each in cut_stiffeners(cut, station)], self._runs, station
        )
        openings = {cut: self._openings.of(cut.panel) for cut in plated}
        close_gaps(openings, station)
        remove_overlaps(plated, station)
        for cut in (cut for cut in plated if cut.segments):
            pierce(cut, openings[cut], station)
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
