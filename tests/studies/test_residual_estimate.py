import numpy as np
import pytest

from hullstrength.errors import InputError
from hullstrength.studies.residual_estimate import (
    residual_from_energy,
    residual_from_stiffness,
    welding_strength_loss,
)

# Gordo (2002), section 6.6.3.1: model M3-200 as it passes the peak of its previous cycle.
CURVATURE, MOMENT = np.array([0.00196, 0.002634, 0.00343]), np.array([249.0, 290.8, 315.8])
M3_200 = {"lever_arm_mm": 400, "youngs_modulus_MPa": 200_000}
LOOP = [0, 0.002, 0.0005], [0, 300, 0]  # a triangle of 75 J a metre


@pytest.mark.parametrize("sign", [1, -1])
def test_the_thesis_finds_962_mm2_in_m3_200(sign):
    found = residual_from_stiffness(sign * CURVATURE, sign * MOMENT, **M3_200)
    assert found.tension_area_mm2 == pytest.approx(962, rel=0.02)
    assert found.residual_stress_ratio is None


def test_strips_that_drop_out_of_a_girder_are_recovered():
    stiffness, lost = 206_000 * 7e8 / 1e9, 206_000 * 500 * 300**2 / 1e9  # kNm2
    moment = [0, stiffness * 0.001, stiffness * 0.001 + (stiffness - lost) * 0.0004]
    found = residual_from_stiffness([0, 0.001, 0.0014], moment, lever_arm_mm=300, flange_area_mm2=3000)
    assert (found.tension_area_mm2, found.residual_stress_ratio) == pytest.approx((500, 500 / 2500))
    assert found.warnings == ()


def test_energy_is_the_strips_yield_force_times_their_stretch():
    # 200 MPa on A, stretched by 250 mm x 0.002/m = 0.5 mm in a metre, takes 75 J if A is 750 mm2.
    steel = {"lever_arm_mm": 250, "yield_stress_MPa": 200}
    found = residual_from_energy(*LOOP, **steel, flange_area_mm2=2000)
    assert (found.tension_area_mm2, found.residual_stress_ratio) == pytest.approx((750, 0.6))
    assert "above 0.5" in found.warnings[0]
    assert residual_from_energy(*LOOP, **steel, weld_length_ratio=2).tension_area_mm2 == pytest.approx(375)


@pytest.mark.parametrize(
    ("curvature", "moment", "changes", "message"),
    [
        (CURVATURE, [249, 260, 315], {}, "must drop"),
        (CURVATURE, [249, 290, 280], {}, "must drop"),
        (CURVATURE[::-1], MOMENT, {}, "in order"),
        (CURVATURE, MOMENT[:2], {}, "same length"),
        (CURVATURE, [249, np.nan, 315], {}, "finite"),
        (CURVATURE, MOMENT, {"lever_arm_mm": 0}, "positive"),
        (CURVATURE, MOMENT, {"youngs_modulus_MPa": 200}, "in MPa"),
        (CURVATURE, MOMENT, {"flange_area_mm2": 1500}, "could balance"),
    ],
)
def test_points_that_show_no_knee_are_refused(curvature, moment, changes, message):
    with pytest.raises(InputError, match=message):
        residual_from_stiffness(curvature, moment, **M3_200 | changes)


@pytest.mark.parametrize(
    ("cycle", "message"), [((CURVATURE, MOMENT), "end unloaded"), ((LOOP[0][::-1], LOOP[1]), "no energy")]
)
def test_a_history_that_is_no_loop_is_refused(cycle, message):
    with pytest.raises(InputError, match=message):
        residual_from_energy(*cycle, lever_arm_mm=400, yield_stress_MPa=201)


def test_the_quick_estimate_of_the_loss(caplog):
    assert welding_strength_loss(2, 5) == pytest.approx(0.117)
    assert not caplog.records
    assert welding_strength_loss(1, 1) == pytest.approx(0.0389)
    assert "1.28 to 2.9" in caplog.text
    with pytest.raises(InputError, match="no meaning"):
        welding_strength_loss(4, 5)
