"""Turns a mixture of conditions into the equivalent amplitudes that an S-N curve is read at."""

from typing import NamedTuple

import numpy as np

from ..loads.mean_stress import MeanCorrection, corrected
from ..loads.mixture import Mixture
from ..loads.spectrum import Spectrum
from ..stats.arrays import Array
from .damage import Damage
from .sn_curve import SnCurves


class Breakdown(NamedTuple):
    """The damage that each step of a mixture does to one part, and that part's life."""

    mixture: Mixture
    amplitudes: Array
    """The equivalent amplitude of each step, in MPa."""
    damage: Array
    """Each step's share of the damage; all 0 where the life is unlimited."""
    curve: SnCurves
    """The part's S-N curve, with the lower branch that the damage rule gives it."""
    life: float
    damage_sum: float


class ServiceLoad:
    """A mixture's steps as equivalent amplitudes.

    `top` is the highest amplitude in MPa, and `spectrum` holds the steps as shares of it.
    """

    def __init__(self, mixture: Mixture, correction: MeanCorrection | None = None) -> None:
        self.mixture, self.amplitudes = mixture, corrected(mixture, correction)
        self.top = float(self.amplitudes.max()) * mixture.headroom
        # Where compression cancels every step, any shape serves: a top of 0 does no damage.
        levels, shares = mixture.by(self.amplitudes if self.top else np.ones_like(self.amplitudes))
        steps = zip(levels.tolist(), shares.tolist(), strict=True)
        self.spectrum = Spectrum(((self.top, 0), *steps))

    def breakdown(self, damage: Damage, curve: SnCurves, factor: float = 1.0) -> Breakdown:
        """The damage of each step to the one part that has this `curve`.

        `damage` must be built on this load's spectrum. `factor` multiplies the equivalent
        amplitudes.
        """
        top, spectrum = np.array([factor * self.top]), self.spectrum
        levels = np.searchsorted(-spectrum.levels, -self.amplitudes / (self.top or 1))
        per_share = np.append(damage.step_shares(curve, top[0]) / spectrum.shares, 0)
        shares = per_share[levels] * self.mixture.shares
        return Breakdown(
            self.mixture,
            factor * self.amplitudes,
            shares,
            damage.as_read(curve),
            float(damage.lives(curve, top, np.array([self.mixture.cycles]))[0]),
            float(damage.failure_sum(curve, top)[0]),
        )
