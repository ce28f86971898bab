"""Array types, and tables held as one array per column."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Columns:
    """Base of the tables whose every field is an array with one row per item."""

    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    def take(self, rows: Any) -> Self:
        """The table indexed by `rows`, which is anything that indexes an array."""
        return replace(self, **{field.name: getattr(self, field.name)[rows] for field in fields(self)})

    def __getitem__(self, rows: Any) -> Self:
        """So that a table can be a column of another."""
        return self.take(rows)

    def followed_by(self, other: Self) -> Self:
        names = [field.name for field in fields(self)]
        return replace(self, **{n: np.concatenate([getattr(self, n), getattr(other, n)]) for n in names})
