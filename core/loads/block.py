"""A load block, whose levels and shares are relative, and the condition that it stands for."""

import math
from collections.abc import Iterator
from typing import Annotated

from pydantic import AfterValidator, Field

from ..schema.findings import Finding, finding
from ..schema.inputs import LIFE, About, Inputs, NonNegative, Positive, Switch, TableColumn
from ..stats.random_input import PositiveRandom
from .conditions import Condition
from .kinds.tables import Amplitudes
from .steps import loaded

Steps = Annotated[
    tuple[tuple[NonNegative, NonNegative], ...], Field(fail_fast=True), AfterValidator(loaded)
]


class Block(Inputs):
    """A stretch of service that repeats."""

    steps: Annotated[
        Steps,
        About(
            "Relative steps",
            "Levels are scaled so that the highest is the maximum amplitude, and shares so that "
            "they sum to the cycles in a block.",
            columns=(
                TableColumn("Relative level", holds="level"),
                TableColumn("Relative share", holds="count"),
            ),
        ),
    ]
    cycles: Annotated[
        PositiveRandom,
        About("Cycles in a block", "Load cycles in one block.", "ν", span=(1e3, 2e6)),
    ]
    length: Annotated[
        Positive,
        About("Block length", "The service that one block stands for.", unit=LIFE, span=(0.1, 10)),
    ] = 1.0

    lengthened: Switch = None
    """Adds the cycles that a short record may have missed."""

    @property
    def top_level(self) -> float:
        """The level that is scaled to the maximum amplitude, whether it has cycles or not."""
        return max(level for level, _ in self.steps)

    def condition(self) -> Condition:
        """The block at its mean cycles, with its levels as amplitudes."""
        load = Amplitudes(steps=self.steps, cycles=self.cycles.mean / self.length)
        return Condition.of(load.lengthened(math.inf) if self.lengthened else load)

    def own_findings(self) -> Iterator[Finding]:
        top = self.top_level
        if not any(level == top and share > 0 for level, share in self.steps):
            yield finding("load.empty_top_step", level=top).at("steps")
