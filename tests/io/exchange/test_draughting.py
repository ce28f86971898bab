"""Drawings as draughtsmen make them. Expected values follow from the geometry that is drawn."""

import csv
import math
from pathlib import Path

import draughting as dr
import numpy as np
import pytest
import shapely
from exchange_checks import fates, plating_area, toes
from ezdxf.math import Bezier4P, bezier_to_bspline, rational_bspline_from_arc
from ezdxf.path import make_path
from ezdxf.xclip import XClip
from hypothesis import given
from hypothesis import strategies as st

from hullstrength.errors import InputError
from hullstrength.io.exchange.dxf.layers import read_layer
from hullstrength.io.exchange.dxf.reader import read_dxf
from hullstrength.io.exchange.formats import import_section

CASES = Path(__file__).parents[2] / "cases" / "drawings"
PLATE = "PL12 AH36"
AREA = dr.T * dr.LENGTH
TOES = sorted((round(toe.real), round(toe.imag)) for toe, _ in dr.STANDS)
SMALL_HULL = 12 * (10_000 + 500 * math.pi)
MIDDLE = shapely.MultiLineString([dr.shell_line(200), *dr.INNER])


def area(imported):
    bars = imported.layout.stiffeners
    sections = bars.web_height * bars.web_thickness + bars.flange_width * bars.flange_thickness
    return plating_area(imported) + sections.sum()


def case(name, **options):
    return import_section([CASES / f"{name}.dxf"], frame_spacing=2400, **options)


def said(imported):
    return " ".join(map(str, imported.findings))


def hull(version="R2013", units=4, layer=PLATE):
    drawing, space = dr.new(version, units)
    dr.mid_thickness(space, layer)
    return drawing, space


def off_the_middle(imported):
    plates = imported.layout.plates
    points = np.concatenate([plates.start, plates.end])
    return shapely.distance(shapely.points(points.real, points.imag), MIDDLE).max()


@pytest.mark.parametrize(
    ("name", "options", "expected", "warning"),
    [
        ("centre-lines", {}, 384_000, ""),
        ("both-faces", {}, 384_000, ""),
        ("bar-two-lines", {}, SMALL_HULL + 4 * 2400, ""),
        ("tee-block", {}, SMALL_HULL + 4 * 3800, ""),
        ("block-on-frozen-layer", {}, SMALL_HULL + 8 * 2400, "off or frozen"),
        ("header-inch-drawn-mm", {"unit": "mm"}, SMALL_HULL + 8 * 2400, ""),
        ("layer-PL12_5", {}, SMALL_HULL * 12.5 / 12 + 8 * 2400, "'PL12_5_AH32' as 'PL12.5_AH32'"),
        ("bilge-spline", {"half": True}, SMALL_HULL + 8 * 2400, ""),
    ],
)
def test_kept_cases(name, options, expected, warning):
    imported = case(name, **options)
    assert area(imported) == pytest.approx(expected, rel=1e-4)
    assert imported.section.symmetric
    assert warning in said(imported) and bool(warning) == bool(imported.findings)


def test_a_spline_that_is_a_quarter_circle_becomes_one_radius():
    assert case("bilge-spline", half=True).document["panels"][0]["line"] == [
        [0, 0], [2000, 0, 500], [2000, 2000], [0, 2000]
    ]  # fmt: skip


def test_a_spline_fit_polyline_gives_only_its_fitted_points():
    assert area(case("spline-fit-polyline")) == pytest.approx(160_900, abs=50)


@pytest.mark.parametrize(
    ("name", "cause"), [("header-inch-drawn-mm", "--unit mm"), ("layer-A-36", "'A36' is not a ship grade")]
)
def test_kept_cases_that_are_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        case(name)


STYLES = [
    dr.mid_thickness, dr.two_lines, dr.three_lines, dr.outlines, dr.cut_of_a_solid, dr.exploded_cut, dr.hatches,
    dr.hatched_outlines, dr.multilines, dr.wide_polylines,
]  # fmt: skip


@pytest.mark.parametrize("draw", STYLES)
def test_every_way_of_drawing_plates_gives_the_same_hull(tmp_path, draw):
    drawing, space = dr.new()
    draw(space, PLATE)
    dr.symbols(space, "line", "FB200x10 A")
    imported = dr.imported(drawing, tmp_path)
    assert plating_area(imported) == pytest.approx(AREA, rel=2e-4)
    assert off_the_middle(imported) < 0.6
    assert (imported.findings, imported.section.symmetric, toes(imported.layout)) == ((), True, TOES)
    assert [800] in [point[2:] for panel in imported.document["panels"] for point in panel["line"]]


@given(
    thickness=st.floats(4, 40), angles=st.lists(st.floats(-110, 110), min_size=1, max_size=4),
    turn=st.floats(0, 360), start=st.integers(0, 9), radius=st.sampled_from([0, 300, 4000]),
)  # fmt: skip
def test_the_outline_of_any_bent_plate_gives_its_length(
    tmp_path_factory, thickness, angles, turn, start, radius
):
    ways = np.exp(1j * np.radians(turn + np.cumsum([0, *angles])))
    points = np.cumsum([0, *(ways * 15_000)])
    line = shapely.LineString(np.column_stack([points.real, points.imag]))
    if radius:
        line = line.offset_curve(radius, quad_segs=24)
    body = line.buffer(thickness / 2, cap_style="flat", join_style="mitre")
    drawing, space = dr.new()
    corners = np.roll(np.array(body.exterior.coords)[:-1], start, axis=0)
    space.add_lwpolyline(corners.tolist(), close=True, dxfattribs={"layer": f"PL{thickness:.3f} A"})
    drawing.saveas(file := tmp_path_factory.getbasetemp() / "bent.dxf")
    if not body.interiors and body.area == pytest.approx(line.length * thickness, rel=1e-6):
        length = sum(abs(segment.end - segment.start) for segment in read_dxf(file).segments)
        assert length == pytest.approx(line.length, rel=3e-4)


def test_strakes_that_are_flush_outside_and_faces_with_unlike_chords(tmp_path):
    drawing, space = dr.new()
    dr.polyline(space, [(0, 0), (6000, 0), (6000, 20), (0, 20), (0, 0)], "PL20 A")
    space.add_arc((6000, 5000), 5000, 270, 0, dxfattribs={"layer": "PL16 A"})
    inner = 6000 + 5000j + 4984 * np.exp(1j * np.linspace(-math.pi / 2, 0, 47))
    dr.polyline(space, [(point.real, point.imag) for point in inner], "PL16 A")
    space.add_solid([(10_988, 5000), (11_000, 5000), (10_988, 9000), (11_000, 9000)], {"layer": "PL12 A"})
    imported = dr.imported(drawing, tmp_path, half=True)
    assert plating_area(imported) == pytest.approx(2 * (120_000 + 16 * 4992 * math.pi / 2 + 48_000), rel=3e-4)
    assert imported.findings == ()


def test_a_half_drawn_by_faces_has_one_centre_girder(tmp_path):
    drawing, space = dr.new()
    dr.polyline(space, [(0, -6), (2006, -6), (2006, 1006), (0, 1006)], PLATE)
    dr.polyline(space, [(6, 6), (1994, 6), (1994, 994), (6, 994), (6, 6)], PLATE)
    imported = dr.imported(drawing, tmp_path, half=True)
    assert (plating_area(imported), imported.findings) == (pytest.approx(12 * 11_000), ())


def test_faces_drawn_too_far_apart_are_one_plate_and_it_is_said(tmp_path):
    drawing, space = dr.new()
    dr.two_lines(space, PLATE, apart=40)
    imported = dr.imported(drawing, tmp_path)
    assert plating_area(imported) == pytest.approx(AREA, rel=2e-4)
    assert "40 mm apart" in said(imported)


def test_faces_on_two_layers_are_one_plate_but_a_doubler_counts(tmp_path):
    drawing, space = dr.new()
    for side, name in ((6, "outside"), (-6, "inside")):
        dr.polyline(space, dr.shell(side), f"{PLATE} {name}")
    imported = dr.imported(drawing, tmp_path)
    assert plating_area(imported) == pytest.approx(12 * (12_800 + 800 * math.pi), rel=2e-4)
    assert "two layers" in said(imported)
    drawing, space = hull()
    space.add_line((-500, -12), (500, -12), {"layer": f"{PLATE} doubler"})
    drawing.saveas(tmp_path / "doubled.dxf")
    parts = read_dxf(tmp_path / "doubled.dxf")
    assert sum(abs(s.end - s.start) for s in parts.segments) == pytest.approx(dr.LENGTH + 1000, rel=2e-4)
    assert "count as two plates" in parts.findings[0].text


@pytest.mark.parametrize(
    ("kind", "way"),
    [
        *((kind, "exploded") for kind in dr.SYMBOLS),
        *((kind, "polylines") for kind in ("open outline", "rectangle", "angle", "bulb")),
        *((kind, "blocks") for kind in ("line drawn downwards", "flange first", "tee outline")),
    ],
)
def test_every_symbol_gives_one_stiffener(tmp_path, kind, way):
    drawing, space = hull()
    profile = dr.SYMBOLS[kind][0]
    if way == "blocks":
        dr.blocks(space, kind, profile, "AH32", base=(40, 100))
    else:
        dr.symbols(space, kind, f"{profile} AH32", dr.polyline if way == "polylines" else dr.exploded)
    imported = dr.imported(drawing, tmp_path)
    assert (toes(imported.layout), imported.findings, imported.section.symmetric) == (TOES, (), True)
    bars = imported.layout.stiffeners
    assert bars.normal == pytest.approx([dict(dr.STANDS)[np.round(toe)] for toe in bars.toe])
    assert not fates(imported, "skipped")


def test_a_bar_on_one_face_of_the_centre_girder_leaves_the_hull_symmetric(tmp_path):
    drawing, space = hull()
    dr.exploded(space, [(-6, 250), (-106, 250)], "FB100x10 A")
    imported = dr.imported(drawing, tmp_path)
    assert (imported.section.symmetric, toes(imported.layout)) == (True, [(0, 250)])


def test_stiffeners_that_crowd_each_other_stay_apart(tmp_path):
    drawing, space = hull()
    bars = "T200x10+120x14 A"
    dr.exploded(space, [(1420, 1000), (1420, 793)], bars)
    dr.exploded(space, [(1360, 793), (1480, 793)], bars)  # its flange ends 20 mm from a girder
    dr.exploded(space, [(1420, 1000), (1420, 1207)], bars)  # back to back with it
    dr.exploded(space, [(1540, 1000), (1540, 1207)], bars)
    dr.exploded(space, [(1500, 150), (1707, 150)], bars)
    dr.exploded(space, [(1650, 0), (1650, 207)], bars)  # across the last
    assert toes(dr.imported(drawing, tmp_path).layout) == [
        (1420, 1000), (1420, 1000), (1500, 150), (1540, 1000), (1650, 0)
    ]  # fmt: skip


def test_a_profile_from_an_attribute_a_dynamic_block_or_an_old_name(tmp_path):
    def profiles(drawing):
        panels = dr.imported(drawing, tmp_path).section.panels
        return {row.profile for panel in panels for row in panel.stiffeners}

    drawing, space = hull()
    for insert in dr.blocks(space, "bulb", "LONG", "AH32"):
        insert.add_attrib("SIZE", "HP 200x11")
        insert.add_attrib("NOTE", "was HP 180x9")
    assert profiles(drawing) == {"HP 200x11"}
    drawing, space = hull()
    dr.blocks(space, "bulb", "*U7", "AH32")
    true_block = drawing.blocks.new("HP200x12").block_record
    drawing.appids.add("AcDbBlockRepBTag")
    drawing.blocks["*U7"].block_record.set_xdata("AcDbBlockRepBTag", [(1005, true_block.dxf.handle)])
    assert profiles(drawing) == {"HP 200x12"}
    drawing, space = hull("R12")
    dr.blocks(space, "tee outline", "T200X10_120X14_5", "AH32")
    assert profiles(drawing) == {"T 200x10+120x14.5"}


def test_a_marker_with_no_web_is_not_taken_for_stiffeners(tmp_path):
    drawing, space = hull()
    space.add_circle((700, 0), 30, {"layer": "HP200x10 A"})
    imported = dr.imported(drawing, tmp_path)
    assert not len(imported.layout.stiffeners) and "shows no web" in said(imported)


def _old_deck(drawing, layer=PLATE):
    drawing.blocks.new("old").add_line((-4000, 3000), (4000, 3000), {"layer": layer})
    return drawing.modelspace()


def invisible(drawing):
    drawing.modelspace().add_line((-4000, 3000), (4000, 3000), {"layer": PLATE, "invisible": 1})


def invisible_block(drawing):
    _old_deck(drawing).add_blockref("old", (0, 0), {"invisible": 1})


def nested_in_frozen(drawing):
    drawing.layers.add("Rev A").freeze()
    drawing.blocks.new("outer").add_blockref("old", (0, 0), {"layer": "other"})
    _old_deck(drawing).add_blockref("outer", (0, 0), {"layer": "REV A"})


def on_an_off_layer(drawing):
    drawing.layers.add("PL9 A").off()
    _old_deck(drawing, "0").add_blockref("old", (0, 0), {"layer": "PL9 A"})


def frozen_and_misnamed(drawing):
    drawing.layers.add("PL9").freeze()
    drawing.modelspace().add_line((-4000, 3000), (4000, 3000), {"layer": "PL9"})


def dashed(drawing):
    drawing.linetypes.add("CENTRE", [2.0, 1.25, -0.25, 0.25, -0.25])
    drawing.modelspace().add_line((0, -300), (0, 4500), {"layer": PLATE, "linetype": "CENTRE"})


def clipped_away(drawing):
    XClip(_old_deck(drawing).add_blockref("old", (0, 0))).set_block_clipping_path([(0, 0), (500, 500)])


@pytest.mark.parametrize(
    "hide",
    [invisible, invisible_block, nested_in_frozen, on_an_off_layer, frozen_and_misnamed, dashed, clipped_away],
)  # fmt: skip
def test_what_does_not_show_as_steel_does_not_count(tmp_path, hide):
    drawing, _ = hull()
    hide(drawing)
    imported = dr.imported(drawing, tmp_path)
    assert plating_area(imported) == pytest.approx(AREA, rel=2e-4)
    assert [kind for kind, _ in fates(imported, "skipped")] == ["LINE"]
    assert "Left out LINE" in said(imported)
    assert len(read_dxf(tmp_path / "hull.dxf").unread) == (hide is not clipped_away)


def test_a_block_shows_through_an_off_layer_and_within_its_clip(tmp_path):
    drawing, _ = hull()
    drawing.layers.add("blocks").off()
    insert = _old_deck(drawing).add_blockref("old", (0, 0), {"layer": "blocks"})
    XClip(insert).set_block_clipping_path([(3000, 0), (5000, 5000)])
    imported = dr.imported(drawing, tmp_path)
    assert plating_area(imported) == pytest.approx(AREA + 12_000, rel=2e-4)
    assert "freeze the layer" in said(imported)


def _joined_spline(space):
    pieces = make_path(dr.polyline(space, dr.shell(), PLATE))
    space.delete_entity(space[-1])
    curves, at = [], pieces.start
    for command in pieces:
        inner = command[1:] or (at.lerp(command.end, 1 / 3), at.lerp(command.end, 2 / 3))
        curves.append(Bezier4P([at, *inner, command.end]))
        at = command.end
    space.add_spline(dxfattribs={"layer": PLATE}).apply_construction_tool(bezier_to_bspline(curves))


def _bilges(add):
    def draw(space):
        for line in (dr.shell()[:2], dr.shell()[2:4], dr.shell()[4:]):
            dr.exploded(space, [point[:2] for point in line], PLATE)
        add(space, (3200, 800), 270)
        add(space, (-3200, 800), 180)

    return draw


def _rational(space, centre, start):
    tool = rational_bspline_from_arc(centre, 800, start, start + 90, segments=3)
    space.add_spline(dxfattribs={"layer": PLATE}).apply_construction_tool(tool)


def _ellipse(space, centre, start):
    space.add_ellipse(centre, (800, 0), 1, *np.radians([start, start + 90]), dxfattribs={"layer": PLATE})


def _through_points(space, centre, start):
    turn = np.exp(1j * np.radians(start + np.linspace(0, 90, 7)))
    spline = space.add_spline([(p.real, p.imag) for p in complex(*centre) + 800 * turn], 3, {"layer": PLATE})
    spline.dxf.start_tangent, spline.dxf.end_tangent = ((-t.imag, t.real) for t in turn[[0, -1]])


@pytest.mark.parametrize("draw", [_joined_spline, *map(_bilges, (_rational, _ellipse, _through_points))])
def test_a_bilge_as_any_curve_becomes_one_radius(tmp_path, draw):
    drawing, space = dr.new()
    draw(space)
    (panel,) = dr.imported(drawing, tmp_path).document["panels"]
    assert panel["line"] == [[0, 0], [4000, 0, 800], [4000, 4000]]


def test_a_fair_curve_keeps_its_length_without_stubs(tmp_path):
    drawing, space = dr.new()
    space.add_open_spline([(0, 0), (3000, 0), (3000, 3000)], 2, dxfattribs={"layer": PLATE})
    drawing.saveas(tmp_path / "a.dxf")
    chords = [abs(segment.end - segment.start) for segment in read_dxf(tmp_path / "a.dxf").segments]
    assert sum(chords) == pytest.approx(3000 * (1 + math.asinh(1) / math.sqrt(2)), rel=3e-4)
    assert min(chords) > 100


@pytest.mark.parametrize(
    ("size", "header", "with_bars", "outcome"),
    [
        (25.4, 4, True, "--unit in"), (10, 4, True, "--unit cm"), (1, 5, True, "--unit mm"),
        (1000, 1, True, "--unit m"), (1, 1, False, "--unit mm"), (1, 2, False, "--unit mm"),
        (25.4, 4, False, None), (10, 4, False, None), (1, 5, False, None),
    ],
)  # fmt: skip
def test_a_wrong_header_is_refused_or_doubted(tmp_path, size, header, with_bars, outcome):
    drawing, space = hull(units=header)
    if with_bars:
        dr.symbols(space, "rectangle", "FB200x10 A")
    for entity in space:
        entity.scale_uniform(1 / size)
    drawing.saveas(tmp_path / "a.dxf")
    if outcome:
        with pytest.raises(InputError, match=outcome):
            read_dxf(tmp_path / "a.dxf")
    else:
        assert "Check the drawing's unit" in read_dxf(tmp_path / "a.dxf").findings[0].text


def test_without_a_unit_the_stiffeners_give_it(tmp_path):
    drawing, space = hull("R12")
    dr.symbols(space, "line", "FB200x10 A")
    for entity in space:
        entity.scale_uniform(1 / 25.4)
    imported = dr.imported(drawing, tmp_path)
    assert plating_area(imported) == pytest.approx(AREA, rel=2e-4) and "taken as in" in said(imported)


def test_a_section_far_from_the_origin_is_noticed(tmp_path):
    drawing, space = hull()
    for entity in space:
        entity.translate(52_000, 31_000, 0)
    assert "y = 52000, z = 31000 mm, far from" in said(dr.imported(drawing, tmp_path))


@pytest.mark.parametrize(
    ("name", "panel", "size", "stress"),
    [
        ("PL12_5_AH32_DECK", "DECK", 12.5, 315),
        ("DECK-T9-75-AH_36", "DECK", 9.75, 355),
        ("PL12P5 DH 36", "", 12.5, 355),
        ("HP200X11_5_A", "", "HP 200x11.5", 235),
        ("T300X10_5_75X12_EH36", "", "T 300x10.5+75x12", 355),
        ("T300X10-150X12-EH36", "", "T 300x10+150x12", 355),
        ("L200X90X9_5X14_A", "", "L 200x90x9.5x14", 235),
        ("PL12_A_RS0_15_TC1_5_DECK_2", "DECK 2", 12, 235),
        ("MIDSHIP$0$PL14 AH36 side", "side", 14, 355),
        ("PL12 A 36 deck fy250", "A 36 deck", 12, 250),
        ("PL12 AH36 (T5_5 | $1$)", "T5_5 | $1$", 12, 355),
        ("PL6_6082_T6_DECK", "DECK", 6, 240),
        ("PL12 2 deck AH36", "2 deck", 12, 355),
    ],
)
def test_names_from_old_versions_and_other_drawings(name, panel, size, stress):
    layer = read_layer(name)
    found = getattr(layer.holds, "thickness", None) or layer.holds.profile
    assert (layer.panel, found, layer.holds.steel.yield_stress) == (panel, size, stress)


@pytest.mark.parametrize(
    "name",
    ["PL12_7_AH32", "PL12 5 AH32", "L250X90X10_15_A", "PL12_A_36", "PL12 D-36", "PL12 A36 deck B", "PL12 S355 A"],
)  # fmt: skip
def test_a_name_with_two_readings_is_refused(name):
    with pytest.raises(InputError, match=r"may be decimals|not a ship grade"):
        read_layer(name)


@pytest.mark.parametrize("name", ["L-1-10", "REV_2_1", "T" + "1+" * 200, "L" + "1_1X" * 100 + "?"])
def test_other_names_give_no_scantlings(name):
    assert read_layer(name) is None


def test_a_mapping_may_settle_only_the_steel(tmp_path):
    (tmp_path / "m.csv").write_text("layer,material,panel\nPL12 A 36 deck,AH36,hull")
    (panel,) = case("layer-A-36", mapping=tmp_path / "m.csv").section.panels
    assert (panel.name, panel.thickness, panel.material) == ("hull", 12, "AH36")


def office_drawing():
    drawing, space = dr.new()
    dr.polyline(space, dr.shell(), "S-HULL")
    for line in dr.INNER:
        dr.polyline(space, line, "S-INNER", color=1 if line is dr.INNER[0] else 256)
    dr.blocks(space, "bulb", "LONG-1", "S-STIFF")
    space.add_line((0, -500), (0, 4500), {"layer": "T-1"})
    space.add_line((-500, 0), (500, 0), {"layer": "cmd"})
    return drawing


def test_the_import_drafts_a_mapping_and_reads_it_once_it_is_filled_in(tmp_path, cli):
    office_drawing().saveas(tmp_path / "a.dxf")
    command = ["import", tmp_path / "a.dxf", "--frame-spacing", 2400, "--out", tmp_path / "a.yaml"]
    first, table = cli(*command), tmp_path / "a-layers.csv"
    assert (first.status, f"--mapping {table}" in first.err, (tmp_path / "a.yaml").exists()) == (
        2,
        True,
        False,
    )
    rows = list(csv.DictReader(table.read_text().splitlines()))
    cells = {
        ("cmd", "", ""): {"use": "skip"},
        ("S-HULL", "", ""): {"thickness_mm": "14,5", "material": "AH36", "words": "span800 tc1.5"},
        ("S-INNER", "", ""): {"thickness_mm": 10, "yield_MPa": 250, "material": "A36", "panel": "inner"},
        ("S-INNER", "", "by layer"): {},
        ("S-INNER", "", "red"): {"thickness_mm": 20, "panel": "deck"},
        ("S-STIFF", "", ""): {"material": "AH32"},
        ("S-STIFF", "LONG-1", ""): {"profile": "hp200*10"},
        ("T-1", "", ""): {"use": "skip"},
    }
    assert [(row["layer"], row["block"], row["colour"]) for row in rows] == list(cells)
    with table.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0], delimiter=";")
        writer.writeheader()
        writer.writerows(row | filled for row, filled in zip(rows, cells.values(), strict=True))
    filled = table.read_bytes()
    assert "already" in cli(*command).err and table.read_bytes() == filled
    imported = import_section([tmp_path / "a.dxf"], frame_spacing=2400, mapping=table)
    shell, deck = 12_800 + 800 * math.pi, 2 * math.hypot(4000, 150)
    assert plating_area(imported) == pytest.approx(
        14.5 * shell + 20 * deck + 10 * (dr.LENGTH - shell - deck), rel=2e-4
    )
    panels = {panel.name: panel for panel in imported.section.panels}
    assert (panels["S-HULL"].span, panels["S-HULL"].corrosion, panels["deck"].material) == (800, 1.5, "A36")
    assert (toes(imported.layout), set(imported.layout.stiffeners.yield_stress), imported.findings) == (
        TOES,
        {315},
        (),
    )
    assert cli(*command, "--mapping", table).status == 0


def test_a_stored_mapping_file_opens(tmp_path):
    imported = dr.imported(
        office_drawing(), tmp_path, mapping=CASES.parents[1] / "stored" / "mapping-layers.csv"
    )
    assert (set(imported.layout.plates.thickness), toes(imported.layout)) == ({14.5, 10, 20}, TOES)


HEADER = "layer,use,thickness_mm,profile,material,words\n"


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("S-HULL,,12,,,", "line 2: the steel is not given"),
        ("S-HULL,,12,HP200x10,A,", "line 2: .* give one of them"),
        ("S-HULL,plaitng,12,,A,", "Did you mean 'plating'"),
        ("S-HULL,,0.012,,A,", "line 2: thickness"),
        ("S-HULL,,-12,,A,", "cannot be -12"),
        ("S-HULL,,12,,A,spam800", "unknown words 'spam800'"),
        ("S-HULL,,12,,A,\ns-hull,,14,,A,", "line 3: line 2 is for the same"),
        ("S-HULL,plating,,,A,", "no second face"),
        ("S-HULL,,,,,", "makes no line plating"),
    ],
)
def test_a_slip_in_a_mapping_is_refused(tmp_path, rows, cause):
    (tmp_path / "m.csv").write_text(f"{HEADER}{rows}\nT-1,skip,,,,")
    with pytest.raises(InputError, match=cause):
        dr.imported(office_drawing(), tmp_path, mapping=tmp_path / "m.csv")


@pytest.mark.parametrize(
    ("draw", "kind"),
    [
        (dr.two_lines, "rectangle"), (dr.outlines, "tee outline"), (dr.exploded_cut, "two rectangles"),
        (dr.hatches, "angle"), (dr.wide_polylines, "bulb"),
    ],
)  # fmt: skip
def test_sizes_that_the_mapping_leaves_blank_are_measured(tmp_path, draw, kind):
    drawing, space = dr.new()
    draw(space, "STEEL")
    dr.symbols(space, kind, "BARS", dr.exploded)
    (tmp_path / "m.csv").write_text(f"{HEADER}steel,plating,,,A,\nbars,stiffeners,,,A,\ngone,skip,,,,")
    imported = dr.imported(drawing, tmp_path, mapping=tmp_path / "m.csv")
    assert set(imported.layout.plates.thickness) == {12} and toes(imported.layout) == TOES
    assert plating_area(imported) == pytest.approx(AREA, rel=2e-4)
    assert f"6 of {dr.SYMBOLS[kind][0]}." in said(imported) and "fits line 4" in said(imported)
