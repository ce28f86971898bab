"""The kernel's middle part: equilibrium at one curvature, in the scaled terms of `segments`."""

from typing import Any

from hullstrength.collapse.segments import (
    AXIAL,
    FALLBACKS,
    FAR,
    FREE,
    K1U,
    K1V,
    K11,
    KUU,
    KUV,
    KVV,
    S1,
    SIDE_INERTIA,
    SU,
    SV,
    YIELD,
    Section,
    forget,
    settle,
)
from hullstrength.compiling import compilable, subroutine

TOLERANCE = 1e-9
_NEWTON_STEPS, _SEARCHES = 8, 300


@compilable
def resultants(record: Any, e: float, k: float, l: float) -> tuple[float, float, float]:
    """Unbalanced force, moment and side moment, on the fibres' present segments."""
    return (
        record[S1] + record[K11] * e + record[K1U] * k + record[K1V] * l - record[AXIAL],
        record[SU] + record[K1U] * e + record[KUU] * k + record[KUV] * l,
        record[SV] + record[K1V] * e + record[KUV] * k + record[KVV] * l,
    )


@subroutine
def correction(record: Any, force: float, side: float) -> tuple[float, float, bool]:
    """Newton's change of e and l, and whether the section is stable there. If not, a change downhill.

    A side moment that is already balanced is left alone, which keeps a symmetric section level.
    """
    least = 1e-9 / record[YIELD]
    a, b, c = record[K11], record[K1V], record[KVV]
    if record[FREE] == 0 or (abs(side) <= TOLERANCE and abs(b) * record[YIELD] <= TOLERANCE):
        return -force / max(abs(a), least), 0.0, a > least
    # The lower eigenvalue, against the elastic stiffness of the two motions.
    inertia = record[SIDE_INERTIA]
    lower = (a + c / inertia) / 2 - (((a - c / inertia) / 2) ** 2 + b * b / inertia) ** 0.5
    if lower <= least:
        shift = 1e-3 / record[YIELD] - lower
        a, c = a + shift, c + shift * inertia
    determinant = a * c - b * b
    return (b * side - c * force) / determinant, (b * force - a * side) / determinant, lower > least


@compilable
def _is_balanced(record: Any, force: float, side: float) -> bool:
    return bool(abs(force) <= TOLERANCE and (record[FREE] == 0 or abs(side) <= TOLERANCE))


@subroutine
def balance(section: Section, e: float, before: float, l: float, k: float) -> tuple[float, float, bool]:
    """From the equilibrium (e, before, l), on which the fibres are settled, to the next one, at k."""
    record = section[5]
    # Newton may not leap further than this, so that it stays on the branch that it came along.
    reach = 3 * abs(k - before) + 0.02 * record[YIELD]
    new_e, new_l = e, l
    for step in range(_NEWTON_STEPS):
        force, _, side = resultants(record, new_e, k, new_l)
        if step > 0 and _is_balanced(record, force, side):
            return new_e, new_l, True
        de, dl, stable = correction(record, force, side)
        if step == 0 and not (stable and abs(de) + abs(dl) <= reach):
            growth = k / before - 1 if before != 0 and record[AXIAL] == 0 else 0.0
            de, dl = e * growth, l * growth  # keep the neutral axis where it was
            e, l = e + de, l + dl
        elif not stable or abs(new_e + de - e) + abs(new_l + dl - l) > reach:
            break
        new_e, new_l = new_e + de, new_l + dl
        settle(section, new_e, k, new_l)
    record[FALLBACKS] += 1
    return _descend(section, e, k, l)


@subroutine
def _descend(section: Section, e: float, k: float, l: float) -> tuple[float, float, bool]:
    """Slide down the strain energy to the nearest stable equilibrium, one bracketed search at a time."""
    record = section[5]
    for _ in range(_SEARCHES):
        forget(section)
        settle(section, e, k, l)
        force, _, side = resultants(record, e, k, l)
        if _is_balanced(record, force, side):
            return e, l, True
        de, dl, _ = correction(record, force, side)
        size = abs(de) + abs(dl)
        distance = _first_root(section, (e, k, l), de / size, dl / size, size)
        if distance < 0:
            break
        e, l = e + distance * de / size, l + distance * dl / size
    return e, l, False


@subroutine
def _first_root(section: Section, start: Any, de: float, dl: float, guess: float) -> float:
    """How far along (de, dl) the energy first stops falling, or -1 if it never does."""
    record = section[5]
    e, k, l = start
    scale = record[YIELD] + abs(k)
    low, high = 0.0, -1.0
    trial = min(guess, 0.02 * scale)
    for _ in range(400):
        settle(section, e + trial * de, k, l + trial * dl)
        force, _, side = resultants(record, e + trial * de, k, l + trial * dl)
        rate = force * de + side * dl
        if abs(rate) <= 0.1 * TOLERANCE or 0 < high - low <= 1e-15 * scale:
            return float(trial)
        if rate < 0:
            low = trial
        else:
            high = trial
        stiffness = record[K11] * de * de + 2 * record[K1V] * de * dl + record[KVV] * dl * dl
        trial = trial - rate / stiffness if stiffness > 0 else FAR
        if high < 0:  # short strides, so as not to step over a root
            trial = min(trial, low + max(0.02 * scale, 0.15 * low))
            if trial > 1e4 * scale:
                break
        elif not low < trial < high:
            trial = (low + high) / 2
    return -1.0
