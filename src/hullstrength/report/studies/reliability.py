"""A reliability study, as it is shown and saved."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from hullstrength.curves.measured import measured
from hullstrength.findings import Finding, finding_keys
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import counted, readable
from hullstrength.studies.monte_carlo.results import PERCENTILES, Capacity, Reliability

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_SHOWN = 8


@dataclass(frozen=True)
class ReliabilityPresenter(Presenter):
    result: Reliability
    stem = "reliability"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result = self.result
        sagging, hogging = (readable(capacity.mean_kNm) for capacity in self._both)
        failed = f", of which {len(result.failed_samples):,} failed" if result.failed_samples else ""
        return [
            self.headline(
                result.name, f"mean ultimate moment {sagging} kNm in sagging, {hogging} kNm in hogging."
            ),
            *_failure_lines(result),
            f"By {result.settings.method}, from {counted(result.samples, 'sample')}{failed} "
            f"({result.sampling}, seed {result.seed}).",
        ]

    def tables(self) -> Iterator[Table]:
        result = self.result
        statistics = ["As written, kNm", "Mean, kNm", "Coefficient of variation"]
        yield Table(
            title="Ultimate moment, with the model factor",
            columns=[
                Column("statistic", "Statistic"),
                Column("sagging", "Sagging"),
                Column("hogging", "Hogging"),
            ],
            data={
                "statistic": statistics + [f"{percent:g} % are below, kNm" for percent in PERCENTILES],
                **{
                    c.name: [
                        c.nominal_kNm,
                        c.mean_kNm,
                        c.coefficient_of_variation,
                        *map(c.percentile_kNm, PERCENTILES),
                    ]
                    for c in self._both
                },
            },
        )
        yield Table(
            title="Share of the variance",
            columns=[
                Column("input", "Input"),
                Column("sagging_pct", "Sagging", "%", 1),
                Column("hogging_pct", "Hogging", "%", 1),
            ],
            data=influence_rows(result),
        )
        yield Table(
            title="Inputs",
            columns=[
                Column("variable", "Variable"),
                Column("meaning", "Meaning"),
                Column("distribution", "Distribution"),
            ],
            data=result.inputs,
        )
        yield Table(data=self._samples, file="samples")
        yield Table(
            data=[{"direction": c.name} | asdict(i) for c in self._both for i in c.influences],
            file="influences",
        )

    def remarks(self) -> list[str]:
        method, lines = self.result.settings.method, []
        if defaults := [str(row["variable"]) for row in self.result.inputs if row["default"]]:
            lines.append(f"The default distribution is used for {', '.join(defaults)}.")
        if evidence := model_evidence(method):
            lines.append(
                f"To choose the model factor: on {evidence['panels']} stiffened panels, shell analysis over {method} "
                f"has a mean of {evidence['mean']:.2f} and a coefficient of variation of {evidence['cov']:.2f}."
            )
        return lines

    def working_remarks(self) -> list[str]:
        return [
            f"Sampled once for each {by}: "
            + ", ".join(str(r["variable"]) for r in self.result.inputs if r["by"] == by)
            for by in dict.fromkeys(row["by"] for row in self.result.inputs)
        ]

    def document(self) -> dict[str, Any]:
        result = self.result
        settings = {
            key: getattr(result.settings, key)
            for key in ("method", "hard_corners", "corrosion", "damage", "heel_deg")
        }
        return {
            "name": result.name,
            "settings": settings
            | {"samples": result.samples, "seed": result.seed, "sampling": result.sampling},
            **finding_keys(result.findings),
            "inputs": list(result.inputs),
            "model_evidence": model_evidence(result.settings.method),
            "failed_samples": [
                {"sample": number, "cause": cause} for number, cause in result.failed_samples.items()
            ],
            **{capacity.name: _capacity_document(capacity) for capacity in self._both},
        }

    def first_figure(self) -> "Axes":
        from hullstrength.report.studies.reliability_plots import plot_reliability

        return plot_reliability(self.result)

    def figures(self) -> Figures:
        from hullstrength.report.studies.reliability_plots import reliability_figure

        return {"reliability": reliability_figure(self.result)}

    @property
    def _both(self) -> tuple[Capacity, Capacity]:
        return self.result.sagging, self.result.hogging

    def _samples(self) -> dict[str, Any]:
        result = self.result
        numbers = range(1, result.samples + 1)
        return {
            "sample": list(numbers),
            "sagging_kNm": result.sagging.capacity_kNm,
            "hogging_kNm": result.hogging.capacity_kNm,
            "model_factor": result.model_factor,
            "failure": [result.failed_samples.get(number) for number in numbers],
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
            "input": variable if panel is None else f"{variable} of {panel}",
            "sagging_pct": 100 * sagging[variable, panel],
            "hogging_pct": 100 * hogging.get((variable, panel), 0.0),
        }
        for variable, panel in chosen
    ]


def _failure_lines(result: Reliability) -> list[str]:
    lines = [
        f"Failure in {capacity.name}: probability {failure.probability:.3g} "
        f"(95 %: {failure.interval[0]:.3g} to {failure.interval[1]:.3g}), reliability index "
        f"{failure.reliability_index:.2f} ({failure.index_interval[0]:.2f} to {failure.index_interval[1]:.2f})"
        + ("" if failure.resolved else ", NOT RESOLVED: too few samples")
        for capacity in (result.sagging, result.hogging)
        if (failure := capacity.failure) is not None
    ]
    return lines or ["For a failure probability, give the loads under `study`, as `sagging` or `hogging`."]
