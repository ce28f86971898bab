"""Choosing the reader from a file's name."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.findings import gravest_first, warning
from hullstrength.io.exchange.ocx.file import SUFFIXES
from hullstrength.io.exchange.parts import Parts
from hullstrength.io.exchange.scantling_tables import read_scantlings
from hullstrength.io.exchange.tidying.assembly import Imported, assemble

_KINDS = dict.fromkeys((*SUFFIXES, ".xz", ".gz", ".zip"), "OCX") | {".dxf": "DXF", ".dwg": "DXF"}


def import_section(
    paths: Sequence[Path],
    station_m: float | None = None,
    frame_spacing: float | None = None,
    *,
    unit: str | None = None,
    half: bool = False,
    mapping: Path | None = None,
    scale: float | None = None,
    origin: Sequence[float] | None = None,
    window: Sequence[float] | None = None,
) -> Imported:
    """A tidy section from scantling tables, a DXF drawing or an OCX model. The spacing is in mm.

    A drawing is at 1:`scale`. Its centreline meets its base line at `origin`, (y, z), and only the part within
    `window`, (y1, z1, y2, z2), is read. Both are in the drawing's own coordinates.
    """
    for_drawings = {"unit": unit, "mapping": mapping, "scale": scale, "origin": origin, "window": window}
    kind = _checked_kind(paths, [] if station_m is None else [station_m], frame_spacing, for_drawings)
    if kind == "OCX":
        from hullstrength.io.exchange.ocx.reader import OcxModel

        return assemble(OcxModel(paths[0]).cut(station_m, frame_spacing), paths[0], half)
    if kind == "tables":
        return assemble(_with_spacing(read_scantlings(paths), frame_spacing), paths[0], half)
    from hullstrength.io.exchange.dxf.placing import doubts_first
    from hullstrength.io.exchange.dxf.reader import read_dxf
    from hullstrength.io.exchange.dxf.sheet import Sheet
    from hullstrength.io.exchange.dxf.views import possible_details

    parts = read_dxf(paths[0], unit, mapping, Sheet.checked(scale, origin, window, half))
    with doubts_first(parts):
        imported = assemble(_with_spacing(parts, frame_spacing), paths[0], half)
    details = possible_details(parts) if imported.fault else []
    return replace(imported, findings=gravest_first([*details, *imported.findings]))


def import_stations(
    paths: Sequence[Path],
    stations_m: Sequence[float],
    frame_spacing: float | None = None,
    *,
    half: bool = False,
    **for_drawings: object,
) -> Iterator[Imported | InputError]:
    """A section for each station of an OCX model, which is read once. One that fails does not stop the rest."""
    from hullstrength.io.exchange.ocx.reader import OcxModel

    _checked_kind(paths, stations_m, frame_spacing, for_drawings)
    model = OcxModel(paths[0])
    for station_m in stations_m:
        try:
            yield assemble(model.cut(station_m, frame_spacing), paths[0], half)
        except InputError as error:
            yield error


def _checked_kind(
    paths: Sequence[Path],
    stations_m: Sequence[float],
    frame_spacing: float | None,
    for_drawings: Mapping[str, object],
) -> str:
    kinds = {_KINDS.get(path.suffix.lower(), "tables") for path in paths}
    if len(paths) > 1 and kinds != {"tables"}:
        raise InputError("give one drawing, one model, or tables only")
    kind = kinds.pop()
    if stations_m and kind != "OCX":
        raise InputError("--x is only for OCX files", paths[0])
    for option, value in for_drawings.items():
        if value is not None and kind != "DXF":
            raise InputError(f"--{option} is only for DXF files", paths[0])
    for station_m in stations_m:
        if not abs(station_m) < 1e9:
            raise InputError(f"--x must be a distance in m, not {station_m:g}")
    if frame_spacing is not None and not (math.isfinite(frame_spacing) and frame_spacing >= 20):
        raise InputError(f"--frame-spacing is in mm, so {frame_spacing:g} cannot be meant")
    return kind


def _with_spacing(parts: Parts, frame_spacing: float | None) -> Parts:
    parts.frame_spacing = frame_spacing
    if frame_spacing and all(segment.plating.traits.span for segment in parts.segments):
        parts.findings.append(
            warning(
                "frame-spacing-unused", "--frame-spacing is not used, as every plate has a span of its own."
            )
        )
    return parts
