"""From a distribution as the user wrote it to one of scipy.stats."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import optimize, special, stats

from hullstrength.arrays import Array
from hullstrength.errors import InputError, suggestion
from hullstrength.section.study import Distribution

_BY_MOMENTS = ("normal", "lognormal", "gumbel", "weibull", "uniform", "beta", "fixed")


@dataclass(frozen=True)
class Random:
    """A continuous distribution, or a fixed value where `frozen` is None."""

    description: str
    frozen: Any
    median: float

    @property
    def is_fixed(self) -> bool:
        return self.frozen is None

    def at_scores(self, scores: Array) -> Array:
        """The values whose standard normal scores these are. Each tail keeps its precision."""
        if self.is_fixed:
            return np.full(np.shape(scores), self.median)
        values = np.empty(np.shape(scores))
        upper = scores > 0
        values[upper] = self.frozen.isf(special.ndtr(-scores[upper]))
        values[~upper] = self.frozen.ppf(special.ndtr(scores[~upper]))
        return values

    def above(self, values: Array) -> Array:
        """The probability of exceeding each value."""
        with np.errstate(all="ignore"):  # far tails underflow to the right limit
            return np.asarray(self.median > values if self.is_fixed else self.frozen.sf(values), dtype=float)

    def below(self, values: Array) -> Array:
        """The probability of falling short of each value."""
        with np.errstate(all="ignore"):
            return np.asarray(self.median < values if self.is_fixed else self.frozen.cdf(values), dtype=float)

    @property
    def spread(self) -> float:
        low, high = self.at_scores(np.array([-2.0, 2.0]))
        return float(high - low)


def resolve(given: Distribution) -> Random:
    """Raises InputError, with no key, for a distribution that cannot exist."""
    name = given.distribution.strip().lower()
    values = given.parameters or given.model_dump(
        exclude_none=True, exclude={"distribution", "by", "parameters"}
    )
    description = ", ".join([name, *(f"{key} {value:.6g}" for key, value in values.items())])
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # the check below speaks for itself
        frozen = _by_moments(name, given) if given.parameters is None else _from_scipy(name, given.parameters)
        if frozen is None:
            return Random(description, None, given.mean or 0.0)
        quantiles = frozen.ppf([1e-9, 0.5, 1 - 1e-9])
    if not (np.isfinite(quantiles).all() and quantiles[0] < quantiles[2]):
        raise InputError(f"no distribution has these parameters: {description}")
    return Random(description, frozen, float(quantiles[1]))


def _from_scipy(name: str, parameters: dict[str, float]) -> Any:
    families = {key: item for key, item in vars(stats).items() if isinstance(item, stats.rv_continuous)}
    if name not in families:
        raise InputError(f"scipy.stats has no continuous distribution '{name}'. {suggestion(name, families)}")
    shapes = (families[name].shapes or "").replace(",", " ").split()
    for key in parameters.keys() - {*shapes, "loc", "scale"}:
        raise InputError(f"{name} has no parameter '{key}'. {suggestion(key, [*shapes, 'loc', 'scale'])}")
    for key in set(shapes) - parameters.keys():
        raise InputError(f"{name} needs the parameter '{key}'")
    return families[name](**parameters)


def _by_moments(name: str, given: Distribution) -> Any:
    if name not in _BY_MOMENTS:
        hint = suggestion(name, _BY_MOMENTS)
        raise InputError(f"unknown distribution '{name}'. {hint} A scipy.stats name needs `parameters`.")
    bounds = _bounds(name, given)
    if name == "uniform" and bounds:
        return stats.uniform(*bounds)
    mean, scatter = given.mean, given.cov if given.std is None else given.std
    if mean is None or (scatter is None) != (name == "fixed"):
        raise InputError(
            "fixed takes only a `mean`" if name == "fixed" else f"{name} needs a `mean`, and `cov` or `std`"
        )
    if given.cov and not mean:
        raise InputError("a `cov` says nothing about a mean of 0: give `std`")
    std = given.std or abs(mean) * (given.cov or 0.0)
    if std == 0:
        return None
    if name in ("lognormal", "weibull") and not std / 100 < mean:
        raise InputError(f"{name} needs a positive mean, and a scatter in proportion")
    return _beta(mean, std, *bounds) if bounds else _unbounded(name, mean, std)


def _bounds(name: str, given: Distribution) -> tuple[float, float] | None:
    """The lower bound and the width."""
    if given.low is None and given.high is None and name != "beta":
        return None
    if name not in ("uniform", "beta"):
        raise InputError(f"{name} takes no `low` or `high`")
    if given.low is None or given.high is None or given.low >= given.high:
        raise InputError(f"{name} needs `low` below `high`")
    if name == "uniform" and (given.mean, given.cov, given.std) != (None, None, None):
        raise InputError("give uniform either `low` and `high`, or a mean and scatter")
    return given.low, given.high - given.low


def _beta(mean: float, std: float, low: float, width: float) -> Any:
    share = (mean - low) / width
    total = share * (1 - share) / (std / width) ** 2 - 1
    if total <= 0:
        raise InputError(
            f"nothing between {low:g} and {low + width:g} has mean {mean:g} and deviation {std:g}"
        )
    return stats.beta(share * total, (1 - share) * total, low, width)


def _unbounded(name: str, mean: float, std: float) -> Any:
    if name == "normal":
        return stats.norm(mean, std)
    if name == "uniform":
        return stats.uniform(mean - math.sqrt(3) * std, math.sqrt(12) * std)
    if name == "gumbel":
        scale = std * math.sqrt(6) / math.pi
        return stats.gumbel_r(mean - np.euler_gamma * scale, scale)
    log_variance = math.log1p((std / mean) ** 2)
    if name == "lognormal":
        return stats.lognorm(math.sqrt(log_variance), scale=mean * math.exp(-log_variance / 2))
    if log_variance < 1e-8:
        raise InputError("weibull needs a `cov` of at least 0.0001")
    shape = optimize.brentq(
        lambda k: math.lgamma(1 + 2 / k) - 2 * math.lgamma(1 + 1 / k) - log_variance, 0.05, 1e5
    )
    return stats.weibull_min(shape, scale=mean / math.gamma(1 + 1 / shape))
