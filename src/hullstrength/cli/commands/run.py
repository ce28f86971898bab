"""`hullstrength run`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    read_section,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver
from hullstrength.cli.several import SectionsArgument, for_each_section
from hullstrength.errors import InputError

if TYPE_CHECKING:
    from hullstrength.analysis.results import Collapse
    from hullstrength.section.model import Section


@takes_gaugings
def command(
    files: SectionsArgument,
    *,
    method: options.MethodsOption = None,
    hard_corners: options.HardCornersOption = True,
    corrections: options.CorrectionsOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    axial_force: options.AxialForceOption = 0.0,
    neutral_axis: Annotated[str, typer.Option(metavar="AXIS", help="free to tilt, or held level.")] = "free",
    preload_hogging: Annotated[
        float,
        typer.Option(metavar="KNM", help="An earlier hogging moment in kNm, which relieves residual stress."),
    ] = 0.0,
    preload_sagging: Annotated[float, typer.Option(metavar="KNM", help="The same in sagging.")] = 0.0,
    step: Annotated[float | None, typer.Option(metavar="PER_M", help="Curvature step in 1/m.")] = None,
    max_curvature: Annotated[
        float | None, typer.Option(metavar="PER_M", help="Follow the curve at least this far.")
    ] = None,
    measured: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="Columns curvature_per_m and moment_kNm, to lay over the plot."),
    ] = None,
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
    """Bend a section to collapse, in sagging and in hogging; or several, along a ship."""
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.report.girder.collapse import CollapseAlongShipPresenter, CollapsePresenter

    all_settings = [
        Settings(
            name,
            hard_corners=hard_corners,
            corrections=corrections,
            corrosion=corrosion,
            damage=damage,
            heel_deg=heel,
            axial_force_kN=axial_force,
            neutral_axis=neutral_axis,
            preload_hogging_kNm=preload_hogging,
            preload_sagging_kNm=preload_sagging,
            step_per_m=step,
            max_curvature_per_m=max_curvature,
            load_case=load_case,
        )
        for name in options.chosen_methods(method)
    ]

    def by_each_method(section: "Section") -> "list[Collapse]":
        return [collapse(section, settings) for settings in all_settings]

    output = Output(as_json, verbose, out, image_format, table_format)
    if len(files) > 1:
        if measured is not None:
            raise InputError("a measured curve belongs to one section: run that one by itself")
        ship = for_each_section(files, gaugings, by_each_method)
        deliver(
            CollapseAlongShipPresenter(ship.sections, ship.results, ship.refused),
            output,
            [*files, *gaugings.files],
        )
        raise typer.Exit(ship.status)

    section = read_section(files[0], gaugings)
    if measured is None:
        result = CollapsePresenter(by_each_method(section))
    elif out is None:
        raise InputError("--measured is drawn on a plot, so give --out as well")
    else:
        from hullstrength.io.measured import read_measured

        curvature, moment, findings = read_measured(measured)
        result = CollapsePresenter(by_each_method(section), (curvature, moment), findings)
    deliver(result, output, [*files, measured, *gaugings.files])
