"""Sums over a block's steps, from tables, so that a part costs the same for 10 steps or 1,000."""

import threading

import numpy as np
from cachetools import LRUCache, cached

from ..stats.arrays import Array, Indices
from .steps import Pairs, merged

_BINS = 1 << 16
_TIE = 1e-12
"""A step this close to a limit counts as equal to it, so that round-off never decides."""
_NODE_SHIFT = 46
"""Dropping this many bits of a float rounds it to one of 64 nodes in each doubling (octave)."""
_OFFSET = 2.0
_LARGEST_TABLE = 1_000_000


class Spectrum:
    """A block's levels as fractions of the highest, falling, and their shares of the cycles."""

    def __init__(self, steps: Pairs) -> None:
        levels, shares = merged(steps)
        loaded = levels > 1e-12 * levels[0]
        self.levels, self.shares = levels[loaded] / max(level for level, _ in steps), shares[loaded]
        self.key = (self.levels.tobytes(), self.shares.tobytes())
        self.log_levels = np.log(self.levels)
        self.mean_levels = np.concatenate(
            [[1], np.cumsum(self.shares * self.levels) / np.cumsum(self.shares)]
        )
        """The share-weighted mean of the highest 0, 1, 2... levels."""
        self._falling = -self.levels
        in_bin = np.bincount((self.levels * _BINS).astype(np.intp), minlength=_BINS + 2)
        # The number of levels above each narrow bin, or −1 where the bin itself holds a level.
        self._above_bin = np.where(in_bin > 0, -1, in_bin[::-1].cumsum()[::-1]).astype(np.int16)

    def count_above(self, ratio: Array, *, ties: bool = False) -> Indices:
        """How many levels exceed each ratio; with `ties`, how many reach it."""
        limit = ratio * (_BINS * (1 - _TIE if ties else 1 + _TIE))
        count = self._above_bin.take(limit.clip(0, _BINS + 1.5, out=limit).astype(np.intp))
        unsure = np.flatnonzero(count < 0)
        count[unsure] = np.searchsorted(self._falling, limit[unsure] / -_BINS)
        return count.astype(np.intp)

    def power_sum(self, count: Indices, exponent: Array, *, rest: bool = False) -> Array:
        """Σ share·level^exponent over the `count` highest levels, or with `rest` over all others.

        Where each part has its own exponent, the sum is a cubic Taylor series about the nearest
        tabulated exponent (node). Its error is about 10⁻⁷.
        """
        if exponent.size == 1:
            return _accumulate(self.shares * self.levels ** exponent[0], rest).take(count)
        # Rounding the float's bits gives the nearest node, and `step` becomes the distance to it.
        step = exponent + _OFFSET
        nodes = step.view(np.int64) + (1 << (_NODE_SHIFT - 1))
        nodes &= -1 << _NODE_SHIFT
        step -= nodes.view(np.float64)
        nodes >>= _NODE_SHIFT
        first, last = int(nodes.min()) >> 6, int(nodes.max()) >> 6
        if (last - first + 1) * 64 * self.levels.size <= _LARGEST_TABLE:
            terms = self._look_up(count, nodes, first, last, rest)
        else:
            terms, count = np.empty((nodes.size, 4)), np.broadcast_to(count, nodes.shape)
            for octave in range(first, last + 1):
                inside = nodes >> 6 == octave
                terms[inside] = self._look_up(count[inside], nodes[inside], octave, octave, rest)
        total = terms[:, 3] * step
        total += terms[:, 2]
        total *= step
        total += terms[:, 1]
        total *= step
        total += terms[:, 0]
        return np.asarray(total.clip(0, np.inf, out=total))

    def _look_up(self, count: Indices, nodes: Indices, first: int, last: int, rest: bool) -> Array:
        rows = nodes - (first << 6)
        rows *= self.levels.size + 1
        rows += count
        return np.asarray(_taylor_table(self.key, first, last, rest).take(rows, axis=0))


def _accumulate(terms: Array, rest: bool) -> Array:
    """Sums over the first 0, 1, 2... steps along the last axis, or over all but those."""
    none = np.zeros((*terms.shape[:-1], 1))
    if rest:
        return np.concatenate([terms[..., ::-1].cumsum(axis=-1)[..., ::-1], none], axis=-1)
    return np.concatenate([none, terms.cumsum(axis=-1)], axis=-1)


@cached(LRUCache(128_000_000, getsizeof=lambda table: table.nbytes), lock=threading.Lock())
def _taylor_table(key: tuple[bytes, bytes], first: int, last: int, rest: bool) -> Array:
    """The four Taylor coefficients of `power_sum`, for the octaves from `first` to `last`.

    There is a row for each node and each count of steps.
    """
    logs, shares = np.log(np.frombuffer(key[0])), np.frombuffer(key[1])
    nodes = np.arange(first << 6, (last + 1) << 6, dtype=np.int64)
    exponents = (nodes << _NODE_SHIFT).view(np.float64) - _OFFSET
    terms = shares * np.exp(exponents[:, None] * logs)
    orders = [_accumulate(terms * factor, rest) for factor in (1, logs, logs**2 / 2, logs**3 / 6)]
    return np.stack(orders, axis=-1).reshape(-1, 4)
