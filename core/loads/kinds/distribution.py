"""A load whose amplitude follows a distribution from cycle to cycle."""

from dataclasses import replace
from typing import Annotated, Self

import numpy as np

from ...schema.findings.validity import Validity
from ...schema.inputs import About, FieldError
from ...stats.arrays import Array
from ...stats.random_input import PositiveRandom
from .load import CycleRate, Levels, Load, within_any_metal

_CLASSES = 400

DISTRIBUTION = Validity("A distribution of amplitudes", (within_any_metal,))


class Distribution(Load):
    label = "Distribution"

    amplitude: Annotated[
        PositiveRandom,
        About(
            "Amplitude",
            "Its distribution from cycle to cycle, which needs an upper bound.",
            "σa",
            "MPa",
            (10, 150),
            {"mean": 50, "cov": 0.6, "distribution": "weibull", "max": 240},
        ),
    ]
    cycles: CycleRate

    def check(self) -> None:
        if self.amplitude.scatters and self.amplitude.max is None:
            raise FieldError(
                "amplitude.max", "is needed: the highest amplitude decides the fracture"
            )

    def levels(self) -> Levels:
        amplitudes, shares = _classes(self.amplitude)
        return Levels(amplitudes, np.zeros_like(amplitudes), shares * (self.cycles / shares.sum()))

    def more_often(self, times: float) -> Self:
        return replace(self, cycles=self.cycles * times)

    @property
    def validity(self) -> Validity:
        return DISTRIBUTION

    def density(self) -> tuple[Array, Array]:
        amplitudes, of_classes = super().density()
        if amplitudes.size == 1:
            return amplitudes, of_classes
        edges = np.linspace(amplitudes[-1], amplitudes[0], 121)
        return (edges[1:] + edges[:-1]) / 2, np.diff(self.amplitude.cdf(edges)) / np.diff(edges)


def _classes(law: PositiveRandom) -> tuple[Array, Array]:
    """A distribution of amplitudes as narrow classes: their middles, and their shares."""
    if not law.scatters:
        return np.array([law.mean]), np.ones(1)
    low, high = law.at([-7, 7])
    # Half the edges are evenly spaced in the amplitude and half in its deviate, so that neither
    # tail is left with a few wide classes.
    even = np.linspace(low, high, _CLASSES // 2)
    edges = np.unique(np.append(even, law.at(np.linspace(-7, 7, _CLASSES // 2)[1:-1])))
    shares = np.diff(law.cdf(edges))
    return (
        ((edges[1:] + edges[:-1]) / 2, shares)
        if shares.sum() > 0
        else (np.array([high]), np.ones(1))
    )
