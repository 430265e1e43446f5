"""Signs that a measured signal is not the load."""

import numpy as np

from ..stats.arrays import Array, Indices

_BURST = 3
"""The most samples in one spike."""
_SHORTEST = 20


def spikes(signal: Array) -> Indices:
    """The samples that jump far outside the bulk of the signal and straight back.

    The bulk is all but the outer 0.5% each way. A spike leaves it by more than its whole width, in one
    step. So does a logger's code for a lost value, such as −1000000, which may last longer.
    """
    if signal.size < _SHORTEST:
        return np.empty(0, np.intp)
    sample = np.sort(signal[:: 1 + signal.size // 200_000])
    for code in (sample[0], sample[-1]):
        rest = sample[sample != code]
        if rest.size > sample.size / 2 and np.abs(rest - code).min() > 100 * np.ptp(rest) > 0:
            sample = rest
    outer = max(1, sample.size // 200)
    low, high = sample[outer], sample[-1 - outer]
    width = high - low
    outside = np.flatnonzero((signal < low - width) | (signal > high + width))
    if not outside.size or not width:
        return outside[:0]
    first = np.flatnonzero(np.diff(outside, prepend=-2) > 1)
    lengths = np.diff(first, append=outside.size)
    starts, ends = outside[first], outside[first] + lengths - 1
    # At an end of the record the one neighbour stands for both.
    before = signal[np.where(starts > 0, starts - 1, np.minimum(ends + 1, signal.size - 1))]
    after = signal[np.where(ends + 1 < signal.size, ends + 1, starts - 1)]
    jump = np.minimum(np.abs(signal[starts] - before), np.abs(signal[ends] - after))
    return outside.compress(np.repeat(jump > np.where(lengths <= _BURST, 1, 20) * width, lengths))


def longest_standstill(signal: Array) -> tuple[int, int]:
    """Where the longest run of equal samples starts, and its length."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], signal[1:] == signal[:-1], [False]])))
    if not edges.size:
        return 0, 1
    longest = int(np.argmax(edges[1::2] - edges[::2]))
    return int(edges[2 * longest]), int(edges[2 * longest + 1] - edges[2 * longest] + 1)
