"""Panels and tiny hulls, loaded to collapse."""

import numpy as np
import pytest
from shapes import bars, document, panel

import hullstrength as hs
from hullstrength.analysis.shell_cases import shell_cases
from hullstrength.analysis.shell_results import ShellSettings
from hullstrength.elements.divided import divide
from hullstrength.fe import path
from hullstrength.fe.kernel.state import Drive
from hullstrength.fe.solver import Relaxation
from hullstrength.io.calculix.running import has_calculix, run_calculix
from hullstrength.shell.from_layout import structure_of
from hullstrength.shell.imperfections import LEVELS, parse_imperfections
from hullstrength.shell.panel import ShellPanel, panel_problem
from hullstrength.shell.solving import Effort, solve
from hullstrength.validation.shell import cases

# A stocky box of mild steel, 300 mm square and 20 thick.
SQUASH_KN, PLASTIC_KNM = 4 * 300 * 20 * 235 / 1e3, 1.5 * 235 * 20 * 300**2 / 1e6
STOCKY = {"thickness": 20, "material": "A"}


def stocky(*more, deck=None, **keys):
    walls = panel("walls", [[-150, 300], [-150, 0], [150, 0], [150, 300]], **STOCKY)
    top = panel("deck", [[-150, 300], [150, 300]], **STOCKY) | (deck or {})
    return hs.Section(**document(walls, top, *more, frame_spacing=300, **keys))


def sagged(section, **options):
    return hs.analyse_shell(section, "sagging", **{"mesh": 6} | options).sagging


@pytest.mark.parametrize(
    ("case", "calculix"),
    [
        (cases.TEE, 249.2),
        (cases.WELDED, 187.8),
        (cases.PRESSED, 226.6),
        (cases.COLUMN, 126.5),
        (cases.BOX, 110.3),
    ],
    ids=["tee", "welded", "pressed", "column", "box"],
)
def test_peaks_that_calculix_gave_on_the_exported_decks(case, calculix):
    assert case.peak() == pytest.approx(calculix, rel=0.03)


def test_threads_give_the_same_bits():
    mesh = cases.SLIVER.meshed(12, 1).mesh()
    one, several = Relaxation(mesh, 1), Relaxation(mesh, 2)
    assert several.threads == 2
    for solver in (one, several):
        for _ in range(4):
            solver.advance(25, Drive(2e-8, 1e-3, 0, 0.05))
    assert one.fields().plastic_strain.max() > 0
    for name, array in one.changing().items():
        assert np.array_equal(array, several.changing()[name]), name


def test_frames_hold_the_plating_and_keep_webs_upright_but_let_it_widen():
    problem = cases.ANGLE.meshed(4, 1)
    moved, model = solve(problem, Effort(reach=0)).at_peak.displacement, problem.model
    frames = model.spacing.frames(2)[:-1]
    assert np.abs(moved[model.points.imag == 0][:, frames, 2]).max() < 1e-6
    for web in model.outline.uprights:
        sideways = moved[list(web.lines), :, 1]
        assert np.ptp(sideways[:, frames], axis=0).max() < 1e-4 * np.ptp(sideways, axis=0).max()


def test_a_plateau_is_no_peak_and_the_first_slope_is_ei():
    result = hs.analyse_shell(stocky(), "hogging", mesh=6)
    assert result.sagging is None
    assert result.hogging.ending == "no-peak"
    assert any("no peak" in warning for warning in result.warnings)
    assert result.hogging.checks.first_slope_ratio == pytest.approx(1, abs=0.01)
    assert result.hogging.smith["elastic-plastic"] == pytest.approx(PLASTIC_KNM, rel=0.01)


@pytest.mark.parametrize("share", [0.4, -0.4])
def test_an_axial_force_takes_its_share_of_the_webs(share):
    bending = sagged(stocky(), axial_force_kN=share * SQUASH_KN)
    assert bending.ultimate_moment_kNm == pytest.approx(PLASTIC_KNM * (1 - 4 / 3 * share**2), rel=0.025)
    assert bending.checks.static


def test_more_than_the_squash_load_is_refused():
    with pytest.raises(hs.InputError, match="squash load"):
        sagged(stocky(), axial_force_kN=-1.01 * SQUASH_KN)


def test_heel_bends_it_about_its_diagonal():
    assert sagged(stocky(), heel_deg=45).ultimate_moment_kNm == pytest.approx(
        PLASTIC_KNM * 2**0.5 / 1.5, rel=0.02
    )


@pytest.mark.parametrize(
    ("deck", "options"),
    [
        ({"effective": False}, {}),
        ({"openings": [{"start": 50, "width": 200}]}, {}),
        ({"efficiency": 0.1}, {}),
        ({}, {"damage": "POLYGON((0 150, 200 150, 200 400, 0 400, 0 150))", "heel_deg": -20}),
    ],
    ids=["ineffective", "opening", "efficiency", "damage"],
)
def test_steel_that_is_gone_or_idle_gives_the_curve_of_beam_theory(deck, options):
    bending = hs.analyse_shell(
        stocky(deck=deck), "hogging", mesh=6, imperfections="slight", **options
    ).hogging
    beam = bending._smith["elastic-plastic"]
    reach = bending.curvature_per_m <= min(beam.curvature_per_m[-1], bending.ultimate_curvature_per_m)
    expected = np.interp(bending.curvature_per_m[reach], beam.curvature_per_m, beam.moment_kNm)
    assert bending.moment_kNm[reach] == pytest.approx(expected, abs=0.03 * expected.max())
    assert expected.max() < 0.95 * PLASTIC_KNM


def test_a_sniped_stiffener_carries_no_load_through_the_frames():
    deck = {"stiffeners": bars([150], "up", "FB 100x20", material="A")}
    continuous = hs.analyse_shell(stocky(deck=deck), "hogging", mesh=6).hogging.ultimate_moment_kNm
    deck["stiffeners"][0]["sniped"] = True
    sniped = hs.analyse_shell(stocky(deck=deck), "hogging", mesh=6).hogging.ultimate_moment_kNm
    assert sniped == pytest.approx(PLASTIC_KNM, rel=0.02)
    assert continuous > 1.1 * sniped


def test_a_half_model_gives_the_whole_one_s_moment():
    section = hs.load_section(cases.shipped("validation/data/shell-sections/small-box.yaml"))
    heeled = hs.analyse_shell(section, "sagging", heel_deg=1e-6)
    assert not heeled.model.half
    assert heeled.sagging.ultimate_moment_kNm == pytest.approx(cases.BOX.peak(), rel=0.01)


def test_a_run_that_is_too_fast_says_so(monkeypatch):
    monkeypatch.setattr(path, "_CLIMBING_ENERGY", 1.0)
    solution = solve(cases.COLUMN.meshed(4, 1), Effort(slowness=0.25, reach=0))
    assert not solution.checks.static
    assert (solution.findings[0].code, solution.findings[0].severity) == ("shell-not-static", "warning")


def test_a_transverse_stress_lowers_a_stocky_plate_s_strength_as_von_mises_says():
    plate = ShellPanel(200, 200, 20, 300, None, transverse_stress=-150)
    problem = panel_problem(plate, LEVELS["slight"], 4)
    expected = (4 * 300**2 - 3 * 150**2) ** 0.5 / 2 - 75
    assert solve(problem).load.max() / problem.model.area.sum() == pytest.approx(expected, rel=0.01)


def test_pressure_bends_a_clamped_plate_as_timoshenko_gives():
    """Equal fields on every side clamp it: 0.00126 q a^4 / D at the middle of a square."""
    problem = panel_problem(
        ShellPanel(600, 600, 8, 1e5, None, pressure=0.002), parse_imperfections("plate=0"), 16
    )
    solver, progress = Relaxation(problem.mesh()), path.Progress()
    next(path.follow(solver, path.Course(1e-9, 1.0, 0.0, 0.0), progress))
    expected = 0.00126 * 0.002 * 600**4 / (206_000 * 8**3 / 10.92)
    assert solver.fields().displacement[..., 2].max() == pytest.approx(expected, rel=0.03)


def bulkhead(foot=0, thickness=20):
    return panel("bulkhead", [[0, foot], [0, 300]], thickness, material="A", corrugated="vertical")


def test_a_corrugated_bulkhead_takes_no_longitudinal_stress():
    bending = sagged(stocky(bulkhead()), imperfections="slight")
    inertia = 2 * 20 * 300 * (150**2 + 20**2 / 12) + 2 * 20 * 300**3 / 12
    slope = np.interp(1e-3, bending.curvature_per_m, bending.moment_kNm) / 1e-3
    assert slope == pytest.approx(206_000 * inertia / 1e9, rel=0.01)
    stress = bending._solution.at_peak.axial_stress[bending._problem.model.strips.corrugated]
    assert np.abs(stress).max() < 1e-3 * 235
    assert bending.ultimate_moment_kNm == pytest.approx(sagged(stocky()).ultimate_moment_kNm, rel=0.02)


def test_a_corrugated_bulkhead_holds_the_deck_as_a_flat_one_that_takes_no_strain():
    lower = panel("lower", [[0, 0], [0, 100]], 3, material="A", effective=False)
    flat = bulkhead(thickness=3) | {"corrugated": None, "effective": False}
    held, by_flat, unheld = (
        sagged(stocky(*walls, deck={"thickness": 2.5})).ultimate_moment_kNm
        for walls in ([bulkhead(100, 3), lower], [flat], [])
    )
    assert held == pytest.approx(by_flat, abs=0.2 * (by_flat - unheld))


def test_the_flat_plate_under_a_corrugation_is_held_at_their_seam():
    elements = divide(stocky(bulkhead(100, 3), panel("lower", [[0, 0], [0, 100]], 3, material="A")))
    held = [end for end in structure_of(elements.layout, elements.network).supports if end.held]
    assert [(end.point, abs(end.held.real)) for end in held] == [(100j, 1)]


def test_the_shells_say_that_they_put_no_pressure_on_a_corrugation():
    loaded = [{"name": "wet", "panels": {"bulkhead": {"pressure_kPa": 1500}}}]
    settings = ShellSettings(direction="sagging", load_case="wet")
    (case,), findings = shell_cases(stocky(bulkhead(), load_cases=loaded), settings)
    assert not case.problem.model.pressure.any()
    assert [found.members for found in findings if found.code == "shell-corrugation-unloaded"] == [
        ("bulkhead",)
    ]


def test_a_load_case_presses_on_the_hull():
    loaded = [{"name": "wet", "panels": {"deck": {"pressure_kPa": 1500}}}]
    section = stocky(deck={"thickness": 8}, load_cases=loaded)
    assert sagged(section, load_case="wet").ultimate_moment_kNm < 0.97 * sagged(section).ultimate_moment_kNm


@pytest.mark.skipif(not has_calculix(), reason="CalculiX (ccx) is not installed")
def test_calculix_runs_the_deck_of_a_heeled_hull_and_finds_its_stiffness():
    section = stocky(bulkhead(), deck={"thickness": 12, "stiffeners": bars([70], "down", "L 60x40x8")})
    settings = ShellSettings(direction="sagging", mesh=2, heel_deg=25, axial_force_kN=300)
    case = shell_cases(section, settings)[0][0]
    run = run_calculix(case.meshed(order=2), most=1)
    assert run.load[0] / run.strain[0] == pytest.approx(
        case.girder.properties.bending_stiffness_kNm2, rel=0.02
    )
