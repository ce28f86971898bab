"""The tables: their accuracy, their form, and their independence of everything but the row."""

import curve_reference as reference
import numpy as np
import pytest
from curve_rows import BARE, FLAT, row, scantlings, ship_like
from hypothesis import given
from hypothesis import strategies as st

from hullstrength.curves.methods import METHODS, PANEL_METHODS, tabulate
from hullstrength.curves.ranges import out_of_range
from hullstrength.elements.scantlings import Kind
from hullstrength.errors import InputError

E = 206_000.0
BUCKLING = ("gordo", "gordo-1993", "iacs")
SIZES = ("span", "plate_width", "field_width", "plate_thickness")
SIZES += ("web_height", "web_thickness", "flange_width", "flange_thickness")


def looked_up(curves, strain):
    return np.array([np.interp(strain, x, y) for x, y in zip(curves.strain, curves.stress, strict=True)])


@pytest.mark.parametrize("method", BUCKLING)
def test_interpolation_follows_the_formula_and_holds_its_peak(method):
    elements, elastic = ship_like(60, seed=2), np.geomspace(5, 1600, 200)
    curves = tabulate(scantlings(*elements), method)
    errors = []
    for element, tabulated, peak, strain in zip(
        elements,
        -looked_up(curves, -elastic / E),
        curves.ultimate_stress,
        curves.ultimate_strain,
        strict=True,
    ):
        branches = reference.compression(element, method)
        near = strain * E * (1 + np.array([-0.1, -0.01, -1e-3, 0, 1e-3, 0.01, 0.1]))
        exact = np.array([min(branches(s).values()) for s in [*elastic.tolist(), *near.tolist()]])
        errors.append(np.abs(tabulated - exact[: len(elastic)]).max() / peak)
        assert exact.max() == pytest.approx(peak, rel=1e-7)
        assert exact[-4] == pytest.approx(peak, rel=1e-8)
        assert exact[-6] < peak * (1 - 1e-9)  # the peak is first reached there
    assert np.median(errors) < 0.002
    assert max(errors) < 0.01


@pytest.mark.parametrize("method", METHODS)
def test_any_positive_scantlings_give_a_well_formed_table(method):
    random = np.random.default_rng(3)
    elements = [
        element | {name: element[name] * 10 ** random.uniform(-4, 4) for name in (*SIZES, "youngs_modulus")}
        for element in ship_like(700, seed=3)
    ]
    for element in elements[::7]:
        element["residual_stress"] = 0.999999
    rows = scantlings(*elements)
    curves = tabulate(rows, method)
    assert np.isfinite([curves.strain, curves.stress]).all()
    assert (np.diff(curves.strain) >= 0).all()
    assert (np.sign(curves.stress) == np.sign(curves.strain)).all()
    assert (curves.strain == 0).any(axis=1).all()
    assert curves.ultimate_stress == pytest.approx(-curves.stress.min(axis=1), rel=1e-9)
    assert (curves.ultimate_stress <= 1.3 * np.maximum(rows.plate_yield, rows.stiffener_yield)).all()
    assert (-curves.strain[:, 0] * rows.youngs_modulus >= 99.99 * rows.plate_yield).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_table_depends_on_its_row_alone(method):
    rows = scantlings(*ship_like(60, seed=4))
    order = np.random.default_rng(4).integers(60, size=300)
    together, shuffled = tabulate(rows, method), tabulate(rows.take(order), method)
    for name, values in vars(together.take(order)).items():
        assert np.array_equal(values, getattr(shuffled, name)), name
    assert np.array_equal(tabulate(rows.take([17]), method).stress[0], together.stress[17])


@pytest.mark.parametrize("method", BUCKLING)
def test_tables_have_no_jumps_of_their_own(method):
    # Kinks pass one another and the peak moves from a kink to a hump, over steps of 0.005 %.
    thickness, strain = np.geomspace(14, 22, 9000), -np.geomspace(0.2, 6, 12) * 315 / E
    element = row(
        **FLAT, web_height=200, web_thickness=18, span=3600, residual_stress=0.1, stiffener_yield=355
    )
    rows = scantlings(element).take(np.zeros(len(thickness), dtype=int))
    rows.plate_thickness[:] = thickness
    curves = tabulate(rows, method)
    assert np.abs(np.diff(looked_up(curves, strain), axis=0)).max() < 1e-4 * 315
    assert np.abs(np.diff(curves.ultimate_stress)).max() < 5e-5 * 315


@given(st.integers(0, 1000), st.floats(0.01, 100), st.sampled_from(METHODS))
def test_size_alone_does_not_matter(seed, scale, method):
    elements = ship_like(5, seed)
    scaled = [element | {name: element[name] * scale for name in SIZES} for element in elements]
    strain = np.linspace(-0.01, 0.003, 40)
    one, other = (looked_up(tabulate(scantlings(*rows), method), strain) for rows in (elements, scaled))
    assert one == pytest.approx(other, abs=1e-3)


@given(st.floats(200, 5000), st.floats(200, 5000), st.floats(3, 60), st.sampled_from(BUCKLING))
def test_a_free_edge_never_strengthens_a_field(span, width, thickness, method):
    field = row(**BARE, span=span, field_width=width, plate_thickness=thickness, residual_stress=0.2)
    curves = tabulate(scantlings(*(field | {"free_edges": edges} for edges in (0, 1, 2))), method)
    assert curves.ultimate_stress[1:].max() <= curves.ultimate_stress[0] * (1 + 1e-7)


def test_no_rows_give_no_curves():
    assert len(tabulate(scantlings(), "gordo")) == 0
    assert out_of_range(scantlings(), "gordo") == []


@pytest.mark.parametrize(
    ("method", "message"), [("gordo1993", "Did you mean 'gordo-1993'"), ("abs", "no curve")]
)
def test_an_unknown_method_is_refused(method, message):
    with pytest.raises(InputError, match=message):
        tabulate(scantlings(row()), method)


@pytest.mark.parametrize(
    "fault", [{"plate_thickness": 0}, {"span": np.nan}, {"residual_stress": 1}, {"web_height": -1}]
)
def test_an_impossible_row_is_refused_by_name(fault):
    with pytest.raises(InputError, match=f"keel has no curve: its {next(iter(fault)).replace('_', ' ')}"):
        tabulate(scantlings(row(), row(**fault)), "iacs", names=["deck", "keel"])


ORDINARY = row(web_thickness=13)


@pytest.mark.parametrize("method", PANEL_METHODS)
def test_ordinary_elements_and_hard_corners_raise_no_warning(method):
    corner = row(**BARE | {"kind": Kind.HARD_CORNER}, plate_thickness=2, residual_stress=0.9)
    assert out_of_range(scantlings(ORDINARY, row(**BARE), corner), method) == []


@pytest.mark.parametrize(
    ("changes", "method", "expected"),
    [
        ({"plate_thickness": 40}, "gordo", ("slenderness is below 0.85", "0.7821")),
        (BARE | {"plate_thickness": 7}, "gordo", ("slenderness is above 4.23", "4.469")),
        (BARE | {"plate_thickness": 6}, "iacs", ("slenderness is above 5", "5.214")),
        (BARE | {"span": 800, "field_width": 8000}, "gordo-1993", ("aspect ratio", "above 5", "worst 10")),
        ({"span": 400}, "iacs", ("spacing over span", "worst 2")),
        ({"residual_stress": 0.6}, "gordo", ("above 0.5", "0.6")),
        ({"residual_stress": 0.2}, "iacs", ("ignored", "0.2")),
        ({"web_thickness": 10}, "gordo", ("Web height", "above 42", "46.31")),
        ({"flange_width": 313, "flange_thickness": 10}, "iacs", ("Flange outstand", "above 14", "17.37")),
        (FLAT | {"web_height": 400, "web_thickness": 14}, "carlsen", ("no tripping mode",)),
    ],
)
def test_a_warning_gives_the_value_and_the_limit(changes, method, expected):
    (doubt,) = out_of_range(scantlings(ORDINARY, ORDINARY | changes), method)
    warning = doubt.as_warning(["sound", "odd"])
    assert (warning.severity, warning.members) == ("warning", ("odd",))
    assert all(part in warning.text for part in (*expected, "1 affected: odd"))


def test_warnings_are_grouped_with_the_worst_first():
    rows = scantlings(*(ORDINARY | {"residual_stress": 0.6 + index / 2000} for index in range(400)))
    (doubt,) = out_of_range(rows, "gordo")
    text = doubt.naming([f"e{index}" for index in range(400)])
    assert "worst 0.7995" in text
    assert text.endswith("400 affected: e399, e398, e397, ...")


def test_iacs_covers_a_slender_web_itself():
    assert out_of_range(scantlings(row(web_thickness=6)), "iacs") == []
