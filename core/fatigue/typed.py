"""An S-N curve whose endurance limit and slope the user types."""

from typing import Annotated

from ..schema.inputs import About
from ..stats.random_input import Exponent, PositiveRandom, Random
from .curve_limits import TYPED
from .curve_source import WithKnee
from .sn_curve import KneeLaw


class Typed(WithKnee):
    label = "Typed"

    endurance_limit: Annotated[
        PositiveRandom,
        About(
            "Endurance limit",
            "Stress amplitude at the knee, for the part itself.",
            "σe",
            "MPa",
            (20, 400),
            example={"mean": 150, "cov": 0.08},
        ),
    ]
    slope: Annotated[
        Exponent,
        About("Slope", "Exponent of the S-N curve above the knee.", "m", span=(2, 16), example=6),
    ]

    def with_knee(self, knee: Random, *, shear: bool) -> KneeLaw:
        return KneeLaw(self.endurance_limit, self.slope, knee, TYPED)
