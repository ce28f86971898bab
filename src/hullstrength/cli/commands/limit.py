"""`hullstrength limit`."""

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
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver
from hullstrength.errors import InputError
from hullstrength.findings import is_blocked

_VARY_HELP = (
    "Such as deck.thickness, deck.loss, age, still_water.sagging or still_water.harbour.hogging; or any other "
    "number that sweep varies. Add =FROM:TO to choose the range."
)


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    vary: Annotated[list[str], typer.Option(metavar="WHAT", help=_VARY_HELP)],
    method: options.MethodOption = "iacs",
    corrosion: options.RuleCorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    gaugings: GaugingOptions,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Find the thickness, loss, age or still-water moment at which the verdict of rule-check turns.

    Exits 1 if no value in the range meets every criterion, or if a finding blocks the verdict.
    """
    from hullstrength.cli.progress import progress_bar
    from hullstrength.report.studies.limit import LimitPresenter
    from hullstrength.studies.limit.search import limit

    if len(vary) > 1:
        raise InputError("a limit is of one thing: give --vary once, or use sweep --verdict")
    name, between = _parsed(vary[0])
    section = read_section(file, gaugings)
    with progress_bar("Rule checks", None) as progress:
        result = limit(
            section,
            name,
            method,
            between=between,
            corrosion=corrosion,
            damage=damage,
            heel_deg=heel,
            progress=progress,
        )
    deliver(
        LimitPresenter(result),
        Output(as_json, verbose, out, image_format, table_format),
        [file, *gaugings.files],
    )
    if is_blocked(result.findings) or not any(trial.criteria_met for trial in result.trials):
        raise typer.Exit(Status.CHECK_NOT_MET)


def _parsed(typed: str) -> tuple[str, tuple[float, float] | None]:
    name, equals, values = typed.rpartition("=")
    if not equals:
        return typed.strip(), None
    try:
        low, high = map(float, values.split(":"))
    except ValueError:
        raise InputError(f"--vary '{typed}': a range is from:to, as in deck.thickness=12:30") from None
    return name.strip(), (low, high)
