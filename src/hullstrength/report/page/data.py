"""The numbers that the page's script needs, rounded to keep the file small."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hullstrength.analysis.girder import Girder
from hullstrength.analysis.results import Bending, Collapse, girder_of
from hullstrength.report.girder.collapse import directions
from hullstrength.report.girder.elements import element_columns
from hullstrength.report.girder.section_plots import neutral_axis_line
from hullstrength.report.page.drawing import drawing_of
from hullstrength.report.panels.panel_check import VERDICT_WORDS
from hullstrength.report.panels.section_check import case_rows
from hullstrength.report.plotting.figures import PALETTE
from hullstrength.report.plotting.outline import MODE_COLOURS
from hullstrength.report.text import printable, readable
from hullstrength.studies.section_check import SectionCheck

_MOST_POINTS = 90
_FACTS = {
    "kind": "Kind", "y_m": "y, m", "z_m": "z, m", "plate_width_mm": "Plate width, mm",
    "field_width_mm": "Field width, mm", "plate_thickness_mm": "Thickness, mm", "plate_yield_MPa": "Plate yield, MPa",
    "span_mm": "Span, mm", "profile": "Profile", "stiffener_yield_MPa": "Stiffener yield, MPa",
    "residual_stress_ratio": "Residual stress / yield", "ultimate_stress_MPa": "Strength, MPa",
    "mode": "Mode in compression",
}  # fmt: skip


def page_data(results: Sequence[Collapse], checks: SectionCheck | None) -> dict[str, Any]:
    """The first result is the one to explore. A damage may leave it another girder in each direction."""
    bendings = directions(results[0])
    girders = list(dict.fromkeys(map(girder_of, bendings)))
    return {
        "directions": {b.name: _direction(b) | {"girder": girders.index(girder_of(b))} for b in bendings},
        "girders": [_girder(girder, checks) for girder in girders],
        "stressLimit": round(max(float(np.abs(girder.curves.stress).max()) for girder in girders)),
        "strainLimit": round(5e6 * float(girders[0].curves.tensile_yield_strain.max())),
        "modeColours": MODE_COLOURS,
        "factNames": list(_FACTS.values()),
        "methods": [
            {"name": r.settings.method, "colour": PALETTE[n], **{b.name: _curve(b) for b in directions(r)}}
            for n, r in enumerate(results)
        ],
    }


def _girder(girder: Girder, checks: SectionCheck | None) -> dict[str, Any]:
    columns, elements = element_columns(girder), girder.elements
    # Microstrain and MPa, positive in compression, with each distinct curve once.
    tables = (
        np.stack([np.round(-1e6 * girder.curves.strain), np.round(-girder.curves.stress, 1)], axis=-1) + 0.0
    )
    distinct, curve_of = np.unique(tables[:, ::-1], axis=0, return_inverse=True)
    is_checked = checks is not None and np.array_equal(
        checks._elements.division.position, elements.division.position
    )
    return {
        "paths": drawing_of(elements).paths,
        "names": [printable(name) for name in elements.panel_names],
        "firstYield": girder.properties.first_yield_moment_kNm,
        "plastic": girder.properties.plastic_moment_kNm,
        "facts": [
            [readable(value) for value in row] for row in zip(*(columns[key] for key in _FACTS), strict=True)
        ],
        "curves": [list(dict.fromkeys(map(tuple, table))) for table in distinct.tolist()],
        "curveOf": curve_of.ravel(),
        "checks": _checks(checks) if checks and is_checked else None,
    }


def _shown_points(bending: Bending) -> list[int]:
    last = len(bending.moment_kNm) - 1
    return sorted({*np.linspace(0, last, _MOST_POINTS).round().astype(int).tolist(), bending.peak_index})


def _curve(bending: Bending) -> list[tuple[float, float]]:
    points = _shown_points(bending)
    return list(
        zip(bending.curvature_per_m[points].tolist(), bending.moment_kNm[points].tolist(), strict=True)
    )


def _direction(bending: Bending) -> dict[str, Any]:
    points = _shown_points(bending)
    axes = np.array([neutral_axis_line(bending, point) for point in points])
    # The first of an element's failures stands.
    failures = {f.element - 1: (f.curvature_per_m / (1 + 1e-4), f.mode) for f in reversed(bending.failures)}
    return {
        "curve": _curve(bending),
        "peak": points.index(bending.peak_index),
        "neutralAxis": bending.neutral_axis_m[points],
        "axisY": 1e3 * axes[:, 0].real,
        "axisZ": 1e3 * axes[:, 0].imag,
        "tilt": np.degrees(np.angle(axes[:, 1])).round(2) + 0.0,
        "stress": bending.element_stress_MPa[points].round().astype(int),
        "strain": (1e6 * bending.element_strain[points]).round().astype(int),
        "failures": failures,
    }


def _checks(checks: SectionCheck) -> list[list[list[str]]]:
    """For each element, a row of cells for each load case."""

    def cells(row: dict[str, Any]) -> list[str]:
        usages = ", ".join(
            f"{key.replace('_', ' ')} {'no resistance' if usage is None else f'{usage:.2f}'}"
            for key, usage in row["utilisation"].items()
        )
        verdict = f"{VERDICT_WORDS[row['verdict']]} (eq. {row['governing']})"
        return [row["load_case"], verdict, "; ".join([usages, *row["reasons"], *row["outside_validity"]])]

    by_case = [[cells(row) for row in case_rows(checks, case)] for case in checks.cases]
    return [list(rows) for rows in zip(*by_case, strict=True)]
