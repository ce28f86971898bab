"""From a section to its elements."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.arrays import Array, Indices
from hullstrength.elements.assembly import owners, scantlings_of, steel_of
from hullstrength.elements.corrosion import corroded, default_state
from hullstrength.elements.damage import cut, damage_polygon, in_millimetres
from hullstrength.elements.deep_stiffeners import deep_stiffener_findings
from hullstrength.elements.division import Division, home, plan_elements, tabulate_drafts
from hullstrength.elements.field_table import FieldTable, field_table
from hullstrength.elements.fields import Field
from hullstrength.elements.mesh import Mesh, mesh_steel
from hullstrength.elements.overrides import apply_overrides
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.elements.shares import Place
from hullstrength.errors import InputError
from hullstrength.findings import Finding
from hullstrength.section.ineffective import IneffectiveSteel, ineffective_steel
from hullstrength.section.layout import lay_out
from hullstrength.section.loose import without_unjoined
from hullstrength.section.members import Layout
from hullstrength.section.model import Section, require_section
from hullstrength.section.moulded import moulded_lines
from hullstrength.section.network import Network, connect
from hullstrength.section.outside_stiffeners import outside_stiffener_findings
from hullstrength.section.properties import Rectangles
from hullstrength.section.superstructure import superstructure_findings


@dataclass(frozen=True, eq=False)
class Elements:
    """A divided section, in N, mm and MPa."""

    section: Section
    corrosion: str
    hard_corners: bool
    damage: BaseGeometry | None  # in the section's length unit
    has_loose_parts: bool  # that the damage has cut from the hull
    removed_share: float  # of the as-built area of the steel that carries load; 0 when intact
    ineffective: IneffectiveSteel  # of the section as built and intact
    layout: Layout  # corroded, and without the stiffeners that damage removed
    network: Network
    division: Division
    own_curve: Indices  # for each element, the row of `section.elements` that gives its curve, or -1
    mesh: Mesh
    findings: tuple[Finding, ...]
    places: list[Place | None]  # None on a joint, and where the user has ruled out buckling
    _fields: list[Field]

    def __len__(self) -> int:
        return len(self.division.kind)

    @cached_property
    def scantlings(self) -> Scantlings:
        scantlings = scantlings_of(self.division, self.layout.plates, self.layout.stiffeners)
        for row in np.flatnonzero(scantlings.residual_stress >= 1 - 1e-9)[:1]:
            panel = int(self.division.panel[row])
            has_own = self.section.panels[panel].residual_stress is not None
            with self.section.source.locating():
                raise InputError(
                    f"the residual stress reaches yield in {self.names[row]}: the welds' tension strips take "
                    f"half or more of its {min(scantlings.field_width[row], scantlings.span[row]):.4g} mm "
                    "field. Give this panel a `residual_stress` of its own",
                    key=("panels", panel, "residual_stress") if has_own else ("residual_stress",),
                )
        return scantlings

    @cached_property
    def unaveraged_scantlings(self) -> Scantlings:
        """For a model that has its own welds: corners keep their welding stress, and no yield stress is lowered."""
        division, plates, bars = self.division, self.layout.plates, self.layout.stiffeners
        kind = np.where(division.kind == Kind.HARD_CORNER, Kind.PLATE.value, division.kind)
        return scantlings_of(
            replace(division, kind=kind),
            replace(plates, haz_ratio=np.ones(len(plates))),
            replace(bars, haz_ratio=np.ones(len(bars))),
        )

    @cached_property
    def steel(self) -> Rectangles:
        layout = self.layout
        return steel_of(self.division, layout.plates, layout.stiffeners, self.scantlings.plate_thickness)

    @cached_property
    def owners(self) -> tuple[Indices, Indices]:
        """For each rectangle of `steel`: its element, and 0 for plating, 1 for a web or 2 for a flange."""
        return owners(self.division, self.layout.stiffeners)

    @cached_property
    def fields(self) -> FieldTable:
        return field_table(self._fields)

    @cached_property
    def efficiency(self) -> Array:
        """The share of the hull's strain that each element takes up."""
        if min(self.layout.plates.efficiency.min(), self.layout.stiffeners.efficiency.min(initial=1)) == 1:
            return np.ones(len(self))
        element, steel = self.owners[0], self.steel
        return np.asarray(
            np.bincount(element, steel.area * steel.efficiency) / np.bincount(element, steel.area)
        )

    @cached_property
    def panel_names(self) -> list[str]:
        return [self.layout.panel_names[panel] for panel in self.division.panel.tolist()]

    @cached_property
    def names(self) -> list[str]:
        """For messages."""
        positions = self.division.position.tolist()
        return [
            f"'{name}' at {self.layout.place(point)}"
            for name, point in zip(self.panel_names, positions, strict=True)
        ]

    def with_members(self, layout: Layout) -> "Elements":
        """The same division and fibres, with other thicknesses and steels in the layout's rows."""
        return replace(self, layout=layout)


def divide(
    section: Section,
    *,
    hard_corners: bool = True,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    hold_loose: bool = True,
) -> Elements:
    """Divide the section as built, then thin it, so that corrosion never renumbers the elements.

    Without `hold_loose`, parts that the damage cuts loose are left out.
    """
    return divide_joined(join(section), hard_corners, corrosion, damage, hold_loose)


class Joined(NamedTuple):
    """A section as built and intact, which every position of a damage can share."""

    section: Section
    layout: Layout
    network: Network


def join(section: Section) -> Joined:
    require_section(section)
    with section.source.locating():
        layout = lay_out(section)
        network = connect(layout, section)
    layout = without_unjoined(layout, network, section)
    lines = moulded_lines(layout, section.ship)
    doubts = (
        *superstructure_findings(layout, section, lines),
        *outside_stiffener_findings(layout, lines),
        *deep_stiffener_findings(layout),
    )
    return Joined(section, replace(layout, findings=(*layout.findings, *doubts)), network)


def divide_joined(
    joined: Joined,
    hard_corners: bool,
    corrosion: str | None,
    damage: BaseGeometry | str | None,
    hold_loose: bool,
) -> Elements:
    section, layout, network = joined
    polygon = None if damage is None else damage_polygon(damage)
    region = None if polygon is None else in_millimetres(polygon, section)
    has_loose_parts, removed_share, intact = False, 0.0, None
    with section.source.locating():
        if region is not None:
            if section.elements:  # a stray override cannot be told from a damaged one afterwards
                drafts = plan_elements(layout, network, hard_corners).drafts
                intact = apply_overrides(drafts, layout, section, None)
            layout, network, has_loose_parts, removed_share = cut(
                layout, network, section, region, hold_loose
            )
        drafts, fields, findings = plan_elements(layout, network, hard_corners)
        drafts.sort(key=lambda draft: _listing_order(*home(draft, layout)))
        drafts, own_curve, overridden = apply_overrides(drafts, layout, section, region)
        division = tabulate_drafts(drafts, layout)

        plates, bars = layout.plates, layout.stiffeners
        as_built = steel_of(division, plates, bars, scantlings_of(division, plates, bars).plate_thickness)
        mesh = mesh_steel(as_built, *owners(division, bars))
        corrosion = default_state(layout) if corrosion is None else corrosion
        layout = corroded(layout, corrosion)
    return Elements(
        section=section,
        corrosion=corrosion,
        hard_corners=hard_corners,
        damage=polygon,
        has_loose_parts=has_loose_parts,
        removed_share=removed_share,
        ineffective=ineffective_steel(joined.layout, intact.area_left_out if intact else overridden),
        layout=layout,
        network=network,
        division=division,
        own_curve=np.array(own_curve, dtype=np.intp),
        mesh=mesh,
        findings=(*layout.findings, *network.findings, *findings),
        places=[draft.place for draft in drafts],
        _fields=fields,
    )


def _listing_order(panel: int, position: complex) -> tuple[int, bool, float, float]:
    """By panel; port side first; then upward and outward."""
    return panel, position.real < -0.5, round(position.imag), abs(position.real)
