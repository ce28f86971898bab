"""The quantities, points and directions of an OCX model, in N, mm and kg."""

import math
from xml.etree.ElementTree import Element

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError

# The schema's own units, for models that leave out their UnitsML.
_USUAL = {
    "Um": 1e3, "Udm": 1e2, "Ucm": 10.0, "Umm": 1.0, "UNOvermm2": 1.0, "UNOverm2": 1e-6, "UMPa": 1.0,
    "UPa": 1e-6, "UKg": 1.0, "Ut": 1e3, "UKgOverm3": 1e-9,
}  # fmt: skip
_ROOTS = {"meter": 1e3, "inch": 25.4, "foot": 304.8, "newton": 1.0, "pascal": 1e-6, "gram": 1e-3}
_PREFIXES = {"": 1.0, "m": 1e-3, "c": 1e-2, "d": 0.1, "k": 1e3, "M": 1e6, "G": 1e9}


def fault(element: Element, cause: str) -> InputError:
    """An error without its file, which the reader adds."""
    return InputError(f"<{element.tag}> {cause}", line=int(element.get("line", 0)) or None)


def child(element: Element, tag: str) -> Element:
    found = element.find(tag)
    if found is None:
        raise fault(element, f"has no <{tag}>")
    return found


def numbers(element: Element, attribute: str, count: int | None = None) -> list[float]:
    text = element.get(attribute, "")
    try:
        values = [float(word) for word in text.split()]
    except ValueError:
        values = []
    if not values or len(values) != (count or len(values)) or not all(abs(value) < 1e15 for value in values):
        raise fault(element, f"needs {count or 'some'} number(s) in `{attribute}`, not '{text[:40]}'")
    return values


def direction(element: Element, tag: str) -> Array:
    vector = np.array(numbers(child(element, tag), "direction", 3))
    if np.linalg.norm(vector) < 1e-9:
        raise fault(element, f"has a <{tag}> of no length")
    return np.asarray(vector / np.linalg.norm(vector))


class Units:
    def __init__(self, defined: list[Element]) -> None:
        self._factors = {unit.get("id", ""): size for unit in defined if (size := _from_roots(unit))} | _USUAL

    def factor(self, element: Element) -> float:
        unit = element.get("unit", "")
        if unit not in self._factors:
            raise fault(element, f"has the unknown unit '{unit[:40]}'")
        return self._factors[unit]

    def value(self, element: Element, tag: str) -> float:
        quantity = child(element, tag)
        return float(f"{numbers(quantity, 'numericvalue', 1)[0] * self.factor(quantity):.12g}")

    def optional(self, element: Element, tag: str) -> float | None:
        """None also for the zero or NaN that exporters write where they have no value."""
        quantity = element.find(tag)
        if quantity is None or quantity.get("numericvalue", "nan").strip().lower() in ("nan", ""):
            return None
        return self.value(element, tag) or None

    def point(self, element: Element, tag: str) -> Array:
        return np.asarray(self.points([child(element, tag)])[0])

    def points(self, elements: list[Element]) -> Array:
        coordinates = np.array([numbers(element, "coordinates", 3) for element in elements]).reshape(-1, 3)
        return np.asarray(coordinates * np.array([self.factor(element) for element in elements])[:, None])


def _from_roots(unit: Element) -> float | None:
    roots = list(unit.iter("EnumeratedRootUnit"))
    try:
        sizes = [
            (_ROOTS[root.get("unit", "")] * _PREFIXES[root.get("prefix", "")])
            ** int(root.get("powerNumerator", 1))
            for root in roots
        ]
    except (KeyError, ValueError, OverflowError):
        return None
    return math.prod(sizes) if roots and 1e-15 < math.prod(sizes) < 1e15 else None
