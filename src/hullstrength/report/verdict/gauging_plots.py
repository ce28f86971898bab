"""The drawings of what to renew, and of which member each name of a survey is."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hullstrength.errors import first_few
from hullstrength.report.plotting.figures import (
    BLUE,
    GREEN,
    ORANGE,
    VERMILION,
    axes_or_new,
    new_figure,
    plain,
)
from hullstrength.report.plotting.labels import Label, place_labels
from hullstrength.report.plotting.segments import draw_segments
from hullstrength.report.text import counted
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.rules.diminution.results import Diminution, MemberDiminution
from hullstrength.section.gauging.form_names import form_name
from hullstrength.section.gauging.gauged import GaugedMember

# From the least urgent. Widths differ too, so that a black-and-white copy can be read.
_STYLES = {
    "not gauged": ("#BBBBBB", 0.8),
    "no limit": (BLUE, 1.2),
    "sound": (GREEN, 1.2),
    "substantial": (ORANGE, 2.6),
    "renew": ("#C00000", 4.2),
}
_MOST_LABELS = 40
_MOST_NAMES = 250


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
    renewals = sorted(
        dict.fromkeys(row for row in worst.values() if row.status == "renew"),
        key=lambda row: -(row.utilisation or 0.0),
    )
    note = "Labels: gauged / as built, mm"
    if len(renewals) > _MOST_LABELS:
        note += f", for the {_MOST_LABELS} worst of {len(renewals)}"
    if unplaced := sum(not row.panel for row in result.to_renew):
        note += f". Not drawn: {unplaced} more to renew, which match no member"
    ax.legend(
        reverse=True,
        title=note if result.to_renew else "Nothing is to be renewed",
        loc="upper center",
        bbox_to_anchor=(0.5, -0.1),
        ncols=len(_STYLES),
        frameon=False,
    )
    labels = [
        Label(complex(row.y_m or 0.0, row.z_m or 0.0), _text(row, result.to_renew), _STYLES["renew"][0])
        for row in renewals[:_MOST_LABELS]
    ]
    steel = np.array([piece for measured in members for piece in measured.member.pieces]) / 1000
    place_labels(ax, labels, steel, size=8, nearest=2)
    return ax


def _text(row: MemberDiminution, renewals: Sequence[MemberDiminution]) -> str:
    """Of a member at its worst, with every frame at which it must be renewed."""
    frames = sorted(
        other.frame[:12]
        for other in renewals
        if not set(other._members).isdisjoint(row._members) and other.frame
    )
    name = f"{row.panel[:16]} {row.label[:12] or row.number}{'' if row.part == 'plate' else f' {row.part}'}"
    sizes = f"{row.gauged_mm:.1f}/{row.as_built_mm:.3g}"
    return f"{name}: {sizes}" + (f"\nframe {first_few(frames, 3)}" if frames else "")


def plot_gauging_map(result: Diminution) -> Figure:
    """The survey's own name beside each member: the plating on the left, and the longitudinals on the right."""
    gaugings = DiminutionPresenter(result).gaugings
    is_half = bool(gaugings.inventory and gaugings.inventory.section.symmetric)
    members = [measured for measured in gaugings.members if not (is_half and measured.member.mirrored)]
    steel = np.array([piece for measured in members for piece in measured.member.pieces]) / 1000
    figure = new_figure(16.0, 9.5) if is_half else new_figure(16.0, 17.0)
    panes = dict(zip((True, False), figure.subplots(*((1, 2) if is_half else (2, 1))), strict=True))
    unmatched = sum(not (placing.targets or placing.is_skipped) for placing in gaugings.placings.values())
    title = f"{result.name}: the names in {Path(gaugings.file).name}, on their members. Grey steel has no readings."
    figure.suptitle(plain(title + (f" {counted(unmatched, 'name')} found no member." if unmatched else "")))
    for is_plate, ax in panes.items():
        draw_segments(ax, steel, color=_STYLES["not gauged"][0], lw=0.8)
        ax.margins(0.22, 0.12)
        ax.autoscale_view()
        ax.set(xlabel="y, m", ylabel="z, m", aspect="equal", title="Plating" if is_plate else "Longitudinals")
    for is_plate, ax in panes.items():
        labels = []
        for n, measured in enumerate(m for m in members if m.member.is_plate == is_plate and m.gauges):
            colour = (BLUE, VERMILION)[n % 2]  # so that the seams show
            draw_segments(ax, np.array(measured.member.pieces) / 1000, color=colour, lw=2.2)
            labels.append(Label(measured.member.middle / 1000, _names(measured), colour))
        place_labels(ax, labels[:_MOST_NAMES], steel, size=8, nearest=1)
    return figure


def _names(measured: GaugedMember) -> str:
    """A label says enough of a longitudinal, since its place is drawn."""
    readings = [gauge.readings[0] for named in measured.named_gauges.values() for gauge in named]
    if measured.member.is_plate:
        names = [" ".join(filter(None, (reading.name[:26], reading.item.label[:10]))) for reading in readings]
    else:
        names = [(r.label or r.stiffener or str(form_name(r.member).number or "all"))[:10] for r in readings]
    return first_few(names, 3, "\n")
