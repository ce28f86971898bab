"""A rule check, as it is shown and saved."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullstrength import __version__
from hullstrength.findings import Finding, Severity, finding_keys, of_severity
from hullstrength.report.girder.elements import describe_removal
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Table
from hullstrength.report.text import counted, unchecked_lines
from hullstrength.report.verdict import rule_tables
from hullstrength.report.verdict.gauging import DiminutionPresenter
from hullstrength.rules.iacs.requirements import Status
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.rules.iacs.scope import Rule

NOTICE = "This is not a class approval. It covers longitudinal strength, and no local scantlings."
SOURCE_MARKS = (
    "Beside a criterion, a clause with no mark was read in IACS's own text. Otherwise [2] means seen in two other "
    "sources, [1] in one, and [m] from memory."
)
_LOOSE_PARTS = (
    "The verdict counts the parts that damage cuts loose in this section: the rule removes only what lies within "
    "the damage, and the structure forward and aft holds the rest. The capacity without them is given too."
)
# The codes of the findings by which a verdict is not quite the rule's.
_DEPARTURES = (
    "corrosion-missing", "scantlings-not-the-rules", "curves-not-the-rules", "material-factor-own",
    "rule-value-laxer", "wave-load-low",
)  # fmt: skip
_BY = {Rule.CSR: "by the CSR", Rule.DIRECT: "on the file's own loads and limits, which is no class rule"}


@dataclass(frozen=True)
class RuleCheckPresenter(Presenter):
    result: RuleCheck
    strict: bool = False
    stem = "rule-check"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        return [f"{self.result.name}: {self.verdict()}", *self.governing(), self.basis(), *self.departures()]

    def verdict(self) -> str:
        result, criteria = self.result, self.result.all_criteria
        failed = sum(not criterion.passes for criterion in criteria)
        outcome = f"{failed} of {len(criteria)} criteria are NOT MET"
        if not failed:
            outcome = f"all {len(criteria)} criteria checked are met"
        if result.out_of_scope:
            return (
                f"OUT OF SCOPE of {result.rule}, so there is no verdict: {'; '.join(result.out_of_scope)}. "
                f"For guidance only, {outcome}."
            )
        if blocks := len(of_severity(result.findings, Severity.BLOCKING)):
            doubt = f"{counted(blocks, 'blocking finding')} must be cleared"
            outcome = f"{outcome}, and {doubt}" if failed else f"{doubt} before there can be a pass"
        by = _BY.get(Rule(result.rule), f"by {result.rule}")
        if result.rule != Rule.DIRECT and any(finding.code in _DEPARTURES for finding in result.findings):
            by += ", except where the warnings say that this check differs from the rule"
        left = self.unchecked_count
        unchecked = (
            f" {counted(left, 'requirement')} {'was' if left == 1 else 'were'} not checked." if left else ""
        )
        if self.strict and result.passes and left:
            unchecked += " That fails --strict."
        return f"{result.verdict.upper()} {by}: {outcome}.{unchecked}"

    @property
    def unchecked_count(self) -> int:
        return sum(row.status is Status.NOT_CHECKED for row in self.result.requirements)

    def governing(self) -> list[str]:
        worst = self.result.worst
        usage = "no capacity left" if worst.utilisation is None else f"utilisation {worst.utilisation:.3f}"
        return [f"Governing: {worst.label}, {usage}{'*' if worst.unverified else ''}."]

    def basis(self) -> str:
        result, settings = self.result, self.result.settings
        text = f"The section lies at {result.position:.3g} L"
        text += f", heeled by {settings.heel_deg:g} degrees." if settings.heel_deg else "."
        if frames := DiminutionPresenter(result.diminution).frames() if result.diminution else "":
            text += f" {frames}"
        if result.criteria:
            scantlings = rule_tables.SCANTLINGS.get(str(settings.corrosion), settings.corrosion)
            text += f" Its ultimate moments are by {settings.method} curves on {scantlings} scantlings."
        if settings.damage is not None and result.removed_area_pct:
            text += (
                f" The {describe_removal(result.removed_area_pct)}. Stresses, buckling, the residual "
                "strength and the permissible loads are the damaged hull's; the other criteria are the intact ship's."
            )
        return text

    def departures(self) -> list[str]:
        """What a reader of the headline must know of the loads."""
        ship, rule = self.result.ship, Rule(self.result.rule)
        if rule is Rule.DIRECT:
            return ["Each limit on stress is for mild steel, and is divided by k for stronger steel."]
        if ship is None or not (ship.wave_kNm or ship.wave_shear_kN):
            return []
        text = "The wave loads are the file's own, not the rule's."
        return [
            f"{text} For a verdict on them alone, give `rule: direct`." if self.result.out_of_scope else text
        ]

    def tables(self) -> Iterator[Table]:
        result = self.result
        yield rule_tables.summary(result)
        yield rule_tables.frames(result)
        yield rule_tables.permissible_loads(result)
        yield rule_tables.members(result)
        if result.diminution is not None:
            yield from DiminutionPresenter(result.diminution).tables()
        yield rule_tables.properties(result.properties)
        yield rule_tables.loads(result)
        yield rule_tables.girder_criteria(result)
        yield from rule_tables.ultimate_criteria(result)
        yield rule_tables.requirements(result)

    def remarks(self) -> list[str]:
        gauged = [DiminutionPresenter(self.result.diminution).summary()] if self.result.diminution else []
        return [*gauged, *unchecked_lines(self.result.not_checked), *self.footnotes(), NOTICE]

    def working_remarks(self) -> list[str]:
        return [self.editions()]

    def footnotes(self) -> list[str]:
        result, notes = self.result, []
        if any(criterion.moment_without_loose_parts_kNm for criterion in result.criteria):
            notes.append(_LOOSE_PARTS)
        if any(load.value < 0 for load in result.permissible):
            notes.append(
                "A permissible load of 'none' means that a criterion fails even with no still-water load."
            )
        if any(criterion.unverified for criterion in result.all_criteria):
            notes.append(
                "* Rests on a factor, limit or damage extent that is from memory. You can set each under `ship`."
            )
        return [*notes, SOURCE_MARKS]

    def editions(self) -> str:
        editions = dict.fromkeys(
            row.edition for row in self.result.requirements if row.status is not Status.NOT_APPLICABLE
        )
        return f"Editions: {'; '.join(filter(None, editions))}."

    def document(self) -> dict[str, Any]:
        result, settings = self.result, asdict(self.result.settings)
        gaugings = (
            {"gaugings": DiminutionPresenter(result.diminution).document()} if result.diminution else {}
        )
        is_direct = result.rule == Rule.DIRECT
        return {
            "name": result.name,
            "version": __version__,
            "rule": result.rule,
            "settings": {key: settings[key] for key in ("method", "corrosion", "damage", "heel_deg")},
            "passes": result.passes,
            "passes_strictly": result.passes_strictly,
            "verdict": result.verdict,
            "out_of_scope": list(result.out_of_scope),
            "utilisation": result.utilisation,
            "governed_by": result.worst.label,
            "notice": f"This verdict is {_BY[Rule.DIRECT]}. {NOTICE}" if is_direct else NOTICE,
            **finding_keys(result.findings),
            "position": result.position,
            "removed_area_pct": result.removed_area_pct,
            "properties": {state: asdict(properties) for state, properties in result.properties.items()},
            "wave_kNm": result.wave_kNm,
            "wave_shear_kN": result.wave_shear_kN,
            "ultimate_kNm": result.ultimate_kNm,
            "criteria": list(map(rule_tables.criterion_keys, result.criteria)),
            "girder_criteria": list(map(rule_tables.criterion_keys, result.girder_criteria)),
            "permissible_still_water_kNm": self._permissible("value", "kNm"),
            "permissible_still_water_shear_kN": self._permissible("value", "kN"),
            "permissible_governed_by": self._permissible("governed_by", "kNm", "kN"),
            "requirements": list(map(asdict, result.requirements)),
            "members": list(map(rule_tables.member_keys, result.members)),
            "not_checked": list(result.not_checked),
            "notes": self.footnotes(),
            "frames": rule_tables.frame_rows(result),
            **gaugings,
        }

    def figures(self) -> Figures:
        from hullstrength.report.verdict.member_plots import plot_members

        gauged = DiminutionPresenter(self.result.diminution).figures() if self.result.diminution else {}
        return {"utilisation": plot_members(self.result), **gauged}

    def _permissible(self, key: str, *units: str) -> dict[str, dict[str, Any]]:
        found: dict[str, dict[str, Any]] = {}
        for load in self.result.permissible:
            if load.unit in units:
                found.setdefault(load.condition, {})[load.direction] = getattr(load, key)
        return found
