"""Tables and their rounding, in the terminal and on a page."""

import math
import random
import unicodedata
from dataclasses import dataclass

import pytest

from hullstrength.findings import merged_findings, note, warning
from hullstrength.report.page.render import environment
from hullstrength.report.presenter import Receipt
from hullstrength.report.tables import Column, Table
from hullstrength.report.terminal import print_result


def cell(value, *, coarse=False, **options):
    table = Table(columns=[Column("load", "Load", **options)], data={"load": [value]})
    return table.shown(coarse=coarse).columns[0].cells[0]


@pytest.mark.parametrize("coarse", [False, True])
@pytest.mark.parametrize("decimals", [None, 0, 2])
def test_a_permissible_load_never_rounds_up_and_loses_little(coarse, decimals):
    draw = random.Random(0)
    for power in [*range(-9, 16)] * 20:
        round_figure = float(f"{draw.choice([1, draw.randint(1, 9999)])}e{power}")
        for value in (draw.uniform(-10, 10) * 10.0**power, round_figure, math.nextafter(round_figure, 0)):
            shown = float(cell(value, coarse=coarse, decimals=decimals, round_down=True).replace(",", ""))
            last_place = 0 if decimals is None else 10.0**-decimals
            assert 0 <= value - shown <= max(1e-3 * abs(value), last_place) * (1 + 1e-9)


@pytest.mark.parametrize(
    ("value", "options", "text"),
    [
        (1_206_789.9, {}, "1,206,790"),
        (1_206_789.9, {"coarse": True}, "1,207,000"),
        (1_206_789.9, {"round_down": True}, "1,206,789"),
        (1_206_789.9, {"round_down": True, "coarse": True}, "1,206,000"),
        (0.3, {"round_down": True}, "0.3"),
        (4.999, {"round_down": True, "decimals": 2}, "4.99"),
        (-0.001, {"decimals": 1}, "0.0"),
        (None, {"round_down": True}, "-"),
    ],
)
def test_figures(value, options, text):
    assert cell(value, **options) == text


@dataclass(frozen=True)
class OneTable(Receipt):
    def tables(self):
        return [self.keys["table"]]


@pytest.mark.parametrize(
    "name", ["short", "a long name " * 20, "x" * 300, "上甲板" * 60, "two\nlines\tand a tab"]
)
def test_a_wide_table_keeps_to_100_columns_and_loses_no_figure(capsys, name):
    figures = {f"c{n}": 123_456_700.0 + n for n in range(20)}
    columns = [Column("name", name), *(Column(key, "Bending moment", "kNm") for key in figures)]
    table = Table(title=name, columns=columns, data=[{"name": name, **figures}])
    print_result(OneTable({"table": table}, paragraphs=[name]), verbose=False)
    printed = capsys.readouterr().out
    for line in printed.expandtabs().splitlines():
        assert sum(1 + (unicodedata.east_asian_width(char) == "W") for char in line) <= 100
    assert {f"123,456,7{n:02d}" for n in range(20)} <= set(printed.split())


def test_a_page_marks_the_rows_that_fail_and_keeps_text_as_text():
    table = Table(
        columns=[Column("name", "<i>"), Column("load", "Load", round_down=True)],
        data={"name": ["NOT MET", "<script>"], "load": [1_999_999.0, 5.0]},
        fails=lambda row: row["load"] < 10,
    )
    page = environment().from_string('{% from "parts.html" import result_table %}{{ result_table(table) }}')
    _, heading, first, second = page.render(table=table).split("<tr")
    assert "&lt;i&gt;" in heading
    assert "fails" not in first and "1,999,000" in first
    assert "fails" in second and "&lt;script&gt;" in second


def test_merged_findings_say_whose_they_are_unless_all_share_them():
    of_all, of_two = note("all", "Everywhere."), warning("two", "Here.", ["deck"])
    merged = merged_findings([("a", [of_all, of_two]), ("b", [of_all]), ("c", [of_two, of_all])])
    assert merged == (warning("two", "a, c: Here.", ["deck"]), of_all)
    assert merged_findings([("a", [of_two])]) == (of_two,)
