"""A solved hold. Loads and deflections are positive upward, and stresses in compression."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Array
from hullstrength.bottom.actions import Actions
from hullstrength.bottom.estimate import PlateEstimate
from hullstrength.bottom.hold import Hold
from hullstrength.bottom.plated import CrossSections, Family
from hullstrength.bottom.shear_lag import POINT_LOAD
from hullstrength.bottom.structure import HoldStructure
from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings


@dataclass(frozen=True, eq=False)
class Solved:
    """The girders or the floors, in N and mm."""

    family: Family
    spans: Array  # between points of zero moment, (beams, bays)
    sections: CrossSections
    actions: Actions


@dataclass(frozen=True, eq=False)
class Beams:
    """The girders or the floors. Diagrams are (beams, stations), with a station on each side of a crossing.

    A positive moment compresses the outer bottom. A double bottom's flange is its inner bottom.
    """

    position_m: Array  # y of each girder, or x of each floor
    along_m: Array
    deflection_mm: Array
    moment_kNm: Array
    shear_force_kN: Array
    plate_stress_MPa: Array
    flange_stress_MPa: Array
    web_shear_stress_MPa: Array
    effective_breadth_m: Array
    inertia_m4: Array
    # By beam: over a support that holds a moment, with the smaller effective breadth there.
    support_plate_stress_MPa: Array
    support_flange_stress_MPa: Array
    _solved: Solved = field(repr=False)

    def __len__(self) -> int:
        return len(self.position_m)


@dataclass(frozen=True, eq=False)
class HoldResult(Displayed, WithFindings):
    hold: Hold  # with the pressure and the supports that were solved
    girders: Beams
    floors: Beams
    load_kN: float
    reactions_kN: dict[str, float]
    plate_estimate: PlateEstimate | None
    findings: tuple[Finding, ...]
    _structure: HoldStructure = field(repr=False)
    _solves: int = field(repr=False)
    _why_no_estimate: str | None = field(repr=False)
    load_on_beams_kN: float = field(kw_only=True)  # the rest goes straight to the bulkheads and sides

    @property
    def imbalance_kN(self) -> float:
        return self.load_kN + sum(self.reactions_kN.values())

    @property
    def bay_edges_m(self) -> Array:
        """y of the starboard side, of each longitudinal bulkhead, and of the port side."""
        return self._structure.grid.y[self._structure.grid.bay_lines] / 1000


class HoldWorking(NamedTuple):
    structure: HoldStructure
    solves: int
    why_no_estimate: str | None


def working_of(result: HoldResult) -> HoldWorking:
    """For the package's own tables and plots. Users are promised nothing of it."""
    return HoldWorking(result._structure, result._solves, result._why_no_estimate)


def solved_of(beams: Beams) -> Solved:
    return beams._solved


def largest(values: Array) -> Array:
    """The value of greatest magnitude along the last axis, with its sign. Of two that tie, the first."""
    size = np.abs(values)
    first = np.argmax(size >= size.max(axis=-1, keepdims=True) * (1 - 1e-9), axis=-1)
    return np.take_along_axis(values, first[..., None], axis=-1)[..., 0]


def beams_of(solved: Solved, method: str) -> Beams:
    actions, sections, webs = solved.actions, solved.sections, solved.family.webs
    segments = len(actions.lengths)
    share = actions.stations(2 * max(2, 40 // segments))
    moment, shear = actions.moment(share), actions.shear(share)

    def diagram(values: Array) -> Array:
        return np.broadcast_to(values, share.shape).reshape(len(webs), segments * share.shape[-1])

    return Beams(
        position_m=webs.position / 1000,
        along_m=diagram(actions.distance(share) / 1000),
        deflection_mm=diagram(actions.deflection(share)),
        moment_kNm=diagram(moment / 1e6),
        shear_force_kN=diagram(shear / 1000),
        plate_stress_MPa=diagram(sections.stress(moment, 0.0)),
        flange_stress_MPa=diagram(sections.stress(moment, webs.top[:, None])),
        web_shear_stress_MPa=diagram(shear / webs.shear_area[:, None, None]),
        effective_breadth_m=diagram(sections.breadth[..., None] / 1000),
        inertia_m4=diagram(sections.inertia[..., None] / 1e12),
        support_plate_stress_MPa=_support_stress(solved, method, 0.0),
        support_flange_stress_MPa=_support_stress(solved, method, webs.top[:, None]),
        _solved=solved,
    )


def _support_stress(solved: Solved, method: str, height: Array | float) -> Array:
    """A support acts as a point load in the middle of a span twice as long as the stretch beside it."""
    family, actions = solved.family, solved.actions
    first, _, last = family.stretches(actions)
    found = []
    for end, stretch, segments in ((0, first, family.bays[:-1]), (1, last, family.bays[1:] - 1)):
        moment = actions.moment(np.array([float(end)]))
        holds = np.ones(len(segments))
        holds[-end] = family.supports[end] == "clamped"
        for sections in (family.cross_sections(2 * stretch, method, POINT_LOAD), solved.sections):
            found.append(sections.stress(moment, height)[:, segments, 0] * holds)
    return largest(np.concatenate(found, axis=1)) + 0.0
