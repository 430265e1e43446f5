"""The frame study's load from a record: a Weibull law of the stress's standard deviation, and a period."""

import math
from typing import NamedTuple

import numpy as np

from ..loads.rainflow import reversals
from ..schema.errors import InputError
from ..stats.arrays import Array
from ..stats.curve import Estimate
from ..stats.intervals import mean_estimate
from .life_fit import LifeData, LifeFit, fit_life
from .profile import exponential, profile_interval

FEWEST_WINDOWS = 8
_MOST_WINDOWS = 20_000
_FEWEST_SAMPLES = 10
_CYCLES = 20


class LoadLaw(NamedTuple):
    """P(sd ≤ d) = 1 − exp(−(d/reduced_sd)^shape/shape). Bounds treat the windows as independent."""

    shape: Estimate
    reduced_sd: Estimate
    period: Estimate
    """Seconds between upward crossings of the mean."""
    window: float
    sds: Array
    fit: LifeFit
    warnings: tuple[str, ...]


def usual_window(signal: Array, step: float) -> float:
    """About twenty cycles, as far as the length of the record allows."""
    cycles = reversals(signal[:1_000_000]).size / 2
    wanted = max(_CYCLES * min(signal.size, 1_000_000) / cycles, 1.01 * signal.size / _MOST_WINDOWS, _FEWEST_SAMPLES)
    return step * min(math.ceil(wanted), max(signal.size // FEWEST_WINDOWS, 1))


def fit_load_law(signal: Array, step: float, window: float) -> LoadLaw:
    """From samples `step` seconds apart, in windows of `window` seconds, each taken about its own mean."""
    size = round(window / step)
    number = signal.size // max(size, 1)
    if size < _FEWEST_SAMPLES or not FEWEST_WINDOWS <= number <= _MOST_WINDOWS:
        raise InputError(
            f"A window of {window:g} s gives {number:,} windows of {size:,} samples. The law needs {FEWEST_WINDOWS} to "
            f"{_MOST_WINDOWS:,} windows, of at least {_FEWEST_SAMPLES} samples each."
        )
    windows = signal[: number * size].reshape(number, size)
    moving = np.ptp(windows, axis=1) > 0
    windows = windows[moving] - windows[moving].mean(axis=1, keepdims=True)
    sds = np.sqrt(np.einsum("ij,ij->i", windows, windows) / (size - 1))
    crossings = np.count_nonzero((windows[:, :-1] < 0) & (windows[:, 1:] >= 0), axis=1).astype(float)
    if sds.size < FEWEST_WINDOWS or np.ptp(sds) < 1e-6 * sds.max() or not crossings.any():
        raise InputError("The signal's intensity does not vary from window to window, so it has no Weibull law.")
    fit, rate, span = (
        fit_life(LifeData(sds, sds, np.ones(sds.size)), "weibull"),
        mean_estimate(crossings),
        (size - 1) * step,
    )
    return LoadLaw(
        fit.weibull_shape(),
        _reduced_sd(np.log(sds), fit),
        Estimate(span / rate.value, span / rate.high, span / rate.low if rate.low > 0 else math.inf),
        size * step,
        sds,
        fit,
        _warnings(rate.value, reversals(windows.ravel()).size / 2 / sds.size, size, number - sds.size),
    )


def _reduced_sd(logs: Array, fit: LifeFit) -> Estimate:
    from scipy.optimize import minimize_scalar

    def profile(log_reduced: float) -> float:
        def cost(log_shape: float) -> float:
            z = np.minimum(math.exp(log_shape) * (logs - log_reduced) - log_shape, 300)
            return -float(np.sum(log_shape + z - np.exp(z) - logs))

        near = -math.log(fit.sigma)
        return -float(minimize_scalar(cost, bounds=(near - 3, near + 3), method="bounded").fun)

    best = fit.mu + fit.sigma * math.log(fit.sigma)
    return exponential(profile_interval(profile, best, fit.loglik, fit.sigma / math.sqrt(logs.size), reach=20))


def _warnings(crossings: float, peaks: float, size: int, still: int) -> tuple[str, ...]:
    doubts = {
        f"A window holds only {crossings:.1f} cycles, too few for a standard deviation. Lengthen it.": crossings < 10,
        f"There are {peaks / crossings:.1f} peaks to a crossing of the mean, so the signal is broad-band or noisy. "
        "The frame study assumes a narrow band; a rainflow block does not.": crossings < 0.7 * peaks,
        "A cycle has under 5 samples, so crossings are missed.": size < 5 * crossings,
        f"{still:,} windows in which the signal stands still were left out.": still > 0,
    }
    return tuple(text for text, holds in doubts.items() if holds)
