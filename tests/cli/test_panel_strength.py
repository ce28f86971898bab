import csv
import json

import curve_reference as reference
import pytest
from curve_rows import row

from hullstrength.curves.methods import PANEL_METHODS
from hullstrength.resources import shipped

EXAMPLE = shipped("sections/tables/panels.csv")
HEADER = (
    "id,span_mm,spacing_mm,plate_thickness_mm,plate_yield_MPa,profile,shape,"
    "web_height_mm,web_thickness_mm,flange_width_mm,flange_thickness_mm"
)
GOOD = "good,4000,800,15,315,,tee,400,12,150,20"


@pytest.fixture
def table(tmp_path):
    def write(*lines):
        path = tmp_path / "panels.csv"
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return path

    return write


def test_a_profile_and_its_sizes_give_the_formula_s_strength(cli, table):
    outcome = cli(
        "panel-strength",
        table(HEADER, GOOD, ",4000,800,15,315,T 400x12+150x20,,,,,"),
        "--method",
        "iacs",
        "--json",
    )
    assert outcome.status == 0
    assert outcome.json["settings"]["method"] == "iacs"
    expected = min(reference.compression(row(), "iacs")(315.0).values())
    assert [(r["id"], r["ultimate_stress_MPa"], r["mode"]) for r in outcome.json["rows"]] == [
        (name, pytest.approx(expected), "plate-buckling") for name in ("good", "line 3")
    ]


def test_other_units_and_unknown_columns(cli, table):
    path = table("span [m],spacing_mm,plate_thickness_mm,yield_MPa,shape,remark", "4,800,15,315,None,hello")
    outcome = cli("panel-strength", path, "--method", "gordo-1993", "--json")
    slenderness = 800 / 15 * (315 / 206_000) ** 0.5
    assert outcome.json["rows"][0]["strength_ratio"] == pytest.approx(2 / slenderness - 1 / slenderness**2)
    assert [(f["code"], f["severity"]) for f in outcome.json["findings"]] == [("column-unknown", "note")]
    assert "remark" in cli("panel-strength", path, "--verbose").err


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("bad,4000,800,-15,315,FB 200x15,,,,,", "plate_thickness_mm: must be greater than 0"),
        ("bad,4000,800,thick,315,FB 200x15,,,,,", "thick"),
        ("bad,4000,,15,315,FB 200x15,,,,,", "spacing"),
        ("bad,4,0.8,15,315,FB 200x15,,,,,", "span_mm: 4 is outside"),
        ("bad,4000,800,15,315000000,FB 200x15,,,,,", "not in Pa"),
        ("bad,4000,800,15,315,,,,,,", "write none for a bare plate"),
        ("bad,4000,800,15,315,FB 200x15,flat,200,15,,", "not both"),
        ("bad,4000,800,15,315,,none,200,15,,", "no web or flange"),
        ("bad,4000,800,15,315,,angel,200,15,90,15", "Did you mean 'angle'"),
        ("bad,4000,800,15,315,,bulb,200,10,,", "HP 300x11"),
        ("bad,4000,800,15,315,,tee,200,15,,", "needs a flange"),
        ("bad,4000,800,15,315,,flat,200,,,", "needs web_height_mm and web_thickness_mm"),
    ],
)
def test_a_bad_row_is_reported_and_the_others_computed(cli, table, bad, cause):
    outcome = cli("panel-strength", table(HEADER, GOOD, bad, GOOD), "--json")
    first, second, third = outcome.json["rows"]
    assert outcome.status == 2
    assert "panels.csv, line 3: " in outcome.err
    assert cause in outcome.err
    assert cause in second["error"]
    assert second["ultimate_stress_MPa"] is None
    assert first["ultimate_stress_MPa"] == third["ultimate_stress_MPa"] > 0


def test_a_table_with_no_good_row_writes_nothing(cli, table, tmp_path):
    outcome = cli(
        "panel-strength", table(HEADER, "bad,1,1,1,1,,,,,,"), "--method", "all", "--out", tmp_path / "out"
    )
    assert outcome.status == 2
    assert "bad input" in outcome.out
    assert not (tmp_path / "out").exists()


def test_faults_of_the_whole_request(cli, table):
    for arguments, cause in [
        ((table("span_mm,spacing_mm,plate_thickness_mm,profile", "4000,800,15,none"),), "yield_MPa"),
        ((EXAMPLE, "--method", "faulkener"), "Did you mean 'faulkner'"),
    ]:
        outcome = cli("panel-strength", *arguments, "--json")
        assert (outcome.status, outcome.out) == (2, "")
        assert cause in outcome.err


def test_all_methods_side_by_side(cli, tmp_path):
    outcome = cli("panel-strength", EXAMPLE, "--method", "all", "--out", tmp_path)
    assert outcome.status == 0
    assert all(method in outcome.out for method in PANEL_METHODS)
    assert "paik-thayamballi: No formula" in outcome.err
    rows = json.loads((tmp_path / "panel-strength.json").read_text())["rows"]
    written = list(csv.DictReader((tmp_path / "panel-strength.csv").read_text("utf-8-sig").splitlines()))
    assert rows[-1]["methods"]["carlsen"]["ultimate_stress_MPa"] is None
    for method in ("gordo", "abs"):
        alone = [
            r["ultimate_stress_MPa"]
            for r in cli("panel-strength", EXAMPLE, "--method", method, "--json").json["rows"]
        ]
        assert [r["methods"][method]["ultimate_stress_MPa"] for r in rows] == alone
        assert [float(r[f"{method}_ultimate_stress_MPa"]) for r in written] == pytest.approx(alone)


def test_the_corrections_can_be_switched_off(cli):
    rows = cli("panel-strength", EXAMPLE, "--no-corrections", "--json").json["rows"]
    assert rows[5]["ultimate_strain"] == pytest.approx(315 / 206_000)
