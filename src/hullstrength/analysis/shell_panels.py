"""The rows of a panel table, each in shells."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np

from hullstrength.curves.panels import LoadedPanel, PanelValues, Strengths, strengths
from hullstrength.curves.ranges import some_names
from hullstrength.curves.table import Mode
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import Finding, warning
from hullstrength.parallel import check_workers, computed
from hullstrength.section.materials import Material, welded_yield_stress
from hullstrength.shell.buckles import chief_buckle
from hullstrength.shell.imperfections import parse_imperfections
from hullstrength.shell.limits import CONVERGED_PCT, check_effort, mesh_findings, refined_effort, sized_model
from hullstrength.shell.panel import ShellPanel, panel_structure, shortened
from hullstrength.shell.problem import ShellProblem
from hullstrength.shell.solving import Effort, SelfChecks, solve
from hullstrength.shell.spacing import DEFAULT_MESH

_MODES = {mode.label: mode for mode in Mode}


@dataclass(frozen=True)
class PanelOptions:
    imperfections: str = "standard"
    mesh: int = DEFAULT_MESH
    rate: float = 1.0
    refine: bool = False

    def __post_init__(self) -> None:
        parse_imperfections(self.imperfections)
        check_effort(self.mesh, self.rate)

    def problem(self, panel: ShellPanel, order: int = 1) -> ShellProblem:
        return shortened(
            sized_model(panel_structure(panel), parse_imperfections(self.imperfections), self.mesh, order)
        )


class _Peak(NamedTuple):
    stress: float = np.nan
    strain: float = np.nan
    mode: str = "yield"
    ending: str = "unfinished"
    checks: SelfChecks | None = None
    doubts: tuple[Finding, ...] = ()
    change_pct: float | None = None  # when refined


def shell_panels(row: LoadedPanel | PanelValues) -> list[ShellPanel]:
    """One, or two where the pressure may act from either side of a stiffened plate."""
    metal = Material(yield_stress=row.plate_yield_MPa, youngs_modulus=row.youngs_modulus_MPa)
    panel = ShellPanel(
        span=row.span_mm,
        spacing=row.spacing_mm,
        plate_thickness=row.plate_thickness_mm,
        plate_yield=row.plate_yield_MPa,
        profile=row.profile,
        stiffener_yield=row.stiffener_yield_MPa,
        youngs_modulus=row.youngs_modulus_MPa,
        residual_stress=row.residual_stress_ratio,
        free_edge=row.free_edge,
        transverse_stress=row.transverse_stress_MPa,
        haz_ratio=welded_yield_stress("", metal) / metal.yield_stress,
        haz_width=metal.haz_reach(row.plate_thickness_mm),
    )
    sides = {"plate": [1], "stiffener": [-1]}.get(row.pressure_side, [1, -1] if row.profile else [1])
    return list(
        dict.fromkeys(replace(panel, pressure=side * row.pressure_kPa / 1000 + 0.0) for side in sides)
    )


def shell_strengths(
    rows: Sequence[LoadedPanel | PanelValues],
    names: Sequence[str],
    options: PanelOptions,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int], None] = lambda done: None,
) -> Strengths:
    """Like rows are solved once. One that fails leaves the others their results."""
    check_workers(workers, scheduler)
    rows_of: dict[tuple[ShellPanel, ...], list[int]] = defaultdict(list)
    for number, row in enumerate(rows):
        rows_of[tuple(shell_panels(row))].append(number)
    found: dict[int, _Peak] = {}
    for panels, peak in computed(_weakest, options, list(rows_of), workers=workers, scheduler=scheduler):
        found |= dict.fromkeys(rows_of[panels], peak)
        progress(len(found))
    peaks = [found[number] for number in range(len(rows))]

    plastic = strengths(rows, names, "elastic-plastic")
    stress = np.array([peak.stress for peak in peaks], dtype=float)
    return replace(
        plastic,
        method="shell",
        ultimate_stress=stress,
        ultimate_strain=np.array([peak.strain for peak in peaks], dtype=float),
        strength_ratio=plastic.strength_ratio * stress / plastic.ultimate_stress,
        mode=np.array([_MODES[peak.mode] for peak in peaks], dtype=np.intp),
        findings=tuple(_findings(rows, names, peaks, options)),
        details=[_details(peak, options) for peak in peaks],
    )


def _weakest(options: PanelOptions, panels: tuple[ShellPanel, ...]) -> tuple[tuple[ShellPanel, ...], _Peak]:
    peaks = [_refined_peak(options, panel) for panel in panels]
    return panels, peaks[int(np.argmin([peak.stress for peak in peaks]))]  # one with no result comes first


def _refined_peak(options: PanelOptions, panel: ShellPanel) -> _Peak:
    peak = _peak(options, panel)
    if not options.refine or not peak.stress > 0:
        return peak
    mesh, rate = refined_effort(options.mesh, options.rate)
    finer = _peak(replace(options, mesh=mesh, rate=rate), panel)
    doubts = [doubt.within("when refined") for doubt in finer.doubts if doubt not in peak.doubts]
    change = 100 * (finer.stress / peak.stress - 1)
    if abs(change) > CONVERGED_PCT:
        text = f"the strength changes by {change:+.1f} % when refined, so it had not converged. Use a finer mesh."
        doubts.append(warning("shell-not-converged", text))
    return peak._replace(change_pct=None if np.isnan(change) else change, doubts=(*peak.doubts, *doubts))


def _peak(options: PanelOptions, panel: ShellPanel) -> _Peak:
    from hullstrength.fe.path import CollapsedUnloadedError

    try:
        problem = options.problem(panel)
        solution = solve(problem, Effort(slowness=1 / options.rate))
    except CollapsedUnloadedError:
        text = "it collapses under its pressure and transverse stress alone, so it has no axial strength."
        return _Peak(0.0, 0.0, ending="collapsed", doubts=(warning("pressure-collapses-panel", text),))
    except (InputError, ConvergenceError) as error:
        return _Peak(doubts=(warning("shell-no-result", f"no result: {error}."),))
    if not solution.finished:
        return _Peak(doubts=tuple(solution.findings))
    return _Peak(
        stress=float(solution.load[solution.peak] / problem.model.area.sum()),
        strain=float(solution.strain[solution.peak]),
        mode=chief_buckle(panel, problem.model, solution.at_peak),
        ending="peak" if solution.has_peak else "no-peak",
        checks=solution.checks,
        doubts=(*solution.findings, *problem.model.findings),
    )


def _details(peak: _Peak, options: PanelOptions) -> dict[str, Any]:
    checks = asdict(peak.checks) if peak.checks else dict.fromkeys(field.name for field in fields(SelfChecks))
    refined = {"refined_change_pct": peak.change_pct} if options.refine else {}
    return {"ending": peak.ending, "static": peak.checks and peak.checks.static, **checks, **refined}


def _findings(
    rows: Sequence[LoadedPanel | PanelValues], names: Sequence[str], peaks: list[_Peak], options: PanelOptions
) -> list[Finding]:
    whose: dict[Finding, list[str]] = defaultdict(list)
    for row, name, peak in zip(rows, names, peaks, strict=True):
        panel, doubts = shell_panels(row)[0], list(peak.doubts)
        if panel.haz_ratio < 1:
            text = (
                f"this is aluminium, so the metal beside the stiffeners' welds is taken at "
                f"{panel.haz_ratio * panel.plate_yield:g} MPa, that of the weakest built-in alloy."
            )
            doubts.append(warning("material-aluminium", text))
        if panel.free_edge and (panel.transverse_stress or panel.residual_stress):
            text = "a plate with a free edge holds no transverse or welding stress, so these are left out."
            doubts.append(warning("free-edge-stress-ignored", text))
        for doubt in doubts:
            whose[doubt].append(name)
    return mesh_findings(options.mesh) + [
        replace(doubt.within(some_names(found)), members=tuple(found)) for doubt, found in whose.items()
    ]
