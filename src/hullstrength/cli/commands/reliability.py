"""`hullstrength reliability`."""

from typing import Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    GaugingsOption,
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    SectionArgument,
    Status,
    TableFormat,
    TableFormatOption,
    print_json,
    read_section,
    save,
    say,
    warn,
)

_WORTH_SAVING = 20_000  # samples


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
    gaugings: GaugingsOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Find the distribution of capacity, and the failure probability, by Monte Carlo.

    With --out, finished samples are saved as they arrive, and the same command resumes an interrupted study.
    Exits 3 if any sample failed.
    """
    from hullstrength.cli.progress import progress_bar
    from hullstrength.report.studies.reliability import (
        print_reliability,
        reliability_document,
        reliability_tables,
    )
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
    warn(result.findings)
    if out is not None:
        from hullstrength.io.sheets.writer import table_files
        from hullstrength.report.plotting.figures import figure_files
        from hullstrength.report.studies.reliability_plots import reliability_figure
        from hullstrength.report.text import json_text

        files = table_files(reliability_tables(result), table_format)
        files |= figure_files({"reliability": reliability_figure(result)}, image_format)
        save(out, {"reliability.json": json_text(reliability_document(result)), **files}, [file, gaugings])
    if as_json:
        print_json(reliability_document(result))
    else:
        print_reliability(result)
    raise typer.Exit(Status.NO_CONVERGENCE if result.failed_samples else Status.DONE)
