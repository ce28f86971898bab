"""No study shows a pass for a section whose input was partly dropped."""

import csv
import json

import pytest
from gauged_ships import SHIP, gauged, tanker
from shapes import coded, write_yaml

import hullstrength as hs

# Under UR S11 nothing is bent to collapse, so these are quick.
MOMENTS = {"at_sea": {"hogging": 900_000, "sagging": 800_000}}
DATA = tanker(ship=SHIP | {"type": "general-cargo", "length_m": 175, "still_water_kNm": MOMENTS})
SOUND = "panel,thickness_mm\nside,17.8\n"
UNMATCHED = SOUND + "platform 7,9\n"


@pytest.fixture
def run(cli, tmp_path):
    def with_gaugings(command, text, *options):
        (tmp_path / "g.csv").write_text(text)
        return cli(command, write_yaml(tmp_path / "a.yaml", DATA), "--gaugings", tmp_path / "g.csv", *options)

    return with_gaugings


@pytest.mark.parametrize("vary", ["deck.thickness=10,30", "still_water.sagging=9e6,1e5"])
def test_a_sweep_carries_a_blocking_finding_to_every_design(run, vary):
    found = [run("sweep", text, "--vary", vary, "--verdict", "--json") for text in (SOUND, UNMATCHED)]
    verdicts = [(own.status, [row["verdict"] for row in own.json["rows"]]) for own in found]
    assert verdicts == [(0, ["fail", "pass"]), (1, ["fail", "incomplete"])]
    blocking = [own["code"] for own in found[1].json["findings"] if own["severity"] == "blocking"]
    assert blocking == ["gauging-unmatched"]


def test_a_failure_by_diminution_does_not_vanish_from_a_changed_design(tmp_path):
    section = gauged(tmp_path, "panel,thickness_mm,allowed_loss_mm\nside,17.5,0.2\n", DATA)
    result = hs.sweep(section, {"deck.thickness": [30]}, verdict=True)
    assert (result.base.verdict, result.points[0].verdict) == ("fail", "incomplete")
    assert ("diminution-left-out", "blocking") in coded(result)


def test_no_limit_is_given_beside_a_blocking_finding(run, tmp_path):
    vary = ("--vary", "deck.thickness=10:30")
    assert 10 < run("limit", SOUND, *vary, "--json").json["value"] < 30
    outcome = run("limit", UNMATCHED, *vary, "--out", tmp_path / "out")
    assert (outcome.status, outcome.out.startswith("INCOMPLETE")) == (1, True)
    assert not (tmp_path / "out/section-at-limit.json").exists()
    rows = csv.DictReader((tmp_path / "out/limit.csv").read_text("utf-8-sig").splitlines())
    assert {row["verdict"] for row in rows} == {"fail", "incomplete"}
    document = json.loads((tmp_path / "out/limit.json").read_text())
    assert (document["outcome"], document["value"], document["turns"]) == ("incomplete", None, [])


def test_studies_without_a_verdict_show_the_finding(run):
    for command, *options in (("reliability", "--samples", "8"), ("envelope", "--angle-step", "90")):
        outcome = run(command, UNMATCHED, *options)
        assert outcome.err.count("Blocking:") == 1
        assert "IN DOUBT" in outcome.out.splitlines()[0]
