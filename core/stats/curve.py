"""The interface that every life curve has, and the types for figures with bounds."""

from abc import ABC, abstractmethod
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array

Doubt = Literal["sampling", "chance", "data", "sn_fit", "growth_fit", "field"]
"""The doubts that bounds may cover. `studies.results.coverage` puts them into words."""


class Estimate(NamedTuple):
    """A figure and its two-sided 95% interval.

    All three numbers are equal for a figure that has no doubt.
    """

    value: float
    low: float
    high: float

    @classmethod
    def exact(cls, value: float) -> "Estimate":
        return cls(value, value, value)

    def complement(self) -> "Estimate":
        return Estimate(1 - self.value, 1 - self.high, 1 - self.low)


class Band(NamedTuple):
    """Estimates at several points."""

    value: Array
    low: Array
    high: Array

    def complement(self) -> "Band":
        return Band(1 - self.value, 1 - self.high, 1 - self.low)


class LifeCurve(ABC):
    """The distribution of a life, in the unit of life of its result.

    Each of these public members gives an `Estimate`, which has a `value` and the 95% bounds `low`
    and `high`:

    - `gamma_life(gamma)` is the life that `gamma` percent of the parts survive. An unlimited life
      is `math.inf`.
    - `failure_probability(life)` is the share of the parts, from 0 to 1, that have failed by then.
    - `reliability(life)` is the share that have not.
    - `unlimited_share` is the share that never fail.
    """

    trials = 0
    """The number of parts that were simulated for this curve."""
    covers: tuple[Doubt, ...] = ("data",)
    """The doubts that this curve's bounds cover."""

    @abstractmethod
    def failure_band(self, lives: ArrayLike) -> Band:
        """The probability of failure by each of the given lives."""

    @abstractmethod
    def gamma_life(self, gamma: float) -> Estimate:
        """The life that `gamma` percent of parts survive."""

    def quantile(self, share: float) -> float:
        """The life by which this share of the parts has failed, without bounds."""
        return self.gamma_life(100 * (1 - share)).value

    @property
    def unlimited_share(self) -> Estimate:
        """The share of parts that never fail."""
        return Estimate.exact(0.0)

    @property
    def sampled(self) -> "LifeCurve":
        """This curve without the doubt in any fit, so that its bounds cover sampling alone."""
        return self

    @property
    def nbytes(self) -> int:
        """The bytes of memory that the curve holds, so that caches can limit their size."""
        return sum(item.nbytes for item in vars(self).values() if isinstance(item, np.ndarray))

    def failure_probability(self, life: float) -> Estimate:
        """The probability of failure by `life`."""
        return Estimate(*(float(side[0]) for side in self.failure_band([life])))

    def reliability(self, life: float) -> Estimate:
        """The probability of no failure by `life`."""
        return self.failure_probability(life).complement()
