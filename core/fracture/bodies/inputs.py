"""What the inputs of all cracked bodies have in common."""

from abc import abstractmethod
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator

from ...loads.steps import Pairs
from ...schema.inputs import About, NonNegative, Positive
from ...schema.variants import Variant
from .body import Body


class BodyInputs(Variant):
    """The dimensions of one kind of cracked body. `Geometry` lists all the kinds."""

    @abstractmethod
    def body(self) -> Body:
        """The body with these dimensions. Raises a `FieldError` if they do not go together."""

    def check(self) -> None:
        self.body()


def _by_length(rows: Pairs) -> Pairs:
    if not rows:
        raise ValueError("the table is empty")
    for (length, _), (other, _) in pairwise(sorted(rows)):
        if length == other:
            raise ValueError(f"the length {length:g} is given twice")
    return rows


ByLength = Annotated[tuple[tuple[NonNegative, Positive], ...], AfterValidator(_by_length)]
"""A table of a crack's length in mm and a factor."""

SectionDepth = Annotated[
    Positive,
    About(
        "Section depth",
        "In the direction of growth, with the plate if there is one.",
        "H",
        "mm",
        (10, 100),
        30,
    ),
]
PanelWidth = Annotated[
    Positive,
    About(
        "Panel width",
        "Full width. A centre crack's lengths are half-lengths.",
        "W",
        "mm",
        (50, 400),
        150,
    ),
]
