"""The section file."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullstrength.display import Displayed
from hullstrength.errors import InputError, suggestion
from hullstrength.section.base import AnyCase, Number, Positive, problem
from hullstrength.section.lines import MILLIMETRES
from hullstrength.section.load_cases import LoadCase
from hullstrength.section.materials import Material, find_material, marine_alloys, ship_grades
from hullstrength.section.overrides import Override
from hullstrength.section.panels import Panel, ResidualStress, Steelwork
from hullstrength.section.ship import Ship
from hullstrength.section.source import Document, Key
from hullstrength.section.study import Study

MAX_PANELS = 100_000
MAX_STIFFENERS = 100_000


class Section(Document, Displayed):
    """A ship's cross-section. y is to port and z is up. Thicknesses and profiles are always in mm."""

    format: Literal[1] = 1
    name: str = "Section"
    description: str | None = None
    length_unit: Annotated[Literal["mm", "m"], AnyCase] = Field(
        "mm", description="Of coordinates, positions, widths, spacings and spans."
    )
    symmetric: bool = Field(False, description="Mirror the y >= 0 half. Centreline members count once.")
    frame_spacing: Positive | None = None
    residual_stress: ResidualStress = Field(
        0.0, description="Compressive welding stress over yield; or {eta: 4.5}; or weld."
    )
    join_tolerance: Positive | None = Field(
        None, description="Gaps up to this are joints. Default: the thicker plate's thickness."
    )
    x_m: Number | None = Field(None, description="Where along the ship the section lies, in m.")
    strength_deck: Annotated[Number | str, Field(union_mode="left_to_right")] | None = Field(
        None, description="Its height at side, or the name of its panel. What stands on it is superstructure."
    )
    materials: dict[str, Material] = Field(default_factory=dict)
    panels: tuple[Panel, ...] = Field(min_length=1, max_length=MAX_PANELS)
    elements: tuple[Override, ...] = ()
    ship: Ship | None = None
    load_cases: tuple[LoadCase, ...] = Field((), max_length=1000)
    study: Study = Field(default_factory=Study)

    @property
    def millimetres(self) -> float:
        """Millimetres in the length unit."""
        return MILLIMETRES[self.length_unit]

    @property
    def panel_names(self) -> tuple[str, ...]:
        return tuple(panel.name or f"panel {index + 1}" for index, panel in enumerate(self.panels))

    @property
    def materials_used(self) -> dict[str, Material]:
        names = (part.material for _, part in self._steelwork() if part.material is not None)
        return {name: self.material_named(name) for name in dict.fromkeys(names)}

    def material_named(self, name: str) -> Material:
        material = find_material(name, self.materials)
        if material is None:
            raise KeyError(name)
        return material

    @model_validator(mode="after")
    def _check_references(self) -> Self:
        for key, part in self._steelwork():
            if part.material is not None and find_material(part.material, self.materials) is None:
                hint = suggestion(part.material, [*self.materials, *ship_grades(), *marine_alloys()])
                raise problem(f"unknown material '{part.material}'. {hint}", *key, "material")
        for index, panel in enumerate(self.panels):
            if panel.span is None and self.frame_spacing is None:
                raise problem("give the section a `frame_spacing`, or this panel a `span`", "panels", index)
        names = set(self.panel_names)
        for key, name in self._panels_named():
            if name not in names:
                raise problem(f"unknown panel '{name}'. {suggestion(name, self.panel_names)}", *key)
        for index, case in enumerate(self.load_cases):
            if any(case.name == earlier.name for earlier in self.load_cases[:index]):
                raise problem(f"two load cases are named '{case.name}'", "load_cases", index, "name")
        count = sum(row.count or len(row.at or ()) for panel in self.panels for row in panel.stiffeners)
        if count > MAX_STIFFENERS:
            raise problem(f"{count:,} stiffeners are more than the limit of {MAX_STIFFENERS:,}", "panels")
        return self

    def _panels_named(self) -> Iterator[tuple[Key, str]]:
        if isinstance(self.strength_deck, str):
            yield ("strength_deck",), self.strength_deck
        for index, override in enumerate(self.elements):
            if override.panel is not None:
                yield ("elements", index, "panel"), override.panel
        for index, case in enumerate(self.load_cases):
            yield from ((("load_cases", index, "panels", name), name) for name in case.panels)

    def _steelwork(self) -> Iterator[tuple[Key, Steelwork]]:
        for index, panel in enumerate(self.panels):
            yield ("panels", index), panel
            for number, strake in enumerate(panel.strakes):
                yield ("panels", index, "strakes", number), strake
            for number, row in enumerate(panel.stiffeners):
                yield ("panels", index, "stiffeners", number), row


def require_section(given: object) -> None:
    if not isinstance(given, Section):
        raise InputError(f"expected a Section, not {type(given).__name__}: read a file with load_section")
