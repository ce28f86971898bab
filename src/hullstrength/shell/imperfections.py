"""The sizes of the initial imperfections, and how users write them."""

import math
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, warning


class Amplitude(NamedTuple):
    """The sum of a length, a share of the span or of the field's short side, and a multiple of beta^2 t."""

    millimetres: float = 0.0
    share: float = 0.0
    slenderness: float = 0.0

    def of(self, length: float) -> float:
        return self.millimetres + self.share * length


@dataclass(frozen=True)
class Imperfections:
    plate: Amplitude
    bow: Amplitude
    tilt: Amplitude
    waves: int | None = None  # half-waves of the plating in a span, in place of each field's own number
    more_waves: int = 0

    def plate_height(self, short_side: float, thickness: float, yield_strain: float) -> float:
        return self.plate.of(short_side) + self.plate.slenderness * short_side**2 / thickness * yield_strain

    def wave_count(self, span: float, width: float) -> int:
        """By default that of elastic buckling: the least m with a/b <= sqrt(m (m + 1))."""
        natural = math.ceil((math.sqrt(1 + 4 * (span / width) ** 2) - 1) / 2 - 1e-9)
        return self.waves or max(max(natural, 1) + self.more_waves, 1)

    @property
    def findings(self) -> list[Finding]:
        absent = [name for name in ("plate", "bow", "tilt") if not any(getattr(self, name))]
        if not absent:
            return []
        text = (
            f"With no {' or '.join(absent)} imperfection, a perfect member may pass its buckling load "
            "unbuckled. The result can then be too high, and depend on the rate."
        )
        return [warning("imperfection-missing", text)]


def _measured(plate: float, bow: float) -> Imperfections:
    return Imperfections(Amplitude(slenderness=plate), Amplitude(share=bow), Amplitude(share=bow))


# The usual amplitudes of ISSC and of DNV's PULS, and the three levels of Smith et al. (1988).
LEVELS = {
    "standard": Imperfections(Amplitude(share=1 / 200), Amplitude(share=1 / 1000), Amplitude(share=1 / 1000)),
    "slight": _measured(0.025, 0.00025),
    "average": _measured(0.1, 0.0015),
    "severe": _measured(0.3, 0.0046),
}
_KEYS = ("plate", "bow", "tilt", "waves")
_NUMBER = r"(\d{1,6}(?:\.\d{0,6})?|\.\d{1,6})"
_LARGEST_SHARE, _LARGEST_MM, _MOST_WAVES = 1 / 20, 500.0, 100


def parse_imperfections(text: str) -> Imperfections:
    """A level, changes to it, or both: `average`, `waves=4`, `standard,plate=b/100,bow=3mm,waves=+1`."""
    if not isinstance(text, str):
        raise InputError(f"imperfections are given as text, such as 'average', not {type(text).__name__}")
    words = [word for word in re.split("[,;]", "".join(text.lower().split())) if word]
    level = words.pop(0) if words and "=" not in words[0] else "standard"
    if level not in LEVELS:
        hint = (
            f"{suggestion(level, LEVELS)} Or give your own, such as plate=b/200,bow=a/1000,tilt=3mm,waves=4"
        )
        raise InputError(f"unknown imperfections '{level[:40]}'. {hint}")
    found, seen = LEVELS[level], set()
    for word in words:
        key, _, value = word.partition("=")
        if key not in _KEYS:
            raise InputError(f"unknown imperfection '{key[:40]}'. {suggestion(key, _KEYS)}")
        if key in seen:
            raise InputError(f"the imperfection '{key}' is given twice")
        seen.add(key)
        found = _with_waves(found, value) if key == "waves" else _with_amplitude(found, key, value)
    return found


def _with_waves(found: Imperfections, value: str) -> Imperfections:
    if re.fullmatch(r"[+-]\d", value):
        return replace(found, more_waves=int(value))
    if re.fullmatch(r"\d{1,3}", value) and 1 <= int(value) <= _MOST_WAVES:
        return replace(found, waves=int(value))
    raise InputError(
        f"waves must be a whole number from 1 to {_MOST_WAVES}, or a change such as +1, not '{value[:40]}'"
    )


def _with_amplitude(found: Imperfections, key: str, value: str) -> Imperfections:
    side = "b" if key == "plate" else "a"
    length, share = re.fullmatch(f"{_NUMBER}(?:mm)?", value), re.fullmatch(f"{side}/{_NUMBER}", value)
    if length and float(length[1]) <= _LARGEST_MM:
        amplitude = Amplitude(millimetres=float(length[1]))
    elif share and float(share[1]) >= 1 / _LARGEST_SHARE:
        amplitude = Amplitude(share=1 / float(share[1]))
    else:
        raise InputError(
            f"the {key} imperfection must be up to {_LARGEST_MM:g} mm, such as 3mm, or up to {side}/20, "
            f"such as {side}/500, not '{value[:40]}'"
        )
    changes: dict[str, Amplitude] = {key: amplitude}
    return replace(found, **changes)  # type: ignore[arg-type]
