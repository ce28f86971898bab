"""The pressure and the transverse stress that one load case puts on the plating."""

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.elements.divided import Elements
from hullstrength.elements.pressures import Spaces
from hullstrength.errors import InputError, suggestion
from hullstrength.findings import note
from hullstrength.section.load_cases import PanelLoad
from hullstrength.section.members import Points


class LocalLoads:
    """The case's moments and shear force play no part. `plates` are rows of the layout's plates."""

    def __init__(self, elements: Elements, name: str) -> None:
        section, self._layout = elements.section, elements.layout
        names = [case.name for case in section.load_cases]
        with section.source.locating():
            if name not in names:
                hint = suggestion(str(name), names) if names else "The section has no `load_cases`."
                raise InputError(f"unknown load case '{str(name)[:60]}'. {hint}", key=("load_cases",))
            case = section.load_cases[names.index(name)]
            self._spaces = Spaces(elements)
            self._fills, self.findings = self._spaces.fills(case, ("load_cases", names.index(name)))
        given = [case.panels.get(panel, PanelLoad()) for panel in self._layout.panel_names]
        self._direct = np.array(
            [load.pressure_kPa * (1 if load.pressure_side == "plate" else -1) for load in given]
        )
        self._transverse = np.array([load.transverse_stress_MPa for load in given])
        text = (
            f"Of load case '{name}', only the pressures and transverse stresses act. The frames stay rigid, so "
            "the bending of a double bottom between bulkheads is not counted."
        )
        self.findings.append(note("load-case-local-only", text))

    def pressure(self, points: Points, normals: Points, plates: Indices) -> Array:
        """In MPa, pushing along the normals."""
        net = self._spaces.net_pressure(self._fills, points, normals)
        panels = self._layout.plates.panel[plates]
        for row in np.flatnonzero(self._direct[panels]):
            along = (self._stiffened_side(points[row], panels[row]) * np.conj(normals[row])).real
            net[row] += self._direct[panels[row]] / 1000 * (1 if along >= 0 else -1)
        return net

    def transverse_stress(self, plates: Indices) -> Array:
        """In MPa, positive in compression."""
        return np.asarray(self._transverse[self._layout.plates.panel[plates]])

    def _stiffened_side(self, point: complex, panel: int) -> complex:
        """That of the panel's nearest stiffener; with none, the inside of the hull."""
        bars, plates = self._layout.stiffeners, self._layout.plates
        own = np.flatnonzero(bars.panel == panel)
        if own.size:
            return complex(bars.normal[own[np.abs(bars.toe[own] - point).argmin()]])
        return complex(np.average((plates.start + plates.end) / 2, weights=plates.length)) - point
