"""Scantlings in a layer's name, such as `PL18 AH36 deck` or `HP300x11 AH32`."""

import re
from dataclasses import dataclass

from hullstrength.errors import InputError
from hullstrength.io.exchange.parts import PlateScantlings, Stiffening, Traits
from hullstrength.io.exchange.values import (
    built_in_alloy,
    check_plating,
    named_steel,
    profile_name,
    usual_modulus,
)
from hullstrength.section.materials import find_material, ship_grades

_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZES = rf"{_NUMBER}(?: ?[x*+/\u00d7] ?{_NUMBER})+"
_FAMILY = "(?:FB|FL|FLAT|TEE|T|L|HP|BF|BULB)"
_BEFORE, _AFTER = r"(?<![^ -])", r"(?![^ -])"
_PROFILE = re.compile(rf"{_BEFORE}(?:{_FAMILY}[ -]?{_SIZES}|{_SIZES}[ -]?{_FAMILY}){_AFTER}", re.IGNORECASE)
_KEYS = {
    "pl": "pl", "plate": "pl", "t": "pl", "fy": "fy", "emod": "emod", "span": "span", "rs": "rs",
    "eta": "eta", "tc": "tc", "loss": "loss", "join": "join", "eff": "eff", "rho": "rho", "hazfy": "hazfy",
    "haz": "haz",
}  # fmt: skip
_STEEL_FIELDS = {
    "fy": "yield_stress", "emod": "youngs_modulus", "tc": "corrosion", "loss": "loss", "rho": "density",
    "hazfy": "haz_yield_stress", "haz": "haz_width",
}  # fmt: skip
_ALLOY = re.compile(
    rf"{_BEFORE}(?:EN[ -]?)?(?:A[WAL][ -]?)?[56]\d{{3}}A?[ -]?(?:O|H\d{{2,3}}|T[4-6]){_AFTER}", re.IGNORECASE
)
_FIELD = re.compile(rf"{_BEFORE}({'|'.join(_KEYS)})[ =-]?({_NUMBER})(?: ?(?:mm|mpa))?{_AFTER}", re.IGNORECASE)
_FLAGS = (
    "transverse", "weld", "detached", "opening", "sniped", "ineffective", "effective", "midline", "vcorrugated",
)  # fmt: skip
_NOT_IN_A_NAME = re.compile(r'[<>/\\":;?*|=`,^]|[^\S ]|[\x00-\x1f\x7f-\x9f\ud800-\udfff]')
_LONGEST_NAME = 255
# Up to R14, a name holds only letters, digits, $, - and _. Programs write _ for any other character.
_SIZE = rf"(?<![A-Z0-9])(?:{'|'.join(_KEYS)}|{_FAMILY})[ _=-]?(?:[\d.,_$]*\d[X+])*"
_OLD_DECIMAL = re.compile(
    rf"({_SIZE}\d+)[_$P-](5(?!\d)|[27]5(?![\dX])|0(?!\d)|(?<=(?<!\d)0.)\d+)", re.IGNORECASE
)
_OLD_PLUS = re.compile(rf"({_SIZE}(?<=X)[\d.]+)[_-](\d+(?:[._]5)?X\d)", re.IGNORECASE)
_LOOSE_DIGITS = re.compile(rf"{_SIZE}\d+(?:[_$-]\d\d?| 5)(?![^ _-])", re.IGNORECASE)
_OF_ANOTHER_DRAWING = re.compile(r"^[^(]*(?:\||\$\d+\$)")
_SPLIT_GRADE = re.compile(rf"{_BEFORE}([ADEF]H?)[ -](27|32|36|40|47){_AFTER}", re.IGNORECASE)
_LIKE_A_GRADE = re.compile(r"(?:NV|VL|K)?[ADEF]H?(?:27|32|36|40|47|420|460|500|690)|HTS?\d*|S[2-6]\d[05]\w*")


@dataclass(frozen=True)
class Layer:
    panel: str
    holds: PlateScantlings | Stiffening
    join_tolerance: float | None = None
    is_midline: bool = False  # no two of its lines are the faces of one plate
    measured: bool = False  # the drawing itself gives the thickness or the profile


def with_decimal_points(name: str) -> str:
    """`PL12_5` as `PL12.5`, and `T200X10_90X12` as `T200X10+90X12`. A name in brackets stays as it is."""
    head, bracket, tail = name[:600].partition("(")
    before = None
    while head != before:
        before, head = head, _OLD_PLUS.sub(r"\1+\2", _OLD_DECIMAL.sub(r"\1.\2", head, 1))
    return head + bracket + tail + name[600:]


def _spelled_out(text: str) -> str:
    return with_decimal_points(_OF_ANOTHER_DRAWING.sub("", text[:600]))


def _refuse_loose_digits(text: str) -> None:
    if loose := _LOOSE_DIGITS.search(text.partition("(")[0]):
        raise InputError(
            f"the last digits of '{loose[0]}' may be decimals or a name: use a point, or brackets"
        )


def profile_in(text: str, alone: bool = False) -> str | None:
    """`alone` asks that the text hold nothing else."""
    text = _spelled_out(text)
    plain = text.replace("_", " ").strip()
    match = _PROFILE.fullmatch(plain) if alone else _PROFILE.search(plain)
    if match is None:
        return None
    _refuse_loose_digits(text)
    return profile_name(match[0])


def unknown_words(text: str) -> str:
    """What is left without the numbers and flags of a layer's name. Sizes and steels are left too."""
    rest = _FIELD.sub(lambda field: field[0] if _KEYS[field[1].lower()] in ("pl", "fy") else " ", text[:500])
    return " ".join(word for word in rest.split() if word.lower() not in _FLAGS) + text[500:]


def read_layer(text: str, profile: str | None = None, material: str | None = None) -> Layer | None:
    """None if the text gives neither a thickness nor a profile. `profile` is that of a block."""
    text = _spelled_out(text)
    bracketed = re.search(r"\((.*)\)", text)
    rest = (text.replace(bracketed[0], " ") if bracketed else text).replace("_", " ")
    profile = profile or profile_in(rest)
    rest = _PROFILE.sub(" ", rest)
    alloys = [found for found in _ALLOY.findall(rest) if built_in_alloy(found)]
    alloy = built_in_alloy(alloys[0]) if alloys else None
    rest = rest.replace(alloys[0], " ") if alloys else rest  # first, as its temper may look like a thickness
    fields = _FIELD.findall(rest)
    numbers = {_KEYS[key.lower()]: float(number.replace(",", ".")) for key, number in fields}
    if profile is None and "pl" not in numbers:
        return None
    _refuse_loose_digits(text)
    if len(numbers) < len(fields) or (profile and "pl" in numbers):
        raise InputError("it gives a size twice, or both a thickness and a profile")
    rest = _FIELD.sub(" ", rest)
    rest = rest if "fy" in numbers else _SPLIT_GRADE.sub(r"\1\2", rest)
    words = [word for word in re.split("[ -]", rest) if word]
    flags = {word.lower() for word in words} & set(_FLAGS)
    grade = material if material is not None else alloy or _grade(words, "fy" in numbers)
    name = " ".join(word for word in words if word.lower() not in flags and word.upper() != grade)
    given: dict[str, float] = {field: numbers[key] for key, field in _STEEL_FIELDS.items() if key in numbers}
    given |= {"effective": "ineffective" not in flags} if flags & {"effective", "ineffective"} else {}
    steel = named_steel(grade, given, "a ship grade such as AH36, or a yield stress such as fy355")
    panel = bracketed[1] if bracketed else name
    if profile:
        return Layer(panel, Stiffening(profile, steel, "sniped" in flags))
    traits = Traits(
        span=numbers.get("span"),
        transverse="transverse" in flags,
        residual_stress=numbers.get("rs", 0.0),
        eta=numbers.get("eta"),
        weld="weld" in flags,
        detached="detached" in flags,
        efficiency=numbers.get("eff", 1.0),
        corrugated="vcorrugated" in flags,
    )
    plating = check_plating(PlateScantlings(numbers["pl"], steel, traits, "opening" in flags))
    return Layer(panel, plating, numbers.get("join"), "midline" in flags)


def _grade(words: list[str], has_yield: bool) -> str:
    """A lone letter, as in `deck B`, is a grade only where nothing else gives the steel."""
    grades = {word.upper() for word in words} & set(ship_grades())
    grades = {grade for grade in grades if len(grade) > 1} or (set() if has_yield else grades)
    doubtful = [word for word in words if _LIKE_A_GRADE.fullmatch(word.upper())]
    if doubtful and not has_yield and all(len(grade) == 1 for grade in grades):
        raise InputError(
            f"'{doubtful[0]}' is not a ship grade: name one such as AH36, or give the yield stress, as in fy250"
        )
    if len({ship_grades()[grade] for grade in grades}) > 1:
        raise InputError(f"it names more than one steel: {', '.join(sorted(grades))}")
    return min(grades, default="")


def layer_name(layer: Layer) -> str:
    holds, steel = layer.holds, layer.holds.steel
    alloy = built_in_alloy(steel.name)
    grade = find_material(alloy, {}) if alloy else ship_grades().get(steel.name.upper())
    numbers = {
        "fy": None if grade and grade.yield_stress == steel.yield_stress else steel.yield_stress,
        "Emod": None if steel.youngs_modulus == usual_modulus(alloy or "") else steel.youngs_modulus,
        "tc": steel.corrosion or None,
        "loss": steel.loss or None,
        "join": layer.join_tolerance,
        "rho": steel.density,
        "hazfy": steel.haz_yield_stress,
        "haz": steel.haz_width,
    }
    flags = {"ineffective": steel.effective is False, "effective": steel.effective is True}
    if isinstance(holds, Stiffening):
        words = [holds.profile.replace(" ", "")]
        flags["sniped"] = holds.sniped
    else:
        words, traits = [f"PL{plain_number(holds.thickness)}"], holds.traits
        numbers |= {"span": traits.span, "rs": traits.residual_stress or None, "eta": traits.eta}
        numbers["eff"] = None if traits.efficiency == 1 else traits.efficiency
        flags |= {"transverse": traits.transverse, "weld": traits.weld, "detached": traits.detached}
        flags |= {"opening": holds.opening, "midline": layer.is_midline, "vcorrugated": traits.corrugated}
    words += [alloy or steel.name.upper()] if alloy or numbers["fy"] is None else []
    words += [f"{key}{plain_number(number)}" for key, number in numbers.items() if number is not None]
    fields = " ".join([*words, *(flag for flag, is_set in flags.items() if is_set)])
    return f"{fields} ({legal_name(layer.panel)[: _LONGEST_NAME - len(fields) - 3]})"


def legal_name(name: str) -> str:
    return _NOT_IN_A_NAME.sub("-", name)


def plain_number(number: float) -> str:
    return f"{number:.9f}".rstrip("0").rstrip(".")
