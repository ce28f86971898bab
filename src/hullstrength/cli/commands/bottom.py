"""`hullstrength bottom`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli.analysis_options import CorrosionOption
from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    read_hold,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver

_SUPPORTS = "clamped, simple or free, in place of the file's."


@takes_gaugings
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
    gaugings: GaugingOptions,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Solve a hold's single or double bottom as a grillage: deflections, moments and stresses."""
    from hullstrength.bottom.solve import solve_hold
    from hullstrength.report.hold.bottom import HoldPresenter

    hold = read_hold(file, gaugings)
    result = solve_hold(hold, pressure_kPa=pressure or None, ends=ends, sides=sides, corrosion=corrosion)
    section = [Path(hold.section.source.file)] if hold.section and hold.section.source.file else []
    output = Output(as_json, verbose, out, image_format, table_format)
    deliver(HoldPresenter(result), output, [file, *gaugings.files, *section])
