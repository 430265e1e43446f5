"""Seeded standard normal deviates, by named stream."""

import math
import zlib
from collections.abc import Mapping, Sequence
from typing import Protocol

import numpy as np

from ..schema.pace import checkpoint
from .arrays import Array
from .fitted import Choice, Fitted

BLOCK = 32_768
"""Parts that share a seed. It is part of the format: another value gives other numbers."""


class Deviates:
    """The deviates of one block of parts.

    A stream depends on its name, the seed and the block alone. So the same numbers serve every slider
    position and regime, and giving scatter to one input leaves the draws of the others as they were.
    """

    def __init__(self, size: int, seed: int = 0, block: int = 0, given: Mapping[str, Array] | None = None) -> None:
        checkpoint()  # every run of every model starts here
        self.size, self._seed, self._block = size, seed, block
        self.drawn = dict(given or {})
        self.choice: Choice | None = None
        self.fits: list[Fitted] = []
        """Those that have been asked for."""

    def __getitem__(self, stream: str) -> Array:
        if stream not in self.drawn:
            sequence = np.random.SeedSequence(self._seed, spawn_key=(self._block, zlib.crc32(stream.encode())))
            self.drawn[stream] = np.random.Generator(np.random.SFC64(sequence)).standard_normal(self.size)
        return self.drawn[stream]

    def correlated(self, stream: str, partner: str, correlation: float) -> Array:
        """The deviates of `stream`, mixed to have this correlation with those of `partner`."""
        if correlation == 0:
            return self[stream]
        if abs(correlation) == 1:
            return correlation * self[partner]
        return correlation * self[partner] + math.sqrt(1 - correlation**2) * self[stream]

    def parameters(self, fit: Fitted) -> Array:
        """A fit's parameters, one column a part or one for all. They are the best ones unless a `choice` is made."""
        self.fits.append(fit)
        return fit.sets(self.choice.repeats).take(self.choice.sets, axis=1) if self.choice else fit.best[:, None]

    def spread(self, values: Array) -> Array:
        """One value a part, also where nothing scatters."""
        return np.broadcast_to(values, self.size)


class Medians(Deviates):
    """One part whose every input is at its median."""

    def __init__(self) -> None:
        super().__init__(1)

    def __getitem__(self, stream: str) -> Array:
        return np.zeros(1)


class LifeModel(Protocol):
    """All that simulation, rare failures and sensitivity need to know of a study. It must pickle."""

    def lives(self, deviates: Deviates, names: Sequence[str]) -> Mapping[str, Array]:
        """The life of each part on each named curve; `inf` where it is unlimited."""


def streams_of(model: LifeModel, name: str) -> list[str]:
    """The streams that a curve draws on."""
    probe = Deviates(1)
    model.lives(probe, [name])
    return list(probe.drawn)


def fits_of(model: LifeModel, name: str) -> list[Fitted]:
    """The fits that a curve rests on."""
    probe = Deviates(1)
    model.lives(probe, [name])
    return list({id(fit): fit for fit in probe.fits}.values())


def sample(model: LifeModel, names: Sequence[str], trials: int, seed: int, first_block: int = 0) -> dict[str, Array]:
    """The lives of `trials` parts, in the order drawn."""
    found = {name: np.empty(trials) for name in names}
    for block, start in enumerate(range(0, trials, BLOCK), first_block):
        size = min(BLOCK, trials - start)
        lives = model.lives(Deviates(size, seed, block), names)
        for name in names:
            found[name][start : start + size] = lives[name]
    return found
