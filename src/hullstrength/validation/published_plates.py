"""The 97 restrained plates that Gordo (2002) analysed by nonlinear finite elements."""

import csv

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves.plate_formulas import PLATE_FORMULAS, plate_strength
from hullstrength.resources import shipped
from hullstrength.validation.comparison import Comparison, scatter

_SOURCE = "Gordo (2002), Table 5 and Annex A: nonlinear finite elements"
# The thesis's long plates start with a deflection of 0.004 of their width (section 2.5.2). In its steel,
# a slenderness of 1.69 is a width of 50 thicknesses.
_IMPERFECTION_PER_SLENDERNESS = 0.004 * 50 / 1.69


def compare() -> list[Comparison]:
    cases = list(
        csv.DictReader(shipped("validation/data/plates-fe.csv").read_text(encoding="utf-8").splitlines())
    )
    slenderness, aspect_ratio, published = (
        np.array([float(case[key]) for case in cases])
        for key in ("slenderness", "aspect_ratio", "strength_ratio")
    )
    transverse = np.array([case["load"] == "transverse" for case in cases])
    groups = np.array([f"{case['load']}, {case['imperfection_mode']} mode" for case in cases])
    found = {formula: _predict(formula, slenderness, aspect_ratio) for formula in PLATE_FORMULAS}

    in_curves = np.where(transverse, found["gordo-transverse"], found["gordo"])
    rows = [
        {
            "load": case["load"],
            "imperfection_mode": case["imperfection_mode"],
            "aspect_ratio": float(aspect_ratio[place]),
            "slenderness": float(slenderness[place]),
            "published": float(published[place]),
            "predicted": float(in_curves[place]),
            "error_pct": float(100 * (in_curves[place] / published[place] - 1)),
        }
        for place, case in enumerate(cases)
    ]
    by_formula = [
        {
            "plates": group,
            "formula": formula,
            **scatter(predicted[groups == group], published[groups == group]),
        }
        for group in dict.fromkeys(groups.tolist())
        for formula, predicted in found.items()
        if formula.endswith("transverse") == group.startswith("transverse")
    ]
    return [
        Comparison(
            key="plates",
            title="Strength over yield of restrained plates, by the plate formulas of the method gordo",
            source=_SOURCE,
            rows=rows,
            summary=scatter(in_curves, published),
            target=None,
            met=None,
            notes=(
                "The formulas were fitted to the critical-mode plates: those check only our copy.",
                "The others show what the unknown shape of a real plate's distortion is worth.",
            ),
            plot=("published", "predicted"),
        ),
        Comparison(
            key="plates-by-formula",
            title="Each plate formula over the finite-element strength",
            source=_SOURCE,
            rows=by_formula,
            summary={"formulas": len(found)},
            target=None,
            met=None,
            notes=(
                "Only Gordo's formulas are meant for restrained edges, and they were fitted to these plates.",
            ),
        ),
    ]


def _predict(formula: str, slenderness: Array, aspect_ratio: Array) -> Array:
    known = {"aspect_ratio": aspect_ratio, "imperfection": _IMPERFECTION_PER_SLENDERNESS * slenderness}
    second = PLATE_FORMULAS[formula][1]
    return plate_strength(slenderness, formula, **({second: known[second]} if second else {}))
