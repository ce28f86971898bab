"""A reliability study, drawn."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullstrength.report.plotting.figures import BLUE, VERMILION, axes_or_new, new_figure, plain, spell_out
from hullstrength.report.studies.reliability import influence_rows
from hullstrength.studies.monte_carlo.results import Reliability


def plot_reliability(result: Reliability, ax: Axes | None = None) -> Axes:
    """Histograms of capacity, with the 5 % values and the capacities as written."""
    ax = axes_or_new(ax)
    both = np.concatenate([result.sagging.capacity_kNm, result.hogging.capacity_kNm])
    bins = np.linspace(
        0.99 * np.nanmin(both), 1.01 * np.nanmax(both), int(np.clip(np.sqrt(len(both)), 10, 80))
    )
    for capacity, colour in ((result.sagging, VERMILION), (result.hogging, BLUE)):
        solved = capacity.capacity_kNm[np.isfinite(capacity.capacity_kNm)]
        ax.hist(solved, bins.tolist(), color=colour, alpha=0.45, label=capacity.name)
        ax.axvline(capacity.nominal_kNm, color=colour, label=f"{capacity.name}, as written")
        if (low := capacity.percentile_kNm(5)) is not None:
            ax.axvline(low, color=colour, ls=":", label=f"{capacity.name}, 5 % below")
    failed = f" ({len(result.failed_samples):,} failed, not shown)" if result.failed_samples else ""
    ax.set(xlabel="Ultimate moment, kNm", ylabel=f"Samples{failed}", title=plain(result.name))
    spell_out(ax.xaxis)
    ax.legend(fontsize="small")
    return ax


def reliability_figure(result: Reliability) -> Figure:
    figure = new_figure(13, 5)
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    plot_reliability(result, left)
    rows = influence_rows(result)[::-1]
    places = np.arange(len(rows))
    right.barh(places + 0.2, [row["sagging_pct"] for row in rows], 0.4, color=VERMILION, label="sagging")
    right.barh(places - 0.2, [row["hogging_pct"] for row in rows], 0.4, color=BLUE, label="hogging")
    right.set_yticks(places, [plain(row["input"]) for row in rows])
    right.set(xlabel="Share of the variance, %", title="Which inputs matter")
    right.legend(loc="lower right")
    return figure
