"""Placing a panel's stiffeners at another spacing."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullstrength.section.layout import lay_out
from hullstrength.section.lines import trace_line
from hullstrength.section.model import Section
from hullstrength.section.network import connect, is_seam, leaving

# A gap of more than this many spacings is unstiffened plating, such as a bilge, and stays so.
_WIDEST_SPACING = 1.6


def joints_of(section: Section) -> list[complex]:
    """Corners and junctions, in mm."""
    legs = leaving(connect(lay_out(section), section).edges).values()
    return [meeting[0].start for meeting in legs if len(meeting) > 1 and not is_seam(meeting)]


def respaced(section: Section, index: int, joints: list[complex], spacing: float) -> list[dict[str, Any]]:
    """The panel's stiffener rows, with each stiffened bay divided evenly, as near to `spacing` as fits.

    A new stiffener is like the nearest old one. Lengths are in the section's unit.
    """
    panel, scale = section.panels[index], section.millimetres
    old = sorted(
        (position, number) for number, row in enumerate(panel.stiffeners) for position in row.positions
    )
    positions = np.array([position for position, _ in old])
    near = 2 * max(strake.thickness for strake in panel.plating) / scale
    supports = _supports(section, index, joints, near * scale)
    stops = sorted(
        [
            *((s, True) for s in supports),
            *((p, False) for p in positions if np.all(np.abs(supports - p) > near)),
        ]
    )
    gaps = [after - before for (before, a), (after, b) in pairwise(stops) if not (a and b)]
    usual = _WIDEST_SPACING * float(np.median(gaps)) if gaps else 0.0

    bays: list[list[tuple[float, bool]]] = []
    for before, after in pairwise([(-np.inf, True), *stops]):
        joined = after[0] - before[0] <= usual and not (before[1] and after[1])
        if joined and not before[1]:
            bays[-1].append(after)
        else:
            bays.append([before, after] if joined else [after])
    placed = [float(p) for p in positions if np.any(np.abs(supports - p) <= near)]
    for bay in bays:
        (start, start_held), (end, end_held) = bay[0], bay[-1]
        even = (
            np.linspace(start, end, max(round((end - start) / spacing), 1) + 1)
            if end > start
            else np.array([start])
        )
        placed += even[int(start_held) : len(even) - int(end_held)].tolist()

    rows: dict[int, list[float]] = {}
    for position in sorted(placed):
        rows.setdefault(old[int(np.abs(positions - position).argmin())][1], []).append(position)
    placing = {"at", "first", "spacing", "count"}
    return [panel.stiffeners[n].model_dump(exclude=placing) | {"at": at} for n, at in rows.items()]


def _supports(section: Section, index: int, joints: list[complex], near: float) -> np.ndarray:
    """Distances along the panel at which other plating meets it."""
    line = trace_line(section.panels[index].line, section.millimetres)
    drawn = shapely.LineString([(point.real, point.imag) for point in line.points])
    points = [shapely.Point(joint.real, joint.imag) for joint in joints]
    along_chords = [drawn.project(point) for point in points if drawn.distance(point) <= near]
    chords = np.cumsum([0.0, *np.abs(np.diff(line.points))])
    found = np.unique(np.round(np.interp(along_chords, chords, line.distances), 3))
    if abs(line.points[0] - line.points[-1]) <= near and found.size and found[0] <= near:
        found = np.append(found, line.length)  # a ring ends at the corner where it starts
    return np.asarray(found / section.millimetres)
