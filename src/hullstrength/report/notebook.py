"""What each section and result looks like in Jupyter."""

import base64
from collections.abc import Callable
from typing import Any

from hullstrength.analysis.results import Collapse
from hullstrength.bottom.results import HoldResult
from hullstrength.elements.divided import divide
from hullstrength.elements.properties import properties_of
from hullstrength.findings import Severity, of_severity
from hullstrength.report.girder.collapse import CollapsePresenter
from hullstrength.report.girder.elements import SectionPresenter
from hullstrength.report.hold.bottom import HoldPresenter
from hullstrength.report.page.render import environment
from hullstrength.report.panels.panel_check import PanelChecksPresenter
from hullstrength.report.panels.section_check import SectionCheckPresenter
from hullstrength.report.plotting.figures import figure_bytes
from hullstrength.report.presenter import Presenter
from hullstrength.report.studies.envelope import EnvelopePresenter
from hullstrength.report.studies.limit import LimitPresenter
from hullstrength.report.studies.reliability import ReliabilityPresenter
from hullstrength.report.studies.sweep import SweepPresenter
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
    SectionCheck: SectionCheckPresenter,
    PanelChecks: PanelChecksPresenter,
    Sweep: SweepPresenter,
    Limit: LimitPresenter,
}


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
