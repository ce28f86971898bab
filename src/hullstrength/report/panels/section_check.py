"""A section's panel checks as JSON and tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from hullstrength.analysis.results import Collapse
from hullstrength.elements.scantlings import Kind
from hullstrength.errors import quoted
from hullstrength.findings import Finding, Severity, finding_keys
from hullstrength.report.girder.elements import describe_scantlings
from hullstrength.report.panels import panel_check
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Row, Table
from hullstrength.report.text import counted, readable, unchecked_lines
from hullstrength.rules.buckling.panels import Side
from hullstrength.rules.section_check.cases import CaseCheck
from hullstrength.studies.section_check import SectionCheck, takes_full_addition

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLUMNS = (
    Column("element", "No"),
    Column("panel", "Panel"),
    Column("y_m", "y", "m", decimals=2),
    Column("z_m", "z", "m", decimals=2),
    *(
        column
        for column in panel_check.VERDICT_COLUMNS
        if column.key not in ("governing_check", "worst_breach")
    ),
    Column("load_case", "Load case"),
)


@dataclass(frozen=True)
class SectionCheckPresenter(Presenter):
    result: SectionCheck
    top: int = 15  # how many elements are listed, and get a calculation sheet
    curves: Collapse | None = None  # on which to mark the first failures
    stem = "check"

    @property
    def findings(self) -> Sequence[Finding]:
        """Doubts about the plotted curves do not bear on the verdict."""
        own = self.result.findings
        others = [finding for finding in (self.curves.findings if self.curves else ()) if finding not in own]
        return [*own, *(replace(f.within("The plotted curves"), severity=Severity.NOTE) for f in others)]

    def verdict_line(self) -> str:
        result, rows = self.result, self._worst_rows
        outcome = {
            "pass": f"all {len(rows)} elements pass",
            "fail": f"{sum(row['verdict'] == 'fail' for row in rows)} of {len(rows)} elements FAIL",
            "incomplete": "INCOMPLETE, since a blocking finding could change the answer",
        }[result.verdict]
        worst = rows[0]
        why = f"utilisation {panel_check.utilisation_text(worst)} (eq. {worst['governing']})"
        if worst["breaches"]:
            why += f"; {worst['breaches'][0]}"
        unchecked = panel_check.unchecked_count(result.not_checked)
        return f"{self._settings['standard_name']}: {outcome}. Worst: {worst['panel']}, {why}.{unchecked}"

    def answer(self) -> list[str]:
        settings = self._settings
        basis = [describe_scantlings(settings["corrosion"])]
        if settings["capacity_less_full_addition"]:
            basis.append("capacity less the whole corrosion addition")
        if settings["damage"]:
            basis.append("damaged")
        if settings["heel_deg"]:
            basis.append(f"heel {settings['heel_deg']:g} degrees")
        limit = f"allowable utilisation {settings['allowable_utilisation']:g}"
        return [self.verdict_line(), f"{self.result.name}: {', '.join(basis)}, {limit}."]

    def ranking(self) -> Table:
        """Each element under its worst case, worst first."""
        title = f"The worst elements by {self._settings['standard']}"
        return panel_check.shown_verdicts(title, _COLUMNS, self._worst_rows, self.top)

    def tables(self) -> list[Table]:
        return [
            self.ranking(),
            Table(data=lambda: panel_check.flat_columns(self._worst_rows), file="check"),
            Table(data=lambda: panel_check.flat_columns(chain(*self._by_case)), file="check-all-cases"),
        ]

    def remarks(self) -> list[str]:
        shown = self._worst_rows[: self.top]
        return [
            *(f"Element {row['element']}: {text}" for row in shown for text in row["reasons"]),
            *self._breach_lines(),
            *(
                f"In {direction}, the first panel fails at a hull moment of {readable(first.moment_kNm)} kNm: "
                f"element {first.element} ({self._by_case[0][first.element - 1]['panel']}), "
                f"with the other loads of '{first.load_case}'."
                for direction, first in self.result.first_failures.items()
            ),
            *unchecked_lines(self.result.not_checked),
        ]

    def document(self) -> dict[str, Any]:
        result = self.result
        return {
            "name": result.name,
            "settings": self._settings,
            **panel_check.verdict_keys(result.verdict, result.not_checked),
            **finding_keys(result.findings),
            "first_failure": {direction: asdict(first) for direction, first in result.first_failures.items()},
            "rows": self._worst_rows,
            "load_cases": [
                {
                    "name": case.name,
                    "first_failure": case.first_failure and asdict(case.first_failure),
                    "rows": rows,
                }
                for case, rows in zip(result.cases, self._by_case, strict=True)
            ],
        }

    def first_figure(self) -> "Axes":
        from hullstrength.report.panels.section_check_plots import plot_utilisation

        return plot_utilisation(self.result)

    def figures(self) -> Figures:
        from hullstrength.report.panels.section_check_plots import plot_first_failures

        figures = {"utilisation": self.first_figure()}
        if self.curves is not None:
            figures["first-failure"] = plot_first_failures(self.result, self.curves)
        return figures

    def other_files(self) -> dict[str, str]:
        return {"calculation.txt": _worst_sheets(self.result, self._worst_rows[: self.top])}

    @cached_property
    def _by_case(self) -> list[list[dict[str, Any]]]:
        return [case_rows(self.result, case) for case in self.result.cases]

    @cached_property
    def _worst_rows(self) -> list[dict[str, Any]]:
        worst = [max(rows, key=_severity) for rows in zip(*self._by_case, strict=True)]
        return sorted(worst, key=_severity, reverse=True)

    @cached_property
    def _settings(self) -> dict[str, Any]:
        elements, standard, settings = self.result._elements, self.result._options, self.result._settings
        return panel_check.settings_of(standard) | {
            "standard_name": standard.name,
            "corrosion": elements.corrosion,
            "capacity_less_full_addition": takes_full_addition(standard, elements.corrosion),
            "damage": settings.damage,
            "damage_polygon": None if elements.damage is None else elements.damage.wkt,
            "heel_deg": settings.heel_deg,
        }

    def _breach_lines(self) -> Iterator[str]:
        verdicts = [case._verdicts for case in self.result.cases]
        for limit in dict.fromkeys(limit for own in verdicts for limit in own.breaches):
            broken = [own for own in verdicts if limit in own.breaches]
            elements = np.flatnonzero(np.any([own.breaches[limit] for own in broken], axis=0))
            names = quoted(self._by_case[0][n]["panel"] for n in elements)
            text = panel_check.breach_text(limit, max(own.proportions[limit.key].max() for own in broken))
            yield f"Proportions are not met in {counted(len(elements), 'element')} of {names}. At worst, {text}."


def case_rows(result: SectionCheck, case: CaseCheck) -> list[dict[str, Any]]:
    """One for each element, in their order. The loads are its stiffener's, or else its worst field's."""
    elements, members = result._elements, result._members
    first = members.of_element[:, 0]
    own = case._panels.take(np.where(members.is_stiffener[first], first, case._governing))
    loads, governing = own.loads, case._panels.take(case._governing)
    position = (elements.division.position / 1e3).round(6).tolist()
    return [
        {
            "element": n + 1,
            "panel": elements.panel_names[n],
            "kind": Kind(elements.division.kind[n]).label,
            "y_m": position[n].real,
            "z_m": position[n].imag,
            "load_case": case.name,
            **verdict,
            "sigma_x1_MPa": float(loads.sx1[n]),
            "sigma_x2_MPa": float(loads.sx2[n]),
            "sigma_y_MPa": float(loads.sy1[n]),
            "tau_MPa": float(loads.tau[n]),
            "pressure_kPa": 1e3 * float(loads.p[n]),
            "pressure_side": Side(own.side[n]).name.lower(),
            "governing_member": "stiffener" if governing.stiffener.shape[n] else "field",
            "governing_width_mm": round(float(members.checked_width[case._governing[n]]), 3),
            "governing_thickness_mm": round(float(governing.t[n]), 3),
        }
        for n, verdict in enumerate(panel_check.verdict_rows(case._verdicts, case.load_factor.tolist()))
    ]


def _severity(row: Row) -> tuple[bool, bool, float]:
    usage = math.inf if row["governing_utilisation"] is None else round(row["governing_utilisation"], 9)
    fails = row["verdict"] == "fail"
    return fails, not fails and bool(row["outside_validity"]), usage


def _worst_sheets(result: SectionCheck, rows: Sequence[Row]) -> str:
    """The calculation sheets of each row's stiffener and fields under its load case, each once."""
    cases, members, sheets = {case.name: case for case in result.cases}, result._members, []
    written: set[tuple[str, int]] = set()
    for row in rows:
        own = list(dict.fromkeys(members.of_element[row["element"] - 1].tolist()))
        own = [member for member in own if (row["load_case"], member) not in written]
        written.update((row["load_case"], member) for member in own)
        if not own:
            continue
        titles = [
            f"Element {row['element']}, the {'stiffener' if members.is_stiffener[member] else 'field'} of "
            f"{members.name(member)}: {row['load_case']}"
            for member in own
        ]
        case = cases[row["load_case"]]
        sheets.append(
            panel_check.calculation_sheets(
                case._panels.take(own), result._options, titles, case._verdicts.blocked
            )
        )
    return "\n".join(sheets)
