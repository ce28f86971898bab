"""Every requirement of each rule that bears on a section, as `requirements.csv` lists them.

A check files its criteria under a topic, and each row of the list names the topics that settle it. A row under
whose topics nothing was filed has the `status` of the list, or is left out if the list gives none.
"""

import csv
import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path

from hullstrength.rules.iacs.scope import RULE_KEYS, Rule

_EDITIONS = {
    "UR S4": "Rev.4, 2017",
    "UR S5": "Rev.1 with Corr.1, 2019",
    "UR S7": "Rev.4, 2010",
    "UR S11": "Rev.10, 2020",
    "UR S11A": "2015",
    "UR S17": "Rev.10, 2019",
    "UR S35": "2023 with Corr.1, 2024",
    "UR Z10": "2023",
    "CSR": "2019, as far as we know it",
    "KR": "the Korean Register's rules of 2025",
}
_DOCUMENT = re.compile(r"UR \w+\b(?!,)|CSR|KR")


class Status(StrEnum):
    MET = "met"
    NOT_MET = "not met"
    NOT_CHECKED = "not checked"
    NOT_APPLICABLE = "not applicable"


@dataclass(frozen=True)
class Requirement:
    """One clause of a rule, and how this section stands under it."""

    clause: str
    edition: str
    subject: str
    status: Status
    utilisation: float | None = None  # the highest of its criteria
    remark: str = ""


@dataclass(frozen=True)
class Clause:
    """A row of the list."""

    topics: tuple[str, ...]
    reference: str
    mark: str  # [2] if we saw it in two sources, [1] in one, [m] from memory; none if we read IACS's own text
    subject: str
    status: Status | None
    remark: str

    @property
    def edition(self) -> str:
        return edition_of(self.reference)

    def source(self, *, from_memory: bool) -> str:
        return f"{self.reference} {'[m]' if from_memory else self.mark}".strip()


def edition_of(reference: str) -> str:
    document = _DOCUMENT.match(reference)
    return f"{document[0]}, {_EDITIONS[document[0]]}" if document else ""


@cache
def clauses_of(rule: Rule) -> tuple[Clause, ...]:
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            Clause(
                topics=tuple(row["topics"].split()),
                reference=row["clause"],
                mark=row["mark"],
                subject=row["subject"],
                status=Status(row["status"]) if row["status"] else None,
                remark=row["remark"],
            )
            for row in csv.DictReader(file)
            if rule in (RULE_KEYS[key] for key in row["rules"].split())
        )
