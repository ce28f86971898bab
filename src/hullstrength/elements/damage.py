"""Removing the structure inside a polygon. The cut leaves free edges."""

from dataclasses import replace
from itertools import count

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from hullstrength.errors import InputError
from hullstrength.section.lines import SAME_PLACE, place
from hullstrength.section.members import Layout, as_points
from hullstrength.section.model import Section
from hullstrength.section.network import (
    Edge,
    Network,
    connected_parts,
    is_declared_detached,
    panel_list,
    plating_area,
    segments_of,
)

# Damage that frees more than this share of the remaining plating has cut the section in two.
_LARGEST_FRAGMENT = 0.2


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
    scaled = shapely.transform(damage, lambda coordinates: coordinates * section.millimetres)
    # Grown a hair, so that plating drawn on the outline is inside whatever the rounding.
    return scaled.buffer(SAME_PLACE, join_style="mitre")


def cut(layout: Layout, network: Network, section: Section, region: BaseGeometry) -> tuple[Layout, Network]:
    """What remains. A stiffener stays whole unless its toe is in the region."""
    edges = _outside(network, region)
    if not edges:
        raise SectionSeveredError("the damage removes the whole section")
    if edges == list(network.edges):
        y0, z0, y1, z1 = region.bounds
        cause = f"the damage, from {place(complex(y0, z0))} to {place(complex(y1, z1))}, touches no plating"
        raise InputError(f"{cause}. Its coordinates are in the section's length unit, {section.length_unit}")

    parts = connected_parts(edges, layout)
    tied = [is_declared_detached(part, layout, section) for part in parts]
    fragments = [part for part, is_tied in zip(parts, tied, strict=True) if not is_tied][1:]
    lost = [edge for part in fragments for edge in part]
    share = plating_area(lost, layout) / plating_area(edges, layout)
    if share > _LARGEST_FRAGMENT:
        raise SectionSeveredError(
            f"the damage cuts the section in two: {100 * share:.0f} % of the remaining plating "
            f"({panel_list(lost, layout)}) is no longer joined to the rest, so it is not one girder"
        )
    warnings = network.warnings
    bars = layout.stiffeners.take(~shapely.intersects(region, as_points(layout.stiffeners.toe)))
    if lost:
        on_fragments, _ = shapely.STRtree(segments_of(lost)).query(as_points(bars.toe), "dwithin", 1.0)
        bars = bars.take(np.setdiff1d(np.arange(len(bars)), on_fragments))
        warnings += (
            f"The damage cuts loose {100 * share:.2g} % of the remaining plating "
            f"({panel_list(lost, layout)}, near {place(lost[0].start)}). "
            "It is left out, with its stiffeners.",
        )
    gone = set(lost)
    kept = tuple(edge for edge in edges if edge not in gone)
    return replace(layout, stiffeners=bars), replace(network, edges=kept, warnings=warnings)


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
