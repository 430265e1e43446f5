"""The life under normal and shear stress together."""

import numpy as np

from ..stats.arrays import Array


def interaction_life(first: Array, first_slope: Array, second: Array, second_slope: Array) -> Array:
    """Solve (L/L₁)^(2/m₁) + (L/L₂)^(2/m₂) = 1. Where one partial life is unlimited, L is the other.

    The logarithm of the left side is convex in ln L, so Newton's method falls to the root
    from the shorter partial life without overshooting.
    """
    first, first_slope, second, second_slope = np.broadcast_arrays(first, first_slope, second, second_slope)
    lives = np.minimum(first, second)
    both = np.flatnonzero(np.maximum(first, second) < np.inf)
    log_first, log_second = np.log(first[both]), np.log(second[both])
    p, q = 2 / first_slope[both], 2 / second_slope[both]
    log_life = np.minimum(log_first, log_second)
    for _ in range(60):
        one, other = np.exp(p * (log_life - log_first)), np.exp(q * (log_life - log_second))
        total = one + other
        step = np.log(total) * total / (p * one + q * other)
        log_life -= step
        if np.abs(step).max(initial=0) < 1e-6:  # the next step would be about its square
            break
    lives[both] = np.exp(np.maximum(log_life, -230))
    return lives
