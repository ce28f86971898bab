"""The panel table: its columns, and what its blanks and words mean to every command that reads it."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, Severity, warning
from hullstrength.rules.buckling.panels import BOX, Bars, StiffenerEnds
from hullstrength.section.profiles import Shape, is_bulb, parse_profile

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
NORMAL_STRESSES = ("sigma_x1_MPa", "sigma_x2_MPa", "sigma_y1_MPa", "sigma_y2_MPa")
LOADS = {
    **dict.fromkeys((*NORMAL_STRESSES, "tau_MPa"), _STRESS),
    "pressure_kPa": (-1e6, 1e6),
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
    "residual_stress_ratio": (0.0, 1.0),
    "safety_factor": (1.0, 3.0), "f_long": (1.0, 2.0), "f_tran": (1.0, 2.25), "radius_mm": (50.0, 1e8),
}  # fmt: skip
FLAGS = ("tension_field", "free_edge", "clamped_edge", "bilge", "fe_stresses")
_WORDS_OF_BARS = ("shape", "profile", "support", "fabrication")
TEXTS = (
    *_WORDS_OF_BARS,
    *(f"girder_{w}" for w in _WORDS_OF_BARS),
    "pressure_side",
    "web_stiffener_profile",
    "web_stiffener_direction",
    "buckling_method",
)
ALIASES = {
    "id": "name",
    "yield_MPa": "plate_yield_MPa",
    "sigma_x1_MPa": "sigma_x_MPa",
    "sigma_y1_MPa": "sigma_y_MPa",
}
# The columns that only one standard uses. Of a girder's or a detail's, one stands for the rest.
OF_DNV = (
    "material_factor", "tension_field", "web_cut_out_mm", "girder_profile",
    "girder_shape", "web_stiffener_profile", "bracket_thickness_mm",
)  # fmt: skip
OF_UR_S35 = (
    "safety_factor", "buckling_method", "f_long", "f_tran", "clamped_edge", "radius_mm", "bilge", "fe_stresses",
)  # fmt: skip

BLANK = -1  # the code of a word that is not given
_UNKNOWN = -9
_MOST_MEMBERS = 1000  # that one finding names, of what may be a million rows
_SHAPES = {"none": 0, "flat": 1, "tee": 2, "angle": 3, "box": BOX, "fb": 1, "flat bar": 1, "t": 2, "l": 3}
_ENDS = {
    "continuous": StiffenerEnds.CONTINUOUS,
    "sniped": StiffenerEnds.SNIPED,
    "simple": StiffenerEnds.SNIPED,
    "sniped-one-end": StiffenerEnds.ONE_SNIPED,
    "sniped one end": StiffenerEnds.ONE_SNIPED,
}


@dataclass(frozen=True, eq=False)
class Named:
    """The profiles in a column of names."""

    bars: Bars
    says_none: Mask
    is_given: Mask  # whether or not the name could be read


class PanelTable:
    """`numbers` hold NaN, and `texts` hold "", where nothing is given. Absent columns are all blank.

    A row at fault goes into `problems` with its first cause. A program's arrays may have `blank_is_bare`.
    `compression_negative` is None where the user has not said which sign compression has.
    """

    def __init__(
        self,
        count: int,
        numbers: Mapping[str, Array],
        texts: Mapping[str, Sequence[str]],
        *,
        ids: Sequence[str],
        lines: Indices,
        blank_is_bare: bool = False,
        compression_negative: bool | None = None,
    ) -> None:
        turned = NORMAL_STRESSES if compression_negative else ()
        self._numbers = {name: 0.0 - own if name in turned else own for name, own in numbers.items()}
        self.count, self._texts, self.ids, self.lines = count, texts, ids, lines
        self.blank_is_bare, self.compression_negative = blank_is_bare, compression_negative
        self.problems: dict[int, str] = {}
        self.findings: list[Finding] = []
        self.not_checked: list[str] = []
        self.blocked = np.zeros(count, dtype=bool)  # the rows that a finding keeps from passing

    @property
    def is_sound(self) -> Mask:
        """The rows that have no problem so far."""
        sound = np.ones(self.count, dtype=bool)
        sound[list(self.problems)] = False
        return sound

    def name(self, rows: Indices) -> tuple[str, list[str]]:
        """Some rows, in a sentence and as a finding's members."""
        ids = [self.ids[row] for row in rows[:_MOST_MEMBERS].tolist()]
        listed = ", ".join(f"'{name[:60]}'" for name in ids[:3])
        if len(rows) == 1:
            return f"row {listed}", ids
        return f"{len(rows):,} rows ({listed}{' and others' if len(rows) > 3 else ''})", ids

    def report(self, finding: Finding, where: Mask | None = None) -> bool:
        """Of the whole table, or of the rows `where`, which take the place of `{rows}`. Whether there are any."""
        if where is not None:
            where = where & self.is_sound
            if not where.any():
                return False
            subject, ids = self.name(np.flatnonzero(where))
            finding = replace(finding, text=finding.text.replace("{rows}", subject), members=tuple(ids))
        if finding.severity is Severity.BLOCKING:
            self.blocked |= True if where is None else where
        self.findings.append(finding)
        return True

    def has(self, name: str) -> bool:
        """Whether any row gives a number there, if only a zero."""
        return name in self._numbers and not np.isnan(self._numbers[name]).all()

    def number(self, name: str, blank: Array | float = np.nan) -> Array:
        if name not in self._numbers:
            return np.broadcast_to(blank, self.count)  # takes no memory
        values = self._numbers[name]
        return np.where(np.isnan(values), blank, values) if np.isnan(values).any() else values

    def flag(self, name: str) -> Mask:
        return self.number(name, 0.0) > 0

    def choice(self, name: str, words: Mapping[str, int], blank: int = BLANK) -> Indices:
        if name not in self._texts:
            return np.broadcast_to(np.intp(blank), self.count)
        texts = self._texts[name]
        codes = {text: int(words.get(_word(text), _UNKNOWN) if text else blank) for text in set(texts)}
        chosen = np.array([codes[text] for text in texts], dtype=np.intp)
        for row in np.flatnonzero(chosen == _UNKNOWN).tolist():
            is_bulb = _word(texts[row]) in ("bulb", "hp")
            hint = (
                "Name it in the profile column, as HP 300x11." if is_bulb else suggestion(texts[row], words)
            )
            self.problems.setdefault(row, f"unknown {name} '{texts[row][:60]}'. {hint}")
        return chosen

    def need(self, name: str, where: Mask, purpose: str = "") -> Array:
        values = self.number(name)
        cause = f"{name} is needed with {purpose}" if purpose else f"{name} is needed"
        self.refuse(where & np.isnan(values), cause)
        return values

    def refuse(self, where: Mask, cause: str) -> None:
        for row in np.flatnonzero(where).tolist():
            self.problems.setdefault(row, cause)

    def refuse_out_of_range(self) -> None:
        for name in (name for name in NUMBERS if name in self._numbers):
            values, (low, high) = self._numbers[name], NUMBERS[name]
            for row in np.flatnonzero((values < low) | (values > high)).tolist():
                self.problems.setdefault(
                    row, f"{name} is {values[row]:g}, outside {low:g} to {high:g}: check its unit and sign"
                )

    def warn_of_unused(self, names: Iterable[str], user: str) -> None:
        """Name the columns that hold something, and would seem to count."""
        if filled := [name for name in names if self.holds_anything(name)]:
            self.report(
                warning("column-unused", f"These columns play no part in {user}: {', '.join(filled)}.")
            )

    def holds_anything(self, name: str) -> bool:
        if name in self._numbers:
            return bool((np.abs(self._numbers[name]) > 0).any())
        return any(_word(text) not in ("", "none") for text in set(self._texts.get(name, ())))

    def bars(self, prefix: str = "") -> Bars:
        """The stiffeners, or with the prefix `girder_` the girders. Ends that are not given are BLANK."""
        named = self.named(f"{prefix}profile")
        shape, has_name = self.choice(f"{prefix}shape", _SHAPES), named.bars.shape > 0
        hw, tw, b, tf = sizes = np.array([self.number(prefix + name, 0.0) for name in _SIZES])
        has_sizes = np.asarray(sizes.any(axis=0))
        self.refuse(
            has_name & (has_sizes | (shape >= 0)),
            f"give either {prefix}profile, or {prefix}shape with its sizes, not both",
        )
        self.refuse(has_sizes & (shape == 0), f"{prefix}shape none has no web or flange sizes")
        self.refuse(has_sizes & (shape < 0), f"web or flange sizes are given, so {prefix}shape is needed")
        self.refuse(
            (shape > 0) & ((hw == 0) | (tw == 0)),
            f"{prefix}shape needs {prefix}web_height_mm and {prefix}web_thickness_mm",
        )
        self.refuse((shape > 0) & (tw > hw), f"{prefix}shape needs a web that is higher than it is thick")
        self.refuse((shape == Shape.FLAT) & (b + tf > 0), "a flat bar has no flange")
        self.refuse(
            (shape > Shape.FLAT) & ((b < tw) | (tf < 0.2)),
            f"this {prefix}shape needs a flange, in mm, wider than its web",
        )
        if not prefix:
            is_blank = ~named.is_given & ~named.says_none & (shape == BLANK) & ~has_sizes
            self._judge_blanks(is_blank & ~self.flag("free_edge"), named.is_given | (shape > 0))
        fabrication = self.choice(f"{prefix}fabrication", {"welded": 0, "rolled": 1})
        cut_out = self.number(f"{prefix}web_cut_out_mm", 0.0)
        self.refuse((cut_out > 0) & (cut_out >= hw + named.bars.hw), f"{prefix}web_cut_out_mm leaves no web")
        bars = Bars(
            shape=np.where(has_name, named.bars.shape, np.maximum(shape, 0)),
            hw=hw + named.bars.hw,
            tw=tw + named.bars.tw,
            b=b + named.bars.b,
            tf=tf + named.bars.tf,
            bulb=named.bars.bulb,
            ends=self.choice(f"{prefix}support", _ENDS),
            rolled=np.where(fabrication == BLANK, named.bars.bulb, fabrication == 1),
            tripping_length=self.number(f"{prefix}tripping_length_mm", np.inf),
            widest=self.number(f"{prefix}max_effective_width_mm", np.inf),
            cut_out=cut_out,
        )
        if not prefix:
            self.refuse(
                self.flag("free_edge") & (bars.shape > 0), "a plate with a free_edge cannot have a stiffener"
            )
        return bars

    def says_none(self, prefix: str) -> Mask:
        as_shape: Mask = self.choice(f"{prefix}shape", _SHAPES) == 0
        return as_shape | self.named(f"{prefix}profile").says_none

    def _judge_blanks(self, is_blank: Mask, has_profile: Mask) -> None:
        """A forgotten profile would give a plausible number as a bare plate."""
        if not is_blank.any():
            return
        if not has_profile.any():
            if not self.blank_is_bare:
                text = "No row gives a `profile` or a `shape`, so each is a bare plate: write none to say so."
                self.report(warning("profile-blank", text))
                self.not_checked.append("stiffeners, since no row gives a profile")
        elif self.blank_is_bare:
            text = (
                "Other rows have a profile, but it is blank in {rows}. A blank is checked as a bare plate: "
                "write none to say so."
            )
            if self.report(warning("profile-blank", text), is_blank):
                self.not_checked.append("the stiffeners of the rows whose profile is blank")
        else:
            self.refuse(is_blank, "give a profile or a shape, as other rows do: write none for a bare plate")

    def named(self, name: str) -> Named:
        sizes = np.zeros((6, self.count))
        says_none, is_given = np.zeros((2, self.count), dtype=bool)
        for row, text in enumerate(self._texts.get(name, ())):
            if text and text.strip().lower() == "none":
                says_none[row] = True
            elif text:
                is_given[row] = True
                try:
                    sizes[:, row] = _profile_sizes(text)
                except InputError as error:
                    self.problems.setdefault(row, error.cause)
        shape, hw, tw, b, tf, bulb = sizes
        bars = replace(
            Bars.none(self.count), shape=shape.astype(np.intp), hw=hw, tw=tw, b=b, tf=tf, bulb=bulb > 0
        )
        return Named(bars, says_none, is_given)


def _word(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().lower()


@cache
def _profile_sizes(name: str) -> tuple[float, ...]:
    profile = parse_profile(name)
    sizes = profile.web_height, profile.web_thickness, profile.flange_width, profile.flange_thickness
    return profile.code, *sizes, is_bulb(name)
