"""Drawings at a sheet scale, away from the origin, or among other views."""

import re
from pathlib import Path

import draughting as dr
import drawn_sheets as sheets
import pytest
from exchange_checks import TEMPLATES, fates

from hullstrength.cli.sheet_options import coordinates, scale_ratio
from hullstrength.errors import InputError
from hullstrength.io.exchange.dxf.reader import read_dxf
from hullstrength.io.exchange.dxf.sheet import Sheet
from hullstrength.io.exchange.formats import import_section, import_stations

CASES = Path(__file__).parents[2] / "cases" / "drawings"
PLATE, BAR = "PL12 AH32 hull", "FB200x12 AH32"
# A box of 4 m by 2 m, with six flat bars on its bottom and six under its deck.
BOX = pytest.approx(
    (12 * 12_000 + 12 * 2400, 1000j, 96_000e6 + 24 * 2000**3 / 12 + 28_800 * (900**2 + 200**2 / 12))
)
CORNERS = [-2000, 2000, 2000 + 2000j, -2000 + 2000j, -2000]


def draw(space, points, layer, ratio=1, at=0j):
    dr.polyline(space, [(p.real, p.imag) for p in (at + point / ratio for point in points)], layer)


def box(space=None, ratio=1, at=0j, web=200, units=4):
    space = dr.new(units=units)[1] if space is None else space
    draw(space, CORNERS, PLATE, ratio, at)
    for y in range(-1500, 1501, 600) if web else ():
        draw(space, [y, y + web * 1j], BAR, ratio, at)
        draw(space, [y + 2000j, y + (2000 - web) * 1j], BAR, ratio, at)
    return space


@pytest.fixture
def saved(tmp_path):
    def saved(space):
        space.doc.saveas(tmp_path / "a.dxf")
        return tmp_path / "a.dxf"

    return saved


def read(file, **options):
    return import_section([file], frame_spacing=2400, **options)


def codes(imported):
    return [(finding.code, finding.severity) for finding in imported.findings]


@pytest.mark.parametrize(
    ("name", "options", "advice"),
    [
        ("control", {}, ""),
        ("half-scale", {}, "--scale 2"),
        ("half-off-origin", {"half": True}, "--origin 53000,21000"),
        ("half-off-origin", {}, "--origin 53000,21000 --half"),
        ("two-views", {}, "--window -2020,-20,2020,2020 --origin 0,0"),
        ("two-views", {}, "--window 4980,-20,9020,2020 --origin 7000,0"),
    ],
)
def test_kept_cases_give_the_control_with_the_options_that_are_advised(name, options, advice):
    file = CASES / f"{name}.dxf"
    assert not advice or advice in " ".join(sheets.attempt(file, **options)[1])
    imported, said = sheets.attempt(file, **options | sheets.pasted(advice))
    assert (sheets.figures(imported), imported.section.symmetric, said) == (BOX, True, ())


def test_the_command_takes_the_options_as_they_are_typed(cli, tmp_path, saved):
    file = saved(box(box(ratio=25, at=-300 - 100j), ratio=10, at=500))
    arguments = "import", file, "--frame-spacing", 2400, "--out", tmp_path / "a.yaml", "--image-format", "svg"
    refused = cli(*arguments)
    assert (refused.status, list(tmp_path.iterdir())) == (2, [file])
    assert "--origin -300,-100 --scale 25\n" in refused.err and "--origin 500,0 --scale 10\n" in refused.err
    outcome = cli(
        *arguments, "--scale", "1:25", "--origin", "-300,-100", "--window", "-200,0,-400,-110", "--json"
    )
    assert (outcome.json["check"]["file"]["area_m2"], outcome.json["warnings"]) == (pytest.approx(0.1728), [])
    assert [entity["reason"] for entity in outcome.json["entities"]].count("it is outside the window") == 13


@pytest.mark.parametrize("seed", [0, 1, 596, 1703, 2181, 3423])
def test_any_sheet_gives_its_section_and_never_a_wrong_one_in_silence(tmp_path, seed):
    sheets.check(seed, tmp_path)


@pytest.mark.parametrize(
    ("units", "ratio", "advice"),
    [
        (4, 10, "--scale 10"), (4, 25, "--scale 25"), (4, 100, "--scale 100"), (4, 7, "--scale 7"),
        (4, 25.4, "--unit in"), (6, 50_000, "--scale 50"), (1, 25.4 * 48, "--scale 48"),
        (1, 50, "--unit mm --scale 50"), (1, 25, "--unit mm --scale 25"), (0, 25, "--unit mm --scale 25"),
    ],
)  # fmt: skip
def test_the_profiles_tell_the_scale_from_the_unit(saved, units, ratio, advice):
    file = saved(box(ratio=ratio, units=units))
    said = " ".join(sheets.attempt(file)[1])
    assert f"give {advice}" in said and ("--unit in" in said) == (ratio == 25.4)
    assert sheets.figures(read(file, **sheets.pasted(advice))) == BOX


@pytest.mark.parametrize("options", [{"scale": 20}, {"scale": 25.4}, {"unit": "in"}])
def test_a_wrong_scale_is_obeyed_and_doubted(saved, options):
    (doubt,) = read(saved(box(ratio=25)), **options).findings
    assert (doubt.code, "--scale 25" in doubt.text) == ("drawing-scale-doubtful", True)


@pytest.mark.parametrize(
    ("units", "ratio", "plate", "options"),
    [
        (4, 1, 12, {}),
        (4, 1, 12, {"unit": "mm"}),
        (4, 1, 50, {}),
        (0, 1000, 12, {}),
        (0, 1000, 12, {"scale": 1}),
    ],
)
def test_symbols_on_a_hull_of_full_size_still_import(saved, units, ratio, plate, options):
    _, space = dr.new(units=units)
    draw(space, CORNERS, f"PL{plate} AH32", ratio)
    for y, height in [(-500, 200), (500, 300)]:
        draw(space, [y, y + 0.5j * height], f"FB{height}x12 AH32", ratio)
    imported, said = sheets.attempt(saved(space), **options)
    assert sheets.figures(imported)[0] == pytest.approx(plate * 12_000 + 12 * 500)
    assert (imported.fault, sheets.first_advice(said[-1:])) == (None, {"scale": 2})


def test_one_profile_that_is_unlike_its_name_is_named(saved):
    space = box()
    draw(space, [0, 200j], "FB400x12 AH32")
    (doubt,) = read(saved(space)).findings
    assert "FB 400x12 measures 200 mm in place of 400" in doubt.text


def test_without_stiffeners_the_faces_or_a_text_give_the_scale(saved):
    _, space = dr.new()
    dr.two_lines(space, PLATE)
    for entity in space:
        entity.scale_uniform(1 / 50)
    with pytest.raises(InputError, match=r"the plates .* drawn in mm at 1:50"):
        read(saved(space))
    space = box(ratio=2, web=0)
    space.add_mtext("MIDSHIP SECTION\\PSCALE 1 : 2")
    assert sheets.first_advice(sheets.attempt(saved(space))[1]) == {"scale": 2}


def test_a_text_does_not_overrule_the_profiles(saved):
    space = box()
    space.add_text("SCALE 1:5")
    imported = read(saved(space))
    assert (sheets.figures(imported), codes(imported)) == (BOX, [("drawing-other-scales", "note")])


def offered(text):
    """Each candidate's source, breadth and depth, and its options."""
    found = re.findall(
        r"According to (.*?), it is drawn .*? is (\S+) m wide and (\S+) m high: give (.*?)\.(?!\d)", text
    )
    return {
        (source, float(wide), float(high)): sheets.pasted(options.partition(" (")[0])
        for source, wide, high, options in found
    }


@pytest.mark.parametrize("other_view", [False, True])
def test_texts_that_disagree_are_all_listed_and_each_is_doubted(saved, other_view):
    space = box(ratio=100, at=300 + 200j, web=0)
    space.add_text("CAMBER 1:50").set_placement((300, 221))
    space.add_text("YARD 7, " * 9 + "SCALE 1:100").set_placement((800, 20))
    if other_view:
        box(space, ratio=10, at=900 + 300j)
    text = sheets.attempt(file := saved(space))[1][0].partition("view 1" if other_view else "read")[2]
    ((title, *size), right), (camber, wrong) = list(offered(text).items())[:2]
    assert (title.endswith("SCALE 1:100'"), size, camber) == (True, [4, 2], ("the text 'CAMBER 1:50'", 2, 1))
    assert sheets.figures(read(file, **right))[:2] == pytest.approx((144_000, 1000j))
    assert "SCALE 1:100" in sheets.attempt(file, **wrong)[1][0]


@pytest.mark.parametrize(
    ("ratio", "web", "wrong"), [(100, 300, {"unit": "in", "scale": 2.5}), (50, 400, {"scale": 25})]
)
def test_symbols_do_not_overrule_the_title_block(saved, ratio, web, wrong):
    space = box(ratio=ratio, web=web)
    space.add_text(f"SCALE 1:{ratio}")
    for given in ({}, wrong):
        candidates = offered(sheets.attempt(file := saved(space), **given)[1][0])
        assert any(source.startswith("the profiles") for source, *_ in candidates)
        assert sheets.figures(read(file, **given | candidates[f"the text 'SCALE 1:{ratio}'", 4, 2])) == BOX


def test_arcs_are_followed_as_closely_at_any_scale_or_in_a_guessed_unit(saved):
    for units, ratio, scale in [(4, 100, 100), (0, 1000, None)]:
        _, space = dr.new(units=units)
        space.add_arc((0, 50_000 / ratio), 50_000 / ratio, 260, 280, dxfattribs={"layer": PLATE})
        chords = read_dxf(saved(space), sheet=Sheet(scale)).segments
        assert max(50_000 - abs((chord.start + chord.end) / 2 - 50_000j) for chord in chords) <= 1.5


def test_widths_and_blocks_follow_the_scale_and_the_origin(saved, tmp_path):
    drawing, space = dr.new()
    corners = [(p.real, p.imag) for p in (300 + 200j + corner / 25 for corner in CORNERS)]
    space.add_lwpolyline(corners, dxfattribs={"layer": "HULL", "const_width": 12 / 25})
    drawing.blocks.new("FB200x12").add_circle((0, 4), 1)  # with no web, it stands at its base point
    space.add_blockref("FB200x12", (320, 200), {"layer": "AH32"})
    (mapping := tmp_path / "map.csv").write_text("layer,use,material\nHULL,plating,AH32\n")
    imported = read(saved(space), mapping=mapping, scale=25, origin=(300, 200))
    assert sheets.figures(imported)[0] == pytest.approx(144_000 + 2400)
    assert imported.layout.stiffeners.toe.tolist() == [500]


@pytest.mark.parametrize(("at", "advice"), [(2000, "2000,0"), (-150j, "0,-150"), (40 + 1000j, "40,1000")])
def test_a_whole_section_near_the_origin_is_doubted(saved, at, advice):
    file = saved(box(at=at))
    (doubt,) = read(file).findings
    assert (doubt.severity, f"--origin {advice}." in doubt.text) == ("warning", True)


def test_a_given_base_line_may_lie_below_the_bottom(saved):
    file = saved(box(at=500j))
    assert codes(read(file, origin=(0, 0))) == [("drawing-off-origin", "note")]
    assert codes(read(file, origin=(300, 500))) == [("drawing-off-origin", "warning")]
    assert codes(read(file, origin=(0, 800))) == [("drawing-off-origin", "warning")]


def test_a_half_may_end_within_its_join_tolerance_of_the_centreline(saved):
    _, space = dr.new()
    draw(space, [20, 2000, 2000 + 2000j, 20 + 2000j], f"{PLATE} join50")
    imported = read(saved(space), half=True)
    assert (sheets.figures(imported)[0], imported.findings) == (pytest.approx(2 * 12 * 5960), ())
    space.add_text("SCALE 1:5")  # a scale that is only suspected must not widen the gap
    assert codes(read(saved(space), half=True)) == [("drawing-scale-doubtful", "warning")]


def test_a_half_is_not_mirrored_about_its_side_in_silence():
    said = sheets.attempt(CASES / "half-off-origin.dxf", half=True, origin=(55_000, 21_000))[1]
    assert sheets.first_advice(said) == {"origin": [53_000, 21_000]}


def test_a_bar_keel_and_a_wing_on_one_side_leave_the_origin_alone(saved):
    space = box()
    draw(space, [0, -300j], PLATE)
    draw(space, [2000 + 2000j, 2900 + 2000j], PLATE)
    assert read(saved(space)).findings == ()


def test_views_are_named_by_their_titles_on_a_sheet_with_a_border(saved):
    space = box(box(ratio=25, at=120 + 200j), ratio=25, at=120 + 80j)
    draw(space, [1000j, 0, 1200], PLATE, 5, 260 + 80j)
    draw(space, [600, 600 + 200j], BAR, 5, 260 + 80j)
    draw(space, [0, 594, 594 + 420j, 420j, 0], "BORDER")
    draw(space, [400, 400 + 40j, 594 + 40j], "TITLE BLOCK")
    for words, point, height in [
        ("FR. 60", (100, 190), 5), ("FR. 90", (100, 70), 5), ("DETAIL A", (340, 68), 5),
        ("MIDSHIP SECTION", (420, 15), 7), ("PL 12", (100, 283), 2), ("4000", (120, 196), 2),
    ]:  # fmt: skip
        space.add_text(words, height=height).set_placement(point)
    lines = sheets.attempt(file := saved(space))[1][0].splitlines()
    named = {line.split("'")[1]: sheets.pasted(line) for line in lines if "--window" in line}
    assert {name: options["scale"] for name, options in named.items()} == {
        "FR. 60": 25,
        "FR. 90": 25,
        "DETAIL A": 5,
    }
    assert named["FR. 90"]["origin"] == [120, 80]
    imported = read(file, **named["FR. 60"])
    assert (sheets.figures(imported), codes(imported)) == (BOX, [("drawing-outside-window", "note")])
    assert fates(imported, "skipped").count(("POLYLINE", "it is outside the window")) == 13 + 4


def test_a_detached_house_is_part_of_its_view(saved):
    space = box()
    draw(space, [-900 + 2500j, -900 + 4000j, 900 + 4000j], "PL6 A house detached")
    draw(space, [900 + 4000j, 900 + 2500j], "PL6 A house")
    file = saved(space)
    assert sheets.figures(read(file))[0] == pytest.approx(172_800 + 6 * 4800)
    (cut, _) = read(file, window=(-3000, -100, 3000, 2200)).findings
    assert (cut.code, cut.members) == ("drawing-window-cuts", ("house",))


@pytest.mark.parametrize("part", ["walls", "mast"])
def test_a_house_may_be_detached_by_any_of_its_plates(saved, part):
    space = box()
    draw(space, [-900 + 3000j, 900 + 3000j], "PL8 A roof")
    draw(space, [3000j, 3200j], f"PL5 A mast {'detached' * (part == 'mast')}".strip())
    for y in (-900, 900):
        draw(space, [y + 2500j, y + 3000j], f"PL6 A walls {'detached' * (part == 'walls')}".strip())
    assert sheets.figures(read(saved(space)))[0] == pytest.approx(172_800 + 8 * 1800 + 6 * 1000 + 5 * 200)


@pytest.mark.parametrize("layer", [PLATE, "PL14 AH32 hull"])
def test_views_with_detached_plating_are_still_two(saved, layer):
    space = box()
    draw(space, CORNERS, layer, at=5000j)
    draw(space, [2000j, 3000j], "PL6 A house detached", at=5000j)
    with pytest.raises(InputError, match="2 views"):
        read(saved(space))


def test_a_loose_part_within_the_hull_may_be_a_detail(saved):
    space = box()
    draw(space, [500j, 1000j, 900 + 1000j], "PL10 A sketch")
    imported = read(saved(space))
    assert codes(imported)[:2] == [("import-unusable", "blocking"), ("drawing-detail", "warning")]
    assert "sketch" in imported.findings[1].text and "AH32" not in imported.findings[1].text


def test_a_window_that_cuts_a_view_says_what_is_lost():
    imported = read(CASES / "two-views.dxf", window=(-3000, -100, 3000, 1500))
    assert sheets.figures(imported)[0] == pytest.approx(12 * 7000 + 6 * 2400)
    for said in ("plating (LWPOLYLINE '#31", "stiffeners (LINE '#33", "--window -2020,-20,2020,2020"):
        assert said in imported.findings[0].text


def test_a_window_may_take_the_half_of_a_view():
    imported, said = sheets.attempt(CASES / "control.dxf", window=(0, -100, 3000, 3000), half=True)
    assert (sheets.figures(imported), said) == (BOX, ())
    imported = read(CASES / "control.dxf", window=(0, -100, 3000, 1500), half=True)
    assert codes(imported)[0] == ("drawing-window-cuts", "warning")


@pytest.mark.parametrize("side", [3000, -3000])
def test_what_stands_on_the_centreline_counts_once_in_a_half(saved, side):
    space = box()
    for face in (1, -1):
        draw(space, [10 * face, 10 * face + 1000j], "PL20 AH32 girder")
        draw(space, [500j, 200 * face + 500j], BAR)
        draw(space, [6 * face + 2000j, 6 * face + 1800j], BAR)
    imported, said = sheets.attempt(saved(space), window=(0, -100, side, 3000), half=True)
    assert (sheets.figures(imported)[0], said) == (pytest.approx(172_800 + 20_000 + 3 * 2400), ())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"window": (0, 5000, 100, 6000)}, "holds no plating.*\n.*--window -2020"),
        ({"window": (-3000, -100, 6000, 3000)}, "the window holds 2 views"),
        ({"window": (0, 0, 0, 9)}, "no area"),
        ({"window": (0, 0, 9)}, "4 of the drawing's coordinates"),
        ({"origin": (0, float("nan"))}, "2 of the drawing's coordinates"),
        ({"scale": 0}, "1:N"),
        ({"unit": "yard"}, "unknown unit"),
    ],
)
def test_options_that_cannot_be_meant(options, cause):
    with pytest.raises(InputError, match=cause):
        read(CASES / "two-views.dxf", **options)


@pytest.mark.parametrize("options", [{"scale": 0}, {"origin": (0, 0)}, {"window": (0, 0, 1, 1)}])
def test_the_options_are_only_for_drawings(options):
    cause = f"--{next(iter(options))} is only for DXF"
    with pytest.raises(InputError, match=cause):
        import_section([TEMPLATES / "barge.xlsx"], **options)
    with pytest.raises(InputError, match=cause):
        next(import_stations([Path("ship.3docx")], [1, 2], **options))


def test_scales_and_coordinates_as_people_type_them():
    assert list(map(scale_ratio, ["25", "1:25", "1 / 25", "1:2,5", "2:1"])) == [25, 25, 25, 2.5, 0.5]
    for typed in ("-1.5,20", "(-1.5, 20)", "-1.5 20", "-1,5; 20", "\u22121.5,20."):
        assert coordinates("--origin", typed) == [-1.5, 20]
    for typed in ("1:", "0:5", "large", "1:1,000"):
        with pytest.raises(InputError, match="--scale"):
            scale_ratio(typed)
    with pytest.raises(InputError, match="--origin 'y=3'"):
        coordinates("--origin", "y=3")
