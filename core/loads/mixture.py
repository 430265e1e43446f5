"""The mixture: the steps of all operating conditions, weighted by their shares of service."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..stats.arrays import Array, Indices
from .conditions import Condition
from .steps import merged


class Mixture(NamedTuple):
    """Every step that has cycles, in MPa, from the highest amplitude down.

    Steps of equal amplitude are not merged.
    """

    amplitudes: Array
    means: Array
    shares: Array
    """Each step's share of the cycles."""
    cycles: float
    """The cycles of all steps in a unit of life."""
    sources: Indices
    """Each step's condition, as its place in `names`."""
    names: tuple[str, ...]
    headroom: float = 1.0
    """The maximum amplitude over the highest step. It is above 1 for a block whose top is empty."""

    @property
    def has_several_levels(self) -> bool:
        return bool(np.ptp(self.amplitudes) or np.ptp(self.means) or self.headroom > 1)

    def shifted(self, mean: float) -> "Mixture":
        return self._replace(means=self.means + mean)

    def by(self, stresses: Array) -> tuple[Array, Array]:
        """The distinct values in `stresses`, highest first, and their shares of the cycles.

        `stresses` has one value for each step.
        """
        return merged(np.column_stack([stresses, self.shares]))

    def by_condition(self, values: Array) -> dict[str, float]:
        """The sum of `values` over each condition's steps."""
        sums = np.bincount(self.sources, values, len(self.names))
        return dict(zip(self.names, sums.tolist(), strict=True))


def mix(conditions: Mapping[str, Condition], factor: float = 1.0) -> Mixture:
    """The mixture of the conditions. `factor` multiplies the amplitudes, but not the means."""
    levels = [condition.levels() for condition in conditions.values()]
    weights = np.array([condition.weight for condition in conditions.values()])
    sources = np.repeat(np.arange(len(levels)), [each.cycles.size for each in levels])
    amplitudes, means, cycles = (np.concatenate(column) for column in zip(*levels, strict=True))
    cycles = cycles * (weights / weights.sum())[sources]
    order = np.argsort(-amplitudes, kind="stable")
    order, total = order[cycles[order] > 0], float(cycles.sum())
    return Mixture(
        factor * amplitudes[order],
        means[order],
        cycles[order] / total,
        total,
        sources[order],
        tuple(conditions),
    )
