"""Findings on what a block of amplitudes and cycles no longer shows of its record."""

from collections.abc import Sequence

import numpy as np

from ...loads.condense_means import SLOPE, Step
from ...loads.mean_stress import USUAL_PSI
from ...schema.findings import Finding, finding
from ...stats.arrays import Array

_NOTABLE_MEAN = 0.2
"""The mean stress that gets a warning, as a share of the highest amplitude.

In a random signal about zero, the means of the damaging cycles stay below it.
"""
_GRAVE = 2.0


def lost_means(amplitudes: Array, counts: Array, means: Array, unit: str = "MPa") -> list[Finding]:
    """Warn if leaving out the cycles' means matters.

    The finding blocks if the amplitudes σa + ψ·σm, at ψ = 0.2, do over twice the damage of the bare
    ones. `amplitudes` and `means` are in `unit`.
    """
    top = amplitudes.max()
    damage = counts * (amplitudes / top) ** SLOPE
    mean = float(np.average(means, weights=damage))
    with_means = counts @ (np.maximum(amplitudes + USUAL_PSI * means, 0) / top) ** SLOPE
    if with_means > _GRAVE * damage.sum():
        return [finding("send.tensile_means_left_out", mean=mean, unit=unit)]
    if abs(mean) > _NOTABLE_MEAN * top:
        return [finding("send.means_left_out", mean=mean, unit=unit)]
    return []


def sample_note(steps: Sequence[Step]) -> Finding:
    """The finding that tells a study that its load is a record, with its peak σa + |σm|."""
    return finding(
        "evidence.sample", peak=max(amplitude + abs(mean) for amplitude, _, mean in steps)
    )
