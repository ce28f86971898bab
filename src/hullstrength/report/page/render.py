"""Filling the page's template."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from hullstrength import __version__
from hullstrength.analysis.results import Collapse
from hullstrength.report import rule_check, section_check
from hullstrength.report.collapse import describe_settings, directions, failure_story, summary_rows
from hullstrength.report.elements import element_count, property_rows
from hullstrength.report.page.data import page_data
from hullstrength.report.page.drawing import drawing_of
from hullstrength.report.text import json_text, printable, readable
from hullstrength.rules.iacs.acceptance import RuleCheck
from hullstrength.section.model import Section
from hullstrength.studies.section_check import SectionCheck

_RANKED = 15


@dataclass(frozen=True, eq=False)
class Findings:
    """All that a report shows."""

    results: Sequence[Collapse]  # the chosen method first
    rule: RuleCheck | None
    checks: SectionCheck | None
    tests: Sequence[dict[str, Any]]  # a row for each box girder
    record: str  # how the chosen method did against them, in a sentence

    @property
    def warnings(self) -> list[str]:
        """Each once. Those that the chosen method does not give say whose they are."""
        sources = [(r.settings.method, r.warnings) for r in self.results[1:]]
        sources += [
            (label, part.warnings)
            for label, part in (("rule check", self.rule), ("panel checks", self.checks))
            if part
        ]
        texts = {text: text for text in self.results[0].warnings}
        for label, warnings in sources:
            texts |= {text: f"({label}) {text}" for text in warnings if text not in texts}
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
    found.filters["readable"] = readable
    return found


def render_page(section: Section, findings: Findings) -> str:
    result, rule, checks = findings.results[0], findings.rule, findings.checks
    elements = result.hogging._girder.elements
    document = checks and section_check.section_check_document(checks)
    # No "<" is left that could end the script element.
    data = json_text(page_data(findings.results, checks))
    return (
        environment()
        .get_template("report.html")
        .render(
            section=section,
            file=Path(section.source.file or "").name,
            version=__version__,
            result=result,
            settings=describe_settings(result.settings),
            stories=[(bending, failure_story(bending)) for bending in directions(result)],
            findings=findings,
            summary=summary_rows(findings.results),
            properties=property_rows(result.properties),
            element_count=element_count(elements),
            panel_names=elements.panel_names,
            drawing=drawing_of(elements),
            rule=rule and _rule_parts(rule),
            checks=checks and document and _check_parts(checks, document),
            panels=_panel_rows(section),
            data=Markup(data.replace("<", "\\u003c")),
        )
    )


def _rule_parts(rule: RuleCheck) -> dict[str, Any]:
    return {
        "passes": rule.passes,
        "verdict": rule_check.verdict(rule),
        "basis": f"{rule.settings.method} curves on {rule.settings.corrosion} scantlings: {rule_check.FORMULA}",
        "tables": [
            rows(rule) for rows in (rule_check.margin_rows, rule_check.demand_rows, rule_check.capacity_rows)
        ],
        "footnotes": rule_check.footnotes(rule),
    }


def _check_parts(checks: SectionCheck, document: dict[str, Any]) -> dict[str, Any]:
    return {
        "passes": checks.passes,
        "verdict": section_check.check_verdict(document),
        "standard": document["settings"]["standard"],
        "first_failures": section_check.first_failure_lines(checks),
        "ranked": [section_check.ranked_cells(row) for row in document["rows"][:_RANKED]],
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


def _panel_rows(section: Section) -> list[dict[str, Any]]:
    """As built, one row for each panel name."""
    found: dict[str, dict[str, dict[str, None]]] = {}
    for name, panel in zip(section.panel_names, section.panels, strict=True):
        parts = (panel, *panel.strakes, *panel.stiffeners)
        texts = {
            "Thickness, mm": [f"{strake.thickness:g}" for strake in panel.plating],
            "Steel": [part.material for part in parts if part.material],
            "Stiffeners": [
                row.profile if isinstance(row.profile, str) else row.profile.name for row in panel.stiffeners
            ],
            f"Span, {section.length_unit}": [
                f"{panel.span or section.frame_spacing:g}" + ", transverse" * (panel.framing == "transverse")
            ],
            "Corrosion, mm": [f"{part.corrosion:g}" for part in parts if part.corrosion],
        }
        for heading, values in texts.items():
            found.setdefault(name, {}).setdefault(heading, {}).update(dict.fromkeys(values))
    return [
        {"Panel": name} | {heading: ", ".join(values) or None for heading, values in row.items()}
        for name, row in found.items()
    ]
