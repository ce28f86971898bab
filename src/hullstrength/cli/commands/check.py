"""`hullstrength check`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import check_options as options
from hullstrength.cli.analysis_options import CorrosionOption, DamageOption, HeelOption, MethodOption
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
    read_hold,
    read_section,
    save,
    warn,
)


def command(
    file: SectionArgument,
    *,
    standard: options.StandardOption = "dnv-c201",
    corrosion: CorrosionOption = None,
    gaugings: GaugingsOption = None,
    damage: DamageOption = None,
    heel: HeelOption = 0.0,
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
    """Check each field and stiffener by DNV-RP-C201 or UR S35, under the load cases. Exits 1 if one fails.

    UR S35 takes the rule's own scantlings, unless --corrosion is gross or loss.

    --method chooses only the moment-curvature curve on which --out marks the first failure.
    """
    from hullstrength.analysis.analyse import collapse
    from hullstrength.curves.methods import check_method
    from hullstrength.io.hold_file import load_hold
    from hullstrength.report.panels.section_check import (
        print_section_check,
        section_check_document,
        worst_sheets,
    )
    from hullstrength.studies.section_check import check_section

    check_method(method)
    section = read_section(file, gaugings)
    hold = load_hold(bottom) if bottom else None
    if bottom and hold and hold.section is not None:
        hold = read_hold(bottom, gaugings)
    elif hold and gaugings:
        warn(["The gaugings do not reach the hold's grillage, whose thicknesses are typed in its file."])
    result = check_section(
        section, standard=standard, corrosion=corrosion, damage=damage, heel_deg=heel, hold=hold,
        optimise_z=optimise_z, plate_restraint=plate_restraint, reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )  # fmt: skip
    document = section_check_document(result)
    warn(result.findings)
    if out is not None:
        from hullstrength.io.sheets.writer import table_files
        from hullstrength.report.panels.panel_check import flat_columns
        from hullstrength.report.panels.section_check_plots import plot_first_failures, plot_utilisation
        from hullstrength.report.plotting.figures import figure_files
        from hullstrength.report.text import json_text

        every_case = [row for case in document["load_cases"] for row in case["rows"]]
        files = table_files(
            {"check": flat_columns(document["rows"]), "check-all-cases": flat_columns(every_case)},
            table_format,
        )
        curves = collapse(section, replace(result._settings, method=method))
        warn(text for text in curves.findings if text not in result.findings)
        plots = {
            "utilisation": plot_utilisation(result),
            "first-failure": plot_first_failures(result, curves),
        }
        texts = {
            "check.json": json_text(document),
            "calculation.txt": worst_sheets(result, document["rows"][:top]),
        }
        save(out, {**texts, **files, **figure_files(plots, image_format)}, [file, bottom, gaugings])
    if as_json:
        print_json(document)
    else:
        print_section_check(result, document, top)
    raise typer.Exit(Status.DONE if result.passes else Status.CHECK_NOT_MET)
