"""Slips that would otherwise give a believable number: mixed-up units, and steel given twice."""

from collections import defaultdict

import numpy as np
import shapely

from hullstrength.arrays import Indices
from hullstrength.errors import InputError, quoted
from hullstrength.findings import Finding, Severity, blocking, warning
from hullstrength.section import unit_slips
from hullstrength.section.lines import SAME_PLACE
from hullstrength.section.materials import STEEL_MODULI, Material
from hullstrength.section.members import Layout, as_points, as_segments, extent
from hullstrength.section.model import Section

# Lengths over plate thickness. The largest ships are about 5,000 thicknesses wide.
_SMALLEST_SECTION, _LARGEST_SECTION = 5, 30_000
_SHORTEST_USUAL_SPAN, _LONGEST_USUAL_SPAN = 10, 3000
_SMALLEST_STEEL_SHIP, _THINNEST_SHIP_STEEL, _SHORTEST_SHIP_SPAN = 8000.0, 3.0, 200.0  # mm
_PARALLEL = np.sin(np.radians(3))
_MOST_NEIGHBOURS = 5_000_000


def check_proportions(layout: Layout, section: Section) -> list[Finding]:
    """Raise InputError for what cannot be meant, and return findings for what is merely odd."""
    _check_size(layout, section)
    findings = _check_materials(section) + _check_thicknesses(layout, section) + _check_spans(layout, section)
    _check_plates_apart(layout, section)
    if len(layout.stiffeners):
        _check_profiles(layout)
        _check_stiffeners_apart(layout)
        findings += _check_webs_clear(layout)
    return findings


def neighbours(tree: shapely.STRtree, geometries: object, distance: object) -> tuple[Indices, Indices]:
    """Pairs of a geometry and an item of the tree within a distance, in bounded memory."""
    given = np.asarray(geometries)
    reach = np.broadcast_to(np.asarray(distance, dtype=float), given.shape)
    found, total = [np.empty((2, 0), dtype=np.intp)], 0
    for first in range(0, len(given), 64):
        rows = slice(first, first + 64)
        found.append(tree.query(given[rows], "dwithin", reach[rows]) + np.array([[first], [0]]))
        total += found[-1].shape[1]
        if total > _MOST_NEIGHBOURS:
            raise InputError(
                "thousands of members lie on top of each other: check `length_unit` and spacings"
            )
    pairs = np.concatenate(found, axis=1)
    return pairs[0], pairs[1]


def _check_size(layout: Layout, section: Section) -> None:
    plates = layout.plates
    ends = np.concatenate([plates.start, plates.end])
    size, thickness = extent(ends), float(np.median(plates.thickness))
    if not _SMALLEST_SECTION * thickness <= size <= _LARGEST_SECTION * thickness:
        hint = "Are its coordinates in m? Then set" if size < 1000 else "Are its coordinates in mm? Then set"
        raise InputError(
            f"the section is {size:g} mm across, with plates {thickness:g} mm thick: panel "
            f"'{layout.panel_names[0]}' starts at {layout.place(plates.start[0])}. "
            f"{hint} `length_unit: {'m' if size < 1000 else 'mm'}`",
            key=("length_unit",) if ("length_unit",) in section.source.lines else ("panels", 0, "line"),
        )
    if np.abs(ends).max() > 1e9:
        raise InputError("the section lies over 1,000 km from the origin", key=("panels", 0, "line"))


def material_doubt(name: str, material: Material) -> list[Finding]:
    """Raise InputError for figures that cannot be in MPa, and warn of those that may not be."""
    stress, modulus = material.yield_stress, material.youngs_modulus
    cause = f"{name} has a yield stress of {stress:g} and a modulus of {modulus:g}. {unit_slips.IN_MPA}"
    if unit_slips.is_not_in_mpa(stress, modulus):
        raise InputError(cause)
    is_unusual = unit_slips.may_not_be_in_mpa(stress, modulus)
    return [warning("material-unusual", f"Unusual material: {cause}.")] if is_unusual else []


def _check_materials(section: Section) -> list[Finding]:
    findings = []
    for name, material in section.materials_used.items():
        try:
            findings += material_doubt(f"'{name}'", material)
        except InputError as error:
            raise InputError(error.cause, key=("materials", name)) from None
    return findings


def _check_thicknesses(layout: Layout, section: Section) -> list[Finding]:
    plates = layout.plates
    row = int(np.where(plates.carries_load, plates.thickness, np.inf).argmin())
    panel, thinnest = int(plates.panel[row]), float(plates.thickness[row])
    size = extent(np.concatenate([plates.start, plates.end]))
    if thinnest >= unit_slips.THINNEST_PLATE:
        return _too_thin_for_a_ship(layout) if size > _SMALLEST_STEEL_SHIP else []
    cause = (
        f"panel '{layout.panel_names[panel]}' is {thinnest:g} mm thick. "
        f"Thicknesses are {unit_slips.NOT_INCHES}"
    )
    if size > 3000 * thinnest or plates.thickness.max() > 8 * thinnest:
        key = "strakes" if section.panels[panel].strakes else "thickness"
        raise InputError(cause, key=("panels", panel, key))
    # A test specimen may be so thin, but not a ship.
    severity = Severity.WARNING if section.ship is None else Severity.BLOCKING
    return [
        Finding("plating-thin", severity, f"Unusually thin plating: {cause}.", (layout.panel_names[panel],))
    ]


def _too_thin_for_a_ship(layout: Layout) -> list[Finding]:
    plates = layout.plates
    is_thin = plates.carries_load & ~plates.opening & (plates.thickness < _THINNEST_SHIP_STEEL)
    is_thin &= plates.youngs_modulus >= STEEL_MODULI[0]
    if not is_thin.any():
        return []
    names = layout.names_of(plates.panel[is_thin])
    text = (
        f"The plating of {quoted(names)} is as thin as {plates.thickness[is_thin].min():g} mm, and no steel hull of "
        f"this size is built under {_THINNEST_SHIP_STEEL:g} mm. Thicknesses are {unit_slips.NOT_INCHES}. Correct "
        "it, give wastage as `loss`, or set `effective: false` if it carries no load."
    )
    return [blocking("plating-thin", text, names)]


def _check_profiles(layout: Layout) -> None:
    plates, bars = layout.plates, layout.stiffeners
    thinnest = np.full(len(layout.panel_names), np.inf)
    np.minimum.at(thinnest, plates.panel, plates.thickness)
    tiny = unit_slips.is_not_in_mm(bars.web_height, bars.web_thickness, thinnest[bars.panel])
    if tiny.any():
        row = int(tiny.argmax())
        panel = int(bars.panel[row])
        raise InputError(
            f"panel '{layout.panel_names[panel]}' is {thinnest[panel]:g} mm thick, and has a stiffener whose web is "
            f"{bars.web_height[row]:g} by {bars.web_thickness[row]:g} mm. "
            f"Profiles are {unit_slips.NOT_INCHES}",
            key=("panels", panel, "stiffeners", int(bars.part[row]), "profile"),
        )


def _check_spans(layout: Layout, section: Section) -> list[Finding]:
    plates = layout.plates
    ratio = plates.span / plates.thickness
    findings = []
    for row in dict.fromkeys([int(ratio.argmin()), int(ratio.argmax())]):
        panel = int(plates.panel[row])
        cause = (
            f"panel '{layout.panel_names[panel]}' is {plates.thickness[row]:g} mm thick and has frames "
            f"{layout.in_unit(plates.span[row])} apart. Spans are in the section's length unit, {section.length_unit}"
        )
        if plates.span[row] < 20 or not 1 <= ratio[row] <= _LARGEST_SECTION:
            raise InputError(
                cause, key=("panels", panel, "span") if section.panels[panel].span else ("frame_spacing",)
            )
        if not _SHORTEST_USUAL_SPAN <= ratio[row] <= _LONGEST_USUAL_SPAN:
            cannot_be = section.ship is not None and plates.span[row] < _SHORTEST_SHIP_SPAN
            severity = Severity.BLOCKING if cannot_be else Severity.WARNING
            text = f"Unusual span: {cause}. Check its `span`, or the `frame_spacing`."
            findings.append(Finding("span-unusual", severity, text, (layout.panel_names[panel],)))
    return findings


def _check_plates_apart(layout: Layout, section: Section) -> None:
    plates = layout.plates.take(~layout.plates.opening)
    segments = as_segments(plates.start, plates.end)
    one, other = neighbours(shapely.STRtree(segments), segments, plates.thickness)
    # The other plate's ends in the frame of the first: real along it, imaginary across.
    frame = plates.direction[one].conj()
    start, end = ((ends[other] - plates.start[one]) * frame for ends in (plates.start, plates.end))
    low = np.maximum(np.minimum(start.real, end.real), 0)
    high = np.minimum(np.maximum(start.real, end.real), plates.length[one])
    parallel = (one != other) & (np.abs((end - start).imag) < _PARALLEL * np.abs(end - start)) & (high > low)
    shared: dict[tuple[int, int], float] = defaultdict(float)
    for n in np.flatnonzero(parallel):
        a, b, middle = one[n], other[n], (low[n] + high[n]) / 2
        slope = (end[n] - start[n]).imag / (end[n] - start[n]).real
        apart = abs(start[n].imag + slope * (middle - start[n].real))
        thinner, thicker = sorted(plates.thickness[[a, b]])
        if apart >= 0.45 * (thinner + thicker):
            continue
        pair = int(plates.panel[a]), int(plates.panel[b])
        shared[pair] += (high[n] - low[n]) / (2 if section.symmetric else 1)
        if shared[pair] > thicker:
            names = " and ".join(f"'{layout.panel_names[panel]}'" for panel in sorted(set(pair)))
            where = layout.place(plates.start[a] + frame[n].conjugate() * middle)
            cause = f"the plating of {names} overlaps near {where}, so its steel would count twice"
            raise InputError(cause, key=("panels", max(pair), "line"))


def _check_stiffeners_apart(layout: Layout) -> None:
    bars = layout.stiffeners
    toes = as_points(bars.toe)
    tree = shapely.STRtree(toes)
    for first in range(0, len(bars), 64):
        rows = slice(first, first + 64)
        one, other = neighbours(tree, toes[rows], bars.web_thickness[rows] * 0.999)
        one = one + first
        clash = (one != other) & ((bars.normal[one] * bars.normal[other].conj()).real > 0.9)
        if clash.any():
            a, b = sorted((one[clash][0], other[clash][0]))
            names = " and ".join(f"'{layout.panel_names[panel]}'" for panel in sorted({*bars.panel[[a, b]]}))
            raise InputError(
                f"two stiffeners of {names} are {abs(bars.toe[a] - bars.toe[b]):.3g} mm apart at "
                f"{layout.place(bars.toe[b])}, so their steel would count twice. Check positions and their unit",
                key=("panels", int(bars.panel[b]), "stiffeners", int(bars.part[b])),
            )


def _check_webs_clear(layout: Layout) -> list[Finding]:
    plates, bars = layout.plates.take(~layout.plates.opening), layout.stiffeners
    tree = shapely.STRtree(as_segments(plates.start, plates.end))
    middles = as_points(bars.toe + bars.normal * bars.web_height / 2)
    bar, plate = neighbours(tree, middles, (bars.web_thickness + plates.thickness.max(initial=0.0)) / 2)
    touching = (bars.web_thickness[bar] + plates.thickness[plate]) / 2
    along = np.abs((plates.direction[plate] * bars.normal[bar].conj()).imag) < _PARALLEL
    along &= shapely.distance(middles[bar], tree.geometries[plate]) < touching - SAME_PLACE
    if along.any():
        row, other = bar[along][0], layout.panel_names[plates.panel[plate[along][0]]]
        raise InputError(
            f"the stiffener of '{layout.panel_names[bars.panel[row]]}' at {layout.place(bars.toe[row])} lies inside "
            f"panel '{other}', so its steel would count twice",
            key=("panels", int(bars.panel[row]), "stiffeners", int(bars.part[row])),
        )
    outer_webs = as_segments(*(bars.toe + bars.normal * bars.web_height * share for share in (0.5, 1.0)))
    bar, plate = neighbours(tree, outer_webs, 0.0)
    if not bar.size:
        return []
    text = (
        f"{len(set(bar))} stiffener(s) pass through other plating, such as that of "
        f"'{layout.panel_names[bars.panel[bar[0]]]}' at {layout.place(bars.toe[bar[0]])} through "
        f"'{layout.panel_names[plates.panel[plate[0]]]}'. Check the side and the profile."
    )
    return [warning("stiffener-through-plating", text, layout.names_of(bars.panel[bar]))]
