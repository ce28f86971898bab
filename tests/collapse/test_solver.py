import numpy as np
import plain_smith
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullstrength import ConvergenceError, InputError, solve_fibres
from hullstrength.collapse.fibres import Fibres
from hullstrength.collapse.solver import Loading, trace, ultimate_moment

PLASTIC = ([-0.0015, 0, 0.0015], [-315, 0, 315])
HEIGHTS = (np.arange(400) + 0.5) / 400
SQUARE = (np.zeros(400), HEIGHTS, np.full(400, 1 / 400))


def softening(seed, count=60, drop=0.6):
    """An unsymmetric ring of fibres, each with a peak of its own."""
    rng = np.random.default_rng(seed)
    angle = np.sort(rng.uniform(0, 2 * np.pi, count))
    peak = rng.uniform(150, 315, count)
    strain = np.column_stack([-peak / 2e5 * n for n in (6, 2, 1, 0)] + [np.full(count, 315 / 2e5)])
    stress = np.column_stack([-peak * drop**2, -peak * drop, -peak, 0 * peak, np.full(count, 315.0)])
    return Fibres(
        20 * np.cos(angle),
        10 * np.sin(angle) + 7,
        rng.uniform(0.5, 2, count),
        np.arange(count),
        strain,
        stress,
    )


def stresses(fibres, strain):
    return np.array([np.interp(*row) for row in zip(strain, fibres.strain, fibres.stress, strict=True)])


def solved(fibres, curvatures, **options):
    return solve_fibres(fibres.y, fibres.z, fibres.area, fibres.strain, fibres.stress, curvatures, **options)


def test_a_rectangle_in_any_order_of_curvatures():
    ratio = np.array([4, -0.5, 0, 2, -4, 2])
    found = solve_fibres(*SQUARE, *PLASTIC, ratio * 0.003)
    assert found.moment == pytest.approx(
        315 / 4 * np.array([47 / 48, -1 / 3, 0, 11 / 12, -47 / 48, 11 / 12]), rel=1e-4
    )
    assert found.neutral_axis == pytest.approx(0.5)


def test_axial_force_on_a_rectangle():
    found = solve_fibres(*SQUARE, *PLASTIC, [0, 3], axial_force=0.4 * 315)
    assert found.axial_strain[0] == pytest.approx(0.4 * 0.0015)
    assert found.moment[1] == pytest.approx(315 / 4 * (1 - 0.4**2), rel=1e-4)
    with pytest.raises(InputError, match="110 % of its squash load"):
        solve_fibres(*SQUARE, *PLASTIC, [1], axial_force=1.1 * 315)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("free_axis", "axial_force"), [(False, 0), (False, -1000), (True, 0), (True, 1500)])
def test_the_solver_agrees_with_its_plain_specification(seed, free_axis, axial_force):
    fibres, curvatures = softening(seed, count=16, drop=0.9), np.linspace(2e-5, 2e-4, 10)
    expected = plain_smith.moments(fibres, curvatures, free_axis, axial_force)
    found = solved(fibres, curvatures, free_axis=free_axis, axial_force=axial_force)
    assert found.moment == pytest.approx(expected, rel=1e-6)


@given(st.integers(0, 10_000), st.sampled_from([0.05, 0.3, 0.6, 1.0]), st.sampled_from([4, 9, 60]))
def test_every_point_is_in_equilibrium(seed, drop, count):
    fibres = softening(seed, count, drop)
    found = solved(fibres, np.linspace(-8e-4, 8e-4, 21))
    squash = 315 * fibres.area.sum()
    for strain, stress, moment in zip(found.fibre_strain, found.fibre_stress, found.moment, strict=True):
        assert stress == pytest.approx(stresses(fibres, strain), abs=1e-8)
        force = fibres.area * stress
        assert [force.sum(), force @ fibres.y / 20, (force @ fibres.z - moment) / 10] == pytest.approx(
            [0, 0, 0], abs=1e-7 * squash
        )


@given(st.integers(0, 10_000), st.sampled_from([0.3, 0.6, 0.9]), st.floats(0, 360), st.booleans())
def test_the_peak_is_the_top_of_a_very_fine_curve_whatever_the_step(seed, drop, direction, free):
    fibres, loading = softening(seed, drop=drop), Loading(direction, 0.0, free)
    fine = trace(fibres, loading, step=1e-7, max_curvature=1.5e-3)
    coarse = trace(fibres, loading, step=1.0)
    top = pytest.approx(fine.moment.max(), rel=1e-4 if coarse.ending == "peak" else 5e-4)
    assert (coarse.moment.max(), ultimate_moment(fibres, loading)) == (top, top)


def test_an_early_peak_is_not_the_ultimate():
    table = (
        np.array([[-0.02, -0.004, -0.0012, -0.001, 0, 0.002]] * 2),
        np.array([[-100, -300, -170, -200, 0, 400.0]] * 2),
    )
    path = trace(Fibres(np.zeros(2), np.array([0.0, 1]), np.ones(2), np.arange(2), *table), Loading())
    assert (path.moment.max(), path.curvature[path.peak], path.ending) == (
        pytest.approx(300),
        pytest.approx(0.0055),
        "peak",
    )


@pytest.mark.parametrize("dip", [200, 190, 60])
@pytest.mark.parametrize("reach", [None, 0.2])
def test_a_far_later_peak_is_found_whatever_the_range(dip, reach):
    table = (
        np.array([[-0.06, -0.04, -0.02, -0.002, -0.001, 0, 0.002]] * 2),
        np.array([[-100, -300, -dip, -dip, -200, 0, 400.0]] * 2),
    )
    fibres = Fibres(np.zeros(2), np.array([0.0, 1]), np.ones(2), np.arange(2), *table)
    path = trace(fibres, Loading(), max_curvature=reach)
    assert (path.moment.max(), path.curvature[path.peak]) == pytest.approx((300, 0.0415), rel=1e-5)


def test_a_flange_that_snaps_is_followed_by_the_bracketed_search():
    table = np.array([[-0.00101, -0.001, 0, 0.002]]), np.array([[-50, -200, 0, 400.0]])
    path = trace(
        Fibres(np.zeros(2), np.array([0.0, 1]), np.ones(2), np.zeros(2, dtype=int), *table), Loading()
    )
    assert path.fallback_steps > 0
    assert path.moment == pytest.approx(np.where(path.curvature < 0.002 + 1e-9, 1e5 * path.curvature, 50))


def test_a_plateau_is_said_and_the_range_extends_itself():
    fibres = Fibres(
        *SQUARE, np.zeros(400, dtype=int), *(np.array([column], dtype=float) for column in PLASTIC)
    )
    path = trace(fibres, Loading(), max_curvature=1e-4)
    assert path.moment.max() == pytest.approx(315 / 4, rel=5e-4)
    assert (path.ending, path.findings[0].code) == ("plateau", "curve-without-peak")


def test_a_symmetric_section_stays_level():
    half = softening(3, drop=0.3)
    both = Fibres(
        np.append(half.y, -half.y) + 0.1,
        *(np.tile(c, 2) for c in (half.z, half.area, half.curve)),
        half.strain,
        half.stress,
    )
    free, level = (trace(both, Loading(180, 0, axis)) for axis in (True, False))
    assert free.moment == pytest.approx(level.moment)
    assert not free.side_curvature.any()


def test_compression_that_outlasts_the_section_ends_the_curve_and_says_so():
    fibres = softening(1, drop=0.3)
    force = -0.3 * 315 * fibres.area.sum()
    assert "no longer carry the axial force" in trace(fibres, Loading(0, force)).findings[0].text
    with pytest.raises(ConvergenceError, match="under this axial force"):
        solved(fibres, [1e-2], axial_force=force)


@given(st.floats(-6, 6), st.floats(-6, 9))
def test_any_consistent_units(length_exponent, stress_exponent):
    length, stress = 10**length_exponent, 10**stress_exponent
    f, curvatures = softening(5, drop=0.9), np.linspace(0, 3e-4, 7)
    scaled = solve_fibres(
        f.y * length, f.z * length, f.area * length**2, f.strain, f.stress * stress, curvatures / length
    )
    assert scaled.moment / stress / length**3 == pytest.approx(
        solved(f, curvatures).moment, rel=1e-6, abs=1e-6
    )


def test_ragged_integer_and_read_only_input():
    z = np.array([0, 0, 9, 0, 2])[::2]
    z.flags.writeable = False
    strain, stress = [[-1, 1], [-1, 0, 1, 5], [-2, 0, 2]], [[-10, 10], [-10, 0, 10, 10], [-20, 0, 20]]
    mean = 11 / 3
    assert solve_fibres([0, 0, 0], z, [1, 1, 1], strain, stress, 0.01).moment == pytest.approx(
        [0.1 * np.sum((z - mean) ** 2)]
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({0: [0, 0]}, "one number per fibre"),
        ({1: [0, np.nan, 2]}, "not finite"),
        ({1: [1, 1, 1]}, "no depth"),
        ({0: [0, 1, 2]}, "slanted line"),
        ({2: [1, -1, 1]}, "areas must be positive"),
        ({3: [0.0015, 0, -0.0015]}, "strains must increase"),
        ({3: [0, 0, 0.0015]}, "strains must increase"),
        ({4: [0, 0, 0]}, "every stress"),
        ({4: [-315, 315]}, "shape"),
        ({5: []}, "at least one"),
        ({5: "steep"}, "must be numbers"),
    ],
)
def test_bad_input(change, message):
    arguments = dict(enumerate([[0, 0, 0], [0, 1, 2], [1, 1, 1], *PLASTIC, [0.001]])) | change
    with pytest.raises(InputError, match=message):
        solve_fibres(*arguments.values())
