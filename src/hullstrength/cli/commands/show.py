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
    print_json,
    save,
    warn,
)


def command(
    file: SectionArgument,
    method: options.MethodOption = "gordo",
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """List a section's properties and elements; with --out, draw it."""
    from hullstrength.analysis.cases import candidate_girders, weakest
    from hullstrength.analysis.settings import Settings
    from hullstrength.io.section_file import load_section
    from hullstrength.report.elements import element_columns, print_section, section_document

    settings = Settings(method, hard_corners, corrosion=corrosion, damage=damage)
    girder = weakest(candidate_girders(load_section(file), settings), settings.direction_deg("hogging"))
    warn(girder.warnings)
    if out is not None:
        from hullstrength.io.table_writer import table_files
        from hullstrength.report.figures import figure_files
        from hullstrength.report.section_plot import plot_elements
        from hullstrength.report.text import json_text

        files = table_files({"elements": element_columns(girder)}, table_format)
        files |= figure_files({"section": plot_elements(girder.elements)}, image_format)
        save(out, {"properties.json": json_text(section_document(girder)), **files}, [file])
    if as_json:
        print_json(section_document(girder))
    else:
        print_section(girder)
