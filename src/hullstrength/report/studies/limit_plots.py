"""The governing utilisation against the value that `limit` varies."""

import numpy as np
from matplotlib.axes import Axes

from hullstrength.report.plotting.figures import GREY, PALETTE, axes_or_new, plain, spell_out
from hullstrength.studies.limit.search import Limit

_HIGHEST = 2.0


def plot_limit(result: Limit, ax: Axes | None = None) -> Axes:
    """Each trial has the colour of the check that governs it."""
    ax = axes_or_new(ax)
    values = np.array([trial.value for trial in result.trials])
    usage = np.array([trial.utilisation for trial in result.trials], dtype=float)
    checks = np.array([trial.check for trial in result.trials])
    ax.plot(values, usage, color=GREY, lw=1)
    for number, check in enumerate(dict.fromkeys(checks)):
        own = checks == check
        ax.plot(values[own], usage[own], "o", ms=5, color=PALETTE[number % len(PALETTE)], label=check)
    undecided = np.array([trial.verdict == "incomplete" for trial in result.trials])
    if undecided.any():
        ax.plot(values[undecided], usage[undecided], "kD", ms=9, mfc="none", label="verdict incomplete")
    ax.axhline(1, color="black", lw=0.8)
    for turn in result.turns:
        ax.axvline(
            turn.value, color="black", lw=0.8, ls="--", label=f"limit, {turn.value:,.10g} {result.unit}"
        )
    if result.written is not None:
        ax.axvline(result.written, color=GREY, lw=1.2, ls=":", label="as written")
    if np.nanmin(usage, initial=np.inf) < _HIGHEST < np.nanmax(usage, initial=0):
        ax.set_ylim(min(np.nanmin(usage), 1) - 0.1, _HIGHEST)
    ax.set(
        xlabel=plain(f"{result.vary}, {result.unit}"),
        ylabel="Governing utilisation",
        title=plain(result.name),
    )
    spell_out(ax.xaxis)
    ax.grid(alpha=0.3)
    ax.legend(fontsize="small")
    return ax
