"""A sweep, as it is shown and saved."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from hullstrength.findings import Finding, finding_keys
from hullstrength.report.girder.collapse import describe_settings
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import counted, readable
from hullstrength.studies.sweep.grid import Sweep, SweepPoint

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RESULTS = (
    Column("sagging_kNm", "Sagging", "kNm"),
    Column("hogging_kNm", "Hogging", "kNm"),
    Column("weight_t_per_m", "Steel", "t/m"),
)
_VERDICT = (
    Column("verdict", "Verdict"),
    Column("utilisation", "Utilisation", decimals=3),
    Column("governing", "Governed by"),
)
_GAINS = (
    Column("panel", "Panel"),
    Column("sagging_kNm_per_t_per_m", "Sagging"),
    Column("hogging_kNm_per_t_per_m", "Hogging"),
)


@dataclass(frozen=True)
class SweepPresenter(Presenter):
    result: Sweep
    stem = "sweep"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result, base = self.result, self.result.base
        lines = [
            self.headline(
                result.name,
                f"as written, sagging {readable(base.sagging_kNm)} kNm and hogging {readable(base.hogging_kNm)} "
                f"kNm, with {readable(base.weight_t_per_m)} t/m of longitudinal steel.",
            )
        ]
        if base.verdict:
            lines.append(
                f"Verdict: {base.verdict}, at {readable(base.utilisation)}, governed by {base.governing}."
            )
        if verdicts := Counter(point.verdict for point in result.points if point.verdict):
            counts = ", ".join(f"{count:,} {verdict}" for verdict, count in verdicts.items())
            lines.append(f"Of {counted(len(result.points), 'design')}: {counts}.")
        return [*lines, f"By {result.settings.method}, {describe_settings(result.settings)}."]

    def tables(self) -> list[Table]:
        points, gains = self.result.points, [asdict(gain) for gain in self.result.gains]
        varied = [Column(name, name) for point in points[:1] for name in point.values]
        return [
            Table(
                columns=(*varied, *self._columns),
                data=self._rows,
                file="sweep",
                fails=lambda row: row.get("verdict") in ("fail", "incomplete"),
            ),
            Table(
                title="Capacity gained, in kNm for each t/m added to a panel's plating",
                columns=_GAINS,
                data=sorted(gains, key=lambda gain: -sum(gain[column.key] for column in _GAINS[1:])),
            ),
            Table(data=gains, file="gains"),
        ]

    def document(self) -> dict[str, Any]:
        result = self.result
        return {
            "name": result.name,
            "settings": asdict(result.settings),
            **finding_keys(result.findings),
            "base": self._figures_of(result.base),
            "rows": self._rows(),
            "gains": [asdict(gain) for gain in result.gains],
        }

    def figures(self) -> Figures:
        from hullstrength.report.studies.sweep_plots import sweep_figures

        return sweep_figures(self.result)

    def first_figure(self) -> "Axes":
        from hullstrength.report.studies.sweep_plots import plot_gains, plot_sweep

        return plot_sweep(self.result) if self.result.points else plot_gains(self.result)

    @property
    def _columns(self) -> tuple[Column, ...]:
        return (*_RESULTS, *_VERDICT) if self.result.base.verdict else _RESULTS

    def _figures_of(self, point: SweepPoint) -> dict[str, Any]:
        return {column.key: getattr(point, column.key) for column in self._columns}

    def _rows(self) -> list[dict[str, Any]]:
        return [
            point.values | self._figures_of(point) | {"error": point.error} for point in self.result.points
        ]
