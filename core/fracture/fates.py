"""Findings on how a study's cracks start and end, from the first parts of the sample."""

import numpy as np

from ..loads.mixture import Mixture
from ..schema.findings import Finding, finding
from ..stats.sampling import Deviates
from .failure import Failure
from .paths import Propagation

_PROBE = 2048
_NOTABLE = 0.002
"""A finding is reported only if it concerns more than this share of the parts."""


def fates(engine: Propagation, mixture: Mixture, seed: int) -> list[Finding]:
    """Findings for cracks that are critical at once, stop growing, or outgrow the range of Y."""
    growth, deviates = engine.growth, Deviates(_PROBE, seed)
    paths, failure = engine.paths(deviates, traced=False), Failure(growth)
    peak = float(growth.peaks(mixture).max())
    depths, halves = growth.first_sizes(deviates)
    critical = failure.loading(failure.draw(deviates), depths, halves).excess(max(peak, 0)) >= 0
    outside = (depths >= growth.end_length) | (halves >= growth.body.longest)
    # Reaching the user's own greatest length is the failure that was asked for.
    asked = (paths.end >= paths.grid.cells * (1 - 1e-4)) & bool(growth.max_length)
    outgrown, body = np.mean(paths.outgrows & ~outside & ~asked), growth.body
    every = [
        finding("crack.critical_at_start", share=np.mean(critical | outside)),
        finding("crack.stalls", share=np.mean(paths.stalls)),
        finding("crack.outgrows_surface", share=outgrown, depth=body.reach, length=2 * body.longest)
        if body.two_points
        else finding("crack.outgrows", share=outgrown, size=body.size_name, reach=body.reach),
    ]
    return [one for one in every if one.value("share") > _NOTABLE]
