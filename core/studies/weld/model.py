"""The scatter of welds' lives about their code's design curve."""

import math
from collections.abc import Sequence

import numpy as np

from ...fatigue.damage import Damage
from ...fatigue.service import ServiceLoad
from ...fatigue.weld_curve import WeldCurve
from ...stats.arrays import Array
from ...stats.lognormal_mixture import CLASSES, WEIGHTS, LognormalMixture
from ...stats.random_input import Random
from ...stats.sampling import Deviates

SERVICE = "service"
"""The name of a weld's one life curve."""


class WeldModel:
    """The lives of welds: life = L0·10^(s·(z + u)).

    L0 is the life on the design curve, with no partial factor and a damage sum of 1. s is the
    standard deviation of lg N, z is the curve's margin, and u is a deviate. Source:
    docs/methods.md.
    """

    def __init__(
        self, curve: WeldCurve, load: ServiceLoad, factor: Random, sd: float, margin: float
    ) -> None:
        """`load` is the service at the mean of the load `factor`. `sd` is s, and `margin` is z."""
        self.factor = factor
        self.damage = Damage(load.spectrum, "miner")
        self.curve = curve.lines().in_amplitudes()
        self.top = load.top / self.factor.mean * curve.thickness_factor
        self.rate = load.mixture.cycles
        self.sigma, self.margin = math.log(10) * sd, margin

    def medians(self, factors: Array) -> Array:
        """The median life of welds under each load factor."""
        design = self.damage.lives(self.curve, self.top * factors, np.array([self.rate]))
        return design * math.exp(self.sigma * self.margin)

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        medians = self.medians(self.factor.draw(deviates, "load_factor"))
        return {SERVICE: medians * np.exp(self.sigma * deviates["scatter.sd"])}

    def distribution(self) -> LognormalMixture:
        deviates, weights = (
            (CLASSES, WEIGHTS) if self.factor.scatters else (np.zeros(1), np.ones(1))
        )
        return LognormalMixture(self.medians(self.factor.at(deviates)), weights, self.sigma)
