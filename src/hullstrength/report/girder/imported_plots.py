"""The picture beside an imported section file."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hullstrength.report.plotting.figures import BLACK, GREY, VERMILION, plain
from hullstrength.section.lines import Point
from hullstrength.section.members import Layout, Points, extent
from hullstrength.section.profiles import Shape

_MOST_NAMES = 150
_NAMED_SHARE = 0.08  # of the section's size
_SKIPPED = "#BDBDBD"
_IDLE: dict[str, Any] = {"color": GREY, "linewidth": 2.5, "linestyle": (0, (2, 0.7))}
_OPENING: dict[str, Any] = {"color": GREY, "linewidth": 1, "linestyle": ":"}


def plot_layout(
    layout: Layout,
    title: str,
    ax: Axes | None = None,
    *,
    skipped: Sequence[Sequence[Point]] = (),
    deck: float | None = None,
) -> Axes:
    """Plating by thickness, stiffeners, openings, and each panel's name and span. It needs no elements."""
    plates, bars = layout.plates, layout.stiffeners
    ends = np.concatenate([plates.start, plates.end])
    shape = np.ptp(ends.imag) / max(np.ptp(ends.real), 1.0)
    if ax is None:  # with no layout engine, which would take a third of the time of each station's picture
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
    idle, holes = plates.take(~plates.opening & ~plates.effective), plates.take(plates.opening)
    ax.add_collection(LineCollection(_pairs(holes.start, holes.end), **_OPENING))
    ax.add_collection(LineCollection(_pairs(idle.start, idle.end), **_IDLE))
    plating = LineCollection(
        _pairs(solid.start, solid.end), array=solid.thickness, cmap="viridis", linewidths=2.5
    )
    ax.add_collection(plating)
    ax.figure.colorbar(plating, ax=ax, label="plate thickness (mm)", shrink=0.7, fraction=0.04, pad=0.02)
    _name_panels(ax, layout)
    ax.margins(0.06)
    ax.autoscale_view()
    keys = [
        Line2D([], [], label=label, **style)
        for label, style, count in (
            ("left out", {"color": _SKIPPED, "linewidth": 2}, len(lines)),
            ("carries no load", _IDLE, len(idle)),
            ("opening", _OPENING, len(holes)),
        )
        if count
    ]
    if deck is not None:
        keys.append(
            ax.axhline(
                deck / 1e3, color=VERMILION, linewidth=0.6, linestyle="-.", label="strength deck", zorder=0
            )
        )
    if keys:
        ax.legend(
            handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=4, ncols=4, frameon=False
        )
    ax.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")
    ax.set_title(f"{plain(title[:80])}: {len(layout.panel_names):,} panels, {len(bars):,} stiffeners")
    return ax


def _pairs(start: Points, end: Points) -> list[Any]:
    return list(np.stack([start.real, start.imag, end.real, end.imag], axis=-1).reshape(-1, 2, 2) / 1e3)


def _name_panels(ax: Axes, layout: Layout) -> None:
    """With their spans: along each panel's longest plate, on the side that its stiffeners leave free."""
    plates, bars = layout.plates, layout.stiffeners
    lengths, size = np.bincount(plates.panel, plates.length), extent(plates.start)
    taken: list[tuple[Point, Point]] = []
    for index in np.argsort(-lengths, kind="stable")[:_MOST_NAMES].tolist():
        rows = np.flatnonzero(plates.panel == index)
        row = rows[(plates.length[rows].round() * np.where(plates.opening[rows], 0.1, 1)).argmax()]
        span = f"{plates.span[row]:,.0f}"
        # A short panel has no room for its name.
        is_long = lengths[index] > _NAMED_SHARE * size
        label = f"{plain(layout.panel_names[index][:30])}, span {span}" if is_long else span
        middle, along = (plates.start[row] + plates.end[row]) / 2, plates.direction[row]
        along = along if (round(along.real, 3), along.imag) > (0, 0) else -along
        own = bars.take(bars.panel == index)
        above = not len(own) or (own.normal[np.abs(own.toe - middle).argmin()] / along).imag < 0
        if plates.length[row] < 0.5 * lengths[index] < _NAMED_SHARE * size:  # centre it on the whole panel
            middle += (
                along
                * ((plates.start[rows].mean() + plates.end[rows].mean()) / 2 / along - middle / along).real
            )
        side = along * (1j if above else -1j)
        crowd = sum(abs(middle - place) < 0.06 * size and abs(side - other) < 1 for place, other in taken)
        taken.append((middle, side))
        offset = side * (3 + 8 * crowd)
        ax.annotate(
            label, (middle.real / 1e3, middle.imag / 1e3), (offset.real, offset.imag),
            textcoords="offset points", rotation=np.degrees(np.angle(along)), rotation_mode="anchor",
            ha="center", va="bottom" if above else "top", fontsize=6.5, color="#444444",
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 0.3},
        )  # fmt: skip
