"""The interaction envelope, as it is shown and saved."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullstrength.findings import Finding, finding_keys
from hullstrength.report.girder.collapse import describe_settings
from hullstrength.report.girder.elements import describe_removal
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import as_rows, readable
from hullstrength.studies.envelope import Envelope

_COLUMNS = (
    Column("moment_direction_deg", "Moment", "deg"),
    Column("neutral_axis_direction_deg", "Neutral axis", "deg", decimals=1),
    Column("ultimate_moment_kNm", "Ultimate", "kNm"),
    Column("vertical_moment_kNm", "Vertical", "kNm"),
    Column("horizontal_moment_kNm", "Horizontal", "kNm"),
)


@dataclass(frozen=True)
class EnvelopePresenter(Presenter):
    result: Envelope
    stem = "envelope"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result = self.result
        weakest = int(result.ultimate_moment_kNm.argmin())
        removal = f": {describe_removal(result.removed_area_pct)}" if result.removed_area_pct else ""
        return [
            self.headline(
                result.name,
                f"the least ultimate moment is {readable(result.ultimate_moment_kNm[weakest])} kNm, "
                f"at {result.moment_direction_deg[weakest]:g} degrees.",
            ),
            f"By {result.settings.method}, {describe_settings(result.settings)}{removal}.",
        ]

    def tables(self) -> list[Table]:
        title = "Directions: 0 hogging, 90 port side stretched, 180 sagging"
        return [Table(title=title, columns=_COLUMNS, data=self._data(), file="envelope")]

    def document(self) -> dict[str, Any]:
        result = self.result
        return {
            "name": result.name,
            "settings": asdict(result.settings),
            **finding_keys(result.findings),
            "damage": None if result.damage is None else result.damage.wkt,
            "removed_area_pct": result.removed_area_pct,
            "rows": as_rows(self._data()),
        }

    def figures(self) -> Figures:
        from hullstrength.report.studies.envelope_plots import envelope_figure

        return {"envelope": envelope_figure(self.result)}

    def _data(self) -> dict[str, list[float]]:
        return {column.key: getattr(self.result, column.key).tolist() for column in _COLUMNS}
