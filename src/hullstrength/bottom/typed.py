"""From what a hold file says to the structure. Errors are keyed from the hold."""

from itertools import pairwise

import numpy as np

from hullstrength.arrays import Array
from hullstrength.bottom.from_section import lengthwise_of_section
from hullstrength.bottom.grid import Grid
from hullstrength.bottom.hold import MAX_BEAMS, BeamRow, Hold, Plating, sizes_of
from hullstrength.bottom.structure import (
    HoldStructure,
    Lengthwise,
    Skin,
    Web,
    open_torsion_constant,
    rectangle,
    standing,
    stiffening_of,
    tabulate_webs,
)
from hullstrength.elements.divided import divide
from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.section.source import Key

_CLOSEST = 20.0  # mm between two lines of the grid
_SHORTEST, _LONGEST = 500.0, 500_000.0  # mm of length or breadth


def structure_of(hold: Hold, corrosion: str | None = None) -> HoldStructure:
    length = _dimension(hold, "length", hold.length)
    findings = list(hold.source.findings)
    if hold.section is None:
        if corrosion not in (None, "gross"):
            raise InputError(
                f"{corrosion} scantlings need a `section`: typed thicknesses are used as they stand"
            )
        parts, corrosion = _typed_lengthwise(hold), None
    else:
        elements = divide(hold.section, corrosion=corrosion)
        parts, corrosion = lengthwise_of_section(elements), elements.corrosion
    placed = _webs(hold, "floors", 0.0, length, parts.skins)
    x = _lines([(web.position, key) for web, key in placed], 0.0, length, "x", hold)
    if parts.frame_spacing and abs(np.diff(x).max() / parts.frame_spacing - 1) > 0.1:
        floors, span = (size / hold.millimetres for size in (np.diff(x).max(), parts.frame_spacing))
        findings.append(
            warning(
                "grillage-floor-spacing",
                f"The floors are up to {floors:,.6g} {hold.length_unit} apart, but the section's bottom has a span of "
                f"{span:,.6g} {hold.length_unit}. Check the floors' positions and the section's span.",
            )
        )
    steel = hold.steel
    if steel is not None and abs(steel.youngs_modulus / parts.youngs_modulus - 1) > 0.05:
        raise InputError("the floors' Young's modulus must be within 5 % of the section's", key=("material",))
    grid = Grid(
        x, parts.y, np.searchsorted(parts.y, parts.girders.position),
        (hold.ends.aft, hold.ends.fore), (hold.sides.starboard, hold.sides.port),
        stiffening=np.max([skin.stiffening for skin in parts.skins], axis=0),
        frame_spacing=np.max([skin.frame_spacing for skin in parts.skins], axis=0),
    )  # fmt: skip
    return HoldStructure(
        grid,
        parts.girders,
        floors=tabulate_webs([web for web, _ in placed]),
        skins=parts.skins,
        youngs_modulus=parts.youngs_modulus,
        yield_stress=min(parts.yield_stress, steel.yield_stress if steel else np.inf),
        corrosion=corrosion,
        found=parts.found,
        findings=(*findings, *parts.findings),
    )


def _dimension(hold: Hold, key: str, value: float) -> float:
    if not _SHORTEST <= value * hold.millimetres <= _LONGEST:
        cause = f"a `{key}` of {value:g} {hold.length_unit} is outside 0.5 to 500 m. Is `length_unit` right?"
        raise InputError(cause, key=(key,))
    return value * hold.millimetres


def _typed_lengthwise(hold: Hold) -> Lengthwise:
    steel = hold.steel
    assert hold.breadth is not None and steel is not None
    half = _dimension(hold, "breadth", hold.breadth) / 2
    placed = _webs(hold, "girders", -half, half, _skins(hold, 1))
    bulkheads = [
        (y * hold.millimetres, ("longitudinal_bulkheads", number))
        for number, typed in enumerate(hold.longitudinal_bulkheads)
        for y in _with_mirror_image(hold, typed, ("longitudinal_bulkheads", number))
    ]
    y = _lines([*((web.position, key) for web, key in placed), *bulkheads], -half, half, "y", hold)
    girders = tabulate_webs([web for web, _ in placed])
    findings = []
    if len(y) > 3 and y[1] >= 0:
        findings.append(
            warning(
                "grillage-one-sided",
                "Every girder and bulkhead is at y >= 0. y is from the centreline: is `symmetric` missing?",
            )
        )
    skins = _skins(hold, len(y) - 1)
    return Lengthwise(y, girders, skins, steel.youngs_modulus, steel.yield_stress, findings=tuple(findings))


def _with_mirror_image(hold: Hold, y: float, key: Key) -> list[float]:
    if hold.symmetric and y < 0:
        raise InputError(f"y = {y:g} is below 0, but a symmetric hold gives only y >= 0", key=key)
    return [-y, y] if hold.symmetric and y > 0 else [y]


def _skins(hold: Hold, strips: int) -> tuple[Skin, ...]:
    assert hold.bottom is not None
    outer = _skin(hold, "bottom", hold.bottom, 0.0, strips)
    if hold.inner_bottom is None:
        return (outer,)
    height = hold.inner_bottom.height * hold.millimetres
    if not 2 * (hold.bottom.thickness + hold.inner_bottom.thickness) < height <= 20_000:
        cause = f"a `height` of {height:g} mm does not fit a double bottom. It is in the `length_unit`"
        raise InputError(cause, key=("inner_bottom", "height"))
    return outer, _skin(hold, "inner_bottom", hold.inner_bottom, height, strips)


def _skin(hold: Hold, key: str, plating: Plating, height: float, strips: int) -> Skin:
    smeared = np.zeros(3)
    if plating.longitudinals is not None:
        sizes, spacing = sizes_of(plating.longitudinals.profile), plating.longitudinals.spacing
        if not max(sizes.flange_width, sizes.web_thickness, _CLOSEST) < spacing * hold.millimetres <= 10_000:
            cause = f"longitudinals cannot be {spacing:g} {hold.length_unit} apart. Is `length_unit` right?"
            raise InputError(cause, key=(key, "longitudinals", "spacing"))
        if hold.inner_bottom and sizes.web_height >= hold.inner_bottom.height * hold.millimetres:
            cause = "the longitudinals are higher than the double bottom"
            raise InputError(cause, key=(key, "longitudinals", "profile"))
        way = -1.0 if height else 1.0
        smeared = standing(sizes, height + way * plating.thickness / 2, way) / (spacing * hold.millimetres)
    thickness = np.full(strips, plating.thickness)
    longitudinals = np.tile(smeared, (strips, 1))
    return Skin(
        height,
        thickness,
        longitudinals,
        z=np.full(strips + 1, height),
        stiffening=stiffening_of(thickness, height, longitudinals),
        frame_spacing=np.full(strips, np.inf),
    )


def _webs(hold: Hold, family: str, low: float, high: float, skins: tuple[Skin, ...]) -> list[tuple[Web, Key]]:
    scale = hold.millimetres
    placed: list[tuple[Web, Key]] = []
    for number, row in enumerate(getattr(hold, family)):
        web = _web(row, scale, skins, (family, number))
        if row.plate_breadth and not web.flange_width / 10 + _CLOSEST <= web.plate_breadth <= _LONGEST:
            cause = (
                f"a `plate_breadth` of {web.plate_breadth:g} mm is implausible. It is in the `length_unit`"
            )
            raise InputError(cause, key=(family, number, "plate_breadth"))
        key = (family, number, "at" if row.at else "count")
        positions = row.positions(low / scale, high / scale)
        if family == "girders" and not row.is_even:
            positions = [y for typed in positions for y in _with_mirror_image(hold, typed, key)]
        placed += [(web._replace(position=round(position * scale, 6) + 0.0), key) for position in positions]
    if len(placed) > MAX_BEAMS:
        raise InputError(f"{len(placed)} {family} are more than the limit of {MAX_BEAMS}", key=(family,))
    return placed


def _web(row: BeamRow, scale: float, skins: tuple[Skin, ...], key: Key) -> Web:
    if len(skins) == 2:
        if row.thickness is None:
            cause = (
                "in a double bottom the web reaches the inner bottom: give its `thickness`, not a `profile`"
            )
            raise InputError(cause, key=(*key, "profile"))
        height, thickness, flange = skins[1].height, row.thickness, (0.0, 0.0)
        name, moments, top = f"{height:.0f}x{thickness:g}", rectangle(thickness, height, height / 2), height
    else:
        if row.profile is None:
            cause = (
                "there is no inner bottom, so give a `profile` such as T 2100x12+400x25, not a `thickness`"
            )
            raise InputError(cause, key=(*key, "thickness"))
        sizes, foot = sizes_of(row.profile), float(skins[0].thickness.mean()) / 2
        height, thickness = sizes.web_height, sizes.web_thickness
        flange = (sizes.flange_width, sizes.flange_thickness)
        name, moments, top = sizes.name, standing(sizes, foot), foot + height + sizes.flange_thickness
    opening = row.opening_height * scale
    if opening >= height or 0 < opening < thickness:
        cause = (
            f"an opening of {opening:g} mm does not fit a web {height:g} mm high. It is in the `length_unit`"
        )
        raise InputError(cause, key=(*key, "opening_height"))
    return Web(
        position=0.0,
        name="",
        scantlings=name,
        moments=moments,
        top=top,
        flange_width=flange[0],
        shear_area=(height - opening) * thickness,
        torsion_constant=open_torsion_constant((height, thickness), flange),
        plate_breadth=(row.plate_breadth or np.nan) * scale,
    )


def _lines(placed: list[tuple[float, Key]], low: float, high: float, axis: str, hold: Hold) -> Array:
    def shown(value: float) -> str:
        return f"{value / hold.millimetres:g}"

    for position, key in placed:
        if not low + _CLOSEST <= position <= high - _CLOSEST:
            origin = "the aft bulkhead" if axis == "x" else "the centreline"
            raise InputError(
                f"{axis} = {shown(position)} {hold.length_unit} is not between the edges at {shown(low)} and "
                f"{shown(high)}. {axis} is from {origin}, and the edges themselves take no beam",
                key=key,
            )
    ordered = sorted(placed, key=lambda item: item[0])
    for (before, _), (after, key) in pairwise(ordered):
        if after - before < _CLOSEST:
            cause = f"two members stand at {axis} = {shown(before)} and {shown(after)} {hold.length_unit}"
            raise InputError(f"{cause}, less than {_CLOSEST:g} mm apart", key=key)
    return np.array([low, *(position for position, _ in ordered), high])
