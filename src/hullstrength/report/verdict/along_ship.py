"""Several sections of one ship: where each lies, and their rule checks side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from hullstrength.findings import Finding, finding_keys, gravest_first, is_blocked, merged_findings
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import counted, unchecked_lines
from hullstrength.report.verdict.gauging import renewal_list
from hullstrength.report.verdict.rule_check import NOTICE, RuleCheckPresenter
from hullstrength.report.verdict.rule_tables import highest_of_each_check
from hullstrength.rules.iacs.results import RuleCheck, ranking
from hullstrength.section.model import Section


@dataclass(frozen=True)
class Stations:
    """Where the sections lie, in the order given."""

    places: tuple[float, ...]
    label: str


def stations_of(sections: Sequence[Section]) -> Stations:
    """In m if each gives its `x_m`, or its `position` and length; else over the length; else by number."""
    metres, shares = [], []
    for section in sections:
        ship = section.ship
        share = ship.position if ship is not None and "position" in ship.model_fields_set else None
        length = ship.length_m if ship is not None else None
        if share is None and ship is not None and section.x_m is None:
            share = ship.position
        shares.append(share)
        metres.append(section.x_m if section.x_m is not None or not length else (share or 0.0) * length)
    for found, label in ((metres, "x from aft, m"), (shares, "Position from aft, x/L")):
        places = tuple(place for place in found if place is not None)
        if len(places) == len(sections) and len(set(places)) > 1:
            return Stations(places, label)
    return Stations(tuple(range(1, len(sections) + 1)), "Section, in the order given")


@dataclass(frozen=True)
class ShipCheck(Presenter):
    """`refused` has the error of each file that could not be checked."""

    sections: tuple[Section, ...]
    results: tuple[RuleCheck, ...]
    refused: dict[str, str]
    strict: bool = False
    of_survey: Sequence[Finding] = ()  # which the sections share
    stem = "rule-check"

    @property
    def verdict(self) -> str:
        """A failure anywhere fails the ship, and it passes only if every section does."""
        verdicts = {result.verdict for result in self.results} | (
            {"incomplete"} if self.refused or is_blocked(self.of_survey) else set()
        )
        return next(
            verdict for verdict in ("fail", "incomplete", "out of scope", "pass") if verdict in verdicts
        )

    @property
    def findings(self) -> Sequence[Finding]:
        own = merged_findings((name, result.findings) for name, _, result in self._from_aft())
        return gravest_first([*self.of_survey, *own])

    def answer(self) -> list[str]:
        name, _, worst = max(self._from_aft(), key=lambda station: ranking(station[2].worst))
        left = max(RuleCheckPresenter(result).unchecked_count for result in self.results)
        unchecked = f" Up to {counted(left, 'requirement')} of a section went unchecked." if left else ""
        if self.strict and left and self.verdict == "pass":
            unchecked += " That fails --strict."
        return [
            f"Verdict on {len(self.results) + len(self.refused)} sections: {self.verdict}.{unchecked}",
            *(f"{name}. {line}" for line in RuleCheckPresenter(worst).governing()),
            *(f"Could not be checked: {file}." for file in self.refused),
        ]

    def tables(self) -> list[Table]:
        rows, section = self._rows(), (Column("file", "Section"), Column("position", "x/L", decimals=3))
        verdicts = (Column("verdict", "Verdict"), Column("utilisation", "Utilisation", decimals=3))
        permissible = [
            _permissible_column(f"permissible_at_sea_{direction}_{unit}", direction.capitalize(), unit)
            for direction, unit in (
                ("hogging", "kNm"),
                ("sagging", "kNm"),
                ("positive", "kN"),
                ("negative", "kN"),
            )
        ]
        highest = [{"file": name} | utilisation_by_check(result) for name, _, result in self._from_aft()]
        checks = dict.fromkeys(check for result in self.results for check in utilisation_by_check(result))
        return [
            Table(
                columns=(*section, Column("rule", "Rule"), *verdicts, Column("governed_by", "Governed by")),
                data=rows,
                file="along-ship",
                fails=lambda row: row["verdict"] != "pass",
            ),
            Table(title="Permissible still-water loads at sea", columns=(*section, *permissible), data=rows),
            Table(
                title="The highest utilisation of each check",
                columns=(section[0], *(Column(check, check.capitalize(), decimals=3) for check in checks)),
                data=highest,
                is_working=True,
            ),
            renewal_list([(name, result.diminution) for name, _, result in self._from_aft()]),
        ]

    def remarks(self) -> list[str]:
        lines = [
            f"Out of scope, {name}: {'; '.join(result.out_of_scope)}."
            for name, _, result in self._from_aft()
            if result.out_of_scope
        ]
        omitted = dict.fromkeys(reason for result in self.results for reason in result.not_checked)
        lines += unchecked_lines(omitted)
        if any(c.unverified for result in self.results for c in result.all_criteria):
            lines.append("* Some factors and limits are from memory: each section's own check marks them.")
        return [*lines, NOTICE]

    def document(self) -> dict[str, Any]:
        return {
            "passes": self.verdict == "pass",
            "verdict": self.verdict,
            **finding_keys(self.findings),
            "sections": [
                {"file": section.source.file, "x_m": section.x_m} | RuleCheckPresenter(result).document()
                for section, result in zip(self.sections, self.results, strict=True)
            ],
            "refused": [{"file": file, "error": error} for file, error in self.refused.items()],
        }

    def figures(self) -> Figures:
        from hullstrength.report.verdict.along_ship_plots import plot_ship_check

        return {"along-ship": plot_ship_check(self)}

    def _from_aft(self) -> list[tuple[str, Section, RuleCheck]]:
        places = stations_of(self.sections).places
        return [
            (self.sections[n].source.file or self.results[n].name, self.sections[n], self.results[n])
            for n in sorted(range(len(places)), key=places.__getitem__)
        ]

    def _rows(self) -> list[dict[str, Any]]:
        return [
            {"file": name, "name": result.name, "x_m": section.x_m, "position": result.position}
            | {
                "verdict": result.verdict,
                "utilisation": result.utilisation,
                "governed_by": result.worst.label,
            }
            | {f"wave_{way}_kNm": moment for way, moment in result.wave_kNm.items()}
            | {f"ultimate_{way}_kNm": moment for way, moment in result.ultimate_kNm.items()}
            | {f"permissible_{p.condition}_{p.direction}_{p.unit}": p.value for p in result.permissible}
            | {"rule": result.rule}
            for name, section, result in self._from_aft()
        ]


def utilisation_by_check(result: RuleCheck) -> dict[str, float]:
    """Infinite where there is no capacity."""
    return {check: ranking(criterion) for check, criterion in sorted(highest_of_each_check(result).items())}


def _permissible_column(key: str, heading: str, unit: str) -> Column:
    return Column(
        key,
        heading,
        unit,
        round_down=True,
        optional=True,
        text=lambda row: "none" if (row.get(key) or 0) < 0 else None,
    )
