"""Paris' law, da/dN = C·ΔK^n, in m/cycle for ΔK in MPa·√m.

Under a mixture of cycles, da/dN = C·E[ΔK^n], where a cycle at or below the threshold adds nothing.
Source: docs/methods.md.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...schema.findings import finding
from ...schema.findings.validity import Outcome, Validity, limit
from ...stats.arrays import Array, Indices
from ...stats.random_input import Random
from ...stats.sampling import Deviates
from .law import FAMILIAR, N_PER_MM, GrowthLaw, bounded_exp
from .limits import GrowthUse, load_is_known_whole, threshold_suits_the_ratio

STEEPEST = 30.0
"""The greatest exponent n that is used."""
ROW_STEP, LARGEST_TABLE = 0.02, 2_000_000
"""The step in n between the rows of a table, and the most entries that a table may hold."""
_METALS = (1e-5, 2e-2)
"""The rates, in mm/cycle at the familiar ΔK, beyond which a slip in the units is likely."""


@dataclass(frozen=True)
class Constants:
    """The coefficient C and the exponent n, as random inputs.

    `key` names the input that gave C, and so its form: "paris_c", "paris_c_mm" or "lg_paris_c".
    """

    key: str
    coefficient: Random
    exponent: Random
    correlation: float

    @property
    def streams(self) -> tuple[str, str]:
        return f"growth.{self.key}", "growth.paris_n"

    @property
    def both_scatter(self) -> bool:
        return self.coefficient.scatters and self.exponent.scatters

    @property
    def exponent_range(self) -> list[float]:
        """The least and greatest n that a table must cover: those at deviates of ±7."""
        return [min(float(side), STEEPEST) for side in self.exponent.at([-7, 7])]

    def coefficient_deviates(self, deviates: Deviates) -> Array:
        if not self.coefficient.scatters:
            return np.zeros(1)
        correlation = self.correlation if self.exponent.scatters else 0.0
        return deviates.correlated(*self.streams, correlation)

    def draw(self, deviates: Deviates) -> tuple[Array, Array]:
        """C in m/cycle for K in MPa·√m, and n, with one value for each part or one for all."""
        typed = self.coefficient.at(self.coefficient_deviates(deviates))
        exponent = self.exponent.draw(deviates, self.streams[1])
        if self.key == "paris_c_mm":
            return typed / 1000 * N_PER_MM**exponent, exponent
        return (np.exp(math.log(10) * typed) if self.key == "lg_paris_c" else typed), exponent


class ParisGrowth(GrowthLaw):
    def __init__(self, constants: Constants, *, tensile: bool, threshold: float) -> None:
        super().__init__(tensile=tensile, threshold=threshold)
        self.constants = constants

    def under(self, ranges: Array, shares: Array) -> "_Rates":
        return _Rates(self, ranges, shares)

    @property
    def validity(self) -> Validity:
        return PARIS


@limit(
    f"The constants give a metal's rate, from {_METALS[0]:.5f} to {_METALS[1]:g} mm a cycle at "
    f"ΔK = {FAMILIAR:g} MPa·√m. A slower one is a slip in the units."
)
def _rate_is_a_metals(law: ParisGrowth, _: GrowthUse) -> Iterator[Outcome]:
    constants = law.constants
    rate = ParisGrowth(constants, tensile=False, threshold=0).familiar_rate()
    if not _METALS[0] < rate < _METALS[1]:
        code = "crack.rate_too_slow" if rate <= _METALS[0] else "crack.rate_too_fast"
        yield finding(code, rate=rate, intensity=FAMILIAR).at(constants.key)
    if constants.both_scatter and not constants.correlation:
        yield finding("crack.uncorrelated_constants").at("correlation")


PARIS = Validity(
    "Paris' and Walker's laws", (_rate_is_a_metals, threshold_suits_the_ratio, load_is_known_whole)
)


def power_sums(exponents: Array, ranges: Array, shares: Array, counts: Indices) -> Array:
    """Σ share·(range/highest)^n, with one row for each exponent n.

    The ranges run from the highest down. Column j sums the first `counts[j]` of them.
    """
    logs = np.log(np.maximum(ranges / ranges[0], 1e-300))
    sums = np.empty((exponents.size, counts.size))
    for start in range(0, exponents.size, 64):
        terms = shares * np.exp(exponents[start : start + 64, None] * logs)
        sums[start : start + 64] = terms.cumsum(axis=1)[:, np.maximum(counts - 1, 0)]
    return sums


class _Rates:
    """Paris' law, averaged over a set of stress ranges.

    The sum over the ranges is tabulated by the exponent, and by the number of ranges above the
    threshold.
    """

    def __init__(self, law: ParisGrowth, ranges: Array, shares: Array) -> None:
        self._law, self._highest, self._openings = law, ranges[0], law.threshold / ranges
        counts = np.arange(1 if law.threshold else ranges.size, ranges.size + 1)
        low, high = law.constants.exponent_range
        rows = min(math.ceil((high - low) / ROW_STEP), LARGEST_TABLE // counts.size) + 2
        self._exponents = np.linspace(low, high + 1e-9, rows)
        self._sums = np.log(power_sums(self._exponents, ranges, shares, counts))

    def draw(self, deviates: Deviates) -> Array:
        """Three rows: ln of the rate's scale in mm/cycle, n, and n's place in the table."""
        coefficient, exponent = self._law.constants.draw(deviates)
        exponent = np.minimum(exponent, STEEPEST)
        scale = np.log(1000 * coefficient) + exponent * math.log(self._highest)
        (low, high), last = self._exponents[[0, -1]], self._exponents.size - 1
        row = ((exponent - low) / (high - low)).clip(0, 1) * last
        if not self._law.threshold:
            below, sums = np.minimum(row.astype(np.intp), last - 1), self._sums[:, 0]
            scale = scale + (sums.take(below) + (row - below) * np.diff(sums).take(below))
        rows = scale, exponent, row * (1 - 1e-12)
        return np.array([deviates.spread(values) for values in rows])

    def at(self, constants: Array, intensities: Array) -> Array:
        scale, exponent, row = constants
        logs = scale + exponent * np.log(intensities)
        if not self._law.threshold:
            return bounded_exp(logs)
        counts = np.searchsorted(self._openings, intensities)
        below, width = row.astype(np.intp), self._openings.size
        index = below * width + np.maximum(counts - 1, 0)
        low, high = self._sums.take(index), self._sums.take(index + width)
        return np.asarray(bounded_exp(logs + low + (row - below) * (high - low)) * (counts > 0))
