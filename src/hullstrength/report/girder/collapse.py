"""A collapse analysis as JSON, tables and the terminal's summary."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from hullstrength import __version__
from hullstrength.analysis.results import Bending, Collapse, Failure
from hullstrength.analysis.settings import Settings
from hullstrength.findings import finding_keys
from hullstrength.report.girder.elements import element_columns, element_count
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_rows, readable
from hullstrength.section.model import Section

_ALONG_THE_CURVE = (
    "curvature_per_m", "moment_kNm", "neutral_axis_m", "neutral_axis_tilt_deg", "side_moment_kNm", "force_residual",
)  # fmt: skip
_SLOPE_TOLERANCE = 0.02


def directions(result: Collapse) -> tuple[Bending, Bending]:
    return result.sagging, result.hogging


def collapse_document(result: Collapse) -> dict[str, Any]:
    return {
        "name": result.name,
        "version": __version__,
        "settings": asdict(result.settings),
        **finding_keys(result.findings),
        "properties": asdict(result.properties),
        **{bending.name: _bending_document(bending) for bending in directions(result)},
    }


def run_document(results: Sequence[Collapse]) -> dict[str, Any]:
    """The first method's document. With several, `methods` holds each one's."""
    documents = {result.settings.method: collapse_document(result) for result in results}
    first = documents[results[0].settings.method]
    return first if len(results) == 1 else first | {"methods": documents}


def several_document(
    sections: Sequence[Section], results: Sequence[Sequence[Collapse]], refused: dict[str, str]
) -> dict[str, Any]:
    """`results` has each section's methods, and `refused` the error of each file that has no result."""
    return {
        "sections": [
            {"file": section.source.file, "x_m": section.x_m} | run_document(own)
            for section, own in zip(sections, results, strict=True)
        ],
        "refused": [{"file": file, "error": error} for file, error in refused.items()],
    }


def capacity_columns(
    sections: Sequence[Section], results: Sequence[Sequence[Collapse]]
) -> dict[str, list[Any]]:
    """One row for each section and method."""
    pairs = [(section, result) for section, own in zip(sections, results, strict=True) for result in own]
    return {
        "file": [section.source.file for section, _ in pairs],
        "x_m": [section.x_m for section, _ in pairs],
        "method": [result.settings.method for _, result in pairs],
        "sagging_kNm": [result.sagging.ultimate_moment_kNm for _, result in pairs],
        "hogging_kNm": [result.hogging.ultimate_moment_kNm for _, result in pairs],
        "inertia_m4": [result.properties.inertia_m4 for _, result in pairs],
    }


def print_several(sections: Sequence[Section], results: Sequence[Sequence[Collapse]]) -> None:
    headings = ("Section", "x, m", "Method", "Sagging, kNm", "Hogging, kNm", "Inertia, m4")
    print_table(
        "Ultimate moments",
        as_rows(dict(zip(headings, capacity_columns(sections, results).values(), strict=True))),
    )


def _bending_document(bending: Bending) -> dict[str, Any]:
    return {
        "ultimate_moment_kNm": bending.ultimate_moment_kNm,
        "ultimate_curvature_per_m": bending.ultimate_curvature_per_m,
        "moment_without_loose_parts_kNm": bending.moment_without_loose_parts_kNm,
        "first_slope_kNm2": bending.first_slope_kNm2,
        "ending": bending.ending,
        "peak_index": bending.peak_index,
        "damage": None if bending.damage is None else bending.damage.wkt,
        "properties": asdict(bending.properties),
        **{key: getattr(bending, key) for key in _ALONG_THE_CURVE},
        "failures": [vars(failure) for failure in bending.failures],
        "elements": as_rows(elements_at_collapse(bending)),
    }


def elements_at_collapse(bending: Bending) -> dict[str, list[Any]]:
    return element_columns(bending._girder) | {
        "stress_at_peak_MPa": bending.ultimate_element_stress_MPa.tolist()
    }


def collapse_tables(result: Collapse) -> dict[str, dict[str, Any]]:
    """By the stems of their file names."""
    tables: dict[str, dict[str, Any]] = {}
    for bending in directions(result):
        curves = bending._girder.curves
        tables[f"{bending.name}-curve"] = {key: getattr(bending, key) for key in _ALONG_THE_CURVE}
        tables[f"{bending.name}-elements"] = elements_at_collapse(bending)
        tables[f"{bending.name}-failures"] = {
            key: [getattr(failure, key) for failure in bending.failures] for key in Failure.__annotations__
        }
        fresh = np.diff(curves.strain[:, ::-1], axis=1, prepend=np.inf) != 0
        tables[f"{bending.name}-load-shortening"] = {
            "element": np.nonzero(fresh)[0] + 1,
            "strain": 0.0 - curves.strain[:, ::-1][fresh],
            "stress_MPa": 0.0 - curves.stress[:, ::-1][fresh],
        }
    return tables


def describe_settings(settings: Settings) -> str:
    """All but the method, in words."""
    scantlings = {
        "loss": "scantlings less the given loss",
        "worst": "net scantlings, or less a greater loss",
    }.get(str(settings.corrosion), f"{settings.corrosion} scantlings")
    damage = settings.damage if settings.damage and "(" not in settings.damage else "polygon"
    phrases = {
        scantlings: True,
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


def describe_failure(failure: Failure) -> str:
    return (
        f"{failure.mode.replace('-', ' ')} of element {failure.element} ({failure.panel}, "
        f"y {failure.y_m + 0:.3f} m, z {failure.z_m + 0:.3f} m) at {readable(failure.moment_kNm)} kNm"
    )


def failure_story(bending: Bending) -> list[str]:
    """What fails first, what buckles first if that is another, and what has failed by the peak."""
    failed = [failure for failure in bending.failures if failure.before_peak]
    if not failed:
        return ["no single element has reached its own peak when the hull does"]
    lines = [f"first: {describe_failure(failed[0])}"]
    crushed = next((failure for failure in failed if not failure.mode.endswith("yield")), failed[0])
    if crushed is not failed[0]:
        lines.append(f"first to buckle: {describe_failure(crushed)}")
    counts = Counter(failure.mode.replace("-", " ") for failure in failed).most_common()
    return [*lines, "by the peak: " + ", ".join(f"{count} {mode}" for mode, count in counts)]


def summary_rows(results: Sequence[Collapse]) -> list[dict[str, Any]]:
    rows = []
    for result in results:
        for bending in directions(result):
            moment, peak = bending.ultimate_moment_kNm, bending.peak_index
            rows.append(
                {
                    "Method": result.settings.method,
                    "Direction": bending.name,
                    "Ultimate, kNm": moment,
                    "/ yield": round(moment / bending.properties.first_yield_moment_kNm, 3),
                    "/ plastic": round(moment / bending.properties.plastic_moment_kNm, 3),
                    "Curvature, 1/m": bending.ultimate_curvature_per_m,
                    "Tilt, deg": round(float(bending.neutral_axis_tilt_deg[peak]), 1),
                }
            )
    if not any(row["Tilt, deg"] for row in rows):
        rows = [{key: value for key, value in row.items() if key != "Tilt, deg"} for row in rows]
    return rows


def _what_is_bent(bending: Bending) -> list[str]:
    return [
        element_count(bending._girder.elements),
        f"First yield at {readable(bending.properties.first_yield_moment_kNm)} kNm, "
        f"plastic moment {readable(bending.properties.plastic_moment_kNm)} kNm",
        f"Section modulus {readable(bending.properties.deck_modulus_m3)} m3 at the deck and "
        f"{readable(bending.properties.keel_modulus_m3)} m3 at the keel, "
        f"mass {readable(bending.properties.mass_t_per_m)} t/m",
    ]


def side_notes(bending: Bending) -> list[str]:
    """The first slope where it is not EI, and the capacity without any loose parts."""
    notes = []
    slope, stiffness = bending.first_slope_kNm2, bending.properties.bending_stiffness_kNm2
    if abs(slope / stiffness - 1) > _SLOPE_TOLERANCE:
        excess = f"{100 * (slope / stiffness - 1):+.1f} %"
        notes.append(f"first slope {readable(slope)} kNm2, {excess} on EI = {readable(stiffness)} kNm2")
    if (unheld := bending.moment_without_loose_parts_kNm) is not None:
        notes.append(
            f"without the parts that are cut loose: {readable(unheld)} kNm. The table counts them, because the "
            "structure forward and aft of the damage holds them"
        )
    return notes


def print_collapse(results: Sequence[Collapse]) -> None:
    first = results[0]
    print_text(f"{first.name}: {describe_settings(first.settings)}")
    sagging, hogging = (_what_is_bent(bending) for bending in directions(first))
    if sagging == hogging:
        print_text("\n".join(hogging) + "\n")
    else:  # the worst grounding lies in another place in each direction
        print_text(f"Sagging: {'. '.join(sagging)}\nHogging: {'. '.join(hogging)}\n")
    print_table("", summary_rows(results))
    for result in results:
        for bending in directions(result):
            method = f" by {result.settings.method}" if len(results) > 1 else ""
            print_text(f"Failures in {bending.name}{method}")
            for line in [*failure_story(bending), *side_notes(bending)]:
                print_text(f"  {line}")
            if bending.damage is not None and result.settings.damage == "grounding":
                centre = bending.damage.centroid.x * bending._girder.elements.section.millimetres / 1e3
                print_text(f"  worst grounding: centred at y = {centre:.3f} m")
