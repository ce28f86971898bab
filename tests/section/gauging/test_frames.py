"""Each frame of a survey is judged by itself, and named."""

import pytest
from gauged_ships import CASES, codes, surveyed, table

import hullstrength as hs
from hullstrength.section.gauging.frames import for_each_frame

BOX = CASES / "box-20.yaml"
TWO_FRAMES = (
    "frame,member,t\n60,deck,17.5\n60,bottom,19.9\n60,side,15\n80,deck,19.9\n80,bottom,16.4\n80,side,15"
)


def test_the_verdict_has_the_worst_of_each_criterion_and_its_frame(tmp_path):
    section, path = hs.load_section(BOX), table(tmp_path, TWO_FRAMES)
    result = hs.rule_check(hs.apply_gaugings(section, path))
    alone = {
        frame: hs.rule_check(hs.apply_gaugings(section, path, frame=int(frame))) for frame in ("60", "80")
    }
    assert {frame: own.verdict for frame, own in result.frames.items()} == {"60": "pass", "80": "fail"}
    assert (result.verdict, result.utilisation) == ("fail", pytest.approx(3.6 / 3))
    assert result.worst.label.endswith("at frame 80")
    for criterion, *each in zip(
        result.all_criteria, *(own.all_criteria for own in alone.values()), strict=True
    ):
        assert criterion.utilisation == max(own.utilisation for own in each)
    assert {c.frame for c in result.all_criteria if c.check == "buckling"} == {"60", "80"}
    for load, *each in zip(result.permissible, *(own.permissible for own in alone.values()), strict=True):
        assert load.value == min(own.value for own in each)
    assert result.ultimate_kNm == {
        way: min(own.ultimate_kNm[way] for own in alone.values()) for way in result.ultimate_kNm
    }
    assert {(row.panel, row.frame) for row in result.diminution.to_renew} == {("bottom", "80")}


def test_other_analyses_take_each_member_at_its_thinnest_and_say_so(tmp_path):
    section = hs.apply_gaugings(hs.load_section(BOX), table(tmp_path, TWO_FRAMES))
    assert [panel.plating[0].loss for panel in section.panels] == pytest.approx([3.6, 1, 2.5])
    assert "gauging-several-frames" in codes(section.source)
    assert "gauging-several-frames" not in codes(hs.diminution(section))


def test_a_member_that_a_frame_lacks_takes_its_thinnest_elsewhere(tmp_path):
    result = surveyed("box-20.yaml", table(tmp_path, "frame,member,t\n60,deck,18\n61,bottom,18"))
    flanges = {(row.frame, row.place): row.loss_pct for row in result.girder if row.quantity == "area"}
    assert list(flanges.values()) == pytest.approx([100 * 7000 * 2 / (7000 * 20 + 10 * 3900)] * 4)
    assert "gauging-frame-incomplete" in codes(result)
    assert {(row.panel, row.frame) for row in result.members} == {("deck", "60"), ("bottom", "61")}


@pytest.mark.parametrize(
    "text",
    [
        "frame,member,strake,t\n60,deck,1,19.5\n80,deck,,16.5",
        "frame,member,y_mm,t\n60,deck,3500,19.5\n80,deck,,16.5",
        "frame,member,port_mm,starboard_mm\n60,deck,19.5,19.5\n80,deck,16.5,",
    ],
)
def test_a_closer_reading_at_another_frame_hides_nothing(tmp_path, text):
    section = hs.apply_gaugings(hs.load_section(BOX), table(tmp_path, text))
    assert section.symmetric and {strake.loss for strake in section.panels[2].plating} == {3.5}


def test_plates_of_form_tm1_that_are_thinner_than_every_frame_make_a_section_too(tmp_path):
    along = (
        "STRAKE POSITION,Deck\nPlate position,Forward reading P\n2nd forward,19.9\n1st,17.2\nAmidships,19.9"
    )
    result = surveyed("box-20.yaml", table(tmp_path, along, "frame,member,t\n60,deck,19.5"))
    losses = [(row.frame, row.loss_pct) for row in result.girder if row.place == "deck flange"]
    per_mm = 100 * 7000 / (7000 * 20 + 10 * 3900)
    assert losses == [
        ("60, with the plates '1st forward'", pytest.approx(2.8 * per_mm)),
        ("60", pytest.approx(0.5 * per_mm)),
    ]


def deck_flange_losses(result):
    """As a thickness of the deck's plating, in mm."""
    return {
        row.frame: row.loss_pct / 100 * (20 + 10 * 3900 / 7000)
        for row in result.girder
        if row.place == "deck flange"
    }


@pytest.mark.parametrize(
    "text",
    [
        "frame,member,y_mm,t\n60,deck,6000,17\n80,deck,1000,19\n80,deck,3500,19\n80,deck,6500,19",
        "frame,member,Forward,Aft\n60,deck,17,17\n80,deck,19,19",
        "member,SECTION AT FRAME 60 (FORWARD),SECTION AT FRAME 80\n,Gauged P,Gauged P\ndeck,17,19",
    ],
)
def test_a_frame_has_its_own_plates_whatever_the_others_have(tmp_path, text):
    section = hs.apply_gaugings(hs.load_section(BOX), table(tmp_path, text))
    result = hs.diminution(section)
    assert deck_flange_losses(result) == pytest.approx({"60": 3, "80": 1})
    assert {strake.loss for strake in section.panels[2].plating} == {3}
    assert sum(row.frame == "60" for row in result.members) == 2


def test_a_flange_that_one_frame_did_not_measure_has_lost_what_its_web_has(tmp_path):
    text = "frame,member,stiffener,part,t\n60,deck,all,web,7.5\n80,deck,all,web,10\n80,deck,all,flange,14"
    section = hs.apply_gaugings(hs.load_section(BOX), table(tmp_path, text))
    assert {row.loss for row in section.panels[2].stiffeners} == {2.5}


@pytest.mark.parametrize("frame", [None, 60])
def test_readings_with_no_frame_count_at_every_frame(tmp_path, frame):
    path = table(tmp_path, "frame,member,t\n60,deck,19.5\n80,deck,19.5", "member,t\ndeck,18")
    losses = deck_flange_losses(surveyed("box-20.yaml", path, frame=frame))
    assert losses == pytest.approx({"60": 2} | ({} if frame else {"80": 2}))


def test_a_frame_that_is_left_out_is_named(tmp_path):
    path = table(tmp_path, "frame,member,renewal_mm,t\nFr. 60,deck,17,19\n80,deck,17,16")
    result = surveyed("box-20.yaml", path, frame="60")
    assert result.passes and any(
        "frame 80 is left out" in text and "line 3" in text for text in result.warnings
    )
    with pytest.raises(hs.InputError, match="It has frames 60, 80"):
        surveyed("box-20.yaml", path, frame=70)


@pytest.mark.parametrize(("deck", "passes"), [(19.9, True), (16.9, False)])
def test_very_many_frames_give_the_verdict_of_the_worst(tmp_path, deck, passes):
    rows = [f"{n},deck,{deck if n == 7 else 19.9}\n{n},bottom,{19.9 if n == 7 else 17.1}" for n in range(10)]
    result = surveyed("box-20.yaml", table(tmp_path, "\n".join(["frame,member,t", *rows])))
    assert (result.passes, {row.frame for row in result.to_renew}) == (passes, set() if passes else {"7"})
    assert len({row.frame for row in result.girder}) == 4


def test_frames_that_fail_only_together_are_judged_one_by_one(tmp_path):
    rows = [f"{n},deck,{19 + n % 2}\n{n},bottom,{20 - n % 2}" for n in range(10)]
    section = hs.apply_gaugings(hs.load_section(BOX), table(tmp_path, "\n".join(["frame,member,t", *rows])))
    losses = for_each_frame(
        section, lambda own: sum(p.plating[0].loss or 0 for p in own.panels), lambda loss: loss > 1
    )
    assert losses == {str(n): 1 for n in range(10)}


def test_a_changed_copy_is_judged_as_it_stands(tmp_path):
    section = hs.apply_gaugings(hs.load_section(BOX), table(tmp_path, TWO_FRAMES))
    result = hs.rule_check(
        section.model_copy(update={"ship": section.ship.model_copy(update={"position": 0.35})})
    )
    assert (result.position, result.frames) == (0.35, {})


@pytest.mark.parametrize(
    ("frames", "verdicts", "code"),
    [
        (["--frame", "60", "--frame", "80"], ["pass", "fail"], None),
        (["--frame", "60", "--frame", "60"], ["pass", "pass"], "gauging-frames-unjudged"),
        ([], ["fail", "fail"], "gauging-every-frame"),
    ],
)
def test_several_sections_share_one_survey(cli, tmp_path, frames, verdicts, code):
    done = cli("rule-check", BOX, BOX, "--gaugings", table(tmp_path, TWO_FRAMES), *frames, "--json")
    assert ([section["verdict"] for section in done.json["sections"]], done.status) == (verdicts, 1)
    assert done.json["passes"] is False
    shared = {"gauging-frames-unjudged", "gauging-every-frame"} & {f["code"] for f in done.json["findings"]}
    assert shared == ({code} if code else set())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([BOX, "--frame", "60"], "go with --gaugings"),
        ([BOX, "--gaugings", "a.csv", "--gaugings", "b.csv"], "takes one file"),
        ([BOX, BOX, "--gaugings", "a.csv", "--frame", "60"], "once for each"),
    ],
)
def test_options_that_do_not_fit_are_refused(cli, arguments, message):
    done = cli("rule-check", *arguments)
    assert (done.status, message in done.err) == (2, True)
