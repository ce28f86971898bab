"""`hullstrength show`."""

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
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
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
    """List a section's properties and elements; with --out, draw it. With --gaugings, give its diminution."""
    from hullstrength.analysis.cases import candidate_girders, weakest
    from hullstrength.analysis.settings import Settings
    from hullstrength.report.girder.elements import GirderPresenter

    settings = Settings(
        method, hard_corners, corrosion=corrosion, damage=damage, heel_deg=heel, load_case=load_case
    )
    section = read_section(file, gaugings)
    girder = weakest(candidate_girders(section, settings), settings.direction_deg("hogging"))
    gauged = None
    if gaugings.table is not None:
        from hullstrength.report.verdict.gauging import DiminutionPresenter
        from hullstrength.rules.diminution import diminution_if_gauged

        wasted = diminution_if_gauged(section)
        gauged = DiminutionPresenter(wasted) if wasted else None
    deliver(
        GirderPresenter(girder.elements, girder.properties, girder, gauged),
        Output(as_json, verbose, out, image_format, table_format),
        [file, *gaugings.files],
    )
