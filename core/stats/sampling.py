"""Seeded standard normal deviates, by named stream."""

import math
import zlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import partial
from typing import Any, NamedTuple, Protocol, TypeVar, cast

import numpy as np

from ..schema.pace import checkpoint, is_paced
from . import memo
from .arrays import Array
from .fitted import Choice, Fitted

T = TypeVar("T")

BLOCK = 32_768
"""The parts in one block of a sample. Another value would give a seed other numbers."""
_KEPT_FROM, _KEPT_BLOCKS = 1000, 8
"""The memo keeps the deviates of samples from this size, and of so many blocks.

Smaller samples are cheap to draw, and further blocks would only push each other out.
"""


class Deviates:
    """The deviates of one block of parts.

    A stream depends on its name, the seed and the block alone. So the same numbers serve every
    slider position and regime, and giving scatter to one input leaves the draws of the others as
    they were.
    """

    def __init__(
        self, size: int, seed: int = 0, block: int = 0, given: Mapping[str, Array] | None = None
    ) -> None:
        checkpoint()  # every run of every model starts here
        self.size, self._seed, self._block = size, seed, block
        self.drawn = dict(given or {})
        self._seeded = not given and size >= _KEPT_FROM and block < _KEPT_BLOCKS
        self._ahead: dict[str, Future[Array]] = {}
        self.choice: Choice | None = None
        self.distinct: Deviates | None = None
        """The different parts, where these deviates repeat them for each of several parameter sets.

        A stage that reads no fit need only be run on those.
        """
        self.stages: dict[Hashable, Any] | None = None
        """Where it is set, the answers of the stages so far, for deviates that serve many runs."""
        self.fits: list[Fitted] = []
        """The fits whose parameters the model has asked for."""

    def __getitem__(self, stream: str) -> Array:
        if stream not in self.drawn:
            key, ahead = (stream, self.size, self._seed, self._block), self._ahead.get(stream)
            draw = ahead.result if ahead else partial(self._draw, stream)
            self.drawn[stream] = (
                memo.once(key, draw, lambda values: values.nbytes) if self._seeded else draw()
            )
        return self.drawn[stream]

    def draw_ahead(self, streams: Iterable[str], helper: Executor) -> None:
        self._ahead = {stream: helper.submit(self._draw, stream) for stream in streams}

    def _draw(self, stream: str) -> Array:
        sequence = np.random.SeedSequence(
            self._seed, spawn_key=(self._block, zlib.crc32(stream.encode()))
        )
        values = np.random.Generator(np.random.SFC64(sequence)).standard_normal(self.size)
        values.flags.writeable = False
        return values

    def stage(
        self, key: Hashable, work: Callable[[], T], size: Callable[[T], int] = lambda _: 8 * BLOCK
    ) -> T:
        """The result of `work` on these deviates, from the memo if an earlier run made it.

        The key names the stage and holds every input that it reads. `size` is the answer's bytes.
        """
        if self.stages is not None:
            if key not in self.stages:
                self.stages[key] = work()
            return cast(T, self.stages[key])
        if self.choice or not self._seeded:
            return work()
        answer, streams = memo.once(
            (key, self.size, self._seed, self._block),
            lambda: (work(), list(self.drawn)),
            lambda kept: size(kept[0]),
        )
        self.drawn |= {stream: self[stream] for stream in streams}
        return answer

    def repeated(self, choice: Choice) -> "Deviates":
        """These parts over again for each of the chosen parameter sets, one set after another."""
        count = choice.sets.size
        given = {stream: np.tile(values, count) for stream, values in self.drawn.items()}
        copies = Deviates(count * self.size, given=given)
        copies.choice, copies.distinct = choice._replace(sets=choice.sets.repeat(self.size)), self
        return copies

    def correlated(self, stream: str, partner: str, correlation: float) -> Array:
        """The deviates of `stream`, mixed to have this correlation with those of `partner`."""
        if correlation == 0:
            return self[stream]
        if abs(correlation) == 1:
            return correlation * self[partner]
        return correlation * self[partner] + math.sqrt(1 - correlation**2) * self[stream]

    def parameters(self, fit: Fitted) -> Array:
        """A fit's parameters, one column a part or one for all.

        They are the best ones unless a `choice` is made.
        """
        self.fits.append(fit)
        return (
            fit.sets(self.choice.repeats).take(self.choice.sets, axis=1)
            if self.choice
            else fit.best[:, None]
        )

    def spread(self, values: Array) -> Array:
        """Repeats a single value, so that there is one for each part even without scatter."""
        return np.broadcast_to(values, self.size)


class Medians(Deviates):
    """One part whose every input is at its median."""

    def __init__(self) -> None:
        super().__init__(1)

    def __getitem__(self, stream: str) -> Array:
        return np.zeros(1)


class LifeModel(Protocol):
    """All that simulation, rare failures and sensitivity need to know of a study.

    It must pickle.
    """

    def lives(self, deviates: Deviates, names: Sequence[str]) -> Mapping[str, Array]:
        """The life of each part on each named curve; `inf` where it is unlimited."""


class Reads(NamedTuple):
    """The streams that a curve draws on, and the fits that it rests on."""

    streams: list[str]
    fits: list[Fitted]


def reads_of(model: LifeModel, name: str) -> Reads:
    """Run one part, to see what the model reads for this curve."""
    probe = Deviates(1)
    model.lives(probe, [name])
    return Reads(list(probe.drawn), list({id(fit): fit for fit in probe.fits}.values()))


def streams_of(model: LifeModel, name: str) -> list[str]:
    """The streams that a curve draws on."""
    return reads_of(model, name).streams


class _DrawnError(Exception):
    pass


class _FirstDraw(Deviates):
    def __getitem__(self, stream: str) -> Array:
        raise _DrawnError


def certain_life(model: LifeModel, name: str) -> float | None:
    """The one life of a curve that draws on no stream.

    Any other is left at its first draw, which saves a run.
    """
    try:
        return float(model.lives(_FirstDraw(1), [name])[name][0])
    except _DrawnError:
        return None


def fits_of(model: LifeModel, name: str) -> list[Fitted]:
    """The fits that a curve rests on."""
    return reads_of(model, name).fits


def sample(
    model: LifeModel, names: Sequence[str], trials: int, seed: int, first_block: int = 0
) -> dict[str, Array]:
    """The lives of `trials` parts, in the order drawn."""
    sampled = {name: np.empty(trials) for name in names}
    for start, deviates in zip(
        range(0, trials, BLOCK), blocks_of(trials, seed, first_block), strict=True
    ):
        lives = model.lives(deviates, names)
        for name in names:
            sampled[name][start : start + deviates.size] = lives[name]
    return sampled


def blocks_of(trials: int, seed: int, first_block: int = 0) -> Iterator[Deviates]:
    """The deviates of each block of a sample, in turn.

    Drawing is half the work of a simple model, so in a long run a second thread draws the next
    block's streams ahead. A server does not do that, and keeps its other cores for other users.
    """
    starts = enumerate(range(0, trials, BLOCK), first_block)
    blocks = (Deviates(min(BLOCK, trials - start), seed, block) for block, start in starts)
    if trials <= _KEPT_BLOCKS * BLOCK or is_paced():
        yield from blocks
        return
    with ThreadPoolExecutor(1) as helper:
        current, used = next(blocks), list[str]()
        for following in blocks:
            following.draw_ahead(used, helper)
            yield current
            current, used = following, list(current.drawn)
        yield current
