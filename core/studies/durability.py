"""The life of a part under a load block, for one or more regimes, by Monte Carlo."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

from pydantic import Field

from ..arrays import Array
from ..fatigue.block import Block
from ..fatigue.damage import DamageInputs
from ..fatigue.part import Part
from ..fatigue.spectrum import Spectrum
from ..schema import About, Name
from ..stats.curve import LifeCurve
from ..stats.random_input import NonNegativeRandom
from ..stats.sampling import Deviates
from .result import Figure
from .study import LifeStudy


class Durability(DamageInputs, LifeStudy):
    study: Literal["durability"]
    regimes: Annotated[
        dict[Name, NonNegativeRandom],
        Field(min_length=1),
        About(
            "Maximum amplitude",
            "Stress amplitude of the block's highest step.",
            "σmax",
            "MPa",
            (20, 500),
            example={"mean": 250, "cov": 0.1},
        ),
    ]
    block: Annotated[Block, About("Load block")]
    part: Annotated[Part, About("S-N curve")]

    def curve_labels(self) -> Mapping[str, str]:
        return {name: name for name in self.regimes}

    def usual_curve(self) -> str:
        return max(self.regimes, key=lambda name: self.regimes[name].mean)

    def model(self) -> "DurabilityModel":
        return DurabilityModel(self)

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        if not self.part.estimate:
            return {}
        limit, slope = self.part.laws()
        return {
            "reduction": Figure("Reduction factor K", self.part.estimate.total_reduction),
            "endurance_limit": Figure("Estimated endurance limit", limit.mean, "MPa"),
            "slope": Figure("Estimated slope", slope.mean),
        }


class DurabilityModel:
    def __init__(self, study: Durability) -> None:
        self.study, self.damage = study, study.damage(Spectrum(study.block.steps))

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        study = self.study
        curves = study.part.draw(deviates, "part")
        rate = study.block.rate(deviates, "block")
        # All regimes share one stream, so their differences are not noise.
        return {name: self.damage.lives(curves, study.regimes[name].draw(deviates, "regimes"), rate) for name in names}
