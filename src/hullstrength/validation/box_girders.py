"""The five box girders that Gordo (2002) bent to collapse."""

import csv
from typing import Any

import numpy as np

from hullstrength.analysis.analyse import collapse
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.results import Bending
from hullstrength.analysis.settings import Settings
from hullstrength.curves.columns import column_slenderness
from hullstrength.io.section_file import load_section
from hullstrength.resources import shipped
from hullstrength.section.model import Section
from hullstrength.validation.comparison import Comparison, scatter

_MEAN_ERROR_PCT, _SEPARATE_CALCULATION_PCT = 11.5, 3.0
_OTHER_METHODS = ("gordo-1993", "iacs")


def structural_efficiency(slenderness: float) -> float:
    """Ultimate over first-yield moment, from the compressed flange's column slenderness. Gordo (2002), eq. 168."""
    return 1.1 - 0.4 * slenderness


def _girders() -> list[tuple[dict[str, str], Section]]:
    published = csv.DictReader(shipped("validation/data/box-girders.csv").read_text().splitlines())
    return [
        (case, load_section(shipped(f"sections/box-girder-{case['id'].lower()}.yaml"))) for case in published
    ]


def _predicted_kNm(section: Section, method: str) -> float:
    return candidate_girders(section, Settings(method))[0].capacity_kNm(180.0)


def record_of(method: str) -> tuple[list[dict[str, Any]], str]:
    """How one method does against the tests: a table, and a sentence."""
    rows = [
        {
            "Girder": case["id"],
            "Measured": float(case["measured_moment_kNm"]),
            method: _predicted_kNm(section, method),
        }
        for case, section in _girders()
    ]
    errors = 100 * (_column(rows, method) / _column(rows, "Measured") - 1)
    sentence = (
        f"Against {len(rows)} box-girder tests, {method} is off by {np.abs(errors).mean():.0f} % on average, "
        f"and too high on {int((errors > 0).sum())} of them, by up to {errors.max():.0f} %."
    )
    return [
        row | {"Error, %": round(float(error), 1)} for row, error in zip(rows, errors, strict=True)
    ], sentence


def compare() -> list[Comparison]:
    rows, by_method, efficiencies = [], [], []
    for case, section in _girders():
        sagging = collapse(section, Settings()).sagging
        measured, separate = float(case["measured_moment_kNm"]), float(case["separate_calculation_kNm"])
        predicted = sagging.ultimate_moment_kNm
        rows.append(
            {
                "id": case["id"],
                "measured_kNm": measured,
                "predicted_kNm": predicted,
                "error_pct": 100 * (predicted / measured - 1),
                "separate_calculation_kNm": separate,
                "difference_pct": 100 * (predicted / separate - 1),
            }
        )
        others = {f"{m}_kNm": _predicted_kNm(section, m) for m in _OTHER_METHODS}
        thesis = {key: float(value) for key, value in case.items() if key.startswith("hullcol")}
        by_method.append({"id": case["id"], "measured_kNm": measured} | others | thesis)
        efficiencies.append({"id": case["id"]} | _efficiency(sagging, measured))
    return [_against_tests(rows), _other_methods(by_method), _quick_estimate(efficiencies)]


def _column(rows: list[dict[str, Any]], key: str) -> np.ndarray:
    return np.array([row[key] for row in rows], dtype=float)


def _against_tests(rows: list[dict[str, Any]]) -> Comparison:
    summary = scatter(_column(rows, "predicted_kNm"), _column(rows, "measured_kNm"))
    furthest = float(np.abs(_column(rows, "difference_pct")).max())
    too_high = int((_column(rows, "error_pct") > 0).sum())
    return Comparison(
        key="box-girders",
        title="Box girders in bending, method gordo",
        source="Tests by Gordo (2002). The separate calculation is model-computed from the same formulas",
        rows=rows,
        summary=summary | {"too_high": too_high},
        target=f"mean absolute error at most {_MEAN_ERROR_PCT} %, and each within "
        f"{_SEPARATE_CALCULATION_PCT:g} % of the separate calculation",
        met=summary["mean_absolute_error_pct"] <= _MEAN_ERROR_PCT and furthest <= _SEPARATE_CALCULATION_PCT,
        notes=(
            f"{too_high} of the {len(rows)} predictions are above the test, which is the unsafe side.",
            "The drawings are lost, so the layouts are reconstructed. One residual stress serves all five.",
        ),
        plot=("measured_kNm", "predicted_kNm"),
    )


def _other_methods(rows: list[dict[str, Any]]) -> Comparison:
    summary: dict[str, float] = {}
    for key in list(rows[0])[2:]:
        found = scatter(_column(rows, key), _column(rows, "measured_kNm"))
        summary |= {
            f"{key.removesuffix('_kNm')}_{name}": found[name]
            for name in ("mean_ratio", "mean_absolute_error_pct")
        }
    return Comparison(
        key="box-girders-other-methods",
        title="Box girders by other methods",
        source="Tests, and the results of the program HULLCOL, from Gordo (2002)",
        rows=rows,
        summary=summary,
        target=None,
        met=None,
        notes=("HULLCOL's eta of 8 was chosen after the tests.",),
    )


def _efficiency(sagging: Bending, measured: float) -> dict[str, float]:
    girder = sagging._girder
    division = girder.elements.division
    on_top = (division.stiffener >= 0) & np.isclose(division.position.imag, division.position.imag.max())
    slenderness = float(column_slenderness(girder.scantlings.take(on_top)).mean())
    first_yield = sagging.properties.first_yield_moment_kNm
    return {
        "column_slenderness": slenderness,
        "quick_estimate": structural_efficiency(slenderness),
        "computed": sagging.ultimate_moment_kNm / first_yield,
        "measured": measured / first_yield,
    }


def _quick_estimate(rows: list[dict[str, Any]]) -> Comparison:
    return Comparison(
        key="box-girders-efficiency",
        title="Structural efficiency Mu/Me of the box girders",
        source="Gordo (2002), eq. 168: 1.1 - 0.4 times the column slenderness. Me is our first-yield moment",
        rows=rows,
        summary=scatter(_column(rows, "quick_estimate"), _column(rows, "measured")),
        target=None,
        met=None,
        notes=("The estimate was fitted to these same tests, so its agreement with them proves nothing.",),
    )
