"""Adaptive Runge-Kutta steps for many crack fronts at once.

The variable of integration is s = ln a + ln c. Unlike the depth, s always rises, even where one
point of the front stands still. The method is Bogacki and Shampine's, of third order.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..loads.mixture import Mixture
from ..schema.pace import checkpoint
from ..stats.arrays import Array, Mask
from ..stats.sampling import Deviates
from .front_rates import FrontRates
from .growth import Growth

DEPTH, HALF, CYCLES, LEAN, PACE = range(5)
"""The rows of an array of nodes: ln a, ln c, N, d(ln a)/ds and dN/ds, with a and c in mm."""

_TOLERANCE = 2e-3
_SHORTEST, _LONGEST = 3e-4, 0.7
_PATIENCE, _HOVERING = 60, 100.0
"""After `_PATIENCE` attempts, the shortest allowed step starts to grow.

After as many attempts again, it has grown by the factor `_HOVERING`.
"""
_AT_CORNER = 0.01
"""A table's row that is nearer than this, in ln a, counts as reached."""
_OVERSHOOT = 0.02
"""How far the formulas are read beyond their range, in the logarithm of size.

This keeps the last step smooth.
"""
_STILL = 1e-200
"""A tiny rate that is added to every rate, so that a crack at rest has a finite dN/ds."""


class Attempt(NamedTuple):
    """The outcome of trying one step for each crack."""

    nodes: Array
    sizes: tuple[Array, Array, Array]
    """The depths, half-lengths and intensities at the new nodes."""
    taken: Array
    """The length of the step that was tried, in s."""
    good: Mask
    """Whether the step is accurate enough to keep."""
    stalled: Mask
    """Whether the crack can grow no further, so that the step is void."""
    next: Array
    """The length of the step to try next."""


class Stepper:
    def __init__(self, growth: Growth, mixture: Mixture, fineness: float) -> None:
        self._body, self._rates = growth.body, FrontRates(growth, mixture)
        self._ends = np.array([[math.log(growth.end_length)], [math.log(self._body.longest)]])
        self._furthest = self._ends + _OVERSHOOT
        corners = [
            depth
            for depth, _ in (*self._body.corners, *(growth.toughness_by_length or ()))
            if depth
        ]
        self._corners, self.longest = np.log(np.unique([*corners, np.inf])), _LONGEST / fineness
        # The estimate of the error sees only a tenth of a jump in the rate, such as a threshold
        # makes.
        self._tolerance = _TOLERANCE / (10 if growth.threshold else 1) / fineness**3
        self._shortest, self._patience = _SHORTEST / fineness, _PATIENCE * fineness

    def draw(self, deviates: Deviates) -> Array:
        return self._rates.draw(deviates)

    def beyond(self, nodes: Array) -> Array:
        """At or above 0 where a crack has outgrown the range."""
        deepest, longest = self._ends
        return np.asarray(np.maximum(nodes[DEPTH] - deepest, nodes[HALF] - longest))

    def share_in_range(self, first: Array, last: Array) -> Array:
        """The share of each step that lies within the range, for steps that end beyond it."""
        shares = (self._ends - first[:CYCLES]) / np.maximum(last[:CYCLES] - first[:CYCLES], 1e-300)
        return np.asarray(np.clip(shares.min(axis=0), 0, 1))

    def sizes(self, logs: Array) -> tuple[Array, Array, Array]:
        """The depths, half-lengths and intensities at ln a and ln c."""
        sizes = np.minimum(logs[:CYCLES], self._furthest)
        depths, halves = np.exp(sizes, out=sizes)
        return depths, halves, self._body.intensities(depths, halves)

    def slopes(self, sizes: tuple[Array, Array, Array], constants: Array) -> tuple[Array, Array]:
        """The rows LEAN and PACE, which are d(ln a)/ds and dN/ds.

        ds/dN = (da/dN)/a + (dc/dN)/c. Where one size describes the crack, the two terms are equal.
        """
        (depths, halves, _), rates = sizes, self._rates.at(constants, *sizes)
        deeper = rates[0] / depths + _STILL
        pace = 1 / (deeper + (rates[-1] / halves + _STILL if self._body.two_points else deeper))
        return deeper * pace, pace

    def attempt(self, nodes: Array, steps: Array, constants: Array, tries: int) -> Attempt:
        """Try one step from each node, and estimate its error.

        `steps` are the wanted lengths in s, and `tries` counts these parts' earlier attempts.
        """
        checkpoint()
        lean, pace = nodes[LEAN], nodes[PACE]
        room = (self._ends + _OVERSHOOT / 2 - nodes[:CYCLES]) / (np.array([lean, 1 - lean]) + 1e-9)
        steps = np.minimum(steps, room.min(axis=0))
        if self._corners.size > 1:  # a long step could pass over a narrow bump in a table
            ahead = (
                self._corners.take(np.searchsorted(self._corners, nodes[DEPTH] + _AT_CORNER))
                - nodes[DEPTH]
            )
            steps = np.minimum(steps, ahead / (lean + 1e-9))

        def moved(along: Array, leaning: Array) -> Array:
            deeper = along * leaning
            return np.array([nodes[DEPTH] + deeper, nodes[HALF] + (along - deeper)])

        lean2, pace2 = self.slopes(self.sizes(moved(steps / 2, lean)), constants)
        lean3, pace3 = self.slopes(self.sizes(moved(0.75 * steps, lean2)), constants)
        logs = moved(steps, (2 * lean + 3 * lean2 + 4 * lean3) / 9)
        cycles = nodes[CYCLES] + steps * (2 * pace + 3 * pace2 + 4 * pace3) / 9
        lean4, pace4 = self.slopes(sizes := self.sizes(logs), constants)

        in_shape = 3 * np.abs(6 * lean2 + 8 * lean3 - 5 * lean - 9 * lean4)
        in_cycles = np.abs(6 * pace2 + 8 * pace3 - 5 * pace - 9 * pace4) / np.minimum(cycles, 1e100)
        still = np.maximum(np.maximum(pace, pace2), np.maximum(pace3, pace4)) > 0.1 / _STILL
        error = np.where(
            still, 1e9, np.maximum(in_shape, in_cycles) * steps / (72 * self._tolerance)
        )
        # A point of the front that hovers at the threshold starts and stops without end. Steps
        # of any length average that out, so the shortest step may grow after many attempts.
        floor = self._shortest * _HOVERING ** min(max(tries / self._patience - 1, 0), 1)
        floors = np.where(still, self._shortest, floor)
        factor = (0.85 * np.exp(np.log(error + 1e-9) / -3)).clip(0.2, 3.0)
        return Attempt(
            np.array([*logs, cycles, lean4, pace4]),
            sizes,
            steps,
            ((error <= 1) | (steps <= floor)) & ~still,
            still & ((steps <= self._shortest) | (pace > 0.1 / _STILL)),
            np.minimum(np.maximum(steps * factor, floors), self.longest),
        )


def sizes_within(first: Array, last: Array) -> Callable[[Array], Array]:
    """The rows DEPTH and HALF of `within`, as a function of the shares, for repeated use."""
    step = last[DEPTH] - first[DEPTH] + last[HALF] - first[HALF]
    cubic = rising_cubic(first[DEPTH], last[DEPTH], step * first[LEAN], step * last[LEAN])

    def at(share: Array) -> Array:
        depth = cubic(share)
        return np.array([depth, first[HALF] + share * step - (depth - first[DEPTH])])

    return at


def within(first: Array, last: Array, share: Array) -> Array:
    """The nodes at these shares of the steps from the nodes `first` to the nodes `last`."""
    step = last[DEPTH] - first[DEPTH] + last[HALF] - first[HALF]
    cycles = rising_cubic(first[CYCLES], last[CYCLES], step * first[PACE], step * last[PACE])
    slopes = first[LEAN:] + share * (last[LEAN:] - first[LEAN:])
    return np.array([*sizes_within(first, last)(share), cycles(share), *slopes])


def rising_cubic(
    first: Array, last: Array, first_slope: Array, last_slope: Array
) -> Callable[[Array], Array]:
    """Hermite's cubic on the shares from 0 to 1, with its slopes limited so that it never falls."""
    rise = last - first
    early, late = np.minimum(first_slope, 3 * rise), np.minimum(last_slope, 3 * rise)
    quadratic, cubic = 3 * rise - 2 * early - late, early + late - 2 * rise
    return lambda share: first + share * (early + share * (quadratic + share * cubic))
