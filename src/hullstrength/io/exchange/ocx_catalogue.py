"""What an OCX model defines once and refers to: steels, profiles, holes and surfaces."""

import math
import re
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.io.exchange.ocx_curves import curve_points
from hullstrength.io.exchange.ocx_file import read_elements
from hullstrength.io.exchange.ocx_units import Units, child, direction, fault
from hullstrength.io.exchange.parts import Steel
from hullstrength.io.exchange.values import check_steel, graded_steel, profile_name
from hullstrength.section.materials import STEEL_MODULUS, ship_grades

_DEFINITIONS = ("Header", "Material", "BarSection", "Hole2D", "ReferenceSurfaces", "Unit")


class Catalogue:
    def __init__(self, path: Path) -> None:
        found = list(read_elements(path, _DEFINITIONS, keep=True))
        self.units = Units([element for element in found if element.tag == "Unit"])
        self.name = next((element.get("name", "") for element in found if element.tag == "Header"), "")
        self.by_reference = {
            key: element
            for top in found
            for element in (top.iter() if top.tag == "ReferenceSurfaces" else [top])
            for key in (element.get("id"), element.get("GUIDRef"))
            if key
        }
        self.unconfirmed_tees: set[str] = set()

    def referred(self, holder: Element, tag: str) -> Element:
        reference = child(holder, tag)
        for key in (reference.get("localRef", ""), reference.get("GUIDRef", "")):
            if key in self.by_reference:
                return self.by_reference[key]
        raise fault(
            reference, f"refers to '{reference.get('localRef', '')[:40]}', which the model does not define"
        )

    def steel(self, material: Element) -> Steel:
        # The schema's grades leave out the H: A36 is AH36.
        grade = re.sub(r"^([ADEF])(\d\d)$", r"\1H\2", material.get("grade", "").strip())
        given = self.units.optional(material, "YieldStress")
        modulus = self.units.optional(material, "YoungsModulus") or STEEL_MODULUS
        try:
            stress = graded_steel(grade, given, "its YieldStress")
            known = ship_grades().get(grade)
            is_grade = known and (known.yield_stress, known.youngs_modulus) == (stress, modulus)
            return check_steel(Steel(stress, modulus, grade if is_grade else material.get("name", "")))
        except InputError as error:
            raise fault(material, f"'{material.get('name', '')}': {error.cause}") from None

    def profile(self, stiffener: Element, length: float) -> str | None:
        """None for a shape that a section cannot hold, such as a tube."""
        section = self.referred(stiffener, "SectionRef")
        shapes = ("FlatBar", "SquareBar", "BulbFlat", "TBar", "LBar", "LBarOF", "LBarOW")
        bar = next((element for element in section if element.tag in shapes), None)
        if bar is None:
            return None
        height = self.units.value(bar, "Height")
        if bar.tag in ("FlatBar", "SquareBar"):
            name = f"FB {height:g}x{self.units.value(bar, 'Width' if bar.tag == 'FlatBar' else 'Height'):g}"
        elif bar.tag == "BulbFlat":
            name = f"HP {height:g}x{self.units.value(bar, 'WebThickness'):g}"
        else:
            width, web, flange = (
                self.units.value(bar, tag) for tag in ("Width", "WebThickness", "FlangeThickness")
            )
            name = f"L {height:g}x{width:g}x{web:g}x{flange:g}"
            if bar.tag == "TBar":
                clear = self._tee_web(stiffener, length, height, web, width * flange, flange)
                name = f"T {clear or height:g}x{web:g}+{width:g}x{flange:g}"
                self.unconfirmed_tees |= set() if clear else {section.get("name") or name}
        try:
            return profile_name(name)
        except InputError as error:
            raise fault(section, error.cause) from None

    def _tee_web(
        self, stiffener: Element, length: float, height: float, web: float, flange_area: float, flange: float
    ) -> float | None:
        """The schema leaves open whether a tee's height includes its flange. The stiffener's weight tells."""
        try:
            weight = self.units.optional(stiffener, "*/DryWeight") or self.units.optional(
                stiffener, "*/MouldedDryWeight"
            )
            density = self.units.optional(self.referred(stiffener, "MaterialRef"), "Density")
        except InputError:
            return None
        if not weight or not density or not length or not web:
            return None
        weighed = (weight / density / length - flange_area) / web
        return next((clear for clear in (height, height - flange) if abs(clear - weighed) < flange / 4), None)

    def hole_outline(self, hole: Element) -> Array | None:
        """In space. None for a shape that is not known."""
        if hole.tag != "Hole2DContour":
            return curve_points(hole, self.units)
        flat = next(
            filter(lambda o: o is not None, map(self._flat_hole, self.referred(hole, "HoleRef"))), None
        )
        if flat is None:
            return None
        placing = child(hole, "Transformation")
        axes = np.array([direction(placing, "PrimaryAxis"), direction(placing, "SecondaryAxis")])
        return np.asarray(self.units.point(placing, "Origin") + flat @ axes)

    def _flat_hole(self, shape: Element) -> Array | None:
        units = self.units
        if shape.tag == "Contour":
            return curve_points(shape, units)[:, :2]
        angles = np.linspace(0, math.tau, 192, endpoint=False) + math.pi / 192
        ring = np.column_stack([np.cos(angles), np.sin(angles)])
        if shape.tag == "ParametricCircle":
            return ring * units.value(shape, "Diameter") / 2
        if shape.tag not in (
            "RectangularHole",
            "SymmetricalHole",
            "SuperElliptical",
            "RectangularMickeyMouseEars",
        ):
            return None
        half = np.array([units.value(shape, "Width"), units.value(shape, "Height")]) / 2
        if shape.tag == "SuperElliptical":
            exponent = shape.get("exponent", "")
            power = max(float(exponent), 1.0) if re.fullmatch(r"\d+\.?\d*", exponent) else 2.5
            return np.asarray(half * np.sign(ring) * np.abs(ring) ** (2 / power))
        sharp = shape.tag == "RectangularMickeyMouseEars" or shape.find("FilletRadius") is not None
        radius = min(units.optional(shape, "FilletRadius") or (0.0 if sharp else math.inf), half.min())
        return np.asarray(np.sign(ring) * (half - radius) + ring * radius)
