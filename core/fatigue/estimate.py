"""A steel part's S-N curve, estimated from the ultimate strength and a reduction factor."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ..schema.inputs import About, Inputs, NonNegative, Positive
from ..schema.wording import number
from ..stats.random_input import PositiveRandom, Random
from .sn_curve import Derived, KneeLaw
from .steel import SHEAR_SHARE, UltimateStrength, part_slope, specimen_limit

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

    def cautions(self) -> list[str]:
        if self.notch >= 1:
            return []
        return [f"a stress concentration of {self.notch:g} is below 1, which no notch gives. It lengthens the life."]


class Estimated(Inputs):
    """A steel part's curve without test data, by the approach of GOST 25.504."""

    alternatives = ({"Typed": ("reduction",), "From factors": ("factors",)},)

    ultimate_strength: UltimateStrength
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

    def cautions(self) -> list[str]:
        if self.reduction is None or self.reduction >= 1:
            return []
        return [
            f"a reduction factor of {self.reduction:g} is a concentration below 1: the part would be stronger "
            "than a polished specimen, which only a hardened surface can make it."
        ]

    def asides(self) -> dict[str, str]:
        limit, slope = self.law(Random(mean=1)).laws()
        words = f"Gives σe = {number(limit.mean)} MPa, or 0.6 of it in torsion, and m = {number(slope.mean)}."
        return {"ultimate_strength": words}

    def law(self, knee: Random, *, shear: bool = False) -> KneeLaw:
        strength, reduction = self.ultimate_strength, self.total_reduction
        limit = specimen_limit(strength) * (SHEAR_SHARE if shear else 1) / reduction
        slope = part_slope(strength, reduction)
        return KneeLaw(
            PositiveRandom(mean=limit, cov=self.endurance_cov),
            PositiveRandom(mean=slope, cov=self.slope_cov),
            knee,
            ultimate_strength=strength,
            derived={
                "reduction": Derived("Reduction factor K", reduction),
                "endurance_limit": Derived("Estimated endurance limit", limit, "MPa"),
                "slope": Derived("Estimated slope", slope),
            },
        )
