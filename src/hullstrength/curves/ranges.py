"""Where elements lie outside what a method covers."""

from collections.abc import Sequence

from hullstrength.elements.scantlings import Scantlings


def out_of_range(rows: Scantlings, method: str, names: Sequence[str]) -> tuple[str, ...]:
    high = [name for name, ratio in zip(names, rows.residual_stress, strict=True) if ratio > 0.5]
    return (f"Residual stress is above 0.5 of yield in {', '.join(high[:3])}.",) if high else ()
