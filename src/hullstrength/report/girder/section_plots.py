"""Drawings of the section: its elements, and their stresses and failures at collapse."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.lines import Line2D

from hullstrength.analysis.results import Bending, centroid_of, girder_of
from hullstrength.arrays import Array
from hullstrength.elements.divided import Elements, divide
from hullstrength.elements.scantlings import Kind
from hullstrength.errors import InputError, suggestion
from hullstrength.report.plotting import figures
from hullstrength.report.plotting.figures import axes_or_new, plain
from hullstrength.report.plotting.outline import KIND_COLOURS, MODE_COLOURS, corrugations, outline
from hullstrength.report.text import readable
from hullstrength.section.model import Section

_CORRUGATED: dict[str, Any] = {"color": figures.GREY, "linewidth": 2.6, "linestyle": (0, (1, 0.6))}


def plot_section(section: Section, ax: Axes | None = None) -> Axes:
    """The section as it is divided, with each kind of element in its own colour."""
    return plot_elements(divide(section), ax)


def plot_elements(elements: Elements, ax: Axes | None = None) -> Axes:
    ax = section_axes(elements, ax)
    rows = elements.scantlings
    labels = [
        "free-edged plate" if free else Kind(kind).label
        for kind, free in zip(rows.kind, rows.free_edges >= 0.5, strict=True)
    ]
    _draw_by_label(ax, elements, labels, KIND_COLOURS)
    ax.set_title(plain(elements.section.name))
    return ax


def plot_collapse(bending: Bending, colour_by: str = "stress", ax: Axes | None = None) -> Axes:
    """The section at the ultimate moment, coloured by `stress` or by failure `mode`."""
    if colour_by not in ("stress", "mode"):
        raise InputError(f"cannot colour by '{colour_by}'. {suggestion(colour_by, ('stress', 'mode'))}")
    elements = girder_of(bending).elements
    ax = section_axes(elements, ax)
    if colour_by == "stress":
        stress = bending.ultimate_element_stress_MPa
        limit = float(np.abs(stress).max())
        lines = draw_elements(ax, elements, values=stress, cmap="coolwarm", norm=Normalize(-limit, limit))
        ax.figure.colorbar(lines, ax=ax, label="Mean stress, MPa (compression positive)", shrink=0.8)
    else:
        modes = ["not failed"] * len(elements)
        for failure in reversed(bending.failures):
            if failure.before_peak:
                modes[failure.element - 1] = failure.mode
        _draw_by_label(ax, elements, modes, MODE_COLOURS)
    point, slope = neutral_axis_line(bending, bending.peak_index)
    ax.axline(
        (point.real, point.imag), ((point + slope).real, (point + slope).imag), color="black", lw=0.8, ls="-."
    )
    ax.set_title(
        f"{bending.name.capitalize()}, {readable(bending.ultimate_moment_kNm)} kNm (dash-dot: neutral axis)"
    )
    return ax


def neutral_axis_line(bending: Bending, point: int) -> tuple[complex, complex]:
    """A point of the neutral axis in m, as y + iz, and its direction."""
    centroid = centroid_of(bending)
    across = np.exp(-1j * np.radians(girder_of(bending).settings.heel_deg))
    through = centroid + 1j * across * (bending.neutral_axis_m[point] - centroid.imag)
    return complex(through), complex(across * np.exp(1j * np.radians(bending.neutral_axis_tilt_deg[point])))


def section_axes(elements: Elements, ax: Axes | None) -> Axes:
    """Axes to scale, in m, with any damage and any steel that carries no load already drawn."""
    ax = axes_or_new(ax, 9.0, 6.0)
    plates, bars = elements.layout.plates.take(~elements.layout.plates.opening), elements.layout.stiffeners
    starts = np.concatenate([plates.start, bars.toe])
    ends = np.concatenate([plates.end, bars.toe + bars.normal * bars.web_height])
    ax.add_collection(
        LineCollection(_pairs(starts, ends), colors=figures.GREY, linewidths=0.6, linestyles=":")
    )
    ax.add_collection(LineCollection(_pairs(*corrugations(elements)), **_CORRUGATED))
    ax.autoscale_view()
    if elements.damage is not None:
        ax.set_autoscale_on(False)
        for part in shapely.get_parts(elements.damage):
            y, z = shapely.get_coordinates(part.exterior).T * elements.section.millimetres / 1e3
            ax.fill(y, z, facecolor="none", edgecolor="0.75", hatch="//", lw=0.8, zorder=0)
    ax.set(xlabel="y, m (to port)", ylabel="z, m", aspect="equal")
    return ax


def draw_elements(ax: Axes, elements: Elements, values: Array | None = None, **style: Any) -> LineCollection:
    """Draw all steel, coloured by one value for each element or as `style` says."""
    owner, part = elements.owners
    if "colors" in style:
        style["colors"] = [style["colors"][row] for row in owner]
    lines = LineCollection(_pairs(*outline(elements)), linewidths=np.where(part == 0, 2.6, 1.2), **style)
    if values is not None:
        lines.set_array(values[owner])
    ax.add_collection(lines)
    return lines


def _draw_by_label(ax: Axes, elements: Elements, labels: Sequence[str], colours: Mapping[str, str]) -> None:
    draw_elements(ax, elements, colors=[colours[label] for label in labels])
    shown = [label for label in colours if label in labels]
    keys = [Line2D([], [], color=colours[label], lw=3, label=label.replace("-", " ")) for label in shown]
    if elements.layout.corrugated_panels:
        keys.append(Line2D([], [], label="corrugated", **_CORRUGATED))
    ax.legend(
        handles=keys,
        loc="upper left",
        bbox_to_anchor=(1.01, 1.0),
        frameon=False,
        fontsize="small",
    )


def _pairs(start: Any, end: Any) -> list[Array]:
    return list(np.stack([start.real, start.imag, end.real, end.imag], axis=-1).reshape(-1, 2, 2) / 1e3)
