"""All comparisons, and how they are shown and saved."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullstrength.findings import Finding, finding_keys
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import counted, readable
from hullstrength.validation import (
    box_girders,
    dnv_c201,
    grillages,
    method_errors,
    paik_mansour,
    published_panels,
    published_plates,
)
from hullstrength.validation.comparison import Comparison

_MODULES = (box_girders, published_panels, published_plates, paik_mansour, dnv_c201, grillages, method_errors)
_SHORT_TABLE = 12


def all_comparisons() -> list[Comparison]:
    return [comparison for module in _MODULES for comparison in module.compare()]


@dataclass(frozen=True)
class ValidationPresenter(Presenter):
    comparisons: Sequence[Comparison]
    every_case: bool
    of_shells: bool
    stem = "validation"

    @property
    def findings(self) -> Sequence[Finding]:
        return ()

    @property
    def passes(self) -> bool:
        return all(comparison.met is not False for comparison in self.comparisons)

    def answer(self) -> list[str]:
        broken = "; ".join(comparison.title for comparison in self.comparisons if comparison.met is False)
        outcome = "no regression limit is broken" if self.passes else f"regression limit BROKEN by {broken}"
        return [
            f"{counted(len(self.comparisons), 'comparison')}: {outcome}.",
            "A regression limit only guards against a change for the worse. Judge accuracy by the errors.",
        ]

    def tables(self) -> Iterator[Table]:
        yield Table(
            columns=[
                Column("title", "Comparison"),
                Column("found", "Found"),
                Column("target", "Regression limit"),
                Column("met", "Kept"),
            ],
            data=[
                vars(c)
                | {"found": "; ".join(f"{_words(key)} {readable(value)}" for key, value in c.summary.items())}
                for c in self.comparisons
            ],
            fails=lambda row: row["met"] is False,
        )
        for comparison in self.comparisons:
            yield Table(
                title=comparison.title,
                columns=[Column(key, _words(key)) for key in comparison.columns],
                data=comparison.columns,
                file=comparison.key,
                is_working=not self.every_case and len(comparison.rows) > _SHORT_TABLE,
            )

    def remarks(self) -> list[str]:
        return [
            line
            for c in self.comparisons
            for line in (c.title, f"  Reference: {c.source}", *(f"  {text}" for text in c.notes))
        ]

    def document(self) -> dict[str, Any]:
        entries = {
            c.key: {k: v for k, v in asdict(c).items() if k not in ("key", "plot")} for c in self.comparisons
        }
        return {"passes": self.passes, "comparisons": entries, **finding_keys(self.findings)}

    def figures(self) -> Figures:
        from hullstrength.validation.plots import plot_comparisons, plot_method_errors

        is_drawn = any(comparison.plot for comparison in self.comparisons)
        return {
            **({"validation": plot_comparisons(self.comparisons)} if is_drawn else {}),
            **({} if self.of_shells else {"method-errors": plot_method_errors()}),
        }


def _words(key: str) -> str:
    return key.replace("_", " ")
