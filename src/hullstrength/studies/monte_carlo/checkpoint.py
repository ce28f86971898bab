"""Finished chunks on disk, so that an interrupted study loses nothing."""

import io
import json
import logging
import os
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from hullstrength.drafts import whole_file
from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.studies.monte_carlo.chunks import Chunk, Job

FORMAT = 1
_ARRAYS = ("capacity", "cause", "model", "score_sums", "product_sums")


class Checkpoint:
    """A folder with `study.json`, which says whose chunks these are, and one `.npz` file for each."""

    def __init__(self, folder: Path, job: Job) -> None:
        self.folder = folder
        self.job = job
        self.findings: list[Finding] = []
        if os.path.lexists(folder / "study.json"):
            self._check_identity()
        elif any(folder.glob("chunk-*.npz")):
            raise InputError("it holds chunks, but no study.json to say of which study", folder)
        else:
            record = {"format": FORMAT, "version": job.version, **job.identity}
            self._write("study.json", json.dumps(record, indent=2).encode())

    def load(self) -> dict[int, Chunk]:
        chunks = {}
        for index in range(self.job.chunks):
            path = self.folder / _name(index)
            if not path.exists():
                continue
            try:
                with np.load(io.BytesIO(path.read_bytes())) as stored:
                    chunk = Chunk(index, *(stored[key] for key in _ARRAYS))
                if chunk.capacity.shape != (self.job.size_of(index), 2):
                    raise ValueError(chunk.capacity.shape)
                chunks[index] = chunk
            except (OSError, ValueError, KeyError, EOFError, BadZipFile):
                logging.getLogger("hullstrength").warning("%s is damaged, and is computed again.", path)
        return chunks

    def save(self, chunk: Chunk) -> None:
        buffer = io.BytesIO()
        np.savez(buffer, **{key: getattr(chunk, key) for key in _ARRAYS})
        self._write(_name(chunk.index), buffer.getvalue())

    def _check_identity(self) -> None:
        path = self.folder / "study.json"
        try:
            record = dict(json.loads(path.read_bytes()))
        except (OSError, ValueError, TypeError):
            raise InputError("cannot read which study the saved chunks belong to", path) from None
        if record.get("format") != FORMAT:
            raise InputError(f"format {record.get('format')} is not one that this hullstrength reads", path)
        changed = [key for key, value in self.job.identity.items() if record.get(key) != value]
        if changed:
            raise InputError(
                f"cannot resume: the {' and '.join(changed)} changed since these chunks were saved. "
                "Choose another folder, or delete this one to start again",
                self.folder,
            )
        if record.get("version") != self.job.version:
            text = (
                f"The study was begun with hullstrength {record.get('version')}, whose samples are kept. "
                "Results that were corrected since then are not: to have them, start again in another folder."
            )
            self.findings.append(warning("study-older-version", text))

    def _write(self, name: str, content: bytes) -> None:
        try:
            with whole_file(self.folder / name, self.folder / f".{name}.{os.getpid()}.part") as file:
                file.write(content)
        except OSError as error:
            raise InputError(f"cannot write here: {error.strerror}", self.folder) from None


def _name(index: int) -> str:
    return f"chunk-{index:06d}.npz"
