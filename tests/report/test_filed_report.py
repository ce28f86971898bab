"""What a report must hold to be filed."""

import datetime
import hashlib
import html
import re
from pathlib import Path

import pytest
from gauged_ships import SHIP, tanker
from shapes import bars, box, panel, write_yaml

import hullstrength as hs
from hullstrength.report.page.content import rules_standard
from hullstrength.report.page.dimensions import main_dimensions
from hullstrength.report.page.midship import Midship
from hullstrength.report.page.render import coarse_text
from hullstrength.report.page.stress_plots import bending_figure
from hullstrength.resources import shipped

PRODUCT_TANKER = Path(__file__).parents[1] / "cases" / "ships" / "mr-tanker.yaml"
CASES = [
    {
        "name": "laden", "sagging_kNm": 1_234_567, "shear_force_kN": 4321, "draught": 9876,
        "tanks": [{"at": [6000, 7000], "level": 13_100, "density_t_per_m3": 0.87, "overpressure_kPa": 21}],
        "panels": {"deck": {"pressure_kPa": 17, "transverse_stress_MPa": 12}},
    }
]  # fmt: skip


def part(page, name):
    inside = re.search(rf'(?s)<section id="{name}".*?</section>', page)[0]
    return html.unescape(re.sub(r"\s+", " ", re.sub(r"<[^>]*>", " ", inside)))


@pytest.fixture
def report(cli, tmp_path):
    def written(data, *options):
        source = data if isinstance(data, Path) else write_yaml(tmp_path / "a.yaml", data)
        done = cli("report", source, "--out", tmp_path, *options)
        assert done.status == 0
        return done, (tmp_path / "report.html").read_text(encoding="utf-8")

    return written


def test_the_first_page_has_the_verdicts_figures_stars_and_warnings(report):
    done, page = report(PRODUCT_TANKER, "--json")
    cover = part(page, "cover")
    assert "Sagging 3,586,000 kNm" in cover and "4,135,000" not in cover
    assert re.search(r"not the verdict's.*gordo.*Sagging 4,135,000 kNm", part(page, "explorer"))
    assert (
        "met*" in cover and "* Rests on" in cover and re.search(r"\d+ requirements were not checked", cover)
    )
    assert "36,000" in cover and re.search(r"CSR Pt 1 Ch 5 Sec 2 \S+ 2019", cover)
    assert "DNV" not in page and "UR S35:" in part(page, "checks")
    assert "minimum thicknesses not checked" in part(page, "rule")
    assert page.count(", stiffener ") + page.count(", strake ") > 250

    findings = done.json["findings"]
    assert all(f["text"] in (part(page, "notes") if f["severity"] == "note" else cover) for f in findings)
    beside = [f for f in findings if re.match("gordo-1993|iacs|elastic-plastic", f["text"])]
    assert beside and {f["severity"] for f in beside} == {"note"}
    assert set(done.json["methods"]["gordo-1993"]["warnings"]) <= set(
        done.json["methods"]["gordo"]["warnings"]
    )
    assert "gordo-1993" not in done.err


def test_a_blocking_finding_comes_first_and_leaves_no_pass(report, tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("member,thickness_mm\ndeck,19.9\n")
    in_mnm = SHIP | {"still_water_kNm": {"at_sea": {"hogging": 1600, "sagging": 1500}}}
    done, page = report(tanker(ship=in_mnm, load_cases=CASES), "--gaugings", table)
    cover = part(page, "cover")
    assert (
        cover.index("Blocking:") < cover.index("INCOMPLETE by the CSR") < cover.index("Gaugings: INCOMPLETE")
    )
    assert "INCOMPLETE" in part(page, "checks") and "PASS" not in cover
    assert not re.search(r'class="verdict[^"]* met"', page)
    assert done.out.startswith("a: INCOMPLETE") and done.err.startswith("Blocking:")


def test_a_direct_verdict_on_a_damaged_hull_with_every_load_and_another_standard(report):
    own = {
        "rule": "direct", "wave_kNm": {"hogging": 111_000, "sagging": 122_000}, "limits": {"shear_at_sea_MPa": 93},
        "wave_shear_kN": {"positive": 1300, "negative": 1400}, "damaged_wave_factor": 0.71,
        "still_water_shear_kN": {"at_sea": {"positive": 5100, "negative": 5200}},
    }  # fmt: skip
    hole = "POLYGON((2500 -100, 6500 -100, 6500 900, 2500 900, 2500 -100))"
    data = tanker(ship=SHIP | own, load_cases=CASES)
    _, page = report(data, "--damage", hole, "--heel", 5, "--standard", "dnv-c201")
    cover, loads = part(page, "cover"), part(page, "loads")
    # Net areas: plates lose 1.5 mm, and so do the webs and flanges of 83 longitudinals.
    bar = 400 * 10.5 + 150 * 18.5
    steel = 3000 * 20.5 + 45_000 * 18.5 + 28_000 * 16.5 + 14_000 * 14.5 + 83 * bar
    share = float(re.search(r"The damage removes ([\d.]+) %", cover)[1])
    assert share == pytest.approx(100 * (4000 * 18.5 + 4 * bar) / steel, rel=0.01)
    assert "no class rule" in cover and "kNm after the given damage" in cover and "kNm intact" in cover
    assert re.search(
        "shear force at sea, on the rule's scantlings and the damaged hull", part(page, "stresses")
    )
    for section in ("cover", "checks"):
        assert "DNV-RP-C201 are no part of the verdict" in part(page, section)
    assert "DNV-RP-C201: all" not in cover and "elements FAIL" not in cover
    for text in (
        "at sea 600,000 500,000 5,100 5,200", "the file's 111,000 122,000 1,300 1,400",
        "laden 0 1,234,567 0 4,321 9,876",
        "(6000, 7000) 13,100 0.870 21", "laden deck 17 plate 12", "limits: shear_at_sea_MPa 93",
        "damaged_wave_factor 0.71", "Heel: 5 degrees", "2500 -100",
    ):  # fmt: skip
        assert text in loads


@pytest.mark.parametrize(
    ("ship", "standard"),
    [
        (SHIP, "ur-s35"),
        (SHIP | {"type": "barge", "rule": "direct"}, "ur-s35"),
        (SHIP | {"type": "container-ship"}, "ur-s35-2015"),
        (SHIP | {"type": "roro"}, None),
        (None, None),
    ],
)
def test_the_standard_goes_with_the_rule(ship, standard):
    assert rules_standard(hs.Section(**tanker(ship=ship))) == standard


def test_compression_is_positive_in_both_plots_of_stress():
    section = hs.Section(**tanker())
    for ax in bending_figure(hs.analyse(section), hs.rule_check(section).stresses).axes:
        assert "compression is positive" in ax.get_xlabel()
        stress, height = next(line for line in ax.lines if line.get_label() == "sagging").get_data()
        assert (stress[height > 13] > 0).all() and (stress[height < 1] < 0).all() and (height > 13).any()


def test_the_first_page_and_the_drawings_of_a_gauged_ship(cli, tmp_path):
    data = tanker(ship=SHIP | {"type": "general-cargo"})
    source, table = write_yaml(tmp_path / "a.yaml", data), tmp_path / "t.csv"
    table.write_text("member,plate,thickness_mm\ndeck,<b>$x$,16\n")
    done = cli(
        "report", source, "--gaugings", table, "--method", "elastic-plastic", "--out", tmp_path, "--json"
    )
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    check = hs.rule_check(hs.apply_gaugings(hs.Section(**data), table))
    cover = part(page, "cover")
    for text in (
        "general cargo", "160 m", datetime.date.today().isoformat(), hs.__version__, "FAIL", check.worst.label,
        "utilisation 1.333", "as gauged", "Z deck", "Mass", "upper bounds", "does not rest on them",
        *(hashlib.sha256(path.read_bytes()).hexdigest() for path in (source, table)),
    ):  # fmt: skip
        assert text in cover
    assert "gordo" not in cover and done.json["verdict"] == "fail"
    assert all(
        not figure.replace(",", "")[4:].strip("0") for figure in re.findall(r"\d+(?:,\d{3}){2,}", cover)
    )
    assert "deck <b>$x$: 16.0/20" in part(page, "gaugings") and "<b>$x$" not in page
    assert "Shear flow under" in part(page, "stresses") and "permissible" in part(page, "stresses")
    assert "://" not in page


def test_every_strake_and_stiffener_is_labelled_and_no_label_covers_another():
    ((_, ax),) = Midship(hs.Section(**tanker())).sheets()
    texts = [text.get_text() for text in ax.texts]
    assert sorted(int(text) for text in texts if text.isdigit()) == sorted([*range(1, 12), *range(1, 14)] * 2)
    for label in (
        "bottom\n[1] 22 mm AH32",
        "[2] 20 mm AH32",
        "side\n18 mm AH32",
        "Half breadth 12,000",
        "Depth 14,000",
        "Draught 10,000",
        "1-13 @ 1000: AH32\nT 400x12+150x20",
    ):
        assert label in texts
    boxes = [text.get_window_extent() for text in ax.texts if not text.get_text().isdigit()]
    assert len(boxes) == 5 + 4 + 3 and "Frame spacing 3,000" in ax.get_title("left")
    assert not any(one.overlaps(other) for n, one in enumerate(boxes) for other in boxes[:n])


def test_a_large_whole_section_is_drawn_in_halves():
    data = box(width=24_000, depth=8000, spacing=500)
    for item in data["panels"]:
        item["line"] = [[y - 12_000, z] for y, z in item["line"]]
    sheets = list(Midship(hs.Section(**data)).sheets())
    numbered = [sum(text.get_text().isdigit() for text in ax.texts) for _, ax in sheets]
    assert numbered == [2 * 24 + 15] * 2  # those on the centreline are in both


def test_inner_skins_are_dimensioned_only_where_there_are_such():
    def texts(path):
        return [dimension.text for dimension in main_dimensions(hs.load_section(path), 1)]

    assert texts(PRODUCT_TANKER) == [
        "Double bottom 2,150", "Draught 13,300", "Depth 19,100", "Double side 2,000", "Half breadth 16,100",
    ]  # fmt: skip
    assert not any("Double" in text for text in texts(shipped("sections/single-hull-tanker.yaml")))


def test_spacings_pass_a_girder_and_part_where_they_change():
    data = box(width=6000, spacing=0)
    data["panels"][0]["stiffeners"] = bars([800, 1600, 3200, 4000, 4500, 5000])
    data["panels"].append(panel("girder", [[2400, 0], [2400, 1600]], 10, stiffeners=bars([600])))
    rows = Midship(hs.Section(**data)).stiffeners().rows
    assert [(row["numbers"], row["first"], row["spacing"]) for row in rows] == [
        ("1 to 4", 800, 800), ("5 to 6", 4500, 500), ("1", 600, 800),
    ]  # fmt: skip


def test_a_sentence_is_rounded_as_the_tables_are():
    assert coarse_text("frame 1,234,567 at 7,677,987 kNm") == "frame 1,234,567 at 7,678,000 kNm"
