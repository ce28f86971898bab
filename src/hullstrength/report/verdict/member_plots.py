"""The section, coloured by each member's utilisation in the rule check."""

import math

import numpy as np
from matplotlib.axes import Axes

from hullstrength.report.plotting.figures import BLUE, GREEN, ORANGE, SKY, axes_or_new, plain
from hullstrength.report.plotting.labels import Label, place_labels
from hullstrength.report.plotting.segments import draw_segments
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.section_check.member_usage import MemberCheck

_IDLE = "carries no load", "#BBBBBB", 0.8
# Up to each utilisation. Widths differ too, so that a black-and-white copy can be read.
_BANDS = {
    0.5: ("up to 0.5", SKY, 0.9),
    0.7: ("0.5 to 0.7", BLUE, 1.3),
    0.9: ("0.7 to 0.9", GREEN, 1.8),
    1.0: ("0.9 to 1", ORANGE, 2.6),
    math.inf: ("over 1: not met", "#C00000", 4.0),
}
_LABELS = 6


def plot_members(result: RuleCheck, ax: Axes | None = None) -> Axes:
    """The worst member of each of the worst panels has a label."""
    ax = axes_or_new(ax, 10.0, 6.5)
    for style in (_IDLE, *_BANDS.values()):
        if lines := [line for member in result.members if _style(member) is style for line in member.lines_m]:
            label, colour, width = style
            draw_segments(ax, lines, color=colour, lw=width, label=label)
    ax.margins(0.06, 0.12)
    ax.autoscale_view()
    ax.set(xlabel="y, m (port is to the right)", ylabel="z, m", aspect="equal")
    ax.set_title(plain(f"{result.name}: utilisation of each member ({result.verdict})"))
    ax.legend(reverse=True, loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=6, frameon=False)
    worst: dict[str, MemberCheck] = {}
    for member in sorted(result.members, key=lambda member: -round(member.utilisation or 0.0, 6)):
        if member.utilisation:
            worst.setdefault(member.panel, member)
    labels = [Label(complex(m.y_m, m.z_m), _text(m), "black") for m in list(worst.values())[:_LABELS]]
    place_labels(
        ax, labels, np.array([line for m in result.members for line in m.lines_m]), size=8, nearest=2
    )
    return ax


def _style(member: MemberCheck) -> tuple[str, str, float]:
    usage = member.utilisation
    return _IDLE if usage is None else next(style for top, style in _BANDS.items() if round(usage, 9) <= top)


def _text(member: MemberCheck) -> str:
    usage = "no capacity" if member.utilisation == math.inf else f"{member.utilisation:.3f}"
    return f"{member.panel[:20]}, {member.kind} {member.number}: {usage}\n{member.governed_by[:50]}"
