"""A solved hold, as it is shown and saved."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from hullstrength.arrays import Array
from hullstrength.bottom.results import Beams, HoldResult, largest, solved_of, working_of
from hullstrength.findings import Finding, finding_keys
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import counted, readable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SIGNS = "Loads and deflections are positive upward, and stresses in compression."
DIAGRAMS = (
    "deflection_mm",
    "moment_kNm",
    "shear_force_kN",
    "plate_stress_MPa",
    "flange_stress_MPa",
    "web_shear_stress_MPa",
)
_FIRST_ROWS = 30


@dataclass(frozen=True)
class HoldPresenter(Presenter):
    result: HoldResult
    stem = "bottom"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result, hold = self.result, self.result.hold
        structure, peaks = working_of(result).structure, extremes(result)
        deflection, plate, flange = (
            _rounded(peaks[key]["value"], 4)
            for key in ("deflection_mm", "plate_stress_MPa", "flange_stress_MPa")
        )
        grid = structure.grid
        ends, sides = (" and ".join(dict.fromkeys(edges)) for edges in (grid.ends, grid.sides))
        points = f", {counted(len(hold.point_loads), 'point load')}" if hold.point_loads else ""
        return [
            self.headline(
                hold.name,
                f"largest deflection {readable(deflection)} mm; largest bending stress {_stress(plate)} in the "
                f"bottom plating and {_stress(flange)} in the {flange_name(result).lower()}.",
            ),
            *_support_peak(result, max(abs(plate), abs(flange))),
            f"A {'double' if structure.is_double else 'single'} bottom, {np.ptp(grid.x) / 1000:g} m long and "
            f"{np.ptp(grid.y) / 1000:g} m wide, with {counted(len(result.girders), 'girder')} and "
            f"{counted(len(result.floors), 'floor')}.",
            f"Ends {ends}, sides {sides}; net pressure {', '.join(map(readable, hold.pressure_kPa))} kPa{points}.",
            SIGNS,
        ]

    def tables(self) -> Iterator[Table]:
        result = self.result
        for name, beams, axis, along in both_families(result):
            if len(beams):
                yield from _beam_tables(name, beam_rows(beams, axis), axis, flange_name(result))
                diagrams = {
                    f"{axis}_m": np.repeat(beams.position_m, beams.along_m.shape[1]),
                    f"{along}_m": beams.along_m.ravel(),
                    **{key: getattr(beams, key).ravel() for key in DIAGRAMS},
                }
                yield Table(data=diagrams, file=f"bottom-{name}-diagrams")
        if result.hold.effective_breadth != "full":
            yield _support_table(result)
        reactions = result.reactions_kN
        forces = {"load": result.load_kN, **reactions, "sum": result.imbalance_kN}
        yield Table(
            title="Load and reactions",
            columns=[Column(key, key.replace("_", " ").capitalize(), "kN") for key in forces],
            data=[{key: _rounded(force, 3) for key, force in forces.items()}],
        )
        yield Table(
            data={"support": list(reactions), "reaction_kN": list(reactions.values())},
            file="bottom-reactions",
        )
        if result.plate_estimate is not None:
            yield Table(
                title="Beside the orthotropic plate, a quick estimate",
                columns=[
                    Column("quantity", "Quantity"),
                    Column("grillage", "Grillage, central beams"),
                    Column("plate", "Orthotropic plate"),
                ],
                data=lambda: _estimate_rows(result),
                is_working=True,
            )

    def remarks(self) -> list[str]:
        structure = working_of(self.result).structure
        heading = f"Found in the section, on {structure.corrosion} scantlings:"
        return [heading, *(f"  {text}" for text in structure.found)] if structure.found else []

    def working_remarks(self) -> list[str]:
        result, hold, working = self.result, self.result.hold, working_of(self.result)
        return [
            f"The girders and floors carry {readable(result.load_on_beams_kN)} kN. "
            "The plating and its stiffeners pass the rest straight to the bulkheads and sides.",
            f"Shear deformation is {'on' if hold.shear_deformation else 'off'} and torsion is "
            f"{'on' if hold.torsion else 'off'}. Effective breadth: {hold.effective_breadth}, after "
            f"{counted(working.solves, 'solution')}.",
            *(
                []
                if result.plate_estimate
                else [f"No orthotropic plate estimate: {working.why_no_estimate}."]
            ),
        ]

    def document(self) -> dict[str, Any]:
        result, working = self.result, working_of(self.result)
        hold, structure, estimate = result.hold, working.structure, result.plate_estimate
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
            "solves": working.solves,
            "load_kN": result.load_kN,
            "load_on_beams_kN": result.load_on_beams_kN,
            "reactions_kN": result.reactions_kN,
            "imbalance_kN": result.imbalance_kN,
            "largest": extremes(result),
            "plate_estimate": estimate and {
                key: dict(zip(("plate", "flange"), value, strict=True)) if key.endswith("MPa") else value
                for key, value in (asdict(estimate) | finding_keys(estimate.findings)).items()
            },
            "why_no_plate_estimate": working.why_no_estimate,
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

    def first_figure(self) -> "Axes":
        from hullstrength.report.hold.bottom_plots import plot_hold_plan

        return plot_hold_plan(self.result)

    def figures(self) -> Figures:
        from hullstrength.report.hold.bottom_plots import bottom_figures

        return bottom_figures(self.result)


def both_families(result: HoldResult) -> list[tuple[str, Beams, str, str]]:
    """The name, the beams, the axis that places them and the axis along them."""
    return [("girder", result.girders, "y", "x"), ("floor", result.floors, "x", "y")]


def flange_name(result: HoldResult) -> str:
    return "Inner bottom" if working_of(result).structure.is_double else "Flange"


def beam_rows(beams: Beams, axis: str) -> list[dict[str, Any]]:
    """Each beam's scantlings and its values of greatest magnitude. Breadth and inertia are its smallest."""
    solved = solved_of(beams)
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


def _rounded(value: float, digits: int) -> float:
    """So that rounding error is printed as zero."""
    return round(float(value), digits) + 0.0


def _beam_tables(name: str, rows: list[dict[str, Any]], axis: str, flange: str) -> Iterator[Table]:
    yield Table(data=rows, file=f"bottom-{name}s")
    place = Column(f"{axis}_m", axis, "m")
    columns = [
        place,
        Column("deflection_mm", "Deflection", "mm"),
        Column("least_moment_kNm", "Least moment", "kNm"),
        Column("greatest_moment_kNm", "Greatest moment", "kNm"),
        Column("shear_force_kN", "Shear force", "kN"),
        Column("plate_stress_MPa", "Bottom", "MPa", 1),
        Column("flange_stress_MPa", flange, "MPa", 1),
        Column("web_shear_stress_MPa", "Web shear", "MPa", 1),
    ]
    shown = [
        {column.key: _rounded(row[column.key], 4) for column in columns}
        | {key: _rounded(abs(row[key]), 4) for key in ("shear_force_kN", "web_shear_stress_MPa")}
        for row in rows
    ]
    title = f"{name.capitalize()}s: the largest values along each"
    if len(rows) > _FIRST_ROWS:
        title += ", the most stressed first"
        shown.sort(key=lambda row: -max(abs(row["plate_stress_MPa"]), abs(row["flange_stress_MPa"])))
    yield Table(title=title, columns=columns, data=shown, first_rows=_FIRST_ROWS)
    yield Table(
        title=f"{name.capitalize()}s: scantlings",
        columns=[
            place,
            Column("scantlings_mm", "Scantlings", "mm"),
            Column("effective_breadth_m", "Least effective breadth", "m"),
            Column("inertia_m4", "Least inertia", "m4"),
        ],
        data=rows,
        is_working=True,
    )


def _stress(value: float) -> str:
    return f"{abs(value):,.1f} MPa ({'tension' if value < 0 else 'compression'})"


def _support_peak(result: HoldResult, elsewhere: float) -> list[str]:
    """So that the headline hides no higher stress."""
    both = (result.girders, result.floors)
    stresses = [values for b in both for values in (b.support_plate_stress_MPa, b.support_flange_stress_MPa)]
    peak = float(largest(np.concatenate(stresses)))
    is_higher = abs(peak) > elsewhere + 0.05
    return [f"At the web over a support, the stress peaks locally at {_stress(peak)}."] if is_higher else []


def _support_table(result: HoldResult) -> Table:
    return Table(
        title="Peak stresses at the web over supports, where less plating is effective",
        columns=[
            Column("members", "Members"),
            Column("plate", "Bottom", "MPa", 1),
            Column("flange", flange_name(result), "MPa", 1),
        ],
        data=[
            {
                "members": f"{name}s",
                "plate": float(largest(beams.support_plate_stress_MPa)),
                "flange": float(largest(beams.support_flange_stress_MPa)),
            }
            for name, beams, _, _ in both_families(result)
            if beams.support_plate_stress_MPa.any()
        ],
    )


def _estimate_rows(result: HoldResult) -> list[dict[str, Any]]:
    estimate, grid = result.plate_estimate, working_of(result).structure.grid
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
    return [dict(zip(("quantity", "grillage", "plate"), row, strict=True)) for row in rows]


def _central(beams: Beams, key: str, share: float) -> float:
    """At a share of the span, in the beam nearest the middle of the bottom."""
    family = solved_of(beams).family
    low, high = beams.position_m[[0, -1]] + np.array([-family.gaps[0, 0, 0], family.gaps[1, -1, 0]]) / 1000
    beam = np.abs(beams.position_m - (low + high) / 2).argmin()
    along: Array = beams.along_m[beam]
    return float(np.interp(along[0] + share * np.ptp(along), along, getattr(beams, key)[beam]))
