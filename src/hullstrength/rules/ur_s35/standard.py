"""UR S35 as a standard for panels."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullstrength.findings import Finding
from hullstrength.rules.buckling.panels import BOX, Panels
from hullstrength.rules.buckling.record import CheckRecord, Record, blocks
from hullstrength.rules.buckling.rows import panels_of
from hullstrength.rules.buckling.standard import Given, Standard
from hullstrength.rules.buckling.table import OF_DNV, PanelTable
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.ur_s35.plate_check import check_plate
from hullstrength.rules.ur_s35.proportions import check_proportions, with_effective_flanges
from hullstrength.rules.ur_s35.stiffener_check import check_stiffener
from hullstrength.rules.ur_s35.stiffener_check_2015 import check_stiffener_2015
from hullstrength.section.materials import STEEL_MODULUS

_LATER_THAN_2015 = ("safety_factor", "buckling_method", "fe_stresses")


@dataclass(frozen=True)
class UrS35(Standard):
    """`usage_factor` is the allowable utilisation."""

    of_2015: bool = False
    usage_factor: float | None = None

    @property
    def name(self) -> str:
        return "UR S35 in its 2015 form" if self.of_2015 else "UR S35"

    @property
    def edition(self) -> str:
        if self.of_2015:
            return "IACS UR S11A (2015), the earlier form of UR S35"
        return "IACS UR S35, 2023, with Corr.1 of 2024"

    @property
    def is_class_rule(self) -> bool:
        return True

    @property
    def sources(self) -> str:
        if self.of_2015:
            return (
                "The stiffener's formulas were seen in one source, and the plate's in two. "
                "That a free edge takes method B's curve is from memory."
            )
        return "The formulas were seen in two sources; F_tran and cases 8, 18 and 19 in one."

    @property
    def allowable(self) -> float:
        return 1.0 if self.usage_factor is None else self.usage_factor

    @property
    def choices(self) -> dict[str, Any]:
        return {"usage_factor": self.usage_factor}

    def read(self, table: PanelTable) -> Panels:
        panels = panels_of(table, STEEL_MODULUS)
        table.refuse(panels.stiffener.shape == BOX, f"a box stiffener is not checked by {self.name}")
        table.warn_of_unused([*OF_DNV, *(_LATER_THAN_2015 if self.of_2015 else ())], self.name)
        if not self.of_2015:
            return panels
        terms = replace(panels.terms, safety=np.ones(table.count), method_b=np.zeros(table.count, dtype=bool))
        return replace(panels, terms=terms)

    def findings(self, panels: Panels) -> list[Finding]:
        if not (panels.loads.p > 0).any():
            return []
        return [f"In {self.name}, pressure acts on stiffeners only: the plating is not checked for it."]

    def evaluate(self, panels: Panels, keep_steps: bool = False) -> Verdicts:
        found = CheckRecord(len(panels), steps=[] if keep_steps else None)
        # Formulas are taken outside their range on branches that are not chosen; Record.check catches the rest.
        with np.errstate(all="ignore"):
            for rows in blocks(panels.checks_plating):
                check_plate(panels.take(rows), self.of_2015, Record(found, rows))
            for rows in blocks(panels.stiffener.shape > 0):
                block, note = panels.take(rows), Record(found, rows)
                check_proportions(block, self.of_2015, note.within("Stiffener: proportions"))
                if self.of_2015:
                    check_stiffener_2015(block, note)
                else:
                    check_stiffener(with_effective_flanges(block), note)
        return Verdicts(found, self.allowable)

    def given(self, panel: Panels) -> list[Given]:
        terms = panel.terms
        return [
            Given("R_eH of the plate", panel.plate_fy, "MPa"),
            Given(
                "R_eH of the stiffener", np.where(panel.stiffener.shape > 0, panel.local_fy, np.nan), "MPa"
            ),
            Given("S", terms.safety),
            Given("F_tran", terms.f_tran),
            Given("R", terms.radius, "mm"),
        ]

    def switches(self, panel: Panels) -> dict[str, Any]:
        terms = panel.terms
        return {
            "method A": ~terms.method_b,
            "method B": terms.method_b,
            "the edge opposite the free one is clamped": terms.clamped,
            "a bilge between flat panels": terms.bilge,
            "stresses from finite elements": terms.fe_stresses & (not self.of_2015),
        }
