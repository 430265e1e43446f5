"""The question, the headlines and the margins of a durability study."""

from collections.abc import Sequence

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
        loads = {name: Stress.of_loading(one) for name, one in study.loadings().items()}
        if study.regimes:
            return [Margin(name, loads[name], limit) for name in names]
        stress = "highest equivalent amplitude" if study.mean_correction else "highest amplitude"
        return [Margin("", load, limit, stress) for load in loads.values()]

    def usual_levers(self) -> Sequence[str]:
        return f"regimes.{self.study.main_curve}.mean", "load_factor.mean"
