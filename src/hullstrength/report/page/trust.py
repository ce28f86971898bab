"""How far this report's figures can be trusted: by the methods that made them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from hullstrength.analysis.results import Collapse, girder_of
from hullstrength.curves.measured import measured
from hullstrength.curves.methods import SHELL
from hullstrength.report.tables import Column, Table
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.section.materials import has_aluminium_modulus


class MethodRecord(NamedTuple):
    """How one method does against the box-girder tests."""

    rows: Sequence[Mapping[str, Any]]
    sentence: str


def trust_statement(
    result: Collapse, rule: RuleCheck | None, records: Mapping[str, MethodRecord]
) -> list[str]:
    settings, elements = result.settings, girder_of(result.hogging).elements
    method = settings.method
    lines = []
    if rule is not None and rule.criteria:
        own = rule.settings.method
        lines.append(f"The verdict's ultimate moments are by the rule's own {own} curves.")
        if own != method:
            lines += [records[own].sentence, *_against_shells(own)]
    whose = "The other" if lines else "The"
    lines.append(f"{whose} ultimate moments are by {method} curves.")
    if method == "elastic-plastic":
        lines.append("Nothing buckles in that method, so they are upper bounds and no estimate of strength.")
    if method == SHELL:
        lines.append(
            "Each element's curve is from a shell model of it, with standard imperfections. Shells judge the "
            "idealised structure, not the ship as built. The manual compares this method with whole hulls in shells."
        )
    else:
        lines += [records[method].sentence, *_against_shells(method)]
    untested = {
        "an analysis without hard corners": not settings.hard_corners,
        "your own load-shortening curves": bool((elements.own_curve >= 0).any()),
        "aluminium": any(map(has_aluminium_modulus, set(elements.steel.youngs_modulus.tolist()))),
        "partly efficient members": bool((elements.efficiency < 1).any()),
        "damage": settings.damage is not None,
        "heel": bool(settings.heel_deg),
    }
    if beyond := [what for what, applies in untested.items() if applies]:
        lines.append(f"That record does not cover {' or '.join(beyond)}.")
    return lines


def _against_shells(method: str) -> list[str]:
    if method == "elastic-plastic":
        return []
    ratio = measured(method).ratio
    return [
        f"On {len(ratio)} stiffened panels, {method} over shell analysis has a mean of {ratio.mean():.2f}, "
        f"and ranges from {ratio.min():.2f} to {ratio.max():.2f}."
    ]


def record_table(records: Mapping[str, MethodRecord]) -> Table:
    """One row for each girder, with the methods side by side."""
    columns = [Column("girder", "Girder"), Column("measured", "Measured", "kNm", decimals=0)]
    data: dict[str, list[Any]] = {}
    for method, record in records.items():
        keys = {"girder": "Girder", "measured": "Measured", method: method, f"{method} error": "Error, %"}
        data |= {key: [row[theirs] for row in record.rows] for key, theirs in keys.items()}
        columns += [
            Column(method, method, "kNm", decimals=0),
            Column(f"{method} error", "Error", "%", decimals=1),
        ]
    return Table(columns=columns, data=data)
