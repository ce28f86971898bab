"""`hullstrength bottom`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli.analysis_options import CorrosionOption
from hullstrength.cli.common import (
    GaugingsOption,
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    TableFormat,
    TableFormatOption,
    print_json,
    read_hold,
    save,
    warn,
)

_SUPPORTS = "clamped, simple or free, in place of the file's."


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Hold file, YAML or JSON.")],
    *,
    pressure: Annotated[
        list[float] | None,
        typer.Option(
            metavar="KPA", help="Net upward pressure, in place of the file's. Repeat it for each bay."
        ),
    ] = None,
    ends: Annotated[str | None, typer.Option(metavar="SUPPORT", help=_SUPPORTS)] = None,
    sides: Annotated[str | None, typer.Option(metavar="SUPPORT", help=_SUPPORTS)] = None,
    corrosion: CorrosionOption = None,
    gaugings: GaugingsOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Solve a hold's single or double bottom as a grillage: deflections, moments and stresses."""
    from hullstrength.bottom.solve import solve_hold
    from hullstrength.report.hold.bottom import bottom_document, bottom_tables, print_bottom

    hold = read_hold(file, gaugings)
    result = solve_hold(hold, pressure_kPa=pressure or None, ends=ends, sides=sides, corrosion=corrosion)
    warn(result.findings)
    if out is not None:
        from hullstrength.io.sheets.writer import table_files
        from hullstrength.report.hold.bottom_plots import bottom_figures
        from hullstrength.report.plotting.figures import figure_files
        from hullstrength.report.text import json_text

        files = table_files(bottom_tables(result), table_format)
        files |= figure_files(bottom_figures(result), image_format)
        section = [Path(hold.section.source.file)] if hold.section and hold.section.source.file else []
        save(out, {"bottom.json": json_text(bottom_document(result)), **files}, [file, gaugings, *section])
    if as_json:
        print_json(bottom_document(result))
    else:
        print_bottom(result)
