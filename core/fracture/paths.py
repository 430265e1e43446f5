"""The paths of cracks to failure, in the form that inspections and charts read.

A crack grows safely until the highest peak could break the part. From there the hazard is summed
over short steps, and the part breaks where the sum passes its unit exponential draw. The modules
`tabulated` and `stepped` each compute such paths.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy import special

from ..loads.mixture import Mixture
from ..stats.arrays import Array, Indices, Mask
from ..stats.sampling import Deviates
from .growth import Growth
from .hazard import Hazard

PEAKS = "growth.peaks"
HAZARD_STEP = 0.03
"""The step over which the hazard is summed, in the logarithm of length."""
_LONGEST = 1e100


class DepthGrid:
    """A logarithmic scale of crack depths, from the shortest crack to the end of growth.

    A "place" is a position on this scale, counted in cells: ln a = origin + cell_width·place, with
    a in mm.
    """

    def __init__(self, growth: Growth, cells: int) -> None:
        # Three cracks in a million are shorter than this.
        shortest = min(
            max(growth.initial_length.at(-4.5)[0], 1e-9 * growth.end_length),
            0.9 * growth.end_length,
        )
        self.cells, self.origin = cells, math.log(shortest)
        self.cell_width = math.log(growth.end_length / shortest) / cells

    def length_at(self, places: Array) -> Array:
        return np.asarray(np.exp(self.origin + self.cell_width * places))

    def place_of(self, lengths: Array) -> Array:
        return np.asarray(np.clip((np.log(lengths) - self.origin) / self.cell_width, 0, self.cells))


@dataclass(frozen=True)
class Paths(ABC):
    """The growth of each part's crack, from the place `start` on the grid to the place `end`.

    Each array holds one value for each part, or one for all parts.
    """

    grid: DepthGrid
    start: Array
    end: Array
    """The place at which the part breaks, or at which the crack stops for good."""
    cycles: Array
    """The cycles to failure; `inf` for a part that never fails."""
    stalls: Mask
    """Whether the crack stops growing, because its ΔK falls below the threshold."""
    outgrows: Mask
    """Whether the part counts as broken for reaching the greatest depth or the end of Y's range."""

    @property
    def nbytes(self) -> int:
        return 12 * max(self.cycles.nbytes, self.start.nbytes)

    @abstractmethod
    def cycles_to(self, parts: Indices, places: Array) -> Array:
        """The cycles that the cracks of these parts take from their start to these places."""

    def track(self) -> tuple[Array, Array, Array]:
        """The depths, half-lengths and cycles along the first part's path."""
        places = np.linspace(self.start[0], self.end[0], 80)
        depths = self.grid.length_at(places)
        return (
            depths,
            depths,
            np.minimum(self.cycles_to(np.zeros(places.size, np.intp), places), self.cycles[0]),
        )


@dataclass(frozen=True)
class RepeatedPaths(Paths):
    """The paths of a few parts, over and over."""

    once: Paths
    period: int

    @classmethod
    def of(cls, once: Paths, period: int, size: int) -> Self:
        """Repeat the paths of `period` parts until there are `size` of them."""
        arrays: list[Any] = [once.start, once.end, once.cycles, once.stalls, once.outgrows]
        start, end, cycles, stalls, outgrows = (
            np.tile(np.broadcast_to(values, period), size // period) for values in arrays
        )
        return cls(once.grid, start, end, cycles, stalls, outgrows, once, period)

    def cycles_to(self, parts: Indices, places: Array) -> Array:
        return self.once.cycles_to(parts % self.period, places)


class Propagation(ABC):
    """A method of growing cracks to failure under one load."""

    nbytes = 200_000
    """The approximate memory that the object holds, in bytes."""

    def __init__(self, growth: Growth, mixture: Mixture) -> None:
        self.growth, self.hazard = growth, Hazard(*mixture.by(growth.peaks(mixture)))

    @abstractmethod
    def paths(self, deviates: Deviates, *, traced: bool = True) -> Paths:
        """The paths of the parts that these deviates stand for.

        Without `traced` only their ends are sure to be kept, so `cycles_to` and `track` may fail.
        """

    def allowances(self, deviates: Deviates) -> Array:
        """The summed hazard at which each part breaks: a unit exponential draw.

        Nothing is drawn if no peak is tensile.
        """
        return (
            exponential(deviates[PEAKS])
            if np.isfinite(self.hazard.onset)
            else np.ones(deviates.size)
        )


def exponential(deviates: Array) -> Array:
    """Turn standard normal deviates z into unit exponential ones, −ln Φ(−z)."""
    return np.asarray(-special.log_ndtr(-deviates))


def counted(cycles: Array) -> Array:
    """Clip finite lives to 1…10¹⁰⁰ cycles. A part that breaks at once does so in cycle 1."""
    return np.where(np.isinf(cycles), np.inf, np.clip(cycles, 1, _LONGEST))
