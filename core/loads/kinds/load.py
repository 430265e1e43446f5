"""What every kind of load provides."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from typing import Annotated, Any, NamedTuple, Self

import numpy as np

from ...schema.findings import finding
from ...schema.findings.validity import CrossCheck, Outcome, Validity, limit
from ...schema.inputs import LIFE, About, Positive
from ...schema.variants import Variant
from ...stats.arrays import Array
from ..steps import merged

_STRONGEST = 3000.0
"""An amplitude in MPa that no structural metal bears even once."""

CycleRate = Annotated[
    Positive,
    About(
        "Cycle rate",
        "Load cycles in a unit of life. Without it, a table's counts are the cycles.",
        "ν",
        f"per {LIFE}",
        (10, 1000),
        100,
    ),
]
"""The annotation of the key `cycles`, for every kind of load that has it."""


class Levels(NamedTuple):
    """A load as steps, which is all that a study sees of it. Stresses are in MPa."""

    amplitudes: Array
    means: Array
    cycles: Array
    """The cycles of each step in a unit of life that is spent wholly under this load."""


class LoadUse(NamedTuple):
    """The facts about a study that the limits of a load are checked against."""

    unit: str
    required_life: float | None
    is_record: bool
    """Whether the load was counted from a record. A typed table may be a whole duty cycle."""


class Load(Variant):
    """The cycles of one operating condition. `Condition` lists all the kinds."""

    @abstractmethod
    def levels(self) -> Levels:
        """The load as steps. A continuous load is divided into narrow classes."""

    @abstractmethod
    def more_often(self, times: float) -> Self:
        """The same load with its cycles multiplied by `times`. Cross-checks use this."""

    @property
    @abstractmethod
    def validity(self) -> Validity:
        """The load's range of validity. Each limit is called with the load and a `LoadUse`.

        A limit names an input by its key alone, and makes a cross-check with `safer_load`.
        """

    def restated(self, name: str) -> Any:
        """The value of the key `name`, of any kind, that follows from this load; or None."""
        return None

    def density(self) -> tuple[Array, Array]:
        """Amplitudes in MPa, and the probability density of the cycles at each, in 1/MPa.

        A step's share is spread over the interval that reaches half-way to its neighbours.
        """
        levels = self.levels()
        amplitudes, shares = merged(np.column_stack([levels.amplitudes, levels.cycles]))
        return amplitudes, shares / -np.gradient(amplitudes) if amplitudes.size > 1 else shares


def safer_load(code: str, change: Callable[[Any], Load], key: str = "") -> CrossCheck:
    """A cross-check in which `change` turns the load into one on the safe side.

    `code` is that of the finding if the study then misses, and `key` is the input to show it at.
    """
    return CrossCheck(code, {"load": change}, key)


@limit(f"No amplitude is above {_STRONGEST:,g} MPa.")
def within_any_metal(load: Load, _: LoadUse) -> Iterator[Outcome]:
    if (top := load.levels().amplitudes.max()) > _STRONGEST:
        yield finding("load.beyond_any_metal", amplitude=top)
