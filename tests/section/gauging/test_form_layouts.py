"""Known readings, written in any layout of the IACS forms, reach their own members and give one verdict."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from survey_forms import SIDES, Style, forms, gauge, hull, save, tm1

import hullstrength as hs

CASES = max(settings().max_examples // 4, 8)


def known(pieces, frames):
    return {
        (frame, part, side, round(piece.y), round(piece.z)): thickness
        for piece in pieces
        for (frame, part, side), thickness in piece.readings.items()
        if frame in frames
    }


def found(result, frame=""):
    rows = {
        (r.frame or frame, r.part, r.side, round(1000 * abs(r.y_m)), round(1000 * r.z_m)): r.gauged_mm
        for r in result.members
    }
    assert len(rows) == len(result.members)
    return rows


def own_table(path, pieces, frames):
    rows = [
        [
            frame,
            piece.panel,
            part,
            piece.y,
            piece.z,
            built / 5,
            *(piece.readings[frame, part, side] for side in SIDES),
        ]
        for frame in frames
        for piece in pieces
        for part, built in piece.built.items()
    ]
    header = ["frame", "member", "part", "y_mm", "z_mm", "allowed_loss_mm", "port_mm", "starboard_mm"]
    return save(path, {"": [header, *rows]}, "csv")


def check_layout(folder, seed):
    rng = random.Random(seed)
    (data, pieces), style = hull(rng), Style.any(rng)
    frames = ["55", "62", "69"][: rng.randint(1, 3)]
    gauge(rng, pieces, frames)
    if style.frames == "sheets":
        style.file = rng.choice(["merged", "unmerged"])
    sheets = forms(style, pieces, frames)
    if is_tm1 := len(frames) == 1 and rng.random() < 0.5:
        sheets = {"TM1": tm1(style, pieces, frames[0])} | {k: v for k, v in sheets.items() if "TM2" not in k}
    section = hs.Section(**data)
    result = hs.diminution(hs.apply_gaugings(section, save(folder / "forms", sheets, style.file)))
    assert [f.text for f in result.findings if f.severity == "blocking"] == [], style
    assert found(result, frames[0] if is_tm1 else "") == pytest.approx(known(pieces, frames)), style
    past = [t for p in pieces for (_, part, _), t in p.readings.items() if t < 0.8 * p.built[part]]
    assert [row.gauged_mm for row in result.to_renew] == pytest.approx(past)
    return section, pieces, frames, result


@settings(max_examples=CASES)
@given(st.integers(0, 10**9))
def test_every_layout_gives_the_known_readings(tmp_path_factory, seed):
    check_layout(tmp_path_factory.mktemp("survey"), seed)


@settings(max_examples=CASES // 4)
@given(st.integers(0, 10**9))
def test_the_forms_give_the_verdict_of_a_table_of_positions(tmp_path_factory, seed):
    check_verdict(tmp_path_factory.mktemp("survey"), seed)


def check_verdict(folder, seed):
    section, pieces, frames, _ = check_layout(folder, seed)
    tables = next(folder.glob("forms.*")), own_table(folder / "own", pieces, frames)
    from_forms, expected = (hs.rule_check(hs.apply_gaugings(section, table)) for table in tables)
    assert from_forms.verdict == expected.verdict
    utilisations = [[c.utilisation for c in result.all_criteria] for result in (from_forms, expected)]
    assert utilisations[0] == pytest.approx(utilisations[1], rel=1e-6)
