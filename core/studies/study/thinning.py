"""Saves memory by dropping the simulated lives that a page does not need."""

from collections.abc import Callable

from ...stats.empirical import Empirical
from ..results.result import Result


def thinned(result: Result, read: Callable[[Result], None], above: int) -> Result:
    """The same result, with its samples thinned in place if they hold more than `above` bytes.

    Every figure of the tables stays exactly as it was, and so does every figure that `read` reads.
    """
    samples = {curve.sampled for curve in result.curves.values()}
    large = [
        sample
        for sample in samples
        if isinstance(sample, Empirical) and sample.nbytes > above / len(samples)
    ]
    if sum(sample.nbytes for sample in large) <= above:
        return result
    for sample in large:
        sample.note_readings()
    # Read every figure once, so that the samples note which lives they must keep.
    result.to_dict()
    read(result)
    for sample in large:
        sample.thin()
    return result
