"""How often the lower bound of a 90% life lies above the truth, for studies that hold simulated S-N tests.

Each series is a study of its own, run as a user's would be. Nominally the bound errs in 2.5% of them.
"""

import math
import statistics
from collections.abc import Iterator

import numpy as np

from core import InputError, run
from core.stats.intervals import proportion
from core.studies.catalogue import validate

from .table import Row

SERIES, MOST_WRONG = 1000, 0.04
_LEVELS, _SERVICE = (200.0, 160.0, 130.0, 110.0), 90.0
_SLOPE, _SIGMA = 5.0, 0.4
_STOPPED = 6e5
"""Three in ten specimens last this long, and nine in ten of those at the lowest level."""


def _log_median(stress: float) -> float:
    return math.log(1e6) - _SLOPE * math.log(stress / 110)


def _lower_bound(specimens: int, stopped: float, random: np.random.Generator) -> float:
    stresses = [_LEVELS[index % len(_LEVELS)] for index in range(specimens)]
    lives = [math.exp(_log_median(stress) + _SIGMA * random.standard_normal()) for stress in stresses]
    tests = [[stress, min(life, stopped), int(life < stopped)] for stress, life in zip(stresses, lives, strict=True)]
    study = {
        "format": 1,
        "study": "durability",
        "unit": "cycle",
        "conditions": {"service": {"steps": [[_SERVICE, 1]]}},
        "part": {"tests": {"model": "line", "rows": tests}},
        "simulation": {"trials": 20_000, "seed": int(random.integers(2**31))},
    }
    return run(validate(study)).curves["service"].gamma_life(90).low


def rows() -> Iterator[Row]:
    truth = math.exp(_log_median(_SERVICE) + _SIGMA * statistics.NormalDist().inv_cdf(0.1))
    for stopped in (math.inf, _STOPPED):
        for specimens in (8, 15, 35):
            random, bounds, refused = np.random.default_rng([specimens, stopped < math.inf]), list[float](), 0
            while len(bounds) < SERIES:
                try:
                    bounds.append(_lower_bound(specimens, stopped, random))
                except InputError:
                    refused += 1
            wrong = proportion(sum(bound > truth for bound in bounds), SERIES)
            yield Row(
                f"Lower bound of the 90% life: {specimens} specimens, {'no ' * (stopped == math.inf)}run-outs",
                f"above the truth in {wrong.value:.1%} of {SERIES:,} series ({wrong.low:.1%} to {wrong.high:.1%})",
                "nominally 2.5%",
                f"its median is {statistics.median(bounds) / truth:.2f} of the truth; {refused} series refused",
                f"≤ {MOST_WRONG:.0%}",
                wrong.value <= MOST_WRONG,
            )
