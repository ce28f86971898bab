"""From formulas to tables: few points, with every kink and the peak among them.

Arrays are (points, rows) here, so that a row's constants broadcast along contiguous memory.
"""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.curves import steel
from hullstrength.curves.behaviour import Behaviour
from hullstrength.curves.table import Curves, Mode
from hullstrength.elements.scantlings import Scantlings

_BEFORE_YIELD, _CROSSINGS = 28, 3
_AFTER_YIELD = np.exp(np.cumsum(0.06 * 1.068 ** np.arange(28)))[:, None]


def _envelope(branches: Sequence[Array]) -> Array:
    return reduce(np.minimum, branches[1:] or branches)


def sample(behaviour: Behaviour, rows: Scantlings) -> Curves:
    yielding = behaviour.yielding
    count = _BEFORE_YIELD - len(behaviour.kinks)
    scale = np.minimum(behaviour.onset, yielding) * 0.5
    early = scale * np.expm1(np.arange(1, count)[:, None] / count * np.log1p(yielding / scale))
    late = yielding * _AFTER_YIELD
    elastic = np.sort(
        np.vstack([early, yielding, late, *(np.minimum(k, late[-1]) for k in behaviour.kinks)]), axis=0
    )
    branches = behaviour.branches(elastic)
    stress = _envelope(branches)
    each = np.arange(len(rows))
    top = stress.argmax(axis=0)
    low, high = elastic[np.maximum(top - 1, 0), each], elastic[np.minimum(top + 1, len(elastic) - 1), each]
    fine = np.linspace(low, high, 41)
    peak = fine[_envelope(behaviour.branches(fine)).argmax(axis=0), each]
    elastic = np.sort(np.vstack([elastic, peak]), axis=0)
    stress = _envelope(behaviour.branches(elastic))
    ultimate = stress.max(axis=0)
    first = (stress >= ultimate * (1 - 1e-9)).argmax(axis=0)
    zero = np.zeros(len(rows))
    return Curves(
        strain=np.ascontiguousarray(
            (np.vstack([-elastic[::-1], zero, behaviour.tension.knees]) / rows.youngs_modulus).T
        ),
        stress=np.ascontiguousarray(np.vstack([-stress[::-1], zero, behaviour.tension.stress]).T),
        ultimate_stress=ultimate,
        ultimate_strain=elastic[first, each] / rows.youngs_modulus,
        tensile_yield_strain=behaviour.tension.knees[0] / rows.youngs_modulus,
        mode=_governing_mode(
            behaviour.modes, np.array([b.max(axis=0) for b in branches]), ultimate, steel.mean_yield(rows)
        ),
    )


def _governing_mode(modes: Sequence[Mode], peaks: Array, ultimate: Array, squash: Array) -> Indices:
    weakest = peaks[1:].argmin(axis=0) + 1 if len(modes) > 1 else 0
    stiffener_fails = ultimate / peaks[0] < np.maximum(peaks[0] / squash, 0.9)
    mode = np.array(modes, dtype=np.intp)[np.where(stiffener_fails, weakest, 0)]
    return np.where(ultimate >= 0.95 * squash, Mode.YIELD, mode)
