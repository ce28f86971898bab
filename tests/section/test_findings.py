"""Which slips in a section block a verdict, and that each can be cleared."""

import pytest
from shapes import bars, box, coded, divided, document, panel, said

from hullstrength import InputError

SHIP = {"type": "barge", "breadth_m": 12, "depth_m": 6}


def barge(unit="mm", **changes):
    """Half of a hull 12 m by 6 m with a round bilge. `changes` are by panel."""
    mm = 1e-3 if unit == "m" else 1
    lines = {
        "bottom": [[0, 0], [6000, 0, 900], [6000, 1500]],
        "side": [[6000, 1500], [6000, 6000]],
        "deck": [[6000, 6000], [0, 6000]],
    }
    panels = [panel(name, [[mm * v for v in point] for point in line], 12) for name, line in lines.items()]
    panels = [item | changes.get(item["name"], {}) for item in panels]
    return document(*panels, symmetric=True, length_unit=unit, frame_spacing=2000 * mm, ship=SHIP)


def strakes(*widths):
    return {"thickness": None, "strakes": [{"width": w, "thickness": 12 + n} for n, w in enumerate(widths)]}


@pytest.mark.parametrize(
    ("code", "slip", "mended"),
    [
        ("strake-narrow", strakes(2.4, None), strakes(2400, None)),
        ("strake-widths-mismatch", strakes(240, 240, 1200), strakes(2400, 2400, 1200)),
        (
            "opening-narrow",
            {"openings": [{"start": 0, "width": 1.5}]},
            {"openings": [{"start": 0, "width": 1500}]},
        ),
        ("plating-thin", {"thickness": 2.2}, {"thickness": 2.2, "effective": False}),
        ("span-unusual", {"span": 80}, {"span": 800}),
        (
            "stiffener-in-opening",
            {"openings": [{"start": 4000, "width": 2000}], "stiffeners": bars([2000, 5000])},
            {"openings": [{"start": 4000, "width": 2000}], "stiffeners": bars([2000])},
        ),
    ],
)
def test_a_slip_blocks_until_it_is_mended(code, slip, mended):
    finding = said(divided(barge(deck=slip)), code)
    assert (finding.severity, finding.members) == ("blocking", ("deck",))
    assert "blocking" not in dict(coded(divided(barge(deck=mended)))).values()


@pytest.mark.parametrize(
    ("unit", "deck", "found"),
    [
        ("mm", strakes(5, 5995), [("strake-narrow", "note")]),
        ("m", strakes(0.005, None), [("strake-narrow", "note")]),
        ("mm", strakes(3000, 2900), [("strake-widths-mismatch", "warning")]),
        ("mm", {"thickness": 2.5, "material": "5083-H116"}, [("material-aluminium", "note")]),
    ],
)
def test_what_may_be_meant_does_not_block(unit, deck, found):
    assert coded(divided(barge(unit, deck=deck))) == found


def test_a_thin_specimen_is_only_warned_of():
    assert coded(divided(box(thickness=1.2, spacing=0))) == [("plating-thin", "warning")]


def test_positions_are_in_the_unit_of_the_file():
    deck = {"openings": [{"start": 4, "width": 2}], "stiffeners": bars([4.5])}
    assert "y = 1.5, z = 6 m" in said(divided(barge("m", deck=deck)), "stiffener-in-opening").text
    with pytest.raises(InputError, match=r"at 7\.5 m is off the panel, whose line is 6 m long"):
        divided(barge("m", deck={"stiffeners": bars([7.5])}))


@pytest.mark.parametrize("is_open", [False, True])
@pytest.mark.parametrize(
    ("name", "at", "wrong", "right"),
    [
        ("bottom", [700, 1400, 2100], "down", "up"),
        ("bottom", [4200, 4900], "right", "left"),
        ("bottom", [2000], "down", "up"),
        ("side", [700, 1400, 4000], "outboard", "inboard"),
    ],
)
def test_longitudinals_in_the_sea_are_named(name, at, wrong, right, is_open):
    deck = {"line": [[6000, 6000], [4000, 6000]]} if is_open else {}
    finding = said(
        divided(barge(deck=deck, **{name: {"stiffeners": bars(at, wrong)}})), "stiffener-outside-hull"
    )
    assert (finding.severity, finding.members) == ("warning", (name,))
    assert finding.text.startswith(f"{2 * len(at)} ")
    assert not divided(barge(deck=deck, **{name: {"stiffeners": bars(at, right)}})).findings


def test_steel_that_is_usual_outside_is_not_reported():
    keels = bars([5800], "right") + bars([0], "down")
    data = barge(
        bottom={"stiffeners": keels},
        deck={"stiffeners": bars([700, 1400], "up"), "line": [[6000, 6000], [3000, 6000]]},
    )
    data["panels"] += [
        panel("coaming", [[3000, 6000], [3000, 7200]], stiffeners=bars([500, 1000], "outboard")),
        panel("inner side", [[3000, 0], [3000, 6000]], stiffeners=bars([2000, 4000], "inboard")),
        panel("skeg", [[2000, 0], [2000, -600]], stiffeners=bars([200, 500], "outboard")),
        panel("overhang", [[6000, 5000], [7000, 5000]], stiffeners=bars([400, 800], "down")),
    ]
    assert "stiffener-outside-hull" not in dict(coded(divided(data | {"ship": None})))
