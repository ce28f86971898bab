import csv
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullstrength import InputError, check_panels
from hullstrength.resources import shipped
from hullstrength.rules.buckling.table import LOADS
from hullstrength.rules.dnv_c201 import chapter7
from hullstrength.rules.dnv_c201.evaluate import evaluate
from hullstrength.section.profiles import parse_profile
from hullstrength.validation.dnv_c201 import compare

FD = 355 / 1.15
PLATE = {"span_mm": 3000, "spacing_mm": 700, "plate_thickness_mm": 12, "yield_MPa": 355, "sigma_x1_MPa": 0}
TEE = PLATE | {"profile": "T 250x10+90x14", "support": "continuous", "pressure_side": "plate"}
GIRDER = TEE | {
    "girder_profile": "T 600x20+250x20",
    "girder_support": "continuous",
    "girder_span_mm": 7000,
    "panel_length_mm": 15000,
}


def usage(row, key, options=None, **changes):
    return check_panels(row | changes, **(options or {})).utilisation[key][0]


def values(row, part, options=None, **changes):
    """The calculation sheet's values in the parts whose names hold `part`."""
    result = check_panels(row | changes, **(options or {}))
    assert not result.errors
    steps = evaluate(result._panels, result._options, keep_steps=True).found.steps
    return {
        step.symbol: step.values[0]
        for step in steps
        if part in step.part and "tensile" not in step.part and step.rows.size
    }


def test_the_reference_cases_and_the_worked_example():
    cases, worked = compare()
    assert (len(cases.rows), cases.met, worked.met) == (103, True, True)


def test_unstiffened_plate_in_uniform_and_varying_compression():
    slenderness = 0.525 * 700 / 12 * math.sqrt(355 / 210000)
    assert usage(PLATE, "plate", sigma_x1_MPa=100) == pytest.approx(
        (100 * slenderness**2 / (slenderness - 0.22) / FD) ** 2
    )
    for psi, k in [(0.5, 8.2 / 1.55), (-0.5, 7.81 + 3.145 + 2.445), (-1.5, 5.98 * 6.25), (-9, 5.98 * 9)]:
        slenderness = 700 / 5 / (28.4 * math.sqrt(235 / 355 * k))
        cx = min(1, (slenderness - 0.055 * (3 + max(psi, -2))) / slenderness**2)
        assert usage(
            PLATE, "plate", plate_thickness_mm=5, sigma_x1_MPa=20 * psi, sigma_x2_MPa=20
        ) == pytest.approx((20 / cx / FD) ** 2)


def test_the_varying_width_factor_is_capped_at_one():
    assert (
        values(PLATE, "Unstiffened", plate_thickness_mm=8.5, sigma_x1_MPa=100, sigma_x2_MPa=-100)["C_x"] == 1
    )


def test_transverse_compression_takes_the_elastic_shear_resistance():
    web = 0.795 * 100 * math.sqrt(355 / 210000 / (5.34 + 4 * (7 / 30) ** 2))
    for sy, factor in [(1, 1 / web**2), (0, 0.9 / web), (-1, 0.9 / web)]:
        assert values(PLATE, "Unstiffened", plate_thickness_mm=7, sigma_y1_MPa=sy)["tau_Rd"] == pytest.approx(
            factor * FD / 3**0.5
        )


@pytest.mark.parametrize(("sx", "sy"), [(-100, -50), (-100, 50), (100, -50)])
def test_tension_sets_the_interaction_factor_to_one_and_the_resistance_to_yield(sx, sy):
    assert values(PLATE, "Unstiffened", sigma_x1_MPa=sx, sigma_y1_MPa=sy)["c_i"] == 1
    stocky = usage(PLATE, "plate", plate_thickness_mm=200, sigma_x1_MPa=sx, sigma_y1_MPa=sy)
    assert stocky == pytest.approx((sx**2 + sy**2 - sx * sy) / FD**2)


@pytest.mark.parametrize(
    ("ends", "design"), [((40, 0), 40 * (1 - 350 / 3000)), ((-200, 40), 30), ((-10, -60), -60)]
)
def test_varying_transverse_stress(ends, design):
    assert values(PLATE, "Design", sigma_y1_MPa=ends[0], sigma_y2_MPa=ends[1])["sigma_y,Sd"] == pytest.approx(
        design
    )


def test_a_wide_plate_is_a_long_one_turned():
    wide = usage(PLATE, "plate", span_mm=700, spacing_mm=3000, sigma_x1_MPa=40, sigma_y1_MPa=90)
    assert wide == usage(PLATE, "plate", sigma_x1_MPa=90, sigma_y1_MPa=40)


@pytest.mark.parametrize(
    ("supported", "free", "k"),
    [(100, 100, 0.43), (0, 100, 0.57), (-100, 100, 0.85), (100, 50, 0.578 / 0.84), (100, -20, 3.384)],
)
def test_outstand(supported, free, k):
    slenderness = 700 / 12 / (28.4 * math.sqrt(235 / 355 * k))
    found = usage(PLATE, "outstand", free_edge=True, sigma_x1_MPa=supported, sigma_x2_MPa=free)
    assert found == pytest.approx(100 * slenderness**2 / (slenderness - 0.188) / FD)


def test_pressure_alone_on_a_plate():
    assert usage(PLATE, "plate_pressure", pressure_kPa=200) == pytest.approx(
        0.2 / (4 * FD * (12 / 700) ** 2 * (1 + (7 / 30) ** 2))
    )


@pytest.mark.parametrize(("pressure", "equations"), [(120, ("7.61", "7.62")), (5, ("7.63", "7.64"))])
def test_a_sniped_stiffener_with_pressure_on_its_own_side(pressure, equations):
    changes = {
        "support": "sniped",
        "pressure_side": "stiffener",
        "pressure_kPa": pressure,
        "sigma_x1_MPa": 80,
    }
    v = values(TEE, "Stiffener", **changes)
    N, net = v["N_Sd"], abs(pressure * 0.7 * 3000**2 / 8 - v["N_Sd"] * v["z_p"]) / (1 - v["N_Sd"] / v["N_E"])
    relief = 2 * N / v["N_Rd"]
    expected = {
        "7.61": N / v["N_ks,Rd"] + net / v["M_s2,Rd"], "7.62": N / v["N_kp,Rd"] - relief + net / v["M_p,Rd"],
        "7.63": N / v["N_ks,Rd"] - relief + net / v["M_st,Rd"], "7.64": N / v["N_kp,Rd"] + net / v["M_p,Rd"],
    }  # fmt: skip
    result, worst = check_panels(TEE | changes), max(equations, key=expected.get)
    assert (result.utilisation["stiffener"][0], result.governing[0]) == (
        pytest.approx(expected[worst]),
        worst,
    )


@given(st.floats(-150, 200), st.floats(0, 150), st.sampled_from(["plate", "stiffener"]))
def test_z_star_is_the_best_of_a_fine_search(sx, pressure, side):
    v = values(TEE, "Stiffener", sigma_x1_MPa=sx, pressure_kPa=pressure, pressure_side=side)
    N, M1, M2, z = v["N_Sd"], v["M_1,Sd"], v["M_2,Sd"], np.linspace(-v["z_t"], v["z_p"], 20001)
    ks, kp, relief, grow = N / v["N_ks,Rd"], N / v["N_kp,Rd"], 2 * N / v["N_Rd"], 1 / (1 - N / v["N_E"])
    crushing, stretching, Ms = (M1, M2, v["M_s1,Rd"]) if side == "plate" else (M2, M1, v["M_s2,Rd"])
    down, up = (crushing - N * z) * grow, (stretching + N * z) * grow
    four = [
        ks + down / Ms,
        kp - relief + down / v["M_p,Rd"],
        ks - relief + up / v["M_st,Rd"],
        kp + up / v["M_p,Rd"],
    ]
    assert v["utilisation, stiffener"] == pytest.approx(np.max(four, axis=0).min(), abs=2e-4)


def test_an_unknown_side_is_the_worse_one():
    row = TEE | {"sigma_x1_MPa": 120, "pressure_kPa": 80}
    assert usage(row, "stiffener", pressure_side="") == max(
        usage(row, "stiffener", pressure_side=s) for s in ("plate", "stiffener")
    )


def test_the_general_torsional_formula_contains_that_for_tees():
    hw, tw, b, tf = 300.0, 10.0, 100.0, 15.0
    It, Ipo, Iz = (hw * tw**3 + b * tf**3) / 3, tw * hw**3 / 3 + b * tf * hw**2, tf * b**3 / 12
    general = 1.5 * 2e5 / 2.6 * It / Ipo + np.pi**2 * 2e5 * hw**2 * Iz / (Ipo * 3000**2)  # eq. 7.31
    tee = chapter7.flanged_torsional_stress(1.5, hw=hw, tw=tw, Af=b * tf, tf=tf, Iz=Iz, lT=3000, E=2e5)
    assert tee == pytest.approx(general)


def test_a_box_does_not_trip_and_has_two_webs():
    sizes = {
        "profile": "",
        "web_height_mm": 300,
        "web_thickness_mm": 8,
        "flange_width_mm": 60,
        "flange_thickness_mm": 8,
    }
    tee, closed = (values(TEE, "Stiffener", shape=shape, **sizes) for shape in ("tee", "box"))
    assert tee["M_s2,Rd"] < tee["M_st,Rd"]
    assert (closed["M_s2,Rd"], closed["A_net"]) == (closed["M_st,Rd"], 4800)


@pytest.mark.parametrize(
    ("support", "method", "width"), [("continuous", 1, 2100), ("sniped", 1, 2800), ("continuous", 2, None)]
)
def test_the_limit_on_a_girders_width_reaches_its_moduli(support, method, width):
    changes = {"girder_support": support, "girder_method": method}
    v = values(GIRDER, "Girder", **changes)
    capped = values(GIRDER, "Girder", girder_max_effective_width_mm=width or v["l_e"], **changes)
    assert v["l_e"] == 3000 or method == 2
    assert (v["M_p,Rd"], v["M_st,Rd"]) == pytest.approx((capped["W_ep"] * FD, capped["W_es"] * FD))


def test_a_girder_in_longitudinal_tension_keeps_the_yield_stress_in_its_pressure():
    v = values(GIRDER, "Girder", support="sniped", sigma_x1_MPa=-50, tau_MPa=100, girder_span_mm=14000)
    expected = 0.4 * (12 + 3760 / 700) / (600 * 0.95) * 355 / 210000 * (14 / 3) ** 2 * v["C"] * 100
    assert v["p_0"] == pytest.approx(expected)
    assert expected > 0


@pytest.mark.parametrize("sx", [-80, 0, 80])
def test_a_girder_keeps_its_whole_width_under_transverse_tension(sx):
    stretched, unstressed = (values(GIRDER, "Girder", sigma_x1_MPa=sx, sigma_y1_MPa=sy) for sy in (-150, 0))
    assert (stretched["C_yG"], stretched["l_e"]) == (1, unstressed["l_e"])


def test_the_formulas_that_assume_steel_are_scaled_for_a_softer_metal():
    """A stress that barely varies must not find the plate stockier than a uniform one does."""
    row = PLATE | {
        "youngs_modulus_MPa": 70000,
        "yield_MPa": 125,
        "sigma_x1_MPa": 50,
        "sigma_x2_MPa": [50, 49.99],
    }
    result = check_panels(row)
    assert result.utilisation["plate"][1] == pytest.approx(result.utilisation["plate"][0], rel=0.1)
    assert "heat-affected zone" in result.warnings[0]


def test_given_girder_forces_replace_those_of_the_pressure():
    row = GIRDER | {"pressure_kPa": 50, "sigma_x1_MPa": 60}
    q = 50 * 3
    given = {
        "girder_moment_kNm": q * 49 / 12,
        "girder_field_moment_kNm": q * 49 / 24,
        "girder_shear_kN": q * 3.5,
    }
    for key in ("girder", "girder_shear"):
        assert usage(row, key, **given) == pytest.approx(usage(row, key))
    assert usage(row, "girder", **given | {"girder_moment_kNm": q * 49 / 6}) > 1.3 * usage(row, "girder")


@pytest.mark.parametrize(("profile", "factor"), [("T 600x20+250x20", 0.55), ("L 600x20+250x20", 1.10)])
def test_tripping_brackets(profile, factor):
    v = values(GIRDER, "tripping", sigma_y1_MPa=0, pressure_kPa=5000, girder_profile=profile)
    assert v["L_GT0"] == pytest.approx(factor * 250 * math.sqrt(210000 * 5000 / (355 * 9000)))
    assert v["P_Sd, on a tripping bracket"] == pytest.approx(0.02 * FD * 9000)


def test_shear_force_and_its_reduction():
    row = TEE | {"pressure_kPa": 300, "sigma_x1_MPa": 50, "web_cut_out_mm": 30}
    share = 0.3 * 700 * 1500 / (2200 * FD / 3**0.5)
    assert usage(row, "stiffener_shear") == pytest.approx(share)
    assert "reduction is due" in check_panels(row).outside_validity[0][0]
    reduced = values(row, "Stiffener", {"reduce_for_shear": True})
    assert values(row, "Stiffener")["A_e"] - reduced["A_e"] == pytest.approx(2500 * (2 * share - 1) ** 2)


def test_chapter_9():
    eps = math.sqrt(235 / 355)
    slender = check_panels(TEE | {"profile": [f"T {42 * 10 * eps + d}x10+90x14" for d in (-1, 1)]})
    assert list(slender.outside_validity) == [1]
    flange = TEE | {"profile": f"L 200x10+{14.5 * 8 * eps + 10}x8", "fabrication": ["welded", "rolled"]}
    assert list(check_panels(flange).outside_validity) == [0]
    web = GIRDER | {
        "web_stiffener_profile": "FB 100x10",
        "web_stiffener_spacing_mm": 300,
        "web_stiffener_length_mm": 1200,
    }
    inertia = 300 * 20**3 / 12 + 10 * 100**3 / 12 + 6000 * 1000 / 7000 * 60**2
    for direction, needed in [
        ("longitudinal", 0.25 * 1200**2 * 7000),
        ("transverse", 0.3 * 1200 * 300**2 * 20 * 9.5),
    ]:
        assert usage(web, "web_stiffener", web_stiffener_direction=direction) == pytest.approx(
            needed * 355 / 210000 / inertia
        )
    for n, factor in enumerate([0.7, 1.65, 1.35]):
        found = usage(PLATE, "bracket", bracket_thickness_mm=10, **{f"bracket_d{n}_mm": 200})
        assert found == pytest.approx(20 / factor * math.sqrt(355 / 210000))


def test_working_stress_design():
    row = PLATE | {
        "plate_thickness_mm": 100,
        "sigma_x1_MPa": [-0.79 * 355, -0.81 * 355],
        "material_factor": 1.3,
    }
    result = check_panels(row, usage_factor=0.8, compression_negative=False)
    assert result.passes.tolist() == [True, False]
    assert "material factor of 1.15" in result.warnings[0]


@pytest.mark.parametrize(
    ("row", "key", "reason"),
    [
        (TEE | {"profile": "FB 60x8", "sigma_x1_MPa": 100}, "stiffener", "Euler load"),
        (TEE | {"pressure_kPa": 900}, "stiffener", "no buckling length"),
        (TEE | {"sigma_x1_MPa": 420}, "plate_pressure", "eq. 5.2"),
        (TEE | {"sigma_y1_MPa": -420}, "plate_pressure", "5.3"),
        (TEE | {"sigma_y1_MPa": 150}, "stiffener", "eq. 7.16"),
        (TEE | {"tau_MPa": 210}, "plate_transverse", "eq. 7.20"),
        (GIRDER | {"sigma_x1_MPa": 240}, "girder", "8.19"),
        (GIRDER | {"girder_span_mm": 700}, "girder", "eq. 8.3"),
        (PLATE | {"plate_thickness_mm": 2, "pressure_kPa": 40000, "sigma_y1_MPa": 1}, "plate", "eq. 6.10"),
    ],
)
def test_each_guard_fails_with_its_reason(row, key, reason):
    result = check_panels(row)
    assert (result.passes[0], result.utilisation[key][0]) == (False, math.inf)
    assert reason in " ".join(result.reasons[0])


def random_rows(seed, count=300):
    rng = np.random.default_rng(seed)
    kind = rng.integers(0, 4, count)
    row = {name: rng.choice([0, 1, 1, 5], count) * rng.normal(0, 50, count) for name in list(LOADS)[:5]}
    return row | {
        "pressure_kPa": rng.choice([0, 30, 3000], count) * rng.random(count), "yield_MPa": 355,
        "span_mm": rng.uniform(300, 6000, count), "spacing_mm": rng.uniform(200, 1500, count),
        "plate_thickness_mm": rng.uniform(3, 50, count), "free_edge": kind == 0,
        "tension_field": rng.random(count) < 0.5,
        "profile": np.where(kind > 1, rng.choice(["FB 60x6", "HP 200x9", "T 500x9+100x12"], count), ""),
        "girder_profile": np.where(kind > 2, rng.choice(["FB 400x20", "L 700x12+200x20"], count), ""),
        "girder_method": np.where(kind > 2, rng.integers(1, 3, count), 1),
        "girder_span_mm": rng.uniform(500, 9000, count),
        "panel_length_mm": 20000, "pressure_side": rng.choice(["plate", "stiffener", ""], count),
        **{name: rng.choice(["continuous", "sniped"], count) for name in ("support", "girder_support")},
    }  # fmt: skip


@settings(max_examples=settings().max_examples // 6)
@given(st.integers(0, 10**6))
def test_no_nan_and_nothing_overloaded_passes(seed):
    rows = random_rows(seed)
    result = check_panels(rows)
    assert not result.errors
    assert not np.isnan(result.utilisation["stiffener"][rows["profile"] != ""]).any()
    assert not np.isnan(result.utilisation["girder"][rows["girder_profile"] != ""]).any()
    overloaded = (np.abs(rows["sigma_x1_MPa"]) > 1.16 * FD) | (np.abs(rows["tau_MPa"]) > FD / 3**0.5)
    assert not result.passes[overloaded].any()
    is_valid = ~np.isin(np.arange(len(result.passes)), list(result.outside_validity))
    assert np.array_equal(result.passes, is_valid & (result.load_factor >= 1))
    assert result.fails[result.load_factor < 1].all()


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_panel_just_fails_at_its_load_factor(seed):
    rows = random_rows(seed)
    factor = check_panels(rows).load_factor
    kept = np.isfinite(factor) & (factor > 0)
    assert kept.mean() > 0.8
    for margin, passes in ((1 - 1e-9, True), (1.0003, False)):
        scaled = rows | {
            name: rows[name] * np.where(kept, factor, 1) * margin for name in rows if name in LOADS
        }
        # Beyond the formation of a tension field, a panel may pass again.
        checked = kept & (passes | ~rows["tension_field"])
        assert ((check_panels(scaled)._verdicts.worst <= 1)[checked] == passes).all()


def test_tension_that_the_interaction_formulas_would_pass_fails():
    row = TEE | {"profile": "FB 100x10", "span_mm": 5000, "sigma_x1_MPa": -250, "pressure_kPa": 4}
    assert usage(row, "stiffener_tension") > 1 > max(usage(row, "stiffener"), usage(row, "yield"))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (GIRDER | {"girder_span_mm": math.nan}, "girder_span_mm is needed"),
        (TEE | {"tension_field": True}, "girder_span_mm is needed"),
        (TEE | {"support": ""}, "support is needed"),
        (TEE | {"support": "continous"}, "Did you mean 'continuous'"),
        (TEE | {"yield_MPa": 355e6}, "check its unit"),
        (TEE | {"span_mm": 3.0}, "check its unit"),
        (TEE | {"girder_method": 2}, "there is none"),
        (PLATE | {"web_height_mm": 200}, "shape is needed"),
        (PLATE | {"sigma_x1_MPa": math.nan}, "no load"),
        (PLATE | {"sigma_y2_MPa": 20}, "sigma_y1_MPa is needed"),
    ],
)
def test_nothing_that_matters_has_a_silent_default(row, cause):
    result = check_panels(row)
    assert cause in result.errors[0]
    assert (result.passes[0], result.governing[0]) == (False, None)


@pytest.mark.parametrize("row", [PLATE | {"sigma_y1_MPa": 40}, TEE | {"pressure_kPa": 150}])
def test_a_trace_of_compression_does_not_hide_tension_at_the_other_end(row):
    result = check_panels(row | {"sigma_x1_MPa": [-280, 0.01], "sigma_x2_MPa": -280})
    assert not result.passes.any()
    assert result.load_factor[1] == pytest.approx(result.load_factor[0], rel=1e-3)


def test_a_girder_by_method_2_is_checked_at_its_tensile_end():
    assert not check_panels(GIRDER | {"girder_method": 2, "sigma_y1_MPa": 0.01, "sigma_y2_MPa": -900}).passes[
        0
    ]


def test_a_sniped_stiffener_in_tension_is_eccentric_from_either_side():
    row = TEE | {"profile": "FB 150x12", "support": "sniped", "sigma_x1_MPa": -200}
    assert usage(row, "stiffener_tension") == usage(row, "stiffener_tension", pressure_side="stiffener") > 1


def test_working_stress_design_takes_the_root_of_the_plate_interaction():
    allowed = 0.6 * 1.15 * values(PLATE, "Unstiffened", sigma_x1_MPa=1)["sigma_x,Rd"]
    assert check_panels(
        PLATE | {"sigma_x1_MPa": [0.99 * allowed, 1.01 * allowed]}, usage_factor=0.6
    ).passes.tolist() == [True, False]


def test_tension_does_not_hide_shear_buckling():
    critical = (5.34 + 4 * (7 / 30) ** 2) * 0.904 * 210000 * (6 / 700) ** 2
    assert usage(TEE, "panel_shear", plate_thickness_mm=6, sigma_x1_MPa=-70, tau_MPa=90) == pytest.approx(
        90 * 1.15 / critical
    )


def test_an_outstand_under_pressure_is_a_cantilever():
    assert usage(PLATE, "plate_pressure", free_edge=True, pressure_kPa=20) == pytest.approx(
        0.02 * 700**2 / 2 / (FD * 12**2 / 4)
    )
    assert not check_panels(PLATE | {"free_edge": True, "sigma_y1_MPa": 5}).passes[0]


def test_a_sniped_girder_takes_the_larger_given_moment():
    row = GIRDER | {"girder_support": "sniped", "girder_moment_kNm": 9000, "girder_shear_kN": 10}
    assert usage(row, "girder", girder_field_moment_kNm=100) == usage(row, "girder")


def test_web_slenderness_goes_by_the_stiffeners_own_steel():
    assert check_panels(
        TEE | {"profile": "T 400x10+90x14", "yield_MPa": 235, "stiffener_yield_MPa": 355}
    ).outside_validity


def test_a_profile_is_never_dropped_in_silence():
    assert "no profile or shape" in check_panels(TEE | {"profile": None}).warnings[0]
    assert usage(TEE, "stiffener", profile=parse_profile(TEE["profile"]), sigma_x1_MPa=90) == usage(
        TEE, "stiffener", sigma_x1_MPa=90
    )


def test_an_unknown_column_is_refused():
    with pytest.raises(InputError, match="Did you mean 'tau_MPa'"):
        check_panels(PLATE | {"tau": 5})


def test_command(cli, tmp_path):
    outcome = cli(
        "panel-check", shipped("validation/data/dnv-cases.csv"), "--json", "--out", tmp_path, "--calculation"
    )
    rows = {row["id"]: row for row in outcome.json["rows"]}
    assert outcome.status == 1
    assert (rows["P49"]["utilisation"]["stiffener"], rows["P49"]["passes"], rows["P01"]["passes"]) == (
        None,
        False,
        True,
    )
    assert "girder" not in rows["P01"]["utilisation"]
    assert "expected_stiffener" in outcome.err
    saved = list(csv.DictReader((tmp_path / "panel-check.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert saved[24]["utilisation_stiffener"] == "no resistance"
    sheet = (tmp_path / "calculation.txt").read_text().partition("\nP63\n")[2]
    _, width, unit, equation = next(line.split() for line in sheet.splitlines() if line.startswith("  s_e"))
    assert (float(width), unit, equation) == (pytest.approx(248.13, abs=0.005), "mm", "7.13")


def test_a_bad_row_is_reported_and_the_others_are_checked(cli, tmp_path):
    example = shipped("sections/tables/panel-checks.csv")
    assert cli("panel-check", example).status == 0
    (tmp_path / "a.csv").write_text(example.read_text().replace("3200,800,15", "3200,800,thin"))
    outcome = cli("panel-check", tmp_path / "a.csv", "--json")
    assert outcome.status == 2
    assert "a.csv, line 3: " in outcome.err
    assert [row["passes"] for row in outcome.json["rows"]] == [True, False, True, True, True, True]
