"""The result belongs to the steel, not to the way that it is drawn."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapes import bars, box, document, hulls, mapped, panel, reversed_panel, split_panel
from vlcc import vlcc_document

from hullstrength import Section, analyse
from hullstrength.curves.methods import METHODS

few = settings(max_examples=settings().max_examples // 2)
methods = st.sampled_from(["gordo", "gordo-1993", "iacs"])


def moments(data, method="gordo", **options):
    result = analyse(Section(**data), method, **options)
    return result.sagging.ultimate_moment_kNm, result.hogging.ultimate_moment_kNm


def same(expected):
    return pytest.approx(expected, rel=2e-5)


@few
@given(hulls(), methods, st.floats(-1e5, 1e5), st.floats(-1e5, 1e5))
def test_translation(data, method, dy, dz):
    assert moments(mapped(data, lambda y, z: (y + dy, z + dz)), method) == same(moments(data, method))


@few
@given(hulls(), methods)
def test_mirroring(data, method):
    upright = moments(data, method)
    assert moments(mapped(data, lambda y, z: (-y, z), flips=True), method) == same(upright)
    assert moments(mapped(data, lambda y, z: (y, -z), flips=True), method) == same(upright[::-1])


@few
@given(hulls(), methods, st.floats(0.2, 5))
def test_moment_grows_with_the_cube_of_the_scale(data, method, scale):
    scaled = moments(mapped(data, lambda y, z: (scale * y, scale * z), scale), method)
    assert [moment / scale**3 for moment in scaled] == same(moments(data, method))


@few
@given(hulls(), methods, st.randoms(), st.lists(st.floats(0.001, 0.999), min_size=5, max_size=5))
def test_splitting_reversing_and_reordering(data, method, rng, shares):
    halves = [
        half for item, share in zip(data["panels"], shares, strict=True) for half in split_panel(item, share)
    ]
    panels = [reversed_panel(half) if rng.random() < 0.5 else half for half in halves]
    rng.shuffle(panels)
    assert moments(data | {"panels": panels}, method) == same(moments(data, method))


@few
@given(hulls(), st.floats(-180, 180))
def test_heel_is_the_same_as_turning_the_section(data, heel):
    spin = 1j ** (heel / 90)
    turned = mapped(data, lambda y, z: ((complex(y, z) * spin).real, (complex(y, z) * spin).imag))
    # The fibres differ, since their size is set along the section's own axes.
    assert moments(data, heel_deg=heel) == pytest.approx(moments(turned), rel=0.005)


@few
@given(hulls(), methods)
def test_halving_the_step(data, method):
    step = analyse(Section(**data), method).sagging.ultimate_curvature_per_m / 3.3
    assert moments(data, method, step_per_m=step / 2) == pytest.approx(
        moments(data, method, step_per_m=step), rel=5e-4
    )


def with_girder(data, end, at):
    """A box with a girder up from its bottom at y = `at`."""
    return data | {"panels": [*data["panels"], panel("girder", [[at, 0], [at, end]])]}


TIES = {
    "a span of 2.5 spacings": box(3200, 1600, 9, 800, "FB 250x10"),
    "square fields": box(2000, 2000, 14, 0),
    "a stiffener one thickness from a joint": with_girder(box(), 1600, 810),
    "a lip of a tenth of the span": with_girder(box(), 200, 1000),
    "a field of three thicknesses": with_girder(box(residual_stress=0.2), 1600, 830),
}


@pytest.mark.parametrize("method", ["gordo", "gordo-1993"])
@pytest.mark.parametrize("tie", TIES)
def test_rounding_does_not_decide_a_tie(tie, method):
    expected = moments(TIES[tie], method)
    for scale in (0.3, 0.7, 1.1, 1.8955, 2.3, math.pi):
        moved = mapped(TIES[tie], lambda y, z, s=scale: (s * y + 0.1, s * z - 1234.56), scale)
        assert [moment / scale**3 for moment in moments(moved, method)] == same(expected)


def test_a_half_section_is_the_whole_one():
    at = [600, 1200, 1800, 3500, 4100]
    girder = panel("girder", [[0, 0], [0, 3000]], stiffeners=bars([1000, 2000]))
    half = [[0, 0], [3000, 0, 500], [3000, 2900], [0, 3000]]
    port = panel("port", half, stiffeners=bars(at))
    starboard = panel("starboard", [[-point[0], *point[1:]] for point in half], stiffeners=bars(at, "right"))
    assert moments(document(port, girder, symmetric=True)) == same(moments(document(port, starboard, girder)))


@pytest.mark.parametrize("method", METHODS)
def test_the_vlcc_reversed_and_reordered(reference_data, method):
    data = vlcc_document(reference_data)
    panels = [reversed_panel(item) for item in data["panels"]]
    random.Random(1).shuffle(panels)
    assert moments(data | {"panels": panels}, method) == pytest.approx(moments(data, method), rel=1e-4)
