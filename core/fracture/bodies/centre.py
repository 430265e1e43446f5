"""A crack through the middle of a panel. Its size is its half-length."""

from ...schema.findings.validity import Validity
from ...stats.arrays import Array
from .. import handbook
from .body import HANDBOOK_RANGE, Body, rectangle
from .inputs import BodyInputs, PanelWidth
from .limits import ends_within_range, long_crack

_DRAWN_THICKNESS = 0.1


class Centre(Body):
    unknown_side = 1

    def __init__(self, width: float) -> None:
        self.width, self.reach = width, HANDBOOK_RANGE * width / 2

    def factors(self, depths: Array) -> Array:
        return handbook.centre(depths / self.width)

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        return 1 / (1 - 2 * depths / self.width)

    @property
    def validity(self) -> Validity:
        return CENTRE

    def section(self) -> Array:
        return self.front(self.width / 2, 0)

    def front(self, depth: float, half: float) -> Array:
        return rectangle(2 * depth, _DRAWN_THICKNESS * self.width)


CENTRE = Validity(
    f"A centre crack, up to {HANDBOOK_RANGE} of the width", (long_crack, ends_within_range)
)


class CentreCrack(BodyInputs):
    tag, label = "centre", "Centre crack"

    width: PanelWidth

    def body(self) -> Centre:
        return Centre(self.width)
