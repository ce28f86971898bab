"""Removing the structure inside a polygon. The cut leaves free edges."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Indices
from hullstrength.errors import InputError
from hullstrength.findings import Finding, Severity, blocking, note
from hullstrength.section.lines import MILLIMETRES, SAME_PLACE
from hullstrength.section.loose import loose_parts, stiffeners_on
from hullstrength.section.members import Layout, as_points, extent
from hullstrength.section.model import Section
from hullstrength.section.network import (
    Edge,
    Network,
    panel_list,
    panels_of,
    plating_area,
    segments_of,
)

# Damage that frees more than this share of the remaining plating's girth has cut the section in two.
_LARGEST_FRAGMENT = 0.3
_ON_THE_OUTLINE = 2 * SAME_PLACE
_SLIVER = 10 * SAME_PLACE  # so little plating is neither left nor cut away
# Shares of the steel. A polygon in metres that is read as mm removes less than the first, stiffeners aside.
_NEGLIGIBLE, _SMALL_FRAGMENT = 0.001, 0.01
# Of the section's size: how large a polygon that is meant for it can be.
_LIKELY_SIZES = (0.01, 10.0)


class SectionSeveredError(InputError):
    """The damage leaves no one girder to analyse."""


def damage_polygon(damage: BaseGeometry | str) -> BaseGeometry:
    """A polygon or its WKT, checked."""
    if isinstance(damage, str):
        text = damage
        try:
            damage = shapely.from_wkt(text if text.count("(") < 1000 else "")
        except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError):
            raise InputError(f"the damage '{text[:60]}' is not a WKT POLYGON") from None
    if not isinstance(damage, shapely.Polygon | shapely.MultiPolygon) or damage.is_empty:
        raise InputError("the damage must be a polygon, or several, with some area")
    if not damage.is_valid:
        raise InputError(f"the damage polygon is not valid: {shapely.is_valid_reason(damage)}")
    return damage


def in_millimetres(damage: BaseGeometry, section: Section) -> BaseGeometry:
    return shapely.transform(damage, lambda coordinates: coordinates * section.millimetres)


class Remains(NamedTuple):
    layout: Layout
    network: Network
    has_loose_parts: bool
    removed_share: float


def cut(
    layout: Layout, network: Network, section: Section, damage: BaseGeometry, hold_loose: bool
) -> Remains:
    """What the damage leaves. A stiffener stays whole unless its toe is taken.

    Parts that it cuts loose stay if `hold_loose`, since the structure forward and aft holds them.
    """
    region, slip = _taken(damage, network), _unit_slip(damage, layout, network)
    edges, whole = _outside(network, region), _steel_area(layout, network.edges)
    hint = f". {slip}" if slip else ""
    if not edges:
        raise SectionSeveredError(f"the damage removes the whole section{hint}")
    if edges == list(network.edges):
        cause = f"the damage, {_span_of(damage, layout)}, touches no plating"
        if not slip and shapely.dwithin(segments_of(edges), damage, _ON_THE_OUTLINE).any():
            raise InputError(f"{cause} but on its outline, and plating that it only reaches stays")
        hint = hint or f". Its coordinates are in the section's length unit, {section.length_unit}"
        raise InputError(cause + hint)
    layout = _without(layout, np.flatnonzero(shapely.intersects(region, as_points(layout.stiffeners.toe))))
    removed = 1 - _steel_area(layout, edges) / whole if whole else 0.0

    findings = [*network.findings, *_only_reached(edges, layout, damage)]
    removes = f"The damage, {_span_of(damage, layout)}, removes {100 * removed:.2g} % of the steel"
    if slip:
        findings.append(blocking("damage-unit", f"{removes}{hint}."))
    elif removed < _NEGLIGIBLE:
        text = (
            f"{removes}, which is under {100 * _NEGLIGIBLE:g} %, so the ship is almost intact. Check its "
            f"coordinates, which are in {section.length_unit}. Give a crack or a small hole as one of a panel's "
            "`openings`."
        )
        findings.append(blocking("damage-removes-nothing", text))

    for part in shapely.get_parts(damage):
        if not shapely.dwithin(segments_of(network.edges), part, _ON_THE_OUTLINE).any():
            text = f"A part of the damage, {_span_of(part, layout)}, touches no plating. Correct it, or leave it out."
            findings.append(blocking("damage-removes-nothing", text))

    loose = _cut_loose(edges, layout, section, hint)
    if loose and hold_loose:
        share = plating_area(loose, layout) / plating_area(edges, layout)
        text = (
            f"The damage cuts loose {100 * share:.2g} % of the remaining plating ({panel_list(loose, layout)}, near "
            f"{layout.place(loose[0].start)}). It is counted, as held by the structure forward and aft of the "
            "damage. The capacity without it is given too."
        )
        severity = Severity.NOTE if share < _SMALL_FRAGMENT else Severity.WARNING
        findings.append(Finding("damage-cuts-loose", severity, text, tuple(panels_of(loose, layout))))
    elif loose:
        layout, gone = _without(layout, stiffeners_on(loose, layout)), set(loose)
        edges = [edge for edge in edges if edge not in gone]
    network = replace(network, edges=tuple(edges), findings=tuple(findings))
    return Remains(layout, network, bool(loose), removed)


def _steel_area(layout: Layout, edges: Sequence[Edge]) -> float:
    """Of the members that carry load."""
    plates, bars = layout.plates, layout.stiffeners
    carries = (plates.carries_load & ~plates.opening).tolist()
    plating = plating_area((edge for edge in edges if carries[edge.plate]), layout)
    return plating + float(bars.area @ (bars.effective & ~bars.sniped))


def _span_of(damage: BaseGeometry, layout: Layout) -> str:
    y0, z0, y1, z1 = np.divide(damage.bounds, MILLIMETRES[layout.length_unit])
    return f"from y = {y0:g}, z = {z0:g} to y = {y1:g}, z = {z1:g} {layout.length_unit}"


def _unit_slip(damage: BaseGeometry, layout: Layout, network: Network) -> str:
    """What to say of a polygon that fits the section only in the other length unit."""
    own = layout.length_unit
    other = "m" if own == "mm" else "mm"
    factor = MILLIMETRES[other] / MILLIMETRES[own]
    size = extent(np.concatenate([layout.plates.start, layout.plates.end]))
    coordinates = shapely.get_coordinates(damage)
    share, (least, most) = float(np.ptp(coordinates, axis=0).max()) / size, _LIKELY_SIZES
    if least <= share <= most or not least <= share * factor <= most:
        return ""
    # A half-plane is drawn far too large on purpose, but one of its edges lies in the section.
    if share > most and ((np.abs(coordinates) < size) & (coordinates != 0)).any():
        return ""
    meant = shapely.transform(damage, lambda points: points * factor)
    if not shapely.intersects(segments_of(network.edges), meant).any():
        return ""
    return (
        f"The polygon would fit the section in {other}, but it is read in the section's length unit, {own}: "
        f"{'multiply' if factor > 1 else 'divide'} its coordinates by 1000"
    )


def _taken(damage: BaseGeometry, network: Network) -> BaseGeometry:
    """Plating on the outline stays. The outer shell is the exception: damage inside it has come through it."""
    inside = damage.buffer(-_ON_THE_OUTLINE, join_style="mitre")
    hull = shapely.MultiLineString(list(segments_of(network.edges))).convex_hull
    within = damage.intersection(hull).buffer(-_ON_THE_OUTLINE / 4, join_style="mitre")
    skin = hull.boundary.buffer(_ON_THE_OUTLINE) if hull.area else shapely.Polygon()
    through_shell = within.buffer(_ON_THE_OUTLINE, join_style="mitre").intersection(skin)
    return inside.union(through_shell)


def _cut_loose(edges: list[Edge], layout: Layout, section: Section, hint: str) -> list[Edge]:
    """Plating that carries load and no longer hangs together with the hull."""
    plates = layout.plates
    # An opening is short, so it does not help to part the ship.
    apart = [edge for part in loose_parts(edges, layout, section) for edge in part]
    share = sum(edge.length for edge in apart) / sum(edge.length for edge in edges)
    if share > _LARGEST_FRAGMENT:
        raise SectionSeveredError(
            f"the damage cuts the section in two: {100 * share:.0f} % of the remaining plating "
            f"({panel_list(apart, layout)}) is no longer joined to the rest, so it is not one girder{hint}"
        )
    steel = [edge for edge in edges if not plates.opening[edge.plate]]
    return [
        edge for part in loose_parts(steel, layout, section) for edge in part if plates.effective[edge.plate]
    ]


def _only_reached(edges: list[Edge], layout: Layout, damage: BaseGeometry) -> list[Finding]:
    along = shapely.intersection(segments_of(edges), damage.boundary.buffer(2 * _ON_THE_OUTLINE))
    reached = [edge for edge, length in zip(edges, shapely.length(along), strict=True) if length > 10.0]
    if not reached:
        return []
    text = (
        f"The damage only reaches {panel_list(reached, layout)}, which stays. A deeper one would remove it."
    )
    return [note("damage-only-reaches", text, panels_of(reached, layout))]


def _without(layout: Layout, stiffeners: Indices) -> Layout:
    return replace(
        layout, stiffeners=layout.stiffeners.take(np.delete(np.arange(len(layout.stiffeners)), stiffeners))
    )


def _outside(network: Network, region: BaseGeometry) -> list[Edge]:
    new_node = count(max(max(edge.start_node, edge.end_node) for edge in network.edges) + 1)
    segments = segments_of(network.edges)
    edges = []
    for edge, segment, hit in zip(network.edges, segments, shapely.intersects(segments, region), strict=True):
        if not hit:
            edges.append(edge)
            continue
        for piece in shapely.get_parts(segment.difference(region)):
            if piece.length > _SLIVER:
                ends = [complex(*piece.coords[n]) for n in (0, -1)]
                start, end = sorted(ends, key=lambda point: abs(point - edge.start))
                # A joint that the damage only reaches still holds what meets there.
                (start, start_node), (end, end_node) = (
                    (own, node) if abs(left - own) < _SLIVER else (left, next(new_node))
                    for left, own, node in (
                        (start, edge.start, edge.start_node),
                        (end, edge.end, edge.end_node),
                    )
                )
                edges.append(Edge(edge.plate, start, end, start_node, end_node))
    return edges
