"""A section from an OCX 3 model, cut at a station."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from hullstrength.errors import InputError
from hullstrength.io.exchange.ocx_file import read_elements
from hullstrength.io.exchange.ocx_frames import Frames, gap_around, metres
from hullstrength.io.exchange.ocx_panels import PanelCut, PanelReader
from hullstrength.io.exchange.parts import JOINED, Entity, Parts, Traits
from hullstrength.section.lines import Point

MAX_PARTS = 1_000_000
_MEMBERS = ("Panel", "Plate", "Stiffener", "Bracket", "Pillar")
# A panel this much shorter than the hull's plating is local structure, such as a bulkhead's stringer.
_SHORT = 1 / 3
_NEAR_HOLE = 100.0  # mm: a hole is flat, and its plate may not be


def read_ocx(path: Path, station_m: float | None, frame_spacing: float | None = None) -> Parts:
    """`frame_spacing` takes the place of the distances between the model's own frames."""
    try:
        return _read(path, None if station_m is None else 1000 * station_m, frame_spacing)
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None


def _read(path: Path, station: float | None, frame_spacing: float | None) -> Parts:
    x = 1e18 if station is None else station  # without one, read on to tell where the model is
    parts = Parts("")
    reader = PanelReader(path, x, parts)
    cuts = []
    for member in read_elements(path, _MEMBERS):
        cut = reader.read(member)
        cuts += [cut] if cut.plates or cut.bars else []
        if len(parts.entities) > MAX_PARTS:
            raise InputError(f"the model has more parts than the limit of {MAX_PARTS:,}")
    parts.warnings += reader.frames.check_station(station)
    if not any(cut.plates for cut in cuts):
        raise InputError(f"the model has a gap at x = {metres(x)} m: no plating is there")
    parts.name = f"{reader.catalogue.name or path.name.partition('.')[0]} at x = {metres(x)} m"
    parts.frame_spacing = frame_spacing or reader.frames.spacing(x)
    if parts.frame_spacing is None:
        raise InputError(
            f"the model has no frame on one side of x = {metres(x)} m: add --frame-spacing, in mm"
        )
    for reason, entities in reader.lost.items():
        parts.leave_out(entities, reason)
    if tees := sorted(reader.catalogue.unconfirmed_tees):
        parts.warnings.append(
            f"The height of a tee is taken as its web without the flange. No weight in the model confirms "
            f"this for {', '.join(tees[:5])}{', ...' if len(tees) > 5 else ''}."
        )
    for cut in _continuous(cuts, reader.frames, parts):
        _add(cut, _traits(cut, Frames() if frame_spacing else reader.frames, x), parts)
    return parts


def _continuous(cuts: list[PanelCut], frames: Frames, parts: Parts) -> list[PanelCut]:
    """Without the panels that are too short to take part in the hull's bending."""
    lengths = {
        id(cut): frames.continuous_length(cut.box) for cut in cuts if cut.plates and cut.box is not None
    }
    plated = [cut for cut in cuts if id(cut) in lengths]
    areas = [
        sum(np.abs(np.diff(line)).sum() * p.thickness for _, line, p in cut.plates) + 1e-9 for cut in plated
    ]
    usual = float(np.quantile(list(lengths.values()), 0.5, weights=areas, method="inverted_cdf"))
    short = [cut for cut in plated if lengths[id(cut)] < _SHORT * usual]
    for cut in short:
        for entity in [
            *(p[0] for p in cut.plates),
            *(b.entity for b in cut.bars),
            *(h[0] for h in cut.holes),
        ]:
            entity.skip("its panel is too short to take part in the hull's bending")
    if short:
        parts.warnings.append(
            f"Left out as local structure, under a third of the {metres(usual)} m that most plating runs: "
            f"{', '.join(cut.name for cut in short[:12])}{', ...' if len(short) > 12 else ''}."
        )
    return [cut for cut in cuts if lengths.get(id(cut), usual) >= _SHORT * usual]


def _traits(cut: PanelCut, frames: Frames, x: float) -> list[Traits]:
    """For each plate. A panel with frames of its own and no longitudinals is transversely framed."""
    middles = [(line[len(line) // 2] + line[(len(line) - 1) // 2]) / 2 for _, line, _ in cut.plates]
    spans = frames.spans(x, middles)
    if not cut.bars and (own := gap_around(x, cut.frame_stations)):
        return [Traits(min(own, span or own), transverse=True) for span in spans]
    return [Traits(span) for span in spans]


def _add(cut: PanelCut, traits: list[Traits], parts: Parts) -> None:
    used: set[Entity] = set()
    for (entity, line, plating), own in zip(cut.plates, traits, strict=True):
        own = replace(own, span=None) if own.span == parts.frame_spacing else own
        for start, end in pairwise(_without_close_points(line)):
            for first, last, hole in _around_holes(start, end, cut):
                parts.add_plating(
                    entity, cut.name, [first, last], replace(plating, traits=own, opening=bool(hole))
                )
                used |= {hole} if hole else set()
    parts.leave_out(
        (entity for entity, *_ in cut.holes if entity not in used), "it is not in its panel's plating"
    )
    for bar in cut.bars:
        parts.add_bar(bar)


def _without_close_points(line: list[Point]) -> list[Point]:
    kept = line[:1]
    for point in line[1:-1]:
        if min(abs(point - kept[-1]), abs(point - line[-1])) > 3 * JOINED:
            kept.append(point)
    return [*kept, line[-1]]


def _around_holes(start: Point, end: Point, cut: PanelCut) -> Iterator[tuple[Point, Point, Entity | None]]:
    """The stretches of a segment, each with the hole that it lies in."""
    covered = []
    for entity, one, other in cut.holes if end != start else []:
        a, b = sorted(((point - start) / (end - start) for point in (one, other)), key=lambda p: p.real)
        if max(abs(a.imag), abs(b.imag)) * abs(end - start) <= _NEAR_HOLE and a.real < 1 and b.real > 0:
            covered.append((max(a.real, 0.0), min(b.real, 1.0), entity))
    for low, high in pairwise(sorted({0.0, 1.0, *(share for *shares, _ in covered for share in shares)})):
        hole = next((entity for a, b, entity in covered if a <= low and high <= b), None)
        yield start + (end - start) * low, start + (end - start) * high, hole
