"""The plan of a solved hold, and the diagrams of its girders and floors."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hullstrength.arrays import Array
from hullstrength.bottom.results import HoldResult, working_of
from hullstrength.errors import InputError, suggestion
from hullstrength.report.hold.bottom import DIAGRAMS, both_families, flange_name
from hullstrength.report.plotting.figures import (
    BLACK,
    GREY,
    PALETTE,
    VERMILION,
    axes_or_new,
    new_figure,
    plain,
    spell_out,
)

_LABELS = {
    "deflection_mm": "Deflection, upward (mm)",
    "moment_kNm": "Moment (kNm), + compresses the bottom",
    "shear_force_kN": "Shear force (kN)",
    "plate_stress_MPa": "Plate stress (MPa), + compression",
    "flange_stress_MPa": "{flange} stress (MPa), + compression",
    "web_shear_stress_MPa": "Web shear stress (MPa)",
}
_FIGURES = {
    "deflection": DIAGRAMS[:1],
    "moment": DIAGRAMS[1:2],
    "shear-force": DIAGRAMS[2:3],
    "stress": DIAGRAMS[3:],
}
_EDGES = {"clamped": ("-", 4.5), "simple": ("--", 2.0), "free": (":", 1.0)}
_MOST_NAMED = 5


def bottom_figures(result: HoldResult) -> dict[str, Figure | Axes]:
    members = [f"{name}s" for name, beams, _, _ in both_families(result) if len(beams)]
    figures: dict[str, Figure | Axes] = {"bottom-plan": plot_hold_plan(result)}
    for stem, quantities in _FIGURES.items():
        figure = new_figure(6.0 * len(members), 1.2 + 3.4 * len(quantities))
        figure.suptitle(plain(result.hold.name))
        axes = figure.subplots(len(quantities), len(members), squeeze=False)
        for (row, column), ax in np.ndenumerate(axes):
            plot_hold_diagram(result, ax, quantity=quantities[row], members=members[column])
        figures[f"bottom-{stem}"] = figure
    return figures


def plot_hold_diagram(
    result: HoldResult, ax: Axes | None = None, *, quantity: str = "moment_kNm", members: str = "girders"
) -> Axes:
    """One quantity along every girder, or every floor. The beams with the largest values are named."""
    families = {f"{name}s": rest for name, *rest in both_families(result)}
    for word, known in ((quantity, _LABELS), (members, families)):
        if word not in known:
            raise InputError(f"unknown '{word}'. {suggestion(word, known)}")
    _, beams, axis, along = both_families(result)[members == "floors"]
    ax = axes_or_new(ax)
    values = getattr(beams, quantity)
    groups = _alike(values)
    for number, group in enumerate(groups):
        style = {"color": GREY, "lw": 0.5, "zorder": 1}
        if number < _MOST_NAMED:
            more = ", ..." if len(group) > 3 else ""
            places = ", ".join(f"{beams.position_m[n]:.4g}" for n in group[:3]) + more
            style = {
                "color": PALETTE[number],
                "lw": 1.5,
                "zorder": 9 - number,
                "label": f"{axis} = {places} m",
            }
        elif number == _MOST_NAMED:
            style["label"] = "others"
        ax.plot(beams.along_m[group[0]], values[group[0]], **style)  # type: ignore[arg-type]
    ax.axhline(0, color=BLACK, lw=0.6)
    ax.set(
        title=members.capitalize(),
        xlabel="x from the aft bulkhead (m)" if along == "x" else "y to port (m)",
        ylabel=_LABELS[quantity].format(flange=flange_name(result)),
    )
    spell_out(ax.yaxis)
    ax.grid(alpha=0.25)
    if groups:
        ax.legend(fontsize="small")
    return ax


def _alike(values: Array) -> list[list[int]]:
    """Beams whose diagrams coincide, largest first."""
    groups: list[list[int]] = []
    tolerance = 1e-4 * np.abs(values).max(initial=0)
    for beam, diagram in enumerate(values):
        twin = next(
            (group for group in groups if np.abs(values[group[0]] - diagram).max() <= tolerance), None
        )
        if twin is None:
            groups.append([beam])
        else:
            twin.append(beam)
    return sorted(groups, key=lambda group: -np.abs(values[group[0]]).max())


def plot_hold_plan(result: HoldResult, ax: Axes | None = None) -> Axes:
    """The grillage from above, coloured by deflection, with its supports and point loads."""
    ax = axes_or_new(ax, 8.0, 7.0)
    grid, hold = working_of(result).structure.grid, result.hold
    pieces, colours = [], []
    for _, beams, axis, _ in both_families(result):
        points = np.stack(np.broadcast_arrays(beams.along_m, beams.position_m[:, None]), axis=-1)
        points = points[..., ::-1] if axis == "x" else points
        pieces.append(np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 2))
        colours.append((beams.deflection_mm[:, :-1] + beams.deflection_mm[:, 1:]).ravel() / 2)
    width = float(np.clip(120 / max(len(grid.x), len(grid.y)), 0.6, 4))
    lines = LineCollection(
        list(np.concatenate(pieces)), array=np.concatenate(colours), lw=width, capstyle="round"
    )
    ax.add_collection(lines)
    ax.figure.colorbar(lines, ax=ax, label=_LABELS["deflection_mm"], shrink=0.8)

    x, y = grid.x[[0, -1]] / 1000, grid.y[[0, -1]] / 1000
    edges = [(grid.ends[n], [x[n]] * 2, y) for n in (0, 1)] + [(grid.sides[n], x, [y[n]] * 2) for n in (0, 1)]
    shown: dict[str, Line2D] = {}
    for support, along, across in edges:
        dashes, weight = _EDGES[support]
        (shown[support],) = ax.plot(along, across, color=BLACK, ls=dashes, lw=weight)
    for bulkhead in result.bay_edges_m[1:-1]:
        (shown["longitudinal bulkhead"],) = ax.plot(x, [bulkhead] * 2, color=GREY, lw=3)
    if hold.point_loads:
        places = np.array([[load.x, load.y] for load in hold.point_loads]) * hold.millimetres / 1000
        (shown["point load"],) = ax.plot(*places.T, "o", color=VERMILION, mec="white", ms=9)
    ax.set(
        title=plain(hold.name), xlabel="x from the aft bulkhead (m)", ylabel="y to port (m)", aspect="equal"
    )
    ax.legend(shown.values(), shown, loc="upper center", bbox_to_anchor=(0.5, -0.1), ncols=3, frameon=False)
    return ax
