"""Element responses kept on disk, so that each model is solved once.

A file is named after the model and the solver's source. It is put in place whole, and carries a checksum, so runs
can be killed and can share the folder.
"""

import hashlib
import logging
import os
import uuid
from functools import cache
from pathlib import Path

import numpy as np

from hullstrength.drafts import whole_file
from hullstrength.shell.element_models import ElementModel, ElementResponse

_CHECKSUM = 32  # bytes
_log = logging.getLogger("hullstrength")


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("HULLSTRENGTH_CACHE_DIR") or user_cache_path("hullstrength")) / "shell-curves"


@cache
def solver_version() -> str:
    package = Path(__file__).parents[1]
    sources = sorted([*(package / "fe").rglob("*.py"), *(package / "shell").glob("*.py")])
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def _packed(response: ElementResponse) -> bytes:
    """One run of doubles, since numpy's own files are slow to open by the hundred."""
    head = [response.is_static, len(response.strain), len(response.shares)]
    curves = (response.strain, response.stiffener_stress, response.shares, response.plate_area)
    return np.concatenate([head, *curves, response.plate_force.ravel()]).astype("<f8").tobytes()


def _unpacked(content: bytes) -> ElementResponse:
    head, numbers = np.split(np.frombuffer(content, "<f8"), [3])
    is_static, points, parts = map(int, head)
    strain, stiffener, shares, area, force = np.split(numbers, np.cumsum([points, points, parts, parts]))
    return ElementResponse(strain, stiffener, shares, area, force.reshape(points, parts), bool(is_static))


class Store:
    def __init__(self) -> None:
        self.folder = cache_folder()
        self._is_writable = True

    def load(self, model: ElementModel) -> ElementResponse | None:
        path = self._path(model)
        try:
            content = path.read_bytes()
        except OSError:
            return None
        numbers = content[_CHECKSUM:]
        if hashlib.sha256(path.name.encode() + numbers).digest() != content[:_CHECKSUM]:
            _log.warning("%s is damaged, and is computed again.", path)
            return None
        return _unpacked(numbers)

    def save(self, model: ElementModel, response: ElementResponse) -> None:
        path, numbers = self._path(model), _packed(response)
        try:
            with whole_file(path, path.with_name(f".{uuid.uuid4().hex}.part")) as file:
                file.write(hashlib.sha256(path.name.encode() + numbers).digest() + numbers)
        except OSError as error:
            if self._is_writable:
                _log.warning(
                    "The curves cannot be kept in %s (%s): set HULLSTRENGTH_CACHE_DIR.",
                    self.folder,
                    error.strerror,
                )
            self._is_writable = False

    def _path(self, model: ElementModel) -> Path:
        return (
            self.folder / f"{hashlib.sha256(f'{solver_version()} {model!r}'.encode()).hexdigest()[:40]}.curve"
        )
