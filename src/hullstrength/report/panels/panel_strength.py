"""The output of `panel-strength`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

from hullstrength.curves.panels import Strengths
from hullstrength.findings import Finding, finding_keys, gravest_first, merged_findings
from hullstrength.report.presenter import Presenter
from hullstrength.report.tables import Column, Row, Table
from hullstrength.report.text import counted, json_pieces, readable

_OF_PANEL = ("plate_slenderness", "column_slenderness")
_OF_METHOD = ("ultimate_stress_MPa", "mode", "strength_ratio", "ultimate_strain")
_BAD_INPUT = "bad input"
_BY_ONE_METHOD = (
    Column("id", "Panel"),
    Column("ultimate_stress_MPa", "Ultimate stress", "MPa", 1),
    Column("strength_ratio", "Over yield", decimals=3),
    Column("mode", "Mode", text=lambda row: _BAD_INPUT if row["error"] else None),
    Column("plate_slenderness", "Plate slenderness", decimals=2),
    Column("column_slenderness", "Column slenderness", decimals=2),
    Column("ending", "Ending", optional=True),
    Column("static", "Static", optional=True),
    Column("refined_change_pct", "Change when refined", "%", 1, optional=True),
)


class Entry(Protocol):
    """A row of the user's table."""

    @property
    def id(self) -> str: ...
    @property
    def line(self) -> int: ...
    @property
    def error(self) -> str | None: ...


@dataclass(frozen=True)
class PanelStrengthPresenter(Presenter):
    entries: Sequence[Entry]
    results: Sequence[Strengths]  # one per method, for the entries that have no error
    corrections: bool
    table_findings: tuple[Finding, ...]
    shell_settings: Mapping[str, Any] = field(default_factory=dict)
    stem = "panel-strength"

    @property
    def findings(self) -> Sequence[Finding]:
        own = merged_findings((result.method, result.findings) for result in self.results)
        return gravest_first([*self.table_findings, *own])

    def answer(self) -> list[str]:
        method = self.results[0].method
        stresses = self._columns.get(
            ("" if len(self.results) == 1 else f"{method}_") + "ultimate_stress_MPa", []
        )
        found = [
            (stress, e.id) for stress, e in zip(stresses, self.entries, strict=True) if stress is not None
        ]
        statement = f"{method} gives no ultimate stress."
        if found:
            stress, name = min(found)
            statement = f"the least ultimate stress by {method} is {readable(stress)} MPa, of panel {name}."
        bad = sum(bool(entry.error) for entry in self.entries)
        return [
            self.headline(counted(len(self.entries), "panel"), statement),
            *([f"Not computed, for bad input: {counted(bad, 'row')}."] if bad else []),
        ]

    def tables(self) -> list[Table]:
        if len(self.results) == 1:
            return [Table(columns=_BY_ONE_METHOD, data=self._columns, file=self.stem)]
        columns = [
            Column("id", "Panel"),
            *(Column(f"{r.method}_ultimate_stress_MPa", r.method, decimals=1) for r in self.results),
            Column("mode", "Mode of the lowest", text=self._mode_of_lowest),
        ]
        return [
            Table(
                title="Ultimate stress by each method, MPa",
                columns=columns,
                data=self._columns,
                file=self.stem,
            )
        ]

    def document(self) -> dict[str, Any]:
        return self._head() | {"rows": list(self._rows())}

    def json_pieces(self) -> Iterator[str]:
        return json_pieces(self._head(), self._rows())

    @cached_property
    def _columns(self) -> dict[str, list[Any]]:
        return _flat(self._rows())

    def _mode_of_lowest(self, row: Row) -> str | None:
        found = [(row[f"{r.method}_ultimate_stress_MPa"], row[f"{r.method}_mode"]) for r in self.results]
        _, mode = min(
            (pair for pair in found if pair[0] is not None), key=lambda pair: pair[0], default=(0, None)
        )
        return _BAD_INPUT if row["error"] else mode

    def _head(self) -> dict[str, Any]:
        methods = [result.method for result in self.results]
        chosen: dict[str, Any] = {"method": methods[0]} if len(methods) == 1 else {"methods": methods}
        return {
            "settings": chosen | {"corrections": self.corrections, **self.shell_settings},
            **finding_keys(self.findings),
        }

    def _rows(self) -> Iterator[dict[str, Any]]:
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


def _flat(rows: Iterable[dict[str, Any]]) -> dict[str, list[Any]]:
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
