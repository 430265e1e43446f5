"""The question and the leading figure of a railway frame."""

from typing import ClassVar

from ..presentation import LifePresentation
from ..results.headlines import Headline
from ..results.result import Result
from .study import Frame


class FramePresentation(LifePresentation[Frame]):
    parts_name = "the frames"
    leading_figures: ClassVar = {"cracked_per_year": False}

    def headlines(self, result: Result) -> list[Headline]:
        """The fleet's forecast is left out beside the lives of another curve than its own."""
        lines = super().headlines(result)
        if self.headline_curve(result) == self.study.answer_curve:
            return lines
        return [line for line in lines if line.key not in self.leading_figures]

    def question(self) -> str:
        fleet = self.study.fleet
        cracking = f" How many of {fleet.size:,} will crack next year?" if fleet else ""
        return super().question() + cracking
