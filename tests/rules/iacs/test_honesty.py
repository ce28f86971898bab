"""A verdict never passes on what it does not know, and its permissible loads are the limits that they claim to be."""

import copy

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from rule_hulls import CONTAINERS, checked, codes, permissible, statuses, stiffened_box
from shapely import box
from shapes import panel, write_yaml

from hullstrength import InputError, Section, limit, sweep

ONE_GROUNDING = {"damage": {"grounding_breadth_m": 20, "grounding_height_m": 0.1}, "draught_m": 7}
WAVES = {
    "wave_kNm": {"hogging": 2e5, "sagging": 2.5e5},
    "wave_shear_kN": {"positive": 3000, "negative": 2500},
}
SHIPS = {
    "tanker": {"type": "tanker", "double_side": True, **ONE_GROUNDING},
    "bulk carrier": {"type": "bulk-carrier", **ONE_GROUNDING},
    "older bulk carrier": {"type": "bulk-carrier", "rule": "ur-s11", **ONE_GROUNDING},
    "container ship": CONTAINERS,
    "ro-ro": {"type": "roro"},
    "inland": {"rule": "direct", **WAVES, **ONE_GROUNDING},
}
KEYS = {
    "kNm": ("still_water_kNm", ("hogging", "sagging")),
    "kN": ("still_water_shear_kN", ("positive", "negative")),
}
A_FEW = settings(max_examples=max(settings().max_examples // 25, 1))


def ship(kind, thickness=32, spacing=1400):
    data = stiffened_box(thickness, spacing, "T 400x14+160x22", **SHIPS[kind])
    line = [[0, 1.5 * spacing], [1e4, 1.5 * spacing]]
    data["panels"].append(panel("inner bottom", line, 30, corrosion=2, framing="transverse", span=700))
    return copy.deepcopy(data)


@st.composite
def ships(draw, kind):
    data = ship(kind, draw(st.integers(30, 38)), draw(st.integers(1200, 1600)))
    for item in data["panels"]:
        item["thickness"] += draw(st.integers(-2, 2))
        item["material"] = draw(st.sampled_from(["AH32", "AH36"]))
    moments, forces = data["ship"]["still_water_kNm"], data["ship"]["still_water_shear_kN"]
    # The first draw, which is the only one of a quick run, gives every condition.
    for key in ("harbour", "flooded", "damaged", "full_load"):
        if not draw(st.booleans()):
            moments[key] = {"sagging": 2.5e5} | ({} if key == "full_load" else {"hogging": 3.5e5})
        if key in ("harbour", "flooded") and not draw(st.booleans()):
            forces[key] = {"positive": 8000, "negative": 6000}
    if not draw(st.booleans()):
        data["load_cases"] = [
            {"name": "ballast", "hogging_kNm": 5e5, "tanks": [{"at": [5000, 500], "level": 1e4}]}
        ]
    return data


def with_load(data, load, value):
    changed, (name, directions) = copy.deepcopy(data), KEYS[load.unit]
    changed["ship"][name].setdefault(load.condition, dict.fromkeys(directions, 0))[load.direction] = value
    return changed


@pytest.mark.parametrize("kind", SHIPS)
@A_FEW
@given(st.data())
def test_a_permissible_load_put_back_passes_and_two_per_cent_more_fails(kind, drawn):
    data = drawn.draw(ships(kind))
    result = checked(data)
    assume(result.passes)
    given_loads = {
        (key, direction)
        for name, _ in KEYS.values()
        for key, own in data["ship"][name].items()
        for direction in own
    }
    assert given_loads <= {(load.condition, load.direction) for load in result.permissible}
    for load in result.permissible:
        at_limit = checked(with_load(data, load, load.value), thorough=False)
        assert (at_limit.verdict, at_limit.utilisation) == ("pass", pytest.approx(1, abs=1e-6)), load
        assert load.governed_by.startswith(at_limit.worst.check), load
        assert checked(with_load(data, load, 1.02 * load.value), thorough=False).verdict == "fail", load


def test_a_permissible_shear_force_allows_for_the_csrs_least_moment():
    data = ship("tanker", 19, 1100)
    data["ship"]["still_water_kNm"] = {"at_sea": {"hogging": 1.5e5, "sagging": 1.5e5}}
    result = checked(data)
    load = next(
        load for load in result.permissible if (load.condition, load.direction) == ("at_sea", "positive")
    )
    assert result.passes and load.governed_by.startswith("buckling")
    assert [
        checked(with_load(data, load, f * load.value), thorough=False).verdict for f in (1 - 1e-6, 1.02)
    ] == ["pass", "fail"]


def test_a_permissible_moment_allows_for_the_ultimate_check_that_giving_it_starts():
    data = ship("older bulk carrier", 20, 1200)
    data["ship"]["still_water_shear_kN"]["harbour"] = {"positive": 8000, "negative": 6000}
    load = permissible(checked(data))["harbour", "hogging"]
    assert load.governed_by == "ultimate strength, harbour"
    assert checked(with_load(data, load, load.value), thorough=False).utilisation == pytest.approx(1)


def overloaded(kind, name, condition):
    """It fails, by a tenth, under one still-water load of each direction."""
    data, (_, directions) = ship(kind), KEYS["kNm" if name == "still_water_kNm" else "kN"]
    data["ship"]["still_water_kNm"].setdefault(condition, {"hogging": 0, "sagging": 0})
    loads = {load.direction: load.value for load in checked(data).permissible if load.condition == condition}
    data["ship"][name][condition] = {direction: 1.1 * loads[direction] for direction in directions}
    return data


def misnamed(text, place):
    place %= len(text)
    return text[:place] + text[place + 1 :] if place else text.upper() + "s"


SLIPS = {
    "in thousands": lambda loads, place: {key: value / 1000 for key, value in loads.items()},
    "one in thousands, the other left out": lambda loads, place: {
        key: value / 1000 * (n == place % 2) for n, (key, value) in enumerate(loads.items())
    },
    "a digit group lost": lambda loads, place: {key: value // 1000 for key, value in loads.items()},
    "signed": lambda loads, place: {key: -value for key, value in loads.items()},
    "misnamed": lambda loads, place: {misnamed(key, place): value for key, value in loads.items()},
    "one dropped": lambda loads, place: dict([list(loads.items())[place % 2]]),
    "a letter for a digit": lambda loads, place: {key: f"{value:.0f}"[:-1] + "O" for key, value in loads.items()},
    "grouped by commas": lambda loads, place: {key: f"{value:,.0f}" for key, value in loads.items()},
    "grouped by a point": lambda loads, place: {key: f"{value / 1000:.3f}" for key, value in loads.items()},
    "with its unit": lambda loads, place: {key: f"{value / 1000:.0f} MNm" for key, value in loads.items()},
    "blank": lambda loads, place: dict.fromkeys(loads),
}  # fmt: skip


def outcome(data, **options):
    try:
        return checked(data, thorough=False, **options).verdict
    except (InputError, ValueError):
        return "refused"


@settings(max_examples=max(settings().max_examples // 3, 1))
@given(
    st.sampled_from(list(SHIPS)),
    st.sampled_from(["still_water_kNm", "still_water_shear_kN"]),
    st.sampled_from(["at_sea", "harbour", "flooded"]),
    st.integers(0, 20),
)
def test_a_spoilt_load_never_turns_a_failure_into_a_pass(kind, name, condition, place):
    data = overloaded(kind, name, condition)
    assert outcome(data) == "fail"
    for slip, spoil in SLIPS.items():
        spoilt = copy.deepcopy(data)
        spoilt["ship"][name][condition] = spoil(data["ship"][name][condition], place)
        assert outcome(spoilt) != "pass", slip
    for holder, key in ((data["ship"][name], condition), (data["ship"], name)):
        holder[misnamed(key, place)] = holder.pop(key)
        assert outcome(data) == "refused"


def test_a_load_in_tonne_metres_blocks_until_it_is_confirmed(cli, tmp_path):
    data = stiffened_box(
        19, 800, still_water_kNm={"at_sea": {"hogging": 8.5e5 / 9.81, "sagging": 8e5 / 9.81}}
    )
    path = write_yaml(tmp_path / "a.yaml", data)
    found, shown = cli("rule-check", path, "--json"), cli("rule-check", path)
    assert (found.status, found.json["verdict"], found.json["passes"]) == (1, "incomplete", False)
    assert found.json["findings"][0]["code"] == "load-unit" and "850,000 kNm" in found.json["warnings"][0]
    assert shown.status == 1 and "INCOMPLETE" in shown.out and "criteria checked are met" not in shown.out
    sound = write_yaml(tmp_path / "b.yaml", stiffened_box(30, 700))
    assert cli("rule-check", sound).status == 0
    for files in ((path, sound), (sound, path)):
        along = cli("rule-check", *files, "--json")
        assert (along.status, along.json["verdict"]) == (1, "incomplete")
    data["ship"]["loads_confirmed"] = True
    assert outcome(data) == "pass"


@pytest.mark.parametrize("condition", ["at_sea", "harbour", "full_load"])
def test_any_condition_in_tonne_metres_blocks(condition):
    data = ship("tanker")
    moments = data["ship"]["still_water_kNm"]
    moments.setdefault(condition, {"sagging": 0} | ({} if condition == "full_load" else {"hogging": 0}))
    loads = [load for load in checked(data).permissible if (load.condition, load.unit) == (condition, "kNm")]
    moments[condition] = {load.direction: 1.05 * load.value / 9.81 for load in loads}
    assert outcome(data) == "incomplete"


@pytest.mark.parametrize("kind", ["ro-ro", "container ship", "inland"])
@pytest.mark.parametrize(("key", "direction"), [("hogging_kNm", "hogging"), ("shear_force_kN", "positive")])
def test_a_load_case_that_the_hull_cannot_bear_leaves_no_pass(kind, key, direction):
    data = ship(kind)
    result = checked(data)
    most = (
        permissible(result)["at_sea", direction].value + (result.wave_kNm | result.wave_shear_kN)[direction]
    )
    within, beyond = (
        checked(data | {"load_cases": [{"name": "a", key: share * most}]}, thorough=False)
        for share in (0.9, 1.05)
    )
    assert (within.verdict, statuses(within, "still-water loads")) == ("pass", {"not checked"})
    assert not beyond.passes and codes(beyond, "blocking") == ["load-case-beyond-ship"]


@pytest.mark.parametrize(
    ("kind", "changes", "code"),
    [
        ("ro-ro", {"ship": {"breadth_m": 19.5}}, "breadth-too-small"),
        ("inland", {"ship": {"wave_shear_kN": {"positive": 3, "negative": 2.5}}}, "load-unit"),
        ("ro-ro", {"panel": {"loss": 0.011}}, "corrosion-unit"),
        ("container ship", {"case": {"deck": {"transverse_stress_MPa": 5}}}, "method-not-valid"),
        (
            "container ship",
            {"panel": {"effective": False}, "case": {"inner bottom": {"pressure_kPa": 5}}},
            "load-dropped",
        ),
    ],
)
def test_what_cannot_be_right_or_is_dropped_blocks(kind, changes, code):
    data = ship(kind)
    data["ship"] |= changes.get("ship", {})
    data["panels"][-1] |= changes.get("panel", {})
    data["load_cases"] = [{"name": "a", "hogging_kNm": 5e5, "panels": changes.get("case", {})}]
    result = checked(data, thorough=False)
    assert (result.verdict, set(codes(result, "blocking"))) == ("incomplete", {code})


def test_a_study_does_not_doubt_the_loads_that_it_tries_but_keeps_the_files_doubts():
    data = ship("ro-ro")
    found = limit(Section(**data), "still_water.hogging", between=(0, 3e6))
    assert found.value == pytest.approx(permissible(checked(data))["at_sea", "hogging"].value, rel=2e-3)
    assert sweep(Section(**data), {"still_water.hogging": [1600]}, verdict=True).points[0].verdict == "pass"
    data["ship"]["still_water_shear_kN"]["at_sea"] = {"positive": 120, "negative": 120}
    assert (
        sweep(Section(**data), {"still_water.hogging": [4e5]}, verdict=True).points[0].verdict == "incomplete"
    )


def test_a_small_load_that_would_be_permissible_in_any_unit_is_only_noted():
    result = checked(
        stiffened_box(40, 700, still_water_kNm={"at_sea": {"hogging": 5e4, "sagging": 4e4}}), thorough=False
    )
    assert result.verdict == "pass" and "load-unit" in codes(result, "note")


@pytest.mark.parametrize("kind", ["ro-ro", "inland"])
def test_a_wave_moment_in_thousands_blocks(kind):
    data = ship(kind)
    data["ship"]["wave_kNm"] = {"hogging": 700, "sagging": 750}
    assert outcome(data) == "incomplete"


def test_corrosion_additions_in_metres_block():
    data = ship("container ship")
    for item in data["panels"]:
        item["corrosion"] = 0.003
    result = checked(data, thorough=False)
    assert (result.verdict, codes(result, "blocking")) == ("incomplete", ["corrosion-unit"])


def test_a_damage_in_metres_blocks():
    result = checked(ship("ro-ro"), thorough=False, damage=box(-10.5, -0.5, -4, 2.6))
    assert not result.passes and codes(result, "blocking")


def test_a_part_of_a_damage_that_misses_the_hull_blocks():
    damage = box(4000, 9000, 6000, 11_000) | box(4e6, 9e6, 6e6, 11e6)
    assert "damage-removes-nothing" in codes(
        checked(ship("ro-ro"), thorough=False, damage=damage), "blocking"
    )


def test_no_load_is_permissible_once_the_damage_severs_the_hull():
    result = checked(ship("ro-ro"), damage=box(-500, -500, 500, 11_000))
    assert result.verdict == "fail" and max(load.value for load in result.permissible) < 0
