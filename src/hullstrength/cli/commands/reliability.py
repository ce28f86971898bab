"""`hullstrength reliability`."""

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

_WORTH_SAVING = 20_000  # samples


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    samples: Annotated[
        int, typer.Option(metavar="N", help="Each is a full analysis in both directions.")
    ] = 2000,
    seed: Annotated[int, typer.Option(metavar="S", help="One seed gives one set of numbers.")] = 0,
    sampling: Annotated[
        str, typer.Option(metavar="KIND", help="latin-hypercube or sobol.")
    ] = "latin-hypercube",
    method: options.MethodOption = "gordo",
    hard_corners: options.HardCornersOption = True,
    corrosion: Annotated[
        str | None,
        typer.Option(metavar="STATE", help="gross, net, loss or worst, in place of the random corrosion."),
    ] = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes. [default: all cores]")
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Use this Dask scheduler, on a trusted network only."),
    ] = None,
    gaugings: GaugingOptions,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Find the distribution of capacity, and the failure probability, by Monte Carlo.

    With --out, finished samples are saved as they arrive, and the same command resumes an interrupted study.
    Exits 3 if any sample failed.
    """
    from hullstrength.cli.progress import progress_bar
    from hullstrength.report.studies.reliability import ReliabilityPresenter
    from hullstrength.studies.monte_carlo.study import reliability

    section = read_section(file, gaugings)
    if out is None and samples >= _WORTH_SAVING:
        say("Without --out nothing is saved, so this study cannot be resumed.")
    with progress_bar("Samples", samples) as progress:
        result = reliability(
            section, method, samples=samples, seed=seed, sampling=sampling, hard_corners=hard_corners, workers=workers,
            scheduler=scheduler, checkpoint=out and out / "chunks", progress=progress,
            corrosion=corrosion, damage=damage, heel_deg=heel,
        )  # fmt: skip
    deliver(
        ReliabilityPresenter(result),
        Output(as_json, verbose, out, image_format, table_format),
        [file, *gaugings.files],
    )
    raise typer.Exit(Status.NO_CONVERGENCE if result.failed_samples else Status.DONE)
