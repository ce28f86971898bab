"""The tables of a rule check."""

import math
from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

from hullstrength.report.tables import Column, Row, Table
from hullstrength.rules.iacs.loads import INTACT
from hullstrength.rules.iacs.requirements import Status
from hullstrength.rules.iacs.results import Criterion, PermissibleLoad, RuleCheck, RuleCriterion, ranking
from hullstrength.rules.section_check.member_usage import MemberCheck
from hullstrength.section.gauging.readings import at_frame
from hullstrength.section.properties import Properties

SCANTLINGS = {"worst": "net or worn", "loss": "worn"}
_DERIVED = ("demand_kNm", "resistance_kNm", "margin_kNm", "utilisation", "passes")
_FIRST_MEMBERS = 8


def _condition(row: Row) -> str:
    return at_frame(", ".join(filter(None, [row["condition"], row["direction"]])), row.get("frame", ""))


def _result(row: Row) -> str:
    return ("met" if row["passes"] else "NOT MET") + ("*" if row["unverified"] else "")


def _no_capacity(row: Row) -> str | None:
    return "no capacity" if row["utilisation"] is None else None


def _starred(key: str) -> Callable[[Row], str]:
    return lambda row: f"{row[key]:.4g}{'*' if key in row['unverified'].split() else ''}"


def _fails(row: Row) -> bool:
    return not row["passes"]


_CHECK, _CONDITION = Column("check", "Check"), Column("condition", "Condition", text=_condition)
_UTILISATION = Column("utilisation", "Utilisation", decimals=3, text=_no_capacity)
_RESULT, _CLAUSE = Column("passes", "Result", text=_result), Column("source", "Clause")


def criterion_keys(criterion: Criterion) -> dict[str, Any]:
    derived = _DERIVED if isinstance(criterion, RuleCriterion) else ("utilisation", "passes")
    keys = asdict(criterion) | {key: getattr(criterion, key) for key in derived}
    last = {key: keys.pop(key) for key in ("clause", "hull", "frame")}  # a table's columns keep their places
    return {key: value for key, value in keys.items() if key != "topic"} | last


def member_keys(member: MemberCheck) -> dict[str, Any]:
    return {"name": member.name} | {key: value for key, value in vars(member).items() if key != "lines_m"}


def highest_of_each_check(result: RuleCheck) -> dict[str, Criterion]:
    highest: dict[str, Criterion] = {}
    for criterion in sorted(result.all_criteria, key=ranking, reverse=True):
        highest.setdefault(criterion.check, criterion)
    return highest


def summary(result: RuleCheck) -> Table:
    rows = [
        _row(criterion) | {"case": _case(criterion)} for criterion in highest_of_each_check(result).values()
    ]
    return Table(
        title="The highest utilisation of each check",
        columns=(_CHECK, _UTILISATION, _RESULT, *_hull(result), Column("case", "Where and when"), _CLAUSE),
        data=rows,
        fails=_fails,
    )


def frames(result: RuleCheck) -> Table:
    return Table(
        title="Each frame of the survey, judged by itself",
        columns=(
            Column("frame", "Frame"),
            Column("verdict", "Verdict"),
            _UTILISATION,
            Column("to_renew", "To renew"),
            Column("governed_by", "Governed by"),
        ),
        data=frame_rows(result),
        file="frames",
        fails=lambda row: row["verdict"] != "pass",
    )


def frame_rows(result: RuleCheck) -> list[dict[str, Any]]:
    return [
        {
            "frame": frame,
            "verdict": own.verdict,
            "utilisation": own.utilisation,
            "to_renew": len(own.diminution.to_renew) if own.diminution else 0,
            "governed_by": replace(own.worst, frame="").label,
            **{f"ultimate_{direction}_kNm": moment for direction, moment in own.ultimate_kNm.items()},
        }
        for frame, own in result.frames.items()
    ]


def permissible_loads(result: RuleCheck) -> Table:
    def order(load: PermissibleLoad) -> tuple[bool, int, int]:
        return load.unit == "kN", conditions.index(load.condition), directions.index(load.direction)

    conditions, directions = (
        [load.condition for load in result.permissible],
        ("hogging", "sagging", "positive", "negative"),
    )
    hull = "" if result.settings.damage is None else " of the damaged hull"
    return Table(
        title=f"Permissible still-water loads{hull}, each with the file's other loads held",
        columns=(
            Column("condition", "Condition", text=lambda row: _condition(row).replace("_", " ")),
            Column("given", "In the file", optional=True),
            Column(
                "value", "Permissible", round_down=True, text=lambda row: "none" if row["value"] < 0 else None
            ),
            Column("unit", "Unit"),
            Column("governed_by", "Governed by"),
        ),
        data=[
            asdict(load) | {"unit": load.unit, "given": _given(result, load)}
            for load in sorted(result.permissible, key=order)
        ],
        file="permissible-loads",
        fails=lambda row: row["value"] < (row["given"] or 0.0),
    )


def members(result: RuleCheck) -> Table:
    def height(member: MemberCheck) -> float:
        return -1.0 if member.utilisation is None else round(member.utilisation, 9)

    return Table(
        title="Strakes and stiffeners, from the highest utilisation down",
        columns=(
            Column("name", "Member"),
            Column("size", "Size"),
            Column(
                "utilisation",
                "Utilisation",
                decimals=3,
                text=lambda row: "no capacity" if row["utilisation"] == math.inf else None,
            ),
            Column("governed_by", "Governed by"),
        ),
        data=[member_keys(member) for member in sorted(result.members, key=height, reverse=True)],
        file="members",
        first_rows=_FIRST_MEMBERS,
        fails=lambda row: round(row["utilisation"] or 0.0, 9) > 1,
    )


def requirements(result: RuleCheck) -> Table:
    return Table(
        title="Every requirement that bears on a section",
        columns=(
            Column("clause", "Clause"),
            Column("subject", "Subject"),
            Column(
                "status", "Status", text=lambda row: "NOT MET" if row["status"] == Status.NOT_MET else None
            ),
            Column("utilisation", "Utilisation", decimals=3),
            Column("remark", "Remark"),
        ),
        data=[asdict(row) for row in result.requirements],
        file="requirements",
        is_working=True,
        fails=lambda row: row["status"] == Status.NOT_MET,
    )


def properties(by_scantlings: dict[str, Properties]) -> Table:
    return Table(
        title="Properties of the intact section",
        columns=(
            Column("scantlings", "Scantlings"),
            Column("area_m2", "Area", "m2"),
            Column("centroid_z_m", "Neutral axis", "m"),
            Column("inertia_m4", "Inertia", "m4"),
            Column("deck_modulus_m3", "Z deck", "m3"),
            Column("keel_modulus_m3", "Z keel", "m3"),
            Column("mass_t_per_m", "Mass", "t/m"),
        ),
        data=[{"scantlings": state} | asdict(found) for state, found in by_scantlings.items()],
        is_working=True,
    )


def loads(result: RuleCheck) -> Table:
    """Every hull-girder load that the file gives, and the waves'."""
    ship, rows = result.ship, []
    assert ship is not None and ship.still_water_kNm is not None
    moments = ship.still_water_kNm.model_dump(exclude_none=True)
    forces = ship.still_water_shear_kN.model_dump(exclude_none=True) if ship.still_water_shear_kN else {}
    for key in dict.fromkeys([*moments, *forces]):
        rows.append(
            {"load": f"Still water, {key.replace('_', ' ')}"} | moments.get(key, {}) | forces.get(key, {})
        )
    whose = {
        (True, True): "the file's",
        (False, False): "the rule's",
        (True, False): "the file's moments",
    }.get((bool(ship.wave_kNm), bool(ship.wave_shear_kN)), "the file's shear forces")
    rows.append({"load": f"Waves at sea: {whose}"} | result.wave_kNm | (result.wave_shear_kN or {}))
    return Table(
        title="Hull-girder loads, with no factor",
        columns=(
            Column("load", "Load"),
            Column("hogging", "Hogging", "kNm"),
            Column("sagging", "Sagging", "kNm"),
            Column("positive", "Positive shear", "kN", optional=True),
            Column("negative", "Negative shear", "kN", optional=True),
        ),
        data=rows,
        is_working=True,
    )


def girder_criteria(result: RuleCheck) -> Table:
    def described(row: Row) -> str:
        when = ", ".join(filter(None, [row["check"], row["condition"], row["direction"]]))
        return "; ".join(
            filter(
                None,
                [
                    when,
                    at_frame(row["place"] or "", row["frame"]).strip(),
                    SCANTLINGS.get(row["scantlings"], row["scantlings"]),
                ],
            )
        )

    return Table(
        title="Hull-girder criteria",
        columns=(
            Column("check", "Check, place and scantlings", text=described),
            *_hull(result),
            Column("demand", "Demand", text=lambda row: "-" if row["demand"] == math.inf else None),
            Column("capacity", "Capacity"),
            Column("unit", "Unit"),
            _UTILISATION,
            _RESULT,
            _CLAUSE,
        ),
        data=[_row(criterion) for criterion in result.girder_criteria],
        file="girder-criteria",
        is_working=True,
        fails=_fails,
    )


def ultimate_criteria(result: RuleCheck) -> list[Table]:
    rows = [_row(criterion) for criterion in result.criteria]

    def factor(key: str, symbol: str) -> Column:
        return Column(key, symbol, text=_starred(key))

    demand = (
        _CONDITION,
        factor("still_water_factor", "gS"),
        Column("still_water_kNm", "Msw", "kNm"),
        factor("wave_factor", "gW"),
        factor("heading_factor", "fh"),
        Column("wave_kNm", "Mwv", "kNm"),
        Column("demand_kNm", "Demand", "kNm"),
    )
    capacity = (
        _CONDITION,
        Column("ultimate_moment_kNm", "Mu", "kNm"),
        factor("material_factor", "gM"),
        factor("double_bottom_factor", "gDB"),
        factor("neutral_axis_factor", "Cna"),
        Column("resistance_kNm", "Resistance", "kNm"),
        Column("free_axis_moment_kNm", "Mu, axis free", "kNm", optional=True),
        Column("moment_without_loose_parts_kNm", "Mu, loose parts out", "kNm", optional=True),
    )
    margin = (
        _CONDITION,
        *_hull(result),
        Column("margin_kNm", "Margin", "kNm"),
        _UTILISATION,
        _RESULT,
        _CLAUSE,
    )
    title = "Ultimate and residual strength"
    return [
        Table(title=f"{title}: the demand is gS Msw + gW fh Mwv", columns=demand, data=rows, is_working=True),
        Table(
            title=f"{title}: the resistance is Mu / (gM gDB Cna)",
            columns=capacity,
            data=rows,
            is_working=True,
        ),
        Table(title=title, columns=margin, data=rows, file="rule-check", is_working=True, fails=_fails),
    ]


def _row(criterion: Criterion) -> dict[str, Any]:
    return criterion_keys(criterion) | {"unverified": " ".join(criterion.unverified)}


def _case(criterion: Criterion) -> str:
    when = ", ".join(filter(None, [criterion.condition, criterion.direction]))
    return at_frame(
        "; ".join(filter(None, [when, getattr(criterion, "place", None)])), criterion.frame
    ).strip()


def _hull(result: RuleCheck) -> list[Column]:
    """Beside a given damage, each criterion says whose it is."""
    if result.settings.damage is None:
        return []
    return [Column("hull", "Hull", text=lambda row: INTACT if row["hull"] == INTACT else "damaged")]


def _given(result: RuleCheck, load: PermissibleLoad) -> float | None:
    ship = result.ship
    given = ship and (ship.still_water_kNm if load.unit == "kNm" else ship.still_water_shear_kN)
    return getattr(getattr(given, load.condition, None), load.direction, None)
