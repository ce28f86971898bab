"""`hullstrength sweep`."""

import math
from typing import Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    SectionArgument,
    Status,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    read_section,
    say,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver
from hullstrength.errors import InputError

_MOST_VALUES = 10_000
_VARY_HELP = (
    "Such as deck.thickness=18:24:2 (from:to:step) or material=AH32,AH36. Repeat it for a grid. Keys: thickness, "
    "added_thickness, profile, web_height, web_thickness, flange_width, flange_thickness, spacing, material, "
    "yield_stress, span, frame_spacing, residual_stress, eta, loss, age, "
    "added_loss, added_age, still_water.sagging, still_water.hogging."
)


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    vary: Annotated[list[str] | None, typer.Option(metavar="[PANEL.]KEY=VALUES", help=_VARY_HELP)] = None,
    method: options.MethodOption = "gordo",
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    gaugings: GaugingOptions,
    verdict: Annotated[bool, typer.Option("--verdict", help="Add each design's rule check.")] = False,
    workers: options.ShellWorkersOption = None,
    scheduler: options.ShellSchedulerOption = None,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Find capacity and steel weight over a grid of designs, and the gain per tonne added to each panel.

    With --verdict, exits 1 if a verdict is incomplete.
    """
    from hullstrength.cli.progress import progress_bar
    from hullstrength.report.studies.sweep import SweepPresenter
    from hullstrength.studies.sweep.grid import point_label, sweep

    grid = dict(map(_parsed, vary or []))
    if len(grid) < len(vary or []):
        raise InputError("--vary names the same parameter twice")
    section = read_section(file, gaugings)
    with progress_bar("Designs", math.prod(map(len, grid.values()))) as progress:
        result = sweep(
            section,
            grid,
            method,
            hard_corners=hard_corners,
            corrosion=corrosion,
            damage=damage,
            heel_deg=heel,
            verdict=verdict,
            progress=progress,
        )
    deliver(
        SweepPresenter(result),
        Output(as_json, verbose, out, image_format, table_format),
        [file, *gaugings.files],
    )
    failed = [point for point in result.points if point.error]
    for point in failed:
        say(f"Error: at {point_label(point)}: {point.error}")
    if failed:
        raise typer.Exit(
            Status.BAD_INPUT if any(point.converged for point in failed) else Status.NO_CONVERGENCE
        )
    if any(point.verdict == "incomplete" for point in (result.base, *result.points)):
        raise typer.Exit(Status.CHECK_NOT_MET)


def _parsed(typed: str) -> tuple[str, list[float | str]]:
    name, equals, values = typed.rpartition("=")
    if not equals:
        raise InputError(f"--vary '{typed}' lacks its values: write deck.thickness=18,20,22 or 18:22:2")
    if ":" not in values:
        return name.strip(), [value.strip() for value in values.split(",")]
    try:
        first, last, step = map(float, values.split(":"))
        steps = math.floor((last - first) / step + 1e-9)
    except (ValueError, ZeroDivisionError, OverflowError):
        steps = -1
    if not 0 <= steps < _MOST_VALUES:
        raise InputError(f"--vary '{typed}': a range is from:to:step, with at most {_MOST_VALUES:,} values")
    return name.strip(), [round(first + n * step, 10) for n in range(steps + 1)]
