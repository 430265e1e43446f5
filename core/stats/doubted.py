"""Bounds on a life curve that cover the doubt in a fit.

The bounds enclose 95% of the life curves that the fit's parameter sets give. Every set is run on
the same few hundred parts. These parts are picked from an importance sample so that they lie evenly
on probability paper, and each is weighted by the share of the population that it stands for. So a
very small risk takes no more work than a large one. See docs/doubt.md.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .arrays import Array, Indices, as_vector
from .curve import Band, Doubt, Estimate, LifeCurve
from .fitted import SETS, Choice
from .intervals import TAIL
from .rare import Targets, aimed_parts
from .sampling import BLOCK, Deviates, LifeModel, Reads
from .screening import screened
from .widen import NEVER, logs_of, widened_life

_SCOUTS, _POOL = 16, 16_384
_STEP = 0.025
_LONGEST = 1e200


def _ranks(optimism: float) -> list[int]:
    """The ranks of the parameter sets on the lower and on the upper bound, by rising life."""
    return [int(TAIL * (1 - optimism) * SETS), SETS - 1 - int(TAIL * SETS)]


class Spread(NamedTuple):
    """The life curves of all parameter sets.

    `log_lives` holds ln life, with a row for each set and a column for each share of failed parts.
    `probits` holds Φ⁻¹ of those shares, and `ranks` the ranks of the sets on the two bounds.
    """

    probits: Array
    log_lives: Array
    ranks: list[int]

    def edges(self, share: float, life: float | None) -> list[int]:
        """The sets on the bounds of the life at this share, and of the share at this life."""
        column = min(
            int(np.searchsorted(self.probits, special.ndtri(share))), self.probits.size - 1
        )
        keys = [self.log_lives[:, column], self.log_lives.mean(axis=1)]
        orders = [np.lexsort(keys[::-1])]
        if life:
            orders.append(np.lexsort([*keys[::-1], (self.log_lives > math.log(life)).sum(axis=1)]))
        return sorted({int(order[rank]) for order in orders for rank in self.ranks})


class Doubted(LifeCurve):
    """The best fit's life curve, with bounds that cover the doubt in the fit.

    `short` and `long` are the lower and upper bounds of ln life at each of the `probits`. The best
    curve's own sampling error is added to them in quadrature.
    """

    def __init__(
        self, best: LifeCurve, doubts: Sequence[Doubt], probits: Array, short: Array, long: Array
    ) -> None:
        self.best, self.trials, self.covers = best, best.trials, (*doubts, *best.covers)
        self._probits, self._short, self._long = probits, short, long

    @classmethod
    def of(cls, best: LifeCurve, doubts: Sequence[Doubt], spread: Spread) -> "Doubted":
        """Take the bounds from the life curves of all parameter sets."""
        short, long = np.sort(spread.log_lives, axis=0)[spread.ranks].astype(float)
        return cls(best, doubts, spread.probits, short, long)

    @classmethod
    def between(
        cls, best: LifeCurve, doubts: Sequence[Doubt], edges: Sequence[LifeCurve]
    ) -> "Doubted":
        """Take the bounds from `edges`, the full simulations of the sets on the bounds."""
        reach = -float(special.ndtri(0.5 / max(edges[0].trials, 20)))
        probits = np.arange(-reach, reach, _STEP)
        logs = logs_of(
            [[edge.quantile(share) for share in special.ndtr(probits).tolist()] for edge in edges]
        )
        return cls(best, doubts, probits, logs.min(axis=0), logs.max(axis=0))

    @property
    def sampled(self) -> LifeCurve:
        return self.best

    @property
    def nbytes(self) -> int:
        return super().nbytes + self.best.nbytes

    def quantile(self, share: float) -> float:
        return self.best.quantile(share)

    def gamma_life(self, gamma: float) -> Estimate:
        probit = -float(special.ndtri(gamma / 100))
        short = float(np.interp(probit, self._probits, self._short, left=-NEVER))
        long = float(np.interp(probit, self._probits, self._long, right=NEVER))
        return widened_life(self.best.gamma_life(gamma), short, long)

    def failure_band(self, lives: ArrayLike) -> Band:
        # Outside the range of shares that were computed, the upper bound stays at the least of
        # those shares, and the lower bound at the greatest.
        at = as_vector(lives)
        (short, long), band = self._with_sampling, self.best.failure_band(at)
        least = special.ndtr(np.interp(logs_of(at), long, self._probits, left=-NEVER))
        most = special.ndtr(np.interp(logs_of(at), short, self._probits, right=NEVER))
        # The best fit may be far safer than its sample can show. Its upper bound at a longer life
        # then holds at this life too.
        later = np.clip(
            [self.best.quantile(share) for share in np.clip(most, 1e-12, 1 - 1e-9).tolist()],
            at,
            _LONGEST,
        )
        sampled = np.minimum(band.high, self.best.failure_band(later).high)
        return Band(
            band.value, np.minimum(least, band.low), np.maximum.reduce([most, sampled, band.value])
        )

    @cached_property
    def _with_sampling(self) -> tuple[Array, Array]:
        """The lower and upper bounds of ln life, widened by sampling as in `gamma_life`.

        The sampling error is interpolated between the shares at which the best curve's sample gives
        finite bounds.
        """
        knots = self._probits[:: round(0.5 / _STEP)]
        sampled = logs_of(
            [self.best.gamma_life(100 * float(special.ndtr(-knot))) for knot in knots]
        )
        resolved = (np.abs(sampled) < NEVER).all(axis=1)
        if not resolved.any():
            return self._short, self._long
        best = logs_of(
            [self.best.quantile(share) for share in special.ndtr(self._probits).tolist()]
        )
        sides = []
        for sign, side, bound in ((-1, self._short, sampled[:, 1]), (1, self._long, sampled[:, 2])):
            error = np.interp(
                self._probits, knots[resolved], np.abs(bound - sampled[:, 0])[resolved]
            )
            reach = np.maximum(sign * (side - best), 0)
            sides.append(
                np.where(side < NEVER, side + sign * (np.hypot(reach, error) - reach), side)
            )
        return np.minimum.accumulate(sides[0][::-1])[::-1], np.maximum.accumulate(sides[1])

    @property
    def unlimited_share(self) -> Estimate:
        share = self.best.unlimited_share
        _, low, high = self.reliability(_LONGEST)
        limited = self._long[-1] < NEVER  # Even on the upper bound, every part fails.
        return (
            share if limited else Estimate(share.value, min(low, share.low), max(high, share.high))
        )


@dataclass(frozen=True)
class AtSet:
    """A model whose fitted inputs all take the parameter set with this `index`."""

    model: LifeModel
    index: int
    repeats: int = 1

    def lives(self, deviates: Deviates, names: Sequence[str]) -> Mapping[str, Array]:
        deviates.choice = Choice(np.array([self.index]), self.repeats)
        return self.model.lives(deviates, names)


def spread_of(
    model: LifeModel,
    name: str,
    reads: Reads,
    targets: Targets,
    lowest: float,
    seed: int,
    parts: int,
    repeats: int = 1,
    *,
    screen: bool = False,
) -> Spread:
    """Compute the life curve `name` under every parameter set.

    The curves reach down to the share of failures `lowest`, and each rests on `parts` weighted
    parts. Every test of the fit is counted `repeats` times. With `screen`, the curves of sets that
    lie well within the bounds may be estimates, which saves time where a part is costly to run.
    """
    streams, every = reads.streams, np.arange(SETS)
    random = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(2,)))

    def parts_at(z: Array) -> Deviates:
        deviates = Deviates(z.shape[1], given=dict(zip(streams, z, strict=True)))
        deviates.stages = {}
        return deviates

    def log_lives(deviates: Deviates) -> Array:
        return logs_of(deviates.spread(model.lives(deviates, [name])[name]))

    def in_sets(distinct: Deviates, sets: Indices) -> Array:
        groups = np.array_split(sets, min(math.ceil(sets.size * distinct.size / BLOCK), sets.size))
        logs = [log_lives(distinct.repeated(Choice(group, repeats))) for group in groups]
        return np.concatenate(logs).reshape(sets.size, distinct.size)

    scouts = in_sets(parts_at(2 * random.standard_normal((len(streams), _SCOUTS))), every)
    weak = np.argsort(scouts.mean(axis=1))[_ranks(0)[:1]]
    z, weights = aimed_parts(
        lambda z: _lives(log_lives(parts_at(z))), len(streams), targets, _POOL, random
    )
    # The lower bound matters most, so a part's life under a set near that bound counts twice as
    # much in the ranking as its life under the best fit.
    pool = parts_at(z)
    order = np.argsort(2 * in_sets(pool, weak)[0] + log_lives(pool))
    reach = float(special.ndtri(lowest)), 3.5
    ends = np.concatenate(
        [[0], special.ndtr(np.linspace(reach[0] - 0.5, reach[1], parts - 1)), [1]]
    )
    middles = (ends[:-1] + ends[1:]) / 2
    picked = order[np.searchsorted(np.cumsum(weights[order]) / weights.sum(), middles)]

    run, probits = partial(in_sets, parts_at(z[:, picked])), np.arange(*reach, _STEP)
    curves_of = partial(_curves, np.diff(ends), special.ndtr(probits))
    edges = _ranks(max(fit.optimism for fit in reads.fits) / repeats)
    curves = screened(scouts, run, curves_of, edges) if screen else curves_of(run(every))
    return Spread(probits, curves, edges)


def _curves(weights: Array, shares: Array, logs: Array) -> Array:
    """For each row of parts' ln lives, the ln life by which each of these shares has failed."""
    order = np.argsort(logs, axis=1)
    reached = np.array([row.searchsorted(shares) for row in weights[order].cumsum(axis=1)])
    starts = weights.size * np.arange(len(logs))[:, None]
    rising: Array = logs.take(order + starts)
    return np.asarray(rising.take(np.minimum(reached, weights.size - 1) + starts))


def _lives(logs: Array) -> Array:
    return np.where(logs < NEVER, np.exp(logs), np.inf)
