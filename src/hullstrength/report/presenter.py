"""What every result can say of itself. The terminal, `--json`, `--out`, notebooks and the page draw on it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from hullstrength.findings import Finding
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

    def figures(self) -> Figures:
        """A notebook shows the first. Import the plots here, since matplotlib is slow to load."""
        return {}

    def other_files(self) -> Mapping[str, str | bytes]:
        """By their names."""
        return {}

    def json_pieces(self) -> Iterator[str]:
        """The document's text, which a result with very many rows gives a row at a time."""
        yield json_text(self.document())
