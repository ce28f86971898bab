from dataclasses import asdict
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from exchange_checks import round_trip, toes
from hypothesis import assume, given
from hypothesis import strategies as st

from hullstrength import Section, analyse, load_section
from hullstrength.io.exchange.export import export_files, left_behind
from hullstrength.io.exchange.parts import JOINED
from hullstrength.io.exchange.tidying.section_yaml import section_yaml
from hullstrength.io.yaml_text import parse_yaml
from hullstrength.resources import shipped
from hullstrength.section.layout import lay_out
from hullstrength.section.panels import Strake

EVERY_FEATURE = Path(__file__).with_name("every-feature.yaml")


def figures(section):
    result = analyse(section)
    moments = {name: getattr(result, name).ultimate_moment_kNm for name in ("sagging", "hogging")}
    return moments | asdict(result.properties)


@cache
def original(file):
    section = load_section(file)
    return section, figures(section)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.dxf"])
@pytest.mark.parametrize(
    "file", [*sorted(shipped("sections").glob("*.yaml")), EVERY_FEATURE], ids=lambda f: f.stem
)
def test_export_then_import_keeps_the_properties_and_the_ultimate_moments(tmp_path, file, name):
    section, expected = original(file)
    (tmp_path / "back.yaml").write_text(section_yaml(round_trip(section, tmp_path, name).document), "utf-8")
    assert figures(load_section(tmp_path / "back.yaml")) == pytest.approx(expected, rel=1e-3, abs=1e-6)


@pytest.mark.parametrize("name", ["out.csv", "out.dxf"])
def test_every_property_travels(tmp_path, name):
    section = load_section(EVERY_FEATURE)
    back = round_trip(section, tmp_path, name)
    assert back.section.join_tolerance == 40
    assert [panel.detached for panel in back.section.panels] == [False] * 4 + [True]
    assert [len(panel.line) for panel in back.section.panels] == [4, 3, 2, 2, 6]
    before, after = lay_out(section), back.layout
    common = ["yield_stress", "youngs_modulus", "span", "corrosion", "loss", "effective"]
    common += ["density", "efficiency", "haz_ratio", "haz_width"]
    for key in [*common, "thickness", "transverse", "opening", "residual_form", "residual_value"]:
        totals = [p.length * getattr(p, key) @ (p.start + p.end) for p in (before.plates, after.plates)]
        assert totals[1] == pytest.approx(totals[0], rel=1e-4), key
    for key in [*common, "shape", "web_height", "flange_width", "sniped", "normal"]:
        totals = [bars.toe @ getattr(bars, key) for bars in (before.stiffeners, after.stiffeners)]
        assert totals[1] == pytest.approx(totals[0], rel=1e-4), key


def test_what_cannot_travel_is_named():
    data = load_section(EVERY_FEATURE).model_dump(exclude_unset=True)
    section = Section(**data, elements=[{"panel": "flat", "kind": "hard-corner"}])
    warnings = " ".join(map(str, export_files(section, "out.dxf")[1]))
    assert "`elements` is not exported" in warnings and "=shell: outer" in warnings


def named_keys(section):
    return {warning.text.split("`")[1] for warning in left_behind(section)}


def test_every_key_of_a_ship_travels_or_is_named():
    section = load_section(shipped("sections") / "bulk-carrier.yaml")
    data = section.model_dump(exclude_unset=True, by_alias=True) | {"x_m": 0, "strength_deck": 15_000}
    data |= {"load_cases": [{"name": "at sea"}], "materials": {"spare": {"yield_stress": 300}}}
    assert named_keys(Section(**data)) >= {"ship", "load_cases", "strength_deck", "x_m", "materials"}
    assert not named_keys(load_section(EVERY_FEATURE))


def test_a_key_that_export_has_never_heard_of_is_named():
    class PaintedStrake(Strake):
        paint: str = "grey"

    class Later(Section):
        owner: str | None = None

    def section(paint, **more):
        panel = {
            "line": [[0, 0], [900, 0]],
            "material": "A",
            "strakes": [PaintedStrake(thickness=9, paint=paint)],
        }
        return Later(panels=[panel], frame_spacing=2000, **more)

    assert named_keys(section("red", owner="us")) == {"owner", "panels.strakes.paint"}
    assert not named_keys(section("grey"))


def test_a_doubler_of_its_plates_own_name_and_thickness_comes_back(tmp_path):
    lines = [[[-900, 0], [900, 0]], [[-900, 12], [900, 12]]]
    panels = [{"name": "deck", "line": line, "thickness": 12, "material": "A"} for line in lines]
    back = round_trip(Section(panels=panels, frame_spacing=2000), tmp_path, "a.dxf")
    assert back.layout.plates.length.sum() == 3600


@given(
    radius=st.integers(150, 2500), slope=st.integers(-900, 900), seam=st.integers(3000, 9000),
    spacing=st.floats(300, 900), symmetric=st.booleans(),
)  # fmt: skip
def test_a_bilge_comes_back_as_one_radius(tmp_path_factory, radius, slope, seam, spacing, symmetric):
    panel = {
        "line": [[0, 0], [7000, 0, radius], [7000 + slope, 6000]],
        "strakes": [{"width": seam, "thickness": 14}, {"thickness": 12}],
        "material": "A",
        "stiffeners": [
            {"profile": "FB 100x10", "first": 450, "spacing": spacing, "count": 12, "side": "left"}
        ],
    }
    section = Section(panels=[panel], frame_spacing=2000, symmetric=symmetric)
    assume(lay_out(section).plates.length.min() > JOINED)  # or the seam moves onto the end of a chord
    back = round_trip(section, tmp_path_factory.getbasetemp(), "bilge.csv")
    (panel_back,) = back.section.panels
    assert back.section.symmetric == symmetric
    assert np.concatenate(panel_back.line) == pytest.approx(np.concatenate(panel["line"]), abs=0.1)
    assert panel_back.strakes[0].width == pytest.approx(seam, abs=0.1)
    assert [row.count for row in panel_back.stiffeners] == [12]
    assert np.array(toes(back.layout)) == pytest.approx(np.array(toes(lay_out(section))), abs=1)


@given(st.text(max_size=12) | st.sampled_from(["no", "1e3", "a: b", "a #b", "~", "[x]", "A "]))
def test_any_name_survives_in_yaml(name):
    document = {"name": name, "materials": {"a b": {"yield_stress": 1e-7}}, "panels": [{"name": name}]}
    assert parse_yaml(section_yaml(document, name))[0] == document
