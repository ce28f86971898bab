"""Bending stress against height, and the shear flow round the section."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from hullstrength.analysis.results import Collapse, girder_of
from hullstrength.arrays import Array
from hullstrength.report.girder.collapse import directions
from hullstrength.report.plotting.figures import BLUE, GREY, VERMILION, new_figure
from hullstrength.report.plotting.labels import Label, place_labels
from hullstrength.report.plotting.segments import draw_segments
from hullstrength.report.text import readable
from hullstrength.rules.iacs.stresses import GirderStresses
from hullstrength.rules.section_check.shear_flow import ShearFlow
from hullstrength.section.members import Points

_COLOURS = {"sagging": VERMILION, "hogging": BLUE}
_WIDTH = 7.1  # inches
_TALLEST_ORDINATE = 0.06  # of the section's size
_STATIONS = np.linspace(0, 1, 5)


def bending_figure(result: Collapse, stresses: GirderStresses | None) -> Figure:
    """The rule's elastic stresses at sea, if there are any, beside those at collapse."""
    figure = new_figure(_WIDTH, 3.1)
    axes = figure.subplots(1, 1 if stresses is None else 2, sharey=True, squeeze=False)[0]
    if stresses is not None:
        _at_sea(axes[0], stresses)
    for bending in directions(result):
        height = girder_of(bending).elements.division.position.imag / 1000
        marker = "o" if bending.name == "sagging" else "s"
        dots = _distinct(bending.ultimate_element_stress_MPa.round() + 1j * height, 1)
        axes[-1].plot(dots.real, dots.imag, marker, color=_COLOURS[bending.name], ms=2, label=bending.name)
    axes[-1].set_title(f"Each element at the ultimate moment, by {result.settings.method}")
    axes[0].set_ylabel("z, m")
    for ax in axes:
        ax.axvline(0, color=GREY, lw=0.6)
        ax.set_xlabel("Stress, MPa (compression is positive)")
        ax.grid(alpha=0.3)
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=3, frameon=False)
    return figure


def _at_sea(ax: Axes, stresses: GirderStresses) -> None:
    for name, curve in stresses.bending.items():
        draw_segments(
            ax, _distinct(-curve.stress_MPa + 1j * curve.z_m, 2), color=_COLOURS[name], lw=1.5, label=name
        )
    levels = np.linspace(curve.z_m.min(), curve.z_m.max(), 201)
    low, high = np.sort(curve.z_m.reshape(-1, 2), axis=1).T
    present = (low <= levels[1:, None]) & (high >= levels[:-1, None])
    least = np.where(present, curve.permissible_MPa[::2], np.inf).min(axis=1)
    least = np.repeat(np.where(np.isfinite(least), least, np.nan), 2)
    for sign, label in ((1, "permissible"), (-1, None)):
        ax.plot(sign * least, np.repeat(levels, 2)[1:-1], color="black", lw=0.8, ls="--", label=label)
    ax.set_title("Elastic, under still water and waves at sea")


def _distinct(points: Points, columns: int) -> Points:
    """Mirror images would be drawn twice."""
    return np.unique(points.round(3).reshape(-1, columns), axis=0)


def shear_figure(flow: ShearFlow, thickness: Array, force_kN: float) -> Figure:
    """The flow is drawn square to each wall, in the colour of its stress. `thickness` is each wall's."""
    along = flow.end - flow.start
    distance = np.abs(along)[:, None] * _STATIONS
    newtons = 1000 * force_kN * flow.along(distance.T).T
    points = (flow.start[:, None] + along[:, None] * _STATIONS) / 1000
    breadth, height = np.ptp(points.real), np.ptp(points.imag)
    middle = complex(points.real.min() + breadth / 2, points.imag.min() + height / 2)
    normal = 1j * along / np.abs(along)
    # Outward, and to port for a wall on the centreline.
    outward = ((points.mean(axis=1) - middle + 1e-6 * breadth) * normal.conj()).real >= 0
    scale = _TALLEST_ORDINATE * max(breadth, height) / (newtons.max() or 1.0)
    tops = points + np.where(outward, normal, -normal)[:, None] * scale * newtons
    strips = np.stack([points[:, :-1], points[:, 1:], tops[:, 1:], tops[:, :-1]], axis=-1).reshape(-1, 4)
    stress = newtons / thickness[:, None]

    figure = new_figure(_WIDTH, min(1.2 + 5.2 * height / max(breadth, height / 2), 5.0))
    ax = figure.add_subplot()
    bands = np.asarray(MaxNLocator(8).tick_values(0, stress.max() or 1.0))
    colours = ScalarMappable(BoundaryNorm(bands, 256), "YlOrRd")
    band = np.digitize(((stress[:, :-1] + stress[:, 1:]) / 2).ravel(), bands[1:-1])
    for level in np.unique(band):
        corners = strips[band == level]
        shape = Path.make_compound_path_from_polys(np.stack([corners.real, corners.imag], axis=-1))
        ax.add_patch(PathPatch(shape, color=colours.cmap(colours.norm(bands[level])), lw=0.2))
    walls = points[:, [0, -1]]
    draw_segments(ax, walls, color="black", lw=0.7)
    ax.margins(0.04)
    ax.autoscale_view()
    ax.set(aspect="equal", xlabel="y, m (port is to the right)", ylabel="z, m")
    ax.set_title(
        f"Shear flow under {force_kN:,.0f} kN. The longest ordinate is {readable(newtons.max())} N/mm"
    )
    figure.colorbar(colours, ax=ax, label="Size of the shear stress, MPa", shrink=0.8)
    peak = np.unravel_index(stress.argmax(), stress.shape)
    place_labels(ax, [Label(complex(points[peak]), f"{stress.max():.3g} MPa")], walls, size=7, nearest=3)
    return figure
