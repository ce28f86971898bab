"""Elements with their curves, ready for the solver."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullstrength.analysis.own_curves import with_own_curves
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array, Indices
from hullstrength.collapse.fibres import Fibres
from hullstrength.collapse.path import Path
from hullstrength.collapse.solver import Loading, peak_of, trace, ultimate_moment
from hullstrength.curves.measured import FAR_OFF, error_findings, expected_error
from hullstrength.curves.methods import SHELL, WITH_RESIDUAL_STRESS, range_findings, tabulate
from hullstrength.curves.table import Curves, Mode
from hullstrength.elements.divided import Elements
from hullstrength.elements.properties import properties_of
from hullstrength.elements.scantlings import Scantlings
from hullstrength.errors import ConvergenceError
from hullstrength.findings import Finding, WithFindings
from hullstrength.section.properties import Properties, second_moments

_INERTIA_TOLERANCE = 0.005
_FIRST_STRAIN = 1e-7
_NEAR_ITS_PEAK, _GOVERNING_SHARE = 0.8, 0.2


class _FromShells(NamedTuple):
    curves: Curves
    findings: tuple[Finding, ...]


@dataclass(frozen=True, eq=False)
class Girder(WithFindings):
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
        if self.settings.method == SHELL:
            return (*self.elements.findings, *self._from_shells.findings, *self._check_fibres())
        rows = np.flatnonzero(self.elements.own_curve < 0)
        names = [self.elements.names[row] for row in rows]
        scantlings, method = self.scantlings.take(rows), self.settings.method
        ranges: tuple[str, ...] = ()
        if method not in WITH_RESIDUAL_STRESS and scantlings.residual_stress.any():
            ranges += (f"The method {method} does not use the section's residual stress.",)
            scantlings = replace(scantlings, residual_stress=np.zeros(len(rows)))
        ranges += range_findings(scantlings, method, names) if names else ()
        return (*self.elements.findings, *ranges, *self._check_fibres())

    @cached_property
    def result_findings(self) -> tuple[Finding, ...]:
        """`warnings`, and what is measured of the method's error at this girder's two peaks."""
        found = list(self.findings)
        for name in ("sagging", "hogging"):
            path = self._peak(self.fibres, name)
            found += [f"{name.capitalize()}: {text}" for text in self.measured_findings(path)]
        return tuple(found)

    def _peak(self, fibres: Fibres, name: str) -> Path:
        with _naming(name):
            return peak_of(fibres, self.loading(self.settings.direction_deg(name)))

    def measured_findings(self, path: Path) -> tuple[Finding, ...]:
        """If a good part of what governs the peak lies where the formula is far from shell analysis.

        An element governs by its force, if it is near or past its own peak when the hull is at its.
        """
        if self.settings.method == SHELL:
            return ()
        elements, fibres = self.elements, self.fibres
        strain = path.fibre_strain(fibres, [path.peak])[0]
        ratio = -strain * (elements.efficiency / self.curves.ultimate_strain)[elements.mesh.element]
        force = np.bincount(
            elements.mesh.element, -fibres.area * fibres.stress_at(strain) * (ratio > _NEAR_ITS_PEAK)
        )
        rows = np.flatnonzero((force > 0) & (elements.own_curve < 0))
        error = expected_error(self.scantlings.take(rows), self.settings.method)
        for side in (1, -1):
            is_off = side * error > FAR_OFF
            error[is_off] *= force[rows][is_off].sum() >= _GOVERNING_SHARE * force.sum()
        names = [elements.names[row] for row in rows] if error.any() else []
        return error_findings(error, self.settings.method, names, "of the elements that govern")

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

    def _check_fibres(self) -> list[str]:
        steel, fibres = self.elements.steel, self.fibres
        centroid, exact, _, _ = second_moments(steel, steel.area)
        shortfall = 1 - float(fibres.area @ (fibres.z - centroid.imag) ** 2) / exact
        if shortfall <= _INERTIA_TOLERANCE:
            return []
        return [f"The section is so shallow that its fibres miss {100 * shortfall:.2g} % of its inertia."]


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except ConvergenceError as error:
        raise ConvergenceError(f"{label}: {error}") from None
