"""A limit, as it is shown and saved."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullstrength.findings import Finding, finding_keys, is_blocked
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import as_columns, readable
from hullstrength.section.model import Section
from hullstrength.studies.limit.search import Limit, Trial, Turn


@dataclass(frozen=True)
class LimitPresenter(Presenter):
    result: Limit
    stem = "limit"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result = self.result
        written = (
            "" if result.written is None else f", with {result.vary} {readable(result.written)} {result.unit}"
        )
        return [*_story(result), f"{result.name}: {result.rule}. As written{written}: {result.verdict}."]

    def tables(self) -> list[Table]:
        result = self.result
        columns = (
            Column("value", result.vary, result.unit, text=lambda row: f"{row['value']:,.10g}"),
            Column("utilisation", "Utilisation", text=lambda row: _figure(row["utilisation"])),
            Column("verdict", "Verdict"),
            Column("criterion", "Governed by"),
        )
        saved = as_columns([asdict(trial) for trial in result.trials])
        return [
            Table(
                columns=columns,
                data=[asdict(trial) for trial in _spaced_trials(result)],
                fails=lambda row: not row["criteria_met"] or row["verdict"] == "incomplete",
            ),
            Table(data={f"{result.vary}_{result.unit}": saved.pop("value"), **saved}, file="limit"),
        ]

    def document(self) -> dict[str, Any]:
        result = self.result
        turn, settings = result.turn, asdict(result.settings)
        return {
            "name": result.name,
            "rule": result.rule,
            "settings": {key: settings[key] for key in ("method", "corrosion", "damage", "heel_deg")},
            **finding_keys(result.findings),
            "vary": result.vary,
            "unit": result.unit,
            "searched": list(result.searched),
            "as_written": {"value": result.written, "verdict": result.verdict},
            "outcome": _outcome(result),
            "value": result.value,
            "criterion": turn and turn.criterion,
            "utilisation": turn and turn.utilisation,
            "turns": [asdict(turn) for turn in result.turns],
            "out_of_scope": list(result.out_of_scope),
            "not_checked": list(result.not_checked),
            "trials": [asdict(trial) for trial in result.trials],
        }

    def figures(self) -> Figures:
        from hullstrength.report.studies.limit_plots import plot_limit

        return {"limit": plot_limit(self.result)}

    def other_files(self) -> dict[str, str]:
        section = self.result.section
        return {} if section is None else {"section-at-limit.json": section_text(section)}


def section_text(section: Section) -> str:
    """A section file. A `position` that was given stays, even at its default, as it prevails over `x_m`."""
    data = section.model_dump(mode="json", exclude_defaults=True)
    if section.ship and "position" in section.ship.model_fields_set:
        data["ship"]["position"] = section.ship.position
    return json.dumps(data, indent=1, ensure_ascii=False) + "\n"


def _outcome(result: Limit) -> str:
    if not result.turns:
        return "incomplete" if is_blocked(result.findings) else "never turns"
    return {1: "turns once", 2: "turns twice"}.get(len(result.turns), f"turns {len(result.turns)} times")


def _story(result: Limit) -> list[str]:
    low, high = (readable(value) for value in result.searched)
    searched = f"between {low} and {high} {result.unit}"
    if not result.turns and is_blocked(result.findings):
        return [f"INCOMPLETE: no limit can be given {searched}, since a blocking finding could change it."]
    subject = "Whether the criteria are met" if result.out_of_scope else "The verdict"
    lines = [*(_sentence(result, turn) for turn in result.turns), f"{subject} {_outcome(result)} {searched}."]
    if is_blocked(result.findings):
        lines.append("At some other values the verdict is INCOMPLETE, and those do not pass.")
    if not result.turns:
        nearest = min(result.trials, key=_distance_from_one)
        state = "Every criterion is met" if nearest.criteria_met else "A criterion fails"
        lines.append(
            f"{state} throughout. It comes nearest at {readable(nearest.value)} {result.unit}: "
            f"{_figure(nearest.utilisation)}, in {nearest.criterion}."
        )
    if result.out_of_scope:
        lines.append(f"The ship is out of the scope of {result.rule}, so no value gives a pass.")
    return lines


def _distance_from_one(trial: Trial) -> float:
    return float("inf") if trial.utilisation is None else abs(trial.utilisation - 1)


def _sentence(result: Limit, turn: Turn) -> str:
    bound = "at least" if turn.passes == "above" else "at most"
    return (
        f"Limit: {result.vary} {bound} {turn.value:,.10g} {result.unit}, where the utilisation is "
        f"{turn.utilisation:.3f}. Set by {turn.criterion}."
    )


def _figure(utilisation: float | None) -> str:
    return "no capacity" if utilisation is None else f"{utilisation:.3f}"


def _spaced_trials(result: Limit) -> list[Trial]:
    """Without the many trials that close in on each turn."""
    near = 0.02 * (result.searched[1] - result.searched[0])
    shown = [*result.searched, *(turn.value for turn in result.turns)]
    for trial in sorted(result.trials, key=lambda trial: trial.value != result.written):
        if trial.value == result.written or all(abs(trial.value - value) > near for value in shown):
            shown.append(trial.value)
    return [trial for trial in result.trials if trial.value in shown]
