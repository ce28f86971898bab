"""Plating that only openings join to the hull. No shear reaches it, so it carries no hull bending."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from hullstrength.arrays import Indices
from hullstrength.findings import warning
from hullstrength.section.members import Layout, as_points
from hullstrength.section.model import Section
from hullstrength.section.network import (
    Edge,
    Network,
    connected_parts,
    is_declared_detached,
    panel_list,
    panels_of,
    plating_area,
    segments_of,
)

_HULL_SHARE = 0.25  # of the largest part: the lowest part of this size is the hull, even under a larger house


def without_unjoined(layout: Layout, network: Network, section: Section) -> Layout:
    """With such plating and its stiffeners made ineffective, and a finding that names it."""
    plates, bars = layout.plates, layout.stiffeners
    if not plates.opening.any():
        return layout
    steel = [edge for edge in network.edges if not plates.opening[edge.plate]]
    loose = [
        edge for part in loose_parts(steel, layout, section) for edge in part if plates.effective[edge.plate]
    ]
    if not loose:
        return layout
    share = plating_area(loose, layout) / plating_area(steel, layout)
    text = (
        f"No steel in this section joins a part to the hull ({panel_list(loose, layout)}, near "
        f"{layout.place(loose[0].start)}), so it carries nothing: {100 * share:.2g} % "
        "of the plating. If the structure between the openings makes it bend with the hull, set `detached: true` "
        "on it, with an `efficiency`."
    )
    is_joined = ~np.isin(np.arange(len(plates)), [edge.plate for edge in loose])
    is_on_hull = ~np.isin(np.arange(len(bars)), stiffeners_on(loose, layout))
    return replace(
        layout,
        plates=replace(plates, effective=plates.effective & is_joined),
        stiffeners=replace(bars, effective=bars.effective & is_on_hull),
        findings=(*layout.findings, warning("plating-unjoined", text, panels_of(loose, layout))),
    )


def loose_parts(edges: Sequence[Edge], layout: Layout, section: Section) -> list[list[Edge]]:
    """The parts that do not hang together with the hull, and are not declared `detached`."""
    parts = connected_parts(edges, layout)
    if len(parts) < 2:
        return []
    least = _HULL_SHARE * plating_area(parts[0], layout)
    large = [part for part in parts if plating_area(part, layout) >= least]
    keels = [min(min(edge.start.imag, edge.end.imag) for edge in part) for part in large]
    top = max(max(edge.start.imag, edge.end.imag) for edge in edges)
    hull = next(
        part for part, keel in zip(large, keels, strict=True) if keel <= min(keels) + (top - min(keels)) / 4
    )
    return [part for part in parts if part is not hull and not is_declared_detached(part, layout, section)]


def stiffeners_on(edges: Sequence[Edge], layout: Layout) -> Indices:
    rows, _ = shapely.STRtree(segments_of(edges)).query(as_points(layout.stiffeners.toe), "dwithin", 1.0)
    return np.unique(rows)
