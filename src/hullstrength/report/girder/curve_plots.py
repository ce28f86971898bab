"""Plots of moment, neutral axis and element stress along the way to collapse."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from hullstrength.analysis.results import Bending, Collapse, girder_of
from hullstrength.report.girder.collapse import directions
from hullstrength.report.girder.section_plots import plot_collapse
from hullstrength.report.plotting.figures import (
    BLACK,
    BLUE,
    GREY,
    PALETTE,
    VERMILION,
    axes_or_new,
    new_figure,
    plain,
    spell_out,
)
from hullstrength.report.plotting.outline import MODE_COLOURS
from hullstrength.report.text import readable

DIRECTION_COLOURS = {"sagging": VERMILION, "hogging": BLUE}
_DIRECTION_LINES = {"sagging": "-", "hogging": "--"}


def plot_moment_curvature(
    results: Collapse | Sequence[Collapse],
    ax: Axes | None = None,
    *,
    measured: tuple[ArrayLike, ArrayLike] | None = None,
) -> Axes:
    """One result, or several methods side by side. `measured` is curvature in 1/m and moment in kNm."""
    results = [results] if isinstance(results, Collapse) else list(results)
    ax = axes_or_new(ax)
    for number, result in enumerate(results):
        for bending in directions(result):
            colour = DIRECTION_COLOURS[bending.name] if len(results) == 1 else PALETTE[number % len(PALETTE)]
            method = f"{result.settings.method}, " if len(results) > 1 else ""
            label = f"{method}{bending.name}: {readable(bending.ultimate_moment_kNm)} kNm"
            ax.plot(
                bending.curvature_per_m,
                bending.moment_kNm,
                _DIRECTION_LINES[bending.name],
                color=colour,
                label=label,
            )
            ax.plot(bending.ultimate_curvature_per_m, bending.ultimate_moment_kNm, "o", color=colour)
    properties = results[0].properties
    for name, moment, style in (
        ("plastic moment", properties.plastic_moment_kNm, "-."),
        ("first yield", properties.first_yield_moment_kNm, ":"),
    ):
        ax.axhline(moment, color=GREY, ls=style, lw=1.2, label=f"{name}: {readable(moment)} kNm")
    reach = _worth_showing([bending for result in results for bending in directions(result)])
    if measured is not None:
        curvature, moments = (np.abs(np.asarray(values, dtype=float)) for values in measured)
        ax.plot(
            curvature,
            moments,
            ".-",
            color=BLACK,
            lw=0.7,
            ms=4,
            label=f"measured: {readable(moments.max())} kNm",
        )
        reach = max(reach, 1.03 * float(curvature.max()))
    ax.set(xlabel="Curvature, 1/m", ylabel="Moment, kNm", xlim=(0, reach), title=plain(results[0].name))
    ax.set_ylim(0, 1.06 * ax.dataLim.y1)
    spell_out(ax.yaxis)
    _finish(ax, "lower right")
    return ax


def plot_neutral_axis(result: Collapse, ax: Axes | None = None) -> Axes:
    """The height of the neutral axis against curvature, with the peaks marked."""
    ax = axes_or_new(ax)
    for bending in directions(result):
        colour, peak = DIRECTION_COLOURS[bending.name], bending.peak_index
        tilt = round(float(bending.neutral_axis_tilt_deg[peak]), 1)
        label = f"{bending.name}, tilted {tilt:g} deg at the peak" if tilt else bending.name
        ax.plot(
            bending.curvature_per_m,
            bending.neutral_axis_m,
            _DIRECTION_LINES[bending.name],
            color=colour,
            label=label,
        )
        ax.plot(bending.ultimate_curvature_per_m, bending.neutral_axis_m[peak], "o", color=colour)
    centroid = result.properties.centroid_z_m
    ax.axhline(centroid, color=GREY, ls=":", label="centroid")
    if result.settings.axial_force_kN:  # the axis then starts infinitely far away
        height = girder_of(result.hogging).fibres.z / 1e3
        ax.set_ylim(height.min(), height.max())
    ax.set(xlabel="Curvature, 1/m", ylabel="Neutral axis z, m", title=plain(result.name))
    ax.set_xlim(0, _worth_showing(directions(result)))
    _finish(ax, "best")
    return ax


def plot_load_shortening(bending: Bending, ax: Axes | None = None) -> Axes:
    """Every element's curve, in the colour of its mode, with a dot where it stands at the ultimate moment."""
    ax = axes_or_new(ax)
    curves, modes = girder_of(bending).curves, girder_of(bending).modes
    lines = np.stack([-1e3 * curves.strain, -curves.stress], axis=-1)
    lines = np.concatenate([lines, lines[:, -1:] * [100, 1]], axis=1)  # a table is flat beyond its end
    _, distinct = np.unique(lines.round(3), axis=0, return_index=True)
    colours = [MODE_COLOURS[modes[row]] for row in distinct]
    ax.add_collection(LineCollection(list(lines[distinct]), colors=colours, linewidths=0.9, alpha=0.8))
    strain = 1e3 * bending.element_strain[bending.peak_index]
    ax.plot(
        strain,
        bending.ultimate_element_stress_MPa,
        ".",
        color=BLUE,
        ms=4,
        label=f"at the {bending.name} peak",
    )
    for mode, colour in MODE_COLOURS.items():
        if mode in modes:
            ax.add_line(Line2D([], [], color=colour, label=mode.replace("-", " ")))
    yielding = 1e3 * float(curves.tensile_yield_strain.max())
    ax.set_xlim(
        max(min(-1.5 * yielding, 1.05 * strain.min()), -8 * yielding),
        min(max(4 * yielding, 1.05 * strain.max()), 8 * yielding),
    )
    ax.set(
        xlabel="Strain, per mille (compression positive)",
        ylabel="Mean stress, MPa",
        title="Load-shortening curves",
    )
    _finish(ax, "lower right")
    return ax


def collapse_figures(result: Collapse) -> dict[str, Figure | Axes]:
    """All plots of one result but the moment-curvature curve, by the stems of their file names."""
    figures: dict[str, Figure | Axes] = {"neutral-axis": plot_neutral_axis(result)}
    for bending in directions(result):
        figure = figures[f"{bending.name}-collapse"] = new_figure(9, 10)
        figure.suptitle(plain(result.name))
        for ax, colour_by in zip(figure.subplots(2), ("stress", "mode"), strict=True):
            plot_collapse(bending, colour_by, ax)
        figures[f"{bending.name}-load-shortening"] = plot_load_shortening(bending)
    return figures


def _worth_showing(bendings: Sequence[Bending]) -> float:
    """A curve that levels off runs on a long way, and would squeeze the others."""
    ends = []
    for bending in bendings:
        nearly_there = bending.curvature_per_m[
            np.argmax(bending.moment_kNm >= 0.99 * bending.ultimate_moment_kNm)
        ]
        levels_off = bending.ending == "plateau" and len(bendings) > 2
        ends.append(
            min(bending.curvature_per_m[-1], nearly_there) if levels_off else bending.curvature_per_m[-1]
        )
    return 1.02 * float(max(ends))


def _finish(ax: Axes, legend_at: Literal["best", "lower right"]) -> None:
    ax.grid(alpha=0.3)
    ax.ticklabel_format(axis="x", style="sci", scilimits=(-3, 3), useMathText=True)
    ax.legend(loc=legend_at, fontsize="small")
