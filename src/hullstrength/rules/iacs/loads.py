"""The wave loads at a section, and the conditions of the ultimate and residual checks with their factors."""

from dataclasses import dataclass, field

from hullstrength.errors import InputError
from hullstrength.findings import Finding, note, warning
from hullstrength.rules.iacs import waves
from hullstrength.rules.iacs.scope import Rule, is_large, rule_for
from hullstrength.section.ship import Moments, Ship, StillWater

DIRECTIONS = ("sagging", "hogging")
INTACT = "intact"
# The name of the condition for a damage that is given as a polygon.
GIVEN_DAMAGE = "given damage"
# Cna: it stands in for the tilt of the neutral axis.
RULE_DAMAGES = {"collision": 1.1, "grounding": 1.0}
DAMAGED_FACTORS = {"damaged_still_water_factor": 1.1, "damaged_wave_factor": 0.67}
# fp: the wave moment over that at sea.
_WAVE_SHARE = {"at_sea": 1.0, "full_load": 1.0, "harbour": 0.4, "flooded": 0.8}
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
    source: str = ""  # as that of a GirderCriterion
    topic: str = "ultimate"  # in the list of requirements
    hull: str = INTACT  # or after which damage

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
    is_required = rule in (Rule.CSR, Rule.S11A) and is_large(ship)
    is_wanted = ship.check_ultimate
    if is_wanted is None:
        by_default = rule is Rule.DIRECT or ship.type in _CHECKED_BY_DEFAULT
        is_wanted = bool(by_default or ship.whipping_factor or still.damaged)
    damages: list[str] = []
    if is_required or is_wanted:
        _add_ultimate_strength(loads, ship, is_required)
        if still.damaged or (rule is not Rule.DIRECT and (ship.is_oil_tanker or ship.type == "bulk-carrier")):
            damages += RULE_DAMAGES
    for name in dict.fromkeys([*damages, damage] if damage else damages):
        _add_residual_strength(loads, ship, name, is_required and rule is Rule.CSR and name in RULE_DAMAGES)
    loads.findings += _assumptions(ship, loads, damage)
    return loads


def harbour_and_flooded(ship: Ship, rule: Rule) -> list[str]:
    """Those of the two conditions that the rule asks for, or that the file gives a load in."""
    may_flood = ship.type in ("bulk-carrier", "ore-carrier") and is_large(ship)  # outside the CSR, by UR S17
    asked_for = {
        "harbour": rule in (Rule.CSR, Rule.DIRECT),
        "flooded": may_flood and rule in (Rule.CSR, Rule.S11),
    }
    return [
        key
        for key, is_asked_for in asked_for.items()
        if is_asked_for or getattr(still_water(ship), key) or getattr(ship.still_water_shear_kN, key, None)
    ]


def seagoing_moments(still: StillWater, direction: str) -> dict[str, float]:
    """Those that a damaged ship may have, by their keys."""
    given = {key: getattr(still, key) for key in ("at_sea", "full_load", "damaged")}
    return {key: getattr(moments, direction) for key, moments in given.items() if hasattr(moments, direction)}


def after(damage: str) -> str:
    return "after the given damage" if damage == GIVEN_DAMAGE else f"after {damage}"


def wave_moments(ship: Ship, rule: Rule) -> dict[str, float]:
    """At sea and at this section: the user's, or else the rule's."""
    if ship.wave_kNm is not None:
        return ship.wave_kNm.model_dump()
    if rule is Rule.DIRECT:
        cause = "`rule: direct` needs your own `wave_kNm` under `ship`. In calm water, give 0 for both"
        raise InputError(cause, key=("ship", "rule"))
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
    if rule is Rule.DIRECT or missing_particulars(ship, rule):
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


def _add_ultimate_strength(loads: RuleLoads, ship: Ship, required: bool) -> None:
    """With the factors of UR S11A for a container ship, and those of the CSR for any other."""
    still, is_bulk_carrier = still_water(ship), ship.type == "bulk-carrier"
    by_s11a = ship.type == "container-ship"
    in_hogging = 1.15 if by_s11a else 1.25 if is_bulk_carrier and ship.empty_hold is not False else 1.1

    def condition(name: str, key: str, direction: str) -> Condition:
        is_at_sea = name in ("at_sea", "full_load")
        wave_factor = (
            1.3 if name == "full_load" and ship.is_oil_tanker else _wave_factor(ship, key, direction)
        )
        topic = "ultimate" if name == "at_sea" else f"ultimate/{name}"
        return Condition(
            name.replace("_", " "),
            direction,
            getattr(getattr(still, key) or _STILL, direction),
            _WAVE_SHARE[name] * loads.wave_kNm[direction],
            wave_factor=wave_factor,
            heading_factor=1.05 if is_at_sea and not by_s11a and loads.rule is not Rule.DIRECT else 1.0,
            material_factor=1.05 if by_s11a else 1.1,
            double_bottom_factor=in_hogging if direction == "hogging" and name != "flooded" else 1.0,
            still_water_key=key,
            required=required and (is_at_sea or not by_s11a),
            topic="ultimate/containers" if by_s11a and is_at_sea else topic,
        )

    for key in ("at_sea", *harbour_and_flooded(ship, loads.rule)):
        listed = loads.open_conditions if getattr(still, key) is None else loads.conditions
        listed += [condition(key, key, direction) for direction in DIRECTIONS]
    if still.full_load or ship.is_oil_tanker:
        loads.conditions.append(
            condition("full_load", "full_load" if still.full_load else "at_sea", "sagging")
        )


def _add_residual_strength(loads: RuleLoads, ship: Ship, damage: str, required: bool) -> None:
    """The CSR take the seagoing still-water moments. Those given as `damaged` count where they are greater."""
    still, kind = still_water(ship), damage.partition("-")[0]
    factors = {"still_water_factor": ship.damaged_still_water_factor, "wave_factor": ship.damaged_wave_factor}
    extents = {key: size for key, size in ship.damage.model_dump().items() if key.startswith(kind)}
    for direction in DIRECTIONS:
        moments = seagoing_moments(still, direction)
        key = max(moments, key=moments.__getitem__)
        loads.conditions.append(
            Condition(
                damage,
                direction,
                moments[key],
                loads.wave_kNm[direction],
                still_water_factor=ship.damaged_still_water_factor
                or DAMAGED_FACTORS["damaged_still_water_factor"],
                wave_factor=ship.damaged_wave_factor or DAMAGED_FACTORS["damaged_wave_factor"],
                neutral_axis_factor=RULE_DAMAGES.get(kind, 1.0),
                unverified=tuple(name for name, given in (factors | extents).items() if given is None),
                check="residual",
                still_water_key=key,
                required=required,
                topic=f"residual/{kind if kind in RULE_DAMAGES else 'given'}",
                hull=after(damage),
            )
        )


def _assumptions(ship: Ship, loads: RuleLoads, damage: str | None) -> list[Finding]:
    still, findings = still_water(ship), []
    if not loads.conditions:
        return []
    if loads.rule is Rule.CSR and ship.is_oil_tanker and ship.double_side is None:
        text = (
            "`double_side` is not given. The CSR are applied, which are for double hulls, and the collision is "
            "the higher one of a single side. Give `double_side: true` or `false`."
        )
        findings.append(warning("double-side-assumed", text))
    if ship.type == "bulk-carrier" and ship.empty_hold is None:
        text = "`empty_hold` is not given, so the hogging factor of an empty BC-A hold, 1.25, is used."
        findings.append(note("empty-hold-assumed", text))
    if ship.is_oil_tanker and still.full_load is None:
        text = "`full_load` is not given, so the sagging moment at sea is used instead."
        findings.append(note("full-load-assumed", text))
    if still.damaged and any(
        getattr(still.damaged, name) < getattr(still.at_sea, name) for name in DIRECTIONS
    ):
        text = "A `damaged` moment is below that at sea. The residual strength takes the greater, as the CSR ask."
        findings.append(note("damaged-moment-low", text))
    beyond = {c.check: None for c in loads.conditions if not c.required and c.condition != damage}
    if beyond and ship.check_ultimate is None and loads.rule is not Rule.DIRECT:
        text = (
            f"This ship's rule does not ask for all of the {' and '.join(beyond)} strength that is checked here. "
            "It counts in the verdict unless you give `check_ultimate: false`."
        )
        findings.append(note("ultimate-beyond-rule", text))
    return findings
