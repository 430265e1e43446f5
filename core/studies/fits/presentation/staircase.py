"""The headlines and the summary of a staircase test."""

from collections.abc import Iterable

from ....schema.wording import amount
from ...results.result import Result
from ..staircase import Staircase
from .base import FitPresentation


class StaircaseFitPresentation(FitPresentation[Staircase]):
    def leading(self, result: Result) -> Iterable[str]:
        return "mean", "sd", "step"

    def summary(self, result: Result) -> str:
        mean, sd = (amount(result.figures[name].value, self.study.unit) for name in ("mean", "sd"))
        return f"The mean fatigue strength is {mean}, with a standard deviation of {sd}."
