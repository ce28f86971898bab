import numpy as np
import pytest
from hold_models import of_section, single
from vlcc import vlcc

from hullstrength.bottom.secondary import secondary_stresses
from hullstrength.bottom.solve import solve_hold
from hullstrength.bottom.typed import structure_of
from hullstrength.errors import InputError
from hullstrength.io.section_file import load_section
from hullstrength.resources import shipped
from hullstrength.section.model import Section
from hullstrength.validation.grillage_cases import double_bottom_hold

FRAMES = {"count": 4, "profile": "T 4000x16+500x30"}


def plate(name, *line, thickness=14, **more):
    return {"name": name, "line": line, "thickness": thickness, "material": "AH36", "corrosion": 2} | more


def ship(*panels, shell=([0, 0], [15, 0], [15, 16], [0, 16]), bars=()):
    hull = plate("shell", *shell, thickness=20, stiffeners=bars)
    return Section(length_unit="m", symmetric=True, frame_spacing=2.4, panels=[hull, *panels])


def double(*more, bars=()):
    girders = [plate(f"girder {y}", [y, 0], [y, 2]) for y in (0, 3, 6, 9, 12)]
    return ship(plate("tank top", [0, 2], [15, 2], thickness=16), *girders, *more, bars=bars)


@pytest.mark.parametrize(
    ("name", "half", "girders", "bulkheads", "depth"),
    [
        ("bulk-carrier", 11_200, [-8000, -4000, 0, 4000, 8000], [], 1800),
        ("container-ship", 15_300, [-10_200, -5100, 0, 5100, 10_200], [], 2200),
        ("double-hull-tanker", 15_580, [-8200, 8200], [0], 2300),
        ("single-hull-tanker", 22_500, [0], [-9900, 9900], 0),
    ],
)
def test_the_example_ships(name, half, girders, bulkheads, depth):
    section = load_section(shipped(f"sections/{name}.yaml"))
    found = structure_of(of_section(section, **({} if depth else {"floors": FRAMES})))
    assert found.grid.y[found.grid.bay_lines] == pytest.approx([-half, *bulkheads, half])
    assert found.girders.position == pytest.approx(girders)
    assert found.skins[-1].height == pytest.approx(depth)
    if not depth:
        assert found.girders.moments[0, 0] == pytest.approx(4000 * 19 + 700 * 35 + 4 * 280 * 20)
        assert found.girders.top == pytest.approx([4017.5])
        assert found.skins[0].longitudinals[1, 0] == pytest.approx(10 * (550 * 15.5 + 200 * 28) / 9900)
        assert found.skins[0].thickness[1] == pytest.approx((1350 * 27 + 8550 * 24.5) / 9900)


def test_the_vlcc(reference_data):
    found = structure_of(of_section(vlcc(reference_data)))
    assert found.grid.y == pytest.approx([-22_100, -11_900, 0, 11_900, 22_100])
    assert found.girders.position == pytest.approx([0])
    assert found.girders.shear_area == pytest.approx([2700 * 16.5])


def test_a_section_gives_what_typing_it_gives():
    bars = [{"profile": "T 300x10+100x15", "first": 0.375, "spacing": 0.75, "count": 20, "side": "up"}]
    bottom = {"thickness": 20, "longitudinals": {"profile": "T 300x10+100x15", "spacing": 0.75}}
    typed = solve_hold(double_bottom_hold(bottom=bottom, ends="clamped"))
    taken = solve_hold(of_section(double(bars=bars), floors={"count": 9, "thickness": 14}))
    assert taken.girders.plate_stress_MPa == pytest.approx(typed.girders.plate_stress_MPa, abs=1e-6)
    assert taken.floors.flange_stress_MPa == pytest.approx(typed.floors.flange_stress_MPa, abs=1e-6)
    assert taken.warnings == ()


def test_net_scantlings_and_openings():
    holed = plate("holed", [4.5, 0], [4.5, 2], openings=[{"start": 0.7, "width": 0.6}])
    found = structure_of(of_section(double(holed)), "net")
    assert found.skins[0].thickness == pytest.approx(19)
    assert sorted(set(found.girders.shear_area.round())) == [1400 * 13, 2000 * 13]


def test_an_inner_side_or_a_hopper_is_the_side_and_a_half_height_girder_is_named():
    for wall, side in ((plate("wall", [13, 2], [13, 16]), 13), (plate("hopper", [12, 2], [15, 6]), 12)):
        found = structure_of(of_section(double(wall, plate("docking", [1.5, 0], [1.5, 1]))))
        assert found.grid.y[found.grid.bay_lines] == pytest.approx([-1000 * side, 1000 * side])
        assert ("grillage-left-out", ("docking",)) in [(f.code, f.members) for f in found.findings]


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (lambda: ship(shell=([0, 0], [15, 6], [15, 16], [0, 16])), "not level"),
        (lambda: ship(shell=([0, 0], [3, 0], [15, 9], [15, 16], [0, 16])), "under half"),
        (lambda: ship(plate("duct", [0, 2], [1.5, 2], [1.5, 0])), "only a part of the breadth"),
        (lambda: ship(plate("strut", [2, 0], [15, 10])), "neither a girder nor"),
        (lambda: ship(plate("girder", [0, 0], [0, 2]), shell=([0, 0], [15, 0])), "no side to hold it"),
    ],
)
def test_a_bottom_that_cannot_be_recognised_is_refused(section, words):
    with pytest.raises(InputError, match=f"cannot be recognised.*{words}"):
        solve_hold(of_section(section(), floors=FRAMES))


def test_secondary_stresses_in_a_double_bottom():
    result = solve_hold(double_bottom_hold(ends="clamped"))
    y = [0, 0, 0, 1500, 3000, 13_500, 15_000, 16_000, 1500, 0]
    z = [0, 2000, 500, 0, 0, 0, 0, 0, 1000, 9000]
    found = secondary_stresses(result, y, z)
    assert found.inside.tolist() == [True] * 7 + [False] * 3
    girders, floors = result.girders, result.floors
    for stresses, pick in ((found.mid_hold, np.argmax), (found.bulkhead, np.argmin)):
        station = pick(girders.moment_kNm[4])
        outer, inner = girders.plate_stress_MPa[:, station], girders.flange_stress_MPa[4, station]
        expected = [
            outer[4],
            inner,
            0.75 * outer[4] + 0.25 * inner,
            outer[4:6].mean(),
            outer[5],
            outer[8] / 2,
        ]
        assert stresses.longitudinal_MPa == pytest.approx([*expected, 0, 0, 0, 0], rel=5e-3)
    # Upward pressure compresses the outer bottom at mid-hold, and the inner bottom at a clamped bulkhead.
    assert found.mid_hold.longitudinal_MPa[0] > 0 > found.mid_hold.longitudinal_MPa[1]
    assert found.bulkhead.longitudinal_MPa[1] > 0 > found.bulkhead.longitudinal_MPa[0]
    outer, inner = (
        np.interp(0, floors.along_m[4], s[4]) for s in (floors.plate_stress_MPa, floors.flange_stress_MPa)
    )
    assert found.mid_hold.transverse_MPa[:3] == pytest.approx([outer, inner, 0])
    assert found.bulkhead.transverse_MPa[[0, 2]] == pytest.approx(
        [0.3 * found.bulkhead.longitudinal_MPa[0], 0]
    )
    assert found.bulkhead.shear_MPa[:3] == pytest.approx([0, 0, girders.web_shear_stress_MPa[4, 0]])


def test_secondary_stresses_in_a_single_bottom_and_without_girders():
    result = solve_hold(single())
    found = secondary_stresses(result, [150, 2000], [2435, 2435])
    assert found.inside.tolist() == [True, False]
    assert found.bulkhead.longitudinal_MPa == pytest.approx([result.girders.flange_stress_MPa[1, 0], 0])
    bare = secondary_stresses(solve_hold(single(girders=[])), 0, 0)
    assert bare.mid_hold.longitudinal_MPa == 0 and bare.mid_hold.transverse_MPa > 0
