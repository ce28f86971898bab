"""`hullstrength shell`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli import shell_options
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
    read_section,
    say,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver, forewarn
from hullstrength.errors import InputError
from hullstrength.report.presenter import Receipt
from hullstrength.report.text import counted, readable

if TYPE_CHECKING:
    from hullstrength.shell.solving import Standing

_WORTH_SAVING = 120  # seconds


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    direction: Annotated[
        str | None, typer.Option(metavar="D", help="sagging or hogging. [default: both]")
    ] = None,
    imperfections: shell_options.ImperfectionsOption = "standard",
    mesh: shell_options.MeshOption = 8,
    rate: shell_options.RateOption = 1.0,
    refine: shell_options.RefineOption = False,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    axial_force: options.AxialForceOption = 0.0,
    load_case: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Hold this load case's pressures and transverse stresses."),
    ] = None,
    gaugings: GaugingOptions,
    threads: Annotated[int | None, typer.Option(metavar="N", help="[default: as many as pay]")] = None,
    calculix: shell_options.CalculixOption = None,
    deck_only: shell_options.DeckOnlyOption = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Bend a section to collapse in nonlinear shell elements, and compare Smith's method with it.

    With --out, the run is saved as it goes, and the same command resumes it. Ctrl-C gives the curve so far.
    """
    from hullstrength.analysis.shell_results import ShellSettings
    from hullstrength.analysis.shell_run import ShellJob
    from hullstrength.io.calculix.deck import deck_text
    from hullstrength.io.vtu import vtu_bytes
    from hullstrength.report.girder.shell import ShellPresenter, describe_size, describe_time

    if deck_only and calculix is None:
        raise InputError("--deck-only needs --calculix FILE")
    settings = ShellSettings(
        direction=direction and direction.strip().lower(),
        imperfections=imperfections,
        mesh=mesh,
        rate=rate,
        refine=refine,
        corrosion=corrosion,
        damage=damage,
        heel_deg=heel,
        axial_force_kN=axial_force,
        load_case=load_case,
    )
    job = ShellJob(read_section(file, gaugings), settings, threads, out and out / "checkpoint")
    forewarn(job.findings)
    if calculix is not None:
        decks = {
            case.name: deck_text(case.meshed(order=2), f"{job.section.name}, {case.name}")
            for case in job.cases
        }
        shell_options.save_decks(calculix, decks, [file, *gaugings.files])
    if deck_only:
        deliver(
            Receipt({"name": job.section.name}, job.findings), Output(as_json, verbose), said=job.findings
        )
        return
    say(f"{describe_size(job.size)}.")
    say(f"On {counted(job.threads_used, 'thread')}, expect {describe_time(job.likely_seconds)}.")
    if out is None and job.likely_seconds > _WORTH_SAVING:
        say("Without --out nothing is saved, so this run cannot be resumed.")
    with _progress() as job.watch:
        result = job.run()
    output = Output(as_json, verbose, out, image_format, table_format)
    deliver(ShellPresenter(result, vtu_bytes), output, [file, *gaugings.files], said=job.findings)
    if not result.finished:
        raise typer.Exit(shell_options.INTERRUPTED if job.interrupted else Status.NO_CONVERGENCE)
    job.remove_checkpoints()


@contextmanager
def _progress() -> Iterator[Callable[[str, "Standing"], None]]:
    """A run's end is not known beforehand, so this shows where it stands. A log file gets a line now and then."""
    on_screen, last = sys.stderr.isatty(), monotonic()

    def show(name: str, standing: "Standing") -> None:
        nonlocal last
        if monotonic() - last > (0.2 if on_screen else 5):
            last = monotonic()
            line = (
                f"{name.capitalize()}: step {standing.steps:,}, {standing.strain_ratio:.2f} of the yield curvature, "
                f"{readable(standing.load / 1e6)} kNm, {'past a peak' if standing.past_peak else 'rising'}"
            )
            print(
                f"\r{line}\x1b[K" if on_screen else line,
                end="" if on_screen else "\n",
                file=sys.stderr,
                flush=True,
            )

    try:
        yield show
    finally:
        if on_screen:
            print("\r\x1b[K", end="", file=sys.stderr)
