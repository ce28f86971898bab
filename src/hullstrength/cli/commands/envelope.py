"""`hullstrength envelope`."""

from typing import Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    SectionArgument,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    read_section,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    method: options.MethodOption = "gordo",
    angle_step: Annotated[float, typer.Option(metavar="DEG", help="Between directions of the moment.")] = 5.0,
    hard_corners: options.HardCornersOption = True,
    corrections: options.CorrectionsOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    axial_force: options.AxialForceOption = 0.0,
    gaugings: GaugingOptions,
    workers: options.ShellWorkersOption = None,
    scheduler: options.ShellSchedulerOption = None,
    load_case: options.LoadCaseOption = None,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Find the ultimate moment in every direction: the vertical-horizontal interaction curve."""
    from hullstrength.report.studies.envelope import EnvelopePresenter
    from hullstrength.studies.envelope import envelope

    result = envelope(
        read_section(file, gaugings),
        method,
        step_deg=angle_step,
        hard_corners=hard_corners,
        corrections=corrections,
        corrosion=corrosion,
        damage=damage,
        axial_force_kN=axial_force,
        load_case=load_case,
    )
    deliver(
        EnvelopePresenter(result),
        Output(as_json, verbose, out, image_format, table_format),
        [file, *gaugings.files],
    )
