"""What counts in an OCX model, and what holds it, on a 10 x 6 m box that is 30 m long."""

import math
import os
import re
from itertools import pairwise

import numpy as np
import ocx_models as ocx
import pytest

from hullstrength import analyse, load_section
from hullstrength.elements.divided import divide
from hullstrength.errors import InputError
from hullstrength.io.exchange.formats import import_section, import_stations
from hullstrength.io.exchange.tidying.section_yaml import section_yaml

PLATING = 32_000 * 12
SHADOW = math.tan(math.radians(15))


@pytest.fixture(scope="module")
def cut(tmp_path_factory):
    file = tmp_path_factory.mktemp("ocx") / "box.3docx"

    def cut(content, x=13.5, **options):
        file.write_text(content, encoding="utf-8")
        return import_section([file], x, **options)

    return cut


def plating(imported):
    plates = imported.counted.plates
    return (plates.length * plates.thickness)[plates.effective & ~plates.opening].sum()


def said(imported, pattern):
    return any(re.search(pattern, warning) for warning in map(str, imported.findings))


def span_at(imported, y, z):
    plates = imported.layout.plates
    point = complex(y, z)
    return plates.span[(np.abs(plates.start - point) + np.abs(plates.end - point) - plates.length).argmin()]


def wall(name, y, low=0, high=6, aft=0, fore=30, role="LONGITUDINAL", extra=""):
    return ocx.panel(name, [ocx.strip(name, (y, low), (y, high), 10, aft, fore)], extra=extra, role=role)


@pytest.mark.parametrize(
    ("aft", "fore", "half", "lost"),
    [
        (2, 12.5, 2, 4000),  # it ends in the bay
        (2, 10, 2, 4000 - 2 * 2000 * SHADOW),  # its shadow reaches the bay's aft end, at 12 m
        (19, 28, 2, 4000 - 2 * 4000 * SHADOW),
        (1, 4, 2, 0),
        (14, 14.5, 0.25, 0),  # small, and under 6 % of the deck
        (14, 14.5, 0.35, 700),
        (13.4, 13.9, 0.25, 500),  # small, but at the station
        (11, 11.9, 0.5, 0),  # small ones cast no shadow
    ],
)
def test_an_opening_counts_in_its_bay_and_casts_a_shadow(cut, aft, fore, half, lost):
    imported = cut(ocx.box(deck_extra=ocx.wrap("CutBy", ocx.hatch(aft, fore, -half, half))))
    assert plating(imported) == pytest.approx(PLATING - 12 * lost, abs=1)


@pytest.mark.parametrize("x", [13.5, 7])
def test_a_hatch_may_be_the_space_between_plates(cut, x):
    strips = [ocx.strip("side", (2 * side, 6), (5 * side, 6), 12, 0, 30) for side in (1, -1)]
    crosses = [ocx.strip("cross", (-2, 6), (2, 6), 12, aft, fore) for aft, fore in ((0, 2), (12.5, 30))]
    imported = cut(ocx.box(deck=strips + crosses), x)
    assert imported.document["panels"][1]["openings"] == [{"start": 0, "width": 2000}]


def deck_round(aft, fore, sides=(1, -1)):
    """With a space 4 m wide."""
    plates = [ocx.strip("side", (2 * side, 6), (5 * side, 6), 12, 0, 30) for side in sides]
    crosses = [(start, end) for start, end in ((0, aft), (fore, 30)) if end > start]
    return plates + [
        ocx.strip("cross", (0, 6), (2 * side, 6), 12, *ends) for side in sides for ends in crosses
    ]


def test_an_inferred_opening_is_named_with_its_size_and_place(cut):
    found = {finding.code: finding for finding in cut(ocx.box(deck=deck_round(2, 12.5))).findings}
    inferred = found["import-opening-inferred"]
    assert (inferred.severity, inferred.members) == ("warning", ("deck",))
    assert "10.5 m long and 4 m wide, at x = 2 to 12.5 m, y = -2 to 2 m and z = 6 m" in inferred.text
    assert found["import-undeclared-loss"].text.startswith("12.5 % of the steel")  # 4 of 32 m


@pytest.mark.parametrize(
    ("aft", "x", "lost", "code"),
    [
        (22, 19.5, 4000 - 2 * 1000 * SHADOW, "import-opening-inferred"),  # half a hatch
        (28, 25.5, 0, "import-uneven-end"),
    ],
)
def test_a_recess_in_the_models_end_is_a_hatch_only_if_it_is_long(cut, aft, x, lost, code):
    imported = cut(ocx.box(deck=deck_round(aft, 30)), x)
    assert plating(imported) == pytest.approx(PLATING - 12 * lost, abs=1)
    assert code in {finding.code for finding in imported.findings}


def test_a_station_in_an_uneven_end_is_doubted(cut):
    assert said(cut(ocx.box(deck=deck_round(28, 30)), 29), "cut further from the end")


def test_a_hatch_in_a_model_of_one_side_casts_the_shadow_of_the_whole(cut):
    shell = [ocx.strip("shell", one, other, 12, 0, 30) for one, other in pairwise([(0, 0), (5, 0), (5, 6)])]
    panels = ocx.panel("shell", shell), ocx.panel("deck", deck_round(2, 10, sides=[1]), role="DECK")
    imported = cut(ocx.model(*panels, *map(ocx.frame, (12, 15))), half=True)
    assert plating(imported) == pytest.approx(PLATING - 12 * (4000 - 2 * 2000 * SHADOW), abs=2)


def test_a_girder_between_twin_hatches_is_not_in_their_shadow(cut):
    deck = [*deck_round(4, 26), ocx.strip("girder", (-0.5, 6), (0.5, 6), 12, 4, 25.5)]
    assert plating(cut(ocx.box(wall("bulkhead", 0), deck=deck))) == PLATING + 60_000 - 12 * 3000


@pytest.mark.parametrize(("is_one_panel", "lost"), [(True, 2000), (False, 0)])
def test_a_door_between_two_walls_is_named_and_one_in_a_wall_is_deducted(cut, is_one_panel, lost):
    def plates(edge, jamb):
        beside = [ocx.strip("p", (0, jamb), (0, 3), 10, *ends) for ends in ((0, 11), (12.5, 30))]
        return [ocx.strip("p", (0, edge), (0, jamb), 10, 0, 30), *beside]

    groups = [plates(0, 2) + plates(6, 4)] if is_one_panel else [plates(0, 2), plates(6, 4)]
    imported = cut(ocx.box("".join(ocx.panel("wall", group, role="LONGITUDINAL") for group in groups)))
    assert plating(imported) == PLATING + 10 * (6000 - lost)
    assert said(imported, "1.5 m long and 2 m wide, at x = 11 to 12.5 m, z = 2 to 4 m and y = 0 m")


def test_one_short_plate_from_sheer_to_sheer_is_no_frame(cut):
    girth = (-5, 6), (-5, 0), (5, 0), (5, 6)
    outlines = [
        ocx.polygon(*((x, *p) for p in girth), *((x + 3, *p) for p in girth[::-1])) for x in range(0, 30, 3)
    ]
    blocks = [ocx.panel("shell", [ocx.plate("shell", outline, 12)]) for outline in outlines]
    deck = ocx.panel("deck", [ocx.strip("deck", (-5, 6), (5, 6), 12, 0, 30)])
    assert plating(cut(ocx.model(*blocks, deck, *map(ocx.frame, (12, 15))))) == pytest.approx(PLATING)


def test_a_seam_in_the_bottom_is_no_part_of_the_hatch_above_it(cut):
    lines = [(-5, 3), (-5, 0), (-1.008, 0)], [(-1, 0), (1, 0)], [(1.008, 0), (5, 0), (5, 3)]
    shell = [ocx.strip("shell", *ends, 12, 0, 30) for line in lines for ends in pairwise(line)]
    deck = [plate.replace(' 6"', ' 3"') for plate in deck_round(12, 20)]
    imported = cut(ocx.model(ocx.panel("hull", shell + deck), *map(ocx.frame, (12, 15))))
    assert plating(imported) == pytest.approx(12 * (26_000 - 4000))


def test_plates_that_miss_each_other_are_welded(cut):
    deck = [ocx.strip("deck", (a, 6), (b, 6), 12, 0, 30) for a, b in ((-5, -2.04), (-2, 2), (2.04, 5))]
    imported = cut(ocx.box(deck=deck))
    assert plating(imported) == PLATING and said(imported, "taken as welded together in 'deck'")


def butted_deck(stop, start, skew=0.0):
    """Of 9 mm aft of the butt, and 12 mm forward of it."""
    return [
        ocx.plate(
            "deck", ocx.polygon((end, -5, 6), (end, 5, 6), (x + skew, 5, 6), (x - skew, -5, 6)), thickness
        )
        for end, x, thickness in ((0, stop, 9), (30, start, 12))
    ]


@pytest.mark.parametrize(("stop", "start"), [(13.49, 13.51), (13.5, 13.56), (13.4, 13.52)])
def test_a_station_in_the_gap_of_a_butt_takes_the_forward_plate(cut, stop, start):
    bars = [ocx.stiffener((aft, 0, 6), (fore, 0, 6), "0 0 -1") for aft, fore in ((0, stop), (start, 30))]
    imported = cut(ocx.box(deck=butted_deck(stop, start), deck_bars=bars))
    assert plating(imported) == PLATING and said(imported, "is on a butt")
    assert imported.layout.stiffeners.effective.tolist() == [True]


@pytest.mark.parametrize("gap", [0, 0.09])
def test_a_station_on_a_skewed_butt_stays_in_its_bay(cut, gap):
    imported = cut(ocx.box(deck=butted_deck(12, 12 + gap, 0.45), frames=[0, 4, 8, 12, 14, 16, 30]), 11.73)
    assert plating(imported) == pytest.approx(PLATING - 3 * 8000)  # the aft plate ends at y = -3 m
    assert set(imported.layout.plates.span) == {4000}


def test_a_station_in_a_gap_that_is_too_long_for_a_butt_is_warned_of(cut):
    imported = cut(ocx.box(deck=butted_deck(13.3, 13.7)))
    assert plating(imported) == PLATING - 12 * 10_000
    assert said(imported, "gap between plates of 'deck', 0.4 m long and 10 m wide")


def test_the_gap_of_a_butt_casts_no_shadow(cut):
    imported = cut(ocx.box(deck=deck_round(11, 11.1)))
    assert (plating(imported), imported.findings) == (PLATING, ())


def test_a_small_notch_at_a_seam_is_no_butt(cut):
    corners = (0, -5), (30, -5), (30, 0), (13.55, 0), (13.55, -0.1), (13.45, -0.1), (13.45, 0), (0, 0)
    notched = ocx.plate("deck", ocx.polygon(*((*corner, 6) for corner in corners)), 12)
    plates = cut(ocx.box(deck=[notched, ocx.strip("deck", (0, 6), (5, 6), 12, 0, 30)])).layout.plates
    assert plates.length[plates.opening].sum() == pytest.approx(100)


def test_stiffeners_that_stop_short_of_each_other_on_whole_plating_are_not_butted(cut):
    bars = [ocx.stiffener((aft, 0, 6), (fore, 0, 6), "0 0 -1") for aft, fore in ((12, 15), (15.12, 30))]
    assert cut(ocx.box(deck_bars=bars)).layout.stiffeners.effective.tolist() == [False]


SHORT = (1, 6), (11, 16), (21, 29)


@pytest.mark.parametrize("in_the_decks_panel", [False, True])
@pytest.mark.parametrize(
    "lines",
    [[[(-5, 3), (5, 3)]], [[(y, 6), (y, 7.5)] for y in (2, -2)], [[(-3, 6), (-3, 8), (3, 8), (3, 6)]]],
    ids=["tween deck", "coamings", "houses"],
)
def test_separate_short_members_in_one_panel_are_not_one_long_member(cut, lines, in_the_decks_panel):
    plates = [ocx.strip("short", *ends, 10, *x) for line in lines for ends in pairwise(line) for x in SHORT]
    deck = [ocx.strip("deck", (-5, 6), (5, 6), 12, 0, 30), *(plates if in_the_decks_panel else ())]
    model = ocx.box("" if in_the_decks_panel else ocx.panel("short", plates, role="DECK"), deck=deck)
    imported = cut(model)
    assert plating(imported) == PLATING and said(imported, "Left out 'short': it is local")


def test_a_short_cross_deck_in_its_own_panel_belongs_to_the_deck(cut):
    cross = ocx.panel("cross", [ocx.strip("cross", (-2, 6), (2, 6), 12, 10, 17)], role="DECK")
    imported = cut(ocx.box(cross, deck=deck_round(2, 28)))
    assert plating(imported) == pytest.approx(PLATING - 12 * (4000 - 2 * 2000 * SHADOW), abs=1)


@pytest.mark.parametrize(("fore", "is_warned"), [(14, True), (22, False), (30, False)])
def test_plating_that_ends_near_the_station_is_warned_of(cut, fore, is_warned):
    imported = cut(ocx.box(ocx.panel("tween", [ocx.strip("tween", (-5, 3), (5, 3), 9.6, 0, fore)])))
    assert plating(imported) == pytest.approx(PLATING + 96_000)
    assert (
        said(imported, r"'tween' \(20.0 % of the plating's area\) ends 0.5 m away, at x = 14 m") == is_warned
    )
    assert len(imported.findings) == is_warned


def test_a_strip_between_two_recesses_in_the_decks_edge_is_warned_of(cut):
    deck = [ocx.strip("deck", (-5, 6), (0, 6), 12, 0, 30)]
    deck += [ocx.strip("deck", (0, 6), (5, 6), 12, *ends) for ends in ((0, 3), (12, 16), (27, 30))]
    assert said(
        cut(ocx.box(deck=deck)), r"'deck' \(15.6 % of the plating's area\) ends 1.5 m away"
    )  # 5 of 32 m


def test_a_panel_that_fills_a_declared_hatch_is_warned_of(cut):
    pontoon = ocx.panel("pontoon", [ocx.strip("pontoon", (-2, 6), (2, 6), 8, 5, 25)], role="DECK")
    imported = cut(ocx.box(pontoon, deck_extra=ocx.wrap("CutBy", ocx.hatch(5, 25, -2, 2))))
    (found,) = (finding for finding in imported.findings if finding.code == "import-hatch-filled")
    assert (found.severity, found.members) == ("warning", ("pontoon",))
    assert "20 m long and 4 m wide, at x = 5 to 25 m" in found.text


def test_a_hatch_between_two_panels_is_named_and_leaves_them_apart(cut):
    port, starboard, *crosses = deck_round(2, 20)
    imported = cut(ocx.box(ocx.panel("port", [port], role="DECK"), deck=[starboard, *crosses]))
    assert plating(imported) == PLATING - 12 * 4000 and not imported.layout.plates.opening.any()
    (found,) = imported.findings
    assert (found.severity, set(found.members)) == ("warning", {"deck", "port"})
    assert "18 m long and 4 m wide" in found.text


def test_an_opening_is_large_by_its_whole_width_though_two_panels_share_it(cut):
    def side(y):
        middle = [ocx.strip("deck", (0, 6), (y, 6), 12, *ends) for ends in ((0, 9.5), (11.5, 30))]
        return [ocx.strip("deck", (y, 6), (5 * y, 6), 12, 0, 30), *middle]

    imported = cut(ocx.box(ocx.panel("port", side(1), role="DECK"), deck=side(-1)))
    assert plating(imported) == pytest.approx(PLATING - 12 * (2000 - 2 * 500 * SHADOW), abs=1)


@pytest.mark.parametrize(("aft", "lost"), [(22, 0), (16, 4000 - 2 * 1000 * SHADOW)])
def test_a_recess_in_an_inner_bottom_is_an_opening_only_far_from_the_models_end(cut, aft, lost):
    tank_top = ocx.panel("tank top", [plate.replace(' 6"', ' 1"') for plate in deck_round(aft, 30)])
    assert plating(cut(ocx.box(tank_top), aft - 2.5)) == pytest.approx(PLATING + 12 * (10_000 - lost), abs=1)


@pytest.mark.parametrize(
    ("plates", "area"),
    [
        ([ocx.plate("ramp", ocx.polygon((2, -2, 4), (2, 2, 4), (10, 2, 6), (10, -2, 6)), 10)], 0),
        (
            [ocx.strip("p", *ends, 10, 0, 30) for ends in pairwise([(-5, 6), (-3, 4.5), (3, 4.5), (5, 6)])],
            10 * 11_000,
        ),
    ],
    ids=["ramp", "lower deck"],
)
def test_plating_under_a_hatch_does_not_close_it_though_it_touches_the_deck(cut, plates, area):
    imported = cut(ocx.box(ocx.panel("under", plates, role="DECK"), deck=deck_round(2, 10)))
    assert plating(imported) == pytest.approx(PLATING + area - 12 * (4000 - 2 * 2000 * SHADOW), abs=1)


def test_a_bent_plate_without_a_surface_is_cut_between_its_two_ends(cut):
    corners = (0, 0, 0), (0, 0.5, 3), (0, 0, 6), (30, 0, 6), (30, 0.7, 3), (30, 0, 0)
    imported = cut(ocx.box(ocx.panel("bent", [ocx.plate("bent", ocx.polygon(*corners), 10)])))
    assert imported.document["panels"][-1]["line"][1][0] == pytest.approx(500 + 200 * 13.5 / 30, abs=10)


@pytest.mark.parametrize(("height", "lost"), [(1.0, 0), (2.0, 2000)])
def test_holes_in_a_web_are_free_up_to_a_quarter_of_it(cut, height, lost):
    holes = [
        ocx.wrap(
            "InnerContour",
            ocx.polygon((14, 0, z), (14.5, 0, z), (14.5, 0, z + height / 2), (14, 0, z + height / 2)),
        )
        for z in (1, 4)
    ]
    imported = cut(ocx.box(wall("bulkhead", 0, extra=ocx.wrap("CutBy", *holes))))
    assert sum(opening.width for opening in imported.section.panels[-1].openings) == lost


def test_a_hole_goes_through_the_nearer_side_of_a_shell_only(cut):
    door = ocx.wrap("InnerContour", ocx.polygon((13, 5, 2), (14, 5, 2), (14, 5, 3), (13, 5, 3)))
    plates = cut(ocx.box(shell_extra=ocx.wrap("CutBy", door))).layout.plates
    assert (plates.start[plates.opening], plates.end[plates.opening]) == ([5000 + 2000j], [5000 + 3000j])


def test_an_insert_in_a_panel_of_its_own_fills_its_hole(cut):
    insert = ocx.panel("insert", [ocx.strip("insert", (-1, 6), (1, 6), 20, 13, 14.5)])
    model = ocx.box(insert, deck_extra=ocx.wrap("CutBy", ocx.hatch(13, 14.5, -1, 1)))
    assert [plating(cut(model, x)) for x in (13.5, 12.5)] == [PLATING + 2000 * 8, PLATING]


@pytest.mark.parametrize(("fore", "tied"), [(14, True), (20, False)])
def test_a_strip_between_short_holes_counts_and_one_between_hatches_does_not(cut, fore, tied):
    holes = ocx.wrap("CutBy", ocx.hatch(13, fore, -2, -1), ocx.hatch(13, fore, 1, 2))
    imported = cut(ocx.box(deck_extra=holes))
    assert plating(imported) == PLATING - 12 * (2000 if tied else 4000)
    assert said(imported, "short holes" if tied else "carries nothing")


@pytest.mark.parametrize(
    ("shape", "width"),
    [
        (ocx.wrap("Ellipse", ocx.size("MajorDiameter", 900), ocx.size("MinorDiameter", 500)), 500),
        (ocx.wrap("SuperElliptical", ocx.size("Height", 300), ocx.size("Width", 600), exponent=2), 1200),
        (ocx.wrap("SymmetricalHole", ocx.size("Height", 800), ocx.size("Width", 600)), 800),
        (
            ocx.wrap(
                "RectangularMickeyMouseEars",
                ocx.size("Height", 800),
                ocx.size("Width", 600),
                ocx.size("Radius", 100),
            ),
            800 + 200 * (1 - 0.5**0.5),
        ),
    ],
    ids=["ellipse", "superellipse", "slot", "ears"],
)
def test_the_schemas_hole_shapes(cut, shape, width):
    axes = '<ocx:PrimaryAxis direction="1 0 0"/><ocx:SecondaryAxis direction="0 1 0"/>'
    hole = ocx.wrap(
        "Hole2DContour",
        '<ocx:HoleRef localRef="h"/>',
        ocx.wrap("Transformation", ocx.point("Origin", (13.5, 0, 6)), axes),
    )
    imported = cut(ocx.box(deck_extra=ocx.wrap("CutBy", hole), catalogue=ocx.wrap("Hole2D", shape, id="h")))
    assert plating(imported) == pytest.approx(PLATING - 12 * width, abs=2)


@pytest.mark.parametrize(
    ("pieces", "carries"),
    [
        ([(0, 12), (12, 15), (15, 30)], True),  # butted at each frame
        ([(0, 12.2), (12, 15.2), (15, 30)], True),  # lapped
        ([(12.5, 30)], True),  # it ends in a bracket
        ([(12, 15)], False),
        ([(13, 14)], None),
        ([(0, 13.6)], None),
    ],
)
def test_a_stiffener_counts_if_it_runs_through_several_bays(cut, pieces, carries):
    bars = [ocx.stiffener((aft, 0, 6), (fore, 0, 6), "0 0 -1") for aft, fore in pieces]
    assert cut(ocx.box(deck_bars=bars)).layout.stiffeners.effective.tolist() == [carries] * (
        carries is not None
    )


def test_what_is_left_out_counts_once_its_comment_signs_are_deleted(cut, tmp_path):
    carling = ocx.stiffener((13, 0, 6), (14, 0, 6), "0 0 -1")
    imported = cut(ocx.box(wall("local", 0, 0, 1, 12, 15), deck_bars=[carling]))
    text = section_yaml(imported.document, spare=imported.spare)
    assert "## Left out: it is local structure" in text
    found = []
    for content in (text, re.sub(r"(?m)^# (?= )", " ", text)):
        (tmp_path / "box.yaml").write_text(content)
        layout = divide(load_section(tmp_path / "box.yaml")).layout
        found.append(((layout.plates.length * layout.plates.thickness).sum(), len(layout.stiffeners)))
    assert found == [(PLATING, 0), (PLATING + 10_000, 1)]
    assert len(imported.skipped_lines) == 2


def test_corrugations_in_one_plate_carry_nothing_unless_they_run_fore_and_aft(cut):
    folds = [(0.5 * n, 0.3 * (n % 4 > 1)) for n in range(61)]
    edge = ocx.wrap("PolyLine3D", *(ocx.point("Point3D", (*fold, 0)) for fold in folds))
    sweep = ocx.wrap("Sweep", '<ocx:Vector3D direction="0 0 1"/>')
    surface = ocx.wrap("UnboundedGeometry", ocx.wrap("ExtrudedSurface", ocx.wrap("BaseCurve", edge), sweep))
    contour = ocx.polygon(*((*fold, 0) for fold in folds), *((*fold, 6) for fold in folds[::-1]))
    upright = ocx.panel("folded", [ocx.plate("folded", contour, 10)], extra=surface)
    assert plating(cut(ocx.box(upright), 13.2)) == PLATING
    level = [ocx.strip("fold", (0.75 * (n % 2), n), (0.75 * (1 - n % 2), n + 1), 10, 0, 30) for n in range(6)]
    assert plating(cut(ocx.box(ocx.panel("folded", level)))) == PLATING + 6 * 1250 * 10


def test_floors_hold_the_side_longitudinals_that_they_reach(cut):
    floors = [ocx.frame(x, 0, 2.2) for x in (13, 14)]
    bars = [ocx.stiffener((0, 5, z), (30, 5, z), "0 -1 0") for z in (1, 2, 3, 4, 5)]
    imported = cut(ocx.box("".join(floors), shell_bars=bars))
    places = [(0, 0), (5000, 1000), (5000, 2000), (5000, 3000), (0, 6000)]
    assert [span_at(imported, *place) for place in places] == [1000, 1000, 1000, 3000, 3000]


@pytest.mark.parametrize(("section", "span"), [("deep", 1000), ("bulb", 3000)])
def test_a_transverse_profile_holds_only_shallower_longitudinals(cut, section, span):
    longitudinals = [ocx.stiffener((0, y, 6), (30, y, 6), "0 0 -1") for y in range(-4, 5)]
    beams = [ocx.stiffener((x, -5, 6), (x, 5, 6), "0 0 -1", section) for x in (13, 14)]
    assert set(cut(ocx.box(deck_bars=longitudinals + beams)).layout.stiffeners.span) == {span}


def test_a_frame_does_not_hold_what_passes_through_its_opening(cut):
    ring = ocx.wrap(
        "CutBy", ocx.wrap("InnerContour", ocx.polygon((14, -4, 1), (14, 4, 1), (14, 4, 5), (14, -4, 5)))
    )
    imported = cut(ocx.box(ocx.frame(14, extra=ring) + wall("bulkhead", 0)))
    assert (span_at(imported, 0, 3000), span_at(imported, 5000, 3000)) == (3000, 2000)


def test_frames_are_found_where_the_hull_narrows(cut):
    def half(x):
        return 5 - 0.1 * x

    def through(*corners):
        return ocx.polygon(*((x, side * half(x), z) for x, side, z in corners))

    plates = [through((0, -1, z), (0, 1, z), (30, 1, z), (30, -1, z)) for z in (0, 6)]
    plates += [through((0, side, 0), (0, side, 6), (30, side, 6), (30, side, 0)) for side in (1, -1)]
    shell = ocx.panel("shell", [ocx.plate("p", contour, 12) for contour in plates])
    frames = [
        ocx.panel("f", [ocx.plate("f", through((x, -1, 0), (x, 1, 0), (x, 1, 6), (x, -1, 6)), 9)])
        for x in (10, 15)
    ]
    assert set(cut(ocx.model(shell, *frames), 11).layout.plates.span) == {5000}


def test_the_ships_length_is_never_a_span(cut):
    with pytest.raises(InputError, match="add --frame-spacing"):
        cut(
            ocx.box(
                ocx.frame(0, role="TRANSVERSAL_BULKHEAD") + ocx.frame(30, role="TRANSVERSAL_BULKHEAD"),
                frames=(),
            )
        )


def test_a_corrugated_bulkhead_is_one_support_and_no_place_to_cut(cut):
    folds = [(14 + 0.6 * (n % 4 > 1), n - 5) for n in range(11)]
    plates = [
        ocx.plate("fold", ocx.polygon((*a, 0), (*b, 0), (*b, 6), (*a, 6)), 10) for a, b in pairwise(folds)
    ]
    model = ocx.box(ocx.panel("folded", plates, role="TRANSVERSAL_BULKHEAD: Corrugated"))
    assert set(cut(model, 13).layout.plates.span) == {2300}
    with pytest.raises(InputError, match="on the transverse bulkhead 'folded'") as refusal:
        cut(model, 14.2)
    assert plating(cut(model, float(str(refusal.value).split()[-1]))) == PLATING


def test_a_small_bulkhead_does_not_bar_the_station(cut):
    assert said(cut(ocx.box(ocx.frame(13.5, 0, 0.5, role="TRANSVERSAL_BULKHEAD"))), "is on the frame")


def test_of_two_stiffeners_in_one_place_one_is_kept_and_both_are_named(cut):
    bars = [ocx.stiffener((0, y, 6), (30, y, 6), "0 0 -1") for y in (1, 1.008)]
    imported = cut(ocx.box(deck_bars=bars))
    assert len(imported.layout.stiffeners) == 1
    assert said(imported, "'bulb at 1.008'.* 8 mm from Stiffener 'bulb at 1'")


def test_a_loose_deck_is_left_out(cut):
    imported = cut(ocx.box(ocx.panel("tween", [ocx.strip("tween", (-3, 3), (3, 3), 8, 0, 30)])))
    assert (plating(imported), imported.fault) == (PLATING, None)
    assert said(imported, "Left out 'tween': it is joined to nothing")


@pytest.mark.parametrize(
    ("member", "cause"),
    [
        (
            ocx.wrap("Girder", ocx.polygon((0, 0, 0), (30, 0, 0), (30, 0, 1)), name="G"),
            "Girder 'G'.* does not know",
        ),
        (ocx.panel("P", [ocx.plate("P", "<ocx:Spiral3D/>", 10)]), "Plate 'P'.* holds a <Spiral3D>"),
        (
            ocx.wrap("Pillar", ocx.wrap("TraceLine", ocx.line((0, 0, 3), (30, 0, 3))), name="tie"),
            "Pillar 'tie'",
        ),
        (wall("W", 0, extra=ocx.wrap("CutBy", '<ocx:Notch name="N"/>')), "Notch 'N'.* shape is not known"),
        (
            ocx.wrap(
                "Panel", ocx.wrap("OuterContour", ocx.polygon((0, 0, 0), (30, 0, 0), (30, 0, 1))), name="E"
            ),
            "no plates",
        ),
    ],
    ids=["member", "curve", "pillar", "hole", "panel"],
)
def test_what_is_not_understood_is_listed(cut, member, cause):
    assert said(cut(ocx.box(member)), cause)


def test_the_names_and_metals_of_version_3_2(cut):
    metal = ocx.wrap(
        "Aluminium",
        *(
            ocx.size(tag, size, "UMPa")
            for tag, size in (("UnweldedYieldStrength", 215), ("WeldedYieldStrength", 125))
        ),
        id="high",
        name="plate alloy",
    )
    text = ocx.hull("nurbs").replace("ocx:Material ", "ocx:Steel ").replace("ocx:Material>", "ocx:Steel>")
    surfaces = re.findall(r"(?s)<ocx:NURBSSurface>.*?</ocx:NURBSSurface>", text)
    for number, surface in enumerate(surfaces):
        text = text.replace(surface, f'<ocx:UnboundedSurfaceRef localRef="s{number}"/>')
    shared = ocx.wrap(
        "ReferenceSurfaces", *(s.replace(">", f' id="s{n}">', 1) for n, s in enumerate(surfaces))
    )
    text = text.replace("</ocx:Vessel>", shared + "</ocx:Vessel>").replace('id="high"', 'id="unused"')
    imported = cut(text.replace("</ocx:ClassCatalogue>", metal + "</ocx:ClassCatalogue>"), 3)
    assert imported.document["materials"] == {
        "plate alloy": {"yield_stress": 215, "youngs_modulus": 70_000, "haz_yield_stress": 125}
    }
    assert [3500, 0] in imported.document["panels"][3]["line"]


@pytest.mark.parametrize(
    ("definition", "size"),
    [
        ("<UnitName>millimetres</UnitName>", 12),
        ("<UnitSymbol>cm</UnitSymbol>", 1.2),
        ("<UnitName>Inches</UnitName>", 12 / 25.4),
        ('<RootUnits><EnumeratedRootUnit unit="meter" prefix="u"/></RootUnits>', 12_000),
    ],
)
def test_a_unit_may_be_defined_by_its_name(cut, definition, size):
    text = ocx.box(catalogue=f'<Unit id="own">{definition}</Unit>')
    text = text.replace(ocx.size("Thickness", 12), ocx.size("Thickness", size, "own"))
    assert plating(cut(text)) == pytest.approx(PLATING)


@pytest.mark.parametrize(("offset", "toe"), [(-50, 1000), (200, 1200)])
def test_a_tee_that_is_measured_from_its_flange_tip_stays_on_its_trace(cut, offset, toe):
    tee = ocx.stiffener((0, 1, 6), (30, 1, 6), "0 0 -1", "tee")
    tee = tee.replace('"tee"/>', f'"tee">{ocx.size("OffsetU", offset)}</ocx:SectionRef>')
    tee = tee.replace("</ocx:Inclination>", '<ocx:FlangeDirection direction="0 1 0"/></ocx:Inclination>')
    assert cut(ocx.box(deck_bars=[tee])).layout.stiffeners.toe.real.tolist() == [toe]


def particulars(**sizes):
    given = [ocx.size(tag, size, "Um") for tag, size in sizes.items()]
    return ocx.wrap("ClassificationData", ocx.wrap("PrincipalParticulars", *given))


def test_the_ships_particulars(cut):
    sizes = {"Lpp": 100, "RuleLength": 97, "AP_Pos": -38, "ScantlingDraught": 4, "BlockCoefficient": 0.8}
    kind = '<ocx:ShipDesignation shipType="Bulk Carrier"/>'
    imported = cut(ocx.box(particulars(MouldedBreadth=10, MouldedDepth=6, **sizes) + kind))
    assert (imported.section.x_m, imported.findings) == (13.5, ())
    assert imported.document["ship"] == {
        "type": "bulk-carrier", "length_m": 97, "breadth_m": 10, "depth_m": 6, "draught_m": 4,
        "block_coefficient": 0.8, "position": 0.5,
    }  # fmt: skip
    other_ship = cut(ocx.box(particulars(MouldedBreadth=70, MouldedDepth=30, **sizes)))
    assert other_ship.section.ship is None and said(other_ship, "do not fit")


def house(half, role):
    plates = [ocx.strip("wall", (y, 6), (y, 9), 8, 0, 30) for y in (half, -half)]
    frames = [ocx.frame(x, 6, 9) for x in (12, 15)]
    return ocx.panel(
        "house", [*plates, ocx.strip("roof", (-half, 9), (half, 9), 8, 0, 30)], role=role
    ) + "".join(frames)


@pytest.mark.parametrize(
    ("extra", "deck", "efficiency"),
    [
        (house(3, "DECK"), 6000, None),
        (house(3, "SUPERSTRUCTURE: Deckhouse side"), 6000, 0),
        (house(5, "SUPERSTRUCTURE"), 6000, None),
        (house(5, "DECK") + particulars(MouldedBreadth=10, MouldedDepth=6), 6000, None),
        (house(5, "DECK"), None, None),  # nothing tells it from the hull
        (house(3, "DECK: Trunk deck"), None, None),
    ],
    ids=["set in", "deckhouse", "named", "above the depth", "flush", "trunk"],
)
def test_the_strength_deck_is_proposed_under_a_house(cut, extra, deck, efficiency):
    imported = cut(ocx.box(extra))
    assert (imported.section.strength_deck, imported.section.panels[-1].efficiency) == (deck, efficiency)
    assert said(imported, r"strength deck is proposed at z = 6 m \('deck'\)") == bool(deck)


@pytest.mark.skipif(os.environ.get("HYPOTHESIS_PROFILE") != "thorough", reason="it takes half a minute")
def test_the_ropax_gives_a_section_that_runs_at_every_station(reference_data):
    stations = [52.225, 83, 119.275, 50, 110, *np.linspace(0.25, 0.75, 10) * 191]
    cuts = list(import_stations([reference_data / "ships" / "ropax.3docx.xz"], stations, 2235))
    for imported in cuts:
        assert 700 < imported.layout.plates.span.min() <= imported.layout.plates.span.max() < 4500
        assert all(
            analyse(imported.section, method).sagging.ultimate_moment_kNm > 0 for method in ("gordo", "iacs")
        )
    assert said(cuts[0], "mm from Stiffener .* would count twice") and said(
        cuts[2], "'DK2'.* joined to nothing"
    )


def test_a_side_that_rises_past_the_strength_deck_is_parted_there(cut):
    def tall(role):
        sides = [ocx.strip("side", (y, 0), (y, 9), 12, 0, 30) for y in (5, -5)]
        decks = [
            ocx.panel(f"at {z}", [ocx.strip("p", (-5, z), (5, z), 12, 0, 30)], role="DECK") for z in (0, 6, 9)
        ]
        bar = ocx.stiffener((0, 5, 7), (30, 5, 7), "0 -1 0")
        depth = particulars(MouldedBreadth=10, MouldedDepth=6)
        return cut(
            ocx.model(ocx.panel("side", sides, [bar], role=role), *decks, depth), frame_spacing=3000
        ).section

    upper = [panel for panel in tall("LONGITUDINAL").panels if "above" in panel.name]
    assert sorted((panel.line, len(panel.stiffeners)) for panel in upper) == [
        (((-5000, 6000), (-5000, 9000)), 0),
        (((5000, 6000), (5000, 9000)), 1),
    ]
    assert tall("SHELL").strength_deck == 9000  # a ferry, whose depth is to its bulkhead deck


def test_a_short_plate_in_a_long_panel_is_left_out(cut):
    deck = [ocx.strip("deck", (-5, 6), (5, 6), 12, 0, 30), ocx.strip("seat", (1, 5.5), (1, 6), 20, 12, 15)]
    imported = cut(ocx.box(deck=deck))
    assert plating(imported) == PLATING and said(imported, "Left out 'seat': it is local")


def test_corrugations_are_told_from_the_stool_in_their_panel(cut):
    folds = [(0.5 * n, 0.4 * (n % 4 > 1)) for n in range(61)]
    plates = [
        ocx.plate("fold", ocx.polygon((*a, 1), (*b, 1), (*b, 6), (*a, 6)), 10) for a, b in pairwise(folds)
    ]
    stool = [ocx.strip("stool", a, b, 10, 0, 30) for a, b in pairwise([(-1, 0), (-1, 1), (1, 1), (1, 0)])]
    imported = cut(ocx.box(ocx.panel("bulkhead", plates + stool, role="LONGITUDINAL")), 13.2)
    assert plating(imported) == PLATING + 4000 * 10


def test_a_plate_that_is_flat_but_for_rounding_needs_no_surface(cut):
    corners = (0, 3, 0), (10, 3, 0.002), (30, 3, 0), (30, 5, 2), (20, 4.5, 1.5), (14, 5, 2), (0, 5, 2.002)
    imported = cut(ocx.box(ocx.panel("hopper", [ocx.plate("hopper", ocx.polygon(*corners), 10)])))
    assert plating(imported) == pytest.approx(PLATING + 2000 * 2**0.5 * 10, abs=30)


def test_a_stiffeners_renewal_thicknesses_give_its_corrosion_addition(cut):
    sizes = {"WebRenewalThickness": 7, "VoluntaryWebThicknessAddition": 1, "FlangeRenewalThickness": 9}
    given = "".join(ocx.size(tag, size) for tag, size in sizes.items())
    tee = ocx.stiffener((0, 0, 6), (30, 0, 6), "0 0 -1", "tee").replace(
        '"tee"/>', f'"tee">{given}</ocx:SectionRef>'
    )
    (row,) = cut(ocx.box(deck_bars=[tee])).section.panels[1].stiffeners
    assert (row.profile, row.corrosion) == ("T 200x9+100x12", 3)


def test_a_ramp_does_not_fill_its_opening(cut):
    ramp = ocx.plate("ramp", ocx.polygon((5, -1, 3.5), (5, 1, 3.5), (25, 1, 6), (25, -1, 6)), 10)
    imported = cut(ocx.box(ocx.panel("ramp", [ramp]), deck_extra=ocx.wrap("CutBy", ocx.hatch(5, 25, -1, 1))))
    assert plating(imported) == PLATING - 2000 * 12
