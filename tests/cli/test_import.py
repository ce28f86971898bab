from pathlib import Path

import ocx_models as ocx
import pytest
from exchange_checks import TEMPLATES

from hullstrength import load_section
from hullstrength.io.exchange.ocx import model as ocx_model

BARGE = TEMPLATES / "barge.xlsx"


def test_import_writes_a_section_a_drawing_and_an_account(cli, tmp_path):
    outcome = cli("import", BARGE, "--out", tmp_path / "barge.yaml", "--json")
    assert (outcome.status, outcome.json["stiffeners"], outcome.json["warnings"]) == (0, 29, [])
    assert sum(row["count"] for row in outcome.json["account"]) == len(outcome.json["entities"]) == 7 + 29
    assert load_section(tmp_path / "barge.yaml").panel_names == ("shell", "deck", "centre bulkhead")
    assert (tmp_path / "barge.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("existing", ["barge.json", "barge.svg"])
def test_import_overwrites_nothing_unasked(cli, tmp_path, existing):
    (tmp_path / existing).write_text("mine")
    arguments = "import", BARGE, "--out", tmp_path / "barge.json", "--image-format", "svg"
    refused = cli(*arguments)
    assert refused.status == 2 and "--force" in refused.err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
    assert "the mirror image" in cli(*arguments, "--force").out
    assert load_section(tmp_path / "barge.json").symmetric


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--x", "3"], "only for OCX"),
        (["--frame-spacing", "2.4"], "is in mm"),
        (["--half"], "needs one side"),
        ([TEMPLATES / "barge.dxf"], "one drawing"),
        (["absent.csv"], "no such file"),
    ],
)
def test_bad_arguments_write_nothing(cli, tmp_path, arguments, cause):
    outcome = cli("import", BARGE, *arguments, "--out", tmp_path / "a.yaml")
    assert (outcome.status, list(tmp_path.iterdir())) == (2, [])
    assert cause in outcome.err


@pytest.fixture
def box(tmp_path):
    (tmp_path / "box.3docx").write_text(
        ocx.box(ocx.frame(16.5, role="TRANSVERSAL_BULKHEAD")), encoding="utf-8"
    )
    return tmp_path / "box.3docx"


def test_a_range_of_stations_reads_the_model_once_and_survives_one_that_fails(
    cli, tmp_path, box, monkeypatch
):
    readings, read = [], ocx_model.read_structure
    monkeypatch.setattr(ocx_model, "read_structure", lambda path: readings.append(path) or read(path))
    outcome = cli(
        "import", box, "--x", "13.5:19.5:3", "--out", tmp_path / "cuts", "--json", "--image-format", "svg"
    )
    assert (outcome.status, len(readings)) == (2, 1)
    assert "1 of 3 stations gave no sound section: x = 16.5 m" in outcome.err
    assert [bool(section["error"]) for section in outcome.json["sections"]] == [False, True, False]
    assert [load_section(file).x_m for file in sorted((tmp_path / "cuts").glob("box-x*.yaml"))] == [
        13.5,
        19.5,
    ]
    check = outcome.json["sections"][0]["check"]
    assert check["source"] == check["file"] == {"area_m2": 0.384, "centroid_y_m": 0, "centroid_z_m": 3}
    assert "deck, span 3,000" in (tmp_path / "cuts" / "box-x13.5.svg").read_text()


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("13,5", "13.5 for one station"),
        ("1:9", "from:to:step"),
        ("0:9:1e-9", "at most"),
        ("1,,a", "a list"),
        ("1,nan", "in m"),
    ],
)
def test_stations_that_cannot_be_meant(cli, tmp_path, box, typed, cause):
    outcome = cli("import", box, "--x", typed, "--out", tmp_path / "a.yaml")
    assert (outcome.status, list(tmp_path.iterdir())) == (2, [box])
    assert cause in outcome.err


def test_a_file_that_run_would_refuse_is_no_success(cli, tmp_path):
    rows = "y1_mm,z1_mm,y2_mm,z2_mm,thickness_mm,material", "0,0,4000,0,12,A", "0,2000,4000,2000,12,A"
    (tmp_path / "plates.csv").write_text("\n".join(rows))
    outcome = cli(
        "import", tmp_path / "plates.csv", "--frame-spacing", 2400, "--out", tmp_path / "a.yaml", "--json"
    )
    assert (outcome.status, cli("run", tmp_path / "a.yaml").status) == (2, 2)
    assert "must be mended before it is used: a loose part" in outcome.json["error"]


def test_the_share_of_ineffective_steel_is_that_which_show_gives(cli, tmp_path):
    model = Path(__file__).parents[1] / "cases" / "imports" / "zigzag-bulkhead.3docx"
    imported = cli(
        "import", model, "--x", 4.5, "--out", tmp_path / "a.yaml", "--json", "--image-format", "svg"
    )
    shown = cli("show", tmp_path / "a.yaml", "--json")
    assert imported.json["ineffective_area_pct"] == shown.json["ineffective_area_pct"] == pytest.approx(12.5)
