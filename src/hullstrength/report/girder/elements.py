"""A divided section as tables and JSON."""

from collections import Counter
from dataclasses import asdict
from typing import Any

import numpy as np

from hullstrength.analysis.girder import Girder
from hullstrength.elements.divided import Elements
from hullstrength.elements.scantlings import Kind
from hullstrength.findings import finding_keys
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_rows
from hullstrength.section.properties import Properties

_PROPERTY_LABELS = {
    "area_m2": "Area, m2",
    "centroid_y_m": "Centroid y, m",
    "centroid_z_m": "Centroid z, m",
    "inertia_m4": "Inertia, m4",
    "horizontal_inertia_m4": "Horizontal inertia, m4",
    "deck_modulus_m3": "Deck modulus, m3",
    "keel_modulus_m3": "Keel modulus, m3",
    "mass_t_per_m": "Mass, t/m",
    "first_yield_moment_kNm": "First-yield moment, kNm",
    "plastic_moment_kNm": "Plastic moment, kNm",
}


def element_columns(girder: Girder) -> dict[str, list[Any]]:
    """One row per element. Elements count from 1."""
    elements, rows = girder.elements, girder.scantlings
    owner, _ = elements.owners
    position = np.round(elements.division.position, 3) / 1e3 + 0.0
    return {
        "element": list(range(1, len(elements) + 1)),
        "panel": elements.panel_names,
        "kind": [Kind(kind).label for kind in rows.kind],
        "y_m": position.real.tolist(),
        "z_m": position.imag.tolist(),
        "area_mm2": np.bincount(owner, elements.steel.area).tolist(),
        "plate_width_mm": np.bincount(
            elements.division.steel.element, elements.division.steel.length, len(rows)
        ).tolist(),
        "field_width_mm": rows.field_width.tolist(),
        "plate_thickness_mm": rows.plate_thickness.tolist(),
        "plate_yield_MPa": rows.plate_yield.tolist(),
        "free_edges": np.rint(rows.free_edges).astype(int).tolist(),
        "span_mm": rows.span.tolist(),
        "profile": _profiles(elements),
        "stiffener_yield_MPa": [
            fs if shape else None for fs, shape in zip(rows.stiffener_yield.tolist(), rows.shape, strict=True)
        ],
        "residual_stress_ratio": rows.residual_stress.tolist(),
        "ultimate_stress_MPa": girder.curves.ultimate_stress.tolist(),
        "ultimate_strain": girder.curves.ultimate_strain.tolist(),
        "mode": girder.modes,
    }


def section_document(girder: Girder) -> dict[str, Any]:
    settings = asdict(girder.settings)
    return {
        "name": girder.elements.section.name,
        "settings": {key: settings[key] for key in ("method", "hard_corners", "corrosion", "damage")},
        **finding_keys(girder.findings),
        "properties": asdict(girder.properties),
        "elements": as_rows(element_columns(girder)),
    }


def property_rows(properties: Properties) -> list[dict[str, Any]]:
    return [{"Property": label, "Value": getattr(properties, key)} for key, label in _PROPERTY_LABELS.items()]


def element_count(elements: Elements) -> str:
    counts = Counter(elements.division.kind.tolist())
    kinds = ", ".join(f"{counts[kind]} {kind.label}" for kind in Kind if counts[kind])
    return f"{len(elements)} elements: {kinds}"


def print_section(girder: Girder) -> None:
    elements = girder.elements
    print_table(f"{elements.section.name}: {elements.corrosion} scantlings", property_rows(girder.properties))
    headings = {
        "element": "No", "panel": "Panel", "kind": "Kind", "y_m": "y, m", "z_m": "z, m",
        "plate_width_mm": "b, mm", "plate_thickness_mm": "t, mm", "profile": "Profile",
        "ultimate_stress_MPa": "Strength, MPa", "mode": "Mode",
    }  # fmt: skip
    columns = element_columns(girder)
    rows = as_rows({heading: columns[key] for key, heading in headings.items()})
    print_table(f"Elements, with their strength in compression by {girder.settings.method}", rows)
    print_text(element_count(elements))


def _profiles(elements: Elements) -> list[str | None]:
    """As built, as the user wrote them."""
    bars = elements.layout.stiffeners
    names: list[str | None] = []
    for row in elements.division.stiffener.tolist():
        profile = (
            None if row < 0 else elements.section.panels[bars.panel[row]].stiffeners[bars.part[row]].profile
        )
        names.append(profile if profile is None or isinstance(profile, str) else profile.name)
    return names
