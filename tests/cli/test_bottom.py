import csv
import json

import pytest
from hold_models import SINGLE

from hullstrength.resources import shipped

HOLDS = shipped("sections/holds")


@pytest.mark.parametrize("file", sorted(HOLDS.glob("*.yaml")), ids=lambda file: file.stem)
def test_the_examples_balance_and_give_no_warning(cli, file):
    found = cli("bottom", file, "--json")
    assert (found.status, found.err) == (0, "")
    assert sum(found.json["reactions_kN"].values()) == pytest.approx(-found.json["load_kN"])


def test_what_was_found_and_the_balance_are_printed(cli):
    printed = cli("bottom", HOLDS / "bulk-carrier-hold.yaml").out
    assert "'centre girder' at y = 0 m" in printed
    assert "Load and reactions" in printed and f"{143 * 25.8 * 22.4:,.0f}" in printed


def test_options_and_files(cli, tmp_path):
    (tmp_path / "hold.json").write_text(json.dumps(SINGLE | {"girders": [], "name": "Hold $2^$"}))
    options = ("--pressure", -50, "--ends", "Simple", "--out", tmp_path, "--image-format", "svg", "--json")
    document = cli("bottom", tmp_path / "hold.json", *options).json
    assert document["load_kN"] == pytest.approx(-50 * 20 * 16)
    assert document["settings"]["ends"] == {"aft": "simple", "fore": "simple"}
    assert document["largest"]["deflection_mm"]["value"] < 0
    assert document == json.loads((tmp_path / "bottom.json").read_text())
    rows = list(csv.DictReader((tmp_path / "bottom-floor-diagrams.csv").read_text().splitlines()))
    assert min(float(row["moment_kNm"]) for row in rows) == min(f["moment_kNm"] for f in document["floors"])
    stems = {path.stem.removeprefix("bottom-") for path in tmp_path.glob("*.svg")}
    assert stems == {"plan", "deflection", "moment", "shear-force", "stress"}


def test_millimetres_and_a_mirrored_half_give_the_same(cli, tmp_path):
    girders = {"at": [0, 4000], "profile": "t2400*18+400*25"}
    half = SINGLE | {
        "length_unit": "mm",
        "length": 20_000,
        "breadth": 16_000,
        "symmetric": True,
        "girders": girders,
    }
    found = []
    for hold in (SINGLE, half):
        (tmp_path / "hold.json").write_text(json.dumps(hold))
        found.append(cli("bottom", tmp_path / "hold.json", "--json").json)
    assert found[0] == found[1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sides: pinned", "must be clamped, simple or free"),
        ("length: 20000", "Is `length_unit` right"),
        ("pressure_kPa: 100000", "not in Pa"),
        ("pressure_kPa: [1, 2]", "make 1 bay(s)"),
        ("pressure: 100", "Did you mean 'pressure_kPa'"),
        ("material: AH63", "unknown material"),
        ("format: 2", "upgrade"),
        ("girders: {at: [4, 8], profile: FB 900x20}", "not between the edges at -8 and 8"),
        ("girders: {at: [4, 4], profile: FB 900x20}", "less than 20 mm apart"),
        ("girders: {count: 3, thickness: 14}", "there is no inner bottom"),
        ("floors: {spacing: 3, count: 3, profile: FB 900x20}", "place them with"),
        ("floors: {count: 3, profile: Z 900}", "unknown profile"),
        ("floors: {count: 3, profile: FB 900x20, opening_height: 600}", "does not fit"),
        ("point_loads: [{x: 9, y: 1, force_kN: 5}]", "nearest crossing is at x = 8, y = 0 m"),
        ("section: nowhere.yaml", "is not a file"),
        ("panels: []", "this is a section file"),
    ],
)
def test_bad_input_gets_its_line_and_cause(cli, tmp_path, line, words):
    others = [f"{key}: {json.dumps(value)}" for key, value in SINGLE.items() if key != line.split(":")[0]]
    (tmp_path / "hold.yaml").write_text("\n".join([*others, line]))
    found = cli("bottom", tmp_path / "hold.yaml", "--json")
    assert (found.status, found.out) == (2, "")
    assert f"hold.yaml, line {len(others) + 1}: " in found.err and words in found.err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--ends", "free", "--sides", "free"), "the grillage is a mechanism"),
        (("--pressure", "nan"), "finite"),
        (("--ends", "fixed"), "must be clamped, simple or free"),
        (("--corrosion", "net"), "need a `section`"),
    ],
)
def test_bad_options(cli, options, words):
    found = cli("bottom", HOLDS / "single-bottom.yaml", *options)
    assert found.status == 2 and words in found.err
