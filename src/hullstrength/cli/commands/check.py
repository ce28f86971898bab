"""`hullstrength check`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import check_options as options
from hullstrength.cli.analysis_options import CorrosionOption, MethodOption
from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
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
    corrosion: CorrosionOption = None,
    bottom: Annotated[
        Path | None,
        typer.Option(metavar="HOLD", help="Add this hold's bending stresses to the bottom panels."),
    ] = None,
    optimise_z: options.OptimiseZOption = True,
    plate_restraint: options.PlateRestraintOption = True,
    reduce_for_shear: options.ReduceForShearOption = False,
    usage_factor: options.UsageFactorOption = None,
    top: Annotated[
        int, typer.Option(min=1, metavar="N", help="How many elements to list, and to calculate in --out.")
    ] = 15,
    method: MethodOption = "gordo",
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check a section's elements by DNV-RP-C201, under its load cases. Exits 1 if one fails.

    --method chooses only the moment-curvature curve on which --out marks the first failure.
    """
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.io.hold_file import load_hold
    from hullstrength.io.section_file import load_section
    from hullstrength.report.section_check import print_section_check, section_check_document, worst_sheets
    from hullstrength.studies.section_check import check_section

    settings, section = Settings(method, corrosion=corrosion), load_section(file)
    result = check_section(
        section, corrosion=corrosion, hold=load_hold(bottom) if bottom else None,
        optimise_z=optimise_z, plate_restraint=plate_restraint, reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )  # fmt: skip
    document = section_check_document(result)
    warn(result.warnings)
    if out is not None:
        from hullstrength.io.table_writer import table_files
        from hullstrength.report.figures import figure_files
        from hullstrength.report.panel_check import flat_columns
        from hullstrength.report.section_check_plots import plot_first_failures, plot_utilisation
        from hullstrength.report.text import json_text

        every_case = [row for case in document["load_cases"] for row in case["rows"]]
        files = table_files(
            {"check": flat_columns(document["rows"]), "check-all-cases": flat_columns(every_case)},
            table_format,
        )
        curves = collapse(section, settings)
        warn(text for text in curves.warnings if text not in result.warnings)
        plots = {
            "utilisation": plot_utilisation(result),
            "first-failure": plot_first_failures(result, curves),
        }
        texts = {
            "check.json": json_text(document),
            "calculation.txt": worst_sheets(result, document["rows"][:top]),
        }
        save(out, {**texts, **files, **figure_files(plots, image_format)}, [file, bottom or file])
    if as_json:
        print_json(document)
    else:
        print_section_check(result, document, top)
    raise typer.Exit(Status.DONE if result.passes else Status.CHECK_NOT_MET)
