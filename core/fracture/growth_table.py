"""The integral of Paris' law, tabulated once so that each part's life takes only a look-up.

Under da/dN = C·E[ΔKⁿ], a crack grows from the depth a₁ to the depth a₂ in N cycles, where

    C·N = ∫ da / E[ΔKⁿ], from a₁ to a₂

The depth a is in m, ΔK in MPa·√m, and C in m/cycle. E is the mean over the load's cycles, to which
a cycle at or below the threshold adds nothing. Source: "Crack" in docs/methods.md.

The integral is called the "cost" of that growth. It does not depend on C, so one table over the
exponent n and the depth serves all parts: a part's cycles are the cost divided by its own C.

A depth is given as a "place", which is its position on the logarithmic scale of `DepthGrid`,
counted in cells. Place 2.5 is the middle of the third cell.
"""

import math
from typing import NamedTuple

import numpy as np

from ..loads.mixture import Mixture
from ..stats.arrays import Array, Indices
from .growth import Growth
from .laws.paris import LARGEST_TABLE, ROW_STEP, Constants, power_sums
from .paths import DepthGrid

_FEWEST_CELLS, _MOST_CELLS = 200, 4000
_FINE_CELL, _COARSE_CELL = 0.002, 0.008
"""The wanted widths of a cell in ln a. A table with a threshold or one row takes the fine one."""


class Rows(NamedTuple):
    """Where each part's exponent lies between two rows of the table.

    `start` is the index at which the row below begins in the flattened table. `weight` runs from 0
    at that row to 1 at the row above. Each holds one value for each part, or one for all parts.
    """

    start: Indices
    weight: Array

    def take(self, parts: Indices) -> "Rows":
        """The rows of these parts alone."""
        return (
            self if self.start.size == 1 else Rows(self.start.take(parts), self.weight.take(parts))
        )


class GrowthTable(DepthGrid):
    """The cost from each depth to the end of growth, with one row for each exponent.

    `growth` gives the cracked body and the threshold, `constants` the span of the exponent, and
    `mixture` the load's cycles. `fineness` multiplies the numbers of rows and of cells.
    """

    def __init__(
        self, growth: Growth, constants: Constants, mixture: Mixture, fineness: float = 1.0
    ) -> None:
        low, high = constants.exponent_range
        self._exponents = np.linspace(low, high, math.ceil((high - low) / ROW_STEP * fineness) + 1)
        log_span = DepthGrid(growth, 1).cell_width
        wanted = log_span / (_FINE_CELL if growth.threshold or high == low else _COARSE_CELL)
        cells = fineness * min(
            max(wanted, _FEWEST_CELLS), _MOST_CELLS, LARGEST_TABLE / self._exponents.size
        )
        super().__init__(growth, math.ceil(cells))
        self.lengths = self.length_at(np.arange(self.cells + 1.0))
        costs = self._costs(growth, mixture)
        # For each cell, find the first one from there on in which no crack grows. The table's end
        # counts as such a cell.
        no_growth = np.flatnonzero(np.append(costs[0] == 0, True))
        self._stops = no_growth[np.searchsorted(no_growth, np.arange(self.cells + 1))].astype(float)
        # The sum starts at the deep end, where the costs are least, so that round-off does not hide
        # them. Two zeros end each row: one for the table's end, and one to interpolate towards.
        remaining = np.pad(costs[:, ::-1].cumsum(axis=1)[:, ::-1], ((0, 0), (0, 2)))
        self._remaining, self.nbytes = remaining.ravel(), remaining.nbytes

    def _costs(self, growth: Growth, mixture: Mixture) -> Array:
        """The cost Δa/E[ΔKⁿ] of crossing each cell, with one row for each exponent.

        ΔK is taken at the middle of the cell, whose width is Δa = a·Δ(ln a), converted from mm to
        m. The cost is set to 0 where no cycle passes the threshold, and `stop` ends a crack there.
        """
        middles = self.length_at(np.arange(0.5, self.cells, dtype=np.float64))
        intensity = growth.body.intensity(middles)
        ranges, shares = mixture.by(growth.ranges(mixture))
        # In each cell, this many of the stress ranges have a ΔK above the threshold.
        counts = np.searchsorted(-ranges, -(growth.threshold or 0) / intensity)
        if not counts.any():
            return np.zeros((self._exponents.size, self.cells))
        sums = power_sums(self._exponents, ranges, shares, counts)
        rates = sums * np.exp(
            np.clip(self._exponents[:, None] * np.log(ranges[0] * intensity), -200, 200)
        )
        return np.asarray((counts > 0) * (middles * self.cell_width / 1000) / rates)

    def stop(self, places: Array) -> Array:
        """The furthest place that a crack can reach from each of these places.

        A crack stops at the table's end, or where its highest ΔK falls below the threshold.
        """
        if self._stops[0] == self.cells:
            return np.full(1, float(self.cells))
        return np.asarray(np.maximum(self._stops.take(places.astype(np.intp)), places))

    def rows(self, exponents: Array) -> Rows:
        """The position of each exponent n among the table's rows."""
        last = self._exponents.size - 1
        if not last:
            return Rows(np.zeros(1, dtype=np.intp), np.zeros(1))
        place = np.clip(
            (exponents - self._exponents[0]) * (last / np.ptp(self._exponents)), 0, last
        )
        below = np.minimum(place.astype(np.intp), last - 1)
        return Rows(below * (self.cells + 2), place - below)

    def cost(self, rows: Rows, start: Array, end: Array) -> Array:
        """The cost of growing from the places `start` to the deeper places `end`."""
        return self.between(rows, self.remaining(rows, start), self.remaining(rows, end))

    def remaining(self, rows: Rows, places: Array) -> list[Array]:
        """The cost from each place to the table's end, interpolated linearly within its cell.

        The list has one array for the row below each part's exponent and one for the row above, or
        only one array if the table has one row.
        """
        cell = places.astype(np.intp)
        fraction, index, sides = places - cell, rows.start + cell, []
        for offset in (0, self.cells + 2)[: self._exponents.size]:
            here = self._remaining[offset:].take(index)
            sides.append(here + fraction * (self._remaining[offset + 1 :].take(index) - here))
        return sides

    def between(self, rows: Rows, start: list[Array], end: list[Array]) -> Array:
        """The cost between two places, from the `remaining` cost at each.

        Between two rows the logarithm of the cost is interpolated, since it is almost linear in n.
        """
        low = np.maximum(start[0] - end[0], 1e-150)
        if len(start) == 1:
            return low
        return np.asarray(
            low * np.exp(rows.weight * np.log(np.maximum(start[1] - end[1], 1e-150) / low))
        )
