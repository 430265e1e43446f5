"""The user's own table of Y."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from ...loads.steps import Pairs
from ...schema.findings import finding
from ...schema.findings.validity import Outcome, Validity, limit
from ...schema.inputs import About, FieldError, TableColumn
from ...stats.arrays import Array
from .body import Body
from .inputs import BodyInputs, ByLength
from .limits import (
    CrackUse,
    ends_within_range,
    factor_is_a_cracks,
    gross_stress,
    long_crack,
    section_is_unknown,
)


def look_up(rows: Pairs, lengths: Array) -> Array:
    """Interpolate linearly between rows of (length, value), and hold the end values beyond them."""
    table = np.array(sorted(rows))
    return np.asarray(np.interp(lengths, table[:, 0], table[:, 1]))


class TabledBody(Body):
    def __init__(self, points: Pairs) -> None:
        self.corners, self.reach = points, max(points)[0]
        if self.reach <= 0:
            raise FieldError("points", "must reach a length above 0")

    def factors(self, depths: Array) -> Array:
        return look_up(self.corners, depths)

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        return gross_stress(depths)

    @property
    def validity(self) -> Validity:
        return TABLE


@limit(
    "The table starts at or below the first crack. Shorter cracks may take its first Y only if Y "
    "rises from there."
)
def _starts_early(table: TabledBody, use: CrackUse) -> Iterator[Outcome]:
    (first, factor), *rest = sorted(table.corners)
    if first and use.depths.cdf(first * (1 - 1e-9)) > 0.01:
        falls = bool(rest) and rest[0][1] < factor
        yield finding("crack.y_unknown" if falls else "crack.y_starts_late", first=first).at(
            "geometry.points"
        )


TABLE = Validity(
    "A table of Y, up to its last row",
    (long_crack, factor_is_a_cracks, _starts_early, ends_within_range, section_is_unknown),
)


class TableOfY(BodyInputs):
    tag, label = "table", "Own table of Y"

    points: Annotated[
        ByLength,
        About(
            "Table of Y",
            "Interpolated linearly. Growth ends at the last length.",
            example=[[0, 1.12], [10, 1.15], [21, 1.8]],
            columns=(TableColumn("Length", "mm"), TableColumn("Y")),
        ),
    ]

    def body(self) -> TabledBody:
        return TabledBody(self.points)
