"""Judges whether a counted record is long enough, and estimates what a longer one may hold."""

import math
from collections.abc import Sequence

import numpy as np

from ..schema.rows import Table
from ..stats.arrays import Array
from .condense_means import SLOPE

FEW = 5
"""A record is too short if this many cycles do much of its damage."""
_LONGEST = 1e6
"""By custom, a spectrum is extrapolated to the amplitude that comes once in this many cycles."""


def share_of_few(counts: Array, damage: Array) -> float:
    """The part of `damage` that the `FEW` most damaging cycles do."""
    order = np.argsort(-damage / counts)
    return float(
        np.interp(FEW, np.append(0, counts[order].cumsum()), np.append(0, damage[order].cumsum()))
    )


def share_of_largest(steps: Sequence[Sequence[float]]) -> float:
    """The share of a record's damage that its `FEW` largest cycles do, on an S-N line of `SLOPE`.

    Each step begins with an amplitude or a range, and its count. The share does not depend on the
    level of the load.
    """
    sizes, counts = np.array([step[:2] for step in steps if step[1]]).T
    damage = counts * (sizes / sizes.max()) ** SLOPE
    return min(share_of_few(counts, damage / damage.sum()), 1)


def lengthened(steps: Table, service_cycles: float) -> Table:
    """A record's steps, enlarged by what it may have missed of the cycles of the whole service.

    With n cycles counted, this allows for three things:

    - Every amplitude rises by the share 1/√n, which is two standard errors of the root mean square
      of n Rayleigh amplitudes.
    - The `FEW` largest cycles count twice, which is about the upper 95% bound of a Poisson count of
      five.
    - Rarer cycles are added along a Rayleigh tail, on which the largest of N cycles is √(ln N / ln
      n) times the largest of n. N goes up to the cycles of the service, or to a million.
    """
    rows = np.array([(*row, 0.0)[:3] for row in sorted(steps, reverse=True) if row[1]])
    counted = rows[:, 1].sum()
    rows[:, 0] *= 1 + counted**-0.5
    rows[:, 1] += np.diff(np.minimum(rows[:, 1].cumsum(), FEW), prepend=0)
    longest = min(service_cycles, _LONGEST)
    lengths = counted * 2.0 ** np.arange(1, math.log2(max(longest / counted, 1)))
    sizes = rows[0, 0] * np.sqrt(np.log(lengths) / math.log(counted))
    rows = np.vstack(
        [rows, np.column_stack([sizes, counted / lengths, np.full(lengths.size, rows[0, 2])])]
    )
    return tuple(map(tuple, rows.tolist()))
