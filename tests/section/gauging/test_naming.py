"""Which member a form's name is, and the map by which the user corrects that."""

import csv
from pathlib import Path

import pytest
from gauged_ships import CASES, PRODUCT_TANKER, blocks, codes, gauged, surveyed, table, tanker
from shapes import bars, panel

import hullstrength as hs
from hullstrength.resources import shipped


def members(result):
    return sorted({(row.panel, row.part, row.number) for row in result.members})


@pytest.fixture(scope="module")
def product_tanker():
    return hs.load_section(CASES / PRODUCT_TANKER)


@pytest.mark.parametrize(
    ("name", "built", "expected"),
    [
        ("Deck stringer plate", 15, ("deck", "plate", 1)),
        ("Sheerstrake", 15, ("deck", "plate", 1)),
        ("Sheerstrake", 14, ("side shell", "plate", 6)),
        ("Second strake inboard", 14, ("deck", "plate", 3)),
        ("Centre strake", "", ("deck", "plate", 7)),
        ("Keel plate", "", ("bottom shell", "plate", 1)),
        ("Third strake outboard from the keel plate", 14, ("bottom shell", "plate", 4)),
        ("Bilge plating", 14, ("bottom shell", "plate", 7)),
        ("Btm long'l No. 7 (F)", 17, ("bottom shell", "flange", 7)),
        ("Bottom longitudinal 7", 17, ("bottom shell", "flange", 7)),
        ("Side shell longitudinal 2", 12, ("side shell", "web", 2)),
        ("Inner side longitudinal L14", 10, ("inner hull", "web", 14)),
        ("Tank top plating 2", 15, ("inner bottom", "plate", 2)),
        ("Inner side top strake", 13.5, ("inner hull", "plate", 6)),
        ("Hopper side tank sloping plating", 12, ("hopper", "plate", 1)),
        ("No.2 horizontal girder", 10.5, ("stringer 2", "plate", 1)),
        ("Bottom girder", 13, ("centre girder", "plate", 1)),
        ("Longitudinal bulkhead plating", 18, ("CL bulkhead", "plate", 1)),
    ],
)
def test_a_name_finds_its_member(product_tanker, tmp_path, name, built, expected):
    path = table(tmp_path, f"member,as_built_mm,t\n{name},{built},{(built or 14) - 1}")
    section = hs.apply_gaugings(product_tanker, path)
    found = {(m.member.name, part, m.member.number) for m in section.gaugings.members for part in m.gauges}
    assert (found, blocks(section.source)) == ({expected}, [])


@pytest.mark.parametrize(
    ("name", "built", "cause"),
    [
        ("Bottom girder", 12, "strake 1 of 'side girder' or strake 1 of 'hopper girder'"),
        ("Stringer", 10.5, "could be"),
        ("Deck longitudinal 21", 11, "could be"),
        ("Side longitudinal 18", 12, "could be"),
        ("9th strake inboard", 14, "do not fit"),
        ("Longitudinal 5", 11, "has that name"),
        ("Deck transverse", 14, "has that name"),
        ("Topside tank sloping plating", 14, "has that name"),
    ],
)
def test_no_choice_is_made_between_two_members(product_tanker, tmp_path, name, built, cause):
    section = hs.apply_gaugings(
        product_tanker, table(tmp_path, f"member,as_built_mm,t\n{name},{built},{built - 1}")
    )
    (unmatched,) = section.gaugings.unmatched
    assert (cause in unmatched.cause, blocks(section.source)) == (True, ["gauging-unmatched"]), unmatched


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hopper plating,1,,13", {("hull", 2)}),
        ("Hopper longitudinal,1,,9", {("hull", 3)}),
        ("Inner side longitudinal,1,,9", {("hull", 4)}),
        ("Stringer,1,,11", {("No.1 stringer", 1)}),
        ("Bottom girder,1,,11\nBottom girder,2,,11", {("g1", 1), ("g2", 1)}),
        ("TOPSIDE TANK\nSide longitudinal,2,,11", {("side", 13)}),
    ],
)
def test_inner_members_are_told_by_their_shape_their_number_and_their_tank(tmp_path, text, expected):
    strakes = [{"width": 8000, "thickness": 14}, {"width": 3124, "thickness": 14}, {"thickness": 14}]
    line, rows = (
        [[0, 2000], [8000, 2000], [10_400, 4000], [10_400, 14_000]],
        bars([2000, 6000, 9400, 12_000, 16_000], "right", "FB 200x10"),
    )
    inner = [
        panel("hull", line, None, strakes=strakes, stiffeners=rows),
        *(panel(f"No.{n} stringer", [[10_400, z], [12_000, z]], 12) for n, z in ((1, 10_500), (2, 6500))),
        *(panel(f"g{n}", [[3300 * n, 0], [3300 * n, 2000]], 12) for n in range(3)),
        panel("slope", [[12_000, 11_500], [10_400, 13_500]], 12),
    ]
    data = tanker(panels=tanker()["panels"][:3] + inner)
    section = gauged(tmp_path, f"Structural member,Item No.,Org. thk.,Gauged P\n{text}", data)
    assert {(m.member.name, m.member.number) for m in section.gaugings.members if m.gauges} == expected


def test_form_tm1_may_name_a_strake_by_its_letter(product_tanker, tmp_path):
    along = "STRAKE POSITION,{}\nPlate position,Org. thk.,Forward reading P\nAmidships,14,13"
    sections = "Strake position,No. or letter,Gauged P\n2nd strake inboard,D,13\n1st strake outboard,A,13"
    path = table(tmp_path, sections, along.format("D strake"), along.format("Bottom strake B"))
    gaugings = hs.apply_gaugings(product_tanker, path).gaugings
    (target,) = gaugings.placings["D strake", "", ""].targets
    assert ((target.member, target.strake), len(gaugings.unmatched)) == (("deck", "3"), 1)


def test_a_longitudinal_on_the_centreline_is_not_counted(tmp_path):
    data = tanker(panels=tanker()["panels"][:3])
    data["panels"][2]["stiffeners"][0]["at"].insert(0, 0)
    rows = hs.diminution(
        gauged(tmp_path, "member,t\nDeck longitudinal 2,11\nDeck longitudinal 0,10", data)
    ).members
    assert {(abs(row.y_m), row.gauged_mm) for row in rows} == {(2, 11), (0, 10)}


def test_row_numbers_are_no_strake_numbers(product_tanker, tmp_path):
    text = "\n".join(["id,member,t", *(f"{n},inner bottom,{11 if n == 2 else 14}" for n in range(1, 6))])
    section = hs.apply_gaugings(product_tanker, table(tmp_path, text))
    assert {strake.loss for strake in section.panels[3].plating} == {4}


def test_a_wrong_thickness_as_built_is_named(product_tanker, tmp_path):
    section = hs.apply_gaugings(product_tanker, table(tmp_path, "member,as_built_mm,t\nKeel strake,16,15"))
    assert blocks(section.source) == ["gauging-as-built-differs"]


def test_thicknesses_as_built_part_the_plates_among_wide_strakes(tmp_path):
    rows = [("Sheer strake", 19.5), *((f"{n}th below", 17) for n in range(1, 7)), ("7th", 18), ("8th", 18)]
    text = "\n".join(
        [
            "Strake position,Org. thk.,Gauged P",
            *(f"{name},{t},{t - n / 10}" for n, (name, t) in enumerate(rows)),
        ]
    )
    result = surveyed(shipped("sections/double-hull-tanker.yaml"), table(tmp_path, text))
    places = [
        (row.panel, row.number)
        for row in sorted(result.members, key=lambda row: row.loss_mm)
        if row.side == "port"
    ]
    assert places == [("side", 2), *[("side", 1)] * 6, *[("bottom", 2)] * 2]
    assert "gauging-thinnest-plate" in codes(result)


def test_a_bilge_keel_is_no_strake_and_a_whole_section_has_two_sides(tmp_path):
    def wall(name, line, *built):
        strakes = [*({"width": 3000, "thickness": t} for t in built[:-1]), {"thickness": built[-1]}]
        return panel(name, line, None, strakes=strakes, stiffeners=bars([1000, 2000], "left"))

    panels = [
        wall("bottom", [[-4500, 0], [4500, 0]], 12, 14, 12),
        wall("deck", [[-4500, 6000], [4500, 6000]], 12, 12, 12),
        *(wall("side", [[y, 0], [y, 6000]], 11, 13) for y in (-4500, 4500)),
        panel("fin", [[4500, 0], [4900, -400]], 12),
    ]
    text = (
        "Strake position,P,S\nStringer plate,11,10\n1st below sheer strake,10.5,9.5\n2nd,11.5,9\nKeel,13,13.2"
    )
    rows = hs.diminution(gauged(tmp_path, text, {"frame_spacing": 2000, "panels": panels})).members
    assert {(row.y_m, row.z_m): row.gauged_mm for row in rows} == {
        (3, 6): 11, (-3, 6): 10, (4.5, 1.5): 10.5, (-4.5, 1.5): 9.5, (3, 0): 11.5, (-3, 0): 9, (0, 0): 13.1,
    }  # fmt: skip


@pytest.mark.parametrize(
    "reading", ["renewal_mm,t\nCross tie,10,9", "as_built_mm,allowed_loss_mm,t\nCross tie,12,2,9"]
)
def test_a_row_past_its_own_limit_is_renewed_though_it_matches_nothing(tmp_path, reading):
    result = hs.rule_check(gauged(tmp_path, f"frame,member,{reading}".replace("\n", "\n70,"), tanker()))
    (row,) = result.diminution.to_renew
    assert (row.panel, row.frame, row.gauged_mm, row.renewal_thickness_mm) == ("", "70", 9, 10)
    assert result.verdict == "fail"
    assert any(not c.passes and "Cross tie" in c.label and "frame 70" in c.label for c in result.all_criteria)


def test_the_map_is_written_drawn_corrected_and_given_back(cli, tmp_path):
    survey = table(
        tmp_path,
        "Structural member,Item No.,Org. thk.,Gauged P,Gauged S\nBottom girder,G2,12,8,11\nFloor,F1,12,11,11\n"
        "Deck longitudinal,L5,11,10,10.2",
    )
    arguments = ("show", CASES / PRODUCT_TANKER, "--gaugings", survey, "--json")
    before = cli(*arguments, "--out", tmp_path).json["gaugings"]
    written = tmp_path / "gauging-map.csv"
    assert (len(before["unmatched"]), written.with_suffix(".png").is_file()) == (4, True)
    assert cli(*arguments, "--gauging-map", written).json["gaugings"]["members"] == before["members"]
    girder, floor, longitudinal = rows = list(csv.DictReader(written.read_text().splitlines()))
    girder["member"], floor["member"], longitudinal["stiffener"] = "hopper girder", "skip", "5"
    table(
        tmp_path,
        "\n".join(",".join(list(cells)[:-1]) for cells in [girder, *(row.values() for row in rows)]),
        name="gauging-map",
    )
    after = cli(*arguments, "--gauging-map", written).json["gaugings"]
    found = {(row["panel"], row["number"], row["side"]): row["gauged_mm"] for row in after["members"]}
    assert found == {
        ("deck", 5, "port"): 10, ("deck", 5, "starboard"): 10.2,
        ("hopper girder", 1, "port"): 8, ("hopper girder", 1, "starboard"): 11,
    }  # fmt: skip
    doubts = {finding["code"] for finding in after["findings"]}
    assert (after["unmatched"], "gauging-skipped" in doubts, "gauging-order-assumed" in doubts) == (
        [],
        True,
        False,
    )


@pytest.mark.parametrize(
    ("row", "code"), [("Deck plating,,dek", "gauging-unmatched"), ("Deck plate,,deck", "gauging-map-unused")]
)
def test_a_map_that_misses_blocks(tmp_path, row, code):
    survey = table(tmp_path, "member,t\nDeck plating,19\nbottom,19")
    given = table(tmp_path, f"name,label,member\n{row}", name="map")
    assert blocks(surveyed("box-20.yaml", survey, gauging_map=given)) == [code]


def test_a_stored_map_opens_whole(tmp_path):
    survey = table(
        tmp_path,
        "member,plate,part,port,starboard\nWing girder,A,,15,14\nRiders,R,web,11,10\nDoubler,,,19,18\nFloor,,,9,9",
    )
    stored = Path(__file__).parents[2] / "stored" / "gauging-map-format-1.csv"
    result = hs.diminution(hs.apply_gaugings(hs.Section(**tanker()), survey, gauging_map=stored))
    assert blocks(result) == []
    assert members(result) == [
        ("bottom", "web", 2),
        ("bottom", "web", 3),
        ("bulkhead", "plate", 1),
        ("deck", "plate", 1),
        ("side", "web", 4),
    ]


@pytest.mark.parametrize(("more", "is_doubted"), [("", True), ("\ncentre strake,19", False)])
def test_one_plate_does_not_cover_a_wide_strake(tmp_path, more, is_doubted):
    result = surveyed("box-20.yaml", table(tmp_path, f"member,t\nStringer plate,19{more}"))
    assert ("gauging-few-plates" in codes(result)) == is_doubted
