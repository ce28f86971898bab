"""The diminution of a gauged section, as it is shown and saved."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from hullstrength.errors import first_few
from hullstrength.findings import Finding, finding_keys
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Row, Table
from hullstrength.report.text import counted
from hullstrength.rules.diminution.results import Diminution, MemberDiminution
from hullstrength.section.gauging.gauged import Gaugings
from hullstrength.section.gauging.gauging_map import map_rows
from hullstrength.section.gauging.readings import at_frame

_FIRST_ROWS = 20
_FEWEST_ROWS = 5
_BY_URGENCY = ("no limit", "sound", "substantial", "renew")


def _status(row: Row) -> str:
    return str(row["status"]) + (" (other side's readings)" if row["from_other_side"] else "")


def _name(row: Row) -> str:
    return f"{row['place']} {row['quantity']}, {row['unit']}".capitalize()


_FRAME = Column("frame", "Frame", optional=True)
_GIRDER = (
    _FRAME,
    Column("place", "Part", text=_name),
    Column("as_built", "As built"),
    Column("gauged", "Gauged"),
    Column("loss_pct", "Loss", "%", 1),
    Column("least", "Least"),
    Column("passes", "Met"),
    Column("measured_pct", "Measured", "%", 0),
    Column("source", "Rule"),
)
_MEMBERS = (
    _FRAME,
    Column("name", "Member"),
    Column("y_m", "y", "m", 2),
    Column("z_m", "z", "m", 2),
    Column("as_built_mm", "Built", "mm", 1),
    Column("gauged_mm", "Gauged", "mm", 2),
    Column("loss_mm", "Loss", "mm", 2),
    Column("loss_pct", "Loss", "%", 1),
    Column("allowed_loss_mm", "Allowed", "mm", 2, round_down=True),
    Column("status", "Status", text=_status),
)
_ROWS = (
    Column("sheet", "Sheet", optional=True),
    Column("form", "Form", optional=True),
    Column("first_line", "From line"),
    Column("last_line", "To line"),
    Column(
        "reason",
        "What became of them",
        text=lambda row: "read" if row["read"] else f"skipped: {row['reason']}",
    ),
)
_UNMATCHED = (
    Column("sheet", "Sheet", optional=True),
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
        return {member: row for row in self._by_urgency() for member in row._members}

    def _by_urgency(self) -> list[MemberDiminution]:
        return sorted(
            self.result.members, key=lambda row: (_BY_URGENCY.index(row.status), row.utilisation or 0.0)
        )

    def answer(self) -> list[str]:
        return [self.headline(self.result.name, self.summary())]

    def frames(self) -> str:
        frames, others = self.gaugings.frames, self.gaugings.other_frames
        text = f"Frames {first_few(frames, 6)} are judged each by itself." if len(frames) > 1 else ""
        text = f"The readings are those of frame {frames[0]}." if len(frames) == 1 else text
        return text + (f" Frame {first_few(others, 6)} of the survey is left out." if others else "")

    def summary(self) -> str:
        result = self.result
        # A stiffener counts once, by the worse of its web and its flange.
        worst = {
            (row._members, row.frame, row.surveyed_as if row.part == "plate" or not row.panel else ""): row
            for row in self._by_urgency()
        }.values()
        counts = Counter(row.status for row in worst)
        text = (
            f"Gaugings from {Path(self.gaugings.file).name} cover {result.measured_pct:.0f} % of the steel. "
            f"Of the {len(worst):,} plates and stiffeners that have readings, {counts['renew']:,} must be renewed and "
            f"{counts['substantial']:,} have substantial corrosion."
        )
        if frames := Counter(row.frame for row in worst if row.status == "renew" and row.frame):
            text += f" To renew: {first_few((f'{n:,} at frame {frame}' for frame, n in sorted(frames.items())), 6)}."
        beyond = [row for row in result.girder if row.passes is False]
        if beyond and all(criterion.passes for criterion in result.criteria):
            row = max(beyond, key=lambda row: row.loss_pct)
            text += (
                f" The {at_frame(row.name, row.frame)} has lost {row.loss_pct:.1f} %, which is beyond its limit. "
                "The hull girder meets only the rule's alternative to that limit."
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
            title="Diminution of the hull girder. Where a rule offers areas or moduli, either pair may do",
            columns=_GIRDER,
            data=_cells(self._girder_rows()),
            file="diminution-girder",
            first_rows=sum(row.frame == self.result.girder[0].frame for row in self.result.girder),
            fails=lambda row: row["passes"] is False and not all(c.passes for c in self.result.criteria),
        )
        ranked = _most_wasted(self.result.members)
        yield Table(
            title="The most wasted members",
            columns=_MEMBERS,
            data=lambda: _cells(
                _public(row) | {"name": row.name}
                for n, row in enumerate(ranked)
                if n < _FEWEST_ROWS or row.status in ("renew", "substantial")
            ),
            first_rows=_FIRST_ROWS,
            fails=lambda row: row["status"] == "renew",
        )
        yield Table(data=lambda: _cells(map(_public, self.result.members)), file="diminution-members")
        yield Table(data=lambda: _cells(_renewals(self.result)), file="renewal-list")
        yield Table(
            title="Readings that match no member",
            columns=_UNMATCHED,
            data=lambda: _cells(map(_public, self.result.unmatched)),
            file="diminution-unmatched",
            first_rows=_FEWEST_ROWS,
        )
        yield Table(
            title="Every row of the survey",
            columns=_ROWS,
            data=lambda: _cells(map(asdict, self.gaugings.rows)),
            file="gauging-rows",
            is_working=True,
        )
        yield Table(data=lambda: list(map_rows(self.gaugings.placings)), file=self._map_stem)

    @property
    def _map_stem(self) -> str:
        """The user's corrected map may lie in the same folder."""
        return "gauging-map-used" if self.gaugings.map_file else "gauging-map"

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
            "frames": list(self.gaugings.frames),
            "rows": list(map(asdict, self.gaugings.rows)),
            "map": list(map_rows(self.gaugings.placings)),
            "not_checked": list(result.not_checked),
            **finding_keys(result.findings),
        }

    def figures(self) -> Figures:
        from hullstrength.report.verdict.gauging_plots import plot_gauging_map, plot_renewal

        drawn_map = {self._map_stem: plot_gauging_map(self.result)} if self.gaugings.placings else {}
        return {"renewal": plot_renewal(self.result), **drawn_map}

    def _girder_rows(self) -> list[dict[str, Any]]:
        return [asdict(row) | {"loss_pct": row.loss_pct, "passes": row.passes} for row in self.result.girder]


def renewal_list(sections: Sequence[tuple[str, Diminution | None]]) -> Table:
    """Of several sections, each after its name."""
    return Table(
        title="To be renewed",
        columns=(
            Column("file", "Section"),
            *(c for c in _MEMBERS if c.key not in ("y_m", "z_m", "loss_pct", "status")),
        ),
        data=_cells({"file": name} | row for name, found in sections if found for row in _renewals(found)),
        file="renewal-list",
        first_rows=_FIRST_ROWS,
    )


def _renewals(result: Diminution) -> list[dict[str, Any]]:
    ranked = sorted(_most_wasted(result.to_renew), key=lambda row: row.frame)
    return [{"frame": row.frame, "name": row.name} | _public(row) for row in ranked]


def _most_wasted(members: Iterable[MemberDiminution]) -> list[MemberDiminution]:
    return sorted(members, key=lambda row: (-(row.utilisation or 0.0), -(row.loss_pct or 0.0)))


def _cells(rows: Iterable[Row]) -> list[dict[str, Any]]:
    return [{name: _cell(value) for name, value in row.items()} for row in rows]


def _public(row: object) -> dict[str, Any]:
    return {key: value for key, value in vars(row).items() if not key.startswith("_")}


def _cell(value: Any) -> Any:
    if isinstance(value, tuple):
        return " ".join(f"{item:.10g}" for item in value)
    return None if value == "" else value
