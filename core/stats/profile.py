"""Two-sided 95% profile-likelihood intervals."""

import math
from collections.abc import Callable

from .curve import Estimate
from .likelihood import PROFILE_DROP


def profile_interval(
    profile: Callable[[float], float], best: float, peak: float, step: float, reach: float = 200.0
) -> Estimate:
    """Where `profile`, with its `peak` at `best`, has fallen by `PROFILE_DROP`.

    `step` is roughly a standard error. A side that is still open at a distance of `reach` is infinite.
    """
    from scipy.optimize import brentq

    def excess(value: float) -> float:
        # The root of the drop is nearly linear in the value, so the search takes few steps.
        drop = min(max(peak - profile(value), 0.0), 1e6) if value != best else 0.0
        return math.sqrt(drop) - math.sqrt(PROFILE_DROP)

    def side(sign: float) -> float:
        near, far = 0.0, min(max(2 * step, 1e-9), reach)
        while excess(best + sign * far) < 0:
            if far >= reach:
                return sign * math.inf
            near, far = far, min(2 * far, reach)
        return float(brentq(excess, best + sign * near, best + sign * far, xtol=1e-6 * far))

    return Estimate(best, side(-1), side(1))


def exponential(estimate: Estimate) -> Estimate:
    """An estimate of a logarithm, as the quantity itself."""
    return Estimate(*(math.exp(side) if side < 700 else math.inf for side in estimate))
