"""Condenses many counted cycles into a few steps that keep their mean stresses.

The cycles are first sorted into the cells of a fine grid of amplitude and mean. Neighbouring cells
are then grouped, and each group becomes one step. "Damage" here is Σ n·σa^m with m = `SLOPE`, which
is proportional to the Palmgren-Miner sum on an S-N curve of that slope without a knee.
"""

import heapq
import math

import numpy as np

from ..schema.errors import InputError
from ..schema.wording import rounded
from ..stats.arrays import Array, Indices

Step = tuple[float, float, float]
"""An amplitude in MPa, a number of cycles, and a mean stress in MPa."""

STEPS = 96
SLOPE = 6.0
"""The S-N slope at which the damage is kept exactly.

The steps are narrow, so the damage is nearly the same at other slopes. The slope is fixed, so that
a record gives the same steps whichever study it is sent to.
"""
_AMPLITUDE_CELLS, _MEAN_CELLS = 4096, 128
_AMPLITUDE_FLOOR, _MEAN_FLOOR = 12.0, 0.1
"""The weight of a group that does no damage, in multiples of an average step's share of the damage.

A high floor gives groups of nearly even width. A low one splits mainly where the damage is.
"""


def condense_with_means(
    amplitudes: Array, counts: Array, means: Array, steps: int
) -> tuple[Step, ...]:
    """At most `steps` rows of (amplitude, cycles, mean), highest first, that hold every cycle.

    `amplitudes` and `means` are in MPa, and `counts` holds the number of cycles n of each.

    The largest cycle and the one with the highest peak stay as they are, since one cycle can break
    a cracked part. Every other step keeps the number and the damage of its cycles:

        amplitude = (Σ n·σa^m / Σ n)^(1/m), with m = `SLOPE`
        mean = Σ n·σa^m·σm / Σ n·σa^m

    >>> condense_with_means(np.array([9.0, 2, 2, 1]), np.ones(4), np.array([0.0, 5, 5, 50]), 3)
    ((9.0, 1.0, 0.0), (2.0, 2.0, 5.0), (1.0, 1.0, 50.0))
    """
    loaded = (amplitudes > 0) & (counts > 0)
    if steps < 3 or not loaded.any():
        raise InputError(
            "A load needs at least three steps." if loaded.any() else "There are no cycles to send."
        )
    amplitudes, counts, means = amplitudes[loaded], counts[loaded], means[loaded]
    top, rows, rest = float(amplitudes.max()), [], np.ones(amplitudes.size, dtype=bool)
    for place in dict.fromkeys([int(amplitudes.argmax()), int((amplitudes + means).argmax())]):
        alike = (amplitudes == amplitudes[place]) & (means == means[place])
        rows.append((float(amplitudes[place]), float(counts[alike].sum()), float(means[place])))
        rest &= ~alike
    if rest.any():
        cycles, damage, cell_means = _cells(amplitudes[rest] / top, counts[rest], means[rest])
        cell_stresses = np.array([top * (damage / cycles) ** (1 / SLOPE), cell_means])
        for group in _groups(cell_stresses, damage / damage.sum(), steps - len(rows)):
            number, summed_damage = float(cycles[group].sum()), float(damage[group].sum())
            mean = float(damage[group] @ cell_means[group]) / summed_damage
            rows.append((top * (summed_damage / number) ** (1 / SLOPE), number, mean))
    tidy = [(rounded(level, 12), number, rounded(mean, 12)) for level, number, mean in rows]
    return tuple(sorted(tidy, reverse=True))


def _cells(levels: Array, counts: Array, means: Array) -> tuple[Array, Array, Array]:
    """The cycles, damage and mean stress in each used cell of a fine grid of amplitude and mean.

    `levels` are the amplitudes as shares of the highest. A cell's mean is weighted by damage.
    Grouping cells instead of cycles bounds the cost, however long the record is.
    """
    mean_index = ((means - means.min()) / (np.ptp(means) or 1) * (_MEAN_CELLS - 1)).astype(np.intp)
    cell = (levels * _AMPLITUDE_CELLS).astype(np.intp) * _MEAN_CELLS + mean_index
    damage = counts * np.maximum(levels, 1e-30) ** SLOPE
    cycles, summed_damage, moment = (
        np.bincount(cell, weights).astype(float) for weights in (counts, damage, damage * means)
    )
    used = cycles > 0
    return cycles[used], summed_damage[used], moment[used] / summed_damage[used]


def _groups(cell_stresses: Array, shares: Array, wanted: int) -> list[Indices]:
    """Group the cells into at most `wanted` steps, and return the indices of each group.

    `cell_stresses` has a row of the cells' amplitudes and a row of their means, in MPa. `shares`
    are their shares of the damage.

    Two thirds of the steps come from splitting by amplitude. The rest come from splitting the
    groups whose means differ most. Groups of low amplitude stay narrow too: they do little damage,
    but they enter the critical sum of the Serensen-Kogaev rule.
    """
    classes = _halved(
        [np.arange(shares.size)],
        cell_stresses[0],
        shares,
        _AMPLITUDE_FLOOR / wanted,
        math.ceil(2 * wanted / 3),
    )
    return _halved(classes, cell_stresses[1], shares, _MEAN_FLOOR / wanted, wanted)


def _halved(
    groups: list[Indices], values: Array, shares: Array, floor: float, wanted: int
) -> list[Indices]:
    """Halve groups along `values`, the widest first, until there are `wanted` or none can split.

    A group is cut at the middle of its span of `values`. Its width counts as that span times the
    sum of its share of the damage and `floor`.
    """

    def ranked(members: Indices) -> tuple[float, int, Indices]:
        """A heap entry. The width is negated, since a heap gives its least entry first."""
        return (
            -round(float(np.ptp(values[members])), 9) * (shares[members].sum() + floor),
            int(members[0]),
            members,
        )

    heap = sorted(map(ranked, groups))
    while len(heap) < wanted and heap[0][0] < 0:
        members = heapq.heappop(heap)[2]
        along = values[members]
        lower = along <= min((along.min() + along.max()) / 2, np.nextafter(along.max(), -np.inf))
        heapq.heappush(heap, ranked(members[lower]))
        heapq.heappush(heap, ranked(members[~lower]))
    return [members for *_, members in heap]
