import contextlib
import csv
import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from exchange_checks import edits, mutated
from hypothesis import given, settings
from hypothesis import strategies as st

from hullstrength.errors import InputError
from hullstrength.io.sheets.reader import Column, read_table
from hullstrength.io.sheets.writer import table_files

COLUMNS = [
    Column("id", "text"),
    Column("span_mm"),
    Column("thickness_mm", aliases=("t",)),
    Column("ratio", required=False),
    Column("sniped", "flag", required=False),
]
HEADER = "id,span_mm,thickness_mm"
SEMICOLONS = HEADER.replace(",", ";")


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    file = tmp_path_factory.mktemp("tables") / "table"

    def read(content, columns=COLUMNS, **options):
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(file, columns, **options)

    return read


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def with_part(content, name, change):
    source, buffer = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target:
        for member in source.namelist():
            target.writestr(member, change(source.read(member)) if name in member else source.read(member))
    return buffer.getvalue()


FORMS = {
    "clean": f"{HEADER}\nA,2400,11.5\nB,800,12",
    "semicolons": f"{SEMICOLONS}\r\nA;2400;11,5\r\nB;800;12\r\n",
    "Excel's separator line": f"sep=;\n{SEMICOLONS}\nA;2400;11,5\nB;800;12",
    "unicode text": "id\tspan_mm\tthickness_mm\nA\t2400\t11,5\nB\t800\t12".encode("utf-16"),
    "title and gaps": f"Hull 12, span_mm\n\n,,\n{HEADER}\n\nA,2400,11.5\n,,\n# checked\nB,800,12\n,,\n",
    "case and spaces": ' ID , Span (mm) ,"Thickness  [MM]"\n A , 2400, "11.5" \nB,800\u00a0,12',
    "metres and alias": "id,span [m],t_cm\nA,2.4,1.15\nB,0.8,1.2",
    "row of units": "id,span,t\n-,m,mm\nA,2.4,11.5\nB,0.8,12",
    "units in cells": f"{HEADER}\nA,2.4 m,11.5mm\nB,800 mm,12",
    "quoted decimal comma": f'{HEADER}\nA,2400,"11,5"\nB,800,12',
    "grouped, English": f'{HEADER}\nA,"2,400.00",11.5\nB,800,12',
    "grouped, German": f"{SEMICOLONS}\nA;2.400,0;11,5\nB;800;12",
    "grouped, French and Swiss": f"{SEMICOLONS}\nA;2\u202f400;11,5\nB;800;1,2E+01",
    "trailing separators": f"{HEADER}\nA,2400,11.5,\nB,800,12,",
    "repeated header": f"{HEADER}\nA,2400,11.5\n{HEADER}\nB,800,12",
    "other order": "thickness_mm,id,span_mm\n11.5,A,2400\n12,B,800",
    "workbook": workbook(
        notes=[["Hull 12"]], data=[["Title"], [], HEADER.split(","), ["A", 2400, "11,5"], ["B", 800, 12]]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_table(read, form):
    table = read(FORMS[form])
    assert table.texts("id") == ["A", "B"]
    assert table.numbers("span_mm").tolist() == [2400, 800]
    assert table.numbers("thickness_mm").tolist() == [11.5, 12]
    assert (table.problems, table.findings) == ({}, ())


# By definition: 1 in = 25.4 mm, 1 lb = 0.45359237 kg, and g = 9.80665 m/s2.
@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("x_mm", {"cm": 10, "m": 1000, "metres": 1000, "in": 25.4, "ft": 12 * 25.4}),
        (
            "x_MPa",
            {"N/mm2": 1, "MN/m2": 1, "GPa": 1e3, "kN/mm2": 1e3, "kN/m2": 1e-3, "Pa": 1e-6, "N/m2": 1e-6},
        ),
        ("x_MPa", {"psi": 0.45359237 * 9.80665 / 25.4**2, "ksi": 453.59237 * 9.80665 / 25.4**2}),
        ("x_kPa", {"bar": 100, "kgf/mm2": 9806.65, "kgf/cm2": 98.0665}),
        ("x_kNm", {"Nm": 1e-3, "N mm": 1e-6, "MNm": 1e3, "GNm": 1e6, "tf m": 9.80665}),
        ("x_kN", {"N": 1e-3, "MN": 1e3}),
        ("x_mm2", {"cm2": 100, "m2": 1e6}),
        ("x_per_m", {"rad/m": 1, "1/mm": 1e3}),
    ],
)
def test_each_unit_has_its_size(read, name, sizes):
    found = {
        unit: read(f"id,x [{unit}]\na,1\n", [COLUMNS[0], Column(name)]).numbers(name)[0] for unit in sizes
    }
    assert found == pytest.approx(sizes, rel=1e-9)


def test_lines_flags_percentages_and_absent_columns(read):
    table = read(f'Title\n{HEADER},ratio [%],sniped\n"A\nB",1,2,10,Yes\n\nC,1,2,,FALSE\nD,1,2,5 %,')
    assert table.lines.tolist() == [3, 6, 7]
    np.testing.assert_array_equal(table.numbers("ratio"), [0.1, np.nan, 0.05])
    np.testing.assert_array_equal(table.flags("sniped"), [1, 0, np.nan])
    assert not read(FORMS["clean"]).has("ratio")


@pytest.mark.parametrize(
    ("content", "span", "said"),
    [
        (f"{SEMICOLONS}\nA;2.400;11,5", 2400, "'2.400' in span_mm is read as 2400"),
        (f'{HEADER}\nA,"2,400",11.5', 2400, "'2,400' in span_mm is read as 2400"),
        (f"{SEMICOLONS}\nA;2,400;11,5", 2.4, ""),
        (f"{HEADER}\nA,2.400,11", 2.4, ""),
        ("id,span,t\nA,2400,11", 2400, "'span' in mm"),
        (f"{HEADER},ratoi\nA,2400,11,1", 2400, "'ratoi' (did you mean ratio?)"),
    ],
)
def test_what_is_inferred_is_said(read, content, span, said):
    table = read(content)
    assert table.numbers("span_mm").tolist() == [span]
    assert [said in finding.text for finding in table.findings] == [True] * bool(said)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{SEMICOLONS}\nA;2.400;11", "may be 2.4 or 2400"),
        (f'{HEADER}\nA,"2,400",11', "may be 2.4 or 2400"),
        (f"{HEADER}\nA,2400,11,5", "decimal comma"),
        (f"{HEADER},ratio\nA,2400,11,5,\nB,800,12,", "decimal comma"),
        (f"{HEADER},ratio\nA,2400,0.1\nB,800,12,", "fewer cells"),
        (f"{HEADER}\nA,,11", "span_mm is blank"),
        (f"{HEADER},sniped\nA,1,2,maybe", "neither true nor false"),
        *(
            (f"{HEADER}\nA,{cell},11", "not a number")
            for cell in ("nan", "inf", "1_0", "24 00", "1.2.3", "2 kPa", "10²", "1-2")
        ),
        (f"{HEADER}\nA,1e999,11", "too large"),
        (workbook(s=[HEADER.split(","), ["A", "=1200*2", 11]]), "formula has no stored result"),
        (workbook(s=[HEADER.split(","), ["A", 2400, datetime.date(2020, 5, 11)]]), "a date"),
        (workbook(s=[HEADER.split(","), ["A", "#DIV/0!", 11]]), "#DIV/0!"),
    ],
    ids=lambda value: "packed" if isinstance(value, bytes) else str(value)[-25:],
)
def test_a_doubtful_row_is_a_problem(read, content, cause):
    problems = read(content).problems
    assert list(problems) == [0] and cause in problems[0]


def test_a_formula_with_a_stored_result_is_read(read):
    content = workbook(s=[HEADER.split(","), ["A", "=1200*2", 1.234]])
    table = read(with_part(content, "sheet2", lambda xml: xml.replace(b"<v />", b"<v>2400</v>")))
    assert (table.numbers("span_mm")[0], table.numbers("thickness_mm")[0], table.problems) == (
        2400,
        1.234,
        {},
    )


def test_sheets_are_chosen_by_name_or_by_columns(read):
    content = workbook(one=[HEADER.split(","), ["A", 1, 2]], two=[HEADER.split(","), ["B", 1, 2]])
    assert "not the like table in 'two'" in read(content).findings[0].text
    assert read(content, sheet="TWO").texts("id") == ["B"]
    with pytest.raises(InputError, match="Did you mean 'two'"):
        read(content, sheet="twoo")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,spann_mm,t\nA,1,2", r"missing column: span_mm \(is it 'spann_mm'\?\)"),
        ("A,1,2", "found no header"),
        (HEADER, "no rows"),
        (f"{HEADER},span_m\nA,1,2,3", "both give span_mm"),
        ("id,span [yd],t\nA,1,2", "unknown unit"),
        (f"{HEADER}\n,m,mm\nA,1,2", "another unit below"),
        (f'{HEADER}\n"A,1,2\nB,1,2', "line 2: a quotation mark"),
        (f'{HEADER}\n"A,1,2\nB,1,2\n"C,1,2', "encloses the rows"),
        (f"{HEADER}\n" + "," * 200_000, "longer than"),
        (f"{HEADER}\n" + "A,1,2\n" * 2_000_200, "limit of 2,000,000"),
        (FORMS["workbook"][:-40], "cannot unpack"),
        (with_part(FORMS["workbook"], "sheet1", lambda xml: xml + b" " * 11_000_000), "times its size"),
        (
            with_part(FORMS["workbook"], "sheet1", lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml),
            "entities",
        ),
        (with_part(FORMS["workbook"], "sheet1", lambda xml: b"<a>" * 200), "nested"),
    ],
    ids=lambda value: "packed" if isinstance(value, bytes) else str(value)[:25],
)
def test_a_fault_of_the_whole_file_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_pressure_needs_its_unit(read):
    columns = [Column("pressure_kPa")]
    assert read("pressure [N/mm²]\n0.15", columns).numbers("pressure_kPa").tolist() == [150]
    with pytest.raises(InputError, match="needs its unit"):
        read("pressure\n0.15", columns)


def test_evidence_of_the_decimal_mark_counts_from_the_whole_file(read):
    table = read(f"{SEMICOLONS}\n" + "A;2.400;11\n" * 40_000 + "B;800;11,5")
    assert table.numbers("span_mm").sum() == 2400 * 40_000 + 800


def test_formulas_stay_text():
    names = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", " =1", "a;=1+1"]
    columns = {"id": names, "value": np.full(6, -1.5)}
    text = table_files({"t": columns}, "csv")["t.csv"].decode()
    assert [row[0] for row in csv.reader(io.StringIO(text))][1:6] == [f"'{name}" for name in names[:5]]
    assert text.endswith('"a;=1+1",-1.5\n')
    sheet = openpyxl.load_workbook(io.BytesIO(table_files({"t": columns}, "xlsx")["t.xlsx"]))["t"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in names]
    assert sheet["B2"].value == -1.5


NAMES = st.text("aé甲=+-@'\",;\t\n #_x0\x07", min_size=1, max_size=8).map(str.strip).filter(bool)


@pytest.mark.parametrize("table_format", ["csv", "xlsx"])
@given(rows=st.lists(st.tuples(NAMES, st.floats(-1e9, 1e9), st.booleans()), min_size=1, max_size=4))
def test_our_own_tables_read_back_unchanged(read, table_format, rows):
    names, spans, flags = map(list, zip(*rows, strict=True))
    columns = {"id": names, "span_mm": spans, "thickness_mm": [1.125] * len(rows), "sniped": flags}
    table = read(*table_files({"t": columns}, table_format).values())
    assert (table.texts("id"), table.flags("sniped").tolist(), table.problems) == (names, flags, {})
    assert table.numbers("span_mm") == pytest.approx(spans, rel=1e-15)
    assert set(table.numbers("thickness_mm")) == {1.125}


@settings(max_examples=settings().max_examples * 6)
@given(
    form=st.sampled_from(list(FORMS)),
    changes=edits(),
    part=st.sampled_from(["sheet3", "shared", "workbook", ""]),
)
def test_a_mutated_table_gives_no_traceback(read, form, changes, part):
    content = FORMS[form] if isinstance(FORMS[form], bytes) else FORMS[form].encode()
    in_part = with_part(FORMS["workbook"], part, lambda xml: mutated(xml, changes))
    for damaged in (mutated(content, changes), in_part):
        with contextlib.suppress(InputError):
            table = read(damaged)
            assert all(
                row in table.problems for row in np.flatnonzero(~np.isfinite(table.numbers("span_mm")))
            )
