import pytest
from exchange_checks import TEMPLATES

from hullstrength import load_section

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
