"""Writing measured losses into a section's panels. Where its two sides differ, it is unfolded."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

from hullstrength.errors import first_few
from hullstrength.findings import warning
from hullstrength.section.gauging.gauged import GaugedMember, GaugedSection, Gaugings
from hullstrength.section.gauging.members import Inventory
from hullstrength.section.lines import SAME_PLACE
from hullstrength.section.model import Section
from hullstrength.section.panels import Opening, Panel, Stiffeners, Strake
from hullstrength.section.source import Key

_OTHER_HAND = {"left": "right", "right": "left"}


def thinned(gaugings: Gaugings) -> GaugedSection:
    """The section as built, less the losses of the gaugings' members."""
    assert gaugings.inventory is not None
    section = gaugings.inventory.section
    fields, origins = _with_losses(gaugings.inventory, gaugings.members)
    if section.ship is not None and section.ship.in_service is None:
        fields["ship"] = section.ship.model_copy(update={"in_service": True})
    gauged = GaugedSection(**fields)
    gauged._gaugings = gaugings
    source = section.source
    lines: dict[Key, int] = {
        ("panels", n): line for n, old in enumerate(origins) if (line := source.line_of(("panels", old)))
    }
    # The rows of strakes and stiffeners have moved, so a later fault is placed by its panel alone.
    kept = {key: line for key, line in source.lines.items() if key[:1] != ("panels",)}
    findings = [*source.findings, *gaugings.findings]
    if len(gaugings.frames) > 1:
        text = (
            f"The readings of frames {first_few(gaugings.frames, 12)} are taken together here. Each member has its "
            "thinnest, which is on the safe side of any one frame. Choose one with --frame."
        )
        findings.append(warning("gauging-several-frames", text))
    gauged._source = replace(source, lines={**kept, **lines}, findings=tuple(findings))
    return gauged


def _with_losses(inventory: Inventory, members: Sequence[GaugedMember]) -> tuple[dict[str, Any], list[int]]:
    """The section's fields, and for each of its panels the one in the file that it comes from."""
    section = inventory.section
    halves: dict[tuple[int, bool], list[GaugedMember]] = defaultdict(list)
    for measured in members:
        halves[measured.member.panel, measured.member.mirrored].append(measured)
    origins = list(range(len(section.panels)))
    panels = [_thinned_panel(section, index, halves[index, False]) for index in origins]
    if not section.symmetric or all(_losses(halves[n, False]) == _losses(halves[n, True]) for n in origins):
        return dict(section) | {"panels": panels}, origins
    for index in range(len(section.panels)):
        images = list(_mirror_images(inventory, index, halves[index, True]))
        panels += images
        origins += [index] * len(images)
    return dict(section) | _unfolded_points(section) | {"panels": panels, "symmetric": False}, origins


def _losses(members: Sequence[GaugedMember]) -> set[tuple[bool, int, float, float]]:
    return {
        (m.member.is_plate, m.member.row, round(m.member.start, 3), m.loss)
        for m in members
        if m.member.side != "centre"
    }


def _thinned_panel(section: Section, index: int, members: Sequence[GaugedMember]) -> Panel:
    panel = section.panels[index]
    changes: dict[str, Any] = {}
    plates = [measured for measured in members if measured.member.is_plate]
    if any(plate.gauges for plate in plates):
        changes |= {"thickness": None, "strakes": _strakes(panel, plates, section.millimetres)}
    bars = [measured for measured in members if not measured.member.is_plate]
    if any(bar.gauges for bar in bars):
        changes["stiffeners"] = _rows(panel, [(bar.member.start, bar) for bar in bars], section.millimetres)
    return panel.model_copy(update=changes)


def _strakes(panel: Panel, plates: Sequence[GaugedMember], scale: float) -> tuple[Strake, ...]:
    """Neighbours that have lost the same stay one strake."""
    strakes = []
    for (row, loss), alike in groupby(plates, lambda plate: (plate.member.row, plate.loss)):
        width = sum(plate.member.end - plate.member.start for plate in alike) / scale
        strakes.append(panel.plating[row].model_copy(update={"width": width, "loss": loss}))
    # Widths that add up show that a sliver is no slip of the unit.
    if any(scale * (strake.width or 0) < strake.thickness for strake in strakes):
        return tuple(strakes)
    return (*strakes[:-1], strakes[-1].model_copy(update={"width": None}))


def _rows(panel: Panel, bars: Sequence[tuple[float, GaugedMember]], scale: float) -> tuple[Stiffeners, ...]:
    """`bars` are the stiffeners, each after its distance along the line."""
    positions: dict[tuple[int, float], list[float]] = defaultdict(list)
    for distance, bar in bars:
        positions[bar.member.row, bar.loss].append(distance / scale)
    placing = {"first": None, "spacing": None, "count": None}
    return tuple(
        panel.stiffeners[row].model_copy(update=placing | {"at": tuple(at), "loss": loss})
        for (row, loss), at in positions.items()
    )


def _mirror_images(inventory: Inventory, index: int, members: Sequence[GaugedMember]) -> Iterator[Panel]:
    """One for each length of the panel that is off the centreline."""
    section, line = inventory.section, inventory.lines[index]
    panel, scale = section.panels[index], section.millimetres
    for plates in _runs([measured for measured in members if measured.member.is_plate]):
        start, end = plates[0].member.start, plates[-1].member.end
        stops = [start, *(d for d in line.distances if start + SAME_PLACE < d < end - SAME_PLACE), end]
        points = [line.point_at(stop) / scale for stop in stops]
        is_whole = start == 0 and end == line.length
        vertices = panel.line if is_whole else [(point.real, point.imag) for point in points]
        bars = [
            (bar.member.start - start, bar)
            for bar in members
            if not bar.member.is_plate and (is_whole or start <= bar.member.start <= end)
        ]
        holes = [(max(o.start, start / scale), min(o.start + o.width, end / scale)) for o in panel.openings]
        yield panel.model_copy(
            update={
                "name": section.panel_names[index],
                "line": tuple((0.0 - y, *rest) for y, *rest in vertices),
                "thickness": None,
                "strakes": _strakes(panel, plates, scale),
                "stiffeners": tuple(
                    row.model_copy(update={"side": _OTHER_HAND.get(row.side, row.side)})
                    for row in _rows(panel, bars, scale)
                ),
                "openings": tuple(
                    Opening(start=low - start / scale, width=high - low) for low, high in holes if high > low
                ),
            }
        )


def _runs(plates: Sequence[GaugedMember]) -> list[Sequence[GaugedMember]]:
    breaks = [
        n for n in range(1, len(plates)) if plates[n].member.start > plates[n - 1].member.end + SAME_PLACE
    ]
    return [plates[first:last] for first, last in pairwise([0, *breaks, len(plates)]) if last > first]


def _unfolded_points(section: Section) -> dict[str, Any]:
    """The points of overrides and tanks, which a symmetric section mirrors too."""
    overrides = []
    for override in section.elements:
        overrides.append(override)
        if override.at is not None and override.at[0]:
            overrides.append(override.model_copy(update={"at": (-override.at[0], override.at[1])}))
    cases = []
    for case in section.load_cases:
        tanks = tuple(
            tank.model_copy(update={"at": (*tank.at, *((-y, z) for y, z in tank.at))})
            if tank.mirror
            else tank
            for tank in case.tanks
        )
        cases.append(case.model_copy(update={"tanks": tanks}))
    return {"elements": overrides, "load_cases": cases}
