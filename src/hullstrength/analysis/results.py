"""What an analysis returns."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.girder import Girder
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array, Indices
from hullstrength.collapse.path import Path
from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings
from hullstrength.section.properties import Properties


@dataclass(frozen=True)
class Failure:
    """An element reaches its ultimate stress in compression, or starts to yield in tension."""

    element: int  # counts from 1, as in the element table
    panel: str
    y_m: float
    z_m: float
    mode: str
    curvature_per_m: float
    moment_kNm: float
    before_peak: bool


@dataclass(frozen=True, eq=False, repr=False)
class Bending:
    """Sagging or hogging, in positive magnitudes. Arrays have one entry per point, from the origin."""

    name: str
    _girder: Girder
    _path: Path
    # If the parts that the damage cuts loose carried nothing. None where it cuts nothing loose.
    moment_without_loose_parts_kNm: float | None = None

    def __repr__(self) -> str:
        return f"Bending({self.name!r}, ultimate_moment_kNm={self.ultimate_moment_kNm:.6g})"

    @property
    def ultimate_moment_kNm(self) -> float:
        return float(self._path.moment[self.peak_index]) / 1e6

    @property
    def ultimate_curvature_per_m(self) -> float:
        return float(self._path.curvature[self.peak_index]) * 1e3

    @property
    def peak_index(self) -> int:
        return int(self._path.peak)

    @property
    def ending(self) -> str:
        """`peak` where the moment falls again, `plateau` where it levels off, `limit` where equilibrium ends."""
        return self._path.ending

    @property
    def curvature_per_m(self) -> Array:
        return self._path.curvature * 1e3

    @property
    def moment_kNm(self) -> Array:
        return self._path.moment / 1e6

    @property
    def side_moment_kNm(self) -> Array:
        """What it takes to hold the neutral axis level; zero when it is free. Positive stretches port."""
        return self._sign * self._path.side_moment / 1e6

    @property
    def neutral_axis_m(self) -> Array:
        """Height of zero strain above or below the centroid, plus the centroid's z."""
        return np.asarray(self._path.centroid[1] + self._sign * self._path.neutral_axis) / 1e3

    @property
    def neutral_axis_tilt_deg(self) -> Array:
        """From square to the moment's plane. Positive where the axis rises to port."""
        return self._path.tilt_deg.copy()

    @property
    def force_residual(self) -> Array:
        """Unbalanced axial force over the squash load."""
        return self._path.force_residual.copy()

    @property
    def properties(self) -> Properties:
        return self._girder.properties

    @property
    def first_slope_kNm2(self) -> float:
        """Moment over curvature at the start, which the curves need not keep at the section's EI."""
        return self._girder.first_slope_kNm2(self._girder.settings.direction_deg(self.name))

    @property
    def damage(self) -> BaseGeometry | None:
        """The polygon that was removed, in the section's length unit."""
        return self._girder.elements.damage

    @property
    def removed_area_pct(self) -> float:
        """How much of the steel that carries load the damage removes, by its as-built area. 0 when intact."""
        return 100 * self._girder.elements.removed_share

    @cached_property
    def element_strain(self) -> Array:
        """Shape (points, elements). Mean over the element, positive in compression."""
        strains = [self._fibre_strain(point) for point in range(len(self._path.moment))]
        return self._element_means(strains) * self._girder.elements.efficiency

    @cached_property
    def element_stress_MPa(self) -> Array:
        """Shape (points, elements). Mean over the element, positive in compression."""
        return self._stress_at(range(len(self._path.moment)))

    @cached_property
    def ultimate_element_stress_MPa(self) -> Array:
        """The row of `element_stress_MPa` at the peak."""
        return np.asarray(self._stress_at([self.peak_index])[0])

    @cached_property
    def failures(self) -> tuple[Failure, ...]:
        """In order of curvature. An element fails when its most strained fibre does."""
        girder, curvature = self._girder, self.curvature_per_m
        curves, elements = girder.curves, girder.elements
        crushed, stretched = np.empty((2, len(curvature), len(elements)))
        for point in range(len(curvature)):
            strain = self._fibre_strain(point) * elements.efficiency[elements.mesh.element]
            crushed[point] = -np.minimum.reduceat(strain, self._first_fibres) / curves.ultimate_strain
            stretched[point] = np.maximum.reduceat(strain, self._first_fibres) / curves.tensile_yield_strain
        events = [(at, row, girder.modes[row]) for at, row in _first_reaching_one(crushed, curvature)]
        events += [(at, row, "tensile-yield") for at, row in _first_reaching_one(stretched, curvature)]
        # Rounded, so that mirror images are listed by number and not by round-off.
        events.sort(key=lambda event: (round(event[0] / curvature[-1], 9), event[1]))
        moments = np.interp([event[0] for event in events], curvature, self.moment_kNm).tolist()
        positions, peak = (
            (elements.division.position / 1e3).tolist(),
            self.ultimate_curvature_per_m * (1 + 1e-4),
        )
        return tuple(
            Failure(
                element=row + 1,
                panel=elements.panel_names[row],
                y_m=positions[row].real,
                z_m=positions[row].imag,
                mode=mode,
                curvature_per_m=at,
                moment_kNm=moment,
                before_peak=at <= peak,
            )
            for (at, row, mode), moment in zip(events, moments, strict=True)
        )

    @property
    def _sign(self) -> int:
        return -1 if self.name == "sagging" else 1

    @cached_property
    def _first_fibres(self) -> Indices:
        return np.flatnonzero(np.diff(self._girder.elements.mesh.element, prepend=-1))

    def _fibre_strain(self, point: int) -> Array:
        return np.asarray(self._path.fibre_strain(self._girder.fibres, [point])[0])

    def _stress_at(self, points: range | list[int]) -> Array:
        fibres = self._girder.fibres
        return self._element_means([fibres.stress_at(self._fibre_strain(point)) for point in points])

    def _element_means(self, tension_positive: list[Array]) -> Array:
        area, first = self._girder.fibres.area, self._first_fibres
        sums = np.array([np.add.reduceat(values * area, first) for values in tension_positive])
        return np.asarray(0.0 - sums / np.add.reduceat(area, first))


def girder_of(bending: Bending) -> Girder:
    """For the package's own tables and plots. Users are promised nothing of it."""
    return bending._girder


def centroid_of(bending: Bending) -> complex:
    """The point from which the neutral axis is measured, as y + iz in m."""
    return complex(*bending._path.centroid) / 1e3


def _first_reaching_one(usage: Array, curvature: Array) -> list[tuple[float, int]]:
    """The curvature at which each column of `usage` first reaches 1, for those that do."""
    rows = np.flatnonzero((usage >= 1).any(axis=0))
    after = (usage[:, rows] >= 1).argmax(axis=0)
    before = np.maximum(after - 1, 0)
    low, high = usage[before, rows], usage[after, rows]
    share = np.divide(1 - low, high - low, out=np.zeros(len(rows)), where=after > 0)
    at = curvature[before] + share * (curvature[after] - curvature[before])
    return list(zip(at.tolist(), rows.tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class Collapse(Displayed, WithFindings):
    """The collapse of one section, by one method, in both directions."""

    name: str
    settings: Settings
    properties: Properties = field(repr=False)
    sagging: Bending
    hogging: Bending
    findings: tuple[Finding, ...]
