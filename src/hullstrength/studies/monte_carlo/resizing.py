"""The fibres of a section whose thicknesses have changed, without drawing its steel again."""

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.elements.divided import Elements
from hullstrength.elements.scantlings import Scantlings


class Resizer:
    """Each fibre's plating, web and flange grow with their thickness, and webs stay on the plate's face."""

    def __init__(self, elements: Elements) -> None:
        mesh, steel, division = elements.mesh, elements.steel, elements.division
        part = elements.owners[1][mesh.rectangle]
        centre, area = mesh.cells(steel)
        self._drawn = self._thicknesses(elements.scantlings)[:, None, mesh.element]
        # By part and fibre: area, and first moments, for each mm of thickness.
        self._width, self._moment_y, self._moment_z = (
            np.array([np.bincount(mesh.fibre, values * (part == n)) for n in range(3)])[:, None]
            / np.where(self._drawn > 0, self._drawn, 1.0)
            for values in (area, area * centre.real, area * centre.imag)
        )
        normal = np.append(elements.layout.stiffeners.normal, 0.0)[division.stiffener[mesh.element]]
        self._normal = normal.real.copy(), normal.imag.copy()

    def fibres(self, rows: Scantlings, row_of_fibre: Indices) -> tuple[Array, Array, Array]:
        """y, z and area in the shape of `row_of_fibre`, which is (samples, fibres)."""
        thickness = self._thicknesses(rows).take(row_of_fibre, axis=1)
        areas = thickness * self._width
        plate, _, flange = (thickness - self._drawn) / 2
        lifted = plate * (areas[1] + areas[2]) + flange * areas[2]
        area = areas.sum(axis=0)
        y, z = (
            ((thickness * moment).sum(axis=0) + lifted * normal) / area
            for moment, normal in zip((self._moment_y, self._moment_z), self._normal, strict=True)
        )
        return y, z, area

    @staticmethod
    def _thicknesses(rows: Scantlings) -> Array:
        return np.array([rows.plate_thickness, rows.web_thickness, rows.flange_thickness])
