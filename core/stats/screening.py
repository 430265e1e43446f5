"""Running only those parameter sets of a fit that can lie on a bound.

Of all the sets, a bound at one share of failures is set by the outermost few. The others need only
be known to lie within the bounds. Every set has already been run on a few parts, the "scouts".
Where lives change smoothly with the parameters, the ln life of any other part is nearly a linear
function of those of the scouts, and so can be estimated. See docs/doubt.md.
"""

from collections.abc import Callable, Sequence

import numpy as np

from .arrays import Array, Indices
from .widen import NEVER

_FIRST = 64
"""The number of sets that are run before any is estimated."""
_SAFETY = 2.0
"""A part's estimate is taken to err by up to this many times its worst miss in a set that ran."""
_ROUND_OFF = 1e-9


def screened(
    scouts: Array,
    run: Callable[[Indices], Array],
    curves_of: Callable[[Array], Array],
    ranks: Sequence[int],
) -> Array:
    """The life curves of all sets: exact for those near a bound, and estimated for the others.

    `scouts` holds ln life, with a row for each set and a column for each scout. `run` gives the
    same for the chosen sets on the parts that matter, and `curves_of` turns such rows into life
    curves. The lower and the upper bound are the curves' values at the two `ranks`.
    """
    centred = scouts - np.median(scouts, axis=0)
    outwards = np.argsort(-np.abs(centred / (centred.std(axis=0) + _ROUND_OFF)).max(axis=1))
    done, rest = outwards[:_FIRST], outwards[_FIRST:]
    logs = run(done)
    terms = np.column_stack([np.ones(len(scouts)), centred])
    # A life that is unlimited in some sets jumps, and no estimate can follow that.
    while rest.size and max(scouts.max(), logs.max()) < NEVER:
        guess, error = _estimated(terms[done], logs, terms[rest])
        exact, low, high = curves_of(logs), curves_of(guess - error), curves_of(guess + error)
        # The bounds lie no further in than these, wherever in its range each estimate's truth is.
        short = np.sort(np.vstack([exact, high]), axis=0)[ranks[0]]
        long = np.sort(np.vstack([exact, low]), axis=0)[ranks[1]]
        near = ((low < short - _ROUND_OFF) | (high > long + _ROUND_OFF)).any(axis=1)
        if not near.any():
            return np.vstack([exact, (low + high) / 2])[np.argsort(np.append(done, rest))]
        logs = np.vstack([logs, run(rest[near])])
        done, rest = np.append(done, rest[near]), rest[~near]
    if rest.size:
        logs = np.vstack([logs, run(rest)])
    return curves_of(logs)[np.argsort(np.append(done, rest))]


def _estimated(known: Array, logs: Array, others: Array) -> tuple[Array, Array]:
    """The ln lives of the `others` by least squares, and the error to allow for each.

    The error follows from the part's worst miss among the `known` sets. As in a prediction
    interval, it grows as a set lies further from those.
    """
    inverse = np.asarray(np.linalg.pinv(known, rcond=1e-8), dtype=float)
    factors, leverages = _product(inverse, logs), np.einsum("ij,ji->i", known, inverse)
    misses = (
        np.abs(logs - _product(known, factors)) / np.sqrt(np.maximum(1 - leverages, 1e-6))[:, None]
    )
    distances = np.sqrt(1 + np.square(_product(others, inverse)).sum(axis=1))
    return _product(others, factors), _SAFETY * np.outer(distances, misses.max(axis=0))


def _product(left: Array, right: Array) -> Array:
    """The matrix product. Unlike `@`, it starts no threads, which stall on a busy server."""
    return np.asarray(np.einsum("ij,jk->ik", left, right))
