"""An edge crack in a rib on a plate, by finite elements."""

import numpy as np

from ...schema.inputs import FieldError
from ...stats.arrays import Array
from ..rib import rib_curve
from ..rib_mesh import RibShape
from .body import Body, rectangle


class Ribbed(Body):
    def __init__(self, height: float, shape: RibShape) -> None:
        self.height, self.shape, self.reach = height, shape, shape.reach * height
        if not 0.02 <= shape.thickness <= 2:
            raise FieldError("rib_thickness", "must be between 0.02 and 2 times the section depth")
        if shape.plate_thickness and not 0.02 <= shape.plate_thickness <= 0.7:
            raise FieldError("plate_thickness", "must be 0, or between 0.02 and 0.7 times the section depth")
        if shape.plate_thickness and not shape.thickness <= shape.plate_width <= 10:
            raise FieldError("plate_width", "must be between the rib's thickness and 10 times the section depth")

    def factors(self, depths: Array) -> Array:
        return np.asarray(np.interp(depths / self.height, *rib_curve(self.shape)))

    def section(self) -> Array:
        rib, root = self.shape.thickness / 2, 1 - self.shape.plate_thickness
        plate = max(self.shape.plate_width / 2, rib)
        side = [(rib, 0), (rib, root), (plate, root), (plate, 1)]
        corners = [*side, *((-across, into) for across, into in side[::-1]), side[0]]
        return np.asarray(self.height * np.array(corners).T)

    def front(self, depth: float, half: float) -> Array:
        return rectangle(self.shape.thickness * self.height, depth)
