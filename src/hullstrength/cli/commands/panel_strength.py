"""`hullstrength panel-strength`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hullstrength.cli import shell_options
from hullstrength.cli.analysis_options import CorrectionsOption, chosen_methods
from hullstrength.cli.common import (
    JsonOption,
    OutOption,
    Status,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    say,
)
from hullstrength.cli.output import Output, deliver
from hullstrength.curves.methods import PANEL_METHODS, SHELL
from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.report.presenter import Receipt
from hullstrength.report.text import counted

if TYPE_CHECKING:
    from hullstrength.analysis.shell_panels import PanelOptions
    from hullstrength.curves.panels import PanelValues, Strengths
    from hullstrength.io.panel_table import PanelRow

_METHOD_HELP = (
    f"{', '.join(PANEL_METHODS)}, or {SHELL}, which takes about a second a row. Repeat it to compare; all is "
    f"every one but {SHELL}. [default: gordo]"
)


def command(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="CSV or XLSX, with one panel a row.")],
    *,
    method: Annotated[list[str] | None, typer.Option("--method", metavar="M", help=_METHOD_HELP)] = None,
    corrections: CorrectionsOption = True,
    sheet: Annotated[
        str | None, typer.Option("--sheet", metavar="NAME", help="The sheet of a workbook.")
    ] = None,
    imperfections: shell_options.ImperfectionsOption = "standard",
    mesh: shell_options.MeshOption = 8,
    rate: shell_options.RateOption = 1.0,
    refine: shell_options.RefineOption = False,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes for shells. [default: all cores]")
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS", help="Run the shells on this Dask scheduler, on a trusted network only."
        ),
    ] = None,
    calculix: shell_options.CalculixOption = None,
    deck_only: shell_options.DeckOnlyOption = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Ultimate compressive stress of each panel in a table.

    Columns: span_mm (along the load), spacing_mm, plate_thickness_mm, plate_yield_MPa, and the stiffener.
    Give that as profile (T 400x12+150x20, HP 300x11, none), or as shape (flat, tee, angle, none) with
    web_height_mm (clear of the flange), web_thickness_mm, flange_width_mm and flange_thickness_mm.

    Optional: id, stiffener_yield_MPa (the plate's), youngs_modulus_MPa (206000), residual_stress_ratio (0),
    pressure_kPa (0; only carlsen, abs and shell include it) and free_edge. Shells also take pressure_side and
    sigma_y_MPa. The table of panel-check serves as it is.

    A bad row is reported, the others are computed, and the exit status is 2.
    """
    from hullstrength.curves.panels import strengths
    from hullstrength.io.panel_table import read_panels
    from hullstrength.report.panels.panel_strength import PanelStrengthPresenter

    methods = chosen_methods(method, PANEL_METHODS)
    if deck_only and calculix is None:
        raise InputError("--deck-only needs --calculix FILE")
    if not (SHELL in methods or calculix) and (imperfections, mesh, rate, refine) != (
        "standard",
        8,
        1.0,
        False,
    ):
        raise InputError("--imperfections, --mesh, --rate and --refine are for --method shell")
    entries, table_findings = read_panels(table, sheet, for_shells=SHELL in methods or calculix is not None)
    panels = [entry.panel for entry in entries if entry.panel is not None]
    names = [entry.id for entry in entries if entry.panel is not None]
    results = {
        name: strengths(panels, names, name, corrections=corrections) for name in methods if name != SHELL
    }
    shell_settings = {}
    if SHELL in methods or calculix is not None:
        from hullstrength.analysis.shell_panels import PanelOptions

        options = PanelOptions(imperfections, mesh, rate, refine)
        if calculix is not None:
            _write_decks(calculix, table, entries, options)
        if deck_only:
            deliver(Receipt({}, table_findings), Output(as_json, verbose))
            _refuse_bad_rows(table, entries)
            return
        if results and any(panel.transverse_stress_MPa for panel in panels):
            table_findings += (
                warning(
                    "transverse-stress-ignored",
                    "Only the shells take the transverse stress: where a panel has one, go by the shells.",
                ),
            )
        if SHELL in methods:
            results[SHELL], shell_settings = (
                _in_shells(panels, names, options, workers, scheduler),
                asdict(options),
            )
    report = PanelStrengthPresenter(
        entries, [results[name] for name in methods], corrections, table_findings, shell_settings
    )
    deliver(report, Output(as_json, verbose, out if panels else None, table_format=table_format), [table])
    _refuse_bad_rows(table, entries)
    if SHELL in results and any(row["ending"] == "unfinished" for row in results[SHELL].details):
        raise typer.Exit(Status.NO_CONVERGENCE)


def _refuse_bad_rows(table: Path, entries: "list[PanelRow]") -> None:
    for entry in entries:
        if entry.error:
            say(f"Error: {InputError(entry.error, table, entry.line)}")
    if any(entry.error for entry in entries):
        raise typer.Exit(Status.BAD_INPUT)


def _write_decks(file: Path, table: Path, entries: "list[PanelRow]", options: "PanelOptions") -> None:
    """A pressure that may act from either side gives two decks."""
    from hullstrength.analysis.shell_panels import shell_panels
    from hullstrength.io.calculix.deck import deck_text

    decks = {}
    for entry in entries:
        for number, panel in enumerate(shell_panels(entry.panel) if entry.panel else []):
            try:
                deck = deck_text(options.problem(panel, order=2), entry.id)
            except InputError as error:
                raise InputError(error.cause, table, entry.line) from None
            decks[f"line-{entry.line}-other-side" if number else f"line-{entry.line}"] = deck
    if decks:
        shell_options.save_decks(file, decks, [table])


def _in_shells(
    panels: "list[PanelValues]",
    names: list[str],
    options: "PanelOptions",
    workers: int | None,
    scheduler: str | None,
) -> "Strengths":
    from hullstrength.analysis.shell_panels import shell_strengths
    from hullstrength.cli.progress import progress_bar

    say(f"{counted(len(panels), 'panel')} in shells, at about a second of one core each.")
    with progress_bar("Panels", len(panels)) as progress:
        return shell_strengths(
            panels, names, options, workers=workers, scheduler=scheduler, progress=progress
        )
