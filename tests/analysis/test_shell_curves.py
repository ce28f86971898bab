"""Smith's method on curves from shell models, on a box that needs only two small ones."""

import numpy as np
import pytest
import shapely
from shapes import bars, box, divided, document, element_at, panel, write_yaml

import hullstrength as hs
from hullstrength.analysis import shell_curves
from hullstrength.analysis.shell_elements import rounded, uses_of
from hullstrength.curves.measured import likeness, measured, measured_panels, ratio_nearby
from hullstrength.shell.element_models import Form
from hullstrength.shell.element_store import cache_folder

LOADS = [
    {"name": "sea", "panels": {"bottom": {"pressure_kPa": 300}}},
    {"name": "crushing", "panels": {"bottom": {"pressure_kPa": 4000}}},
]


def small(**more):
    return box(1200, 800, 8, 400, "FB 80x10", frame_spacing=800, load_cases=LOADS, **more)


def analysed(data, **options):
    return hs.analyse(hs.Section(**data), "shell", workers=1, **options)


@pytest.fixture(scope="module")
def solved():
    return analysed(small())


def refusing_to_solve(monkeypatch):
    def refuse(model):
        raise AssertionError("solved again")

    monkeypatch.setattr(shell_curves, "solve_element", refuse)


def test_it_agrees_with_the_whole_hull_in_shells(solved):
    whole = hs.analyse_shell(hs.Section(**small()), direction="sagging", threads=1).sagging
    assert 0.9 < solved.sagging.ultimate_moment_kNm / whole.ultimate_moment_kNm < 1.05


def test_a_stiffener_has_its_panel_s_strength_and_a_corner_sheds_load(solved):
    girder = solved.sagging._girder
    sizes = {"span_mm": 800, "spacing_mm": 400, "plate_thickness_mm": 8, "plate_yield_MPa": 315}
    alone = hs.panel_strength(**sizes, profile="FB 80x10", method="shell").ultimate_stress_MPa
    stiffener, corner = (element_at(girder.elements, y, 0) for y in (400, 100))
    assert girder.curves.ultimate_stress[stiffener] == pytest.approx(alone, rel=0.01)
    assert -girder.curves.stress[corner, 0] < 0.8 * girder.curves.ultimate_stress[corner] < 0.8 * 315


def test_stored_curves_serve_other_commands_and_slightly_different_sections(
    solved, monkeypatch, cli, tmp_path
):
    refusing_to_solve(monkeypatch)
    file = write_yaml(tmp_path / "box.yaml", small())
    outcome = cli("run", file, "--method", "shell", "--json")
    assert outcome.json["sagging"]["ultimate_moment_kNm"] == solved.sagging.ultimate_moment_kNm
    assert cli("envelope", file, "--method", "shell", "--angle-step", 90).status == 0
    assert cli("report", file, "--method", "shell", "--out", tmp_path).status == 0
    assert "curve is from a shell model" in (tmp_path / "report.html").read_text()
    swept = cli("sweep", file, "--method", "shell", "--vary", "thickness=8.01")
    assert (swept.status, "needs 0 element model(s)" in swept.err) == (0, True)
    assert "shell" not in cli("run", file, "--method", "all", "--json").json["methods"]


@pytest.mark.parametrize("damage", [lambda data: data[:100], lambda data: data[:-9] + b"x" + data[-8:]])
def test_a_damaged_curve_is_computed_again(solved, damage, monkeypatch, tmp_path, caplog):
    shells = shell_curves.shell_curves(solved.sagging._girder.elements, 0.0, None)
    responses = shell_curves.responses_of(shells.models)
    monkeypatch.setenv("HULLSTRENGTH_CACHE_DIR", str(tmp_path))
    asked = []
    monkeypatch.setattr(shell_curves, "solve_element", lambda model: asked.append(model) or responses[model])
    analysed(small())
    victim = min(cache_folder().iterdir())
    victim.write_bytes(damage(victim.read_bytes()))
    assert analysed(small()).sagging.ultimate_moment_kNm == solved.sagging.ultimate_moment_kNm
    assert (len(asked), "is damaged" in caplog.text) == (len(responses) + 1, True)


def test_a_loaded_bottom_collapses_earlier(solved):
    loaded = analysed(small(), load_case="sea")
    assert loaded.hogging.ultimate_moment_kNm < 0.97 * solved.hogging.ultimate_moment_kNm
    assert any(
        "collapse under the load case alone" in text
        for text in analysed(small(), load_case="crushing").warnings
    )


def test_what_cannot_use_it_says_so():
    section = hs.Section(**small())
    with pytest.raises(hs.InputError, match="needs the method shell"):
        hs.analyse(section, load_case="sea")
    with pytest.raises(hs.InputError, match="Did you mean 'sea'"):
        hs.analyse(section, "shell", load_case="see")
    with pytest.raises(hs.InputError, match="cannot use the method shell"):
        hs.reliability(section, method="shell")


def test_each_kind_of_element_has_a_model_of_its_kind():
    shell = panel(
        "shell", [[0, 0], [2000, 0, 500], [2000, 2000], [0, 2000]], stiffeners=bars([700, 1400, 2400])
    )
    cuts = shapely.MultiPolygon([shapely.box(-300, 1900, 300, 2100)])
    elements = divided(document(shell, symmetric=True), damage=cuts)
    uses = uses_of(elements, elements.unaveraged_scantlings, None)
    (bilge,), (mirrored,), (edge,), (stiffener,) = (
        uses[element_at(elements, *at)] for at in ((1854, 146), (-1854, 146), (1100, 2000), (700, 0))
    )
    assert (bilge.model.form, bilge.model) == (Form.CURVED, mirrored.model)
    assert sum(facet.turn_deg for facet in bilge.model.facets) == pytest.approx(90, abs=1.5)
    assert (edge.model.panel.free_edge, stiffener.model.panel.profile.web_height) == (True, 100)


def test_sharing_moves_no_size_by_over_one_percent_and_round_ones_not_at_all():
    sizes = np.geomspace(0.3, 30_000, 2000)
    assert np.abs(np.array([rounded(size) for size in sizes]) / sizes - 1).max() <= 0.01 + 1e-9
    for size in (7, 11.5, 17.25, 19.5, 235, 315, 355, 650, 820, 2400, 4200):
        assert rounded(size) == size


@pytest.mark.parametrize("method", ["gordo", "iacs"])
def test_a_panel_s_error_is_foretold_by_its_neighbours(method):
    places, ratio = likeness(measured_panels()[0]), measured(method).ratio
    found = np.array(
        [
            ratio_nearby(places[[n]], np.delete(places, n, 0), np.delete(ratio, n))[0]
            for n in range(len(ratio))
        ]
    )
    assert np.sqrt(np.mean((found - ratio) ** 2)) < 0.6 * ratio.std()


def test_a_hull_that_hangs_on_slender_columns_is_warned_of_and_an_ordinary_one_is_not():
    def warnings(profile):
        data = box(6400, 3200, 22, 800, "T 300x10+120x15", frame_spacing=3200)
        data["panels"][2]["stiffeners"][0]["profile"] = profile
        return [
            found for found in hs.analyse(hs.Section(**data)).findings if found.code == "method-above-shells"
        ]

    (warning,) = warnings("T 120x6+40x9")
    assert (warning.severity, warning.members) == ("warning", ("deck",))
    assert "in sagging" in warning.text and "hogging" not in warning.text
    assert not warnings("T 300x10+120x15")
