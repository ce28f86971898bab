"""`hullstrength panel-check`."""

import sys
from functools import partial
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
    save,
    say,
    warn,
)
from hullstrength.errors import InputError
from hullstrength.findings import finding_keys
from hullstrength.io.files import Content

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
    as_json: JsonOption = False,
    out: OutOption = None,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check each panel in a table by DNV-RP-C201 or UR S35. Exits 1 if one fails.

    `hullstrength examples` copies out a table with the columns. A bad row is reported, the others are
    checked, and the exit status is 2.
    """
    from hullstrength.io.panel_table import read_panel_table, row_names
    from hullstrength.io.sheets.writer import table_files
    from hullstrength.report.panels.panel_check import (
        calculation_sheets,
        flat_columns,
        print_checks,
        settings_of,
        table_rows,
    )
    from hullstrength.report.text import json_pieces
    from hullstrength.rules.panel_checks import check_rows
    from hullstrength.rules.standards import choose_standard

    choices = choose_standard(
        standard,
        optimise_z=optimise_z,
        plate_restraint=plate_restraint,
        reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )
    table, reader = read_panel_table(file, sheet)
    if calculation and (len(table) > _MOST_SHEETS or (as_json and out is None)):
        raise InputError(f"--calculation takes at most {_MOST_SHEETS:,} rows, and with --json it needs --out")
    result = check_rows(reader, choices)
    lines, ids = table.lines.tolist(), row_names(table)
    rows = partial(table_rows, result, ids, lines)
    findings = [*table.findings, *result.findings]
    sheets = (
        calculation_sheets(result._panels, choices, [ids[row] for row in result._rows]) if calculation else ""
    )

    head = {"settings": settings_of(choices), **finding_keys(findings)}
    warn(findings)
    if out is not None and len(result.errors) < len(table):
        files: dict[str, Content] = {
            "panel-check.json": json_pieces(head, rows()),
            **table_files({"panel-check": flat_columns(rows())}, table_format),
        }
        save(out, files | ({"calculation.txt": sheets} if calculation else {}), [file])
    if as_json:
        sys.stdout.writelines(json_pieces(head, rows()))
    else:
        if calculation and out is None:
            print(sheets)
        print_checks(result, rows())
    for row, cause in list(result.errors.items())[:_MOST_ERRORS]:
        say(f"Error: {table.error(row, cause)}")
    if result.errors:
        if len(result.errors) > _MOST_ERRORS:
            say(f"Error: {len(result.errors) - _MOST_ERRORS:,} more bad rows, which --json and --out list")
        raise typer.Exit(Status.BAD_INPUT)
    raise typer.Exit(Status.DONE if result.passes.all() else Status.CHECK_NOT_MET)
