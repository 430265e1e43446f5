"""Service loading as an S-N curve sees it."""

import numpy as np

from ..loads.mean_stress import MeanCorrection, corrected
from ..loads.mixture import Mixture
from ..loads.spectrum import Spectrum
from ..stats.arrays import Array


class ServiceLoad:
    """A mixture's steps as fully reversed amplitudes: `top` in MPa, and a `spectrum` relative to it."""

    def __init__(self, mixture: Mixture, correction: MeanCorrection | None = None) -> None:
        self.mixture, self.amplitudes = mixture, corrected(mixture, correction)
        self.top = float(self.amplitudes.max())
        # Where compression cancels every step, any shape serves: a top of 0 does no damage.
        levels, shares = mixture.by(self.amplitudes if self.top else np.ones_like(self.amplitudes))
        self.spectrum = Spectrum(tuple(zip(levels.tolist(), shares.tolist(), strict=True)))

    def by_step(self, level_shares: Array) -> Array:
        """Something that the spectrum's levels share out, such as damage, shared out among the mixture's steps."""
        places = np.searchsorted(-self.spectrum.levels, -self.amplitudes / (self.top or 1))
        return np.asarray(np.append(level_shares / self.spectrum.shares, 0)[places] * self.mixture.shares)
