"""Bending fibres to collapse."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullstrength.arrays import Array
from hullstrength.collapse import kernel, segments
from hullstrength.collapse.fibres import Fibres
from hullstrength.collapse.path import Path, spin
from hullstrength.errors import ConvergenceError, InputError

MAX_STEPS = 20_000
# In yield curvatures: the default step, and how far even steps reach before they start to grow.
_DEFAULT_STEP, _EVEN_RANGE = 0.02, 3.0
_FURTHEST = 1e6
_PEAK_TOLERANCE = 2e-6
_SEARCH = np.empty(0)
_IMPOSSIBLE = {
    kernel.NO_DEPTH: "the fibres have no depth in the direction of bending",
    kernel.ONE_LINE: "the fibres lie on one slanted line, so a free neutral axis leaves no strength: hold it level",
    kernel.NO_STRENGTH: "every stress in the tables is zero",
}


@dataclass(frozen=True)
class Loading:
    """The moment's direction (0 stretches the top, 90 the +y side), and an axial force at the centroid."""

    direction_deg: float = 0.0
    axial_force: float = 0.0
    free_axis: bool = True


@dataclass(frozen=True, eq=False)
class Run:
    """What one call of the kernel leaves."""

    loading: Loading
    ending: int
    points: Array  # with the kernel's columns
    record: Array

    @property
    def yield_curvature(self) -> float:
        return float(self.record[segments.YIELD] / self.record[segments.DEPTH])

    @property
    def centroid(self) -> tuple[float, float]:
        return float(self.record[segments.CENTROID_Y]), float(self.record[segments.CENTROID_Z])

    def path(self) -> Path:
        curvature, axial, side_curvature, moment, side, residual, offset, tilt, _ = self.points.T.copy()
        return Path(
            self.centroid, self.loading.direction_deg, curvature, side_curvature, axial, moment, side, residual,
            offset, np.degrees(np.arctan(tilt)) + 0.0, int(self.record[segments.FALLBACKS]),
        )  # fmt: skip


def run_kernel(
    fibres: Fibres, loading: Loading, curvatures: Array = _SEARCH, tolerance: float = _PEAK_TOLERANCE
) -> Run:
    """Equilibria at zero and at the ascending curvatures, as far as they exist; with none, a search for the peak."""
    y, z, area, strain, stress, targets = (
        _own(values, float)
        for values in (fibres.y, fibres.z, fibres.area, fibres.strain, fibres.stress, curvatures)
    )
    section = segments.new_section(_own(fibres.curve, np.intp), strain, stress, fibres.notes)
    record = section[5]
    turn = spin(loading.direction_deg)
    load = (
        float(turn.real),
        float(turn.imag),
        float(loading.axial_force),
        float(loading.free_axis),
        tolerance,
    )
    points = np.empty((len(targets) + 1 if len(targets) else kernel.SEARCH_POINTS, kernel.POINT_COLUMNS))
    ending, filled = kernel.compiled()((y, z, area), section, load, targets, points)
    if ending in _IMPOSSIBLE:
        raise InputError(_IMPOSSIBLE[ending])
    if filled == 0 and loading.axial_force:
        raise InputError(
            f"the section cannot carry an axial force of {100 * abs(record[segments.AXIAL]):.3g} % of its squash load"
        )
    if filled == 0:
        raise ConvergenceError("no equilibrium at zero curvature")
    return Run(loading, ending, points[:filled], record)


def _own(values: np.ndarray, dtype: type) -> np.ndarray:
    """One kind of array, so that the kernel is compiled once."""
    return (
        values if values.flags.carray and values.dtype == dtype else np.array(values, dtype=dtype, order="C")
    )


def ultimate_moment(fibres: Fibres, loading: Loading, tolerance: float = _PEAK_TOLERANCE) -> float:
    """The peak that `trace` finds, with nothing else. `tolerance` is a share of it."""
    return _search(fibres, loading, tolerance)[1]


def trace(
    fibres: Fibres, loading: Loading, step: float | None = None, max_curvature: float | None = None
) -> Path:
    """The curve from zero to beyond its peak. The peak is searched for on its own, so the step cannot move it."""
    search, _ = _search(fibres, loading, _PEAK_TOLERANCE)
    peak = search.points[search.points[:, kernel.MOMENT].argmax()]
    reached = float(search.points[search.points[:, kernel.MOMENT] > kernel.UNSOLVED, kernel.K].max())
    end = reached if search.ending == kernel.LOST else max(reached, _EVEN_RANGE * search.yield_curvature)
    run = run_kernel(fibres, loading, _curvatures(search.yield_curvature, end, step, max_curvature))
    others = run.points[np.abs(run.points[:, kernel.K] - peak[kernel.K]) > 1e-9 * peak[kernel.K]]
    points = np.insert(others, np.searchsorted(others[:, kernel.K], peak[kernel.K]), peak, axis=0)
    if not loading.axial_force:
        points[0, [kernel.MOMENT, kernel.SIDE]] = 0.0  # round-off
    path = replace(run, points=points).path()

    ending = {kernel.PEAK: "peak", kernel.PLATEAU: "plateau"}.get(search.ending, "limit")
    warnings = []
    if kernel.LOST in (search.ending, run.ending):
        cause = (
            "the section can no longer carry the axial force"
            if loading.axial_force
            else "no equilibrium is found"
        )
        if path.moment[-1] < 0.995 * path.moment.max():
            ending = "peak"
        warnings.append(
            f"the curve ends early, {'after' if ending == 'peak' else 'at'} its highest moment: {cause}."
        )
    elif ending == "plateau":
        warnings.append("the moment levels off without a peak, so the ultimate curvature says little.")
    return replace(path, ending=ending, warnings=tuple(warnings))


def _search(fibres: Fibres, loading: Loading, tolerance: float) -> tuple[Run, float]:
    search = run_kernel(fibres, loading, tolerance=tolerance)
    moments = search.points[:, kernel.MOMENT]
    highest = float(moments.max())
    if highest <= 0:
        raise InputError(
            "the section has no strength in this direction"
            + " under this axial force" * bool(loading.axial_force)
        )
    if search.ending == kernel.RISING:
        raise ConvergenceError("the moment neither peaks nor levels off")
    if search.ending == kernel.LOST and not loading.axial_force:
        last = int(np.flatnonzero(moments > kernel.UNSOLVED)[-1])
        if moments[last] > 0.95 * highest:
            raise lost_equilibrium(search, last)
    return search, highest


def lost_equilibrium(run: Run, last_solved: int) -> ConvergenceError:
    beyond = run.points[last_solved, kernel.K] / run.yield_curvature
    cause = ", under this axial force" * bool(run.loading.axial_force)
    return ConvergenceError(f"no equilibrium was found beyond {beyond:.4g} times the yield curvature{cause}")


def _curvatures(yielding: float, end: float, step: float | None, least: float | None) -> Array:
    if least is not None and least > _FURTHEST * yielding:
        raise InputError(
            f"the range is {least / yielding:.3g} times the yield curvature, which cannot be meant"
        )
    even_end = min(end, _EVEN_RANGE * yielding) if end > 2 * _EVEN_RANGE * yielding else end
    if step is not None:
        even_end = max(even_end, least or 0.0)
    end = max(end, least or 0.0)
    step = min(_DEFAULT_STEP * yielding, end / 50) if step is None else step
    if even_end / step > MAX_STEPS:
        raise InputError(
            f"the step is so small that it takes {even_end / step:.3g} of them, and the limit is {MAX_STEPS:,}"
        )
    even = step * np.arange(1, math.floor(even_end / step * (1 + 1e-12)) + 1)
    # A long tail, such as a plateau's, gets steps that grow.
    start = max(even_end, step)
    growing = max(math.ceil(math.log(end / start) / max(0.05, step / start)), 0)
    curvatures = np.concatenate([even, np.geomspace(start, end, growing + 1)[1:]])
    return (
        curvatures if curvatures.size and curvatures[-1] >= end * (1 - 1e-9) else np.append(curvatures, end)
    )
