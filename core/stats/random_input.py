"""Random inputs. Each is a rising function of one standard normal deviate.

This common form makes common random numbers, correlation, importance sampling and Sobol indices
work for every input.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import SerializerFunctionWrapHandler, model_serializer, model_validator
from scipy import special

from ..schema.findings import Finding, finding
from ..schema.inputs import About, FieldError, Inputs, NonNegative, Number
from ..schema.wording import rounded
from .arrays import Array, as_vector
from .sampling import Deviates

_LARGEST_COV = 10.0
_UNCUT = 1e-15
_ROOT_3 = math.sqrt(3)


class Random(Inputs):
    """A number, or a distribution with the mean and sd of the quantity itself before truncation."""

    single = True
    implied: ClassVar[tuple[float, float]] = (-math.inf, math.inf)
    """The bounds that hold where the user gives none."""

    mean: Annotated[Number, About("Mean")]
    sd: Annotated[NonNegative | None, About("Standard deviation", "In the unit of the mean.")] = (
        None
    )
    cov: Annotated[
        NonNegative | None, About("Coefficient of variation", "sd divided by the mean.")
    ] = None
    distribution: Annotated[
        Literal["normal", "lognormal", "weibull", "uniform"], About("Distribution")
    ] = "normal"
    min: Annotated[
        Number | None, About("Lower bound", "Truncates and renormalises; never clips.")
    ] = None
    max: Annotated[
        Number | None, About("Upper bound", "Truncates and renormalises; never clips.")
    ] = None

    @model_validator(mode="before")
    @classmethod
    def _from_number(cls, value: Any) -> Any:
        return value if isinstance(value, dict | Random) else {"mean": value}

    @model_serializer(mode="wrap")
    def _to_number(self, handler: SerializerFunctionWrapHandler) -> Any:
        options = (self.sd, self.cov, self.min, self.max, self.distribution)
        bare = options == (None, None, None, None, "normal")
        return self.mean if bare else handler(self)

    @model_validator(mode="after")
    def _check(self) -> Self:
        low, high = self.bounds
        if self.sd is not None and self.cov is not None:
            raise ValueError("give sd or cov, but only one of these")
        self._check_mean()
        if low < self.implied[0]:
            raise FieldError("min", f"must be at least {self.implied[0]:g}")
        if high > self.implied[1]:
            raise FieldError("max", f"must be at most {self.implied[1]:g}")
        if low >= high:
            raise FieldError("max", f"must be above the lower bound, {low:g}")
        if not self.scatters:
            if not low <= self.mean <= high:
                raise FieldError(
                    "mean", f"has no scatter and lies outside its bounds, {low:g} to {high:g}"
                )
            return self
        if self.distribution in ("lognormal", "weibull"):
            if self.mean <= 0:
                raise FieldError("mean", f"must be above 0 for a {self.distribution} distribution")
            if self.spread > _LARGEST_COV * self.mean:
                raise ValueError(f"its sd must be at most {_LARGEST_COV:g} times its mean")
        if 1 - sum(self._cut_off()) < 1e-6:
            raise ValueError(
                f"its bounds, {low:g} to {high:g}, leave almost none of the distribution"
            )
        return self

    def _check_mean(self) -> None:
        low, high = self.implied
        if self.mean < low:
            raise FieldError("mean", f"must be at least {low:g}")
        if self.mean > high:
            raise FieldError("mean", f"must be at most {high:g}")

    @property
    def spread(self) -> float:
        """The standard deviation, however it was given."""
        return self.sd if self.sd is not None else (self.cov or 0.0) * abs(self.mean)

    @property
    def scatters(self) -> bool:
        return self.spread > 1e-12 * abs(self.mean)

    @property
    def bounds(self) -> tuple[float, float]:
        low, high = self.implied
        return (low if self.min is None else self.min, high if self.max is None else self.max)

    def scaled(self, factor: float) -> Self:
        """The distribution of this quantity when it is multiplied by a factor."""
        sizes = {
            name: value for name in ("mean", "sd", "min", "max") if (value := getattr(self, name))
        }
        return self.model_copy(
            update={name: rounded(factor * value, 12) for name, value in sizes.items()}
        )

    def as_factor(self) -> dict[str, Any] | float:
        """The keys of a factor with a mean of 1 and the same relative scatter, without bounds."""
        if not (self.scatters and self.mean):
            return 1
        cov = rounded(self.spread / self.mean, 6)
        return {"mean": 1, "cov": cov, "distribution": self.distribution}

    def own_findings(self) -> Iterator[Finding]:
        if not self.scatters:
            return
        below, above = self._cut_off()
        # Only the share that the implied bounds cut off is reported, since the user chose the rest.
        cut = (below if self.min is None else 0.0) + (above if self.max is None else 0.0)
        if self.mean < (self.min or -math.inf) or self.mean > (self.max or math.inf):
            yield finding("input.mean_outside_bounds", mean=self.mean, median=self.at(0)[0])
        elif cut > 0.01:
            yield finding("input.cut_off", share=cut)

    def draw(self, deviates: Deviates, stream: str) -> Array:
        """The value of this input for each part.

        A fixed input gives a single value, which broadcasts, and uses no stream.
        """
        if not self.scatters:
            return np.array([self.mean])
        if self.distribution == "normal" and sum(self._cut_off()) <= _UNCUT:
            return self.at(deviates[stream])  # This is cheaper to recompute than to keep.
        return deviates.stage((self, stream), lambda: self.at(deviates[stream]))

    def reserve(self, deviates: Deviates, stream: str) -> None:
        """Put this input's stream next in the order, though its values are drawn later.

        Rare-failure sampling assigns its random numbers in the order in which the streams are first
        drawn, so a seed's numbers depend on that order.
        """
        if self.scatters:
            deviates[stream]

    def at(self, deviate: ArrayLike) -> Array:
        """The value whose probability of not being exceeded is Φ(deviate)."""
        z = as_vector(deviate)
        if not self.scatters:
            return np.full_like(z, self.mean)
        below, above = self._cut_off()
        if below + above > _UNCUT:
            # Each half is computed from its own tail, which keeps rare values accurate.
            tail = np.where(z < 0, below, above) + (1 - below - above) * special.ndtr(-np.abs(z))
            z = np.where(z < 0, 1.0, -1.0) * special.ndtri(np.maximum(tail, 1e-300))
        low, high = self.bounds
        # The clip only corrects round-off. A positive quantity stays above 0, which has no
        # logarithm.
        return np.clip(self._untruncated(z), low or 1e-12 * self.mean, high)

    def cdf(self, values: ArrayLike) -> Array:
        """The probability of not exceeding each value, after truncation."""
        x = np.asarray(values, dtype=float)
        if not self.scatters:
            return (x >= self.mean).astype(float)
        below, above = self._cut_off()
        return np.clip((self._tails(x)[0] - below) / (1 - below - above), 0, 1)

    def _untruncated(self, z: Array) -> Array:
        if self.distribution == "normal":
            return self.mean + self.spread * z
        if self.distribution == "uniform":
            return np.asarray(self.mean + _ROOT_3 * self.spread * (2 * special.ndtr(z) - 1))
        location, scale = self._log_parameters()
        if self.distribution == "weibull":
            z = np.log(np.maximum(-special.log_ndtr(-z), 1e-300))
        return np.exp(location + scale * z)

    def _tails(self, x: Array) -> tuple[Array, Array]:
        """The probabilities below and above x, before truncation."""
        if self.distribution == "uniform":
            below = np.clip(0.5 + (x - self.mean) / (2 * _ROOT_3 * self.spread), 0, 1)
            return below, 1 - below
        with np.errstate(divide="ignore", over="ignore"):
            if self.distribution == "normal":
                z = (x - self.mean) / self.spread
            else:
                location, scale = self._log_parameters()
                z = (np.log(np.maximum(x, 0)) - location) / scale
            if self.distribution == "weibull":
                return -np.expm1(-np.exp(z)), np.exp(-np.exp(z))
        return special.ndtr(z), special.ndtr(-z)

    def _cut_off(self) -> tuple[float, float]:
        """The probabilities that truncation removes below the lower and above the upper bound."""
        below, above = self._tails(np.array(self.bounds))
        return float(below[0]), float(above[1])

    def _log_parameters(self) -> tuple[float, float]:
        """Location and scale of the logarithm of a lognormal or Weibull quantity."""
        variance = math.log1p((self.spread / self.mean) ** 2)
        if self.distribution == "lognormal":
            return math.log(self.mean) - variance / 2, math.sqrt(variance)
        scale = _weibull_inverse_shape(variance)
        return math.log(self.mean) - math.lgamma(1 + scale), scale


class NonNegativeRandom(Random):
    """A random input that may be zero but not negative, such as a load."""

    implied = (0.0, math.inf)


class PositiveRandom(NonNegativeRandom):
    """A random input whose mean must be above zero."""

    def _check_mean(self) -> None:
        if self.mean <= 0:
            raise FieldError("mean", "must be above 0")
        super()._check_mean()


class Exponent(PositiveRandom):
    """The slope of an S-N curve or of a growth law."""

    def _check_mean(self) -> None:
        super()._check_mean()
        if not 0.1 <= self.mean <= 100:
            raise FieldError("mean", "must be between 0.1 and 100")


class Logarithm(Random):
    """A base-10 logarithm."""

    implied = (-30.0, 30.0)


class RandomShare(Random):
    """A random input between 0 and 1."""

    implied = (0.0, 1.0)


@lru_cache(maxsize=256)
def _weibull_inverse_shape(log_moment_ratio: float) -> float:
    """Solve ln Γ(1 + 2s) − 2 ln Γ(1 + s) = ln(1 + cov²) for s, one over the shape."""
    if log_moment_ratio < 1e-10:
        return math.sqrt(6 * log_moment_ratio) / math.pi
    from scipy.optimize import brentq

    return brentq(
        lambda s: math.lgamma(1 + 2 * s) - 2 * math.lgamma(1 + s) - log_moment_ratio, 1e-6, 10
    )
