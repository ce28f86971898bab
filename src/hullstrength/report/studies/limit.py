"""A limit as JSON, as a table and in the terminal."""

import json
from dataclasses import asdict
from typing import Any

from hullstrength.findings import finding_keys
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_columns, readable
from hullstrength.section.model import Section
from hullstrength.studies.limit.search import Limit, Trial, Turn


def limit_document(result: Limit) -> dict[str, Any]:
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
        "outcome": outcome(result),
        "value": result.value,
        "criterion": turn and turn.criterion,
        "utilisation": turn and turn.utilisation,
        "turns": [asdict(turn) for turn in result.turns],
        "out_of_scope": list(result.out_of_scope),
        "not_checked": list(result.not_checked),
        "trials": [asdict(trial) for trial in result.trials],
    }


def limit_tables(result: Limit) -> dict[str, dict[str, list[Any]]]:
    columns = as_columns([asdict(trial) for trial in result.trials])
    return {"limit": {f"{result.vary}_{result.unit}": columns.pop("value"), **columns}}


def section_text(section: Section) -> str:
    """A section file. A `position` that was given stays, even at its default, as it prevails over `x_m`."""
    data = section.model_dump(mode="json", exclude_defaults=True)
    if section.ship and "position" in section.ship.model_fields_set:
        data["ship"]["position"] = section.ship.position
    return json.dumps(data, indent=1, ensure_ascii=False) + "\n"


def outcome(result: Limit) -> str:
    if not result.turns:
        return "never turns"
    return {1: "turns once", 2: "turns twice"}.get(len(result.turns), f"turns {len(result.turns)} times")


def limit_story(result: Limit) -> list[str]:
    low, high = (readable(value) for value in result.searched)
    subject = "Whether the criteria are met" if result.out_of_scope else "The verdict"
    lines = [f"{subject} {outcome(result)} between {low} and {high} {result.unit}."]
    lines += [_sentence(result, turn) for turn in result.turns]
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


def trial_rows(result: Limit) -> list[dict[str, Any]]:
    """Without the many trials that close in on each turn."""
    near = 0.02 * (result.searched[1] - result.searched[0])
    shown = [*result.searched, *(turn.value for turn in result.turns)]
    for trial in sorted(result.trials, key=lambda trial: trial.value != result.written):
        if trial.value == result.written or all(abs(trial.value - value) > near for value in shown):
            shown.append(trial.value)
    return [
        {
            f"{result.vary}, {result.unit}": trial.value,
            "Utilisation": _figure(trial.utilisation),
            "Met": trial.criteria_met,
            "Governed by": trial.criterion,
        }
        for trial in result.trials
        if trial.value in shown
    ]


def print_limit(result: Limit) -> None:
    written = (
        "" if result.written is None else f", with {result.vary} {readable(result.written)} {result.unit}"
    )
    print_text(f"{result.name}: {result.rule}. As written{written}: {result.verdict}.\n")
    print_table("", trial_rows(result))
    print_text("\n".join(limit_story(result)))
