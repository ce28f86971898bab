"""The random inputs of a study: the defaults, overridden by the section's `study` block."""

from dataclasses import dataclass

import numpy as np

from hullstrength.analysis.settings import Settings
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.section.study import Distribution, Variable
from hullstrength.studies.monte_carlo.distributions import Random, resolve

# Our own round figures, of the size that reliability studies of ships use. They are no rule's values.
DEFAULTS = {
    "yield_stress": Variable(distribution="lognormal", mean=1.1, cov=0.06, by="panel"),
    "youngs_modulus": Variable(distribution="lognormal", mean=1, cov=0.03, by="ship"),
    "thickness": Variable(distribution="normal", mean=1, cov=0.02, by="panel"),
    "corrosion": Variable(distribution="uniform", low=0, high=1, by="panel"),
    "loss_mm": Variable(distribution="fixed", mean=0, by="panel"),
    "residual_stress": Variable(distribution="uniform", low=0.5, high=1.5, by="ship"),
    "model": Variable(distribution="lognormal", mean=1, cov=0.1, by="ship"),
}
# What each value means, and the medians that can be meant.
_FACTOR = ("factor on the nominal value", 0.2, 5.0)
MEANINGS = {
    "yield_stress": _FACTOR,
    "youngs_modulus": _FACTOR,
    "thickness": _FACTOR,
    "corrosion": ("share of the corrosion addition lost", 0.0, 5.0),
    "loss_mm": ("further loss of thickness, mm", 0.0, 50.0),
    "residual_stress": ("factor on the section's value", 0.0, 10.0),
    "model": ("true over computed capacity", 0.2, 5.0),
}
# A distribution that goes below zero more often than this does not describe the quantity.
_MOST_NEGATIVE = 1e-3


@dataclass(frozen=True)
class Input:
    name: str
    random: Random
    by: str
    is_default: bool


def study_inputs(elements: Elements, settings: Settings) -> tuple[list[Input], list[Finding]]:
    """Every input, in a fixed order."""
    study = elements.section.study
    idle = _idle_inputs(elements, settings)
    inputs, findings = [], []
    for name, default in DEFAULTS.items():
        given: Distribution | None = getattr(study, name)
        if given is None and name in idle:
            random = Random(f"not varied: {idle[name]}", None, 0.0 if name == "corrosion" else 1.0)
        else:
            random = checked(given or default, ("study", name))
            _check_meaning(name, random)
        if given is not None and name in idle and not random.is_fixed:
            text = f"The study's `{name}` may not do what you mean: {idle[name]}."
            findings.append(warning("study-input-idle", text))
        inputs.append(Input(name, random, getattr(given, "by", None) or default.by or "ship", given is None))
    if (elements.own_curve >= 0).any():
        text = "Your own load-shortening curves are the same in every sample; only their areas vary."
        findings.append(warning("own-curve-fixed", f"{text} Put their scatter into the `model` factor."))
    return inputs, findings


def checked(given: Distribution, key: tuple[str, ...]) -> Random:
    try:
        return resolve(given)
    except InputError as error:
        raise InputError(f"`{key[-1]}`: {error.cause}", key=key) from None


def _idle_inputs(elements: Elements, settings: Settings) -> dict[str, str]:
    plates, bars = elements.layout.plates, elements.layout.stiffeners
    idle = {}
    if settings.corrosion is not None:
        idle["corrosion"] = f"the scantlings are fixed as {settings.corrosion}"
    elif not (plates.corrosion.any() or bars.corrosion.any()):
        idle["corrosion"] = "no panel gives a `corrosion` addition"
    elif plates.loss.any() or bars.loss.any():
        idle["corrosion"] = "the section's own `loss` is already applied"
    if not settings.method.startswith("gordo") or not elements.scantlings.residual_stress.any():
        idle["residual_stress"] = "no element's curve has residual stress"
    return idle


def _check_meaning(name: str, random: Random) -> None:
    meaning, low, high = MEANINGS[name]
    if not low <= random.median <= high:
        cause = f"`{name}` is the {meaning}, and a median of {random.median:g} is outside {low:g} to {high:g}"
        raise InputError(cause, key=("study", name))
    negative = float(random.below(np.array(0.0)))
    if negative > _MOST_NEGATIVE:
        cause = f"`{name}` would be negative in {100 * negative:.2g} % of the samples: use lognormal, or less scatter"
        raise InputError(cause, key=("study", name))
