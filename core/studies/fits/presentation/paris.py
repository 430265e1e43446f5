"""The headlines and the summary of a fit of Paris' law."""

from collections.abc import Iterable

from ....schema.wording import number
from ...results.result import Result
from ..paris import Paris
from .base import FitPresentation


class ParisFitPresentation(FitPresentation[Paris]):
    def leading(self, result: Result) -> Iterable[str]:
        return "lg_c_mean", "n_mean", "n_sd", "correlation"

    def summary(self, result: Result) -> str:
        lg_c, n = (result.figures[name].value for name in ("lg_c_mean", "n_mean"))
        return (
            f"On average the cracks grow by Paris' law with lg C = {number(lg_c, 4)} and n = "
            f"{number(n)}."
        )
