"""The diminution of a gauged section as JSON, as tables and in the terminal."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Any

from hullstrength.findings import finding_keys
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_columns
from hullstrength.rules.diminution.results import Diminution, MemberDiminution

_MOST_ROWS = 40
_FEWEST_ROWS = 5


def _member(row: MemberDiminution) -> dict[str, Any]:
    return {key: value for key, value in vars(row).items() if not key.startswith("_")}


def diminution_document(result: Diminution) -> dict[str, Any]:
    return {
        "table": result._gaugings.file,
        "sha256": result._gaugings.sha256,
        "passes": result.passes,
        "measured_pct": result.measured_pct,
        "criteria": [asdict(c) | {"utilisation": c.utilisation, "passes": c.passes} for c in result.criteria],
        "girder": [asdict(row) | {"loss_pct": row.loss_pct, "passes": row.passes} for row in result.girder],
        "members": [_member(row) for row in result.members],
        "unmatched": [asdict(row) for row in result.unmatched],
        "not_checked": list(result.not_checked),
        **finding_keys(result.findings),
    }


def diminution_tables(result: Diminution) -> dict[str, dict[str, list[Any]]]:
    document = diminution_document(result)
    return {
        f"diminution-{key}": as_columns([{name: _cell(value) for name, value in row.items()} for row in rows])
        for key in ("members", "girder", "unmatched")
        if (rows := document[key])
    }


def _cell(value: Any) -> Any:
    return " ".join(f"{item:.10g}" for item in value) if isinstance(value, tuple) else value


def diminution_summary(result: Diminution) -> str:
    worst: dict[int, str] = {}
    for status in ("no limit", "sound", "substantial", "renew"):
        worst |= {row._member: status for row in result.members if row.status == status}
    counts = Counter(worst.values())
    text = (
        f"Gaugings from {Path(result._gaugings.file).name} cover {result.measured_pct:.0f} % of the steel. "
        f"Of {len(worst):,} plates and stiffeners, {counts['renew']:,} must be renewed and "
        f"{counts['substantial']:,} have substantial corrosion."
    )
    if counts["no limit"]:
        text += f" {counts['no limit']:,} have no limit to be judged by."
    if borrowed := len({row._member for row in result.members if row.from_other_side}):
        text += f" {borrowed:,} take their readings from the other side of the ship."
    if result.unmatched:
        text += f" {len(result.unmatched):,} reading(s) match no member."
    return text


def girder_rows(result: Diminution) -> list[dict[str, Any]]:
    return [
        {
            "Hull girder": f"{row.place} {row.quantity}, {row.unit}".capitalize(),
            "As built": row.as_built,
            "Gauged": row.gauged,
            "Loss, %": round(row.loss_pct, 1) + 0.0,
            "Least": row.least,
            "Met": row.passes,
            "Measured, %": row.measured_pct and round(row.measured_pct),
            "Rule": row.source or None,
        }
        for row in result.girder
    ]


def ranked_members(result: Diminution) -> list[MemberDiminution]:
    """All that need attention, and at least the few worst."""
    ranked = sorted(result.members, key=lambda row: (-(row.utilisation or 0.0), -row.loss_pct))
    return [row for n, row in enumerate(ranked) if n < _FEWEST_ROWS or row.status in ("renew", "substantial")]


def member_cells(row: MemberDiminution) -> dict[str, Any]:
    return {
        "Member": row.place,
        "y, m": round(row.y_m, 2) + 0.0,
        "z, m": round(row.z_m, 2),
        "Built, mm": round(row.as_built_mm, 1),
        "Gauged, mm": round(row.gauged_mm, 2),
        "Loss, mm": round(row.loss_mm, 2),
        "Loss, %": round(row.loss_pct, 1),
        "Allowed, mm": row.allowed_loss_mm,
        "Status": row.status + (" (other side's readings)" if row.from_other_side else ""),
    }


def unmatched_rows(result: Diminution) -> list[dict[str, Any]]:
    return [
        {"Line": row.line, "Reading": row.reading, "mm": _cell(row.thicknesses_mm), "Why": row.cause}
        for row in result.unmatched
    ]


def print_diminution(result: Diminution) -> None:
    print_text(diminution_summary(result) + "\n")
    if result.girder:
        print_table(
            "Diminution. Where a rule offers an area or a modulus, either will do", girder_rows(result)
        )
    ranked = ranked_members(result)
    print_table("The most wasted members", [member_cells(row) for row in ranked[:_MOST_ROWS]])
    if len(ranked) > _MOST_ROWS:
        print_text(f"{len(ranked) - _MOST_ROWS:,} more need attention. --json and --out give every member.\n")
    if result.unmatched:
        print_table("Readings that match no member", unmatched_rows(result))
