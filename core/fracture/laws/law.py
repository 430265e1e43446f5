"""What the growth of a crack needs to know of a growth law."""

import copy
from abc import ABC, abstractmethod
from typing import Protocol

import numpy as np

from ...schema.findings.validity import Validity
from ...schema.wording import number
from ...stats.arrays import Array
from ...stats.sampling import Deviates, Medians

N_PER_MM = 1000**0.5
"""1 MPa·√m in N/mm^1.5."""
FAMILIAR = 20.0
"""The ΔK, in MPa·√m, at which a rate is quoted. Steels grow about 10⁻⁴ mm a cycle there."""
WELD_THRESHOLD = 2.0
"""The threshold for welds, and for any steel at a high stress ratio, in MPa·√m.

BS 7910 gives it as 63 N/mm^1.5.
"""


class Rates(Protocol):
    """A growth law, averaged over one set of stress ranges."""

    def draw(self, deviates: Deviates) -> Array:
        """The growth constants, with one column for each part."""

    def at(self, constants: Array, intensities: Array) -> Array:
        """The mean growth rate in mm/cycle, for `constants` that come from `draw`.

        `intensities` are K in MPa·√m for a stress of 1 MPa. Their last axis runs over the parts.
        """


class GrowthLaw(ABC):
    """The growth in one cycle, da/dN, against ΔK.

    With `tensile`, only the part of a cycle above zero drives growth. The `threshold` is in MPa·√m,
    and 0 means that there is none.
    """

    def __init__(self, *, tensile: bool, threshold: float) -> None:
        self.tensile, self.threshold = tensile, threshold

    def ranges(self, amplitudes: Array, means: Array) -> Array:
        """The stress range that drives growth."""
        if not self.tensile:
            return 2 * amplitudes
        return np.clip(means + amplitudes, 0, 2 * amplitudes)

    @abstractmethod
    def under(self, ranges: Array, shares: Array) -> Rates:
        """The law averaged over these stress ranges, each with its share of the cycles.

        The ranges are in MPa and above 0, from the highest down.
        """

    @property
    @abstractmethod
    def validity(self) -> Validity:
        """The law's range of validity. Each limit is given the law and a `GrowthUse`."""

    def at_high_ratio(self) -> "GrowthLaw":
        """The law for a weld, or for any cycle at R ≥ 0.5. It is never slower than this one."""
        law = copy.copy(self)
        law.threshold = min(self.threshold, WELD_THRESHOLD)
        return law

    def median_rates(self, intensity_ranges: Array) -> Array:
        """The median part's growth rate in mm/cycle, at each ΔK in MPa·√m."""
        rates = self.under(np.ones(1), np.ones(1))
        medians = rates.at(rates.draw(Medians()), np.maximum(intensity_ranges, 1e-30))
        return medians * (intensity_ranges > 0)

    def familiar_rate(self) -> float:
        """The median rate at ΔK = `FAMILIAR`, which shows a slip in the constants' units."""
        return float(self.median_rates(np.array([FAMILIAR]))[0])

    def rate_words(self) -> str:
        return (
            f"The median rate is {number(self.familiar_rate(), 2)} mm/cycle at ΔK = {FAMILIAR:g} "
            f"MPa·√m ({FAMILIAR * N_PER_MM:.0f} N/mm^1.5). Steels in air grow about 0.0001."
        )


def bounded_exp(logs: Array) -> Array:
    return np.asarray(np.exp(logs.clip(-200.0, 200.0)))
