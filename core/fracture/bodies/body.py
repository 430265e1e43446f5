"""What growth, failure and the charts need to know of a cracked body."""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np

from ...loads.steps import Pairs
from ...schema.findings.validity import Validity
from ...stats.arrays import Array
from ...stats.random_input import Random
from ...stats.sampling import Deviates

HANDBOOK_RANGE = 0.95
"""The handbook's formulas for through cracks are used up to this share of the section."""


class Body(ABC):
    """A shape with a crack in it, and its formula for the stress intensity K.

    The crack has a depth a and a half-length c, both in mm, which the methods take as `depths` and
    `halves`. Where one size describes the crack, c equals a and is not used.
    """

    two_points: ClassVar[bool] = False
    """Whether the depth and the length grow at separate rates."""
    unknown_side: ClassVar[int | None] = None
    """The row of `section`, if any, along which the body's size is made up for the drawing."""
    size_name: ClassVar[str] = "length"

    reach: float
    """The greatest depth for which Y is known, in mm."""
    bending: float = 0.0
    """The share of the stress that is bending.

    It stays 0 in a body whose `residual_intensities` does not tell the load from a uniform stress.
    """
    longest: float = np.inf
    """The greatest half-length for which Y is known, in mm."""
    corners: Pairs = ()
    """The rows (depth, Y) of a table. Y may turn sharply at these depths."""
    length: Random | None = None
    """The initial length 2c on the surface, if it is given in place of the aspect a/c."""

    @abstractmethod
    def factors(self, depths: Array) -> Array:
        """Y at the deepest point, when growth starts from these depths."""

    def intensity(self, depths: Array) -> Array:
        """K = Y·σ·√(πa) at the deepest point, in MPa·√m for σ = 1 MPa."""
        return self.factors(depths) * root_depth(depths)

    def intensities(self, depths: Array, halves: Array) -> Array:
        """K for a stress of 1 MPa, one row for each point of the front that grows."""
        return self.intensity(depths)[None]

    def residual_intensities(self, depths: Array, halves: Array) -> Array:
        """K for a uniform stress of 1 MPa. A body with no such solution gives the load's K."""
        return self.intensities(depths, halves)

    @abstractmethod
    def reference_stress(self, depths: Array, halves: Array) -> Array:
        """The reference stress σref for a nominal stress of 1 MPa.

        The check for collapse compares σref with the yield strength.
        """

    @property
    @abstractmethod
    def validity(self) -> Validity:
        """The body's range of validity. Each limit is given the body and a `CrackUse`."""

    def usual_half(self, depth: float) -> float:
        """The initial half-length of a crack of this depth, at the mean length or aspect."""
        return depth

    def first_halves(self, depths: Array, deviates: Deviates) -> Array:
        """Each part's initial half-length, given its initial depth."""
        return depths

    def check_start(self, depth: float) -> str | None:
        """The reason to refuse an initial crack of this depth, or None if it is accepted."""
        return None

    def section(self) -> Array | None:
        """The outline of the section in mm, or None if the body has no known shape.

        The first row runs across the body, and the second runs into it.
        """
        return None

    def front(self, depth: float, half: float) -> Array:
        """The outline of the crack in that section."""
        raise NotImplementedError

    @property
    def starts_too_long(self) -> bool:
        """Whether the given length on the surface lies outside the formula's range."""
        return self.length is not None and self.length.mean > 2 * self.longest


def root_depth(depths: Array) -> Array:
    """√(πa) in √m, for depths a in mm."""
    return np.sqrt(np.pi * depths / 1000)


def ligament_stress(tension: float, bending: Array | float, cracked: Array) -> Array:
    """The reference stress of a plate that has lost the share α = `cracked` of its section.

    σref = (Pb + √(Pb² + 9·Pm²·(1 − α)²)) / (3·(1 − α)²), where Pm is the stress of `tension` and Pb
    that of `bending`, in MPa. Source: BS 7910, for normal restraint.
    """
    left = (1 - cracked) ** 2
    return np.asarray((bending + np.sqrt(bending**2 + 9 * tension**2 * left)) / (3 * left))


def rectangle(width: float, depth: float) -> Array:
    """The closed outline of a rectangle, in the coordinates of `Body.section`."""
    return np.array([width / 2 * np.array([-1, -1, 1, 1, -1]), [0, depth, depth, 0, 0]])
