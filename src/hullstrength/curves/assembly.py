"""Sorting rows into groups of like elements, and each group to its formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from enum import IntEnum
from typing import Protocol

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.curves import free_edges, steel
from hullstrength.curves.behaviour import Behaviour
from hullstrength.curves.gordo import Gordo
from hullstrength.curves.iacs import Iacs
from hullstrength.curves.sampling import sample
from hullstrength.curves.table import Curves
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.errors import InputError

# Rows sampled at once: their work arrays stay in the processor's cache.
_BATCH = 512


class Method(Protocol):
    """A buckling method gives three curves. Hard corners and free edges are common to all."""

    def stiffened_plate(self, rows: Scantlings) -> Behaviour: ...
    def long_plate(self, rows: Scantlings) -> Behaviour: ...
    def wide_plate(self, rows: Scantlings) -> Behaviour: ...


class Form(IntEnum):
    """Which of a method's curves a row takes."""

    UNBUCKLED = 0
    STIFFENED_PLATE = 1
    LONG_PLATE = 2
    WIDE_PLATE = 3


def forms(rows: Scantlings) -> Indices:
    form = np.where(rows.field_width > rows.span, Form.WIDE_PLATE.value, Form.LONG_PLATE.value)
    form[(rows.kind == Kind.STIFFENED_PLATE.value) & (rows.stiffener_area > 0)] = Form.STIFFENED_PLATE
    form[rows.kind == Kind.HARD_CORNER.value] = Form.UNBUCKLED
    return form


def _formulas(method: str, corrections: bool) -> Method | None:
    buckling: dict[str, Method] = {
        "gordo": Gordo(restrained=True, corrections=corrections),
        "gordo-1993": Gordo(restrained=False),
        "iacs": Iacs(),
    }
    return None if method == "elastic-plastic" else buckling[method]


def _behaviour(rows: Scantlings, formulas: Method | None, form: int, free: int) -> Behaviour:
    if formulas is None or form == Form.UNBUCKLED:
        return steel.elastic_plastic(rows)
    if form == Form.STIFFENED_PLATE:
        return formulas.stiffened_plate(rows)
    supported = formulas.long_plate(rows) if form == Form.LONG_PLATE else formulas.wide_plate(rows)
    if free == 0:
        return supported
    return free_edges.outstand(rows, supported) if free == 1 else free_edges.strip(rows, supported)


def behaviours(
    rows: Scantlings, method: str, corrections: bool = True
) -> Iterator[tuple[Indices, Scantlings, Behaviour]]:
    """Batches of like rows: their places in `rows`, their scantlings and their formulas."""
    formulas, form = _formulas(method, corrections), forms(rows)
    groups = 3 * form + np.where(form >= Form.LONG_PLATE.value, rows.free_edges, 0)
    for group in np.flatnonzero(np.bincount(groups)):
        members = np.flatnonzero(groups == group)
        for start in range(0, len(members), _BATCH):
            places = members[start : start + _BATCH]
            batch = rows.take(places)
            yield places, batch, _behaviour(batch, formulas, *divmod(int(group), 3))


def _distinct(values: Array) -> tuple[Indices, Indices]:
    """One row of each set of identical ones, and which of those each row is. `values` is (columns, rows)."""
    # Sorting by a checksum is far quicker than by every column; neighbours are then compared in full.
    weights = np.sqrt(np.arange(2.0, len(values) + 2))[:, None]
    order = np.argsort((values * weights).sum(axis=0))
    ordered = values[:, order]
    new = np.ones(len(order), dtype=bool)
    new[1:] = (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)
    which = np.empty_like(order)
    which[order] = np.cumsum(new) - 1
    return order[new], which


def _refuse_impossible(rows: Scantlings, values: Array, names: Sequence[str] | None) -> None:
    sizes = [rows.span, rows.plate_width, rows.field_width, rows.plate_thickness, 1 - rows.residual_stress]
    positive = np.min([*sizes, rows.plate_yield, rows.stiffener_yield, rows.youngs_modulus], axis=0) > 0
    possible = positive & (np.isfinite(values) & (values >= 0)).all(axis=0)
    if not possible.all():
        row = int(possible.argmin())
        raise InputError(
            f"{f'element {row + 1}' if names is None else names[row]} has no curve: its sizes and "
            "steel must be positive and finite, and its residual stress from 0 to below yield"
        )


def assemble(rows: Scantlings, method: str, corrections: bool, names: Sequence[str] | None) -> Curves:
    values = np.array([getattr(rows, field.name) for field in fields(rows)], dtype=float)
    _refuse_impossible(rows, values, names)
    chosen, which = _distinct(values)
    places, parts = [], []
    for batch_places, batch, behaviour in behaviours(rows.take(chosen), method, corrections):
        places.append(batch_places)
        parts.append(sample(behaviour, batch))
    source = np.argsort(np.concatenate(places))[which]
    return Curves(
        *(np.concatenate([getattr(part, f.name) for part in parts])[source] for f in fields(Curves))
    )
