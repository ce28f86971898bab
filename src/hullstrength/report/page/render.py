"""Filling the page's template."""

import datetime
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import jinja2
import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullstrength import __version__
from hullstrength.analysis.results import girder_of
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError
from hullstrength.findings import Severity, of_severity
from hullstrength.report.girder.collapse import CollapsePresenter, directions, failure_story, side_notes
from hullstrength.report.girder.elements import (
    describe_ineffective,
    describe_removal,
    describe_scantlings,
    element_count,
)
from hullstrength.report.page import cover, loads
from hullstrength.report.page.content import NO_VERDICT, ReportPresenter
from hullstrength.report.page.data import page_data
from hullstrength.report.page.drawing import drawing_of
from hullstrength.report.page.midship import Midship
from hullstrength.report.page.stress_plots import bending_figure, shear_figure
from hullstrength.report.page.trust import record_table, trust_statement
from hullstrength.report.panels.section_check import SectionCheckPresenter
from hullstrength.report.plotting.figures import figure_bytes, new_figure
from hullstrength.report.tables import Column, Table, figure
from hullstrength.report.text import counted, json_text, printable
from hullstrength.report.verdict import rule_tables
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.report.verdict.gauging_plots import plot_renewal
from hullstrength.report.verdict.member_plots import plot_members
from hullstrength.report.verdict.rule_check import RuleCheckPresenter
from hullstrength.rules.diminution import Diminution
from hullstrength.rules.iacs.requirements import edition_of
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.section_check.shear_flow import shear_flow
from hullstrength.section.gauging.gauged import GaugedSection, as_built

_PLOT_STYLE = {"font.size": 7.5, "axes.titlesize": 8.5, "axes.linewidth": 0.6}
_NOMINAL_SHEAR = 1000.0  # kN, where the section gives none
_PRINTED_MEMBERS, _MOST_PRINTED_MEMBERS = 30, 200  # the second where so many fail
_GROUPED_FIGURE = re.compile(r"\b\d{1,3}(?:,\d{3})+(?= kN)")
_YEAR = re.compile(r"\b\d{4}\b")


def environment() -> jinja2.Environment:
    """Every value is escaped, so users' text stays text."""
    found = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    found.filters |= {
        "coarse": coarse_text,
        "counted": counted,
        "file_name": lambda file: Path(file or "").name,
    }
    return found


def coarse_text(text: str) -> str:
    """A sentence of ours, with its moments and forces rounded as the page's tables are."""
    return _GROUPED_FIGURE.sub(lambda match: figure(float(match[0].replace(",", "")), coarse=True), text)


def render_page(report: ReportPresenter) -> str:
    section, result, rule, checks = report.section, report.results[0], report.rule, report.checks
    elements = girder_of(result.sagging).elements
    gaugings = section.gaugings if isinstance(section, GaugedSection) else None
    midship = Midship(as_built(section))
    with matplotlib.rc_context(_PLOT_STYLE):  # type: ignore[arg-type]
        pictures = {
            "sheets": [(caption, _inline(drawn)) for caption, drawn in midship.sheets()],
            "bending_plot": _inline(bending_figure(result, rule.stresses if rule else None)),
            "shear": _shear_parts(elements, rule),
            "wastage": report.diminution and _diminution_parts(report.diminution),
            "rule": rule and _rule_parts(rule),
        }
    context = {
        "report": report,
        "section": section,
        "no_verdict": NO_VERDICT,
        "findings": {severity.value: of_severity(report.findings, severity) for severity in Severity},
        "particulars": cover.particulars(section, rule),
        "date": datetime.date.today().isoformat(),
        "version": __version__,
        "gaugings": gaugings,
        "properties": cover.properties(section, rule),
        "capacities": cover.methods_capacities(result),
        "damage_and_heel": loads.damage_and_heel(result),
        "load_tables": [*loads.load_case_tables(section), loads.own_values(section, rule)],
        "stories": {b.name: [*failure_story(b), *side_notes(b)] for b in directions(result)},
        "summary": CollapsePresenter(report.results).summary(),
        "trust": " ".join(trust_statement(result, rule, report.records)),
        "tests": record_table(report.records),
        "element_count": element_count(elements),
        "ineffective": describe_ineffective(elements.ineffective),
        "drawing": drawing_of(elements),
        "midship": midship,
        "checks": checks and SectionCheckPresenter(checks),
        "running_name": _css_text(section.name[:70]),
        # No "<" is left that could end the script element.
        "data": Markup(json_text(page_data(report.results, checks)).replace("<", "\\u003c")),
    }
    return environment().get_template("report.html").render(context | pictures)


def _inline(drawn: Figure | Axes) -> Markup:
    """As an element of the page. matplotlib has escaped its text."""
    svg = figure_bytes(drawn, "svg").decode()
    head, _, body = svg[svg.index("<svg") :].partition(">")
    view = re.findall(r'viewBox="[^"]*"', head)[0]
    body = re.sub(r"(?s)<(metadata|style)\b.*?</\1>", "", body)
    body = re.sub(r'<path d="[^"]*"', lambda path: re.sub(r"(\.\d\d)\d+|(?<= )\s+", r"\1", path[0]), body)
    return Markup(f'<svg class="plot" role="img" {view}>{body}')


def _css_text(text: str) -> Markup:
    return Markup("".join(f"\\{ord(char):06x}" for char in printable(text)))


def _shear_parts(elements: Elements, rule: RuleCheck | None) -> dict[str, Any]:
    if rule is not None and rule.stresses is not None and rule.stresses.shear_force_kN:
        found = rule.stresses
        carries = found.shear_MPa > 0
        # The rule's own scantlings, which its stresses imply.
        thickness = 1000 * found.shear_force_kN * found.flow.peak[carries] / found.shear_MPa[carries]
        drawn = shear_figure(found.flow.take(carries), thickness, found.shear_force_kN)
        force = "The greatest vertical shear force at sea"
        if not (rule.ship and rule.ship.still_water_shear_kN):
            force = "The waves' shear force alone, as none is given for still water"
        caption = f"{force}, on the rule's scantlings and {_rules_hull(rule)}."
        return {"plot": _inline(drawn), "caption": caption}
    try:
        flow, _ = shear_flow(elements)
    except InputError as error:
        return {"plot": None, "caption": f"There is no shear flow to draw: {error.cause}."}
    given = max((abs(case.shear_force_kN) for case in elements.section.load_cases), default=0.0)
    force = (
        "The greatest shear force of the load cases" if given else "A nominal shear force, as none is given"
    )
    drawn = shear_figure(flow, elements.layout.plates.thickness[flow.plate], given or _NOMINAL_SHEAR)
    hull = _hull(100 * elements.removed_share)
    caption = f"{force}, upright, on {describe_scantlings(elements.corrosion)} and {hull}."
    return {"plot": _inline(drawn), "caption": caption}


def _hull(removed_area_pct: float) -> str:
    if removed_area_pct:
        return f"the damaged hull (the {describe_removal(removed_area_pct)})"
    return "the intact section"


def _rules_hull(rule: RuleCheck) -> str:
    heel = rule.settings.heel_deg
    return _hull(rule.removed_area_pct) + (f", heeled by {heel:g} degrees" if heel else "")


def _diminution_parts(result: Diminution) -> dict[str, Any]:
    return {
        "shown": DiminutionPresenter(result),
        "plot": _inline(plot_renewal(result, new_figure(7.1, 4.9).add_subplot())),
    }


def _rule_parts(rule: RuleCheck) -> dict[str, Any]:
    shown, members = RuleCheckPresenter(rule), rule_tables.members(rule)
    return {
        "shown": shown,
        "outcome": rule.verdict,
        "hull": _rules_hull(rule),
        "capacities": cover.verdicts_capacities(rule),
        "highest": _with_editions(rule_tables.summary(rule)),
        "frames": rule_tables.frames(rule),
        "loads": rule_tables.loads(rule),
        "permissible": rule_tables.permissible_loads(rule),
        "criteria": _with_editions(rule_tables.girder_criteria(rule)),
        "ultimate": list(map(_with_editions, rule_tables.ultimate_criteria(rule))),
        "requirements": _with_editions(rule_tables.requirements(rule), "clause"),
        "members": members,
        "printed_members": min(max(sum(members.shown().fails), _PRINTED_MEMBERS), _MOST_PRINTED_MEMBERS),
        "plot": _inline(plot_members(rule, new_figure(8.2, 5.6).add_subplot())),
    }


def _with_editions(table: Table, key: str = "source") -> Table:
    """The year follows each clause. The page gives the editions in full once."""
    edition = Column(key, "Edition", text=lambda row: next(iter(_YEAR.findall(edition_of(row[key]))), "-"))
    columns = [shown for own in table.columns for shown in ((own, edition) if own.key == key else (own,))]
    return replace(table, columns=columns)
