"""Growth to fracture by look-up in a `GrowthTable`.

This serves a crack that one size describes, under Paris' or Walker's law, where the toughness alone
decides failure.
"""

from dataclasses import dataclass

import numpy as np

from ..loads.mixture import Mixture
from ..stats.arrays import Array, Indices
from ..stats.sampling import Deviates
from .growth import Growth
from .growth_table import GrowthTable, Rows
from .laws.paris import Constants
from .paths import HAZARD_STEP, Paths, Propagation, counted


@dataclass(frozen=True)
class _TabulatedPaths(Paths):
    grid: GrowthTable
    rows: Rows
    paris_c: Array
    origin: list[Array]
    """The table's `remaining` cost at each crack's start."""

    @property
    def nbytes(self) -> int:
        return super().nbytes + self.grid.nbytes

    def cycles_to(self, parts: Indices, places: Array) -> Array:
        rows = self.rows.take(parts)
        origin = [side if side.size == 1 else side.take(parts) for side in self.origin]
        cost = self.grid.between(rows, origin, self.grid.remaining(rows, places))
        return cost / (self.paris_c if self.paris_c.size == 1 else self.paris_c.take(parts))


class Tabulated(Propagation):
    def __init__(
        self, growth: Growth, constants: Constants, mixture: Mixture, fineness: float = 1.0
    ) -> None:
        super().__init__(growth, mixture)
        self._constants, self.table = constants, GrowthTable(growth, constants, mixture, fineness)
        lengths, self.nbytes = self.table.lengths, self.nbytes + self.table.nbytes
        self._severities = np.log(
            growth.body.intensity(lengths) / growth.toughness_factors(lengths)
        )
        self._slopes = np.diff(self._severities, append=self._severities[-1])
        self._worst_yet = np.maximum.accumulate(self._severities)
        self._step = max(HAZARD_STEP / self.table.cell_width / fineness, 1.0)
        self._sudden = self.hazard.sudden and bool((self._slopes >= 0).all())

    def severity(self, places: Array) -> Array:
        """The severity ln(K/Kc) at these places, for a stress of 1 MPa and a toughness of 1."""
        cell = places.astype(np.intp)
        return np.asarray(self._severities.take(cell) + (places - cell) * self._slopes.take(cell))

    def first_critical(self, log_toughness: Array) -> Array:
        """The first place where the highest peak breaks each part, or the table's end."""
        needed = self.hazard.onset + log_toughness
        cell = np.clip(np.searchsorted(self._worst_yet, needed) - 1, 0, self.table.cells)
        slope = np.maximum(self._slopes.take(cell), 1e-12)
        return np.asarray(
            np.minimum(
                cell + np.clip((needed - self._severities.take(cell)) / slope, 0, 1),
                self.table.cells,
            )
        )

    def paths(self, deviates: Deviates, *, traced: bool = True) -> Paths:
        # Rare-failure sampling deals its numbers in the order in which streams are first drawn: C,
        # a0, then n.
        self._constants.coefficient_deviates(deviates)
        table, start = self.table, self.table.place_of(self.growth.first_depths(deviates))
        coefficient, exponent = self._constants.draw(deviates)
        rows = table.rows(exponent)
        log_toughness = np.log(self.growth.toughness.draw(deviates, "growth.toughness"))
        stop, critical = table.stop(start), self.first_critical(log_toughness)
        end, origin = np.minimum(np.maximum(critical, start), stop), table.remaining(rows, start)
        cycles = table.between(rows, origin, table.remaining(rows, end)) / coefficient
        if self._sudden:
            cycles = np.where(critical > stop, np.inf, cycles)
        else:
            paris_c, log_toughness, stop = map(deviates.spread, (coefficient, log_toughness, stop))
            end, cycles = deviates.spread(end).copy(), deviates.spread(cycles).copy()
            self._break(rows, paris_c, log_toughness, stop, end, cycles, self.allowances(deviates))
        return _TabulatedPaths(
            table,
            start,
            end,
            counted(cycles),
            stop < table.cells,
            end >= table.cells,
            rows,
            coefficient,
            origin,
        )

    def _break(
        self,
        rows: Rows,
        paris_c: Array,
        log_toughness: Array,
        stop: Array,
        end: Array,
        cycles: Array,
        left: Array,
    ) -> None:
        """Advance `end` and `cycles`, in place, to each part's fracture.

        `left` is the hazard that each part can still take, and `stop` is the place beyond which its
        crack cannot grow.
        """
        parts = np.flatnonzero(end < stop)
        broken: list[tuple[Indices, Array, Array, Array, Array]] = []
        # Each step starts where the last one ended, so only its end is looked up.
        going, here = rows.take(parts), end.take(parts)
        remaining = self.table.remaining(going, here)
        before = self.severity(here) - log_toughness.take(parts)
        spent, spare = cycles.take(parts), left.take(parts)
        while parts.size:
            stops = stop.take(parts)
            there = np.minimum(here + self._step, stops)
            ahead = self.table.remaining(going, there)
            after = self.severity(there) - log_toughness.take(parts)
            taken = self.table.between(going, remaining, ahead) / paris_c.take(parts)
            hazard = taken * self.hazard.mean(before, after)
            breaks, stopped = hazard >= spare, there >= stops
            if (hit := breaks.nonzero()[0]).size:
                ended = parts[hit]
                end[ended], cycles[ended], left[ended] = here[hit], spent[hit], spare[hit]
                broken.append((ended, there[hit], taken[hit], before[hit], after[hit]))
            spent, spare = spent + taken, spare - hazard
            if (whole := (stopped & ~breaks).nonzero()[0]).size:
                ended = parts[whole]
                end[ended], cycles[ended], left[ended] = there[whole], spent[whole], spare[whole]
            on = (~(breaks | stopped)).nonzero()[0]
            parts, going, here, before = parts[on], going.take(on), there[on], after[on]
            spent, spare = spent[on], spare[on]
            remaining = [side[on] for side in ahead]
        arrested = np.flatnonzero((end >= stop) & (stop < self.table.cells))
        with np.errstate(divide="ignore"):
            cycles[arrested] += (left[arrested] + 1e-300) / self.hazard.at(
                self.severity(end[arrested]) - log_toughness[arrested]
            )
        if broken:
            parts, there, taken, before, after = (
                np.concatenate(column) for column in zip(*broken, strict=True)
            )
            share = self.hazard.share_of_step(left[parts] / taken, before, after)
            cycles[parts] += share * taken
            end[parts] += share * (there - end[parts])
