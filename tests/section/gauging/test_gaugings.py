import pickle
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from gauged_ships import gauged, tanker
from hypothesis import given, settings
from hypothesis import strategies as st
from shapes import bars, box, panel

import hullstrength as hs
from hullstrength.elements.divided import divide
from hullstrength.section.layout import lay_out


def plate_loss(section, y, z):
    plates = lay_out(section).plates
    along = np.clip(((complex(y, z) - plates.start) / plates.direction).real, 0, plates.length)
    return plates.loss[np.abs(plates.start + along * plates.direction - complex(y, z)).argmin()]


def bar_loss(section, y, z):
    found = lay_out(section).stiffeners
    return found.loss[np.abs(found.toe - complex(y, z)).argmin()]


def test_readings_by_member_give_the_section_that_one_would_write(tmp_path):
    text = "member,part,reading_1_mm,reading_2_mm,reading_3_mm\nDECK,,17.5,18.5,\ndeck,,18,,\ndeck,web,11,10,10.5\n"
    written = tanker()
    written["panels"][2] |= {"loss": 2}
    written["panels"][2]["stiffeners"][0]["loss"] = 1.5
    section = gauged(tmp_path, text)
    assert section.symmetric
    found, expected = (hs.analyse(s) for s in (section, hs.Section(**written)))
    assert found.sagging.ultimate_moment_kNm == pytest.approx(expected.sagging.ultimate_moment_kNm, rel=1e-9)
    assert pickle.loads(pickle.dumps(section)).gaugings.sha256 == section.gaugings.sha256


def test_port_and_starboard_keep_their_own_and_a_missing_side_takes_the_other(tmp_path):
    text = "member,strake,stiffener,port_mm,starboard_mm\nside,,,17,15\nbottom,2,,,19\ndeck,,3-4,11,10\n"
    section = gauged(tmp_path, text)
    assert [plate_loss(section, y, 7500) for y in (12_000, -12_000)] == [1, 3]
    assert [plate_loss(section, y, 0) for y in (-5500, 500, 5500)] == [1, 0, 1]
    assert [bar_loss(section, 1000 * y, 14_000) for y in (-5, -4, -3, 2, 3, 4)] == [0, 2, 2, 0, 1, 1]


def test_a_wide_strake_is_parted_between_its_plates(tmp_path):
    text = "y_m,z_m,thickness_mm\n1.2,14,19\n1.8,14,19.4\n6.5,14.02,16\n10.5,14,18\n0.7,0,21\n1.2,0,20\n"
    section = gauged(tmp_path, text)
    assert section.symmetric
    found = [plate_loss(section, y, 14_000) for y in (3990, 4010, 8490, 8510, -4010)]
    assert found == pytest.approx([0.8, 4, 4, 2, 4])
    assert plate_loss(section, 100, 0) == 1.5


def test_labels_make_the_plates_and_a_closer_reading_prevails(tmp_path):
    text = "member,plate,y_mm,thickness_mm\ndeck,,,19.5\ndeck,C,4000,17\ndeck,C,6500,18\ndeck,D,7500,16\n"
    section = gauged(tmp_path, text)
    found = [plate_loss(section, y, 14_000) for y in (2900, 3100, 6300, 6700, 8400, 8600)]
    assert found == [0.5, 2.5, 2.5, 4, 4, 0.5]


def test_web_and_flange_leave_the_measured_area(tmp_path):
    text = "y_mm,z_mm,part,thickness_mm\n3000,200,,11\n3000,410,flange,17\n"
    found = divide(gauged(tmp_path, text)).layout.stiffeners
    row = np.abs(found.toe - 3000).argmin()
    assert 400 * found.web_thickness[row] + 150 * found.flange_thickness[row] == pytest.approx(
        400 * 11 + 150 * 17
    )


def test_the_thinnest_frame_counts(tmp_path):
    section = gauged(tmp_path, "frame,member,thickness_mm\n60,deck,19\n60,deck,18\n70,deck,17\n")
    assert plate_loss(section, 500, 14_000) == 3
    assert "frames 60, 70" in section.source.warnings[-1]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("dek,,,,,17", "Did you mean 'deck'"),
        ("bottom,,,,,17", "built 20, 22 mm thick"),
        ("bottom,3,,,,17", "numbered 1 to 2"),
        ("deck,,12,,,11", "numbered 1 to 11"),
        ("deck,,L4,,,11", "number along"),
        (",,,5000,7000,17", "5,000 mm away"),
        (",,,12000,14000,17", "could be on"),
        (",,,5500,,17", "could be on"),
        ("deck,,,,14000,17", "more than one place"),
        ("deck,,,5500,0,17", "14,000 mm away"),
        (",,,,,17", "names no member"),
    ],
)
def test_a_reading_that_matches_nothing_is_named(tmp_path, row, cause):
    section = gauged(tmp_path, f"member,strake,stiffener,y_mm,z_mm,thickness_mm\nside,,,,,17\n{row}\n")
    (finding,) = section.source.findings
    assert (finding.code, finding.severity, finding.members) == ("gauging-unmatched", "blocking", ("line 3",))
    assert cause in finding.text and finding in lay_out(section).findings
    assert lay_out(section).plates.loss.sum() == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("member,thickness_mm\nhatch,12\n", "line 2: no reading matches"),
        ("member,thickness_mm\ndeck,0\n", "line 2: thickness: 0 mm"),
        ("member,thickness_mm\ndeck,thin\n", "not a number"),
        ("member,thickness_mm\ndeck,0.7\n", "Are they in mm"),
        ("y,z,thickness_mm\n5.5,14,18\n", "in metres"),
        ("member,side,thickness_mm\ndeck,aft,18\n", "none of port"),
        ("member,loss\ndeck,1\n", "no column of readings"),
        ("member,strake,thickness_mm\ndeck,1,\n", "no r"),
    ],
)
def test_bad_tables_are_refused(tmp_path, text, message):
    with pytest.raises(hs.InputError, match=message):
        gauged(tmp_path, text)


def test_doubtful_readings_are_named(tmp_path):
    section = gauged(tmp_path, "member,as_built_mm,thickness_mm\ndeck,16,15\nside,,20\nbottom,22,21\n")
    assert [plate_loss(section, *at) for at in ((500, 14_000), (12_000, 500), (500, 0), (5500, 0))] == [
        5,
        0,
        1,
        0,
    ]
    assert [(f.code, f.severity, f.members) for f in section.source.findings] == [
        ("gauging-as-built-differs", "blocking", ("deck",)),
        ("gauging-thicker-than-built", "warning", ("side",)),
    ]


def test_positions_are_given_in_the_tables_own_unit(tmp_path):
    (finding,) = gauged(tmp_path, "member,y_m,z_m,thickness_mm\nside,,,17\n,5,7.25,17\n").source.findings
    assert "y = 5 m, z = 7.25 m" in finding.text and "5 m away" in finding.text


def test_a_firms_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Side", "Frame", "Member"])
    sheet = book.create_sheet("TM2")
    for row in (
        ["Thickness measurement, transverse section"],
        ["Structural member", "No. or letter", "Org. thk. (mm)", "Gauged P (mm)", "Gauged S (mm)", "Remarks"],
        ["Deck", "A", 20, 18.5, 19, "pitted"],
    ):
        sheet.append(row)
    book.save(tmp_path / "tm.xlsx")
    section = hs.apply_gaugings(hs.Section(**tanker()), tmp_path / "tm.xlsx")
    assert [plate_loss(section, y, 14_000) for y in (500, -500)] == [1.5, 1]
    assert section.source.warnings == ()


def test_a_whole_section_is_gauged_side_by_side(tmp_path):
    data = box(width=12_000, spacing=1000)
    for item in data["panels"]:
        item["line"] = [[y - 6000, z] for y, z in item["line"]]
    section = gauged(tmp_path, "member,side,thickness_mm\ndeck,S,9\n", data)
    assert [plate_loss(section, y, 1600) for y in (-100, 100)] == [1, 0]


@settings(max_examples=10)
@given(st.integers(0, 10**6), st.booleans())
def test_unfolding_moves_no_steel_and_no_load(tmp_path_factory, seed, in_metres):
    rng, unit = np.random.default_rng(seed), 1000 if in_metres else 1
    width, depth, radius = (rng.integers(low, 2 * low) / unit for low in (5000, 5000, 600))
    shell = [[0, depth / 4], [0, 0], [width, 0, radius], [width, depth], [0, depth + 200 / unit]]
    at = [depth / 8, *(depth / 4 + np.arange(1, 5) * 800 / unit)]
    openings = [{"start": depth / 4 + width + depth / 2, "width": 300 / unit}]
    data = {
        "symmetric": True, "length_unit": "m" if in_metres else "mm", "frame_spacing": 2500 / unit,
        "panels": [panel(None, shell, 14, stiffeners=bars(at, "left", "L 200x90x9x14"), openings=openings)],
        "elements": [{"at": [800 / unit, 0], "kind": "hard-corner"}],
        "load_cases": [{"name": "a", "tanks": [{"at": [width / 2, depth / 2], "level": depth}]}],
    }  # fmt: skip
    text = "member,part,port_mm,starboard_mm\npanel 1,plate,14,13.9999\npanel 1,web,9,8.9999\n"
    section = gauged(tmp_path_factory.mktemp("table"), text, data)
    assert not section.symmetric
    assert len(section.load_cases[0].tanks[0].at) == 2
    before, after = divide(hs.Section(**data)), divide(section, corrosion="gross")
    assert sorted(after.division.kind) == sorted(before.division.kind)
    for power in (0, 1, 2):
        for axis in (np.real, np.imag):
            moments = [(e.steel.area @ (axis(e.steel.centre) + 1e4) ** power) for e in (before, after)]
            assert moments[1] == pytest.approx(moments[0], rel=1e-4)


def test_a_stored_table_opens_whole(tmp_path):
    stored = Path(__file__).parents[2] / "stored"
    section = hs.apply_gaugings(hs.Section(**tanker()), stored / "gaugings-format-1.csv")
    assert section.source.warnings == ()
    places = ((500, 14_000), (9000, 14_000), (-9000, 14_000), (500, 0), (12_000, 3000), (-12_000, 3000))
    assert [plate_loss(section, *place) for place in places] == pytest.approx([1, 2.5, 1.5, 0.5, 1, 2])
    assert bar_loss(section, -2000, 0) == pytest.approx((400 * 1 + 150 * 2) / 550)
    limits = {row.panel: row.allowed_loss_mm for row in hs.diminution(section).members if row.part == "plate"}
    assert limits == {"deck": 3, "bottom": 4, "side": 3.5}
