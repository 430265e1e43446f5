"""The user's own table of Y."""

import numpy as np

from ...loads.block import Pairs
from ...schema.inputs import FieldError
from ...stats.arrays import Array
from ...stats.random_input import Random
from .body import Body


def look_up(rows: Pairs, lengths: Array) -> Array:
    """Linear between the rows, and flat beyond them."""
    table = np.array(sorted(rows))
    return np.asarray(np.interp(lengths, table[:, 0], table[:, 1]))


class Table(Body):
    def __init__(self, points: Pairs) -> None:
        self.corners, self.reach = points, max(points)[0]
        if self.reach <= 0:
            raise FieldError("points", "must reach a length above 0")

    def factors(self, depths: Array) -> Array:
        return look_up(self.corners, depths)

    def cautions(self, depths: Random) -> list[str]:
        first = min(self.corners)[0]
        if first and depths.cdf(first * (1 - 1e-9)) > 0.01:
            return [f"the table of Y starts at {first:g} mm. Shorter cracks take its first value."]
        return []
