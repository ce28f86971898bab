"""What each section and result looks like in Jupyter."""

import base64
from collections.abc import Mapping, Sequence
from functools import singledispatch
from typing import Any

from matplotlib.axes import Axes

from hullstrength.analysis.results import Collapse
from hullstrength.bottom.results import HoldResult
from hullstrength.elements.divided import divide
from hullstrength.elements.properties import properties_of
from hullstrength.report.girder import collapse
from hullstrength.report.girder.curve_plots import plot_moment_curvature
from hullstrength.report.girder.elements import element_count, property_rows
from hullstrength.report.girder.section_plots import plot_elements
from hullstrength.report.hold import bottom, bottom_plots
from hullstrength.report.page.render import environment
from hullstrength.report.panels import panel_check, section_check
from hullstrength.report.panels.section_check_plots import plot_utilisation
from hullstrength.report.plotting.figures import figure_bytes
from hullstrength.report.studies import limit, reliability, sweep
from hullstrength.report.studies.envelope_plots import plot_envelope
from hullstrength.report.studies.limit_plots import plot_limit
from hullstrength.report.studies.reliability_plots import plot_reliability
from hullstrength.report.studies.sweep_plots import plot_gains, plot_sweep
from hullstrength.report.verdict import gauging, rule_check
from hullstrength.report.verdict.gauging_plots import plot_renewal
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


def _html(
    title: str, tables: Sequence[Sequence[Mapping[str, Any]]], notes: Sequence[str], plot: Axes | None = None
) -> str:
    picture = plot and base64.b64encode(figure_bytes(plot, "png")).decode()
    hidden = sum(max(len(rows) - _MOST_ROWS, 0) for rows in tables)
    notes = [*notes, f"{hidden:,} more rows are not shown."] if hidden else notes
    shown = [rows[:_MOST_ROWS] for rows in tables]
    return (
        environment()
        .get_template("notebook.html")
        .render(title=title, tables=shown, notes=notes, picture=picture)
    )


@singledispatch
def notebook_html(item: object) -> str:
    raise TypeError(f"{type(item).__name__} has no display")


@notebook_html.register
def _section(item: Section) -> str:
    elements = divide(item)
    notes = [element_count(elements), *elements.findings]
    return _html(item.name, [property_rows(properties_of(elements))], notes, plot_elements(elements))


@notebook_html.register
def _collapse(item: Collapse) -> str:
    first = [f"{b.name.capitalize()}, {collapse.failure_story(b)[0]}" for b in collapse.directions(item)]
    title = f"{item.name}: {collapse.describe_settings(item.settings)}"
    return _html(
        title, [collapse.summary_rows([item])], [*first, *item.findings], plot_moment_curvature(item)
    )


@notebook_html.register
def _envelope(item: Envelope) -> str:
    return _html(
        f"{item.name}: {collapse.describe_settings(item.settings)}", [], item.findings, plot_envelope(item)
    )


@notebook_html.register
def _rule_check(item: RuleCheck) -> str:
    notes = [*rule_check.footnotes(item), *item.findings]
    return _html(
        f"{item.name}. {rule_check.verdict(item)}", list(rule_check.verdict_tables(item).values()), notes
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
def _reliability(item: Reliability) -> str:
    notes = [*reliability.failure_lines(item), *item.findings]
    return _html(
        f"{item.name}: {item.samples:,} samples",
        [item.inputs, reliability.capacity_rows(item)],
        notes,
        plot_reliability(item),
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


@notebook_html.register
def _diminution(item: Diminution) -> str:
    members = [gauging.member_cells(row) for row in gauging.ranked_members(item)]
    notes = [gauging.diminution_summary(item), *item.not_checked, *item.findings]
    return _html(item.name, [gauging.girder_rows(item), members], notes, plot_renewal(item))


@notebook_html.register
def _hold(item: HoldResult) -> str:
    rows = [{"Largest": key, **values} for key, values in bottom.extremes(item).items()]
    return _html(item.hold.name, [rows], item.findings, bottom_plots.plot_hold_plan(item))
