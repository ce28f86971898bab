"""Panel checks as JSON, tables and calculation sheets."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from hullstrength.arrays import Mask
from hullstrength.findings import Finding, finding_keys
from hullstrength.report.presenter import Presenter
from hullstrength.report.tables import Column, Row, Table
from hullstrength.report.text import counted, json_pieces, printable, unchecked_lines
from hullstrength.rules.buckling.panels import BOX, Panels, Side, StiffenerEnds
from hullstrength.rules.buckling.record import Proportion
from hullstrength.rules.buckling.standard import Given, Standard
from hullstrength.rules.buckling.verdicts import Verdicts, verdict_of
from hullstrength.rules.panel_checks import PanelChecks
from hullstrength.section.profiles import Shape

_MOST_PRINTED = 500
_BLOCK = 10_000
_ENDS = {
    StiffenerEnds.CONTINUOUS: "continuous",
    StiffenerEnds.SNIPED: "sniped",
    StiffenerEnds.ONE_SNIPED: "sniped at one end",
}
VERDICT_WORDS = {"pass": "passes", "fail": "FAILS", "incomplete": "INCOMPLETE"}


def utilisation_text(row: Row) -> str:
    usage = row["governing_utilisation"]
    return "no resistance" if usage is None else f"{usage:.3f}"


def _check_text(row: Row) -> str:
    return str(row["governing_check"]).replace("_", " ")


VERDICT_COLUMNS = (
    Column(
        "verdict",
        "Verdict",
        text=lambda row: "BAD ROW" if row.get("error") else VERDICT_WORDS[row["verdict"]],
    ),
    Column(
        "governing_utilisation",
        "Utilisation",
        text=lambda row: utilisation_text(row) if row["governing"] else None,
    ),
    Column("governing_check", "Check", text=lambda row: _check_text(row) if row["governing"] else None),
    Column("governing", "Eq."),
    Column("load_factor", "Load factor", decimals=3, round_down=True),
    Column("worst_breach", "Proportions", decimals=3, optional=True),
)


@dataclass(frozen=True)
class PanelChecksPresenter(Presenter):
    result: PanelChecks
    with_sheets: bool = False
    stem = "panel-check"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result, standard = self.result, self.result._options
        passed, failed, bad = int(result.passes.sum()), int(result.fails.sum()), len(result.errors)
        counts = [f"{passed:,} pass", f"{failed:,} fail"]
        if undecided := len(result.passes) - passed - failed - bad:
            counts.append(f"{undecided:,} incomplete")
        if bad:
            counts.append(f"{bad:,} could not be checked")
        sign = "negative" if result._compression_negative else "positive"
        return [
            f"{standard.name}: {result.verdict.upper()}. {', '.join(counts)}.{unchecked_count(result.not_checked)}",
            f"By {standard.edition}. Allowable utilisation {standard.allowable:g}. Compression is read as {sign}.",
        ]

    def tables(self) -> list[Table]:
        return [
            shown_verdicts("", (Column("id", "Panel"), *VERDICT_COLUMNS), self._shown),
            Table(data=lambda: flat_columns(self._rows()), file="panel-check"),
        ]

    def remarks(self) -> list[str]:
        lines = [
            f"{row['id']}: {text}"
            for row in self._shown
            for text in (*row.get("reasons", ()), *row.get("breaches", ()))
        ]
        if len(self.result.passes) > _MOST_PRINTED:
            lines.append(
                f"Only those that do not pass are listed, up to {_MOST_PRINTED}: --out writes them all."
            )
        return [*lines, *unchecked_lines(self.result.not_checked)]

    def document(self) -> dict[str, Any]:
        return self._head() | {"rows": list(self._rows())}

    def json_pieces(self) -> Iterator[str]:
        return json_pieces(self._head(), self._rows())

    def other_files(self) -> dict[str, str]:
        return {"calculation.txt": self.sheets()} if self.with_sheets else {}

    def sheets(self) -> str:
        result = self.result
        names = [result._ids[row] for row in result._rows]
        return calculation_sheets(result._panels, result._options, names, result._verdicts.blocked)

    def _head(self) -> dict[str, Any]:
        result = self.result
        return {
            "settings": settings_of(result._options) | {"compression_negative": result._compression_negative},
            **verdict_keys(result.verdict, result.not_checked),
            **finding_keys(result.findings),
        }

    @cached_property
    def _shown(self) -> list[dict[str, Any]]:
        passes = self.result.passes
        if len(passes) <= _MOST_PRINTED:
            return list(self._rows())
        wanted = min(int((~passes).sum()), _MOST_PRINTED)
        return list(islice((row for row in self._rows() if not row["passes"]), wanted))

    def _rows(self) -> Iterator[dict[str, Any]]:
        """One for each row given. They are made as they are needed, since a million would not fit in memory."""
        result = self.result
        factors = result.load_factor[result._rows]
        blocks = (slice(first, first + _BLOCK) for first in range(0, len(factors), _BLOCK))
        checked = (
            row
            for rows in blocks
            for row in verdict_rows(result._verdicts.take(rows), factors[rows].tolist())
        )
        unread: dict[str, Any] = {
            "passes": False,
            "governing": None,
            "utilisation": {},
            "verdict": "incomplete",
        }
        for row, (name, line) in enumerate(zip(result._ids, result._lines.tolist(), strict=True)):
            outcome = unread | {"error": result.errors[row]} if row in result.errors else next(checked)
            yield {"id": name, "line": line} | outcome


def verdict_rows(verdicts: Verdicts, load_factor: Sequence[float]) -> list[dict[str, Any]]:
    """One for each panel. An infinite utilisation or load factor is None."""
    found = verdicts.found
    if not found.count:
        return []
    keys, equations, usages = (column.tolist() for column in verdicts.governing)
    reasons, outside = verdicts.remarks(found.reasons), verdicts.remarks(verdicts.outside_validity)
    checks, table = list(found.utilisation), np.array(list(found.utilisation.values())).T.tolist()
    proportions = {key: ratios.tolist() for key, ratios in verdicts.proportions.items()}
    breaches: dict[int, list[str]] = {}
    for limit, rows in verdicts.breaches.items():
        for row in np.flatnonzero(rows).tolist():
            breaches.setdefault(row, []).append(breach_text(limit, proportions[limit.key][row]))
    return [
        {
            "passes": passes,
            "governing": equations[row],
            "governing_check": keys[row],
            "governing_utilisation": _finite(usages[row]),
            "load_factor": _finite(load_factor[row]),
            "utilisation": {
                key: _finite(value) for key, value in zip(checks, table[row], strict=True) if value == value
            },
            "reasons": reasons.get(row, []),
            "outside_validity": outside.get(row, []),
            "verdict": verdict_of(fails, passes),
            "proportions": {key: ratios[row] for key, ratios in proportions.items() if ratios[row]},
            "breaches": breaches.get(row, []),
        }
        for row, (passes, fails) in enumerate(
            zip(verdicts.passes.tolist(), verdicts.fails.tolist(), strict=True)
        )
    ]


def breach_text(limit: Proportion, ratio: float) -> str:
    """Rounded up, so that a breach never reads as 1.000."""
    return f"{limit.breach}, at {np.ceil(1000 * ratio - 1e-6) / 1000:.3f} times the limit of {limit.clause}"


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def shown_verdicts(
    title: str, columns: Sequence[Column], rows: Sequence[Row], first_rows: int | None = None
) -> Table:
    """Proportions have a column only where some are not met."""
    data = [
        {**row, "worst_breach": max(row["proportions"].values()) if row.get("breaches") else None}
        for row in rows
    ]
    return Table(
        title=title, columns=columns, data=data, first_rows=first_rows, fails=lambda row: not row["passes"]
    )


def settings_of(standard: Standard) -> dict[str, Any]:
    settings = {"standard": standard.edition, **standard.choices, "allowable_utilisation": standard.allowable}
    return settings | ({"sources": "IACS's own text"} if standard.is_class_rule else {})


def verdict_keys(verdict: str, not_checked: Sequence[str]) -> dict[str, Any]:
    return {"verdict": verdict, "passes": verdict == "pass", "not_checked": list(not_checked)}


def unchecked_count(not_checked: Sequence[str]) -> str:
    """The end of a headline."""
    return f" Not checked: {counted(len(not_checked), 'item')}." if not_checked else ""


def flat_columns(rows: Iterable[dict[str, Any]]) -> dict[str, list[Any]]:
    """For a spreadsheet, where an empty cell must not hide a member with no resistance."""
    columns: dict[str, list[Any]] = {}
    for number, row in enumerate(rows):
        cells: dict[str, Any] = {
            key: "; ".join(value) if isinstance(value, list) else value for key, value in row.items()
        }
        cells |= {f"utilisation_{key}": value for key, value in cells.pop("utilisation").items()}
        cells |= {f"proportion_{key}": value for key, value in cells.pop("proportions", {}).items()}
        for key in [key for key in cells if key not in columns]:
            columns[key] = [None] * number
        for key, column in columns.items():
            unresisted = key in cells and cells[key] is None and "utilisation" in key
            column.append("no resistance" if unresisted else cells.get(key))
    # Spreadsheets read columns by their places, so the verdict's come after the utilisations.
    last = [key for key in columns if key in ("verdict", "breaches") or key.startswith("proportion_")]
    return {key: columns[key] for key in (*(key for key in columns if key not in last), *last)}


def calculation_sheets(panels: Panels, standard: Standard, names: Sequence[str], blocked: Mask | bool) -> str:
    """Every input and intermediate value of each panel, with its equation."""
    verdicts = replace(standard.evaluate(panels, keep_steps=True), blocked=blocked)
    parts: list[dict[str, list[str]]] = [defaultdict(list) for _ in names]
    for step in verdicts.found.steps or ():
        for n, (row, value) in enumerate(zip(step.rows.tolist(), step.values.tolist(), strict=True)):
            equation = step.equation if isinstance(step.equation, str) else step.equation[n]
            parts[row][step.part].append(_line(step.symbol, value, step.unit, equation))
    lines = [
        f"{standard.edition}.",
        "Compression is positive. "
        + ", ".join(f"{key} = {value}" for key, value in standard.choices.items()),
    ]
    rows = verdict_rows(verdicts, [math.inf] * len(names))
    for number, (name, own, row) in enumerate(zip(names, parts, rows, strict=True)):
        lines += [
            "",
            "=" * 78,
            printable(name),
            "=" * 78,
            "Input",
            *_input_lines(panels.take(number), standard),
        ]
        for part, values in own.items():
            lines += ["", part, *values]
        lines += [
            "",
            f"Verdict: {VERDICT_WORDS[row['verdict']]}. Utilisation {utilisation_text(row)} "
            f"({_check_text(row)}, eq. {row['governing']}), against {standard.allowable:g}",
            *(f"No resistance: {text}" for text in row["reasons"]),
            *(f"Proportions: {text}" for text in row["breaches"]),
            *(
                f"Outside the method's validity: {text}"
                for text, on in verdicts.found.outside.items()
                if on[number]
            ),
        ]
    return "\n".join(lines) + "\n"


def _line(symbol: str, value: float, unit: str = "", equation: str = "") -> str:
    number = f"{value:.6g}" if math.isfinite(value) else "no real value" if math.isnan(value) else "unbounded"
    return f"  {symbol:<38}{number:>14} {unit:<6} {equation}".rstrip()


def _input_lines(panel: Any, standard: Standard) -> list[str]:
    """`panel` is one row of Panels."""
    loads = panel.loads
    values = [
        Given("l", panel.l, "mm"), Given("s", panel.s, "mm"), Given("t", panel.t, "mm"), Given("E", panel.E, "MPa"),
        *standard.given(panel), Given("sigma_x1", loads.sx1, "MPa"), Given("sigma_x2", loads.sx2, "MPa"),
        Given("sigma_y1", loads.sy1, "MPa"), Given("sigma_y2", loads.sy2, "MPa"), Given("tau", loads.tau, "MPa"),
        Given(f"p, on {Side(panel.side).name.lower()} side", loads.p, "MPa"),
    ]  # fmt: skip
    fields = panel.beside()
    if panel.stiffener.shape and len(fields) > 1:
        values.append(Given("width whose pressure it carries", panel.loaded_width, "mm"))
        for side, field in zip(("first", "second"), fields, strict=True):
            values += [Given(f"s, {side} field", field.s, "mm"), Given(f"t, {side} field", field.t, "mm")]
    lines = [_line(symbol, float(value), unit) for symbol, value, unit in values if math.isfinite(value)]
    for name, bar in (("stiffener", panel.stiffener), ("girder", panel.girder)):
        if bar.shape:
            lines.append(f"  {name}: {_described(bar)}, {_ENDS[bar.ends]}")
    if panel.details.web_stiffener.shape:
        lines.append(f"  web stiffener: {_described(panel.details.web_stiffener)}")
    switches = standard.switches(panel) | {"one edge free": panel.free_edge}
    return lines + [f"  {text}" for text, on in switches.items() if on]


def _described(bar: Any) -> str:
    shape = "box" if bar.shape == BOX else "bulb as an angle" if bar.bulb else Shape(bar.shape).name.lower()
    flange = f", flange {bar.b:g} x {bar.tf:g}" if bar.b else ""
    return f"{shape}, web {bar.hw:g} x {bar.tw:g}{flange} mm"
