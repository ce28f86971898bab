"""`hullstrength import`."""

import gc
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypedDict

import typer

from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    VerboseOption,
    save,
    say,
)
from hullstrength.cli.layer_mapping import MappingOption, drafting_mapping
from hullstrength.cli.output import Output, deliver
from hullstrength.cli.overwriting import ForceOption, refuse_existing
from hullstrength.cli.sheet_options import OriginOption, ScaleOption, WindowOption, coordinates, scale_ratio
from hullstrength.errors import InputError
from hullstrength.findings import gravest_first

if TYPE_CHECKING:
    from hullstrength.io.exchange.tidying.assembly import Imported
    from hullstrength.report.girder.imported import ImportPresenter

_SUFFIXES = (".yaml", ".yml", ".json")
_MOST_STATIONS = 500


class Unit(StrEnum):
    MM = "mm"
    CM = "cm"
    M = "m"
    INCH = "in"
    FOOT = "ft"


class _ForDrawings(TypedDict):
    unit: str | None
    mapping: Path | None
    scale: float | None
    origin: list[float] | None
    window: list[float] | None


def command(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE", help="Scantling tables, a DXF drawing or an OCX model.")
    ],
    *,
    out: Annotated[
        Path,
        typer.Option("--out", metavar="SECTION", help="The section file to write. A drawing goes beside it."),
    ],
    x: Annotated[
        list[str] | None,
        typer.Option(
            "--x", metavar="M", help="Where to cut an OCX model, in m: 83, a list 50,83, or from:to:step."
        ),
    ] = None,
    frame_spacing: Annotated[
        float | None, typer.Option("--frame-spacing", metavar="MM", help="Distance between frames, in mm.")
    ] = None,
    unit: Annotated[
        Unit | None,
        typer.Option("--unit", case_sensitive=False, help="A drawing's unit, in place of its own."),
    ] = None,
    scale: ScaleOption = None,
    origin: OriginOption = None,
    window: WindowOption = None,
    half: Annotated[
        bool, typer.Option("--half", help="The source is one side of a symmetric section.")
    ] = False,
    force: ForceOption = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    image_format: ImageFormatOption = ImageFormat.PNG,
    mapping: MappingOption = None,
) -> None:
    """Turn scantling tables, a DXF drawing or an OCX model into a section file, and draw it."""
    from hullstrength.io.exchange.formats import import_section

    stations = [station for typed in x or [] for station in _stations(typed)]
    is_series = len(stations) > 1 or any(":" in typed for typed in x or [])
    if out.suffix.lower() not in _SUFFIXES and not (is_series and not out.suffix):
        raise InputError("--out is the section file to write: end its name with .yaml or .json", out)
    writer, output = _Writer(files, image_format, force, as_json), Output(as_json, verbose)
    drawing = _ForDrawings(
        unit=unit,
        mapping=mapping,
        scale=scale_ratio(scale),
        origin=coordinates("--origin", origin),
        window=coordinates("--window", window),
    )
    if is_series:
        from hullstrength.io.exchange.formats import import_stations

        pattern = out if out.suffix else out / f"{files[0].name.partition('.')[0]}.yaml"
        targets = {at: pattern.with_stem(f"{pattern.stem}-x{at:.10g}") for at in stations}
        writer.refuse_existing(targets.values())
        sections = import_stations(files, list(targets), frame_spacing, half=half, **drawing)
        _write_series(targets, sections, writer, output)
        return

    writer.refuse_existing([out])
    with drafting_mapping(mapping, out):
        imported = import_section(
            files, stations[0] if stations else None, frame_spacing, half=half, **drawing
        )
    result = writer.write(imported, out)
    deliver(result, output)
    if result.error:
        raise InputError(result.error, out)


def _stations(typed: str) -> list[float]:
    if (pair := re.fullmatch(r"(\d+),(\d{1,3})", typed)) and int(pair[2]) < int(pair[1]):
        raise InputError(
            f"--x '{typed}' could mean two things: write {pair[1]}.{pair[2]} for one station, "
            f"or {pair[2]},{pair[1]} for two"
        )
    stations = []
    for item in re.split(r"[,;\s]+", typed.strip(" ,;")):
        try:
            numbers = [float(number) for number in item.split(":")]
            if len(numbers) == 1:
                stations += numbers
                continue
            first, last, step = numbers
            steps = math.floor((last - first) / step + 1e-9)
        except (ValueError, ZeroDivisionError, OverflowError):
            steps = -1
        if not 0 <= steps < _MOST_STATIONS - len(stations):
            raise InputError(
                f"--x '{typed[:60]}': give a station in m, a list such as 50,62.5, or a range from:to:step, "
                f"with at most {_MOST_STATIONS} stations"
            )
        stations += [round(first + n * step, 6) for n in range(steps + 1)]
    return stations


@dataclass(frozen=True)
class _Writer:
    sources: list[Path]
    image_format: ImageFormat
    force: bool
    with_entities: bool  # thousands for each station, which only the JSON needs

    def refuse_existing(self, targets: Iterable[Path]) -> None:
        for target in targets:
            refuse_existing([target, target.with_suffix(f".{self.image_format}")], self.force)

    def write(self, imported: "Imported", out: Path) -> "ImportPresenter":
        """The file and its picture."""
        from hullstrength.io.exchange.tidying.section_yaml import section_yaml
        from hullstrength.io.exchange.tidying.self_check import check_file
        from hullstrength.report.girder.imported import ImportPresenter, account_rows
        from hullstrength.report.girder.imported_plots import plot_layout
        from hullstrength.report.plotting.figures import figure_bytes
        from hullstrength.report.text import json_text

        section, layout, drawing = (
            imported.section,
            imported.counted,
            out.with_suffix(f".{self.image_format}"),
        )
        origin = f"Imported from {', '.join(file.name for file in self.sources)}."
        is_json = out.suffix.lower() == ".json"
        text = (
            json_text(imported.document)
            if is_json
            else section_yaml(imported.document, origin, imported.spare)
        )
        picture = plot_layout(
            layout, section.name, skipped=imported.skipped_lines, deck=imported.strength_deck
        )
        self.refuse_existing([out])  # a large model takes a while
        save(
            out.parent, {out.name: text, drawing.name: figure_bytes(picture, self.image_format)}, self.sources
        )
        check = check_file(out, imported.source)
        entities = [entity.record() for entity in imported.entities]
        keys = {
            "name": section.name,
            "x_m": section.x_m,
            "symmetric": section.symmetric,
            "frame_spacing_mm": section.frame_spacing,
            "shortest_span_mm": float(layout.plates.span.min()),
            "longest_span_mm": float(layout.plates.span.max()),
            "strength_deck_mm": imported.strength_deck,
            "panels": len(section.panels),
            "stiffeners": len(layout.stiffeners),
            "files": [str(out), str(drawing)],
            "error": check.fault
            and f"the file is written, but must be mended before it is used: {check.fault}",
            "check": check.record(),
            "account": account_rows(entities),
        }
        found = gravest_first([*imported.findings, *check.findings])
        keys |= {"entities": entities} if self.with_entities else {}
        return ImportPresenter(keys, found, ineffective=check.ineffective)


def _write_series(
    targets: dict[float, Path], sections: "Iterator[Imported | InputError]", writer: _Writer, output: Output
) -> None:
    from hullstrength.report.girder.imported import ImportPresenter, ImportSeriesPresenter

    results: dict[str, ImportPresenter] = {}
    for (station, out), imported in zip(targets.items(), sections, strict=True):
        if isinstance(imported, InputError):
            result = ImportPresenter({"x_m": station, "files": [], "error": str(imported)})
        else:
            result = writer.write(imported, out)
            gc.collect()  # a figure holds its pixels in a cycle
        results[f"{station:.10g}"] = result
        if result.error:
            say(f"Error: x = {station:.10g} m: {result.error}")
    deliver(ImportSeriesPresenter(results), output)
    if failed := [station for station, result in results.items() if result.error]:
        raise InputError(
            f"{len(failed)} of {len(results)} stations gave no sound section: x = {', '.join(failed)} m"
        )
