"""The question, the headlines and the margins of a durability study."""

from collections.abc import Sequence

import numpy as np

from ..presentation import LifePresentation
from ..results.damage_shares import worst_condition
from ..results.headlines import Headline
from ..results.margin import Margin, Stress
from ..results.result import Result
from .study import Durability


class DurabilityPresentation(LifePresentation[Durability]):
    def question(self) -> str:
        regimes = len(self.study.regimes or ())
        return (
            f"{self.lasting('the parts')}, in each of the {regimes} regimes?"
            if regimes > 1
            else super().question()
        )

    def headlines(self, result: Result) -> list[Headline]:
        worst = worst_condition(result)
        return super().headlines(result)[: 4 - len(worst)] + worst

    def margins(self, names: Sequence[str]) -> list[Margin]:
        study = self.study
        limit = Stress.of_limit(study.part.law())
        if study.regimes:
            return [Margin(name, Stress.of_load(study.regimes[name]), limit) for name in names]
        assert study.load_factor
        load = Stress(
            *study.scattered_load().top(np.array(Stress.of_load(study.load_factor))).tolist()
        )
        return [
            Margin(
                "",
                load,
                limit,
                "highest equivalent amplitude" if study.mean_correction else "highest amplitude",
            )
        ]

    def usual_levers(self) -> Sequence[str]:
        return f"regimes.{self.study.main_curve}.mean", "load_factor.mean"
