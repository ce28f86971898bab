"""Plating that counts in full at a station, although it ends nearby."""

import math
from typing import NamedTuple

import shapely

from hullstrength.findings import warning
from hullstrength.io.exchange.ocx.continuity import ROUGHLY_IN_LINE, Fibre
from hullstrength.io.exchange.ocx.model import BUTT, OcxPanel, value_of
from hullstrength.io.exchange.ocx.openings import Doubt
from hullstrength.io.exchange.ocx.shortness import Shortness, fibres, members
from hullstrength.io.exchange.ocx.spaces import LONG, SHADOW_SLOPE
from hullstrength.io.exchange.ocx.station import PanelCut, Station
from hullstrength.io.exchange.parts import Segment, metres
from hullstrength.section.lines import Point, place

_FEWEST_FIBRES, _FIBRE_SPACING = 4, 1000.0  # in a member, and mm
_ASIDE, _TAPER = 20.0, 2.0  # mm, and how many times as far the end of a tapering plate moves for that
_WORTH_A_WARNING = 0.005  # of the plating's area


class _End(NamedTuple):
    x: float
    point: Point
    area: float
    shaded: float  # the share of that area which a shadow from the end would cover


def report_free_ends(cuts: list[PanelCut], shortness: Shortness, station: Station) -> None:
    """Stress spreads into a member from its end no faster than the shadow of an opening closes."""
    carrying = {
        cut: [s for s in cut.segments if s.plating.is_effective and s.plating.traits.efficiency and s.area]
        for cut in cuts
    }
    whole = sum(segment.area for own in carrying.values() for segment in own)
    ends: dict[str, list[_End]] = {cut.panel.name: [] for cut in cuts}
    for cut, own in carrying.items():
        for member in members(own):
            ends[cut.panel.name] += _ends(member, cut.panel, shortness, station)
    shaded = {name: sum(end.area * end.shaded for end in own) / whole for name, own in ends.items() if own}
    if sum(shaded.values()) <= _WORTH_A_WARNING:
        return
    # The greatest are named, until the rest together are not worth it.
    names = sorted(shaded, key=lambda name: -shaded[name])
    names = [n for row, n in enumerate(names) if sum(shaded[m] for m in names[row:]) > _WORTH_A_WARNING / 2]
    places = "; ".join(_described(name, ends[name], whole, station.x) for name in names)
    text = (
        "Some plating ends near the station while the hull goes on. It counts in full, but steel carries less "
        f"stress near its end. Cut further from the end, or set `effective: false` on it: {places}."
    )
    station.parts.findings.append(warning("import-ends-near-station", text, names))


def _described(name: str, ends: list[_End], whole: float, x: float) -> str:
    nearest = min(ends, key=lambda end: round(abs(end.x - x), -1))
    return (
        f"'{name}' ({100 * sum(end.area for end in ends) / whole:.1f} % of the plating's area) ends "
        f"{metres(round(abs(nearest.x - x), -1))} m away, at x = {metres(round(nearest.x, -1))} m, "
        f"{place(nearest.point, 'm')}"
    )


def _ends(member: list[Segment], panel: OcxPanel, shortness: Shortness, station: Station) -> list[_End]:
    girth = sum(abs(segment.end - segment.start) for segment in member)
    count = max(_FEWEST_FIBRES, math.ceil(girth / _FIBRE_SPACING))
    farthest = min(shortness.least / 2, girth / SHADOW_SLOPE)
    found = {
        fibre: end
        for fibre in fibres(member, count, station)
        if (end := _free_end(fibre, farthest, panel, shortness, station)) is not None
    }
    reach = min(farthest, len(found) * girth / count / SHADOW_SLOPE)
    return [
        _End(end, fibre.point, girth / count * value_of(fibre.plate.plating).thickness, 1 - distance / reach)
        for fibre, end in found.items()
        if (distance := abs(end - station.x)) < reach
    ]


def _free_end(
    fibre: Fibre, reach: float, panel: OcxPanel, shortness: Shortness, station: Station
) -> float | None:
    """The nearer one. The model's end is none, nor is the edge of an opening, or a long edge that tapers."""
    first, last = station.frames.box[:, 0]
    ends = shortness.lines.ends(fibre, reach, ROUGHLY_IN_LINE) or ()
    for side, end in sorted(enumerate(ends), key=lambda pair: abs(pair[1] - fibre.x)):
        if abs(end - fibre.x) >= reach or not first + LONG < end < last - LONG:
            continue
        at_opening = any(
            opening.area.dwithin(shapely.Point(end, (fibre.point / opening.across).real), BUTT)
            for opening in shortness.openings.of(panel)
            if fibre.plate in opening.plates and opening.doubt is not Doubt.UNEVEN_END
        )
        beside = (
            shortness.lines.ends(
                fibre._replace(point=fibre.point + step * fibre.across), reach, ROUGHLY_IN_LINE
            )
            for step in (_ASIDE, -_ASIDE)
        )
        if not at_opening and any(each and abs(each[side] - end) <= _TAPER * _ASIDE for each in beside):
            return end
    return None
