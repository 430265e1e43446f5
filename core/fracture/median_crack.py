"""The growth of the median crack, whose every input is at its median."""

from typing import NamedTuple

import numpy as np

from ..loads.mixture import Mixture
from ..schema.inputs import LARGEST
from ..stats.arrays import Array
from ..stats.random_input import PositiveRandom
from ..stats.sampling import Medians
from .failure import DiagramPoint, Failure
from .growth import Growth
from .propagation import propagation


class Track(NamedTuple):
    """A crack's sizes in mm along its path, and the cycles that it takes to reach each."""

    depths: Array
    halves: Array
    cycles: Array
    loading: DiagramPoint
    """The crack's place on the failure assessment diagram at each size."""
    breaks: bool


def median_track(growth: Growth, mixture: Mixture) -> Track:
    paths, failure = propagation(growth, mixture).paths(Medians()), Failure(growth)
    depths, halves, cycles = paths.track()
    loading = failure.loading(failure.draw(Medians()), depths, halves)
    return Track(depths, halves, cycles, loading, bool(paths.cycles[0] < np.inf))


def growth_shares(growth: Growth, mixture: Mixture) -> Array:
    """Each step's share of the depth that the crack gains; all 0 if it does not grow."""
    track, law, body = median_track(growth, mixture), growth.law, growth.body
    sizes = [np.sqrt(size[1:] * size[:-1]) for size in (track.depths, track.halves)]
    points = zip(
        np.diff(track.depths),
        body.intensities(*sizes)[0],
        body.residual_intensities(*sizes)[0],
        strict=True,
    )
    shares = np.zeros(mixture.shares.size)
    # A crack that breaks at once gains no depth, so 1e-30 gives its initial size a weight.
    for gain, intensity, uniform in points:
        rates = mixture.shares * law.median_rates(
            growth.ranges(mixture, uniform / intensity) * intensity
        )
        shares += (gain + 1e-30) * (rates / (rates.sum() or 1))
    return shares / (shares.sum() or 1)


def all_sizes(growth: Growth, mixture: Mixture) -> tuple[Array, Array]:
    """Depths and half-lengths up to the end of growth, as if no peak broke the part."""
    if not growth.body.two_points:
        depths = np.linspace(0, growth.end_length, 201)[1:]
        return depths, depths
    unbreakable = {"toughness": PositiveRandom(mean=LARGEST), "strength": None, "threshold": None}
    return median_track(growth.model_copy(update=unbreakable), mixture)[:2]
