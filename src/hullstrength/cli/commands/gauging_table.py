"""`hullstrength gauging-table`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli.common import JsonOption, SectionArgument, VerboseOption, save
from hullstrength.cli.output import Output, deliver
from hullstrength.cli.overwriting import ForceOption, refuse_existing
from hullstrength.errors import InputError
from hullstrength.report.presenter import Receipt


def command(
    file: SectionArgument,
    out: Annotated[Path, typer.Option("--out", metavar="FILE", help="NAME.xlsx or NAME.csv.")],
    frame: Annotated[
        list[str] | None,
        typer.Option("--frame", metavar="N", help="The frame to be gauged, or several: 55,62."),
    ] = None,
    force: ForceOption = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
) -> None:
    """Write a blank workbook for thickness measurements, with a row for each member of the section."""
    from hullstrength.io.gaugings.blank_table import blank_table
    from hullstrength.io.section_file import load_section
    from hullstrength.io.sheets.writer import csv_bytes, workbook_bytes

    section = load_section(file)
    frames = [each.strip() for typed in frame or [""] for each in typed.split(",")]
    sheets = {f"Frame {each}" if each else "Gaugings": blank_table(section, each) for each in frames}
    if out.suffix.casefold() == ".xlsx":
        content = workbook_bytes(sheets)
    elif out.suffix.casefold() == ".csv":
        tables = list(sheets.values())
        content = csv_bytes({key: [cell for table in tables for cell in table[key]] for key in tables[0]})
    else:
        raise InputError("name the file NAME.xlsx or NAME.csv", out)
    refuse_existing([out], force)
    save(out.parent, {out.name: content}, [file])
    advice = f"Fill in the readings, and give the file to any command with --gaugings {out}."
    deliver(Receipt({"files": [str(out)]}, section.source.findings, [advice]), Output(as_json, verbose))
