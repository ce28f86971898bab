"""The kernel's inner loop: keeping every fibre on the right segment of its table.

Lengths are scaled so that the furthest fibre is at 1, and forces so that the squash load is 1. The
strain is then e + k u + l v. Every fibre remembers its segment, and the section keeps the sums of those
straight lines. Force, moments and stiffness then cost nothing, and a step only has to find the few
fibres that changed segment. Mispredicted branches would take most of that time, so there are few,
and indices are unsigned, which spares numba's check for negative ones.
"""

from typing import Any

import numpy as np
from numba.cpython.unsafe import numbers
from numpy import float32, uint64

from hullstrength.arrays import Array, Indices
from hullstrength.compiling import compilable, subroutine

# Columns of the table of fibres: position, the present segment's range of strain, area, and the segment's line.
U, V, LOW, HIGH, AREA, INTERCEPT, SLOPE = range(7)
# Entries of the section's record. S are sums of intercepts and K of slopes, times 1, u or v.
S1, SU, SV, K11, K1U, K1V, KUU, KUV, KVV, AXIAL, FREE, YIELD, SIDE_INERTIA, FALLBACKS = range(14)
CENTROID_Y, CENTROID_Z, DEPTH, BREADTH, SQUASH, SIFTED_E, SIFTED_K, SIFTED_L, MARGIN, SUSPECTS = range(14, 24)

FAR = 1e30
_MARGIN = 0.02  # of the last move: enough for the corrections that follow it
_GATHER_BITS = 0x0102040810204080  # times eight flag bytes, leaves their eight bits in the top byte
_trailing_zeros: Any = numbers.trailing_zeros

Section = tuple[Any, ...]


def blank_notes(curves: int) -> Array:
    """Each table's largest stress, slope at the origin, and point there; -1 until it is known."""
    return np.full((curves, 3), -1.0)


def new_section(curve: Indices, strains: Array, stresses: Array, notes: Array | None) -> Section:
    """The kernel's working memory."""
    count, notes = len(curve), blank_notes(len(strains)) if notes is None else notes
    table, record = np.empty((count, 8)), np.zeros(SUSPECTS + 1)
    segment, lists = np.empty(count, dtype=np.intp), np.empty((2, count + 1), dtype=np.uint32)
    sieve = np.empty((HIGH + 1, count), dtype=np.float32)  # the table's first columns, as rows
    flags = np.zeros(-(-count // 64) * 64, dtype=np.uint8)
    return table, curve, segment, strains, stresses, record, sieve, flags, flags.view(np.uint64), lists, notes


@subroutine
def settle(section: Section, e: float, k: float, l: float) -> None:
    """Move every fibre to the segment that holds its strain."""
    table, record, lists = section[0], section[5], section[9]
    moved = abs(e - record[SIFTED_E]) + abs(k - record[SIFTED_K]) + abs(l - record[SIFTED_L])
    if moved > record[MARGIN]:
        record[SIFTED_E], record[SIFTED_K], record[SIFTED_L], record[MARGIN] = e, k, l, _MARGIN * moved
        record[SUSPECTS] = _sift(section, e, k, l, record[MARGIN])
    strays = uint64(0)
    for n in range(int(record[SUSPECTS])):
        i = lists[1, strays] = lists[0, n]
        strain = e + k * table[i, U] + l * table[i, V]
        strays += uint64((strain < table[i, LOW]) | (strain >= table[i, HIGH]))
    if strays:
        _relocate(section, strays, e, k, l)


@compilable
def _sift(section: Section, e: float, k: float, l: float, margin: float) -> Any:
    """List the fibres that are off their segment, or within `margin` of its ends, and count them.

    Until the plane has moved by the margin, no other fibre needs a look. The first loop is vector code
    in single precision, with a margin that covers its round-off.
    """
    sieve, flags, words, lists = section[6:10]
    near = float32(margin + 1e-6 * (abs(e) + abs(k) + abs(l)))
    axial, bending, side = float32(e), float32(k), float32(l)
    for n in range(sieve.shape[1]):
        strain = axial + bending * sieve[U, n] + side * sieve[V, n]
        flags[n] = (strain - near <= sieve[LOW, n]) | (strain + near >= sieve[HIGH, n])
    count = uint64(0)
    for block in range(len(words) // 8):
        bits = uint64(0)
        for word in range(8):
            bits |= (words[uint64(8 * block + word)] * uint64(_GATHER_BITS)) >> uint64(56) << uint64(8 * word)
        while bits:
            lists[0, count] = uint64(64 * block) + _trailing_zeros(bits)
            count += uint64(1)
            bits &= bits - uint64(1)
    return count


@compilable
def _relocate(section: Section, strays: Any, e: float, k: float, l: float) -> None:
    table, curve, segment, strains, stresses, record, sieve, _, _, lists, _ = section
    last = strains.shape[1] - 1
    s1 = su = sv = k11 = k1u = k1v = kuu = kuv = kvv = 0.0
    for n in range(strays):
        i = lists[1, n]
        u, v, row = table[i, U], table[i, V], uint64(curve[i])
        strain = e + k * u + l * v
        point = max(min(segment[i] + (1 if strain >= table[i, HIGH] else -1), last), -1)  # usually right
        while point >= 0 and strain < strains[row, uint64(point)]:
            point -= 1
        while point < last and strain >= strains[row, uint64(point + 1)]:
            point += 1
        start, end = uint64(max(point, 0)), uint64(min(point + 1, last))
        low = strains[row, start] if point >= 0 else -FAR
        high = strains[row, end] if point < last else FAR
        slope = table[i, AREA] * (stresses[row, end] - stresses[row, start]) / (high - low)
        intercept = table[i, AREA] * stresses[row, start] - slope * low
        shift, change = intercept - table[i, INTERCEPT], slope - table[i, SLOPE]
        table[i, LOW], table[i, HIGH], table[i, INTERCEPT], table[i, SLOPE] = low, high, intercept, slope
        segment[i], sieve[LOW, i], sieve[HIGH, i] = point, low, high
        s1, su, sv = s1 + shift, su + shift * u, sv + shift * v
        k11, k1u, k1v = k11 + change, k1u + change * u, k1v + change * v
        kuu, kuv, kvv = kuu + change * u * u, kuv + change * u * v, kvv + change * v * v
    record[S1], record[SU], record[SV] = record[S1] + s1, record[SU] + su, record[SV] + sv
    record[K11], record[K1U], record[K1V] = record[K11] + k11, record[K1U] + k1u, record[K1V] + k1v
    record[KUU], record[KUV], record[KVV] = record[KUU] + kuu, record[KUV] + kuv, record[KVV] + kvv


@subroutine
def forget(section: Section) -> None:
    """Make the next `settle` sum afresh, which clears the round-off that a very steep segment leaves."""
    table, record, sieve = section[0], section[5], section[6]
    record[MARGIN] = -1.0
    for i in range(len(table)):
        sieve[U, i], sieve[V, i], sieve[LOW, i], sieve[HIGH, i] = table[i, U], table[i, V], 0.0, 0.0
        table[i, LOW] = table[i, HIGH] = table[i, INTERCEPT] = table[i, SLOPE] = 0.0
    for entry in range(KVV + 1):
        record[entry] = 0.0
