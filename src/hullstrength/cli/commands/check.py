"""`hullstrength check`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import check_options as options
from hullstrength.cli.analysis_options import CorrosionOption, DamageOption, HeelOption, MethodOption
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
    read_hold,
    read_section,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    standard: options.StandardOption = "dnv-c201",
    corrosion: CorrosionOption = None,
    gaugings: GaugingOptions,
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
    strict: options.StrictOption = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check each field and stiffener by DNV-RP-C201 or UR S35, under the load cases.

    Exits 1 if one fails, or if the verdict is incomplete.

    UR S35 takes the rule's own scantlings, unless --corrosion is gross or loss.

    --method chooses only the moment-curvature curve on which --out marks the first failure.
    """
    from hullstrength.analysis.analyse import collapse
    from hullstrength.curves.methods import check_method
    from hullstrength.io.hold_file import load_hold
    from hullstrength.report.panels.section_check import SectionCheckPresenter
    from hullstrength.studies.section_check import check_section

    check_method(method)
    section = read_section(file, gaugings)
    hold = load_hold(bottom) if bottom else None
    if bottom and hold and hold.section is not None:
        hold = read_hold(bottom, gaugings)
    result = check_section(
        section, standard=standard, corrosion=corrosion, damage=damage, heel_deg=heel, hold=hold,
        optimise_z=optimise_z, plate_restraint=plate_restraint, reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )  # fmt: skip
    curves = None if out is None else collapse(section, replace(result._settings, method=method))
    output = Output(as_json, verbose, out, image_format, table_format)
    deliver(SectionCheckPresenter(result, top, curves), output, [file, bottom, *gaugings.files])
    if not result.passes or (strict and result.not_checked):
        raise typer.Exit(Status.CHECK_NOT_MET)
