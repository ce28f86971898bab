"""All that a report holds, and what its command prints."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self, TypeVar

from hullstrength.analysis.results import Collapse
from hullstrength.findings import Finding, Severity, finding_keys, gravest_first, merged_findings, of_severity
from hullstrength.report.girder.collapse import CollapsePresenter, describe_settings, directions
from hullstrength.report.page.trust import MethodRecord
from hullstrength.report.panels.section_check import SectionCheckPresenter
from hullstrength.report.presenter import Presenter
from hullstrength.report.tables import Table
from hullstrength.report.text import readable
from hullstrength.report.verdict import rule_tables
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.report.verdict.rule_check import NOTICE, RuleCheckPresenter
from hullstrength.rules.buckling.standard import Standard
from hullstrength.rules.buckling.verdicts import verdict_of
from hullstrength.rules.diminution import Diminution, diminution_if_gauged
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.rules.standards import choose_standard
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section
from hullstrength.studies.section_check import SectionCheck

NO_VERDICT = "The section gives no `ship` with still-water moments."
_RULES_STANDARDS = {Rule.CSR: "ur-s35", Rule.DIRECT: "ur-s35", Rule.S11A: "ur-s35-2015"}
_Judged = TypeVar("_Judged", SectionCheck, Diminution)


def rules_standard(section: Section) -> str | None:
    """The buckling standard by which the ship's rule checks load cases, if it does."""
    return _RULES_STANDARDS.get(rule_for(section.ship)) if section.ship else None


@dataclass(frozen=True, eq=False, kw_only=True)
class ReportPresenter(Presenter):
    section: Section
    results: Sequence[Collapse]  # the chosen method first, and then those that are only shown beside it
    rule: RuleCheck | None
    checks: SectionCheck | None
    standard: Standard  # of the panel checks
    diminution: Diminution | None
    records: Mapping[str, MethodRecord]  # of the methods that the figures and the verdict rest on
    found: Sequence[Finding]
    path: Path
    stem = "report"

    @classmethod
    def of(
        cls,
        section: Section,
        results: Sequence[Collapse],
        *,
        rule: RuleCheck | None,
        checks: SectionCheck | None,
        standard: Standard,
        records: Mapping[str, MethodRecord],
        path: Path,
    ) -> Self:
        """The verdict is that of `rule-check`, and what blocks it blocks the other parts too."""
        chosen, *others = results
        diminution = rule.diminution if rule else diminution_if_gauged(section)
        parts = {
            "Rule check" if rule else "Gaugings": rule or diminution,
            f"Panel checks by {standard.name}": checks,
            f"Method {chosen.settings.method}": chosen,
        }
        asked_for = {label: part.findings for label, part in parts.items() if part}
        known = {finding for findings in asked_for.values() for finding in findings}
        own_notes = {
            other.settings.method: {
                finding: replace(finding, severity=Severity.NOTE)
                for finding in other.findings
                if finding not in known
            }
            for other in others
        }
        # The chosen method has none of them, so each one names its methods.
        beside = merged_findings([("", ()), *((name, notes.values()) for name, notes in own_notes.items())])
        others = [
            replace(other, findings=gravest_first(notes.get(found, found) for found in other.findings))
            for other, notes in zip(others, own_notes.values(), strict=True)
        ]
        binding = [rule] if rule else [part for part in parts.values() if part]
        blocks = of_severity((finding for part in binding for finding in part.findings), Severity.BLOCKING)
        return cls(
            section=section,
            results=[chosen, *others],
            rule=rule,
            checks=checks and _blocked_by(blocks, checks),
            standard=standard,
            diminution=diminution and _blocked_by(blocks, diminution),
            records=records,
            found=gravest_first([*merged_findings(asked_for.items()), *beside]),
            path=path,
        )

    @property
    def findings(self) -> Sequence[Finding]:
        return self.found

    @property
    def verdict_has_ultimate(self) -> bool:
        return bool(self.rule and self.rule.criteria)

    @property
    def checks_are_the_verdicts(self) -> bool:
        """Whether the verdict takes the load cases by the same standard."""
        return self.rule is not None and _is_the_rules(self.standard, self.section)

    @property
    def gaugings_verdict(self) -> str:
        assert self.diminution is not None
        return verdict_of(not all(row.passes for row in self.diminution.criteria), self.diminution.passes)

    def answer(self) -> list[str]:
        chosen = CollapsePresenter(self.results[:1])
        if self.rule is None:
            lines = [*chosen.answer(), f"There is no rule verdict. {NO_VERDICT}"]
        else:
            lines = RuleCheckPresenter(self.rule).answer()
            if any(criterion.check == "ultimate" for criterion in self.rule.criteria):
                lines.append(f"The verdict's ultimate moments, intact: {_both(self.rule.ultimate_kNm)}.")
            moments = {bending.name: bending.ultimate_moment_kNm for bending in directions(self.results[0])}
            lines.append(f"Not used in the verdict: {_both(moments)} {self.method_basis()}.")
        if self.diminution:
            lines.append(f"{self.gaugings_verdict.upper()}: {DiminutionPresenter(self.diminution).summary()}")
        if self.checks:
            lines.append(f"{self.checks_standing()} {SectionCheckPresenter(self.checks).verdict_line()}")
        return lines

    def method_basis(self) -> str:
        """Of the chosen method's figures."""
        settings = self.results[0].settings
        text = f"by {settings.method}, {describe_settings(settings)}"
        if isinstance(self.section, GaugedSection):
            return text.replace("less the given loss", "as gauged")
        return text

    def checks_standing(self) -> str:
        """What the panel checks have to do with the verdict."""
        if self.checks_are_the_verdicts:
            return "The verdict's buckling criteria include the file's load cases, by this same standard."
        apart = f"The panel checks by {self.standard.name} are no part of the verdict."
        return apart if self.rule else "The panel checks are under the file's own load cases."

    def tables(self) -> Iterator[Table]:
        if self.rule:
            yield rule_tables.summary(self.rule)
        working = [CollapsePresenter(self.results).summary()]
        if self.rule:
            working[:0] = list(RuleCheckPresenter(self.rule).tables())[1:]
        elif self.diminution:
            working += DiminutionPresenter(self.diminution).tables()
        if self.checks:
            working.append(SectionCheckPresenter(self.checks).ranking())
        yield from (replace(table, is_working=True) for table in working)

    def remarks(self) -> list[str]:
        return [*(RuleCheckPresenter(self.rule).footnotes() if self.rule else ()), NOTICE]

    def working_remarks(self) -> list[str]:
        return [RuleCheckPresenter(self.rule).editions()] if self.rule else []

    def document(self) -> dict[str, Any]:
        return CollapsePresenter(self.results).document() | {
            **finding_keys(self.findings),
            "report": str(self.path),
            "verdict": self.rule and self.rule.verdict,
        }


def _is_the_rules(standard: Standard, section: Section) -> bool:
    name = rules_standard(section)
    return name is not None and choose_standard(name) == standard


def _blocked_by(blocks: Sequence[Finding], part: _Judged) -> _Judged:
    return replace(part, findings=gravest_first([*part.findings, *blocks]))


def _both(moments: Mapping[str, float]) -> str:
    return " and ".join(f"{readable(moment)} kNm in {name}" for name, moment in moments.items())
