"""DNV-RP-C201 as a standard for panels."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from hullstrength.arrays import Array
from hullstrength.findings import Finding, warning
from hullstrength.rules.buckling.panels import MATERIAL_FACTOR, Panels
from hullstrength.rules.buckling.rows import panels_of
from hullstrength.rules.buckling.standard import Given, Standard
from hullstrength.rules.buckling.table import OF_UR_S35, PanelTable
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.dnv_c201.evaluate import evaluate
from hullstrength.rules.dnv_c201.options import DnvOptions
from hullstrength.rules.dnv_c201.stiffener_check import tension_field_threshold

_MODULUS = 210_000.0


@dataclass(frozen=True)
class DnvC201(DnvOptions, Standard):
    @property
    def name(self) -> str:
        return "DNV-RP-C201"

    @property
    def edition(self) -> str:
        return "DNV-RP-C201 Part 1, October 2002, amended October 2008"

    @property
    def choices(self) -> dict[str, Any]:
        return asdict(self)

    def read(self, table: PanelTable) -> Panels:
        panels = panels_of(table, _MODULUS)
        table.warn_of_unused(OF_UR_S35, self.name)
        return panels

    def findings(self, panels: Panels) -> list[Finding]:
        if self.usage_factor is not None and (panels.gamma != MATERIAL_FACTOR).any():
            text = "Working stress design takes a material factor of 1.15, not the one given."
            return [warning("material-factor-unused", text)]
        return []

    def evaluate(self, panels: Panels, keep_steps: bool = False) -> Verdicts:
        return evaluate(panels, self, keep_steps)

    def first_peak(self, panels: Panels) -> Array:
        """Just before a tension field forms."""
        with np.errstate(divide="ignore", over="ignore"):
            threshold = tension_field_threshold(panels) / np.abs(panels.loads.tau)
        return np.where(panels.tension_field, threshold * (1 - 1e-9), np.inf)

    def given(self, panel: Panels) -> list[Given]:
        loads = panel.loads
        return [
            Given("f_y", panel.fy, "MPa"),
            Given("gamma_M", np.where(self.usage_factor is None, panel.gamma, MATERIAL_FACTOR)),
            Given("L_G", panel.LG, "mm"),
            Given("L_P", panel.Lp, "mm"),
            Given("given girder moment", loads.girder_moment, "N mm"),
            Given("given girder field moment", loads.girder_field_moment, "N mm"),
            Given("given girder shear force", loads.girder_shear, "N"),
        ]

    def switches(self, panel: Panels) -> dict[str, Any]:
        return {"tension field allowed": panel.tension_field, "girder by method 2": panel.method_2}
