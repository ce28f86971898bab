"""Keeping a long run on disk, so that it can carry on after it is killed."""

import hashlib
import logging
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from hullstrength.drafts import whole_file
from hullstrength.errors import InputError
from hullstrength.fe.path import Progress, Sample
from hullstrength.fe.solver import Relaxation
from hullstrength.fe.start import widening_forces

_LEAST_SECONDS_BETWEEN = 3.0
_MOST_TIME_IN_SAVING = 0.02
_SCALARS = ("peak", "origin", "pace", "steps", "finished", "gave_up")
_log = logging.getLogger("hullstrength")


class ShellCheckpoint:
    """One run's file. A file of another model, load or release of the solver is never used."""

    def __init__(self, folder: Path, name: str, settings: str) -> None:
        self.path, self._settings, self._key = folder / f"{name}.npz", settings, ""
        self._due = time.monotonic() + _LEAST_SECONDS_BETWEEN

    def resume(self, solver: Relaxation) -> Progress | None:
        """The solver must be at its start."""
        self._key = _digest(solver, self._settings)
        if not self.path.is_file():
            return None
        try:
            with np.load(self.path, allow_pickle=False) as file:
                saved = dict(file) if str(file["key"]) == self._key else None
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            _log.warning("%s is damaged, so that run starts again.", self.path)
            return None
        if saved is None:
            _log.warning("%s is of another model or other settings, so that run starts again.", self.path)
            return None
        solver.restore(saved)
        progress = Progress(
            samples=[Sample(*row) for row in saved["samples"].tolist()],
            at_peak={name.removeprefix("peak_"): saved[name] for name in saved if name.startswith("peak_")},
            **{name: saved[name].item() for name in _SCALARS},
        )
        _log.warning("Resuming %s from step %s.", self.path.stem, f"{progress.steps:,}")
        return progress

    def keep(self, solver: Relaxation, progress: Progress, *, now: bool) -> None:
        start = time.monotonic()
        if start < self._due and not now:
            return
        arrays: dict[str, Any] = {"key": self._key, "samples": progress.samples, **solver.changing()}
        arrays |= {name: getattr(progress, name) for name in _SCALARS}
        arrays |= {f"peak_{name}": array for name, array in (progress.at_peak or {}).items()}
        try:
            with whole_file(self.path, self.path.with_suffix(".part")) as file:
                np.savez(file, **arrays)
        except OSError as error:
            raise InputError(f"cannot write here: {error.strerror}", self.path.parent) from None
        end = time.monotonic()
        self._due = end + max(_LEAST_SECONDS_BETWEEN, (end - start) / _MOST_TIME_IN_SAVING)

    def remove(self) -> None:
        with suppress(OSError):
            self.path.with_suffix(".part").unlink(missing_ok=True)
            self.path.unlink(missing_ok=True)
            self.path.parent.rmdir()


def _digest(solver: Relaxation, settings: str) -> str:
    digest = hashlib.sha256(settings.encode())
    for source in sorted((Path(__file__).parents[1] / "fe").rglob("*.py")):
        digest.update(source.read_bytes())
    for group in solver.state:
        for value in group:
            digest.update(np.ascontiguousarray(value).tobytes())
    digest.update(widening_forces(solver.mesh, solver.state.means).tobytes())
    return digest.hexdigest()
