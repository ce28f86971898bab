import numpy as np
import pytest

from hullstrength.validation import published_panels, published_plates


def test_the_published_panels():
    plain, welded, by_method = published_panels.compare()
    assert (len(plain.rows), len(welded.rows), len(by_method.rows)) == (90, 15, 7)
    assert plain.met
    # A separate calculation from the same formulas counted these.
    assert (plain.summary["within_5_pct"], plain.summary["within_10_pct"]) == (61, 77)
    slender = [row for row in plain.rows if row["id"][:2] in ("L5", "T5") and row["id"].endswith("15n")]
    assert len(slender) == 10
    assert max(abs(row["error_pct"]) for row in slender) < 1.5


def test_the_published_plates():
    plates, by_formula = published_plates.compare()
    assert len(plates.rows) == 97
    found = {(row["plates"], row["formula"]): row for row in by_formula.rows}
    # The thesis gives eq. 96 a correlation of 0.999 with these plates.
    transverse = [(row["predicted"], row["published"]) for row in plates.rows if row["load"] == "transverse"]
    assert np.corrcoef(np.transpose(transverse))[0, 1] == pytest.approx(0.999, abs=5e-4)
    assert found["transverse, critical mode", "gordo-transverse"]["mean_ratio"] == pytest.approx(1, abs=0.01)
    for fitted in [("critical", "gordo"), ("above-critical", "gordo-above-critical")]:
        assert found[f"longitudinal, {fitted[0]} mode", fitted[1]]["mean_absolute_error_pct"] < 2
