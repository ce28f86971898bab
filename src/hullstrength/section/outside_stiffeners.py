"""Bottom and side longitudinals that were put on the sea's side of the shell."""

import numpy as np
import shapely

from hullstrength.arrays import Mask
from hullstrength.errors import quoted
from hullstrength.findings import Finding, warning
from hullstrength.section.members import Layout, Longitudinals, Points, as_segments, extent
from hullstrength.section.moulded import MouldedLines

_LARGEST_SPECIMEN = 2000.0  # mm. Test girders are often stiffened on the outside
_BILGE_FROM, _BILGE_TO = 0.3, 0.3  # of the breadth from the centreline, and of the depth from the keel


def outside_stiffener_findings(layout: Layout, lines: MouldedLines) -> list[Finding]:
    plates, bars = layout.plates, layout.stiffeners
    # Longitudinals are usual on top of a deck, above the strength deck, and under an overhang.
    is_side = (np.abs(bars.normal.imag) < 0.7) & (bars.toe.imag < lines.deck - lines.slack)
    is_bottom = (bars.normal.imag < 0) & (bars.toe.imag < lines.keel + lines.depth / 2)
    bars = bars.take(bars.effective & (is_side | is_bottom))
    size = extent(np.concatenate([plates.start, plates.end]))
    if not len(bars) or size <= _LARGEST_SPECIMEN:
        return []
    tree = shapely.STRtree(as_segments(plates.start, plates.end))

    def is_in_sea(points: Points) -> Mask:
        """No plating lies below the point, or none to one side of it."""
        is_screened = np.zeros((3, len(points)), dtype=bool)
        for screened, direction in zip(is_screened, (-1j, 1, -1), strict=True):
            screened[tree.query(as_segments(points, points + 2 * size * direction), "intersects")[0]] = True
        return np.asarray(~is_screened.all(axis=0))

    bars = bars.take(is_in_sea(bars.toe + bars.normal * bars.web_height / 2))
    # A skeg, or a bilge keel that is a panel, has the sea on both faces.
    bars = bars.take(~is_in_sea(bars.toe - bars.normal * bars.web_height / 2))
    bars = bars.take(~_is_keel(bars, lines))
    if not len(bars):
        return []
    names = layout.names_of(bars.panel)
    text = (
        f"{len(bars)} longitudinal(s) of {quoted(names)} stand outside the hull, in the sea, such as the one at "
        f"{layout.place(bars.toe[0])}. That overstates the inertia, and puts the pressure on the wrong face. "
        "Check their `side`."
    )
    return [warning("stiffener-outside-hull", text, names)]


def _is_keel(bars: Longitudinals, lines: MouldedLines) -> Mask:
    """A bilge keel or a bar keel: at the bilge or the centreline, and alone in its row on that side."""
    offset = bars.toe.real - lines.centre
    is_central = np.abs(offset) <= lines.slack
    rows = np.stack([bars.panel, bars.part, np.where(is_central, 0, np.sign(offset))])
    _, row, counts = np.unique(rows, axis=1, return_inverse=True, return_counts=True)
    at_bilge = (np.abs(offset) > _BILGE_FROM * lines.breadth) & (
        bars.toe.imag < lines.keel + _BILGE_TO * lines.depth
    )
    return np.asarray((counts[row.ravel()] == 1) & (at_bilge | is_central))
