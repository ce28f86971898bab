"""The errors that users meet, and the wording that they share."""

import difflib
from collections.abc import Iterable
from os import PathLike


class HullStrengthError(Exception):
    """Base of every error that hullstrength raises on purpose."""


class InputError(HullStrengthError, ValueError):
    """The input is wrong, or describes something that cannot be analysed.

    `key` is the path to the value within a section or other document, such as
    `("panels", 2, "thickness")`. The code that knows the file turns it into a line.
    """

    def __init__(
        self,
        cause: str,
        file: str | PathLike[str] | None = None,
        line: int | None = None,
        key: tuple[str | int, ...] = (),
    ) -> None:
        super().__init__(cause, file, line, key)
        self.cause = cause
        self.file = None if file is None else str(file)
        self.line = line
        self.key = key

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return f"{place}: {self.cause}" if place else self.cause


class ConvergenceError(HullStrengthError, RuntimeError):
    """No equilibrium was found, so there is no result."""


def suggestion(typed: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, or lists them all when none is near."""
    by_folded = {word.casefold(): word for word in known}
    nearest = difflib.get_close_matches(typed[:100].casefold(), by_folded, n=1)
    if nearest:
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    return f"Known: {first_few(by_folded.values(), 30)}."


def first_few(items: Iterable[object], most: int, separator: str = ", ") -> str:
    """The distinct items, for a message. Beyond `most` they are only counted."""
    texts = list(dict.fromkeys(map(str, items)))
    return separator.join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


def quoted(names: Iterable[str], most: int = 6) -> str:
    """The first few of the user's names, for a message."""
    return first_few((f"'{name}'" for name in names), most)
