"""The columns that a command asks for, and the headings and units by which people name them."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property, lru_cache
from typing import Literal

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4, "inch": 25.4, "inches": 25.4, "ft": 304.8} | {
    f"{prefix}{word}": size
    for prefix, size in (("milli", 1.0), ("", 1e3))
    for word in ("metre", "metres", "meter", "meters")
}
_STRESSES = {
    "mpa": 1.0, "nmm2": 1.0, "mnm2": 1.0, "gpa": 1e3, "knmm2": 1e3, "kpa": 1e-3, "knm2": 1e-3, "pa": 1e-6,
    "nm2": 1e-6, "bar": 0.1, "psi": 6.894757293168e-3, "ksi": 6.894757293168, "kgfmm2": 9.80665,
    "kgfcm2": 0.0980665,
}  # fmt: skip
_CURVATURES = {"perm": 1.0, "1m": 1.0, "m1": 1.0, "radm": 1.0, "permm": 1e3, "1mm": 1e3, "mm1": 1e3}
_MOMENTS = {"knm": 1.0, "nm": 1e-3, "nmm": 1e-6, "mnm": 1e3, "gnm": 1e6, "tfm": 9.80665}
_FORCES = {"kn": 1.0, "n": 1e-3, "mn": 1e3}
_AREAS = {"mm2": 1.0, "cm2": 1e2, "m2": 1e6}
_RATIOS = {"": 1.0, "percent": 0.01}
_BY_SUFFIX = {
    "_per_m": _CURVATURES, "_per_mm": _CURVATURES, "_mm": _LENGTHS, "_m": _LENGTHS, "_MPa": _STRESSES,
    "_kPa": _STRESSES, "_kNm": _MOMENTS, "_kN": _FORCES, "_mm2": _AREAS, "_m2": _AREAS,
}  # fmt: skip
# A heading without a unit is taken in these, the trade's habit. For the others there is no habit.
CUSTOMARY_UNITS = ("mm", "MPa")


def folded(text: str) -> str:
    """Only the letters and digits, in one case."""
    return _folded(text[:200])


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace("%", "percent")
    return re.sub(r"[\W_]", "", text.replace("\u03c3", "sigma").replace("\u03c4", "tau"))


@dataclass(frozen=True)
class Column:
    """A column to read. A number's unit is the end of its name, as in `span_mm`."""

    name: str
    kind: Literal["number", "text", "flag"] = "number"
    required: bool = True
    aliases: tuple[str, ...] = ()
    takes_per_cent: bool = False  # a cell may give a share of something in place of a size

    @property
    def unit(self) -> str:
        return _suffix(self.name)[1:] if self.kind == "number" else ""

    @cached_property
    def factors(self) -> dict[str, float]:
        """What turns a value in each unit that may be named into the column's own."""
        if not self.unit:
            return _RATIOS if self.kind == "number" else {"": 1.0}
        sizes = _BY_SUFFIX[f"_{self.unit}"]
        return {unit: size / sizes[folded(self.unit)] for unit, size in sizes.items()}

    @cached_property
    def stems(self) -> list[str]:
        names = (self.name, *self.aliases)
        return [folded(name.removesuffix(_suffix(name)) if self.unit else name) for name in names]


def _suffix(name: str) -> str:
    return next((suffix for suffix in _BY_SUFFIX if name.endswith(suffix)), "")


@dataclass(frozen=True)
class Heading:
    """A heading that was recognised. Its factor is None when it names no unit and should."""

    column: Column
    factor: float | None


class Headings:
    """Every spelling of some columns."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self._spellings: dict[str, Heading] = {}
        for column in columns:
            for stem in column.stems:
                self._spellings.setdefault(stem, Heading(column, None))
                for unit, factor in column.factors.items():
                    self._spellings[stem + unit] = Heading(column, factor)
                    if unit:
                        self._spellings.setdefault(f"{stem}in{unit}", Heading(column, factor))
        self._spellings |= {folded(column.name): Heading(column, 1.0) for column in columns}

    def find(self, text: object) -> Heading | None:
        return self._spellings.get(folded(text)) if isinstance(text, str) and text else None

    def with_unknown_unit(self, text: str) -> Column | None:
        """The column that a heading such as `span [furlong]` means."""
        heading = self.find(re.split(r"[\[(]", text[:200])[0])
        return heading.column if heading and heading.column.unit and heading.factor is None else None


def nearest(text: str, candidates: Sequence[str]) -> str | None:
    by_folded = {folded(candidate): candidate for candidate in candidates}
    close = get_close_matches(folded(text), by_folded, n=1, cutoff=0.8)
    return by_folded[close[0]] if close else None
