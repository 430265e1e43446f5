"""The S-N curve with a knee.

A specimen can fail only if its lognormal endurance limit lies below the stress. If so, its life is
lognormal about a straight line. With x = ln stress and y = ln cycles:

    P(failed by y) = Φ((x − limit)/spread) · Φ((y − knee + slope·(x − limit))/sigma)

Here `limit` and `spread` are the mean and the sd of ln endurance limit, `knee` is ln cycles at the
knee, and `sigma` is the sd of ln cycles. See docs/fits.md, "S-N tests".
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from ..schema.findings import Finding, finding
from ..schema.pace import checkpoint
from ..stats.arrays import Array, Mask
from ..stats.curve import Band, Estimate
from ..stats.intervals import Z
from .likelihood import LOG_ROOT_TWO_PI, PROFILE_DROP
from .profile import exponential, profile_interval
from .sn_line import SnData, SnLine

# The places in a vector of parameters, which holds the logarithm of each quantity.
LIMIT, KNEE, SLOPE, SIGMA, SPREAD = range(5)
_NO_GAIN = 0.05


class Steps(NamedTuple):
    """Test outcomes that have no lives, such as those of a staircase.

    A specimen fails if its endurance limit lies below the stress.
    """

    stress: Array
    failed: Mask
    counts: Array


class SnKnee:
    """The maximum-likelihood curve, with profile-likelihood bounds."""

    def __init__(self, data: SnData, line: SnLine, staircase: Steps | None = None) -> None:
        self.staircase = staircase
        self._x, self._y = np.log(data.stress), np.log(data.cycles)
        self._failed, self._counts, self._line = data.failed, data.counts, line
        levels = np.log(np.append(data.stress, staircase.stress)) if staircase else self._x
        broke = np.append(data.failed, staircase.failed) if staircase else data.failed
        self._stopped, self._weakest = levels[~broke], float(levels[broke].min())
        self._lowest = float(levels.min())
        self._box = np.array(
            [(levels.min() - 2, levels.max() + 1), (-10, 80), (-3, 5.5), (-7, 3), (-7, 0.5)]
        )
        # Without a run-out above some failure, nothing keeps the spread from shrinking to zero.
        self.tied = bool(self._stopped.max() <= self._weakest + 1e-9)
        """Whether the spread is assumed to be sigma/slope, the lives' scatter in ln stress."""
        self._best, self.loglik = self._search()
        if not self.tied and self._best[SPREAD] < -5.5:
            self.tied = True
            self._best, self.loglik = self._search()

    @property
    def proven(self) -> bool:
        """Whether the tests rule out the straight line, which has an endurance limit of zero."""
        return self.gain > PROFILE_DROP

    @property
    def gain(self) -> float:
        """The gain in log-likelihood over the straight line.

        The gain is infinite if a staircase has run-outs, which the line cannot explain.
        """
        return (
            math.inf
            if self.staircase and not self.staircase.failed.all()
            else self.loglik - self._line.loglik
        )

    @property
    def parameters(self) -> Array:
        """The logarithms of the best endurance limit, knee, slope, sigma and spread."""
        return self._whole(self._best)

    def findings(self) -> list[Finding]:
        findings = []
        if not self.proven:
            findings.append(finding("fit.limit_unproven"))
        if self.tied:
            findings.append(finding("fit.limit_scatter_assumed"))
        if self._best[LIMIT] < self._lowest:
            findings.append(finding("fit.limit_extrapolated"))
        return findings

    def loglik_within(self, knees: tuple[float, float], spread: float, limit: float) -> float:
        """The highest log-likelihood of a curve whose knee and spread are restricted.

        The knee lies within `knees`, in cycles, and the spread is at most `spread`. The search
        starts from the best curve's endurance limit, and from `limit` in MPa.
        """
        box, best = self._box.copy(), self.parameters
        box[KNEE], box[SPREAD, 1] = np.log(knees), math.log(spread)
        heights = []
        for log_limit in (best[LIMIT], math.log(limit)):
            start = best.copy()
            start[KNEE] -= math.exp(best[SLOPE]) * (log_limit - best[LIMIT])
            start[LIMIT], start[SPREAD] = log_limit, box[SPREAD, 1] - 0.5
            heights.append(self._climb(start, box=box)[1])
        return max(heights)

    @cached_property
    def endurance_limit(self) -> Estimate:
        """The median endurance limit. Its lower bound is zero unless the tests prove a limit."""
        limit = self._estimate(LIMIT)
        return limit if self.proven else limit._replace(low=0.0)

    @cached_property
    def knee(self) -> Estimate:
        cycles = self._estimate(KNEE)
        return cycles if self.proven else cycles._replace(high=math.inf)

    @cached_property
    def slope(self) -> Estimate:
        return self._estimate(SLOPE)

    @cached_property
    def sigma(self) -> Estimate:
        """The standard deviation of ln cycles above the limit."""
        return self._estimate(SIGMA)

    @cached_property
    def spread(self) -> Estimate:
        """The standard deviation of ln endurance limit.

        If it is assumed (`tied`), its bounds are zero and infinity.
        """
        if self.tied:
            return Estimate(math.exp(self._whole(self._best)[SPREAD]), 0.0, math.inf)
        return self._estimate(SPREAD)

    def strength(self, cycles: Array, share: float) -> Array:
        """The stress at which `share` of specimens fail by each number of cycles."""
        return np.exp(self._log_strength(self._best, np.log(cycles), share))

    def median_band(self, cycles: Array) -> Band:
        """The median strength with large-sample bounds."""
        y, steps = np.log(cycles), 1e-5 * np.eye(self._best.size)
        median = self._log_strength(self._best, y, 0.5)
        along = (
            np.array([self._log_strength(self._best + step, y, 0.5) - median for step in steps])
            / 1e-5
        )
        curvature = (
            np.array([self._cost(self._best + s)[1] - self._cost(self._best - s)[1] for s in steps])
            / 2e-5
        )
        variance = np.einsum("in,ij,jn->n", along, np.linalg.pinv(curvature), along)
        half = np.minimum(Z * np.sqrt(np.abs(variance)), 50)
        return Band(np.exp(median), np.exp(median - half), np.exp(median + half))

    def _whole(self, free: Array) -> Array:
        """All five parameters from the free ones, which lack the spread if it is `tied`."""
        return np.append(free, free[SIGMA] - free[SLOPE]) if free.size == SPREAD else free

    def _scores(self, free: Array, x: Array, y: Array) -> tuple[Array, Array]:
        """The arguments of the two Φ in the module's equation."""
        limit, knee, slope, sigma, spread = self._whole(free)
        limit_score = (x - limit) / math.exp(spread)
        life_score = (y - knee + math.exp(slope) * (x - limit)) / math.exp(sigma)
        return limit_score, life_score

    def _log_strength(self, free: Array, y: Array, share: float) -> Array:
        """The ln stress at which `share` of specimens fail by each ln cycles `y`, by bisection."""
        low, high = np.full(y.size, free[LIMIT] - 30), np.full(y.size, free[LIMIT] + 30)
        for _ in range(52):
            middle = (low + high) / 2
            above = special.ndtr(self._scores(free, middle, y)).prod(axis=0) > share
            low, high = np.where(above, low, middle), np.where(above, middle, high)
        return low

    def _cost(self, free: Array) -> tuple[float, Array]:
        """The negative log-likelihood and its gradient."""
        checkpoint()
        whole, failed, counts = self._whole(free), self._failed, self._counts
        slope, sigma, spread = np.exp(whole[SLOPE:])
        a, z = self._scores(free, self._x, self._y)
        weak, short = special.log_ndtr(a), special.log_ndtr(z)
        density_a, density_z = -0.5 * a * a - LOG_ROOT_TWO_PI, -0.5 * z * z - LOG_ROOT_TWO_PI
        alive = np.logaddexp(special.log_ndtr(-a), weak + special.log_ndtr(-z))
        value = np.where(failed, weak + density_z - whole[SIGMA] - self._y, alive)
        by_a = np.where(failed, 1, -1) * np.exp(
            np.minimum(density_a + np.where(failed, -weak, short - alive), 50)
        )
        by_z = np.where(failed, -z, -np.exp(np.minimum(density_z + weak - alive, 50)))
        by_a, by_z = by_a * counts, by_z * counts
        gradient = np.array(
            [
                -by_a.sum() / spread - by_z.sum() * slope / sigma,
                -by_z.sum() / sigma,
                by_z @ a * spread * slope / sigma,
                -by_z @ z - counts @ failed,
                -by_a @ a,
            ]
        )
        loglik = float(value @ counts)
        if steps := self.staircase:
            sign = np.where(steps.failed, 1, -1)
            a = (np.log(steps.stress) - whole[LIMIT]) / spread
            outcome = special.log_ndtr(sign * a)
            by_a = (
                steps.counts
                * sign
                * np.exp(np.minimum(-0.5 * a * a - LOG_ROOT_TWO_PI - outcome, 50))
            )
            gradient[[LIMIT, SPREAD]] -= by_a.sum() / spread, by_a @ a
            loglik += float(outcome @ steps.counts)
        if free.size == SPREAD:
            gradient = gradient[:SPREAD] + gradient[SPREAD] * np.array([0, 0, -1, 1])
        return -loglik, -gradient

    def _climb(
        self, start: Array, held: int | None = None, box: Array | None = None
    ) -> tuple[Array, float]:
        """The local maximum from `start`, and its log-likelihood.

        Parameter `held` stays fixed. `box` gives the parameters other bounds than the usual ones.
        """
        box = (self._box if box is None else box)[: start.size].copy()
        if held is not None:
            box[held] = start[held]
        optimum = optimize.minimize(
            self._cost,
            np.clip(start, *box.T),
            jac=True,
            method="L-BFGS-B",
            bounds=box.tolist(),
            options={"ftol": 1e-13, "gtol": 1e-7, "maxiter": 300, "maxcor": 20},
        )
        return optimum.x, -float(optimum.fun)

    def _search(self) -> tuple[Array, float]:
        """The best parameters and their log-likelihood.

        The likelihood may have several peaks, so the search starts from several endurance limits.
        """
        x, y = self._x[self._failed], self._y[self._failed]
        slope = float(np.clip(-np.polyfit(x, y, 1)[0], 1, 100))
        sigma = max(float(np.std(y + slope * x)), 0.02)
        stopped, weakest = self._stopped, self._weakest
        starts = [
            np.array(
                [
                    limit,
                    y.mean() - slope * (limit - x.mean()),
                    math.log(slope),
                    math.log(sigma),
                    math.log(spread),
                ]
            )
            for limit in sorted(
                {
                    stopped.min() - 0.05,
                    stopped.mean(),
                    (stopped.max() + weakest) / 2,
                    weakest - 0.02,
                }
            )
            for spread in ([0.1] if self.tied else [0.03, 0.12])
        ]
        return max(
            (self._climb(start[: 5 - self.tied]) for start in starts), key=lambda peak: peak[1]
        )

    def _estimate(self, index: int) -> Estimate:
        """The quantity whose logarithm is parameter `index`, with profile-likelihood bounds."""
        visited = [self._best]

        def profile(value: float) -> float:
            start = min(visited, key=lambda point: abs(point[index] - value)).copy()
            if index == LIMIT:
                # Slide the knee along the line, which the failures hold in place.
                start[KNEE] -= math.exp(start[SLOPE]) * (value - start[LIMIT])
            start[index] = value
            point, height = self._climb(start, index)
            if height > self.loglik - 2 * PROFILE_DROP:
                visited.append(point)
            return height

        step, reach = (0.005, 2.0) if index == LIMIT else (0.08, 12.0 if index == KNEE else 4.0)
        return exponential(
            profile_interval(profile, float(self._best[index]), self.loglik, step, reach)
        )


def fit_knee(data: SnData, line: SnLine, staircase: Steps | None = None) -> SnKnee | None:
    """Fit the S-N curve with a knee, together with a staircase's outcomes if there are any.

    The result is None if nothing ran out, or if the straight line explains the run-outs as well as
    a knee does.
    """
    if data.failed.all() and (staircase is None or staircase.failed.all()):
        return None
    knee = SnKnee(data, line, staircase)
    return knee if knee.gain > _NO_GAIN else None
