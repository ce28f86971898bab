"""A reliability study as JSON and tables."""

from dataclasses import asdict
from typing import Any

from hullstrength.curves.measured import measured
from hullstrength.findings import finding_keys
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_columns
from hullstrength.studies.monte_carlo.results import PERCENTILES, Capacity, Reliability

_MOST_SHOWN = 8


def reliability_document(result: Reliability) -> dict[str, Any]:
    settings = {
        key: getattr(result.settings, key)
        for key in ("method", "hard_corners", "corrosion", "damage", "heel_deg")
    }
    return {
        "name": result.name,
        "settings": settings | {"samples": result.samples, "seed": result.seed, "sampling": result.sampling},
        **finding_keys(result.findings),
        "inputs": list(result.inputs),
        "model_evidence": model_evidence(result.settings.method),
        "failed_samples": [
            {"sample": number, "cause": cause} for number, cause in result.failed_samples.items()
        ],
        **{capacity.name: _capacity_document(capacity) for capacity in (result.sagging, result.hogging)},
    }


def model_evidence(method: str) -> dict[str, float] | None:
    """Shells over the formula on stiffened panels: a measured stand-in for true over computed capacity."""
    if method == "elastic-plastic":
        return None
    factor = 1 / measured(method).ratio
    return {"panels": len(factor), "mean": float(factor.mean()), "cov": float(factor.std() / factor.mean())}


def _capacity_document(capacity: Capacity) -> dict[str, Any]:
    return {
        "nominal_kNm": capacity.nominal_kNm,
        "mean_kNm": capacity.mean_kNm,
        "coefficient_of_variation": capacity.coefficient_of_variation,
        "percentiles_kNm": {f"{percent:g}": capacity.percentile_kNm(percent) for percent in PERCENTILES},
        "influences": [asdict(influence) for influence in capacity.influences],
        "failure": capacity.failure and asdict(capacity.failure),
    }


def reliability_tables(result: Reliability) -> dict[str, dict[str, Any]]:
    numbers = range(1, result.samples + 1)
    influences = [
        {"direction": c.name} | asdict(i) for c in (result.sagging, result.hogging) for i in c.influences
    ]
    samples = {
        "sample": list(numbers),
        "sagging_kNm": result.sagging.capacity_kNm,
        "hogging_kNm": result.hogging.capacity_kNm,
        "model_factor": result.model_factor,
        "failure": [result.failed_samples.get(number) for number in numbers],
    }
    return {"samples": samples} | ({"influences": as_columns(influences)} if influences else {})


def influence_rows(result: Reliability) -> list[dict[str, Any]]:
    """Whole variables, then the few panels that matter most, in per cent."""
    sagging, hogging = (
        {(i.variable, i.panel): i.share for i in c.influences} for c in (result.sagging, result.hogging)
    )
    ranked = sorted(sagging, key=lambda key: -sagging[key] - hogging.get(key, 0.0))
    chosen = [key for key in ranked if key[1] is None] + [key for key in ranked if key[1] is not None][
        :_MOST_SHOWN
    ]
    return [
        {
            "Input": variable if panel is None else f"{variable} of {panel}",
            "Sagging": round(100 * sagging[variable, panel], 1),
            "Hogging": round(100 * hogging.get((variable, panel), 0.0), 1),
        }
        for variable, panel in chosen
    ]


def capacity_rows(result: Reliability) -> list[dict[str, Any]]:
    both = (result.sagging, result.hogging)
    statistics: dict[str, list[float | None]] = {
        "As written, kNm": [c.nominal_kNm for c in both],
        "Mean, kNm": [c.mean_kNm for c in both],
        "Coefficient of variation": [c.coefficient_of_variation for c in both],
        **{f"{percent:g} % below, kNm": [c.percentile_kNm(percent) for c in both] for percent in PERCENTILES},
    }
    return [
        {"": name, "Sagging": sagging, "Hogging": hogging} for name, (sagging, hogging) in statistics.items()
    ]


def failure_lines(result: Reliability) -> list[str]:
    lines = [
        f"Failure in {capacity.name}: probability {failure.probability:.3g} "
        f"(95 %: {failure.interval[0]:.3g} to {failure.interval[1]:.3g}), reliability index "
        f"{failure.reliability_index:.2f} ({failure.index_interval[0]:.2f} to {failure.index_interval[1]:.2f})"
        + ("" if failure.resolved else ", NOT RESOLVED: too few samples")
        for capacity in (result.sagging, result.hogging)
        if (failure := capacity.failure) is not None
    ]
    return lines or ["For a failure probability, give the loads under `study`, as `sagging` or `hogging`."]


def print_reliability(result: Reliability) -> None:
    print_text(
        f"{result.name}: {result.settings.method}, {result.samples:,} samples "
        f"({len(result.failed_samples):,} failed), {result.sampling}, seed {result.seed}\n"
    )
    print_table("Inputs", [{key.capitalize(): value for key, value in row.items()} for row in result.inputs])
    if evidence := model_evidence(result.settings.method):
        print_text(
            f"For the model factor: on {evidence['panels']} stiffened panels, shell analysis over "
            f"{result.settings.method} has a mean of {evidence['mean']:.2f} and a CoV of {evidence['cov']:.2f}.\n"
        )
    print_table("Capacity, with the model factor", capacity_rows(result))
    if rows := influence_rows(result):
        print_table("Share of the variance, %", rows)
    print_text("\n".join(failure_lines(result)))
