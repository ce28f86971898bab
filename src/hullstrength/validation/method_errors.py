"""Each formula against shell analysis: on stiffened panels, on our own rules, and on whole hulls."""

import csv
from collections import defaultdict
from typing import Any

import numpy as np

from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.settings import Settings
from hullstrength.curves.measured import FAR_OFF, measured, measured_panels
from hullstrength.curves.methods import PANEL_METHODS
from hullstrength.curves.panels import LoadedPanel, strengths
from hullstrength.curves.table import Mode
from hullstrength.resources import shipped
from hullstrength.shell.panel import ShellPanel
from hullstrength.validation.comparison import Comparison
from hullstrength.validation.own_rule_cases import HullCase, case_of
from hullstrength.validation.shell import hulls

FORMULAS = tuple(method for method in PANEL_METHODS if method != "elastic-plastic")
_SOURCE = "Model-computed by this program's shells, with standard imperfections, and stored"


def compare() -> list[Comparison]:
    return [_panels(), _own_rules(), _shell_curves()]


def _statistics(ratio: np.ndarray) -> dict[str, Any]:
    return {
        "cases": len(ratio),
        "mean_ratio": float(ratio.mean()),
        "coefficient_of_variation_pct": float(100 * ratio.std() / ratio.mean()),
        "lowest_ratio": float(ratio.min()),
        "highest_ratio": float(ratio.max()),
        "too_high": int((ratio > 1 + FAR_OFF).sum()),
    }


def _panels() -> Comparison:
    rows = []
    for method in FORMULAS:
        found = measured(method)
        rows.append({"method": method, "mode": "all"} | _statistics(found.ratio))
        for mode in np.unique(found.mode).tolist():
            rows.append(
                {"method": method, "mode": Mode(mode).label} | _statistics(found.ratio[found.mode == mode])
            )
    return Comparison(
        key="method-errors",
        title="Formulas over shells on stiffened panels, by the mode that each names",
        source=_SOURCE,
        rows=rows,
        summary={"panels": len(measured_panels()[0])}
        | {f"{m}_mean_ratio": float(measured(m).ratio.mean()) for m in FORMULAS},
        target=None,
        met=None,
    )


def by_formula(case: ShellPanel | HullCase, method: str) -> float:
    """In MPa for a panel, and in kNm for a hull."""
    if isinstance(case, HullCase):
        (girder,) = candidate_girders(case.section, Settings(method, damage=case.damage))
        return girder.capacity_kNm(girder.settings.direction_deg("sagging"))
    panel = LoadedPanel(
        span_mm=case.span,
        spacing_mm=case.spacing,
        plate_thickness_mm=case.plate_thickness,
        plate_yield_MPa=case.plate_yield,
        profile=case.profile,
        free_edge=case.free_edge,
    )
    return float(strengths([panel], ["the panel"], method).ultimate_stress[0])


def own_rule_ratios(method: str) -> dict[str, list[float]]:
    """For each rule, in the order of its seeds."""
    ratios = defaultdict(list)
    for row in csv.DictReader(shipped("validation/data/shell-own-rules.csv").read_text().splitlines()):
        ratios[row["rule"]].append(
            by_formula(case_of(row["rule"], int(row["seed"])), method) / float(row["model_computed"])
        )
    return ratios


def _own_rules() -> Comparison:
    rows: list[dict[str, Any]] = [
        {"rule": rule, "method": method} | _statistics(np.array(ratios))
        for method in ("gordo", "iacs")
        for rule, ratios in own_rule_ratios(method).items()
    ]
    return Comparison(
        key="own-rules",
        title="Our own rules over shells",
        source=_SOURCE,
        rows=rows,
        summary={"cases": sum(row["cases"] for row in rows) // 2},
        target=None,
        met=None,
    )


def _shell_curves() -> Comparison:
    keys = ("section", "direction", "damage", "heel_deg", "residual_stress")
    whole = {tuple(row[key] for key in keys): row for row in hulls.stored_rows()}
    rows = []
    for row in csv.DictReader(shipped("validation/data/shell-curves.csv").read_text().splitlines()):
        shells = whole[tuple(row[key] for key in keys)]
        options = [f"{key} {row[key]}" for key in keys[2:] if row[key]]
        moment, reference = float(row["ultimate_moment_kNm"]), float(shells["ultimate_moment_kNm"])
        rows.append(
            {
                "section": ", ".join([row["section"].rpartition("/")[2].removesuffix(".yaml"), *options]),
                "direction": row["direction"],
                "shells_kNm": reference,
                "shell_curves_kNm": moment,
                "difference_pct": 100 * (moment / reference - 1),
            }
        )
    difference = np.array([row["difference_pct"] for row in rows])
    return Comparison(
        key="shell-curves",
        title="Smith's method on curves from shells, beside whole hulls in shells",
        source=_SOURCE,
        rows=rows,
        summary={
            "mean_difference_pct": float(difference.mean()),
            "mean_absolute_difference_pct": float(np.abs(difference).mean()),
            "highest_pct": float(difference.max()),
            "lowest_pct": float(difference.min()),
        },
        target=None,
        met=None,
    )
