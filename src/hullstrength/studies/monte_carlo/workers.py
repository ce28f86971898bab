"""Computing chunks here, on all local cores, or on a Dask cluster."""

import logging
import os
import threading
import time
from collections.abc import Iterator
from typing import Any

from hullstrength.errors import ConvergenceError, InputError
from hullstrength.studies.monte_carlo.chunks import Chunk, Job, compute_chunk

# Starting a process takes as long as computing this many chunks.
_CHUNKS_PER_PROCESS = 4
_CONNECT_SECONDS = 10


def computed(job: Job, indices: list[int], workers: int | None, scheduler: str | None) -> Iterator[Chunk]:
    """The chunks, in the order in which they finish."""
    if not indices:
        return iter(())
    if scheduler is not None:
        return _on_cluster(job, indices, scheduler)
    return _on_this_machine(job, indices, workers)


def _on_this_machine(job: Job, indices: list[int], workers: int | None) -> Iterator[Chunk]:
    import joblib

    count = (
        min(workers, len(indices))
        if workers
        else min(joblib.cpu_count(), len(indices) // _CHUNKS_PER_PROCESS)
    )
    if count <= 1:
        yield from (compute_chunk(job, index) for index in indices)
        return
    pool = joblib.Parallel(
        count,
        return_as="generator_unordered",
        batch_size=1,
        initializer=_end_with_parent,
        initargs=(os.getpid(),),
    )
    yield from pool(joblib.delayed(compute_chunk)(job, index) for index in indices)


def _end_with_parent(parent: int) -> None:
    """A study that is killed leaves no workers behind."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


def _on_cluster(job: Job, indices: list[int], address: str) -> Iterator[Chunk]:
    try:
        import distributed
    except ImportError:
        raise InputError("a scheduler needs Dask: install hullstrength with its `cluster` extra") from None
    dask: Any = distributed  # its own annotations are incomplete
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        if not client.nthreads():
            logging.getLogger("hullstrength").warning("The scheduler has no workers yet: waiting for one.")
        # A task, not scattered data, so that the scheduler can rebuild it when a worker dies.
        shared = client.submit(_same, job)
        futures = dask.as_completed(
            [client.submit(compute_chunk, shared, index) for index in indices], loop=client.loop
        )
        for future in futures:
            try:
                chunk = future.result()
            except InputError:
                raise
            except Exception as error:  # whatever a remote machine raises, the saved chunks are safe
                raise ConvergenceError(f"the cluster could not finish a chunk: {error!r}") from None
            future.release()
            yield chunk


def _same(job: Job) -> Job:
    return job
