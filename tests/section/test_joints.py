import numpy as np
import pytest
from shapes import box, coded, divided, document, panel, said

from hullstrength import InputError
from hullstrength.elements.scantlings import Kind


def with_girder(top, bottom=0, **more):
    data = box(**more)
    data["panels"].append(panel("girder", [[1000, bottom], [1000, top]]))
    return data


def summary(elements):
    return np.bincount(elements.division.kind).tolist(), int(elements.division.free_edges.sum())


@pytest.mark.parametrize("top", [1595, 1597, 1603, 1605, 1609])
def test_a_small_gap_or_overshoot_is_a_joint_with_the_same_steel(top):
    exact, drawn = divided(with_girder(1600)), divided(with_girder(top))
    assert summary(drawn) == summary(exact)
    assert drawn.steel.area.sum() == pytest.approx(2 * 4000 * 10 + 16 * 1000 + 1590 * 10)
    assert not drawn.findings


def test_a_wider_gap_is_a_free_edge_and_is_reported():
    elements = divided(with_girder(1532))
    assert summary(elements)[1] == 1
    assert coded(elements) == [("joint-near-miss", "warning")]
    assert (elements.findings[0].text,) == (
        "Near miss: 'girder' at y = 1000, z = 1532 mm is 68 mm from 'deck', more than the tolerance of 10 mm, "
        "so they are not joined there. If they should be, close the gap or set `join_tolerance`.",
    )
    closed = divided(with_girder(1532, join_tolerance=70))
    assert (summary(closed), closed.findings) == (summary(divided(with_girder(1600))), ())


def test_crossing_plates_share_their_steel():
    elements = divided(document(panel("a", [[-900, 0], [900, 0]], 20), panel("b", [[0, -900], [0, 900]], 10)))
    assert elements.steel.area.sum() == pytest.approx(1800 * 20 + 1780 * 10)
    assert elements.division.free_edges.tolist() == [1, 1, 1, 1]


@pytest.mark.parametrize(
    ("start", "lost"), [([1000, 0], 0), ([1003, 0], 3), ([996, 0], 0), ([996, 1], 0), ([1000, 3], 0)]
)
def test_a_sloppy_seam_is_no_support(start, lost):
    data = box(spacing=0, frame_spacing=3000)
    data["panels"][:1] = [panel("left", [[0, 0], [1000, 0]]), panel("right", [start, [2400, 0]])]
    elements = divided(data)
    assert sorted(elements.division.field_width) == pytest.approx([1600, 1600, 2400 - lost, 2400], abs=0.1)
    assert not elements.findings


def test_a_knuckle_that_nearly_touches_a_plate_is_joined():
    data = box(spacing=0)
    data["panels"].append(panel("vee", [[400, 0], [1200, 1596], [2000, 0]]))
    elements = divided(data)
    deck = np.array(elements.panel_names) == "deck"
    assert elements.division.field_width[deck] == pytest.approx([1200, 1200])


def test_chords_shorter_than_the_tolerance_do_not_make_joints():
    data = box(spacing=0, frame_spacing=3000)
    data["panels"][0]["line"] = [[y, 0] for y in range(0, 2401, 4)]
    assert divided(data).division.kind.tolist() == [Kind.PLATE] * 4


def test_a_loose_part_is_refused_unless_declared():
    data = with_girder(1200, 300)
    with pytest.raises(
        InputError, match=r"loose part \('girder'\).*y = 1000, z = 300 mm.*300 mm from 'bottom'"
    ):
        divided(data)
    data["panels"][-1]["detached"] = True
    assert divided(data).division.free_edges.max() == 2


def test_a_plate_that_stands_like_a_stiffener_makes_no_hard_corner_and_is_reported():
    elements = divided(with_girder(120))
    assert summary(elements)[0][Kind.HARD_CORNER] == 8
    assert "like stiffeners ('girder'" in said(elements, "plate-as-stiffener").text
