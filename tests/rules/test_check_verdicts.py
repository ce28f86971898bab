"""`check` and `panel-check` never pass a member that is too slender, or one of which they know too little."""

import csv
import math
import random
from pathlib import Path

import openpyxl
import pytest
from gauged_ships import gauged, tanker
from shapes import bars, box, coded, panel, said, write_yaml

import hullstrength as hs
from hullstrength import check_panels
from hullstrength.io.panel_table import read_panel_table, read_panels
from hullstrength.resources import shipped
from hullstrength.rules.panel_checks import check_rows
from hullstrength.rules.standards import STANDARDS, choose_standard

PLATE = {"span_mm": 3000, "spacing_mm": 700, "plate_thickness_mm": 14, "yield_MPa": 235, "sigma_x1_MPa": 40}
TEE = PLATE | {"profile": "T 250x10+90x14", "support": "continuous", "pressure_side": "plate"}
OUTSTAND = PLATE | {"spacing_mm": 300, "free_edge": True}
GIRDER = TEE | {
    "girder_profile": "T 600x20+250x20",
    "girder_support": "continuous",
    "girder_span_mm": 7000,
    "panel_length_mm": 15000,
}
FULL_CASE = {"name": "a", "hogging_kNm": 100, "sagging_kNm": 0, "shear_force_kN": 0, "panels": {}}


def write_rows(path, *rows):
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


@pytest.mark.parametrize(
    ("standard", "row", "key", "ratio", "clause"),
    [
        ("dnv-c201", TEE | {"profile": "T 500x10+120x14"}, "stiffener_web", 50 / 42, "eq. 9.2"),
        ("dnv-c201", TEE | {"profile": "T 250x10+330x10"}, "stiffener_flange", 16 / 14, "eq. 9.1"),
        ("dnv-c201", GIRDER | {"girder_profile": "T 900x20+250x20"}, "girder_web", 45 / 42, "eq. 9.2"),
        ("ur-s35", TEE | {"profile": "FB 250x10"}, "stiffener_web", 25 / 22, "Sec 2 2.1.1"),
        ("ur-s35", TEE | {"profile": "FB 120x10", "yield_MPa": 940}, "stiffener_web", 24 / 22, "Sec 2 2.1.1"),
        ("ur-s35", TEE | {"profile": "T 400x10+60x14"}, "stiffener_flange_breadth", 80 / 60, "Sec 2 2.1.2"),
    ],
)  # fmt: skip
def test_a_breach_of_proportions_fails_and_says_by_how_much(cli, tmp_path, standard, row, key, ratio, clause):
    table = write_rows(tmp_path / "a.csv", row)
    outcome = cli("panel-check", table, "--standard", standard, "--json")
    (found,) = outcome.json["rows"]
    assert (outcome.status, outcome.json["verdict"], found["verdict"]) == (1, "fail", "fail")
    assert found["proportions"][key] == pytest.approx(ratio)
    assert found["governing_utilisation"] < 1 < found["load_factor"]
    shown = " ".join(cli("panel-check", table, "--standard", standard).out.split())
    assert f"{math.ceil(1000 * ratio) / 1000:.3f} times the limit of {clause}" in shown


@pytest.mark.parametrize("standard", ["ur-s35", "ur-s35-2015"])
def test_a_stiffener_needs_the_inertia_of_its_own_plating(standard):
    """Shear lag leaves 0.407 / sqrt(3) of the span as the effective width, and the bar adds under 1 %."""
    row = TEE | {"span_mm": 700, "plate_thickness_mm": 60, "profile": "FB 4x3"}
    result = hs.check_panels(row, standard=standard)
    assert result.verdict == "fail"
    assert result.proportions["stiffener_inertia"][0] == pytest.approx(math.sqrt(3) / 0.407, rel=0.01)


@pytest.mark.parametrize(
    ("standard", "row", "code"),
    [
        *((standard, TEE | {"span_mm": 600}, "method-not-valid") for standard in STANDARDS),
        ("dnv-c201", TEE | {"span_mm": 1000, "pressure_kPa": 150, "web_cut_out_mm": 180}, "method-not-valid"),
        ("dnv-c201", OUTSTAND | {"tau_MPa": 20}, "method-not-valid"),
        ("dnv-c201", OUTSTAND | {"span_mm": 250}, "method-not-valid"),
        ("dnv-c201", TEE | {"girder_support": "continuous"}, "support-without-profile"),
        ("ur-s35", PLATE | {"profile": "none", "pressure_kPa": 5000}, "method-not-valid"),
        ("ur-s35", PLATE | {"profile": "none", "pressure_kPa": 50, "sigma_x1_MPa": 0}, "pressure-dropped"),
        ("ur-s35", TEE | {"max_effective_width_mm": 200}, "column-dropped"),
        ("ur-s35", GIRDER | {"girder_moment_kNm": 900, "girder_shear_kN": 50}, "column-dropped"),
        ("ur-s35-2015", TEE | {"buckling_method": "B"}, "column-dropped"),
        ("ur-s35-2015", TEE | {"sigma_y1_MPa": 10}, "method-not-valid"),
        ("ur-s35-2015", TEE | {"profile": "T 250x10+300x10"}, "method-not-valid"),
    ],
)
def test_a_row_with_no_valid_answer_is_incomplete_and_the_others_pass(cli, tmp_path, standard, row, code):
    table = write_rows(tmp_path / "a.csv", TEE | {"id": "sound"}, row | {"id": "doubtful"})
    outcome = cli("panel-check", table, "--standard", standard, "--json")
    document = outcome.json
    assert (outcome.status, document["verdict"], document["passes"]) == (1, "incomplete", False)
    assert [(own["verdict"], own["passes"]) for own in document["rows"]] == [
        ("pass", True),
        ("incomplete", False),
    ]
    first = document["findings"][0]
    assert (first["code"], first["severity"], first["members"]) == (code, "blocking", ["doubtful"])


def test_a_failure_stays_a_failure_beside_an_incomplete_or_unreadable_row():
    rows = TEE | {"span_mm": [600, 3000, -1], "sigma_x1_MPa": [40, 300, 40]}
    result = hs.check_panels(rows)
    assert (result.verdict, result.fails.tolist()) == ("fail", [False, True, False])
    unread = hs.check_panels(TEE | {"span_mm": [3000, -1]})
    assert (unread.verdict, coded(unread)) == ("incomplete", [("row-unreadable", "blocking")])


def test_strict_fails_on_what_was_not_checked(cli, tmp_path):
    zeros = {"sigma_y1_MPa": 0, "tau_MPa": 0, "pressure_kPa": 0}
    some, every = write_rows(tmp_path / "a.csv", TEE), write_rows(tmp_path / "b.csv", GIRDER | zeros)
    outcome = cli("panel-check", some)
    assert (outcome.status, "Not checked: 3 items" in outcome.out.splitlines()[0]) == (0, True)
    assert [cli("panel-check", table, "--strict").status for table in (some, every)] == [1, 0]
    assert cli("panel-check", every, "--strict", "--standard", "ur-s35").status == 1
    cases = [{"name": "a", "hogging_kNm": 100}, FULL_CASE]
    files = [write_yaml(tmp_path / f"{n}.yaml", box(load_cases=[case])) for n, case in enumerate(cases)]
    assert [cli("check", file, *flag).status for flag in ([], ["--strict"]) for file in files] == [0, 0, 1, 0]


def test_a_table_of_nothing_but_tension_must_state_its_convention(cli):
    table = Path(__file__).parents[1] / "cases/tables/compression-negative.xlsx"
    flags = ([], ["--compression-negative"], ["--compression-positive"])
    outcomes = [cli("panel-check", table, "--json", *flag) for flag in flags]
    assert [(own.status, own.json["verdict"]) for own in outcomes] == [
        (1, "incomplete"),
        (1, "fail"),
        (0, "pass"),
    ]
    usage = [own.json["rows"][0]["governing_utilisation"] for own in outcomes]
    assert usage == pytest.approx([0.911, 1.506, 0.911], abs=5e-4)
    assert "INCOMPLETE" in cli("panel-check", table).out.splitlines()[0]


def test_the_convention_turns_every_normal_stress_and_nothing_else():
    stresses = {"sigma_x1_MPa": 90, "sigma_x2_MPa": -20, "sigma_y1_MPa": 25, "sigma_y2_MPa": 5}
    row = TEE | {"pressure_kPa": 80, "tau_MPa": 10}
    turned = hs.check_panels(row | {name: -own for name, own in stresses.items()}, compression_negative=True)
    assert turned.utilisation == hs.check_panels(row | stresses).utilisation
    sheared = hs.check_panels(TEE | {"sigma_x1_MPa": 0, "tau_MPa": 20})
    assert (sheared.verdict, coded(sheared)) == ("pass", [("compression-absent", "warning")])


def test_the_strength_in_shells_doubts_a_table_of_transverse_tension(tmp_path):
    table = write_rows(tmp_path / "a.csv", TEE | {"sigma_y1_MPa": -30})
    assert [own.code for own in read_panels(table, for_shells=True)[1]] == ["compression-sign"]


@pytest.mark.parametrize(("standard", "ratio"), [("dnv-c201", 60 / 42), ("ur-s35", 60 / 22)])
def test_a_section_with_slender_stiffeners_fails_under_any_load(cli, tmp_path, standard, ratio):
    data = box(load_cases=[FULL_CASE])
    data["panels"][2]["stiffeners"] = bars([400, 800, 1200, 1600, 2000], profile="FB 120x2")
    file = write_yaml(tmp_path / "a.yaml", data)
    outcome = cli("check", file, "--standard", standard, "--json")
    failed = [row for row in outcome.json["rows"] if not row["passes"]]
    assert (outcome.status, outcome.json["verdict"], failed) == (1, "fail", outcome.json["rows"][:5])
    assert {row["panel"] for row in failed} == {"deck"}
    assert failed[0]["proportions"]["stiffener_web"] == pytest.approx(ratio * math.sqrt(315 / 235))
    assert failed[0]["governing_utilisation"] < 1 < failed[0]["load_factor"]
    shown = cli("check", file, "--standard", standard).out
    assert "Proportions are not met in 5 elements of 'deck'" in shown
    assert max(map(len, shown.splitlines())) <= 100


def test_a_load_on_a_panel_that_is_not_checked_blocks_but_hides_no_failure(cli, tmp_path):
    data = box()
    data["panels"].append(panel("platform", [[0, 700], [2400, 700]], effective=False))

    def checked(moment, pressure):
        case = {"name": "a", "hogging_kNm": moment, "panels": {"platform": {"pressure_kPa": pressure}}}
        data["load_cases"] = [case]
        return hs.check_section(hs.Section(**data))

    assert [checked(100, 0).verdict, checked(1e5, 50).verdict] == ["pass", "fail"]
    result = checked(100, 50)
    assert (result.verdict, result.passes, result.cases[0].passes.any()) == ("incomplete", False, False)
    assert said(result, "load-dropped").members == ("platform",)
    outcome = cli("check", write_yaml(tmp_path / "a.yaml", data))
    assert (outcome.status, "INCOMPLETE" in outcome.out.splitlines()[0]) == (1, True)


def test_a_load_on_a_panel_that_the_damage_removed_is_a_note():
    data = box(load_cases=[FULL_CASE | {"panels": {"coaming": {"pressure_kPa": 5}}}])
    data["panels"].append(panel("coaming", [[1000, 1600], [1000, 1700]]))
    hole = "POLYGON((990 1590, 1010 1590, 1010 1800, 990 1800, 990 1590))"
    assert ("load-on-lost-panel", "note") in coded(hs.check_section(hs.Section(**data), damage=hole))


def test_gaugings_that_are_dropped_or_do_not_reach_the_hold_block(tmp_path):
    data = tanker(load_cases=[FULL_CASE])
    section = gauged(tmp_path, "panel,thickness_mm\ndeck,19\n", data)
    hold = hs.load_hold(shipped("sections/holds/double-bottom.yaml"))
    assert hs.check_section(section).passes
    assert ("hold-not-gauged", "blocking") in coded(hs.check_section(section, hold=hold))
    unmatched = gauged(tmp_path, "panel,thickness_mm\ndeck,19\nplatform 7,9\n", data)
    assert hs.check_section(unmatched).verdict == "incomplete"


def failing_row(rng, standard):
    """It fails by 5 % under its stress along the span, and passes without that."""
    row = TEE | {
        "id": "deck",
        "span_mm": rng.randrange(2400, 4200, 100),
        "plate_thickness_mm": rng.randrange(10, 18),
        "yield_MPa": rng.choice([235, 315, 355]),
        "tau_MPa": rng.randrange(5, 20),
        "pressure_kPa": rng.randrange(10, 40),
        "sigma_x1_MPa": 150,
    }
    factor = 1.05 * hs.check_panels(row, standard=standard).load_factor[0]
    return row | {name: round(factor * row[name], 1) for name in ("sigma_x1_MPa", "tau_MPa", "pressure_kPa")}


def spoiled(row, rng):
    """Each slip that shows in the table. A load that is tiny or left out may be meant, and is judged apart."""
    stress = row["sigma_x1_MPa"]

    def headed(name, heading):
        return {heading if key == name else key: value for key, value in row.items()}

    for heading in ("sigma_xl_MPa", "sigam_x_MPa", "Sx", "stress_MPa", ""):
        yield headed("sigma_x1_MPa", heading)
    for name, heading in (("tau_MPa", "shear_MPa"), ("pressure_kPa", "presure_kPa"), ("profile", "proflie")):
        yield headed(name, heading)
    yield row | {"sigma_x1_MPa": -stress}
    for name in ("sigma_x1_MPa", "tau_MPa", "pressure_kPa", "span_mm", "plate_thickness_mm"):
        digits = list(str(row[name]))
        digits[rng.randrange(2)] = rng.choice("OlS")
        yield row | {name: "".join(digits)}
    for name, factor in (
        ("span_mm", 1e-3), ("spacing_mm", 1e-3), ("plate_thickness_mm", 1e-3), ("plate_thickness_mm", 1 / 25.4),
        ("yield_MPa", 1e6), ("yield_MPa", 10), ("sigma_x1_MPa", 1e6), ("sigma_x1_MPa", 10), ("pressure_kPa", 1e3),
        ("span_mm", 0.1),
    ):  # fmt: skip
        yield row | {name: round(factor * row[name], 6)}


def verdict_of_file(path, standard):
    try:
        result = check_rows(read_panel_table(path)[1], choose_standard(standard))
    except hs.InputError:
        return "refused"
    assert result.passes.all() == (result.verdict == "pass")
    return result.verdict


@pytest.mark.parametrize("seed", range(6))
def test_no_slip_that_can_be_seen_makes_a_failing_row_pass(tmp_path, seed):
    rng, standard = random.Random(seed), STANDARDS[seed % 3]
    row, file = failing_row(rng, standard), tmp_path / "a.csv"
    assert verdict_of_file(write_rows(file, row), standard) == "fail"
    assert [
        own for own in spoiled(row, rng) if verdict_of_file(write_rows(file, own), standard) == "pass"
    ] == []

    book = openpyxl.Workbook()
    for sheet, own in ((book.active, row | {"sigma_x1_MPa": 10}), (book.create_sheet("more"), row)):
        sheet.append(list(own))
        sheet.append(list(own.values()))
    book.save(tmp_path / "a.xlsx")
    assert verdict_of_file(tmp_path / "a.xlsx", standard) != "pass"

    for name in ("sigma_x1_MPa", "tau_MPa", "pressure_kPa"):
        tiny = hs.check_panels(row | {name: row[name] / 1000}, standard=standard)
        assert name in said(tiny, "load-unit").text
    without = hs.check_panels({key: row[key] for key in row if key != "sigma_x1_MPa"}, standard=standard)
    assert ("compression-absent", "warning") in coded(without)
    assert any("sigma_x1_MPa" in text for text in without.not_checked)


@pytest.mark.parametrize("heading", ["S12", "S22", "S12 [MPa]", "SZZ", "corrosion_mm", "tc", "allowable"])
def test_a_strange_column_that_could_change_the_answer_blocks(cli, tmp_path, heading):
    row = TEE | {heading: 3}
    (tmp_path / "a.csv").write_text(f"{','.join(row)}\n{','.join(map(str, row.values()))}\n")
    found = cli("panel-check", tmp_path / "a.csv", "--json").json
    assert (found["verdict"], found["findings"][0]["code"]) == ("incomplete", "column-misnamed")


@pytest.mark.parametrize(
    ("stresses", "severities"),
    [([-230, -215, 60], ["blocking"]), ([-230, 100], ["warning"]), ([-60, 100], [])],
)
def test_a_table_of_both_signs_is_doubted_where_tension_prevails(stresses, severities):
    result = check_panels(TEE | {"sigma_x1_MPa": stresses})
    assert [f.severity for f in result.findings if f.code == "compression-sign"] == severities
