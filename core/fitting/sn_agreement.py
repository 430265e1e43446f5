"""Whether a staircase and the specimens with lives can come from one S-N curve.

The test is a likelihood ratio. With L the highest log-likelihood of each fit,

    loss = L(specimens alone) + L(staircase alone) − L(one curve for both)

A curve that is free in every parameter can hide a disagreement in two ways. It can give the
endurance limit a huge scatter. And since a staircase has no lives, it can put the knee wherever the
specimens' line meets the staircase's limit. So the one curve must have a usual scatter and a usual
knee, unless the tests by themselves show otherwise. Source: docs/fits.md, "Staircase tests".
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from ..schema.findings import Finding, finding
from .sn_knee import KNEE, LIMIT, SPREAD, SnKnee, Steps, fit_knee
from .sn_line import SnData, SnLine

_CONFLICT = 5.0
"""The loss above which the tests disagree. `python -m benchmarks agreement` counts false alarms."""
_KNEES, _WIDEST = (3e5, 2e7), 0.2
"""The usual cycles at the knee, and the largest usual sd of ln limit. Both are assumed."""
_USUAL_KNEE = 2e6
"""Where the specimens show no endurance limit, their strength is stated at so many cycles."""


class _Alone(NamedTuple):
    """The best fit of a staircase by itself: its limit in MPa, and the sd of ln limit."""

    limit: float
    spread: float
    loglik: float


def disagreement(data: SnData, line: SnLine, joint: SnKnee) -> list[Finding]:
    """A blocking finding if the specimens and the staircase of the `joint` fit disagree.

    `line` is the straight line of the specimens `data`.
    """
    if not (steps := joint.staircase):
        return []
    staircase, knee = _staircase_alone(steps), fit_knee(data, line)
    earliest, latest = _KNEES[0], max(_KNEES[1], float(data.cycles.max()))
    spread = staircase.spread
    if knee:
        cycles, own_spread = np.exp(knee.parameters[[KNEE, SPREAD]]).tolist()
        earliest, spread = min(earliest, cycles), min(spread, own_spread)
        latest = max(latest, cycles) if knee.proven else latest
    together = joint.loglik_within((earliest, latest), max(_WIDEST, spread), staircase.limit)
    if (knee or line).loglik + staircase.loglik - together <= _CONFLICT:
        return []
    if steps.failed.all() or not steps.failed.any():
        # A staircase with only one outcome has no limit of its own to name.
        return [finding("fit.limits_disagree")]
    if knee and knee.proven:
        limit = math.exp(knee.parameters[LIMIT])
        return [finding("fit.two_limits", staircase=staircase.limit, specimens=limit)]
    strength = float(line.strength(np.array([_USUAL_KNEE]), 0.5)[0])
    return [
        finding(
            "fit.limit_off_the_line",
            staircase=staircase.limit,
            specimens=strength,
            cycles=_USUAL_KNEE,
        )
    ]


def _staircase_alone(steps: Steps) -> _Alone:
    """The fit of P(failed) = Φ((ln stress − ln limit)/spread), on a grid of limit and spread."""
    x = np.log(steps.stress)
    limits = np.linspace(x.min() - 0.1, x.max() + 0.1, 200)
    spreads = np.geomspace(0.003, 0.5, 30)
    scores = np.where(steps.failed, 1, -1) * (x - limits[:, None, None]) / spreads[:, None]
    logliks = special.log_ndtr(scores) @ steps.counts
    row, column = np.unravel_index(logliks.argmax(), logliks.shape)
    return _Alone(math.exp(limits[row]), float(spreads[column]), float(logliks.max()))
