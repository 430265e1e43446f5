"""Tables of steps, in which each row has a level and a count or a share."""

import numpy as np

from ..schema.rows import Table
from ..stats.arrays import Array

Pairs = tuple[tuple[float, float], ...]
LEAST_STRESS = 12.0
"""A block's levels above this look like MPa, unless they are percentages."""
LEAST_COUNTS = 1001.0
"""A column with a smaller sum may hold shares in percent or in thousandths."""


def loaded(steps: Table) -> Table:
    """Return the steps unchanged, or raise `ValueError` if none has both a level and cycles."""
    if not steps:
        raise ValueError("the block is empty: give at least one step")
    if not any(level > 0 and share > 0 for level, share, *_ in steps):
        raise ValueError("no step has both a level and a share above 0")
    return steps


def are_shares(total: float) -> bool:
    """Whether a column with this sum looks like fractions or percentages, and not like counts."""
    return abs(total - 1) <= 0.02 or abs(total - 100) <= 1


def merged(steps: Pairs | Array) -> tuple[Array, Array]:
    """Distinct levels from the highest down, and their shares, which sum to 1."""
    table = np.asarray(steps, dtype=float)
    table = table[np.lexsort(table.T[::-1])]
    table = table[table[:, 1] > 0]
    levels, index = np.unique(table[:, 0], return_inverse=True)
    shares = np.bincount(index, table[:, 1])
    return levels[::-1].copy(), shares[::-1] / shares.sum()
