"""What every result can say of itself. The terminal, `--json`, `--out`, notebooks and the page draw on it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from hullstrength.findings import Finding, finding_keys, is_blocked
from hullstrength.report.tables import Table
from hullstrength.report.text import json_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Figures = Mapping[str, "Figure | Axes"]  # by the stems of their file names


class Presenter(ABC):
    stem: str  # of the JSON file's name

    @property
    @abstractmethod
    def findings(self) -> Sequence[Finding]: ...

    @abstractmethod
    def answer(self) -> list[str]:
        """The few paragraphs that come first."""

    @abstractmethod
    def document(self) -> dict[str, Any]:
        """The JSON document, with `finding_keys`."""

    def tables(self) -> Iterable[Table]:
        return ()

    def remarks(self) -> list[str]:
        """Paragraphs that follow the tables."""
        return []

    def working_remarks(self) -> list[str]:
        """Paragraphs that the terminal adds with --verbose."""
        return []

    def figures(self) -> Figures:
        """Import the plots here, since matplotlib is slow to load."""
        return {}

    def first_figure(self) -> "Figure | Axes | None":
        """What a notebook shows. Override it where the other figures are costly."""
        return next(iter(self.figures().values()), None)

    def other_files(self) -> Mapping[str, str | bytes]:
        """By their names."""
        return {}

    def json_pieces(self) -> Iterator[str]:
        """The document's text, which a result with very many rows gives a row at a time."""
        yield json_text(self.document())

    def headline(self, name: str, statement: str) -> str:
        """For a result that gives no verdict, and so cannot be called incomplete."""
        doubt = " (FIGURES IN DOUBT: see what is blocking)" if is_blocked(self.findings) else ""
        return f"{name}{doubt}: {statement}"


@dataclass(frozen=True)
class Receipt(Presenter):
    """Of a command whose work is the files that it has written."""

    keys: Mapping[str, Any]
    found: Sequence[Finding] = ()
    paragraphs: list[str] = field(default_factory=list)

    @property
    def findings(self) -> Sequence[Finding]:
        return self.found

    def answer(self) -> list[str]:
        return self.paragraphs

    def document(self) -> dict[str, Any]:
        return {**self.keys, **finding_keys(self.found)}
