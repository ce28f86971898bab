"""A section's fields and stiffeners as a standard's panels, before any load."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self, TypeVar

import numpy as np
import shapely

from hullstrength.arrays import Array, Columns, Indices, Mask
from hullstrength.elements.corrosion import deduction, thinned
from hullstrength.elements.divided import Elements
from hullstrength.errors import quoted
from hullstrength.findings import Finding, note, warning
from hullstrength.rules.buckling.panels import (
    MATERIAL_FACTOR,
    Bars,
    ClassTerms,
    Loads,
    Panels,
    StiffenerEnds,
    is_light_metal,
    no_details,
    softness,
)
from hullstrength.rules.section_check.fields import NEARLY_FLAT, SAMPLES, CheckedFields
from hullstrength.rules.section_check.member_usage import Usage, usage_of_plating, usage_of_stiffeners
from hullstrength.rules.ur_s35.curved import LARGEST_RADIUS
from hullstrength.rules.ur_s35.plates import edge_factor
from hullstrength.section.lines import SAME_PLACE
from hullstrength.section.members import Layout, Members, Points, as_points, as_segments
from hullstrength.section.profiles import is_bulb

_Table = TypeVar("_Table", bound=Columns)

_STRIP_ASPECT = 1000  # plating with two free edges buckles as a column, as an endlessly wide plate does
_OUTSTAND_REACH = (
    14  # in thicknesses of mild steel: what stays effective beside a stiffener (DNV-RP-C201, eq. 9.1)
)
_JOINT_REACH = 20  # in thicknesses: the plating on each side of a stiffener that stands on a joint
_SLENDER_OUTSTAND = 60  # width over thickness, beyond which a designer would hardly have left an edge free
_BILGE_ANGLES = (0.7, 2.1)  # radians


@dataclass(frozen=True, eq=False)
class Flank(Columns):
    """The field on one side of a stiffener."""

    s: Array
    t: Array
    fy: Array
    f_long: Array
    psi: Array


@dataclass(frozen=True, eq=False)
class MemberPanels(Panels):
    """Each row is a field, or a stiffener whose `s` and `t` are the means of its flanks."""

    first: Flank
    second: Flank
    pressure_width: Array

    @property
    def checks_plating(self) -> Mask:
        return np.asarray(self.stiffener.shape == 0)

    @property
    def loaded_width(self) -> Array:
        return self.pressure_width

    def beside(self) -> list[Panels]:
        return [
            replace(
                self,
                s=flank.s,
                t=flank.t,
                plate_fy=flank.fy,
                loads=replace(self.loads, sx2=self.loads.sx1 * flank.psi),
                terms=replace(self.terms, f_long=flank.f_long),
            )
            for flank in (self.first, self.second)
        ]

    def followed_by(self, other: Self) -> Self:
        return _joined(self, other)

    def loaded(self, loads: Loads, flank_psi: Array) -> "MemberPanels":
        first, second = replace(self.first, psi=flank_psi[:, 0]), replace(self.second, psi=flank_psi[:, 1])
        return replace(self, loads=loads, first=first, second=second)


def less_full_addition(elements: Elements) -> Layout:
    """The scantlings for capacity in the class rules: less the whole corrosion addition, or a greater loss."""
    layout = elements.layout
    plates, bars = (
        np.maximum(part.corrosion - deduction(part, elements.corrosion), 0.0)
        for part in (layout.plates, layout.stiffeners)
    )
    with elements.section.source.locating():
        return thinned(layout, plates, bars)


class SectionMembers:
    """Rows are every field, then the stiffeners that are elements, then any `sniped`. Those `checked` count.

    `capacity` is the elements' layout with the thicknesses that resist. With `class_fields`, curved fields and
    those of several strakes are taken as UR S35 asks.
    """

    def __init__(
        self, elements: Elements, capacity: Layout, class_fields: bool, sniped: bool = False
    ) -> None:
        self.elements, self._capacity = elements, capacity
        self.fields = CheckedFields(elements)
        self._stiffened = np.flatnonzero(elements.division.stiffener >= 0)
        self._sniped = np.flatnonzero(capacity.stiffeners.sniped)
        self._sniped = np.intersect1d(self._sniped, self.fields.stiffener) if sniped else self._sniped[:0]
        self.bar_rows = np.concatenate([elements.division.stiffener[self._stiffened], self._sniped])
        self.bars = capacity.stiffeners.take(self.bar_rows)
        self.is_stiffener = np.arange(len(self.fields) + len(self.bars)) >= len(self.fields)
        self.flank = self._flanks()
        self.panels = self._panels(class_fields)

    def __len__(self) -> int:
        return len(self.is_stiffener)

    def _flanks(self) -> Indices:
        """For each stiffener: the field that ends at it and the one that starts there, or -1."""
        held = self.fields.stiffener
        flank = np.full((len(self._capacity.stiffeners) + 1, 2), -1)
        for end in (0, 1):  # row -1 takes the edges that have no stiffener
            flank[held[:, end], 1 - end] = np.arange(len(held))
        return np.asarray(flank[self.bar_rows])

    @cached_property
    def points(self) -> Points:
        """Where the stresses are taken: across a field, and at a stiffener's toe. (members, samples)."""
        return np.concatenate([self.fields.edge_to_edge.point, np.tile(self.bars.toe[:, None], SAMPLES)])

    @cached_property
    def stress_per_strain(self) -> Array:
        """For the hull's strain at `points`."""
        plates = self._capacity.plates
        of_bars = np.tile((self.bars.youngs_modulus * self.bars.efficiency)[:, None], SAMPLES)
        return np.concatenate(
            [(plates.youngs_modulus * plates.efficiency)[self.fields.edge_to_edge.plate], of_bars]
        )

    @cached_property
    def panel(self) -> Indices:
        """The section's panel at `points`."""
        of_fields = self._capacity.plates.panel[self.fields.edge_to_edge.plate]
        return np.concatenate([of_fields, np.tile(self.bars.panel[:, None], SAMPLES)])

    @property
    def position(self) -> Points:
        return self.points[:, SAMPLES // 2]

    @cached_property
    def checked_width(self) -> Array:
        """A field's width as it buckles, and the width whose pressure a stiffener carries."""
        return np.concatenate([self.fields.width, self.panels.pressure_width[self.is_stiffener]])

    def panel_name(self, row: int) -> str:
        return self._capacity.panel_names[int(self.panel[row, SAMPLES // 2])]

    def name(self, row: int) -> str:
        return f"'{self.panel_name(row)}' at {self._capacity.place(self.position[row])}"

    @cached_property
    def of_element(self) -> Indices:
        """Each element's stiffener, the fields in which it has plating, and their sniped stiffeners.

        Short rows repeat their first.
        """
        steel, strips = self.elements.division.steel, self.fields.strips
        tree = shapely.STRtree(as_segments(strips.start, strips.end))
        lies_in = strips.element[tree.nearest(as_points((steel.start + steel.end) / 2))]
        own, count = np.flatnonzero(self.is_stiffener), len(self._stiffened)
        beside, side = np.isin(self.flank[:count], lies_in).nonzero()
        strip, sniped = (lies_in[:, None, None] == self.flank[count:]).any(axis=2).nonzero()
        members: list[dict[int, None]] = [{} for _ in range(len(self.elements))]
        for owners, rows in (
            (self._stiffened, own[:count]),
            (steel.element, lies_in),
            (self._stiffened[beside], self.flank[beside, side]),
            (steel.element[strip], own[count + sniped]),
        ):
            for element, row in zip(owners.tolist(), rows.tolist(), strict=True):
                members[element][row] = None
        most = max(map(len, members))
        return np.array(
            [[*rows, *[next(iter(rows))] * (most - len(rows))] for rows in members], dtype=np.intp
        )

    @cached_property
    def checked(self) -> Indices:
        """All but the fields that carry no load."""
        return np.unique(self.of_element)

    @cached_property
    def graded_flank(self) -> Indices:
        """(members, 2): the row whose stresses give each flank its psi. Its own row gives a stiffener 1."""
        own = np.tile(np.arange(len(self))[:, None], 2)
        is_whole = (self.flank >= 0) & self.panels.between_stiffeners[self.flank]
        own[self.is_stiffener] = np.where(is_whole, self.flank, own[self.is_stiffener])
        return own

    @cached_property
    def carried_widths(self) -> Array:
        """(stiffeners, 2): the width whose pressure comes to it from each side. All of an outstand's does."""
        is_outstand = self.fields.free_edges[self.flank] > 0
        return np.where(self.flank >= 0, self.fields.width[self.flank] / np.where(is_outstand, 1, 2), 0.0)

    @property
    def findings(self) -> list[Finding]:
        layout, findings = self._capacity, []
        if names := _panels_with(layout, lambda part: part.haz_ratio < 1):
            text = (
                f"The buckling formulas were made for steel. Since every edge is welded, the metal in {quoted(names)} "
                "is checked with the yield stress of its heat-affected zone throughout."
            )
            findings.append(warning("buckling-not-steel", text, names))
        if names := _panels_with(
            layout, lambda part: (part.haz_ratio == 1) & is_light_metal(part.youngs_modulus)
        ):
            text = (
                f"The buckling formulas were made for steel. The metal in {quoted(names)} has no weaker "
                "heat-affected zone (`haz_yield_stress`), so it is checked as if it were not welded."
            )
            findings.append(warning("buckling-not-steel", text, names))
        slenderness = np.where(self.panels.free_edge, self.panels.s / self.panels.t, 0.0)[self.checked]
        if slenderness.max() > _SLENDER_OUTSTAND and self.elements.damage is None:
            names = [self.panel_name(row) for row in self.checked[slenderness > _SLENDER_OUTSTAND]]
            text = (
                f"Plating with a free edge is up to {slenderness.max():.0f} times as wide as it is thick, and buckles "
                f"early: {quoted(names)}. If it has a face plate, add that. If it does not run the length of the "
                "hold, as with the end of a bulkhead's stringer, give it `effective: false`."
            )
            findings.append(warning("free-edge-slender", text, names))
        if layout.stiffeners.sniped.any() and not len(self._sniped):
            names = layout.names_of(layout.stiffeners.panel[layout.stiffeners.sniped])
            text = "Sniped stiffeners are not elements, so only their plating is checked: use panel-check for them."
            findings.append(note("sniped-not-checked", text, names))
        return findings

    def usages(self, check: str, rows: Indices, utilisation: Array) -> list[Usage]:
        """A field's utilisation is that of every strake in it."""
        worst, strips, count = np.full(len(self), -np.inf), self.fields.strips, len(self.fields)
        np.maximum.at(worst, rows, utilisation)
        plating, bars = strips.take(worst[strips.element] > -np.inf), worst[count:] > -np.inf
        return [
            usage_of_plating(check, plating.start, plating.end, worst[plating.element]),
            usage_of_stiffeners(check, self.bars.take(bars), worst[count:][bars]),
        ]

    def set_stiffener_safety(self, factor: Array) -> None:
        """Sets UR S35's S for each stiffener."""
        safety = np.concatenate([np.ones(len(self.fields)), factor])
        self.panels = replace(self.panels, terms=replace(self.panels.terms, safety=safety))

    def _panels(self, class_fields: bool) -> MemberPanels:
        every_bar = _bars(self.elements, self._capacity)
        plating = self._field_rows(every_bar, class_fields)
        return plating.followed_by(self._stiffener_rows(every_bar.take(self.bar_rows), plating))

    def _field_rows(self, every_bar: Bars, class_fields: bool) -> MemberPanels:
        own, plates = self.fields, self._capacity.plates
        t, free = own.least(plates.thickness, plates.thickness), own.free_edges
        is_long = (own.width <= own.span + SAME_PLACE) & (free == 0)
        is_held = np.isin(own.stiffener, self.bar_rows).any(axis=1)
        is_flat = own.width >= NEARLY_FLAT * own.developed
        # An edge on a joint gets no credit: whether it is the rule's "girder of high rigidity" is not known.
        edges = every_bar.followed_by(Bars.none(1)).take(own.stiffener)
        f_long = np.where(is_long, edge_factor(edges, t[:, None]).mean(axis=1), 1.0)
        s, terms = own.width, replace(ClassTerms.usual(len(own)), f_long=f_long)
        if class_fields:
            radius = np.where((own.radius <= LARGEST_RADIUS * t) & (free == 0), own.radius, np.inf)
            s = np.where(is_long, own.stepped_width(plates.thickness), s)
            s = np.where(np.isfinite(radius), np.maximum(own.width, own.developed), s)
            terms = replace(terms, radius=radius, bilge=self._is_bilge(radius))
        fy = own.least(plates.yield_stress * plates.haz_ratio, plates.thickness)
        flank = Flank(s=s, t=t, fy=fy, f_long=f_long, psi=np.ones(len(own)))
        return replace(
            _unloaded(own.span, own.least(plates.youngs_modulus, plates.thickness), flank, flank),
            s=np.where(free == 2, _STRIP_ASPECT * own.span, s),
            free_edge=free == 1,
            between_stiffeners=is_long & is_held & is_flat,
            terms=terms,
        )

    def _is_bilge(self, radius: Array) -> Mask:
        """One curved field between flat ones."""
        held, angle = self.fields.stiffener, self.fields.developed / radius
        curved_sides = np.bincount(
            held[self.fields.straight_share < 0.5].ravel() + 1, minlength=len(self._capacity.stiffeners) + 1
        )
        is_alone = ((curved_sides[held + 1] < 2) | (held < 0)).all(axis=1)
        return np.asarray(is_alone & (_BILGE_ANGLES[0] < angle) & (angle < _BILGE_ANGLES[1]))

    def _stiffener_rows(self, profiles: Bars, plating: MemberPanels) -> MemberPanels:
        bars, flank, own = self.bars, self.flank, self.fields
        is_there, on_joint = flank >= 0, (flank < 0).all(axis=1, keepdims=True)
        rows = np.where(is_there, flank, flank[:, ::-1])  # with plating on one side only, that side's steel
        under = self._plate_under_toes()[:, None]
        plates = self._capacity.plates
        t = np.where(on_joint, plates.thickness[under], plating.t[rows])
        fy = np.where(on_joint, (plates.yield_stress * plates.haz_ratio)[under], plating.plate_fy[rows])
        E = np.where(on_joint, plates.youngs_modulus[under], plating.E[rows])
        # The rest of a field that is wider than the span is held by the frames, and has a check of its own.
        s = np.minimum(own.width[rows], bars.span[:, None])
        reach = _OUTSTAND_REACH * t * np.sqrt(235 / (fy * softness(E)))
        s = np.where(own.free_edges[rows] > 0, 2 * np.minimum(s, reach), s)
        s = np.where(on_joint, 2 * _JOINT_REACH * t, np.where(is_there, np.maximum(s, t), t))
        f_long = np.where(is_there, plating.terms.f_long[rows], 1.0)
        first, second = (
            Flank(s=s[:, n], t=t[:, n], fy=fy[:, n], f_long=f_long[:, n], psi=np.ones(len(bars)))
            for n in (0, 1)
        )
        carried = self.carried_widths.sum(axis=1)
        return replace(
            _unloaded(bars.span, np.minimum(bars.youngs_modulus, E.min(axis=1)), first, second),
            local_fy=bars.yield_stress * bars.haz_ratio,
            stiffener=profiles,
            pressure_width=np.where(carried > 0, carried, s.mean(axis=1)),
        )

    def _plate_under_toes(self) -> Indices:
        """For the stiffeners on joints, which no sniped one is."""
        field = self.elements.division.field
        return np.pad(field.plate[np.searchsorted(field.element, self._stiffened)], (0, len(self._sniped)))


def _panels_with(layout: Layout, is_named: Callable[[Members], Mask]) -> list[str]:
    panels = [part.panel[is_named(part) & part.effective] for part in (layout.plates, layout.stiffeners)]
    return layout.names_of(np.union1d(*panels))


def _bars(elements: Elements, capacity: Layout) -> Bars:
    bars = capacity.stiffeners
    profiles = [
        elements.section.panels[panel].stiffeners[part].profile
        for panel, part in zip(bars.panel.tolist(), bars.part.tolist(), strict=True)
    ]
    return replace(
        Bars.none(len(bars)),
        shape=bars.shape,
        hw=bars.web_height,
        tw=bars.web_thickness,
        b=bars.flange_width,
        tf=bars.flange_thickness,
        bulb=np.array(list(map(is_bulb, profiles)), dtype=bool),
        ends=np.where(bars.sniped, StiffenerEnds.SNIPED.value, StiffenerEnds.CONTINUOUS.value),
    )


def _unloaded(span: Array, E: Array, first: Flank, second: Flank) -> MemberPanels:
    count = len(span)
    no, blank, zero = np.zeros(count, dtype=bool), np.full(count, np.nan), np.zeros(count)
    s, fy = (first.s + second.s) / 2, np.minimum(first.fy, second.fy)
    return MemberPanels(
        l=span,
        s=s,
        t=first.t + (second.t - first.t) * second.s / (2 * s),
        plate_fy=fy,
        local_fy=fy,
        E=E,
        gamma=np.full(count, MATERIAL_FACTOR),
        free_edge=no,
        between_stiffeners=no,
        side=np.zeros(count, dtype=np.intp),
        tension_field=no,
        LG=blank,
        Lp=blank,
        method_2=no,
        loads=Loads(
            sx1=zero, sx2=zero, sy1=zero, sy2=zero, tau=zero, p=zero,
            girder_moment=blank, girder_field_moment=blank, girder_shear=blank,
        ),
        stiffener=Bars.none(count),
        girder=Bars.none(count),
        details=no_details(count),
        terms=ClassTerms.usual(count),
        first=first,
        second=second,
        pressure_width=s,
    )  # fmt: skip


def _joined(one: _Table, other: _Table) -> _Table:
    """As `followed_by`, for a table whose columns may be tables."""
    pairs = {field.name: (getattr(one, field.name), getattr(other, field.name)) for field in fields(one)}
    return replace(
        one,
        **{
            name: _joined(*pair) if isinstance(pair[0], Columns) else np.concatenate(pair)
            for name, pair in pairs.items()
        },
    )
