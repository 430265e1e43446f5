"""The random load on a railway frame."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from ...loads.conditions import Condition
from ...loads.kinds.density import SpectralDensity
from ...loads.loading import Loading
from ...schema.inputs import About, Inputs, Positive
from ...schema.time_units import YEAR
from ...stats.arrays import Array
from ...stats.random_input import Random

_BAND = 1e-4
"""The half-width of the narrow band, as a share of its frequency."""


class _Deviation(Random):
    """A Weibull law that keeps its shape and scale, and so need not solve for them."""

    implied = (1e-300, math.inf)

    log_scale: float
    shape: float

    def _log_parameters(self) -> tuple[float, float]:
        return self.log_scale, 1 / self.shape


class FrameLoad(Inputs):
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

    def loading(self, period: float) -> Loading:
        """The load as a condition: a narrow band with one cycle in `period` seconds, all year.

        The band's standard deviation is 1 MPa, so d is the load factor.
        """
        frequency, width = 1 / period, _BAND / period
        band = ((frequency - width, 0), (frequency, 1 / width), (frequency + width, 0))
        running = Condition.of(SpectralDensity(psd=band, seconds=YEAR, method="narrow-band"))
        scale = self.reduced_sd * self.shape ** (1 / self.shape)
        first, second = (math.gamma(1 + order / self.shape) for order in (1, 2))
        deviation = _Deviation.model_construct(
            mean=scale * first,
            sd=scale * math.sqrt(second - first**2),
            distribution="weibull",
            log_scale=math.log(scale),
            shape=self.shape,
        )
        return Loading({"Running": running}, deviation, "load", "load")
