"""The same Y at every length."""

import numpy as np

from ...stats.arrays import Array
from .body import Body


class Constant(Body):
    def __init__(self, factor: float) -> None:
        self.factor, self.reach = factor, np.inf

    def factors(self, depths: Array) -> Array:
        return np.full(depths.shape, self.factor, dtype=float)
