"""`hullstrength validate`."""

from typing import Annotated

import typer

from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    Status,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    say,
)
from hullstrength.cli.output import Output, deliver


def command(
    cases: Annotated[
        bool, typer.Option("--cases", help="List every case of the long comparisons too.")
    ] = False,
    shell: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PART",
            help="Run a long check of the shell solver instead: smith, closed-forms, benchmarks, sensitivity, "
            "calculix, puls, boxes, ships, or all, which takes about half an hour.",
        ),
    ] = None,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Recompute the comparisons with tests and published results. Exits 1 if one breaks its regression limit."""
    from hullstrength.validation.suite import ValidationPresenter, all_comparisons

    if shell:
        from hullstrength.validation.shell.parts import shell_comparisons

        comparisons = shell_comparisons(shell, lambda part: say(f"Running the shell check '{part}'."))
    else:
        comparisons = all_comparisons()
    result = ValidationPresenter(comparisons, every_case=cases or bool(shell), of_shells=bool(shell))
    deliver(result, Output(as_json, verbose, out, image_format, table_format))
    raise typer.Exit(Status.DONE if result.passes else Status.CHECK_NOT_MET)
