"""`hullstrength run`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    GaugingsOption,
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    TableFormat,
    TableFormatOption,
    print_json,
    read_section,
    save,
    warn,
)
from hullstrength.cli.several import SectionsArgument, Several, for_each_section
from hullstrength.errors import InputError
from hullstrength.findings import Finding

if TYPE_CHECKING:
    from hullstrength.analysis.results import Collapse
    from hullstrength.section.model import Section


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
    gaugings: GaugingsOption = None,
    workers: options.ShellWorkersOption = None,
    scheduler: options.ShellSchedulerOption = None,
    load_case: options.LoadCaseOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Bend a section to collapse, in sagging and in hogging; or several, along a ship."""
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.report.girder.collapse import print_collapse, run_document
    from hullstrength.report.text import json_text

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

    if len(files) > 1:
        if measured is not None:
            raise InputError("a measured curve belongs to one section: run that one by itself")
        ship = for_each_section(files, gaugings, by_each_method, _labelled_findings)
        if out is not None:
            save(out, _ship_files(ship, image_format, table_format), files)
        _show_ship(ship, as_json)
        raise typer.Exit(ship.status)

    section = read_section(files[0], gaugings)
    test_curve = None if measured is None else _test_curve(measured, out)
    results = by_each_method(section)
    warn(_labelled_findings(results))
    if out is not None:
        written = _files(results, test_curve, image_format, table_format)
        save(out, {"result.json": json_text(run_document(results)), **written}, [*files, measured, gaugings])
    if as_json:
        print_json(run_document(results))
    else:
        print_collapse(results)


def _test_curve(path: Path, out: Path | None) -> tuple[Any, Any]:
    from hullstrength.io.measured import read_measured

    if out is None:
        raise InputError("--measured is drawn on a plot, so give --out as well")
    curvature, moment, findings = read_measured(path)
    warn(findings)
    return curvature, moment


def _labelled_findings(results: "list[Collapse]") -> list[Finding]:
    """A warning that not all methods share says whose it is."""
    shared = [text for text in results[0].findings if all(text in result.findings for result in results)]
    own = [f"({r.settings.method}) {text}" for r in results for text in r.findings if text not in shared]
    return shared + own


def _files(
    results: "list[Collapse]", measured: tuple[Any, Any] | None, image_format: str, table_format: str
) -> dict[str, bytes]:
    from hullstrength.io.sheets.writer import table_files
    from hullstrength.report.girder.collapse import collapse_tables
    from hullstrength.report.girder.curve_plots import collapse_figures, plot_moment_curvature
    from hullstrength.report.plotting.figures import figure_files

    files = figure_files(
        {"moment-curvature": plot_moment_curvature(results, measured=measured)}, image_format
    )
    for result in results:
        folder = f"{result.settings.method}/" if len(results) > 1 else ""
        own = table_files(collapse_tables(result), table_format) | figure_files(
            collapse_figures(result), image_format
        )
        files |= {folder + name: content for name, content in own.items()}
    return files


def _show_ship(ship: "Several[list[Collapse]]", as_json: bool) -> None:
    from hullstrength.report.girder.collapse import print_several, several_document

    if as_json:
        print_json(several_document(ship.sections, ship.results, ship.refused))
    else:
        print_several(ship.sections, ship.results)


def _ship_files(
    ship: "Several[list[Collapse]]", image_format: str, table_format: str
) -> dict[str, bytes | str]:
    from hullstrength.io.sheets.writer import table_files
    from hullstrength.report.girder.collapse import capacity_columns, several_document
    from hullstrength.report.plotting.figures import figure_files
    from hullstrength.report.text import json_text
    from hullstrength.report.verdict.along_ship_plots import plot_capacity_along_ship

    return {
        "result.json": json_text(several_document(ship.sections, ship.results, ship.refused)),
        **table_files({"along-ship": capacity_columns(ship.sections, ship.results)}, table_format),
        **figure_files({"along-ship": plot_capacity_along_ship(ship.sections, ship.results)}, image_format),
    }
