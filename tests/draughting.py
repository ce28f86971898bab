"""One small double-bottomed hull, drawn in the ways that different offices would draw it."""

import math
from itertools import pairwise

import ezdxf
import numpy as np
import shapely

from hullstrength.io.exchange.formats import import_section

BULGE = math.tan(math.pi / 8)
T = 12
# Mid-thickness lines inside the shell, which is 8 m by 4 m with a bilge radius of 800 mm.
INNER = [
    [(-4000, 4000), (0, 4150), (4000, 4000)],
    [(-4000, 2000), (-3000, 1000), (3000, 1000), (4000, 2000)],
    [(0, 0), (0, 1000)],
    [(-1500, 0), (-1500, 1000)],
    [(1500, 0), (1500, 1000)],
    [(-1500, 500), (1500, 500)],
]
LENGTH = 2 * 3200 + math.pi * 800 + 6400 + sum(shapely.LineString(line).length for line in INNER)
# Toes and the directions of webs.
STANDS = [(y + 0j, 1j) for y in (-2300, -750, 750, 2300)] + [(4000 + 3000j, -1), (-4000 + 3000j, 1)]


def shell(offset=0.0):
    """Corners with their bulges, moved outwards."""
    y, z = 4000 + offset, -offset
    return [(-y, 4000, 0), (-y, 800, BULGE), (-3200, z, 0), (3200, z, BULGE), (y, 800, 0), (y, 4000, 0)]


def shell_line(chords=24):
    turn = np.exp(1j * np.linspace(-math.pi / 2, 0, chords + 1))
    port = [*(3200 + 800j + 800 * turn), 4000 + 4000j]
    return [(p.real, p.imag) for p in [-p.conjugate() for p in port[::-1]] + port]


def new(version="R2013", units=4):
    drawing = ezdxf.new(version, units=units) if version != "R12" else ezdxf.new(version)
    return drawing, drawing.modelspace()


def polyline(space, points, layer, **attributes):
    return space.add_polyline2d(points, "xyb"[: len(points[0])], dxfattribs={"layer": layer} | attributes)


def exploded(space, points, layer):
    for start, end in pairwise(points):
        space.add_line(start, end, {"layer": layer})


def mid_thickness(space, layer):
    for line in [shell(), *INNER]:
        polyline(space, line, layer)


def two_lines(space, layer, apart=T):
    """Each line offset to both sides, and left untrimmed."""
    for side in (apart / 2, -apart / 2):
        polyline(space, shell(side), layer)
        for line in INNER:
            moved = shapely.LineString(line).offset_curve(side, join_style="mitre")
            polyline(space, list(moved.coords), layer)


def three_lines(space, layer):
    two_lines(space, layer)
    mid_thickness(space, layer)


def _plates(chords=24):
    lines = [shell_line(chords), *INNER]
    return [shapely.LineString(line).buffer(T / 2, cap_style="flat", join_style="mitre") for line in lines]


def _butted():
    """Each plate ends at the face of those before it."""
    plates = _plates()
    cut = [plate.difference(shapely.union_all(plates[:n])) for n, plate in enumerate(plates)]
    return [part for plate in cut for part in shapely.get_parts(plate)]


def outlines(space, layer):
    for plate in _butted():
        polyline(space, list(plate.exterior.coords), layer)


def cut_of_a_solid(space, layer, draw=polyline):
    """The outside, and a loop for each cell."""
    for ring in shapely.get_rings(shapely.union_all(_plates())):
        draw(space, list(ring.coords), layer)


def exploded_cut(space, layer):
    cut_of_a_solid(space, layer, exploded)


def hatches(space, layer):
    for plate in _butted():
        space.add_hatch(dxfattribs={"layer": layer}).paths.add_polyline_path(list(plate.exterior.coords))


def hatched_outlines(space, layer):
    outlines(space, layer)
    hatches(space, layer)


def multilines(space, layer):
    style = space.doc.mline_styles.new("plate")
    for offset in (0.5, -0.5):
        style.elements.append(offset)
    for line in [shell_line(), *INNER]:
        attributes = {"layer": layer, "style_name": "plate", "scale_factor": T, "justification": 1}
        space.add_mline(line, dxfattribs=attributes)


def wide_polylines(space, layer):
    for line in [shell(), *INNER]:
        space.add_lwpolyline(line, "xyb", dxfattribs={"layer": layer, "const_width": T})


def _mirrored(half):
    return [*half, *((-across, along) for across, along in half[::-1]), half[0]]


_FLANGE = [(-60, 200), (60, 200), (60, 214), (-60, 214), (-60, 200)]
# Each symbol's profile, and its lines as (across, along the web) from the plate's face.
SYMBOLS = {
    "line": ("FB 200x10", [[(0, 0), (0, 200)]]),
    "line drawn downwards": ("FB 200x10", [[(0, 200), (0, 0)]]),
    "two faces": ("FB 200x10", [[(-5, 0), (-5, 200)], [(5, 200), (5, 0)]]),
    "faces and centre": ("FB 200x10", [[(x, 0), (x, 200)] for x in (-5, 0, 5)]),
    "open outline": ("FB 200x10", [[(-5, 0), (-5, 200), (5, 200), (5, 0)]]),
    "rectangle": ("FB 200x10", [_mirrored([(5, 0), (5, 200)])]),
    "flange first": ("T 200x10+120x14", [[(-60, 207), (60, 207)], [(0, 207), (0, 0)]]),
    "tee outline": ("T 200x10+120x14", [_mirrored([(5, 0), (5, 200), (60, 200), (60, 214)])]),
    "two rectangles": ("T 200x10+120x14", [_FLANGE, _mirrored([(5, 0), (5, 200)])]),
    "angle": ("L 186x9+90x14", [[(-4.5, 0), (4.5, 0), (4.5, 186), (85.5, 186), (85.5, 200), (-4.5, 200), (-4.5, 0)]]),
    "bulb": ("HP 200x10", [[(-5, 0), (5, 0), (5, 170), (29, 184), (33, 190), (25, 200), (-5, 200), (-5, 0)]]),
}  # fmt: skip


def symbols(space, kind, layer, draw=polyline):
    for toe, web in STANDS:
        for line in SYMBOLS[kind][1]:
            points = [toe + web * complex(along + T / 2, -across) for across, along in line]
            draw(space, [(point.real, point.imag) for point in points], layer)


def blocks(space, kind, name, layer, base=(0, 0)):
    """`base` is the block's base point, from the toe."""
    block = space.doc.blocks.new(name, base_point=base)
    for line in SYMBOLS[kind][1]:
        polyline(block, line, "0")
    inserts = []
    for toe, web in STANDS:
        at = toe + web * complex(base[1] + T / 2, -base[0])
        turn = math.degrees(np.angle(web)) - 90
        inserts.append(space.add_blockref(name, (at.real, at.imag), {"layer": layer, "rotation": turn}))
    return inserts


def imported(drawing, folder, unit=None, mapping=None, half=False, **sheet):
    drawing.saveas(folder / "hull.dxf")
    return import_section([folder / "hull.dxf"], None, 2400, unit=unit, mapping=mapping, half=half, **sheet)
