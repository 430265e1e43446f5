"""The inputs of crack growth and failure."""

import math
from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import model_validator

from ..loads.mixture import Mixture
from ..schema.findings import Finding, finding
from ..schema.inputs import (
    About,
    FieldError,
    Inputs,
    NonNegative,
    Number,
    Positive,
    Switch,
    TableColumn,
)
from ..schema.variants import OneOf
from ..stats.arrays import Array
from ..stats.random_input import PositiveRandom
from ..stats.sampling import Deviates
from .bodies.body import Body
from .bodies.inputs import ByLength
from .bodies.table import look_up
from .diagram import Strength
from .geometry import Geometry
from .laws.inputs import LawInputs
from .laws.law import GrowthLaw
from .laws.paris import Constants
from .laws.steels import NamedSteel
from .laws.tested import FromGrowthTests
from .laws.typed import AsLogarithm, InMetres, InMillimetres, ParisInputs


class Growth(Inputs):
    initial_length: Annotated[
        PositiveRandom,
        About(
            "Initial depth",
            "When growth starts. For a centre crack, half its length.",
            "a0",
            "mm",
            (0.2, 10),
        ),
    ]
    geometry: Annotated[Geometry, About("Geometry")]
    source: ClassVar[OneOf[LawInputs]] = OneOf(
        InMetres, InMillimetres, AsLogarithm, NamedSteel, FromGrowthTests, ignored=("correlation",)
    )
    threshold: Annotated[
        Positive | None,
        About(
            "Threshold",
            "Cycles at or below it do not grow the crack.",
            "ΔKth",
            "MPa·√m",
            (1, 15),
            4,
        ),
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
        PositiveRandom,
        About("Toughness", "A peak that reaches it breaks the part.", "Kc", "MPa·√m", (15, 150)),
    ]
    toughness_by_length: Annotated[
        ByLength | None,
        About(
            "Toughness by length",
            "Multiplies the toughness; flat beyond its ends.",
            example=[[0, 0.7], [10, 1]],
            columns=(TableColumn("Length", "mm"), TableColumn("Factor")),
        ),
    ] = None
    strength: Annotated[
        Strength | None,
        About(
            "Strength",
            "Checks fracture and plastic collapse together, by the failure assessment diagram.",
            example={"yield": 355, "ultimate": 490},
        ),
    ] = None
    residual_stress: Annotated[
        NonNegative,
        About(
            "Residual stress",
            "Uniform and tensile. It adds to K and to the stress ratio, not to collapse. As "
            "welded, take the yield.",
            "σr",
            "MPa",
            (0, 400),
        ),
    ] = 0.0
    max_length: Annotated[
        Positive | None,
        About(
            "Greatest depth",
            "A crack this deep counts as a fracture. Without it, the end of the "
            "geometry's range does.",
            "amax",
            "mm",
            (5, 60),
            16,
        ),
    ] = None

    by_stress_ratio: Switch = None
    """Whether cycles at a high stress ratio follow the law for welds, with its threshold."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if math.isinf(self.end_length):
            raise FieldError("max_length", "is needed with a constant Y, which has no end")
        if fault := self.body.check_start(self.initial_length.mean):
            raise FieldError(
                "geometry.length" if self.body.starts_too_long else "initial_length", fault
            )
        return self

    @property
    def body(self) -> Body:
        return self.geometry.body()

    @property
    def constants(self) -> Constants | None:
        """C and n of Paris' or Walker's law, or None for any other law."""
        source = self.source
        return source.constants() if isinstance(source, ParisInputs) else None

    @property
    def law(self) -> GrowthLaw:
        tensile = self.stress_range == "tensile"
        return self.source.law(tensile=tensile, threshold=self.threshold or 0.0)

    @property
    def end_length(self) -> float:
        """The depth, in mm, at which a crack counts as a fracture whatever its K."""
        return min(self.max_length or math.inf, self.body.reach)

    def first_depths(self, deviates: Deviates) -> Array:
        return self.initial_length.draw(deviates, "growth.initial_length")

    def first_sizes(self, deviates: Deviates) -> tuple[Array, Array]:
        """Each part's initial depth and half-length, in mm.

        A size beyond the body's range is cut to the end of the range, where the part counts as
        broken.
        """
        depths = np.clip(self.first_depths(deviates), 1e-9 * self.end_length, self.end_length)
        halves = np.minimum(self.body.first_halves(depths, deviates), self.body.longest)
        return deviates.spread(depths), deviates.spread(halves)

    def peaks(self, mixture: Mixture) -> Array:
        """The peak stress of each step in MPa: the study's mean + the step's mean + amplitude."""
        peaks = self.mean_stress + mixture.means + mixture.amplitudes
        # A residual stress can break the part alone, as soon as the load is off.
        return np.maximum(peaks, 1e-9) if self.residual_stress else peaks

    def ranges(self, mixture: Mixture, leverage: float = 1.0) -> Array:
        """The stress range of each step that drives growth, in MPa.

        `leverage` is the K of a uniform stress over the K of an equal load stress. It weights the
        residual stress in the mean.
        """
        return self.law.ranges(
            mixture.amplitudes, self.mean_stress + leverage * self.residual_stress + mixture.means
        )

    def rate_terms(
        self, mixture: Mixture, leverage: float = 1.0
    ) -> list[tuple[float, GrowthLaw, Array]]:
        """The terms (sign, law, stress ranges) whose rates add up to the growth rate.

        Usually there is one term. With `by_stress_ratio`, a cycle at a weld's toe follows the law
        for welds. Elsewhere it does so up to the amplitude at which R is 0.5, which is a third of
        its mean, and any further amplitude adds only what it adds under the study's own law. The
        rate thus has no jump at R = 0.5, where a larger amplitude would otherwise slow the crack.
        """
        law, ranges = self.law, self.ranges(mixture, leverage)
        if not self.by_stress_ratio:
            return [(1, law, ranges)]
        if self.geometry.at_weld_toe:
            return [(1, law.at_high_ratio(), ranges)]
        means = self.mean_stress + leverage * self.residual_stress + mixture.means
        at_high_ratio = law.ranges(np.clip(means / 3, 0, mixture.amplitudes), means)
        return [(1, law, ranges), (1, law.at_high_ratio(), at_high_ratio), (-1, law, at_high_ratio)]

    def toughness_factors(self, lengths: Array) -> Array:
        return look_up(self.toughness_by_length or ((0, 1),), lengths)

    def asides(self) -> dict[str, str]:
        (chosen_by,) = (name for name, choice, _ in self.presence.needed() if name in choice.marks)
        return {chosen_by: self.law.rate_words()}

    def own_findings(self) -> Iterator[Finding]:
        if isinstance(self.source, FromGrowthTests) and self.ignored_keys():
            yield finding("crack.correlation_unused").at("tests")
