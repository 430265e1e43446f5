"""An edge crack through a strip."""

from ...stats.arrays import Array
from .. import handbook
from .body import HANDBOOK_RANGE, Body, ligament_stress, rectangle, root_depth

_DRAWN_THICKNESS = 0.4


class Edge(Body):
    unknown_side = 0

    def __init__(self, height: float, *, bending: bool) -> None:
        self.height, self.bending, self.reach = height, bending, HANDBOOK_RANGE * height

    def factors(self, depths: Array) -> Array:
        return (handbook.edge_bending if self.bending else handbook.edge_tension)(depths / self.height)

    def residual_intensities(self, depths: Array, halves: Array) -> Array:
        return (handbook.edge_tension(depths / self.height) * root_depth(depths))[None]

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        return ligament_stress(1 - self.bending, self.bending, depths / self.height)

    def section(self) -> Array:
        return rectangle(_DRAWN_THICKNESS * self.height, self.height)

    def front(self, depth: float, half: float) -> Array:
        return rectangle(_DRAWN_THICKNESS * self.height, depth)
