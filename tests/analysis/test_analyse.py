import logging

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from shapes import box, document, element_at, hulls, panel

from hullstrength import InputError, Section, analyse, load_section
from hullstrength.resources import shipped

E, FY = 206000, 315


def run(data, method="gordo", **options):
    return analyse(Section(**data), method, **options)


def test_a_solid_rectangle_follows_its_closed_form():
    bending = run(document(panel("web", [[0, 0], [0, 600]], 20)), "elastic-plastic").hogging
    ratio = bending.curvature_per_m[1:] / 1e3 / (FY / E / 300)
    exact = FY * 20 * 600**2 / 4 * np.where(ratio < 1, 2 / 3 * ratio, 1 - 1 / (3 * ratio**2))
    assert bending.moment_kNm[1:] * 1e6 == pytest.approx(exact, rel=0.002)
    assert bending.ending == "plateau"


def assert_starts_at_ei_and_tends_to_the_plastic_moment(result):
    for bending in (result.sagging, result.hogging):
        slope = bending.moment_kNm[1] / bending.curvature_per_m[1]
        assert slope == pytest.approx(result.properties.bending_stiffness_kNm2, rel=0.005)
        assert bending.ultimate_moment_kNm == pytest.approx(result.properties.plastic_moment_kNm, rel=0.003)
        assert np.abs(bending.force_residual).max() < 1e-6
        assert np.abs(bending.side_moment_kNm).max() < 1e-5 * bending.ultimate_moment_kNm


@settings(max_examples=settings().max_examples // 2)
@given(hulls())
def test_elastic_plastic_limits(data):
    assert_starts_at_ei_and_tends_to_the_plastic_moment(run(data, "elastic-plastic"))


def test_elastic_plastic_limits_with_bars_of_a_much_stronger_steel():
    section = load_section(shipped("sections/box-girder-m3-200.yaml"))
    assert_starts_at_ei_and_tends_to_the_plastic_moment(analyse(section, "elastic-plastic"))


ANGLE = document(panel("angle", [[900, 0], [0, 0], [0, 1500]], 10))


def test_an_unsymmetric_section_tilts_as_beam_theory_says():
    free, level = (run(ANGLE, "elastic-plastic", neutral_axis=axis) for axis in ("free", "level"))
    p = free.properties
    tilt = np.degrees(np.arctan(p.product_of_inertia_m4 / p.horizontal_inertia_m4))
    for name in ("sagging", "hogging"):
        assert getattr(free, name).neutral_axis_tilt_deg[:2] == pytest.approx([tilt, tilt], abs=0.1)
        assert getattr(free, name).neutral_axis_m[:2] == pytest.approx([p.centroid_z_m] * 2, rel=1e-3)
        assert not getattr(level, name).neutral_axis_tilt_deg.any()
    side = level.hogging.side_moment_kNm[1] / level.hogging.moment_kNm[1]
    assert side == pytest.approx(p.product_of_inertia_m4 / p.inertia_m4, rel=0.005)
    assert level.sagging.side_moment_kNm[1] == pytest.approx(-level.hogging.side_moment_kNm[1])
    assert (free.settings.neutral_axis, level.settings.neutral_axis) == ("free", "level")


@pytest.mark.parametrize("share", [0.5, -0.5])
def test_axial_force_follows_the_plastic_interaction_of_a_rectangle(share):
    result = run(
        document(panel("web", [[0, 0], [0, 600]], 20)), "elastic-plastic", axial_force_kN=share * FY * 12
    )
    assert result.hogging.ultimate_moment_kNm == pytest.approx(
        0.75 * result.properties.plastic_moment_kNm, rel=0.004
    )
    assert result.hogging.element_stress_MPa[:, 0] == pytest.approx(-share * FY, rel=1e-4)


def test_a_weak_deck_fails_first_in_sagging_and_the_axis_moves_down():
    data = box()
    data["panels"][2]["thickness"] = 6
    result = run(data)
    first = result.sagging.failures[0]
    assert (first.panel, first.before_peak) == ("deck", True)
    assert first.mode.endswith("buckling")
    assert result.sagging.ultimate_moment_kNm < result.hogging.ultimate_moment_kNm
    assert result.sagging.neutral_axis_m[result.sagging.peak_index] < result.properties.centroid_z_m
    assert np.all(np.diff([failure.curvature_per_m for failure in result.sagging.failures]) > -1e-10)


def test_first_yield_is_the_first_failure_when_nothing_buckles():
    result = run(box(spacing=0), "elastic-plastic")
    assert result.hogging.failures[0].curvature_per_m == pytest.approx(1e3 * FY / E / 800, rel=0.002)


def test_element_stresses_balance_and_are_positive_in_compression():
    bending = run(box()).sagging
    elements = bending._girder.elements
    area = np.bincount(elements.owners[0], elements.steel.area)
    assert np.abs(bending.element_stress_MPa @ area).max() < 2e-6 * FY * area.sum()
    assert bending.ultimate_element_stress_MPa[element_at(elements, 1200, 1600)] > 0.5 * FY
    assert bending.element_strain[bending.peak_index, element_at(elements, 1200, 0)] < 0


def test_what_weakens_a_hull_lowers_its_capacity():
    def sagging(data, **options):
        return run(data, **options).sagging.ultimate_moment_kNm

    whole = sagging(box())
    assert sagging(box(), hard_corners=False) < whole
    assert sagging(box(residual_stress=0.2)) < whole
    assert sagging(box(frame_spacing=4000)) < whole
    assert sagging(box(), damage=shapely.box(1100, 1500, 1300, 1700)) < whole


def test_a_capacity_above_the_plastic_moment_is_said_and_logged(caplog):
    with caplog.at_level(logging.WARNING):
        result = run(box(thickness=30, frame_spacing=600, profile="FB 150x20"))
    assert result.hogging.ultimate_moment_kNm > result.properties.plastic_moment_kNm
    assert "plastic moment: restrained" in " ".join(
        f.text for f in result.findings if f.code == "capacity-above-plastic"
    )
    assert result.warnings
    assert all(text in caplog.text for text in result.warnings)


def own(curve):
    return box(
        spacing=0,
        elements=[{"panel": name, "curve": curve} for name in ("bottom", "port", "deck", "starboard")],
    )


def test_own_curves_replace_the_methods():
    weak = [[100 / E, 100]]
    result = run(own({"compression": weak, "tension": weak}))
    assert result.sagging.ultimate_moment_kNm == pytest.approx(
        result.properties.plastic_moment_kNm * 100 / FY, rel=0.003
    )
    assert {failure.mode for failure in result.sagging.failures} == {"own-curve", "tensile-yield"}


def test_an_own_curve_without_tension_keeps_the_methods():
    result = run(own({"compression": [[FY / E, FY]]}), "iacs")
    assert result.sagging.ultimate_moment_kNm == pytest.approx(
        result.properties.plastic_moment_kNm, rel=0.003
    )


@pytest.mark.parametrize("points", [[[1, 1], [2, 0.8]], [[0.15, 300]], [[0.0015, 3e8]], [[0.0015, 0.9]]])
def test_an_own_curve_in_other_units_is_refused(points):
    with pytest.raises(InputError, match="plain strains"):
        run(own({"compression": points}))


def test_a_preload_relieves_each_element_by_its_tensile_stress():
    data = box(residual_stress=0.2)
    plain = run(data)
    preload = 0.5 * FY * plain.properties.inertia_m4 * 1e12 / 800 / 1e6
    relieved = run(data, preload_hogging_kNm=preload)
    girder = relieved.sagging._girder
    left = [
        girder.scantlings.residual_stress[element_at(girder.elements, y, z)]
        for y, z in [(800, 1600), (0, 1200), (800, 0)]
    ]
    assert left == pytest.approx([0.1, 0.15, 0.2])
    assert relieved.sagging.ultimate_moment_kNm > plain.sagging.ultimate_moment_kNm
    both = run(data, preload_hogging_kNm=preload, preload_sagging_kNm=preload).sagging._girder
    assert both.scantlings.residual_stress[element_at(both.elements, 800, 0)] == pytest.approx(0.1)


def test_a_useless_or_fatal_preload_is_said():
    assert any("changes nothing" in text for text in run(box(), preload_sagging_kNm=100).warnings)
    with pytest.raises(InputError, match="would collapse the hull"):
        run(box(residual_stress=0.2), preload_sagging_kNm=1e6)


def test_the_worst_grounding_is_no_better_than_any_other_position():
    data = box(6000, 3000)
    data["panels"].append(panel("girder", [[4200, 0], [4200, 3000]], 30))
    result = run(data, damage="grounding")
    for left in np.linspace(0, 2400, 8):
        other = run(data, damage=shapely.box(left, -100, left + 3600, 400))
        assert result.hogging.ultimate_moment_kNm <= other.hogging.ultimate_moment_kNm * 1.001
        assert result.sagging.ultimate_moment_kNm <= other.sagging.ultimate_moment_kNm * 1.001
    again = run(data, damage=result.hogging.damage)
    assert again.hogging.ultimate_moment_kNm == pytest.approx(result.hogging.ultimate_moment_kNm)


def test_a_collision_takes_the_worse_side():
    data = box(6000, 3000)
    data["panels"][3]["thickness"] = 25
    either, port, starboard = (
        run(data, damage=f"collision{side}").sagging.ultimate_moment_kNm
        for side in ("", "-port", "-starboard")
    )
    assert either == starboard < port


@pytest.mark.parametrize(
    "options",
    [{"method": "gordon"}, {"heel_deg": float("nan")}, {"step_per_m": 0}, {"step_per_m": 1e-14},
     {"neutral_axis": "tilt"},
     {"damage": "colision"}, {"damage": 3}, {"axial_force_kN": 1e9}, {"preload_hogging_kNm": -1},
     {"corrosion": "rusty"}],
)  # fmt: skip
def test_bad_arguments(options):
    with pytest.raises(InputError):
        run(box(), **options)
