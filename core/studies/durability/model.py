"""The lives of simulated parts, under a relative block or under operating conditions."""

from collections.abc import Mapping, Sequence

from ...fatigue.damage import DamageInputs
from ...fatigue.part import Part
from ...fatigue.service import ScatteredLoad
from ...loads.block import Block
from ...loads.spectrum import Spectrum
from ...stats.arrays import Array
from ...stats.random_input import Random
from ...stats.sampling import Deviates

SERVICE = "service"
"""The name of the one life curve under operating conditions."""


class BlockModel:
    """The lives of simulated parts under a relative block, scaled to each regime's amplitude."""

    def __init__(
        self, part: Part, block: Block, regimes: Mapping[str, Random], rule: DamageInputs
    ) -> None:
        self.part, self.block, self.regimes = part, block, regimes
        self.damage = rule.damage(Spectrum(block.steps))

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        curves, rate = self.part.draw(deviates, "part"), self.block.rate(deviates, "block")
        # All regimes share one stream, so their differences are not noise.
        return {
            name: self.damage.lives(curves, self.regimes[name].draw(deviates, "regimes"), rate)
            for name in names
        }


class ServiceModel:
    """The lives of simulated parts under the mixture of operating conditions."""

    def __init__(self, part: Part, load: ScatteredLoad) -> None:
        self.part, self.load = part, load

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        # Rare-failure sampling assigns its random numbers in the order in which the streams are
        # first drawn. This call keeps the load's stream first.
        self.load.factor.draw(deviates, "load_factor")
        return {SERVICE: self.load.lives(self.part.draw(deviates, "part"), deviates, "load_factor")}
