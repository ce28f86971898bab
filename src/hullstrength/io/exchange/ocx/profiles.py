"""An OCX stiffener's cross-section."""

from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from hullstrength.errors import InputError
from hullstrength.findings import Finding, note, warning
from hullstrength.io.exchange.ocx.catalogue import Catalogue
from hullstrength.io.exchange.ocx.units import child, fault
from hullstrength.io.exchange.parts import JOINED, Stiffening
from hullstrength.io.exchange.values import profile_name

_FLAT = ("FlatBar", "SquareBar")
_TEES = ("TBar", "IBar")
_TWO_FLANGES = ("IBar", "UBar", "ZBar")
_SHAPES = (*_FLAT, *_TEES, *_TWO_FLANGES, "BulbFlat", "LBar", "LBarOF", "LBarOW")
UNCONFIRMED_TEE = warning(
    "import-tee-height",
    "The height of a tee is taken as its web without the flange. No weight in the model confirms this for",
)
_INNER_FLANGE = warning(
    "import-flange-left-out",
    "A section holds no flange that lies on the plating, so that flange is left out of",
)
_OVERSHOOT = note(
    "import-overshoot", "The web's overshoot is added to the height, and the flange is set at its tip, for"
)


@dataclass(frozen=True)
class Scantling:
    """The offsets are from the trace: along the flange, and along the web."""

    stiffening: Stiffening
    name: str
    offset_u: float
    offset_v: float
    doubt: Finding | None  # what had to be assumed, as the start of a sentence that names the profile


def profile_height(stiffener: Element, catalogue: Catalogue) -> float:
    """Zero where it cannot be told."""
    try:
        section = catalogue.referred(stiffener, "SectionRef")
        return catalogue.units.optional(section, "*/Height") or catalogue.units.value(section, "*/Diameter")
    except InputError:
        return 0.0


def read_scantling(stiffener: Element, length: float, catalogue: Catalogue) -> Scantling | None:
    """None for a shape that a section cannot hold, such as a tube."""
    units, reference = catalogue.units, child(stiffener, "SectionRef")
    section = catalogue.referred(stiffener, "SectionRef")
    bar = next((element for element in section if element.tag in _SHAPES), None)
    if bar is None:
        return None
    height = units.value(bar, "Height")
    built_web = units.value(bar, {"FlatBar": "Width", "SquareBar": "Height"}.get(bar.tag, "WebThickness"))
    web, corrosion = catalogue.wasting(reference, built_web, "Web")
    offset_u, doubt = units.optional(reference, "OffsetU") or 0.0, None
    if bar.tag in (*_FLAT, "BulbFlat"):
        name = f"{'FB' if bar.tag in _FLAT else 'HP'} {height:g}x{web:g}"
    else:
        width, built_flange = units.value(bar, "Width"), units.value(bar, "FlangeThickness")
        flange, of_flange = catalogue.wasting(reference, built_flange, "Flange")
        corrosion = max(corrosion, of_flange)
        if bar.tag == "LBarOW" and (overshoot := units.optional(bar, "Overshoot")):
            height, doubt = height + overshoot, _OVERSHOOT
        clear: float | None = height - built_flange
        if bar.tag == "TBar":
            area = _weighed_area(stiffener, length, catalogue)
            clear = _tee_web(height, built_flange, (area - width * built_flange) / (built_web or 1.0))
            doubt = None if clear else UNCONFIRMED_TEE
        doubt = _INNER_FLANGE if bar.tag in _TWO_FLANGES else doubt
        name = f"L {height - built_flange + flange:g}x{width:g}x{web:g}x{flange:g}"
        if bar.tag in _TEES:
            name = f"T {clear or height:g}x{web:g}+{width:g}x{flange:g}"
            # NAPA measures a tee from the tip of its flange, so that this offset puts the web on the trace.
            offset_u *= abs(abs(offset_u) - width / 2) > built_web / 2 + JOINED / 10
    try:
        name = profile_name(name)
    except InputError as error:
        raise fault(section, error.cause) from None
    steel = replace(catalogue.steel(catalogue.referred(stiffener, "MaterialRef")), corrosion=corrosion)
    ends = [stiffener.find(f"EndCutEnd{n}") for n in (1, 2)]
    sniped = all(end is not None and end.get("sniped") in ("true", "1") for end in ends)
    offset_v = units.optional(reference, "OffsetV") or 0.0
    return Scantling(Stiffening(name, steel, sniped), section.get("name") or name, offset_u, offset_v, doubt)


def _weighed_area(stiffener: Element, length: float, catalogue: Catalogue) -> float:
    """Zero where the model gives no weight."""
    units = catalogue.units
    try:
        weight = units.optional(stiffener, "*/DryWeight") or units.optional(stiffener, "*/MouldedDryWeight")
        density = units.optional(catalogue.referred(stiffener, "MaterialRef"), "Density")
    except InputError:
        return 0.0
    return weight / density / length if weight and density and length else 0.0


def _tee_web(height: float, flange: float, weighed: float) -> float | None:
    """The schema leaves open whether a tee's height includes its flange. The stiffener's weight tells."""
    return next((clear for clear in (height, height - flange) if abs(clear - weighed) < flange / 4), None)
