"""Service loading as an S-N curve sees it."""

from typing import NamedTuple

import numpy as np

from ..loads.mean_stress import MeanCorrection, corrected
from ..loads.mixture import Mixture
from ..loads.spectrum import Spectrum
from ..stats.arrays import Array
from .damage import Damage
from .sn_curve import SnCurves


class Breakdown(NamedTuple):
    """What a mixture does to one part, step by step."""

    mixture: Mixture
    amplitudes: Array
    """As the curve sees them."""
    damage: Array
    """Each step's share; all 0 where the life is unlimited."""
    curve: SnCurves
    """With the lower branch that the damage rule gives it."""
    life: float
    damage_sum: float


class ServiceLoad:
    """A mixture's steps as fully reversed amplitudes: `top` in MPa, and a `spectrum` relative to it."""

    def __init__(self, mixture: Mixture, correction: MeanCorrection | None = None) -> None:
        self.mixture, self.amplitudes = mixture, corrected(mixture, correction)
        self.top = float(self.amplitudes.max())
        # Where compression cancels every step, any shape serves: a top of 0 does no damage.
        levels, shares = mixture.by(self.amplitudes if self.top else np.ones_like(self.amplitudes))
        self.spectrum = Spectrum(tuple(zip(levels.tolist(), shares.tolist(), strict=True)))

    def breakdown(self, damage: Damage, curve: SnCurves, factor: float = 1.0) -> Breakdown:
        """`damage` sums this load's spectrum, and `curve` is one part's. `factor` multiplies what the curve sees."""
        top, spectrum = np.array([factor * self.top]), self.spectrum
        levels = np.searchsorted(-spectrum.levels, -self.amplitudes / (self.top or 1))
        shares = np.append(damage.step_shares(curve, top[0]) / spectrum.shares, 0)[levels] * self.mixture.shares
        return Breakdown(
            self.mixture,
            factor * self.amplitudes,
            shares,
            damage.as_read(curve),
            float(damage.lives(curve, top, np.array([self.mixture.cycles]))[0]),
            float(damage.failure_sum(curve, top)[0]),
        )
