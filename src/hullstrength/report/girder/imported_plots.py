"""The picture beside an imported section file."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import mode
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hullstrength.report.plotting.figures import BLACK, GREY, ORANGE, VERMILION, plain
from hullstrength.report.plotting.labels import Label, place_labels
from hullstrength.section.lines import Point
from hullstrength.section.members import Layout, Points, extent
from hullstrength.section.profiles import Shape

_MOST_NAMED, _MOST_NUMBERED = 30, 250  # panels
_LONGEST_NAME, _FONT_SIZE, _LETTERS = 30, 7.5, "#333333"
_LEADER_STARTS = np.array([0.43, 0.17, 0.79])  # along a plate, where no other is likely to meet it
_SKIPPED = "#BDBDBD"
_IDLE: dict[str, Any] = {"color": GREY, "linewidth": 2.5, "linestyle": (0, (2, 0.7))}
_CORRUGATED: dict[str, Any] = {"color": ORANGE, "linewidth": 4.5, "linestyle": (0, (0.35, 0.35))}
_OPENING: dict[str, Any] = {"color": GREY, "linewidth": 1, "linestyle": ":"}


def plot_layout(
    layout: Layout,
    title: str,
    *,
    skipped: Sequence[Sequence[Point]] = (),
    deck: float | None = None,
) -> Axes:
    """Plating by thickness, stiffeners, openings, and each panel's name and span. It needs no elements."""
    plates, bars = layout.plates, layout.stiffeners
    ends = np.concatenate([plates.start, plates.end])
    shape = np.ptp(ends.imag) / max(np.ptp(ends.real), 1.0)
    # With no layout engine, which would take a third of the time of each station's picture.
    ax = Figure(figsize=(12, float(np.clip(10 * shape + 1.2, 4, 11)))).add_axes((0.05, 0.08, 0.93, 0.88))
    lines = [[(point.real / 1e3, point.imag / 1e3) for point in line] for line in skipped]
    # What was skipped may lie far away, as a drawing's frame does, and must not shrink the section.
    ax.add_collection(LineCollection(lines, colors=_SKIPPED, linewidths=2), autolim=False)
    near = np.array([point for line in skipped for point in line], dtype=complex)
    near = near[np.abs(near - ends.mean()) < 1.2 * extent(ends)]
    ax.update_datalim(np.column_stack([near.real, near.imag]) / 1e3)

    tips = bars.toe + bars.normal * (bars.web_height + bars.flange_thickness)
    flanges = 0.5j * bars.normal * bars.flange_width
    colours = np.where(bars.effective & ~bars.sniped, BLACK, _SKIPPED).tolist()
    for start, end in (
        (bars.toe, tips),
        (tips - flanges * (bars.shape == Shape.TEE), tips + flanges * (1 + (bars.shape == Shape.ANGLE))),
    ):
        ax.add_collection(LineCollection(_pairs(start, end), colors=colours, linewidths=0.7))
    solid = plates.take(~plates.opening & plates.effective)
    others = [
        (label, style, plates.take(rows))
        for label, style, rows in (
            ("carries no load", _IDLE, ~plates.opening & ~plates.effective & ~plates.corrugated),
            ("corrugated: shear only", _CORRUGATED, ~plates.opening & plates.corrugated),
            ("opening", _OPENING, plates.opening),
        )
        if rows.any()
    ]
    for _, style, own in others:
        ax.add_collection(LineCollection(_pairs(own.start, own.end), **style))
    plating = LineCollection(
        _pairs(solid.start, solid.end), array=solid.thickness, cmap="viridis", linewidths=2.5
    )
    ax.add_collection(plating)
    ax.figure.colorbar(plating, ax=ax, label="plate thickness (mm)", shrink=0.7, fraction=0.04, pad=0.02)
    ax.margins(0.06)
    ax.autoscale_view()
    keys = [Line2D([], [], label="left out", color=_SKIPPED, linewidth=2)] * bool(lines)
    keys += [Line2D([], [], label=label, **style) for label, style, _ in others]
    if deck is not None:
        keys.append(
            ax.axhline(
                deck / 1e3, color=VERMILION, linewidth=0.6, linestyle="-.", label="strength deck", zorder=0
            )
        )
    if keys:
        ax.legend(
            handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=4, ncols=5, frameon=False
        )
    ax.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")
    ax.set_title(f"{plain(title[:80])}: {len(layout.panel_names):,} panels, {len(bars):,} stiffeners")
    ax.apply_aspect()
    steel = np.column_stack([np.concatenate([plates.start, bars.toe]), np.concatenate([plates.end, tips])])
    left_out = np.array([ends for line in skipped for ends in pairwise(line)], dtype=complex).reshape(-1, 2)
    _name_panels(ax, layout, np.concatenate([steel, left_out]))
    return ax


def _pairs(start: Points, end: Points) -> list[Any]:
    return list(np.stack([start.real, start.imag, end.real, end.imag], axis=-1).reshape(-1, 2, 2) / 1e3)


def _name_panels(ax: Axes, layout: Layout, steel: Points) -> None:
    """A few panels carry their names. Many carry numbers, and a key below the picture gives the names."""
    plates = layout.plates
    longest = np.argsort(-np.bincount(plates.panel, plates.length), kind="stable")[:_MOST_NUMBERED]
    is_keyed = len(longest) > _MOST_NAMED
    usual_span = mode(plates.span[np.unique(plates.panel, return_index=True)[1]].tolist())
    labels, entries = [], []
    for panel in np.sort(longest).tolist():
        own = plates.take(plates.panel == panel)
        rows = np.argsort(-own.length.round() * np.where(own.opening, 0.1, 1), kind="stable")[:2]
        points = (own.start[rows, None] + (own.end - own.start)[rows, None] * _LEADER_STARTS).ravel() / 1e3
        name, span = layout.panel_names[panel], own.span[rows[0]]
        name = name if len(name) <= _LONGEST_NAME else f"{name[:10]}\u2026{name[11 - _LONGEST_NAME :]}"
        name += "" if is_keyed and span == usual_span else f", span {span:,.0f}"
        labels.append(Label(points[0], str(panel + 1) if is_keyed else name, _LETTERS, tuple(points[1:])))
        entries.append(f"{panel + 1}  {plain(name)}")
    # The shortest first, as they have the least room.
    order = np.searchsorted(np.sort(longest), longest[::-1])
    place_labels(ax, [labels[row] for row in order], steel / 1e3, _FONT_SIZE)
    if is_keyed:
        which = "Panels" if len(longest) == len(layout.panel_names) else f"The {len(longest)} longest panels"
        _write_key(ax, f"{which}. The span is {usual_span:,.0f} mm where no other is given.", entries)


def _write_key(ax: Axes, heading: str, entries: list[str]) -> None:
    """Each column is one text, which is drawn much faster than its lines one by one."""
    figure = ax.get_figure(root=True)
    assert figure is not None
    width = 0.62 * _FONT_SIZE * (max(map(len, entries)) + 1)  # in points
    rows = math.ceil(len(entries) / max(1, int(0.9 * 72 * figure.get_figwidth() / width)))
    columns = ["\n".join(entries[first : first + rows]) for first in range(0, len(entries), rows)]
    left = max(ax.get_window_extent().width * 72 / figure.dpi, len(columns) * width) / -2
    places = [(heading, left, -66), *((text, left + n * width, -79) for n, text in enumerate(columns))]
    for text, across, down in places:
        ax.annotate(
            text, (0.5, 0), (across, down), xycoords="axes fraction", textcoords="offset points", va="top",
            fontsize=_FONT_SIZE, color=_LETTERS,
        )  # fmt: skip
