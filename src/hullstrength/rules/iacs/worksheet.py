"""What the checks write down as they go, and the account of the rule that follows from it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from hullstrength.findings import Finding
from hullstrength.rules.iacs.requirements import Clause, Requirement, Status, clauses_of
from hullstrength.rules.iacs.results import (
    GIRDER_CHECKS,
    Criterion,
    GirderCriterion,
    PermissibleLoad,
    RuleCriterion,
    ranking,
)
from hullstrength.rules.iacs.scope import Rule
from hullstrength.rules.section_check.member_usage import Usage
from hullstrength.section.gauging.frames import findings_of_frames
from hullstrength.section.gauging.readings import at_frame

_Criterion = TypeVar("_Criterion", RuleCriterion, GirderCriterion)


class _Slot(NamedTuple):
    """What tells one criterion from another. Each position of a damage fills the same slots."""

    topic: str
    condition: str | None
    direction: str | None
    part: object


@dataclass
class Worksheet:
    """Topics are those of `requirements.csv`."""

    rule: Rule
    findings: list[Finding] = field(default_factory=list)
    bounds: list[PermissibleLoad] = field(default_factory=list)  # what each check alone would permit
    usages: list[Usage] = field(default_factory=list)  # of single members
    _criteria: dict[_Slot, Criterion] = field(default_factory=dict)
    _gaps: dict[Clause, dict[str, None]] = field(default_factory=lambda: defaultdict(dict))
    _settled: dict[Clause, tuple[Status, str]] = field(default_factory=dict)

    def add(
        self, topic: str, criterion: _Criterion, part: object = None, *, from_memory: bool = False
    ) -> None:
        """Gives it its clause. Of criteria that differ only in their figures, the worst is kept."""
        clause = self._clauses(topic)[0]
        source = criterion.source or clause.source(from_memory=from_memory or bool(criterion.unverified))
        slot = _Slot(topic, criterion.condition, criterion.direction, part)
        if slot not in self._criteria or ranking(criterion) > ranking(self._criteria[slot]):
            self._criteria[slot] = replace(
                criterion, clause=criterion.clause or clause.reference, source=source
            )

    @classmethod
    def worst_of(cls, sheets: Mapping[str, "Worksheet"]) -> "Worksheet":
        """Of one section at several frames, the worst first. Whatever differs between them names its frame."""
        first = next(iter(sheets.values()))
        findings = findings_of_frames({frame: sheet.findings for frame, sheet in sheets.items()})
        worst = cls(first.rule, list(findings), _settled=first._settled)
        for slot in dict.fromkeys(slot for sheet in sheets.values() for slot in sheet._criteria):
            own = {frame: sheet._criteria[slot] for frame, sheet in sheets.items() if slot in sheet._criteria}
            frame = max(own, key=lambda frame: ranking(own[frame]))
            is_alike = len(own) == len(sheets) and len(set(map(ranking, own.values()))) == 1
            worst._criteria[slot] = own[frame] if is_alike else replace(own[frame], frame=frame)
        for frame, sheet in sheets.items():
            worst.bounds += [replace(b, governed_by=at_frame(b.governed_by, frame)) for b in sheet.bounds]
            worst.usages += [usage._replace(check=at_frame(usage.check, frame)) for usage in sheet.usages]
            for clause, reasons in sheet._gaps.items():
                worst._gaps[clause] |= reasons
        return worst

    def copy(self) -> "Worksheet":
        gaps = defaultdict(dict, {clause: dict(reasons) for clause, reasons in self._gaps.items()})
        lists = list(self.findings), list(self.bounds), list(self.usages)
        return Worksheet(self.rule, *lists, dict(self._criteria), gaps, dict(self._settled))

    def leave_unchecked(self, reason: str, *topics: str) -> None:
        """Wholly or in part. A rule that has no clause on a topic loses nothing by it."""
        for topic in topics:
            for clause in self._clauses(topic):
                self._gaps[clause][reason] = None

    def settle(self, topic: str, status: Status, remark: str) -> None:
        """For a requirement that has no figures."""
        self._settled |= dict.fromkeys(self._clauses(topic), (status, remark))

    @property
    def ultimate_criteria(self) -> tuple[RuleCriterion, ...]:
        return tuple(row for row in self._criteria.values() if isinstance(row, RuleCriterion))

    @property
    def girder_criteria(self) -> tuple[GirderCriterion, ...]:
        rows = (row for row in self._criteria.values() if isinstance(row, GirderCriterion))
        return tuple(sorted(rows, key=lambda row: GIRDER_CHECKS.index(row.check)))

    def permissible(self) -> dict[tuple[str, str], PermissibleLoad]:
        """The least bound so far, by condition and direction."""
        least: dict[tuple[str, str], PermissibleLoad] = {}
        for bound in self.bounds:
            key = bound.condition, bound.direction
            if key not in least or bound.value < least[key].value:
                least[key] = bound
        return least

    def requirements(self) -> tuple[Requirement, ...]:
        return tuple(filter(None, map(self._requirement, clauses_of(self.rule))))

    def not_checked(self) -> tuple[str, ...]:
        return tuple(
            f"{clause.subject}: {reason}"
            for clause in clauses_of(self.rule)
            for reason in self._reasons(clause)
        )

    def _clauses(self, topic: str) -> list[Clause]:
        return [clause for clause in clauses_of(self.rule) if topic in clause.topics]

    def _reasons(self, clause: Clause) -> list[str]:
        return [*self._gaps[clause], *([clause.remark] if clause.status is Status.NOT_CHECKED else [])]

    def _requirement(self, clause: Clause) -> Requirement | None:
        criteria = (row for slot, row in self._criteria.items() if slot.topic in clause.topics)
        worst = max(criteria, key=ranking, default=None)
        status, remark = self._settled.get(clause, (clause.status, clause.remark))
        if worst is not None:
            status, remark = Status.MET if worst.passes else Status.NOT_MET, worst.label
        if status is not Status.NOT_MET and (reasons := self._reasons(clause)):
            status, remark = Status.NOT_CHECKED, "; ".join(reasons)
        if status is None:
            return None
        utilisation = worst.utilisation if worst else None
        return Requirement(clause.reference, clause.edition, clause.subject, status, utilisation, remark)
