"""A sweep as JSON and tables."""

from dataclasses import asdict
from typing import Any

from hullstrength.findings import finding_keys
from hullstrength.report.girder.collapse import describe_settings
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_columns, readable
from hullstrength.studies.sweep.grid import Sweep, SweepPoint

_RESULTS = {"sagging_kNm": "Sagging, kNm", "hogging_kNm": "Hogging, kNm", "weight_t_per_m": "Steel, t/m"}
_VERDICT = {"verdict": "Verdict", "utilisation": "Utilisation", "governing": "Governed by"}


def _shown(result: Sweep) -> dict[str, str]:
    return _RESULTS | _VERDICT if result.base.verdict else _RESULTS


def _row(point: SweepPoint, keys: dict[str, str]) -> dict[str, Any]:
    return point.values | {key: getattr(point, key) for key in (*keys, "error")}


def sweep_document(result: Sweep) -> dict[str, Any]:
    return {
        "name": result.name,
        "settings": asdict(result.settings),
        **finding_keys(result.findings),
        "base": {key: getattr(result.base, key) for key in _shown(result)},
        "rows": [_row(point, _shown(result)) for point in result.points],
        "gains": [asdict(gain) for gain in result.gains],
    }


def sweep_tables(result: Sweep) -> dict[str, dict[str, list[Any]]]:
    document = sweep_document(result)
    return {
        stem: as_columns(document[key])
        for stem, key in (("sweep", "rows"), ("gains", "gains"))
        if document[key]
    }


def print_sweep(result: Sweep) -> None:
    base = result.base
    print_text(f"{result.name}: {result.settings.method}, {describe_settings(result.settings)}")
    print_text(
        f"As written: sagging {readable(base.sagging_kNm)} kNm, hogging {readable(base.hogging_kNm)} kNm, "
        f"{readable(base.weight_t_per_m)} t/m of longitudinal steel"
    )
    if base.verdict:
        print_text(f"Verdict: {base.verdict}, at {readable(base.utilisation)}, governed by {base.governing}")
    print_text("")
    if result.points:
        print_table(
            "",
            [
                p.values | {label: getattr(p, key) for key, label in _shown(result).items()}
                for p in result.points
            ],
        )
    ranked = sorted(
        result.gains, key=lambda gain: -gain.sagging_kNm_per_t_per_m - gain.hogging_kNm_per_t_per_m
    )
    print_table(
        "Capacity gained, in kNm for each t/m added to a panel's plating",
        [
            {"Panel": g.panel, "Sagging": g.sagging_kNm_per_t_per_m, "Hogging": g.hogging_kNm_per_t_per_m}
            for g in ranked
        ],
    )
