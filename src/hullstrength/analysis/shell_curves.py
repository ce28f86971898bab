"""Load-shortening curves from shell models, for the method `shell`."""

import logging
import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace

import numpy as np

from hullstrength.analysis.sharing import current_sharing
from hullstrength.analysis.shell_elements import Use, uses_of
from hullstrength.arrays import Array
from hullstrength.curves.methods import tabulate
from hullstrength.curves.ranges import some_names
from hullstrength.curves.table import Curves, Mode
from hullstrength.elements.divided import Elements
from hullstrength.elements.local_loads import LocalLoads
from hullstrength.elements.scantlings import Scantlings
from hullstrength.errors import ConvergenceError
from hullstrength.findings import Finding, warning
from hullstrength.parallel import computed
from hullstrength.shell.element_models import ElementModel, ElementResponse, problem_of, solve_element
from hullstrength.shell.element_store import Store

_TAIL = np.array([1.15, 1.4, 2, 3, 5, 10, 30])  # beyond a model's last strain, as multiples of it
_FURTHEST = 12.0  # yield strains
_YIELDS_ABOVE = 0.95
_MOST_SHELLS = 200_000  # in one element's model
_SECONDS_A_SHELL = 1e-3  # on one core, to the end of a curve
_log = logging.getLogger("hullstrength")


@dataclass(eq=False)
class ShellCurves:
    """The models of one girder's elements, and what they have given so far."""

    elements: Elements
    scantlings: Scantlings
    uses: list[tuple[Use, ...]]
    notes: tuple[Finding, ...]
    responses: dict[ElementModel, ElementResponse] = field(default_factory=dict)

    @property
    def models(self) -> list[ElementModel]:
        return list(dict.fromkeys(use.model for own in self.uses for use in own))

    def curves(self) -> Curves:
        self.responses |= responses_of([model for model in self.models if model not in self.responses])
        rows, formula = self.scantlings, tabulate(self.scantlings, "gordo")
        unbuckled = tabulate(rows, "elastic-plastic")
        carried = np.bincount(
            self.elements.division.steel.element, self.elements.division.steel.length, len(rows)
        )
        bar_share = rows.stiffener_area / (rows.stiffener_area + carried * rows.plate_thickness)
        tables, made = [], {}
        for row, key in enumerate(zip(self.uses, bar_share.round(4).tolist(), strict=True)):
            if not key[0]:
                tables.append(np.array([unbuckled.strain[row, -6:], unbuckled.stress[row, -6:]]))
                continue
            if key not in made:
                made[key] = self._table(*key)
            tables.append(made[key])
        return _as_curves(tables, formula, unbuckled)

    def reach_further(self, strain: Array) -> bool:
        """Lengthen the models whose elements are strained beyond them while still softening. Whether any were."""
        needed: dict[ElementModel, float] = {}
        for own, reached in zip(self.uses, strain.tolist(), strict=True):
            for use in own:
                response = self.responses[use.model]
                if (
                    not use.model.stretched
                    and use.model.reach < _FURTHEST
                    and reached > response.strain[-1]
                    and _decay(response.strain, response.plate_stress(0, 1)) > 0.05
                ):
                    needed[use.model] = max(needed.get(use.model, 0.0), reached / response.strain[-1])
        longer = {
            model: model._replace(reach=min(model.reach * 2 ** math.ceil(math.log2(excess)), _FURTHEST))
            for model, excess in needed.items()
        }
        self.uses = [
            tuple(use._replace(model=longer.get(use.model, use.model)) for use in own) for own in self.uses
        ]
        return bool(longer)

    @property
    def findings(self) -> tuple[Finding, ...]:
        def whose(has_fault: Callable[[ElementResponse], bool], fault: str) -> tuple[str, list[str]]:
            models = {model for model in self.models if has_fault(self.responses[model])}
            rows = [
                row for row, own in enumerate(self.uses) if models and any(use.model in models for use in own)
            ]
            names = some_names([self.elements.names[row] for row in rows])
            panels = [self.elements.panel_names[row] for row in rows]
            return f"The shell models of {len(rows)} element(s) {fault}: {names}.", panels

        moving = "were not static enough at their peak, so their curves may be too high"
        crushed = "collapse under the load case alone, and carry nothing"
        faults = (
            warning("shell-not-static", *whose(lambda found: not found.is_static, moving)),
            warning("pressure-collapses-panel", *whose(lambda found: not found.plate_force.any(), crushed)),
        )
        return (*self.notes, *(fault for fault in faults if fault.members))

    def _table(self, uses: tuple[Use, ...], bar_share: float) -> Array:
        """Rows of strain and of stress, positive in tension."""
        pushed = [use for use in uses if not use.model.stretched]
        pulled = [use for use in uses if use.model.stretched]
        shortening = self._mixed(pushed, bar_share)
        stretch = self._mixed(pulled, bar_share) if pulled else _plain_tension(pushed[0].model, bar_share)
        return np.hstack([-shortening[:, ::-1], stretch[:, 1:]])

    def _mixed(self, uses: list[Use], bar_share: float) -> Array:
        curves = []
        for use in uses:
            response = self.responses[use.model]
            stress = (1 - bar_share) * response.plate_stress(
                use.low, use.high
            ) + bar_share * response.stiffener_stress
            tail = stress[-1] * _TAIL ** -_decay(response.strain, stress)
            curves.append((np.append(response.strain, response.strain[-1] * _TAIL), np.append(stress, tail)))
        strain = np.unique(np.concatenate([own for own, _ in curves]))
        stresses = [np.interp(strain, *curve) for curve in curves]
        return np.array([strain, np.average(stresses, axis=0, weights=[use.weight for use in uses])])


def shell_curves(elements: Elements, relief: Array | float, load_case: str | None) -> ShellCurves:
    rows = elements.unaveraged_scantlings
    rows = replace(rows, residual_stress=rows.residual_stress * (1 - relief))
    loads = None if load_case is None else LocalLoads(elements, load_case)
    return ShellCurves(
        elements, elements.scantlings, uses_of(elements, rows, loads), tuple(loads.findings if loads else ())
    )


def unsolved(models: Iterable[ElementModel]) -> list[ElementModel]:
    store = Store()
    return [model for model in dict.fromkeys(models) if store.load(model) is None]


def cost_of(models: Sequence[ElementModel]) -> str:
    seconds = _SECONDS_A_SHELL * sum(problem_of(model).model.elements for model in models)
    time = f"{seconds / 60:.0f} minutes" if seconds > 120 else f"{max(round(seconds, -1), 5):.0f} s"
    return f"{len(models)} element model(s) in shells: about {time} of one core"


def responses_of(models: Sequence[ElementModel]) -> dict[ElementModel, ElementResponse]:
    """From the store, or else solved and stored one by one."""
    store, sharing = Store(), current_sharing()
    found = {model: response for model in models if (response := store.load(model)) is not None}
    sizes = {model: problem_of(model).model.elements for model in models if model not in found}
    if not sizes:
        return found
    missing = sorted(
        sizes, key=lambda model: -sizes[model]
    )  # the longest first, so that the cores end together
    if sizes[missing[0]] > _MOST_SHELLS:
        panel = missing[0].panel
        raise ConvergenceError(
            f"the model of an element with a span of {panel.span:g} mm would take "
            f"{sizes[missing[0]]:,} shells, and the limit is {_MOST_SHELLS:,}: give it an own `curve`"
        )
    _log.warning("Solving %s. They are kept in %s.", cost_of(missing), store.folder)
    solved = computed(_solved, None, missing, workers=sharing.workers, scheduler=sharing.scheduler)
    with sharing.progress("Element models", len(missing)) if sharing.progress else nullcontext() as show:
        for count, (model, response) in enumerate(solved, 1):
            store.save(model, response)
            found[model] = response
            if show:
                show(count)
    return found


def _solved(_: None, model: ElementModel) -> tuple[ElementModel, ElementResponse]:
    """Another run may have stored it meanwhile."""
    return model, Store().load(model) or solve_element(model)


def _decay(strain: Array, stress: Array) -> float:
    """The power of the strain with which the stress is falling at the end."""
    earlier = float(np.interp(0.8 * strain[-1], strain, stress))
    return (
        float(np.clip(math.log(earlier / stress[-1]) / math.log(1.25), 0, 1))
        if min(earlier, stress[-1]) > 0
        else 0.0
    )


def _plain_tension(model: ElementModel, bar_share: float) -> Array:
    """The strips beside the welds are at yield already, so the plating is less stiff."""
    panel = model.panel
    softer = 1 + panel.residual_stress
    bar_yield = panel.stiffener_yield or panel.plate_yield
    elastic = np.unique([0.0, panel.plate_yield * softer, bar_yield])
    plate, bar = np.minimum(elastic / softer, panel.plate_yield), np.minimum(elastic, bar_yield)
    return np.array([elastic / panel.youngs_modulus, (1 - bar_share) * plate + bar_share * bar])


def _as_curves(tables: list[Array], formula: Curves, unbuckled: Curves) -> Curves:
    """Shells do not name a mode, so an element that buckles has the one that `gordo` gives it."""
    points = max(table.shape[1] for table in tables)
    padded = np.empty((2, len(tables), points))
    for row, table in enumerate(tables):
        padded[:, row, : table.shape[1]], padded[:, row, table.shape[1] :] = table, table[:, -1:]
    strain, stress = padded
    ultimate = -stress.min(axis=1)
    first = points - 1 - (stress[:, ::-1] <= -ultimate[:, None] * (1 - 1e-9)).argmax(axis=1)
    buckling = np.where(formula.mode == Mode.YIELD, Mode.PLATE_BUCKLING.value, formula.mode)
    return Curves(
        strain=strain,
        stress=stress,
        ultimate_stress=ultimate,
        ultimate_strain=-strain[np.arange(len(tables)), first],
        tensile_yield_strain=unbuckled.tensile_yield_strain,
        mode=np.where(ultimate >= _YIELDS_ABOVE * unbuckled.ultimate_stress, Mode.YIELD.value, buckling),
    )
