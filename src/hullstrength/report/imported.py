"""What an import read: its account of the source, and a drawing."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from hullstrength.report.figures import BLACK, GREY, axes_or_new, plain
from hullstrength.section.members import Layout, Points
from hullstrength.section.profiles import Shape

_OUTCOMES = ("read", "merged", "skipped")
_MOST_NAMES = 60


def account_rows(entities: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """How many entities of each kind met each fate."""
    counts = Counter((entity["outcome"], entity["kind"], entity["reason"]) for entity in entities)
    return [
        {"outcome": outcome, "kind": kind, "count": counts[outcome, kind, reason], "reason": reason}
        for outcome, kind, reason in sorted(counts, key=lambda key: (_OUTCOMES.index(key[0]), key[1:]))
    ]


def plot_layout(layout: Layout, title: str, ax: Axes | None = None) -> Axes:
    """Plating by thickness, stiffeners, openings and the panels' names. It needs no elements."""
    plates, bars = layout.plates, layout.stiffeners
    ends = np.concatenate([plates.start, plates.end])
    shape = np.ptp(ends.imag) / max(np.ptp(ends.real), 1.0)
    ax = axes_or_new(ax, 12, float(np.clip(10 * shape + 1.2, 4, 11)))
    tips = bars.toe + bars.normal * (bars.web_height + bars.flange_thickness)
    flanges = 0.5j * bars.normal * bars.flange_width
    for start, end in (
        (bars.toe, tips),
        (tips - flanges * (bars.shape == Shape.TEE), tips + flanges * (1 + (bars.shape == Shape.ANGLE))),
    ):
        ax.add_collection(LineCollection(_pairs(start, end), colors=BLACK, linewidths=0.7))
    solid, holes = plates.take(~plates.opening), plates.take(plates.opening)
    ax.add_collection(
        LineCollection(_pairs(holes.start, holes.end), colors=GREY, linestyles=":", linewidths=1)
    )
    plating = LineCollection(
        _pairs(solid.start, solid.end), array=solid.thickness, cmap="viridis", linewidths=2.5
    )
    ax.add_collection(plating)
    ax.figure.colorbar(plating, ax=ax, label="plate thickness (mm)", shrink=0.7)
    if len(layout.panel_names) <= _MOST_NAMES:
        _name_panels(ax, layout)
    ax.margins(0.05)
    ax.autoscale_view()
    ax.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")
    ax.set_title(f"{plain(title[:80])}: {len(layout.panel_names):,} panels, {len(bars):,} stiffeners")
    return ax


def _pairs(start: Points, end: Points) -> list[Any]:
    return list(np.stack([start.real, start.imag, end.real, end.imag], axis=-1).reshape(-1, 2, 2) / 1e3)


def _name_panels(ax: Axes, layout: Layout) -> None:
    """Along each panel's longest plate, on the side that its stiffeners leave free."""
    plates, bars = layout.plates, layout.stiffeners
    for index, name in enumerate(layout.panel_names):
        rows = np.flatnonzero(plates.panel == index)
        row = rows[plates.length[rows].round().argmax()]
        middle, along = (plates.start[row] + plates.end[row]) / 2, plates.direction[row]
        along = along if (round(along.real, 3), along.imag) > (0, 0) else -along
        own = bars.take(bars.panel == index)
        above = not len(own) or (own.normal[np.abs(own.toe - middle).argmin()] / along).imag < 0
        offset = along * (3j if above else -3j)
        ax.annotate(
            plain(name[:30]), (middle.real / 1e3, middle.imag / 1e3), (offset.real, offset.imag),
            textcoords="offset points", rotation=np.degrees(np.angle(along)), rotation_mode="anchor",
            ha="center", va="bottom" if above else "top", fontsize=6.5, color="#444444",
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 0.3},
        )  # fmt: skip
