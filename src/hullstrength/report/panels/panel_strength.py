"""The output of `panel-strength`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from hullstrength.curves.panels import Strengths
from hullstrength.findings import Finding, finding_keys
from hullstrength.report.terminal import print_table

_OF_PANEL = ("plate_slenderness", "column_slenderness")
_OF_METHOD = ("ultimate_stress_MPa", "mode", "strength_ratio", "ultimate_strain")
_OF_SHELLS = {"ending": "Ending", "static": "Static", "refined_change_pct": "Change when refined, %"}


class Entry(Protocol):
    """A row of the user's table."""

    @property
    def id(self) -> str: ...
    @property
    def line(self) -> int: ...
    @property
    def error(self) -> str | None: ...


@dataclass(frozen=True)
class PanelReport:
    entries: Sequence[Entry]
    results: Sequence[Strengths]  # one per method, for the entries that have no error
    corrections: bool
    table_findings: tuple[Finding, ...]
    shell_settings: Mapping[str, Any] = field(default_factory=dict)

    @property
    def findings(self) -> list[Finding]:
        """With several methods, a warning says whose it is, and stands once if they share it."""
        methods: dict[str, list[str]] = defaultdict(list)
        for result in self.results:
            for warning in result.findings:
                methods[warning].append(result.method)
        if len(self.results) == 1:
            return [*self.table_findings, *methods]
        return [*self.table_findings, *(f"{', '.join(whose)}: {text}" for text, whose in methods.items())]

    def head(self) -> dict[str, Any]:
        methods = [result.method for result in self.results]
        chosen: dict[str, Any] = {"method": methods[0]} if len(methods) == 1 else {"methods": methods}
        return {
            "settings": chosen | {"corrections": self.corrections, **self.shell_settings},
            **finding_keys(self.findings),
        }

    def rows(self) -> Iterator[dict[str, Any]]:
        """Every entry in its order. One with an error has None for each result."""
        place = 0
        for entry in self.entries:
            found = {result.method: {} if entry.error else result.of(place) for result in self.results}
            place += not entry.error
            by_method = {
                method: {key: values.get(key) for key in _OF_METHOD} for method, values in found.items()
            }
            for result in (result for result in self.results if result.details):
                details = result.details[0 if entry.error else place - 1]
                by_method[result.method] |= dict.fromkeys(details) if entry.error else details
            first = self.results[0].method
            row: dict[str, Any] = {"id": entry.id, "line": entry.line}
            row |= by_method[first] if len(found) == 1 else {"methods": by_method}
            yield row | {key: found[first].get(key) for key in _OF_PANEL} | {"error": entry.error}


def columns(rows: Iterable[dict[str, Any]]) -> dict[str, list[Any]]:
    """The rows as a flat table, in which each method's columns start with its name."""
    table = defaultdict(list)
    for row in rows:
        for key, value in row.items():
            if key != "methods":
                table[key].append(value)
                continue
            for method, results in value.items():
                for name, result in results.items():
                    table[f"{method}_{name}"].append(result)
    return dict(table)


def print_strengths(report: PanelReport) -> None:
    method = report.head()["settings"].get("method")
    title = f"Panel strength by {method}" if method else "Ultimate stress in MPa by each method"
    print_table(title, [_alone(row) if method else _compared(row) for row in report.rows()])


def _alone(row: dict[str, Any]) -> dict[str, Any]:
    return {
        "Panel": row["id"],
        "Ultimate stress, MPa": row["ultimate_stress_MPa"],
        "Over yield": row["strength_ratio"],
        "Mode": "bad input" if row["error"] else row["mode"],
        "Plate slenderness": row["plate_slenderness"],
        "Column slenderness": row["column_slenderness"],
    } | {heading: row[key] for key, heading in _OF_SHELLS.items() if key in row}


def _compared(row: dict[str, Any]) -> dict[str, Any]:
    stresses = {method: results["ultimate_stress_MPa"] for method, results in row["methods"].items()}
    lowest = min(
        (method for method in stresses if stresses[method] is not None),
        key=stresses.__getitem__,
        default=None,
    )
    mode = row["methods"][lowest]["mode"] if lowest else None
    return {"Panel": row["id"], **stresses, "Mode of the lowest": "bad input" if row["error"] else mode}
