"""The headlines and the summary of an S-N fit."""

from collections.abc import Iterable

from ....schema.wording import amount, number
from ...results.result import Result
from ..sn import Sn
from .base import FitPresentation


class SnFitPresentation(FitPresentation[Sn]):
    def leading(self, result: Result) -> Iterable[str]:
        return (
            ("endurance_limit", "slope", "knee", "sigma")
            if self.study.with_knee(result)
            else ("line_slope", "line_sigma")
        )

    def summary(self, result: Result) -> str:
        value = {name: figure.value for name, figure in result.figures.items()}
        if not self.study.with_knee(result):
            return (
                f"The straight S-N line has a slope of {number(value['line_slope'])}, and no "
                "endurance limit."
            )
        limit = amount(value["endurance_limit"], self.study.unit)
        return (
            f"The median endurance limit is {limit}, and the slope above the knee is "
            f"{number(value['slope'])}."
        )
