"""What a result says about its own trustworthiness."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TYPE_CHECKING


class Severity(StrEnum):
    """From the gravest down."""

    BLOCKING = "blocking"  # something given was dropped or cannot be right, and could change the answer
    WARNING = "warning"  # the answer may be off by enough to matter, and the text says what to do
    NOTE = "note"  # an assumption, or a doubt about steel that carries little


@dataclass(frozen=True)
class Finding:
    """Programs select by `code`, which never changes. The text is for people, and may be reworded."""

    code: str
    severity: Severity
    text: str
    members: tuple[str, ...] = ()  # the panels, or the rows of a table, that it concerns

    def __str__(self) -> str:
        return self.text

    def within(self, context: str) -> "Finding":
        """Said of one case, direction or file among several."""
        return replace(self, text=f"{context}: {self.text}")


def blocking(code: str, text: str, members: Iterable[str] = ()) -> Finding:
    return Finding(code, Severity.BLOCKING, text, tuple(dict.fromkeys(members)))


def warning(code: str, text: str, members: Iterable[str] = ()) -> Finding:
    return Finding(code, Severity.WARNING, text, tuple(dict.fromkeys(members)))


def note(code: str, text: str, members: Iterable[str] = ()) -> Finding:
    return Finding(code, Severity.NOTE, text, tuple(dict.fromkeys(members)))


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each once, and within a severity in the order in which they were found."""
    return tuple(sorted(dict.fromkeys(findings), key=lambda finding: list(Severity).index(finding.severity)))


def merged_findings(labelled: Iterable[tuple[str, Iterable[Finding]]]) -> tuple[Finding, ...]:
    """Of several methods or files, each finding once. One that they do not all share says whose it is."""
    sources = list(labelled)
    whose: dict[Finding, list[str]] = {}
    for label, findings in sources:
        for finding in gravest_first(findings):
            whose.setdefault(finding, []).append(label)
    return gravest_first(
        finding if len(labels) == len(sources) else finding.within(", ".join(labels))
        for finding, labels in whose.items()
    )


def of_severity(findings: Iterable[Finding], *severities: Severity) -> tuple[Finding, ...]:
    return tuple(finding for finding in gravest_first(findings) if finding.severity in severities)


def is_blocked(findings: Iterable[Finding]) -> bool:
    return any(finding.severity is Severity.BLOCKING for finding in findings)


def warning_texts(findings: Iterable[Finding]) -> tuple[str, ...]:
    """Of all but the notes."""
    return tuple(finding.text for finding in of_severity(findings, Severity.BLOCKING, Severity.WARNING))


def finding_keys(findings: Iterable[Finding]) -> dict[str, list[object]]:
    """The two keys that every JSON document has."""
    ordered = gravest_first(findings)
    return {
        "warnings": list(warning_texts(ordered)),
        "findings": [
            {"code": f.code, "severity": f.severity.value, "text": f.text, "members": list(f.members)}
            for f in ordered
        ],
    }


def log_findings(findings: Iterable[Finding]) -> None:
    """For the library's users. Commands print a result's findings themselves."""
    for finding in gravest_first(findings):
        level = logging.INFO if finding.severity is Severity.NOTE else logging.WARNING
        logging.getLogger("hullstrength.results").log(level, "%s", finding.text)


class WithFindings:
    """For the results that users hold."""

    if TYPE_CHECKING:

        @property
        def findings(self) -> tuple[Finding, ...]: ...

    @property
    def warnings(self) -> tuple[str, ...]:
        """The texts of the blocking findings and the warnings."""
        return warning_texts(self.findings)
