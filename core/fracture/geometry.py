"""The inputs that describe the cracked body."""

from collections.abc import Iterator
from typing import ClassVar

from ..schema.findings import Finding, finding
from ..schema.inputs import About, Inputs
from ..schema.variants import OneOf
from .bodies.bar import BarInBending, BarInTension
from .bodies.body import Body
from .bodies.centre import CentreCrack
from .bodies.constant import ConstantY
from .bodies.edge import EdgeInBending, EdgeInTension
from .bodies.inputs import BodyInputs
from .bodies.ribbed import RibOnPlate
from .bodies.surface import SurfaceCrack
from .bodies.table import TableOfY


class Geometry(Inputs):
    shape: ClassVar[OneOf[BodyInputs]] = OneOf(
        SurfaceCrack,
        BarInTension,
        BarInBending,
        ConstantY,
        EdgeInTension,
        EdgeInBending,
        CentreCrack,
        TableOfY,
        RibOnPlate,
        key="kind",
        about=About("Geometry", "Gives the factor Y in K = σ·Y·√(πa)."),
    )

    def body(self) -> Body:
        return self.shape.body()

    def own_findings(self) -> Iterator[Finding]:
        if {"bending_share", "site"} & set(self.ignored_keys()):
            yield finding("crack.surface_inputs_unused").at("kind")

    @property
    def at_weld_toe(self) -> bool:
        shape = self.shape
        return isinstance(shape, SurfaceCrack) and shape.site == "weld-toe"
