"""The chance, in each cycle, that a random peak breaks the part.

The chance depends on the crack's severity x, which is −ln of the least peak, in MPa, that breaks
the part. Where the toughness alone decides, x = ln(K/Kc) with the K of a stress of 1 MPa.
"""

import numpy as np

from ..stats.arrays import Array, count_below

_CERTAIN = 1e9
"""Stands for the infinite hazard where every cycle breaks the part."""


class Hazard:
    """The hazard of one cycle, h = −ln(1 − P(the peak breaks the part)), against the severity.

    h jumps at the severity at which each peak begins to break the part. `peaks` are in MPa, from
    the highest down, and `shares` are their shares of the cycles. Source: docs/methods.md.
    """

    def __init__(self, peaks: Array, shares: Array) -> None:
        tensile = peaks > 0
        self._rises = -np.log(peaks[tensile])
        reached = shares.cumsum()[tensile]
        spared = np.append(shares[::-1].cumsum()[-2::-1], 0)[tensile]
        logs = np.where(
            reached < 0.5, np.log1p(-np.minimum(reached, 0.5)), np.log(np.maximum(spared, 1e-300))
        )
        self._levels = np.append(0, np.where(spared > 0, -logs, _CERTAIN))
        self._areas = np.concatenate([[0, 0], np.cumsum(self._levels[1:-1] * np.diff(self._rises))])
        self._starts = np.append(0, self._rises)

    @property
    def onset(self) -> float:
        """The severity from which the highest peak breaks the part."""
        return float(self._rises[0]) if self._rises.size else np.inf

    @property
    def sudden(self) -> bool:
        """Whether the part breaks as soon as any peak can break it, since all peaks are equal."""
        return bool(self._levels[1:2].sum() == _CERTAIN)

    def at(self, severity: Array) -> Array:
        return np.asarray(self._levels.take(count_below(self._rises, severity, ties=True)))

    def mean(self, start: Array, end: Array) -> Array:
        """The exact mean hazard over each range of severity, from `start` to `end`."""
        first = count_below(self._rises, start, ties=True)
        last = count_below(self._rises, end, ties=True)
        mean = self._levels.take(first)
        if (rising := (first != last).nonzero()[0]).size:
            areas = [
                self._areas.take(step) + self._levels.take(step) * (side - self._starts.take(step))
                for step, side in ((first[rising], start[rising]), (last[rising], end[rising]))
            ]
            mean[rising] = np.maximum((areas[1] - areas[0]) / (end[rising] - start[rising]), 0)
        return np.asarray(mean)

    def share_of_step(self, wanted: Array, before: Array, after: Array) -> Array:
        """The share of a growth step over which the hazard sums to `wanted` times its cycles.

        The severity runs linearly from `before` to `after` over the step.
        """
        first, last = self.at(before + 1e-12), self.at(after)
        share = wanted / np.maximum(first, np.maximum(wanted, 1e-300))
        # Most steps meet only one level of the hazard. The others are bisected, and the hazard
        # is taken as constant within the last interval.
        mixed = np.flatnonzero(
            (first != last) & (self.at(before + np.minimum(share, 1) * (after - before)) != first)
        )
        if not mixed.size:
            return np.asarray(np.minimum(share, 1))
        wanted, before, change = wanted[mixed], before[mixed], (after - before)[mixed]
        low, summed = np.zeros(mixed.size), np.zeros(mixed.size)
        for halving in range(1, 9):
            middle = low + 0.5**halving
            reached = middle * self.mean(before, before + middle * change)
            low = np.where(reached < wanted, middle, low)
            summed = np.where(reached < wanted, reached, summed)
        rate = self.mean(before + low * change, before + (low + 0.5**8) * change)
        share[mixed] = low + np.minimum((wanted - summed) / np.maximum(rate, 1e-100), 0.5**8)
        return np.asarray(np.minimum(share, 1))
