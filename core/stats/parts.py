"""Named parts under one load: their own random streams, and their own lives.

A model names its streams as if it were alone, such as `part.endurance_limit`. Two parts with the
same model would therefore have the same strength in every trial. A prefix keeps them apart.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from .arrays import Array
from .curve import Estimate
from .fitted import Fitted
from .intervals import proportion
from .sampling import BLOCK, Deviates, LifeModel, blocks_of

T = TypeVar("T")


@dataclass(frozen=True)
class NamedPart:
    """A model whose random inputs are independent of other parts', except for the shared ones.

    A named part is itself a `LifeModel`, so it can be simulated or be a member of a larger model.
    """

    model: LifeModel
    name: str
    """The prefix of the part's own streams."""
    shared: Mapping[str, str] = field(default_factory=dict)
    """The sample's name for each stream that the part shares, by the model's name for it.

    The stream of a common load is an example.
    """

    def stream(self, own: str) -> str:
        """The sample's name for the stream that the model calls `own`."""
        return self.shared.get(own, f"{self.name}/{own}")

    def lives(self, deviates: Deviates, names: Sequence[str]) -> Mapping[str, Array]:
        return self.model.lives(_PartDeviates(deviates, self), names)


class _PartDeviates(Deviates):
    """A sample's deviates, under the names that one part's model asks for."""

    def __init__(self, sample: Deviates, part: NamedPart) -> None:
        super().__init__(sample.size)
        self._sample, self._part = sample, part

    def __getitem__(self, stream: str) -> Array:
        return self._sample[self._part.stream(stream)]

    def stage(
        self, key: Hashable, work: Callable[[], T], size: Callable[[T], int] = lambda _: 8 * BLOCK
    ) -> T:
        # Two parts with equal inputs have equal keys, but not equal deviates.
        streams = self._part.name, tuple(sorted(self._part.shared.items()))
        return self._sample.stage((streams, key), work, size)

    def parameters(self, fit: Fitted) -> Array:
        return self._sample.parameters(fit)


class PartLives(NamedTuple):
    """The lives of simulated wholes, and of each of their named parts if it were alone."""

    whole: Array
    parts: Mapping[str, Array]

    def first_to_fail(self) -> dict[str, Estimate]:
        """For each part, the share of the wholes in which it has the shortest life outright."""
        shares = {}
        for name, lives in self.parts.items():
            others = [other for key, other in self.parts.items() if key != name]
            first = lives < np.min(others, axis=0, initial=np.inf)
            shares[name] = proportion(int(first.sum()), first.size)
        return shares


class Composite(LifeModel, Protocol):
    """A model of several named parts under one load."""

    def part_lives(self, deviates: Deviates, name: str) -> PartLives:
        """The lives on the life curve `name`, with those of the parts."""


def sample_parts(model: Composite, name: str, trials: int, seed: int) -> PartLives:
    """The lives of `trials` wholes and of their parts. The wholes are those that `sample` draws."""
    blocks = [(one, model.part_lives(one, name)) for one in blocks_of(trials, seed)]
    parts = {
        part: np.concatenate([one.spread(lives.parts[part]) for one, lives in blocks])
        for part in blocks[0][1].parts
    }
    return PartLives(np.concatenate([one.spread(lives.whole) for one, lives in blocks]), parts)
