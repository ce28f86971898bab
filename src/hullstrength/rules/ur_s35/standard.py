"""UR S35 as a standard for panels."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullstrength.findings import Finding, blocking, note, warning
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

_LATER_THAN_2015 = ("safety_factor", "f_tran", "fe_stresses")
# The parts that only DNV-RP-C201 checks, and the columns that give them.
_OTHER_PARTS = {
    "girders": ("girder_profile", "girder_shape"),
    "web stiffeners": ("web_stiffener_profile",),
    "brackets": ("bracket_thickness_mm",),
    "webs at their cut-outs": ("web_cut_out_mm",),
}
# These would make a check more severe, so that it cannot pass without them.
_ADVERSE = ("max_effective_width_mm", "girder_moment_kNm", "girder_field_moment_kNm", "girder_shear_kN")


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
    def allowable(self) -> float:
        return 1.0 if self.usage_factor is None else self.usage_factor

    @property
    def choices(self) -> dict[str, Any]:
        return {"usage_factor": self.usage_factor}

    def read(self, table: PanelTable) -> Panels:
        panels = panels_of(table, STEEL_MODULUS)
        table.refuse(panels.stiffener.shape == BOX, f"a box stiffener is not checked by {self.name}")
        self._report_unused(table, panels)
        if not self.of_2015:
            return panels
        one, no = np.ones(table.count), np.zeros(table.count, dtype=bool)
        return replace(panels, terms=replace(panels.terms, safety=one, f_tran=one, method_b=no))

    def _report_unused(self, table: PanelTable, panels: Panels) -> None:
        table.warn_of_unused([*OF_DNV, *(_LATER_THAN_2015 if self.of_2015 else ())], self.name)
        table.not_checked += [
            f"the {part}, which {self.name} does not cover"
            for part, names in _OTHER_PARTS.items()
            if any(map(table.holds_anything, names))
        ]
        dropped = {name: (table.number(name) > 0, "dnv-c201") for name in _ADVERSE}
        if self.of_2015:
            dropped["buckling_method B"] = (panels.terms.method_b, "ur-s35")
        for name, (where, other) in dropped.items():
            text = (
                f"{name} is given in {{rows}}, and {self.name} cannot take it into account. "
                f"Choose the standard {other}, or leave it blank."
            )
            table.report(blocking("column-dropped", text), where)
        loads = panels.loads
        is_bare = (panels.stiffener.shape == 0) & (loads.p > 0)
        is_stressed = np.any([loads.sx1, loads.sx2, loads.sy1, loads.sy2, loads.tau], axis=0)
        text = f"{self.name} does not check a bare plate for pressure, which is "
        remedy = " in {rows}. The standard dnv-c201 does."
        table.report(blocking("pressure-dropped", f"{text}the only load{remedy}"), is_bare & ~is_stressed)
        if table.report(warning("pressure-unused", f"{text}given{remedy}"), is_bare & is_stressed):
            table.not_checked.append(f"bare plates under pressure, which {self.name} does not cover")

    def findings(self, panels: Panels) -> list[Finding]:
        if not (panels.loads.p > 0).any():
            return []
        text = f"In {self.name}, pressure acts on stiffeners only: the plating is not checked for it."
        return [note("plating-pressure-unchecked", text)]

    def evaluate(self, panels: Panels, keep_steps: bool = False) -> Verdicts:
        found = CheckRecord(len(panels), steps=[] if keep_steps else None)
        # Formulas are taken outside their range on branches that are not chosen; Record.check catches the rest.
        with np.errstate(all="ignore"):
            for rows in blocks(panels.checks_plating):
                check_plate(panels.take(rows), self.of_2015, Record(found, rows))
            for rows in blocks(panels.stiffener.shape > 0):
                block, record = panels.take(rows), Record(found, rows)
                check_proportions(block, self.of_2015, record.within("Stiffener: proportions"))
                if self.of_2015:
                    check_stiffener_2015(block, record)
                else:
                    check_stiffener(with_effective_flanges(block), record)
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
