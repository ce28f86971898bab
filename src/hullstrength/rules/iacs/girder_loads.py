"""The conditions in which stresses are checked: their loads at this section, and their limits."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hullstrength.rules.iacs.loads import DIRECTIONS, RuleLoads, harbour_and_flooded, still_water
from hullstrength.rules.iacs.minima import S11_BENDING_MPA, least_still_water_kNm
from hullstrength.rules.iacs.scope import Rule
from hullstrength.section.ship import Ship

SIGNS = ("positive", "negative")
# The CSR's limits times k: in bending amidships and at the ends, and in shear.
_CSR_MPA = {"at_sea": (190, 140, 120), "harbour": (143, 105, 105), "flooded": (190, 140, 120)}
_WAVE_SHARE = {"at_sea": 1.0, "harbour": 0.0, "flooded": 0.8}
_S11_SHEAR_MPA = 110.0


@dataclass(frozen=True)
class StressLimit:
    value: float
    unverified: tuple[str, ...] = ()  # the keys that replace its values from memory


class Limits(NamedTuple):
    bending: StressLimit  # MPa, times k
    shear: StressLimit
    buckling: StressLimit  # the allowed utilisation


@dataclass(frozen=True)
class GirderCondition:
    """Magnitudes. The wave loads have their factors, and the still-water ones are None where not given."""

    key: str  # under `still_water_kNm`
    shear_key: str  # under `still_water_shear_kN`: every seagoing condition has the forces and limits at sea
    still_kNm: dict[str, float] | None
    wave_kNm: dict[str, float]
    still_kN: dict[str, float] | None
    wave_kN: dict[str, float] | None
    limits: Limits
    negative_wave_from_memory: bool = False
    least_kNm: dict[str, float] = field(default_factory=dict)  # the CSR's, where the file's moment is less

    @property
    def name(self) -> str:
        return self.key.replace("_", " ")

    @property
    def directions(self) -> list[str]:
        return [direction for direction in DIRECTIONS if direction in (self.still_kNm or DIRECTIONS)]

    @property
    def is_at_sea(self) -> bool:
        return self.shear_key == "at_sea"

    def topic(self, check: str) -> str:
        """In the list of requirements."""
        return check if self.is_at_sea else f"{check}/{self.key}"

    def design_moment_kNm(self, direction: str) -> float:
        return max(self.moment_kNm(direction), self.least_kNm.get(direction, 0.0) + self.wave_kNm[direction])

    def moment_kNm(self, direction: str) -> float:
        return (self.still_kNm[direction] if self.still_kNm else 0.0) + self.wave_kNm[direction]

    def force_kN(self, sign: str) -> float:
        """As much of it as is known."""
        return sum(part[sign] for part in (self.still_kN, self.wave_kN) if part)

    def unverified_waves(self, sign: str) -> tuple[str, ...]:
        return ("wave_shear_kN",) if sign == "negative" and self.negative_wave_from_memory else ()


def girder_conditions(ship: Ship, loads: RuleLoads, *, is_damaged: bool) -> list[GirderCondition]:
    """Every condition of the ship's rule, whether the file gives its loads or not, and any other that it gives."""
    conditions = []
    for key, shear_key in _keys(ship, loads.rule, is_damaged).items():
        share = _WAVE_SHARE[shear_key]
        if (loads.rule, shear_key) == (Rule.CSR, "at_sea"):
            share *= _stated(ship, "heading_factor") or 1.05
        moments = getattr(still_water(ship), key)
        forces = getattr(ship.still_water_shear_kN, shear_key, None)
        wave_shear = loads.wave_shear_kN if share else dict.fromkeys(SIGNS, 0.0)
        conditions.append(
            GirderCondition(
                key=key,
                shear_key=shear_key,
                still_kNm=moments and moments.model_dump(),
                wave_kNm={direction: share * moment for direction, moment in loads.wave_kNm.items()},
                still_kN=forces and forces.model_dump(),
                wave_kN=wave_shear and {sign: share * force for sign, force in wave_shear.items()},
                limits=_limits(ship, loads.rule, shear_key),
                negative_wave_from_memory=loads.rule is Rule.CSR and share > 0 and ship.wave_shear_kN is None,
                least_kNm=_least_not_reached(ship, loads.rule) if key == "at_sea" else {},
            )
        )
    return conditions


def limits_not_stated(ship: Ship, conditions: list[GirderCondition]) -> list[str]:
    """The keys that `rule: direct` takes its defaults for."""
    keys = dict.fromkeys(c.shear_key for c in conditions if c.still_kNm or c.still_kN)
    return [name for key in keys for name in _limit_keys(key) if _stated(ship, name) is None]


def _keys(ship: Ship, rule: Rule, is_damaged: bool) -> dict[str, str]:
    """Each condition's key among the moments, and among the shear forces."""
    still = still_water(ship)
    seagoing = ["at_sea", *(["full_load"] if still.full_load else [])]
    if is_damaged and still.damaged:
        seagoing.append("damaged")
    return dict.fromkeys(seagoing, "at_sea") | {key: key for key in harbour_and_flooded(ship, rule)}


def _limits(ship: Ship, rule: Rule, key: str) -> Limits:
    if rule is Rule.CSR:
        return _csr_limits(ship, key)
    values = (
        [235 / 1.24, 235 / (1.13 * 3**0.5), 1.0]
        if rule is Rule.S11A
        else [S11_BENDING_MPA, _S11_SHEAR_MPA, 1.0]
    )
    if rule is Rule.DIRECT:
        values = [_stated(ship, name) or value for name, value in zip(_limit_keys(key), values, strict=True)]
    return Limits(*map(StressLimit, values))


def _limit_keys(key: str) -> tuple[str, str, str]:
    return f"bending_{key}_MPa", f"shear_{key}_MPa", f"buckling_{key}"


def _stated(ship: Ship, name: str) -> float | None:
    return getattr(ship.limits or ship.csr_limits, name, None)


def _csr_limits(ship: Ship, key: str) -> Limits:
    """They are read from the CSR of before 2015. That today's keep them is from memory."""
    amidships, at_ends, shear = _CSR_MPA[key]
    bending = float(np.interp(abs(ship.position - 0.5), [0.2, 0.4], [amidships, at_ends]))
    heading = ("heading_factor",) if key == "at_sea" and _stated(ship, "heading_factor") is None else ()

    def limit(name: str, value: float) -> StressLimit:
        given = _stated(ship, name)
        return StressLimit(given or value, heading if given else (name, *heading))

    of_bending, of_shear, of_buckling = _limit_keys(key)
    buckling = limit(of_buckling, 0.8) if key == "harbour" else StressLimit(1.0, heading)
    return Limits(limit(of_bending, bending), limit(of_shear, shear), buckling)


def _least_not_reached(ship: Ship, rule: Rule) -> dict[str, float]:
    """The user's own wave moments put the ship outside the service that these are meant for."""
    if rule is not Rule.CSR or ship.wave_kNm is not None:
        return {}
    given, least = still_water(ship).at_sea, least_still_water_kNm(ship) or {}
    return {direction: moment for direction, moment in least.items() if getattr(given, direction) < moment}
