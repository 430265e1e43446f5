"""The question and the leading figure of a railway frame."""

from typing import ClassVar

from ..presentation import LifePresentation
from .study import Frame


class FramePresentation(LifePresentation[Frame]):
    parts_name = "the frames"
    leading_figures: ClassVar = {"cracked_per_year": False}

    def question(self) -> str:
        fleet = self.study.fleet
        cracking = f" How many of {fleet.size:,} will crack next year?" if fleet else ""
        return super().question() + cracking
