import numpy as np
import pytest
from hypothesis import given
from shapes import bars, box, divided, document, hulls, panel
from vlcc import vlcc_document

from hullstrength.rules.section_check.shear_flow import shear_flow


def flow_at(data, *points):
    return shear_flow(divided(data))[0].at(np.array(points, dtype=complex))


def test_channel():
    b, h, t = 600, 1600, 10
    inertia = t * h**3 / 12 + 2 * b * t * (h / 2) ** 2
    found = flow_at(document(panel("c", [[b, 0], [0, 0], [0, h], [b, h]])), b, b / 2, 0, 0.5j * h)
    corner = b * t * h / 2
    assert found * inertia == pytest.approx([0, corner / 2, corner, corner + t * h**2 / 8], abs=1e-3)


def test_box():
    b, h, t = 2400, 1600, 10
    inertia = 2 * t * h**3 / 12 + 2 * b * t * (h / 2) ** 2
    corner = b / 2 * t * h / 2
    assert flow_at(box(spacing=0), b / 2, 0, 0.5j * h) * inertia == pytest.approx(
        [0, corner, corner + t * h**2 / 8], abs=1e-3
    )


def test_two_cells_with_a_thicker_middle_web():
    b, h, t, middle = 1200, 1600, 10, 25
    data = box(spacing=0)
    data["panels"].append(panel("middle", [[b, 0], [b, h]], middle))
    inertia = (2 * t + middle) * h**3 / 12 + 4 * b * t * (h / 2) ** 2
    # x enters the outer web at its corner, and 2 (flange - x) the middle one. One cell does not twist:
    # (x h + t h^3/12)/t + 2 (x b - flange b/2)/t = (2 (flange - x) h + middle h^3/12)/middle
    flange = b * t * h / 2
    x = (2 * flange * h / middle + flange * b / t) / (h / t + 2 * b / t + 2 * h / middle)
    expected = [x + t * h**2 / 8, 2 * (flange - x) + middle * h**2 / 8]
    assert flow_at(data, 0.5j * h, b + 0.5j * h) * inertia == pytest.approx(expected)


def test_three_cells():
    a, c, h, t, inner = 700, 1000, 1600, 10, 16
    data = box(spacing=0)
    data["panels"] += [panel(f"web {y}", [[y, 0], [y, h]], inner) for y in (a, a + c)]
    inertia = 2 * (t + inner) * h**3 / 12 + 2 * (2 * a + c) * t * (h / 2) ** 2
    # By symmetry nothing crosses the centreline. x enters an outer web at its corner, and the rest of half a
    # flange an inner web. The outer cell does not twist:
    # (x h + t h^3/12)/t + 2 (x a - wing a/2)/t = ((half - x) h + inner h^3/12)/inner
    wing, half = a * t * h / 2, (a + c / 2) * t * h / 2
    x = (half * h / inner + wing * a / t) / (h / t + 2 * a / t + h / inner)
    outer, middle = x + t * h**2 / 8, half - x + inner * h**2 / 8
    found = flow_at(data, *(y + 0.5j * h for y in (0, a, a + c, 2 * a + c)), a + c / 2)
    assert found * inertia == pytest.approx([outer, middle, middle, outer, 0], abs=1e-3)


def test_each_walls_peak_is_at_the_neutral_axis_or_at_an_end():
    """A box 20 m by 10 m, whose flows are model-computed; then with a centre bulkhead."""
    data = box(20_000, 10_000, spacing=0)
    flow, _ = shear_flow(divided(data))
    assert sorted(flow.peak) == pytest.approx([4.286e-5] * 2 + [5.357e-5] * 2, rel=1e-3)
    assert flow.peak_point[flow.peak.argmax()].imag == pytest.approx(5000)
    data["panels"].append(panel("bulkhead", [[10_000, 0], [10_000, 10_000]]))
    assert sorted(shear_flow(divided(data))[0].peak)[-3:] == pytest.approx([3.4e-5, 3.4e-5, 4.2e-5])


def test_a_heeled_force_turns_the_flow():
    flow, _ = shear_flow(divided(box()), spin=np.exp(0.5j))
    assert flow.mean @ (flow.end - flow.start) == pytest.approx(1j * np.exp(-0.5j))


def test_a_stiffener_adds_its_area_at_its_toe():
    h = 1000
    data = document(panel("web", [[0, 0], [0, h]], stiffeners=bars([0, h], "left") + bars([0, h], "right")))
    inertia = 10 * h**3 / 12 + 4 * 1000 * (h / 2) ** 2
    assert flow_at(data, 0.5j * h) * inertia == pytest.approx([2000 * h / 2 + 10 * h**2 / 8])


def test_an_opening_sends_the_flow_round_the_other_way():
    data = box(spacing=0)
    data["panels"][1]["openings"] = [{"start": 700, "width": 200}]
    flow, warnings = shear_flow(divided(data))
    assert flow.at(np.array([2400 + 800j])) < 1e-4 * flow.at(np.array([800j]))
    assert not warnings
    data["panels"][3]["openings"] = [{"start": 700, "width": 200}]
    data["panels"][2]["detached"] = True
    assert shear_flow(divided(data))[1][0].code == "shear-through-openings"


def resultant(data):
    flow, _ = shear_flow(divided(data))
    return flow.mean @ (flow.end - flow.start)


@given(hulls())
def test_the_flow_adds_up_to_a_vertical_force(data):
    assert resultant(data) == pytest.approx(1j, abs=1e-3)


def test_on_the_vlcc(reference_data):
    assert resultant(vlcc_document(reference_data)) == pytest.approx(1j, abs=0.005)
