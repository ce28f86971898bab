"""A whole hull in shells: the referee of Smith's method."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.shell_cases import ShellCase, shell_cases
from hullstrength.analysis.shell_results import (
    ModelSize,
    Refinement,
    ShellBending,
    ShellCollapse,
    ShellSettings,
)
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import Finding, gravest_first, log_findings, warning
from hullstrength.section.model import Section
from hullstrength.shell.limits import CONVERGED_PCT, likely_seconds
from hullstrength.shell.solving import Effort, Solution, Standing, solve, useful_threads
from hullstrength.shell.spacing import DEFAULT_MESH

if TYPE_CHECKING:
    from hullstrength.shell.checkpoint import ShellCheckpoint

_MOST_THREADS = 256


def analyse_shell(
    section: Section,
    direction: str | None = None,
    *,
    imperfections: str = "standard",
    mesh: int = DEFAULT_MESH,
    rate: float = 1.0,
    refine: bool = False,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    axial_force_kN: float = 0.0,
    load_case: str | None = None,
    threads: int | None = None,
    checkpoint: str | PathLike[str] | None = None,
) -> ShellCollapse:
    """Bend the section to collapse as a mesh of nonlinear shells. A ship takes about a minute for each direction.

    direction: `sagging` or `hogging`. By default both.
    imperfections: `standard`, `slight`, `average` or `severe`; or your own, as in `plate=b/100,bow=4mm,waves=5`.
    mesh: elements across a field of plating.
    rate: of loading, over the usual one. 0.5 shows whether a peak is static.
    refine: run it again, slower and finer, and give the change.
    corrosion, damage, heel_deg, axial_force_kN: as for `analyse`.
    load_case: the name of one of the section's load cases, whose pressures and transverse stresses are held.
    threads: by default as many as pay. The result does not depend on it.
    checkpoint: a folder in which the run is kept as it goes. The same call then resumes it.

    Ctrl-C returns the curve so far, with `finished` False and no ultimate moment.
    Raises InputError or ConvergenceError. Findings are in the result, and are logged.
    """
    settings = ShellSettings(
        direction=direction,
        imperfections=imperfections,
        mesh=mesh,
        rate=rate,
        refine=refine,
        corrosion=corrosion,
        damage=damage_text(damage),
        heel_deg=heel_deg,
        axial_force_kN=axial_force_kN,
        load_case=load_case,
    )
    job = ShellJob(section, settings, threads, None if checkpoint is None else Path(checkpoint))
    result = job.run()
    if result.finished:
        job.remove_checkpoints()
    log_findings(result.findings)
    return result


@dataclass(eq=False)
class ShellJob:
    """Making one meshes the section, and so finds every fault of the input before anything long begins."""

    section: Section
    settings: ShellSettings
    threads: int | None = None
    folder: Path | None = None
    watch: Callable[[str, Standing], None] = lambda name, standing: None
    _checkpoints: "list[ShellCheckpoint]" = field(default_factory=list)
    interrupted: bool = False

    def __post_init__(self) -> None:
        if self.threads is not None and not (
            isinstance(self.threads, Integral) and 1 <= self.threads <= _MOST_THREADS
        ):
            raise InputError(f"threads must be from 1 to {_MOST_THREADS}, not {self.threads}")
        self.cases, self.findings = shell_cases(self.section, self.settings)

    @property
    def size(self) -> ModelSize:
        model = self.cases[0].problem.model
        return ModelSize(model.elements, model.nodes, model.half, model.spacing.length / 1000)

    @property
    def threads_used(self) -> int:
        return useful_threads(self.cases[0].problem, self.threads)

    @property
    def likely_seconds(self) -> float:
        cases = self.cases + [case.refined for case in self.cases if self.settings.refine]
        return sum(
            likely_seconds(case.problem.model, case.settings.rate, useful_threads(case.problem, self.threads))
            for case in cases
        )

    def run(self) -> ShellCollapse:
        found: dict[str, ShellBending] = {}
        findings = list(self.findings)
        with self._noting_interruption():
            for case in (case for case in self.cases if not self.interrupted):
                smith, absent = case.by_smith()
                solution = self._solve(case, case.name)
                found[case.name] = ShellBending(
                    case.name, case.girder.elements.damage, case.problem, solution, smith
                )
                findings += absent + [doubt.within(case.name.capitalize()) for doubt in solution.findings]
            for case in (case for case in self.cases if self.settings.refine and not self.interrupted):
                found[case.name], doubts = self._refine(case.refined, found[case.name])
                findings += [doubt.within(f"{case.name.capitalize()}, refined") for doubt in doubts]
        finished = len(found) == len(self.cases) and all(
            bending.ending != "unfinished" and (bending.refined or not self.settings.refine)
            for bending in found.values()
        )
        return ShellCollapse(
            name=self.section.name,
            settings=self.cases[0].settings,
            model=self.size,
            sagging=found.get("sagging"),
            hogging=found.get("hogging"),
            finished=finished,
            findings=gravest_first(findings),
        )

    def remove_checkpoints(self) -> None:
        for checkpoint in self._checkpoints:
            checkpoint.remove()

    def _refine(self, case: ShellCase, first: ShellBending) -> tuple[ShellBending, list[Finding]]:
        solution = self._solve(case, f"{case.name}-refined")
        if not solution.finished or first.ultimate_moment_kNm is None:
            return first, solution.findings
        moment = float(solution.load[solution.peak]) / 1e6
        change = 100 * (moment / first.ultimate_moment_kNm - 1)
        doubts = solution.findings
        if abs(change) > CONVERGED_PCT:
            text = f"the moment changes by {change:+.1f} %, so the first run had not converged. Use a finer mesh."
            doubts.append(warning("shell-not-converged", text))
        return replace(
            first, refined=Refinement(case.settings.mesh, case.settings.rate, moment, change)
        ), doubts

    def _solve(self, case: ShellCase, label: str) -> Solution:
        from hullstrength.shell.checkpoint import ShellCheckpoint

        def watch(standing: Standing) -> bool:
            self.watch(label, standing)
            return self.interrupted

        keeper = (
            None
            if self.folder is None
            else ShellCheckpoint(
                self.folder, label, repr(replace(case.settings, direction=None, refine=False))
            )
        )
        self._checkpoints += [keeper] if keeper else []
        try:
            return solve(
                case.problem,
                Effort(slowness=1 / case.settings.rate, threads=self.threads),
                stiffness=case.girder.properties.bending_stiffness_kNm2 * 1e9,
                watch=watch,
                keeper=keeper,
            )
        except ConvergenceError as error:
            raise ConvergenceError(f"{label}: {error}") from None

    @contextmanager
    def _noting_interruption(self) -> Iterator[None]:
        """The first Ctrl-C ends the run after its present stride. A second one acts as usual."""
        if threading.current_thread() is not threading.main_thread():
            yield
            return

        def note(*_: object) -> None:
            self.interrupted = True
            signal.signal(signal.SIGINT, usual)

        found = signal.signal(signal.SIGINT, note)
        usual = signal.default_int_handler if found is None else found
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)
