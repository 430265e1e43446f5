"""The life of a part under a load block, for one or more regimes, by Monte Carlo."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from ..fatigue.damage import DamageInputs
from ..fatigue.part import Part
from ..loads.block import Block
from ..loads.spectrum import Spectrum
from ..schema.inputs import About, Name
from ..stats.arrays import Array
from ..stats.curve import LifeCurve
from ..stats.random_input import NonNegativeRandom
from ..stats.sampling import Deviates
from .result import Figure
from .study import LifeStudy


class MeanPart(NamedTuple):
    """The part that has every input at its mean, and its block from the highest step down."""

    life: float
    damage_sum: float
    amplitudes: Array
    shares: Array
    damage: Array
    """Each step's share."""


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
        return next(iter(self.regimes))

    def rival_curves(self) -> Sequence[str]:
        return list(self.regimes)

    def model(self) -> "DurabilityModel":
        return DurabilityModel(self)

    def mean_part(self, regime: str) -> MeanPart:
        damage, curve, top = self.model().damage, self.part.mean_curve(), np.array([self.regimes[regime].mean])
        life = damage.lives(curve, top, np.array([self.block.cycles.mean / self.block.length]))
        steps = top * damage.spectrum.levels, damage.spectrum.shares, damage.step_shares(curve, top[0])
        return MeanPart(float(life[0]), float(damage.failure_sum(curve, top)[0]), *steps)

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
