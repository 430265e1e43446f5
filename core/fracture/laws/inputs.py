"""What the inputs of all growth laws have in common."""

from abc import abstractmethod

from ...schema.variants import Variant
from .law import GrowthLaw


class LawInputs(Variant):
    """One way to give a growth law. `Growth` lists them all."""

    @abstractmethod
    def law(self, *, tensile: bool, threshold: float) -> GrowthLaw:
        """The law, with a `threshold` of ΔK in MPa·√m, which is 0 for none.

        With `tensile`, only the part of each cycle above zero drives growth.
        """
