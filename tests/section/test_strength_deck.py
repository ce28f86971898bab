"""Every command measures to the same strength deck."""

from pathlib import Path

import numpy as np
import pytest
from shapes import document, panel

from hullstrength import Section, load_section, rule_check
from hullstrength.elements.damage_presets import preset_polygons
from hullstrength.elements.divided import divide, join
from hullstrength.io.exchange.parts import Metal, Parts, PlateScantlings
from hullstrength.io.exchange.tidying.assembly import assemble
from hullstrength.rules.iacs.counted import counted_section
from hullstrength.section.moulded import moulded_lines

SHIP = {"type": "passenger", "breadth_m": 32, "depth_m": 20}


def deck_of(section):
    return moulded_lines(join(section).layout, section.ship).deck


def cruise_ship(inset=0, house=None, deck=None, camber=0, storeys=4, depth_m=20):
    """A hull 20 m deep with decks 2.8 m apart, and more of them in a house. `house` and `deck` are efficiencies."""
    y, top = 16_000 - inset, 20_000 + 2800 * storeys
    foot = 20_000 + camber * inset / 16_000
    panels = [
        panel("shell", [[0, 0], [16_000, 0], [16_000, 20_000]], 16),
        *(panel(f"deck {z}", [[0, z], [16_000, z]], 7) for z in range(3200, 20_000, 2800)),
        panel("main deck", [[0, 20_000 + camber], [16_000, 20_000]], 14, efficiency=deck),
        panel("house", [[y, foot], [y, top]], 8, efficiency=house),
        *(panel(f"deck {z}", [[0, z], [y, z]], 6, efficiency=house) for z in range(22_800, top + 1, 2800)),
    ]
    ship = depth_m and SHIP | {"depth_m": depth_m}
    return Section(**document(*panels, symmetric=True, frame_spacing=2800, ship=ship))


def test_the_deck_at_the_depth_is_the_strength_deck_though_it_has_an_efficiency():
    section = load_section(Path(__file__).parents[1] / "cases/verdict/deck-efficiency.yaml")
    assert deck_of(section) == deck_of(section.model_copy(update={"ship": None})) == 20_000
    rows = rule_check(section).girder_criteria
    (row,) = (row for row in rows if row.check == "modulus" and row.place.startswith("deck"))
    assert row.utilisation == pytest.approx(0.760, abs=0.001)


@pytest.mark.parametrize("seed", range(24))
def test_the_rule_check_and_the_collision_keep_the_deck_of_a_cruise_ship(seed):
    pick = np.random.default_rng(seed).choice
    section = cruise_ship(
        inset=int(pick([0, 800, 3000])),
        house=pick([None, 0, 0.3, 0.7, 1]),
        deck=pick([None, 0.4, 0.9]),
        camber=int(pick([0, 400])),
        storeys=int(pick([1, 6])),
        depth_m=float(pick([20, 19.6, 20.3])),
    )
    elements = divide(section)
    assert deck_of(section) == deck_of(counted_section(elements)[0]) == pytest.approx(20_000)
    (polygon,), _ = preset_polygons(join(section), "collision", both_sides=False)
    assert polygon.bounds[1] == pytest.approx(0.25 * 20_000)
    deck = elements.layout.plates.take(elements.layout.plates.panel == section.panel_names.index("main deck"))
    assert not moulded_lines(elements.layout, section.ship).is_above_deck(deck.start).any()


@pytest.mark.parametrize("deck", [None, 0.9])
@pytest.mark.parametrize(
    ("inset", "house", "height"),
    [(0, None, 31_200), (800, None, 31_200), (3000, None, 20_000), (0, 0.6, 20_000), (800, 0, 20_000)],
)
def test_without_a_ship_the_hull_ends_where_a_house_is_set_in_or_has_an_efficiency(
    inset, house, deck, height
):
    assert deck_of(cruise_ship(inset, house, deck, depth_m=None)) == height


def test_a_balcony_is_not_the_side():
    hull = panel("hull", [[0, 0], [6000, 0], [6000, 6000], [0, 6000]])
    others = panel("balcony", [[6000, 5000], [7500, 5000]]), panel("coaming", [[3000, 6000], [3000, 7200]])
    assert deck_of(Section(**document(hull, *others, symmetric=True))) == 6000


@pytest.mark.parametrize("has_ship", [True, False])
@pytest.mark.parametrize(
    "above",
    [
        [[5700, 4000], [5700, 5000], [5550, 5000]],
        [[5300, 4000], [5300, 5200], [5000, 5200]],
        [[4900, 4000], [4900, 4500], [0, 4500]],
    ],
    ids=["bulwark", "coaming", "trunk"],
)
def test_what_stands_on_a_narrow_side_deck_is_not_the_deck(above, has_ship):
    hull = panel("hull", [[0, 0], [5700, 0], [5700, 4000], [4900, 4000]])
    ship = {"type": "other", "breadth_m": 11.4, "depth_m": 4} if has_ship else None
    assert deck_of(Section(**document(hull, panel("above", above), symmetric=True, ship=ship))) == 4000


@pytest.mark.parametrize("inset", [0, 800, 3000])
@pytest.mark.parametrize(
    ("roles", "ship", "flush", "set_in"),
    [
        ({}, {}, 31_200, 20_000),
        ({}, SHIP, 20_000, 20_000),
        ({"house": "SUPERSTRUCTURE"}, {}, 20_000, 20_000),
        ({"deck 22800": "DECK: STRENGTH DECK"}, SHIP, 22_800, 22_800),
        ({"shell": "SHELL"}, SHIP | {"depth_m": 11.6}, 20_000, 20_000),
    ],
)
def test_an_imported_section_has_the_deck_that_the_import_reports(inset, roles, ship, flush, set_in):
    parts = Parts("cruise ship", frame_spacing=2800)
    parts.roles, parts.ship = roles, dict(ship)
    for item in cruise_ship(inset).panels:
        points, plating = (
            [complex(*point) for point in item.line],
            PlateScantlings(item.thickness, Metal(355)),
        )
        parts.add_plating(parts.entity("line", "", Path()), item.name, points, plating)
    imported = assemble(parts, Path("cruise"), half=True)
    assert imported.strength_deck == deck_of(imported.section) == (set_in if inset > 1280 else flush)
