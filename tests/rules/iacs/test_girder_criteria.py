"""Inertia, modulus, yield and shear, against closed forms for a box of 20 by 10 m."""

import pytest
from rule_hulls import CONTAINERS, SHEAR, SHIP, STILL, C, bare_box, checked, permissible, rows
from shapes import bars, panel

from hullstrength import InputError, Section
from hullstrength.rules.iacs.deductions import less_standard_deductions
from hullstrength.rules.iacs.hull import rule_hull
from hullstrength.rules.iacs.loads import wave_moments, wave_shear
from hullstrength.rules.iacs.minima import least_still_water_kNm
from hullstrength.rules.iacs.scope import Rule
from hullstrength.section.ship import Ship

SIZE = C * 150**2 * 20
# For each mm of thickness.
MODULUS, INERTIA = 0.7 / 3, 3.5 / 3
# Narrow damage, so that few positions are tried.
TANKER = {
    "type": "tanker",
    "double_side": True,
    "damage": {"grounding_breadth_m": 20, "grounding_height_m": 0.1},
}


def only(result, check, **wanted):
    (row,) = rows(result, check, **wanted)
    return row


@pytest.mark.parametrize(
    ("material", "k"), [("A", 1), ("AH32", 0.78), ("AH36", 0.72), ("AH40", 0.68), ("EH47", 0.62)]
)
def test_ur_s7_and_s11_on_gross_scantlings(material, k):
    result = checked(bare_box(material=material))
    assert (result.rule, result.criteria) == ("UR S7 and S11", ())
    assert only(result, "inertia").utilisation == pytest.approx(
        3e-8 * SIZE * 150 * 1.5 / (20 * INERTIA), rel=1e-4
    )
    assert [row.utilisation for row in rows(result, "modulus")] == pytest.approx(
        [k * 1e-6 * SIZE * 1.5 / (20 * MODULUS)] * 2, rel=1e-4
    )
    for direction, total in (("hogging", 4e5 + 0.19 * SIZE * 0.8), ("sagging", 3e5 + 0.11 * SIZE * 1.5)):
        row = only(result, "yield", direction=direction)
        assert (row.demand, row.capacity) == pytest.approx((total / (20e3 * MODULUS), 175 / k), rel=1e-4)
        assert (row.source, row.unverified) == ("UR S11.3.1.1", ())


def test_csr_on_net_scantlings():
    both = {"at_sea": STILL["at_sea"], "harbour": {"hogging": 6e5, "sagging": 5e5}}
    result = checked(
        bare_box(**TANKER, still_water_kNm=both, still_water_shear_kN=SHEAR | {"harbour": SHEAR["at_sea"]})
    )
    assert result.rule == "CSR"
    assert only(result, "inertia").utilisation == pytest.approx(
        2.7e-8 * SIZE * 225 / (18 * INERTIA), rel=1e-4
    )
    assert rows(result, "modulus")[0].utilisation == pytest.approx(
        0.9e-6 * SIZE * 1.5 / (18 * MODULUS), rel=1e-4
    )
    at_sea, harbour = (only(result, "yield", condition=c, direction="hogging") for c in ("at sea", "harbour"))
    assert at_sea.utilisation == pytest.approx((4e5 + 1.05 * 0.152 * SIZE) / (18e3 * MODULUS * 190), rel=1e-4)
    assert harbour.utilisation == pytest.approx(6e5 / (18e3 * MODULUS * 143), rel=1e-4)
    assert (at_sea.source, at_sea.unverified) == (
        "CSR Pt 1 Ch 5 Sec 1 [m]",
        ("bending_at_sea_MPa", "heading_factor"),
    )
    wave = 0.52 * 0.7 * C * 150 * 20 * 0.8
    at_sea, harbour = (
        only(result, "shear", condition=c, direction="positive") for c in ("at sea", "harbour")
    )
    assert at_sea.utilisation == pytest.approx((9000 + 1.05 * wave) * 0.05357 / 18 / 120, rel=1e-3)
    assert harbour.utilisation == pytest.approx(9000 * 0.05357 / 18 / 105, rel=1e-3)


@pytest.mark.parametrize(("position", "limit"), [(0.05, 140), (0.2, 165), (0.7, 190), (0.85, 152.5)])
def test_csr_permissible_stress_falls_toward_the_ends(position, limit):
    result = checked(bare_box(**TANKER, position=position), thorough=False)
    assert only(result, "yield", direction="hogging").capacity == pytest.approx(limit)
    assert bool(rows(result, "modulus")) == (position == 0.7)


@pytest.mark.parametrize(("condition", "limit"), [("harbour", 105), ("flooded", 140)])
def test_csr_permissible_stress_at_the_ends_in_harbour_and_flooded(condition, limit):
    still = {name: {"hogging": 1e5, "sagging": 1e5} for name in ("at_sea", condition)}
    result = checked(bare_box(**TANKER | {"still_water_kNm": still}, position=0.1), thorough=False)
    assert only(result, "yield", condition=condition, direction="hogging").capacity == pytest.approx(limit)


def test_the_users_own_limits_lift_the_marks():
    own = {"csr_limits": {"bending_at_sea_MPa": 205, "heading_factor": 1}, "material_factors": {390: 0.66}}
    row = only(
        checked(bare_box(material="AH40", **TANKER, **own), thorough=False), "yield", direction="hogging"
    )
    assert row.utilisation == pytest.approx((4e5 + 0.152 * SIZE) * 0.66 / (18e3 * MODULUS * 205), rel=1e-4)
    assert (row.source, row.unverified) == ("CSR Pt 1 Ch 5 Sec 1 [1]", ())


def test_a_grade_between_the_rules_is_marked():
    data = bare_box(material="own", section={"materials": {"own": {"yield_stress": 275}}})
    row = only(checked(data), "yield", direction="hogging")
    assert (row.capacity, row.source) == (pytest.approx(175 / 0.89), "UR S11.3.1.1 [m]")


def test_ur_s11a_takes_the_true_height_and_has_no_least_modulus():
    coaming = panel("coaming", [[5000, 1e4], [5000, 12_000]], 20, material="A", corrosion=4)
    wave = {"wave_kNm": {"hogging": 5e5, "sagging": 6e5}}
    result, by_s11 = (checked(bare_box(coaming, **wave, **ship)) for ship in (CONTAINERS, {}))
    axis = (300 + 44) / 64
    inertia = 2000 + 2000 / 3 + 4 * 364 / 3 - 64 * axis**2
    assert not rows(result, "modulus")
    stiffness = only(result, "inertia", direction="hogging")
    assert (stiffness.demand, stiffness.capacity) == pytest.approx(
        (1.55e-7 * 150 * 9e5, 0.018 * inertia), rel=1e-3
    )
    row = only(result, "yield", direction="hogging")
    assert (row.demand, row.capacity) == pytest.approx(
        (900 * (12 - axis) / (0.018 * inertia), 235 / 1.24), rel=1e-3
    )
    assert rows(result, "shear")[0].capacity == pytest.approx(120.07, rel=1e-4)
    capped = 900 * 0.95 * (12 - axis) / (0.02 * inertia)
    assert only(by_s11, "yield", direction="hogging").demand == pytest.approx(capped, rel=1e-3)


def test_each_grade_is_checked_at_its_own_height():
    data = bare_box(material="AH36")
    strakes = [{"width": 2000}, {"width": 7000, "material": "A"}, {}]
    data["panels"][1] |= {"thickness": None, "strakes": [strake | {"thickness": 20} for strake in strakes]}
    mild, strong = rows(checked(data), "yield", direction="hogging")
    assert mild.place == "235 MPa in 'side' at y = 10000, z = 9000 mm"
    assert mild.utilisation / strong.utilisation == pytest.approx(0.8 / 0.72)


def test_each_flange_takes_its_own_grade():
    data = bare_box()
    data["panels"][2]["material"] = "AH36"
    deck, keel = rows(checked(data), "modulus")
    assert deck.demand / keel.demand == pytest.approx(0.72)


@pytest.mark.parametrize(
    ("bulkheads", "flow", "panel_name"),
    # q = S/(2 I) in one cell. In three, the cut at each side cell closes by the same slip equation as in two.
    [([], 5.357e-5, "side"), ([0], 4.2e-5, "bulkhead"), ([5000], None, "bulkhead")],
)
def test_shear_stress_in_one_two_and_three_cells(bulkheads, flow, panel_name):
    if flow is None:
        # q0 runs in the deck toward the side from the bulkhead; slips round the quarter cell must cancel.
        inertia, web, web_slip = 2e4 * 1e8 / 2 + 4e12 / 12, 5000**2 / 2, 5000**3 / 3
        flange, flange_slip = 5000 * 5000, 5000**3 / 2
        q0 = (flange * 5000 + web_slip - flange_slip - flange * 5000 - web_slip) / 15_000
        flow = (flange - q0 + web) / inertia
    result = checked(bare_box(*(panel("bulkhead", [[y, 0], [y, 1e4]], 20, material="A") for y in bulkheads)))
    wave = 0.3 * 0.7 * C * 150 * 20 * 1.5
    row = only(result, "shear", direction="negative")
    assert (row.demand, row.capacity) == pytest.approx(((7000 + wave) * 1e3 * flow / 20, 110), rel=1e-3)
    assert row.place.startswith(f"'{panel_name}'") and row.place.endswith("z = 5000 mm")


def test_without_shear_forces_shear_is_not_checked_unless_the_wave_alone_fails():
    result = checked(bare_box(still_water_shear_kN=None))
    assert not rows(result, "shear")
    assert any(reason.startswith("shear stress") for reason in result.not_checked)
    assert ("at_sea", "positive") in permissible(result)
    stormy = checked(bare_box(still_water_shear_kN=None, wave_shear_kN={"positive": 5e4, "negative": 0}))
    assert not only(stormy, "shear").passes


@pytest.mark.parametrize(
    ("rule", "position", "positive", "negative"),
    [
        (Rule.S11, 0.25, 0.45 * 0.92 * 152 / 165, 0.45 * 0.92), (Rule.S11, 0.5, 0.315, 0.315),
        (Rule.S11, 0.8, 0.45, 0.45 * 152 / 165), (Rule.S11, 0.925, 0.225, 0.225 * 152 / 165),
        (Rule.CSR, 0.1, 0.416 * 0.46, 0.52 * 0.46 * 0.87), (Rule.CSR, 0.75, 0.52 * 0.87, 0.416),
    ],
)  # fmt: skip
def test_wave_shear_along_the_ship(rule, position, positive, negative):
    found = wave_shear(Ship(**SHIP, position=position), rule)
    assert found == pytest.approx({"positive": positive * C * 3000, "negative": negative * C * 3000})


def test_ur_s11_takes_no_block_coefficient_below_0_6():
    found = wave_moments(Ship(**SHIP | {"block_coefficient": 0.5}), Rule.S11)
    assert found == pytest.approx({"hogging": 0.19 * SIZE * 0.6, "sagging": 0.11 * SIZE * 1.3})


def test_container_ship_waves_along_the_ship():
    def at(position, load):
        particulars = {
            "length_m": 330,
            "breadth_m": 40,
            "depth_m": 24,
            "draught_m": 16,
            "block_coefficient": 0.64,
        }
        ship = CONTAINERS | particulars | {"waterplane_coefficient": 1, "bow_flare": 5, "position": position}
        return load(Ship(**ship), Rule.S11A)

    peak = at(0.5, wave_moments)
    for position, hogging, sagging in ((0.1, 0.15, 2 / 7), (0.6, 0.85, 1), (0.8, 0.25, 0.5)):
        expected = {"hogging": hogging * peak["hogging"], "sagging": sagging * peak["sagging"]}
        assert at(position, wave_moments) == pytest.approx(expected)
    unit, hog, sag = 0.85 * 330**1.2 * 40**0.8, 0.768, 9 / 0.8 / 330**0.3
    for position, positive, negative in (
        (0, 0, 1.3 * (0.3 + 0.7 * sag)),
        (0.2, 5.2 * (0.3 + 0.7 * hog), 5.2 * (0.3 + 0.7 * sag)),
        (0.45, 4, 4),
        (0.7, 5.7 * (0.25 + 0.75 * sag), 5.7 * hog),
    ):
        assert at(position, wave_shear) == pytest.approx(
            {"positive": positive * unit, "negative": negative * unit}
        )


def test_the_csr_check_their_least_still_water_moment_too():
    least = least_still_water_kNm(Ship(**SHIP, position=0.2))
    expected = {
        "hogging": 0.575 * SIZE * (0.2565 - 0.152),
        "sagging": 0.575 * 0.85 * SIZE * (0.2565 - 0.1653),
    }
    assert least == pytest.approx(expected)
    result = checked(bare_box(**TANKER, still_water_kNm={"at_sea": {"hogging": 1e5, "sagging": 9e5}}))
    row = only(result, "still-water")
    assert (row.direction, row.demand) == ("hogging", pytest.approx(0.2565 * SIZE))


def test_a_ship_in_service_keeps_nine_tenths():
    data = bare_box()
    for item in data["panels"]:
        item["loss"] = 1
    new = rows(checked(bare_box()), "modulus")[0].utilisation
    assert rows(checked(data), "modulus")[0].utilisation == pytest.approx(new * 20 / 19, rel=1e-4)
    data["ship"]["in_service"] = True
    found = {row.scantlings: row.utilisation for row in rows(checked(data), "modulus")}
    assert found == pytest.approx({"gross": new, "in service": 0.9 * new * 20 / 19}, rel=1e-4)


@pytest.mark.parametrize(
    ("ship", "bottom", "side", "deck", "bulkhead", "web", "flange"),
    [
        ({"type": "barge"}, 2.4, 1, 2.4, 2.4, 2, 3),
        ({"type": "roro"}, 2.4, 1, 1, 1, 0.6, 1),
        ({"type": "roro", "wet_faces": {"bottom": 0, "deck": 2}}, 1, 1, 3.6, 1, 2, 3),
    ],
)
def test_ur_s11_deductions(ship, bottom, side, deck, bulkhead, web, flange):
    data = bare_box(panel("bulkhead", [[0, 0], [0, 1e4]], 24), thickness=24, **ship)
    data["panels"][2]["stiffeners"] = bars([5000], profile="T 300x12+100x20")
    layout, _ = less_standard_deductions(rule_hull(Section(**data), "gross"))
    assert 24 - layout.plates.thickness[:4] == pytest.approx([bottom, side, deck, bulkhead])
    stiffeners = layout.stiffeners
    assert (12 - stiffeners.web_thickness[0], 20 - stiffeners.flange_thickness[0]) == pytest.approx(
        (web, flange)
    )


def test_wet_faces_of_an_unknown_panel_are_refused():
    with pytest.raises(InputError, match="Did you mean 'deck'"):
        less_standard_deductions(rule_hull(Section(**bare_box(wet_faces={"dek": 1})), "gross"))
