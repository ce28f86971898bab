import math

import numpy as np
import pytest
import shapely
from shapes import bars, box, divided, document, panel

from hullstrength import InputError, Material, Panel, Section, Stiffeners
from hullstrength.section.layout import lay_out


def laid(*panels, **more):
    return lay_out(Section(**document(*panels, **more)))


SHELL = [[0, 0], [6000, 0, 1000], [6000, 5000]]


def test_distances_run_along_the_true_arc():
    layout = laid(panel("shell", SHELL, stiffeners=bars([5000 + 250 * math.pi, 5000 + 500 * math.pi + 700])))
    assert layout.plates.length.sum() == pytest.approx(9000 + 500 * math.pi, rel=1e-4)
    assert layout.stiffeners.toe == pytest.approx([5707.107 + 292.893j, 6000 + 1700j], abs=0.01)
    assert layout.stiffeners.normal == pytest.approx([(-1 + 1j) / math.sqrt(2), -1])


def test_strakes_take_their_own_thickness_and_steel():
    strakes = [{"width": 1500, "thickness": 18}, {"thickness": 16, "material": "ah 36", "corrosion": 1}]
    plates = laid(panel("p", [[0, 0], [4000, 0]], None, strakes=strakes, corrosion=3)).plates
    assert [plates.length.tolist(), plates.thickness.tolist()] == [[1500, 2500], [18, 16]]
    assert [plates.yield_stress.tolist(), plates.corrosion.tolist()] == [[315, 355], [3, 1]]


@pytest.mark.parametrize(
    ("grade", "stress"), [("A", 235), ("E", 235), ("DH32", 315), ("EH36", 355), ("FH40", 390), ("EH47", 460)]
)
def test_ship_grades(grade, stress):
    plates = laid(panel("p", [[0, 0], [0, 900]], material=grade)).plates
    assert (plates.yield_stress[0], plates.youngs_modulus[0]) == (stress, 206000)


def test_metres_cover_lengths_but_not_thicknesses():
    def section(unit):
        scale = {"mm": 1000, "m": 1}[unit]
        line = (np.array([[0, 0, 0], [6, 0, 1], [6, 5, 0]]) * scale).tolist()
        rows = [
            {"profile": "HP 200x9", "first": 0.5 * scale, "spacing": 0.75 * scale, "count": 4, "side": "up"}
        ]
        strakes = [{"width": 2 * scale, "thickness": 12}, {"thickness": 14}]
        holes = [{"start": 8 * scale, "width": 0.5 * scale}]
        item = panel("p", line, None, stiffeners=rows, strakes=strakes, openings=holes)
        return laid(item, length_unit=unit, frame_spacing=3 * scale)

    one, other = section("mm"), section("m")
    for table in ("plates", "stiffeners"):
        for name, column in vars(getattr(one, table)).items():
            assert getattr(getattr(other, table), name) == pytest.approx(column)


def test_shapely_lines_and_wkt():
    points = [(0, 0), (900, 0), (900, 600)]
    for line in (shapely.LineString(points), "LINESTRING (0 0, 900 0, 900 600)", np.array(points)):
        built = Panel(
            line=line,
            thickness=8,
            material="own",
            stiffeners=[Stiffeners(profile="FB 60x6", at=300, side="Up")],
        )
        section = Section(panels=[built], frame_spacing=900, materials={"own": Material(yield_stress=290)})
        assert section.panels[0].line == tuple(points)
        assert lay_out(section).stiffeners.toe == [300]


@pytest.mark.parametrize(
    ("side", "normals"),
    [
        ("left", [1j, -1]),
        ("right", [-1j, 1]),
        ("inboard", [1j, -1]),
        ("outboard", [-1j, 1]),
        ("up", [1j, -1]),
        ("down", [-1j, 1]),
    ],
)
def test_a_side_follows_the_plating_round_the_bilge(side, normals):
    assert laid(
        panel("shell", SHELL, stiffeners=bars([1000, 9000], side))
    ).stiffeners.normal == pytest.approx(normals)


def test_centreline_members_count_once():
    layout = laid(
        panel("deck", [[0, 2100], [3000, 2000]], stiffeners=bars([0, 1000], "up")),
        panel("girder", [[0, 0], [0, 2100]], stiffeners=bars([700])),
        symmetric=True,
    )
    assert layout.plates.panel.tolist() == [0, 1, 0]
    assert sorted(layout.stiffeners.toe.real.round()) == [-999, 0, 0, 999]
    assert layout.stiffeners.normal[0] == 1j


LINE = [[0, 0], [2000, 0]]


@pytest.mark.parametrize(
    ("panels", "more", "message"),
    [
        ([panel("a", LINE, stiffeners=bars([2100]))], {}, "2100 mm is off the panel"),
        ([panel("a", LINE, stiffeners=bars([-50]))], {}, "off the panel"),
        ([panel("a", LINE, stiffeners=bars([500], "inboard"))], {}, "does not pick a face"),
        ([panel("a", LINE, stiffeners=bars([500, 500]))], {}, "count twice"),
        ([panel("a", LINE, stiffeners=bars([0.5, 1.0]))], {}, "count twice"),
        ([panel("a", LINE), panel("b", [[1500, 2], [3000, 2]])], {}, "'a' and 'b' overlaps near y = 1750"),
        ([panel("a", LINE), panel("b", LINE[::-1])], {}, "count twice"),
        ([panel("a", [[0, 0], [2000, 0], [1000, 0]])], {}, "count twice"),
        (
            [panel("a", LINE, stiffeners=bars([500])), panel("b", [[500, 0], [500, 900]])],
            {},
            "inside panel 'b'",
        ),
        ([panel("a", [[0, 0], [16, 0], [16, 18]], 18)], {}, "length_unit: m`"),
        ([panel("a", LINE)], {"length_unit": "m"}, "length_unit: mm`"),
        ([panel("a", LINE)], {"frame_spacing": 2.4}, "frames 2.4 mm apart"),
        ([panel("a", [[0, 0], [2, 0]])], {"length_unit": "m"}, "frames 2000 m"),
        ([panel("a", [[-500, 0], [900, 0]])], {"symmetric": True}, "y < 0"),
        ([panel("a", [[0, 0], [900, 0, 1000], [900, 900]])], {}, "radius does not fit"),
        ([panel("a", [[0, 0, 50], [900, 0]])], {}, "first and last"),
        ([panel("a", [[5, 5], [5, 5]])], {}, "no length"),
        (
            [panel("a", LINE, None, strakes=[{"width": 2500, "thickness": 9}, {"thickness": 8}])],
            {},
            "strakes reach",
        ),
        ([panel("a", LINE, openings=[{"start": 1900, "width": 400}])], {}, "off the panel"),
    ],
)
def test_impossible_geometry_is_refused(panels, more, message):
    with pytest.raises(InputError, match=message):
        laid(*panels, **more)


def test_odd_geometry_is_reported():
    strakes = [{"width": 1.2, "thickness": 9}, {"width": 900, "thickness": 8}]
    assert "metres" in laid(panel("a", LINE, None, strakes=strakes)).findings[0].text
    assert "not its 900 mm" in laid(panel("a", LINE, None, strakes=strakes)).findings[1].text
    assert "pass through" in divided(box(depth=300, spacing=600, profile="FB 400x30")).findings[0].text


@pytest.mark.parametrize(("girder", "web"), [(30, 10), (10, 10), (10, 24)])
def test_a_web_may_touch_a_girder_but_not_overlap_it(girder, web):
    def beside(offset):
        bottom = panel("a", LINE, stiffeners=bars([1000 + offset], profile=f"FB 200x{web}"))
        return laid(bottom, panel("girder", [[1000, 0], [1000, 900]], girder))

    assert len(beside((girder + web) / 2).stiffeners) == 1
    with pytest.raises(InputError, match="lies inside panel 'girder'"):
        beside((girder + web) / 2 - 0.1)
