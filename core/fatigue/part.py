"""A part's S-N curve, N = NG·(σe/σ)^m: typed, or estimated from the ultimate strength."""

import math
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from ..schema.inputs import About, Inputs, NonNegative, Positive
from ..stats.arrays import Array
from ..stats.random_input import Exponent, Logarithm, PositiveRandom
from ..stats.sampling import Deviates

_Factor = Annotated[Positive, Field(ge=0.05, le=20)]
_Scatter = Annotated[NonNegative, Field(le=1)]


class Factors(Inputs):
    """What makes a part weaker than a polished specimen."""

    notch: Annotated[_Factor, About("Notch", "Effective stress concentration factor.", "Kσ", span=(1, 5))]
    size: Annotated[_Factor, About("Size", "Below 1 for a part larger than the specimen.", "Kd", span=(0.5, 1))] = 1.0
    surface: Annotated[_Factor, About("Surface", "Below 1 for a rough surface.", "KF", span=(0.5, 1))] = 1.0
    hardening: Annotated[
        _Factor, About("Hardening", "Above 1 for a rolled, peened or hardened surface.", "Kv", span=(1, 3))
    ] = 1.0

    @property
    def reduction(self) -> float:
        return (self.notch / self.size + 1 / self.surface - 1) / self.hardening


class Estimated(Inputs):
    """A steel part's curve without test data, by the approach of GOST 25.504."""

    alternatives = ({"Typed": ("reduction",), "From factors": ("factors",)},)

    ultimate_strength: Annotated[
        Positive,
        Field(ge=100, le=2500),
        About("Ultimate strength", "Tensile strength of the steel.", "σB", "MPa", (300, 1500)),
    ]
    reduction: Annotated[
        _Factor | None,
        About("Reduction factor", "Specimen's endurance limit over the part's.", "K", span=(1, 8), example=3),
    ] = None
    factors: Annotated[Factors | None, About("Factors", "K = (Kσ/Kd + 1/KF − 1)/Kv.", example={"notch": 2})] = None
    endurance_cov: Annotated[
        _Scatter, About("Scatter of the endurance limit", "Coefficient of variation.", span=(0, 0.2))
    ] = 0.06
    slope_cov: Annotated[_Scatter, About("Scatter of the slope", "Coefficient of variation.", span=(0, 0.2))] = 0.03

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 0.3 <= self.total_reduction <= 20:
            raise ValueError(f"the reduction factor is {self.total_reduction:.3g}, and must be between 0.3 and 20")
        return self

    @property
    def total_reduction(self) -> float:
        return self.factors.reduction if self.factors else self.reduction or 1.0

    def laws(self) -> tuple[PositiveRandom, PositiveRandom]:
        strength, reduction = self.ultimate_strength, self.total_reduction
        return (
            PositiveRandom(mean=(0.55 - 0.0001 * strength) * strength / reduction, cov=self.endurance_cov),
            PositiveRandom(mean=(5 + strength / 80) / reduction, cov=self.slope_cov),
        )


class SnCurves(NamedTuple):
    """One curve a part."""

    endurance_limit: Array
    slope: Array
    log_knee: Array
    """The natural logarithm."""
    limited: bool = True
    """False for a straight line, whose limit and knee are only a point on it."""


class Part(Inputs):
    alternatives = (
        {"Typed": ("endurance_limit", "slope"), "Estimated from strength": ("estimate",)},
        {"Knee in cycles": ("knee",), "Knee as a logarithm": ("lg_knee",)},
    )

    endurance_limit: Annotated[
        PositiveRandom | None,
        About(
            "Endurance limit",
            "Stress amplitude at the knee, for the part itself.",
            "σe",
            "MPa",
            (20, 400),
            example={"mean": 150, "cov": 0.08},
        ),
    ] = None
    slope: Annotated[
        Exponent | None, About("Slope", "Exponent of the S-N curve above the knee.", "m", span=(2, 16), example=6)
    ] = None
    estimate: Annotated[
        Estimated | None,
        About(
            "Estimated curve",
            "σe = (0.55 − 0.0001·σB)·σB/K and m = (5 + σB/80)/K, for steel.",
            example={"ultimate_strength": 700, "reduction": 3},
        ),
    ] = None
    knee: Annotated[
        PositiveRandom | None,
        About("Knee", "Cycles to failure at the endurance limit.", "NG", "cycles", (5e5, 2e7), example=2e6),
    ] = None
    lg_knee: Annotated[
        Logarithm | None,
        About(
            "Knee, logarithm", "Base-10 logarithm of the cycles at the knee.", "lg NG", "", (5, 8), 6.3, decades=True
        ),
    ] = None
    scatter: Annotated[
        Literal["independent", "tied"],
        About("Curve scatter", "Tied: a stronger part also has a flatter curve and a later knee."),
    ] = "independent"
    below_knee: Annotated[
        Literal["by-rule", "straight"],
        About(
            "Below the knee",
            "A straight line has no endurance limit: σe and NG are a point on it, and elementary Miner applies.",
            choices={"by-rule": "As the damage rule says", "straight": "No endurance limit: the line goes on"},
        ),
    ] = "by-rule"

    @property
    def limited(self) -> bool:
        return self.below_knee != "straight"

    def laws(self) -> tuple[PositiveRandom, PositiveRandom]:
        """The endurance limit and the slope, typed or estimated."""
        if self.estimate:
            return self.estimate.laws()
        assert self.endurance_limit and self.slope
        return self.endurance_limit, self.slope

    def mean_curve(self) -> SnCurves:
        limit, slope = self.laws()
        log_knee = math.log(self.knee.mean) if self.knee else math.log(10) * (self.lg_knee.mean if self.lg_knee else 0)
        return SnCurves(np.array([limit.mean]), np.array([slope.mean]), np.array([log_knee]), self.limited)

    def draw(self, deviates: Deviates, path: str, partner: str = "", correlation: float = 0.0) -> SnCurves:
        """The curves of a block of parts, the endurance limit's deviate correlated with that of `partner`."""
        limit, slope = self.laws()
        knee, tied = self.knee or self.lg_knee, self.scatter == "tied"
        assert knee
        strength = np.zeros(1)
        if limit.scatters or (tied and knee.scatters):
            strength = deviates.correlated(f"{path}.endurance_limit", f"{partner}.endurance_limit", correlation)
        limits, slopes = limit.at(strength), slope.draw(deviates, f"{path}.slope")
        if tied and limit.scatters:
            slopes = slopes * limits / limit.mean
        stream = f"{path}.knee" if self.knee else f"{path}.lg_knee"
        knees = knee.at(strength) if tied and knee.scatters else knee.draw(deviates, stream)
        return SnCurves(limits, slopes, np.log(knees) if self.knee else math.log(10) * knees, self.limited)
