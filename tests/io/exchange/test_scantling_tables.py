import contextlib
import itertools
import math
import random

import pytest
from exchange_checks import TEMPLATES, edits, fates, mutated, plating_area, toes
from hypothesis import given, settings

from hullstrength.errors import InputError
from hullstrength.io.exchange.formats import import_section

PLATES, STIFFENERS = ((TEMPLATES / f"barge-{name}.csv").read_text() for name in ("plates", "stiffeners"))
BARGE_AREA = 2 * 2500 * 10 + math.pi * 500 * 12 + 7000 * 11 + 8000 * 12 + 3000 * 9
PLAIN = "panel,y1_mm,z1_mm,y2_mm,z2_mm,thickness_mm,yield_MPa\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scantlings")

    def read(*tables, **options):
        paths = [folder / f"{number}.csv" for number in range(len(tables))]
        for path, table in zip(paths, tables, strict=True):
            path.write_bytes(table if isinstance(table, bytes) else table.encode())
        return import_section(paths, **options)

    return read


@pytest.mark.parametrize(
    "names", [["barge-stiffeners.csv", "barge-plates.csv"], ["barge.xlsx"], ["barge.dxf"]]
)
def test_the_templates_give_one_tidy_half_section(names):
    imported = import_section([TEMPLATES / name for name in names])
    shell, deck, _ = imported.document["panels"]
    assert (imported.section.symmetric, imported.section.frame_spacing, imported.findings) == (True, 1800, ())
    assert shell["line"] == [[0, 0], [4000, 0, 500], [4000, 3000]]
    assert [strake.get("width") for strake in shell["strakes"]] == [3500, round(250 * math.pi, 2), None]
    assert deck["stiffeners"] == [
        {"profile": "L 150x90x9x12", "first": 650, "spacing": 650, "count": 5, "side": "down"}
    ]
    assert plating_area(imported) == pytest.approx(BARGE_AREA, rel=1e-4)
    assert len(imported.layout.stiffeners) == 29


def test_the_order_of_rows_does_not_matter(read):
    def shuffled(table):
        header, *rows = table.splitlines()
        return "\n".join([header, *random.Random(1).sample(rows, len(rows))])

    def panels(imported):
        return sorted(imported.document["panels"], key=lambda panel: panel["name"])

    assert panels(read(shuffled(PLATES), shuffled(STIFFENERS))) == panels(read(PLATES, STIFFENERS))


@pytest.mark.parametrize(
    ("plates", "stiffeners"),
    [
        (PLATES.replace("-4000,500,10", "-4000,500,10.5"), STIFFENERS),
        (PLATES, STIFFENERS.replace("shell,650,", "shell,655,")),
        (PLATES, STIFFENERS.replace("deck,650,3000,0,-1", "deck,650,3000,0,1")),
        (PLATES, STIFFENERS.replace("HP 180x9,235", "HP 180x9,315", 1)),
    ],
    ids=["thickness", "position", "side", "steel"],
)
def test_any_difference_between_the_sides_keeps_both(read, plates, stiffeners):
    imported = read(plates, stiffeners)
    assert not imported.section.symmetric
    assert len(imported.layout.stiffeners) == 29


def test_repeats_are_left_out_and_every_row_is_accounted_for(read):
    plates = PLATES + "deck,4000,3000,-4000,3000,12,315,,1800\ndeck,9,9,9,9,12,315,,1800\n"
    imported = read(plates, STIFFENERS + STIFFENERS.splitlines()[1])
    assert len(imported.entities) == 9 + 30
    assert [reason for _, reason in fates(imported, "skipped")] == [
        "it repeats other plating", "shorter than 1 mm", "it repeats another stiffener",
    ]  # fmt: skip
    assert plating_area(imported) == pytest.approx(BARGE_AREA, rel=1e-4)
    assert len(imported.findings) == 2


def test_coarse_chords_and_knuckles_do_not_become_a_radius(read):
    angles = [math.radians(15 * n) for n in range(7)]
    bilge = [(1000 * math.sin(a), 1000 - 1000 * math.cos(a)) for a in angles]
    camber = [(-9000, 0), (-3000, 200), (3000, 200), (9000, 0), (15000, -400)]
    for points in (bilge, camber):
        rows = "".join(f"p,{a},{b},{c},{d},10,235\n" for (a, b), (c, d) in itertools.pairwise(points))
        line = read(PLAIN + rows, frame_spacing=2000).section.panels[0].line
        assert [len(point) for point in line] == [2] * len(points)


@pytest.mark.parametrize("side", [1, -1])
def test_a_half_is_noticed_and_can_be_mirrored(read, side):
    y = 2000 * side
    plates = PLAIN + f"p,0,0,{y},0,10,235\np,{y},0,{y},900,10,235\np,{y},900,0,900,10,235"
    bars = STIFFENERS.splitlines()[0] + f"\np,{y},400,{-side},0,fb100*10,235"
    assert "--half" in read(plates, bars, frame_spacing=2000).findings[0].text
    whole = read(plates, bars, frame_spacing=2000, half=True)
    assert (plating_area(whole), toes(whole.layout)) == (98_000, [(-2000, 400), (2000, 400)])


@pytest.mark.parametrize("stress", ["", "200"])
def test_an_alloy_brings_its_modulus_and_its_weak_welds(read, stress):
    table = f"{PLAIN.strip()},material\np,0,0,900,0,10,{stress},5083 H116"
    plates = read(table, frame_spacing=2000).layout.plates
    assert (plates.youngs_modulus[0], plates.density[0]) == (70_000, 2700)
    assert plates.haz_ratio[0] == pytest.approx(125 / float(stress or 215))


def test_a_loose_part_is_written_with_a_warning(read):
    assert (
        "cannot be analysed"
        in read(PLATES + "flat,500,1500,1500,1500,8,235,,1800", STIFFENERS).findings[-1].text
    )


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ([PLAIN + "p,0,0,900,0,10,235"], "add --frame-spacing"),
        ([STIFFENERS], "no table of plates"),
        ([PLATES.replace("z2_mm", "z22_mm")], "missing column: z2_mm"),
        ([PLATES.replace(",9,235", ",0.009,235")], "line 8: thickness: 0.009 is outside"),
        ([PLATES.replace(",9,235", ",9,36")], "line 8: .* must be in MPa"),
        ([PLATES.replace(",9,235", ",9,")], "line 8: the steel is not given"),
        ([PLATES.replace("235,500", "235,300")], "line 3: a radius of 300"),
        ([PLATES + "x,0,0,900,0,14,235,,1800"], "count twice"),
        ([PLATES, STIFFENERS.replace("HP 180x9", "XY 180", 1)], "line 2: unknown profile"),
        ([PLATES, STIFFENERS.replace("-3250,0,", "-3250,300,", 1)], "line 2: .* no plating is within"),
        ([PLATES, STIFFENERS.replace(",0,1,", ",0,0,", 1)], "both zero"),
        ([PLAIN.strip() + ",span_mm\np,0,0,30,0,20,235,3000"], "Check the unit"),
    ],
    ids=lambda value: "packed" if isinstance(value, bytes) else str(value)[-20:],
)
def test_slips_are_refused_with_their_line(read, tables, cause):
    with pytest.raises(InputError, match=cause):
        read(*tables)


@settings(max_examples=settings().max_examples * 3)
@given(changes=edits())
def test_mutated_tables_give_no_traceback(read, changes):
    plates, stiffeners = PLATES.encode(), STIFFENERS.encode()
    for tables in ([mutated(plates, changes)], [plates, mutated(stiffeners, changes)]):
        with contextlib.suppress(InputError):
            assert plating_area(read(*tables)) > 0
