"""Operating conditions, and the one spectrum that their mixture makes."""

from collections.abc import Iterable
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from ..schema.inputs import LIFE, About, FieldError, Inputs, NonNegative, Positive
from ..stats.arrays import Array
from ..stats.random_input import PositiveRandom
from .block import Pairs, Steps, merged

_LEVELS = 400


class Condition(Inputs):
    alternatives = ({"Table": ("steps",), "Distribution": ("amplitude",)},)

    weight: Annotated[
        NonNegative, About("Share of service", "The shares of all conditions are scaled to sum to 1.", span=(0, 1))
    ] = 1.0
    cycles: Annotated[Positive, About("Cycle rate", "Load cycles in a unit of life.", "ν", f"per {LIFE}", (10, 1000))]
    steps: Annotated[
        Steps | None,
        About(
            "Amplitudes",
            "Shares may be counts.",
            example=[[30, 0.7], [60, 0.25], [90, 0.05]],
            columns=("Amplitude, MPa", "Share"),
        ),
    ] = None
    amplitude: Annotated[
        PositiveRandom | None,
        About(
            "Amplitude",
            "Its distribution from cycle to cycle, which needs an upper bound.",
            "σa",
            "MPa",
            (10, 150),
            {"mean": 50, "cov": 0.6, "distribution": "weibull", "max": 240},
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.amplitude and self.amplitude.scatters and self.amplitude.max is None:
            raise FieldError("amplitude.max", "is needed: the highest amplitude decides the fracture")
        return self

    def levels(self) -> tuple[Array, Array]:
        """Amplitudes from the highest down, and their shares."""
        if self.amplitude is None:
            return merged(self.steps or ())
        if not self.amplitude.scatters:
            return np.array([self.amplitude.mean]), np.ones(1)
        low, high = self.amplitude.at([-7, 7])
        # Even in the amplitude and even in its deviate, so that neither tail is served by a few wide classes.
        even = np.linspace(low, high, _LEVELS // 2)
        edges = np.unique(np.append(even, self.amplitude.at(np.linspace(-7, 7, _LEVELS // 2)[1:-1])))
        shares = np.diff(self.amplitude.cdf(edges))
        steps = tuple(zip(((edges[1:] + edges[:-1]) / 2).tolist(), shares.tolist(), strict=True))
        return merged(steps) if shares.sum() > 0 else (np.array([high]), np.ones(1))

    def density(self) -> tuple[Array, Array]:
        """Amplitudes, and the share of cycles in each MPa there. A step stands for the range up to its neighbours."""
        amplitudes, shares = self.levels()
        if self.amplitude and amplitudes.size > 1:
            edges = np.linspace(amplitudes[-1], amplitudes[0], 121)
            return (edges[1:] + edges[:-1]) / 2, np.diff(self.amplitude.cdf(edges)) / np.diff(edges)
        return amplitudes, shares / -np.gradient(amplitudes) if amplitudes.size > 1 else shares


class Mixture(NamedTuple):
    amplitudes: Array
    """From the highest down."""
    shares: Array
    """Of the cycles."""
    cycles: float
    """In a unit of life."""

    @property
    def steps(self) -> Pairs:
        return tuple(zip(self.amplitudes.tolist(), self.shares.tolist(), strict=True))


def mix(conditions: Iterable[Condition], factor: float = 1.0) -> Mixture:
    used = [condition for condition in conditions if condition.weight]
    weights = sum(condition.weight for condition in used)
    steps: list[tuple[float, float]] = []
    for condition in used:
        amplitudes, shares = condition.levels()
        steps += zip(
            (factor * amplitudes).tolist(), (shares * condition.weight * condition.cycles).tolist(), strict=True
        )
    return Mixture(*merged(tuple(steps)), sum(own.weight * own.cycles for own in used) / weights)
