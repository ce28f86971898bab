"""`check` takes each field and stiffener as it is, by either standard."""

import math
from pathlib import Path

import numpy as np
import pytest
from generated import Design
from shapes import bars, box, document, element_at, panel, write_yaml

from hullstrength import Section, check_panels, check_section, load_section
from hullstrength.elements.divided import divide
from hullstrength.report.panels.section_check import SectionCheckPresenter, case_rows
from hullstrength.rules.section_check.members import SectionMembers
from hullstrength.section.properties import section_properties

CASES = Path(__file__).parents[1] / "cases"
ROW = {"span_mm": 2000, "yield_MPa": 315, "youngs_modulus_MPa": 206000, "plate_thickness_mm": 10}
FLAT = ROW | {"spacing_mm": 400, "profile": "FB 100x10", "support": "continuous", "pressure_side": "plate"}


def checked(data, case, **options):
    return check_section(Section(**data, load_cases=[{"name": "case", **case}]), **options)


def at(result, y, z):
    return case_rows(result, result.cases[0])[element_at(result._elements, y, z)]


def worst(result, check):
    return np.nanmax(result.cases[0]._verdicts.found.utilisation[check])


def members_of(data, **options):
    elements = divide(Section(**data), **options)
    return SectionMembers(elements, elements.layout, class_fields=True)


@pytest.mark.parametrize(
    ("name", "width", "thickness", "expected"),
    [("missing-longitudinal", 1200, 14, 1.445), ("thin-strake", 800, 9, 1.683)],
)
def test_a_mean_does_not_hide_a_weak_field(name, width, thickness, expected):
    result = check_section(load_section(CASES / f"verdict/{name}.yaml"))
    row = SectionCheckPresenter(result).document()["load_cases"][0]["rows"][
        int(result.cases[0].utilisation.argmax())
    ]
    assert (result.passes, row["utilisation"]["plate_pressure"]) == (False, pytest.approx(expected, abs=5e-4))
    assert [row[f"governing_{key}"] for key in ("member", "width_mm", "thickness_mm")] == [
        "field",
        width,
        thickness,
    ]


def test_a_lone_stiffener_carries_half_of_each_field():
    row = at(check_section(load_section(CASES / "verdict/lone-stiffener.yaml")), 3010, 0)
    assert row["utilisation"]["stiffener_shear"] == pytest.approx(1.427, abs=5e-4)
    assert (row["utilisation"]["stiffener"], row["governing_width_mm"]) == (None, 3010)


def test_a_stiffener_carries_its_share_of_a_varying_pressure_and_all_of_an_outstands():
    data = document(
        panel("wall", [[0, 0], [0, 1500]], stiffeners=bars([300, 1200])), panel("sole", [[0, 0], [900, 0]])
    )
    data["panels"].append(panel("other wall", [[900, 0], [900, 1500]]))
    result = checked(data, {"draught": 1500})
    per_mm = 1.025 * 9.81e-6
    # A field of width b passes b (2 p + p_far) / 6 to the edge where the pressure is p.
    loads = {
        300: 300 * (2 * 1200 + 1500) / 6 + 900 * (2 * 1200 + 300) / 6,
        1200: 900 * (2 * 300 + 1200) / 6 + 300**2 / 2,
    }
    for z, load in loads.items():
        force = at(result, 0, z)["utilisation"]["stiffener_shear"] * 1000 * 315 / 1.15 / math.sqrt(3)
        assert force == pytest.approx(per_mm * load * 2000 / 2, rel=1e-6)


def test_a_stiffener_has_the_effective_plating_and_the_shear_resistance_of_its_own_two_fields():
    data = box()
    strakes = [{"width": 300, "thickness": 14}, {"thickness": 6}]
    data["panels"][0] = panel(
        "bottom", [[0, 0], [2400, 0]], None, strakes=strakes, stiffeners=bars([300, 1000, 1700])
    )
    result = checked(data, {"hogging_kNm": 3000})
    own = result.cases[0]._panels.take(result._members.of_element[element_at(result._elements, 300, 0), :1])
    found = {
        step.symbol: step.values[0]
        for step in result._options.evaluate(own, True).found.steps
        if step.rows.size
    }
    slenderness = 0.525 * 700 / 6 * math.sqrt(315 / 206000)
    assert found["A_e"] == pytest.approx(1000 + 150 * 14 + 350 * 6 * (slenderness - 0.22) / slenderness**2)
    assert found["N_Sd"] == pytest.approx(found["sigma_x,Sd"] * (1000 + 150 * 14 + 350 * 6))
    assert found["tau_crl"] == pytest.approx((5.34 + 4 * 0.35**2) * 0.904 * 206000 * (6 / 700) ** 2)


def test_a_field_that_hard_corners_use_up_is_still_checked():
    data = box(300, 300, 4, spacing=0, frame_spacing=250)
    result = checked(data, {"sagging_kNm": 60})
    stress = at(result, 150, 300)["sigma_x2_MPa"]
    row = ROW | {"span_mm": 250, "spacing_mm": 300, "plate_thickness_mm": 4, "sigma_x1_MPa": stress}
    assert at(result, 150, 300)["utilisation"]["plate"] == pytest.approx(
        check_panels(row).utilisation["plate"][0]
    )


def test_the_members_do_not_depend_on_how_the_plating_is_shared_out():
    data = Design(3).section()
    one, other = (members_of(data, hard_corners=choice) for choice in (True, False))
    assert len(one.elements) != len(other.elements)
    for name in ("s", "t", "l", "pressure_width", "between_stiffeners"):
        assert sorted(getattr(one.panels, name)[one.checked]) == pytest.approx(
            sorted(getattr(other.panels, name)[other.checked])
        )


def test_a_seam_under_the_weld_does_not_thin_a_field():
    def thinnest(width):
        data = box()
        data["panels"][0] |= {
            "thickness": None,
            "strakes": [{"width": width, "thickness": 7}, {"thickness": 10}],
        }
        members = members_of(data)
        return members.panels.t[np.abs(members.position - 600).argmin()]

    assert [thinnest(width) for width in (400, 402, 420)] == [10, 10, 7]


def test_bottom_bilge_and_side_without_a_stiffener_are_checked_apart():
    strakes = [{"width": 2200 + 400 * math.pi, "thickness": 16}, {"thickness": 9}]
    shell = panel("shell", [[0, 0], [3000, 0, 800], [3000, 3000]], None, strakes=strakes)
    members = members_of(document(shell, panel("deck", [[0, 3000], [3000, 3000]]), symmetric=True))
    rows = [np.abs(members.position - point).argmin() for point in (0, 2766 + 234j, 3000 + 1900j)]
    assert members.panels.t[rows].tolist() == [16, 16, 9]
    assert members.panels.terms.radius[rows] == pytest.approx([math.inf, 800, math.inf], rel=0.01)
    assert members.panels.terms.bilge[rows].tolist() == [False, True, False]
    assert members.panels.s[rows[::2]] == pytest.approx([4400, 2200], rel=0.2)


@pytest.mark.parametrize(("thin", "width"), [(300, 300 + 100 * 0.5**1.5), (20, 200)])
def test_ur_s35_narrows_a_field_of_two_strakes_but_never_strengthens_it(thin, width):
    data = box()
    data["panels"][0] |= {
        "thickness": None,
        "strakes": [{"width": 400 + thin, "thickness": 8}, {"thickness": 16}],
    }
    members = members_of(data)
    assert members.panels.s[np.abs(members.position - 600).argmin()] == pytest.approx(width)


@pytest.mark.parametrize("standard", ["ur-s35", "ur-s35-2015"])
def test_ur_s35_takes_stresses_less_half_the_addition_and_capacity_less_all(standard):
    data = box(thickness=12, profile="FB 100x12")
    data["panels"] = [item | {"corrosion": 2} for item in data["panels"]]
    result = checked(data, {"hogging_kNm": 6000, "draught": 1500}, standard=standard)
    inertia = section_properties(divide(Section(**data), corrosion="net").steel).inertia_m4
    loads = {"sigma_x1_MPa": 6000 * 0.8 / inertia / 1e3, "pressure_kPa": 1.025 * 9.81 * 1.5}
    expected = {
        key: value[0] for key, value in check_panels(FLAT | loads, standard=standard).utilisation.items()
    }
    assert at(result, 1200, 0)["utilisation"] == pytest.approx(expected)
    gross = checked(data, {"hogging_kNm": 6000}, standard=standard, corrosion="gross")
    assert at(gross, 1200, 0)["governing_thickness_mm"] == 12


def test_ur_s35_checks_a_sniped_stiffener_under_its_platings_stress():
    data = box()
    data["panels"][0]["stiffeners"][0]["sniped"] = True
    result = checked(data, {"hogging_kNm": 3000}, standard="ur-s35")
    row = at(result, 1000, 0)
    alone = check_panels(FLAT | {"support": "sniped", "sigma_x1_MPa": row["sigma_x2_MPa"]}, standard="ur-s35")
    assert row["utilisation"] == pytest.approx({key: value[0] for key, value in alone.utilisation.items()})
    assert not any("Sniped" in text for text in result.warnings)


def test_a_container_ship_is_pointed_to_the_2015_form():
    data = box(ship={"type": "container-ship", "breadth_m": 2.4, "depth_m": 1.6})
    for standard, is_told in [("ur-s35", True), ("ur-s35-2015", False)]:
        warnings = checked(data, {"hogging_kNm": 100}, standard=standard).warnings
        assert any("calls for the 2015 form" in text for text in warnings) == is_told


def test_welded_aluminium_is_checked_at_the_strength_of_its_heat_affected_zone():
    alloy = {"yield_stress": 215, "youngs_modulus": 70000}
    results = []
    for metal in (alloy | {"haz_yield_stress": 125}, alloy | {"yield_stress": 125, "haz_yield_stress": 125}):
        data = box(materials={"alloy": metal})
        data["panels"] = [item | {"material": "alloy"} for item in data["panels"]]
        results.append(checked(data, {"hogging_kNm": 2000, "draught": 1500}))
    assert results[0].cases[0].utilisation == pytest.approx(results[1].cases[0].utilisation)
    assert any("heat-affected zone throughout" in text for text in results[0].warnings)
    assert any("as if it were not welded" in text for text in results[1].warnings)


def test_a_heel_turns_the_moment():
    heeled = checked(box(), {"hogging_kNm": 4000}, heel_deg=30)
    parts = checked(box(), {"hogging_kNm": 4000 * math.sqrt(3) / 2, "horizontal_moment_kNm": 2000})
    assert heeled.cases[0].utilisation == pytest.approx(parts.cases[0].utilisation)


def test_damage_lets_the_sea_in_and_a_tank_out():
    case = {"draught": 1200, "tanks": [{"at": [1200, 800], "level": 1600}]}
    hole = "POLYGON((900 -50, 1100 -50, 1100 50, 900 50, 900 -50))"
    intact, holed = checked(box(), case), checked(box(), case, damage=hole)
    assert (worst(intact, "plate_pressure") > 0, worst(holed, "plate_pressure")) == (True, 0)
    assert "tank-opened" in [finding.code for finding in holed.findings]


def test_command_with_the_shared_options(cli, tmp_path):
    path = write_yaml(tmp_path / "a.yaml", box(load_cases=[{"name": "sag", "sagging_kNm": 2000}]))
    (tmp_path / "gauged.csv").write_text("panel,thickness_mm\ndeck,8\n")
    options = [
        "--standard",
        "ur-s35",
        "--heel",
        10,
        "--gaugings",
        tmp_path / "gauged.csv",
        "--damage",
        "grounding",
    ]
    outcome = cli("check", path, *options, "--json")
    assert outcome.status in (0, 1), outcome.err
    settings = outcome.json["settings"]
    assert (settings["standard_name"], settings["heel_deg"], settings["damage"]) == (
        "UR S35",
        10,
        "grounding",
    )
    assert {row["governing_thickness_mm"] for row in outcome.json["rows"] if row["z_m"] == 1.6} == {8}
