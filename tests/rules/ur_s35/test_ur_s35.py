import inspect
import math
import random
import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import ur_s35_reference as reference
from shapes import coded, said

from hullstrength import InputError, check_panels
from hullstrength.resources import shipped
from hullstrength.rules.ur_s35 import plates
from hullstrength.section.profiles import parse_profile

NAMES = (
    "span_mm", "spacing_mm", "plate_thickness_mm", "yield_MPa", "stiffener_yield_MPa", "profile",
    "sigma_x1_MPa", "sigma_y1_MPa", "tau_MPa", "pressure_kPa", "buckling_method",
)  # fmt: skip
TEE, ANGLE, FLAT = (
    dict(zip(NAMES, values, strict=True), support="continuous", pressure_side="plate")
    for values in [
        (4200, 840, 16, 355, 355, "T 350x11+140x18", 200, 0, 40, 150, "A"),
        (2800, 700, 11, 315, 355, "L 200x9+90x12", 120, 30, 25, -60, "B"),
        (2400, 650, 12, 235, 235, "FB 180x14", 100, 0, 20, 0, ""),
    ]
)


def checked(row, standard="ur-s35", **changes):
    return check_panels(row | changes, standard=standard)


def sheet(row, standard="ur-s35", **changes):
    """Each symbol's values, in the order of the calculation."""
    result, found = checked(row, standard, **changes), {}
    for step in result._options.evaluate(result._panels, keep_steps=True).found.steps:
        found.setdefault(step.symbol, []).extend(step.values.tolist())
    return found


def modes(values):
    return [*values["utilisation, plate"], *values["utilisation, overall"], *values["utilisation, stiffener"]]


# Model-computed from the rule's formulas, apart from this program.
WORKED = {
    "sigma_E": (67.55, 45.98, 63.46), "F_long": (1.0975, 1.2191, 1.1), "e_0": (1.6461, 1.5924, 1.7197),
    "C_x": (0.8251, 0.7764, 0.9363), "C_y": (1, 0.1860, 1), "C_tau": (1, 0.9986, 1),
    "b_eff1": (693.1, 543.5, 608.6), "b_eff": (693.1, 537.5, 478.5), "A_s": (6370, 2880, 2439),
    "sigma_a": (226.9, 143.3, 105.1), "I": (355.9e6, 54.52e6, 22.43e6),
    "Z at the stiffener's top": (1.259e6, 0.3208e6, 0.1425e6),
    "Z at the plate's outer face": (3.512e6, 1.027e6, 0.6480e6),
    "gamma_GEB,bi": (10.37, 4.079, 7.765), "n": (1, 7, 1), "gamma_GEB,tau": (44.23, 49.42, 45.52),
    "gamma_GEB": (9.856, 4.052, 7.551), "C_sl": (0.9976, 0.9615, 0.9928), "sigma_ET": (740.9, 1501.5, 756.5),
    "m_tor": (2, 1, 5), "M_0 at failure": (36.50e6, 25.36e6, 6.013e6), "sigma_w at failure": (7.800, 0.962, 1.007),
}  # fmt: skip


@pytest.mark.parametrize(
    ("number", "row", "expected"),
    [
        (0, TEE, [0.7343, 0.1015, 0.5792, 0.7081]),
        (1, ANGLE, [0.6399, 0.2468, 0.6172, 0.4923]),
        (2, FLAT, [0.4915, 0.1324, 0.5479, 0.4701]),
    ],
)
def test_the_worked_panels(number, row, expected):
    values = sheet(row)
    assert modes(values) == pytest.approx(expected, rel=1e-3)
    assert {symbol: values[symbol][0] for symbol in WORKED} == pytest.approx(
        {symbol: each[number] for symbol, each in WORKED.items()}, rel=1e-3
    )


def test_the_worked_panels_sniped_and_in_the_2015_form():
    plate, _, *stiffener = modes(sheet(FLAT, support="sniped"))
    assert [plate, *stiffener] == pytest.approx([0.5060, 0, 0.6427], rel=1e-3)
    assert modes(sheet(TEE, "ur-s35-2015"))[1:] == pytest.approx([0.1249, 0.5664, 0.7125], rel=1e-3)


def test_the_published_plate():
    """SDC Verifier's benchmark, which gives 0.567 by its check calculation and 0.562 by its program."""
    row = {"span_mm": 3400, "spacing_mm": 1350, "plate_thickness_mm": 12, "yield_MPa": 235}
    found = checked(row, youngs_modulus_MPa=210000, sigma_x1_MPa=37.14, sigma_y1_MPa=25.12, tau_MPa=16.34)
    assert [found.utilisation["plate"][0]] * 2 == pytest.approx([0.567, 0.562], rel=0.01)


def test_case_2_at_an_aspect_ratio_of_three():
    found = plates.transverse_coefficient(np.full(6, 3.0), np.array([1, 0, -0.5, -1.5, -2.5, -4]))
    assert found == pytest.approx([1.2346, 2.1646, 2.8724, 4.9299, 8.2516, 16.589], rel=1e-4)


PROFILES = {
    "flat": ["FB 8x4", "FB 80x8", "FB 200x15", "FB 400x9"],
    "tee": ["T 150x8+60x10", "T 450x12+150x22", "T 700x7+30x7"],
    "angle": ["L 100x75x8", "L 300x90x11x16"],
    "bulb": ["HP 100x7", "HP 320x13"],
}
COLUMNS = {
    "l": "span_mm", "s": "spacing_mm", "t": "plate_thickness_mm", "fp": "yield_MPa", "fs": "stiffener_yield_MPa",
    "sx1": "sigma_x1_MPa", "sx2": "sigma_x2_MPa", "sy1": "sigma_y1_MPa", "sy2": "sigma_y2_MPa", "tau": "tau_MPa",
    "kPa": "pressure_kPa", "side": "pressure_side", "profile": "profile", "support": "support", "S": "safety_factor",
    "method": "buckling_method", "f_long": "f_long", "f_tran": "f_tran", "free": "free_edge", "radius": "radius_mm",
    "clamped": "clamped_edge", "bilge": "bilge", "fe": "fe_stresses", "tripping": "tripping_length_mm",
}  # fmt: skip


def random_panel(rng):
    def between(low, high):
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    def edges(size):
        most = rng.choice([0, -1, 1, 1, 1, 1]) * rng.uniform(0, size)
        return rng.sample([most, most * rng.choice([1, rng.uniform(0, 1), -between(0.03, 4)])], 2)

    kind = rng.choice(["plate", "free", "curved", "stiffened", "stiffened"])
    p = SimpleNamespace(s=between(300, 1500), t=between(4, 45), shape=None, profile="none", support="")
    p.l = p.s * rng.choice([between(0.2, 15), between(1, 15), between(1, 1.6)])
    (p.sx1, p.sx2), (p.sy1, p.sy2), p.tau = edges(250), edges(70), rng.choice([0, 1, -1]) * rng.uniform(0, 90)
    p.fp, p.fs, p.S = rng.choice([235, 315, 390]), rng.choice([235, 355]), rng.choice([1, 1, 1.15])
    p.method, p.f_long, p.f_tran = rng.choice("AB"), rng.choice([None, None, 1.4]), rng.choice([1, 1, 1.25])
    p.free, p.clamped, p.fe = kind == "free", kind == "free" and rng.random() < 0.4, rng.random() < 0.3
    p.radius, p.bilge, p.tripping = None, False, None
    p.kPa, p.side = rng.choice([0, between(2, 400)]), rng.choice(["plate", "stiffener", "either"])
    p.pressure = p.kPa / 1000
    if p.free and rng.random() < 0.9:
        p.sy1 = p.sy2 = -rng.choice([0, 20])
    if kind == "curved":
        p.radius, p.bilge, p.l = between(250, 40000), rng.random() < 0.3, p.l * rng.choice([1, 1, 8])
    if kind == "stiffened":
        p.shape, p.tripping = rng.choice(list(PROFILES)), rng.choice([None, None, p.l / 2])
        p.profile = rng.choice(PROFILES[p.shape])
        p.support = rng.choice(["continuous", "continuous", "sniped", "sniped-one-end"])
        sizes = parse_profile(p.profile)
        p.hw, p.tw, p.bf, p.tf = (
            sizes.web_height,
            sizes.web_thickness,
            sizes.flange_width,
            sizes.flange_thickness,
        )
    return p


def compare(seed, count):
    rng = random.Random(seed)
    panels = [random_panel(rng) for _ in range(count)]
    columns = {column: [getattr(panel, name) for panel in panels] for name, column in COLUMNS.items()}
    for standard in ("ur-s35", "ur-s35-2015"):
        result = checked(columns, standard)
        assert not result.errors
        found = result.utilisation
        for row, panel in enumerate(panels):
            expected = reference.utilisations(panel, old=standard.endswith("2015"))
            assert {key: found[key][row] for key in expected} == pytest.approx(expected, rel=1e-6), (
                standard,
                panel,
            )


def test_a_separate_calculation_agrees_on_every_branch():
    reference.taken.clear()
    compare(seed=0, count=1200)
    steps = {"K ax": 2, "K tg": 2, "K tau": 2, "C ax": 4, "C tg": 3, "C tau": 3, "Csl": 2}
    assert reference.taken >= {
        *re.findall(r'branch\("([^"]+)"', inspect.getsource(reference)),
        *(f"{name} {place}" for name, count in steps.items() for place in range(count)),
        *("6a", "6b", "7", "Cy A", "Cy B", "continuous", "sniped", "sniped-one-end", *PROFILES),
    }


def test_pressure_alone_has_no_utilisation_until_it_yields_the_stiffener():
    row = FLAT | {"sigma_x1_MPa": 0, "tau_MPa": 0, "pressure_side": "stiffener", "pressure_kPa": 50}
    yielding = 1e3 * 235 * sheet(row)["Z at the stiffener's top"][0] * 24 / (650 * 2400**2)
    result = checked(row, pressure_kPa=[50, 1.001 * yielding])
    assert result.utilisation["stiffener"].tolist() == [0, math.inf]
    assert result.load_factor[0] == pytest.approx(yielding / 50, rel=1e-3)
    assert "pressure alone yields" in result.reasons[1][0]
    assert ("plating-pressure-unchecked", "note") in coded(result)
    assert "in tension" in checked(row, pressure_kPa=-1.001 * yielding).outside_validity[0][0]


@pytest.mark.parametrize(
    ("within", "beyond"),
    [
        ("FB 219x10", "FB 221x10"),
        ("HP 440x10", "HP 460x10"),
        ("T 740x10+200x15", "T 760x10+200x15"),
        ("T 500x10+101x15", "T 500x10+99x15"),
    ],
)
def test_proportions(within, beyond):
    for standard, verdict in (("ur-s35", "fail"), ("ur-s35-2015", "incomplete")):
        result = checked(FLAT, standard, profile=[within, beyond])
        assert (result.passes.tolist(), result.verdict) == ([True, False], verdict)
        assert (list(result.outside_validity), result.load_factor[1] > 1) == ([1], True)


@pytest.mark.parametrize(
    ("wide", "cut", "narrower"),
    [
        ("T 300x10+300x10", "T 300x10+240x10", "T 300x10+238x10"),
        ("L 300x10+160x10", "L 300x10+125x10", "L 300x10+124x10"),
    ],
)
def test_only_twelve_thicknesses_of_a_mild_steel_outstand_count(wide, cut, narrower):
    result = checked(FLAT, profile=[wide, cut, narrower], pressure_kPa=100, pressure_side="stiffener")
    usage = result.utilisation["stiffener"]
    assert usage[0] == usage[1] != usage[2]
    assert result.passes.all()


def test_a_wide_flange_does_not_make_a_weak_stiffener_pass(cli):
    table = Path(__file__).parents[2] / "cases/tables/wide-flange.csv"
    outcome = cli("panel-check", table, "--standard", "ur-s35", "--json")
    usage = [row["governing_utilisation"] for row in outcome.json["rows"]]
    assert (outcome.status, usage) == (1, pytest.approx([1.082, 1.082], abs=5e-4))


@pytest.mark.parametrize(
    ("standard", "changes"),
    [
        ("ur-s35", {"sigma_x1_MPa": 0.01, "sigma_x2_MPa": -250}),
        ("ur-s35", {"sigma_x1_MPa": -250, "radius_mm": 2000}),
        ("ur-s35-2015", {"sigma_x1_MPa": -250}),
    ],
)
def test_tension_beyond_yield_never_passes(standard, changes):
    assert checked(FLAT | changes, standard, tau_MPa=0).utilisation["yield"][0] == pytest.approx(250 / 235)


def test_what_the_standard_does_not_take_is_said():
    assert "material_factor" in checked(FLAT, material_factor=1.15).warnings[0]
    assert "buckling_method" in said(checked(ANGLE, "dnv-c201"), "column-unused").text
    assert "f_tran" in said(checked(FLAT, "ur-s35-2015", f_tran=1.25), "column-unused").text
    assert len(checked(ANGLE, "ur-s35-2015").outside_validity[0]) == 2
    box = {"web_height_mm": 200, "web_thickness_mm": 8, "flange_width_mm": 90, "flange_thickness_mm": 8}
    assert "box" in checked(FLAT | box, profile="", shape="box").errors[0]
    assert "radius_mm is needed" in checked(FLAT, bilge=True).errors[0]
    with pytest.raises(InputError, match="Did you mean 'ur-s35'"):
        checked(FLAT, "urs35")
    with pytest.raises(InputError, match="DNV-RP-C201's"):
        check_panels(FLAT, standard="ur-s35", optimise_z=False)


def test_an_allowable_utilisation():
    passes = [check_panels(TEE, standard="UR S35", usage_factor=limit).passes[0] for limit in (0.73, 0.74)]
    assert passes == [False, True]


def test_command(cli, tmp_path):
    table = shipped("sections/tables/class-panels.csv")
    outcome = cli("panel-check", table, "--standard", "ur-s35", "--json", "--calculation", "--out", tmp_path)
    assert (outcome.status, "UR S35" in outcome.json["settings"]["standard"]) == (0, True)
    assert outcome.json["rows"][0]["utilisation"] == pytest.approx(
        {"plate": 0.7343, "stiffener": 0.7081, "overall": 0.1015}, rel=1e-3
    )
    assert re.search(r"sigma_ET +740\.\d+ MPa +2\.3\.4", (tmp_path / "calculation.txt").read_text())
