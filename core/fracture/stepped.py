"""Growth to failure in steps, part by part, for any body, growth law and mode of failure.

A "node" is the state of a crack after a step. The module `stepper` defines its rows.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..loads.mixture import Mixture
from ..stats.arrays import Array, Indices, Mask
from ..stats.sampling import Deviates
from .failure import Failure, crossing
from .growth import Growth
from .paths import HAZARD_STEP, DepthGrid, Paths, Propagation, counted
from .stepper import CYCLES, DEPTH, HALF, LEAN, PACE, Stepper, rising_cubic, sizes_within, within

_CELLS = 200
_KEY_SPAN = 256.0
"""A span wider than any path in ln a, so that one key sorts nodes by part, then by depth."""
_NOTED_EVERY = 0.08
"""A node is kept once its crack has grown by this much in ln a + ln c."""
_SLIGHT = 0.03
"""A step may be long if it takes less than this share of the hazard that its part has left."""


@dataclass(frozen=True)
class _SteppedPaths(Paths):
    trail: list[tuple[Indices, Array]]
    """Pairs of parts and their nodes, in the order in which the nodes were reached."""

    @property
    def nbytes(self) -> int:
        return super().nbytes + 2 * sum(parts.nbytes + nodes.nbytes for parts, nodes in self.trail)

    @cached_property
    def _by_part(self) -> tuple[Array, Array, Indices]:
        """The sorted keys, the nodes in that order, and the index of each part's first node."""
        parts = np.concatenate([parts for parts, _ in self.trail])
        order = np.argsort(parts, kind="stable")
        nodes = np.concatenate([nodes for _, nodes in self.trail], axis=1).take(order, axis=1)
        return (
            _KEY_SPAN * parts.take(order) + nodes[DEPTH],
            nodes,
            np.append(0, np.bincount(parts).cumsum()),
        )

    def cycles_to(self, parts: Indices, places: Array) -> Array:
        keys, nodes, firsts = self._by_part
        depths = self.grid.origin + self.grid.cell_width * places
        index = np.searchsorted(keys, _KEY_SPAN * parts + depths)
        index = np.clip(index, firsts.take(parts) + 1, firsts.take(parts + 1) - 1)
        before, after = nodes.take(index - 1, axis=1), nodes.take(index, axis=1)
        width = np.maximum(after[DEPTH] - before[DEPTH], 1e-12)
        early, late = (width * side[PACE] / (side[LEAN] + 1e-12) for side in (before, after))
        cycles = rising_cubic(before[CYCLES], after[CYCLES], early, late)
        return cycles(np.clip((depths - before[DEPTH]) / width, 0, 1))

    def track(self) -> tuple[Array, Array, Array]:
        _, nodes, firsts = self._by_part
        steps, shares = np.divmod(np.arange(8 * (firsts[1] - 1)), 8)
        dense = np.hstack(
            [within(nodes[:, steps], nodes[:, steps + 1], shares / 8), nodes[:, [firsts[1] - 1]]]
        )
        return np.exp(dense[DEPTH]), np.exp(dense[HALF]), dense[CYCLES]


class Stepped(Propagation):
    """Grows each part's crack by adaptive Runge-Kutta steps."""

    def __init__(self, growth: Growth, mixture: Mixture, fineness: float = 1.0) -> None:
        super().__init__(growth, mixture)
        self.stepper, self.failure = Stepper(growth, mixture, fineness), Failure(growth)
        self.hazard_step, self._grid = 2 * HAZARD_STEP / fineness, DepthGrid(growth, _CELLS)

    def paths(self, deviates: Deviates, *, traced: bool = True) -> Paths:
        batch, grid = _Batch(self, deviates, traced=traced), self._grid
        start = batch.nodes[DEPTH].copy()
        at_risk = batch.grow()
        if np.isfinite(self.hazard.onset) and not self.hazard.sudden:
            batch.endure(at_risk, self.allowances(deviates))
        end = batch.nodes[DEPTH]
        if traced:
            batch.trail.append((np.arange(deviates.size), batch.nodes))
        start, end = ((depth - grid.origin) / grid.cell_width for depth in (start, end))
        cycles = counted(batch.nodes[CYCLES] + batch.waits)
        return _SteppedPaths(grid, start, end, cycles, batch.stalls, batch.outgrows, batch.trail)


class _Batch:
    """Parts whose cracks are being grown. `nodes` holds the latest node of each."""

    def __init__(self, engine: Stepped, deviates: Deviates, *, traced: bool) -> None:
        self._engine, self._stepper, self._failure = engine, engine.stepper, engine.failure
        growth, size = engine.growth, deviates.size
        self._peak = math.exp(-engine.hazard.onset)
        self._constants = self._stepper.draw(deviates)
        self._materials = self._failure.draw(deviates)
        logs = np.log(growth.first_sizes(deviates))
        self._first_sizes = self._stepper.sizes(logs)
        self.nodes = np.array(
            [*logs, np.zeros(size), *self._stepper.slopes(self._first_sizes, self._constants)]
        )
        self.trail = [(np.arange(size), self.nodes.copy())] if traced else []
        """It stays empty where only the ends of the paths are wanted."""
        self._noted = logs.sum(axis=0)
        self.stalls, self.outgrows = np.zeros(size, bool), self._stepper.beyond(self.nodes) > -1e-12
        self.waits = np.zeros(size)
        """The cycles that a crack spends at its last node."""

    def _note(self, parts: Indices, nodes: Array) -> None:
        """Add to the trail the nodes of cracks that have grown by `_NOTED_EVERY`.

        The trail thus stays short however many steps are taken.
        """
        if not self.trail:
            return
        progress = nodes[DEPTH] + nodes[HALF]
        moved = np.flatnonzero(progress > self._noted.take(parts) + _NOTED_EVERY)
        self._noted[parts[moved]] = progress[moved]
        self.trail.append((parts[moved], nodes.take(moved, axis=1)))

    def _danger(
        self, nodes: Array, materials: Array, sizes: tuple[Array, Array, Array] | None = None
    ) -> Array:
        """A measure that reaches 0 where the highest peak can break the part.

        It also reaches 0 where the crack outgrows the body's range.
        """
        loading = self._failure.loading(materials, *sizes or self._stepper.sizes(nodes))
        excess = loading.excess(self._peak)
        return np.maximum(excess, self._stepper.beyond(nodes))

    def grow(self) -> Indices:
        """Grow each crack as far as is safe. Return the parts that the highest peak can break."""
        danger = self._danger(self.nodes, self._materials, self._first_sizes)
        parts = np.flatnonzero((danger < 0) & ~self.outgrows)
        nodes, constants, materials = _of(parts, self.nodes, self._constants, self._materials)
        steps = np.full(parts.size, self._stepper.longest / 4)
        danger, crossed = danger.take(parts), []
        tries = count()
        while parts.size:
            tried = self._stepper.attempt(nodes, steps, constants, next(tries))
            after = self._danger(tried.nodes, materials, tried.sizes)
            hit, safe = np.flatnonzero(tried.good & (after >= 0)), tried.good & (after < 0)
            if hit.size:
                crossed.append(_of(hit, parts, nodes, tried.nodes, danger, after))
            nodes = _advanced(safe, tried.nodes, nodes)
            danger, steps = np.where(safe, after, danger), tried.next
            self._note(parts, nodes)
            if hit.size or tried.stalled.any():
                stalled = parts[tried.stalled]
                self.nodes[:, stalled] = nodes.compress(tried.stalled, axis=1)
                self.stalls[stalled], self.waits[stalled] = True, np.inf
                going = np.flatnonzero(safe | ~(tried.good | tried.stalled))
                parts, steps, danger = _of(going, parts, steps, danger)
                nodes, constants, materials = _of(going, nodes, constants, materials)
        if crossed:
            self._arrive(
                *(np.concatenate(column, axis=-1) for column in zip(*crossed, strict=True))
            )
        return np.flatnonzero(~(self.stalls | self.outgrows))

    def _arrive(
        self, parts: Indices, first: Array, last: Array, before: Array, after: Array
    ) -> None:
        """Move each crack to the point of its last step at which `_danger` reaches 0.

        `first` and `last` are the nodes at the step's ends, and `before` and `after` are the values
        of `_danger` there.
        """
        materials, sizes = self._materials.take(parts, axis=1), sizes_within(first, last)
        share = crossing(
            lambda share: self._danger(sizes(share), materials), parts.size, 5, (before, after)
        )
        nodes = within(first, last, share)
        _put(self.nodes, parts, nodes)
        self.outgrows[parts] = self._stepper.beyond(nodes) >= self._danger(nodes, materials)

    def endure(self, parts: Indices, allowances: Array) -> None:
        """Grow the cracks of these parts until their summed hazard passes their allowances."""
        stepper, hazard, fine = self._stepper, self._engine.hazard, self._engine.hazard_step
        nodes, constants, materials = _of(parts, self.nodes, self._constants, self._materials)
        nodes[LEAN], nodes[PACE] = stepper.slopes(stepper.sizes(nodes), constants)
        if self.trail:
            self.trail.append((parts, nodes))
        # A crack that grew to here is at the hazard's onset. One that started here may be past it.
        before, early = np.full(parts.size, hazard.onset), np.flatnonzero(nodes[CYCLES] == 0)
        if early.size:
            critical = self._failure.loading(materials[:, early], *stepper.sizes(nodes[:, early]))
            before[early] = np.maximum(critical.severity(), hazard.onset)
        steps, left, broken = np.full(parts.size, fine), allowances.take(parts), []
        tries = count()
        while parts.size:
            tried = stepper.attempt(nodes, steps, constants, next(tries))
            last, after = tried.nodes, self._failure.loading(materials, *tried.sizes).severity()
            if (out := np.flatnonzero(tried.good & (stepper.beyond(last) >= 0))).size:
                ends = _of(out, nodes, last)
                share = stepper.share_in_range(*ends)
                _put(last, out, within(ends[0], ends[1], share))
                after[out] = before[out] + share * (after - before)[out]
            cycles = np.where(tried.good, last[CYCLES] - nodes[CYCLES], 0)
            taken = cycles * hazard.mean(before, after)
            rough = (tried.taken > fine) & (taken > _SLIGHT * left)
            good = tried.good & ~rough
            breaks, stalled = good & (taken >= left), tried.stalled
            if (hit := np.flatnonzero(breaks)).size:
                broken.append(_of(hit, parts, nodes, last, left, cycles, before, after))
            if stalled.any():
                with np.errstate(divide="ignore"):
                    waits = (left[stalled] + 1e-300) / hazard.at(before[stalled])
                self.stalls[parts[stalled]], self.waits[parts[stalled]] = True, waits
            safe = good & ~breaks
            nodes, before = _advanced(safe, last, nodes), np.where(safe, after, before)
            left = left - safe * taken
            self._note(parts, nodes)
            self.outgrows[parts[out]] = safe[out]
            if (ended := stalled | self.outgrows.take(parts)).any():
                _put(self.nodes, parts[ended], nodes.compress(ended, axis=1))
            slight = taken < _SLIGHT / 4 * left
            steps = np.minimum(tried.next, np.maximum(fine, tried.taken * np.where(slight, 2, 0.4)))
            going = np.flatnonzero(~(ended | breaks))
            if going.size < parts.size:
                parts, steps, before, left = _of(going, parts, steps, before, left)
                nodes, constants, materials = _of(going, nodes, constants, materials)
        if broken:
            parts, first, last, left, cycles, before, after = (
                np.concatenate(column, axis=-1) for column in zip(*broken, strict=True)
            )
            share = hazard.share_of_step(left / cycles, before, after)
            _put(self.nodes, parts, first + share * (last - first))


def _of(parts: Indices, *arrays: NDArray[Any]) -> list[NDArray[Any]]:
    """These parts' columns of each array. `take` is several times as fast as an index."""
    return [array.take(parts, axis=-1) for array in arrays]


def _put(nodes: Array, parts: Indices, new: Array) -> None:
    """Set these parts' nodes. Doing so row by row is several times as fast as by one index."""
    for row, values in zip(nodes, new, strict=True):
        row[parts] = values


def _advanced(safe: Mask, tried: Array, nodes: Array) -> Array:
    """The `tried` nodes where the step was safe, and the old `nodes` elsewhere."""
    return tried if safe.all() else np.where(safe, tried, nodes)
