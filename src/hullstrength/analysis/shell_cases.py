"""From a section and its settings to the shell problem of each direction."""

from dataclasses import dataclass, replace
from functools import cached_property

from hullstrength.analysis.cases import candidate_girders, weakest
from hullstrength.analysis.girder import Girder
from hullstrength.analysis.results import Bending
from hullstrength.analysis.shell_results import DIRECTIONS, ShellSettings
from hullstrength.curves.methods import METHODS
from hullstrength.elements.damage_presets import DAMAGE_PRESETS
from hullstrength.elements.local_loads import LocalLoads
from hullstrength.errors import HullStrengthError, InputError
from hullstrength.findings import Finding, note, warning
from hullstrength.section.model import Section
from hullstrength.shell.hull import hull_problem, hull_structure
from hullstrength.shell.imperfections import parse_imperfections
from hullstrength.shell.limits import mesh_findings, refined_effort, sized_model
from hullstrength.shell.problem import ShellProblem
from hullstrength.shell.structure import Structure


@dataclass(frozen=True, eq=False)
class ShellCase:
    """One direction. Of the girder, the shells take only the layout: the rest is for the comparison."""

    name: str
    settings: ShellSettings
    girder: Girder
    structure: Structure

    @cached_property
    def problem(self) -> ShellProblem:
        return self.meshed(order=1)

    @property
    def refined(self) -> "ShellCase":
        mesh, rate = refined_effort(self.settings.mesh, self.settings.rate)
        return replace(self, settings=replace(self.settings, mesh=mesh, rate=rate))

    @property
    def direction_deg(self) -> float:
        return self.girder.settings.direction_deg(self.name)

    def meshed(self, order: int) -> ShellProblem:
        settings = self.settings
        with self.girder.elements.section.source.locating():
            model = sized_model(
                self.structure, parse_imperfections(settings.imperfections), settings.mesh, order
            )
            problem = hull_problem(model, self.direction_deg, 1000 * settings.axial_force_kN)
        if abs(problem.axial_force) >= problem.squash_load:
            raise InputError(
                f"the axial force is beyond the section's squash load of {problem.squash_load / 1000:,.0f} kN"
            )
        return problem

    def by_smith(self) -> tuple[dict[str, Bending | None], list[Finding]]:
        """Each curve method on the same steel, and a note for each that gives no result."""
        found: dict[str, Bending | None] = dict.fromkeys(METHODS)
        findings = []
        for method in METHODS:
            girder = replace(self.girder, settings=replace(self.girder.settings, method=method))
            try:
                found[method] = Bending(self.name, girder, girder.bend(self.direction_deg, self.name))
            except HullStrengthError as error:
                text = f"The method {method} has no result to compare with: {error}"
                findings.append(note("comparison-missing", text))
        return found, findings


def shell_cases(section: Section, settings: ShellSettings) -> tuple[list[ShellCase], list[Finding]]:
    """The cases, and their findings. A model that is too large is refused here."""
    girders = candidate_girders(section, settings.for_smith("gordo"))
    settings = replace(settings, corrosion=girders[0].settings.corrosion)
    symmetric = section.symmetric and settings.damage is None and settings.heel_deg % 180 == 0
    cases, findings = [], mesh_findings(settings.mesh)
    for name in DIRECTIONS if settings.direction is None else [settings.direction]:
        girder = weakest(girders, girders[0].settings.direction_deg(name))
        layout, network = girder.elements.layout, girder.elements.network
        loads = None if settings.load_case is None else LocalLoads(girder.elements, settings.load_case)
        with section.source.locating():
            structure = hull_structure(layout, network, symmetric=symmetric, loads=loads)
        cases.append(ShellCase(name, settings, girder, structure))
        findings += [*layout.findings, *network.findings, *cases[-1].problem.model.findings]
        findings += loads.findings if loads else []
        if settings.refine:
            _ = cases[-1].refined.problem
    if settings.load_case is not None:
        text = "The Smith methods beside the shells take no pressure or transverse stress."
        findings.append(note("comparison-without-pressure", text))
    if settings.damage in DAMAGE_PRESETS:
        findings += [
            found for found in girders[0].elements.findings if found.code == "damage-extents-assumed"
        ]
        if len(girders) > 1:
            text = "The damage is placed where the method gordo finds it worst."
            findings.append(note("damage-placed-by-formula", text))
    if section.elements:
        text = "The shell model ignores the section's `elements`, which only the Smith methods follow."
        findings.append(warning("shell-ignores-elements", text))
    return cases, list(dict.fromkeys(findings))
