"""Checking a table of panels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.display import Displayed
from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, WithFindings, blocking, gravest_first, warning
from hullstrength.rules.buckling.panels import Panels, is_light_metal
from hullstrength.rules.buckling.standard import Standard
from hullstrength.rules.buckling.table import ALIASES, FLAGS, NUMBERS, TEXTS, PanelTable
from hullstrength.rules.buckling.units import doubt_loads, refuse_unit_slips
from hullstrength.rules.buckling.verdicts import Verdicts, validity_findings, verdict_of
from hullstrength.rules.standards import choose_standard
from hullstrength.section.profiles import Profile

_OPTIONAL_LOADS = {
    "sigma_x1_MPa": "stress along the span",
    "sigma_y1_MPa": "transverse stress",
    "tau_MPa": "shear",
    "pressure_kPa": "pressure",
}


@dataclass(frozen=True, eq=False)
class PanelChecks(Displayed, WithFindings):
    """Arrays have one entry for each row given. A row in `errors` has no result, and does not pass."""

    errors: dict[int, str]
    findings: tuple[Finding, ...]
    not_checked: tuple[str, ...]
    _ids: Sequence[str] = field(repr=False)
    _lines: Indices = field(repr=False)
    _rows: Indices = field(repr=False)  # those that were checked
    _panels: Panels = field(repr=False)
    _options: Standard = field(repr=False)
    _verdicts: Verdicts = field(repr=False)
    _compression_negative: bool = field(repr=False)

    @property
    def passes(self) -> Mask:
        """False too where a blocking finding concerns the row, or the whole table."""
        return self._spread(lambda: self._verdicts.passes, False)  # type: ignore[no-any-return]

    @property
    def fails(self) -> Mask:
        """Under its load or by its proportions. A row that neither passes nor fails is incomplete."""
        return self._spread(lambda: self._verdicts.fails, False)  # type: ignore[no-any-return]

    @property
    def verdict(self) -> str:
        """Of the whole table: "pass", "fail" or "incomplete"."""
        return verdict_of(bool(self.fails.any()), bool(self.passes.all() and self._rows.size))

    @property
    def proportions(self) -> dict[str, Array]:
        """By limit: actual over allowed, which is met up to 1. Zero where it does not apply."""
        return {key: self._spread(own.copy, np.nan) for key, own in self._verdicts.proportions.items()}

    @property
    def utilisation(self) -> dict[str, Array]:
        """By check. NaN where it does not apply, and infinite where the member has no resistance."""
        return {
            key: self._spread(usage.copy, np.nan) for key, usage in self._verdicts.found.utilisation.items()
        }

    @property
    def governing(self) -> list[str | None]:
        """The equation of the worst check."""
        return list(self._spread(lambda: self._verdicts.governing[1], None))

    @cached_property
    def load_factor(self) -> Array:
        """On all of the row's loads, at which it just fails. Infinite where nothing loads it."""
        return np.asarray(
            self._spread(lambda: self._options.load_factors(self._panels, self._verdicts), np.nan)
        )

    @property
    def reasons(self) -> dict[int, list[str]]:
        """By row: why a member has no resistance."""
        return self._by_row(self._verdicts.found.reasons)

    @property
    def outside_validity(self) -> dict[int, list[str]]:
        """By row: why the standard's method does not hold, whatever the utilisation."""
        return self._by_row(self._verdicts.outside_validity)

    def _spread(self, values: Any, blank: Any) -> Any:
        spread = np.full(len(self._lines), blank)
        if self._rows.size:
            spread[self._rows] = values()
        return spread

    def _by_row(self, marks: dict[str, Mask]) -> dict[int, list[str]]:
        return {int(self._rows[row]): texts for row, texts in self._verdicts.remarks(marks).items()}


def check_rows(table: PanelTable, standard: Standard) -> PanelChecks:
    panels = standard.read(table)
    doubt_loads(table)
    text = (
        "The formulas were made for steel, and the metal in {rows} is lighter. Nothing is taken off for "
        "welding: give the yield stress of the heat-affected zone."
    )
    table.report(warning("buckling-not-steel", text), is_light_metal(panels.E))
    rows = np.flatnonzero(table.is_sound)
    findings = list(table.findings)
    if table.problems:
        panels = panels.take(rows)
        subject, ids = table.name(np.array(sorted(table.problems)))
        findings.append(
            blocking("row-unreadable", f"Because of an input error, {subject} could not be checked.", ids)
        )
    verdicts = replace(standard.evaluate(panels), blocked=table.blocked[rows])
    findings += validity_findings([verdicts.found], lambda own: table.name(rows[own]))
    absent = [
        f"{load}, since no row gives {name}" for name, load in _OPTIONAL_LOADS.items() if not table.has(name)
    ]
    return PanelChecks(
        errors=dict(sorted(table.problems.items())),
        findings=gravest_first([*findings, *standard.findings(panels)]),
        not_checked=(*table.not_checked, *absent),
        _ids=table.ids,
        _lines=table.lines,
        _rows=rows,
        _panels=panels,
        _options=standard,
        _verdicts=verdicts,
        _compression_negative=bool(table.compression_negative),
    )


def check_panels(
    columns: Mapping[str, Any],
    *,
    standard: str = "dnv-c201",
    optimise_z: bool = True,
    plate_restraint: bool = True,
    reduce_for_shear: bool = False,
    usage_factor: float | None = None,
    compression_negative: bool | None = None,
) -> PanelChecks:
    """Check panels for buckling. `columns` are those of `panel-check`, each a sequence or one value for all.

    standard: `dnv-c201`, `ur-s35` or `ur-s35-2015`. The next three are choices within DNV-RP-C201.
    optimise_z: False takes z* = 0 for continuous members.
    plate_restraint: False takes beta = 1 for tripping.
    reduce_for_shear: applies section 7.8's reduction to a web with over half its shear resistance.
    usage_factor: the allowable usage factor of working stress design; in UR S35, the allowable utilisation.
    compression_negative: True if the normal stresses are written so. False confirms that compression is
        positive, which a table with little but tension needs in order to pass.
    """
    chosen = choose_standard(
        standard,
        optimise_z=optimise_z,
        plate_restraint=plate_restraint,
        reduce_for_shear=reduce_for_shear,
        usage_factor=usage_factor,
    )
    columns = _by_own_names(columns)
    known = [*NUMBERS, *FLAGS, *TEXTS, "id"]
    for name in columns:
        if name not in known:
            raise InputError(f"unknown column '{name}'. {suggestion(str(name), known)}")
    try:
        given = {
            name: np.atleast_1d(np.asarray(columns[name], dtype=object if name in (*TEXTS, "id") else float))
            for name in columns
        }
        (count,) = np.broadcast_shapes((1,), *(values.shape for values in given.values()))
    except (TypeError, ValueError):
        raise InputError(
            "columns must be numbers or words as their names say, and all of one length"
        ) from None
    numbers = {
        name: np.broadcast_to(values, count) for name, values in given.items() if values.dtype == float
    }
    texts: dict[str, Sequence[str]] = {
        name: [_as_text(text) for text in values.tolist()] * (count // max(len(values), 1))
        for name, values in given.items()
        if name in TEXTS
    }
    names = np.broadcast_to(given.get("id", ""), count)
    table = PanelTable(
        count,
        numbers,
        texts,
        ids=[_as_text(name) or str(row) for row, name in enumerate(names.tolist())],
        lines=np.arange(count),
        blank_is_bare=True,
        compression_negative=compression_negative,
    )
    refuse_unit_slips(table)
    return check_rows(table, chosen)


def _by_own_names(columns: Mapping[str, Any]) -> dict[str, Any]:
    renamed = {name: columns[name] for name in columns}
    for name, alias in ALIASES.items():
        if alias in renamed and name in renamed:
            raise InputError(f"columns '{name}' and '{alias}' give the same thing: keep one")
        if alias in renamed:
            renamed[name] = renamed.pop(alias)
    return renamed


def _as_text(value: object) -> str:
    """None and NaN are blanks."""
    return value.name if isinstance(value, Profile) else "" if value is None or value != value else str(value)
