"""The random load on a railway frame."""

from typing import Annotated

import numpy as np
from pydantic import Field

from ...schema.inputs import About, Inputs, Positive
from ...stats.arrays import Array


class Load(Inputs):
    """The law of the stress's standard deviation d, in MPa: P(D ≤ d) = 1 − exp(−(d/dΠ)^α/α)."""

    reduced_sd: Annotated[
        Positive,
        About(
            "Reduced stress deviation", "Scale of the law of the stress's sd.", "dΠ", "MPa", (2, 15)
        ),
    ]
    shape: Annotated[
        Positive,
        Field(ge=0.2, le=50),
        About("Weibull shape", "2 is the Rayleigh law.", "α", span=(0.8, 4), proper=True),
    ]

    def density(self, deviations: Array) -> Array:
        """The probability density of d, in 1/MPa: (d/dΠ)^α/d · exp(−(d/dΠ)^α/α)."""
        power = (deviations / self.reduced_sd) ** self.shape
        return np.asarray(power / deviations * np.exp(-power / self.shape))

    def exceeded(self, log_share: Array) -> Array:
        """The d in MPa that is exceeded with probability p = exp(log_share): dΠ·(−α·ln p)^(1/α)."""
        return np.asarray(
            self.reduced_sd * (self.shape * np.maximum(-log_share, 1e-40)) ** (1 / self.shape)
        )
