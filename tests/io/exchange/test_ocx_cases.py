"""Small models that are easy to misread. The right values are model-computed from each file's geometry."""

import os
import re
from pathlib import Path
from random import Random

import numpy as np
import pytest

from hullstrength.elements.divided import divide
from hullstrength.errors import InputError
from hullstrength.io.exchange.formats import import_section, import_stations
from hullstrength.io.exchange.tidying.section_yaml import section_yaml
from hullstrength.io.exchange.tidying.self_check import check_file

CASES = Path(__file__).parents[2] / "cases" / "imports"
LARGE, SMALL = 10.5, 4.5  # the station of the 10 x 6 m box, and of the 4 x 2 m box


def cut(name, x=LARGE, **options):
    return import_section([CASES / f"{name}.3docx"], x, **options)


def area(imported):
    return divide(imported.section).steel.area.sum() / 1e6


def spans(imported):
    plates, names = imported.layout.plates, imported.layout.panel_names
    return {names[panel]: span for panel, span in zip(plates.panel, plates.span, strict=True)}


def ends(plates):
    return sorted(np.concatenate([plates.start, plates.end]).real.round())


@pytest.mark.parametrize(
    ("name", "x", "right", "said"),
    [
        ("control", LARGE, 0.4503, None),
        ("short-stiffeners", LARGE, 0.4503, "'carling'.* does not run from frame to frame"),
        ("corrugated", LARGE, 0.4503, "Corrugations.* 'corrugated'"),
        ("corrugated", 10.2, 0.4503, "Corrugations"),
        ("girder-with-face-plate", LARGE, 0.4681, None),
        ("insert-plate", LARGE, 0.4535, "taken as an insert"),
        ("hole-control", LARGE, 0.3845, None),
        ("hole-named-outer", LARGE, 0.3845, None),
        ("just-beyond-hatch", LARGE, 0.3845, "Openings in the same bay"),
        ("hole-in-slope", LARGE, 0.4688, None),
        ("loops-control", LARGE, 0.4223, None),
        ("loops-in-outer-contour", LARGE, 0.4223, None),
        ("two-outer-control", LARGE, 0.3768, None),
        ("two-outer-contours", LARGE, 0.3768, None),
        ("hatch-cover", SMALL, 0.1680, "a hatch cover takes no part"),
        ("bilge-keel", SMALL, 0.1680, "a bilge keel takes no part"),
        ("lbarow", SMALL, 0.1860, "overshoot is added"),
        ("offset-uv", SMALL, 0.1680, "which way OffsetU points"),
        ("renewal", SMALL, 0.1640, "renewal thickness"),
        ("psi", SMALL, 0.1680, None),
        ("nurbs-rows", SMALL, 0.1687, None),
        ("ocx32-superellipse", SMALL, 0.1632, None),
    ],
)
def test_area_span_and_what_is_said(name, x, right, said):
    imported = cut(name, x)
    assert divide(imported.section, corrosion="gross").steel.area.sum() / 1e6 == pytest.approx(
        right, abs=2e-4
    )
    assert set(spans(imported).values()) == {3000}
    assert len(imported.findings) == bool(said)
    assert not said or re.search(said, imported.findings[0].text)


@pytest.mark.parametrize(
    ("name", "control"),
    [
        ("short-stiffeners", "control"),
        ("hole-named-outer", "hole-control"),
        ("just-beyond-hatch", "hole-control"),
        ("loops-in-outer-contour", "loops-control"),
    ],
)
def test_the_section_is_that_of_the_control(name, control):
    assert cut(name).document["panels"] == cut(control).document["panels"]


@pytest.mark.parametrize(
    ("name", "x", "right", "said"),
    [
        ("square-ends", LARGE, 0.4272, []),
        ("leaning-sides", LARGE, 0.427, []),
        ("staggered-butt", LARGE, 0.4272, ["import-uneven-end"]),
        ("zigzag-bulkhead", SMALL, 0.168, ["import-corrugation-ineffective"]),
    ],
)
def test_steel_is_switched_off_only_for_a_reason(name, x, right, said):
    imported = cut(name, x)
    assert area(imported) == pytest.approx(right, abs=3e-4)
    assert [finding.code for finding in imported.findings] == said


def test_a_corrugation_gives_way_to_the_longitudinal_in_its_place():
    assert cut("corrugated", 9.75).document["panels"] == cut("control").document["panels"]


def test_web_frames_may_be_profiles():
    imported = cut("frames-as-profiles")
    assert spans(imported) == {
        "bottom": 3000,
        "deck": 3000,
        "side 1": 18_000,
    }  # bare, from bulkhead to bulkhead
    assert "'side 1', 'side -1' are 18000 mm apart" in imported.findings[0].text
    assert spans(cut("frames-as-profiles", frame_spacing=2500)) == {
        "bottom": 3000,
        "deck": 3000,
        "side 1": 2500,
    }


def test_a_floor_does_not_support_the_deck():
    with pytest.raises(InputError, match=r"reach 'deck', 'side 1', 'side -1'.* add --frame-spacing"):
        cut("floors-no-bulkheads")
    imported = cut("floors-no-bulkheads", frame_spacing=3000)
    assert spans(imported) == {"bottom": 750, "deck": 3000, "side 1": 3000}
    assert [(f.code, f.severity, f.members) for f in imported.findings] == [
        ("frame-spacing-unused", "warning", ("bottom",)),
        ("frame-spacing-taken", "note", ("deck", "side 1", "side -1")),
    ]
    assert "a span, of 750 mm" in imported.findings[0].text


@pytest.mark.parametrize("given", [1234, 4000])
def test_a_flag_that_is_not_needed_replaces_the_web_frames_and_says_so(given):
    imported = cut("control", frame_spacing=given)
    assert set(spans(imported).values()) == {given}
    (finding,) = imported.findings
    assert (finding.code, finding.severity) == ("frame-spacing-replaces-frames", "warning")
    assert f"{given} mm replaces the 3000 mm" in finding.text


def test_a_face_plate_lies_across_its_girder():
    (face,) = (panel for panel in cut("girder-with-face-plate").document["panels"] if "face" in panel["name"])
    assert (face["line"], face["thickness"]) == ([[200, 5000], [500, 5000]], 20)


def test_holes_have_their_width_on_the_plate():
    plates = cut("hole-in-slope").layout.plates
    assert plates.length[plates.opening].sum() == pytest.approx(800 * 2**0.5, abs=0.5)
    plates = cut("ocx32-superellipse", SMALL).layout.plates
    assert ends(plates.take(plates.opening)) == [175, 575]


def test_stiffeners_stand_at_their_offsets():
    imported = cut("offset-uv", SMALL)
    toes = imported.layout.stiffeners.toe
    assert sorted(toes[toes.imag > 1000].real) == pytest.approx(np.arange(-1500, 1501, 750) - 100)
    assert not imported.section.symmetric


def test_the_renewal_thickness_gives_the_corrosion_addition():
    imported = cut("renewal", SMALL)
    (deck,) = (panel for panel in imported.section.panels if panel.name == "deck")
    assert (deck.thickness, deck.corrosion) == (11, 2)
    assert divide(imported.section, corrosion="net").steel.area.sum() / 1e6 == pytest.approx(0.1600, abs=1e-4)


def test_a_unit_that_the_file_defines():
    assert set(cut("psi", SMALL).layout.plates.yield_stress.round(1)) == {317.2}


def test_a_surface_with_a_list_of_control_points_for_each_row():
    layout = cut("nurbs-rows", SMALL).layout
    side = layout.plates.take(layout.plates.panel == layout.panel_names.index("port"))
    assert ends(side)[-1] - 2000 == pytest.approx(212.5, abs=3)  # a tidy line may move by a quarter of 12 mm
    assert side.length.sum() == pytest.approx(2059, abs=1)


TC12 = {1: 0.1297, 2: 0.1229, 3: 0.1246, 4: 0.1152, 5.1: 0.0920, 6: 0.0904, 7: 0.0920, 8: 0.0840}
# The station: AVEVA's opening in mm, which is drawn in the plate. Its height z in m is the station's, rounded.
TC13 = {1: 500, 2: 800, 3: 600, 4: 724, 4.5: 0, 5.1: 800, 6: 1200, 7: 1000, 8: 2000}


def vendor_cuts(reference_data, pattern, stations):
    (file,) = (reference_data / "ships" / "exchange").glob(pattern)
    return dict(zip(stations, import_stations([file], list(stations), 2400), strict=True))


@pytest.mark.parametrize("vendor", ["NAPA", "PROSTEP", "3DEXPERIENCE"])
def test_the_vendors_agree_on_a_deck_with_holes_and_inserts(reference_data, vendor):
    cuts = vendor_cuts(reference_data, f"{vendor}*TC12*", TC12)
    assert {x: area(imported) for x, imported in cuts.items()} == pytest.approx(TC12, abs=1e-4)
    assert all(imported.layout.plates.opening.any() for imported in cuts.values())
    insert = cuts[4].layout.plates.take(cuts[4].layout.plates.thickness == 20)
    assert ends(insert)[:2] == [6800, 7200]


def test_the_vendors_differ_on_a_curved_shell_only_as_their_holes_do(reference_data):
    """NAPA draws the same holes in an upright plane, so that on the 10 m radius they are wider."""
    aveva, napa = (vendor_cuts(reference_data, f"{vendor}*TC13*", TC13) for vendor in ("AVEVA", "NAPA"))
    for x, width in TC13.items():
        projected = 10_000 * np.ptp(
            np.arcsin((9200 - 1000 * round(x) + np.array([-width, width]) / 2) / 10_000)
        )
        assert area(aveva[x]) == pytest.approx(0.1840 - width * 1e-5, abs=1e-4)
        assert area(napa[x]) == pytest.approx(0.1840 - projected * 1e-5, abs=2e-4)


def mutant(text, random):
    """With a few values changed, and elements dropped or doubled, so that the XML stays sound."""
    for _ in range(random.randint(1, 4)):
        if random.random() < 0.6:
            found = random.choice(list(re.finditer(r'(?<=[" ])-?\d+\.?\d*(?=[" ])', text)))
            new = random.choice(
                ["0", "-1", "1e9", "nan", "", str(float(found[0]) + random.choice([0.002, 0.3, -1]))]
            )
        else:
            tag = random.choice(["Plate", "Stiffener", "OuterContour", "Panel", "PolyLine3D"])
            found = random.choice(list(re.finditer(rf"(?s)<{tag}\b.*?</{tag}>", text)))
            new = random.choice(["", found[0] * 2])
        text = text[: found.start()] + new + text[found.end() :]
    return text


@pytest.mark.parametrize("seed", range(1000 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 20))
def test_a_mutated_model_gives_a_sound_section_or_a_clear_error(tmp_path, seed):
    random = Random(seed)
    source = random.choice(sorted(CASES.glob("*.3docx")))
    text = source.read_text(encoding="utf-8")
    (tmp_path / source.name).write_text(mutant(text, random), encoding="utf-8")
    try:
        imported = import_section([tmp_path / source.name], SMALL if '"FR3"' in text else LARGE, 2400)
    except InputError as error:
        assert error.file.endswith(source.name) and error.cause
    else:
        (tmp_path / "a.yaml").write_text(
            section_yaml(imported.document, spare=imported.spare), encoding="utf-8"
        )
        assert check_file(tmp_path / "a.yaml", imported.source).fault is None
