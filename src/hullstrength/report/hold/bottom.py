"""A solved hold as JSON, as tables and in the terminal."""

from dataclasses import asdict
from typing import Any

import numpy as np

from hullstrength.arrays import Array
from hullstrength.bottom.results import Beams, HoldResult, largest
from hullstrength.findings import finding_keys
from hullstrength.report.terminal import print_table, print_text
from hullstrength.report.text import as_columns, readable

SIGNS = "Loads and deflections are positive upward, and stresses in compression."
DIAGRAMS = (
    "deflection_mm",
    "moment_kNm",
    "shear_force_kN",
    "plate_stress_MPa",
    "flange_stress_MPa",
    "web_shear_stress_MPa",
)
_MOST_ROWS = 30


def both_families(result: HoldResult) -> list[tuple[str, Beams, str, str]]:
    """The name, the beams, the axis that places them and the axis along them."""
    return [("girder", result.girders, "y", "x"), ("floor", result.floors, "x", "y")]


def flange_name(result: HoldResult) -> str:
    return "Inner bottom" if result._structure.is_double else "Flange"


def beam_rows(beams: Beams, axis: str) -> list[dict[str, Any]]:
    """Each beam's scantlings and its values of greatest magnitude. Breadth and inertia are its smallest."""
    solved = beams._solved
    webs = solved.family.webs
    return [
        {
            f"{axis}_m": float(beams.position_m[n]),
            "panel": str(webs.name[n]) or None,
            "scantlings_mm": str(webs.scantlings[n]),
            "effective_breadth_m": float(beams.effective_breadth_m[n].min()),
            "zero_moment_span_m": float(solved.spans[n].min() / 1000),
            "inertia_m4": float(beams.inertia_m4[n].min()),
            "shear_area_m2": float(webs.shear_area[n] / 1e6),
            **{key: float(largest(getattr(beams, key)[n])) for key in DIAGRAMS},
            "least_moment_kNm": float(beams.moment_kNm[n].min()),
            "greatest_moment_kNm": float(beams.moment_kNm[n].max()),
            "support_plate_stress_MPa": float(beams.support_plate_stress_MPa[n]),
            "support_flange_stress_MPa": float(beams.support_flange_stress_MPa[n]),
        }
        for n in range(len(beams))
    ]


def extremes(result: HoldResult) -> dict[str, dict[str, Any]]:
    """For each quantity, the value of greatest magnitude and where it is."""
    found = {}
    for key in DIAGRAMS:
        places: list[dict[str, Any]] = []
        for name, beams, axis, along in both_families(result):
            values = getattr(beams, key)
            if values.size:
                beam, station = np.argwhere(values == largest(values.ravel()))[0]
                where = {f"{axis}_m": beams.position_m[beam], f"{along}_m": beams.along_m[beam, station]}
                places.append(
                    {"value": float(values[beam, station]), "member": name} | dict(sorted(where.items()))
                )
        found[key] = max(places, key=lambda place: abs(place["value"]))
    return found


def bottom_document(result: HoldResult) -> dict[str, Any]:
    hold, structure, estimate = result.hold, result._structure, result.plate_estimate
    document: dict[str, Any] = {
        "name": hold.name,
        "settings": hold.model_dump(
            include={"ends", "sides", "pressure_kPa", "shear_deformation", "torsion", "effective_breadth"}
        )
        | {"corrosion": structure.corrosion},
        **finding_keys(result.findings),
        "double_bottom": structure.is_double,
        "length_m": structure.grid.x[-1] / 1000,
        "bay_edges_m": result.bay_edges_m,
        "found_in_section": list(structure.found),
        "solves": result._solves,
        "load_kN": result.load_kN,
        "load_on_beams_kN": result.load_on_beams_kN,
        "reactions_kN": result.reactions_kN,
        "imbalance_kN": result.imbalance_kN,
        "largest": extremes(result),
        "plate_estimate": estimate and {
            key: dict(zip(("plate", "flange"), value, strict=True)) if key.endswith("MPa") else value
            for key, value in (asdict(estimate) | finding_keys(estimate.findings)).items()
        },
        "why_no_plate_estimate": result._why_no_estimate,
    }  # fmt: skip
    for name, beams, axis, along in both_families(result):
        document[f"{name}s"] = [
            row
            | {
                "diagram": {f"{along}_m": beams.along_m[n]}
                | {key: getattr(beams, key)[n] for key in DIAGRAMS}
            }
            for n, row in enumerate(beam_rows(beams, axis))
        ]
    return document


def bottom_tables(result: HoldResult) -> dict[str, dict[str, Any]]:
    tables: dict[str, dict[str, Any]] = {}
    for name, beams, axis, along in both_families(result):
        if len(beams):
            tables[f"bottom-{name}s"] = as_columns(beam_rows(beams, axis))
            tables[f"bottom-{name}-diagrams"] = {
                f"{axis}_m": np.repeat(beams.position_m, beams.along_m.shape[1]),
                f"{along}_m": beams.along_m.ravel(),
                **{key: getattr(beams, key).ravel() for key in DIAGRAMS},
            }
    reactions = result.reactions_kN
    return tables | {
        "bottom-reactions": {"support": list(reactions), "reaction_kN": list(reactions.values())}
    }


def print_bottom(result: HoldResult) -> None:
    print_text("\n".join([*_heading(result), ""]))
    if result._structure.found:
        title = f"Found in the section ({result._structure.corrosion} scantlings)"
        print_text("\n  ".join([title, *result._structure.found]) + "\n")
    for name, beams, axis, _ in both_families(result):
        _print_beams(name, beam_rows(beams, axis), axis, flange_name(result))
    _print_support_stresses(result)
    forces = [("Load", result.load_kN), *result.reactions_kN.items()]
    row = {name.replace("_", " ").capitalize(): force for name, force in forces}
    print_table("Load and reactions, kN", [row | {"Sum": _rounded(result.imbalance_kN, 3)}])
    print_text(
        f"The girders and floors carry {readable(result.load_on_beams_kN)} kN. "
        "The plating and its stiffeners pass the rest straight to the bulkheads and sides.\n"
    )
    if result.plate_estimate is None:
        print_text(f"No orthotropic plate estimate: {result._why_no_estimate}.")
    else:
        print_table("Beside the orthotropic plate, a quick estimate", _estimate_rows(result))


def _heading(result: HoldResult) -> list[str]:
    hold, structure = result.hold, result._structure
    grid = structure.grid
    ends, sides = (" and ".join(dict.fromkeys(edges)) for edges in (grid.ends, grid.sides))
    loads = f"net pressure {', '.join(map(readable, hold.pressure_kPa))} kPa"
    return [
        f"{hold.name}: {'double' if structure.is_double else 'single'} bottom, {np.ptp(grid.x) / 1000:g} m long "
        f"and {np.ptp(grid.y) / 1000:g} m wide, {len(result.girders)} girder(s) and {len(result.floors)} floor(s)",
        f"Ends {ends}, sides {sides}; {loads}"
        + (f", {len(hold.point_loads)} point load(s)" if hold.point_loads else ""),
        f"Shear deformation {'on' if hold.shear_deformation else 'off'}, torsion {'on' if hold.torsion else 'off'}, "
        f"effective breadth {hold.effective_breadth} ({result._solves} solve(s))",
        SIGNS,
    ]


def _rounded(value: float, digits: int) -> float:
    """So that rounding error is printed as zero."""
    return round(float(value), digits) + 0.0


def _print_beams(name: str, rows: list[dict[str, Any]], axis: str, flange: str) -> None:
    if not rows:
        return
    title = f"{name.capitalize()}s, largest values (m, mm, kNm, kN, MPa)"
    if len(rows) > _MOST_ROWS:
        title += f": the {_MOST_ROWS} most stressed of {len(rows)}. --out and --json give all"
        rows = sorted(rows, key=lambda row: -max(abs(row["plate_stress_MPa"]), abs(row["flange_stress_MPa"])))
        rows = sorted(rows[:_MOST_ROWS], key=lambda row: row[f"{axis}_m"])
    headings = {
        f"{axis}_m": axis,
        "effective_breadth_m": "Breadth",
        "deflection_mm": "Deflection",
        "least_moment_kNm": "M min",
        "greatest_moment_kNm": "M max",
        "shear_force_kN": "Shear",
        "plate_stress_MPa": "Plate",
        "flange_stress_MPa": flange,
        "web_shear_stress_MPa": "Web shear",
    }
    print_table(
        title,
        [
            {
                heading: _rounded(abs(row[key]) if "shear" in key else row[key], 4)
                for key, heading in headings.items()
            }
            | {"Scantlings": row["scantlings_mm"]}
            for row in rows
        ],
    )


def _print_support_stresses(result: HoldResult) -> None:
    rows = [
        {
            "Member": f"{name}s",
            "Plate": float(largest(beams.support_plate_stress_MPa)),
            flange_name(result): float(largest(beams.support_flange_stress_MPa)),
        }
        for name, beams, _, _ in both_families(result)
        if beams.support_plate_stress_MPa.any()
    ]
    if rows and result.hold.effective_breadth != "full":
        print_table("Peaks at the web over supports, where less plating is effective, MPa", rows)


def _estimate_rows(result: HoldResult) -> list[dict[str, Any]]:
    estimate, grid = result.plate_estimate, result._structure.grid
    assert estimate is not None
    girders, floors = result.girders, result.floors
    shear = estimate.shear_deflection_mm * result.hold.shear_deformation
    rows = [
        (
            "Deflection at the centre, mm",
            _central(girders, "deflection_mm", 0.5),
            estimate.bending_deflection_mm + shear,
        )
    ]
    places = [
        ("longitudinal, centre", girders, 0.5, estimate.centre_longitudinal_MPa),
        ("transverse, centre", floors, 0.5, estimate.centre_transverse_MPa),
    ]
    if "clamped" in grid.ends:
        places.append(
            ("longitudinal, end", girders, grid.ends.index("clamped"), estimate.end_longitudinal_MPa)
        )
    if "clamped" in grid.sides:
        places.append(("transverse, side", floors, grid.sides.index("clamped"), estimate.side_transverse_MPa))
    for place, beams, share, (plate, flange) in places:
        rows.append((f"Plate, {place}, MPa", _central(beams, "plate_stress_MPa", share), plate))
        rows.append(
            (f"{flange_name(result)}, {place}, MPa", _central(beams, "flange_stress_MPa", share), flange)
        )
    return [dict(zip(("", "Grillage, central beams", "Orthotropic plate"), row, strict=True)) for row in rows]


def _central(beams: Beams, key: str, share: float) -> float:
    """At a share of the span, in the beam nearest the middle of the bottom."""
    family = beams._solved.family
    low, high = beams.position_m[[0, -1]] + np.array([-family.gaps[0, 0, 0], family.gaps[1, -1, 0]]) / 1000
    beam = np.abs(beams.position_m - (low + high) / 2).argmin()
    along: Array = beams.along_m[beam]
    return float(np.interp(along[0] + share * np.ptp(along), along, getattr(beams, key)[beam]))
