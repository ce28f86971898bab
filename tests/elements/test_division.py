import math

import numpy as np
import pytest
from curve_reference import frankland
from shapes import bars, box, coded, divided, document, element_at, panel

from hullstrength import InputError
from hullstrength.elements.scantlings import Kind


def row(elements, y, z):
    """Kind, carried width and field width of the element nearest to a point."""
    n, rows = element_at(elements, y, z), elements.scantlings
    return Kind(rows.kind[n]).label, round(rows.plate_width[n], 1), round(rows.field_width[n], 1)


def with_deck(**changes):
    """The box with another deck, which runs from y = 0 to 2400 at z = 1600."""
    data = box()
    data["panels"][2] = panel("deck", [[0, 1600], [2400, 1600]], **changes)
    return data


def test_stiffeners_and_corners_carry_half_of_each_spacing():
    elements = divided(with_deck(stiffeners=bars([300, 800, 1400, 2000])))
    assert row(elements, 75, 1600) == ("hard-corner", 150, 300)
    assert row(elements, 300, 1600)[:2] == ("stiffened-plate", 400)
    assert row(elements, 800, 1600)[:2] == ("stiffened-plate", 550)
    assert row(elements, 1400, 1600) == ("stiffened-plate", 600, 600)


@pytest.mark.parametrize("near", [60, 150, 300, 500])
def test_unequal_spacings_keep_as_much_plating_effective_as_each_would_alone(near):
    def effective(width):
        return width * frankland(width / 10 * math.sqrt(315 / 206000))

    elements = divided(with_deck(stiffeners=bars([near, near + 900, near + 1500])))
    _, carried, field = row(elements, near, 1600)
    assert carried == near / 2 + 450
    assert carried * effective(field) / field == pytest.approx(
        (effective(near) + effective(900)) / 2, rel=0.05
    )


def test_without_hard_corners_the_same_plating_buckles_with_its_field():
    elements = divided(box(), hard_corners=False)
    assert row(elements, 100, 0) == ("plate", 200, 400)
    assert Kind.HARD_CORNER not in elements.division.kind


def test_a_hard_corner_reaches_twenty_thicknesses_into_transverse_framing():
    elements = divided(with_deck(thickness=12, framing="transverse", span=600))
    assert row(elements, 120, 1600) == ("hard-corner", 240, 2400)
    assert row(elements, 1200, 1600) == ("plate", 1920, 2400)
    assert elements.scantlings.span[element_at(elements, 1200, 1600)] == 600


def test_a_stiffener_beside_a_wide_field_carries_its_own_spacing_on_both_sides():
    elements = divided(with_deck(stiffeners=bars([300, 600]), span=600))
    assert row(elements, 600, 1600) == ("stiffened-plate", 300, 300)
    assert row(elements, 1500, 1600) == ("plate", 1800 - 150 - 200, 1800)


def test_a_long_unstiffened_plate_buckles_over_its_whole_width():
    assert row(divided(with_deck(span=3000)), 1200, 1600) == ("plate", 2400, 2400)


def test_corners_and_stiffeners_take_no_more_than_can_stay_effective():
    stockiness = 10 * math.sqrt(206000 / 315)
    corner, stiffener = 2.25 / 2 * stockiness, 4.23 / 2 * stockiness
    elements = divided(with_deck(stiffeners=bars([300, 600, 900])))
    assert row(elements, 2300, 1600) == ("hard-corner", round(corner, 1), 1500)
    assert row(elements, 900, 1600)[1] == round(150 + stiffener, 1)
    assert row(elements, 1800, 1600) == ("plate", round(1500 - corner - stiffener, 1), 1500)


@pytest.mark.parametrize(("angle", "corners"), [(10, 0), (30, 0), (31, 2), (60, 2)])
def test_a_knuckle_is_a_hard_corner_above_thirty_degrees(angle, corners):
    end = [1000 + 1000 * math.cos(math.radians(angle)), 1000 * math.sin(math.radians(angle))]
    data = document(panel("p", [[0, 0], [1000, 0], end], stiffeners=bars([0, 400, 800, 1200, 1600, 2000])))
    assert (divided(data).division.kind == Kind.HARD_CORNER).sum() == corners


def test_mixed_strakes_average_thickness_by_width_and_yield_by_area():
    strakes = [{"width": 700, "thickness": 20, "material": "A"}, {"thickness": 10, "material": "AH36"}]
    elements = divided(
        with_deck(thickness=None, strakes=strakes, stiffeners=bars([400, 800, 1200, 1600, 2000]))
    )
    rows = elements.scantlings.take(element_at(elements, 800, 1600))
    assert rows.plate_thickness == pytest.approx((100 * 20 + 300 * 10) / 400)
    assert rows.plate_yield == pytest.approx((2000 * 235 + 3000 * 355) / 5000)
    assert rows.stiffener_yield == 315


def test_a_sniped_stiffener_divides_the_plating_and_adds_no_area():
    stiffeners = bars([400, 800, 1600, 2000]) + bars([1200], sniped=True)
    elements = divided(with_deck(stiffeners=stiffeners))
    assert row(elements, 1100, 1600)[:2] == ("plate", 200)
    assert elements.steel.area.sum() == pytest.approx(divided(box()).steel.area.sum() - 1000)


@pytest.mark.parametrize("height", [50, 80, 300])
def test_plating_on_a_sniped_stiffener_carries_what_first_yields_the_stiffener(height):
    stiffeners = bars([400, 800, 1600, 2000]) + bars([1200], profile=f"FB {height}x10", sniped=True)
    width, most = (
        row(divided(with_deck(stiffeners=stiffeners)), 1100, 1600)[2],
        22.5 * math.sqrt(206000 / 315),
    )
    plate, web = 10 * most / 2.25, 10 * height
    lever = (5 + height / 2) * web / (plate + web)
    inertia = plate * (100 / 12 + lever**2) + web * (height**2 / 12 + (5 + height / 2 - lever) ** 2)
    load, euler = 4000 * 315 / math.hypot(1, width / most), math.pi**2 * 206000 * inertia / 2000**2
    tension = load * ((lever + 2) * (5 + height - lever) / inertia / (1 - load / euler) - 1 / (plate + web))
    assert (width == 400 and tension < 315) if height == 300 else tension == pytest.approx(315, rel=0.002)


def test_stiffeners_back_to_back_do_not_halve_the_slenderness():
    at = [400, 800, 1200, 1600, 2000]
    elements = divided(with_deck(stiffeners=bars(at, "up") + bars(at, "down")))
    assert row(elements, 1200, 1600) == ("stiffened-plate", 200, 400)


def test_a_stiffener_on_a_joint_carries_no_plating():
    data = box()
    data["panels"][2]["stiffeners"] += bars([0], "up")
    elements = divided(data)
    assert elements.steel.area.sum() == pytest.approx(divided(box()).steel.area.sum() + 1000)
    assert (elements.division.kind == Kind.HARD_CORNER).sum() == 8


def test_an_opening_leaves_two_outstands():
    elements = divided(
        with_deck(stiffeners=bars([400, 800, 1200, 1600, 2000]), openings=[{"start": 950, "width": 400}])
    )
    assert [row(elements, y, 1600) for y in (875, 1475)] == [("plate", 150, 150), ("plate", 250, 250)]
    assert elements.division.free_edges.sum() == 2
    assert row(elements, 800, 1600) == ("stiffened-plate", 200, 400)
    assert coded(elements) == [("stiffener-in-opening", "blocking")]
    assert "y = 1200, z = 1600 mm" in elements.findings[0].text


def test_ineffective_plating_supports_but_carries_nothing():
    data = box()
    data["panels"].append(panel("girder", [[1000, 0], [1000, 1600]], effective=False, stiffeners=bars([800])))
    elements = divided(data)
    assert elements.steel.area.sum() == pytest.approx(divided(box()).steel.area.sum())
    assert row(elements, 800, 0)[:2] == ("stiffened-plate", 300)


def ring(radius, chords, thickness=20):
    angles = np.linspace(0, 2 * np.pi, chords + 1)
    return document(panel("ring", np.column_stack([np.cos(angles), np.sin(angles)]) * radius, thickness))


def test_a_tube_buckles_at_the_classical_stress_with_its_knock_down():
    width = divided(ring(2500, 720)).division.field_width.item()
    as_flat = 4 * math.pi**2 / 10.92 * (20 / width) ** 2
    classical = 20 / 2500 / math.sqrt(3 * 0.91)
    assert as_flat == pytest.approx(classical * 0.5 / math.sqrt(1 + 2500 / 3000), rel=0.02)


def test_a_bilge_of_chords_is_one_field_like_a_bilge_with_a_radius():
    def bilge(corner):
        line = [[0, 0], *corner, [6000, 5000], [0, 5000], [0, 0]]
        elements = divided(
            document(panel("shell", line, 20, stiffeners=bars([3400, 4000, 7142, 7742])), frame_spacing=4000)
        )
        assert not (elements.division.kind == Kind.HARD_CORNER)[
            np.abs(elements.division.position - 6000) < 2500
        ].any()
        return row(elements, 5414, 586)

    angles = np.linspace(0, np.pi / 2, 13)
    chords = bilge(np.column_stack([4000 + 2000 * np.sin(angles), 2000 - 2000 * np.cos(angles)]).tolist())
    smooth = bilge([[6000, 0, 2000]])
    assert chords[0] == smooth[0] == "plate"
    assert chords[1:] == pytest.approx(smooth[1:], rel=0.1)


def test_a_tight_radius_leaves_the_flats_as_the_fields():
    line = [[1200, 0], [2400, 0, 50], [2400, 1600, 50], [0, 1600, 50], [0, 0, 50], [1200, 0]]
    elements = divided(document(panel("box", line)))
    # A flat's buckle ends somewhere in the radius.
    assert 2300 <= row(elements, 1200, 0)[2] <= 2300 + 50 * math.pi
    assert 1500 <= row(elements, 2400, 800)[2] <= 1500 + 50 * math.pi


def test_a_deep_element_has_several_fibres_and_a_small_one_has_one():
    elements = divided(box(24000, 16000, 16, 400) | {"frame_spacing": 3000})
    assert len(elements.mesh.element) == len(elements)
    deep = divided(document(panel("web", [[0, 0], [0, 2000]])))
    assert len(deep) == 1
    assert len(np.unique(deep.mesh.fibres(deep.steel)[1].round(6))) >= 30


@pytest.mark.parametrize(
    ("given", "ratio"),
    [
        (0.2, 0.2),
        ({"eta": 4.5}, 90 / (400 - 90)),
        ("weld", 2 * (5 + 0.26 * 78.8 * 49 / 30) / (400 - 2 * (5 + 0.26 * 78.8 * 49 / 30))),
    ],
)
def test_three_ways_to_give_residual_stress(given, ratio):
    data = box(residual_stress=given)
    data["panels"][2]["residual_stress"] = 0
    elements = divided(data)
    residual = [elements.scantlings.residual_stress[element_at(elements, 800, z)] for z in (0, 1600)]
    assert residual == pytest.approx([ratio, 0])


def test_residual_stress_at_yield_is_refused():
    with pytest.raises(InputError, match=r"reaches yield in 'bottom' at y = 400"):
        _ = divided(box(residual_stress={"eta": 10})).scantlings


def test_overrides():
    overrides = [
        {"at": [800, 0], "kind": "hard-corner"},
        {"at": [2400, 1600], "kind": "plate"},
        {"panel": "starboard", "kind": "ineffective"},
    ]
    elements = divided(box(elements=overrides))
    assert row(elements, 800, 0)[0] == "hard-corner"
    assert row(elements, 2300, 1600) == row(elements, 2400, 1500) == ("plate", 200, 400)
    assert "starboard" not in elements.panel_names
    with pytest.raises(InputError, match="no element is at y = 800, z = 500"):
        divided(box(elements=[{"at": [800, 500], "kind": "plate"}]))
    with pytest.raises(InputError, match="sniped"):
        divided(box(elements=[{"at": [800, 0], "kind": "plate"}]))


def test_an_override_applies_to_both_halves():
    half = panel("half", [[0, 0], [1200, 0], [1200, 900], [0, 900]], stiffeners=bars([400, 800]))
    elements = divided(document(half, symmetric=True, elements=[{"at": [400, 0], "kind": "hard-corner"}]))
    assert row(elements, -400, 0)[0] == row(elements, 400, 0)[0] == "hard-corner"
