"""Buckling of every field and stiffener under the hull girder's moment and shear force, as each rule asks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.rules import ur_s11_buckling
from hullstrength.rules.buckling.record import CheckRecord
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.iacs.material import material_factor
from hullstrength.rules.section_check.fields import SAMPLES
from hullstrength.rules.section_check.loading import MemberLoading, edge_stresses, stress_ratio
from hullstrength.rules.section_check.members import MemberPanels, SectionMembers
from hullstrength.rules.section_check.shear_flow import ShearFlow
from hullstrength.rules.ur_s35.standard import UrS35
from hullstrength.section.load_cases import LoadCase

_LESSER_SHARE = 0.7  # of the other stress, which does not peak at the same time
_LEAST_STRESS = 30.0  # MPa over the material factor, in UR S11
_TOLERANCE = 1e-8
_NEAR_THE_WORST = 0.8
_VANISHING = 1e-9  # of a load, which keeps its sign


class GirderLoad(NamedTuple):
    """Magnitudes. At sea, the pressures of the load cases that bend the hull the same way are tried too."""

    direction: str
    moment_kNm: float
    shear_kN: float
    is_at_sea: bool = True


@dataclass(frozen=True, eq=False)
class BucklingUsage:
    """Arrays have one entry for each field and stiffener that carries load, under each load set that is tried."""

    utilisation: Array
    modes: list[str]
    rows: Indices  # of the members
    load_sets: list[str]  # the pressure's source; empty for none
    members: SectionMembers = field(repr=False)
    validity: CheckRecord = field(repr=False)  # only what it marks, for each of the members

    @property
    def is_stiffener(self) -> Mask:
        return self.members.is_stiffener[self.rows]

    def among(self, chosen: Mask) -> "BucklingUsage":
        entries = np.flatnonzero(chosen).tolist()
        return replace(
            self,
            utilisation=self.utilisation[chosen],
            modes=[self.modes[entry] for entry in entries],
            rows=self.rows[chosen],
            load_sets=[self.load_sets[entry] for entry in entries],
        )

    @property
    def worst(self) -> float:
        return float(self.utilisation.max(initial=0.0))

    @property
    def mode(self) -> str:
        return self.modes[self._governing].replace("_", " ")

    @property
    def place(self) -> str:
        """The worst member, with its mode and its load set."""
        member, load_set = self.members.name(self.rows[self._governing]), self.load_sets[self._governing]
        return f"{self.mode}, {member}" + (f", under {load_set}" if load_set else "")

    @property
    def has_safety_factor(self) -> bool:
        return bool(self.members.panels.terms.safety[self.rows[self._governing]] != 1)

    @property
    def _governing(self) -> int:
        """Of mirror images the first, whatever the round-off."""
        return int((self.utilisation >= self.worst * (1 - 1e-9)).argmax())


class GirderBuckling:
    """`standard` is UR S35 in either form, or None for the formulas of UR S11. `spin` turns the section by its heel.

    Every member is tried with no pressure, since one that relieves it may be absent. The stiffeners are tried again
    under each load set: the still sea at `draught_m`, and the pressures of each load case.
    """

    def __init__(
        self,
        members: SectionMembers,
        standard: UrS35 | None,
        flow: ShearFlow,
        spin: complex = 1,
        draught_m: float | None = None,
        load_cases: Sequence[LoadCase] = (),
    ) -> None:
        self.members, self.load_cases, self._standard = members, load_cases, standard
        self._loading = loading = MemberLoading(members, spin, flow)
        self._fills = [loading.fills(case, number) for number, case in enumerate(load_cases)]
        # An entry is one member under one load set.
        self._rows, self._panels = members.checked, members.panels.take(members.checked)
        self._load_sets = [""] * len(self._rows)
        self._acts = {key: np.ones(len(self._rows), dtype=bool) for key in ("hogging", "sagging", "still")}
        if draught_m is not None:
            sea = LoadCase(name="sea", draught=1000 * draught_m / members.elements.section.millimetres)
            pressed = loading.under_pressure(sea, loading.fills(sea, 0))
            self._add_load_set("the still sea", pressed, hogging=True, sagging=True, still=True)
        for case, fills in zip(load_cases, self._fills, strict=True):
            self._add_load_set(
                f"the pressures of '{case.name}'",
                loading.under_pressure(case, fills),
                hogging=not case.sagging_kNm,
                sagging=not case.hogging_kNm,
                still=False,
            )
        stress = loading.stress_per_kNm()
        self._per_kNm = {
            "hogging": np.array(edge_stresses(stress)),
            "sagging": np.array(edge_stresses(-stress)),
        }
        shear = loading.shear_per_kN([0, SAMPLES // 2, -1])
        in_fields = shear.max(axis=1) if standard is None else shear[:, 1]
        self._shear = np.concatenate([in_fields, loading.from_toes(shear)[:, :, 0].max(axis=1)])
        self._floor = np.zeros(len(members))
        if standard is None:
            steel, ship = members.panels, members.elements.section.ship
            self._floor = _LEAST_STRESS / material_factor(steel.fy, steel.E, ship)
        self.findings = (*members.findings, *loading.findings)

    def check(self, load: GirderLoad) -> BucklingUsage:
        entries = self._entries(load)
        load_sets = [self._load_sets[entry] for entry in entries.tolist()]
        return self._usage_of(self._evaluate(entries, load), self._rows[entries], load_sets)

    def check_load_case(self, number: int) -> BucklingUsage:
        rows, loaded = (
            self.members.checked,
            self._loading.of_case(self.load_cases[number], self._fills[number], None),
        )
        return self._usage_of(self._verdicts(loaded(rows, np.ones(len(rows)))), rows, [""] * len(rows))

    def limit_moment_kNm(self, load: GirderLoad, allowed: float = 1.0) -> float:
        """The moment that brings the worst member to `allowed`; 0 if the other loads already do."""
        yielding = float(
            (np.abs(self._per_kNm["hogging"]).max(axis=0) / self.members.panels.fy)[self._rows].max()
        )
        return self._limit(lambda size: load._replace(moment_kNm=size), allowed, 0.7 / yielding)

    def limit_shear_kN(self, load: GirderLoad, allowed: float = 1.0) -> float:
        yielding = float((np.sqrt(3) * self._shear / self.members.panels.fy)[self._rows].max())
        return self._limit(lambda size: load._replace(shear_kN=size), allowed, 0.7 / yielding)

    def _add_load_set(self, name: str, pressed: MemberPanels, **acts: bool) -> None:
        """In these rules pressure acts on stiffeners only."""
        checked = self.members.checked
        rows = checked[self.members.is_stiffener[checked] & (pressed.loads.p[checked] > 0)]
        self._rows, self._panels = np.append(self._rows, rows), self._panels.followed_by(pressed.take(rows))
        self._load_sets += [name] * len(rows)
        self._acts = {key: np.append(mask, np.full(len(rows), acts[key])) for key, mask in self._acts.items()}

    def _entries(self, load: GirderLoad) -> Indices:
        return np.flatnonzero(self._acts[load.direction if load.is_at_sea else "still"])

    def _limit(self, load_of: Callable[[float], GirderLoad], allowed: float, guess: float) -> float:
        """Solves among the few entries that come near to governing, and then confirms on all of them."""

        def usage(entries: Indices, size: float) -> Array:
            worst = self._evaluate(entries, load_of(size)).worst
            return np.asarray(worst.reshape(-1, len(entries)).max(axis=0) / allowed)

        entries = self._entries(load_of(guess))
        near = np.zeros(len(entries), dtype=bool)
        size, solved = guess, False
        while True:
            every = usage(entries, size)
            if solved and every[~near].max(initial=0.0) <= 1:
                return size
            near |= every >= min(_NEAR_THE_WORST * every.max(), 1.0)
            size, solved = _crossing(partial(usage, entries[near]), size), True
            if size == 0 or np.isinf(size):
                return size

    def _evaluate(self, entries: Indices, load: GirderLoad) -> Verdicts:
        """The entries once for each combination of the two stresses."""
        is_combined = self._standard is not None and load.moment_kNm != 0 and load.shear_kN != 0
        shares = np.array([[1, _LESSER_SHARE], [_LESSER_SHARE, 1]] if is_combined else [[1.0, 1.0]])
        normal, shear = np.repeat(shares, len(entries), axis=0).T
        entries = np.tile(entries, len(shares))
        rows, panels = self._rows[entries], self._panels.take(entries)
        with_flanks = np.column_stack([rows, self.members.graded_flank[rows]])
        least, most = self._per_kNm[load.direction][:, with_flanks] * (load.moment_kNm * normal[:, None])
        psi = stress_ratio(least, most)
        raised = np.where(most[:, 0] > 0, np.maximum(most[:, 0], self._floor[rows]), most[:, 0])
        loads = replace(
            panels.loads,
            sx1=np.where(raised > most[:, 0], raised * psi[:, 0], least[:, 0]),
            sx2=raised,
            tau=abs(load.shear_kN) * shear * self._shear[rows],
        )
        return self._verdicts(panels.loaded(loads, psi[:, 1:]))

    def _verdicts(self, panels: MemberPanels) -> Verdicts:
        if self._standard is None:
            return ur_s11_buckling.evaluate(panels)
        verdicts = self._standard.evaluate(panels)
        if self._standard.of_2015:  # whose buckling check leaves tension to the rule's yield criterion
            for part in (verdicts.found.utilisation, verdicts.found.equation):
                part.pop("yield", None)
        return verdicts

    def _usage_of(self, verdicts: Verdicts, rows: Indices, load_sets: list[str]) -> BucklingUsage:
        """The worse of the combinations."""
        count = len(rows)
        usage = verdicts.worst.reshape(-1, count)
        modes = verdicts.governing[0].reshape(-1, count)[usage.argmax(axis=0), np.arange(count)]
        every, found = np.arange(len(self.members)), verdicts.found
        outside, cautions = (
            {reason: np.isin(every, rows[np.flatnonzero(marked) % count]) for reason, marked in marks.items()}
            for marks in (found.outside, found.cautions)
        )
        validity = CheckRecord(len(every), outside=outside, cautions=cautions, remedies=found.remedies)
        return BucklingUsage(usage.max(axis=0), modes.tolist(), rows, load_sets, self.members, validity)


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
