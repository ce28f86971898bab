import numpy as np
import pytest
import shapely
from shapes import box, coded, divided, document, element_at, panel, said

from hullstrength import InputError, Section
from hullstrength.elements.damage_presets import preset_polygons
from hullstrength.elements.divided import join


def corroding(**keys):
    data = box(profile="T 100x10+50x12")
    for item in data["panels"]:
        item |= keys
    return data


@pytest.mark.parametrize(("state", "lost"), [("gross", 0), ("net", 1.5), ("loss", 1), (None, 1)])
def test_corrosion_thins_plates_webs_and_flanges(state, lost):
    elements = divided(corroding(corrosion=3, loss=1), corrosion=state)
    assert elements.steel.area.sum() == pytest.approx((8000 + 16 * 100) * (10 - lost) + 16 * 50 * (12 - lost))
    assert (("loss-not-applied", "warning") in coded(elements)) == (state in ("gross", "net"))


def test_corrosion_that_is_missing_or_total_is_said():
    assert coded(divided(box(), corrosion="net")) == [("corrosion-missing", "warning")]
    with pytest.raises(InputError, match="takes 10 mm from plating that is 10 mm thick"):
        divided(corroding(loss=10))
    with pytest.raises(InputError, match="Did you mean 'net'"):
        divided(box(), corrosion="nett")


def test_damage_leaves_outstands_and_spares_stiffeners_whose_toe_is_outside():
    # The upper part covers the web of the stiffener at y = 400, but not its toe.
    hole = shapely.box(700, -100, 1500, 300).union(shapely.box(300, 30, 800, 300))
    elements = divided(box(), damage=hole)
    assert elements.steel.area.sum() == pytest.approx(divided(box()).steel.area.sum() - 8000 - 2000)
    edges = np.flatnonzero(elements.division.free_edges)
    assert elements.division.field_width[edges] == pytest.approx([300, 100], abs=0.01)
    assert elements.division.stiffener[element_at(elements, 400, 0)] >= 0


def test_a_narrow_cut_is_not_healed_by_the_joint_tolerance():
    assert divided(box(), damage=shapely.box(1000, -50, 1002, 50)).division.free_edges.sum() == 2


def test_a_small_fragment_is_held_or_left_out_and_said():
    two_cuts = shapely.MultiPolygon([shapely.box(500, -50, 600, 50), shapely.box(1000, -50, 1100, 50)])
    elements = divided(box(), damage=two_cuts)
    intact, dropped = divided(box()), divided(box(), damage=two_cuts, hold_loose=False)
    assert elements.steel.area.sum() == pytest.approx(intact.steel.area.sum() - 2000)
    assert dropped.steel.area.sum() == pytest.approx(intact.steel.area.sum() - 6000 - 1000)
    assert "cuts loose 5.1 %" in said(elements, "damage-cuts-loose").text


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (shapely.box(-99, -99, 9999, 9999), "removes the whole section"),
        (shapely.box(-99, 700, 9999, 900), "cuts the section in two"),
        (shapely.box(1100, -99, 1300, 9999), "cuts the section in two"),
        (shapely.box(500, 500, 900, 900), "touches no plating"),
        (shapely.LineString([(0, 0), (5, 5)]), "must be a polygon"),
        ("POLYGON ((0 0, 900 900, 900 0, 0 900, 0 0))", "not valid"),
        ("POLYGON ((0 0, 1", "not a WKT"),
    ],
)
def test_damage_that_leaves_no_girder_is_refused(damage, message):
    with pytest.raises(InputError, match=message):
        divided(box(), damage=damage)


def hull(**ship):
    shell = panel("shell", [[0, 0], [16, 0], [16, 20], [0, 20.5]], 20)
    girder = panel("girder", [[11, 0], [11, 20.15625]], 20)
    more = {"ship": {"breadth_m": 32, "depth_m": 20, **ship}} if ship else {}
    return join(Section(**document(shell, girder, symmetric=True, length_unit="m", frame_spacing=4, **more)))


@pytest.mark.parametrize(
    ("ship", "lowest"),
    [
        ({}, 5),
        ({"type": "tanker", "double_side": True}, 8),
        ({"type": "tanker", "damage": {"collision_height_m": 3}}, 17),
    ],
)
def test_collision_extents(ship, lowest):
    (polygon,), notes = preset_polygons(hull(**ship), "collision", both_sides=False)
    assert polygon.bounds[:2] == pytest.approx((14, lowest))
    assert polygon.bounds[3] > 20.5
    assert "unverified" in notes[0].text
    assert preset_polygons(hull(**ship), "collision-starboard", False)[0][0].bounds[2] == pytest.approx(-14)


@pytest.mark.parametrize(("kind", "height"), [("tanker", 2), ("bulk-carrier", 1.6)])
def test_grounding_is_tried_from_side_to_side_and_just_over_each_girder(kind, height):
    bounds = np.array([polygon.bounds for polygon in preset_polygons(hull(type=kind), "grounding", True)[0]])
    assert bounds[:, 2] - bounds[:, 0] == pytest.approx(19.2)
    assert bounds[:, 3] == pytest.approx(height)
    assert (bounds[:, 0].min(), bounds[:, 2].max()) == pytest.approx((-16, 16))
    assert np.abs(bounds[:, 2] - 11.001).min() < 1e-6


def test_particulars_that_do_not_fit_the_plating_are_refused():
    with pytest.raises(InputError, match="measures 32 by 20"):
        preset_polygons(hull(type="tanker", breadth_m=16), "grounding", True)
