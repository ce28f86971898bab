"""Stiffener profiles, and their names as people type them."""

import re
import unicodedata
from enum import IntEnum
from typing import Annotated, Any, Literal, Self

from pydantic import ValidationError, model_validator

from hullstrength.errors import InputError
from hullstrength.section.base import AnyCase, Model, NonNegative, ProfileSize, Thickness, problem


class Shape(IntEnum):
    """A profile's shape, as arrays hold it."""

    NONE = 0
    FLAT = 1
    TEE = 2
    ANGLE = 3


_FAMILIES = {
    "FB": "flat", "FL": "flat", "FLAT": "flat", "FLATBAR": "flat",
    "T": "tee", "TB": "tee", "TEE": "tee", "TBAR": "tee",
    "L": "angle", "ANGLE": "angle", "LBAR": "angle",
    "HP": "bulb", "BF": "bulb", "BP": "bulb", "BULB": "bulb", "BULBFLAT": "bulb",
}  # fmt: skip
_NUMBER = r"\d+(?:[.,]\d+)?"
_NAME = re.compile(rf"([A-Z]*?)-?({_NUMBER}(?:[X+/]{_NUMBER})+)(?:MM)?-?([A-Z]*)")
_FORMS = "Write FB 150x17, T 400x12+150x20, L 250x90x10x15 or HP 300x11"


class Profile(Model):
    """A stiffener's cross-section in mm. The web height is clear of the flange."""

    shape: Annotated[Literal["flat", "tee", "angle"], AnyCase]
    web_height: ProfileSize
    web_thickness: Thickness
    flange_width: NonNegative = 0.0
    flange_thickness: NonNegative = 0.0

    @model_validator(mode="after")
    def _check_proportions(self) -> Self:
        if self.web_thickness > self.web_height:
            raise problem("the web is thicker than it is high: give the height first")
        if self.shape == "flat":
            if self.flange_width or self.flange_thickness:
                raise problem("a flat bar has no flange: use shape tee or angle", "shape")
        elif self.flange_width < self.web_thickness or self.flange_thickness < 0.2:
            raise problem(f"shape {self.shape} needs a flange, in mm, at least as wide as the web is thick")
        elif self.flange_thickness > 2 * self.flange_width or self.flange_width > 20_000:
            raise problem("the flange is out of proportion: give its width first, then its thickness, in mm")
        return self

    @property
    def code(self) -> Shape:
        return Shape[self.shape.upper()]

    @property
    def name(self) -> str:
        web = f"{self.web_height:.10g}x{self.web_thickness:.10g}"
        flange = f"+{self.flange_width:.10g}x{self.flange_thickness:.10g}"
        return {"flat": f"FB {web}", "tee": f"T {web}{flange}", "angle": f"L {web}{flange}"}[self.shape]

    @property
    def area(self) -> float:
        return self.web_height * self.web_thickness + self.flange_width * self.flange_thickness


def parse_profile(name: str) -> Profile:
    """The profile that a name such as `T 400x12+150x20` or `hp 300 x 11,5` stands for."""
    family, sizes, built_up = _read_name(name)
    try:
        return Profile(**_dimensions(family, sizes, built_up, name))
    except ValidationError as error:
        cause = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise InputError(f"profile '{name}': {cause}") from None


def tidy_profile_name(name: str) -> str:
    """The usual spelling of a typed name: `hp300*11,5` becomes `HP 300x11.5`."""
    parse_profile(name)
    family, sizes, built_up = _read_name(name)
    texts = [f"{size:.10g}" for size in sizes]
    body = f"{'x'.join(texts[:2])}+{'x'.join(texts[2:])}" if built_up else "x".join(texts)
    return {"flat": "FB ", "tee": "T ", "angle": "L ", "bulb": "HP "}[family] + body


def is_bulb(profile: str | Profile) -> bool:
    """Its sizes are then those of the equivalent angle."""
    return isinstance(profile, str) and _read_name(profile)[0] == "bulb"


def _read_name(name: str) -> tuple[str, list[float], bool]:
    """The family, the sizes, and whether they are written as web + flange."""
    text = unicodedata.normalize("NFKC", name[:200]).upper()
    text = re.sub("[*\u00d7\u0425]", "X", text)
    match = (
        None
        if re.search(r"[\d.,]\s+[\d.,]|(?:^|\s)-\d", text)
        else _NAME.fullmatch(re.sub(r"[\s_()]", "", text))
    )
    family = _FAMILIES.get(match[1] + match[3]) if match else None
    if match is None or family is None:
        raise InputError(f"unknown profile '{name[:60]}'. {_FORMS}")
    separators = "".join(re.findall("[X+/]", match[2]))
    built_up = separators in ("X+X", "X/X")
    if not built_up and set(separators) != {"X"} and (family, separators) != ("angle", "XX/"):
        raise InputError(f"cannot read the sizes of profile '{name}'. {_FORMS}")
    return family, [float(size.replace(",", ".")) for size in re.findall(_NUMBER, match[2])], built_up


def _dimensions(family: str, sizes: list[float], built_up: bool, name: str) -> dict[str, Any]:
    match family, sizes:
        case "flat", [height, web]:
            values = [height, web, 0.0, 0.0]
        case "bulb", [height, web]:
            family, values = "angle", _bulb_as_angle(height, web, name)
        case (("tee" | "angle"), _) if built_up:
            values = sizes
        case "angle", [height, width, web, flange]:
            values = [height - flange, web, width, flange]
        case "angle", [height, width, both]:
            values = [height - both, both, width, both]
        case _:
            raise InputError(f"cannot read the sizes of profile '{name}'. {_FORMS}")
    keys = ("web_height", "web_thickness", "flange_width", "flange_thickness")
    return {"shape": family, **dict(zip(keys, values, strict=True))}


def _bulb_as_angle(height: float, web: float, name: str) -> list[float]:
    """The equivalent angle of the IACS rules."""
    if not 50 <= height <= 550 or web > height / 5:
        raise InputError(
            f"profile '{name}': a bulb flat is 50 to 550 mm high, then its web thickness follows"
        )
    flange = height / 9.2 - 2
    widening = 1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1.0
    return [height - flange, web, widening * (web + height / 6.7 - 2), flange]
