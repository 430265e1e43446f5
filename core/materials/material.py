"""The static strengths of a material, in MPa."""

from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, create_model, model_validator

from ..schema.inputs import About, FieldError, Inputs, Positive
from ..stats.random_input import PositiveRandom, Random

STEEL_MODULUS = 207_000.0
"""Young's modulus of steel, in MPa."""
MILD_YIELD, MILD_ULTIMATE = 235.0, 360.0
"""The guaranteed strengths of S235.

They stand in for a steel that is not named, since few are weaker.
"""

ULTIMATE = About("Ultimate strength", "The tensile strength.", "σB", "MPa", (300, 1500), 490)
"""The one description of an ultimate strength, under whichever key a file gives it."""

UltimateStrength = Annotated[Positive, Field(ge=100, le=2500), ULTIMATE]
"""The annotation of a steel's ultimate strength, where a curve is estimated from it."""

if TYPE_CHECKING:
    _Yielding = Inputs
else:  # `yield` is a keyword, so it cannot be declared in a class
    _about = About("Yield strength", "Or the 0.2% proof stress.", "σY", "MPa", (200, 900))
    _Yielding = create_model(
        "_Yielding", __base__=Inputs, **{"yield": (Annotated[PositiveRandom, _about], ...)}
    )


class Material(_Yielding):
    """The static strengths. If both scatter, they do so together.

    Every law states what it knows of the material in this form. A file that names a material gives
    at least its yield strength.
    """

    ultimate: Annotated[PositiveRandom | None, ULTIMATE] = None

    @classmethod
    def of_ultimate(cls, strength: float) -> Self:
        """A material of which only the ultimate strength is known, in MPa."""
        known: dict[str, Any] = {"yield": None, "ultimate": Random.model_construct(mean=strength)}
        return cls.model_construct(**known)

    @property
    def proof(self) -> Random | None:
        """The yield strength."""
        law: Random | None = getattr(self, "yield")
        return law

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.proof and self.ultimate and self.proof.mean > self.ultimate.mean:
            raise FieldError(
                "yield", f"must not be above the ultimate strength, {self.ultimate.mean:g} MPa"
            )
        return self


def ultimate_strengths(*materials: Material | None) -> list[Random]:
    """The ultimate strengths that these descriptions of one material state."""
    return [material.ultimate for material in materials if material and material.ultimate]


NamedMaterial = Annotated[
    Material | None,
    About(
        "Material",
        "It changes no life. It shows whether the stresses stay elastic, and is asked for where "
        "that is in doubt.",
        example={"yield": MILD_YIELD},  # so that switching it on clears nothing by itself
    ),
]
"""The type of a study's `material`."""


def least_yield(ultimate: float) -> float:
    """The lowest yield strength assumed for a structural or machine steel, in MPa.

    The value is max(σB/2, σB − 300), where σB is the `ultimate` strength. It lies below the
    guaranteed minima of S235, S355, C45 and 42CrMo4.
    """
    return max(ultimate / 2, ultimate - 300)
