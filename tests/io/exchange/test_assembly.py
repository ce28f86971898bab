"""What every import does, whatever its format."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullstrength.io.exchange.parts import Bar, Metal, Parts, PlateScantlings, Stiffening, Traits
from hullstrength.io.exchange.tidying.assembly import assemble
from hullstrength.io.exchange.tidying.section_yaml import section_yaml
from hullstrength.io.exchange.tidying.self_check import check_file
from hullstrength.io.exchange.tidying.symmetry import same_steel

STEEL = Metal(235, name="A")
PLATE = PlateScantlings(12, STEEL)
SHELL = [-5000 + 6000j, -5000, 5000, 5000 + 6000j]
DECK = [-5000 + 6000j, 5000 + 6000j]


def imported(*lines, bars=(), half=False):
    """A line is its points, and perhaps its plating. A bar is its toe and its web."""
    parts = Parts("box", frame_spacing=3000)
    for number, line in enumerate(lines):
        points, plating = line if isinstance(line, tuple) else (line, PLATE)
        parts.add_plating(
            parts.entity("line", "", Path()), f"p{number}", [complex(p) for p in points], plating
        )
    for toe, web in bars:
        parts.add_bar(
            Bar(parts.entity("bar", "", Path()), "", complex(toe), web, Stiffening("FB 200x12", STEEL))
        )
    return assemble(parts, Path("box"), half)


@given(
    start=st.integers(-4900, 4000),
    width=st.integers(30, 800),
    other=st.sampled_from(
        [
            None,
            PlateScantlings(14, STEEL),
            PlateScantlings(12, Metal(355)),
            replace(PLATE, opening=True),
            replace(PLATE, traits=Traits(900)),
        ]
    ),
)
def test_a_stretch_of_deck_that_differs_is_never_mirrored_or_closed(start, width, other):
    one, two = start + 6000j, start + width + 6000j
    section = imported(SHELL, [DECK[0], one], [two, DECK[1]], *([([one, two], other)] if other else []))
    plates = section.layout.plates
    usual = plates.take(
        (plates.thickness == 12) & (plates.yield_stress == 235) & (plates.span == 3000) & ~plates.opening
    )
    assert section.section.symmetric == (abs(2 * start + width) <= 1)
    assert usual.length.sum() == pytest.approx(32_000 - width, abs=2)
    assert usual.length @ (usual.start + usual.end).real / 2 == pytest.approx(
        -width * (start + width / 2), abs=width + 1
    )


@pytest.mark.parametrize(
    ("bars", "symmetric"),
    [
        ([(0j, 1j), (1000, 1j), (-1000, 1j)], True),
        ([(1000, 1j), (-1000, -1j)], False),
        ([(1000, 1j), (-1010, 1j)], False),
        # Within a millimetre of its own image.
        ([(0.8, 1j)], False),
    ],
)
def test_a_half_holds_every_stiffener_of_the_source(bars, symmetric):
    section = imported(SHELL, DECK, bars=bars)
    assert section.section.symmetric == symmetric
    assert sorted(section.layout.stiffeners.toe.real) == pytest.approx(sorted(toe.real for toe, _ in bars))


@pytest.mark.parametrize(
    ("lines", "bars", "same"),
    [
        ([SHELL, DECK[::-1]], [(1000, 1j)], True),
        ([SHELL, [DECK[0], 6000j], [20 + 6000j, DECK[1]]], [(1000, 1j)], False),
        ([SHELL, (DECK, replace(PLATE, steel=replace(STEEL, corrosion=1)))], [(1000, 1j)], False),
        ([SHELL, DECK], [(1000, -1j)], False),
        ([SHELL, DECK], [(1000, 1j), (2000, 1j)], False),
    ],
)
def test_the_proof_of_a_half_tells_sections_apart(lines, bars, same):
    assert (
        same_steel(imported(SHELL, DECK, bars=[(1000, 1j)]).layout, imported(*lines, bars=bars).layout)
        == same
    )


def test_a_plate_without_a_span_takes_the_flag_and_not_the_commonest():
    plates = imported((SHELL, replace(PLATE, traits=Traits(750))), DECK).layout.plates
    assert set(plates.span[plates.panel == 1]) == {3000}


def test_sides_that_lean_in_do_not_make_their_top_deck_a_house():
    shell = [-3000 + 9000j, -5000 + 6000j, -5000, 5000, 5000 + 6000j, 3000 + 9000j]
    section = imported(shell, DECK, [shell[0], shell[-1]])
    assert (section.strength_deck, section.section.strength_deck, section.findings) == (9000, None, ())


def test_a_deckhouse_on_a_given_half():
    section = imported([0, 5000, 5000 + 6000j, 6000j], [3000 + 6000j, 3000 + 9000j, 9000j], half=True)
    assert section.section.strength_deck == 6000
    assert "strength deck is proposed" in section.findings[0].text


@pytest.mark.parametrize(
    ("edit", "fault", "noted"),
    [
        (("", ""), None, False),
        (("thickness: 12", "thickness: 12.1"), None, True),
        (("thickness: 12", "thickness: 13"), "has an area of 0.4084 m2 where the source has 0.3864", False),
        (("6000]", "6500]"), "centroid is", False),
        (("material: A", "material: Z"), "unknown material", False),
    ],
)
def test_the_file_is_read_back_and_compared(tmp_path, edit, fault, noted):
    section = imported(SHELL, DECK, bars=[(1000 + 0j, 1j)])
    (tmp_path / "box.yaml").write_text(
        section_yaml(section.document).replace(*edit, 1 if "th" in edit[0] else -1)
    )
    check = check_file(tmp_path / "box.yaml", section.source)
    assert section.source.area == 32_000 * 12 + 2400
    assert np.isclose(section.source.centroid, (384_000 * 3000j + 2400 * (1000 + 100j)) / 386_400)
    assert (fault in check.fault) if fault else check.fault is None
    assert bool(check.findings) == noted
