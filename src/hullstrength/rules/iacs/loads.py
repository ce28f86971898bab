"""The wave loads at a section, and the conditions of the ultimate and residual checks with their factors."""

from dataclasses import dataclass, field

from hullstrength.errors import InputError
from hullstrength.findings import Finding
from hullstrength.rules.iacs import waves
from hullstrength.rules.iacs.scope import Rule, is_large, rule_for
from hullstrength.section.ship import Moments, Ship, StillWater

DIRECTIONS = ("sagging", "hogging")
# Cna: it stands in for the tilt of the neutral axis.
RULE_DAMAGES = {"collision": 1.1, "grounding": 1.0}
# fp: the wave moment over that at sea.
_WAVE_SHARE = {"at_sea": 1.0, "harbour": 0.4, "flooded": 0.8}
# A still-water moment this far from the wave moment was probably given in MNm, t m or Nm.
_USUAL_STILL_WATER = (0.15, 5.0)
_WHIPPING_WAVE_FACTOR = 1.05  # the Korean Register's, on the wave moment with whipping
_CHECKED_BY_DEFAULT = ("tanker", "single-hull-tanker", "bulk-carrier", "container-ship")
_STILL = Moments(hogging=0, sagging=0)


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
    check: str = "ultimate"  # or `residual`
    still_water_key: str = "at_sea"  # where under `still_water_kNm` the moment comes from
    required: bool = True  # by the ship's own rule
    source: str = "CSR [2]"

    @property
    def wave_demand_kNm(self) -> float:
        return self.wave_factor * self.heading_factor * self.wave_kNm

    @property
    def demand_kNm(self) -> float:
        return self.still_water_factor * self.still_water_kNm + self.wave_demand_kNm

    @property
    def capacity_factor(self) -> float:
        return self.material_factor * self.double_bottom_factor * self.neutral_axis_factor


@dataclass
class RuleLoads:
    rule: Rule
    wave_kNm: dict[str, float]
    wave_shear_kN: dict[str, float] | None
    conditions: list[Condition] = field(default_factory=list)
    # Those that the file gives no moment for. They only bound the permissible ones.
    open_conditions: list[Condition] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def still_water(ship: Ship) -> StillWater:
    if ship.still_water_kNm is None:
        raise InputError(
            "a rule check needs `still_water_kNm` under `ship`. To find the permissible moments, give "
            "`still_water_kNm: {at_sea: {hogging: 0, sagging: 0}}`",
            key=("ship",),
        )
    return ship.still_water_kNm


def rule_loads(ship: Ship, damage: str | None = None) -> RuleLoads:
    """`damage` names one more case to check the residual strength in."""
    still, rule = still_water(ship), rule_for(ship)
    loads = RuleLoads(rule, wave_moments(ship, rule), wave_shear(ship, rule))
    loads.findings += _load_findings(ship, still, loads)
    is_required = rule is not Rule.S11 and is_large(ship)
    is_wanted = ship.check_ultimate
    if is_wanted is None:
        is_wanted = bool(ship.type in _CHECKED_BY_DEFAULT or ship.whipping_factor or still.damaged)
    damages: list[str] = []
    if is_required or is_wanted:
        if ship.type == "container-ship":
            _add_s11a(loads, ship, is_required)
        else:
            _add_csr(loads, ship, is_required)
        if still.damaged or ship.is_oil_tanker or ship.type == "bulk-carrier":
            damages += RULE_DAMAGES
    for name in dict.fromkeys([*damages, damage] if damage else damages):
        _add_residual_strength(loads, ship, name, is_required and rule is Rule.CSR and name in RULE_DAMAGES)
    return loads


def wave_moments(ship: Ship, rule: Rule) -> dict[str, float]:
    """At sea and at this section: the user's, or else the rule's."""
    if ship.wave_kNm is not None:
        return ship.wave_kNm.model_dump()
    if missing := missing_particulars(ship, rule):
        raise InputError(f"the rule's wave moments need {missing} under `ship`", key=("ship",))
    if rule is Rule.S11A:
        return waves.ContainerHull(*_particulars(ship, rule)).moments(ship.position)
    length, breadth, block = _particulars(ship, rule)
    moments = waves.csr_wave_moments if rule is Rule.CSR else waves.s11_wave_moments
    return moments(length, breadth, block, ship.position)


def wave_shear(ship: Ship, rule: Rule) -> dict[str, float] | None:
    """Likewise, or None without the particulars."""
    if ship.wave_shear_kN is not None:
        return ship.wave_shear_kN.model_dump()
    if missing_particulars(ship, rule):
        return None
    if rule is Rule.S11A:
        return waves.ContainerHull(*_particulars(ship, rule)).shear(ship.position)
    length, breadth, block = _particulars(ship, rule)
    shear = waves.csr_wave_shear if rule is Rule.CSR else waves.s11_wave_shear
    return shear(length, breadth, block, ship.position)


def missing_particulars(ship: Ship, rule: Rule) -> str:
    """The keys that the rule's wave loads still need, for a message."""
    return ", ".join(f"`{key}`" for key in _needed(rule) if getattr(ship, key) is None)


def _needed(rule: Rule) -> list[str]:
    if rule is Rule.S11A:
        return [
            "length_m",
            "breadth_m",
            "draught_m",
            "block_coefficient",
            "waterplane_coefficient",
            "bow_flare",
        ]
    return ["length_m", "breadth_m", "block_coefficient"]


def _particulars(ship: Ship, rule: Rule) -> list[float]:
    return [float(getattr(ship, key)) for key in _needed(rule)]


def _wave_factor(ship: Ship, key: str, direction: str) -> float:
    """Whipping adds a check in hogging at sea, and does not lift the one without it."""
    if ship.whipping_factor and (key, direction) == ("at_sea", "hogging"):
        return max(1.2, _WHIPPING_WAVE_FACTOR * ship.whipping_factor)
    return 1.2


def _add_csr(loads: RuleLoads, ship: Ship, required: bool) -> None:
    still, is_bulk_carrier = still_water(ship), ship.type == "bulk-carrier"
    if is_bulk_carrier and ship.empty_hold is None:
        loads.findings.append(
            "`empty_hold` is not given, so the hogging factor of an empty BC-A hold, 1.25, is used."
        )
    in_hogging = 1.25 if is_bulk_carrier and ship.empty_hold is not False else 1.1
    for key, wave_share in _WAVE_SHARE.items():
        given = getattr(still, key)
        if given is None and not (required and (key == "harbour" or is_bulk_carrier)):
            continue
        (loads.conditions if given else loads.open_conditions).extend(
            Condition(
                key.replace("_", " "),
                direction,
                getattr(given or _STILL, direction),
                wave_share * loads.wave_kNm[direction],
                wave_factor=_wave_factor(ship, key, direction),
                heading_factor=1.05 if key == "at_sea" else 1.0,
                material_factor=1.1,
                double_bottom_factor=in_hogging if direction == "hogging" and key != "flooded" else 1.0,
                still_water_key=key,
                required=required,
            )
            for direction in DIRECTIONS
        )
    if not ship.is_oil_tanker:
        return
    if still.full_load is None:
        loads.findings.append("`full_load` is not given, so the sagging moment at sea stands in for it.")
    loads.conditions.append(
        Condition(
            "full load",
            "sagging",
            (still.full_load or still.at_sea).sagging,
            loads.wave_kNm["sagging"],
            wave_factor=1.3,
            heading_factor=1.05,
            material_factor=1.1,
            still_water_key="full_load" if still.full_load else "at_sea",
            required=required,
            source="CSR [1]",
        )
    )


def _add_s11a(loads: RuleLoads, ship: Ship, required: bool) -> None:
    loads.conditions += [
        Condition(
            "at sea",
            direction,
            getattr(still_water(ship).at_sea, direction),
            loads.wave_kNm[direction],
            wave_factor=_wave_factor(ship, "at_sea", direction),
            material_factor=1.05,
            double_bottom_factor=1.15 if direction == "hogging" else 1.0,
            required=required,
            source="UR S11A [2]",
        )
        for direction in DIRECTIONS
    ]


def _add_residual_strength(loads: RuleLoads, ship: Ship, damage: str, required: bool) -> None:
    """The CSR take the ordinary seagoing still-water moments, unless the file gives others."""
    still, kind = still_water(ship), damage.partition("-")[0]
    factors = {"still_water_factor": ship.damaged_still_water_factor, "wave_factor": ship.damaged_wave_factor}
    extents = {key: size for key, size in ship.damage.model_dump().items() if key.startswith(kind)}
    unverified = tuple(key for key, given in (factors | extents).items() if given is None)
    loads.conditions += [
        Condition(
            damage,
            direction,
            getattr(still.damaged or still.at_sea, direction),
            loads.wave_kNm[direction],
            still_water_factor=ship.damaged_still_water_factor or 1.1,
            wave_factor=ship.damaged_wave_factor or 0.67,
            neutral_axis_factor=RULE_DAMAGES.get(kind, 1.0),
            unverified=unverified,
            check="residual",
            still_water_key="damaged" if still.damaged else "at_sea",
            required=required,
            source="CSR [m]" if unverified else "CSR [1]",
        )
        for direction in DIRECTIONS
    ]


def _load_findings(ship: Ship, still: StillWater, loads: RuleLoads) -> list[Finding]:
    # Still-water moments do not fall toward the ends as fast as the wave's, so compare with those amidships.
    largest_wave = max(wave_moments(ship.model_copy(update={"position": 0.5}), loads.rule).values())
    low, high = (share * largest_wave for share in _USUAL_STILL_WATER)
    low *= waves.distribution_factor(ship.position) if ship.wave_kNm is None else 1.0
    largest = {name: max(moments.values()) for name, moments in still.model_dump(exclude_none=True).items()}
    unusual = [f"`{name}`" for name, moment in largest.items() if moment and not low <= moment <= high]
    by_rule = ship.wave_kNm is None
    found = {
        f"The still-water moments {', '.join(unusual)} are far from the wave moment of {largest_wave:,.0f} kNm. "
        "Are they in kNm?": bool(unusual),
        "`double_side` is not given. The CSR are applied, which are for double hulls, and the collision is "
        "the higher one of a single side.": loads.rule is Rule.CSR
        and ship.is_oil_tanker
        and ship.double_side is None,
        "`full_load` is a tanker's condition, and is not used.": still.full_load and not ship.is_oil_tanker,
        "The rules give no wave loads at this length: those shown carry their formulas on.": by_rule
        and not waves.RULE_LENGTHS_M[0] <= (ship.length_m or 0) <= waves.RULE_LENGTHS_M[1],
        f"`csr_limits` is not used, since the rule is {loads.rule}.": ship.csr_limits
        and loads.rule is not Rule.CSR,
        f"`wet_faces` is not used, since the rule is {loads.rule}.": ship.wet_faces
        and loads.rule is not Rule.S11,
        "`whipping_factor` is not used without the check of ultimate strength.": ship.whipping_factor
        and ship.check_ultimate is False
        and not (loads.rule is not Rule.S11 and is_large(ship)),
        "The wave moments are the file's `wave_kNm`, not the rule's.": not by_rule,
        "The wave shear forces are the file's `wave_shear_kN`, not the rule's.": ship.wave_shear_kN,
    }
    return [text for text, applies in found.items() if applies]
