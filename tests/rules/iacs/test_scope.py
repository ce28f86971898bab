"""Which rule applies, when it gives no verdict, and which members it counts."""

import pytest
from rule_hulls import CASES, CONTAINERS, SHIP, STILL, bare_box, checked, rows, stiffened_box
from shapes import bars, panel

from hullstrength import Section, load_section, rule_check
from hullstrength.rules.iacs.hull import rule_hull
from hullstrength.rules.iacs.loads import rule_loads
from hullstrength.rules.iacs.scope import rule_for, scope_breaches
from hullstrength.section.ship import Ship

S11 = "UR S7 and S11"


@pytest.mark.parametrize(
    ("ship", "rule"),
    [
        ({"type": "tanker", "double_side": True}, "CSR"), ({"type": "tanker"}, "CSR"),
        ({"type": "tanker", "double_side": False}, S11), ({"type": "Single hull tanker"}, S11),
        ({"type": "tanker", "length_m": 149}, S11), ({"type": "bulk-carrier", "length_m": 90}, "CSR"),
        ({"type": "bulk-carrier", "length_m": 89}, S11), ({"type": "bulk-carrier", "rule": "UR S11"}, S11),
        ({"type": "container-ship"}, "UR S11A"), ({"type": "Ro-Ro"}, S11), ({"type": "ore_carrier"}, S11),
        ({"type": "passenger"}, S11), ({"type": "barge"}, S11),
    ],
)  # fmt: skip
def test_the_rule_follows_type_and_length(ship, rule):
    assert rule_for(Ship(**SHIP | ship)) == rule


@pytest.mark.parametrize(
    ("ship", "reason"),
    [
        ({}, None), ({"length_m": 89, "breadth_m": 15}, "length is 89"), ({"length_m": 501}, "length is 501"),
        ({"length_m": 100}, "L/B is 5"), ({"breadth_m": 25}, "B/D is 2.5"), ({"block_coefficient": 0.59}, "block"),
        ({"position": 0.7}, None), ({"position": 0.25}, "0.25 L"), ({"rule": "csr"}, "oil tankers and bulk"),
        ({"type": "tanker", "position": 0.1}, None), (CONTAINERS | {"position": 0.75}, None),
        (CONTAINERS | {"position": 0.8}, "0.8 L"), (CONTAINERS | {"length_m": 190}, "L/B is 9.5"),
        (CONTAINERS | {"draught_m": 3}, "B/T"), (CONTAINERS | {"block_coefficient": 0.56}, None),
    ],
)  # fmt: skip
def test_limits_of_each_rule(ship, reason):
    breaches = scope_breaches(Ship(**SHIP | ship), 10)
    assert [reason in text for text in breaches] == ([True] if reason else [])


def test_out_of_scope_keeps_its_figures_and_never_passes():
    still = {"at_sea": {"hogging": 1e5, "sagging": 1e5}}
    result = checked(stiffened_box(length_m=60, still_water_kNm=still))
    assert (result.criteria_met, result.passes, result.verdict) == (True, False, "out of scope")
    assert result.wave_kNm["hogging"] == pytest.approx(0.19 * 0.0856 * 60**3 * 20 * 0.8, rel=1e-3)
    assert 0 < rows(result, "yield")[0].utilisation < 1


def test_a_large_deck_opening_is_left_to_class():
    data = bare_box()
    data["panels"][2]["line"] = [[1e4, 1e4], [8000, 1e4]]
    assert checked(data, thorough=False).out_of_scope == (
        "80 % of the deck's breadth is open, which is a large deck opening",
    )


@pytest.mark.parametrize(
    ("ship", "checks"),
    [
        ({}, {}), ({"check_ultimate": True}, {"ultimate": False}),
        ({"type": "tanker"}, {"ultimate": True, "residual": True}),
        ({"type": "tanker", "check_ultimate": False}, {"ultimate": True, "residual": True}),
        ({"type": "tanker", "double_side": False}, {"ultimate": False, "residual": False}),
        ({"type": "tanker", "double_side": False, "check_ultimate": False}, {}),
        (CONTAINERS, {"ultimate": True}), (CONTAINERS | {"length_m": 140}, {"ultimate": False}),
    ],
)  # fmt: skip
def test_where_ultimate_and_residual_strength_are_checked_and_required(ship, checks):
    loads = rule_loads(Ship(**SHIP | ship, still_water_kNm=STILL))
    assert {c.check: c.required for c in loads.conditions} == checks


@pytest.mark.parametrize(("whipping", "factor"), [(None, 1.2), (1.1, 1.2), (1.4, 1.47)])
def test_whipping_raises_the_hogging_wave(whipping, factor):
    loads = rule_loads(Ship(**SHIP | CONTAINERS, still_water_kNm=STILL, whipping_factor=whipping))
    assert {c.direction: c.wave_factor for c in loads.conditions} == pytest.approx(
        {"sagging": 1.2, "hogging": factor}
    )


def test_x_m_places_a_section_whose_ship_gives_no_position():
    assert checked(bare_box(section={"x_m": 45}), thorough=False).position == pytest.approx(0.3)
    assert checked(bare_box(section={"x_m": 45}, position=0.4), thorough=False).position == 0.4


def house(y=6000, height=2800, **more):
    line = [[y, 1e4], [y, 1e4 + height], [0, 1e4 + height]]
    return panel("house", line, 20, stiffeners=bars([height + 1000], effective=True), **more)


def counted_area(data):
    """Less the bare box's, in m2; and the notes."""
    hull = rule_hull(Section(**data), "gross")
    return hull.properties.area_m2 - 1.2, " ".join(finding.text for finding in hull.left_out)


BULKHEAD = panel("bulkhead", [[6000, 0], [6000, 1e4]], 20)
HOUSE_M2 = 0.04 * 8.8 + 0.002


@pytest.mark.parametrize(
    ("members", "area", "note"),
    [
        ([house()], 0, "superstructure or deckhouse"),
        ([house(y=1e4)], 0, "superstructure or deckhouse"),
        ([house(efficiency=0.9)], 0, "leaves out 'house'"),
        ([house(efficiency=0)], 0, ""),
        ([house(efficiency=1)], HOUSE_M2, ""),
        ([house(), BULKHEAD], HOUSE_M2 + 0.4, ""),
        ([house(height=1500)], 0.04 * 7.5 + 0.002, ""),
        ([BULKHEAD | {"efficiency": 0.8}], 0.4, "counts in full 'bulkhead'"),
        ([BULKHEAD | {"efficiency": 0.3}], 0, "leaves out 'bulkhead'"),
        ([panel("bulwark", [[1e4, 1e4], [1e4, 11_100]], 20)], 0, "bulwark"),
    ],
)
def test_a_member_is_wholly_in_or_out(members, area, note):
    found, notes = counted_area(bare_box(*members))
    assert found == pytest.approx(area, abs=2e-3)
    assert note in notes and bool(note) == bool(notes)


@pytest.mark.parametrize("downward", [False, True])
def test_a_side_that_runs_on_into_the_superstructure_is_cut_at_the_strength_deck(downward):
    data = bare_box(panel("roof", [[1e4, 13_000], [0, 13_000]], 20))
    line, at = ([[1e4, 13_000], [1e4, 0]], 1500) if downward else ([[1e4, 0], [1e4, 13_000]], 11_500)
    data["panels"][1] |= {"line": line, "stiffeners": bars([at], "inboard", "FB 400x40")}
    assert counted_area(data)[0] == pytest.approx(0, abs=2e-3)
    assert counted_area(data | {"strength_deck": "roof"})[0] == pytest.approx(0.4 + 0.12 + 0.032, abs=2e-3)


def test_a_deckhouse_carries_nothing_in_any_check():
    def usage(members, *checks):
        data = stiffened_box(check_ultimate=True)
        result = checked(data | {"panels": [*data["panels"], *members]}, thorough=False)
        return [row.utilisation for check in checks for row in rows(result, check)]

    elastic = ("inertia", "modulus", "yield", "shear")
    assert usage([house(efficiency=0.5)], *elastic) == pytest.approx(usage([], *elastic), rel=1e-3)
    # Its walls still hold the deck's plating against buckling.
    assert usage([house(efficiency=0.5)], "ultimate") == pytest.approx(
        usage([house(efficiency=0)], "ultimate")
    )


def test_a_stored_ship_keeps_every_key():
    section = load_section(CASES.parents[1] / "stored" / "section-ship-rules.yaml")
    assert Section.model_validate_json(section.model_dump_json(exclude_unset=True)) == section
    result = rule_check(section)
    assert rows(result, "yield", scantlings="gross")[0].capacity == pytest.approx(175 / 0.66)
    assert rows(result, "ultimate", direction="hogging")[0].wave_factor == pytest.approx(1.26)
    assert result.wave_shear_kN == {"positive": 4500, "negative": 4400}
    assert "`csr_limits` is not used, since the rule is UR S7 and S11." in result.warnings
