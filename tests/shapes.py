"""Sections for tests, as the plain data of a section file."""

import copy
import math

import numpy as np
import shapely
from hypothesis import strategies as st

from hullstrength.elements.divided import divide
from hullstrength.section.model import Section


def panel(name, line, thickness=10, **more):
    return {"name": name, "line": line, "thickness": thickness, "material": "AH32", **more}


def bars(at, side="left", profile="FB 100x10", **more):
    return [{"profile": profile, "at": at, "side": side, **more}]


def document(*panels, **more):
    return {"frame_spacing": 2000, "panels": list(panels), **more}


def box(width=2400, depth=1600, thickness=10, spacing=400, profile="FB 100x10", **more):
    """Four panels drawn anticlockwise from the origin, with evenly spaced stiffeners inside."""
    corners = [[0, 0], [width, 0], [width, depth], [0, depth], [0, 0]]
    panels = []
    for n, name in enumerate(["bottom", "port", "deck", "starboard"]):
        at = list(range(spacing, (width, depth)[n % 2], spacing)) if spacing else []
        panels.append(
            panel(name, corners[n : n + 2], thickness, stiffeners=bars(at, profile=profile) if at else [])
        )
    return document(*panels, **more)


def divided(data, **options):
    return divide(Section(**data), **options)


def coded(result):
    """The code and severity of each finding."""
    return [(finding.code, finding.severity) for finding in result.findings]


def said(result, code):
    """The one finding with this code."""
    (finding,) = (finding for finding in result.findings if finding.code == code)
    return finding


def element_at(elements, y, z):
    return int(np.abs(elements.division.position - complex(y, z)).argmin())


def write_yaml(path, data):
    from ruamel.yaml import YAML

    YAML(typ="safe", pure=True).dump(data, path)
    return path


@st.composite
def hulls(draw):
    """Unsymmetric two-cell sections of straight panels, with mixed profiles, steels and framing."""
    width, depth = draw(st.integers(3000, 9000)), draw(st.integers(2000, 6000))
    girder, camber = draw(st.integers(1000, width - 1000)), draw(st.integers(0, 300))
    top = depth + camber * girder / width
    lines = [
        [[0, 0], [width, 0]], [[width, 0], [width, depth + camber]], [[width, depth + camber], [0, depth]],
        [[0, depth], [0, 0]], [[girder, 0], [girder, top]],
    ]  # fmt: skip
    profiles = st.sampled_from(["FB 150x14", "T 250x10+100x14", "L 200x90x9x14", "HP 180x9"])
    panels = []
    for n, line in enumerate(lines):
        more = {"material": draw(st.sampled_from(["A", "AH32", "AH36"]))}
        if n in (1, 3, 4) and draw(st.booleans()):
            more |= {"framing": "transverse", "span": 700}
        else:
            spacing = draw(st.integers(450, 800))
            at = list(range(spacing, int(math.dist(*line)) - 300, spacing))
            # Outside, where no girder can be in the way.
            more["stiffeners"] = bars(at, "right", draw(profiles), material="AH32")
        panels.append(panel(f"p{n}", line, draw(st.integers(9, 20)), **more))
    return document(*panels, residual_stress=draw(st.sampled_from([0, 0.15])))


def mapped(data, move, scale=1.0, flips=False):
    """The section with its points moved and all its sizes scaled."""
    data = copy.deepcopy(data)
    data["frame_spacing"] *= scale
    for item, model in zip(data["panels"], Section(**data).panels, strict=True):
        item["line"] = [list(move(*point)) for point in item["line"]]
        item["thickness"] *= scale
        if "span" in item:
            item["span"] *= scale
        for row, parsed in zip(item.get("stiffeners", []), model.stiffeners, strict=True):
            row["at"] = [scale * distance for distance in row["at"]]
            row["profile"] = {
                k: v if k == "shape" else v * scale for k, v in parsed.sizes.model_dump().items()
            }
            row["side"] = _OTHER_SIDE[row["side"]] if flips else row["side"]
    return data


_OTHER_SIDE = {"left": "right", "right": "left"}


def reversed_panel(item):
    length = shapely.LineString(item["line"]).length
    rows = [
        row | {"at": [length - distance for distance in row["at"]], "side": _OTHER_SIDE[row["side"]]}
        for row in item.get("stiffeners", [])
    ]
    return item | {"line": item["line"][::-1], "stiffeners": rows}


def split_panel(item, share):
    start, end = np.array(item["line"], dtype=float)
    seam, reach = (start + share * (end - start)).tolist(), share * math.dist(start, end)
    halves = [
        item | {"line": [start.tolist(), seam], "stiffeners": []},
        item | {"line": [seam, end.tolist()], "stiffeners": []},
    ]
    for row in item.get("stiffeners", []):
        for distance in row["at"]:
            beyond = distance > reach
            halves[beyond]["stiffeners"].append(row | {"at": [distance - beyond * reach]})
    return halves


def steel_polygon(data):
    """The union of the steel, built with shapely alone. Angles have their flange to one side."""
    section = Section(**data)
    pieces = []
    for item in section.panels:
        line = shapely.LineString(item.line)
        pieces.append(line.buffer(item.thickness / 2, cap_style="flat", join_style="mitre"))
        for row in item.stiffeners:
            sizes = row.sizes
            for distance in row.positions:
                toe, before, after = (
                    np.array(line.interpolate(min(max(distance + d, 0), line.length)).coords[0])
                    for d in (0, -1, 1)
                )
                along = (after - before) / math.dist(before, after)
                up = np.array([-along[1], along[0]]) * (1 if row.side == "left" else -1)
                top = toe + up * (item.thickness / 2 + sizes.web_height)
                pieces.append(
                    shapely.LineString([toe, top]).buffer(sizes.web_thickness / 2, cap_style="flat")
                )
                if sizes.flange_width:
                    heel = sizes.flange_width / 2 if sizes.shape == "tee" else sizes.web_thickness / 2
                    edge = top + up * sizes.flange_thickness / 2 - along * heel
                    flange = shapely.LineString([edge, edge + along * sizes.flange_width])
                    pieces.append(flange.buffer(sizes.flange_thickness / 2, cap_style="flat"))
    return shapely.union_all(pieces)


def polygon_properties(shape):
    """Area, centroid y and z, and inertia about the horizontal axis, by Green's theorem."""
    inertia = 0.0
    for polygon in shapely.get_parts(shape):
        polygon = shapely.geometry.polygon.orient(polygon)
        for ring in [polygon.exterior, *polygon.interiors]:
            y, z = (np.array(ring.coords) - shape.centroid.coords[0]).T
            inertia += (
                np.sum((y[:-1] * z[1:] - y[1:] * z[:-1]) * (z[:-1] ** 2 + z[:-1] * z[1:] + z[1:] ** 2)) / 12
            )
    return shape.area, shape.centroid.x, shape.centroid.y, inertia
