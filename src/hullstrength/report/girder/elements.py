"""A divided section, as it is shown and saved."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from hullstrength.analysis.girder import Girder
from hullstrength.elements.divided import Elements
from hullstrength.elements.scantlings import Kind
from hullstrength.findings import Finding, finding_keys, gravest_first, warning
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import as_rows, readable
from hullstrength.section.ineffective import Cause, IneffectiveSteel
from hullstrength.section.properties import Properties

if TYPE_CHECKING:
    from hullstrength.report.verdict.gauging import DiminutionPresenter

_FIRST_ELEMENTS = 30
_CAUSE_WORDS = {
    Cause.SNIPED: "sniped stiffeners",
    Cause.CORRUGATED: "corrugated",
    Cause.EFFICIENCY: "reduced efficiency",
    Cause.SWITCHED_OFF: "switched off",
}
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


@dataclass(frozen=True)
class SectionPresenter(Presenter):
    """What is known of a section before any method is chosen."""

    elements: Elements
    properties: Properties
    stem = "properties"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.elements.findings

    def answer(self) -> list[str]:
        elements, properties = self.elements, self.properties
        return [
            self.headline(
                elements.section.name,
                f"section modulus {readable(properties.deck_modulus_m3)} m3 at the deck and "
                f"{readable(properties.keel_modulus_m3)} m3 at the keel.",
            ),
            f"On {describe_scantlings(elements.corrosion)}. {element_count(elements)}.",
            *describe_ineffective(elements.ineffective),
            *([] if elements.damage is None else [f"The {describe_removal(100 * elements.removed_share)}."]),
        ]

    def tables(self) -> Iterator[Table]:
        yield property_table({"Value": self.properties})

    def document(self) -> dict[str, Any]:
        return {
            "name": self.elements.section.name,
            **finding_keys(self.findings),
            "properties": asdict(self.properties),
            "removed_area_pct": 100 * self.elements.removed_share,
            **ineffective_keys(self.elements.ineffective),
        }

    def figures(self) -> Figures:
        from hullstrength.report.girder.section_plots import plot_elements

        return {"section": plot_elements(self.elements)}


@dataclass(frozen=True)
class GirderPresenter(SectionPresenter):
    """A section with the strength of its elements, and with its diminution if it is gauged."""

    girder: Girder
    gauged: "DiminutionPresenter | None" = None

    @property
    def findings(self) -> Sequence[Finding]:
        if self.gauged is None:
            return self.girder.findings
        unchecked = [warning("diminution-not-checked", text) for text in self.gauged.remarks()]
        return gravest_first([*self.girder.findings, *self.gauged.findings, *unchecked])

    def answer(self) -> list[str]:
        return [*super().answer(), *([self.gauged.summary()] if self.gauged else [])]

    def tables(self) -> Iterator[Table]:
        yield from super().tables()
        section = self.elements.section
        unit, scale = section.length_unit, 1e3 / section.millimetres
        decimals = 3 if unit == "m" else 0
        data = element_columns(self.girder)
        yield Table(data=data, file="elements")
        yield Table(
            title=f"Elements, with their strength in compression by {self.girder.settings.method}",
            columns=[
                Column("element", "No"),
                Column("panel", "Panel"),
                Column("y", "y", unit, decimals),
                Column("z", "z", unit, decimals),
                Column("plate_width_mm", "Width", "mm", 0),
                Column("plate_thickness_mm", "Plate", "mm", 1),
                Column(
                    "profile", "Stiffener", text=lambda row: row["profile"] or row["kind"].replace("-", " ")
                ),
                Column("ultimate_stress_MPa", "Strength", "MPa", 0),
                Column("mode", "Mode"),
            ],
            data=data | {axis: [scale * value for value in data[f"{axis}_m"]] for axis in "yz"},
            first_rows=_FIRST_ELEMENTS,
            is_working=self.gauged is not None,
        )
        if self.gauged:
            yield from self.gauged.tables()

    def document(self) -> dict[str, Any]:
        settings = asdict(self.girder.settings)
        return super().document() | {
            "settings": {key: settings[key] for key in ("method", "hard_corners", "corrosion", "damage")},
            "elements": as_rows(element_columns(self.girder)),
            **({"gaugings": self.gauged.document()} if self.gauged else {}),
        }

    def figures(self) -> Figures:
        return {**super().figures(), **(self.gauged.figures() if self.gauged else {})}


def describe_removal(removed_area_pct: float) -> str:
    return f"damage removes {removed_area_pct:.3g} % of the steel"


def describe_ineffective(steel: IneffectiveSteel) -> list[str]:
    """Nothing if all that is drawn takes part in bending."""
    sentences = []
    if causes := sorted(steel.by_cause, key=steel.share_of, reverse=True):
        parts = ", ".join(f"{_CAUSE_WORDS[cause]} {100 * steel.share_of(cause):.3g} %" for cause in causes)
        sentences.append(
            f"{100 * steel.share:.3g} % of the steel's area is ineffective in bending ({parts})."
        )
    if steel.openings:
        sentences.append(f"Openings take out {100 * steel.opening_share:.3g} % of the area that is drawn.")
    return sentences


def ineffective_keys(steel: IneffectiveSteel) -> dict[str, object]:
    return {
        "ineffective_area_pct": 100 * steel.share,
        "ineffective_area_by_cause_pct": {cause.value: 100 * steel.share_of(cause) for cause in Cause},
        "opening_area_pct": 100 * steel.opening_share,
    }


def describe_scantlings(corrosion: str | None) -> str:
    words = {"loss": "scantlings less the given loss", "worst": "net scantlings, or less a greater loss"}
    return words.get(str(corrosion), f"{corrosion} scantlings")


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


def property_table(by_heading: Mapping[str, Properties]) -> Table:
    def figures(own: Properties) -> list[float]:
        # A symmetric section's centroid is off the centreline by round-off alone.
        own = replace(own, centroid_y_m=round(own.centroid_y_m, 3))
        return [getattr(own, key) for key in _PROPERTY_LABELS]

    values = {heading: figures(own) for heading, own in by_heading.items()}
    return Table(
        data={"property": list(_PROPERTY_LABELS.values()), **values},
        columns=[Column("property", "Section property"), *(Column(heading, heading) for heading in values)],
    )


def element_count(elements: Elements) -> str:
    counts = Counter(elements.division.kind.tolist())
    kinds = ", ".join(f"{counts[kind]} {kind.label}" for kind in Kind if counts[kind])
    return f"{len(elements)} elements: {kinds}"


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
