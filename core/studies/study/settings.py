"""What is asked of a study of life, and how large its sample is."""

from typing import Annotated

from pydantic import Field

from ...schema.inputs import LIFE, About, Inputs, Name, Positive, Whole

Gamma = Annotated[float, Field(strict=True, ge=1e-6, le=99.9999999)]
Unit = Annotated[
    Name,
    About(
        "Unit of life", "Such as year, hour, km or cycle. The page offers to convert the inputs."
    ),
]


class Report(Inputs):
    required_life: Annotated[
        Positive | None,
        About("Required life", "The service that the part must survive.", unit=LIFE, example=10),
    ] = None
    gamma: Annotated[
        tuple[Gamma, ...],
        Field(max_length=20),
        About(
            "Survival levels", "The γ of each γ-percent life. The first is the headline.", "γ", "%"
        ),
    ] = (90.0, 50.0)
    at: Annotated[
        tuple[Positive, ...],
        Field(max_length=200),
        About("Lives to tabulate", "The failure probability is listed at each.", unit=LIFE),
    ] = ()
    precision: Annotated[
        Annotated[float, Field(strict=True, ge=0.001, le=0.5)] | None,
        About(
            "Rare-failure precision",
            "Relative 95% half-width of small probabilities: 0.05 is ±5%.",
            example=0.05,
        ),
    ] = None
    curve: Annotated[
        Name | None,
        About(
            "Headline curve",
            "The curve of the headline figures, in place of the one that decides the verdict.",
        ),
    ] = None

    @property
    def lives(self) -> tuple[float, ...]:
        """The lives to tabulate, including the required life."""
        required = self.required_life
        return (
            self.at
            if required is None or required in self.at
            else tuple(sorted((*self.at, required)))
        )

    @property
    def lowest_share(self) -> float:
        """The smallest failure probability down to which life curves are drawn."""
        return min(
            [1e-7 if self.precision else 1e-3, *((1 - gamma / 100) / 3 for gamma in self.gamma)]
        )

    @property
    def headline_gamma(self) -> float:
        return self.gamma[0] if self.gamma else 90.0

    @property
    def allowed_risk(self) -> float:
        """The share of parts that may fail within the required life."""
        return 1 - self.headline_gamma / 100


class Simulation(Inputs):
    trials: Annotated[
        Whole, Field(ge=20), About("Trials", "Simulated parts. More give narrower bounds.")
    ] = 100_000
    seed: Annotated[
        Whole,
        Field(ge=0, lt=2**53),
        About("Seed", "The same study and seed give the same numbers."),
    ] = 1
