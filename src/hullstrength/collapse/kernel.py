"""The kernel's outer part: following the curve, and finding its peak."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from hullstrength.collapse.equilibrium import balance, correction, resultants
from hullstrength.collapse.segments import (
    AREA,
    AXIAL,
    BREADTH,
    CENTROID_Y,
    CENTROID_Z,
    DEPTH,
    FREE,
    K1U,
    KUU,
    KUV,
    SIDE_INERTIA,
    SQUASH,
    YIELD,
    Section,
    U,
    V,
    forget,
    settle,
)
from hullstrength.compiling import compilable, kernel, subroutine

# Columns of a table of points. While solving, the last three are the rates of E, L and MOMENT with K.
K, E, L, MOMENT, SIDE, RESIDUAL, OFFSET, TILT, STIFFNESS = range(9)
POINT_COLUMNS = 9
SEARCH_POINTS = 400
UNSOLVED = -1e300  # the moment where there is no equilibrium
# How a run ends.
DONE, PEAK, PLATEAU, LOST, RISING, NO_DEPTH, ONE_LINE, NO_STRENGTH = range(8)

# Steps are these shares of the yield curvature, or of the curvature reached if that is more. The search
# can be coarse, because it comes back to look closely at whatever might be the top.
_FINE_STEP, _SEARCH_STEP, _LONG_STEP = 0.08, 0.2, 0.5
_REFINEMENTS = 100
_TOOTH = 0.1  # of the elastic stiffness


@cache
def compiled() -> Callable[..., tuple[int, int]]:
    return kernel(_run, "solver", Path(__file__).parent)


def _run(fibres: Any, section: Section, load: Any, targets: Any, points: Any) -> tuple[int, int]:
    """Fill `points` at the `targets`, or with none search for the peak. Returns the ending and the count."""
    ending = _prepare(fibres, section, load)
    if ending != DONE:
        return ending, 0
    for column in range(POINT_COLUMNS):
        points[0, column] = 0.0
    if not _advance(section, points, 0, 0, 0.0, _FINE_STEP):
        return LOST, 0
    record = section[5]
    if len(targets) == 0:
        ending, count = _march(section, points)
        # Every point of a plateau is near the top, and none is a peak worth finding more closely.
        count = _refine(section, points, count, _TOOTH if ending != PLATEAU else 0.0, load[4])
    else:
        count = 1
        for target in targets:
            if not _advance(section, points, count - 1, count, target * record[DEPTH], _FINE_STEP):
                ending = LOST
                break
            count += 1
    _unscale(record, points, count)
    return ending, count


@compilable
def _unscale(record: Any, points: Any, count: int) -> None:
    """Into the fibres' own units. OFFSET and TILT stop being rates, and place the neutral axis."""
    depth, breadth, squash = record[DEPTH], record[BREADTH], record[SQUASH]
    for row in range(count):
        k = points[row, K]
        if k != 0:
            points[row, OFFSET], points[row, TILT] = points[row, E] / k, points[row, L] / k
        points[row, OFFSET] *= -depth
        points[row, TILT] *= -depth / breadth
        points[row, K], points[row, L], points[row, RESIDUAL] = (
            k / depth,
            points[row, L] / breadth,
            abs(points[row, RESIDUAL]),
        )
        points[row, SIDE] *= squash * breadth
        if points[row, MOMENT] > UNSOLVED:
            points[row, MOMENT] *= squash * depth


@compilable
def _prepare(fibres: Any, section: Section, load: Any) -> int:
    """Turn the fibres into the moment's frame, and scale them."""
    y, z, area = fibres
    table, record = section[0], section[5]
    cos, sin, axial_force, free, _ = load
    total = first_y = first_z = 0.0
    for i in range(len(area)):
        total, first_y, first_z = total + area[i], first_y + area[i] * y[i], first_z + area[i] * z[i]
    centroid_y, centroid_z = first_y / total, first_z / total
    depth = breadth = uu = uv = vv = 0.0
    for i in range(len(area)):
        u = table[i, U] = (z[i] - centroid_z) * cos + (y[i] - centroid_y) * sin
        v = table[i, V] = (y[i] - centroid_y) * cos - (z[i] - centroid_z) * sin
        depth, breadth = max(depth, abs(u)), max(breadth, abs(v))
        uu, uv, vv = uu + area[i] * u * u, uv + area[i] * u * v, vv + area[i] * v * v
    noise = 1e-11 * (abs(centroid_y) + abs(centroid_z) + depth + breadth)
    if depth <= noise:
        return NO_DEPTH
    if breadth <= noise:  # nothing to balance
        free, breadth = 0.0, depth
    if free and uu * vv - uv * uv <= 1e-12 * uu * vv:
        return ONE_LINE
    squash, yield_strain = _strength(area, section)
    if not squash > 0:
        return NO_STRENGTH
    for i in range(len(area)):
        table[i, U], table[i, V], table[i, AREA] = (
            table[i, U] / depth,
            table[i, V] / breadth,
            area[i] / squash,
        )
    record[CENTROID_Y], record[CENTROID_Z], record[DEPTH], record[BREADTH] = (
        centroid_y,
        centroid_z,
        depth,
        breadth,
    )
    record[SQUASH], record[YIELD], record[AXIAL], record[FREE] = (
        squash,
        yield_strain,
        axial_force / squash,
        free,
    )
    record[SIDE_INERTIA] = vv / total / breadth**2
    forget(section)
    return DONE


@compilable
def _strength(area: Any, section: Section) -> tuple[float, float]:
    """The squash load, and the strain at which it would be reached elastically. Starts each fibre at the origin."""
    curve, segment, strains, stresses = section[1:5]
    notes = section[10]
    squash = stiffness = widest = 0.0
    for i in range(len(area)):
        row = curve[i]
        if notes[row, 0] < 0:
            notes[row, 0], notes[row, 1], notes[row, 2] = _outline(strains[row], stresses[row])
        widest = max(widest, -strains[row, 0], strains[row, -1])
        segment[i] = int(notes[row, 2]) - 1
        squash, stiffness = squash + area[i] * notes[row, 0], stiffness + area[i] * notes[row, 1]
    # Tables that start slack have no elastic slope to go by.
    return squash, squash / stiffness if stiffness * widest >= squash else widest / 4


@compilable
def _outline(strain: Any, stress: Any) -> tuple[float, float, int]:
    """A table's largest stress, its steeper slope at the origin, and its point there."""
    last = len(strain) - 1
    tension = compression = steepest = 0.0
    for point in range(len(strain)):
        tension = stress[point] if stress[point] > tension else tension
        compression = stress[point] if stress[point] < compression else compression
    compressive = last
    while compressive > 0 and strain[compressive - 1] >= 0:
        compressive -= 1
    for near in range(max(compressive - 1, 0), min(compressive + 1, last)):
        width = strain[near + 1] - strain[near]
        if width > 0:
            steepest = max(steepest, (stress[near + 1] - stress[near]) / width)
    return max(tension, -compression), steepest, compressive


@subroutine
def _advance(section: Section, points: Any, source: int, row: int, target: float, step: float) -> bool:
    """Write the equilibrium at `target` that continues from an earlier point, in steps that are never coarse."""
    record = section[5]
    k, e, l = points[source, K], points[source, E], points[source, L]
    if source == 0:
        settle(section, e, k, l)
    while True:
        following = min(target, k + 1.0001 * step * max(record[YIELD], k))
        e, l, found = balance(section, e, k, l, following)
        k = following
        if not found or k >= target:
            break
    force, moment, side = resultants(record, e, k, l)
    e_rate, l_rate, _ = correction(record, record[K1U], record[KUV])
    stiffness = record[KUU] + record[K1U] * e_rate + record[KUV] * l_rate
    for column, value in enumerate(
        (k, e, l, moment if found else UNSOLVED, side, force, e_rate, l_rate, stiffness)
    ):
        points[row, column] = value
    return found


@compilable
def _march(section: Section, points: Any) -> tuple[int, int]:
    """Go on until the moment has clearly fallen, or has gained nothing over a doubling of the curvature."""
    yielding = section[5][YIELD]
    best = level = points[0, MOMENT]
    last_gain = 0.0
    for row in range(1, SEARCH_POINTS - _REFINEMENTS):
        far_from_the_top = row == 1 or points[row - 1, MOMENT] < 0.97 * best
        step = _LONG_STEP if far_from_the_top else _SEARCH_STEP
        k = points[row - 1, K] + step * max(yielding, points[row - 1, K])
        if not _advance(section, points, row - 1, row, k, step):
            return LOST, row + 1
        moment = points[row, MOMENT]
        best = max(best, moment)
        if moment > level + 5e-4 * abs(level):
            level, last_gain = moment, k
        falling = moment <= points[row - 1, MOMENT] and points[row, STIFFNESS] <= 1e-9 / yielding
        if falling and (
            (k >= 2 * yielding and moment < 0.85 * best) or (k >= 3 * yielding and moment < 0.995 * best)
        ):
            return PEAK, row + 1
        if k >= max(3 * yielding, 2 * last_gain) and moment >= 0.995 * best > 0:
            return PLATEAU, row + 1
    return RISING, SEARCH_POINTS - _REFINEMENTS


@compilable
def _refine(section: Section, points: Any, count: int, sharpness: float, tolerance: float) -> int:
    """Split whichever interval could still hide the highest moment, until none could."""
    for _ in range(_REFINEMENTS):
        best = points[0, MOMENT]
        for row in range(count):
            best = max(best, points[row, MOMENT])
        highest, chosen, trial = best + tolerance * abs(best), -1, 0.0
        for row in range(count - 1):
            ceiling, where = _ceiling(points, row)
            # Tangents can miss a tooth between two points, so near the top they are trusted only close up.
            width = points[row + 1, K] - points[row, K]
            if width > 4 * tolerance**0.5 * points[row, K]:
                tooth = (
                    max(points[row, MOMENT], points[row + 1, MOMENT])
                    + sharpness * points[0, STIFFNESS] * width
                )
                if tooth > ceiling:
                    ceiling, where = tooth, points[row, K] + width / 2
            if ceiling > highest:
                highest, chosen, trial = ceiling, row, where
        if chosen < 0:
            break
        for row in range(count, chosen + 1, -1):
            for column in range(POINT_COLUMNS):
                points[row, column] = points[row - 1, column]
        count += 1
        settle(section, points[chosen, E], points[chosen, K], points[chosen, L])
        _advance(section, points, chosen, chosen + 1, trial, _SEARCH_STEP)
    return count


@compilable
def _ceiling(points: Any, row: int) -> tuple[float, float]:
    """The most that the moment could reach between this point and the next, by their tangents; and where to look."""
    start, width = points[row, K], points[row + 1, K] - points[row, K]
    left, right = points[row, MOMENT], points[row + 1, MOMENT]
    rise, fall = points[row, STIFFNESS], points[row + 1, STIFFNESS]
    if width <= 1e-7 * start or left <= UNSOLVED:
        return UNSOLVED, start
    if right <= UNSOLVED:
        return left + max(rise, 0.0) * width, start + width / 2
    if rise >= (right - left) / width >= fall:  # concave, so the curve lies under both tangents
        if rise <= 0 or fall >= 0:
            return UNSOLVED, start
        crossing = (right - left - fall * width) / (rise - fall)
        return left + rise * crossing, start + min(max(crossing, 0.02 * width), 0.98 * width)
    return max(left + max(rise, 0.0) * width, right - min(fall, 0.0) * width), start + width / 2
