"""What a damage removes, and how much must rest on a doubt for it to be a warning."""

import re
from pathlib import Path

import numpy as np
import pytest
import shapely
from shapes import bars, box, coded, divided, document, panel, said

from hullstrength import InputError, Section, analyse, load_section
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.settings import Settings
from hullstrength.resources import shipped

CASES = Path(__file__).parents[1] / "cases"
TANKER = CASES / "ships/mr-tanker.yaml"
SHIPS = ["bulk-carrier", "container-ship", "double-hull-tanker", "roro", "single-hull-tanker"]


@pytest.mark.parametrize(
    "file", [*(shipped(f"sections/{name}.yaml") for name in SHIPS), TANKER], ids=[*SHIPS, "mr"]
)
def test_an_ordinary_ship_has_few_warnings(cli, file):
    assert len(cli("run", file, "--json").json["warnings"]) <= 2
    assert len(cli("run", file, "--method", "iacs", "--corrosion", "net", "--json").json["warnings"]) <= 1


@pytest.mark.parametrize(
    ("name", "method", "code", "severity"),
    [
        ("box-girder-m3-150", "iacs", "method-above-shells", "warning"),
        ("box-girder-m2-200", "gordo", "plate-outside-range", "warning"),
        ("bulk-carrier", "gordo", "plate-outside-range", "note"),
    ],
)
def test_a_doubt_is_as_grave_as_the_force_that_rests_on_it(name, method, code, severity):
    section = load_section(shipped(f"sections/{name}.yaml"))
    finding = said(analyse(section, method), code)
    assert finding.severity == severity
    (girder,) = candidate_girders(section, Settings(method))
    assert finding in girder.result_findings
    assert all(found.severity == "note" for found in girder.findings)


def test_the_share_in_the_text_is_that_of_the_compressive_force():
    data = box(profile="FB 100x12")
    data["panels"][2]["stiffeners"] = bars([400, 800, 1200, 1600, 2000], profile="T 100x8+300x8")
    result = analyse(Section(**data))
    elements = result.sagging._girder.elements
    force = np.maximum(result.sagging.ultimate_element_stress_MPa, 0) * np.bincount(
        elements.owners[0], elements.steel.area
    )
    is_doubted = (np.array(elements.panel_names) == "deck") & (elements.division.stiffener >= 0)
    (share,) = re.findall(r"(\d+) % in sagging", said(result, "stiffener-local-buckling").text)
    assert int(share) == pytest.approx(100 * force[is_doubted].sum() / force.sum(), abs=1)


def grounded(inner_bottom=1200, side=7000):
    data = load_section(CASES / "verdict/damage-at-the-joint.yaml").model_dump(exclude_unset=True)
    for item in data["panels"]:
        item["line"] = [(side if y else 0, inner_bottom if z == 1200 else z) for y, z in item["line"]]
    return analyse(Section(**data), damage="grounding").hogging.ultimate_moment_kNm


def test_a_grounding_has_no_step_at_the_inner_bottom_or_the_side():
    at_the_joint = grounded()
    assert at_the_joint == pytest.approx(480_462, rel=1e-3)
    for nearby in (grounded(inner_bottom=1202), grounded(side=7007)):
        assert nearby == pytest.approx(at_the_joint, rel=2e-3)


def double_hull():
    return document(
        panel("shell", [[0, 0], [6000, 0], [6000, 6000], [0, 6000]], 12, stiffeners=bars([1500, 2500, 9000])),
        panel("inner side", [[5000, 0], [5000, 6000]]),
        panel("hopper", [[4000, 0], [5000, 1000]]),
        panel("stringer", [[5000, 2000], [6000, 2000]]),
        panel("girder", [[2000, 0], [2000, 6000]]),
        symmetric=True,
    )


@pytest.mark.parametrize(
    "corners",
    [
        [(5000, 2000), (6500, 2000), (6500, 6500), (5000, 6500)],
        [(5000, 2000), (6000, 2000), (6000, 6000), (5000, 6000)],
        [(2000, -100), (3000, -100), (3000, 800), (2000, 800)],
        [(3900, -100), (5000, -100), (5000, 1000)],
    ],
    ids=["inner side and stringer", "drawn within the shell", "girder", "hopper"],
)
def test_what_lies_on_the_outline_is_as_if_it_lay_just_outside(corners):
    on_it = shapely.Polygon(corners)
    through_shell = on_it.union(
        on_it.buffer(50, join_style="mitre").difference(shapely.box(-6000, 0, 6000, 6000))
    )
    short_of_it = through_shell.buffer(-0.05, join_style="mitre")
    one, other = (analyse(Section(**double_hull()), damage=damage) for damage in (on_it, short_of_it))
    for name in ("sagging", "hogging"):
        moments = [getattr(result, name).ultimate_moment_kNm for result in (one, other)]
        # A corner is a mitre, while at a junction one plate stops at the face of the others.
        assert moments[0] == pytest.approx(moments[1], rel=2e-3)


@pytest.mark.parametrize("side", [8000, 8006])
@pytest.mark.parametrize(("width", "stays"), [(1000, True), (1002, True), (990, False)])
def test_an_inner_side_stays_unless_the_collision_goes_deeper(side, width, stays):
    shell = panel("shell", [[0, 0], [side, 0], [side, 8000], [0, 8000]], 12)
    inner = panel("inner side", [[side - width, 0], [side - width, 8000]])
    ship = {"type": "tanker", "breadth_m": 16, "depth_m": 8, "double_side": True}
    result = analyse(Section(**document(shell, inner, symmetric=True, ship=ship)), damage="collision")
    lost = 12 * (4800 + 1000) + (0 if stays else 10 * 4800)
    assert result.sagging.removed_area_pct == pytest.approx(
        100 * lost / (12 * 48_000 + 10 * 16_000), rel=2e-3
    )


def test_the_share_of_the_steel_that_is_removed():
    # 8,000 mm of plating 10 thick and 16 flat bars of 1,000 mm2; 800 mm and two bars go.
    result = analyse(Section(**box()), damage=shapely.box(700, -100, 1500, 300))
    assert result.hogging.removed_area_pct == pytest.approx(100 * 10_000 / 96_000, rel=1e-4)
    assert analyse(Section(**box())).sagging.removed_area_pct == 0


def test_a_polygon_in_metres_blocks_and_in_millimetres_does_not():
    section = load_section(TANKER)
    slip = said(analyse(section, damage=shapely.box(-16.5, -0.5, -4, 2.6)), "damage-unit")
    assert slip.severity == "blocking"
    assert "would fit the section in m," in slip.text
    meant = analyse(section, damage=shapely.box(-16_500, -500, -4000, 2600))
    assert meant.hogging.ultimate_moment_kNm == pytest.approx(4_955_130, rel=2e-3)
    assert "blocking" not in dict(coded(meant)).values()


def test_a_polygon_in_millimetres_in_a_file_in_metres():
    hull = panel("hull", [[0, 0], [6, 0], [6, 6], [0, 6]])
    data = document(hull, symmetric=True, length_unit="m", frame_spacing=2)
    assert ("damage-unit", "blocking") in coded(divided(data, damage=shapely.box(0, -500, 7000, 1500)))
    for bounds in ((-3000, -500, 3000, 1500), (1000, -500, 7000, 1500)):
        with pytest.raises(InputError, match="would fit the section in mm"):
            divided(data, damage=shapely.box(*bounds))
    assert not divided(data, damage=shapely.box(5, -9999, 9999, 9999)).findings


def test_a_damage_that_removes_next_to_nothing_blocks():
    assert coded(divided(box(), damage=shapely.box(1000, -50, 1002, 50))) == [
        ("damage-removes-nothing", "blocking")
    ]
    assert not divided(box(), damage=shapely.box(1000, -50, 1050, 50)).findings
