"""Loading a shell problem to collapse, and judging the run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

from hullstrength.arrays import Array
from hullstrength.findings import Finding, warning
from hullstrength.shell.problem import ShellProblem

if TYPE_CHECKING:
    from hullstrength.fe.path import Course, Progress
    from hullstrength.fe.solver import Fields, Relaxation

# In strains at which the compressed steel would first yield.
LEAST_REACH, _FARTHEST = 1.2, 5.0
# Of the work on a bent hull, about this share is done on its compressed flange.
_FLANGE_SHARE = 0.5
# Smaller meshes lose more in waiting for each other than a second thread gains.
_ELEMENTS_FOR_A_THREAD = 15_000

# What a self-check may reach before the result is in doubt.
MOST_LAG, MOST_KINETIC, MOST_UNBALANCED, MOST_HOURGLASS = 0.015, 0.005, 0.005, 0.1
FIRST_SLOPES = (0.7, 1.03)


@dataclass(frozen=True)
class SelfChecks:
    """How far a shell run can be trusted as a static one. All but the last are taken at the peak."""

    kinetic_energy_ratio: float  # over the work done
    load_lag_ratio: float  # the share of the load that inertia and damping carry
    axial_imbalance_ratio: float  # over the squash load
    hourglass_energy_ratio: float  # over the work done. It includes real bending within the elements
    first_slope_ratio: float  # over EI, or a panel's EA. Imperfections and welding stress lower it

    @property
    def static(self) -> bool:
        return (
            self.kinetic_energy_ratio <= MOST_KINETIC
            and abs(self.load_lag_ratio) <= MOST_LAG
            and self.axial_imbalance_ratio <= MOST_UNBALANCED
        )


@dataclass(frozen=True, eq=False)
class Solution:
    """In N and mm. For a hull the strain is its curvature and the load its moment; for a panel, the force."""

    strain: Array
    load: Array
    stretch: Array  # of a hull, at its centroid
    peak: int
    has_peak: bool
    finished: bool
    checks: SelfChecks
    steps: int
    at_peak: "Fields"
    at_end: "Fields"

    @property
    def findings(self) -> list[Finding]:
        """Why its highest load is not simply the strength."""
        checks, found = self.checks, []
        if not self.finished:
            text = (
                f"the run stopped after {self.steps:,} steps, so its curve is unfinished and gives no ultimate value. "
                "If it stopped by itself, it had slowed to a crawl: try a rate of 2."
            )
            return [warning("shell-unfinished", text)]
        if not self.has_peak:
            text = "the curve has no peak within its reach: the value is the highest that it came to."
            found.append(warning("curve-without-peak", text))
        if not checks.static:
            text = (
                f"the run is not static enough at its peak, so the value may be too high. The kinetic energy is "
                f"{100 * checks.kinetic_energy_ratio:.2g} % of the work (limit {100 * MOST_KINETIC:g}), the lag "
                f"{100 * checks.load_lag_ratio:.2g} % of the load ({100 * MOST_LAG:g}), and the axial imbalance "
                f"{100 * checks.axial_imbalance_ratio:.2g} % of the squash load ({100 * MOST_UNBALANCED:g}). "
                "Use a lower rate."
            )
            found.append(warning("shell-not-static", text))
        if checks.hourglass_energy_ratio > MOST_HOURGLASS:
            text = (
                f"hourglass modes take {100 * checks.hourglass_energy_ratio:.0f} % of the work (limit "
                f"{100 * MOST_HOURGLASS:g}): the mesh is too coarse."
            )
            found.append(warning("shell-hourglass", text))
        if not FIRST_SLOPES[0] <= checks.first_slope_ratio <= FIRST_SLOPES[1]:
            cause = (
                "slender plating is buckled from the start, by its imperfections or welding stress"
                if checks.first_slope_ratio < 1
                else "steel that beam theory leaves out, such as sniped stiffeners, takes some load"
            )
            text = f"the first slope is {checks.first_slope_ratio:.2f} of beam theory's, as when {cause}."
            found.append(warning("shell-first-slope", text))
        return found


class Keeper(Protocol):
    """Keeps a run on disk."""

    def resume(self, solver: "Relaxation") -> "Progress | None": ...
    def keep(self, solver: "Relaxation", progress: "Progress", *, now: bool) -> None: ...


class Effort(NamedTuple):
    slowness: float = 1.0
    threads: int | None = 1  # None takes as many as pay
    reach: float = LEAST_REACH


class Standing(NamedTuple):
    """How far a run has come."""

    steps: int
    strain_ratio: float  # over that at which the compressed steel would first yield
    load: float
    past_peak: bool


def useful_threads(problem: ShellProblem, asked: int | None) -> int:
    if asked is not None:
        return asked
    import joblib

    return max(min(int(joblib.cpu_count()), problem.model.elements // _ELEMENTS_FOR_A_THREAD), 1)


def solve(
    problem: ShellProblem,
    effort: Effort = Effort(),  # noqa: B008
    *,
    stiffness: float | None = None,
    watch: Callable[[Standing], bool] | None = None,
    keeper: Keeper | None = None,
) -> Solution:
    """`stiffness` is the EI that the first slope is checked against. `watch` stops the run by returning True."""
    from hullstrength.fe.path import TOPPED, Progress, follow
    from hullstrength.fe.solver import Relaxation

    solver = Relaxation(problem.mesh(), useful_threads(problem, effort.threads))
    progress = (keeper and keeper.resume(solver)) or Progress()
    per_force, crushing = problem.copies / problem.model.spacing.length, problem.first_crushing
    for _ in follow(solver, course_of(problem, effort), progress):
        last = progress.samples[-1]
        stops = watch and watch(
            Standing(progress.steps, last.strain / crushing, last.load * per_force, progress.fall > TOPPED)
        )
        if keeper:
            keeper.keep(solver, progress, now=bool(stops) or progress.finished)
        if stops:
            break
    strain, load, stretch = np.array([(s.strain, s.load * per_force, s.stretch) for s in progress.samples]).T
    return Solution(
        strain=strain,
        load=load,
        stretch=stretch,
        peak=progress.peak,
        has_peak=progress.fall > TOPPED,
        finished=progress.finished and not progress.gave_up,
        checks=checks_of(progress, problem.first_yield, (stiffness or problem.stiffness) / per_force),
        steps=progress.steps,
        at_peak=solver.fields(progress.at_peak),
        at_end=solver.fields(),
    )


def course_of(problem: ShellProblem, effort: Effort) -> "Course":
    from hullstrength.fe.path import Course

    length = problem.model.spacing.length / problem.copies
    # An axial force leaves less of the yield strain for bending.
    left = max(1 + min(problem.axial_force / problem.squash_load, 0.0), 0.1)
    return Course(
        first_yield=problem.first_yield * left,
        stiffness=problem.stiffness * length,
        least_reach=effort.reach * problem.first_crushing * left,
        farthest=max(_FARTHEST, effort.reach) * problem.first_crushing,
        critical_share=_FLANGE_SHARE if problem.is_bent else 1.0,
        force=problem.axial_force * length,
        squash=problem.squash_load * length,
        slowness=effort.slowness,
    )


def checks_of(progress: "Progress", first_yield: float, stiffness: float) -> SelfChecks:
    top, work = progress.samples[progress.peak], max(progress.samples[progress.peak].work, 1e-30)
    end = min(0.1 * first_yield, 0.3 * top.strain)
    early = [sample for sample in progress.samples[1:] if sample.strain <= end] or progress.samples[1:2]
    strain, load = np.array([(sample.strain, sample.load - sample.lag) for sample in early]).T
    return SelfChecks(
        kinetic_energy_ratio=top.kinetic_energy / work,
        load_lag_ratio=progress.lag_at_peak,
        axial_imbalance_ratio=abs(top.unbalanced),
        hourglass_energy_ratio=top.hourglass_work / work,
        first_slope_ratio=float(strain @ load / (strain @ strain) / stiffness),
    )
