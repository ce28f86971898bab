"""`hullstrength run`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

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
    print_json,
    save,
    warn,
)

if TYPE_CHECKING:
    from hullstrength.analysis.results import Collapse


def command(
    file: SectionArgument,
    method: options.MethodsOption = None,
    hard_corners: options.HardCornersOption = True,
    corrections: options.CorrectionsOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: Annotated[
        float, typer.Option(metavar="DEG", help="Turns the moment. Positive is starboard down.")
    ] = 0.0,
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
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Bend a section to collapse, in sagging and in hogging."""
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.io.section_file import load_section
    from hullstrength.report.collapse import print_collapse, run_document
    from hullstrength.report.text import json_text

    all_settings = [
        Settings(
            name, hard_corners, corrections, corrosion, damage, heel, axial_force,
            neutral_axis, preload_hogging, preload_sagging, step, max_curvature,
        )
        for name in options.chosen_methods(method)
    ]  # fmt: skip
    section = load_section(file)
    test_curve = None if measured is None else _test_curve(measured, out)
    results = [collapse(section, settings) for settings in all_settings]
    warn(_labelled_warnings(results))
    if out is not None:
        files = _files(results, test_curve, image_format, table_format)
        save(out, {"result.json": json_text(run_document(results)), **files}, [file, measured or file])
    if as_json:
        print_json(run_document(results))
    else:
        print_collapse(results)


def _test_curve(path: Path, out: Path | None) -> tuple[Any, Any]:
    from hullstrength.errors import InputError
    from hullstrength.io.measured import read_measured

    if out is None:
        raise InputError("--measured is drawn on a plot, so give --out as well")
    curvature, moment, warnings = read_measured(path)
    warn(warnings)
    return curvature, moment


def _labelled_warnings(results: "list[Collapse]") -> list[str]:
    """A warning that not all methods share says whose it is."""
    shared = [text for text in results[0].warnings if all(text in result.warnings for result in results)]
    own = [f"({r.settings.method}) {text}" for r in results for text in r.warnings if text not in shared]
    return shared + own


def _files(
    results: "list[Collapse]", measured: tuple[Any, Any] | None, image_format: str, table_format: str
) -> dict[str, bytes]:
    from hullstrength.io.table_writer import table_files
    from hullstrength.report.collapse import collapse_tables
    from hullstrength.report.curve_plots import collapse_figures, plot_moment_curvature
    from hullstrength.report.figures import figure_files

    files = figure_files(
        {"moment-curvature": plot_moment_curvature(results, measured=measured)}, image_format
    )
    for result in results:
        folder = f"{result.settings.method}/" * (len(results) > 1)
        own = table_files(collapse_tables(result), table_format) | figure_files(
            collapse_figures(result), image_format
        )
        files |= {folder + name: content for name, content in own.items()}
    return files
