"""A surface crack in a round bar, after Forman and Shivakumar.

The crack's front is an arc that meets the surface at a right angle.
"""

import math
from functools import cache
from typing import Annotated

import numpy as np

from ...schema.findings.validity import Validity
from ...schema.inputs import About, Positive
from ...stats.arrays import Array
from .body import Body, root_depth
from .inputs import BodyInputs
from .limits import ends_within_range, long_crack
from .net_section import LAYERS, at_depths, net_section_stresses

_RANGE = 0.6
"""The formulas are used up to this share of the diameter."""


class Bar(Body):
    """A solid bar in tension or in bending. The diameter D is in mm."""

    size_name = "depth"

    def __init__(self, diameter: float, *, bending: bool) -> None:
        self.diameter, self.bending, self.reach = diameter, bending, _RANGE * diameter

    def factors(self, depths: Array) -> Array:
        return self._factors(depths, bending=bool(self.bending))

    def _factors(self, depths: Array, *, bending: bool) -> Array:
        """Y at the deepest point, for depths a in mm.

        With β = πa/2D and g = 0.92·(2/π)·√(tan β/β)/cos β:
            in tension, Y = g·(0.752 + 1.286·β + 0.37·(1 − sin β)³)
            in bending, Y = g·(0.923 + 0.199·(1 − sin β)⁴)
        """
        angle = np.pi * depths / (2 * self.diameter)
        scale = 0.92 * 2 / np.pi * np.sqrt(np.tan(angle) / angle) / np.cos(angle)
        rest = 1 - np.sin(angle)
        return np.asarray(
            scale * (0.923 + 0.199 * rest**4 if bending else 0.752 + 1.286 * angle + 0.37 * rest**3)
        )

    def residual_intensities(self, depths: Array, halves: Array) -> Array:
        return (self._factors(depths, bending=False) * root_depth(depths))[None]

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        """σref for a nominal stress of 1 MPa, with the crack's front taken as straight.

        A straight front cuts off more than the arc does, which is on the safe side.
        """
        return at_depths(_net_stresses(bool(self.bending)), depths / self.diameter)

    @property
    def validity(self) -> Validity:
        return BAR

    def check_start(self, depth: float) -> str | None:
        if depth > self.reach:
            return (
                f"is outside the formula's range, which ends at {_RANGE:g} of the diameter, "
                f"{self.reach:g} mm"
            )
        return None

    def section(self) -> Array:
        return self._rim(np.linspace(-np.pi, np.pi, 91))

    def _rim(self, angles: Array) -> Array:
        """Points on the bar's surface, at these angles from the crack's origin, in radians."""
        return np.asarray(self.diameter / 2 * np.array([np.sin(angles), 1 - np.cos(angles)]))

    def front(self, depth: float, half: float) -> Array:
        radius = self.diameter / 2
        # The front straightens as it nears the axis, and is drawn straight beyond.
        rim = (
            2 * math.atan(depth / (self.diameter - depth))
            if depth < radius
            else math.acos(1 - depth / radius)
        )
        arc = radius * math.tan(min(rim, 1.57))
        turns = np.linspace(1, -1, 31) * max(np.pi / 2 - rim, 0)
        edge = self._rim(np.linspace(-rim, rim, 31))
        inner = (
            np.array([arc * np.sin(turns), depth - arc * (1 - np.cos(turns))])
            if depth < radius
            else edge[:, :1]
        )
        return np.hstack([edge, inner])


@cache
def _net_stresses(bending: bool) -> Array:
    places = (np.arange(LAYERS) + 0.5) / LAYERS
    return net_section_stresses(np.sqrt(places * (1 - places)), bending=bending)


BAR = Validity(
    f"A round bar, cracked up to {_RANGE} of its diameter", (long_crack, ends_within_range)
)


class BarInTension(BodyInputs):
    tag, label = "bar-tension", "Round bar, tension"

    diameter: Annotated[Positive, About("Diameter", "Of the solid bar.", "D", "mm", (10, 300), 80)]

    def body(self) -> Bar:
        return Bar(self.diameter, bending=False)


class BarInBending(BarInTension):
    tag, label = "bar-bending", "Round bar, bending"

    def body(self) -> Bar:
        return Bar(self.diameter, bending=True)
