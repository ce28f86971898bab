"""`hullstrength rule-check`."""

from typing import Annotated

import typer

from hullstrength.cli.analysis_options import MethodOption
from hullstrength.cli.common import (
    JsonOption,
    OutOption,
    SectionArgument,
    Status,
    TableFormat,
    TableFormatOption,
    print_json,
    save,
    warn,
)


def command(
    file: SectionArgument,
    method: MethodOption = "iacs",
    corrosion: Annotated[str, typer.Option(metavar="STATE", help="gross, net or loss.")] = "net",
    as_json: JsonOption = False,
    out: OutOption = None,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check ultimate and residual strength by the IACS rules. Exits 1 if a criterion is not met."""
    from hullstrength.io.section_file import load_section
    from hullstrength.report.rule_check import criterion_columns, print_rule_check, rule_document
    from hullstrength.rules.iacs.acceptance import rule_check

    result = rule_check(load_section(file), method, corrosion=corrosion)
    warn(result.warnings)
    if out is not None:
        from hullstrength.io.table_writer import table_files
        from hullstrength.report.text import json_text

        files = table_files({"rule-check": criterion_columns(result)}, table_format)
        save(out, {"rule-check.json": json_text(rule_document(result)), **files}, [file])
    if as_json:
        print_json(rule_document(result))
    else:
        print_rule_check(result)
    raise typer.Exit(Status.DONE if result.passes else Status.CHECK_NOT_MET)
