"""Buckling of every field and stiffener under the hull girder's moment and shear force, as each rule asks."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.elements.divided import Elements
from hullstrength.findings import WithFindings
from hullstrength.rules import ur_s11_buckling
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.iacs.material import material_factor
from hullstrength.rules.section_check.fields import SAMPLES
from hullstrength.rules.section_check.loading import MemberLoading, edge_stresses, stress_ratio
from hullstrength.rules.section_check.members import SectionMembers
from hullstrength.rules.section_check.shear_flow import ShearFlow
from hullstrength.rules.ur_s35.standard import UrS35
from hullstrength.section.load_cases import LoadCase
from hullstrength.section.members import Layout
from hullstrength.section.profiles import Shape

_LESSER_SHARE = 0.7  # of the other stress, which does not peak at the same time
_LEAST_STRESS = 30.0  # MPa over the material factor, in UR S11
_WIDEST_FLANGE = 15  # outstand over thickness, in UR S11
_TOLERANCE = 1e-8
_NEAR_THE_WORST = 0.8
_VANISHING = 1e-9  # of a load, which keeps its sign


@dataclass(frozen=True, eq=False)
class BucklingUsage:
    """Arrays have one entry for each field and stiffener that carries load."""

    utilisation: Array
    modes: list[str]
    _members: SectionMembers = field(repr=False)
    _rows: Indices = field(repr=False)

    @property
    def is_stiffener(self) -> Mask:
        return self._members.is_stiffener[self._rows]

    def among(self, chosen: Mask) -> "BucklingUsage":
        modes = [self.modes[row] for row in np.flatnonzero(chosen).tolist()]
        return replace(self, utilisation=self.utilisation[chosen], modes=modes, _rows=self._rows[chosen])

    @property
    def worst(self) -> float:
        return float(self.utilisation.max(initial=0.0))

    @property
    def _governing(self) -> int:
        """Of mirror images the first, whatever the round-off."""
        return int((self.utilisation >= self.worst * (1 - 1e-9)).argmax())

    @property
    def mode(self) -> str:
        return self.modes[self._governing]

    @property
    def member(self) -> str:
        return self._members.name(self._rows[self._governing])

    @property
    def panel(self) -> str:
        return self._members.panel_name(self._rows[self._governing])

    @property
    def position(self) -> complex:
        return complex(self._members.position[self._rows[self._governing]])


class GirderBuckling(WithFindings):
    """`elements` give the stresses, and `capacity` is their layout thinned as the rule asks.

    `rule` is `csr` (UR S35), `ur-s11a` (its 2015 form) or `ur-s11`. The pressures of `static` act on stiffeners.
    Moments are positive in hogging.
    """

    def __init__(
        self,
        elements: Elements,
        capacity: Layout,
        rule: str,
        static: LoadCase | None = None,
        flow: ShearFlow | None = None,
    ) -> None:
        self._standard = {"csr": UrS35(), "ur-s11a": UrS35(of_2015=True), "ur-s11": None}[rule]
        self._members = members = SectionMembers(
            elements, capacity, class_fields=self._standard is not None, sniped=True
        )
        loading = MemberLoading(members)
        self._rows = members.checked
        self._panels = (
            members.panels if static is None else loading.under_pressure(static, loading.fills(static, 0))
        )
        stress = loading.stress_per_kNm()
        self._hogged, self._sagged = np.array(edge_stresses(stress)), np.array(edge_stresses(-stress))
        shear = loading.shear_per_kN([0, SAMPLES // 2, -1], flow)
        in_fields = shear.max(axis=1) if self._standard is None else shear[:, 1]
        self._shear = np.concatenate([in_fields, loading.from_toes(shear)[:, :, 0].max(axis=1)])
        self._floor = np.zeros(len(members))
        if self._standard is None:
            self._floor = _LEAST_STRESS / material_factor(
                self._panels.fy, self._panels.E, elements.section.ship
            )
        self.findings = (*members.findings, *loading.findings, *self._breaches())

    def check(self, moment_kNm: float, shear_kN: float) -> BucklingUsage:
        verdicts, count = self._evaluate(self._rows, moment_kNm, shear_kN), len(self._rows)
        usage = verdicts.worst.reshape(-1, count)
        modes = verdicts.governing[0].reshape(-1, count)[usage.argmax(axis=0), np.arange(count)]
        return BucklingUsage(
            usage.max(axis=0), [mode.replace("_", " ") for mode in modes.tolist()], self._members, self._rows
        )

    def limit_moment_kNm(self, hogging: bool, shear_kN: float, allowed: float = 1.0) -> float:
        """The size of the moment that brings the worst member to `allowed`; 0 if the other loads already do."""
        sign, shear = 1 if hogging else -1, 0.0 if self._standard is None else shear_kN
        yielding = float((np.abs(self._hogged).max(axis=0) / self._panels.fy)[self._rows].max())
        return self._limit(lambda rows, size: self._usage(rows, sign * size, shear) / allowed, 0.7 / yielding)

    def limit_shear_kN(self, moment_kNm: float, allowed: float = 1.0) -> float:
        moment = 0.0 if self._standard is None else moment_kNm
        yielding = float((np.sqrt(3) * self._shear / self._panels.fy)[self._rows].max())
        return self._limit(lambda rows, size: self._usage(rows, moment, size) / allowed, 0.7 / yielding)

    def _limit(self, usage: Callable[[Indices, float], Array], guess: float) -> float:
        """Solves among the few members that come near to governing, and then confirms on all of them."""
        near = np.zeros(len(self._rows), dtype=bool)
        size, solved = guess, False
        while True:
            every = usage(self._rows, size)
            if solved and every[~near].max(initial=0.0) <= 1:
                return size
            near |= every >= min(_NEAR_THE_WORST * every.max(), 1.0)
            size, solved = _crossing(partial(usage, self._rows[near]), size), True
            if size == 0 or np.isinf(size):
                return size

    def _usage(self, rows: Indices, moment_kNm: float, shear_kN: float) -> Array:
        return np.asarray(self._evaluate(rows, moment_kNm, shear_kN).worst.reshape(-1, len(rows)).max(axis=0))

    def _evaluate(self, rows: Indices, moment_kNm: float, shear_kN: float) -> Verdicts:
        """The rows once for each combination of the two stresses."""
        is_combined = self._standard is not None and moment_kNm != 0 and shear_kN != 0
        shares = np.array([[1, _LESSER_SHARE], [_LESSER_SHARE, 1]] if is_combined else [[1.0, 1.0]])
        normal, shear = np.repeat(shares, len(rows), axis=0).T
        rows = np.tile(rows, len(shares))
        with_flanks = np.column_stack([rows, self._members.graded_flank[rows]])
        per_kNm = self._hogged if moment_kNm > 0 else self._sagged
        least, most = per_kNm[:, with_flanks] * (abs(moment_kNm) * normal[:, None])
        psi, panels = stress_ratio(least, most), self._panels.take(rows)
        raised = np.where(most[:, 0] > 0, np.maximum(most[:, 0], self._floor[rows]), most[:, 0])
        loads = replace(
            panels.loads,
            sx1=np.where(raised > most[:, 0], raised * psi[:, 0], least[:, 0]),
            sx2=raised,
            tau=abs(shear_kN) * shear * self._shear[rows],
        )
        panels = panels.loaded(loads, psi[:, 1:])
        if self._standard is None:
            return ur_s11_buckling.evaluate(panels)
        verdicts = self._standard.evaluate(panels)
        if self._standard.of_2015:  # whose buckling check leaves tension to the rule's yield criterion
            for part in (verdicts.found.utilisation, verdicts.found.equation):
                part.pop("yield", None)
        return verdicts

    def _breaches(self) -> list[str]:
        """Of the rule's proportions, and whatever else puts a member outside its method."""
        members = self._members
        if self._standard is not None:
            marks = self._standard.evaluate(self._panels.take(self._rows)).found.outside
            marked = {text: self._rows[rows] for text, rows in marks.items()}
        else:
            bars = members.elements.layout.stiffeners.take(members.bar_rows)
            outstand = bars.flange_width / np.where(bars.shape == Shape.TEE.value, 2, 1)
            rows = np.flatnonzero(members.is_stiffener)[outstand > _WIDEST_FLANGE * bars.flange_thickness]
            marked = {f"the flange's outstand is over {_WIDEST_FLANGE} times its thickness": rows}
        return [
            f"{len(rows)} member(s), such as {members.name(rows[0])}, are outside the buckling rule's limits: {text}."
            for text, rows in marked.items()
            if len(rows)
        ]


def _crossing(usage: Callable[[float], Array], guess: float) -> float:
    """Where the worst usage, which grows with the load, reaches 1, from below. By secants, kept within a bracket."""
    low, high = _VANISHING * guess, np.inf
    previous, before, trial = low, float(usage(low).max()), guess
    if before > 1:
        return 0.0
    for step in range(200):
        now = float(usage(trial).max())
        low, high = (low, trial) if now > 1 else (trial, high)
        if 1 - _TOLERANCE <= now <= 1 or low >= high * (1 - _TOLERANCE):
            break
        if low > guess / _VANISHING:
            return np.inf
        aim = 1 - _TOLERANCE / 2
        secant = trial + (aim - now) * (trial - previous) / (now - before) if now != before else np.nan
        plain = 4 * low if np.isinf(high) else (low + high) / 2
        previous, before = trial, now
        trial = secant if low < secant < min(high, 100 * trial) and (step < 8 or step % 2) else plain
    return float(low)
