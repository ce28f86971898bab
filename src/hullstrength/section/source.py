"""Where a document came from, so that a fault found later still gets its file and line."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from pydantic import PrivateAttr

from hullstrength.errors import InputError
from hullstrength.findings import Finding, WithFindings
from hullstrength.section.base import Model

Key = tuple[str | int, ...]


@dataclass(frozen=True)
class Source(WithFindings):
    """It takes no part in comparing two documents."""

    file: str | None = field(default=None, compare=False)
    sha256: str | None = field(default=None, compare=False)
    lines: Mapping[Key, int] = field(default_factory=dict, compare=False, repr=False)
    findings: tuple[Finding, ...] = field(default=(), compare=False)

    def line_of(self, key: Key) -> int | None:
        """The line of the key, or of the nearest thing that holds it."""
        return next((self.lines[key[:n]] for n in range(len(key), 0, -1) if key[:n] in self.lines), None)

    @contextmanager
    def locating(self) -> Iterator[None]:
        """Add the file and line to any InputError that has none."""
        try:
            yield
        except InputError as error:
            if error.file is not None or self.file is None:
                raise
            raise type(error)(error.cause, self.file, self.line_of(error.key), error.key) from None


class Document(Model):
    """The model of a whole file."""

    _source: Source = PrivateAttr(default_factory=Source)

    @property
    def source(self) -> Source:
        return self._source
