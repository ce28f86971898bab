"""Elements with their curves, ready for the solver."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullstrength.analysis.own_curves import with_own_curves
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array, Indices, Mask
from hullstrength.collapse.fibres import Fibres
from hullstrength.collapse.path import Path
from hullstrength.collapse.solver import Loading, peak_of, trace, ultimate_moment
from hullstrength.curves.measured import error_doubts, expected_error
from hullstrength.curves.methods import REGISTRY, SHELL, tabulate
from hullstrength.curves.ranges import Doubt, out_of_range
from hullstrength.curves.table import Curves, Mode
from hullstrength.elements.divided import Elements
from hullstrength.elements.properties import properties_of
from hullstrength.elements.scantlings import Scantlings
from hullstrength.errors import ConvergenceError, quoted
from hullstrength.findings import Finding, Severity, gravest_first, note, warning
from hullstrength.section.properties import Properties, second_moments

_INERTIA_TOLERANCE = 0.005
_FIRST_STRAIN = 1e-7
_NEAR_ITS_PEAK = 0.8  # of an element's ultimate strain
_MATTERS = 0.02  # of the ultimate moment


class _FromShells(NamedTuple):
    curves: Curves
    findings: tuple[Finding, ...]


@dataclass(frozen=True, eq=False)
class Girder:
    """`relief` is each element's earlier tensile stress over yield."""

    elements: Elements
    settings: Settings
    relief: Array | float = 0.0

    @cached_property
    def scantlings(self) -> Scantlings:
        """With the residual stress that is left: Gordo (2002), section 2.6.2."""
        welded = self.elements.scantlings
        return replace(welded, residual_stress=welded.residual_stress * (1 - self.relief))

    @cached_property
    def curves(self) -> Curves:
        """Against each element's own strain."""
        if self.settings.method == SHELL:
            return self._from_shells.curves
        return with_own_curves(self._tabulated(self.scantlings), self.elements)

    @cached_property
    def _from_shells(self) -> _FromShells:
        """Each model is run on until its curve covers the strain that its elements have at the hull's peaks."""
        from hullstrength.analysis.shell_curves import shell_curves

        elements = self.elements
        shells = shell_curves(elements, self.relief, self.settings.load_case)
        while True:
            curves = with_own_curves(shells.curves(), elements)
            fibres, shortening = self._fibres_on(self._against_hull(curves)), np.zeros(len(elements))
            for name in ("sagging", "hogging"):
                path = self._peak(fibres, name)
                np.maximum.at(shortening, elements.mesh.element, -path.fibre_strain(fibres, [path.peak])[0])
            if not shells.reach_further(shortening * elements.efficiency):
                return _FromShells(curves, shells.findings)

    @cached_property
    def modes(self) -> list[str]:
        """How each element fails in compression."""
        labels = [mode.label for mode in Mode]
        pairs = zip(self.curves.mode.tolist(), self.elements.own_curve.tolist(), strict=True)
        return ["own-curve" if own >= 0 else labels[mode] for mode, own in pairs]

    @cached_property
    def tables(self) -> Curves:
        """The elements' curves, against the hull's strain.

        Where nothing buckles, those of their plating and of their stiffeners follow. The two then need
        not share a curve, and the limit is the true plastic moment.
        """
        rows, tables = self.scantlings, self.curves
        if self.settings.method == "elastic-plastic":
            for steel in (rows.plate_yield, rows.stiffener_yield):
                alone = self._tabulated(replace(rows, plate_yield=steel, stiffener_yield=steel))
                tables = tables.followed_by(with_own_curves(alone, self.elements))
        return self._against_hull(tables)

    def _against_hull(self, tables: Curves) -> Curves:
        efficiency = np.resize(self.elements.efficiency, len(tables))
        return (
            tables if efficiency.min() == 1 else replace(tables, strain=tables.strain / efficiency[:, None])
        )

    @cached_property
    def table_block(self) -> Indices:
        """For each fibre, which of the blocks of `tables` it follows."""
        mesh = self.elements.mesh
        if self.settings.method != "elastic-plastic":
            return np.zeros_like(mesh.element)
        of_stiffener = self.elements.owners[1][mesh.rectangle] > 0
        has_plating, has_stiffener = (
            np.bincount(mesh.fibre, cells) > 0 for cells in (~of_stiffener, of_stiffener)
        )
        return np.where(has_plating, np.where(has_stiffener, 0, 1), 2)

    @cached_property
    def fibres(self) -> Fibres:
        return self._fibres_on(self.tables)

    def _fibres_on(self, tables: Curves) -> Fibres:
        elements = self.elements
        curve = elements.mesh.element + self.table_block * len(elements)
        return Fibres(*elements.mesh.fibres(elements.steel), curve, tables.strain, tables.stress)

    @cached_property
    def properties(self) -> Properties:
        return properties_of(self.elements, self.settings.heel_deg)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """For a result with no ultimate moment, in which nothing rests on the curves' formulas."""
        notes = (note(doubt.code, *self._named(doubt)) for doubt in self._range_doubts)
        return gravest_first([*self._model_findings, *notes])

    @cached_property
    def result_findings(self) -> tuple[Finding, ...]:
        """In place of `findings`, for a result that uses the ultimate moments."""
        return self.findings_at({name: self._peak(self.fibres, name) for name in ("sagging", "hogging")})

    def findings_at(self, peaks: Mapping[str, Path]) -> tuple[Finding, ...]:
        """Each doubt about a formula is judged by the compressive force that rests on it at these peaks."""
        if self.settings.method == SHELL:
            return gravest_first(self._model_findings)
        shares, governs = {}, np.zeros(len(self.elements), dtype=bool)
        for name, path in peaks.items():
            shares[name], is_near_its_peak = self._compression(path)
            governs |= is_near_its_peak
        # The measured error is that of an element's peak, so it bears only on those that get there.
        rows = np.flatnonzero(governs & (self.elements.own_curve < 0))
        error = np.zeros(len(governs))
        error[rows] = expected_error(self.scantlings.take(rows), self.settings.method)
        doubts = [*self._range_doubts, *error_doubts(error, self.settings.method)]
        return gravest_first([*self._model_findings, *(self._judged(doubt, shares) for doubt in doubts)])

    def _peak(self, fibres: Fibres, name: str) -> Path:
        with _naming(name):
            return peak_of(fibres, self.loading(self.settings.direction_deg(name)))

    def _compression(self, path: Path) -> tuple[Array, Mask]:
        """At the hull's peak: each element's share of the compressive force, and whether it is near its own."""
        elements, fibres = self.elements, self.fibres
        element, strain = elements.mesh.element, path.fibre_strain(fibres, [path.peak])[0]
        force = np.maximum(np.bincount(element, -fibres.area * fibres.stress_at(strain)), 0.0)
        ratio = -strain * (elements.efficiency / self.curves.ultimate_strain)[element]
        return force / (force.sum() or 1.0), np.bincount(element, ratio > _NEAR_ITS_PEAK) > 0

    def _judged(self, doubt: Doubt, shares: Mapping[str, Array]) -> Finding:
        """The moment moves about as the compressive force does."""
        effect = max(float(share[doubt.rows] @ doubt.error) for share in shares.values())
        carried = {name: 100 * share[doubt.rows].sum() for name, share in shares.items()}
        parts = [f"{share:.0f} % in {name}" for name, share in carried.items() if share >= 0.5]
        text, panels = self._named(doubt)
        text += f" Their share of the compressive force at the peak is {' and '.join(parts) or 'under 1 %'}."
        if effect < _MATTERS:
            return note(doubt.code, text, panels)
        advice = f"That may move the ultimate moment by {100 * effect:.0f} %: compare the method shell."
        return warning(doubt.code, f"{text} {advice}", panels)

    def _named(self, doubt: Doubt) -> tuple[str, list[str]]:
        panels = [self.elements.panel_names[row] for row in doubt.rows.tolist()]
        return f"{doubt.text} This concerns {len(panels)} element(s) of {quoted(panels, 4)}.", panels

    @cached_property
    def _range_doubts(self) -> list[Doubt]:
        rows, method = np.flatnonzero(self.elements.own_curve < 0), self.settings.method
        if method == SHELL:
            return []
        scantlings = self.scantlings.take(rows)
        if not REGISTRY[method].residual_stress:
            scantlings = replace(scantlings, residual_stress=np.zeros(len(rows)))
        return [doubt._replace(rows=rows[doubt.rows]) for doubt in out_of_range(scantlings, method)]

    @cached_property
    def _model_findings(self) -> list[Finding]:
        found, method = [*self.elements.findings, *self._check_fibres()], self.settings.method
        if method == SHELL:
            found += self._from_shells.findings
        if not REGISTRY[method].residual_stress and self.scantlings.residual_stress.any():
            text = f"The method {method} does not use the section's residual stress."
            found.append(note("residual-stress-ignored", text))
        return found

    def bend(self, direction_deg: float, label: str) -> Path:
        """The solver's path, in N and mm. `label` names the direction in errors."""
        step, reach = (
            value and value / 1000 for value in (self.settings.step_per_m, self.settings.max_curvature_per_m)
        )
        with _naming(label):
            return trace(self.fibres, self.loading(direction_deg), step, reach)

    def capacity_kNm(self, direction_deg: float, *, free_axis: bool = False) -> float:
        """`free_axis` frees the neutral axis whatever the settings."""
        loading = self.loading(direction_deg)
        with _naming(f"with the moment at {direction_deg:g} degrees"):
            return (
                ultimate_moment(self.fibres, replace(loading, free_axis=True) if free_axis else loading) / 1e6
            )

    def first_slope_kNm2(self, direction_deg: float) -> float:
        """With the axis free and no axial force, as for EI. A fibre's modulus depends on the sign of its strain."""
        fibres = self.fibres
        offset = (fibres.y + 1j * fibres.z) * np.exp(1j * np.radians(direction_deg))
        offset -= np.average(offset, weights=fibres.area)
        plane = (
            np.stack([np.ones(len(offset)), offset.real, offset.imag])
            / np.abs(offset).max() ** np.c_[[0, 1, 1]]
        )
        probe = np.full(len(offset), _FIRST_STRAIN)
        stretched, squeezed = (fibres.stress_at(strain) / strain for strain in (probe, -probe))
        strain = offset.imag
        for _ in range(8):
            stiffness = (plane * fibres.area * np.where(strain > 0, stretched, squeezed)) @ plane.T
            response = np.linalg.lstsq(stiffness, np.array([0.0, 0.0, 1.0]), rcond=None)[0]
            strain = response @ plane
        return float(np.abs(offset).max() ** 2 / response[2]) / 1e9

    def loading(self, direction_deg: float) -> Loading:
        return Loading(direction_deg, 1000 * self.settings.axial_force_kN, self.settings.free_axis)

    def _tabulated(self, scantlings: Scantlings) -> Curves:
        return tabulate(scantlings, self.settings.method, corrections=self.settings.corrections)

    def _check_fibres(self) -> list[Finding]:
        steel, fibres = self.elements.steel, self.fibres
        centroid, exact, _, _ = second_moments(steel, steel.area)
        shortfall = 1 - float(fibres.area @ (fibres.z - centroid.imag) ** 2) / exact
        if shortfall <= _INERTIA_TOLERANCE:
            return []
        text = f"The section is so shallow that its fibres miss {100 * shortfall:.2g} % of its inertia."
        return [Finding("section-shallow", Severity.NOTE if shortfall < _MATTERS else Severity.WARNING, text)]


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except ConvergenceError as error:
        raise ConvergenceError(f"{label}: {error}") from None
