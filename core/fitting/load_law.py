"""The frame study's load, fitted to a record.

The load is a Weibull law of the stress's standard deviation, and a mean period.
"""

import math
from typing import NamedTuple

import numpy as np

from ..loads.condense_means import SLOPE
from ..loads.rainflow import count_cycles, reversals
from ..schema.errors import InputError
from ..schema.findings import Finding, finding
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
    """The Weibull law of the stress's standard deviation (sd) in the windows of a record.

        P(sd ≤ d) = 1 − exp(−(d/reduced_sd)^shape/shape)

    `reduced_sd` and the windows' `sds` are in the unit of the record, and `window` is in seconds.
    The bounds treat the windows as independent. See docs/methods.md, "Railway frame".
    """

    shape: Estimate
    reduced_sd: Estimate
    period: Estimate
    """The mean time between upward crossings of the mean stress, in seconds."""
    window: float
    sds: Array
    fit: LifeFit
    findings: tuple[Finding, ...]


def usual_window(signal: Array, step: float) -> float:
    """The default window in seconds: about twenty cycles, as far as the record's length allows."""
    cycles = reversals(signal[:1_000_000]).size / 2
    wanted = max(
        _CYCLES * min(signal.size, 1_000_000) / cycles,
        1.01 * signal.size / _MOST_WINDOWS,
        _FEWEST_SAMPLES,
    )
    return step * min(math.ceil(wanted), max(signal.size // FEWEST_WINDOWS, 1))


def fit_load_law(signal: Array, step: float, window: float) -> LoadLaw:
    """Fit the load law to a signal whose samples are `step` seconds apart.

    The signal is cut into windows of `window` seconds, and each is taken about its own mean.
    """
    size = round(window / step)
    number = signal.size // max(size, 1)
    if size < _FEWEST_SAMPLES or not FEWEST_WINDOWS <= number <= _MOST_WINDOWS:
        raise InputError(
            f"A window of {window:g} s gives {number:,} windows of {size:,} samples. The law "
            f"needs {FEWEST_WINDOWS} to {_MOST_WINDOWS:,} windows, of at least {_FEWEST_SAMPLES} "
            "samples each."
        )
    windows = signal[: number * size].reshape(number, size)
    moving = np.ptp(windows, axis=1) > 0
    means = windows[moving].mean(axis=1)
    windows = windows[moving] - means[:, None]
    sds = np.sqrt(np.einsum("ij,ij->i", windows, windows) / (size - 1))
    upward = (windows[:, :-1] < 0) & (windows[:, 1:] >= 0)
    crossings = np.count_nonzero(upward, axis=1).astype(float)
    if sds.size < FEWEST_WINDOWS or np.ptp(sds) < 1e-6 * sds.max() or not crossings.any():
        raise InputError(
            "The signal's intensity does not vary from window to window, so it has no Weibull law."
        )
    fit = fit_life(LifeData(sds, sds, np.ones(sds.size)), "weibull")
    rate = mean_estimate(crossings)
    span = (size - 1) * step
    findings = _findings(
        rate.value, reversals(windows.ravel()).size / 2 / sds.size, size, number - sds.size
    )
    if _slow_cycles_lead(means, sds, crossings):
        findings.append(finding("fit.slow_cycles", slope=SLOPE))
    return LoadLaw(
        fit.weibull_shape(),
        _reduced_sd(np.log(sds), fit),
        Estimate(
            span / rate.value, span / rate.high, span / rate.low if rate.low > 0 else math.inf
        ),
        size * step,
        sds,
        fit,
        tuple(findings),
    )


def _reduced_sd(logs: Array, fit: LifeFit) -> Estimate:
    """The reduced sd, scale·shape^(−1/shape), with profile-likelihood bounds.

    `logs` holds the logarithm of each window's sd.
    """
    from scipy.optimize import minimize_scalar

    def profile(log_reduced: float) -> float:
        def cost(log_shape: float) -> float:
            z = np.minimum(math.exp(log_shape) * (logs - log_reduced) - log_shape, 300)
            return -float(np.sum(log_shape + z - np.exp(z) - logs))

        near = -math.log(fit.sigma)
        return -float(minimize_scalar(cost, bounds=(near - 3, near + 3), method="bounded").fun)

    best = fit.mu + fit.sigma * math.log(fit.sigma)
    return exponential(
        profile_interval(profile, best, fit.loglik, fit.sigma / math.sqrt(logs.size), reach=20)
    )


def _findings(crossings: float, peaks: float, size: int, still: int) -> list[Finding]:
    """The findings on a record and on the choice of its window.

    `crossings`, `peaks` and `size` are the upward crossings, the peaks and the samples in an
    average window. `still` counts the windows that were left out because the signal was constant.
    """
    findings = []
    if crossings < 10:
        findings.append(finding("fit.short_window", cycles=crossings))
    if crossings < 0.7 * peaks:
        findings.append(finding("fit.broad_band", peaks=peaks / crossings))
    if size < 5 * crossings:
        findings.append(finding("fit.crossings_missed"))
    if still:
        findings.append(finding("fit.still_windows", count=still))
    return findings


def _slow_cycles_lead(means: Array, sds: Array, crossings: Array) -> bool:
    """Whether the cycles of the windows' means do more damage than those within the windows.

    The means are rainflow-counted. Cycles within a window have Rayleigh amplitudes, so their Σ σa^m
    is crossings·(√2·sd)^m·Γ(1 + m/2).
    """
    slow, scale = count_cycles(means), sds.max()
    within = crossings @ (math.sqrt(2) * sds / scale) ** SLOPE * math.gamma(1 + SLOPE / 2)
    return bool(slow.counts @ (slow.amplitudes / scale) ** SLOPE > within)
