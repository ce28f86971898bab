"""Naming a failure as an engineer would. Several effects always act at once, so the limits are ours."""

import numpy as np

from hullstrength.compiling import compilable
from hullstrength.curves.dialect import Real, choose
from hullstrength.curves.table import Mode

_YIELDS_ABOVE = 0.95  # of the squash load
_STIFFENER_FAILS_BELOW = 0.9  # of the strength that the element would have with a straight stiffener


@compilable
def governing_mode(weakest: Real, ultimate: Real, squash: Real, plating: Real) -> Real:
    """The mode to report, given the formula's weakest one.

    `plating` is a stiffened plate's strength if only its plating buckled, and 0 for a bare plate. The
    stiffener's mode is named when it costs a tenth of that, or a greater part than the plating's buckling.
    """
    stiffener_holds = ultimate >= plating * np.maximum(plating / squash, _STIFFENER_FAILS_BELOW)
    buckling = choose((plating > 0) & stiffener_holds, Mode.PLATE_BUCKLING.value, weakest)
    return choose(ultimate >= _YIELDS_ABOVE * squash, Mode.YIELD.value, buckling)
