import pytest
from shapes import bars, document, panel, write_yaml

from hullstrength import InputError, Section, analyse, rule_check
from hullstrength.rules.iacs.loads import rule_loads
from hullstrength.rules.iacs.waves import ContainerHull, csr_wave_moments, wave_coefficient
from hullstrength.section.ship import Ship

BOTH = {"hogging": 200_000, "sagging": 100_000}
PARTICULARS = {"length_m": 100, "breadth_m": 16, "depth_m": 9, "draught_m": 6.25, "block_coefficient": 0.8}


@pytest.mark.parametrize(
    ("length", "c"), [(100, 10.75 - 8**0.5), (200, 9.75), (300, 10.75), (350, 10.75), (500, 9.75)]
)
def test_wave_coefficient(length, c):
    assert wave_coefficient(length) == pytest.approx(c)


@pytest.mark.parametrize(
    ("position", "share"), [(0.5, 1), (0.4, 1), (0.65, 1), (0.2, 0.5), (0.825, 0.5), (0, 0)]
)
def test_csr_waves(position, share):
    common = share * 9.75 * 200**2 * 32
    expected = {"hogging": 0.19 * common * 0.8, "sagging": 0.1102 * common * 1.5}
    assert csr_wave_moments(200, 32, 0.8, position) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("length", "draught", "flare", "c", "hogging", "sagging"),
    [
        (315, 16, 5, 1, 0.3 * 0.64 * 4, 9 / 0.8 / 315**0.3),
        (315 * 0.81, 36, 0, 1 - 1.5 * 0.1**2.2, 1.1, 4.5 / 0.8 / 255.15**0.3),
        (315 * 1.21, 16, 0, 1 - 0.45 * 0.1**1.7, 0.768, 1),
    ],
)
def test_s11a_waves(length, draught, flare, c, hogging, sagging):
    linear = 1.275 * length**2.2 * c * 40**0.8
    expected = {"hogging": linear * hogging, "sagging": linear * sagging}
    assert ContainerHull(length, 40, draught, 0.64, 1.0, flare).moments(0.5) == pytest.approx(expected)


def equations(**ship):
    """Demand and divisor of the capacity, with wave moments of 300,000 and 400,000 kNm."""
    loads = rule_loads(
        Ship(**PARTICULARS | {"length_m": 150}, wave_kNm={"hogging": 3e5, "sagging": 4e5}, **ship)
    )
    return {
        (c.condition, c.direction): (c.demand_kNm / 1e5, c.capacity_factor) for c in loads.conditions
    }, loads


def test_tanker_factors():
    found, _ = equations(
        type="tanker",
        still_water_kNm={"at_sea": BOTH, "full_load": {"sagging": 8e4}, "harbour": BOTH, "damaged": BOTH},
    )
    expected = {
        ("at sea", "sagging"): (1 + 1.26 * 4, 1.1), ("at sea", "hogging"): (2 + 1.26 * 3, 1.21),
        ("harbour", "sagging"): (1 + 0.48 * 4, 1.1), ("harbour", "hogging"): (2 + 0.48 * 3, 1.21),
        ("full load", "sagging"): (0.8 + 1.365 * 4, 1.1),
        ("collision", "sagging"): (1.1 + 0.67 * 4, 1.1), ("collision", "hogging"): (2.2 + 0.67 * 3, 1.1),
        ("grounding", "sagging"): (1.1 + 0.67 * 4, 1), ("grounding", "hogging"): (2.2 + 0.67 * 3, 1),
    }  # fmt: skip
    assert found == {key: pytest.approx(value) for key, value in expected.items()}


@pytest.mark.parametrize(("empty_hold", "factor"), [(True, 1.25), (None, 1.25), (False, 1.1)])
def test_bulk_carrier_factors(empty_hold, factor):
    found, loads = equations(
        type="bulk-carrier", empty_hold=empty_hold, still_water_kNm={"at_sea": BOTH, "flooded": BOTH}
    )
    assert found["at sea", "hogging"][1] == pytest.approx(1.1 * factor)
    assert found["flooded", "hogging"] == pytest.approx((2 + 0.96 * 3, 1.1))
    assert {c.condition for c in loads.open_conditions} == {"harbour"}


def test_container_ship_factors():
    found, loads = equations(type="container-ship", still_water_kNm={"at_sea": BOTH})
    assert loads.rule == "UR S11A"
    assert found == {
        ("at sea", "sagging"): pytest.approx((5.8, 1.05)),
        ("at sea", "hogging"): pytest.approx((5.6, 1.2075)),
    }


def test_unverified_values_are_marked_until_the_user_gives_them():
    own = {"damaged_wave_factor": 0.8, "damage": {"grounding_breadth_m": 5, "grounding_height_m": 1}}
    found, loads = equations(type="tanker", still_water_kNm={"at_sea": BOTH, "damaged": BOTH}, **own)
    assert found["grounding", "sagging"][0] == pytest.approx(1.1 + 0.8 * 4)
    marks = {c.condition: c.unverified for c in loads.conditions}
    assert (marks["at sea"], marks["grounding"]) == ((), ("still_water_factor",))
    assert "collision_height_m" in marks["collision"]


def coaster(still=BOTH, **ship):
    at = [800 * n for n in range(1, 31) if n not in (10, 21)]
    shell = panel(
        "shell",
        [[0, 0], [8000, 0], [8000, 8800], [0, 8800]],
        12,
        corrosion=2,
        stiffeners=bars(at, profile="HP 220x10"),
    )
    bulkhead = panel("bulkhead", [[0, 0], [0, 8800]], 16, corrosion=2, framing="transverse", span=700)
    ship = {"type": "tanker", **PARTICULARS, "still_water_kNm": {"at_sea": still, "damaged": still}, **ship}
    return document(shell, bulkhead, symmetric=True, ship=ship)


def test_capacities_are_those_of_the_rule_method_on_net_scantlings():
    section = Section(**coaster())
    found = {(c.condition, c.direction): c for c in rule_check(section).criteria}

    def sagging(**options):
        return analyse(section, "iacs", corrosion="net", **options).sagging.ultimate_moment_kNm

    assert found["at sea", "sagging"].ultimate_moment_kNm == pytest.approx(sagging())
    collision = found["collision", "sagging"]
    assert collision.resistance_kNm == pytest.approx(sagging(damage="collision", neutral_axis="level") / 1.1)
    assert collision.free_axis_moment_kNm == pytest.approx(sagging(damage="collision"))


def test_command_gives_a_verdict_and_an_exit_status(cli, tmp_path):
    met = cli(
        "rule-check",
        write_yaml(tmp_path / "a.yaml", coaster({"hogging": 5e4, "sagging": 5e4})),
        "--out",
        tmp_path,
        "--verbose",
    )
    assert met.status == 0
    for text in ("criteria checked are met", "0.67*", "Not checked: shear", "not a class approval"):
        assert text in met.out
    failed = cli(
        "rule-check", write_yaml(tmp_path / "b.yaml", coaster({"hogging": 9e5, "sagging": 5e4})), "--json"
    )
    assert (failed.status, failed.json["passes"]) == (1, False)
    assert all(
        row["passes"] == (row["direction"] == "sagging") == (row["utilisation"] <= 1)
        for row in failed.json["criteria"]
    )


def test_damage_that_severs_the_hull_fails_without_a_number():
    result = rule_check(Section(**coaster(damage={"collision_height_m": 12, "collision_penetration_m": 20})))
    assert (result.passes, result.governing.condition, result.governing.utilisation) == (
        False,
        "collision",
        None,
    )
    assert any("removes the whole section" in text for text in result.warnings)


def test_moments_in_the_wrong_unit_are_questioned():
    assert any(
        "Are they in kNm" in text
        for text in rule_check(Section(**coaster({"hogging": 200, "sagging": 100}))).warnings
    )


@pytest.mark.parametrize(
    ("ship", "message"),
    [({"length_m": None}, "need `length_m`"),
     ({"still_water_kNm": None}, "still_water_kNm"),
     ({"type": "container-ship"}, "`bow_flare`"), ({"breadth_m": 32}, "measures 16 by")],
)  # fmt: skip
def test_missing_or_wrong_particulars(ship, message):
    with pytest.raises(InputError, match=message):
        rule_check(Section(**coaster(**ship)))
