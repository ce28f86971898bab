"""Reading the IACS forms whole, and accounting for every sheet and row."""

import openpyxl
import pytest
from gauged_ships import CASES, PRODUCT_TANKER, blocks, codes, surveyed, table

import hullstrength as hs
from hullstrength.resources import shipped


def gauged_mm(result):
    return {(row.part, row.side): row.gauged_mm for row in result.members if row.panel == "deck"}


def test_the_forms_as_delivered():
    result = surveyed(PRODUCT_TANKER, "as-delivered.xlsx")
    past_limit, count = set(), 0
    for sheet in openpyxl.load_workbook(CASES / "as-delivered.xlsx"):
        for row in sheet.iter_rows(min_row=9, values_only=True):
            for frame, (label, built, allowed, *sides) in zip(
                ("55", "62", "69"), (row[n : n + 5] for n in (1, 11, 21)), strict=True
            ):
                readings = list(zip(("port", "starboard"), sides, strict=True)) if label else []
                count += len(readings)
                past_limit |= {(frame, label, side, t) for side, t in readings if built - t > allowed + 1e-9}
    assert (len(result.members), result.unmatched, blocks(result)) == (count, (), [])
    assert {(row.frame, row.label, row.side, row.gauged_mm) for row in result.to_renew} == past_limit
    plates = {row.surveyed_as: (row.panel, row.number) for row in result.members}
    assert plates["Stringer Plate, F"] == ("deck", 1)  # the strake round the gunwale, since it alone is 15 mm
    assert plates["2nd strake inboard, D"] == ("deck", 3)
    assert plates["sheer strake, S"] == ("side shell", 6)
    assert plates["9th below sheer strake, C"] == ("bottom shell", 4)
    assert plates["Deck longitudinal, L1"] == ("deck", 20)
    assert "gauging-order-assumed" in codes(result)


def test_one_section_of_form_tm3():
    result = surveyed(PRODUCT_TANKER, "unmatched.xlsx")
    assert (len(result.members), result.unmatched, result.passes) == (116, (), False)
    assert [(row.label, row.side, row.gauged_mm) for row in result.to_renew] == [("L6", "starboard", 6.7)]


def test_forward_and_aft_readings_are_of_one_plate():
    result = surveyed("box-14.yaml", "tm1.xlsx")
    assert gauged_mm(result) == {
        ("plate", "port"): (12 + 8.4) / 2,
        ("plate", "starboard"): pytest.approx(10.4),
    }
    assert (len(result.to_renew), blocks(result)) == (2, [])


def test_the_csr_form():
    result = surveyed("box-14.yaml", "csr-form.csv")
    assert [(row.panel, row.allowed_loss_mm) for row in result.to_renew] == [("deck", 3)] * 2


def test_a_web_and_a_flange_in_one_cell():
    assert gauged_mm(surveyed("box-14.yaml", "web-and-flange.csv")) == {
        ("web", "port"): 8.1, ("flange", "port"): 12.2, ("web", "starboard"): 8.0, ("flange", "starboard"): 12.1,
    }  # fmt: skip


def test_webs_and_flanges_in_columns_of_their_own(tmp_path):
    text = "Structural member,Web,,Flange,\n,Org. thk.,Gauged P,Org. thk.,Gauged P\nDeck longitudinal 2,10,9,14,12"
    rows = surveyed("box-14.yaml", table(tmp_path, text)).members
    assert {(row.number, row.part, row.gauged_mm) for row in rows} == {(2, "web", 9), (2, "flange", 12)}


@pytest.mark.parametrize(
    ("built", "limit"), [(14, "Ren. thk.,11"), (15.5, "Ren. thk.,11"), (15.5, "Max. dim.,4.5")]
)
def test_the_section_may_leave_out_a_voluntary_addition(tmp_path, built, limit):
    heading, value = limit.split(",")
    text = f"member,As built thk.,Vol. thk. add.,{heading},Gauged P\ndeck,{built},{built - 14},{value},10.9"
    result = surveyed("box-14.yaml", table(tmp_path, text))
    assert ({row.allowed_loss_mm for row in result.to_renew}, blocks(result)) == ({3}, [])


HEAD = "Structural member,Org. thk.,Max. alwb. dim.,Gauged P,Diminution P mm"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"{HEAD}\ndeck,20,3,19.3,0.7\nbottom,20,3,,20\nside,16,3,,0", None),
        (f"{HEAD}\ndeck,20,3,19.3,3.7", "gauging-diminution-differs"),
        (f"{HEAD}\nbottom,20,3,19,1\ndeck,20,3,,3.7", "gauging-diminution-differs"),
        (
            "member,Ren. thk.,Gauged P,Remaining corr. addition P\ndeck,17,19.3,-0.7",
            "gauging-diminution-differs",
        ),
        (f"{HEAD},\ndeck,20,3,19.3,0.7,R", "gauging-marked"),
        (f"{HEAD}\ndeck,20,3,19.3,0.7 R", "gauging-marked"),
        (f"{HEAD},Remarks\ndeck,20,3,19.3,0.7,Holed at the butt", "gauging-marked"),
        (f"{HEAD},Remarks\nbottom,20,3,19,1,\ndeck,20,3,,,To be renewed", "gauging-marked"),
        (f"{HEAD},Remarks\ndeck,20,3,17.3 S,2.7,Renewed in 2019; no renewal required", None),
        ("member,Ren. thk.,Gauged P\ndeck,11,16", "gauging-limit-implausible"),
        ("member,port_mm\nbottom,19\ndeck,10/9.9", "gauging-unmatched"),
        (f"Stringer plate,20,3,16/16.1\n{HEAD}\nbottom,20,3,19,1", "row-skipped"),
    ],
)
def test_a_form_that_contradicts_itself_does_not_pass(tmp_path, text, code):
    result = surveyed("box-20.yaml", table(tmp_path, text))
    assert (blocks(result), result.passes) == ([code] if code else [], not code)


def test_profiles_ditto_marks_and_short_names(tmp_path):
    text = (
        "Structural member,Org. thk.,Max. alwb. dim.,Gauged P\nDeck longitudinal 1,250x10/100x14,2,9/13\n"
        "2,T 250x10+100x14,do.,7.9 R\nDL3 flange,10/14,do.,12.5\nSide longitudinal 1,HP200x10,2.5,8"
    )
    result = surveyed("box-14.yaml", table(tmp_path, text))
    assert {(row.panel, row.number, row.part, row.gauged_mm, row.allowed_loss_mm) for row in result.members} == {
        ("deck", 1, "web", 9, 2), ("deck", 1, "flange", 13, 2), ("deck", 2, "web", 7.9, 2),
        ("deck", 3, "flange", 12.5, 2), ("side", 1, "web", 8, 2.5),
    }  # fmt: skip
    assert blocks(result) == []


@pytest.mark.parametrize(
    ("second", "frame"),
    [("FRAME 85 1/2", "85 1/2"), ("FRAME 85 + 1200 mm", "85 + 1200 mm"), ("#120", "120"), ("FRAME 85", "85")],
)
def test_blocks_side_by_side_are_never_averaged_and_share_a_limit(tmp_path, second, frame):
    text = (
        f"Structural member,FIRST SECTION AT FRAME 85,,SECOND SECTION AT {second},\n"
        ",Max. alwb. dim.,Gauged P,Max. alwb. dim.,Gauged P\ndeck,2,19.9,,17.5"
    )
    renewals = surveyed("box-20.yaml", table(tmp_path, text)).to_renew
    assert {(row.frame, row.gauged_mm, row.allowed_loss_mm) for row in renewals} == {(frame, 17.5, 2)}


def test_columns_that_repeat_without_a_frame_for_each_are_refused(tmp_path):
    with pytest.raises(hs.InputError, match="both give port_mm"):
        surveyed("box-20.yaml", table(tmp_path, "member,Gauged P,Dim P,Gauged P,Dim P\ndeck,19,1,16,4"))


@pytest.mark.parametrize(("reading", "severity"), [(11, "note"), (8, "warning")])
def test_every_sheet_and_row_is_accounted_for(cli, tmp_path, reading, severity):
    path = table(
        tmp_path,
        "Survey of 2026",
        f"TM2-T (i)\n{HEAD}\nStringer plate,20,3,19,1\n1st strake inboard\nTOPSIDE TOTAL,2000,,1900,100",
        f"TM5-T\n{HEAD}\nWeb frame,12,3,{reading},{12 - reading}",
    )
    found = cli("show", CASES / "box-20.yaml", "--gaugings", path, "--json").json["gaugings"]
    assert [(row["sheet"], row["first_line"], row["last_line"], row["reason"]) for row in found["rows"]] == [
        ("Sheet", 1, 1, "the sheet has no known heading of readings"),
        ("Sheet1", 1, 1, "a title or a note"),
        ("Sheet1", 2, 2, "headings"),
        ("Sheet1", 3, 3, ""),
        ("Sheet1", 4, 4, "a title or a note"),
        ("Sheet1", 5, 5, "a total or a mean"),
        ("Sheet2", 1, 1, "a title or a note"),
        ("Sheet2", 2, 2, "headings"),
        ("Sheet2", 3, 3, "the form is for transverse or miscellaneous members"),
    ]
    assert [f["severity"] for f in found["findings"] if f["code"] == "gauging-other-form"] == [severity]
    assert {row["gauged_mm"] for row in found["members"]} == {19}


@pytest.mark.parametrize(
    ("title", "code"),
    [
        ("Report no. TM-7/2026", None),
        ("Thickness measurements of transverse and longitudinal members", None),
        ("Thickness measurement of deck between transverse bulkheads", None),
        ("TM4", "sheet-unread"),
    ],
)
def test_a_longitudinal_member_is_never_left_for_a_word_in_a_title(tmp_path, title, code):
    result = surveyed(
        "box-20.yaml", table(tmp_path, f"{HEAD}\nbottom,20,3,19,1", f"{title}\n{HEAD}\ndeck,20,3,15,5")
    )
    assert (blocks(result), bool(result.to_renew)) == ([code] if code else [], not code)


@pytest.mark.parametrize("row", ["12th aft,18,11,17", "12th aft,18,3,120", "Amidships,16,3,15"])
def test_a_doubtful_plate_of_another_thickness_blocks(tmp_path, row):
    text = (
        f"STRAKE POSITION,Deck\nPlate position,Org. thk.,Max. dim.,Forward reading P\n1st aft,20,3,19\n{row}"
    )
    assert {"gauging-as-built-differs", "gauging-impossible"} & {
        *blocks(surveyed("box-20.yaml", table(tmp_path, text)))
    }


def test_a_limit_that_leaves_nothing_beyond_the_voluntary_addition_is_refused(tmp_path):
    with pytest.raises(hs.InputError, match="voluntary addition"):
        surveyed(
            "box-20.yaml", table(tmp_path, "member,As built,Vol. add.,Max. dim.,Gauged P\ndeck,22,2,2,19")
        )


def test_one_sheet_may_be_chosen():
    result = surveyed("box-20.yaml", "sheet-per-form.xlsx", sheet="tm2 BOTTOM")
    assert ({row.panel for row in result.members}, "sheet-left-out" in codes(result)) == ({"bottom"}, True)
    with pytest.raises(hs.InputError, match="Did you mean 'TM2 deck'"):
        surveyed("box-20.yaml", "sheet-per-form.xlsx", sheet="TM2 dek")


def test_plates_along_a_strake_are_judged_each_but_thin_only_what_no_frame_has(tmp_path):
    along = (
        "STRAKE POSITION,{}\nPlate position,Org. thk.,Forward reading P,Aft reading P\n"
        "2nd forward,15,11.5,11.7\n1st,20,16,16.2\nAmidships,20,19,19.2"
    )
    path = table(
        tmp_path, along.format("Stringer plate"), along.format("Keel strake"), "frame,member,t\n60,deck,19.5"
    )
    section = hs.apply_gaugings(hs.load_section(CASES / "box-20.yaml"), path)
    assert [panel.plating[0].loss for panel in section.panels] == [pytest.approx(3.9), None, 0.5]
    renewed = {row.surveyed_as.split(", port")[0] for row in hs.diminution(section).to_renew}
    assert renewed == {
        f"{strake}, {n} forward" for strake in ("Stringer plate", "Keel strake") for n in ("1st", "2nd")
    }


@pytest.mark.parametrize(("ship", "suffix"), [("double-hull-tanker", "xlsx"), ("container-ship", "csv")])
def test_a_blank_table_has_every_member_and_reads_back(cli, tmp_path, ship, suffix):
    file, blank = shipped(f"sections/{ship}.yaml"), tmp_path / f"blank.{suffix}"
    assert cli("gauging-table", file, "--out", blank, "--frame", "55").status == 0
    if suffix == "csv":
        header, *rows = (line.split(",") for line in blank.read_text().splitlines())
    else:
        header, *rows = ([str(c or "") for c in row] for row in openpyxl.load_workbook(blank).active.values)
    for row in rows:
        row[header.index("port_mm")] = f"{float(row[header.index('as_built_mm')]) - 0.5}"
    filled = table(tmp_path, "\n".join(map(",".join, [header, *rows])))
    result = hs.diminution(hs.apply_gaugings(hs.load_section(file), filled))
    assert ({row.loss_mm for row in result.members}, result.measured_pct) == ({0.5}, pytest.approx(100))
    assert result.warnings == ()
