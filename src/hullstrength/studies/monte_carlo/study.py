"""Running a reliability study."""

from collections import Counter
from collections.abc import Callable
from numbers import Integral
from os import PathLike
from pathlib import Path

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.settings import Settings
from hullstrength.curves.methods import SHELL
from hullstrength.errors import ConvergenceError, InputError, suggestion
from hullstrength.findings import Finding, gravest_first, log_findings, note, warning
from hullstrength.parallel import check_workers, computed
from hullstrength.section.model import Section
from hullstrength.studies.given import input_findings
from hullstrength.studies.monte_carlo.checkpoint import Checkpoint
from hullstrength.studies.monte_carlo.chunks import (
    SAMPLINGS,
    Chunk,
    Job,
    compute_chunk,
    nominal_girders,
    sampler_for,
)
from hullstrength.studies.monte_carlo.distributions import Random
from hullstrength.studies.monte_carlo.influence import influences
from hullstrength.studies.monte_carlo.inputs import MEANINGS, Input, checked, study_inputs
from hullstrength.studies.monte_carlo.probability import FEWEST_EFFECTIVE_SAMPLES, failure_probability
from hullstrength.studies.monte_carlo.results import Capacity, Reliability
from hullstrength.studies.monte_carlo.samples import CAUSES, DIRECTIONS

MAX_SAMPLES = 10_000_000
_MOST_SOBOL_DIMENSIONS = 21_201
# Loads this far from the capacity are probably in another unit.
_USUAL_LOAD = (0.02, 5.0)

Loads = dict[str, tuple[Random, Random]]


def reliability(
    section: Section,
    method: str = "gordo",
    *,
    samples: int = 2000,
    seed: int = 0,
    sampling: str = "latin-hypercube",
    hard_corners: bool = True,
    workers: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | PathLike[str] | None = None,
    progress: Callable[[int], None] | None = None,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
) -> Reliability:
    """The distribution of capacity under the section's `study`, and the failure probability if it has loads.

    sampling: `latin-hypercube` or `sobol`.
    workers: local processes. By default all cores, unless the study is too short to repay starting them.
    scheduler: the address of a Dask scheduler to use instead.
    checkpoint: a folder in which finished chunks are saved, and from which the same study resumes.
    progress: called with the number of samples finished so far.
    corrosion: a state as in `analyse`, which takes the place of the default random corrosion.
    damage, heel_deg: as in `analyse`. They are the same in every sample.

    One seed gives the same numbers however the work is shared out.
    """
    _check_arguments(samples, seed, sampling, workers, scheduler)
    if method == SHELL:
        raise InputError(
            "a study cannot use the method shell: every sample would need its own shell models. Use a formula, and "
            "set the study's `model` factor from its measured error, or from `run --method shell` on this section"
        )
    settings = Settings(
        method, hard_corners, corrosion=corrosion, damage=damage_text(damage), heel_deg=heel_deg
    )
    girders = nominal_girders(section, settings)
    girder = girders[0]
    with section.source.locating():
        inputs, findings = study_inputs(girder.elements, settings)
        loads = _loads(section)
    job = Job(section.model_dump_json(exclude_defaults=True), settings, int(samples), int(seed), sampling)
    labels = sampler_for(job).labels
    if sampling == "sobol" and len(labels) > _MOST_SOBOL_DIMENSIONS:
        raise InputError(f"sobol covers {_MOST_SOBOL_DIMENSIONS:,} random values, not {len(labels):,}")
    nominal = [
        own.capacity_kNm(settings.direction_deg(name)) for own, name in zip(girders, DIRECTIONS, strict=True)
    ]

    store = None if checkpoint is None else Checkpoint(Path(checkpoint), job)
    chunks = _all_chunks(job, store, workers, scheduler, progress or (lambda done: None))
    cause = np.concatenate([chunk.cause for chunk in chunks]).max(axis=1)
    failed = {int(row) + 1: CAUSES[cause[row]] for row in np.flatnonzero(cause)}
    if len(failed) == samples:
        raise ConvergenceError(f"every sample failed; the first because {failed[1]}")
    model = next(item.random for item in inputs if item.name == "model")
    sagging, hogging = (
        _capacity(
            column=n,
            nominal=nominal[n],
            chunks=chunks,
            labels=sampler_for(job).labels_of,
            model=model,
            loads=loads,
        )
        for n in (0, 1)
    )

    findings = [
        *input_findings(section),
        *(finding for own in girders for finding in own.result_findings),
        *findings,
        *(store.findings if store else ()),
        *_failure_findings(failed, samples),
    ]
    findings += [own for result in (sagging, hogging) for own in _probability_findings(result, loads)]
    if samples < 10 * len(labels):
        text = f"{samples:,} samples are few for {len(labels):,} random values: their ranking is rough."
        findings.append(note("samples-few-for-ranking", text))
    log_findings(findings)
    return Reliability(
        section.name,
        girder.settings,
        samples=int(samples),
        seed=int(seed),
        sampling=sampling,
        inputs=_described(inputs, loads),
        sagging=sagging,
        hogging=hogging,
        model_factor=np.concatenate([chunk.model for chunk in chunks]),
        failed_samples=failed,
        findings=gravest_first(findings),
    )


def _check_arguments(
    samples: int, seed: int, sampling: str, workers: int | None, scheduler: str | None
) -> None:
    if not isinstance(samples, Integral) or not 1 <= samples <= MAX_SAMPLES:
        raise InputError(f"samples must be a whole number from 1 to {MAX_SAMPLES:,}, not {samples}")
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"the seed must be a whole number, zero or more, not {seed}")
    if sampling not in SAMPLINGS:
        raise InputError(f"unknown sampling '{sampling}'. {suggestion(str(sampling), SAMPLINGS)}")
    check_workers(workers, scheduler)


def _loads(section: Section) -> Loads:
    loads = {}
    for name in DIRECTIONS:
        if (given := getattr(section.study, name)) is not None:
            still_water, wave = (
                checked(getattr(given, key), ("study", name, key)) for key in ("still_water_kNm", "wave_kNm")
            )
            if wave.median < 0:
                raise InputError(
                    "wave moments are magnitudes, in sagging too", key=("study", name, "wave_kNm")
                )
            loads[name] = still_water, wave
    return loads


def _all_chunks(
    job: Job,
    store: Checkpoint | None,
    workers: int | None,
    scheduler: str | None,
    progress: Callable[[int], None],
) -> list[Chunk]:
    chunks = store.load() if store else {}
    done = sum(map(job.size_of, chunks))
    progress(done)
    missing = [index for index in range(job.chunks) if index not in chunks]
    for chunk in computed(compute_chunk, job, missing, workers=workers, scheduler=scheduler):
        if store:
            store.save(chunk)
        chunks[chunk.index] = chunk
        done += job.size_of(chunk.index)
        progress(done)
    return [chunks[index] for index in range(job.chunks)]


def _capacity(
    column: int,
    nominal: float,
    chunks: list[Chunk],
    labels: Callable[[int], list[tuple[str, str | None]]],
    model: Random,
    loads: Loads,
) -> Capacity:
    name = DIRECTIONS[column]
    structural = np.concatenate([chunk.capacity for chunk in chunks])
    factor = np.concatenate([chunk.model for chunk in chunks])
    solved = np.isfinite(structural).all(axis=1)
    # Chunks of an earlier release may have had other elements. The ranking is from the larger set.
    widths = np.concatenate([np.full(len(chunk.model), len(chunk.score_sums)) for chunk in chunks])
    width = int(np.bincount(widths).argmax())
    alike, solved = [chunk for chunk in chunks if len(chunk.score_sums) == width], solved & (widths == width)
    ranking = influences(
        labels(width),
        np.log(structural[solved, column]),
        np.log(factor[solved]),
        np.sum([chunk.score_sums for chunk in alike], axis=0),
        np.sum([chunk.product_sums[:, column] for chunk in alike], axis=0),
    )
    failure = failure_probability(structural[:, column], model, *loads[name]) if name in loads else None
    return Capacity(name, nominal, structural[:, column] * factor, ranking, failure)


def _described(inputs: list[Input], loads: Loads) -> tuple[dict[str, str | bool], ...]:
    rows = [(i.name, MEANINGS[i.name][0], i.random.description, i.by, i.is_default) for i in inputs]
    for name, pair in loads.items():
        for key, random in zip(("still_water", "wave"), pair, strict=True):
            rows.append((f"{name}_{key}", "moment, kNm", random.description, "ship", False))
    keys = ("variable", "meaning", "distribution", "by", "default")
    return tuple(dict(zip(keys, row, strict=True)) for row in rows)


def _failure_findings(failed: dict[int, str], samples: int) -> list[Finding]:
    return [
        warning(
            "samples-failed",
            f"{count:,} of {samples:,} samples failed because {cause} (the first is number "
            f"{next(number for number, own in failed.items() if own == cause)}). They rank lowest in the percentiles, "
            "and count as collapses in the upper bound of a failure probability.",
        )
        for cause, count in Counter(failed.values()).items()
    ]


def _probability_findings(result: Capacity, loads: Loads) -> list[Finding]:
    if result.failure is None:
        return []
    findings = []
    load = sum(random.median for random in loads[result.name])
    if not _USUAL_LOAD[0] <= load / result.nominal_kNm <= _USUAL_LOAD[1]:
        findings.append(
            warning(
                "study-loads-unusual",
                f"The {result.name} loads are about {load / result.nominal_kNm:.2g} of the capacity. Are they in kNm?",
            )
        )
    if not result.failure.resolved:
        findings.append(
            warning(
                "probability-unresolved",
                f"Too few samples for the {result.name} failure probability: about "
                f"{result.failure.effective_samples:.0f} of them carry it, and {FEWEST_EFFECTIVE_SAMPLES} are needed. "
                "It may be far higher than its interval says: take more samples.",
            )
        )
    return findings
