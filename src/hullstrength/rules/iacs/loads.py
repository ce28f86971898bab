"""The load conditions that a ship's rule asks for, each with its partial factors."""

from dataclasses import dataclass, field

from hullstrength.errors import InputError
from hullstrength.rules.iacs.waves import RULE_LENGTHS_M, csr_wave_moments, s11a_wave_moments
from hullstrength.section.ship import Moments, Ship, StillWater

DIRECTIONS = ("sagging", "hogging")
# fp: the wave moment over that at sea.
_WAVE_SHARE = {"at sea": 1.0, "flooded": 0.8, "harbour": 0.4}
# A still-water moment this far from the wave moment was probably given in MNm, t m or Nm.
_USUAL_STILL_WATER = (0.15, 5.0)


@dataclass(frozen=True)
class Condition:
    """gS Msw + gW fh Mwv <= Mu / (gM gDB Cna)."""

    condition: str
    direction: str
    still_water_kNm: float
    wave_kNm: float
    still_water_factor: float = 1.0
    wave_factor: float = 1.2
    heading_factor: float = 1.0
    material_factor: float = 1.0
    double_bottom_factor: float = 1.0
    neutral_axis_factor: float = 1.0
    unverified: tuple[str, ...] = ()  # the values above that no source of ours confirms

    @property
    def demand_kNm(self) -> float:
        return (
            self.still_water_factor * self.still_water_kNm
            + self.wave_factor * self.heading_factor * self.wave_kNm
        )

    @property
    def capacity_factor(self) -> float:
        return self.material_factor * self.double_bottom_factor * self.neutral_axis_factor


@dataclass
class RuleLoads:
    rule: str
    wave_kNm: dict[str, float]
    conditions: list[Condition] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def rule_loads(ship: Ship) -> RuleLoads:
    """UR S11A for a container ship, and the CSR for a tanker or a bulk carrier."""
    still = ship.still_water_kNm
    if still is None:
        raise InputError("a rule check needs `still_water_kNm` under `ship`", key=("ship",))
    loads = RuleLoads("UR S11A" if ship.type == "container-ship" else "CSR", wave_moments(ship))
    loads.warnings += _scope_warnings(ship, still, loads.wave_kNm)
    if loads.rule == "CSR":
        _add_csr(loads, ship, still)
    else:
        _add_s11a(loads, still)
    if still.damaged is not None:
        _add_residual_strength(loads, ship, still.damaged)
    elif loads.rule == "CSR":
        loads.not_checked.append("residual strength: give `damaged` under `still_water_kNm`")
    return loads


def wave_moments(ship: Ship) -> dict[str, float]:
    """At sea: the user's, or else the rule's."""
    if ship.wave_kNm is not None:
        return ship.wave_kNm.model_dump()
    needed = ["length_m", "block_coefficient"]
    if ship.type == "container-ship":
        needed += ["draught_m", "waterplane_coefficient", "bow_flare"]
    missing = [f"`{key}`" for key in needed if getattr(ship, key) is None]
    if missing:
        raise InputError(f"the rule's wave moments need {', '.join(missing)} under `ship`", key=("ship",))
    length, block, *more = (float(getattr(ship, key)) for key in needed)
    if not RULE_LENGTHS_M[0] <= length <= RULE_LENGTHS_M[1]:
        cause = f"the rule's wave moments hold for lengths of 90 to 500 m, not {length:g} m: give `wave_kNm`"
        raise InputError(cause, key=("ship", "length_m"))
    if more:
        draught, waterplane, bow_flare = more
        return s11a_wave_moments(length, ship.breadth_m, draught, block, waterplane, bow_flare)
    return csr_wave_moments(length, ship.breadth_m, block, ship.position)


def _add_csr(loads: RuleLoads, ship: Ship, still: StillWater) -> None:
    is_bulk_carrier = ship.type == "bulk-carrier"
    if is_bulk_carrier and ship.empty_hold is None:
        loads.warnings.append(
            "`empty_hold` is not given, so the hogging factor of an empty BC-A hold, 1.25, is used."
        )
    in_hogging = 1.25 if is_bulk_carrier and ship.empty_hold is not False else 1.1
    for name, moments in (("at sea", still.at_sea), ("harbour", still.harbour), ("flooded", still.flooded)):
        if moments is None:
            if name == "harbour" or is_bulk_carrier:
                loads.not_checked.append(f"{name}: give `{name}` under `still_water_kNm`")
            continue
        loads.conditions += [
            Condition(
                name,
                direction,
                getattr(moments, direction),
                _WAVE_SHARE[name] * loads.wave_kNm[direction],
                heading_factor=1.05 if name == "at sea" else 1.0,
                material_factor=1.1,
                double_bottom_factor=in_hogging if direction == "hogging" and name != "flooded" else 1.0,
            )
            for direction in DIRECTIONS
        ]
    if is_bulk_carrier:
        if still.full_load is not None:
            loads.warnings.append("`full_load` is a tanker's condition, and is not used.")
        return
    if still.full_load is None:
        loads.warnings.append("`full_load` is not given, so the sagging moment at sea stands in for it.")
    sagging = (still.full_load or still.at_sea).sagging
    loads.conditions.append(
        Condition(
            "full load",
            "sagging",
            sagging,
            loads.wave_kNm["sagging"],
            wave_factor=1.3,
            heading_factor=1.05,
            material_factor=1.1,
        )
    )


def _add_s11a(loads: RuleLoads, still: StillWater) -> None:
    loads.conditions += [
        Condition(
            "at sea",
            direction,
            getattr(still.at_sea, direction),
            loads.wave_kNm[direction],
            material_factor=1.05,
            double_bottom_factor=1.15 if direction == "hogging" else 1.0,
        )
        for direction in DIRECTIONS
    ]
    loads.not_checked += [
        f"{name}: UR S11A has no such condition"
        for name in ("full_load", "harbour", "flooded")
        if getattr(still, name)
    ]
    if still.damaged is not None:
        loads.warnings.append(
            "UR S11A has no residual-strength check: the CSR's for tankers is applied instead."
        )


def _add_residual_strength(loads: RuleLoads, ship: Ship, still: Moments) -> None:
    factors = {"still_water_factor": ship.damaged_still_water_factor, "wave_factor": ship.damaged_wave_factor}
    for damage, tilt_factor in (("collision", 1.1), ("grounding", 1.0)):
        extents = {key: size for key, size in ship.damage.model_dump().items() if key.startswith(damage)}
        loads.conditions += [
            Condition(
                damage,
                direction,
                getattr(still, direction),
                loads.wave_kNm[direction],
                still_water_factor=ship.damaged_still_water_factor or 1.1,
                wave_factor=ship.damaged_wave_factor or 0.67,
                neutral_axis_factor=tilt_factor,
                unverified=tuple(key for key, given in (factors | extents).items() if given is None),
            )
            for direction in DIRECTIONS
        ]


def _scope_warnings(ship: Ship, still: StillWater, wave: dict[str, float]) -> list[str]:
    largest_wave = max(wave.values())
    unusual = [
        f"`{name}`"
        for name, moments in still.model_dump(exclude_none=True).items()
        if not _USUAL_STILL_WATER[0] * largest_wave
        <= max(moments.values())
        <= _USUAL_STILL_WATER[1] * largest_wave
    ]
    by_rule = ship.wave_kNm is None
    found = {
        f"The still-water moments {', '.join(unusual)} are far from the wave moment of {largest_wave:,.0f} kNm. "
        "Are they in kNm?": bool(unusual),
        "The CSR are written for tankers with a double hull.": ship.type == "tanker"
        and ship.double_side is False,
        f"A block coefficient of {ship.block_coefficient} is below the 0.6 of the CSR's wave moments.": (
            by_rule and ship.type != "container-ship" and (ship.block_coefficient or 1) < 0.6
        ),
        "UR S11A's peak wave moments are used, whatever the `position`.": (
            by_rule and ship.type == "container-ship" and ship.position != 0.5
        ),
        "The wave moments are the file's `wave_kNm`, not the rule's.": not by_rule,
    }
    return [text for text, applies in found.items() if applies]
