"""Pictures of a hull in shells: its buckles in three dimensions, and its curve over Smith's."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from hullstrength.analysis.shell_results import ShellBending, ShellCollapse, working_of
from hullstrength.arrays import Array, Mask
from hullstrength.errors import InputError, suggestion
from hullstrength.report.plotting.figures import BLACK, PALETTE, new_figure, plain, spell_out
from hullstrength.report.text import readable
from hullstrength.shell.surface import ShellSurface, surface_of

STATES = ("peak", "after")
# The values of a surface, their label and their colours.
_COLOURINGS = {
    "stress": ("von_mises_stress_MPa", "Von Mises stress of the worst layer, MPa", "viridis"),
    "plastic-strain": ("plastic_strain", "Plastic strain of the worst layer", "YlOrRd"),
}
# In elements along the ship: how high the largest buckle is drawn.
_BUCKLE_HEIGHT = {"peak": 2.0, "after": 4.0}


class _View(NamedTuple):
    right: Array
    up: Array
    toward: Array  # the eye


def state_of(bending: ShellBending, state: str) -> ShellSurface:
    problem, solution, _ = working_of(bending)
    return surface_of(problem, solution.at_peak if state == "peak" else solution.at_end)


def plot_shell(
    result: ShellCollapse, direction: str | None = None, *, state: str = "peak", colour: str = "stress"
) -> Figure:
    """The buckled hull, seen from its compressed side, with a closer view of its largest buckles.

    `state` is `peak` or `after`, and `colour` is `stress` or `plastic-strain`.
    """
    bendings = {bending.name: bending for bending in result.bendings}
    direction = direction or next(iter(bendings), "sagging")
    for name, value, known in (
        ("direction", direction, bendings),
        ("state", state, STATES),
        ("colour", colour, _COLOURINGS),
    ):
        if value not in known:
            raise InputError(f"this result has no {name} '{value}'. {suggestion(str(value), known)}")
    bending = bendings[direction]
    surface, (key, label, colours) = state_of(bending, state), _COLOURINGS[colour]
    spacing, view = working_of(bending).problem.model.spacing, _view(bending)
    moved = np.linalg.norm(surface.buckling[:, 1:], axis=1)
    height = _BUCKLE_HEIGHT[state] * spacing.pitch * spacing.mesh / 8
    magnified = float(f"{min(max(height / max(moved.max(), 1e-9), 1), 100):.1g}")
    corners = (surface.points + magnified * surface.buckling)[surface.quads]
    values = surface.values[key]
    scale = ScalarMappable(Normalize(0, max(float(np.quantile(values, 0.999)), 1e-4)), colormaps[colours])
    faces = np.asarray(scale.to_rgba(values))[:, :3] * _shading(corners, view)[:, None]

    figure = new_figure(13, 6)
    whole, close = figure.subplots(1, 2, width_ratios=[1.15, 1])
    near = _near_worst(surface, moved, spacing.length)
    _paint(whole, corners, faces, view)
    _paint(close, corners[near], faces[near], view)
    y, z = surface.points[surface.quads[near, 0], 1:].mean(axis=0) / 1000
    close.set_title(f"Near y = {y:.3g} m, z = {z:.3g} m", fontsize="medium")
    figure.colorbar(scale, ax=[whole, close], label=label, location="bottom", shrink=0.5, aspect=40)
    point = bending.peak_index if state == "peak" else -1
    when = "at the peak" if state == "peak" else "after the peak"
    when = (
        when
        if bending.ending == "peak"
        else f"{'unfinished' if bending.ending == 'unfinished' else 'no peak'}"
    )
    figure.suptitle(
        f"{plain(result.name)}: {direction}, {when}, {readable(float(bending.moment_kNm[point]))} kNm. "
        f"Buckles are magnified {magnified:g} times"
    )
    return figure


def _view(bending: ShellBending) -> _View:
    """From aft and to one side; from above if the deck is compressed, and else from below."""
    turn = math.radians(32)
    rise = math.copysign(math.radians(33), -working_of(bending).problem.gradient[0].imag)
    toward = np.array([math.cos(rise) * math.cos(turn), math.cos(rise) * math.sin(turn), math.sin(rise)])
    right = np.array([-math.sin(turn), math.cos(turn), 0.0])
    return _View(right, np.cross(toward, right), toward)


def _shading(corners: Array, view: _View) -> Array:
    """A low light along the ship makes the waves stand out."""
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normal *= (np.sign(normal @ view.toward) / np.maximum(np.linalg.norm(normal, axis=1), 1e-30))[:, None]
    light = np.array([0.75, 0.3, math.copysign(0.6, view.toward[2])])
    return np.asarray(np.clip(0.4 + 0.75 * (normal @ light), 0.25, 1.0))


def _near_worst(surface: ShellSurface, moved: Array, length: float) -> Mask:
    """The quadrilaterals around the largest buckle, but not those that would hide it."""
    across = surface.points[:, 1] + 1j * surface.points[:, 2]
    distance = np.abs(across - across[moved.argmax()])[surface.quads].max(axis=1)
    size = max(np.ptp(across.real), np.ptp(across.imag))
    return np.asarray(distance <= max(min(0.33 * length, 0.3 * size), np.quantile(distance, 0.02)))


def _paint(ax: Axes, corners: Array, faces: Array, view: _View) -> None:
    """The furthest first. The edges take the faces' colours, so that no gaps show between them."""
    order = np.argsort(corners.mean(axis=1) @ view.toward)
    flat = corners[order] @ np.stack([view.right, view.up], axis=1)
    ax.add_collection(
        PolyCollection(flat, facecolors=faces[order], edgecolors="face", linewidths=0.3, rasterized=True),  # type: ignore[arg-type]
        autolim=False,
    )
    low, high = flat.min(axis=(0, 1)), flat.max(axis=(0, 1))
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()


def plot_shell_curves(result: ShellCollapse) -> Figure:
    """The moment-curvature curve of the shells over that of each Smith method."""
    figure = new_figure(6.5 * max(len(result.bendings), 1), 5)
    for number, bending in enumerate(result.bendings, 1):
        ax = figure.add_subplot(1, len(result.bendings), number)
        for colour, (method, smith) in zip(PALETTE, working_of(bending).smith.items(), strict=False):
            if smith is not None:
                label = f"{method}: {readable(smith.ultimate_moment_kNm)} kNm"
                ax.plot(smith.curvature_per_m, smith.moment_kNm, color=colour, lw=1.2, label=label)
        moment = bending.ultimate_moment_kNm
        label = "unfinished" if moment is None else f"{readable(moment)} kNm"
        caveat = {"no-peak": ", no peak"}.get(bending.ending, "" if bending.checks.static else ", not static")
        ax.plot(
            bending.curvature_per_m, bending.moment_kNm, color=BLACK, lw=2.2, label=f"shells: {label}{caveat}"
        )
        if moment is not None:
            ax.plot(bending.curvature_per_m[bending.peak_index], moment, "o", color=BLACK)
        reach = 1.3 * max(
            float(bending.curvature_per_m[-1]), 1000 * working_of(bending).problem.first_crushing
        )
        ax.set(
            xlabel="Curvature, 1/m", ylabel="Moment, kNm", xlim=(0, reach), title=bending.name.capitalize()
        )
        ax.set_ylim(bottom=0)
        spell_out(ax.xaxis)
        spell_out(ax.yaxis)
        ax.grid(alpha=0.3)
        ax.legend(loc="lower right")
    figure.suptitle(plain(result.name))
    return figure
