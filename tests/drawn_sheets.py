"""Known sections on sheets of any scale and layout. `python tests/drawn_sheets.py 3000` checks that many."""

import math
import random
import re
import sys
import tempfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import draughting as dr
import numpy as np
import shapely

from hullstrength.cli.sheet_options import coordinates, scale_ratio
from hullstrength.errors import InputError
from hullstrength.findings import warning_texts
from hullstrength.io.exchange.formats import import_section

# The header's code, and the mm in the unit.
UNITS = {"mm": (4, 1.0), "cm": (5, 10.0), "m": (6, 1000.0), "in": (1, 25.4), "ft": (2, 304.8)}
OPTIONS = re.compile(r"(?: ?--(?:(?:window|origin|scale) \S*\d|unit [a-z]+|half))+")


@dataclass
class Hull:
    """Mid-thickness lines of the port half, and stiffeners as (toe, direction, web, flange), in mm."""

    lines: list
    wall: float  # the height of the plating on the centreline
    thickness: float
    bars: list

    @property
    def is_a_closed_box(self):
        shell = self.lines[0]
        return len(shell) == 4 and self.wall == shell[-1].imag == shell[-2].imag

    def figures(self):
        """Area, centroid and inertia of thin walls, in closed form."""
        strips = [(a, b, self.thickness) for line in self.lines for a, b in pairwise(line)]
        for toe, way, (height, web), (width, flange) in self.bars:
            top = toe + way * (height + flange / 2)
            strips += [
                (toe, toe + way * height, web),
                (top - 0.5j * way * width, top + 0.5j * way * width, flange),
            ]
        strips += [(-a.conjugate(), -b.conjugate(), thickness) for a, b, thickness in strips]
        return _figures(*np.array([*strips, (0, 1j * self.wall, self.thickness)]).T)


def _figures(start, end, thickness):
    areas, middles = np.abs(end - start) * thickness.real, (start + end) / 2
    centroid = np.average(middles, weights=areas)
    return areas.sum(), centroid, areas @ ((middles - centroid).imag ** 2 + (end - start).imag ** 2 / 12)


def figures(imported):
    plates, bars = imported.layout.plates, imported.layout.stiffeners
    top = bars.toe + bars.normal * (bars.web_height + bars.flange_thickness / 2)
    flange = 0.5j * bars.normal * bars.flange_width
    return _figures(
        np.concatenate([plates.start, bars.toe, top - flange]),
        np.concatenate([plates.end, bars.toe + bars.normal * bars.web_height, top + flange]),
        np.concatenate([plates.thickness, bars.web_thickness, bars.flange_thickness]),
    )


def is_right(imported, hull):
    (area, centroid, inertia), expected = figures(imported), hull.figures()
    return np.allclose([area, inertia], expected[::2], rtol=1e-3, atol=0) and abs(centroid - expected[1]) < 2


def random_hull(dice):
    side = dice.uniform(2000, 25_000)
    depth, thickness = side * dice.uniform(0.6, 1.3), dice.randint(8, 14) + round(side / 2000)
    bilge, floor = dice.choice([0, 0.2 * depth]), 0.25 * depth
    turn = side - bilge + 1j * bilge + bilge * np.exp(1j * np.linspace(-math.pi / 2, 0, 25 if bilge else 1))
    deck = 1j * (depth + dice.choice([0, side / 25]))
    hatch = dice.choice([0, 0, 0.5]) * side
    lines = [[0j, *turn, complex(side, depth), complex(hatch, depth) if hatch else deck]]
    walls = [0, 0] if hatch else [0, deck.imag]
    if dice.random() < 0.5:
        lines.append([1j * floor, complex(side, floor)])
        walls.append(floor)
    bars = []
    rows = (
        [(side * share + 0j, 1j) for share in (0.2, 0.4, 0.6)],
        [(complex(side, depth * share), -1) for share in (0.5, 0.7)],
    )
    for row in rows[: dice.randint(1, 2)]:
        height = dice.randrange(80, int(min(0.2 * depth, 600)), 10)
        sizes = (
            (height, dice.randint(8, 14)),
            dice.choice([(0, 0), (dice.randrange(60, 160, 10), dice.randint(10, 20))]),
        )
        bars += [(toe, way, *sizes) for toe, way in row]
    return Hull(lines, dice.choice(walls), thickness, bars)


def _offset(line, by):
    if line.is_closed:
        return shapely.Polygon(line).buffer(by, join_style="mitre").exterior
    return line.offset_curve(by, join_style="mitre")


@dataclass
class View:
    hull: Hull
    ratio: float
    half: int  # 1 for the port half alone, and -1 for the starboard half
    title: str
    origin: complex = 0j
    window: tuple = ()

    def outlines(self, dice):
        """Each layer's lines, in mm."""
        hull, sides = self.hull, [self.half] if self.half else [1, -1]
        middles = [[(side * p.real, p.imag) for p in line] for line in hull.lines for side in sides]
        middles += [[(0, 0), (0, hull.wall)]] * bool(hull.wall)
        middles = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(middles)))
        style, face = dice.choice(["middles", "faces", "outline"]), hull.thickness / 2
        if style == "faces":
            plating = [_offset(line, by) for line in middles for by in (face, -face)]
        elif style == "outline":
            solid = shapely.union_all(shapely.buffer(middles, face, cap_style="flat", join_style="mitre"))
            plating = shapely.get_rings(shapely.get_parts(solid))
        else:
            plating = middles
        found = [
            (f"PL{hull.thickness} AH32 hull", [complex(*p) for p in line.coords])
            for line in shapely.get_parts(plating)
        ]
        start = face if style != "middles" or dice.random() < 0.3 else 0
        for toe, way, (height, web), (width, flange) in hull.bars:
            name = f"T{height}x{web}+{width}x{flange} AH32" if width else f"FB{height}x{web} AH32"
            half = [web / 2 * 1j, height + web / 2 * 1j]
            half += [height + width / 2 * 1j, height + flange + width / 2 * 1j] * bool(width)
            top = height + flange / 2
            shapes = [[*half, *np.conj(half[::-1]), half[0]]]
            if style == "middles":
                shapes = [[0, top]] + [[top - width / 2 * 1j, top + width / 2 * 1j]] * bool(width)
            for shape in shapes:
                points = [toe + way * (point + start) for point in shape]
                found += [(name, [complex(side * p.real, p.imag) for p in points]) for side in sides]
        return found


def random_sheet(dice, file):
    """The option for a wrong header, and the views, which are side by side or above each other, within a border."""
    unit = dice.choice(["mm", "mm", "mm", *UNITS])
    header = dice.choice([unit, unit, unit, unit, "m", "in", None])  # templates leave it wrong
    drawing, space = dr.new(units=UNITS[header][0] if header else 0)
    views, corner, way = [], None, dice.choice([1, -1j])
    for number in range(dice.choice([1, 1, 2, 3])):
        ratio = dice.choice([1, 1, 2, 5, 10, 20, 25, 50, 100])
        ratio = dice.choice([ratio, views[0].ratio]) if views else ratio
        view = View(random_hull(dice), ratio, dice.choice([0, 0, 1, -1]), f"SECTION AT FR. {40 + 7 * number}")
        lines = [
            (layer, np.array(points) / (ratio * UNITS[unit][1])) for layer, points in view.outlines(dice)
        ]
        every = np.concatenate([points for _, points in lines])
        low, high = complex(every.real.min(), every.imag.min()), complex(every.real.max(), every.imag.max())
        size = abs(high - low)
        if corner is None:
            shift = [dice.choice([0, 1, -1]) * size * 10 ** dice.uniform(-2, 1.5) for _ in "yz"]
            view.origin, last = complex(*shift), size
        else:
            view.origin = corner + way * max(size, last) * dice.uniform(0.2, 1) - complex(low.real, high.imag)
        low, high, last = low + view.origin, high + view.origin, max(size, last)
        corner = complex(high.real, high.imag) if way == 1 else low
        view.window = (
            high.real + size / 20,
            low.imag - size / 20,
            low.real - size / 20,
            high.imag + size / 20,
        )
        draw = dice.choice([dr.polyline, dr.exploded])
        for layer, points in lines:
            draw(space, [(p.real, p.imag) for p in points + view.origin], layer)
        space.add_text(view.title, height=size / 40).set_placement(
            (low.real + size / 5, low.imag - size / 25)
        )
        views.append(view)
    if len(views) > 1:
        border = shapely.box(*shapely.total_bounds([shapely.box(*view.window) for view in views]))
        dr.polyline(space, list(border.buffer(last / 5, join_style="mitre").exterior.coords), "BORDER")
    drawing.saveas(file)
    return {} if header == unit else {"unit": unit}, views


def pasted(text):
    """The options of a message, as `import_section` takes them."""
    typed = dict(re.findall(r"--(\w+) ?((?!--)\S*)", text))
    options = {name: coordinates(name, typed[name]) for name in ("origin", "window") if name in typed}
    options |= {"scale": scale_ratio(typed["scale"])} if "scale" in typed else {}
    return (
        options
        | ({"unit": typed["unit"]} if "unit" in typed else {})
        | ({"half": True} if "half" in typed else {})
    )


def attempt(file, **options):
    """The import, or None, and all that it says."""
    try:
        imported = import_section([file], frame_spacing=2400, **options)
    except InputError as error:
        return None, [error.cause]
    return imported, warning_texts(imported.findings)


def first_advice(texts):
    options = {}
    for text in texts:
        if found := re.search(f"give({OPTIONS.pattern})", text):
            options = pasted(found[1]) | options
    return options


def check(seed, folder):
    dice, file = random.Random(seed), folder / "sheet.dxf"
    unit, views = random_sheet(dice, file)
    view = dice.choice(views)
    right = {"scale": view.ratio, "origin": (view.origin.real, view.origin.imag), "half": bool(view.half)}
    right |= {"window": view.window} if len(views) > 1 else {}
    right |= unit
    imported, said = attempt(file, **right)
    assert imported and is_right(imported, view.hull) and not said, ("with the right options", said)

    if not view.half:
        window = (view.origin.real, view.window[1], view.window[2 * (seed % 2)], view.window[3])
        imported, said = attempt(file, **right | {"window": window, "half": True})
        assert imported and is_right(imported, view.hull) and not said, ("cut at the centreline", said)

    wrong = dice.choice([ratio for ratio in (1, 2, 10, 20, 25, 25.4, 50, 100) if ratio != view.ratio])
    _, said = attempt(file, **right | {"scale": wrong})
    assert first_advice(said).get("scale") == view.ratio, ("with a wrong scale", wrong, view.ratio, said)

    half = {"half": True} if view.half else {}
    imported, said = attempt(file, **half)
    if imported and is_right(imported, view.hull):
        assert len(views) == 1 and (unit or not said), ("a right drawing is doubted", said)
        return
    assert said, "a wrong section is imported in silence"
    if len(views) > 1:
        lines = [line for line in said[0].splitlines() if f"'{view.title}'" in line]
        assert len(lines) == 1, ("the view is not named", view.title, said)
        advice = pasted(OPTIONS.search(lines[0])[0])
    else:
        advice = first_advice(said)
    imported, then = attempt(file, **half | advice)
    if view.half and view.hull.is_a_closed_box and not (imported and is_right(imported, view.hull)):
        # Either side of such a half could be the centreline, and the message must give both.
        told = said[0].partition(view.title)[2] if len(views) > 1 else " ".join(said)
        other = re.search(r"its other edge, the origin is (\S+)", told)
        assert other, ("the other edge is not named", said)
        imported, then = attempt(file, **half | advice | {"origin": coordinates("--origin", other[1])})
    then = [text for text in then if not text.startswith("The drawing has no unit")]
    assert imported and is_right(imported, view.hull) and not then, ("with the advice", right, said, then)


if __name__ == "__main__":
    first, failed = int(sys.argv[2]) if len(sys.argv) > 2 else 0, 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + int(sys.argv[1])):
            try:
                check(seed, Path(folder))
            except Exception as error:
                failed += 1
                print(seed, repr(error), flush=True)
    print(f"{failed} of {sys.argv[1]} sheets failed")
    sys.exit(bool(failed))
