"""Capacity follows the steel: it does not jump, and more steel does not lower it."""

import copy
import math
import random
from pathlib import Path

import numpy as np
import pytest
import shapely
from generated import Design
from hypothesis import settings
from shapes import bars, box, divided, document, element_at, panel, said

from hullstrength import InputError, Section, analyse, load_section
from hullstrength.analysis.girder import Girder
from hullstrength.analysis.settings import Settings
from hullstrength.resources import shipped

CASES = Path(__file__).parents[1] / "cases" / "sections"
SEEDS = range(settings().max_examples)


def capacities(data):
    """Sagging and hogging, by gordo and by iacs."""
    elements = divided(data)
    girders = [Girder(elements, Settings(method)) for method in ("gordo", "iacs")]
    return np.array([girder.capacity_kNm(direction) for girder in girders for direction in (180, 0)])


def case(name):
    return load_section(CASES / f"{name}.yaml").model_dump(exclude_unset=True)


def largest_step(sections):
    found = np.array([capacities(data) for data in sections])
    return np.abs(found[1:] / found[:-1] - 1).max()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_thousandth_of_any_size_moves_the_capacity_by_under_a_hundredth(seed):
    design, rng = Design(seed), random.Random(seed)
    drawn = capacities(design.section())
    for name in ["span", *rng.sample(design.lengths(), 2)]:
        changed = capacities(design.section(**{name: rng.choice([0.999, 1.001])}))
        assert changed == pytest.approx(drawn, rel=0.01), name


@pytest.mark.parametrize("seed", SEEDS)
def test_more_thickness_a_higher_yield_or_a_shorter_span_costs_at_most_two_percent(seed):
    design, rng = Design(seed), random.Random(seed)
    drawn, grows = capacities(design.section()), design.improvements()
    for name in ["span", *rng.sample(list(grows), 2)]:
        factor = rng.choice([1.02, 1.05, 1.1, 1.25, 1.5])
        assert (
            capacities(design.section(**{name: factor if grows[name] else 1 / factor})) > 0.98 * drawn
        ).all(), name


def test_a_seam_beside_the_end_of_a_bilge_changes_nothing():
    data, end = case("sliver"), 500 * math.pi / 2
    drawn = capacities(data)
    for gap in (-5, -0.1, -0.009, -0.002, 0, 0.0011, 0.005, 0.011, 0.1, 1, 13):
        data["panels"][0]["strakes"][1]["width"] = end + gap
        assert capacities(data) == pytest.approx(drawn, rel=1e-4), gap


@pytest.mark.parametrize("width", [0.002, 0.02, 0.5, 3, 11])
@pytest.mark.parametrize("kind", ["step", "stub", "kink"])
def test_a_sliver_is_no_support(kind, width):
    flat = box(spacing=0, frame_spacing=3000)
    data = copy.deepcopy(flat)
    if kind == "stub":
        data["panels"].append(panel("stub", [[1000, 1600], [1000, 1600 - width]], 2))
        data["join_tolerance"] = 0.0015
    else:
        beyond = [1000 - (kind == "kink") * width, 1600 + width]
        data["panels"][2]["line"] = [[2400, 1600], [1000, 1600], beyond, [0, 1600]]
    assert capacities(data) == pytest.approx(capacities(flat), rel=0.01)


@pytest.mark.parametrize(
    ("name", "frames", "direction", "shells"),
    [
        ("sliver", 2400, "hogging", 31_700),
        ("sliver", 2400, "sagging", 28_000),
        ("hard-corner", 4100, "sagging", 32_100),
        ("hard-corner", 3900, "sagging", 32_000),
    ],
)
def test_against_model_computed_shell_analyses(name, frames, direction, shells):
    result = analyse(Section(**case(name) | {"frame_spacing": frames}))
    assert 0.8 < getattr(result, direction).ultimate_moment_kNm / shells < 1.1


def test_a_stiff_bilge_is_an_element_of_its_own_and_holds_the_side():
    elements = divided(case("sliver"))
    rows = elements.scantlings
    assert rows.field_width[element_at(elements, 1854, 146)] < 500
    assert 1500 <= rows.field_width[element_at(elements, 2000, 1200)] < 1500 + 785 / 2


def test_a_field_passes_through_square():
    assert largest_step(case("hard-corner") | {"frame_spacing": span} for span in (3996, 4000, 4004)) < 0.002


def test_a_knuckle_passes_through_thirty_degrees():
    def knuckled(angle):
        rise = 800 * math.tan(math.radians(angle))
        shell = panel(
            "shell", [[0, 0], [1600, 0], [2400, rise], [2400, 2000], [0, 2000]], stiffeners=bars([400, 1000])
        )
        return document(shell, symmetric=True)

    for angle in (15, 30, 30.05, 35):
        assert largest_step(knuckled(angle + change) for change in (-0.02, 0, 0.02)) < 0.002


def test_a_stub_grows_into_a_support():
    def stubbed(height):
        data = box(spacing=0, frame_spacing=3000)
        return data | {"panels": [*data["panels"], panel("stub", [[1200, 1600], [1200, 1600 - height]])]}

    # Up to the join tolerance it is an overshoot, and its own steel is dropped.
    assert largest_step(stubbed(height) for height in (10, 10.01)) < 0.01
    for height in (50, 250, 300, 375.6):
        assert largest_step(stubbed(height * factor) for factor in (0.999, 1, 1.001)) < 0.003
    assert divided(stubbed(250)).fields.buckling_width.max() == 2400  # the bottom's
    assert divided(stubbed(250)).scantlings.field_width[element_at(divided(stubbed(250)), 600, 1600)] == 1200


def test_a_stiffener_slides_over_a_joint():
    def at(y):
        data = box()
        data["panels"][2]["stiffeners"] = bars([400, 800, 1600, 2000])
        data["panels"][0]["stiffeners"] = bars([500, y, 1900], "right")
        return data | {"panels": [*data["panels"], panel("girder", [[1200, 0], [1200, 1600]])]}

    assert largest_step(at(y) for y in (1189.9, 1190.1)) < 0.005
    assert largest_step(at(y) for y in range(1140, 1220, 4)) < 0.01


def test_a_longer_span_is_never_the_stronger(cli):
    outcome = cli("panel-strength", CASES / "sawtooth.csv", "--method", "gordo", "--json")
    strengths = [row["ultimate_stress_MPa"] for row in outcome.json["rows"]]
    assert strengths == sorted(strengths, reverse=True)
    assert "sawtooth" not in outcome.err
    assert "sawtooth" in cli("panel-strength", CASES / "sawtooth.csv", "--method", "gordo-1993").err


def test_a_roof_on_windows_carries_nothing_and_is_named():
    data = case("house-on-windows")
    result = analyse(Section(**data))
    hull_alone = analyse(Section(**data | {"panels": data["panels"][:1]}))
    assert result.sagging.ultimate_moment_kNm == pytest.approx(hull_alone.sagging.ultimate_moment_kNm)
    assert result.hogging.ultimate_moment_kNm == pytest.approx(231_351, rel=0.01)
    assert any("'roof'" in text and "carries nothing" in text for text in result.warnings)


def with_house(efficiency):
    data = case("house-on-windows")
    data["panels"][1]["openings"] = []
    for item in data["panels"][1:]:
        item["efficiency"] = efficiency
    return Section(**data | {"strength_deck": 6000})


def test_a_superstructure_is_warned_of_until_it_has_an_efficiency():
    assert any("superstructure ('house side', 'roof')" in text for text in analyse(with_house(None)).warnings)
    assert not any("superstructure" in text for text in analyse(with_house(1)).warnings)


def test_an_inset_deckhouse_is_found_with_no_help_and_a_coaming_is_not():
    data = case("house-on-windows")
    data["panels"] = [data["panels"][0], panel("house", [[3000, 6000], [3000, 8500], [0, 8500]])]
    assert said(divided(data), "superstructure-in-full").members == ("house",)
    for ship in ("bulk-carrier", "container-ship", "double-hull-tanker"):
        assert not any(
            "superstructure" in text
            for text in analyse(load_section(shipped(f"sections/{ship}.yaml"))).warnings
        )


def test_efficiency_scales_the_strain():
    """Two flanges alone, 2 m apart. If one takes up half of the strain, it is as stiff as half of its steel."""
    flanges = [panel("bottom", [[0, 0], [900, 0]]), panel("roof", [[0, 2000], [900, 2000]], efficiency=0.5)]
    data = document(*flanges, panel("web", [[450, 0], [450, 2000]], effective=False))
    result = analyse(Section(**data), "elastic-plastic")
    stiffness = 206_000 * (9000 * 4500 / 13_500) * 2000**2 / 1e9
    assert result.properties.bending_stiffness_kNm2 == pytest.approx(stiffness, rel=1e-3)
    assert result.hogging.moment_kNm[1] / result.hogging.curvature_per_m[1] == pytest.approx(
        stiffness, rel=1e-3
    )
    assert result.hogging.ultimate_moment_kNm == pytest.approx(9000 * 315 * 2000 / 1e6, rel=3e-3)
    none, hull = analyse(with_house(0)), case("house-on-windows")
    assert none.properties.inertia_m4 == pytest.approx(
        analyse(Section(**hull)).properties.inertia_m4, rel=1e-3
    )


def test_a_deep_girder_entered_as_a_stiffener_is_warned_of():
    warnings = [found.text for found in divided(case("roro")).findings if found.code == "stiffener-deep"]
    assert len(warnings) == 1
    assert "2 stiffener(s) of 'upper deck', 'weather deck'" in warnings[0]
    assert "panels of their own" in warnings[0]


def test_aluminium_is_light_and_soft_beside_its_welds():
    data = case("aluminium-patrol")
    result, elements = analyse(Section(**data)), divided(data)
    assert result.properties.mass_t_per_m == pytest.approx(2.7 * result.properties.area_m2)
    assert any("made for steel" in text for text in result.warnings)
    assert any("125 MPa in the heat-affected zone" in text for text in result.warnings)
    # 4 mm plating, 270 mm wide, and T 50x3+30x4: each zone reaches 20 mm.
    deck = elements.scantlings.take(element_at(elements, 1350, 3660))
    assert deck.plate_yield == pytest.approx((230 * 215 + 40 * 125) / 270)
    assert deck.stiffener_yield == pytest.approx((210 * 260 + 60 * 125) / 270)


@pytest.mark.parametrize("name", ["5083-H116", "5083 h321", "EN AW-5083 H116", "AA5083-H116"])
def test_a_built_in_alloy(name):
    material = Section(**document(panel("p", [[0, 0], [0, 900]], material=name))).material_named(name)
    assert (material.yield_stress, material.haz_yield_stress, material.youngs_modulus) == (215, 125, 70_000)


def test_unnamed_aluminium_takes_the_weakest_alloy_s_welds_and_says_so():
    data = document(panel("p", [[0, 0], [0, 900]], material="mine"))
    elements = divided(data | {"materials": {"mine": {"yield_stress": 200, "youngs_modulus": 69_000}}})
    assert elements.layout.plates.haz_ratio == pytest.approx([95 / 200])
    assert "weakest built-in alloy" in said(elements, "material-aluminium").text
    with pytest.raises(ValueError, match="kg/m3"):
        Section(**data | {"materials": {"mine": {"yield_stress": 200, "density": 2.7}}})


def double_bottom():
    data = box()
    data["panels"].append(
        panel("inner bottom", [[0, 600], [2400, 600]], stiffeners=bars([1000, 1400], "down"))
    )
    return data


def test_plating_that_the_damage_only_reaches_stays_with_its_stiffeners():
    def lost(*bounds):
        return (
            divided(double_bottom()).steel.area.sum()
            - divided(double_bottom(), damage=shapely.box(*bounds)).steel.area.sum()
        )

    assert lost(900, -50, 1500, 600) == pytest.approx(6000 + 1000, abs=1)
    assert lost(900, 0, 1500, 600) == pytest.approx(6000 + 1000, abs=1)  # it came in through the shell
    assert lost(900, -50, 1500, 600.1) == pytest.approx(12_000 + 3000, abs=1)
    with pytest.raises(InputError, match="only reaches"):
        lost(900, -50, 1500, 0)


def test_both_capacities_are_given_where_a_part_is_cut_loose(cli):
    file = shipped("sections/bulk-carrier.yaml")
    sagging = cli("run", file, "--damage", "collision", "--json").json["sagging"]
    assert sagging["moment_without_loose_parts_kNm"] < 0.9 * sagging["ultimate_moment_kNm"]
    assert (
        f"{sagging['moment_without_loose_parts_kNm']:,.0f}" in cli("run", file, "--damage", "collision").out
    )
    assert analyse(load_section(file)).sagging.moment_without_loose_parts_kNm is None


def test_the_first_slope_is_shown_where_it_is_not_ei(cli):
    file = shipped("sections/double-hull-tanker.yaml")
    assert "first slope" in cli("run", file, "--verbose").out
    assert "first slope" not in cli("run", file, "--method", "iacs", "--verbose").out
    for method in ("gordo", "iacs"):
        bending = analyse(load_section(file), method, heel_deg=20, step_per_m=1e-7).sagging
        assert bending.first_slope_kNm2 == pytest.approx(
            bending.moment_kNm[1] / bending.curvature_per_m[1], rel=2e-3
        )


def test_several_sections_are_run_along_the_ship(cli, tmp_path):
    files = [CASES / "sliver.yaml", tmp_path / "missing.yaml", CASES / "hard-corner.yaml"]
    outcome = cli("run", *files, "--json", "--out", tmp_path)
    alone = cli("run", files[2], "--json").json
    assert (outcome.status, len(outcome.json["refused"])) == (2, 1)
    assert outcome.json["sections"][1]["sagging"] == alone["sagging"]
    assert {"along-ship.png", "along-ship.csv"} <= {path.name for path in tmp_path.iterdir()}
