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

    def strengths(self, cycles: Array) -> Array:
        """The curve's amplitude at each number of cycles."""
        curve, lower = self.curve, self.curve.lower
        logs = curve.log_knee - np.log(cycles)
        slopes = np.where(logs > 0, curve.slope, np.maximum(lower.slope, 0.01) if lower else np.inf)
        return curve.endurance_limit * np.maximum(np.exp(np.minimum(logs / slopes, 50)), lower.cut_off if lower else 0)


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
            curve._replace(lower=damage.lower_branch(curve)),
            float(damage.lives(curve, top, np.array([self.mixture.cycles]))[0]),
            float(damage.failure_sum(curve, top)[0]),
        )
