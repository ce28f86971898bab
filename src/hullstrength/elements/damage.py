"""Removing the structure inside a polygon. The cut leaves free edges."""

from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Indices
from hullstrength.errors import InputError
from hullstrength.section.lines import SAME_PLACE, place
from hullstrength.section.loose import loose_parts, stiffeners_on
from hullstrength.section.members import Layout, as_points
from hullstrength.section.model import Section
from hullstrength.section.network import (
    Edge,
    Network,
    panel_list,
    plating_area,
    segments_of,
)

# Damage that frees more than this share of the remaining plating's girth has cut the section in two.
_LARGEST_FRAGMENT = 0.3
_ON_THE_OUTLINE = 2 * SAME_PLACE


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


def cut(
    layout: Layout, network: Network, section: Section, damage: BaseGeometry, hold_loose: bool
) -> Remains:
    """What the damage leaves. A stiffener stays whole unless its toe is taken.

    Parts that it cuts loose stay if `hold_loose`, since the structure forward and aft holds them.
    """
    region = _taken(damage, network)
    edges = _outside(network, region)
    if not edges:
        raise SectionSeveredError("the damage removes the whole section")
    if edges == list(network.edges):
        y0, z0, y1, z1 = damage.bounds
        cause = f"the damage, from {place(complex(y0, z0))} to {place(complex(y1, z1))}, touches no plating"
        if shapely.dwithin(segments_of(edges), damage, _ON_THE_OUTLINE).any():
            raise InputError(f"{cause} but on its outline, and plating that it only reaches stays")
        raise InputError(f"{cause}. Its coordinates are in the section's length unit, {section.length_unit}")
    layout = _without(layout, np.flatnonzero(shapely.intersects(region, as_points(layout.stiffeners.toe))))

    loose = _cut_loose(edges, layout, section)
    findings = [*network.findings, *_only_reached(edges, layout, damage)]
    if loose and hold_loose:
        findings.append(
            f"The damage cuts loose {100 * plating_area(loose, layout) / plating_area(edges, layout):.2g} % of the "
            f"remaining plating ({panel_list(loose, layout)}, near {place(loose[0].start)}). It is counted, as held by "
            "the structure forward and aft of the damage. The capacity without it is given too."
        )
    elif loose:
        layout, gone = _without(layout, stiffeners_on(loose, layout)), set(loose)
        edges = [edge for edge in edges if edge not in gone]
    return Remains(layout, replace(network, edges=tuple(edges), findings=tuple(findings)), bool(loose))


def _taken(damage: BaseGeometry, network: Network) -> BaseGeometry:
    """Plating on the outline stays. The outer shell is the exception: damage inside it has come through it."""
    inside = damage.buffer(-_ON_THE_OUTLINE, join_style="mitre")
    hull = shapely.MultiLineString(list(segments_of(network.edges))).convex_hull
    within = damage.intersection(hull).buffer(-_ON_THE_OUTLINE / 4, join_style="mitre")
    skin = hull.boundary.buffer(_ON_THE_OUTLINE) if hull.area else shapely.Polygon()
    through_shell = within.buffer(_ON_THE_OUTLINE, join_style="mitre").intersection(skin)
    return inside.union(through_shell)


def _cut_loose(edges: list[Edge], layout: Layout, section: Section) -> list[Edge]:
    """Plating that carries load and no longer hangs together with the hull."""
    plates = layout.plates
    # An opening is short, so it does not help to part the ship.
    apart = [edge for part in loose_parts(edges, layout, section) for edge in part]
    share = sum(edge.length for edge in apart) / sum(edge.length for edge in edges)
    if share > _LARGEST_FRAGMENT:
        raise SectionSeveredError(
            f"the damage cuts the section in two: {100 * share:.0f} % of the remaining plating "
            f"({panel_list(apart, layout)}) is no longer joined to the rest, so it is not one girder"
        )
    steel = [edge for edge in edges if not plates.opening[edge.plate]]
    return [
        edge for part in loose_parts(steel, layout, section) for edge in part if plates.effective[edge.plate]
    ]


def _only_reached(edges: list[Edge], layout: Layout, damage: BaseGeometry) -> list[str]:
    along = shapely.intersection(segments_of(edges), damage.boundary.buffer(2 * _ON_THE_OUTLINE))
    reached = [edge for edge, length in zip(edges, shapely.length(along), strict=True) if length > 10.0]
    if not reached:
        return []
    return [
        f"The damage only reaches {panel_list(reached, layout)}, which stays. A deeper one would remove it."
    ]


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
            if piece.length > 10 * SAME_PLACE:
                ends = [complex(*piece.coords[n]) for n in (0, -1)]
                start, end = sorted(ends, key=lambda point: abs(point - edge.start))
                start_node = edge.start_node if abs(start - edge.start) < 1e-6 else next(new_node)
                end_node = edge.end_node if abs(end - edge.end) < 1e-6 else next(new_node)
                edges.append(Edge(edge.plate, start, end, start_node, end_node))
    return edges
