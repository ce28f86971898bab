"""`hullstrength rule-check`."""

from typing import TYPE_CHECKING

import typer

from hullstrength.cli.analysis_options import (
    DamageOption,
    HeelOption,
    MethodOption,
    RuleCorrosionOption,
    ShellSchedulerOption,
    ShellWorkersOption,
)
from hullstrength.cli.common import (
    GaugingsOption,
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    Status,
    TableFormat,
    TableFormatOption,
    print_json,
    read_section,
    save,
    warn,
)
from hullstrength.cli.several import SectionsArgument, for_each_section

if TYPE_CHECKING:
    from hullstrength.io.files import Content
    from hullstrength.report.verdict.along_ship import ShipCheck
    from hullstrength.rules.iacs.results import RuleCheck
    from hullstrength.section.model import Section


def command(
    files: SectionsArgument,
    *,
    method: MethodOption = "iacs",
    corrosion: RuleCorrosionOption = None,
    damage: DamageOption = None,
    heel: HeelOption = 0.0,
    gaugings: GaugingsOption = None,
    workers: ShellWorkersOption = None,
    scheduler: ShellSchedulerOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check the longitudinal strength by the IACS rules. Exits 1 unless every section passes."""
    from hullstrength.report.presenter import merged_findings
    from hullstrength.report.verdict.along_ship import ShipCheck, print_ship_check, ship_document
    from hullstrength.report.verdict.rule_check import print_rule_check, rule_document
    from hullstrength.rules.iacs.acceptance import assess

    def checked(section: "Section") -> "RuleCheck":
        return assess(section, method, corrosion=corrosion, damage=damage, heel_deg=heel)

    if len(files) == 1:
        result = checked(read_section(files[0], gaugings))
        warn(result.findings)
        if out is not None:
            save(out, _section_files(result, image_format, table_format), [*files, gaugings])
        if as_json:
            print_json(rule_document(result))
        else:
            print_rule_check(result)
        raise typer.Exit(Status.DONE if result.passes else Status.CHECK_NOT_MET)

    several = for_each_section(files, gaugings, checked)
    warn(
        merged_findings(
            (str(s.source.file), r.findings) for s, r in zip(several.sections, several.results, strict=True)
        )
    )
    ship = ShipCheck(several.sections, several.results, several.refused)
    if out is not None:
        save(out, _ship_files(ship, image_format, table_format), files)
    if as_json:
        print_json(ship_document(ship))
    else:
        print_ship_check(ship)
    raise typer.Exit(several.status or (Status.DONE if ship.verdict == "pass" else Status.CHECK_NOT_MET))


def _section_files(result: "RuleCheck", image_format: str, table_format: str) -> dict[str, "Content"]:
    from hullstrength.cli.gauging_files import diminution_files
    from hullstrength.io.sheets.writer import table_files
    from hullstrength.report.text import json_text
    from hullstrength.report.verdict.rule_check import rule_document, rule_tables

    gaugings = diminution_files(result.diminution, image_format, table_format) if result.diminution else {}
    return {
        "rule-check.json": json_text(rule_document(result)),
        **gaugings,
        **table_files(rule_tables(result), table_format),
    }


def _ship_files(ship: "ShipCheck", image_format: str, table_format: str) -> dict[str, "Content"]:
    from hullstrength.io.sheets.writer import table_files
    from hullstrength.report.plotting.figures import figure_files
    from hullstrength.report.text import json_text
    from hullstrength.report.verdict.along_ship import ship_document, station_columns
    from hullstrength.report.verdict.along_ship_plots import plot_ship_check

    return {
        "rule-check.json": json_text(ship_document(ship)),
        **table_files({"along-ship": station_columns(ship)}, table_format),
        **figure_files({"along-ship": plot_ship_check(ship)}, image_format),
    }
