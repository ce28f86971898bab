"""What every command's output has in common."""

import sys
from dataclasses import replace
from pathlib import Path

import pytest
from interface import HOLD, SECTION, STORED
from shapes import box, write_yaml

import hullstrength as hs
from hullstrength.analysis import analyse
from hullstrength.cli.output import Output, deliver, forewarn
from hullstrength.findings import blocking, note, warning
from hullstrength.report.presenter import Receipt
from hullstrength.resources import shipped
from hullstrength.validation import box_girders, suite

FOUND = (note("n", "An assumption."), warning("w", "A doubt."), blocking("b", "A <lost> reading."))
MARKUP = "[bold]<b>$x$\x1b[2J"
NAME = MARKUP + " of a ship with a very long name" * 5
PANEL = "=1+1 " + "deck-" * 25
EXAMPLES = shipped("sections")
TANKER = (EXAMPLES / "double-hull-tanker.yaml", "--gaugings", EXAMPLES / "gaugings/double-hull-tanker.csv")
RORO = shipped("sections/roro.yaml")
COMMANDS = [
    ("run", "long.yaml", "--method", "all", "--heel", 10),
    ("run", "long.yaml", SECTION),
    ("show", "long.yaml"),
    ("show", *TANKER),
    ("envelope", "long.yaml", "--angle-step", 90),
    ("reliability", "long.yaml", "--samples", 30, "--workers", 1),
    ("shell", "long.yaml", "--mesh", 2, "--direction", "sagging"),
    ("rule-check", RORO),
    ("rule-check", RORO, RORO, "--heel", 1),
    ("check", RORO),
    ("panel-check", shipped("sections/tables/panel-checks.csv")),
    ("sweep", "long.yaml", "--vary", "thickness=12,14"),
    ("limit", RORO, "--vary", "still_water.hogging"),
    ("report", "long.yaml"),
    ("bottom", HOLD),
    ("panel-strength", "long.csv"),
    ("panel-strength", "long.csv", "--method", "all"),
    (
        "import",
        STORED / "barge-plates.csv",
        STORED / "barge-stiffeners.csv",
        "--out",
        "barge.yaml",
        "--force",
    ),
    ("export", "long.yaml", "--out", "tables.csv", "--force"),
    ("examples", "examples"),
    ("validate",),
]


@pytest.fixture
def long_names(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(suite, "_MODULES", (box_girders,))
    data = box(1200, 800, 8, 400, "FB 80x10", frame_spacing=800, name=NAME)
    data["panels"][2] |= {"name": PANEL, "thickness": 6}
    write_yaml(Path("long.yaml"), data)
    Path("long.csv").write_text(
        f"id,span_mm,spacing_mm,plate_thickness_mm,yield_MPa,profile\n{NAME},1200,400,8,235,FB 80x8\n"
    )


@pytest.mark.parametrize("words", COMMANDS, ids=lambda words: words[0])
def test_the_terminal_keeps_to_100_columns_and_the_json_has_findings(cli, long_names, words):
    shown = cli(*words, "--verbose")
    assert shown.status == 0, shown.err
    assert [line for line in shown.out.splitlines() if len(line) > 100] == []
    assert "\x1b" not in shown.out + shown.err
    document = cli(*words, "--json").json
    assert document["warnings"] == [f["text"] for f in document["findings"] if f["severity"] != "note"]


def test_users_text_stays_text(cli, long_names):
    assert cli("run", "long.yaml").out.startswith(r"[bold]<b>$x$\x1b[2J of a ship")
    assert cli("run", "long.yaml", "--json").json["name"] == NAME


@pytest.mark.parametrize(
    ("verbose", "last"),
    [(False, "1 note on assumptions and lesser doubts: see --verbose."), (True, "Note: An assumption.")],
)
def test_what_blocks_comes_first_and_notes_last(capsys, monkeypatch, verbose, last):
    monkeypatch.setattr(sys, "stderr", sys.stdout)
    deliver(Receipt({}, FOUND, ["The answer."]), Output(as_json=False, verbose=verbose))
    lines = capsys.readouterr().out.splitlines()
    assert lines == ["Blocking: A <lost> reading.", "The answer.", "Warning: A doubt.", last]


def test_what_is_said_before_a_long_run_is_not_said_again(capsys):
    forewarn(FOUND)
    deliver(Receipt({}, (*FOUND, warning("late", "Later."))), Output(as_json=False, verbose=True), said=FOUND)
    assert [line.partition(": ")[2] for line in capsys.readouterr().err.splitlines()] == [
        "A <lost> reading.", "A doubt.", "Later.", "An assumption.",
    ]  # fmt: skip


def test_a_blocking_finding_puts_the_figures_in_doubt_but_leaves_the_status(cli, monkeypatch):
    assert "IN DOUBT" not in cli("run", SECTION).out
    collapse = analyse.collapse
    monkeypatch.setattr(analyse, "collapse", lambda *given: replace(collapse(*given), findings=FOUND))
    for files in ([SECTION], [SECTION, EXAMPLES / "box-girder-m3-200.yaml"]):
        outcome = cli("run", *files)
        assert outcome.status == 0
        assert "IN DOUBT" in outcome.out.splitlines()[0]
        assert outcome.err.startswith("Blocking: A <lost> reading.\nWarning: A doubt.\n1 note")


def test_a_notebook_shows_what_blocks_first():
    html = replace(hs.analyse(hs.Section(**box())), findings=FOUND)._repr_html_()
    order = [html.index(text) for text in ("A &lt;lost&gt;", "IN DOUBT", "<table", "A doubt.", "doubts: 1<")]
    assert order == sorted(order)


@pytest.mark.parametrize(("unit", "scale", "deck"), [("mm", 1, "z = 1600 mm"), ("m", 1000, "z = 1.6 m")])
def test_run_answers_first_with_positions_in_the_files_unit(cli, tmp_path, unit, scale, deck):
    corners = [[-1200, 0], [1200, 0], [1200, 1600], [-1200, 1600], [-1200, 0]]
    panels = [
        {
            "name": name,
            "line": [[v / scale for v in p] for p in corners[n : n + 2]],
            "thickness": t,
            "material": "A",
        }
        for n, (name, t) in enumerate([("bottom", 90), ("port", 90), ("deck", 20), ("starboard", 90)])
    ]
    data = {"format": 1, "length_unit": unit, "frame_spacing": 2400 / scale, "panels": panels}
    file = write_yaml(tmp_path / "box.yaml", data)
    document, lines = cli("run", file, "--json").json, cli("run", file).out.replace("\n  ", " ").splitlines()
    for name in ("sagging", "hogging"):
        assert f"{document[name]['ultimate_moment_kNm']:,.0f} kNm in {name}" in lines[0]
    assert "sagging" in lines[1] and "(deck, y = " in lines[1] and deck in lines[1]


def test_a_damaged_result_gives_the_share_of_steel_removed(cli, tmp_path):
    file = write_yaml(tmp_path / "box.yaml", box(1200, 800, 8, 400, "FB 80x10", frame_spacing=800))
    intact = cli("show", file, "--json").json["properties"]["area_m2"]
    expected = 100 * (100 * 8 / 1e6) / intact  # 100 mm of the deck, between two stiffeners
    damage = ("--damage", "POLYGON ((550 790, 650 790, 650 900, 550 900, 550 790))")
    assert cli("run", file, *damage, "--json").json["hogging"]["removed_area_pct"] == pytest.approx(
        expected, rel=1e-3
    )
    assert cli("show", file, *damage, "--json").json["removed_area_pct"] == pytest.approx(expected, rel=1e-3)
    for words in (["run"], ["show"], ["shell", "--mesh", 2, "--direction", "hogging"]):
        assert f"removes {expected:.3g} % of the steel" in cli(*words, file, *damage).out
    assert "removes" not in cli("run", file).out
