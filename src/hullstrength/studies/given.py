"""What was found while a section and its gaugings were read."""

from hullstrength.findings import Finding, gravest_first
from hullstrength.rules.iacs.load_doubts import UNIT_CODES
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section


def input_findings(section: Section) -> tuple[Finding, ...]:
    """They hold for every study of the section, and for every design that is made from it."""
    of_gaugings = section.gaugings.findings if isinstance(section, GaugedSection) else ()
    return gravest_first([*section.source.findings, *of_gaugings])


def unit_doubts(as_written: RuleCheck) -> list[Finding]:
    """They too hold for every design."""
    return [finding for finding in as_written.findings if finding.code in UNIT_CODES]
