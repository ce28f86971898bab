import math

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import linprog
from shapes import box, divided, document, hulls, panel, polygon_properties, steel_polygon
from vlcc import vlcc_document

from hullstrength.section.properties import section_properties


def properties(data, heel=0.0):
    return section_properties(divided(data).steel, heel)


def test_solid_rectangle():
    found = properties(document(panel("web", [[0, 0], [0, 600]], 20)))
    assert found.inertia_m4 * 1e12 == pytest.approx(20 * 600**3 / 12)
    assert found.bending_stiffness_kNm2 * 1e9 == pytest.approx(206000 * 20 * 600**3 / 12)
    assert found.first_yield_moment_kNm * 1e6 == pytest.approx(315 * 20 * 600**2 / 6)
    assert found.plastic_moment_kNm * 1e6 == pytest.approx(315 * 20 * 600**2 / 4)


def test_tee_whose_plastic_axis_lies_in_its_flange():
    found = properties(
        document(panel("flange", [[-300, 400], [300, 400]], 40), panel("web", [[0, 0], [0, 400]], 10))
    )
    web, flange = 380 * 10, 600 * 40
    above = (web + flange) / 2 / 600
    modulus = 600 * (above**2 + (40 - above) ** 2) / 2 + web * (420 - above - 190)
    assert found.area_m2 * 1e6 == pytest.approx(web + flange)
    assert found.plastic_moment_kNm * 1e6 == pytest.approx(315 * modulus, rel=1e-5)


def test_tube():
    corners = [[0, -500], [500, -500, 500], [500, 500, 500], [-500, 500, 500], [-500, -500, 500], [0, -500]]
    found = properties(document(panel("tube", corners)))
    assert found.inertia_m4 * 1e12 == pytest.approx(math.pi / 4 * (505**4 - 495**4), rel=2e-3)
    assert found.plastic_moment_kNm * 1e6 == pytest.approx(315 * 4 / 3 * (505**3 - 495**3), rel=2e-3)


def test_the_weaker_steel_yields_first_and_a_softer_one_takes_less():
    data = box(spacing=0, materials={"soft": {"yield_stress": 100, "youngs_modulus": 103000}})
    data["panels"][0]["material"] = data["panels"][2]["material"] = "soft"
    stiffness = 103000 * 2 * 2400 * (10 * 800**2 + 1000 / 12) + 206000 * 2 * 10 * 1600**3 / 12
    assert properties(data).first_yield_moment_kNm * 1e6 == pytest.approx(stiffness * 100 / 103000 / 805)


def test_heel_of_a_right_angle_is_bending_about_the_other_axis():
    upright, heeled = properties(box(1600, 2400)), properties(box(2400, 1600), 90)
    assert heeled.plastic_moment_kNm == pytest.approx(upright.plastic_moment_kNm)
    assert heeled.first_yield_moment_kNm == pytest.approx(upright.first_yield_moment_kNm)


def test_unsymmetric_plastic_moment_balances_the_horizontal_moment():
    share = (np.arange(400) + 0.5) / 400
    y, z = np.concatenate([900 * share, 0 * share]), np.concatenate([0 * share, 1500 * share])
    force = 315 * 4 * np.repeat([900, 1500], 400) / 400
    best = linprog(-z * force, A_eq=[force, y * force], b_eq=[0, 0], bounds=(-1, 1))
    found = properties(document(panel("angle", [[900, 0], [0, 0], [0, 1500]], 4)))
    assert found.plastic_moment_kNm * 1e6 == pytest.approx(-best.fun, rel=1e-3)


def assert_matches_the_polygons(data):
    area, centroid_y, centroid_z, inertia = polygon_properties(steel_polygon(data))
    elements = divided(data)
    y, z, areas = elements.mesh.fibres(elements.steel)
    height = np.average(z, weights=areas)
    assert (areas.sum(), height, areas @ (z - height) ** 2) == pytest.approx(
        (area, centroid_z, inertia), rel=0.005
    )
    assert np.average(y, weights=areas) == pytest.approx(centroid_y, abs=0.005 * np.ptp(y))
    found = section_properties(elements.steel)
    assert (found.area_m2 * 1e6, found.inertia_m4 * 1e12) == pytest.approx((area, inertia), rel=0.003)
    return found


@given(hulls())
def test_fibres_match_the_exact_polygons(data):
    assert_matches_the_polygons(data)


def test_the_vlcc_matches_its_polygons(reference_data):
    found = assert_matches_the_polygons(vlcc_document(reference_data))
    assert (found.area_m2, found.centroid_z_m, found.inertia_m4) == pytest.approx(
        (10.88, 14.21, 1524), rel=0.005
    )
