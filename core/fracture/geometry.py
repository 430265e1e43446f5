"""The cracked body, as its geometry factor Y(a)."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import AfterValidator, model_validator

from ..loads.block import Pairs
from ..schema.inputs import About, FieldError, Inputs, NonNegative, Positive
from ..stats.arrays import Array
from . import handbook
from .rib import rib_curve
from .rib_mesh import RibShape

_RIB = ("kind", ("rib",))
_RANGE = 0.95
"""The handbook formulas are used up to this share of the section."""


def _by_length(rows: Pairs) -> Pairs:
    if not rows:
        raise ValueError("the table is empty")
    for (length, _), (other, _) in pairwise(sorted(rows)):
        if length == other:
            raise ValueError(f"the length {length:g} is given twice")
    return rows


ByLength = Annotated[tuple[tuple[NonNegative, Positive], ...], AfterValidator(_by_length)]


def look_up(rows: Pairs, lengths: Array) -> Array:
    """Linear between the rows, and flat beyond them."""
    table = np.array(sorted(rows))
    return np.asarray(np.interp(lengths, table[:, 0], table[:, 1]))


class Geometry(Inputs):
    kind: Annotated[
        Literal["constant", "edge-tension", "edge-bending", "centre", "table", "rib"],
        About(
            "Geometry",
            "Gives the factor Y in K = σ·Y·√(πa).",
            choices={
                "constant": "Constant Y",
                "edge-tension": "Edge crack, tension",
                "edge-bending": "Edge crack, bending",
                "centre": "Centre crack",
                "table": "Own table of Y",
                "rib": "Rib on a plate, finite elements",
            },
        ),
    ]
    factor: Annotated[
        Positive | None, About("Geometry factor", "At every length.", "Y", "", (0.5, 3), 1.12, ("kind", ("constant",)))
    ] = None
    height: Annotated[
        Positive | None,
        About(
            "Section depth",
            "In the direction of growth, with the plate if there is one.",
            "H",
            "mm",
            (10, 100),
            30,
            ("kind", ("edge-tension", "edge-bending", "rib")),
        ),
    ] = None
    width: Annotated[
        Positive | None,
        About("Panel width", "Full width; lengths are half-lengths.", "W", "mm", (50, 400), 150, ("kind", ("centre",))),
    ] = None
    points: Annotated[
        ByLength | None,
        About(
            "Table of Y",
            "Interpolated linearly. Growth ends at the last length.",
            example=[[0, 1.12], [10, 1.15], [21, 1.8]],
            when=("kind", ("table",)),
            columns=("Length, mm", "Y"),
        ),
    ] = None
    rib_thickness: Annotated[
        Positive | None, About("Rib thickness", "Along the crack front.", unit="mm", example=6, when=_RIB)
    ] = None
    plate_thickness: Annotated[
        NonNegative | None, About("Plate thickness", "0 leaves a plain strip.", unit="mm", example=6, when=_RIB)
    ] = None
    plate_width: Annotated[
        NonNegative | None,
        About("Plate width", "Full width that belongs to one rib.", unit="mm", example=60, when=_RIB),
    ] = None
    loading: Annotated[
        Literal["bending", "tension"], About("Rib loading", "Stresses are nominal, at the rib's edge.", when=_RIB)
    ] = "bending"

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.kind == "table" and self.reach <= 0:
            raise FieldError("points", "must reach a length above 0")
        if self.kind == "rib":
            shape = self.rib
            if not 0.02 <= shape.thickness <= 2:
                raise FieldError("rib_thickness", "must be between 0.02 and 2 times the section depth")
            if self.plate_thickness and not 0.02 <= shape.plate_thickness <= 0.7:
                raise FieldError("plate_thickness", "must be 0, or between 0.02 and 0.7 times the section depth")
            if self.plate_thickness and not shape.thickness <= shape.plate_width <= 10:
                raise FieldError("plate_width", "must be between the rib's thickness and 10 times the section depth")
        return self

    @property
    def rib(self) -> RibShape:
        sizes = (self.rib_thickness, self.plate_thickness, self.plate_width if self.plate_thickness else 0)
        thickness, plate, width = (round((size or 0) / (self.height or 1), 4) for size in sizes)
        return RibShape(thickness, plate, width, self.loading == "bending")

    @property
    def reach(self) -> float:
        """The longest crack for which Y is known."""
        if self.kind == "constant":
            return math.inf
        if self.kind == "table":
            return max(self.points or ())[0]
        if self.kind == "centre":
            return _RANGE * (self.width or 0) / 2
        return (self.rib.reach if self.kind == "rib" else _RANGE) * (self.height or 0)

    def factors(self, lengths: Array) -> Array:
        """Y, for lengths within the reach."""
        if self.kind == "constant":
            return np.full(lengths.shape, self.factor, dtype=float)
        if self.kind == "table":
            return look_up(self.points or (), lengths)
        if self.kind == "centre":
            return handbook.centre(lengths / (self.width or 1))
        ratios = lengths / (self.height or 1)
        if self.kind == "rib":
            return np.asarray(np.interp(ratios, *rib_curve(self.rib)))
        return (handbook.edge_tension if self.kind == "edge-tension" else handbook.edge_bending)(ratios)

    def intensity(self, lengths: Array) -> Array:
        """K in MPa·√m for a stress of 1 MPa, at lengths in mm."""
        return self.factors(lengths) * np.sqrt(np.pi * lengths / 1000)
