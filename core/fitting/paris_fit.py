"""Paris constants from records of crack length against cycles: da/dN = C·ΔK^n, in m/cycle and MPa·√m."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from ..stats.arrays import Array
from ..stats.curve import Estimate
from ..stats.intervals import TAIL, Z


class Specimen(NamedTuple):
    name: str
    intensities: Array
    rates: Array
    lg_c: Estimate
    n: Estimate
    stalls: int
    """Intervals in which the crack did not grow. They have no logarithm, and are left out."""


class Scatter(NamedTuple):
    """Between specimens. An sd needs two of them, and a correlation three."""

    lg_c_mean: Estimate
    n_mean: Estimate
    lg_c_sd: Estimate | None = None
    n_sd: Estimate | None = None
    correlation: Estimate | None = None


def fit_specimen(
    name: str, lengths: Array, cycles: Array, intensity_range: Callable[[Array], Array]
) -> Specimen | None:
    """Least squares in logs on secant rates at the midpoints. `cycles` rise. None with under three rates."""
    grew = np.diff(lengths) > 0
    rates = (np.diff(lengths) / 1000 / np.diff(cycles))[grew]
    intensities = intensity_range((lengths[1:] + lengths[:-1])[grew] / 2)
    x, y = np.log10(intensities), np.log10(rates)
    if x.size < 3 or np.ptp(x) < 1e-9:
        return None
    offsets = x - x.mean()
    n = float(offsets @ y / (offsets @ offsets))
    lg_c = float(y.mean() - n * x.mean())
    error = math.sqrt(np.sum((y - lg_c - n * x) ** 2) / (x.size - 2) / (offsets @ offsets))
    constants = _student(lg_c, error * math.sqrt(np.mean(x * x)), x.size - 2), _student(n, error, x.size - 2)
    return Specimen(name, intensities, rates, *constants, int((~grew).sum()))


def scatter_of(specimens: Sequence[Specimen]) -> Scatter:
    """Normal-theory bounds: Student's for a mean, χ² for an sd and Fisher's for the correlation."""
    size = len(specimens)
    if size == 1:
        return Scatter(specimens[0].lg_c, specimens[0].n)
    values = np.array([(one.lg_c.value, one.n.value) for one in specimens]).T
    sds = values.std(axis=1, ddof=1).tolist()
    means = [_student(float(row.mean()), sd / math.sqrt(size), size - 1) for row, sd in zip(values, sds, strict=True)]
    low, high = (math.sqrt((size - 1) / special.chdtri(size - 1, tail)) for tail in (TAIL, 1 - TAIL))
    spreads = [Estimate(sd, sd * low, sd * high) for sd in sds]
    correlation = None
    if size > 2 and min(sds) > 1e-9:
        value = float(np.corrcoef(values)[0, 1])
        centre, half = math.atanh(value * (1 - 1e-12)), Z / math.sqrt(size - 3) if size > 3 else math.inf
        correlation = Estimate(value, math.tanh(centre - half), math.tanh(centre + half))
    return Scatter(means[0], means[1], spreads[0], spreads[1], correlation)


def _student(value: float, error: float, freedom: int) -> Estimate:
    half = float(special.stdtrit(freedom, 1 - TAIL)) * error
    return Estimate(value, value - half, value + half)
