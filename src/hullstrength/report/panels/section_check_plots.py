"""A section's panel checks, drawn."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import Normalize

from hullstrength.analysis.results import Collapse
from hullstrength.report.girder.curve_plots import DIRECTION_COLOURS, plot_moment_curvature
from hullstrength.report.girder.section_plots import draw_elements, section_axes
from hullstrength.report.plotting.figures import GREY, VERMILION, plain
from hullstrength.report.text import readable
from hullstrength.studies.section_check import SectionCheck


def plot_utilisation(result: SectionCheck, ax: Axes | None = None) -> Axes:
    """Each element's worst utilisation over the load cases. One that fails by its proportions is red too."""
    ax = section_axes(result._elements, ax)
    allowable = result._options.allowable
    worst = np.minimum(np.max([case.utilisation for case in result.cases], axis=0), 2 * allowable)
    fails = np.any([case.fails for case in result.cases], axis=0)
    is_undecided = ~fails & ~np.all([case.passes for case in result.cases], axis=0)
    worst = np.where(fails, 2 * allowable, np.where(is_undecided, -1.0, np.maximum(worst, 0.0)))
    colours = colormaps["viridis_r"].with_extremes(over=VERMILION, under=GREY)
    lines = draw_elements(ax, result._elements, worst, cmap=colours, norm=Normalize(0, allowable))
    label, extend = ("red fails, grey is incomplete", "both") if is_undecided.any() else ("red fails", "max")
    ax.figure.colorbar(lines, ax=ax, label=f"Utilisation ({label})", extend=extend, shrink=0.8)
    ax.set_title(plain(f"{result.name}: INCOMPLETE" if result.verdict == "incomplete" else result.name))
    return ax


def plot_first_failures(result: SectionCheck, collapse: Collapse, ax: Axes | None = None) -> Axes:
    """The moment-curvature curves, with the moment at which the first panel fails."""
    ax = plot_moment_curvature(collapse, ax)
    for direction, first in result.first_failures.items():
        bending = getattr(collapse, direction)
        rising = slice(bending.peak_index + 1)
        curvature = np.interp(
            first.moment_kNm,
            np.maximum.accumulate(bending.moment_kNm[rising]),
            bending.curvature_per_m[rising],
        )
        label = f"first panel fails in {direction}: {readable(first.moment_kNm)} kNm"
        ax.plot(
            curvature,
            first.moment_kNm,
            "X",
            color=DIRECTION_COLOURS[direction],
            ms=10,
            mec="black",
            label=label,
        )
    ax.legend(loc="lower right", fontsize="small")
    return ax
