"""A load case as the loads on each field and stiffener."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.elements.pressures import Fill, Spaces
from hullstrength.findings import Finding, blocking, note
from hullstrength.rules.buckling.panels import Side
from hullstrength.rules.section_check.fields import SAMPLES
from hullstrength.rules.section_check.members import MemberPanels, SectionMembers
from hullstrength.rules.section_check.shear_flow import ShearFlow, shear_flow
from hullstrength.section.layout import lay_out
from hullstrength.section.load_cases import LoadCase, PanelLoad
from hullstrength.section.model import Section
from hullstrength.section.properties import elastic_strain

_SIMPSON = np.array([1, *[4, 2] * (SAMPLES // 2 - 1), 4, 1]) / (3 * (SAMPLES - 1))
_LEVER = (
    2 * _SIMPSON * np.linspace(1, 0, SAMPLES)
)  # weighs a pressure by the share that goes to the first edge
_ROUND_OFF = 1e-6
_CLEAR_OF_JOINTS = 0.5  # mm, so that no point is taken for one on the next plate


@dataclass(frozen=True, eq=False)
class Extra:
    """Further stresses at the members' points, in MPa: (members, samples)."""

    longitudinal: Array
    transverse: Array
    shear: Array


class MemberLoading:
    """A field takes the worst of its loads from edge to edge. A stiffener takes the stress at its toe, and the
    pressure that its two fields pass to it. `spin` turns the section by its heel.
    """

    def __init__(self, members: SectionMembers, spin: complex = 1, flow: ShearFlow | None = None) -> None:
        self.members, self._spin, self._given_flow = members, spin, flow
        self.findings: list[Finding] = []

    @cached_property
    def spaces(self) -> Spaces:
        return Spaces(self.members.elements)

    @cached_property
    def flow(self) -> ShearFlow:
        if self._given_flow is not None:
            return self._given_flow
        flow, findings = shear_flow(self.members.elements, self._spin)
        self.findings += findings
        return flow

    def fills(self, case: LoadCase, index: int) -> list[Fill]:
        if not (case.draught or case.tanks):
            return []
        fills, notes = self.spaces.fills(case, ("load_cases", index))
        self.findings += notes
        return fills

    def stress_per_kNm(self, spin: complex = 1) -> Array:
        """At the members' points, in hogging about the axis that `spin` turns level. Compression is positive."""
        members, spin = self.members, spin * self._spin
        strain = elastic_strain(members.elements.steel.turned(spin), spin * members.points)
        return -1e6 * members.stress_per_strain * strain

    def shear_per_kN(self, samples: list[int]) -> Array:
        """In each field's thinnest strake, at some of its points: (fields, samples)."""
        elements, fields = self.members.elements, self.members.fields
        points, thickness = (
            fields.sampled(_CLEAR_OF_JOINTS).point[:, samples],
            elements.layout.plates.thickness,
        )
        return (
            1e3
            * self.flow.at(points.ravel()).reshape(points.shape)
            / fields.least(thickness, thickness)[:, None]
        )

    @cached_property
    def _greatest_shear_per_kN(self) -> Array:
        across = self.shear_per_kN(list(range(SAMPLES)))
        near = self.from_toes(across)[:, :, : SAMPLES // 2 + 1]
        return np.concatenate([across.max(axis=1), near.max(axis=(1, 2))])

    def from_toes(self, across: Array) -> Array:
        """The fields' values on each side of each stiffener, outward: (stiffeners, 2, samples). 0 with no field."""
        beside = np.where(self.members.flank[:, :, None] >= 0, across[self.members.flank], 0.0)
        return np.stack([beside[:, 0, ::-1], beside[:, 1]], axis=1)

    def under_pressure(self, case: LoadCase, fills: list[Fill]) -> MemberPanels:
        members = self.members
        fields, at, bars = members.fields, members.fields.edge_to_edge, members.elements.layout.stiffeners
        net = np.zeros(at.point.shape)
        if fills:
            probed = fields.sampled(3 * self.spaces.wall)
            net = self.spaces.net_pressure(fills, at.point, probed.normal, probed.point)
        given = self._given(
            case, lambda load: load.pressure_kPa * (1 if load.pressure_side == "plate" else -1)
        )
        given = given[: len(fields)] / 1e3
        # 1 where a field's normal points to the side of the stiffener at that end, and -1 where it points away.
        facing = np.sign((np.append(bars.normal, 0)[fields.stiffener] * at.normal[:, [0, -1]].conj()).real)
        agreed = np.sign(facing.sum(axis=1, keepdims=True))
        # A plate with no stiffener has no sides to tell apart, so a given pressure adds to the rest.
        pushed = np.where(agreed != 0, agreed * net + given, np.abs(net) + np.abs(given))
        on_fields = np.take_along_axis(pushed, np.abs(pushed).argmax(axis=1)[:, None], axis=1)[:, 0]

        beside = self.from_toes(net) * facing[members.flank, [1, 0]][:, :, None] + self.from_toes(given)
        means = np.where(fields.free_edges[members.flank] > 0, beside @ _SIMPSON, beside @ _LEVER)
        line_load = (means * members.carried_widths).sum(axis=1)
        panels = members.panels
        pressure = np.concatenate([on_fields, line_load / panels.pressure_width[members.is_stiffener]])
        side = np.where(pressure < 0, Side.STIFFENER.value, Side.PLATE.value)
        return replace(panels, side=side, loads=replace(panels.loads, p=np.abs(pressure)))

    def _given(self, case: LoadCase, value: Callable[[PanelLoad], float]) -> Array:
        names = self.members.elements.layout.panel_names
        of_panels = np.array([value(case.panels[name]) if name in case.panels else 0.0 for name in names])
        return np.asarray(of_panels[self.members.panel])

    def _transverse_stress(self, case: LoadCase, extra: Array) -> Array:
        """The most compressive, or with none the most tensile. A stiffener feels what is given on its fields."""
        members, given = self.members, self._given(case, lambda load: load.transverse_stress_MPa)
        given[: len(members.fields)] *= (members.fields.free_edges == 0)[:, None]
        beside = np.where(members.flank >= 0, members.flank, np.flatnonzero(members.is_stiffener)[:, None])
        given[members.is_stiffener, :2] = given[beside, [-1, 0]]
        stress = given + extra
        worst = np.where(stress.max(axis=1) > 0, stress.max(axis=1), stress.min(axis=1))
        worst[: len(members.fields)] *= members.fields.free_edges == 0
        return np.asarray(worst)

    def of_case(
        self, case: LoadCase, fills: list[Fill], extra: Extra | None
    ) -> Callable[[Indices, Array], MemberPanels]:
        """The members `rows`, as a function of each one's factor on the case's vertical moment."""
        members, zero = self.members, np.zeros(self.members.points.shape)
        extra = extra or Extra(zero, zero, zero)
        vertical = (case.hogging_kNm - case.sagging_kNm) * self.stress_per_kNm()
        steady = case.horizontal_moment_kNm * self.stress_per_kNm(1j) + extra.longitudinal
        tau = extra.shear.max(axis=1)
        if case.shear_force_kN:
            tau = tau + abs(case.shear_force_kN) * self._greatest_shear_per_kN
        sy, panels = self._transverse_stress(case, extra.transverse), self.under_pressure(case, fills)
        panels = replace(panels, loads=replace(panels.loads, sy1=sy, sy2=sy, tau=tau))

        def at_factor(rows: Indices, factor: Array) -> MemberPanels:
            with_flanks = np.column_stack([rows, members.graded_flank[rows]])
            stress = vertical[with_flanks] * factor[:, None, None] + steady[with_flanks]
            least, most = edge_stresses(stress)
            chosen = panels.take(rows)
            loads = replace(chosen.loads, sx1=least[:, 0], sx2=most[:, 0])
            return chosen.loaded(loads, stress_ratio(least[:, 1:], most[:, 1:]))

        return at_factor


def dropped_loads(members: SectionMembers) -> Iterator[Finding]:
    elements = members.elements
    section = elements.section
    checked = elements.layout.names_of(np.unique(members.panel[members.checked]))
    for case in section.load_cases:
        for name, load in case.panels.items():
            if name in checked or not (load.pressure_kPa or load.transverse_stress_MPa):
                continue
            text = f"Load case '{case.name}' loads panel '{name}', which"
            if elements.damage is not None and _carries_load_as_built(section, name):
                yield note("load-on-lost-panel", f"{text} the damage has removed.", [name])
            elif name in elements.layout.corrugated_panels:
                remedy = "Take that load out of the case, and check the corrugations for it by other means."
                yield blocking(
                    "load-dropped", f"{text} is corrugated, and is not checked for it. {remedy}", [name]
                )
            else:
                remedy = "Take that load out of the case, and give the panel to `panel-check`."
                yield blocking("load-dropped", f"{text} has no element of its own to check. {remedy}", [name])


def _carries_load_as_built(section: Section, name: str) -> bool:
    layout = lay_out(section)
    return name in layout.names_of(layout.plates.panel[layout.plates.effective])


def edge_stresses(stress: Array) -> tuple[Array, Array]:
    """The least and the greatest of a linear stress that covers the samples on the last axis.

    Across a bent field the stress is not linear. Where tension prevails, the least is the true one.
    """
    least, most = stress.min(axis=-1), stress.max(axis=-1)
    reached = np.linspace(0, 1, SAMPLES)[1:]
    drops = [
        ((most[..., None] - side[..., 1:]) / reached).min(axis=-1) for side in (stress, stress[..., ::-1])
    ]
    covering = most - np.maximum(*drops)
    return np.where((most > -least) & (covering - least > _ROUND_OFF * most), covering, least), most


def stress_ratio(least: Array, most: Array) -> Array:
    return np.asarray(np.divide(least, most, out=np.ones_like(most), where=most > 1e-6))
