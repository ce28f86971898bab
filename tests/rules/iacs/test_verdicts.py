"""Whole verdicts: known cases, permissible loads put back, and loads and losses that only ever cost."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rule_hulls import CASES, CONTAINERS, case, checked, permissible, rows, stiffened_box, stored
from shapely import box
from shapes import panel
from vlcc import vlcc_document

from hullstrength import Section, analyse
from hullstrength.report.verdict.rule_check import RuleCheckPresenter
from hullstrength.report.verdict.rule_tables import permissible_loads
from hullstrength.rules.iacs.acceptance import assess
from hullstrength.rules.iacs.results import ranking

# The whole bottom is grounded, so there is one position to try.
ONE_GROUNDING = {"damage": {"grounding_breadth_m": 20, "grounding_height_m": 0.1}}
LOADS = {
    "kNm": ("still_water_kNm", ("hogging", "sagging")),
    "kN": ("still_water_shear_kN", ("positive", "negative")),
}
SHIPS = {
    "CSR": {"type": "tanker", "double_side": True, "draught_m": 7, **ONE_GROUNDING},
    "UR S11A": CONTAINERS,
    "UR S7 and S11": {"type": "roro"},
}


def quick(name, **panel_changes):
    """A case with one grounding to try."""
    data = stored(name)
    for item in data["panels"]:
        item |= panel_changes.get(item["name"], {})
    return data


def sagging_at_sea(result):
    return rows(result, "ultimate", condition="at sea", direction="sagging")[0]


def test_a_loss_beyond_the_deduction_counts():
    data = quick("tanker-deck-loss-9mm")
    result = checked(data, thorough=False)
    assert result.verdict == "fail"
    # With every other member as built; on the rule's net scantlings it is worse still.
    loss_alone = sagging_at_sea(checked(data, corrosion="loss", thorough=False)).utilisation
    assert sagging_at_sea(result).utilisation > loss_alone == pytest.approx(1.053, rel=0.03)
    # The same steel, drawn: every member less half its addition, but the deck's less 9 mm.
    thinned = quick("tanker-deck-loss-9mm", deck={"loss": None, "corrosion": 18})
    capacity = analyse(Section(**thinned), "iacs", corrosion="net").sagging.ultimate_moment_kNm
    assert sagging_at_sea(result).ultimate_moment_kNm == pytest.approx(capacity, rel=1e-4)
    assert not any("not applied" in text for text in result.warnings)


@pytest.mark.parametrize("corrosion", [None, "net"])
def test_a_loss_within_the_deduction_changes_nothing(corrosion):
    def usage(loss):
        data = stiffened_box(**CONTAINERS)
        data["panels"][2]["loss"] = loss
        return [row.utilisation for row in checked(data, corrosion=corrosion, thorough=False).all_criteria]

    assert usage(0.9) == usage(None) != usage(1.1)


def test_panels_without_an_addition_are_named():
    bare = checked(quick("deck-without-corrosion"), thorough=False)
    assert any("no `corrosion` addition, in: 'deck'." in text for text in bare.warnings)
    given = checked(quick("deck-without-corrosion", deck={"corrosion": 4}), thorough=False)
    assert sagging_at_sea(given).utilisation == pytest.approx(0.92, rel=0.04)
    assert not any("`corrosion` addition" in text for text in given.warnings)


def test_an_inner_bottom_that_the_grounding_only_reaches_stays():
    (row,) = rows(
        assess(case("double-bottom-2000"), thorough=False),
        "residual",
        condition="grounding",
        direction="hogging",
    )
    assert row.utilisation == pytest.approx(0.688, rel=0.04)


def test_the_verdict_counts_a_part_cut_loose_and_shows_the_capacity_without_it():
    data = hull("UR S7 and S11")
    cuts = box(9000, 8500, 11_000, 9500) | box(2000, 9000, 3000, 11_000)
    whole = box(2000, 8500, 11_000, 11_000)
    result = checked(data, damage=cuts)
    held, without = (
        analyse(Section(**data), "iacs", corrosion="net", damage=d).sagging for d in (cuts, whole)
    )
    sagging = result.criteria[0]
    assert sagging.resistance_kNm == pytest.approx(held.ultimate_moment_kNm)
    assert sagging.moment_without_loose_parts_kNm == pytest.approx(without.ultimate_moment_kNm, rel=1e-4)
    assert sagging.moment_without_loose_parts_kNm < 0.8 * sagging.resistance_kNm
    assert any("forward and aft holds the rest" in note for note in RuleCheckPresenter(result).footnotes())


def test_a_container_ship_that_is_too_flexible_fails():
    result = assess(case("overstressed-container-ship"))
    (row,) = rows(result, "inertia", direction="hogging")
    assert (row.capacity, row.demand) == pytest.approx((600, 689), abs=1)
    assert result.verdict == "fail"
    assert any(reason.startswith("whipping") for reason in result.not_checked)


def test_an_aluminium_boat_is_out_of_scope(cli):
    outcome = cli("rule-check", CASES / "aluminium-patrol-as-tanker.yaml", "--json")
    assert (outcome.status, outcome.json["passes"], outcome.json["verdict"]) == (1, False, "out of scope")
    assert "the hull is not of steel" in outcome.json["out_of_scope"]


def test_a_roro_falls_under_ur_s7_and_s11(cli):
    found = cli("rule-check", CASES / "roro-ship-type.yaml", "--json").json
    assert (found["rule"], found["criteria"], found["out_of_scope"]) == ("UR S7 and S11", [], [])
    assert {row["check"] for row in found["girder_criteria"]} == {
        "inertia",
        "modulus",
        "yield",
        "buckling",
        "slenderness",
    }
    assert found["wave_kNm"]["hogging"] == pytest.approx(0.19 * (10.75 - 1.3**1.5) * 170**2 * 26 * 0.62)


def test_a_real_design_uses_its_steel_without_exceeding_the_rule(reference_data):
    data = vlcc_document(reference_data)
    for item in data["panels"]:
        # Bare shelves, and a stringer that this cut leaves short of the inner skin.
        item["effective"] = not item["name"].startswith(("HGIRDER", "STG_1"))
    data["ship"] = {
        "type": "tanker", "double_side": True, "length_m": 321.58, "breadth_m": 60, "depth_m": 28, "draught_m": 20,
        "block_coefficient": 0.82, "damage": {"grounding_breadth_m": 60},
        "still_water_kNm": {"at_sea": {"hogging": 7e6, "sagging": 5.3e6}},
        "still_water_shear_kN": {"at_sea": {"positive": 1.5e5, "negative": 1.5e5}},
    }  # fmt: skip
    result = checked(data, thorough=False)
    for check in ("inertia", "modulus", "yield", "shear", "buckling", "ultimate", "residual"):
        assert 0.5 < max(row.utilisation for row in rows(result, check)) < 1.1, check


def hull(rule, thickness=26, spacing=900, **ship):
    data = stiffened_box(thickness, spacing, **SHIPS[rule] | ship)
    line = [[0, 1.5 * spacing], [1e4, 1.5 * spacing]]
    data["panels"].append(panel("inner bottom", line, 40, corrosion=2, framing="transverse", span=700))
    return copy.deepcopy(data)


def test_the_residual_check_takes_the_moments_at_sea_unless_others_are_given():
    residual = rows(checked(hull("CSR"), thorough=False), "residual")
    assert [(row.condition, row.still_water_kNm) for row in residual] == [
        ("collision", 3e5), ("collision", 4e5), ("grounding", 3e5), ("grounding", 4e5),
    ]  # fmt: skip


def test_a_rule_damage_that_misses_the_section_is_listed_as_not_checked():
    hairline = ONE_GROUNDING["damage"] | {"collision_penetration_m": 1e-6}
    result = checked(hull("CSR", damage=hairline), thorough=False)
    assert {row.condition for row in rows(result, "residual")} == {"grounding"}
    assert any(reason.startswith("residual strength after collision") for reason in result.not_checked)


def test_a_given_damage_and_a_heel():
    data, polygon = hull("UR S7 and S11"), box(6000, 8000, 11_000, 11_000)
    result = checked(data, damage=polygon, heel_deg=20)
    expected = analyse(Section(**data), "iacs", corrosion="net", damage=polygon, heel_deg=20)
    assert [(row.condition, row.resistance_kNm) for row in result.criteria] == [
        ("given damage", pytest.approx(bending.ultimate_moment_kNm))
        for bending in (expected.sagging, expected.hogging)
    ]


def test_no_load_is_permissible_where_the_wave_alone_is_too_much():
    result = checked(hull("UR S7 and S11", wave_kNm={"hogging": 5e6, "sagging": 1e5}))
    loads = permissible(result)
    assert loads["at_sea", "hogging"].value < 0 < loads["at_sea", "sagging"].value
    assert "none" in next(permissible_loads(result).shown().rows)


def test_ur_s11_plate_buckling_against_its_formula():
    result = checked(hull("UR S7 and S11", 14, 1000, still_water_shear_kN=None), thorough=False)
    stress = max(row.demand for row in rows(result, "yield", direction="sagging"))
    # A dry deck loses 0.05 t, and at this slenderness buckles elastically.
    plate = rows(result, "buckling", direction="sagging")[0]
    assert plate.place.startswith("plate, 'deck'")
    assert plate.utilisation == pytest.approx(stress / (0.9 * 4 * 206_000 * (13.3 / 1000) ** 2), rel=1e-3)


@pytest.mark.parametrize(("position", "with_hogging"), [(0.5, "positive"), (0.6, "negative")])
def test_ur_s11a_pairs_each_moment_with_one_shear_force(position, with_hogging):
    shear = {"at_sea": {"positive": 0, "negative": 0} | {with_hogging: 6e4}}
    calm, sheared = (
        highest(checked(hull("UR S11A", position=position, still_water_shear_kN=forces), thorough=False))
        for forces in (None, shear)
    )
    hogging, sagging = (("buckling", "at sea", direction) for direction in ("hogging", "sagging"))
    assert sheared[hogging] > 1.2 * calm[hogging]
    assert sheared[sagging] == calm[sagging]


def highest(result):
    found = {}
    for row in result.all_criteria:
        key = row.check, row.condition, row.direction
        found[key] = max(found.get(key, 0), ranking(row))
    return found


@st.composite
def ships(draw):
    rule, position = draw(st.sampled_from(list(SHIPS))), draw(st.floats(0.2, 0.8))
    data = hull(rule, draw(st.integers(12, 30)), draw(st.integers(700, 1200)), position=position)
    for item in data["panels"]:
        item["thickness"] += draw(st.integers(-3, 3))
        item["material"] = draw(st.sampled_from(["A", "AH32", "AH36"]))
    return data


def fallen(before, after):
    before, after = highest(before), highest(after)
    return {key: (before[key], after[key]) for key in after if after[key] < before[key] * (1 - 1e-6)}


A_FEW = settings(max_examples=max(settings().max_examples // 4, 1))


@A_FEW
@given(ships(), st.sampled_from(list(LOADS.values())), st.integers(0, 1), st.floats(1.001, 2))
def test_no_utilisation_falls_when_a_load_rises(data, load, which, factor):
    before, (name, directions) = checked(data, thorough=False), load
    data["ship"][name]["at_sea"][directions[which]] *= factor
    assert not fallen(before, checked(data, thorough=False))


@A_FEW
@given(ships(), st.floats(0.02, 0.3))
def test_no_utilisation_falls_when_every_member_loses_the_same_share(data, share):
    """A loss in one place may ease another, as the neutral axis and the shear flow move: see the manual."""
    for item in data["panels"]:
        item["corrosion"] = 0
    before = checked(data, thorough=False)
    for item in data["panels"]:
        item["loss"] = share * item["thickness"]
        for row in item.get("stiffeners", []):
            row["loss"] = share * 12
    assert not fallen(before, checked(data, thorough=False))


@A_FEW
@given(ships(), st.sampled_from([(0, "keel", "hogging"), (2, "deck", "sagging")]), st.floats(1.1, 5))
def test_a_loss_in_one_flange_never_eases_that_flange(data, flange, loss):
    (number, name, compressing), before = flange, checked(data, thorough=False)
    data["panels"][number]["loss"] = loss
    after = checked(data, thorough=False)
    assert not [
        key
        for key in fallen(before, after)
        if key[0] == "inertia" or key == ("ultimate", "at sea", compressing)
    ]
    old, new = ([row for row in rows(r, "modulus") if row.place.startswith(name)] for r in (before, after))
    has_least_modulus = 0.3 <= data["ship"]["position"] <= 0.7 and data["ship"]["type"] != "container-ship"
    assert len(old) == len(new) == has_least_modulus
    assert all(now.utilisation > then.utilisation for then, now in zip(old, new, strict=True))
