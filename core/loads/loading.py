"""The one model of a part's load, whatever keys a study gives it by."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..stats.arrays import Array
from ..stats.random_input import Random
from ..stats.sampling import Deviates
from .block import Block
from .conditions import Condition
from .mean_stress import MeanCorrection, corrected
from .mixture import Mixture, mix


@dataclass(frozen=True)
class Loading:
    """Operating conditions, under a load factor that differs from part to part.

    A part's amplitudes are the conditions' amplitudes times `scale` times its own `factor`. Its
    means are theirs times `mean_scale`. Stresses are in MPa.
    """

    conditions: Mapping[str, Condition]
    factor: Random
    path: str = "conditions"
    """The dotted path of the conditions, or of the block that they come from."""
    stream: str = "load_factor"
    """The name of the factor's deviates. Parts that share this stream share their load."""
    correction: MeanCorrection | None = None
    scale: float = 1.0
    mean_scale: float = 1.0
    signed_means: bool = True
    """False where a mean of either sign does harm, as in torsion, and so counts as tension."""
    block: Block | None = None
    """The block that the conditions come from. Its cycles may differ from part to part."""

    @classmethod
    def of_block(
        cls, block: Block, path: str, maximum: Random, stream: str, scale: float = 1.0
    ) -> "Loading":
        """A relative block, whose top level has the amplitude `maximum` times `scale`."""
        conditions = {"Block": block.condition()}
        return cls(conditions, maximum, path, stream, scale=scale / block.top_level, block=block)

    @property
    def is_block(self) -> bool:
        return self.block is not None

    @cached_property
    def unscaled(self) -> Mixture:
        """The steps with their amplitudes as the conditions give them."""
        mixture = mix(self.conditions)
        means = self.mean_scale * (mixture.means if self.signed_means else np.abs(mixture.means))
        headroom = self.block.top_level / mixture.amplitudes[0] if self.block else 1
        return mixture._replace(means=means, headroom=max(headroom, 1))

    def mixture(self, factor: float | None = None) -> Mixture:
        """The steps of a part with this load factor, or with the mean one."""
        times = self.scale * (self.factor.mean if factor is None else factor)
        return self.unscaled._replace(amplitudes=times * self.unscaled.amplitudes)

    def top(self, factor: float | None = None) -> float:
        """The highest equivalent amplitude under this load factor, or under the mean one."""
        mixture = self.mixture(factor)
        return float(corrected(mixture, self.correction).max()) * mixture.headroom

    def rates(self, deviates: Deviates) -> Array:
        """Each part's cycles in a unit of life."""
        if not self.block:
            return np.array([self.unscaled.cycles])
        cycles = self.block.cycles
        return cycles.draw(deviates, f"{self.path}.cycles") * (self.unscaled.cycles / cycles.mean)
