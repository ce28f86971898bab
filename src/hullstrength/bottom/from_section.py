"""The scantlings of a section's bottom, as the grillage needs them."""

from itertools import pairwise

import numpy as np
import shapely

from hullstrength.arrays import Array, Mask
from hullstrength.bottom.hold import MAX_BEAMS
from hullstrength.bottom.structure import (
    Lengthwise,
    Skin,
    Web,
    open_torsion_constant,
    rectangle,
    standing,
    stiffening_of,
    tabulate_webs,
)
from hullstrength.bottom.tracing import Chain, Traced, TracedGirder, trace_bottom
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError, quoted
from hullstrength.findings import note, warning
from hullstrength.section.members import Layout, as_points
from hullstrength.section.network import panel_list, panels_of, segments_of

_DEPTH_VARIATION, _MODULUS_VARIATION = 0.1, 0.05


def lengthwise_of_section(elements: Elements) -> Lengthwise:
    traced, layout = trace_bottom(elements), elements.layout
    inner_lines = [
        *(girder.y for girder in traced.girders),
        *(wall[0].start.real for wall in traced.bulkheads),
    ]
    y = np.array([traced.sides[0], *sorted(inner_lines), traced.sides[1]])
    if np.diff(y).min() < 1 or len(traced.girders) > MAX_BEAMS:
        cause = f"the section's girders must stand apart, and there may be at most {MAX_BEAMS}"
        raise InputError(cause, key=("section",))
    findings = list(elements.findings)
    keel = _heights(traced.flat, y)
    skins = [_skin(traced.shell, layout, y, keel, 0.0)]
    if traced.inner:
        tank_top = _heights(traced.inner, y)
        depths = tank_top - keel
        depth = float(np.trapezoid(depths, y) / np.ptp(y))
        skins.append(_skin(traced.inner, layout, y, tank_top, depth))
        if np.ptp(depths) > _DEPTH_VARIATION * depth:
            findings.append(
                warning(
                    "grillage-depth-varies",
                    f"The double bottom is {depths.min():,.0f} to {depths.max():,.0f} mm deep, which varies by over "
                    f"{_DEPTH_VARIATION:.0%}. The grillage takes the mean, {depth:,.0f} mm.",
                )
            )
    girders = tabulate_webs([_girder(girder, layout, skins) for girder in traced.girders])
    if traced.left_out:
        left_out = [edge for chain in traced.left_out for edge in chain]
        names = panel_list(left_out, layout)
        findings.append(
            warning(
                "grillage-left-out",
                f"Left out of the grillage, as neither a girder nor a bulkhead: {names}.",
                panels_of(left_out, layout),
            )
        )

    skin_edges = [
        e for e in (*traced.flat, *traced.inner) if e.end.real > y[0] + 1 and e.start.real < y[-1] - 1
    ]
    edges = [*skin_edges, *(edge for girder in traced.girders for edge in (*girder.web, *girder.flange))]
    plates = layout.plates.take([edge.plate for edge in edges])
    if np.ptp(plates.youngs_modulus) > _MODULUS_VARIATION * plates.youngs_modulus.mean():
        raise InputError("the Young's moduli of the section's bottom differ by over 5 %", key=("section",))
    if corrugated := layout.names_of(plates.panel[plates.corrugated]):
        cause = f"the grillage cannot take corrugated plating as a girder: {quoted(corrugated)}"
        raise InputError(cause, key=("section",))
    if not plates.effective.all():
        findings.append(
            note(
                "grillage-ineffective-counted",
                "Plating marked `effective: false` is counted in the grillage: it spans the hold.",
            )
        )
    spans = layout.plates.take([edge.plate for edge in skin_edges])
    return Lengthwise(
        y,
        girders,
        skins=tuple(skins),
        youngs_modulus=float(plates.youngs_modulus.mean()),
        yield_stress=float(plates.yield_stress.min()),
        found=_in_words(traced, layout, y, skins),
        findings=tuple(findings),
        frame_spacing=None if spans.transverse.any() else float(spans.span.max()),
    )


def _heights(chain: Chain, y: Array) -> Array:
    points = np.array([chain[0].start, *(edge.end for edge in chain)])
    return np.asarray(np.interp(y, points.real, points.imag))


def _stiffeners_on(chain: Chain, layout: Layout) -> Mask:
    bars = layout.stiffeners
    own = np.isin(bars.panel, layout.plates.panel[[edge.plate for edge in chain]])
    reach = layout.plates.thickness[[edge.plate for edge in chain]].max()
    near = shapely.dwithin(shapely.multilinestrings(segments_of(chain)), as_points(bars.toe), reach)
    return np.asarray(own & near)


def _skin(chain: Chain, layout: Layout, y: Array, z: Array, height: float) -> Skin:
    """The mean thickness of each strip, and its longitudinals spread over it at their own heights."""
    starts, ends = np.array([[edge.start.real, edge.end.real] for edge in chain]).T
    overlap = np.maximum(np.minimum(ends, y[1:, None]) - np.maximum(starts, y[:-1, None]), 0)
    if not overlap.any(axis=1).all():
        raise InputError("the section's inner bottom reaches beyond its outer bottom", key=("section",))
    plates = layout.plates.take([edge.plate for edge in chain])
    thickness = overlap @ plates.thickness / overlap.sum(axis=1)
    widest = overlap.argmax(axis=1)
    bars = layout.stiffeners.take(_stiffeners_on(chain, layout))
    bars = bars.take(np.abs(bars.normal.imag) > 0.5)
    way = np.sign(bars.normal.imag)
    continuous = bars.effective & ~bars.sniped  # the others still carry the pressure to the floors
    smeared, every = np.zeros((2, len(thickness), 3))
    for strip, (low, high) in enumerate(pairwise(y)):
        # One that stands on a line belongs half to each side.
        share = (np.sign(np.round(bars.toe.real - low)) + np.sign(np.round(high - bars.toe.real))) / 2
        moments = standing(bars, height + way * thickness[strip] / 2, way) / (high - low)
        smeared[strip], every[strip] = (share * continuous) @ moments, share @ moments
    return Skin(
        height,
        thickness,
        smeared,
        z,
        stiffening=stiffening_of(thickness, height, every),
        frame_spacing=np.where(plates.transverse[widest], plates.span[widest], np.inf),
    )


def _girder(girder: TracedGirder, layout: Layout, skins: list[Skin]) -> Web:
    plates, foot = layout.plates, girder.web[0].start.imag
    rise = girder.web[-1].end.imag - foot
    height = skins[1].height if len(skins) == 2 else rise
    scale = height / rise

    def parts(chain: Chain) -> tuple[Array, Array, Array]:
        """Length, thickness and the height of the middle."""
        rows = [(e.length, plates.thickness[e.plate], (e.start + e.end).imag / 2 - foot) for e in chain]
        length, thickness, middle = np.array(rows).reshape(-1, 3).T
        return length, thickness, middle

    length, thickness, middle = parts(girder.web)
    width, flange, level = parts(girder.flange)
    bars = layout.stiffeners.take(_stiffeners_on(girder.web, layout))
    bars = bars.take(bars.effective & ~bars.sniped)
    moments = (
        rectangle(thickness, length * scale, middle * scale).sum(axis=0)
        + rectangle(width, flange, level).sum(axis=0)
        + rectangle(bars.area / bars.web_thickness, bars.web_thickness, (bars.toe.imag - foot) * scale).sum(
            axis=0
        )
    )
    whole = ~plates.opening[[edge.plate for edge in girder.web]]
    name = layout.panel_names[plates.panel[girder.web[0].plate]]
    if not whole.any():
        raise InputError(f"the girder '{name}' is all opening, so it carries no shear", key=("section",))
    scantlings = f"{height:.0f}x{length @ thickness / length.sum():.4g}"
    if girder.flange:
        scantlings += f"+{width.sum():.0f}x{width @ flange / width.sum():.4g}"
    return Web(
        position=girder.y,
        name=name,
        scantlings=scantlings + (f", {len(bars)} stiffener(s)" if len(bars) else ""),
        moments=moments,
        top=float(np.max(level + flange / 2, initial=height)),
        flange_width=float(width.sum()),
        shear_area=float(scale * (length * thickness)[whole].sum()),
        torsion_constant=open_torsion_constant(*zip([*length, *width], [*thickness, *flange], strict=True)),
    )


def _in_words(traced: Traced, layout: Layout, y: Array, skins: list[Skin]) -> tuple[str, ...]:
    def at(position: float) -> str:
        return f"{round(position / 1000, 3) + 0.0:g}"

    lines = [f"Sides at y = {at(y[0])} and {at(y[-1])} m"]
    for title, chain, skin in zip(
        ("Bottom", "Inner bottom"), (traced.flat, traced.inner), skins, strict=False
    ):
        plating, smeared = (
            np.average(values, weights=np.diff(y)) for values in (skin.thickness, skin.longitudinals[:, 0])
        )
        lines.append(
            f"{title}: {panel_list(chain, layout)} at z = {at(skin.z.min())} m, on average {plating:.1f} mm "
            f"thick, with longitudinals worth {smeared:.1f} mm"
        )
    if not traced.inner:
        lines.append("No inner bottom")
    lines += [
        f"Longitudinal bulkhead, a rigid support: {panel_list(wall, layout)} at y = {at(wall[0].start.real)} m"
        for wall in traced.bulkheads
    ]
    lines += [
        f"Girder: {panel_list([*girder.web, *girder.flange], layout)} at y = {at(girder.y)} m"
        for girder in traced.girders
    ] or ["No girders"]
    return tuple(lines)
