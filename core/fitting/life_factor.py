"""Field returns against a predicted curve: the one factor k by which all its lives are off."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..schema.errors import InputError
from ..stats.arrays import Array, Mask
from ..stats.curve import Band, Estimate, LifeCurve
from ..stats.intervals import TAIL, Z
from ..stats.widen import logs_of, probits_of, widened_band, widened_life

_NODES, _FACTORS = 1500, 300
_REACH = 6.0
"""Standard deviations of the prior within which k is sought."""
_WINDOW, _LEAST_WINDOW = 0.15, 0.01
"""A failure's likelihood is the share that fails within so many sds of its ln life, and at least within 1%."""
_FEW, _FARTHEST = 100, -6.0
"""Below so many simulated failures a curve is carried on, as far as this probit."""


class Returns(NamedTuple):
    lives: Array
    failed: Mask
    counts: Array


class Factor(NamedTuple):
    """The law of ln k, on even nodes."""

    logs: Array
    weights: Array

    @classmethod
    def between(cls, low: float, median: float, high: float) -> "Factor":
        """Two halves of normal laws, with this median and these 95% bounds."""
        z = np.linspace(-5, 5, _FACTORS)
        reach = np.where(z < 0, math.log(median / low), math.log(high / median))
        return cls(math.log(median) + z * reach / Z, np.exp(-z * z / 2) / np.exp(-z * z / 2).sum())

    @property
    def estimate(self) -> Estimate:
        middles = np.cumsum(self.weights) - self.weights / 2
        return Estimate(*np.exp(np.interp([0.5, TAIL, 1 - TAIL], middles, self.logs)).tolist())


class Tabulated:
    """A curve's share of failures against ln life, cheap to read at many lives."""

    def __init__(self, curve: LifeCurve) -> None:
        self.failing = 1 - curve.unlimited_share.value
        shares = (1e-12, 0.16, 0.84, 1 - 1e-7)
        ends = logs_of([curve.quantile(self.failing * share) for share in shares]) if self.failing > 0 else np.zeros(4)
        first, early, late, last = ends.clip(-230, 230).tolist()
        self.scatter = (late - early) / 2
        tail_logs, tail_probits = self._tail(curve, first)
        first = min(first, tail_logs[0])
        # Half of the nodes serve the bulk, however long the tails are.
        spans = (first - 1e-6, last + 1e-6), (max(first, early - 4 * self.scatter), min(last, late + 2 * self.scatter))
        self.logs = np.unique([np.linspace(*span, _NODES // 2) for span in spans])
        carried = special.ndtr(np.interp(self.logs, tail_logs, tail_probits, left=-np.inf))
        self.shares = np.maximum(curve.failure_band(np.exp(self.logs)).value, carried)

    def _tail(self, curve: LifeCurve, first: float) -> tuple[list[float], list[float]]:
        """The ends of a straight line on lognormal paper, since a fleet may fail where no simulated part did."""
        one_part = curve.failure_probability(math.exp(first + 1e-6)).value
        probit = float(special.ndtri(min(_FEW * one_part, 0.16 * self.failing)))
        if probit > _FARTHEST:
            shares = special.ndtr([probit, probit + 1]).clip(max=0.84 * self.failing)
            start, later = logs_of([curve.quantile(share) for share in shares.tolist()]).clip(-230, 230).tolist()
            slope = (later - start) / (float(special.ndtri(shares[1])) - probit)
            if slope > 0:
                return [max(start + slope * (_FARTHEST - probit), -231), start], [_FARTHEST, probit]
        return [first], [-math.inf]

    def at(self, logs: Array) -> Array:
        return np.asarray(np.interp(logs, self.logs, self.shares, left=0.0))


def life_factor(model: Tabulated, returns: Returns, doubt: float) -> Factor:
    """Before the returns, ln k is normal about 0 and k is within a factor of `doubt` at 95%."""
    sd, half = math.log(doubt) / Z, max(_WINDOW * model.scatter, _LEAST_WINDOW)
    logs, failed, counts = np.log(returns.lives), returns.failed, returns.counts
    low, high = -_REACH * sd, _REACH * sd
    if failed.any():
        low = max(low, logs[failed].max() - model.logs[-1] - half)
        high = min(high, logs[failed].min() - model.logs[0] + half)
    for _ in range(3):
        factors = np.linspace(low, high, _FACTORS)
        broken, sound = logs[failed, None] - factors, logs[~failed, None] - factors
        with np.errstate(divide="ignore"):
            density = counts[failed] @ np.log(np.maximum(model.at(broken + half) - model.at(broken - half), 0))
            density += counts[~failed] @ np.log1p(-model.at(sound)) - (factors / sd) ** 2 / 2
        if low >= high or not np.isfinite(density).any():
            raise InputError(_why_impossible(model, returns, math.exp(_REACH * sd)))
        likely = np.flatnonzero(density > density.max() - 18)
        if likely[-1] - likely[0] > _FACTORS / 3:
            break
        low, high = factors[max(likely[0] - 1, 0)], factors[min(likely[-1] + 1, _FACTORS - 1)]
    weights = np.exp(density - density.max())
    return Factor(factors, weights / weights.sum())


def _why_impossible(model: Tabulated, returns: Returns, reach: float) -> str:
    lives, failed = returns.lives, returns.failed
    if not model.shares[-1]:
        return "some parts failed, but no part of the model ever does, and no factor on its lives can change that."
    shortest, longest = np.exp(model.logs[[0, -1]]).tolist()
    lived = f"{shortest:.3g} to {longest:.3g}" if longest > 1.001 * shortest else f"all {longest:.3g}"
    seen = [f"the first failure came at {lives[failed].min():.3g}"] if failed.any() else []
    seen.append(f"the longest service was {lives.max():.3g}")
    return (
        f"the model's lives are {lived}, but {' and '.join(seen)}. No one factor between 1/{reach:.3g} and "
        f"{reach:.3g} gives that. Check the unit of life, the loads and their scatter, or raise the doubt."
    )


def misfit(model: Tabulated, returns: Returns, factor: float) -> str:
    """How the returns scatter more than the model can explain under any one factor; empty if they do not."""
    logs, failed, counts = np.log(returns.lives / factor), returns.failed, returns.counts
    if not failed.any():
        return ""
    if counts @ model.at(np.minimum(logs, logs[failed].min() + _LEAST_WINDOW)) < 0.005:
        return "the first failure came far too early"
    if counts.sum() * (1 - model.at(logs.max() - _LEAST_WINDOW)) < 0.005:
        return "the longest service is far too long"
    return ""


class Updated(LifeCurve):
    """A curve averaged over its life factor. Its bounds are those of the factor, joined with the curve's own."""

    def __init__(self, predicted: LifeCurve, model: Tabulated, factor: Factor) -> None:
        self.predicted, self.model, self.factor = predicted, model, factor.estimate
        self.trials, self.covers = predicted.trials, ("field", *predicted.covers)
        self._law = factor

    @property
    def unlimited_share(self) -> Estimate:
        return self.predicted.unlimited_share

    def _shares(self, logs: Array) -> Array:
        return np.asarray(np.minimum(self.model.at(logs[:, None] - self._law.logs) @ self._law.weights, 1))

    def failure_band(self, lives: ArrayLike) -> Band:
        at, (median, low, high) = np.atleast_1d(np.asarray(lives, dtype=float)), self.factor
        least, most = (probits_of(self.model.at(logs_of(at / side))) for side in (high, low))
        bounds, shares = widened_band(self.predicted.failure_band(at / median), least, most), self._shares(logs_of(at))
        return Band(shares, np.minimum(bounds.low, shares), np.maximum(bounds.high, shares))

    def survival(self, lives: ArrayLike) -> Array:
        return np.maximum(1 - self._shares(np.atleast_1d(logs_of(lives))), 1e-9)

    def life_at(self, reliability: float) -> float:
        return self.quantile(1 - reliability)

    def quantile(self, share: float) -> float:
        if share > self.model.shares[-1] * (1 + 1e-9):
            return math.inf
        low, high = self.model.logs[[0, -1]] + self._law.logs[[0, -1]]
        for _ in range(6):
            logs = np.linspace(low, high, 33)
            above = int(np.clip(np.searchsorted(self._shares(logs), share), 1, 32))
            low, high = logs[above - 1], logs[above]
        return math.exp(high)

    def gamma_life(self, gamma: float) -> Estimate:
        life, value = self.predicted.gamma_life(gamma), self.quantile((100 - gamma) / 100)
        short, long = logs_of([life.value * side for side in self.factor[1:]]).tolist()
        _, low, high = widened_life(Estimate(*(side * self.factor.value for side in life)), short, long)
        return Estimate(value, min(low, value), max(high, value))
