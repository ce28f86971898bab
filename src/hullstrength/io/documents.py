"""Reading a YAML or JSON file into a model, with the file, line and cause of every fault."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from hullstrength.errors import InputError
from hullstrength.findings import Finding
from hullstrength.io.text import read_text
from hullstrength.io.yaml_text import parse_yaml
from hullstrength.section.base import Model
from hullstrength.section.source import Document, Key, Source

MAX_BYTES = 20_000_000
_MOST_SHOWN = 10
_Model = TypeVar("_Model", bound=Model)
Prepare = Callable[[dict[str, Any]], Sequence[Finding] | None]
_PLAIN_WORDS = {
    "finite_number": "must be a finite number",
    "float_parsing": "must be a number, with no unit",
    "float_type": "must be a number",
    "tuple_type": "must be a list",
    "model_type": "must be a mapping of keys to values",
    "dict_type": "must be a mapping of keys to values",
    "string_type": "must be text",
}


def load_document(path: str | PathLike[str], model: type[_Model], prepare: Prepare | None = None) -> _Model:
    """Read and validate a file. `prepare` may complete the raw data first, from other files say, with findings."""
    text, findings = read_text(Path(path), MAX_BYTES)
    try:
        data, lines = parse_yaml(text)
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None
    if not isinstance(data, dict):
        raise InputError("expected keys and values, such as `name: Example`", path, lines.get((), 1))
    source = Source(str(path), hashlib.sha256(Path(path).read_bytes()).hexdigest(), lines, findings)
    data.pop("$schema", None)  # tells an editor where the schema is
    with source.locating():
        _check_format(data, model)
        if prepare is not None:
            source = replace(source, findings=(*findings, *(prepare(data) or ())))
    try:
        document = model.model_validate(data)
    except ValidationError as error:
        raise _explained(error, source, data) from None
    if isinstance(document, Document):
        document._source = source
    return document


def _check_format(data: dict[str, Any], model: type[Model]) -> None:
    """First of all, because a newer file's other keys would only confuse."""
    known = get_args(model.model_fields["format"].annotation) if "format" in model.model_fields else ()
    given = data.get("format")
    if isinstance(given, str) and given.strip().isdecimal() and len(given) < 9:
        given = data["format"] = int(given)
    if known and isinstance(given, int | float) and given > max(known):
        cause = f"format {given} is newer than this hullstrength, which reads format {max(known)}: upgrade it"
        raise InputError(cause, key=("format",))


def _explained(error: ValidationError, source: Source, data: dict[str, Any]) -> InputError:
    details = error.errors(include_url=False)
    # A list whose items all fail is also reported as too short.
    holders = {detail["loc"][:n] for detail in details for n in range(len(detail["loc"]))}
    faults = [_fault(d, source, data) for d in details if d["type"] != "too_short" or d["loc"] not in holders]
    faults.sort(key=lambda fault: fault.line or 0)
    others = [str(fault) for fault in faults[1:_MOST_SHOWN]]
    if len(faults) > _MOST_SHOWN:
        others.append(f"... and {len(faults) - _MOST_SHOWN} more")
    return InputError("\n".join([faults[0].cause, *others]), source.file, faults[0].line, faults[0].key)


def _fault(detail: ErrorDetails, source: Source, data: dict[str, Any]) -> InputError:
    key: Key = tuple(part for part in detail["loc"] if not str(part).startswith("("))
    words = [part for part in key if isinstance(part, str)]
    subject = f"`{words[-1]}`" if words else "the file"
    if detail["type"] == "located":
        cause = detail["ctx"]["cause"]
        key += detail["ctx"]["key"]
    elif detail["type"] == "missing":
        cause = f"{subject} is missing" if isinstance(key[-1], str) else f"{subject} lacks a value"
    elif detail["type"] == "value_error":
        cause = f"{subject}: {detail['ctx']['error']}"
    elif detail["type"] in ("too_short", "too_long"):
        limit = detail["ctx"].get("min_length") or detail["ctx"]["max_length"]
        cause = f"{subject} needs at {'least' if detail['type'] == 'too_short' else 'most'} {limit} item(s)"
    else:
        rule = _PLAIN_WORDS.get(detail["type"], detail["msg"].replace("Input should", "must"))
        cause = f"{subject} {rule}, not {_shown(detail['input'])}"
    return InputError(_owner(key, data) + cause, source.file, source.line_of(key) or source.lines[()], key)


def _shown(value: Any) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a mapping"
    return "empty" if value is None else repr(value)[:60]


def _owner(key: Key, data: dict[str, Any]) -> str:
    """Such as "panel 'deck': ", for a key inside a named item of a list."""
    items = data.get(str(key[0])) if len(key) > 1 else None
    if isinstance(items, list) and isinstance(key[1], int) and key[1] < len(items):
        name = items[key[1]].get("name") if isinstance(items[key[1]], dict) else None
        if isinstance(name, str):
            return f"{str(key[0]).removesuffix('s').replace('_', ' ')} '{name}': "
    return ""
