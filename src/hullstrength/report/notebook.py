"""What each section and result looks like in Jupyter."""

import base64
from collections.abc import Callable, Mapping, Sequence
from functools import singledispatch
from typing import Any

from matplotlib.axes import Axes

from hullstrength.analysis.results import Collapse
from hullstrength.bottom.results import HoldResult
from hullstrength.elements.divided import divide
from hullstrength.elements.properties import properties_of
from hullstrength.findings import Severity, of_severity
from hullstrength.report.girder.collapse import CollapsePresenter
from hullstrength.report.girder.elements import SectionPresenter
from hullstrength.report.hold.bottom import HoldPresenter
from hullstrength.report.page.render import environment
from hullstrength.report.panels import panel_check, section_check
from hullstrength.report.panels.section_check_plots import plot_utilisation
from hullstrength.report.plotting.figures import figure_bytes
from hullstrength.report.presenter import Presenter
from hullstrength.report.studies import limit, sweep
from hullstrength.report.studies.envelope import EnvelopePresenter
from hullstrength.report.studies.limit_plots import plot_limit
from hullstrength.report.studies.reliability import ReliabilityPresenter
from hullstrength.report.studies.sweep_plots import plot_gains, plot_sweep
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.report.verdict.rule_check import RuleCheckPresenter
from hullstrength.rules.diminution import Diminution
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.panel_checks import PanelChecks
from hullstrength.section.model import Section
from hullstrength.studies.envelope import Envelope
from hullstrength.studies.limit.search import Limit
from hullstrength.studies.monte_carlo.results import Reliability
from hullstrength.studies.section_check import SectionCheck
from hullstrength.studies.sweep.grid import Sweep

_MOST_ROWS = 20


def _section(section: Section) -> Presenter:
    elements = divide(section)
    return SectionPresenter(elements, properties_of(elements))


_PRESENTERS: dict[type, Callable[[Any], Presenter]] = {
    Section: _section,
    Collapse: lambda result: CollapsePresenter([result]),
    Envelope: EnvelopePresenter,
    Reliability: ReliabilityPresenter,
    HoldResult: HoldPresenter,
    RuleCheck: RuleCheckPresenter,
    Diminution: DiminutionPresenter,
}


def _html(
    title: str, tables: Sequence[Sequence[Mapping[str, Any]]], notes: Sequence[str], plot: Axes | None = None
) -> str:
    picture = plot and base64.b64encode(figure_bytes(plot, "png")).decode()
    hidden = sum(max(len(rows) - _MOST_ROWS, 0) for rows in tables)
    notes = [*notes, f"{hidden:,} more rows are not shown."] if hidden else notes
    shown = [rows[:_MOST_ROWS] for rows in tables]
    return (
        environment()
        .get_template("notebook_rows.html")
        .render(title=title, tables=shown, notes=notes, picture=picture)
    )


@singledispatch
def notebook_html(item: object) -> str:
    result = _PRESENTERS[next(kind for kind in type(item).__mro__ if kind in _PRESENTERS)](item)
    drawn = result.first_figure()
    return (
        environment()
        .get_template("notebook.html")
        .render(
            blocking=of_severity(result.findings, Severity.BLOCKING),
            answer=result.answer(),
            tables=[table for table in result.tables() if table.columns and not table.is_working],
            most_rows=_MOST_ROWS,
            remarks=result.remarks(),
            warnings=of_severity(result.findings, Severity.WARNING),
            notes=of_severity(result.findings, Severity.NOTE),
            picture=drawn and base64.b64encode(figure_bytes(drawn, "png")).decode(),
        )
    )


@notebook_html.register
def _section_check(item: SectionCheck) -> str:
    document = section_check.section_check_document(item)
    ranked = [section_check.ranked_cells(row) for row in document["rows"]]
    notes = [*section_check.first_failure_lines(item), *item.findings]
    return _html(
        f"{item.name}. {section_check.check_verdict(document)}", [ranked], notes, plot_utilisation(item)
    )


@notebook_html.register
def _panel_checks(item: PanelChecks) -> str:
    numbers = range(len(item.passes))
    rows = list(panel_check.table_rows(item, [str(number) for number in numbers], numbers))
    cells = [
        {"Row": row["id"], "Verdict": None, "Utilisation": None, "Eq.": None} | panel_check.summary_cells(row)
        for row in rows
    ]
    errors = [f"Row {row}: {cause}" for row, cause in list(item.errors.items())[:_MOST_ROWS]]
    return _html(
        f"{int(item.passes.sum()):,} of {len(rows):,} panels pass", [cells], [*errors, *item.findings]
    )


@notebook_html.register
def _sweep(item: Sweep) -> str:
    return _html(
        item.name,
        [sweep.sweep_document(item)["rows"]],
        item.findings,
        plot_sweep(item) if item.points else plot_gains(item),
    )


@notebook_html.register
def _limit(item: Limit) -> str:
    return _html(item.name, [], [*limit.limit_story(item), *item.findings], plot_limit(item))
