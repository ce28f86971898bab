"""Which inputs matter most."""

from collections import defaultdict

import numpy as np

from hullstrength.arrays import Array
from hullstrength.studies.monte_carlo.results import Influence


def influences(
    labels: list[tuple[str, str | None]],
    log_capacity: Array,
    log_model: Array,
    score_sums: Array,
    product_sums: Array,
) -> tuple[Influence, ...]:
    """Independent inputs explain the square of their correlation with the result.

    `labels` name each input's variable and panel. The sums are over the samples in `log_capacity`.
    """
    count = len(log_capacity)
    structural, of_model = float(log_capacity.var()), float(log_model.var())
    if count < 3 or structural + of_model < 1e-16:
        return ()
    covariance = (product_sums - score_sums * log_capacity.mean()) / count
    # Chance alone gives each input 1/count of the variance.
    explained = (covariance**2 - structural / count) / (structural + of_model)
    shares: dict[tuple[str, str | None], float] = defaultdict(float)
    for (variable, panel), share in zip(labels, explained.tolist(), strict=True):
        if variable != "model":
            shares[variable, None] += share
            if panel is not None:
                shares[variable, panel] += share
    if of_model > 1e-16:
        shares["model", None] = of_model / (structural + of_model)
    found = [Influence(*label, float(np.clip(share, 0, 1))) for label, share in shares.items()]
    return tuple(sorted(found, key=lambda influence: -influence.share))
