"""Bending fibres to collapse."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hullstrength.arrays import Array
from hullstrength.collapse.fibres import Fibres
from hullstrength.collapse.kernel import Fault, Outcome, Points, compiled
from hullstrength.collapse.path import Path, spin
from hullstrength.collapse.peak import UNSOLVED, Ending
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import Finding, Severity, note

MAX_STEPS = 20_000
# In yield curvatures: the default step, and how far even steps reach before they start to grow.
_DEFAULT_STEP, _EVEN_RANGE = 0.02, 3.0
_FURTHEST = 1e6
_PEAK_TOLERANCE = 2e-6
_SEARCH = np.empty(0)
_ENDINGS: dict[int, str] = {Ending.PEAK: "peak", Ending.PLATEAU: "plateau"}
_FAULTS: dict[int, str] = {
    Fault.NO_DEPTH: "the fibres have no depth in the direction of bending",
    Fault.ONE_LINE: "the fibres lie on one slanted line, so a free neutral axis leaves no strength: hold it level",
    Fault.NO_STRENGTH: "every stress in the tables is zero",
}


@dataclass(frozen=True)
class Loading:
    """The moment's direction (0 stretches the top, 90 the +y side), and an axial force at the centroid."""

    direction_deg: float = 0.0
    axial_force: float = 0.0
    free_axis: bool = True


def run_kernel(
    fibres: Fibres, loading: Loading, curvatures: Array = _SEARCH, tolerance: float = _PEAK_TOLERANCE
) -> Outcome:
    """Equilibria at zero and at the ascending curvatures, as far as they exist; with none, a search for the peak."""
    y, z, area, strain, stress = (
        _own(values, float) for values in (fibres.y, fibres.z, fibres.area, fibres.strain, fibres.stress)
    )
    outcome = compiled()(
        Fibres(y, z, area, _own(fibres.curve, np.intp), strain, stress),
        complex(spin(loading.direction_deg)),
        float(loading.axial_force),
        bool(loading.free_axis),
        _own(curvatures, float),
        tolerance,
    )
    if outcome.fault:
        raise InputError(_FAULTS[outcome.fault])
    if outcome.points.moment[0] > UNSOLVED:
        return outcome
    if loading.axial_force:
        share = abs(loading.axial_force) / outcome.scales.squash
        raise InputError(f"the section cannot carry an axial force of {100 * share:.3g} % of its squash load")
    raise ConvergenceError("no equilibrium at zero curvature")


def _own(values: np.ndarray, dtype: type) -> np.ndarray:
    """One kind of array, so that the kernel is compiled once."""
    return (
        values if values.flags.carray and values.dtype == dtype else np.array(values, dtype=dtype, order="C")
    )


def ultimate_moment(fibres: Fibres, loading: Loading, tolerance: float = _PEAK_TOLERANCE) -> float:
    """The peak that `trace` finds, with nothing else. `tolerance` is a share of it."""
    return float(_search(fibres, loading, tolerance).points.moment.max())


def trace(
    fibres: Fibres, loading: Loading, step: float | None = None, max_curvature: float | None = None
) -> Path:
    """The curve from zero to beyond its peak. The peak is searched for on its own, so neither option can move it."""
    search = _search(fibres, loading, _PEAK_TOLERANCE)
    reached, yielding = (
        float(search.points.curvature[search.points.moment > UNSOLVED].max()),
        _yield_curvature(search),
    )
    end = reached if search.ending == Ending.LOST else max(reached, _EVEN_RANGE * yielding)
    run = run_kernel(fibres, loading, _curvatures(yielding, end, step, max_curvature))
    points = _with_peak(run.points, search.points)
    if not loading.axial_force:
        points.moment[0] = points.side_moment[0] = 0.0  # round-off

    ending = _ENDINGS.get(search.ending, "limit")
    findings = []
    if Ending.LOST in (search.ending, run.ending):
        cause = (
            "the section can no longer carry the axial force"
            if loading.axial_force
            else "no equilibrium is found"
        )
        if points.moment[-1] < 0.995 * points.moment.max():
            ending = "peak"
        severity, when = (Severity.NOTE, "after") if ending == "peak" else (Severity.WARNING, "at")
        text = f"the curve ends early, {when} its highest moment: {cause}."
        findings.append(Finding("curve-ends-early", severity, text))
    elif ending == "plateau":
        text = "the moment levels off without a peak, so the ultimate curvature says little."
        findings.append(note("curve-without-peak", text))
    return replace(_path(run, points, loading), ending=ending, findings=tuple(findings))


def peak_of(fibres: Fibres, loading: Loading) -> Path:
    """Only the states that the search for the peak visits."""
    search = _search(fibres, loading, _PEAK_TOLERANCE)
    return _path(search, search.points, loading)


def _path(outcome: Outcome, points: Points, loading: Loading) -> Path:
    return Path(
        centroid=(outcome.scales.centroid_y, outcome.scales.centroid_z),
        direction_deg=loading.direction_deg,
        curvature=points.curvature,
        side_curvature=points.side_curvature,
        axial_strain=points.axial_strain,
        moment=points.moment,
        side_moment=points.side_moment,
        force_residual=points.force_residual,
        neutral_axis=points.neutral_axis,
        tilt_deg=np.degrees(np.arctan(points.tilt)) + 0.0,
        fallback_steps=outcome.fallbacks,
    )


def _with_peak(curve: Points, searched: Points) -> Points:
    top = searched.moment.argmax()
    at = searched.curvature[top]
    apart = np.abs(curve.curvature - at) > 1e-9 * at
    place = np.searchsorted(curve.curvature[apart], at)
    return Points(
        *(np.insert(own[apart], place, found[top]) for own, found in zip(curve, searched, strict=True))
    )


def _yield_curvature(outcome: Outcome) -> float:
    return outcome.scales.yield_strain / outcome.scales.depth


def _search(fibres: Fibres, loading: Loading, tolerance: float) -> Outcome:
    search = run_kernel(fibres, loading, tolerance=tolerance)
    moments = search.points.moment
    if moments.max() <= 0:
        raise InputError(f"the section has no strength in this direction{_under_force(loading)}")
    if search.ending == Ending.RISING:
        raise ConvergenceError("the moment neither peaks nor levels off")
    if (
        search.ending == Ending.LOST
        and not loading.axial_force
        and moments[moments > UNSOLVED][-1] > 0.95 * moments.max()
    ):
        raise lost_equilibrium(search, loading)
    return search


def lost_equilibrium(outcome: Outcome, loading: Loading) -> ConvergenceError:
    beyond = outcome.points.curvature[outcome.points.moment > UNSOLVED][-1] / _yield_curvature(outcome)
    return ConvergenceError(
        f"no equilibrium was found beyond {beyond:.4g} times the yield curvature{_under_force(loading)}"
    )


def _under_force(loading: Loading) -> str:
    return " under this axial force" if loading.axial_force else ""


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
    curvatures: Array = np.concatenate([even, np.geomspace(start, end, growing + 1)[1:]])
    return (
        curvatures if curvatures.size and curvatures[-1] >= end * (1 - 1e-9) else np.append(curvatures, end)
    )
