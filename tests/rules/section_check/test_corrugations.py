"""Corrugated bulkheads in the shear flow, the rule check and the panel checks."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rule_hulls import CONTAINERS, bare_box, checked, codes, rows, statuses, stiffened_box
from shapes import bars, box, divided, panel, said

from hullstrength import Section, check_section
from hullstrength.elements.properties import properties_of
from hullstrength.rules.section_check.shear_flow import shear_flow

B, H = 20_000, 10_000  # of the boxes of `rule_hulls`
CORRUGATED = {"corrugated": "vertical"}


def bulkhead(thickness=12, foot=0, **more):
    return panel("bulkhead", [[0, foot], [0, H]], thickness, material="A", corrosion=2, **CORRUGATED | more)


def by_hand(t, shear_thickness):
    """Under 1 N: the flow in a centre bulkhead, and that at mid-depth of a side.

    Cut at the centreline, each half has the flow of a channel. The bulkhead's flow takes half of itself off each,
    and has the size at which the slip along the bulkhead equals that round the deck, the side and the bottom.
    """
    inertia = t * (B * H**2 / 2 + H**3 / 6)
    slip = (H * B**2 / 8 + B * H**2 / 4 + H**3 / 12) / inertia
    centre = slip / ((B + H) / (2 * t) + H / shear_thickness)
    return centre, t * (B * H / 4 + H**2 / 8) / inertia - centre / 2


def test_the_bulkhead_has_its_greatest_flow_all_the_way_up_and_the_sides_have_theirs():
    flow, findings = shear_flow(divided(bare_box(bulkhead())))
    assert flow.at(1j * np.array([100, 5000, 9000])) == pytest.approx(by_hand(20, 12)[0])
    assert flow.at(np.array([1e4 + 5000j, -1e4 + 5000j])) == pytest.approx(by_hand(20, 0.4 * 12)[1])
    assert [finding.code for finding in findings] == ["corrugation-stiffness-assumed"]


@given(
    places=st.lists(st.integers(0, 5), min_size=1, max_size=3, unique=True),
    thickness=st.integers(5, 25),
    stool=st.sampled_from([0, 250, 700]),
    lean=st.integers(-90, 90),
    ratios=st.tuples(*[st.floats(0.4, 1)] * 3),
    heel=st.floats(-1, 1),
)
def test_the_flow_covers_that_of_any_corrugation_and_nothing_bends_with_it(
    places, thickness, stool, lean, ratios, heel
):
    def hull(shares=(1, 1, 1), **keys):
        data = box()
        for y, share in zip(400 * np.array(places) + 200, shares, strict=False):
            data["panels"].append(
                panel("bulkhead", [[y, stool], [y + lean, 1600]], share * thickness, **keys)
            )
            data["panels"] += [panel("stool", [[y, 0], [y, stool]])] if stool else []
        return divided(data)

    spin, corrugated = np.exp(1j * heel), hull(**CORRUGATED)
    flow, _ = shear_flow(corrugated, spin)
    if len(places) == 1:  # the middle of the range is then itself a flow, which balances the force
        assert (flow.mean * spin * (flow.end - flow.start)).sum() == pytest.approx(1j)
    # A flat plate that takes almost no strain has the flow of a corrugation with its shear stiffness.
    flat = hull(ratios, efficiency=1e-9)
    points = (flow.start + (flow.end - flow.start) * np.array([[0.1], [0.5], [0.9]])).ravel()
    assert (shear_flow(flat, spin)[0].at(points) <= flow.at(points) + 1e-6 * flow.peak.max()).all()
    found, without = (properties_of(own) for own in (corrugated, hull(effective=False)))
    for name in ("area_m2", "inertia_m4", "deck_modulus_m3", "plastic_moment_kNm", "mass_t_per_m"):
        assert getattr(found, name) == pytest.approx(getattr(without, name))


def test_a_thin_bulkhead_fails_in_shear_and_is_named():
    result = checked(bare_box(bulkhead(3), thickness=8, material="AH40"))
    worst = max(rows(result, "shear"), key=lambda row: row.demand)
    force = 1e3 * (result.wave_shear_kN["positive"] + 9000)
    assert (worst.demand, worst.capacity) == pytest.approx((force * by_hand(8, 3)[0] / 3, 110))
    assert "'bulkhead'" in worst.place and not worst.passes
    (member,) = (member for member in result.members if member.panel == "bulkhead")
    assert member.utilisation == pytest.approx(worst.utilisation) and member.governed_by.startswith("shear")


@pytest.mark.parametrize("ship", [{}, CONTAINERS, {"type": "oil-tanker", "check_ultimate": False}])
def test_every_rule_lists_its_buckling_as_not_checked_and_applies_no_flat_plate_formula(ship):
    data = stiffened_box(**ship)
    lower = panel("lower", [[0, 0], [0, 1600]], 18, corrosion=2, stiffeners=bars([800], profile="FB 200x20"))
    data["panels"][0]["stiffeners"][0]["at"].remove(0)
    data["panels"][2]["stiffeners"][0]["at"].remove(10_000)
    data["panels"] += [lower, bulkhead(foot=1600)]
    result = checked(data, thorough=False)
    assert statuses(result, "corrugated") == {"not checked"}
    assert said(result, "corrugation-buckling-not-checked").members == ("bulkhead",)
    assert "shear-through-openings" not in codes(result, "warning")
    for row in (*rows(result, "buckling"), *rows(result, "slenderness")):
        assert "'bulkhead'" not in row.place
    # The corrugation holds the edge of the flat plating under it.
    assert divided(data).scantlings.field_width.max() <= 2000


def test_net_scantlings_need_its_corrosion_addition():
    result = checked(bare_box(bulkhead() | {"corrosion": 0}, **CONTAINERS), thorough=False)
    assert said(result, "corrosion-missing").members == ("bulkhead",)


@pytest.mark.parametrize(
    ("share", "code"), [(0.98, "corrugation-buckling-not-checked"), (1.02, "corrugation-yields")]
)
def test_the_panel_checks_do_not_pass_it_in_silence(share, code):
    force = share * 235 / np.sqrt(3) * 12 / by_hand(20, 12)[0] / 1e3
    tank = {"at": [3000, 5000], "level": 9000, "mirror": False}
    cases = [{"name": "a", "shear_force_kN": force, "tanks": [tank]}]
    result = check_section(Section(**bare_box(bulkhead(), section={"load_cases": cases})))
    assert said(result, code).members == ("bulkhead",)
    assert any("corrugations in 'bulkhead'" in line for line in result.not_checked)
    # It bounds the tank: only the port half of the bottom is pressed.
    position, pressure = result._members.position, result.cases[0]._panels.loads.p
    on_bottom = position.imag < 1
    assert ((pressure > 0) == (position.real > 0))[on_bottom].all()
