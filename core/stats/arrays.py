"""Array types, and two small array functions."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]


def count_below(edges: Array, values: Array, *, ties: bool = False) -> Indices:
    """How many of the sorted `edges` lie below each value, or also at it if `ties` is true.

    The result is that of `np.searchsorted`. With few edges, comparing the values with each edge is
    several times faster than bisection.
    """
    if edges.size > 40 or values.size < 2000:
        return edges.searchsorted(values, side="right" if ties else "left")
    count = np.full(values.shape, edges.size, np.int8)
    for edge in edges.tolist():
        count -= (values < edge if ties else values <= edge).view(np.int8)
    return count.astype(np.intp)


def as_vector(values: ArrayLike) -> Array:
    """Convert the values to an array of floats with at least one dimension."""
    return np.atleast_1d(np.asarray(values, dtype=float))
