import copy

import numpy as np
import pytest
from shapes import bars, box, document, element_at, panel, write_yaml

from hullstrength import InputError, Section, check_panels, check_section, load_hold, load_section, solve_hold
from hullstrength.bottom.secondary import secondary_stresses
from hullstrength.report.panels.section_check import case_rows
from hullstrength.resources import shipped
from hullstrength.section.load_cases import LoadCase
from hullstrength.section.properties import section_properties


def checked(data, **case):
    return check_section(Section(**data, load_cases=[{"name": "case", **case}]))


def at(result, y, z, case=0):
    return case_rows(result, result.cases[case])[element_at(result._elements, y, z)]


def test_a_stiffener_gets_beam_theory_and_the_same_check_as_in_a_table():
    loads = {
        "panels": {"bottom": {"pressure_kPa": 10, "pressure_side": "stiffener", "transverse_stress_MPa": 15}}
    }
    result = checked(box(), hogging_kNm=5000, horizontal_moment_kNm=2000, draught=1500, **loads)
    p = section_properties(result._elements.steel)
    sx = 5000e6 * 800 / (p.inertia_m4 * 1e12) + 2000e6 * 400 / (p.horizontal_inertia_m4 * 1e12)
    row, pressure = at(result, 800, 0), 1.025 * 9.81 * 1.5 - 10
    assert (row["sigma_x1_MPa"], row["pressure_kPa"], row["pressure_side"]) == (
        pytest.approx(sx),
        pytest.approx(pressure),
        "plate",
    )
    table = check_panels(
        {"span_mm": 2000, "spacing_mm": 400, "plate_thickness_mm": 10, "yield_MPa": 315, "youngs_modulus_MPa": 206000,
         "profile": "FB 100x10", "support": "continuous", "sigma_x1_MPa": sx, "sigma_y1_MPa": 15,
         "pressure_kPa": pressure, "pressure_side": "plate"}
    )  # fmt: skip
    assert (row["utilisation"]["stiffener"], row["load_factor"]) == pytest.approx(
        (table.utilisation["stiffener"][0], table.load_factor[0])
    )
    assert at(result, 800, 1600)["sigma_x1_MPa"] < 0


def test_shear_stress_at_the_neutral_axis():
    inertia = 2 * 10 * 1600**3 / 12 + 2 * 24000 * 800**2
    row = at(checked(box(spacing=0), shear_force_kN=-1000), 0, 800)
    assert row["tau_MPa"] == pytest.approx(1e6 * (12000 * 800 + 10 * 800**2 / 2) / inertia / 10)


def test_each_kind_of_element_gets_its_own_check():
    data = box()
    data["panels"][1] |= {"framing": "transverse", "span": 500, "stiffeners": []}
    data["panels"].append(panel("coaming", [[1000, 1600], [1000, 1900]]))
    result = checked(data, sagging_kNm=3000)
    checks = {
        place: set(at(result, *place)["utilisation"]) - {"yield", "plate_pressure", "tensile_end"}
        for place in [(2400, 800), (1000, 1750), (100, 0), (400, 1600)]
    }
    assert list(checks.values()) == [
        {"plate"},
        {"outstand"},
        {"plate_transverse"},
        {"stiffener", "stiffener_shear", "plate_transverse", "panel_shear"},
    ]
    assert at(result, 1000, 1750)["sigma_x2_MPa"] > at(result, 1000, 1750)["sigma_x1_MPa"] > 0


def test_the_first_panel_fails_at_the_moment_given():
    others = {"shear_force_kN": 500, "draught": 1500}
    first = checked(box(), sagging_kNm=2000, **others).first_failures["sagging"]
    assert checked(box(), sagging_kNm=0.999 * first.moment_kNm, **others).passes
    beyond = checked(box(), sagging_kNm=1.002 * first.moment_kNm, **others)
    assert not beyond.cases[0].passes[first.element - 1]
    assert beyond.first_failures["sagging"].moment_kNm == pytest.approx(first.moment_kNm, rel=1e-3)
    assert checked(box(), sagging_kNm=2000, shear_force_kN=9000).first_failures["sagging"].moment_kNm == 0


def test_what_is_not_checked_is_said():
    data = copy.deepcopy(box())
    data["panels"][0]["stiffeners"] += bars([600], sniped=True)
    assert "sniped" in checked(data, hogging_kNm=100).not_checked[-1]
    with pytest.raises(InputError, match="no `load_cases`"):
        check_section(Section(**box()))
    with pytest.raises(ValueError, match="unknown panel 'dek'"):
        checked(box(), panels={"dek": {"pressure_kPa": 5}})
    with pytest.raises(InputError, match="cannot carry a vertical shear"):
        checked(document(panel("flat", [[0, 0], [900, 0]])), shear_force_kN=5)


def test_a_hold_adds_its_stresses_under_the_cases_own_pressure():
    case = LoadCase(name="empty", hogging_kNm=2e6, draught=12)
    section = load_section(shipped("sections/bulk-carrier.yaml")).model_copy(update={"load_cases": (case,)})
    hold = load_hold(shipped("sections/holds/bulk-carrier-hold.yaml"))
    alone, added = check_section(section), check_section(section, hold=hold)
    assert [c.name for c in added.cases] == ["empty, mid-hold", "empty, at the bulkhead"]
    own = secondary_stresses(solve_hold(hold, pressure_kPa=1.025 * 9.81 * 12, corrosion="gross"), 800, 0)
    extra = [at(added, 800, 0, n)["sigma_x1_MPa"] - at(alone, 800, 0)["sigma_x1_MPa"] for n in (0, 1)]
    assert extra == pytest.approx([own.mid_hold.longitudinal_MPa, own.bulkhead.longitudinal_MPa], rel=0.02)
    assert extra[0] > 0
    assert at(added, 12000, 20300)["sigma_x1_MPa"] == at(alone, 12000, 20300)["sigma_x1_MPa"]


def test_command(cli, tmp_path):
    cases = [{"name": "light", "sagging_kNm": 2000}, {"name": "heavy", "hogging_kNm": 14000}]
    outcome = cli(
        "check", write_yaml(tmp_path / "a.yaml", box(load_cases=cases)), "--json", "--out", tmp_path
    )
    usage = [
        np.inf if row["governing_utilisation"] is None else row["governing_utilisation"]
        for row in outcome.json["rows"]
    ]
    assert (outcome.status, outcome.json["rows"][0]["load_case"]) == (1, "heavy")
    assert np.all(np.diff(np.minimum(usage, 9)) < 1e-8)
    assert {"utilisation.png", "first-failure.png", "calculation.txt", "check.csv"} < {
        path.name for path in tmp_path.iterdir()
    }
    passing = cli("check", write_yaml(tmp_path / "b.yaml", box(load_cases=cases[:1])))
    assert (passing.status, "elements pass" in passing.out) == (0, True)
