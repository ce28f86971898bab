"""Girders that were entered as stiffeners."""

import numpy as np

from hullstrength.errors import quoted
from hullstrength.findings import Finding, warning
from hullstrength.section.members import Layout

_WEB_SLENDERNESS = (
    75  # height over thickness at 235 MPa: the most that the class rules allow a stiffener's web
)
_TIMES_ITS_NEIGHBOURS, _LEAST_HEIGHT = 2.5, 40  # the second in thicknesses of its web


def deep_stiffener_findings(layout: Layout) -> list[Finding]:
    bars = layout.stiffeners.take(layout.stiffeners.effective & ~layout.stiffeners.sniped)
    if not len(bars):
        return []
    ratio = bars.web_height / bars.web_thickness
    # The lower median of each panel's web heights.
    order, counts = np.lexsort((bars.web_height, bars.panel)), np.bincount(bars.panel)
    usual = bars.web_height[order[(np.cumsum(counts) - counts + (counts - 1) // 2)[bars.panel]]]
    is_deep = ratio * np.sqrt(bars.yield_stress / bars.youngs_modulus * 206_000 / 235) > _WEB_SLENDERNESS
    is_deep |= (bars.web_height > _TIMES_ITS_NEIGHBOURS * usual) & (ratio > _LEAST_HEIGHT)
    rows = np.flatnonzero(is_deep)
    if not rows.size:
        return []
    worst = rows[ratio[rows].argmax()]
    names = layout.names_of(bars.panel[rows])
    text = (
        f"{len(rows)} stiffener(s) of {quoted(names)} are as deep as girders, such as the web of "
        f"{bars.web_height[worst]:g} by {bars.web_thickness[worst]:g} mm at {layout.place(bars.toe[worst])}. As a "
        "stiffener, such a member follows one curve with its plating, and the buckling of its web is missed or "
        "misjudged. Enter the web and the face plate as panels of their own, with the girder's `span`."
    )
    return [warning("stiffener-deep", text, names)]
