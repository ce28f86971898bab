"""A section as a DXF drawing, with its scantlings in the layers' names."""

import io
from collections import defaultdict
from functools import cache

from ezdxf import units, zoom
from ezdxf.filemanagement import new

from hullstrength.findings import Finding, note
from hullstrength.io.exchange.dxf.layers import Layer, layer_name, legal_name
from hullstrength.io.exchange.dxf.plating import may_be_faces
from hullstrength.io.exchange.parts import Bar, Parts, PlateScantlings, Segment
from hullstrength.section.lines import SAME_PLACE, Point
from hullstrength.section.materials import find_material
from hullstrength.section.profiles import Profile, parse_profile

_PLATING, _STIFFENER, _OPENING = 7, 1, 8  # AutoCAD's colours: black or white, red, grey


def dxf_bytes(parts: Parts) -> tuple[bytes, list[Finding]]:
    """The drawing, and findings of what it cannot hold."""
    lines: list[tuple[Layer, list[Point]]] = []
    close = _lying_close(parts.segments)
    for segment in parts.segments:
        layer = Layer(segment.panel, segment.plating, parts.join_tolerance, segment.plating in close)
        if lines and lines[-1][0] == layer and abs(lines[-1][1][-1] - segment.start) < SAME_PLACE:
            lines[-1][1].append(segment.end)
        else:
            lines.append((layer, [segment.start, segment.end]))
    sizes, name_of = cache(parse_profile), cache(layer_name)
    lines += [(Layer(b.panel, b.stiffening), _symbol(b, sizes(b.stiffening.profile))) for b in parts.bars]

    drawing = new("R2013", units=units.MM)
    space = drawing.modelspace()
    for layer, points in lines:
        name, holds = name_of(layer), layer.holds
        if name not in drawing.layers:
            colour = (
                _STIFFENER
                if not isinstance(holds, PlateScantlings)
                else _OPENING
                if holds.opening
                else _PLATING
            )
            drawing.layers.add(name, color=colour)
        space.add_lwpolyline([(point.real, point.imag) for point in points], dxfattribs={"layer": name})
    ys, zs = zip(*((point.real, point.imag) for _, points in lines for point in points), strict=True)
    zoom.window(space, (min(ys), min(zs)), (max(ys), max(zs)))
    text = io.StringIO()
    drawing.write(text)
    renamed = sorted({layer.panel for layer, _ in lines if legal_name(layer.panel) != layer.panel})
    findings = (
        [
            note(
                "export-name-changed",
                f"A layer's name cannot hold some characters of {', '.join(renamed[:10])}.",
                renamed,
            )
        ]
        if renamed
        else []
    )
    steels = {layer.holds.steel.name for layer, _ in lines}
    if own := sorted(name for name in steels if find_material(name, {}) is None):
        findings.append(
            note(
                "export-name-changed",
                f"A layer's name holds a material's figures but not its name: {', '.join(own[:10])}.",
            )
        )
    return text.getvalue().encode(), findings


def _lying_close(segments: list[Segment]) -> set[PlateScantlings]:
    """Platings, such as a plate and its doubler, whose lines an import could take for two faces."""
    alike = defaultdict(list)
    for segment in segments:
        alike[segment.plating].append(segment)
    return {plating for plating, members in alike.items() if may_be_faces(members)}


def _symbol(bar: Bar, profile: Profile) -> list[Point]:
    """The web first, which is all that an import needs, and then the flange."""
    tip = bar.toe + bar.web * (profile.web_height + profile.flange_thickness)
    flange = 1j * bar.web * profile.flange_width
    beyond = {"flat": [], "angle": [tip + flange], "tee": [tip + flange / 2, tip - flange / 2]}
    return [bar.toe, tip, *beyond[profile.shape]]
