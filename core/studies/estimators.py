"""Other estimates of a simulated life distribution, to stand beside the empirical one."""

from collections.abc import Sequence

import numpy as np

from ..fitting.life_fit import LifeData, fit_life
from ..fitting.moment_fits import OrderStatistics
from ..schema.errors import InputError
from ..stats.arrays import Array
from ..stats.curve import LifeCurve
from ..stats.sampling import sample
from .study import LifeStudy

MOST_PARTS = 200_000
LABELS = {
    "order-statistics": "Order statistics",
    "lognormal": "Lognormal, maximum likelihood",
    "weibull": "Weibull, maximum likelihood",
}


def plain_lives(study: LifeStudy, names: Sequence[str]) -> dict[str, Array]:
    """The study's own parts in the order drawn, up to `MOST_PARTS` of them."""
    return sample(study.model(), names, min(study.simulation.trials, MOST_PARTS), study.simulation.seed)


def estimators(lives: Array) -> dict[str, LifeCurve]:
    """The order-statistics estimate, and fits in which unlimited lives are censored at the longest finite one."""
    failed = lives[np.isfinite(lives)]
    if failed.size < 3 or failed.max() < failed.min() * (1 + 1e-6):
        raise InputError("The estimators need at least three failures with different lives.")
    values, counts = _grouped(failed)
    data = LifeData(
        np.append(values, failed.max()), np.append(values, np.inf), np.append(counts, lives.size - failed.size)
    )
    return {
        "order-statistics": OrderStatistics(lives),
        "lognormal": fit_life(data, "lognormal"),
        "weibull": fit_life(data, "weibull"),
    }


def _grouped(failed: Array) -> tuple[Array, Array]:
    """Lives within 1/200 of an sd of ln life count as their mean. That moves a fit by about a millionth."""
    logs = np.log(failed)
    _, group, counts = np.unique(np.floor(logs * (200 / logs.std())), return_inverse=True, return_counts=True)
    return np.exp(np.bincount(group, logs) / counts), counts.astype(float)
