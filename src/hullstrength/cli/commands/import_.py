"""`hullstrength import`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli.common import ImageFormat, ImageFormatOption, JsonOption, print_json, save, warn
from hullstrength.cli.overwriting import ForceOption, refuse_existing
from hullstrength.errors import InputError


class Unit(StrEnum):
    MM = "mm"
    CM = "cm"
    M = "m"
    INCH = "in"
    FOOT = "ft"


def command(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE", help="Scantling tables, a DXF drawing or an OCX model.")
    ],
    out: Annotated[
        Path,
        typer.Option("--out", metavar="SECTION", help="The section file to write. A drawing goes beside it."),
    ],
    x: Annotated[
        float | None, typer.Option("--x", metavar="M", help="The station at which to cut an OCX model, in m.")
    ] = None,
    frame_spacing: Annotated[
        float | None, typer.Option("--frame-spacing", metavar="MM", help="Distance between frames, in mm.")
    ] = None,
    unit: Annotated[
        Unit | None,
        typer.Option("--unit", case_sensitive=False, help="A drawing's unit, in place of its own."),
    ] = None,
    half: Annotated[
        bool, typer.Option("--half", help="The source is one side of a symmetric section.")
    ] = False,
    force: ForceOption = False,
    as_json: JsonOption = False,
    image_format: ImageFormatOption = ImageFormat.PNG,
) -> None:
    """Turn scantling tables, a DXF drawing or an OCX model into a section file, and draw it."""
    from hullstrength.io.exchange.formats import import_section
    from hullstrength.io.exchange.section_yaml import section_yaml
    from hullstrength.report.text import json_text

    if out.suffix.lower() not in (".yaml", ".yml", ".json"):
        raise InputError("--out is the section file to write: end its name with .yaml or .json", out)
    drawing = out.with_suffix(f".{image_format}")
    refuse_existing([out, drawing], force)
    imported = import_section(files, x, frame_spacing, unit, half)
    warn(imported.warnings)

    from hullstrength.report.figures import figure_bytes
    from hullstrength.report.imported import account_rows, plot_layout
    from hullstrength.report.terminal import print_table

    section, layout = imported.section, imported.layout
    origin = f"Imported from {', '.join(file.name for file in files)}."
    text = (
        json_text(imported.document)
        if out.suffix.lower() == ".json"
        else section_yaml(imported.document, origin)
    )
    picture = figure_bytes(plot_layout(layout, section.name), image_format)
    refuse_existing([out, drawing], force)  # a large model takes a while
    save(out.parent, {out.name: text, drawing.name: picture}, files)

    entities = [entity.record() for entity in imported.entities]
    summary = {
        "name": section.name,
        "symmetric": section.symmetric,
        "frame_spacing_mm": section.frame_spacing,
        "panels": len(section.panels),
        "stiffeners": len(layout.stiffeners),
    }
    if as_json:
        written = {"files": [str(out), str(drawing)], "warnings": imported.warnings}
        print_json(summary | written | {"account": account_rows(entities), "entities": entities})
    else:
        print_table("Section", [summary])
        print_table("What became of the source", account_rows(entities))
