"""The inputs of Paris' and Walker's laws, and the three forms in which C may be typed."""

from abc import abstractmethod
from typing import Annotated

from ...schema.inputs import About, Correlation, FieldError, Share
from ...stats.random_input import Exponent, Logarithm, PositiveRandom
from .inputs import LawInputs
from .paris import Constants, ParisGrowth
from .walker import Walker

_WalkerExponent = Annotated[
    Share,
    About(
        "Walker's exponent",
        "Divides ΔK by (1 − R)^(1 − γ), for constants measured at R = 0. Only the tensile "
        "part of a cycle counts.",
        "γ",
        span=(0, 1),
        example=0.6,
        proper=True,
    ),
]


class ParisInputs(LawInputs):
    """A source of the constants C and n. With Walker's exponent, they serve Walker's law."""

    walker: _WalkerExponent | None = None

    @abstractmethod
    def constants(self) -> Constants:
        """C and n."""

    def law(self, *, tensile: bool, threshold: float) -> ParisGrowth:
        if self.walker is None:
            return ParisGrowth(self.constants(), tensile=tensile, threshold=threshold)
        return Walker(self.constants(), self.walker, threshold=threshold)


class _TypedExponent(ParisInputs):
    paris_n: Annotated[
        Exponent,
        About("Paris exponent", "Slope of the growth law.", "n", "", (1.5, 5), 3, proper=True),
    ]
    correlation: Annotated[
        Correlation, About("Correlation of C and n", "Tests give about −0.99.", span=(-1, 1))
    ] = 0.0

    def check(self) -> None:
        if self.paris_n.at(4.75)[0] > 20:
            raise FieldError(
                "paris_n", "exceeds 20 in over one part in a million. Lower it, or give it a max"
            )


class InMetres(_TypedExponent):
    label = "C in m"

    paris_c: Annotated[
        PositiveRandom,
        About(
            "Paris coefficient",
            "For K in MPa·√m.",
            "C",
            "m/cycle",
            (1e-12, 2e-10),
            {"mean": 5e-11, "cov": 0.3},
            proper=True,
        ),
    ]

    def constants(self) -> Constants:
        return Constants("paris_c", self.paris_c, self.paris_n, self.correlation)


class InMillimetres(_TypedExponent):
    label = "C in mm"

    paris_c_mm: Annotated[
        PositiveRandom,
        About(
            "Paris coefficient, in mm",
            "For K in N/mm^1.5, as BS 7910 and IIW give it.",
            "C",
            "mm/cycle",
            (1e-14, 2e-12),
            {"mean": 3e-13, "cov": 0.3, "distribution": "lognormal"},
            proper=True,
        ),
    ]

    def constants(self) -> Constants:
        return Constants("paris_c_mm", self.paris_c_mm, self.paris_n, self.correlation)


class AsLogarithm(_TypedExponent):
    label = "lg C"

    lg_paris_c: Annotated[
        Logarithm,
        About(
            "Paris coefficient, logarithm",
            "Base-10 logarithm of C in m/cycle, for K in MPa·√m.",
            "lg C",
            span=(-13, -8),
            example={"mean": -10.3, "sd": 0.13},
            decades=True,
            proper=True,
        ),
    ]

    def constants(self) -> Constants:
        return Constants("lg_paris_c", self.lg_paris_c, self.paris_n, self.correlation)
