"""The specimens of crack-growth tests."""

import math
from dataclasses import dataclass

import numpy as np

from ..schema.errors import InputError
from ..stats.arrays import Array
from . import handbook

GEOMETRIES = ("centre", "edge-tension", "edge-bending", "constant")


@dataclass(frozen=True)
class CrackTest:
    """How the specimens were loaded. Lengths are in mm, and a centre crack's length is its half-length."""

    stress_range: float
    geometry: str
    width: float | None = None
    factor: float = 1.0

    def __post_init__(self) -> None:
        if self.geometry != "constant" and self.width is None:
            raise InputError(f"The {self.geometry} geometry needs the specimen's width.")
        for name in ("stress_range", "width", "factor"):
            if (value := getattr(self, name)) is not None and not 1e-9 < value < 1e9:
                raise InputError(f"The {name.replace('_', ' ')} must be a positive number of ordinary size.")

    @property
    def longest(self) -> float:
        """The length at which the crack parts the specimen."""
        if self.geometry == "constant" or self.width is None:
            return math.inf
        return self.width / 2 if self.geometry == "centre" else self.width

    def intensity_range(self, lengths: Array) -> Array:
        shapes = {
            "centre": handbook.centre,
            "edge-tension": handbook.edge_tension,
            "edge-bending": handbook.edge_bending,
        }
        factors = self.factor if self.geometry == "constant" else shapes[self.geometry](lengths / (self.width or 1))
        return self.stress_range * factors * np.sqrt(np.pi * lengths / 1000)
