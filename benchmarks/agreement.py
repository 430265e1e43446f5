"""How often a study says that its staircase and its other S-N tests disagree.

Each series is simulated from a curve with a lognormal endurance limit. Where the staircase comes
from the same curve, a finding is a false alarm.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core import InputError
from core.fitting.sn_agreement import disagreement
from core.fitting.sn_knee import Steps, fit_knee
from core.fitting.sn_line import SnData, SnLine
from core.stats.intervals import proportion

from .table import Row

SERIES, OTHER_SERIES, MOST_FALSE = 500, 100, 0.015
_LIMIT, _SIGMA, _STOPPED = 200.0, 0.35, 1e7
_FINITE, _THROUGH = (1.6, 1.4, 1.2), (1.6, 1.35, 1.15, 1.05, 0.95)


class Plan(NamedTuple):
    """A test programme and the true curve. `levels` are multiples of the endurance limit."""

    levels: tuple[float, ...]
    each: int = 3
    staircase: int = 20
    spread: float = 0.05
    slope: float = 8.0
    knee: float = 2e6


PLANS = {
    "9 finite lives": Plan(_FINITE),
    "15 specimens down to the limit": Plan(_THROUGH),
    "10 specimens and a staircase of 8": Plan(_THROUGH, each=2, staircase=8),
    "40 specimens and a staircase of 40": Plan(_THROUGH, each=8, staircase=40),
    "a limit that scatters by 15%": Plan(_THROUGH, spread=0.15),
    "a knee at 300,000 cycles": Plan(_FINITE, knee=3e5, slope=5),
    "a knee at 5 million cycles": Plan(_THROUGH, knee=5e6, slope=4),
}


def simulated(plan: Plan, ratio: float, random: np.random.Generator) -> tuple[SnData, Steps]:
    """The specimens, and a staircase of parts whose limit is `ratio` times theirs."""

    def tested(stress: float, limit: float) -> float:
        if stress <= limit * math.exp(plan.spread * random.standard_normal()):
            return _STOPPED
        life = plan.knee * (limit / stress) ** plan.slope
        return float(min(life * math.exp(_SIGMA * random.standard_normal()), _STOPPED))

    stresses = _LIMIT * np.repeat(plan.levels, plan.each)
    cycles = np.array([tested(stress, _LIMIT) for stress in stresses])
    rung, levels, failed = 0, [], []
    for _ in range(plan.staircase):
        levels.append(ratio * _LIMIT * (1 + rung * plan.spread))
        failed.append(tested(levels[-1], ratio * _LIMIT) < _STOPPED)
        rung += -1 if failed[-1] else 1
    steps = Steps(np.array(levels), np.array(failed), np.ones(plan.staircase))
    return SnData(stresses, cycles, cycles < _STOPPED, np.ones(cycles.size)), steps


def alarms(plan: Plan, ratio: float, series: int) -> int:
    """The number of series that get the finding. One that cannot be fitted is drawn again."""
    random, said = np.random.default_rng([series, round(100 * ratio)]), list[bool]()
    while len(said) < series:
        data, steps = simulated(plan, ratio, random)
        try:
            line = SnLine(data)
        except InputError:
            continue
        if joint := fit_knee(data, line, steps):
            said.append(bool(disagreement(data, line, joint)))
    return sum(said)


def rows() -> Iterator[Row]:
    for name, plan in PLANS.items():
        false = proportion(alarms(plan, 1, SERIES), SERIES)
        higher, lower = (
            alarms(plan, ratio, OTHER_SERIES) / OTHER_SERIES for ratio in (1.475, 1 / 1.475)
        )
        yield Row(
            f"False alarms: {name}",
            f"{false.value:.1%} of {SERIES} series ({false.low:.1%} to {false.high:.1%})",
            "nominally 0.7%",
            f"a staircase 1.475 times as strong is caught in {higher:.0%}, and one that much "
            f"weaker in {lower:.0%}",
            f"≤ {MOST_FALSE:.1%}",
            false.value <= MOST_FALSE,
        )
