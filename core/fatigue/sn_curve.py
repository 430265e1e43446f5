"""The one S-N curve, N = NG·(σe/σ)^m, and the interface that every way of knowing it meets.

A variant is a group of inputs that builds an `SnLaw`. Most can build a `KneeLaw`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..stats.arrays import Array
from ..stats.curve import Doubt
from ..stats.random_input import Logarithm, Random
from ..stats.sampling import Deviates


class LowerBranch(NamedTuple):
    """How a curve goes on below its knee. Where a curve says so itself, the damage rule does not."""

    slope: Array
    cut_off: float = 0.0
    """The stress at which damage ends, as a share of the knee's."""
    needs_overload: bool = False
    """There is no damage at all unless some step is above the knee."""


class SnCurves(NamedTuple):
    """One curve a part, or one for all, in amplitudes."""

    endurance_limit: Array
    """The stress at the knee."""
    slope: Array
    log_knee: Array
    """The natural logarithm of the cycles there."""
    limited: bool = True
    """False for a straight line, whose limit and knee are only a point on it."""
    lower: LowerBranch | None = None

    def strengths(self, cycles: Array) -> Array:
        """The amplitude that one part survives for so many cycles. Without a lower branch, it ends at the limit."""
        lower, spare = self.lower, self.log_knee - np.log(cycles)
        slopes = np.where(spare > 0, self.slope, np.maximum(lower.slope, 0.01) if lower else np.inf)
        shares = np.maximum(np.exp(np.minimum(spare / slopes, 50)), lower.cut_off if lower else 0)
        return np.asarray(self.endurance_limit * shares)


class Derived(NamedTuple):
    """A value that a variant works out from its inputs."""

    label: str
    value: float
    unit: str = ""
    bounds: tuple[float, float] | None = None
    covers: tuple[Doubt, ...] = ()


class SnLaw(ABC):
    """The curves of a population of parts."""

    ultimate_strength: float | None = None
    derived: Mapping[str, Derived] = {}

    @abstractmethod
    def mean_curve(self) -> SnCurves:
        """The curve of the part that has every input at its mean."""

    @abstractmethod
    def draw(self, deviates: Deviates, path: str, partner: str = "", correlation: float = 0.0) -> SnCurves:
        """The curves of a block of parts. Streams are named below `path`.

        Strength draws on `endurance_limit` there, correlated with the same stream below `partner`.
        """

    def laws(self) -> tuple[Random, Random]:
        """The endurance limit and the slope, for methods that need only their means and scatter."""
        curve = self.mean_curve()
        return Random(mean=float(curve.endurance_limit[0])), Random(mean=float(curve.slope[0]))


@dataclass(frozen=True)
class KneeLaw(SnLaw):
    """A random endurance limit, slope and knee. The knee is in cycles, or is a `Logarithm`."""

    endurance_limit: Random
    slope: Random
    knee: Random
    tied: bool = False
    """A stronger part also has a flatter curve and a later knee."""
    limited: bool = True
    lower: LowerBranch | None = None
    ultimate_strength: float | None = None
    derived: Mapping[str, Derived] = field(default_factory=dict)

    def laws(self) -> tuple[Random, Random]:
        return self.endurance_limit, self.slope

    def mean_curve(self) -> SnCurves:
        return self._curves(*(np.array([law.mean]) for law in (self.endurance_limit, self.slope, self.knee)))

    def draw(self, deviates: Deviates, path: str, partner: str = "", correlation: float = 0.0) -> SnCurves:
        limit, knee, strength = self.endurance_limit, self.knee, np.zeros(1)
        if limit.scatters or (self.tied and knee.scatters):
            strength = deviates.correlated(f"{path}.endurance_limit", f"{partner}.endurance_limit", correlation)
        limits, slopes = limit.at(strength), self.slope.draw(deviates, f"{path}.slope")
        if self.tied and limit.scatters:
            slopes = slopes * limits / limit.mean
        stream = f"{path}.lg_knee" if isinstance(knee, Logarithm) else f"{path}.knee"
        knees = knee.at(strength) if self.tied and knee.scatters else knee.draw(deviates, stream)
        return self._curves(limits, slopes, knees)

    def _curves(self, limits: Array, slopes: Array, knees: Array) -> SnCurves:
        log_knees = math.log(10) * knees if isinstance(self.knee, Logarithm) else np.log(knees)
        return SnCurves(limits, slopes, log_knees, self.limited, self.lower)
