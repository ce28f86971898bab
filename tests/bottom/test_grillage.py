from itertools import product

import numpy as np
import pytest
from hold_models import by_initial_parameters, single
from hypothesis import given, settings
from hypothesis import strategies as st

from hullstrength.bottom.actions import Rigidity
from hullstrength.bottom.grid import Grid, pressure_shares, refuse_mechanism
from hullstrength.bottom.grillage import solve_grillage
from hullstrength.bottom.orthotropic import bent_plate
from hullstrength.bottom.solve import solve_hold
from hullstrength.errors import InputError
from hullstrength.validation.grillage_cases import double_bottom_hold

SUPPORTS = ("clamped", "simple", "free")
PAIRS = st.tuples(st.sampled_from(SUPPORTS), st.sampled_from(SUPPORTS))


@settings(max_examples=100)
@given(st.integers(0, 10**6), PAIRS, PAIRS, st.integers(0, 3), st.lists(st.booleans(), max_size=4))
def test_any_grillage_agrees_with_the_force_method_or_is_a_mechanism(seed, ends, sides, floors, is_girder):
    if ("free" in ends and "free" in sides) or not (floors or any(is_girder)):
        return
    rng = np.random.default_rng(seed)
    x, y = (np.cumsum(rng.uniform(0.3, 1, count + 2)) for count in (floors, len(is_girder)))
    grid = Grid(x, y, np.flatnonzero(is_girder) + 1, ends, sides)
    pressure, forces = rng.uniform(-1, 2, len(y) - 1), np.zeros((len(x), len(y)))
    forces[1:-1, grid.girder_lines] = rng.normal(size=(floors, sum(is_girder)))
    beams, rigidities = [], []
    for shares, lines, nodes in zip(
        pressure_shares(grid, pressure), (grid.girder_lines, grid.floor_lines), (x, y), strict=True
    ):
        bending, shear = rng.uniform(0.5, 5, (2, len(lines), 1)) * np.ones(len(nodes) - 1)
        rigidities.append(Rigidity(bending, 10 * shear, 0 * shear))
        beams.append(list(zip(bending[:, 0], 10 * shear[:, 0], shares[lines] / np.diff(nodes), strict=True)))
    expected = by_initial_parameters(grid, *beams, forces)
    if expected is None:
        with pytest.raises(InputError, match="mechanism"):
            refuse_mechanism(grid)
        return
    refuse_mechanism(grid)
    response = solve_grillage(grid, *rigidities, pressure, forces)
    found = [
        pair for part in (response.girders, response.floors)
        for pair in zip(part.node_deflection, part.start_moment, strict=True)
    ]  # fmt: skip
    for (deflection, moment), (other_deflection, other_moment) in zip(found, expected, strict=True):
        assert deflection == pytest.approx(other_deflection, abs=1e-8)
        assert moment == pytest.approx(other_moment[:-1], abs=1e-8)
    total = pressure @ np.diff(y) * np.ptp(x) + forces.sum()
    assert response.end_reactions.sum() + response.bay_reactions.sum() == pytest.approx(-total, abs=1e-9)


@pytest.mark.parametrize("width", [0.4, 1.0, 2.5])
def test_each_point_of_a_field_loads_its_nearest_edge(width):
    grid = Grid(np.array([0.0, 1.0]), np.array([0.0, width]), np.array([], int), *[("simple", "simple")] * 2)
    x, y = np.meshgrid((np.arange(601) + 0.5) / 601, (np.arange(500) + 0.5) / 500 * width)
    nearest = np.argmin([y, width - y, x, 1 - x], axis=0)
    shares = np.concatenate(pressure_shares(grid, np.ones(1))).ravel()
    assert shares == pytest.approx(np.bincount(nearest.ravel()) * width / nearest.size, rel=5e-3)


def test_floors_with_free_ends_are_plain_beams():
    floors = {"at": [4, 10, 16], "profile": "FB 2000x20", "plate_breadth": 2}
    result = solve_hold(single(girders=[], floors=floors, ends="free"))
    # The middle floor has two fields of 6 by 16 m, and takes 6 (32 - 6) / 4 m2 of each.
    load, span = 0.1 * 2 * 39e6 / 16_000, 16_000
    axis = 1010 / 2
    inertia = 2000 * 20**3 / 12 + 20 * 2000**3 / 12 + 2 * 40_000 * axis**2
    moment, beams = load * span**2 / 8, result.floors
    sag = 5 * load * span**4 / (384 * 206_000 * inertia) + moment / (206_000 / 2.6 * 40_000)
    assert beams.moment_kNm[1].max() == pytest.approx(moment / 1e6)
    assert beams.deflection_mm[1].max() == pytest.approx(sag)
    assert beams.plate_stress_MPa[1].max() == pytest.approx(moment * axis / inertia)
    assert beams.flange_stress_MPa[1].min() == pytest.approx(-moment * (2010 - axis) / inertia)
    assert beams.web_shear_stress_MPa[1].max() == pytest.approx(load * span / 2 / 40_000)
    assert result.reactions_kN == pytest.approx({"aft": 0, "fore": 0, "starboard": -16_000, "port": -16_000})


def test_the_peak_of_a_propped_beam_is_a_station():
    floors = {"at": 10, "profile": "FB 2000x20"}
    sides = {"starboard": "clamped", "port": "simple"}
    moment = solve_hold(
        single(girders=[], floors=floors, sides=sides, shear_deformation=False)
    ).floors.moment_kNm
    assert moment.max() / moment.min() == pytest.approx(-(9 / 128) / (1 / 8), rel=1e-9)
    assert moment[0, 0] == moment.min()


def test_a_fine_double_bottom_with_torsion_tends_to_the_plate():
    def deflection(spaces):
        rows = {"count": spaces - 1, "thickness": 30 / spaces}
        settings = {"torsion": True, "shear_deformation": False, "effective_breadth": "full"}
        return solve_hold(
            double_bottom_hold(girders=rows, floors=rows, **settings)
        ).girders.deflection_mm.max()

    # Navier's series with the grillage's rigidities per unit breadth, which have no Poisson coupling.
    skins = 2000**2 * 20 * 16 / 36
    along, across = (skins + 2000**3 / spacing / 12 for spacing in (1000, 800))
    m, n = np.meshgrid(np.arange(1, 60, 2), np.arange(1, 60, 2))
    u, v = m * np.pi / 24_000, n * np.pi / 30_000
    stiffness = 206_000 * (along * u**4 + 4 * skins / 2.6 * u**2 * v**2 + across * v**4)
    navier = (16 * 0.1 / (np.pi**2 * m * n * stiffness) * (-1.0) ** ((m + n) / 2 - 1)).sum()
    # The half strip along each edge has no beam to twist, so the error falls as the spacing: extrapolate.
    assert 2 * deflection(32) - deflection(16) == pytest.approx(navier, rel=0.003)


def test_longitudinals_stiffen_the_girders_at_their_own_height_and_not_the_floors():
    bottom = {"thickness": 20, "longitudinals": {"profile": "FB 400x20", "spacing": 0.8}}
    bare, stiffened = (solve_hold(single(effective_breadth="full", **b)) for b in ({}, {"bottom": bottom}))
    parts = np.array([(4000, 20, 0), (5 * 20, 400, 210), (18, 2400, 1210), (400, 25, 2422.5)])
    area, height = parts[:, 0] * parts[:, 1], parts[:, 2]
    inertia = area @ ((height - area @ height / area.sum()) ** 2 + parts[:, 1] ** 2 / 12)
    assert stiffened.girders.inertia_m4 == pytest.approx(inertia / 1e12)
    assert stiffened.floors.inertia_m4 == pytest.approx(bare.floors.inertia_m4)


def test_a_girder_over_stiff_floors_takes_its_breadth_from_one_floor_space():
    floors = {"count": 4, "profile": "T 5000x200+4000x200"}
    result = solve_hold(single(floors=floors, girders={"count": 3, "profile": "T 300x10+100x12"}))
    # Clamped at each floor: 4 m over the root of 3 between the zero points, at a spacing of 4 m.
    assert result.girders._solved.spans == pytest.approx(4000 / np.sqrt(3), rel=0.02)
    assert np.all(
        (result.girders.effective_breadth_m > 4 * 0.188) & (result.girders.effective_breadth_m < 4 * 0.398)
    )


def test_a_bulkhead_between_equal_bays_clamps_the_floors_and_bays_take_their_own_pressure():
    girders = {"at": [-8, 8], "profile": "T 2400x18+400x25"}
    both = single(breadth=32, girders=girders, longitudinal_bulkheads=0)
    one = single(girders=girders | {"at": 0}, sides={"starboard": "simple", "port": "clamped"})
    for pressure, port, bays_loaded in ((100, "clamped", 2), ([100, -100], "simple", 0)):
        alone = solve_hold(one, sides={"starboard": "simple", "port": port})
        found = solve_hold(both, pressure_kPa=pressure)
        assert found.load_kN == pytest.approx(bays_loaded * alone.load_kN)
        assert found.girders.moment_kNm[0] == pytest.approx(alone.girders.moment_kNm[0], rel=1e-3, abs=1)


@given(st.floats(-300, 300).filter(lambda pressure: abs(pressure) > 1e-3))
@settings(max_examples=4)
def test_stresses_follow_the_pressure(pressure):
    hold = single(girders={"count": 2, "profile": "T 2400x18+400x25"})
    base, scaled = solve_hold(hold), solve_hold(hold, pressure_kPa=pressure)
    assert scaled.floors.plate_stress_MPa == pytest.approx(
        base.floors.plate_stress_MPa * pressure / 100, abs=1e-6
    )
    assert abs(scaled.imbalance_kN) < 1e-6 and scaled.load_kN == pytest.approx(320 * pressure)


def test_support_stress_uses_the_breadth_under_a_point_load():
    floors = {"count": 3, "profile": "T 2000x14+400x25"}
    # The zero points of a clamped beam lie 0.2113 of its span from its ends: twice that is one spacing.
    changes = {"length": 4 * 16 * (1 - 3**-0.5), "girders": [], "sides": "clamped"}
    result = solve_hold(single(floors=floors, **changes))
    narrow = solve_hold(
        single(floors=floors | {"plate_breadth": 0.274551 * changes["length"] / 4}, **changes)
    )
    assert result.floors.support_plate_stress_MPa == pytest.approx(
        narrow.floors.plate_stress_MPa[:, 0], rel=1e-4
    )


def test_every_mix_of_supports_is_solved_or_refused():
    for aft, fore, sides in product(SUPPORTS, SUPPORTS, ("simple", "free")):
        girders = {"count": 2, "profile": "FB 2000x20"}
        hold = single(
            girders=girders,
            ends={"aft": aft, "fore": fore},
            sides=sides,
            torsion=True,
            effective_breadth="full",
        )
        if sides == "free" and "free" in (aft, fore):
            with pytest.raises(InputError, match="corner" if "clamped" in (aft, fore) else "mechanism"):
                solve_hold(hold)
        else:
            assert sum(solve_hold(hold).reactions_kN.values()) == pytest.approx(-32_000)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pressure_kPa": 900}, "weakest steel yields at 355"),
        ({"pressure_kPa": 0}, "no load"),
        ({"length": 6}, "Beam theory needs 3"),
        ({"shear_deformation": False}, "Shear deformation is left out"),
        ({}, "orthotropic plate is out of its range: the floors span 4.00 spacings"),
        ({"girders": {"at": [1, 2, 6], "profile": "FB 2000x20"}}, "is `symmetric` missing"),
        ({"girders": {"count": 3, "profile": "FB 2000x20", "plate_breadth": 9}}, "2.25 times"),
        ({"girders": {"count": 1, "profile": "FB 200x20"}}, "checked only down to 0.5"),
    ],
)
def test_out_of_range_is_said(changes, words):
    assert any(words in warning for warning in solve_hold(single(**changes)).warnings)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_a_web_yields_in_shear_by_von_mises(share):
    stress = np.abs(solve_hold(single(), pressure_kPa=100).floors.web_shear_stress_MPa).max()
    warnings = solve_hold(single(), pressure_kPa=100 * share * 355 / 3**0.5 / stress).warnings
    assert any("shear stress in the floors" in text for text in warnings) == (share > 1)


def test_a_long_plate_is_a_propped_strip():
    plate = bent_plate(10, 1, ("clamped", "clamped"), ("simple", "clamped"), (1, 1, 1))
    assert plate.at(0.5, 0.5) == pytest.approx(1 / 192, rel=1e-3)
    assert plate.at(0.5, 1, 0, 2) == pytest.approx(1 / 8, rel=1e-3)


def test_breadths_that_do_not_settle_are_kept_small_and_reported(monkeypatch):
    hold = single(girders=[], sides={"starboard": "simple", "port": "clamped"})
    settled = solve_hold(hold)
    monkeypatch.setattr("hullstrength.bottom.solve._FREE_SOLVES", 0)
    held = solve_hold(hold)
    assert np.all(held.floors.effective_breadth_m < settled.floors.effective_breadth_m)
    assert ("grillage-breadth-unsettled", "note") in [(f.code, f.severity) for f in held.findings]
