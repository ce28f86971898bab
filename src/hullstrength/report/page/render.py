"""Filling the page's template."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jinja2
import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullstrength.analysis.results import Collapse
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError
from hullstrength.findings import Finding
from hullstrength.report.girder.collapse import (
    CollapsePresenter,
    describe_settings,
    directions,
    failure_story,
    side_notes,
)
from hullstrength.report.girder.elements import element_count
from hullstrength.report.page import cover
from hullstrength.report.page.cells import sensible, sensible_text, sheet
from hullstrength.report.page.data import page_data
from hullstrength.report.page.drawing import drawing_of
from hullstrength.report.page.midship import Midship
from hullstrength.report.page.stress_plots import bending_figure, shear_figure
from hullstrength.report.page.trust import MethodRecord, record_rows, trust_statement
from hullstrength.report.panels import section_check
from hullstrength.report.plotting.figures import figure_bytes, new_figure
from hullstrength.report.text import json_text, printable, readable
from hullstrength.report.verdict import gauging, rule_tables
from hullstrength.report.verdict.gauging_plots import plot_renewal
from hullstrength.report.verdict.rule_check import RuleCheckPresenter
from hullstrength.rules.diminution import Diminution
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.section_check.shear_flow import shear_flow
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section
from hullstrength.studies.section_check import SectionCheck

_PLOT_STYLE = {"font.size": 7.5, "axes.titlesize": 8.5, "axes.linewidth": 0.6}
_NOMINAL_SHEAR = 1000.0  # kN, where the section gives none


@dataclass(frozen=True, eq=False)
class ReportContent:
    """All that a report shows."""

    results: Sequence[Collapse]  # the chosen method first
    rule: RuleCheck | None
    checks: SectionCheck | None
    diminution: Diminution | None
    records: Mapping[str, MethodRecord]  # of the methods that the figures and the verdict rest on

    @property
    def findings(self) -> list[Finding]:
        """Each once. Those that the chosen method does not give say whose they are."""
        sources = [(r.settings.method, r.findings) for r in self.results[1:]]
        sources += [
            (label, part.findings)
            for label, part in (
                ("rule check", self.rule),
                ("panel checks", self.checks),
                ("gaugings", self.diminution),
            )
            if part
        ]
        texts = {text: text for text in self.results[0].findings}
        for label, findings in sources:
            texts |= {text: f"({label}) {text}" for text in findings if text not in texts}
        return list(texts.values())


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
        "readable": readable,
        "sensible": sensible,
        "sensible_text": sensible_text,
        "sheet": sheet,
    }
    return found


def render_page(section: Section, contents: ReportContent) -> str:
    result, rule, checks = contents.results[0], contents.rule, contents.checks
    elements = result.sagging._girder.elements
    gaugings = section.gaugings if isinstance(section, GaugedSection) else None
    midship = Midship(gaugings.as_built if gaugings and gaugings.as_built else section)
    with matplotlib.rc_context(_PLOT_STYLE):  # type: ignore[arg-type]
        pictures = {
            "sheets": [(caption, _inline(drawn)) for caption, drawn in midship.sheets()],
            "bending_plot": _inline(bending_figure(result, rule.stresses if rule else None)),
            "shear": _shear_parts(elements, rule),
            "wastage": contents.diminution and _diminution_parts(contents.diminution),
        }
    settings = describe_settings(result.settings)
    context = {
        "section": section,
        "particulars": cover.particulars(section, rule),
        "provenance": cover.provenance(section),
        "gaugings": gaugings,
        "properties": cover.properties(section, rule),
        "result": result,
        "settings": settings.replace("less the given loss", "as gauged") if gaugings else settings,
        "stories": [(b, [*failure_story(b), *side_notes(b)]) for b in directions(result)],
        "contents": contents,
        "summary": CollapsePresenter(contents.results).summary(),
        "trust": trust_statement(result, rule, contents.records),
        "tests": record_rows(contents.records),
        "element_count": element_count(elements),
        "drawing": drawing_of(elements),
        "strakes": midship.strake_rows(),
        "stiffeners": midship.stiffener_rows(),
        "rule": rule and _rule_parts(rule),
        "checks": checks and _check_parts(checks),
        "running_name": _css_text(section.name[:70]),
        # No "<" is left that could end the script element.
        "data": Markup(json_text(page_data(contents.results, checks)).replace("<", "\\u003c")),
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
        figure = shear_figure(found.flow.take(carries), thickness, found.shear_force_kN)
        caption = "The greatest vertical shear force at sea, on the rule's scantlings and the intact section."
        return {"plot": _inline(figure), "caption": caption}
    try:
        flow, _ = shear_flow(elements)
    except InputError as error:
        return {"plot": None, "caption": f"There is no shear flow to draw: {error.cause}."}
    given = max((abs(case.shear_force_kN) for case in elements.section.load_cases), default=0.0)
    force = (
        "The greatest shear force of the load cases" if given else "A nominal shear force, as none is given"
    )
    figure = shear_figure(flow, elements.layout.plates.thickness[flow.plate], given or _NOMINAL_SHEAR)
    return {"plot": _inline(figure), "caption": f"{force}, on {elements.corrosion} scantlings."}


def _diminution_parts(result: Diminution) -> dict[str, Any]:
    return {
        "passes": result.passes,
        "summary": gauging.DiminutionPresenter(result).summary(),
        "plot": _inline(plot_renewal(result, new_figure(7.1, 4.9).add_subplot())),
        "tables": list(gauging.DiminutionPresenter(result).tables()),
        "not_checked": [f"Not checked: {text}" for text in result.not_checked],
    }


def _rule_parts(rule: RuleCheck) -> dict[str, Any]:
    shown = RuleCheckPresenter(rule)
    return {
        "outcome": rule.verdict,
        "verdict": " ".join([shown.verdict(), *shown.governing()]),
        "basis": shown.basis(),
        "highest": rule_tables.summary(rule),
        "tables": [table for table in shown.tables() if table.file != "members"],
        "footnotes": shown.remarks(),
    }


def _check_parts(checks: SectionCheck) -> dict[str, Any]:
    presenter = section_check.SectionCheckPresenter(checks)
    return {
        "passes": checks.passes,
        "verdict": presenter.verdict_line(),
        "standard": checks._options.edition,
        "first_failures": presenter.remarks(),
        "ranked": presenter.ranking(),
        "loads": [
            {
                "Load case": case.name,
                "Hogging, kNm": case.hogging_kNm,
                "Sagging, kNm": case.sagging_kNm,
                "Horizontal, kNm": case.horizontal_moment_kNm,
                "Shear, kN": case.shear_force_kN,
                f"Draught, {checks._elements.section.length_unit}": case.draught,
                "Tanks": len(case.tanks),
                "Panel loads": len(case.panels),
            }
            for case in checks._elements.section.load_cases
        ],
    }
