"""`hullstrength show`."""

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    GaugingsOption,
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    SectionArgument,
    TableFormat,
    TableFormatOption,
    print_json,
    read_section,
    save,
    warn,
)
from hullstrength.findings import finding_keys


def command(
    file: SectionArgument,
    *,
    method: options.MethodOption = "gordo",
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    gaugings: GaugingsOption = None,
    workers: options.ShellWorkersOption = None,
    scheduler: options.ShellSchedulerOption = None,
    load_case: options.LoadCaseOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """List a section's properties and elements; with --out, draw it. With --gaugings, give its diminution."""
    from hullstrength.analysis.cases import candidate_girders, weakest
    from hullstrength.analysis.settings import Settings
    from hullstrength.report.girder.elements import element_columns, print_section, section_document
    from hullstrength.report.verdict.gauging import diminution_document, print_diminution

    settings = Settings(
        method, hard_corners, corrosion=corrosion, damage=damage, heel_deg=heel, load_case=load_case
    )
    section = read_section(file, gaugings)
    girder = weakest(candidate_girders(section, settings), settings.direction_deg("hogging"))
    document, wasted = section_document(girder), None
    if gaugings is not None:
        from hullstrength.rules.diminution import diminution_if_gauged

        wasted = diminution_if_gauged(section)
    if wasted:
        document["gaugings"] = diminution_document(wasted)
        unchecked = [f"Not checked: {text}" for text in wasted.not_checked]
        document |= finding_keys([*girder.findings, *wasted.findings, *unchecked])
    warn(document["warnings"])
    if out is not None:
        from hullstrength.cli.gauging_files import diminution_files
        from hullstrength.io.sheets.writer import table_files
        from hullstrength.report.girder.section_plots import plot_elements
        from hullstrength.report.plotting.figures import figure_files
        from hullstrength.report.text import json_text

        files = table_files({"elements": element_columns(girder)}, table_format)
        files |= figure_files({"section": plot_elements(girder.elements)}, image_format)
        files |= diminution_files(wasted, image_format, table_format) if wasted else {}
        save(out, {"properties.json": json_text(document), **files}, [file, gaugings])
    if as_json:
        print_json(document)
    else:
        print_section(girder)
        if wasted:
            print_diminution(wasted)
