"""The mesh of a section, before it is loaded."""

import numpy as np
import pytest
from hypothesis import given, settings
from shapes import bars, box, document, hulls, panel, reversed_panel, split_panel

import hullstrength as hs
from hullstrength.analysis.shell_cases import shell_cases
from hullstrength.analysis.shell_results import ShellSettings
from hullstrength.section.profiles import parse_profile
from hullstrength.shell import limits
from hullstrength.shell.imperfections import LEVELS, parse_imperfections
from hullstrength.shell.outline import OutlinePart
from hullstrength.shell.panel import ShellPanel, panel_problem


def case_of(data, **options):
    cases, warnings = shell_cases(hs.Section(**data), ShellSettings(direction="sagging", **options))
    return cases[0], warnings


def tee_panel(imperfections="standard", profile="T 250x10+100x14", **more):
    sizes = ShellPanel(3000, 750, 14, 315, parse_profile(profile), **more)
    return panel_problem(sizes, parse_imperfections(imperfections), 8).model


@settings(max_examples=8)
@given(hulls())
def test_it_has_the_section_s_area_and_stiffness_and_its_welding_stress_balances(data):
    case, _ = case_of(data, heel_deg=10)
    model, properties = case.problem.model, case.girder.properties
    assert model.area.sum() / 1e6 == pytest.approx(properties.area_m2, rel=1e-3)
    assert case.problem.stiffness / 1e9 == pytest.approx(properties.bending_stiffness_kNm2, rel=3e-3)
    assert model.area @ model.strips.initial_stress == pytest.approx(0, abs=1e-6 * case.problem.squash_load)
    assert model.strips.initial_stress.any() == bool(data["residual_stress"])


@settings(max_examples=6)
@given(hulls())
def test_reversing_reordering_or_splitting_panels_changes_nothing(data):
    first, *others = data["panels"]
    changed = data | {"panels": [*map(reversed_panel, others[::-1]), *split_panel(first, 0.37)]}
    one, other = (case_of(section)[0].problem.model for section in (data, changed))
    assert other.points == pytest.approx(one.points, abs=1e-6)
    assert np.abs(other.imperfection - one.imperfection).max() < 1e-6


def test_the_standard_imperfections():
    model = tee_panel()
    x = np.arange(model.spacing.stations) * model.spacing.pitch
    bow, waves = 3 * np.sin(np.pi * x / 3000), 3.75 * np.sin(4 * np.pi * x / 3000)

    def at(point):
        return model.imperfection[np.abs(model.points - point).argmin()]

    assert at(0) == pytest.approx(1j * bow)
    assert at(375) == pytest.approx(1j * (bow + waves))
    assert at(1125) == pytest.approx(1j * (bow - waves))
    assert at(264j) == pytest.approx(1j * bow - bow)
    assert at(50 + 264j) == pytest.approx(1j * bow * (1 + 50 / 264) - bow)


@pytest.mark.parametrize(
    ("text", "height", "waves"),
    [
        ("average", 0.1 * (750 / 14) ** 2 * 315 / 206_000 * 14, 4),
        ("plate=b/100, waves=5", 7.5, 5),
        ("Severe,plate=2.5mm,waves=-1", 2.5, 3),
    ],
)
def test_other_imperfections(text, height, waves):
    model = tee_panel(text)
    one, other = (model.imperfection[np.abs(model.points - y).argmin()].imag for y in (375, 1125))
    x = np.arange(model.spacing.stations) * model.spacing.pitch
    assert (one - other) / 2 == pytest.approx(height * np.sin(waves * np.pi * x / 3000), abs=1e-9)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("avrage", "Did you mean 'average'"), ("plait=3", "Did you mean 'plate'"), ("bow=b/100", "such as a/500"),
        ("bow=a/0", "up to a/20"), ("plate=-1", "such as 3mm"), ("plate=nan", "such as 3mm"),
        ("waves=0", "from 1 to 100"), ("bow=1,bow=2", "twice"), ("bow=1,5", "unknown imperfection '5'"),
    ],
)  # fmt: skip
def test_bad_imperfections(text, cause):
    with pytest.raises(hs.InputError, match=cause):
        parse_imperfections(text)


def test_a_perfect_member_is_warned_of():
    assert not LEVELS["slight"].findings
    assert "no bow imperfection" in parse_imperfections("bow=0").findings[0].text


@pytest.mark.parametrize(
    ("profile", "edges"), [("T 250x10+100x14", (-50, 50)), ("L 250x10+100x14", (0, 95)), ("FB 250x10", None)]
)
def test_profiles_have_their_true_shape_and_area(profile, edges):
    model = tee_panel(profile=profile)
    assert model.area.sum() == pytest.approx(2 * (750 * 14 + 2500 + (1400 if edges else 0)))
    flange = [band for band in model.outline.bands if band.part is OutlinePart.FLANGE]
    y = model.points[[line for band in flange[: len(flange) // 2] for line in (band.first, band.second)]].real
    assert ((y.min(), y.max()) if flange else None) == edges


def test_welding_stress_is_yield_at_the_welds_and_the_given_share_between():
    model = tee_panel(residual_stress=0.2)
    stress = model.strips.initial_stress
    assert sorted(set(stress.round(6))) == [-63, 0, 315]
    assert model.area[stress > 0].sum() == pytest.approx(2 * 750 * 14 / 6)


def test_soft_zones_take_their_share_of_the_squash_load():
    model = tee_panel(youngs_modulus=70_000, haz_ratio=0.5, haz_width=30)
    soft = 2 * 30 * 14 + 30 * 10
    assert model.area @ model.strips.yield_stress / 2 == pytest.approx(315 * (14_400 - soft / 2), rel=2e-3)
    assert model.strips.exponent.min() > 0
    assert not tee_panel().strips.exponent.any()


def test_each_span_keeps_its_own_frames_and_an_adjustment_is_reported():
    data = box()
    data["panels"][0] |= {"span": 1000}
    data["panels"][1] |= {"span": 750}
    case, warnings = case_of(data)
    model = case.problem.model
    frames = {y + 1j * z: model.frame_holds(np.abs(model.points - (y + 1j * z)).argmin()) for y, z in
              ((1000, 0), (2400, 600), (1000, 1600), (0, 0))}  # fmt: skip
    assert [len(found) for found in frames.values()] == [4, 5, 2, 4]
    assert [len(directions) for _, directions in sorted(frames[0j].items())] == [2, 1, 2, 1]
    assert [found.text for found in warnings if found.code == "shell-span-adjusted"] == [
        f"The span of 750 mm in '{data['panels'][1]['name']}' is modelled as 800 mm (+7 %), "
        "to fit 5 bays into twice the longest span."
    ]


def half_box(at):
    shell = panel("shell", [[0, 0], [1200, 0], [1200, 1000], [0, 1000]], stiffeners=bars(at))
    return document(shell, symmetric=True)


@pytest.mark.parametrize(
    ("at", "options", "half"),
    [
        ([400], {}, True), ([400], {"axial_force_kN": 100}, True), ([400], {"heel_deg": 5}, False),
        ([400], {"damage": "POLYGON((900 900, 1300 900, 1300 1100, 900 1100, 900 900))"}, False),
        ([0], {}, False),  # a stiffener on the centreline of so small a hull
    ],
)  # fmt: skip
def test_half_a_model_where_the_section_and_the_load_allow(at, options, half):
    case, _ = case_of(half_box(at), **options)
    assert case.problem.model.half == half
    area = case.problem.model.area.sum() * case.problem.copies
    assert area / 1e6 == pytest.approx(case.girder.properties.area_m2, rel=1e-3)


def test_corrosion_thins_the_shells():
    data = half_box([400])
    data["panels"][0]["corrosion"] = 3
    assert set(case_of(data, corrosion="net")[0].problem.model.strips.thickness.round(9)) == {8.5}


def test_too_large_a_model_is_refused_with_a_mesh_that_fits(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ELEMENTS", 30_000)
    data = box()
    with pytest.raises(hs.InputError, match=r"--mesh \d+ would fit") as refusal:
        case_of(data, mesh=20)
    fits = int(str(refusal.value).split()[-3])
    assert case_of(data, mesh=fits)[0].problem.model.elements <= 30_000
    with pytest.raises(hs.InputError, match="would fit"):
        case_of(data, mesh=fits + 1)


def test_plating_as_thin_as_a_membrane_is_warned_of():
    data = half_box([400])
    data["panels"][0]["thickness"] = 15
    assert not case_of(data)[1]
    data["panels"][0]["thickness"] = 12
    assert (case_of(data)[1][0].code, case_of(data)[1][0].members) == (
        "shell-plating-slender",
        (data["panels"][0]["name"],),
    )
