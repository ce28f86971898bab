"""A rule check as JSON, a table and the terminal's verdict."""

from dataclasses import asdict
from typing import Any

from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_columns, readable
from hullstrength.rules.iacs.acceptance import NOTICE, RuleCheck, RuleCriterion

FORMULA = "gS Msw + gW fh Mwv <= Mu / (gM gDB Cna), in kNm"
_DERIVED = ("demand_kNm", "resistance_kNm", "margin_kNm", "utilisation", "passes")


def criterion_rows(result: RuleCheck) -> list[dict[str, Any]]:
    return [asdict(c) | {key: getattr(c, key) for key in _DERIVED} for c in result.criteria]


def criterion_columns(result: RuleCheck) -> dict[str, list[Any]]:
    return as_columns([row | {"unverified": " ".join(row["unverified"])} for row in criterion_rows(result)])


def rule_document(result: RuleCheck) -> dict[str, Any]:
    return {
        "name": result.name,
        "rule": result.rule,
        "settings": {"method": result.settings.method, "corrosion": result.settings.corrosion},
        "passes": result.passes,
        "notice": NOTICE,
        "warnings": list(result.warnings),
        "wave_kNm": result.wave_kNm,
        "criteria": criterion_rows(result),
        "not_checked": list(result.not_checked),
    }


def demand_rows(result: RuleCheck) -> list[dict[str, Any]]:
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


def capacity_rows(result: RuleCheck) -> list[dict[str, Any]]:
    return [
        {
            "Condition": f"{c.condition}{'*' * any(key.endswith('_m') for key in c.unverified)}, {c.direction}",
            "Mu": c.ultimate_moment_kNm,
            "gM": f"{c.material_factor:g}",
            "gDB": f"{c.double_bottom_factor:g}",
            "Cna": f"{c.neutral_axis_factor:g}",
            "Resistance": c.resistance_kNm,
            "Mu, free axis": c.free_axis_moment_kNm,
        }
        for c in result.criteria
    ]


def margin_rows(result: RuleCheck) -> list[dict[str, Any]]:
    return [
        {
            "Condition": f"{c.condition}, {c.direction}",
            "Demand": c.demand_kNm,
            "Resistance": c.resistance_kNm,
            "Margin": c.margin_kNm,
            "Utilisation": c.utilisation,
            "Verdict": ("met" if c.passes else "NOT MET") + "*" * bool(c.unverified),
        }
        for c in result.criteria
    ]


def verdict(result: RuleCheck) -> str:
    worst = result.governing
    failed = sum(not criterion.passes for criterion in result.criteria)
    outcome = (
        f"{failed} of {len(result.criteria)} criteria are NOT MET"
        if failed
        else f"all {len(result.criteria)} criteria checked are met"
    )
    usage = "no capacity left" if worst.utilisation is None else f"utilisation {readable(worst.utilisation)}"
    return f"{result.rule}: {outcome}. Governing: {worst.condition}, {worst.direction}, {usage}."


def footnotes(result: RuleCheck) -> list[str]:
    marked = ["* Unverified factor or damage extent: you can set each under `ship`."]
    if not any(criterion.unverified for criterion in result.criteria):
        marked = []
    return [*(f"Not checked: {reason}." for reason in result.not_checked), *marked, NOTICE]


def print_rule_check(result: RuleCheck) -> None:
    print_text(
        f"{result.name}: {result.settings.method} curves, {result.settings.corrosion} scantlings\n{FORMULA}\n"
    )
    print_table("Demand", demand_rows(result))
    print_table("Capacity (damaged: worst position, neutral axis held level)", capacity_rows(result))
    print_table("Margins", margin_rows(result))
    print_text("\n".join([verdict(result), *footnotes(result)]))


def _marked(criterion: RuleCriterion, key: str) -> str:
    return f"{getattr(criterion, key):g}{'*' * (key in criterion.unverified)}"
