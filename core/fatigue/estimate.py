"""A steel part's S-N curve, estimated from the ultimate strength and a reduction factor."""

import math
from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from ..materials.material import Material, UltimateStrength
from ..schema.alternatives import Alternatives, Way
from ..schema.findings import Finding, finding
from ..schema.findings.validity import Outcome, Validity, limit, placed, plain_findings
from ..schema.inputs import About, Inputs, NonNegative, Positive
from ..schema.wording import number
from ..stats.random_input import PositiveRandom, Random
from .curve_limits import ESTIMATED, HARDENING, HardenedPart
from .curve_source import WithKnee
from .sn_curve import Derived, KneeLaw, NotchStress
from .steel import SHEAR_SHARE, part_slope, specimen_limit

_Factor = Annotated[Positive, Field(ge=0.05, le=20)]
_Scatter = Annotated[NonNegative, Field(le=1)]
_SMALLEST_PART = 1.1
"""The size factor of a part that is much thinner than the specimen."""


class Factors(Inputs):
    """What makes a part weaker than a polished specimen."""

    notch: Annotated[
        _Factor, About("Notch", "Effective stress concentration factor.", "Kσ", span=(1, 5))
    ]
    size: Annotated[
        _Factor, About("Size", "Below 1 for a part larger than the specimen.", "Kd", span=(0.5, 1))
    ] = 1.0
    surface: Annotated[
        _Factor, About("Surface", "Below 1 for a rough surface.", "KF", span=(0.5, 1))
    ] = 1.0
    hardening: Annotated[
        _Factor,
        About("Hardening", "Above 1 for a rolled, peened or hardened surface.", "Kv", span=(1, 3)),
    ] = 1.0

    @property
    def reduction(self) -> float:
        """The reduction factor K = (Kσ/Kd + 1/KF − 1)/Kv (docs/methods.md)."""
        return (self.notch / self.size + 1 / self.surface - 1) / self.hardening

    def own_findings(self) -> list[Finding]:
        return plain_findings(FACTORS.outcomes(self))


@limit(
    "Every factor weakens the part, but for hardening: the notch factor and a typed reduction "
    "are at least 1, the surface factor is at most 1, and the size factor at most "
    f"{_SMALLEST_PART}."
)
def _factors_weaken(given: "Factors | Estimated", _: None) -> Iterator[Outcome]:
    if isinstance(given, Estimated):
        if given.reduction is not None and given.reduction < 1:
            yield finding("curve.reduction_below_one", value=given.reduction).at("reduction")
        return
    if given.notch < 1:
        yield finding("curve.notch_below_one", value=given.notch).at("notch")
    for name, most in (("size", _SMALLEST_PART), ("surface", 1)):
        if (value := getattr(given, name)) > most:
            yield finding("curve.factor_above_one", factor=name, value=value).at(name)


FACTORS = Validity("The reduction factor of an estimated curve", (_factors_weaken,))


class Estimated(Inputs):
    """A steel part's curve without test data, by the approach of GOST 25.504."""

    alternatives = (Alternatives(Way("Typed", ("reduction",)), Way("From factors", ("factors",))),)

    ultimate_strength: UltimateStrength
    reduction: Annotated[
        _Factor | None,
        About(
            "Reduction factor",
            "Specimen's endurance limit over the part's.",
            "K",
            span=(1, 8),
            example=3,
        ),
    ] = None
    factors: Annotated[
        Factors | None, About("Factors", "K = (Kσ/Kd + 1/KF − 1)/Kv.", example={"notch": 2})
    ] = None
    endurance_cov: Annotated[
        _Scatter,
        About("Scatter of the endurance limit", "Coefficient of variation.", span=(0, 0.2)),
    ] = 0.06
    slope_cov: Annotated[
        _Scatter, About("Scatter of the slope", "Coefficient of variation.", span=(0, 0.2))
    ] = 0.03

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 0.3 <= self.total_reduction <= 20:
            raise ValueError(
                f"the reduction factor is {self.total_reduction:.3g}, and must be between "
                "0.3 and 20"
            )
        return self

    @property
    def total_reduction(self) -> float:
        return self.factors.reduction if self.factors else self.reduction or 1.0

    def own_findings(self) -> list[Finding]:
        hardening, strength = self.factors.hardening if self.factors else 1, self.ultimate_strength
        part = HardenedPart(hardening, specimen_limit(strength) / self.total_reduction, strength)
        return plain_findings(
            [*FACTORS.outcomes(self), *placed(HARDENING.outcomes(part), "factors")]
        )

    def asides(self) -> dict[str, str]:
        strength, slope = self.law(Random(mean=1)).laws()
        words = (
            f"Gives σe = {number(strength.mean)} MPa, or 0.6 of it in torsion, and m = "
            f"{number(slope.mean)}."
        )
        return {"ultimate_strength": words}

    def law(self, knee: Random, *, shear: bool = False) -> KneeLaw:
        """The curve with σe = σ₋₁/K and m = (5 + σB/80)/K, after GOST 25.504.

        σ₋₁ is the specimen's endurance limit in MPa. With `shear`, σe is 0.6 as high.
        """
        strength, reduction = self.ultimate_strength, self.total_reduction
        endurance = specimen_limit(strength) * (SHEAR_SHARE if shear else 1) / reduction
        slope = part_slope(strength, reduction)
        notch = self.factors.notch if self.factors else reduction
        return KneeLaw(
            PositiveRandom(mean=endurance, cov=self.endurance_cov),
            PositiveRandom(mean=slope, cov=self.slope_cov),
            knee,
            ESTIMATED,
            material=Material.of_ultimate(strength),
            notch=NotchStress(
                notch * (math.sqrt(3) if shear else 1), exact=self.factors is not None
            ),
            derived={
                "reduction": Derived("Reduction factor K", reduction),
                "endurance_limit": Derived("Estimated endurance limit", endurance, "MPa"),
                "slope": Derived("Estimated slope", slope),
            },
        )


class FromStrength(WithKnee):
    label = "Estimated from strength"

    estimate: Annotated[
        Estimated,
        About(
            "Estimated curve",
            "σe = (0.55 − 0.0001·σB)·σB/K and m = (5 + σB/80)/K, for steel. In torsion "
            "the limit is 0.6 of that.",
            example={"ultimate_strength": 700, "reduction": 3},
        ),
    ]

    def with_knee(self, knee: Random, *, shear: bool) -> KneeLaw:
        return self.estimate.law(knee, shear=shear)
