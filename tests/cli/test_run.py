import csv
import json
from xml.etree import ElementTree

import pytest
from shapes import box, write_yaml

import hullstrength
from hullstrength.resources import shipped

GIRDER = shipped("sections/box-girder-m3-200.yaml")
AWKWARD = '[bold]$x^2$ <b>&amp; "q" Ωμέγα'


def test_json_has_the_promised_keys(cli):
    outcome = cli("run", GIRDER, "--json")
    result = outcome.json
    assert (outcome.status, result["name"], result["settings"]["method"]) == (0, "Box girder M3-200", "gordo")
    promised = {
        "area_m2",
        "centroid_y_m",
        "centroid_z_m",
        "inertia_m4",
        "first_yield_moment_kNm",
        "plastic_moment_kNm",
    }
    assert promised <= set(result["properties"])
    assert result["properties"]["area_m2"] == pytest.approx((2800 * 3 + 8 * 45 * 4) / 1e6)
    for curve in (result["sagging"], result["hogging"]):
        assert len(curve["curvature_per_m"]) == len(curve["moment_kNm"]) == len(curve["neutral_axis_m"])
        assert (curve["curvature_per_m"][0], curve["moment_kNm"][0]) == (0, 0)
        assert max(curve["moment_kNm"]) == curve["ultimate_moment_kNm"]
        assert curve["curvature_per_m"][curve["peak_index"]] == curve["ultimate_curvature_per_m"]
        assert curve["neutral_axis_m"][0] == pytest.approx(0.3, abs=0.02)


def test_files_and_users_text(cli, tmp_path):
    data = box(name=AWKWARD)
    data["panels"][2] |= {"name": "=1+1", "thickness": 6}
    (tmp_path / "test.csv").write_text("curvature [1/m],moment [MNm]\n0,0\n0.002,12.5\n")
    out = tmp_path / "out"
    arguments = ["--out", out, "--image-format", "svg", "--measured", tmp_path / "test.csv"]
    outcome = cli("run", write_yaml(tmp_path / "box.yaml", data), *arguments)
    assert outcome.out.startswith(AWKWARD)
    assert "buckling of element" in outcome.out
    assert "(=1+1, y" in outcome.out
    texts = [element.text for element in ElementTree.parse(out / "moment-curvature.svg").iter()]
    assert AWKWARD in texts
    assert "measured: 12,500 kNm" in texts
    assert {"neutral-axis", "sagging-collapse", "hogging-load-shortening"} <= {
        path.stem for path in out.glob("*.svg")
    }
    rows = list(csv.DictReader((out / "sagging-curve.csv").read_text(encoding="utf-8-sig").splitlines()))
    saved = json.loads((out / "result.json").read_text())
    assert [float(row["moment_kNm"]) for row in rows] == pytest.approx(saved["sagging"]["moment_kNm"])
    assert ",=1+1" not in (out / "sagging-elements.csv").read_text(encoding="utf-8-sig")


def test_methods_side_by_side(cli):
    methods = cli("run", GIRDER, "--method", "all", "--json").json["methods"]
    assert list(methods) == ["gordo", "gordo-1993", "iacs", "elastic-plastic"]
    assert methods["iacs"] == cli("run", GIRDER, "--method", "iacs", "--json").json
    table = cli("run", GIRDER, "--method", "iacs,gordo").out
    assert table.index("iacs ") < table.index("gordo ")


def test_options_reach_the_analysis(cli):
    flags = [
        "--no-hard-corners",
        "--no-corrections",
        "--heel",
        20,
        "--axial-force",
        -100,
        "--neutral-axis",
        "level",
    ]
    found = cli("run", GIRDER, *flags, "--preload-hogging", 100, "--json").json["sagging"][
        "ultimate_moment_kNm"
    ]
    expected = hullstrength.analyse(
        hullstrength.load_section(GIRDER), hard_corners=False, corrections=False, heel_deg=20,
        axial_force_kN=-100, neutral_axis="level", preload_hogging_kNm=100,
    )  # fmt: skip
    assert found == expected.sagging.ultimate_moment_kNm


@pytest.mark.parametrize(
    "arguments",
    [["missing.yaml"], [GIRDER.parent], [GIRDER, "--method", "smith"], [GIRDER, "--out", GIRDER],
     [GIRDER, "--damage", "POLYGON ((-999 250, 999 250, 999 350, -999 350, -999 250))"]],
)  # fmt: skip
def test_mistakes_exit_2(cli, arguments):
    outcome = cli("run", *arguments, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert "Error: " in outcome.err


def test_no_convergence_exits_3(cli, monkeypatch):
    def fail(*arguments, **options):
        raise hullstrength.ConvergenceError("no equilibrium")

    monkeypatch.setattr("hullstrength.analysis.girder.trace", fail)
    outcome = cli("run", GIRDER, "--json")
    assert (outcome.status, outcome.out) == (3, "")
    assert "sagging: no equilibrium" in outcome.err


def test_show(cli, tmp_path):
    shown = cli("show", GIRDER, "--json", "--out", tmp_path).json
    assert [row["kind"] for row in shown["elements"]].count("stiffened-plate") == 8
    assert sum(row["area_mm2"] for row in shown["elements"]) == pytest.approx(9840)
    assert (tmp_path / "section.png").read_bytes().startswith(b"\x89PNG")
    assert "FB 45x4" in cli("show", GIRDER).out


def test_examples_never_overwrite_an_edit_unasked(cli, tmp_path):
    assert cli("examples", tmp_path).status == cli("examples", tmp_path).status == 0
    copy = tmp_path / GIRDER.name
    copy.write_text("mine")
    assert (cli("examples", tmp_path).status, copy.read_text()) == (2, "mine")
    assert (cli("examples", tmp_path, "--force").status, copy.read_text()) == (0, GIRDER.read_text())


def test_the_schema_accepts_the_examples_and_refuses_a_misspelt_key(cli):
    import jsonschema
    from ruamel.yaml import YAML

    validator = jsonschema.Draft202012Validator(cli("schema").json)
    for path in shipped("sections").glob("*.yaml"):
        validator.validate(YAML(typ="safe", pure=True).load(path))
    assert not validator.is_valid(box(frame_spaceing=3))
    assert not validator.is_valid(box(thickness=-3))


def test_each_direction_gives_its_own_yield_moment_where_the_groundings_differ(cli):
    run = ("run", shipped("sections/bulk-carrier.yaml"), "--damage", "grounding", "--heel", 20)
    result, lines = cli(*run, "--json").json, cli(*run, "--verbose").out.splitlines()
    moments = [result[name]["properties"]["first_yield_moment_kNm"] for name in ("sagging", "hogging")]
    assert moments[0] != moments[1]
    row = next(line for line in lines if line.startswith("First-yield moment"))
    assert row.split()[-2:] == [f"{moment:,.0f}" for moment in moments]
