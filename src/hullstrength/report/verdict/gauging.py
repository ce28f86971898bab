"""The diminution of a gauged section, as it is shown and saved."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from hullstrength.findings import Finding, finding_keys
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Row, Table
from hullstrength.report.text import counted
from hullstrength.rules.diminution.results import Diminution, MemberDiminution
from hullstrength.section.gauging.gauged import Gaugings

_FIRST_ROWS = 20
_FEWEST_ROWS = 5
_BY_URGENCY = ("no limit", "sound", "substantial", "renew")


def _status(row: Row) -> str:
    return str(row["status"]) + (" (other side's readings)" if row["from_other_side"] else "")


_GIRDER = (
    Column("place", "Part", text=lambda row: f"{row['place']} {row['quantity']}, {row['unit']}".capitalize()),
    Column("as_built", "As built"),
    Column("gauged", "Gauged"),
    Column("loss_pct", "Loss", "%", 1),
    Column("least", "Least"),
    Column("passes", "Met"),
    Column("measured_pct", "Measured", "%", 0),
    Column("source", "Rule"),
)
_MEMBERS = (
    Column("place", "Member"),
    Column("y_m", "y", "m", 2),
    Column("z_m", "z", "m", 2),
    Column("as_built_mm", "Built", "mm", 1),
    Column("gauged_mm", "Gauged", "mm", 2),
    Column("loss_mm", "Loss", "mm", 2),
    Column("loss_pct", "Loss", "%", 1),
    Column("allowed_loss_mm", "Allowed", "mm", 2, round_down=True),
    Column("status", "Status", text=_status),
)
_UNMATCHED = (
    Column("line", "Line"),
    Column("reading", "Reading"),
    Column("thicknesses_mm", "Gauged", "mm"),
    Column("cause", "Why"),
)


@dataclass(frozen=True)
class DiminutionPresenter(Presenter):
    result: Diminution
    stem = "diminution"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    @property
    def gaugings(self) -> Gaugings:
        return self.result._gaugings

    def worst_parts(self) -> dict[int, MemberDiminution]:
        """By their rows of `gaugings.members`: each plate, and each stiffener's web or flange."""
        parts = sorted(
            self.result.members, key=lambda row: (_BY_URGENCY.index(row.status), row.utilisation or 0.0)
        )
        return {row._member: row for row in parts}

    def answer(self) -> list[str]:
        return [self.headline(self.result.name, self.summary())]

    def summary(self) -> str:
        result, worst = self.result, self.worst_parts().values()
        counts = Counter(row.status for row in worst)
        text = (
            f"Gaugings from {Path(self.gaugings.file).name} cover {result.measured_pct:.0f} % of the steel. "
            f"Of the {len(worst):,} plates and stiffeners that have readings, {counts['renew']:,} must be renewed and "
            f"{counts['substantial']:,} have substantial corrosion."
        )
        if counts["no limit"]:
            text += f" {counts['no limit']:,} have no limit to be judged by."
        if borrowed := sum(row.from_other_side for row in worst):
            text += f" {borrowed:,} take their readings from the other side of the ship."
        if result.unmatched:
            text += f" No member was found for {counted(len(result.unmatched), 'reading')}."
        return text

    def tables(self) -> Iterator[Table]:
        yield Table(
            title="Diminution of the hull girder. Where a rule offers an area or a modulus, either may do",
            columns=_GIRDER,
            data=_cells(self._girder_rows()),
            file="diminution-girder",
            fails=lambda row: row["passes"] is False and not all(c.passes for c in self.result.criteria),
        )
        ranked = sorted(self.result.members, key=lambda row: (-(row.utilisation or 0.0), -row.loss_pct))
        yield Table(
            title="The most wasted members",
            columns=_MEMBERS,
            data=[
                _public(row) | {"place": row.place}
                for n, row in enumerate(ranked)
                if n < _FEWEST_ROWS or row.status in ("renew", "substantial")
            ],
            first_rows=_FIRST_ROWS,
            fails=lambda row: row["status"] == "renew",
        )
        yield Table(data=lambda: _cells(map(_public, self.result.members)), file="diminution-members")
        yield Table(
            title="Readings that match no member",
            columns=_UNMATCHED,
            data=_cells(map(_public, self.result.unmatched)),
            file="diminution-unmatched",
            first_rows=_FEWEST_ROWS,
        )

    def remarks(self) -> list[str]:
        return [f"Not checked: {text}" for text in self.result.not_checked]

    def document(self) -> dict[str, Any]:
        result = self.result
        return {
            "table": self.gaugings.file,
            "sha256": self.gaugings.sha256,
            "passes": result.passes,
            "measured_pct": result.measured_pct,
            "criteria": [
                asdict(c) | {"utilisation": c.utilisation, "passes": c.passes} for c in result.criteria
            ],
            "girder": self._girder_rows(),
            "members": [_public(row) for row in result.members],
            "unmatched": [_public(row) for row in result.unmatched],
            "not_checked": list(result.not_checked),
            **finding_keys(result.findings),
        }

    def figures(self) -> Figures:
        from hullstrength.report.verdict.gauging_plots import plot_renewal

        return {"renewal": plot_renewal(self.result)}

    def _girder_rows(self) -> list[dict[str, Any]]:
        return [asdict(row) | {"loss_pct": row.loss_pct, "passes": row.passes} for row in self.result.girder]


def _cells(rows: Iterable[Row]) -> list[dict[str, Any]]:
    return [{name: _cell(value) for name, value in row.items()} for row in rows]


def _public(row: object) -> dict[str, Any]:
    return {key: value for key, value in vars(row).items() if not key.startswith("_")}


def _cell(value: Any) -> Any:
    return " ".join(f"{item:.10g}" for item in value) if isinstance(value, tuple) else value
