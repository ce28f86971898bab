"""The kernel's inner part: equilibrium at one curvature.

Lengths are scaled so that the furthest fibre is at 1, and forces so that the squash load is 1. The
strain is then e + k u + l v. Every fibre remembers the segment of its table that it is on, and the
section keeps the sums of those straight lines. Force, moments and stiffness cost nothing, and a pass
over the fibres only has to find the few that changed segment.
"""

from typing import Any

from hullstrength.compiling import compilable, subroutine

# Rows of the table of fibres: position, area, and the strain range and line of the present segment.
U, V, AREA, LOW, HIGH, INTERCEPT, SLOPE = range(7)
FIBRE_ROWS = 7
# Entries of the section's record. S are sums of intercepts and K of slopes, times 1, u or v.
S1, SU, SV, K11, K1U, K1V, KUU, KUV, KVV, AXIAL, FREE, YIELD, SIDE_INERTIA, FALLBACKS = range(14)
CENTROID_Y, CENTROID_Z, DEPTH, BREADTH, SQUASH = range(14, 19)
RECORD_LENGTH = 19

TOLERANCE = 1e-9
_NEWTON_STEPS, _SEARCHES = 8, 300
_FAR = 1e300

# The fibres' table, their curve rows and segments, the strain and stress tables, and the record.
Section = tuple[Any, Any, Any, Any, Any, Any]


@subroutine
def settle(section: Section, e: float, k: float, l: float) -> None:
    """Move every fibre to the segment that holds its strain."""
    table, curve, segment, strains, stresses, record = section
    last = strains.shape[1] - 1
    s1 = su = sv = k11 = k1u = k1v = kuu = kuv = kvv = 0.0
    for i in range(len(curve)):
        u, v = table[U, i], table[V, i]
        strain = e + k * u + l * v
        if table[LOW, i] <= strain < table[HIGH, i]:
            continue
        row, point = curve[i], segment[i]
        while point >= 0 and strain < strains[row, point]:
            point -= 1
        while point < last and strain >= strains[row, point + 1]:
            point += 1
        low = strains[row, point] if point >= 0 else -_FAR
        high = strains[row, point + 1] if point < last else _FAR
        slope, intercept = 0.0, table[AREA, i] * stresses[row, max(point, 0)]
        if 0 <= point < last:
            slope = table[AREA, i] * (stresses[row, point + 1] - stresses[row, point]) / (high - low)
            intercept -= slope * low
        shift, change = intercept - table[INTERCEPT, i], slope - table[SLOPE, i]
        segment[i], table[LOW, i], table[HIGH, i] = point, low, high
        table[INTERCEPT, i], table[SLOPE, i] = intercept, slope
        s1, su, sv = s1 + shift, su + shift * u, sv + shift * v
        k11, k1u, k1v = k11 + change, k1u + change * u, k1v + change * v
        kuu, kuv, kvv = kuu + change * u * u, kuv + change * u * v, kvv + change * v * v
    for entry, added in enumerate((s1, su, sv, k11, k1u, k1v, kuu, kuv, kvv)):
        record[entry] += added


@subroutine
def forget(section: Section) -> None:
    """Make the next `settle` sum afresh, which clears the round-off that a very steep segment leaves."""
    table, record = section[0], section[5]
    for i in range(table.shape[1]):
        table[LOW, i] = table[HIGH, i] = table[INTERCEPT, i] = table[SLOPE, i] = 0.0
    for entry in range(KVV + 1):
        record[entry] = 0.0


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
        trial = trial - rate / stiffness if stiffness > 0 else _FAR
        if high < 0:  # short strides, so as not to step over a root
            trial = min(trial, low + max(0.02 * scale, 0.15 * low))
            if trial > 1e4 * scale:
                break
        elif not low < trial < high:
            trial = (low + high) / 2
    return -1.0
