"""Scantlings in a layer's name, such as `PL18 AH36 deck` or `HP300x11 AH32`."""

import re
from dataclasses import dataclass

from hullstrength.errors import InputError
from hullstrength.io.exchange.parts import Plating, Steel, Stiffening, Traits
from hullstrength.io.exchange.values import check_plating, check_steel, graded_steel, profile_name
from hullstrength.section.materials import STEEL_MODULUS, ship_grades

_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZES = rf"{_NUMBER}(?: ?[x*+/\u00d7] ?{_NUMBER})+"
_FAMILY = "(?:FB|FL|FLAT|TEE|T|L|HP|BF|BULB)"
_BEFORE, _AFTER = r"(?<![^ -])", r"(?![^ -])"
_PROFILE = re.compile(rf"{_BEFORE}(?:{_FAMILY}[ -]?{_SIZES}|{_SIZES}[ -]?{_FAMILY}){_AFTER}", re.IGNORECASE)
_KEYS = {
    "pl": "pl", "plate": "pl", "t": "pl", "fy": "fy", "emod": "emod", "span": "span", "rs": "rs",
    "eta": "eta", "tc": "tc", "loss": "loss", "join": "join",
}  # fmt: skip
_FIELD = re.compile(rf"{_BEFORE}({'|'.join(_KEYS)})[ =-]?({_NUMBER})(?: ?(?:mm|mpa))?{_AFTER}", re.IGNORECASE)
_FLAGS = ("transverse", "weld", "detached", "opening", "sniped", "ineffective", "effective")
_NOT_IN_A_NAME = re.compile(r'[<>/\\":;?*|=`,^]|[^\S ]|[\x00-\x1f\x7f-\x9f\ud800-\udfff]')
_LONGEST_NAME = 255


@dataclass(frozen=True)
class Layer:
    panel: str
    holds: Plating | Stiffening
    join_tolerance: float | None = None


def profile_in(text: str) -> str | None:
    match = _PROFILE.search(text[:600].replace("_", " "))
    return profile_name(match[0]) if match else None


def read_layer(text: str, profile: str | None = None) -> Layer | None:
    """None if the text gives neither a thickness nor a profile. `profile` is that of a block."""
    text = text[:600]
    bracketed = re.search(r"\((.*)\)", text)
    rest = (text.replace(bracketed[0], " ") if bracketed else text).replace("_", " ")
    profile = profile or profile_in(rest)
    rest = _PROFILE.sub(" ", rest)
    fields = _FIELD.findall(rest)
    numbers = {_KEYS[key.lower()]: float(number.replace(",", ".")) for key, number in fields}
    if profile is None and "pl" not in numbers:
        return None
    if len(numbers) < len(fields) or (profile and "pl" in numbers):
        raise InputError("it gives a size twice, or both a thickness and a profile")
    words = [word for word in re.split("[ -]", _FIELD.sub(" ", rest)) if word]
    flags = {word.lower() for word in words} & set(_FLAGS)
    grade = _grade(words, "fy" in numbers)
    name = " ".join(word for word in words if word.lower() not in flags and word.upper() != grade)
    steel = Steel(
        graded_steel(grade, numbers.get("fy"), "a ship grade such as AH36, or a yield stress such as fy355"),
        numbers.get("emod", STEEL_MODULUS),
        grade,
        numbers.get("tc", 0.0),
        numbers.get("loss", 0.0),
        False if "ineffective" in flags else True if "effective" in flags else None,
    )
    panel = bracketed[1] if bracketed else name
    if profile:
        return Layer(panel, Stiffening(profile, check_steel(steel), "sniped" in flags))
    traits = Traits(
        numbers.get("span"), "transverse" in flags, numbers.get("rs", 0.0), numbers.get("eta"),
        "weld" in flags, "detached" in flags,
    )  # fmt: skip
    plating = check_plating(Plating(numbers["pl"], check_steel(steel), traits, "opening" in flags))
    return Layer(panel, plating, numbers.get("join"))


def _grade(words: list[str], has_yield: bool) -> str:
    """A lone letter, as in `deck B`, is a grade only where nothing else gives the steel."""
    grades = {word.upper() for word in words} & set(ship_grades())
    grades = {grade for grade in grades if len(grade) > 1} or (set() if has_yield else grades)
    if len({ship_grades()[grade] for grade in grades}) > 1:
        raise InputError(f"it names more than one steel: {', '.join(sorted(grades))}")
    return min(grades, default="")


def layer_name(layer: Layer) -> str:
    holds, steel = layer.holds, layer.holds.steel
    grade = ship_grades().get(steel.name.upper())
    numbers = {
        "fy": None if grade and grade.yield_stress == steel.yield_stress else steel.yield_stress,
        "Emod": None if steel.youngs_modulus == STEEL_MODULUS else steel.youngs_modulus,
        "tc": steel.corrosion or None,
        "loss": steel.loss or None,
        "join": layer.join_tolerance,
    }
    flags = {"ineffective": steel.effective is False, "effective": steel.effective is True}
    if isinstance(holds, Stiffening):
        words = [holds.profile.replace(" ", "")]
        flags["sniped"] = holds.sniped
    else:
        words, traits = [f"PL{_plain(holds.thickness)}"], holds.traits
        numbers |= {"span": traits.span, "rs": traits.residual_stress or None, "eta": traits.eta}
        flags |= {"transverse": traits.transverse, "weld": traits.weld, "detached": traits.detached}
        flags["opening"] = holds.opening
    words += [steel.name.upper()] if numbers["fy"] is None else []
    words += [f"{key}{_plain(number)}" for key, number in numbers.items() if number is not None]
    fields = " ".join([*words, *(flag for flag, is_set in flags.items() if is_set)])
    return f"{fields} ({legal_name(layer.panel)[: _LONGEST_NAME - len(fields) - 3]})"


def legal_name(name: str) -> str:
    return _NOT_IN_A_NAME.sub("-", name)


def _plain(number: float) -> str:
    return f"{number:.9f}".rstrip("0").rstrip(".")
