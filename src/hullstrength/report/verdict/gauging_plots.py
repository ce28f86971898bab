"""The drawing of what to renew."""

import numpy as np
from matplotlib.axes import Axes

from hullstrength.report.plotting.figures import BLUE, GREEN, ORANGE, axes_or_new, plain
from hullstrength.report.plotting.labels import Label, place_labels
from hullstrength.report.plotting.segments import draw_segments
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.rules.diminution.results import Diminution, MemberDiminution

# From the least urgent. Widths differ too, so that a black-and-white copy can be read.
_STYLES = {
    "not gauged": ("#BBBBBB", 0.8),
    "no limit": (BLUE, 1.2),
    "sound": (GREEN, 1.2),
    "substantial": (ORANGE, 2.6),
    "renew": ("#C00000", 4.2),
}
_MOST_LABELS = 40


def plot_renewal(result: Diminution, ax: Axes | None = None) -> Axes:
    """The section with each member in the colour of its state. Those to renew have their thicknesses."""
    ax = axes_or_new(ax, 10.0, 6.5)
    shown = DiminutionPresenter(result)
    members, worst = shown.gaugings.members, shown.worst_parts()
    for status, (colour, width) in _STYLES.items():
        pieces = [
            piece
            for n, measured in enumerate(members)
            if (worst[n].status if n in worst else "not gauged") == status
            for piece in measured.member.pieces
        ]
        if pieces:
            draw_segments(ax, np.array(pieces) / 1000, color=colour, lw=width, label=status)
    ax.margins(0.06, 0.12)
    ax.autoscale_view()
    ax.set(xlabel="y, m (port is to the right)", ylabel="z, m", aspect="equal")
    ax.set_title(plain(f"{result.name}: what to renew"))
    renewals = sorted((row for row in worst.values() if row.status == "renew"), key=lambda row: -row.loss_pct)
    note = "Labels: gauged / as built, mm"
    if len(renewals) > _MOST_LABELS:
        note += f", for the {_MOST_LABELS} worst of {len(renewals)}"
    ax.legend(
        reverse=True,
        title=note if renewals else "Nothing is to be renewed",
        loc="upper center",
        bbox_to_anchor=(0.5, -0.1),
        ncols=len(_STYLES),
        frameon=False,
    )
    labels = [
        Label(complex(row.y_m, row.z_m), _text(row), _STYLES["renew"][0]) for row in renewals[:_MOST_LABELS]
    ]
    steel = np.array([piece for measured in members for piece in measured.member.pieces]) / 1000
    place_labels(ax, labels, steel, size=8, nearest=2)
    return ax


def _text(row: MemberDiminution) -> str:
    name = f"{row.panel[:16]} {row.label[:12] or row.number}"
    return f"{name}{'' if row.part == 'plate' else f' {row.part}'} {row.gauged_mm:.1f}/{row.as_built_mm:.3g}"
