"""A sweep, drawn."""

from collections import defaultdict

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullstrength.report.plotting.figures import (
    BLUE,
    PALETTE,
    VERMILION,
    axes_or_new,
    new_figure,
    plain,
    spell_out,
)
from hullstrength.report.text import readable
from hullstrength.studies.sweep.grid import Sweep, SweepPoint

_MOST_PANELS = 25
# How a design whose verdict is no pass is marked.
_MARKS = {
    "fail": ("kx", "fails the rule check"),
    "incomplete": ("kD", "verdict incomplete"),
    "out of scope": ("kv", "out of the rule's scope"),
}


def plot_sweep(result: Sweep, ax: Axes | None = None, *, against_weight: bool = False) -> Axes:
    """Capacity against the first parameter, or against weight: one line for each setting of the others."""
    ax = axes_or_new(ax)
    lines: dict[str, list[SweepPoint]] = defaultdict(list)
    for point in result.points:
        lines[
            ", ".join(f"{name} {readable(value)}" for name, value in list(point.values.items())[1:])
        ].append(point)
    in_legend: set[str] = set()
    for number, (others, points) in enumerate(lines.items()):
        firsts = [next(iter(point.values.values())) for point in points]
        x = [plain(value) if isinstance(value, str) else value for value in firsts]
        for direction, style, own_colour in (("sagging", "o-", VERMILION), ("hogging", "s--", BLUE)):
            ax.plot(
                np.array([point.weight_t_per_m for point in points], dtype=float) if against_weight else x,
                np.array([getattr(point, f"{direction}_kNm") for point in points], dtype=float),
                style,
                ms=4,
                color=PALETTE[number % len(PALETTE)] if others else own_colour,
                label=plain(f"{direction}, {others}".strip(", ")) if number < len(PALETTE) else None,
            )
        for verdict, (mark, label) in _MARKS.items():
            marked = [n for n, point in enumerate(points) if point.verdict == verdict]
            for direction in ("sagging", "hogging") if marked else ():
                ax.plot(
                    np.array([points[n].weight_t_per_m if against_weight else x[n] for n in marked]),
                    [getattr(points[n], f"{direction}_kNm") for n in marked],
                    mark,
                    ms=10,
                    mfc="none",
                    label=None if verdict in in_legend else label,
                )
                in_legend.add(verdict)
    if result.points:
        ax.set_xlabel(
            "Longitudinal steel, t/m" if against_weight else plain(next(iter(result.points[0].values)))
        )
        ax.legend(fontsize="small")
    ax.set(ylabel="Ultimate moment, kNm", title=plain(result.name))
    spell_out(ax.yaxis)
    ax.grid(alpha=0.3)
    return ax


def plot_gains(result: Sweep, ax: Axes | None = None) -> Axes:
    """Where added plating pays most."""
    gains = sorted(result.gains, key=lambda g: g.sagging_kNm_per_t_per_m + g.hogging_kNm_per_t_per_m)[
        -_MOST_PANELS:
    ]
    ax = axes_or_new(ax, 8, 1.5 + 0.3 * len(gains))
    rows = np.arange(len(gains))
    ax.barh(rows + 0.2, [g.sagging_kNm_per_t_per_m for g in gains], 0.4, color=VERMILION, label="sagging")
    ax.barh(rows - 0.2, [g.hogging_kNm_per_t_per_m for g in gains], 0.4, color=BLUE, label="hogging")
    ax.set_yticks(rows, [plain(gain.panel) for gain in gains])
    ax.set(xlabel="Capacity gained, kNm for each t/m of plating", title=plain(result.name))
    spell_out(ax.xaxis)
    ax.grid(alpha=0.3, axis="x")
    ax.legend(loc="lower right")
    return ax


def sweep_figures(result: Sweep) -> dict[str, Figure | Axes]:
    figures: dict[str, Figure | Axes] = {"gains": plot_gains(result)}
    if result.points:
        figure = figures["sweep"] = new_figure(12, 5)
        left, right = figure.subplots(1, 2)
        plot_sweep(result, left)
        plot_sweep(result, right, against_weight=True)
    return figures
