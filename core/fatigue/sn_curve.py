"""The S-N curve, N = NG·(σe/σ)^m, and the interface that all sources of a curve share.

σe is the endurance limit in MPa, m the slope and NG the knee in cycles (docs/methods.md). A curve
may be typed, estimated or fitted to tests. Each of these groups of inputs builds an `SnLaw`, which
in most cases is a `KneeLaw`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..materials.material import Material
from ..schema.findings.validity import Validity
from ..stats.arrays import Array, Indices
from ..stats.curve import Doubt
from ..stats.random_input import Logarithm, Random
from ..stats.sampling import Deviates

STEEPEST_SLOPE = 3.0
"""The slope of a life that is all crack growth. No flaw is taken to give a steeper curve."""


class LowerBranch(NamedTuple):
    """The line that an S-N curve follows below its knee.

    A curve's own lower branch takes precedence over the damage rule's.
    """

    slope: Array
    cut_off: float = 0.0
    """The stress below which there is no damage, as a share of the stress at the knee."""
    needs_overload: bool = False
    """There is no damage at all unless some step is above the knee."""


class Cap(NamedTuple):
    """A flatter line that takes over at high stresses, where it gives the shorter life."""

    amplitude: float
    """The amplitude at which the cap meets the curve, in MPa."""
    extra_slope: float
    """The cap's slope minus the curve's slope."""

    def shortening(self, amplitudes: Array) -> Array:
        """The factor by which the cap divides the life at each amplitude."""
        return np.asarray(np.clip(amplitudes / self.amplitude, 1, 1e30) ** self.extra_slope)


class SnCurves(NamedTuple):
    """S-N curves in amplitudes. Each array has one value for each part, or one for all parts."""

    endurance_limit: Array
    """The amplitude at the knee, in MPa."""
    slope: Array
    log_knee: Array
    """The natural logarithm of the cycles at the knee."""
    limited: bool = True
    """False for a straight line, whose limit and knee are only a point on it."""
    lower: LowerBranch | None = None
    cap: Cap | None = None
    tested_down_to: float = 0.0
    """The amplitude below which a fitted line is an extrapolation."""

    def take(self, parts: Indices) -> "SnCurves":
        """The curves of these parts."""
        limits, slopes, knees = (
            values if values.size == 1 else values[parts] for values in self[:3]
        )
        return self._replace(endurance_limit=limits, slope=slopes, log_knee=knees)

    def cycles(self, amplitudes: Array) -> Array:
        """N = NG·(σe/σ)^m on the upper line of one part, for amplitudes in MPa."""
        ratios = self.endurance_limit / np.maximum(amplitudes, 1e-100)
        logs = self.log_knee + self.slope * np.log(ratios)
        shortening = self.cap.shortening(amplitudes) if self.cap else 1
        return np.asarray(np.exp(logs.clip(-200, 200)) / shortening)

    def steep_below_tests(self) -> "SnCurves":
        """The same curves, continued below their tests at a slope of at most `STEEPEST_SLOPE`."""
        if not self.tested_down_to:
            return self
        edge = np.array([self.tested_down_to])
        lower = LowerBranch(np.minimum(self.slope, STEEPEST_SLOPE))
        return SnCurves(edge, self.slope, np.log(self.cycles(edge)), limited=False, lower=lower)

    def strengths(self, cycles: Array) -> Array:
        """The amplitude in MPa at which one part lasts each number of `cycles`.

        This is the curve's inverse, σ = σe·(NG/N)^(1/m). Without a lower branch, the amplitude
        stays at the endurance limit beyond the knee.
        """
        lower, spare = self.lower, self.log_knee - np.log(cycles)
        slopes = np.where(spare > 0, self.slope, np.maximum(lower.slope, 0.01) if lower else np.inf)
        shares = np.maximum(np.exp(np.minimum(spare / slopes, 50)), lower.cut_off if lower else 0)
        strengths = self.endurance_limit * shares
        if self.cap:
            exponent = self.slope / (self.slope + self.cap.extra_slope)
            flatter = (strengths / self.cap.amplitude) ** exponent
            strengths = np.minimum(strengths, self.cap.amplitude * np.maximum(flatter, 1))
        return np.asarray(strengths)


class Derived(NamedTuple):
    """A value that is worked out from a curve's inputs and reported with the result."""

    label: str
    value: float
    unit: str = ""
    bounds: tuple[float, float] | None = None
    covers: tuple[Doubt, ...] = ()


class NotchStress(NamedTuple):
    """The elastic equivalent stress at a notch's root, per MPa of nominal amplitude."""

    factor: float
    exact: bool
    """False where the factor includes size and surface effects, and so overstates the stress."""


class SnLaw(ABC):
    """The curves of a population of parts."""

    material: Material | None = None
    """The material that the curve was estimated from, if it was."""
    derived: Mapping[str, Derived] = {}
    notch: NotchStress | None = None

    @property
    @abstractmethod
    def validity(self) -> Validity:
        """The curve's range of validity. Each limit is called with the law and an `Exposure`."""

    @abstractmethod
    def mean_curve(self) -> SnCurves:
        """The curve of the part that has every input at its mean."""

    @abstractmethod
    def draw(
        self, deviates: Deviates, path: str, partner: str = "", correlation: float = 0.0
    ) -> SnCurves:
        """Draw an S-N curve for each trial of `deviates`.

        The streams are named below `path`. The strength uses the stream `endurance_limit`, which
        has the given `correlation` with the stream of that name below `partner`.
        """

    def laws(self) -> tuple[Random, Random]:
        """The endurance limit and the slope, for methods that need only their means and scatter."""
        curve = self.mean_curve()
        return Random(mean=float(curve.endurance_limit[0])), Random(mean=float(curve.slope[0]))


@dataclass(frozen=True)
class KneeLaw(SnLaw):
    """S-N curves with a random endurance limit, slope and knee.

    The knee is in cycles, or is their base-10 `Logarithm`. `holds` is the range of validity.
    """

    endurance_limit: Random
    slope: Random
    knee: Random
    holds: Validity
    tied: bool = False
    """A stronger part also has a flatter curve and a later knee."""
    limited: bool = True
    lower: LowerBranch | None = None
    material: Material | None = None
    derived: Mapping[str, Derived] = field(default_factory=dict)
    notch: NotchStress | None = None

    @property
    def validity(self) -> Validity:
        return self.holds

    def laws(self) -> tuple[Random, Random]:
        return self.endurance_limit, self.slope

    def mean_curve(self) -> SnCurves:
        return self._curves(
            *(np.array([law.mean]) for law in (self.endurance_limit, self.slope, self.knee))
        )

    def draw(
        self, deviates: Deviates, path: str, partner: str = "", correlation: float = 0.0
    ) -> SnCurves:
        limit, knee, strength = self.endurance_limit, self.knee, np.zeros(1)
        if limit.scatters or (self.tied and knee.scatters):
            strength = deviates.correlated(
                f"{path}.endurance_limit", f"{partner}.endurance_limit", correlation
            )
        limits, slopes = limit.at(strength), self.slope.draw(deviates, f"{path}.slope")
        if self.tied and limit.scatters:
            slopes = slopes * limits / limit.mean
        stream = f"{path}.lg_knee" if isinstance(knee, Logarithm) else f"{path}.knee"
        knees = knee.at(strength) if self.tied and knee.scatters else knee.draw(deviates, stream)
        return self._curves(limits, slopes, knees)

    def _curves(self, limits: Array, slopes: Array, knees: Array) -> SnCurves:
        log_knees = math.log(10) * knees if isinstance(self.knee, Logarithm) else np.log(knees)
        return SnCurves(limits, slopes, log_knees, self.limited, self.lower)
