"""A section file as tidy YAML: a line for each strake and each row of stiffeners."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

_PLAIN = re.compile(r"[A-Za-z](?:[A-Za-z0-9_ .+()/-]*[A-Za-z0-9_)])?")
_RESERVED = {"true", "false", "yes", "no", "on", "off", "null", "none", "y", "n", "nan", "inf"}
_WIDTH = 110


def section_yaml(document: Mapping[str, Any], comment: str = "") -> str:
    lines = [f"# {_escaped(comment)}"] if comment else []
    for key, value in document.items():
        if key == "panels":
            lines += ["", "panels:", "\n\n".join("\n".join(_panel(panel)) for panel in value)]
        elif key == "materials":
            lines += ["materials:", *(f"  {_flow(name)}: {_flow(steel)}" for name, steel in value.items())]
        else:
            lines.append(f"{key}: {_flow(value)}")
    return "\n".join(lines) + "\n"


def _panel(panel: Mapping[str, Any]) -> Iterator[str]:
    for number, (key, value) in enumerate(panel.items()):
        lead = f"  {'-' if number == 0 else ' '} {key}:"
        if isinstance(value, list) and (key != "line" or len(f"{lead} {_flow(value)}") > _WIDTH):
            yield lead
            yield from (f"      - {_flow(item)}" for item in value)
        else:
            yield f"{lead} {_flow(value)}"


def _flow(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        if _PLAIN.fullmatch(value) and value.lower() not in _RESERVED:
            return value
        return _escaped(json.dumps(value, ensure_ascii=False))
    return np.format_float_positional(float(value), trim="-")


def _escaped(text: str) -> str:
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)
