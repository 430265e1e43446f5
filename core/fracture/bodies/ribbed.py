"""An edge crack in a rib on a plate, by finite elements."""

from functools import lru_cache
from typing import Annotated, Literal

import numpy as np

from ...schema.findings.validity import Validity
from ...schema.inputs import About, FieldError, NonNegative, Positive
from ...stats.arrays import Array
from ..rib import rib_curve
from ..rib_mesh import DEEPEST, RibShape
from .body import Body, rectangle
from .inputs import BodyInputs, SectionDepth
from .limits import ends_within_range, long_crack
from .net_section import LAYERS, at_depths, net_section_stresses


class Ribbed(Body):
    """A rib on a plate. `height` is the total depth H in mm, and `shape` is in units of H."""

    def __init__(self, height: float, shape: RibShape) -> None:
        self.height, self.shape, self.reach = height, shape, shape.reach * height
        if not 0.02 <= shape.thickness <= 2:
            raise FieldError("rib_thickness", "must be between 0.02 and 2 times the section depth")
        if shape.plate_thickness and not 0.02 <= shape.plate_thickness <= 0.7:
            raise FieldError(
                "plate_thickness", "must be 0, or between 0.02 and 0.7 times the section depth"
            )
        if shape.plate_thickness and not shape.thickness <= shape.plate_width <= 10:
            raise FieldError(
                "plate_width", "must be between the rib's thickness and 10 times the section depth"
            )

    def factors(self, depths: Array) -> Array:
        return np.asarray(np.interp(depths / self.height, *rib_curve(self.shape)))

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        return np.maximum(at_depths(_net_stresses(self.shape), depths / self.height), 1)

    @property
    def validity(self) -> Validity:
        return RIBBED

    def section(self) -> Array:
        rib, root = self.shape.thickness / 2, 1 - self.shape.plate_thickness
        plate = max(self.shape.plate_width / 2, rib)
        side = [(rib, 0), (rib, root), (plate, root), (plate, 1)]
        corners = [*side, *((-across, into) for across, into in side[::-1]), side[0]]
        return np.asarray(self.height * np.array(corners).T)

    def front(self, depth: float, half: float) -> Array:
        return rectangle(self.shape.thickness * self.height, depth)


@lru_cache(maxsize=64)
def _net_stresses(shape: RibShape) -> Array:
    in_plate = (np.arange(LAYERS) + 0.5) / LAYERS > 1 - shape.plate_thickness
    return net_section_stresses(
        np.where(in_plate, shape.plate_width, shape.thickness), bending=shape.bending
    )


RIBBED = Validity(
    f"A rib on a plate, cracked up to the plate or to {DEEPEST} of the section",
    (long_crack, ends_within_range),
)


class RibOnPlate(BodyInputs):
    tag, label = "rib", "Rib on a plate, finite elements"

    height: SectionDepth
    rib_thickness: Annotated[
        Positive, About("Rib thickness", "Along the crack front.", unit="mm", example=6)
    ]
    plate_thickness: Annotated[
        NonNegative, About("Plate thickness", "0 leaves a plain strip.", unit="mm", example=6)
    ]
    plate_width: Annotated[
        NonNegative,
        About("Plate width", "Full width that belongs to one rib.", unit="mm", example=60),
    ]
    loading: Annotated[
        Literal["bending", "tension"],
        About("Rib loading", "Stresses are nominal, at the rib's edge."),
    ] = "bending"

    def body(self) -> Ribbed:
        plate_width = self.plate_width if self.plate_thickness else 0
        sizes = (self.rib_thickness, self.plate_thickness, plate_width)
        thickness, plate, width = (round(size / self.height, 4) for size in sizes)
        return Ribbed(self.height, RibShape(thickness, plate, width, self.loading == "bending"))
