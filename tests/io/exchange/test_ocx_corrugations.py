"""Corrugations are known by their shape. The box is 10 x 6 m and 30 m long."""

import math
import os
from itertools import cycle, pairwise, product

import numpy as np
import ocx_models as ocx
import pytest

from hullstrength.io.exchange.formats import import_section
from hullstrength.section.ineffective import Cause, ineffective_steel

IS_THOROUGH = os.environ.get("HYPOTHESIS_PROFILE") == "thorough"
PLATINGS = "pressed plates", "flat plates", "one plate", "many panels"
BOX = 32_000 * 12
STEPS = np.arange(161) / 8  # in half-waves
# Each is x and the distance from the bulkhead's plane, in m.
SHAPES = {
    "trapezoid": [(0.6 * n, 0.4 * (n % 4 > 1)) for n in range(51)],
    "zigzag": [(0.5 * n, 0.4 * (n % 2)) for n in range(61)],
    "steep zigzag": [(0.3 * n, 0.7 * (n % 2)) for n in range(101)],
    "rectangular": [(0.75 * ((n + 1) // 2), 0.5 * (n % 4 > 1)) for n in range(80)],
    "sine": [(1.5 * n, 0.2 * math.sin(math.pi * n)) for n in STEPS],
    "arcs": [
        (1.5 * (n // 1) + 0.75 * (1 - math.cos(math.pi * (n % 1))), 0.75 * math.sin(math.pi * n))
        for n in STEPS
    ],
    "shallow": [(0.3 * n, 0.06 * (n % 4 > 1)) for n in range(101)],
    "tapering": [(0.5 * n, 0.1 * (n % 2) + 0.06 * n) for n in range(61)],
}


def bulkhead(shape, plating, foot=0j, head=6j, rake=0.0):
    """Its folds run from `foot` to `head`, as y + iz, and `rake` forward."""
    normal = (head - foot) / abs(head - foot) / 1j

    def outline(points):
        one, other = (
            [(x + ahead, (end + normal * off).real, (end + normal * off).imag) for x, off in points]
            for end, ahead in ((foot, 0), (head, rake))
        )
        return ocx.polygon(*one, *other[::-1])

    rows = (
        [shape]
        if plating == "one plate"
        else [shape[n : n + 5] for n in range(0, len(shape) - 1, 4)]
        if plating == "pressed plates"
        else pairwise(shape)
    )
    plates = [ocx.plate("fold", outline(points), 10) for points in rows]
    groups = [[plate] for plate in plates] if plating == "many panels" else [plates]
    return "".join(ocx.panel("folded", group, role="LONGITUDINAL") for group in groups)


@pytest.fixture
def cut(tmp_path):
    def cut(content, x=13.6):
        (tmp_path / "box.3docx").write_text(content, encoding="utf-8")
        return import_section([tmp_path / "box.3docx"], x)

    return cut


@pytest.mark.parametrize(
    ("shape", "plating"), list(product(SHAPES, PLATINGS) if IS_THOROUGH else zip(SHAPES, cycle(PLATINGS)))
)
def test_vertical_corrugations_carry_shear_only(cut, shape, plating):
    imported = cut(ocx.box(bulkhead(SHAPES[shape], plating)))
    steel = ineffective_steel(imported.counted)
    assert steel.by_cause == {Cause.CORRUGATED: pytest.approx(6000 * 10)}
    assert steel.steel == pytest.approx(BOX + 6000 * 10)
    assert imported.document["panels"][-1]["corrugated"] == "vertical"
    assert set(imported.layout.plates.span) == {3000}  # its webs are no frames


@pytest.mark.parametrize("x", [0.2, 13.5, 29.8])
def test_a_corrugated_bulkhead_may_lean_and_be_cut_anywhere(cut, x):
    imported = cut(ocx.box(bulkhead(SHAPES["shallow"], "flat plates", -2, 1 + 6j)), x)
    assert ineffective_steel(imported.counted).by_cause == {
        Cause.CORRUGATED: pytest.approx(10_000 * 45**0.5, rel=0.01)
    }


def test_a_deck_that_is_corrugated_across_the_ship_is_switched_off(cut):
    imported = cut(ocx.box(bulkhead(SHAPES["trapezoid"], "flat plates", -5 + 3j, 5 + 3j)))
    assert ineffective_steel(imported.counted).by_cause == {Cause.SWITCHED_OFF: pytest.approx(10_000 * 10)}


def test_a_corrugation_with_a_longitudinal_on_it_is_switched_off(cut):
    bar = ocx.stiffener((0, 0, 3), (30, 0, 3), "0 -1 0")
    wall = bulkhead(SHAPES["trapezoid"], "flat plates").replace(
        "</ocx:StiffenedBy>", bar + "</ocx:StiffenedBy>"
    )
    imported = cut(ocx.box(wall), 12.3)
    assert imported.document["panels"][-1]["effective"] is False
    assert "import-corrugation-stiffened" in {finding.code for finding in imported.findings}


@pytest.mark.parametrize("plating", ["one plate", "many panels"])
@pytest.mark.parametrize(
    "shape",
    [
        [(x, 0.1 * max(x - 14, 0)) for x in range(0, 31, 2)],
        [(x, 0.003 * x * x) for x in range(31)],
        [(x, 0.5 * math.sin(x / 4)) for x in range(31)],
        [(x, 0.002 * (x % 2)) for x in range(31)],
        [(0, 0), (20, 0), (20, 0.5), (22, 0.5), (22, 0), (30, 0)],
    ],
    ids=["knuckle", "curve", "long wave", "rounding", "niche"],
)
def test_other_bends_are_no_corrugations(cut, shape, plating):
    surface = ocx.wrap("BaseCurve", ocx.wrap("PolyLine3D", *(ocx.point("Point3D", (*p, 0)) for p in shape)))
    surface = ocx.wrap("ExtrudedSurface", surface, ocx.wrap("Sweep", '<ocx:Vector3D direction="0 0 1"/>'))
    wall = bulkhead(shape, plating).replace(
        "</ocx:Panel>", ocx.wrap("UnboundedGeometry", surface) + "</ocx:Panel>"
    )
    steel = ineffective_steel(cut(ocx.box(wall)).counted)
    assert (steel.by_cause, steel.steel) == ({}, pytest.approx(BOX + 6000 * 10))


@pytest.mark.parametrize("plating", ["flat plates", "one plate"])
def test_the_long_flat_part_of_a_corrugated_bulkhead_counts(cut, plating):
    model = ocx.box(bulkhead([*SHAPES["zigzag"][:21], (30, 0)], plating))
    assert [bool(ineffective_steel(cut(model, x).counted).by_cause) for x in (7.3, 20)] == [True, False]


@pytest.mark.parametrize(
    ("shape", "plating", "rake"),
    [
        (SHAPES["trapezoid"], "flat plates", 0.021),
        (SHAPES["rectangular"], "one plate", 0.3),
        ([*SHAPES["zigzag"][:25], *SHAPES["zigzag"][30:]], "flat plates", 0),
        ([*SHAPES["zigzag"][:25], *SHAPES["zigzag"][30:]], "one plate", 0),
        ([(0, 0), *SHAPES["zigzag"][24:30], (30, 0.4)], "one plate", 0),
    ],
    ids=["raked", "raked in one plate", "short flat", "short flat in one plate", "three reversals"],
)
def test_raked_folds_few_folds_and_a_short_flat_between_folds_carry_shear_only(cut, shape, plating, rake):
    steel = ineffective_steel(cut(ocx.box(bulkhead(shape, plating, rake=rake)), 13.9).counted)
    assert steel.by_cause == {Cause.CORRUGATED: pytest.approx(6000 * 10, rel=0.005)}


@pytest.mark.parametrize("folds", [4, 20])
def test_a_transverse_bulkhead_of_pressed_plates_is_a_support_without_a_role(cut, folds):
    shape = [(14.8 + 0.4 * (n % 4 > 1), 0.5 * n - 5) for n in range(21)]
    rows = (shape[n : n + folds + 1] for n in range(0, 20, folds))
    outlines = (ocx.polygon(*((*p, 0) for p in row), *((*p, 6) for p in row[::-1])) for row in rows)
    wall = ocx.panel("across", [ocx.plate("fold", outline, 10) for outline in outlines], role="")
    assert set(cut(ocx.box(wall, frames=(9, 12, 18))).layout.plates.span) == {3000}
