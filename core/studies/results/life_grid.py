"""The lives at which curves are drawn and exported."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ...stats.arrays import Array
from ...stats.curve import LifeCurve
from .coverage import briefly


def life_grid(
    curves: Iterable[LifeCurve],
    lives: Iterable[float] = (),
    lowest: float = 1e-3,
    highest: float = 0.99,
    size: int = 160,
) -> Array:
    """`size` lives, evenly spaced in the logarithm, at which to draw these life curves.

    They cover the given `lives`, and the shares from `lowest` to `highest` of the parts that ever
    fail.
    """
    ends = [side * life for life in lives for side in (0.9, 1.1)]
    for curve in curves:
        if (failing := 1 - curve.unlimited_share.value) > 1e-9:
            first, early, middle, late = (
                curve.quantile(failing * share) for share in (lowest, 0.1, 0.5, highest)
            )
            # Long, thin tails would squeeze the part of the curve that matters.
            ends += [
                0.9 * max(first, early * min(0.01, 10 * lowest)),
                1.1 * min(late, 100 * middle),
            ]
    ends = [end for end in ends if 0 < end < math.inf] or [1.0, 10.0]
    return np.geomspace(min(ends), max(ends), size)


def exported_points(
    name: str, curve: LifeCurve, lives: Array, unit: str
) -> Iterator[tuple[object, ...]]:
    """A curve at these lives, as the rows of `Presentation.curve_points`."""
    for life, *band in np.vstack([lives, *curve.failure_band(lives)]).T.tolist():
        yield name, life, unit, "failure probability", *band, briefly(curve.covers)
