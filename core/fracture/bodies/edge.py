"""An edge crack through a strip."""

from ...schema.findings.validity import Validity
from ...stats.arrays import Array
from .. import handbook
from .body import HANDBOOK_RANGE, Body, ligament_stress, rectangle, root_depth
from .inputs import BodyInputs, SectionDepth
from .limits import ends_within_range, long_crack

_DRAWN_THICKNESS = 0.4


class Edge(Body):
    """A strip in tension or in bending. Its `height` H, in mm, lies in the direction of growth."""

    unknown_side = 0

    def __init__(self, height: float, *, bending: bool) -> None:
        self.height, self.bending, self.reach = height, bending, HANDBOOK_RANGE * height

    def factors(self, depths: Array) -> Array:
        formula = handbook.edge_bending if self.bending else handbook.edge_tension
        return formula(depths / self.height)

    def residual_intensities(self, depths: Array, halves: Array) -> Array:
        return (handbook.edge_tension(depths / self.height) * root_depth(depths))[None]

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        """σref for a nominal stress of 1 MPa, with the strip free to bend as it is for K.

        A tension Pm acts off the ligament's centre, and so adds the bending stress 3·Pm·a/H (BS
        7910).
        """
        tension, cracked = 1 - self.bending, depths / self.height
        return ligament_stress(tension, self.bending + 3 * tension * cracked, cracked)

    @property
    def validity(self) -> Validity:
        return EDGE

    def section(self) -> Array:
        return rectangle(_DRAWN_THICKNESS * self.height, self.height)

    def front(self, depth: float, half: float) -> Array:
        return rectangle(_DRAWN_THICKNESS * self.height, depth)


EDGE = Validity(
    f"An edge crack, up to {HANDBOOK_RANGE} of the section", (long_crack, ends_within_range)
)


class EdgeInTension(BodyInputs):
    tag, label = "edge-tension", "Edge crack, tension"

    height: SectionDepth

    def body(self) -> Edge:
        return Edge(self.height, bending=False)


class EdgeInBending(EdgeInTension):
    tag, label = "edge-bending", "Edge crack, bending"

    def body(self) -> Edge:
        return Edge(self.height, bending=True)
