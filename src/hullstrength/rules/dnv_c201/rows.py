"""From named columns, as a user gives them, to panels. A row at fault is set aside with its cause."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.errors import InputError, suggestion
from hullstrength.rules.dnv_c201.panels import BOX, MATERIAL_FACTOR, Bars, Details, Loads, Panels, Side
from hullstrength.section.profiles import Shape, parse_profile, tidy_profile_name

_LENGTH, _THICKNESS, _STRESS = (10.0, 1e6), (0.2, 1000.0), (-1e5, 1e5)
_SIZES = {
    "web_height_mm": (2.0, 2e4),
    "web_thickness_mm": _THICKNESS,
    "flange_width_mm": (0.0, 2e4),
    "flange_thickness_mm": (0.0, 1000.0),
}
_OF_BARS = _SIZES | {
    "tripping_length_mm": _LENGTH,
    "max_effective_width_mm": _LENGTH,
    "web_cut_out_mm": (0.0, 2e4),
}
REQUIRED = ("span_mm", "spacing_mm", "plate_thickness_mm", "yield_MPa")
LOADS = {
    **dict.fromkeys(("sigma_x1_MPa", "sigma_x2_MPa", "sigma_y1_MPa", "sigma_y2_MPa", "tau_MPa"), _STRESS),
    "pressure_kPa": (0.0, 1e6),
    **dict.fromkeys(("girder_moment_kNm", "girder_field_moment_kNm", "girder_shear_kN"), (0.0, 1e9)),
}
# Each column of numbers, with the values that can be meant.
NUMBERS = {
    "span_mm": _LENGTH, "spacing_mm": _LENGTH, "plate_thickness_mm": _THICKNESS,
    "yield_MPa": (20.0, 2500.0), "stiffener_yield_MPa": (20.0, 2500.0), "youngs_modulus_MPa": (5e3, 1e6),
    "material_factor": (1.0, 3.0), "girder_span_mm": _LENGTH, "panel_length_mm": _LENGTH, "girder_method": (1.0, 2.0),
    **LOADS, **_OF_BARS, **{f"girder_{name}": limits for name, limits in _OF_BARS.items()},
    "web_stiffener_spacing_mm": _LENGTH, "web_stiffener_length_mm": _LENGTH, "bracket_thickness_mm": _THICKNESS,
    **{f"bracket_d{n}_mm": _LENGTH for n in range(3)},
}  # fmt: skip
FLAGS = ("tension_field", "free_edge")
_WORDS_OF_BARS = ("shape", "profile", "support", "fabrication")
TEXTS = (
    *_WORDS_OF_BARS,
    *(f"girder_{w}" for w in _WORDS_OF_BARS),
    "pressure_side",
    "web_stiffener_profile",
    "web_stiffener_direction",
)
_SHAPES = {"none": 0, "flat": 1, "tee": 2, "angle": 3, "box": BOX, "fb": 1, "flat bar": 1, "t": 2, "l": 3}
_STANDARD_MODULUS = 210_000.0


class RowReader:
    """`numbers` hold NaN, and `texts` hold "", where nothing is given. Absent columns are all blank."""

    def __init__(self, count: int, numbers: Mapping[str, Array], texts: Mapping[str, Sequence[str]]) -> None:
        self.count, self._numbers, self._texts = count, numbers, texts
        self.problems: dict[int, str] = {}
        self.warnings: list[str] = []

    def panels(self) -> Panels:
        """Of every row. Those in `problems` hold nothing of use."""
        for name in REQUIRED:
            self._need(name, np.ones(self.count, dtype=bool), "")
        for name in self._numbers.keys() & NUMBERS.keys():
            values, (low, high) = self._numbers[name], NUMBERS[name]
            for row in np.flatnonzero((values < low) | (values > high)).tolist():
                self.problems.setdefault(
                    row, f"{name} is {values[row]:g}, outside {low:g} to {high:g}: check its unit and sign"
                )
        stiffener, girder = self._bars(""), self._bars("girder_")
        stiffened, has_girder = stiffener.shape > 0, girder.shape > 0
        tension_field, free_edge = (self._number(name, 0.0) > 0 for name in FLAGS)
        method = self._number("girder_method", 1.0)
        self._refuse((method != 1) & (method != 2), "girder_method is 1 or 2")
        self._refuse(has_girder & ~stiffened, "a girder needs stiffeners to support")
        self._refuse(free_edge & stiffened, "a plate with a free_edge cannot have a stiffener")
        self._refuse(
            ~has_girder & (method == 2), "girder_method 2 leaves sigma_y to a girder, and there is none"
        )
        self._need("girder_span_mm", has_girder | (tension_field & stiffened), "a girder or a tension field")
        self._need("panel_length_mm", has_girder, "a girder")
        self._refuse(
            has_girder & (self._number("panel_length_mm") < self._number("span_mm")),
            "panel_length_mm is less than span_mm",
        )
        sides = {"plate": Side.PLATE, "stiffener": Side.STIFFENER, "either": Side.EITHER, "both": Side.EITHER}
        return Panels(
            l=self._number("span_mm"),
            s=self._number("spacing_mm"),
            t=self._number("plate_thickness_mm"),
            fy=np.fmin(self._number("yield_MPa"), self._number("stiffener_yield_MPa")),
            local_fy=self._number("stiffener_yield_MPa", self._number("yield_MPa")),
            E=self._number("youngs_modulus_MPa", _STANDARD_MODULUS),
            gamma=self._number("material_factor", MATERIAL_FACTOR),
            free_edge=free_edge,
            held=np.zeros(self.count, dtype=bool),
            side=self._choice("pressure_side", sides, Side.EITHER),
            tension_field=tension_field,
            LG=self._number("girder_span_mm"),
            Lp=self._number("panel_length_mm"),
            method_2=method == 2,
            loads=self._loads(has_girder),
            stiffener=stiffener,
            girder=girder,
            details=self._details(has_girder),
        )

    def _loads(self, has_girder: Mask) -> Loads:
        given = {name: ~np.isnan(self._number(name)) for name in LOADS}
        self._refuse(~np.any(list(given.values()), axis=0), "no load is given")
        for axis in "xy":
            self._need(f"sigma_{axis}1_MPa", given[f"sigma_{axis}2_MPa"], f"sigma_{axis}2_MPa")
        self._need("girder_moment_kNm", given["girder_field_moment_kNm"], "girder_field_moment_kNm")
        self._need("girder_shear_kN", given["girder_moment_kNm"], "girder_moment_kNm")
        self._refuse(given["girder_shear_kN"] & ~has_girder, "a girder's forces are given, but no girder")
        sx, sy = self._number("sigma_x1_MPa", 0.0), self._number("sigma_y1_MPa", 0.0)
        return Loads(
            sx, self._number("sigma_x2_MPa", sx), sy, self._number("sigma_y2_MPa", sy), self._number("tau_MPa", 0.0),
            self._number("pressure_kPa", 0.0) / 1e3, self._number("girder_moment_kNm") * 1e6,
            self._number("girder_field_moment_kNm") * 1e6, self._number("girder_shear_kN") * 1e3,
        )  # fmt: skip

    def _bars(self, prefix: str) -> Bars:
        named, is_bulb = self._named(f"{prefix}profile")
        shape = self._choice(f"{prefix}shape", _SHAPES, -1)
        hw, tw, b, tf = sizes = np.array([self._number(prefix + name, 0.0) for name in _SIZES])
        has_sizes, has_name = sizes.any(axis=0), named.shape > 0
        self._refuse(
            has_name & (has_sizes | (shape >= 0)),
            f"give either {prefix}profile, or {prefix}shape with its sizes",
        )
        self._refuse(has_sizes & (shape <= 0), f"web or flange sizes are given, so {prefix}shape is needed")
        self._refuse(
            (shape > 0) & ((hw == 0) | (tw == 0) | (tw > hw)),
            f"{prefix}shape needs a web that is higher than it is thick",
        )
        self._refuse((shape == Shape.FLAT) & (b + tf > 0), "a flat bar has no flange")
        self._refuse(
            (shape > Shape.FLAT) & ((b < tw) | (tf < 0.2)),
            f"this {prefix}shape needs a flange, in mm, wider than its web",
        )
        shape = np.where(has_name, named.shape, np.maximum(shape, 0))
        support = self._choice(f"{prefix}support", {"continuous": 0, "sniped": 1, "simple": 1}, -1)
        self._refuse((shape > 0) & (support < 0), f"{prefix}support is needed: continuous or sniped")
        idle = (shape == 0) & ((support >= 0) | ~np.isnan(self._number(f"{prefix}tripping_length_mm")))
        if idle.any():
            member = prefix.strip("_") or "stiffener"
            self.warnings.append(
                f"{int(idle.sum()):,} row(s) say how a {member} is supported but give it no profile or shape, "
                f"so they are checked without one. The first is row {int(idle.argmax()) + 1}."
            )
        fabrication = self._choice(f"{prefix}fabrication", {"welded": 0, "rolled": 1}, -1)
        cut_out = self._number(f"{prefix}web_cut_out_mm", 0.0)
        self._refuse((cut_out > 0) & (cut_out >= hw + named.hw), f"{prefix}web_cut_out_mm leaves no web")
        return Bars(
            shape, hw + named.hw, tw + named.tw, b + named.b, tf + named.tf, support == 1,
            np.where(fabrication < 0, is_bulb, fabrication == 1), self._number(f"{prefix}tripping_length_mm", np.inf),
            self._number(f"{prefix}max_effective_width_mm", np.inf), cut_out,
        )  # fmt: skip

    def _details(self, has_girder: Mask) -> Details:
        bars, _ = self._named("web_stiffener_profile")
        direction = self._choice("web_stiffener_direction", {"longitudinal": 0, "transverse": 1}, -1)
        self._refuse((bars.shape > 0) & ~has_girder, "a web stiffener needs a girder")
        self._refuse(
            (bars.shape > 0) & (direction < 0),
            "web_stiffener_direction is needed: longitudinal or transverse",
        )
        is_placed = (direction >= 0) | ~np.isnan(self._number("web_stiffener_spacing_mm"))
        self._refuse(is_placed & (bars.shape == 0), "a web stiffener needs its web_stiffener_profile")
        spacing, length = (
            self._need(f"web_stiffener_{size}_mm", bars.shape > 0, "a web stiffener")
            for size in ("spacing", "length")
        )
        sizes = np.column_stack([self._number(f"bracket_d{n}_mm") for n in range(3)])
        is_sized = np.asarray(~np.isnan(sizes).all(axis=1))
        thickness = self._need("bracket_thickness_mm", is_sized, "a bracket")
        self._refuse(
            ~np.isnan(thickness) & ~is_sized, "a bracket needs bracket_d0_mm, bracket_d1_mm or bracket_d2_mm"
        )
        return Details(bars, direction == 1, spacing, length, thickness, sizes)

    def _named(self, name: str) -> tuple[Bars, Mask]:
        """The profiles that are given by name, and which are bulb flats."""
        sizes = np.zeros((6, self.count))
        for row, text in enumerate(self._texts.get(name, ())):
            if text and text.lower() != "none":
                try:
                    sizes[:, row] = _profile_sizes(text)
                except InputError as error:
                    self.problems.setdefault(row, error.cause)
        shape, hw, tw, b, tf, is_bulb = sizes
        return replace(
            Bars.none(self.count), shape=shape.astype(np.intp), hw=hw, tw=tw, b=b, tf=tf
        ), is_bulb > 0

    def _choice(self, name: str, words: Mapping[str, int], blank: int) -> Indices:
        texts = self._texts.get(name, [""] * self.count)
        codes = {text: words.get(text.strip().lower(), -9) if text else blank for text in set(texts)}
        chosen = np.array([codes[text] for text in texts], dtype=np.intp)
        for row in np.flatnonzero(chosen == -9).tolist():
            is_bulb = texts[row].lower() in ("bulb", "hp")
            hint = (
                "Name it in the profile column, as HP 300x11." if is_bulb else suggestion(texts[row], words)
            )
            self.problems.setdefault(row, f"unknown {name} '{texts[row][:60]}'. {hint}")
        return chosen

    def _number(self, name: str, blank: Array | float = np.nan) -> Array:
        if name not in self._numbers:
            return np.broadcast_to(blank, self.count)  # takes no memory
        values = self._numbers[name]
        return np.where(np.isnan(values), blank, values) if np.isnan(values).any() else values

    def _need(self, name: str, where: Mask, purpose: str) -> Array:
        values = self._number(name)
        self._refuse(where & np.isnan(values), f"{name} is needed" + f" with {purpose}" * bool(purpose))
        return values

    def _refuse(self, where: Mask, cause: str) -> None:
        for row in np.flatnonzero(where).tolist():
            self.problems.setdefault(row, cause)


@cache
def _profile_sizes(name: str) -> tuple[float, ...]:
    profile = parse_profile(name)
    sizes = profile.web_height, profile.web_thickness, profile.flange_width, profile.flange_thickness
    return profile.code, *sizes, tidy_profile_name(name).startswith("HP")
