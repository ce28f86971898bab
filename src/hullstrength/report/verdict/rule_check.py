"""A rule check as JSON, tables and the terminal's verdict."""

from dataclasses import asdict
from itertools import groupby
from typing import Any

from hullstrength import __version__
from hullstrength.findings import finding_keys
from hullstrength.report.terminal import print_result, print_table, print_text
from hullstrength.report.text import as_columns, readable, without_empty_columns
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.rules.iacs.results import (
    NOTICE,
    GirderCriterion,
    PermissibleLoad,
    RuleCheck,
    RuleCriterion,
    severity,
)

FORMULA = "gS Msw + gW fh Mwv <= Mu / (gM gDB Cna), in kNm"
SOURCE_MARKS = "Sources: [2] seen in two, [1] in one, [m] from memory and unverified."
LOOSE_PARTS = (
    "The verdict counts the parts that damage cuts loose in this section: the rule removes only what lies within "
    "the damage, and the structure forward and aft holds the rest. The capacity without them is shown beside it."
)
_DERIVED = ("demand_kNm", "resistance_kNm", "margin_kNm", "utilisation", "passes")
PROPERTY_HEADINGS = {
    "area_m2": "Area, m2", "centroid_z_m": "Neutral axis, m", "inertia_m4": "Inertia, m4",
    "deck_modulus_m3": "Z deck, m3", "keel_modulus_m3": "Z keel, m3", "mass_t_per_m": "Mass, t/m",
}  # fmt: skip
_STATES = {"worst": "net or worn", "loss": "worn"}
Rows = list[dict[str, Any]]


def criterion_rows(result: RuleCheck) -> Rows:
    return [asdict(c) | {key: getattr(c, key) for key in _DERIVED} for c in result.criteria]


def girder_criterion_rows(result: RuleCheck) -> Rows:
    return [asdict(c) | {"utilisation": c.utilisation, "passes": c.passes} for c in result.girder_criteria]


def criterion_columns(result: RuleCheck) -> dict[str, list[Any]]:
    return _columns(criterion_rows(result))


def rule_tables(result: RuleCheck) -> dict[str, dict[str, list[Any]]]:
    """By the stems of their file names."""
    tables = {
        "rule-check": criterion_columns(result),
        "girder-criteria": _columns(girder_criterion_rows(result)),
        "permissible-loads": as_columns([asdict(load) | {"unit": load.unit} for load in result.permissible]),
    }
    return {stem: columns for stem, columns in tables.items() if columns}


def rule_document(result: RuleCheck) -> dict[str, Any]:
    settings = asdict(result.settings)
    gaugings = (
        {} if result.diminution is None else {"gaugings": DiminutionPresenter(result.diminution).document()}
    )
    return {
        "name": result.name,
        "version": __version__,
        "rule": result.rule,
        "settings": {key: settings[key] for key in ("method", "corrosion", "damage", "heel_deg")},
        "passes": result.passes,
        "verdict": result.verdict,
        "out_of_scope": list(result.out_of_scope),
        "utilisation": result.utilisation,
        "governed_by": result.worst.label,
        "notice": NOTICE,
        **finding_keys(result.findings),
        "position": result.position,
        "properties": {state: asdict(properties) for state, properties in result.properties.items()},
        "wave_kNm": result.wave_kNm,
        "wave_shear_kN": result.wave_shear_kN,
        "ultimate_kNm": result.ultimate_kNm,
        "criteria": criterion_rows(result),
        "girder_criteria": girder_criterion_rows(result),
        "permissible_still_water_kNm": _by_condition(result, "value", ("kNm",)),
        "permissible_still_water_shear_kN": _by_condition(result, "value", ("kN",)),
        "permissible_governed_by": _by_condition(result, "governed_by", ("kNm", "kN")),
        "not_checked": list(result.not_checked),
        "notes": footnotes(result)[len(result.not_checked) : -1],
        **gaugings,
    }


def verdict_tables(result: RuleCheck) -> dict[str, Rows]:
    """All that a person reads, by title."""
    tables = {
        "Section properties": property_rows(result),
        "Wave loads at sea, and the intact section's ultimate moment": _load_rows(result),
        "Hull-girder criteria": girder_rows(result),
        "Bending stress in each steel grade, in its worst condition": _grade_rows(result),
        f"Ultimate and residual strength: {FORMULA}": demand_rows(result),
        "Capacity (damaged: worst position, neutral axis held level)": capacity_rows(result),
        "Margins": margin_rows(result),
        "Permissible still-water loads": permissible_rows(result),
    }
    return {title: rows for title, rows in tables.items() if rows}


def property_rows(result: RuleCheck) -> Rows:
    return [
        {"Scantlings": state}
        | {heading: getattr(properties, key) for key, heading in PROPERTY_HEADINGS.items()}
        for state, properties in result.properties.items()
    ]


def girder_rows(result: RuleCheck) -> Rows:
    """Of the steel grades in one condition and direction only the worst, and of the gaugings likewise."""

    def group(criterion: GirderCriterion) -> tuple[str | None, ...]:
        place = None if criterion.check in ("yield", "gauging") else criterion.place
        return criterion.check, criterion.condition, criterion.direction, criterion.scantlings, place

    groups: dict[tuple[str | None, ...], list[GirderCriterion]] = {}
    for criterion in result.girder_criteria:
        groups.setdefault(group(criterion), []).append(criterion)
    return [_girder_row(max(criteria, key=severity)) for criteria in groups.values()]


def demand_rows(result: RuleCheck) -> Rows:
    return [
        {
            "Condition": f"{c.condition}, {c.direction}",
            "gS": _marked(c, "still_water_factor"),
            "Msw": c.still_water_kNm,
            "gW": _marked(c, "wave_factor"),
            "fh": f"{c.heading_factor:g}",
            "Mwv": c.wave_kNm,
            "Demand": c.demand_kNm,
        }
        for c in result.criteria
    ]


def capacity_rows(result: RuleCheck) -> Rows:
    rows = [
        {
            "Condition": f"{_starred(c.condition, any(key.endswith('_m') for key in c.unverified))}, {c.direction}",
            "Mu": c.ultimate_moment_kNm,
            "gM": f"{c.material_factor:g}",
            "gDB": f"{c.double_bottom_factor:g}",
            "Cna": f"{c.neutral_axis_factor:g}",
            "Resistance": c.resistance_kNm,
            "Mu, free axis": c.free_axis_moment_kNm,
            "Mu, loose parts out": c.moment_without_loose_parts_kNm,
        }
        for c in result.criteria
    ]
    return without_empty_columns(rows)


def margin_rows(result: RuleCheck) -> Rows:
    return [
        {
            "Condition": f"{c.condition}, {c.direction}",
            "Demand": c.demand_kNm,
            "Resistance": c.resistance_kNm,
            "Margin": c.margin_kNm,
            **_outcome(c),
        }
        for c in result.criteria
    ]


def permissible_rows(result: RuleCheck) -> Rows:
    def order(load: PermissibleLoad) -> tuple[bool, int, str]:
        return load.unit == "kN", conditions.index(load.condition), load.direction.replace("negative", "z")

    conditions = [load.condition for load in result.permissible]
    return [
        {
            "Condition": load.condition.replace("_", " "),
            "Load": f"{load.direction} {'moment' if load.unit == 'kNm' else 'shear force'}",
            "Permissible": load.value if load.value >= 0 else "none",
            "Unit": load.unit,
            "Governed by": load.governed_by,
        }
        for load in sorted(result.permissible, key=order)
    ]


def verdict(result: RuleCheck) -> str:
    criteria = result.all_criteria
    failed = sum(not criterion.passes for criterion in criteria)
    usage = "no capacity left" if result.utilisation is None else f"utilisation {result.utilisation:.3f}"
    if result.out_of_scope:
        return (
            f"{result.rule}: out of scope, so there is no verdict: {'; '.join(result.out_of_scope)}. "
            f"For guidance only, {failed} of {len(criteria)} criteria are exceeded. "
            f"Highest: {result.worst.label}, {usage}."
        )
    outcome = (
        f"{failed} of {len(criteria)} criteria are NOT MET"
        if failed
        else f"all {len(criteria)} criteria checked are met"
    )
    return f"{result.rule}: {outcome}. Governing: {result.worst.label}, {usage}."


def footnotes(result: RuleCheck) -> list[str]:
    notes = [f"Not checked: {reason}." for reason in result.not_checked]
    if any(criterion.moment_without_loose_parts_kNm for criterion in result.criteria):
        notes.append(LOOSE_PARTS)
    if any(load.value < 0 for load in result.permissible):
        notes.append("No still-water load is permissible where a criterion fails without one.")
    notes.append(SOURCE_MARKS)
    if any(criterion.unverified for criterion in result.all_criteria):
        notes.append("* Unverified factor, limit or damage extent: you can set each under `ship`.")
    return [*notes, NOTICE]


def heading(result: RuleCheck) -> str:
    settings = result.settings
    heel = f", heel {settings.heel_deg:g} deg" if settings.heel_deg else ""
    return (
        f"{result.name}: {result.rule}, at {result.position:.3g} L. Collapse by {settings.method} curves on "
        f"{_STATES.get(str(settings.corrosion), settings.corrosion)} scantlings{heel}"
    )


def print_rule_check(result: RuleCheck) -> None:
    print_text(f"{heading(result)}\n")
    for title, rows in verdict_tables(result).items():
        print_table(title, rows)
    if result.diminution is not None:
        print_result(DiminutionPresenter(result.diminution), verbose=False)
    print_text("\n".join([verdict(result), *footnotes(result)]))


def _columns(rows: Rows) -> dict[str, list[Any]]:
    return as_columns([row | {"unverified": " ".join(row["unverified"])} for row in rows])


def _by_condition(result: RuleCheck, key: str, units: tuple[str, ...]) -> dict[str, dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    for load in result.permissible:
        if load.unit in units:
            found.setdefault(load.condition, {})[load.direction] = getattr(load, key)
    return found


def _load_rows(result: RuleCheck) -> Rows:
    shear = result.wave_shear_kN or {}
    rows = [
        {
            "Bending": direction,
            "Wave moment, kNm": result.wave_kNm[direction],
            "Ultimate moment, kNm": result.ultimate_kNm.get(direction),
            "Shear": sign if shear else None,
            "Wave shear force, kN": shear.get(sign),
        }
        for direction, sign in (("hogging", "positive"), ("sagging", "negative"))
    ]
    return without_empty_columns(rows)


def _girder_row(criterion: GirderCriterion) -> dict[str, Any]:
    return {
        "Check": criterion.check,
        "Condition": ", ".join(filter(None, [criterion.condition, criterion.direction])) or None,
        "Where": criterion.place,
        "Scantlings": _STATES.get(criterion.scantlings, criterion.scantlings),
        "Demand": readable(criterion.demand) if criterion.utilisation is None else criterion.demand,
        "Capacity": criterion.capacity,
        "Unit": criterion.unit or None,
        **_outcome(criterion),
    }


def _grade_rows(result: RuleCheck) -> Rows:
    def place(criterion: GirderCriterion) -> str:
        return f"{criterion.place} {criterion.scantlings}"

    stresses = sorted((c for c in result.girder_criteria if c.check == "yield"), key=place)
    rows = [_girder_row(max(same, key=severity)) for _, same in groupby(stresses, place)]
    kept = ("Where", "Scantlings", "Condition", "Demand", "Capacity", "Unit", "Utilisation", "Verdict")
    return [{key: row[key] for key in kept} for row in rows] if len(rows) > 1 else []


def _outcome(criterion: RuleCriterion | GirderCriterion) -> dict[str, Any]:
    return {
        "Utilisation": None if criterion.utilisation is None else f"{criterion.utilisation:.3f}",
        "Verdict": _starred("met" if criterion.passes else "NOT MET", bool(criterion.unverified)),
        "Source": criterion.source,
    }


def _marked(criterion: RuleCriterion, key: str) -> str:
    return _starred(f"{getattr(criterion, key):.4g}", key in criterion.unverified)


def _starred(text: str, is_unverified: bool) -> str:
    return f"{text}*" if is_unverified else text
