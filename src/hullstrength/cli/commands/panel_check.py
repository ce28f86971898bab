"""`hullstrength panel-check`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import check_options as options
from hullstrength.cli.common import (
    JsonOption,
    OutOption,
    Status,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    say,
)
from hullstrength.cli.output import Output, deliver
from hullstrength.errors import InputError

_MOST_SHEETS, _MOST_ERRORS = 5000, 100


def command(
    file: Annotated[Path, typer.Argument(metavar="TABLE", help="CSV or XLSX, with one panel a row.")],
    *,
    standard: options.StandardOption = "dnv-c201",
    optimise_z: options.OptimiseZOption = True,
    plate_restraint: options.PlateRestraintOption = True,
    reduce_for_shear: options.ReduceForShearOption = False,
    usage_factor: options.UsageFactorOption = None,
    calculation: Annotated[
        bool,
        typer.Option("--calculation", help="Give every intermediate value: in --out, or else on the screen."),
    ] = False,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None,
    compression_negative: options.CompressionSignOption = None,
    strict: options.StrictOption = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check each panel in a table by DNV-RP-C201 or UR S35. Exits 1 unless all pass.

    `hullstrength examples` copies out a table with the columns. A bad row is reported, the others are
    checked, and the exit status is 2.
    """
    from hullstrength.io.panel_table import read_panel_table
    from hullstrength.report.panels.panel_check import PanelChecksPresenter
    from hullstrength.rules.panel_checks import check_rows
    from hullstrength.rules.standards import choose_standard

    choices = choose_standard(
        standard,
        optimise_z=optimise_z,
        plate_restraint=plate_restraint,
        reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )
    table, reader = read_panel_table(file, sheet, compression_negative=compression_negative)
    if calculation and (len(table) > _MOST_SHEETS or (as_json and out is None)):
        raise InputError(f"--calculation takes at most {_MOST_SHEETS:,} rows, and with --json it needs --out")
    result = check_rows(reader, choices)
    presenter = PanelChecksPresenter(result, with_sheets=calculation)
    folder = out if len(result.errors) < len(table) else None
    deliver(presenter, Output(as_json, verbose, folder, table_format=table_format), [file])
    if calculation and out is None:
        print(f"\n{presenter.sheets()}")
    for row, cause in list(result.errors.items())[:_MOST_ERRORS]:
        say(f"Error: {table.error(row, cause)}")
    if result.errors:
        if len(result.errors) > _MOST_ERRORS:
            say(f"Error: {len(result.errors) - _MOST_ERRORS:,} more bad rows, which --json and --out list")
        raise typer.Exit(Status.BAD_INPUT)
    if result.verdict != "pass" or (strict and result.not_checked):
        raise typer.Exit(Status.CHECK_NOT_MET)
