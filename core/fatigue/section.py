"""A round steel shaft's S-N curves from its drawing, by GOST 25.504-82."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ..materials.material import Material, UltimateStrength
from ..schema.findings import Finding, finding
from ..schema.findings.validity import Outcome, Validity, limit, plain_findings
from ..schema.inputs import About, FieldError, Inputs, NonNegative, Positive
from ..schema.wording import number
from ..stats.random_input import PositiveRandom
from .curve_limits import ESTIMATED, HARDENING, HardenedPart
from .notch import NOTCHES, Length, Notch, Round
from .sn_curve import Derived, KneeLaw, NotchStress
from .steel import SHEAR_SHARE, part_slope, specimen_limit

KNEE = 2e6
_SPECIMEN = 88.3
"""The stressed perimeter L over the stress gradient G of a smooth 7.5 mm specimen, in mm²."""
_REDUCTIONS = (0.4, 30.0)
_HIGHEST_LIMIT = 0.6
"""No steel has an endurance limit above this share of its ultimate strength."""


class Chain(NamedTuple):
    """The factors that lead from a specimen's endurance limit to the part's.

    A chain is for either bending or torsion. `Section.chain` gives its equations.
    """

    specimen_limit: float
    blank_factor: float
    kt: float
    gradient: float
    similarity: float
    sensitivity: float
    notch_factor: float
    """Kσ/Kd: the notch and the size together."""
    surface_factor: float
    reduction: float
    endurance_limit: float
    cov: float
    slope: float
    mean_sensitivity: float
    """The specimen's sensitivity to mean stress, ψ."""
    modulus: float
    """The section modulus W, in mm³."""

    def peak_stress(self, moment: float) -> float:
        """The nominal stress M/W in MPa, for a moment M in N·m."""
        return 1000 * moment / self.modulus

    @property
    def part_sensitivity(self) -> float:
        """The part's sensitivity to mean stress, ψ/K."""
        return self.mean_sensitivity / self.reduction

    def amplitude_share(self, stress_ratio: float) -> float:
        """The equivalent amplitude over the peak stress: (1 − R)/2 + (ψ/K)·(1 + R)/2."""
        return (1 - stress_ratio) / 2 + self.part_sensitivity * (1 + stress_ratio) / 2


class Section(Inputs):
    diameter: Annotated[
        Length, About("Diameter", "At the root of the notch.", "d", "mm", (20, 200))
    ]
    bore: Annotated[
        Length | None, About("Bore", "Of a hollow shaft.", "d0", "mm", (5, 120), example=20)
    ] = None
    notch: Annotated[Notch, About("Notch")]
    ultimate_strength: UltimateStrength
    steel: Annotated[
        Literal["carbon", "alloy"],
        About("Steel", "An alloy steel is weaker in a thick blank than in a specimen.", asked=True),
    ] = "carbon"
    endurance_limit: Annotated[
        Annotated[Positive, Field(ge=10)] | None,
        About(
            "Specimen's endurance limit",
            "Measured in reversed bending. Without it, (0.55 − 0.0001·σB)·σB.",
            "σ₋₁",
            "MPa",
            (150, 700),
            example=300,
        ),
    ] = None
    roughness: Annotated[
        Positive,
        Field(ge=0.01, le=1000),
        About("Roughness", "Peak to valley, at the notch. Not Ra.", "Rz", "µm", (1, 80)),
    ]
    hardening: Annotated[
        Positive,
        Field(ge=0.3, le=4),
        About("Hardening", "Above 1 for a rolled, peened or hardened surface.", "Kv", span=(1, 3)),
    ] = 1.0
    rotation: Annotated[
        Literal["rotating", "non-rotating"],
        About(
            "Rotation under bending",
            "A shaft that turns under its load stresses its whole rim; a fixed axle, only a part.",
        ),
    ] = "rotating"
    heat_cov: Annotated[
        NonNegative,
        Field(le=0.3),
        About(
            "Scatter between heats",
            "Coefficient of variation of the steel's endurance limit.",
            span=(0, 0.15),
        ),
    ] = 0.07

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.bore and self.bore > 0.99 * self.diameter:
            raise FieldError("bore", f"must leave a wall: the diameter is {self.diameter:g} mm")
        if self.endurance_limit and self.endurance_limit >= self.ultimate_strength:
            raise FieldError(
                "endurance_limit",
                f"must be below the ultimate strength, {self.ultimate_strength:g} MPa",
            )
        if refusal := self.notch.refusal(self.diameter):
            raise FieldError("notch.radius", refusal)
        low, high = _REDUCTIONS
        for reduction in (self.chain(shear=shear).reduction for shear in (False, True)):
            if not low <= reduction <= high:
                raise ValueError(
                    f"its reduction factor is {reduction:.3g}, outside the range of {low:g} to "
                    f"{high:g}"
                )
        return self

    @property
    def outer_diameter(self) -> float:
        return self.diameter + 2 * self.notch.step

    @property
    def solid_diameter(self) -> float:
        """The diameter in mm of a solid shaft with the same moduli: ∛((d⁴ − d0⁴)/d)."""
        return self.diameter * math.cbrt(1 - ((self.bore or 0) / self.diameter) ** 4)

    def chain(self, *, shear: bool) -> Chain:
        """The part's endurance limit and slope in bending, or with `shear` in torsion.

            similarity        θ = L/(88.3·G)
            notch and size    Kσ/Kd = 2·Kt/(1 + θ^−ν)
            reduction         K = (Kσ/Kd + 1/KF − 1)/Kv
            endurance limit   σe = σ₋₁·(blank factor)/K
            scatter of σe     cov = √((0.1/(1 + θ^ν))² + heat_cov²)

        L is the stressed perimeter in mm, G the relative stress gradient in 1/mm, ν the steel's
        `sensitivity`, KF the surface factor and Kv the hardening. The blank factor is below 1 only
        for an alloy steel. Stresses are in MPa. Source: GOST 25.504-82; see "Crane shaft" in
        docs/methods.md.
        """
        diameter, strength = self.diameter, self.ultimate_strength
        bending_limit = self.endurance_limit or specimen_limit(strength)
        specimen = bending_limit * (SHEAR_SHARE if shear else 1)
        blank = (
            min(max(1 - 0.2 * math.log10(diameter / 7.5), 0.74), 1)
            if self.steel == "alloy"
            else 1.0
        )
        kt = self.notch.concentration(diameter, shear=shear)
        gradient = self.notch.gradient(diameter, shear=shear)
        stressed_rim = math.pi * diameter * (1 if shear or self.rotation == "rotating" else 0.08)
        similarity = stressed_rim / (_SPECIMEN * gradient)
        bending_sensitivity = 0.211 - 0.000143 * strength if strength <= 1300 else 0.025
        sensitivity = bending_sensitivity * (1.5 if shear else 1)
        notch_factor = 2 * kt / (1 + similarity**-sensitivity)
        surface = min(1 - 0.22 * math.log10(self.roughness) * (math.log10(strength / 20) - 1), 1)
        surface = 0.575 * surface + 0.425 if shear else surface
        reduction = (notch_factor + 1 / surface - 1) / self.hardening
        fourth_powers = diameter**4 - (self.bore or 0) ** 4
        return Chain(
            specimen_limit=specimen,
            blank_factor=blank,
            kt=kt,
            gradient=gradient,
            similarity=similarity,
            sensitivity=sensitivity,
            notch_factor=notch_factor,
            surface_factor=surface,
            reduction=reduction,
            endurance_limit=specimen * blank / reduction,
            cov=math.hypot(0.1 / (1 + similarity**sensitivity), self.heat_cov),
            slope=part_slope(strength, reduction),
            mean_sensitivity=(0.02 + 0.0002 * strength) * (0.5 if shear else 1),
            modulus=math.pi * fourth_powers / (diameter * (16 if shear else 32)),
        )

    def law(self, *, shear: bool) -> KneeLaw:
        chain = self.chain(shear=shear)
        return KneeLaw(
            PositiveRandom(mean=chain.endurance_limit, cov=chain.cov),
            PositiveRandom(mean=chain.slope),
            PositiveRandom(mean=KNEE),
            ESTIMATED,
            material=Material.of_ultimate(self.ultimate_strength),
            notch=NotchStress(chain.kt * (math.sqrt(3) if shear else 1), exact=True),
            derived={
                "kt": Derived("Concentration Kt", chain.kt),
                "reduction": Derived("Reduction factor K", chain.reduction),
                "endurance_limit": Derived("Part's endurance limit", chain.endurance_limit, "MPa"),
                "slope": Derived("Slope", chain.slope),
            },
        )

    def asides(self) -> dict[str, str]:
        chain, torsion = self.chain(shear=False), self.chain(shear=True)
        limits = (
            f"{number(chain.endurance_limit)} MPa in bending, {number(torsion.endurance_limit)} "
            "in torsion"
        )
        return {
            "notch.radius": (
                f"Kt is {number(chain.kt)} in bending, {number(torsion.kt)} in torsion."
            ),
            "ultimate_strength": f"Part's limit: {limits}.",
            "roughness": f"Gives a surface factor KF of {number(chain.surface_factor)} in bending.",
            "heat_cov": (
                f"With the notch's own scatter, the limit's is {number(chain.cov, 2)} in bending."
            ),
        }

    def own_findings(self) -> list[Finding]:
        shaft = Round(self.diameter, self.bore or 0)
        part = HardenedPart(
            self.hardening, self.chain(shear=False).endurance_limit, self.ultimate_strength
        )
        outcomes = (
            NOTCHES.outcomes(self.notch, shaft),
            SECTION.outcomes(self),
            HARDENING.outcomes(part),
        )
        return [found for some in outcomes for found in plain_findings(some)]


@limit(f"A measured endurance limit is at most {_HIGHEST_LIMIT} of the ultimate strength.")
def _limit_suits_the_steel(section: Section, _: None) -> Iterator[Outcome]:
    if (share := (section.endurance_limit or 0) / section.ultimate_strength) > _HIGHEST_LIMIT:
        yield finding("curve.limit_too_high", share=share).at("endurance_limit")


SECTION = Validity("A section from its drawing (GOST 25.504)", (_limit_suits_the_steel,))
