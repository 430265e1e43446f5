"""The same Y at every length."""

from typing import Annotated

import numpy as np

from ...schema.findings.validity import Validity
from ...schema.inputs import About, Positive
from ...stats.arrays import Array
from .body import Body
from .inputs import BodyInputs
from .limits import factor_is_a_cracks, gross_stress, long_crack, section_is_unknown


class Constant(Body):
    def __init__(self, factor: float) -> None:
        self.factor, self.reach = factor, np.inf

    def factors(self, depths: Array) -> Array:
        return np.full(depths.shape, self.factor, dtype=float)

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        return gross_stress(depths)

    @property
    def validity(self) -> Validity:
        return CONSTANT


CONSTANT = Validity("A constant Y", (long_crack, factor_is_a_cracks, section_is_unknown))


class ConstantY(BodyInputs):
    tag, label = "constant", "Constant Y"

    factor: Annotated[
        Positive, About("Geometry factor", "At every length.", "Y", span=(0.5, 3), example=1.12)
    ]

    def body(self) -> Constant:
        return Constant(self.factor)
