"""A section's panel checks as JSON and tables."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np

from hullstrength.elements.scantlings import Kind
from hullstrength.findings import finding_keys
from hullstrength.report.panels.panel_check import (
    calculation_sheets,
    settings_of,
    summary_cells,
    verdict_rows,
)
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import readable
from hullstrength.rules.buckling.panels import Side
from hullstrength.rules.section_check.cases import CaseCheck
from hullstrength.studies.section_check import SectionCheck, takes_full_addition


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
        for n, verdict in enumerate(verdict_rows(case._verdicts, case.load_factor.tolist()))
    ]


def severity(row: dict[str, Any]) -> float:
    return math.inf if row["governing_utilisation"] is None else round(float(row["governing_utilisation"]), 9)


def section_check_document(result: SectionCheck) -> dict[str, Any]:
    """`rows` has each element under its worst case, worst first."""
    by_case = [case_rows(result, case) for case in result.cases]
    worst = [max(rows, key=severity) for rows in zip(*by_case, strict=True)]
    return {
        "name": result.name,
        "settings": _settings(result),
        "passes": result.passes,
        **finding_keys(result.findings),
        "first_failure": {direction: asdict(failure) for direction, failure in result.first_failures.items()},
        "rows": sorted(worst, key=severity, reverse=True),
        "load_cases": [
            {
                "name": case.name,
                "first_failure": case.first_failure and asdict(case.first_failure),
                "rows": rows,
            }
            for case, rows in zip(result.cases, by_case, strict=True)
        ],
    }


def _settings(result: SectionCheck) -> dict[str, Any]:
    elements = result._elements
    return settings_of(result._options) | {
        "standard_name": result._options.name,
        "corrosion": elements.corrosion,
        "capacity_less_full_addition": takes_full_addition(result._options, elements.corrosion),
        "damage": result._settings.damage,
        "damage_polygon": None if elements.damage is None else elements.damage.wkt,
        "heel_deg": result._settings.heel_deg,
    }


def ranked_cells(row: dict[str, Any]) -> dict[str, Any]:
    place = {
        "No": row["element"],
        "Panel": row["panel"],
        "y, m": round(row["y_m"], 2),
        "z, m": round(row["z_m"], 2),
    }
    return place | summary_cells(row) | {"Load case": row["load_case"]}


def first_failure_lines(result: SectionCheck) -> list[str]:
    return [
        f"In {direction}, the first panel fails at a hull moment of {readable(first.moment_kNm)} kNm: element "
        f"{first.element} ({result._elements.panel_names[first.element - 1]}), "
        f"with the other loads of '{first.load_case}'."
        for direction, first in result.first_failures.items()
    ]


def check_verdict(document: dict[str, Any]) -> str:
    rows = document["rows"]
    failed = sum(not row["passes"] for row in rows)
    outcome = f"{failed} of {len(rows)} elements FAIL" if failed else f"all {len(rows)} elements pass"
    cells = summary_cells(rows[0])
    worst = f"{rows[0]['panel']}, utilisation {cells['Utilisation']} (eq. {cells['Eq.']})"
    return f"{document['settings']['standard_name']}: {outcome}. Worst: {worst}."


def print_section_check(result: SectionCheck, document: dict[str, Any], most: int) -> None:
    settings, shown = document["settings"], document["rows"][:most]
    basis = [f"{settings['corrosion']} scantlings"]
    if settings["capacity_less_full_addition"]:
        basis.append("capacity less the whole corrosion addition")
    if settings["damage"]:
        basis.append("damaged")
    if settings["heel_deg"]:
        basis.append(f"heel {settings['heel_deg']:g} degrees")
    print_text(f"{result.name}: {', '.join(basis)}, limit {settings['allowable_utilisation']:g}")
    print_table(
        f"The {len(shown)} worst elements by {result._options.edition}", [ranked_cells(row) for row in shown]
    )
    for row in shown:
        for text in row["reasons"]:
            print_text(f"Element {row['element']}: {text}")
    if any(row["outside_validity"] for row in shown):
        print_text("* Outside the method's validity: see the warnings.")
    if result._options.sources:
        print_text(result._options.sources)
    print_text("\n".join([*first_failure_lines(result), check_verdict(document)]))


def worst_sheets(result: SectionCheck, rows: list[dict[str, Any]]) -> str:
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
        sheets.append(calculation_sheets(cases[row["load_case"]]._panels.take(own), result._options, titles))
    return "\n".join(sheets)
