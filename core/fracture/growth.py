"""The inputs of crack growth by the Paris law."""

import math
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from ..loads.mixture import Mixture
from ..schema.inputs import About, Correlation, FieldError, Inputs, Number, Positive
from ..stats.arrays import Array
from ..stats.random_input import Exponent, Logarithm, PositiveRandom
from ..stats.sampling import Deviates
from .geometry import ByLength, Geometry, look_up

STEEPEST = 30.0


class Cracks(NamedTuple):
    """One value a part, or one for all."""

    length: Array
    paris_c: Array
    paris_n: Array
    toughness: Array


class Growth(Inputs):
    alternatives = ({"C itself": ("paris_c",), "C as a logarithm": ("lg_paris_c",)},)

    initial_length: Annotated[
        PositiveRandom, About("Initial length", "Of the crack when growth starts.", "a0", "mm", (0.2, 10))
    ]
    paris_c: Annotated[
        PositiveRandom | None,
        About("Paris coefficient", "For K in MPa·√m.", "C", "m/cycle", (1e-12, 2e-10), {"mean": 5e-11, "cov": 0.3}),
    ] = None
    lg_paris_c: Annotated[
        Logarithm | None,
        About(
            "Paris coefficient, logarithm",
            "Base-10 logarithm of C in m/cycle, for K in MPa·√m.",
            "lg C",
            span=(-13, -8),
            example={"mean": -10.3, "sd": 0.13},
            decades=True,
        ),
    ] = None
    paris_n: Annotated[Exponent, About("Paris exponent", "Slope of the growth law.", "n", span=(1.5, 5))]
    correlation: Annotated[Correlation, About("Correlation of C and n", "Tests give about −0.99.", span=(-1, 1))] = 0.0
    threshold: Annotated[
        Positive | None,
        About("Threshold", "Cycles at or below it do not grow the crack.", "ΔKth", "MPa·√m", (1, 15), 4),
    ] = None
    mean_stress: Annotated[
        Number, About("Mean stress", "Adds to the mean of every step.", "σm", "MPa", (-100, 200))
    ] = 0.0
    stress_range: Annotated[
        Literal["full", "tensile"],
        About(
            "Range that drives growth",
            "Twice the amplitude, or the part of the cycle above zero.",
            choices={"full": "Full range", "tensile": "Tensile part"},
        ),
    ] = "full"
    toughness: Annotated[
        PositiveRandom, About("Toughness", "A peak that reaches it breaks the part.", "Kc", "MPa·√m", (15, 150))
    ]
    toughness_by_length: Annotated[
        ByLength | None,
        About(
            "Toughness by length",
            "Multiplies the toughness; flat beyond its ends.",
            example=[[0, 0.7], [10, 1]],
            columns=("Length, mm", "Factor"),
        ),
    ] = None
    max_length: Annotated[
        Positive, About("Greatest length", "A crack this long counts as a fracture.", "amax", "mm", (5, 60))
    ]
    geometry: Annotated[Geometry, About("Geometry")]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.paris_n.at(4.75)[0] > 20:
            raise FieldError("paris_n", "exceeds 20 in over one part in a million. Lower it, or give it a max")
        return self

    @property
    def coefficient_scatters(self) -> bool:
        return any(law.scatters for law in (self.paris_c, self.lg_paris_c) if law)

    @property
    def coefficient_stream(self) -> str:
        return "growth.paris_c" if self.paris_c else "growth.lg_paris_c"

    @property
    def end_length(self) -> float:
        return min(self.max_length, self.geometry.reach)

    def draw(self, deviates: Deviates) -> Cracks:
        law, deviate = self.paris_c or self.lg_paris_c, np.zeros(1)
        assert law
        if law.scatters:
            correlation = self.correlation * self.paris_n.scatters
            deviate = deviates.correlated(self.coefficient_stream, "growth.paris_n", correlation)
        return Cracks(
            self.initial_length.draw(deviates, "growth.initial_length"),
            law.at(deviate) if self.paris_c else np.exp(math.log(10) * law.at(deviate)),
            self.paris_n.draw(deviates, "growth.paris_n"),
            self.toughness.draw(deviates, "growth.toughness"),
        )

    def peaks(self, mixture: Mixture) -> Array:
        """Of each step: its own mean adds to the study's."""
        return self.mean_stress + mixture.means + mixture.amplitudes

    def ranges(self, mixture: Mixture) -> Array:
        """The part of each step that drives growth."""
        if self.stress_range == "full":
            return 2 * mixture.amplitudes
        return np.clip(self.peaks(mixture), 0, 2 * mixture.amplitudes)

    def toughness_factors(self, lengths: Array) -> Array:
        return look_up(self.toughness_by_length or ((0, 1),), lengths)

    def cautions(self) -> list[str]:
        found = []
        if self.coefficient_scatters and self.paris_n.scatters and not self.correlation:
            found.append(
                "C and n scatter independently here, but tests show them strongly correlated (about −0.99). "
                "A correlation of 0 can overstate the scatter of the growth life tenfold."
            )
        if self.end_length < self.max_length:
            found.append(
                f"Y is known only up to {self.end_length:.4g} mm, short of the greatest length of "
                f"{self.max_length:g} mm. A crack that gets there counts as a fracture, which may shorten the life."
            )
        first = min(self.geometry.points or ((0, 1),))[0] if self.geometry.kind == "table" else 0
        if first and self.initial_length.cdf(first * (1 - 1e-9)) > 0.01:
            found.append(f"the table of Y starts at {first:g} mm. Shorter cracks take its first value.")
        return found
