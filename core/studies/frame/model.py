"""The lives of railway frames, one by one and as a distribution."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...loads.loading import Loading
from ...stats.arrays import Array
from ...stats.inverse_weibull import InverseWeibullMixture
from ...stats.quadrature import DEVIATES, sum_of
from ...stats.random_input import Random
from ...stats.sampling import Deviates
from ..results.cases import Assumption
from .load import FrameLoad


@dataclass(frozen=True)
class PartialScatter(Assumption):
    """A life curve on which the load scatters, and only some of the other inputs."""

    sources: tuple[str, ...] = ()
    """The inputs that scatter, in the words of `SOURCES`."""


SOURCES = ("endurance limit", "concentration", "mean stress")
CASES = {
    "load": PartialScatter("Load only", leads=False),
    "strength": PartialScatter("Load and strength", leads=False, sources=SOURCES[:1]),
    "concentration": PartialScatter("With concentration too", leads=False, sources=SOURCES[:2]),
    "all": PartialScatter("All scatter", sources=SOURCES),
}
"""The life curves by name. Each adds the scatter of one more input."""


@dataclass(frozen=True)
class FrameModel:
    """The lives of frames: T = T0·(S/d)^s in years, with S and d in MPa.

    The life curves come from `distribution`. Simulated frames serve only the sensitivity indices.
    Source: docs/methods.md.
    """

    load: FrameLoad
    loading: Loading
    endurance_limit: Random
    concentration: Random
    """The effective factor ke, or the elastic factor kt if there is a notch sensitivity."""
    notch_sensitivity: float | None
    mean_stress_ratio: Random
    mean_stress_sensitivity: float
    slope: float
    log_base_life: float
    """ln T0, with T0 in years."""

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        load, lives = np.log(self.loading.factor.at(deviates[self.loading.stream])), {}
        for name in names:
            strength = sum(
                self.log_strength_terms(name, lambda law, stream: law.draw(deviates, stream))
            )
            lives[name] = np.exp(
                np.clip(self.log_base_life + self.slope * (strength - load), -230, 230)
            )
        return lives

    def distribution(self, name: str) -> InverseWeibullMixture:
        """The life curve of this name, as a mixture over the part's endurance limit S.

        F(t | S) = exp(−(S/dΠ)^α/α · (t/T0)^(−α/s)), with S and dΠ in MPa and t and T0 in years.
        Source: docs/methods.md.
        """
        shape = self.load.shape
        terms = self.log_strength_terms(name, lambda law, _: law.at(DEVIATES))
        logs, weights = sum_of(terms, 0.004 / max(shape, 2))
        scales = self.log_base_life + self.slope * (
            logs - math.log(self.load.reduced_sd) - math.log(shape) / shape
        )
        return InverseWeibullMixture(scales, weights, shape / self.slope)

    def log_strength_terms(self, name: str, draw: Callable[[Random, str], Array]) -> list[Array]:
        """The three terms of ln S, where S = σ₋₁·(1 − ν·ψ)/ke is the part's endurance limit in MPa.

        `draw` gives the values of a random input from its law and the name of its stream. Inputs
        that do not scatter on the life curve `name` stay at their means. Source: docs/methods.md.
        """

        def values(law: Random, stream: str, source: str) -> Array:
            varies = law.scatters and source in CASES[name].sources
            return draw(law, stream) if varies else np.clip([law.mean], *law.bounds)

        if self.notch_sensitivity is None:
            concentration = values(self.concentration, "concentration", "concentration")
        else:
            kt = values(self.concentration, "notch.kt", "concentration")
            concentration = 1 + self.notch_sensitivity * (kt - 1)
        mean_ratio = values(self.mean_stress_ratio, "mean_stress_ratio", "mean stress")
        relief = 1 - self.mean_stress_sensitivity * mean_ratio
        strength = values(self.endurance_limit, "endurance_limit", "endurance limit")
        return [np.log(strength), -np.log(concentration), np.log(np.maximum(relief, 1e-12))]
