"""The inputs that give a part's S-N curve."""

from typing import ClassVar

from ..schema.inputs import Inputs
from ..schema.variants import OneOf
from .curve_source import CurveSource
from .estimate import FromStrength
from .sn_curve import SnLaw
from .tested import FromTests
from .typed import Typed


class Part(Inputs):
    source: ClassVar[OneOf[CurveSource]] = OneOf(Typed, FromStrength, FromTests)

    def law(self, *, shear: bool = False) -> SnLaw:
        """The parts' S-N curves. `shear` asks for torsion, and changes only an estimated curve."""
        return self.source.law(shear=shear)
