"""`rule-check` on several sections."""

import csv

import pytest
from rule_hulls import CONTAINERS, C, stiffened_box
from shapes import box, write_yaml

from hullstrength import Section, analyse
from hullstrength.report.verdict.along_ship import stations_of
from hullstrength.report.verdict.along_ship_plots import plot_capacity_along_ship


def stations(folder, *places, **ship):
    return [write_yaml(folder / f"{x}.yaml", stiffened_box(30, 700, **ship) | {"x_m": x}) for x in places]


def test_each_section_takes_the_waves_of_its_place(cli, tmp_path):
    files = stations(tmp_path, 75, 45, 105)
    outcome = cli("rule-check", *files, "--json", "--out", tmp_path / "out")
    assert (outcome.status, outcome.json["verdict"]) == (0, "pass")
    peak = 0.19 * C * 150**2 * 20 * 0.8
    sections = outcome.json["sections"]
    assert [row["wave_kNm"]["hogging"] for row in sections] == pytest.approx(
        [peak, 0.75 * peak, peak * 6 / 7]
    )
    assert sections[1] == {"file": str(files[1]), "x_m": 45, **cli("rule-check", files[1], "--json").json}
    table = list(csv.DictReader((tmp_path / "out/along-ship.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["x_m"]) for row in table] == [45, 75, 105]
    assert (tmp_path / "out/along-ship.png").read_bytes().startswith(b"\x89PNG")


def test_one_section_out_of_scope_keeps_the_ship_from_passing(cli, tmp_path):
    outcome = cli("rule-check", *stations(tmp_path, 75, 20, **CONTAINERS))
    assert outcome.status == 1
    assert "Verdict on 2 sections: out of scope" in outcome.out


def test_a_bad_file_is_named_and_the_others_are_checked(cli, tmp_path):
    no_ship = write_yaml(tmp_path / "bare.yaml", box())
    outcome = cli("rule-check", *stations(tmp_path, 75), no_ship, tmp_path / "none.yaml", "--json")
    assert (outcome.status, outcome.json["passes"], len(outcome.json["sections"])) == (2, False, 1)
    assert [row["file"] for row in outcome.json["refused"]] == [str(no_ship), str(tmp_path / "none.yaml")]
    assert "bare.yaml: a rule check needs the `ship`" in outcome.err


@pytest.mark.parametrize(
    ("data", "places"),
    [
        ([stiffened_box() | {"x_m": 50}, stiffened_box(position=0.6), stiffened_box()], (50, 90, 75)),
        ([stiffened_box(position=0.6, length_m=None), stiffened_box()], (0.6, 0.5)),
        ([box(), box() | {"x_m": 3}], (1, 2)),
    ],
)
def test_where_sections_lie(data, places):
    assert stations_of([Section(**item) for item in data]).places == places


def test_the_plot_of_capacity_and_demand():
    sections = [Section(**stiffened_box() | {"x_m": x}) for x in (75, 30)]
    results = [[analyse(section, "iacs")] for section in sections]
    hogging, sagging, demand, *_ = plot_capacity_along_ship(sections, results).axes[0].lines
    assert hogging.get_xdata().tolist() == [30, 75]
    assert sagging.get_ydata()[0] == -results[1][0].sagging.ultimate_moment_kNm
    peak = 0.19 * C * 150**2 * 20 * 0.8
    assert demand.get_ydata() == pytest.approx([4e5 + peak / 2, 4e5 + peak])
