"""The grillage, the effective breadth and the orthotropic plate against closed forms and separate programs."""

import csv
from typing import Any

from hullstrength.resources import shipped
from hullstrength.validation.comparison import Comparison
from hullstrength.validation.grillage_cases import CASES


def checked_values() -> list[dict[str, Any]]:
    computed = {case: compute() for case, (_, compute) in CASES.items()}
    rows = []
    for row in csv.DictReader(shipped("validation/data/grillage-checks.csv").read_text("utf-8").splitlines()):
        value, reference = float(computed[row["case"]][row["quantity"]]), float(row["reference"])
        error, tolerance = abs(value / reference - 1), float(row["relative_tolerance"])
        rows.append(
            {key: row[key] for key in ("case", "quantity", "origin")}
            | {"reference": reference, "computed": value, "error_pct": 100 * error}
            | {"tolerance_pct": 100 * tolerance, "met": error <= tolerance}
        )
    return rows


def compare() -> list[Comparison]:
    values = checked_values()
    rows = []
    for case, (title, _) in CASES.items():
        own = [row for row in values if row["case"] == case]
        rows.append(
            {
                "case": case,
                "subject": title,
                "reference": ", ".join(sorted({row["origin"] for row in own})),
                "values": len(own),
                "largest_error_pct": max(row["error_pct"] for row in own),
                "tolerance_pct": own[0]["tolerance_pct"],
                "met": all(row["met"] for row in own),
            }
        )
    source = "closed forms, and model-computed values from separately written programs. None is a test"
    return [
        Comparison(
            key="bottom",
            title="Bottom grillage, effective breadth and orthotropic plate",
            source=source,
            rows=rows,
            summary={"cases": len(rows), "cases_met": sum(bool(row["met"]) for row in rows)},
            target="every value within its case's tolerance",
            met=all(row["met"] for row in rows),
            notes=("Miret Sau's (1973) own examples cannot be reproduced from the text that we have.",),
        ),
        Comparison(
            key="bottom-values",
            title="Each value of those checks",
            source=source,
            rows=values,
            summary={"values": len(values), "largest_error_pct": max(row["error_pct"] for row in values)},
            target=None,
            met=None,
        ),
    ]
