"""Growth to fracture, stepping in crack length.

A crack grows safely until the highest peak could break it. From there the hazard is summed over short
steps, and the part breaks where the sum passes its unit exponential draw.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from ..loads.mixture import Mixture
from ..stats.arrays import Array, Indices
from ..stats.sampling import Deviates
from .growth import Growth
from .growth_table import GrowthTable, Rows
from .hazard import Hazard

PEAKS = "growth.peaks"
_STEP = 0.03
_LONGEST = 1e100


class Paths(NamedTuple):
    """Each crack's way across the growth table."""

    rows: Rows
    paris_c: Array
    start: Array
    end: Array
    """Where it breaks, or stops for good."""
    cycles: Array
    """To fracture; `inf` where there is none."""


def exponential(deviates: Array) -> Array:
    return np.asarray(-special.log_ndtr(-deviates))


class Propagation:
    def __init__(self, growth: Growth, mixture: Mixture, fineness: float = 1.0) -> None:
        self.growth, self.table = growth, GrowthTable(growth, mixture, fineness)
        self.hazard = Hazard(*mixture.by(growth.peaks(mixture)))
        lengths = self.table.lengths
        self._severities = np.log(growth.geometry.intensity(lengths) / growth.toughness_factors(lengths))
        self._slopes = np.diff(self._severities, append=self._severities[-1])
        self._worst_yet = np.maximum.accumulate(self._severities)
        self._step = max(_STEP / self.table.cell_width / fineness, 1.0)
        self._sudden = self.hazard.sudden and bool((self._slopes >= 0).all())

    def severity(self, places: Array) -> Array:
        """ln(K at unit stress / Kc) for a toughness of 1."""
        cell = places.astype(np.intp)
        return np.asarray(self._severities.take(cell) + (places - cell) * self._slopes.take(cell))

    def first_critical(self, log_toughness: Array) -> Array:
        """The first place where the highest peak breaks each part, or the table's end."""
        needed = self.hazard.onset + log_toughness
        cell = np.clip(np.searchsorted(self._worst_yet, needed) - 1, 0, self.table.cells)
        slope = np.maximum(self._slopes.take(cell), 1e-12)
        return np.asarray(
            np.minimum(cell + np.clip((needed - self._severities.take(cell)) / slope, 0, 1), self.table.cells)
        )

    def paths(self, deviates: Deviates) -> Paths:
        cracks, table = self.growth.draw(deviates), self.table
        rows, start, log_toughness = table.rows(cracks.paris_n), table.place_of(cracks.length), np.log(cracks.toughness)
        stop, critical = table.stop(start), self.first_critical(log_toughness)
        end = np.minimum(np.maximum(critical, start), stop)
        cycles = table.cost(rows, start, end) / cracks.paris_c
        if self._sudden:
            cycles = np.where(critical > stop, np.inf, cycles)
        else:
            paris_c, log_toughness, stop = map(deviates.spread, (cracks.paris_c, log_toughness, stop))
            end, cycles = deviates.spread(end).copy(), deviates.spread(cycles).copy()
            self._break(rows, paris_c, log_toughness, stop, end, cycles, self._allowances(deviates))
        cycles = np.where(np.isinf(cycles), np.inf, np.clip(cycles, 1, _LONGEST))
        return Paths(rows, cracks.paris_c, start, end, cycles)

    def _allowances(self, deviates: Deviates) -> Array:
        """The hazard that each part can take. Without a tensile peak there is nothing to draw."""
        return exponential(deviates[PEAKS]) if np.isfinite(self.hazard.onset) else np.ones(deviates.size)

    def _break(
        self, rows: Rows, paris_c: Array, log_toughness: Array, stop: Array, end: Array, cycles: Array, left: Array
    ) -> None:
        """Carry `end` and `cycles` on, in place, to each part's fracture."""
        parts = np.flatnonzero(end < stop)
        broken: list[tuple[Indices, Array, Array, Array, Array]] = []
        while parts.size:
            here = end.take(parts)
            there = np.minimum(here + self._step, stop.take(parts))
            taken = self.table.cost(rows.take(parts), here, there) / paris_c.take(parts)
            before, after = (self.severity(place) - log_toughness.take(parts) for place in (here, there))
            hazard = taken * self.hazard.mean(before, after)
            breaks = hazard >= left.take(parts)
            broken.append((parts[breaks], there[breaks], taken[breaks], before[breaks], after[breaks]))
            parts, there = parts[~breaks], there[~breaks]
            end[parts] = there
            cycles[parts] += taken[~breaks]
            left[parts] -= hazard[~breaks]
            parts = parts[there < stop.take(parts)]
        arrested = np.flatnonzero((end >= stop) & (stop < self.table.cells))
        with np.errstate(divide="ignore"):
            cycles[arrested] += (left[arrested] + 1e-300) / self.hazard.at(
                self.severity(end[arrested]) - log_toughness[arrested]
            )
        if broken:
            parts, there, taken, before, after = (np.concatenate(column) for column in zip(*broken, strict=True))
            share = self._share_of_step(left[parts] / taken, before, after)
            cycles[parts] += share * taken
            end[parts] += share * (there - end[parts])

    def _share_of_step(self, wanted: Array, before: Array, after: Array) -> Array:
        """The share of a step over which the hazard sums to `wanted` times the step's cycles."""
        first, last = self.hazard.at(before + 1e-12), self.hazard.at(after)
        share = wanted / np.maximum(first, 1e-300)
        # Most steps meet one level of the hazard. The rest are bisected, and end on the level that is left.
        mixed = np.flatnonzero(
            (first != last) & (self.hazard.at(before + np.minimum(share, 1) * (after - before)) != first)
        )
        wanted, before, change = wanted[mixed], before[mixed], (after - before)[mixed]
        low, summed = np.zeros(mixed.size), np.zeros(mixed.size)
        for halving in range(1, 9):
            middle = low + 0.5**halving
            reached = middle * self.hazard.mean(before, before + middle * change)
            low, summed = np.where(reached < wanted, middle, low), np.where(reached < wanted, reached, summed)
        rate = self.hazard.mean(before + low * change, before + (low + 0.5**8) * change)
        share[mixed] = low + np.minimum((wanted - summed) / np.maximum(rate, 1e-100), 0.5**8)
        return np.asarray(np.minimum(share, 1))
