"""Tables and section files as people keep them."""

import io
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from exchange_checks import plating_area
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.styles import Font

import hullstrength as hs
from hullstrength import load_section
from hullstrength.errors import InputError
from hullstrength.io.exchange.formats import import_section
from hullstrength.io.panel_table import read_panel_table
from hullstrength.io.sheets.reader import Column, read_table
from hullstrength.io.yaml_text import parse_yaml
from hullstrength.section.layout import lay_out

CASES = Path(__file__).parents[1] / "cases" / "tables"
COLUMNS = [
    Column("id", "text", required=False),
    Column("span_mm"),
    Column("plate_thickness_mm"),
    Column("plate_yield_MPa", aliases=("yield_MPa",)),
    Column("stiffener_yield_MPa", required=False),
    Column("pressure_kPa", required=False),
    Column("profile", "text", required=False),
]
HEADER = "id,span_mm,plate_thickness_mm,yield_MPa,stiffener_yield_MPa,pressure_kPa"
A, B = "a,2400,12,315,355,50", "b,2400,14,315,355,70"
CLEAN = [[2400, 12, 315, 355, 50], [2400, 14, 315, 355, 70]]


def workbook(text, merges=(), change=None):
    book = openpyxl.Workbook()
    for line in text.split("\n"):
        book.active.append(
            [float(c) if c.replace(".", "", 1).isdigit() else c or None for c in line.split(",")]
        )
    for merge in merges:  # as LibreOffice does it, keeping what was in the other cells
        book.active.merged_cells.add(merge)
    if change:
        change(book.active)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    file = tmp_path_factory.mktemp("kept") / "table"

    def read(content, columns=COLUMNS, **options):
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(file, columns, **options)

    return read


def figures(table):
    return np.transpose([table.numbers(column.name) for column in COLUMNS[1:-1]])


@pytest.mark.parametrize(
    ("name", "expected", "status", "said"),
    [
        ("merged-load.xlsx", {"b": 1.413}, 1, ""),
        ("merged-heading.xlsx", {"a": 1.578}, 1, ""),
        ("merged-unit.xlsx", {"a": 0.475}, 0, ""),
        ("totals-row.csv", {"a": 0.475, "b": 0.475}, 0, "totals or summaries of other rows: line 4"),
        ("ragged-notes.csv", {"a": 0.475}, 0, "lines 2, 5 ('BOTTOM', 'Checked and approved')"),
    ],
)
def test_kept_panel_tables(cli, name, expected, status, said):
    outcome = cli("panel-check", CASES / name, "--json")
    rows = {row["id"]: max(filter(None, row["utilisation"].values())) for row in outcome.json["rows"]}
    assert {name: rows[name] for name in expected} == pytest.approx(expected, abs=6e-4)
    assert set(rows) <= {"a", "b"} and outcome.status == status
    of_file = [finding for finding in outcome.json["findings"] if name in finding["text"]]
    assert [said in finding["text"] for finding in of_file] == [True] * bool(said)


def test_panel_rows_in_ksi_or_inches_are_bad_rows(tmp_path):
    rows = [
        "12,315,,FB 200x12",
        "12,36,,FB 200x12",
        "0.5,315,,FB 200x12",
        "12,315,,FB 6x0.5",
        "12,315,29000,none",
    ]
    header = "span_mm,spacing_mm,plate_thickness_mm,yield_MPa,youngs_modulus_MPa,profile"
    (tmp_path / "a.csv").write_text("\n".join([header, *(f"2400,800,{row}" for row in rows)]))
    _, table = read_panel_table(tmp_path / "a.csv")
    assert [(row, "MPa" in cause) for row, cause in table.problems.items()] == [
        (1, True),
        (2, False),
        (3, False),
    ]
    assert [(own.code, len(own.members)) for own in table.findings] == [("material-unusual", 1)]


def test_a_panel_in_ksi_gets_no_number_from_a_command_or_from_python(tmp_path, cli):
    row = {"span_mm": 2400, "spacing_mm": 800, "plate_thickness_mm": 12, "yield_MPa": 36, "sigma_x1_MPa": 20}
    (tmp_path / "a.csv").write_text(",".join(row) + ",profile\n" + ",".join(map(str, row.values())) + ",none")
    for command in ("panel-check", "panel-strength"):
        outcome = cli(command, tmp_path / "a.csv")
        assert outcome.status == 2
        assert "ksi" in outcome.out + outcome.err
    assert "ksi" in hs.check_panels(row).errors[0]


def test_a_hidden_plate_is_skipped_aloud():
    imported = import_section([CASES / "hidden-row.xlsx"])
    assert plating_area(imported) == 72_000
    assert "hidden (line 6) are skipped" in imported.findings[0].text


def test_a_plate_without_a_span_takes_the_flag():
    files = [CASES / f"mixed-{name}.csv" for name in ("plates", "stiffeners")]
    plates = import_section(files, frame_spacing=4000, half=True).layout.plates
    on_deck = np.minimum(plates.start.imag, plates.end.imag) == 6000
    assert (set(plates.span[on_deck]), set(plates.span[~on_deck])) == ({4000}, {750})


def test_a_hatch_on_one_side_is_kept():
    imported = import_section([CASES / "one-sided-hatch.csv"], frame_spacing=2400)
    assert (imported.section.symmetric, plating_area(imported)) == (False, 12 * (32_000 - 2300))


TIERS = "id,Span,Plate,,Stiffener,Pressure\n,mm,thickness [mm],yield [MPa],yield [MPa],kPa"
FORMS = {
    "merged down, over old values": workbook(f"{HEADER}\n{A}\nb,999,14,,,70", ["B2:B3", "D2:D3", "E2:E3"]),
    "merged title": workbook(f"Hull 12 in mm\n{HEADER}\n{A}\n{B}", ["A1:F1"]),
    "rows two high": workbook(f"{HEADER}\n{A}\n\n{B}", [f"{c}{r}:{c}{r + 1}" for c in "ABCDEF" for r in (2, 4)]),
    "two tiers, merged": workbook(f"{TIERS}\n{A}\n{B}", ["A1:A2", "C1:D1"]),
    "two tiers as text": f"{TIERS}\n{A}\n{B}",
    "two tiers on each page": f"{TIERS}\n{A}\n{TIERS}\n{B}",
    "three tiers": workbook(
        f"id,span_mm,Plate,,Stiffener,pressure\n,,thickness,yield,yield,\n,,cm,MPa,,kPa\n{A}\n{B}".replace(
            ",12,", ",1.2,").replace(",14,", ",1.4,"),
        ["A1:A3", "B1:B3", "C1:D1", "F1:F2", "D3:E3"],
    ),
    "names split over two rows": "Panel,span,plate,plate,stiffener,pressure\n"
    f"id,(mm),thickness mm,yield MPa,yield MPa,(kPa)\n{A}\n{B}",
    "unit of a group": workbook(
        ",Sizes [m],,Steel (GPa),,\nid,span,plate thickness,yield,stiffener yield,pressure_kPa\n"
        "a,2.4,0.012,0.315,0.355,50\nb,2.4,0.014,0.315,0.355,70",
        ["B1:C1", "D1:E1"],
    ),
    "translation with units": "id,span,plate thickness,yield,stiffener yield,pressure\n"
    f"Nr.,Länge [m],Dicke [mm],ReH [MPa],ReH Profil [MPa],Druck [kPa]\n{A}\n{B}".replace("2400", "2.4"),
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
def test_each_layout_gives_the_clean_table(read, form):
    table = read(FORMS[form])
    assert figures(table) == pytest.approx(np.array(CLEAN))
    assert (table.texts("id"), table.problems, table.findings) == (["a", "b"], {}, ())


SAID = {
    "translation": (f"{HEADER}\nNr.,Länge,Dicke,ReH,ReH Profil,Druck\n{A}\n{B}", "more headings"),
    "unit beside": (
        ",in m,\nid,span,plate thickness,yield_MPa,stiffener_yield_MPa,pressure_kPa\n"
        "a,2.4,0.012,315,355,50\nb,2.4,0.014,315,355,70", "taken for plate thickness too"),
    "notes": (f"{HEADER}\nDeck\n{A}\n,see drawing 12\n{B}\nChecked by AB, 12 May\n1) net of 2 mm", "lines 2, 4, 6, 7"),
    "merged note": (workbook(f"{HEADER}\nDeck\n{A}\n{B}\n,All welds K", ["A2:F2", "B5:F5"]), "lines 2, 5"),
    "subtotals": (
        f"{HEADER}\n{A}\nSubtotal,{A[2:]}\n{B}\nDeck total,{B[2:]}\nGRAND TOTAL:,4800,26,630,710,120", "lines 3, 5, 6"),
    "part of a total": (f"{HEADER}\n{A}\n{B}\n,Summe,26,,,", "line 4"),
    "sums and means": (f"{HEADER}\n{A}\n{B}\nTotal,4800,13,315,355,60", "line 4"),
    "no label": (f"{HEADER}\n{A}\n{B}\n,4800,26,630,710,120", "line 4"),
    "statistics": (f"{HEADER}\n{A}\n{B}\nMean,2400,13,315,355,60\nmax,2400,14,315,355,70", "lines 4, 5"),
    "uncalculated": (workbook(f"{HEADER}\n{A}\n{B}\n合计,=SUM(B2:B3),,,,"), "line 4"),
}  # fmt: skip


@pytest.mark.parametrize("form", SAID)
def test_what_is_skipped_or_inferred_is_said(read, form):
    table = read(SAID[form][0])
    assert figures(table) == pytest.approx(np.array(CLEAN))
    assert (table.texts("id"), table.problems) == (["a", "b"], {})
    (finding,) = table.findings
    assert SAID[form][1] in finding.text
    assert finding.severity == ("blocking" if form == "unit beside" else "note")


@pytest.mark.parametrize(
    "row", ["c;2400;12;315;355;50", "c 2400 12 315", "c,,,,,,HP 200x10", "c,?,?,?,,,", ",24OO,,,,,", "c,2400,,,,,"]
)  # fmt: skip
def test_a_slip_is_never_taken_for_a_note(read, row):
    table = read(f"{HEADER},profile\n{A},FB 1x1\nTotal,{A[2:]},\n{row}")
    assert (list(table.problems), table.lines.tolist()) == ([1], [2, 4])


@pytest.mark.parametrize("name", ["total loss", "Total", "max"])
def test_a_row_that_only_sounds_like_a_total_is_read(read, name):
    table = read(f"{HEADER}\n{A}\n{B}\n{name},2400,10,235,235,300")
    assert len(table) == 3 and table.findings[0].code == "row-like-total"


def sheets(**texts):
    book = openpyxl.load_workbook(io.BytesIO(workbook(f"{HEADER}\n{A}\n{B}")))
    for title, text in texts.items():
        sheet = book.create_sheet(title)
        for line in text.split("\n"):
            sheet.append(line.split(","))
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


SIZES = "id,span_mm,plate_thickness_mm,yield_MPa"
LEFT_OUT = {
    "like sheet": (sheets(more=f"{HEADER}\n{A}"), "sheet-unread"),
    "like sheet, misspelt": (sheets(more=f"{HEADER.replace('span', 'lenght')}\n{A}"), "sheet-unread"),
    "sheet without a header": (sheets(more=f"{A}\n{B}"), "sheet-unread"),
    "blank form": (sheets(more=HEADER), None),
    "cover sheet": (sheets(cover="Hull,1234\nLength,182.5\nRevision,2"), None),
    "misspelt load": (f"{SIZES},presure_kPa\na,2400,12,315,50", "column-misnamed"),
    "load by another name": (f"{SIZES},Shear (MPa)\na,2400,12,315,50", "column-misnamed"),
    "misspelt profile": (f"{SIZES},profil\na,2400,12,315,FB 100x10", "column-misnamed"),
    "empty misspelt column": (f"{SIZES},presure_kPa\na,2400,12,315,", None),
    "other columns": (f"{SIZES},remarks,frame,usage factor\na,2400,12,315,new,60,0.8", None),
    "load without a heading": (workbook(f"{SIZES}\na,2400,12,315,50"), "column-without-heading"),
    "serial numbers": (f",{HEADER}\n1,{A}\n2,{B}", None),
    "row above the header": (f"{A}\n{HEADER}\n{B}", "row-skipped"),
    "table above the header": (f"{SIZES}\nc,800,9,235\n{HEADER}\n{B}", "row-skipped"),
    "title block": (f"Hull,1234\nLength,182.5\n{HEADER}\n{B}", None),
    "pasted row": (f"{HEADER}\n{A}\ndeck plate at hatch;2400", "row-skipped"),
    "named like a total": (f"{HEADER}\n{A}\n{B}\ntotal loss,2400,8,,355,90", "row-skipped"),
    "unit among others": ("span [in],plate thickness,yield_MPa\n96,0.5,315", "unit-guessed"),
    "mm beside metres": ("span_m,plate thickness,yield_MPa\n2.4,12,315", None),
    "thousands among tens": (f"{HEADER}\n{A}\nb,2400,14.5,315,355,\"1,250\"", "decimal-mark-guessed"),
    "thousands among thousands": (f"{HEADER}\n{A}\nb,\"2,400\",14.5,315,355,70", None),
}  # fmt: skip


@pytest.mark.parametrize("form", LEFT_OUT)
def test_only_what_could_change_the_answer_blocks(read, form):
    content, code = LEFT_OUT[form]
    assert [f.code for f in read(content).findings if f.severity == "blocking"] == ([code] if code else [])


def test_a_size_that_is_shown_in_per_cent_is_no_size(read):
    def per_cent(sheet):
        sheet["C2"].number_format = "0.0%"

    assert "shows 1200 %" in read(workbook(f"{HEADER}\n{A}", change=per_cent)).problems[0]


def test_a_total_is_known_without_a_column_of_names(read):
    table = read("\n".join(row.partition(",")[2] for row in (HEADER, A, B, ",4800,26,630,710,120")))
    assert figures(table).tolist() == CLEAN and "line 4" in table.findings[0].text


def test_a_straight_curve_is_no_sum(read):
    assert len(read("strain,stress_MPa\n1,100\n2,200\n3,300", [Column("strain"), Column("stress_MPa")])) == 3


@pytest.mark.parametrize(
    ("units", "cause"),
    [(",mm,mm,ksi,,kPa", "the unit to its left"), (",m,mm,t/m2,MPa,kPa", "unknown unit 't/m2'")],
)
def test_a_doubtful_row_of_units_is_refused(read, units, cause):
    with pytest.raises(InputError, match=cause):
        read(f"id,span,plate thickness,yield,stiffener yield,pressure\n{units}\n{A}")


def hide(sheet):
    sheet.row_dimensions[3].hidden = True


def filter_out(sheet):
    hide(sheet)
    sheet.auto_filter.ref = "A1:F3"
    sheet.auto_filter.add_filter_column(0, ["a"])


def strike(sheet):
    for cell in sheet[3]:
        cell.font = Font(strike=True)


def hide_column(sheet):
    sheet.column_dimensions["F"].hidden = True


@pytest.mark.parametrize(
    ("change", "skip_hidden", "count", "said"),
    [
        (hide, False, 2, "hidden (line 3) are read"),
        (hide, True, 1, "hidden (line 3) are skipped"),
        (filter_out, True, 2, "hidden (line 3) are read"),
        (strike, True, 1, "struck through (line 3) are skipped"),
        (strike, False, 2, "struck through (line 3) are read"),
        (hide_column, True, 2, "hidden columns are read: pressure_kPa"),
    ],
)
def test_what_a_sheet_conceals_is_said(read, change, skip_hidden, count, said):
    table = read(workbook(f"{HEADER}\n{A}\n{B}", change=change), skip_hidden=skip_hidden)
    assert len(table) == count and said in table.findings[0].text and table.findings[0].severity == "warning"


def test_merges_that_overlap_without_end_are_refused(read):
    content = workbook(f"{HEADER}\n{A}\n{B}", ["G2:XFD1048576", "H1:XFD1048575"])
    with pytest.raises(InputError, match="overlap"):
        read(content)


@given(st.lists(st.lists(st.sampled_from([10, 20]), min_size=5, max_size=5), min_size=1, max_size=5))
def test_merging_equal_neighbours_changes_nothing(read, rows):
    merges = []
    for column, letter in enumerate("BCDEF"):
        starts = [n for n in range(len(rows)) if n == 0 or rows[n][column] != rows[n - 1][column]]
        merges += [
            f"{letter}{a + 2}:{letter}{b + 1}" for a, b in zip(starts, [*starts[1:], len(rows)], strict=True)
        ]
    text = "\n".join([HEADER, *(f"p{n},{','.join(map(str, row))}" for n, row in enumerate(rows))])
    table = read(workbook(text, change=lambda sheet: list(map(sheet.merge_cells, merges))))
    assert figures(table).tolist() == rows


def edited(tmp_path, name, *changes):
    text = (CASES / name).read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (tmp_path / name).write_text(text)
    return tmp_path / name


AT = "[375,50, 1125.5, 4660, 5410]"


@pytest.mark.parametrize(
    "at", [AT, "[375,5]", "[375,5,1125,5]", "[375.5, 1,125.5]", "[375,05,4660]", "[375,5,\n          1125,5]"]
)
def test_a_comma_inside_a_number_of_a_list_is_refused(tmp_path, at):
    with pytest.raises(InputError, match=r"line 9: is '.*' one number or two"):
        load_section(edited(tmp_path, "comma-beside-point.yaml", (AT, at)))


@pytest.mark.parametrize(
    "at", ["[375.5, 1125.5, 4660, 5410]", "[375.5,1125,4660,5410]", "[375,1125, 4660.5, 5410]"]
)
def test_a_list_with_one_reading_is_read(tmp_path, at):
    assert len(lay_out(load_section(edited(tmp_path, "comma-beside-point.yaml", (AT, at)))).stiffeners) == 8


STEEL, BAR = "yield_stress: 36, youngs_modulus: 29000", "FB 6x0.5"
IN_MPA, IN_MM = (STEEL, "yield_stress: 248.2, youngs_modulus: 199948"), (BAR, "FB 152.4x12.7")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ([], "line 3: .* must be in MPa"),
        ([IN_MM, (STEEL, "yield_stress: 36")], "must be in MPa"),
        ([IN_MM, (STEEL, "yield_stress: 35.5, youngs_modulus: 21000")], "kN/cm2"),
        ([IN_MPA], "line 6: .* 6 by 0.5 mm. Profiles are always in mm"),
        ([IN_MPA, (BAR, "T 30x1.2+15x2")], "Profiles are always in mm"),
        (
            [IN_MPA, IN_MM, ("thickness: 12", "thickness: 0.5"), ("1000", "4000")],
            "Thicknesses are always in mm",
        ),
    ],
)
def test_figures_in_the_wrong_unit_are_refused(tmp_path, changes, cause):
    with pytest.raises(InputError, match=cause):
        load_section(edited(tmp_path, "ksi-and-inch.yaml", *changes))


def test_the_same_figures_converted_are_read(tmp_path):
    layout = lay_out(load_section(edited(tmp_path, "ksi-and-inch.yaml", IN_MPA, IN_MM)))
    assert (layout.stiffeners.web_height.tolist(), layout.findings) == ([152.4], ())
    layout = lay_out(
        load_section(edited(tmp_path, "ksi-and-inch.yaml", IN_MM, ("stress: 36", "stress: 250")))
    )
    assert "material-unusual" in [finding.code for finding in layout.findings]


def test_tabs_are_spaces_wherever_they_do_not_indent():
    assert load_section(CASES / "tab-after-colon.yaml").panels[0].thickness == 12
    text = "a:\t[1,\t2]\t# note\n\t# note\nb\t:\t{c:\t3}\nd:\n  -\t4\n  - FB\t9x1\n"
    assert parse_yaml(text)[0] == {"a": [1, 2], "b": {"c": 3}, "d": [4, "FB 9x1"]}
    with pytest.raises(InputError, match="line 3: a tab indents"):
        parse_yaml("a:\t1\nb:\n\tc: 2")


@pytest.mark.parametrize(
    "name", [r".\curve.csv", "curve.csv", r"tables\new.csv", r'"tables\new.csv"', r"'TABLES\New.CSV'"]
)
def test_a_curve_is_found_as_named_on_windows_and_keeps_its_warning(tmp_path, name):
    (tmp_path / "tables").mkdir()
    for copy in ("curve.csv", "tables/new.csv"):
        shutil.copy(CASES / "curve.csv", tmp_path / copy)
    section = load_section(edited(tmp_path, "backslash.yaml", (r".\curve.csv", name)))
    assert section.elements[0].curve.compression[1] == (0.001, 22)
    assert "took 'stress' in MPa" in str(lay_out(section).findings[0])


def test_the_warning_of_a_curve_reaches_the_user(cli):
    assert "took 'stress' in MPa" in cli("show", CASES / "curve-warning-lost.yaml").err


@pytest.mark.parametrize(
    ("name", "cause"), [(r'".\curve.csv"', "single quotes"), (r"C:\a\curve.csv", "Windows drive")]
)
def test_a_name_that_cannot_be_followed_says_why(tmp_path, name, cause):
    with pytest.raises(InputError, match=f"line 8: .*{cause}"):
        load_section(edited(tmp_path, "backslash.yaml", (r".\curve.csv", name)))
