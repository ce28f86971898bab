"""The 105 stiffened panels that Gordo and Guedes Soares (2000) computed."""

import csv
from typing import Any

import numpy as np

from hullstrength.curves.methods import PANEL_METHODS
from hullstrength.curves.panels import strengths
from hullstrength.io.panel_table import read_panels
from hullstrength.resources import shipped
from hullstrength.validation.comparison import Comparison, scatter

_METHOD = "gordo-1993"
_LEAST_WITHIN = {5: 58, 10: 75}  # per cent: of the 90 panels without residual stress
_SOURCE = "Gordo and Guedes Soares (2000), Tables 2 to 4: results of their program, not tests"


def compare() -> list[Comparison]:
    path = shipped("validation/data/panels-gordo-2000.csv")
    entries, _ = read_panels(path)
    panels, names = [entry.panel for entry in entries if entry.panel], [entry.id for entry in entries]
    cases = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    published = np.array([float(case["published_stress_MPa"]) for case in cases])
    found = {
        method: strengths(panels, names, method) for method in PANEL_METHODS if method != "elastic-plastic"
    }

    rows: list[dict[str, Any]] = []
    for place, (name, reference) in enumerate(zip(names, published.tolist(), strict=True)):
        result = found[_METHOD].of(place)
        predicted = result["ultimate_stress_MPa"]
        stresses = {"published_MPa": reference, "predicted_MPa": predicted}
        rows.append(
            {"id": name, **stresses, "error_pct": 100 * (predicted / reference - 1), "mode": result["mode"]}
        )
    welded = np.array([panel.residual_stress_ratio > 0 for panel in panels])
    by_method = [
        {"method": method, **scatter(result.ultimate_stress[~welded], published[~welded])}
        for method, result in found.items()
    ]
    return [
        _unwelded([rows[place] for place in np.flatnonzero(~welded)]),
        _welded([rows[place] for place in np.flatnonzero(welded)]),
        Comparison(
            key="panels-by-method",
            title="Each method over the published values, for the panels without residual stress",
            source=_SOURCE,
            rows=by_method,
            summary={"methods": len(by_method)},
            target=None,
            met=None,
            notes=(
                "The reference is itself a method, so this shows how far methods differ, not which is right.",
            ),
        ),
    ]


def _summary(rows: list[dict[str, Any]]) -> dict[str, float]:
    predicted, published = (
        np.array([row[key] for row in rows]) for key in ("predicted_MPa", "published_MPa")
    )
    within = {
        f"within_{limit}_pct": sum(abs(row["error_pct"]) <= limit for row in rows) for limit in _LEAST_WITHIN
    }
    return scatter(predicted, published) | within


def _unwelded(rows: list[dict[str, Any]]) -> Comparison:
    summary = _summary(rows)
    misses = [row["error_pct"] for row in rows if abs(row["error_pct"]) > 10]
    return Comparison(
        key="panels",
        title=f"Stiffened panels without residual stress, method {_METHOD}",
        source=_SOURCE,
        rows=rows,
        summary=summary,
        target=" and ".join(f"at least {count} within {limit} %" for limit, count in _LEAST_WITHIN.items()),
        met=all(summary[f"within_{limit}_pct"] >= count for limit, count in _LEAST_WITHIN.items()),
        notes=(
            f"Of the {len(misses)} that miss by over 10 %, {sum(miss > 0 for miss in misses)} are "
            "too high. Their program drops sharply for thin plates on heavy stiffeners, by a rule that the "
            "paper does not give.",
        ),
        plot=("published_MPa", "predicted_MPa"),
    )


def _welded(rows: list[dict[str, Any]]) -> Comparison:
    return Comparison(
        key="panels-residual-stress",
        title=f"Stiffened panels with residual stress, method {_METHOD}",
        source=_SOURCE,
        rows=rows,
        summary=_summary(rows),
        target=None,
        met=None,
        notes=(
            "Their program makes most of these stronger with residual stress than without. Ours never does.",
        ),
        plot=("published_MPa", "predicted_MPa"),
    )
