"""The rules as they are written: load sets, safety factors, seagoing conditions, proportions, damage and heel."""

import math

import pytest
from rule_hulls import CONTAINERS, bare_box, case, checked, permissible, rows, stiffened_box, stored
from shapely import box
from shapes import box as box_of
from shapes import panel

from hullstrength import Section, check_section
from hullstrength.rules.iacs.acceptance import assess
from hullstrength.rules.iacs.hull import rule_hull

TANKER = {
    "type": "tanker",
    "double_side": True,
    "damage": {"grounding_breadth_m": 20, "grounding_height_m": 0.1},
}


def highest(result, check, **wanted):
    return max(row.utilisation for row in rows(result, check, **wanted))


def quickly(data, **options):
    return checked(data, thorough=False, **options)


def test_every_load_case_counts_as_given_and_with_the_rules_stresses():
    result = quickly(stored("bulk-ballast"))
    assert result.verdict == "fail"
    assert highest(result, "buckling", condition="load case 'ballast'") == pytest.approx(1.739, abs=1e-3)
    # The case's moment is the rule's, so the rule's shear force is all that is added.
    at_sea = rows(result, "buckling", condition="at sea", direction="hogging")[1]
    assert 1.739 < at_sea.utilisation < 1.76 and "the pressures of 'ballast'" in at_sea.place


@pytest.mark.parametrize(("moment", "pressed"), [({}, 2), ({"hogging_kNm": 1}, 1), ({"sagging_kNm": 1}, 1)])
def test_a_load_cases_pressures_go_with_the_moments_of_its_own_direction(moment, pressed):
    data = stiffened_box(26, 900, **TANKER)
    pressure = {name: {"pressure_kPa": 300} for name in ("bottom", "deck")}
    data["load_cases"] = [{"name": "test head", "panels": pressure} | moment]
    found = [row for row in rows(quickly(data), "buckling", condition="at sea") if "test head" in row.place]
    assert [row.direction for row in found] == ([key[:7] for key in moment] or ["sagging", "hogging"])
    assert len(found) == pressed


@pytest.mark.parametrize("ship", [TANKER, CONTAINERS])
def test_the_sea_never_relieves_a_stiffener(ship):
    data = stiffened_box(26, 900, "FB 220x20", **ship, wave_kNm={"hogging": 6e5, "sagging": 6e5})
    data["ship"].pop("draught_m", None)
    dry = rows(quickly(data), "buckling")
    data["ship"]["draught_m"] = 6
    wet = rows(quickly(data), "buckling")
    assert len(dry) == len(wet) == 4
    assert all(after.utilisation >= before.utilisation for before, after in zip(dry, wet, strict=True))


@pytest.mark.parametrize(("overload", "severities"), [(0.95, []), (1.05, ["warning"]), (2.05, ["blocking"])])
def test_plating_that_the_pressure_alone_overloads_is_judged_as_in_check(overload, severities):
    """Three hinges across the width carry 4 fy t^2 / s^2, and those at the frames add 4 fy t^2 / l^2."""
    data = stiffened_box(16, 1000, "T 500x20+200x30", **TANKER)
    collapse_kPa = 4e3 * 315 * 14**2 * (1 / 1000**2 + 1 / 2000**2)
    data["load_cases"] = [
        {"name": "test head", "panels": {"deck": {"pressure_kPa": overload * collapse_kPa}}}
    ]
    for result in (quickly(data), check_section(Section(**data), standard="ur-s35")):
        found = [
            f.severity for f in result.findings if f.code in ("local-strength-exceeded", "method-not-valid")
        ]
        assert found == severities


def test_a_bulk_carriers_hold_stiffeners_have_a_safety_factor():
    result = quickly(stored("bulk-safety-factor"))
    assert (result.utilisation, result.verdict) == (pytest.approx(1.070, abs=1e-3), "fail")
    assert "hold_stiffener_factor" in result.worst.unverified
    own = quickly(stored("bulk-safety-factor", csr_limits={"hold_stiffener_factor": 1}))
    assert highest(own, "buckling") == pytest.approx(0.965, abs=1e-3)


def test_the_panel_checks_of_a_bulk_carrier_have_it_too():
    def usage(factor):
        data = stored("bulk-safety-factor", csr_limits={"hold_stiffener_factor": factor})
        data["load_cases"] = [{"name": "trough", "sagging_kNm": 4.6e6}]
        section = Section(**data)
        found = check_section(section, standard="ur-s35").cases[0].utilisation.max()
        assert found == pytest.approx(
            highest(assess(section, thorough=False), "buckling", condition="load case 'trough'")
        )
        return found

    assert usage(1.15) > 1.05 * usage(1)


def test_which_stiffeners_stand_round_a_hold():
    data = stored("bulk-safety-factor")
    line = [[7.4, 20.6], [7.4, 21.6]]
    data["panels"].append(
        panel("coaming", line, 20, stiffeners=[{"profile": "FB 150x15", "at": [0.5], "side": "outboard"}])
    )
    side = next(item for item in data["panels"] if item["name"] == "side")
    side |= {
        "framing": "longitudinal",
        "stiffeners": [{"profile": "FB 150x15", "at": [4], "side": "inboard"}],
    }
    hull = rule_hull(Section(**data), "net")
    layout = hull.elements.layout
    marked = hull.spaces.stand_round_a_hold(layout.stiffeners)
    inside, outside = (
        {layout.panel_names[n] for n in layout.stiffeners.panel[mask]} for mask in (marked, ~marked)
    )
    assert inside == {"coaming", "topside slope", "side", "hopper", "inner bottom"}
    assert not inside & outside


def test_the_residual_strength_takes_the_seagoing_moments():
    result = assess(case("bulk-low-damaged-moment"), thorough=False)
    assert highest(result, "residual") == pytest.approx(0.618, abs=1e-3)
    assert {row.still_water_key for row in rows(result, "residual")} == {"at_sea"}


@pytest.mark.parametrize("key", ["full_load", "damaged"])
def test_the_residual_strength_takes_a_greater_moment_of_any_seagoing_condition(key):
    data = stiffened_box(26, 900, **TANKER)
    data["ship"]["still_water_kNm"] = data["ship"]["still_water_kNm"] | {
        key: {"sagging": 5e5} | ({"hogging": 0} if key == "damaged" else {})
    }
    assert [row.still_water_kNm for row in rows(quickly(data), "residual")] == [5e5, 4e5] * 2


def test_full_load_is_at_sea():
    result = checked(stored("full-load"))
    assert highest(result, "buckling", condition="full load") == pytest.approx(1.12, abs=2e-3)
    loads = permissible(result)
    assert loads["full_load", "sagging"].value == pytest.approx(loads["at_sea", "sagging"].value)
    assert loads["full_load", "sagging"].value < 9e5


@pytest.mark.parametrize("ship", [{}, CONTAINERS, TANKER], ids=["UR S11", "UR S11A", "CSR"])
@pytest.mark.parametrize(("key", "wave_share"), [("full_load", 1), ("harbour", 0), ("flooded", 0.8)])
def test_no_moment_that_the_file_gives_is_dropped(ship, key, wave_share):
    moments = {"at_sea": {"hogging": 4e5, "sagging": 3e5}, key: {"sagging": 9e5}}
    moments[key] |= {} if key == "full_load" else {"hogging": 0}
    result = quickly(bare_box(**ship, still_water_kNm=moments, wave_kNm={"hogging": 6e5, "sagging": 7e5}))
    heading = 1.05 if ship is TANKER and key == "full_load" else 1
    (row,) = rows(result, "yield", condition=key.replace("_", " "), direction="sagging")
    modulus = 0.7 / 3 * (18 if ship else 20)
    assert row.demand == pytest.approx((9e5 + heading * wave_share * 7e5) / modulus / 1e3, rel=1e-4)
    assert rows(result, "buckling", condition=row.condition)
    assert bool(rows(result, "ultimate", condition=row.condition)) == bool(ship)


@pytest.mark.parametrize(
    ("name", "clause", "demand", "capacity"),
    [
        ("wide-flange", "UR S11.5.2.2", 200 / 10, 15),
        ("slender-plate", "CSR Pt 1 Ch 8 Sec 2", 2400 / 9, 125),
        ("thin-stringers", "CSR Pt 1 Ch 8 Sec 2", 667 / 2, 125),
    ],
)
def test_proportions_are_criteria(name, clause, demand, capacity):
    result = quickly(stored(name))
    worst = result.worst
    assert (result.verdict, worst.check, worst.clause) == ("fail", "slenderness", clause)
    assert (worst.demand, worst.capacity) == pytest.approx((demand, capacity))
    assert (clause, "not met") in [(row.clause, row.status) for row in result.requirements]


@pytest.mark.parametrize(("own", "limit"), [(None, 100), ({"envelope": 90}, 90)])
def test_the_envelope_has_the_stricter_limit_on_slenderness(own, limit):
    data = stiffened_box(12, 1000, **TANKER, plate_slenderness=own)
    (row,) = [row for row in rows(quickly(data), "slenderness") if row.place.startswith("plate")]
    assert (row.demand, row.capacity) == pytest.approx((1000 / 10, limit))


@pytest.mark.parametrize(
    ("ship", "profile", "what", "ratio"),
    [
        (TANKER, "FB 300x14", "web", 300 / 12 / 22 * math.sqrt(315 / 235)),
        (TANKER, "T 700x12+150x18", "web", 700 / 10 / 75 * math.sqrt(315 / 235)),
        (TANKER, "T 500x12+80x18", "least flange", 100 / 80),
        (CONTAINERS, "T 350x12+300x12", "flange breadth", 150 / 10 / 12 * math.sqrt(315 / 235)),
        ({}, "T 350x12+400x12", "flange outstand", 200 / 12 / 15),
    ],
)
def test_each_proportion_of_a_stiffener(ship, profile, what, ratio):
    data = stiffened_box(26, 900, profile, **ship)
    for item in data["panels"]:
        item["loss"] = 1  # UR S11 takes the flange as built
    (row,) = [row for row in rows(quickly(data), "slenderness") if row.place.startswith(what)]
    assert (row.utilisation, row.passes) == (pytest.approx(ratio), False)


@pytest.mark.parametrize("ship", [TANKER, CONTAINERS])
def test_a_stiffener_must_be_stiffer_than_its_plating(ship):
    """Over a short span little of the plating works with it, and so its inertia is below s t^3 / 12."""
    data = stiffened_box(60, 900, "FB 60x14", **ship) | {"frame_spacing": 950}
    (row,) = [row for row in rows(quickly(data), "slenderness") if "inertia" in row.place]
    assert not row.passes and row.clause in ("UR S35 Sec 5 2.3.4", "UR S11A Annex 2 4.3.7")


def test_a_wide_flange_is_cut_and_no_failure_under_the_csr():
    result = quickly(stiffened_box(26, 900, "T 350x12+300x12", **TANKER))
    assert all(row.passes for row in rows(result, "slenderness"))


def test_a_load_may_have_the_sign_of_a_loading_manual():
    signed = case("signed-moments")
    assert signed.ship.still_water_kNm.at_sea.sagging == 3e5
    loads = {"hogging": -4e5, "sagging": -3e5}
    data = bare_box(
        still_water_kNm={"at_sea": loads}, wave_kNm=loads, wave_shear_kN={"positive": 1, "negative": -2}
    )
    section = Section(**data, load_cases=[{"name": "trough", "sagging_kNm": -5}])
    assert section.ship.wave_kNm.model_dump() == {"hogging": 4e5, "sagging": 3e5}
    assert (section.ship.wave_shear_kN.negative, section.load_cases[0].sagging_kNm) == (2, 5)


def test_the_strength_deck_may_have_an_efficiency():
    deck, _ = rows(assess(case("deck-efficiency"), thorough=False), "modulus")
    assert deck.utilisation == pytest.approx(0.760, abs=2e-3)


def test_a_damage_reaches_the_stresses_and_the_permissible_loads():
    data, polygon = stored("mr-tanker", draught_m=None) | {"load_cases": []}, box(-16500, -500, -4000, 2600)
    intact, damaged = checked(data), checked(data, damage=polygon)
    assert highest(damaged, "shear") / highest(intact, "shear") == pytest.approx(1.8, abs=0.03)
    assert highest(damaged, "yield") > 1.1 * highest(intact, "yield")
    assert all(load.value < permissible(intact)[key].value for key, load in permissible(damaged).items())
    lost = {member.name: member.utilisation for member in damaged.members if member.panel == "side girder"}
    assert [name for name, usage in lost.items() if usage is None] == [
        name for name in lost if "starboard" in name
    ]
    hulls = {(row.check, row.hull) for row in damaged.all_criteria if row.check != "residual"}
    assert hulls == {(check, "after the given damage") for check in ("yield", "shear", "buckling")} | {
        (check, "intact") for check in ("inertia", "modulus", "slenderness", "ultimate")
    }


@pytest.mark.parametrize("ship", [{}, {"in_service": True}])
def test_the_stress_in_a_box_without_its_deck(ship):
    """A channel: the axis is 2.5 m up, and the inertia is t (20 x 2.5^2 + 2 (10^3/12 + 10 x 2.5^2))."""
    data = bare_box(**ship, wave_kNm={"hogging": 6e5, "sagging": 7e5})
    for item in data["panels"]:
        item["loss"] = 2
    result = quickly(data, damage=box(-9999, 9000, 9999, 11_000))
    worn = [row for row in rows(result, "yield", direction="hogging") if row.scantlings != "gross"]
    assert [row.demand for row in worn] == pytest.approx([1e3 * 7.5 / (0.018 * 1250 / 3)], rel=2e-3)
    assert result.removed_area_pct == pytest.approx(100 / 3, rel=1e-3)


def test_a_damage_preset_is_tried_in_every_position():
    """The thick plating lies to starboard, so a grounding there costs most."""
    data = box_of(20_000, 10_000, 26, 2000, "T 350x12+150x18")
    data |= {"ship": bare_box(damage={"grounding_breadth_m": 14, "grounding_height_m": 0.5})["ship"]}
    data["panels"].append(panel("girder", [[1500, 0], [1500, 400]], 200))
    anywhere = highest(quickly(data, damage="grounding"), "yield")
    starboard, port = (
        highest(quickly(data, damage=box(y - 7000, -500, y + 7000, 500)), "yield") for y in (7100, 12_900)
    )
    assert anywhere >= starboard > 1.03 * port


def test_the_damaged_hull_bears_the_damaged_moments():
    moments = {"at_sea": {"hogging": 4e5, "sagging": 3e5}, "damaged": {"hogging": 8e5, "sagging": 0}}
    data = bare_box(still_water_kNm=moments, check_ultimate=False, wave_kNm={"hogging": 6e5, "sagging": 7e5})
    result = quickly(data, damage=box(-2000, 9000, 2000, 11_000))
    at_sea, damaged = (
        highest(result, "yield", condition=c, direction="hogging") for c in ("at sea", "damaged")
    )
    assert damaged / at_sea == pytest.approx(1.4)


def test_a_heel_turns_the_moment_of_the_stresses():
    """The corner of the box takes M (cos a 5/Iy + sin a 10/Iz)."""
    result = quickly(bare_box(wave_kNm={"hogging": 6e5, "sagging": 7e5}), heel_deg=20)
    upright, sideways = 5 / (0.02 * 3500 / 3), 10 / (0.02 * 10_000 / 3)
    expected = 1e3 * (math.cos(math.radians(20)) * upright + math.sin(math.radians(20)) * sideways)
    assert rows(result, "yield", direction="hogging")[0].demand == pytest.approx(expected, rel=1e-3)
