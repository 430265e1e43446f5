"""Operating conditions: service loading in MPa and cycles, of which nothing is rescaled."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, Field

from ..schema.inputs import About, FieldError, Inputs, Name, NonNegative, Number
from ..schema.variants import OneOf
from .kinds.density import SpectralDensity
from .kinds.distribution import Distribution
from .kinds.load import Levels, Load
from .kinds.tables import Amplitudes, Ranges

_MOST_LEVELS = 20_000


class Condition(Inputs):
    """One state of the service, such as a road or a lift, with its load."""

    weight: Annotated[
        NonNegative,
        About(
            "Share of service", "The shares of all conditions are scaled to sum to 1.", span=(0, 1)
        ),
    ] = 1.0
    load: ClassVar[OneOf[Load]] = OneOf(Amplitudes, Ranges, Distribution, SpectralDensity)
    mean_stress: Annotated[
        Number | None,
        About(
            "Steady stress",
            "Adds to the mean of every cycle of this condition.",
            "σm",
            "MPa",
            (-100, 300),
            50,
        ),
    ] = None

    @classmethod
    def of(cls, load: Load) -> "Condition":
        """An unchecked condition that fills the whole service with this load."""
        return cls.model_construct().with_load(load)

    def with_load(self, load: Load) -> "Condition":
        return Condition.load.holding(self, load)

    def restated(self, name: str) -> Any:
        return self.load.restated(name)

    def levels(self) -> Levels:
        """The load's steps, with the steady stress added to their means."""
        levels = self.load.levels()
        return levels._replace(means=levels.means + (self.mean_stress or 0))


def service_shares(conditions: Mapping[str, Condition]) -> dict[str, float]:
    """Each condition's share of the service: its weight over the sum of the weights."""
    total = sum(condition.weight for condition in conditions.values())
    return {name: condition.weight / total for name, condition in conditions.items()}


def _mixable(conditions: dict[str, Condition]) -> dict[str, Condition]:
    if not any(condition.weight for condition in conditions.values()):
        raise FieldError(f"{next(iter(conditions))}.weight", "must be above 0 for some condition")
    if sum(each.levels().cycles.size for each in conditions.values()) > _MOST_LEVELS:
        raise ValueError(f"hold more than {_MOST_LEVELS:,} steps in all")
    return conditions


Conditions = Annotated[dict[Name, Condition], Field(min_length=1), AfterValidator(_mixable)]
"""The type of a study's `conditions`."""
