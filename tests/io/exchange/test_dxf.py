import contextlib
import math

import ezdxf
import pytest
from exchange_checks import TEMPLATES, edits, fates, mutated, plating_area, toes
from hypothesis import given

from hullstrength.errors import InputError
from hullstrength.io.exchange.dxf.layers import read_layer
from hullstrength.io.exchange.formats import import_section

SHELL, BARS = {"layer": "PL12 AH32 shell"}, {"layer": "HP180x9 A"}
BOX_AREA = 12 * (2 * 2500 + 7000 + 8000 + math.pi * 500)


def box(scale=1.0, units=4, version="R2010"):
    """8 m by 3 m: one bilge is a bulge, and the other an arc seen from behind."""
    drawing = ezdxf.new(version, units=units)
    space, k = drawing.modelspace(), 1 / scale
    corners = [
        (-3500 * k, 0, 0),
        (3500 * k, 0, math.tan(math.pi / 8)),
        (4000 * k, 500 * k, 0),
        (4000 * k, 3000 * k, 0),
    ]
    space.add_polyline2d(corners, "xyb", dxfattribs=SHELL)
    space.add_arc((3500 * k, 500 * k), 500 * k, 270, 0, dxfattribs=SHELL | {"extrusion": (0, 0, -1)})
    space.add_line((-4000 * k, 500 * k), (-4000 * k, 3000 * k), SHELL)
    space.add_line((-4000 * k, 3000 * k), (4000 * k, 3000 * k), {"layer": "t12_AH32_deck"})
    return drawing


@pytest.fixture
def read(tmp_path):
    def read(drawing, fmt="asc", **options):
        drawing.saveas(tmp_path / "a.dxf", fmt=fmt)
        return import_section([tmp_path / "a.dxf"], frame_spacing=2000, **options)

    return read


@pytest.mark.parametrize(("scale", "units", "fmt"), [(1, 4, "asc"), (1000, 6, "bin"), (25.4, 1, "asc")])
def test_lines_bulges_and_arcs_in_the_drawings_unit(read, scale, units, fmt):
    imported = read(box(scale, units), fmt)
    assert imported.document["panels"][0]["line"] == [[0, 0], [4000, 0, 500], [4000, 3000]]
    assert plating_area(imported) == pytest.approx(BOX_AREA, rel=1e-4)
    assert (imported.section.panel_names, imported.findings) == (("shell", "deck"), ())


def test_a_missing_unit_is_guessed_aloud_and_a_wrong_one_refused(read):
    assert "taken as m:" in read(box(1000, 0)).findings[0].text
    with pytest.raises(InputError, match="--unit"):
        read(box(1, 6))
    assert plating_area(read(box(1, 6), unit="mm")) == pytest.approx(BOX_AREA, rel=1e-4)


def test_stiffeners_as_lines_symbols_and_blocks(read):
    drawing = box()
    space = drawing.modelspace()
    space.add_line((100, 180), (100, 6), BARS)  # drawn towards the plate's face
    space.add_line((60, 180), (140, 180), BARS)
    drawing.blocks.new("T200x10+90x12").add_lwpolyline([(0, 0), (0, 212), (45, 212), (-45, 212)])
    space.add_blockref("T200x10+90x12", (500, 3000), {"layer": "AH36", "rotation": 180})
    drawing.blocks.new("bar").add_line((0, 0), (0, 180))
    drawing.blocks.new("row").add_blockref("bar", (1000, 0)).grid((1, 3), (0, 700))
    space.add_blockref("row", (0, 0), BARS | {"xscale": -1})
    imported = read(drawing)
    assert toes(imported.layout) == [(-2400, 0), (-1700, 0), (-1000, 0), (100, 0), (500, 3000)]
    assert imported.layout.stiffeners.normal.imag.round().tolist() == [1, 1, 1, 1, -1]
    assert ("LINE", "the flange of a stiffener") in fates(imported, "merged")
    assert imported.findings == ()


def test_everything_else_is_accounted_for(read):
    drawing = box()
    space = drawing.modelspace()
    space.add_text("Midship")
    space.add_line((0, -500), (0, 3500), {"layer": "Centreline"})
    space.add_line((0, 1500), (0, 1700), BARS)
    drawing.layers.add("PL9 A old").off()
    space.add_line((0, 0), (0, 3000), {"layer": "PL9 A old"})
    imported = read(drawing)
    assert (len(imported.entities), len(fates(imported, "skipped"))) == (8, 4)
    for said in ("'Centreline'", "off or frozen", "no plating is within"):
        assert said in " ".join(map(str, imported.findings))
    assert plating_area(imported) == pytest.approx(BOX_AREA, rel=1e-4)


def test_a_description_gives_scantlings_and_unnamed_strakes_join(read):
    drawing = ezdxf.new(units=4)
    drawing.layers.add("Außenhaut").description = "t=14,5 fy=300"
    space = drawing.modelspace()
    space.add_ellipse((0, 1000), (1000, 0), 1, dxfattribs={"layer": "Außenhaut"})
    space.add_line((0, 0), (0, 800), {"layer": "PL8 A"})
    space.add_spline([(0, 2000), (0, 1500), (0, 800)], dxfattribs={"layer": "PL10 A"})
    imported = read(drawing)
    assert imported.section.panel_names == ("Außenhaut", "wall at y 0")
    assert plating_area(imported) == pytest.approx(2000 * math.pi * 14.5 + 6400 + 12000, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "panel", "size", "stress"),
    [
        ("PL 18.5 AH36 main deck", "main deck", 18.5, 355),
        ("DECK-B_T18_ah32", "DECK B", 18, 315),
        ("pl12mm-D", "", 12, 235),
        ("T400x12+150x20 fy300 (t5 opening)", "t5 opening", "T 400x12+150x20", 300),
        ("side 250X14.0 FB A", "side", "FB 250x14", 235),
    ],
)
def test_layer_names(name, panel, size, stress):
    layer = read_layer(name)
    found = getattr(layer.holds, "thickness", None) or layer.holds.profile
    assert (layer.panel, found, layer.holds.steel.yield_stress) == (panel, size, stress)


@pytest.mark.parametrize("name", ["PL12", "PL12 AH32 AH36", "PL12 PL14 A", "PL12 HP200x10 A", "PL0.012 A"])
def test_a_doubtful_layer_is_refused(read, name):
    drawing = box()
    drawing.modelspace().add_line((0, 0), (0, 3000), {"layer": name})
    with pytest.raises(InputError, match=f"layer '{name}'"):
        read(drawing)


def test_blocks_that_multiply_or_hold_themselves_are_refused(read):
    drawing = box()
    for level in range(10):
        block = drawing.blocks.new(f"b{level}")
        for _ in range(10):
            block.add_blockref(f"b{level + 1}", (0, 0))
    last = drawing.blocks.new("b10")
    drawing.modelspace().add_blockref("b0", (0, 0))
    with pytest.raises(InputError, match="500,000 entities"):
        read(drawing)
    last.add_blockref("b0", (0, 0))
    with pytest.raises(InputError, match="hold themselves"):
        read(drawing)


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("cp1252", "\r"), ("ascii", " \n")]
)
def test_a_drawing_saved_by_a_text_editor(tmp_path, encoding, line_end):
    text = (TEMPLATES / "barge.dxf").read_text().replace("\n", line_end)
    (tmp_path / "a.DXF").write_bytes(text.encode(encoding))
    assert len(import_section([tmp_path / "a.DXF"]).layout.stiffeners) == 29


@given(changes=edits())
def test_a_mutated_drawing_gives_no_traceback(tmp_path_factory, changes):
    head, body = (TEMPLATES / "barge.dxf").read_bytes().split(b"ENTITIES")
    file = tmp_path_factory.getbasetemp() / "mutated.dxf"
    file.write_bytes(head + b"ENTITIES" + mutated(body, changes))
    with contextlib.suppress(InputError):
        assert plating_area(import_section([file])) > 0
