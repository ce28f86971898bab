"""The stiffeners and face plates of an OCX model at a station, and which of them carry the hull's bending."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.findings import note, warning
from hullstrength.io.exchange.ocx.cutting import as_complex, crossings
from hullstrength.io.exchange.ocx.frames import Probe
from hullstrength.io.exchange.ocx.model import SAME_STATION, OcxStiffener, value_of
from hullstrength.io.exchange.ocx.plating import idle
from hullstrength.io.exchange.ocx.profiles import Scantling
from hullstrength.io.exchange.ocx.roles import Exclusion, why_not_counted
from hullstrength.io.exchange.ocx.station import ACROSS, ELSEWHERE, PanelCut, Station
from hullstrength.io.exchange.parts import Bar, PlateScantlings, Segment
from hullstrength.io.exchange.tidying.drafts import sizes_of
from hullstrength.section.lines import Point, unit

_LENGTHWISE = math.cos(math.radians(45))
_ON_PLATING = 30.0  # mm: an offset up to this only says on which face of the plating a profile stands
# How much of the bay a stiffener may stop short of its frame: a short one, and a long one that ends in a bracket.
_END_ROOM, _BRACKET_ROOM = 0.05, 0.25
_FEWEST_BAYS, _CARLING = 3, 6000.0  # a stiffener that carries load runs for this many bays, and this many mm
_IN_THE_BAY = Exclusion(
    "it does not run from frame to frame, so it neither carries load nor holds the plating"
)
_SHORT = warning(
    "import-short-stiffener",
    "Stiffeners that run for only a few bays hold the plating and carry no load: `effective: false` is set on",
)
_NO_FLANGE = note(
    "import-offset-direction",
    "No FlangeDirection tells which way OffsetU points, so it is taken as the web crossed with the trace for",
)
_OFF_PLATING = warning(
    "import-offset-unused",
    "A section stands every stiffener on its plating, so the offset along the web is not applied to",
)
_OFFSET = warning("import-offset-unused", "A stiffener is taken on its trace, without its <Offset>, for")


@dataclass(frozen=True)
class Longitudinal:
    """A stiffener where the station cuts it. A face plate is plating, as its girder meets it in the middle."""

    stiffener: OcxStiffener
    bar: Bar
    drift: Point
    face_plate: Segment | None


def cut_stiffeners(cut: PanelCut, station: Station) -> list[Longitudinal]:
    found = []
    for stiffener in cut.panel.stiffeners:
        entity, trace = station.entities[stiffener.part], stiffener.trace
        aft, fore = stiffener.part.x_range
        if fore - aft <= SAME_STATION or not aft - 1 <= station.x <= fore + 1:
            entity.skip(ACROSS if fore - aft <= SAME_STATION else ELSEWHERE)
            continue
        toes, legs = crossings(trace, station.x)
        steps = trace[legs + 1] - trace[legs]
        along = np.abs(steps[:, 0]) >= _LENGTHWISE * np.linalg.norm(steps, axis=1)
        if not along.any() or cut.panel.runs_across:
            entity.skip(ACROSS if len(toes) else ELSEWHERE)
        elif cut.panel.role.startswith("BRACKET"):
            entity.skip("it is part of a bracket")
        elif (scantling := value_of(stiffener.scantling)) is None:
            station.lost["its profile is not a flat bar, tee, angle or bulb flat"].append(entity)
        else:
            places = zip(as_complex(toes[along]), steps[along], strict=True)
            found += [_longitudinal(stiffener, scantling, place, cut, station) for place in places]
    heights = [each.stiffener.height for each in found if each.face_plate is None]
    cut.depth = float(np.quantile(heights, 0.5, method="lower")) if heights else 0.0
    return found


def _longitudinal(
    stiffener: OcxStiffener, scantling: Scantling, place: tuple[Point, Array], cut: PanelCut, station: Station
) -> Longitudinal:
    (toe, step), entity, given = place, station.entities[stiffener.part], value_of(stiffener.inclinations)
    # Between the two nearest places that give them, for a twisted stiffener.
    web, flange = (
        complex(*(np.interp(station.x, given.x, rows[:, n]) for n in (1, 2)))
        for rows in (given.webs, given.flanges)
    )
    if abs(web) < 1e-6:
        raise InputError(f"<{entity.kind}> runs fore and aft, and so does its web", line=entity.line)
    web, stiffening = unit(web), scantling.stiffening
    sizes, face_plate = sizes_of(stiffening.profile), None
    foot = toe + web * scantling.offset_v
    may_be_face = entity.kind == "EdgeReinforcement" or scantling.offset_v < -_ON_PLATING
    if sizes.shape == "flat" and may_be_face and _crosses_an_edge(foot, web * sizes.web_height, cut):
        plating = PlateScantlings(sizes.web_thickness, stiffening.steel)
        name = f"{cut.panel.name} face plate"
        face_plate = Segment(entity, name, foot, foot + web * sizes.web_height, plating)
    elif abs(scantling.offset_v) > _ON_PLATING:
        station.notes[_OFF_PLATING].append(entity.name)
    if face_plate is None and abs(scantling.offset_u) > sizes.web_thickness:  # less only picks the web's face
        side = (flange / (1j * web)).real
        if abs(side) < 0.1:
            side = -np.sign(step[0])
            station.notes[_NO_FLANGE].append(entity.name)
        toe += 1j * web * math.copysign(1.0, side) * scantling.offset_u
    if abs(stiffener.offset) > _ON_PLATING:
        station.notes[_OFFSET].append(entity.name)
    bar = Bar(entity, cut.panel.name, toe, web, stiffening)
    return Longitudinal(stiffener, bar, complex(*step[1:]) / step[0], face_plate)


def _crosses_an_edge(foot: Point, body: Point, cut: PanelCut) -> bool:
    for segment in cut.segments:
        is_across = abs((unit(segment.end - segment.start) / unit(body)).imag) > 0.5
        for end in (segment.start, segment.end) if is_across else ():
            relative = (end - foot) / unit(body)
            if abs(relative.imag) <= _ON_PLATING and 0.1 < relative.real / abs(body) < 0.9:
                return True
    return False


def keep_continuous(
    found: list[tuple[PanelCut, Longitudinal]],
    runs: dict[OcxStiffener, tuple[float, float]],
    station: Station,
) -> None:
    """Give each panel the stiffeners that run through the bay, and set the others aside."""
    probes = [Probe(each.bar.toe, each.drift, min(each.stiffener.height, cut.depth)) for cut, each in found]
    model_length = float(np.ptp(station.frames.box[:, 0]))
    for (cut, each), bay in zip(found, station.frames.bays(station.x, probes), strict=True):
        (aft, fore), part, bar = runs[each.stiffener], each.stiffener.part, each.bar
        span = station.or_assumed(bay).span
        is_short = fore - aft <= min(max((_FEWEST_BAYS - _END_ROOM) * span, _CARLING), model_length / 3)
        room = (_END_ROOM if is_short else _BRACKET_ROOM) * span + SAME_STATION
        # Where the frames are not known, a stiffener's own ends are the best sign of them.
        runs_through = (
            aft <= bay.aft + room and fore >= bay.fore - room
            if bay.is_found
            else fore - aft >= span - 2 * room
        )
        if reason := why_not_counted(part.role, part.name) or (None if runs_through else _IN_THE_BAY):
            aside = station.set_aside(reason)
            aside.segments += [each.face_plate] if each.face_plate else []
            aside.bars += [] if each.face_plate else [bar]
            continue
        if is_short and not bar.stiffening.sniped:
            station.notes[_SHORT].append(part.name)
            steel = replace(bar.stiffening.steel, effective=False)
            bar = replace(bar, stiffening=replace(bar.stiffening, steel=steel))
        if each.face_plate:
            cut.face_plates.append(
                idle(each.face_plate) if is_short or bar.stiffening.sniped else each.face_plate
            )
        else:
            cut.bars.append(bar)
        if isinstance(scantling := each.stiffener.scantling, Scantling) and scantling.doubt:
            station.notes[scantling.doubt].append(scantling.name)
