"""A collapse analysis of one section, or of several along a ship, as it is shown and saved."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from hullstrength import __version__
from hullstrength.analysis.results import Bending, Collapse, Failure, girder_of
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array
from hullstrength.findings import Finding, finding_keys, gravest_first, merged_findings
from hullstrength.report.girder.elements import (
    describe_ineffective,
    describe_removal,
    describe_scantlings,
    element_columns,
    element_count,
    ineffective_keys,
    property_table,
)
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import as_rows, counted, readable
from hullstrength.section.model import Section

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ALONG_THE_CURVE = (
    "curvature_per_m", "moment_kNm", "neutral_axis_m", "neutral_axis_tilt_deg", "side_moment_kNm", "force_residual",
)  # fmt: skip
_SLOPE_TOLERANCE = 0.02
_NO_FAILURE = "no single element has reached its own peak when the hull does"
_SUMMARY = (
    Column("method", "Method"),
    Column("direction", "Direction"),
    Column("ultimate_moment_kNm", "Ultimate", "kNm"),
    Column("over_first_yield", "Over first yield", decimals=3),
    Column("over_plastic", "Over plastic", decimals=3),
    Column("ultimate_curvature_per_m", "Curvature", "1/m"),
    Column("neutral_axis_tilt_deg", "Axis tilt", "deg", decimals=1),
)
_ALONG_THE_SHIP = (
    Column("file", "Section"),
    Column("x_m", "x", "m", optional=True),
    Column("method", "Method"),
    Column("sagging_kNm", "Sagging", "kNm"),
    Column("hogging_kNm", "Hogging", "kNm"),
    Column("inertia_m4", "Inertia", "m4"),
)


@dataclass(frozen=True)
class CollapsePresenter(Presenter):
    """One section by one or more methods. The answer is the first method's."""

    results: Sequence[Collapse]
    measured: tuple[Array, Array] | None = None  # curvature in 1/m and moment in kNm, for the plot
    measured_findings: Sequence[Finding] = ()
    stem = "result"

    @property
    def findings(self) -> Sequence[Finding]:
        own = merged_findings((result.settings.method, result.findings) for result in self.results)
        return gravest_first([*own, *self.measured_findings])

    def answer(self) -> list[str]:
        first = self.results[0]
        sagging, hogging = (readable(bending.ultimate_moment_kNm) for bending in directions(first))
        return [
            self.headline(first.name, f"ultimate moment {sagging} kNm in sagging, {hogging} kNm in hogging."),
            *(_how_it_fails(bending) for bending in directions(first)),
            *_steel_left_out(first),
            f"By {first.settings.method}, {describe_settings(first.settings)}.",
        ]

    def summary(self) -> Table:
        rows = [
            {
                "method": result.settings.method,
                "direction": bending.name,
                "ultimate_moment_kNm": bending.ultimate_moment_kNm,
                "over_first_yield": bending.ultimate_moment_kNm / bending.properties.first_yield_moment_kNm,
                "over_plastic": bending.ultimate_moment_kNm / bending.properties.plastic_moment_kNm,
                "ultimate_curvature_per_m": bending.ultimate_curvature_per_m,
                "neutral_axis_tilt_deg": float(bending.neutral_axis_tilt_deg[bending.peak_index]),
            }
            for result in self.results
            for bending in directions(result)
        ]
        is_tilted = any(
            abs(b.neutral_axis_tilt_deg[b.peak_index]) >= 0.05 for r in self.results for b in directions(r)
        )
        return Table(columns=_SUMMARY if is_tilted else _SUMMARY[:-1], data=rows)

    def tables(self) -> Iterator[Table]:
        yield self.summary()
        sagging, hogging = (bending.properties for bending in directions(self.results[0]))
        # The worst grounding can lie in another place in each direction.
        by_heading = {"Value": hogging} if sagging == hogging else {"Sagging": sagging, "Hogging": hogging}
        yield replace(property_table(by_heading), is_working=True)
        for result in self.results:
            for bending in directions(result):
                for name, data in _FILES.items():
                    yield Table(
                        file=f"{self._folder(result)}{bending.name}-{name}", data=partial(data, bending)
                    )

    def working_remarks(self) -> list[str]:
        lines = [element_count(girder_of(self.results[0].hogging).elements)]
        for result in self.results:
            for bending in directions(result):
                lines.append(f"Failures in {bending.name} by {result.settings.method}")
                lines += [f"  {line}" for line in (*failure_story(bending), *side_notes(bending))]
        return lines

    def document(self) -> dict[str, Any]:
        """The first method's. With several, `methods` holds each one's."""
        documents = {result.settings.method: _collapse_document(result) for result in self.results}
        first = self.results[0]
        document = documents[first.settings.method] | finding_keys([*first.findings, *self.measured_findings])
        return document if len(self.results) == 1 else document | {"methods": documents}

    def first_figure(self) -> "Axes":
        from hullstrength.report.girder.curve_plots import plot_moment_curvature

        return plot_moment_curvature(self.results, measured=self.measured)

    def figures(self) -> Figures:
        from hullstrength.report.girder.curve_plots import collapse_figures

        return {"moment-curvature": self.first_figure()} | {
            self._folder(result) + stem: drawn
            for result in self.results
            for stem, drawn in collapse_figures(result).items()
        }

    def _folder(self, result: Collapse) -> str:
        return f"{result.settings.method}/" if len(self.results) > 1 else ""


@dataclass(frozen=True)
class CollapseAlongShipPresenter(Presenter):
    sections: Sequence[Section]
    results: Sequence[Sequence[Collapse]]  # each section's methods
    refused: Mapping[str, str]  # the error of each file that has no result
    stem = "result"

    @property
    def findings(self) -> Sequence[Finding]:
        return merged_findings((str(section.source.file), own.findings) for section, own in self._each())

    def answer(self) -> list[str]:
        settings = self.results[0][0].settings
        least = [
            min(
                (directions(own.results[0])[n].ultimate_moment_kNm, str(section.source.file))
                for section, own in self._each()
            )
            for n in range(2)
        ]
        sagging, hogging = (f"{readable(moment)} kNm" for moment, _ in least)
        files = " and ".join(dict.fromkeys(file for _, file in least))
        return [
            self.headline(
                counted(len(self.sections), "section"),
                f"the least ultimate moment is {sagging} in sagging and {hogging} in hogging, at {files}.",
            ),
            *([f"Left out, for their errors: {', '.join(self.refused)}."] if self.refused else []),
            *(
                f"{section.source.file}: {line}"
                for section, own in self._each()
                for line in _steel_left_out(own.results[0])
            ),
            f"By {settings.method}.",
        ]

    def tables(self) -> list[Table]:
        rows = [
            {
                "file": section.source.file,
                "x_m": section.x_m,
                "method": result.settings.method,
                "sagging_kNm": result.sagging.ultimate_moment_kNm,
                "hogging_kNm": result.hogging.ultimate_moment_kNm,
                "inertia_m4": result.properties.inertia_m4,
            }
            for section, own in self._each()
            for result in own.results
        ]
        return [Table(title="Ultimate moments", columns=_ALONG_THE_SHIP, data=rows, file="along-ship")]

    def working_remarks(self) -> list[str]:
        return [line for _, own in self._each() for line in own.answer()]

    def document(self) -> dict[str, Any]:
        return {
            "sections": [
                {"file": section.source.file, "x_m": section.x_m} | own.document()
                for section, own in self._each()
            ],
            "refused": [{"file": file, "error": error} for file, error in self.refused.items()],
            **finding_keys(self.findings),
        }

    def figures(self) -> Figures:
        from hullstrength.report.verdict.along_ship_plots import plot_capacity_along_ship

        return {"along-ship": plot_capacity_along_ship(self.sections, self.results)}

    def _each(self) -> Iterator[tuple[Section, CollapsePresenter]]:
        return zip(self.sections, map(CollapsePresenter, self.results), strict=True)


def directions(result: Collapse) -> tuple[Bending, Bending]:
    return result.sagging, result.hogging


def _collapse_document(result: Collapse) -> dict[str, Any]:
    return {
        "name": result.name,
        "version": __version__,
        "settings": asdict(result.settings),
        **finding_keys(result.findings),
        "properties": asdict(result.properties),
        **ineffective_keys(girder_of(result.hogging).elements.ineffective),
        **{bending.name: _bending_document(bending) for bending in directions(result)},
    }


def _bending_document(bending: Bending) -> dict[str, Any]:
    return {
        "ultimate_moment_kNm": bending.ultimate_moment_kNm,
        "ultimate_curvature_per_m": bending.ultimate_curvature_per_m,
        "moment_without_loose_parts_kNm": bending.moment_without_loose_parts_kNm,
        "first_slope_kNm2": bending.first_slope_kNm2,
        "ending": bending.ending,
        "peak_index": bending.peak_index,
        "damage": None if bending.damage is None else bending.damage.wkt,
        "removed_area_pct": bending.removed_area_pct,
        "properties": asdict(bending.properties),
        **_curve(bending),
        "failures": [vars(failure) for failure in bending.failures],
        "elements": as_rows(_elements(bending)),
    }


def _curve(bending: Bending) -> dict[str, Any]:
    return {key: getattr(bending, key) for key in _ALONG_THE_CURVE}


def _elements(bending: Bending) -> dict[str, Any]:
    stresses = bending.ultimate_element_stress_MPa.tolist()
    return element_columns(girder_of(bending)) | {"stress_at_peak_MPa": stresses}


def _failures(bending: Bending) -> dict[str, Any]:
    return {key: [getattr(failure, key) for failure in bending.failures] for key in Failure.__annotations__}


def _load_shortening(bending: Bending) -> dict[str, Any]:
    curves = girder_of(bending).curves
    fresh = np.diff(curves.strain[:, ::-1], axis=1, prepend=np.inf) != 0
    return {
        "element": np.nonzero(fresh)[0] + 1,
        "strain": 0.0 - curves.strain[:, ::-1][fresh],
        "stress_MPa": 0.0 - curves.stress[:, ::-1][fresh],
    }


_FILES = {"curve": _curve, "elements": _elements, "failures": _failures, "load-shortening": _load_shortening}


def describe_settings(settings: Settings) -> str:
    """All but the method, in words."""
    damage = settings.damage if settings.damage and "(" not in settings.damage else "polygon"
    phrases = {
        describe_scantlings(settings.corrosion): True,
        "neutral axis free to tilt" if settings.free_axis else "neutral axis held level": True,
        "no hard corners": not settings.hard_corners,
        "no corrections": not settings.corrections,
        f"{damage} damage": settings.damage,
        f"heel {settings.heel_deg:g} deg": settings.heel_deg,
        f"axial force {readable(settings.axial_force_kN)} kN": settings.axial_force_kN,
        f"after {readable(settings.preload_hogging_kNm)} kNm of hogging": settings.preload_hogging_kNm,
        f"after {readable(settings.preload_sagging_kNm)} kNm of sagging": settings.preload_sagging_kNm,
    }
    return ", ".join(phrase for phrase, applies in phrases.items() if applies)


def _describe_failure(bending: Bending, failure: Failure) -> str:
    where = girder_of(bending).elements.layout.place(1e3 * complex(failure.y_m, failure.z_m))
    return f"{_mode(failure)} of element {failure.element} ({failure.panel}, {where})"


def _mode(failure: Failure) -> str:
    return failure.mode.replace("-", " ")


def _leading_failures(bending: Bending) -> list[Failure]:
    """Before the peak: what fails first, and what buckles first if that is another."""
    failed = [failure for failure in bending.failures if failure.before_peak]
    buckled = [failure for failure in failed if not failure.mode.endswith("yield")]
    return list(dict.fromkeys([*failed[:1], *buckled[:1]]))


def _how_it_fails(bending: Bending) -> str:
    if not (leading := _leading_failures(bending)):
        return f"In {bending.name}, {_NO_FAILURE}."
    earlier = "".join(f"{_mode(failure)} in {failure.panel}, then " for failure in leading[:-1])
    return f"Fails in {bending.name} by {earlier}{_describe_failure(bending, leading[-1])}."


def failure_story(bending: Bending) -> list[str]:
    """The leading failures with their moments, and what has failed by the peak."""
    if not (leading := _leading_failures(bending)):
        return [_NO_FAILURE]
    counts = Counter(_mode(failure) for failure in bending.failures if failure.before_peak).most_common()
    return [
        *(
            f"{label}: {_describe_failure(bending, failure)} at {readable(failure.moment_kNm)} kNm"
            for label, failure in zip(("first", "first to buckle"), leading, strict=False)
        ),
        "by the peak: " + ", ".join(f"{count} {mode}" for mode, count in counts),
    ]


def _steel_left_out(result: Collapse) -> list[str]:
    return [*describe_ineffective(girder_of(result.hogging).elements.ineffective), *_damage_lines(result)]


def _damage_lines(result: Collapse) -> list[str]:
    """Once, unless the directions differ."""
    sagging, hogging = (_describe_damage(bending, result.settings) for bending in directions(result))
    if sagging != hogging:
        return [f"In sagging, the {sagging}", f"In hogging, the {hogging}"]
    return [f"The {hogging}"] if hogging else []


def _describe_damage(bending: Bending, settings: Settings) -> str:
    if bending.damage is None:
        return ""
    text = f"{describe_removal(bending.removed_area_pct)}."
    if settings.damage == "grounding":
        unit = girder_of(bending).elements.section.length_unit
        centre = round(bending.damage.centroid.x, 3 if unit == "m" else 0) + 0.0
        text += f" The worst grounding is centred at y = {centre:g} {unit}."
    if (unheld := bending.moment_without_loose_parts_kNm) is not None:
        text += f" Without the parts that it cuts loose, the hull would carry {readable(unheld)} kNm."
    return text


def side_notes(bending: Bending) -> list[str]:
    """The first slope where it is not EI, and the capacity without any loose parts."""
    notes = []
    slope, stiffness = bending.first_slope_kNm2, bending.properties.bending_stiffness_kNm2
    if abs(slope / stiffness - 1) > _SLOPE_TOLERANCE:
        excess = f"{100 * (slope / stiffness - 1):+.1f} %"
        notes.append(f"first slope {readable(slope)} kNm2, {excess} on EI = {readable(stiffness)} kNm2")
    if (unheld := bending.moment_without_loose_parts_kNm) is not None:
        notes.append(
            f"without the parts that are cut loose: {readable(unheld)} kNm. The ultimate moment counts them, "
            "because the structure forward and aft of the damage holds them"
        )
    return notes
