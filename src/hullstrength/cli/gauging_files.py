"""What --out holds of a gauged section."""

from hullstrength.io.sheets.writer import table_files
from hullstrength.report.plotting.figures import figure_files
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.report.verdict.gauging_plots import plot_renewal
from hullstrength.rules.diminution import Diminution


def diminution_files(result: Diminution, image_format: str, table_format: str) -> dict[str, bytes]:
    drawing = figure_files({"renewal": plot_renewal(result)}, image_format)
    return (
        table_files(
            {t.file: t.by_key for t in DiminutionPresenter(result).tables() if t.file and t.by_key},
            table_format,
        )
        | drawing
    )
