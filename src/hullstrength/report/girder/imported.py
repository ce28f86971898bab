"""What an import read: its account of the source."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from hullstrength.findings import Finding, finding_keys, merged_findings
from hullstrength.report.girder.elements import describe_ineffective, ineffective_keys
from hullstrength.report.presenter import Presenter, Receipt
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import counted, readable
from hullstrength.section.ineffective import IneffectiveSteel

_OUTCOMES = ("read", "merged", "skipped")
_SUMMARY = (
    Column("x_m", "x", "m", optional=True),
    Column("symmetric", "Symmetric"),
    Column("frame_spacing_mm", "Frame spacing", "mm", optional=True),
    Column("shortest_span_mm", "Shortest span", "mm"),
    Column("longest_span_mm", "Longest span", "mm"),
    Column("strength_deck_mm", "Strength deck", "mm", optional=True),
    Column("panels", "Panels"),
    Column("stiffeners", "Stiffeners"),
    Column("area_m2", "Area", "m2"),
    Column("ineffective_area_pct", "Ineffective", "%", optional=True),
)
_ACCOUNT = (
    Column("outcome", "Outcome"),
    Column("kind", "Kind"),
    Column("count", "Count"),
    Column("reason", "Reason"),
)


@dataclass(frozen=True)
class ImportPresenter(Receipt):
    """One section file. A station that gave none has only `x_m`, `files` and `error`."""

    ineffective: IneffectiveSteel | None = None  # None if the file cannot be analysed

    @property
    def error(self) -> str | None:
        return self.keys["error"] or None

    def summary_row(self) -> dict[str, Any]:
        return {**self.document(), "area_m2": self.keys["check"]["analysed_area_m2"]}

    def answer(self) -> list[str]:
        row = self.summary_row()
        steel = (
            "The file must be mended"
            if self.error
            else f"{readable(row['area_m2'])} m2 of steel carries load"
        )
        return [
            self.headline(
                row["name"],
                f"{counted(row['panels'], 'panel')} and {counted(row['stiffeners'], 'stiffener')}. {steel}.",
            ),
            *(describe_ineffective(self.ineffective) if self.ineffective else []),
            "Compare the picture beside the file with your drawing.",
        ]

    def document(self) -> dict[str, Any]:
        return super().document() | (ineffective_keys(self.ineffective) if self.ineffective else {})

    def tables(self) -> Iterator[Table]:
        yield Table(columns=_SUMMARY, data=[self.summary_row()])
        yield Table(title="What became of the source", columns=_ACCOUNT, data=self.keys["account"])
        check = self.keys["check"]
        sides = {side: check[side] for side in ("source", "file") if check[side]}
        yield Table(
            title="Check of the file against the source",
            columns=[Column("quantity", "Quantity"), *(Column(side, side.capitalize()) for side in sides)],
            data=[
                {"quantity": key.replace("_", " ")} | {side: own.get(key) for side, own in sides.items()}
                for key in check["source"]
            ],
            is_working=True,
        )


@dataclass(frozen=True)
class ImportSeriesPresenter(Presenter):
    stations: Mapping[str, ImportPresenter]  # by x in m, as it is written

    @property
    def findings(self) -> Sequence[Finding]:
        return merged_findings((f"x = {x} m", own.findings) for x, own in self._written().items())

    def answer(self) -> list[str]:
        sound = sum(not own.error for own in self.stations.values())
        return [
            self.headline(counted(len(self.stations), "station"), f"{sound:,} gave a sound section file.")
        ]

    def tables(self) -> list[Table]:
        return [Table(columns=_SUMMARY, data=[own.summary_row() for own in self._written().values()])]

    def document(self) -> dict[str, Any]:
        return {
            "sections": [own.document() for own in self.stations.values()],
            "files": [file for own in self.stations.values() for file in own.keys["files"]],
            **finding_keys(self.findings),
        }

    def _written(self) -> dict[str, ImportPresenter]:
        return {x: own for x, own in self.stations.items() if own.keys["files"]}


def account_rows(entities: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """How many entities of each kind met each fate."""
    counts = Counter((entity["outcome"], entity["kind"], entity["reason"]) for entity in entities)
    return [
        {"outcome": outcome, "kind": kind, "count": counts[outcome, kind, reason], "reason": reason}
        for outcome, kind, reason in sorted(counts, key=lambda key: (_OUTCOMES.index(key[0]), key[1:]))
    ]
