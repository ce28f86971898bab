"""Numbers, users' text and tables, as people read them."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

# Control characters and direction overrides could rewrite what stands around them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
IN_FULL_BELOW = 1e12  # larger figures are written with a power of ten


def printable(text: str) -> str:
    """The text as typed, with control characters spelled out."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def readable(value: Any) -> str:
    """A table cell: at least four significant figures, and a dash where there is no value."""
    if hasattr(value, "item"):
        value = value.item()
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:,.0f}" if 1000 <= abs(value) < IN_FULL_BELOW else f"{value + 0.0:.4g}"
    return printable(str(value))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def unchecked_lines(reasons: Iterable[str]) -> list[str]:
    return [f"Not checked: {reason}." for reason in reasons]


def as_rows(columns: Mapping[str, Iterable[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def as_columns(rows: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    keys = dict.fromkeys(key for row in rows for key in row)
    return {key: [row.get(key) for row in rows] for key in keys}


def json_text(document: Any) -> str:
    """Strict JSON. Arrays become lists, and a number that is not finite becomes null."""
    try:
        return json.dumps(document, allow_nan=False, default=_plain_or_refused) + "\n"
    except ValueError:  # only then is a copy needed
        return json.dumps(_plain(document), allow_nan=False) + "\n"


def _plain_or_refused(value: Any) -> Any:
    if not (hasattr(value, "tolist") or isinstance(value, Mapping)):
        raise TypeError(f"{type(value).__name__} has no place in JSON")
    return _plain(value)


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value


def json_pieces(head: Mapping[str, Any], rows: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    """A document that ends in `rows`, a row at a time, since a million would not fit in memory."""
    yield json_text({**head, "rows": []}).removesuffix("]}\n")
    for number, row in enumerate(rows):
        yield (", " if number else "") + json_text(row).rstrip()
    yield "]}\n"
