"""The headlines and the margins of a shaft, and what the decision tools offer for it."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from ..presentation import LifePresentation
from ..results.headlines import Headline
from ..results.margin import Margin, Stress
from ..results.result import Result
from .partials import PARTS
from .study import Shaft


class ShaftPresentation(LifePresentation[Shaft]):
    parts_name = "the shafts"
    assumption_names = ("model of correlation", "models of correlation")
    leading_figures: ClassVar = {"safety_factor": True}

    def headlines(self, result: Result) -> list[Headline]:
        lines = super().headlines(result)
        repeated = any(line.key == "margin" for line in lines)
        return [line for line in lines if not (repeated and line.key == "safety_factor")]

    def margins(self, names: Sequence[str]) -> list[Margin]:
        """The margin of each stress alone, and then of both together by the ellipse.

        Both together are stated as the bending amplitude that would use as much of its limit.
        """
        alone = [
            Margin(
                name,
                Stress.of_loading(component.loading),
                Stress.of_limit(component.law),
            )
            for name, component in zip(("Bending", "Torsion"), self.study.components(), strict=True)
        ]
        if loaded := [margin for margin in alone if margin.load.value]:
            alone = loaded
        if len(loaded) < 2:
            return alone
        limit = Stress.exact(alone[0].limit.value)
        together = Stress.exact(limit.value / self.study.safety_factor)
        return [*alone, Margin("Both together", together, limit, "equivalent bending amplitude")]

    def usual_levers(self) -> Sequence[str]:
        return (
            ("section.diameter", "section.notch.radius")
            if self.study.section
            else ("bending_factor",)
        )

    def correlated_streams(self, name: str) -> Mapping[str, Sequence[str]]:
        study = self.study
        tie, loadings = study.cases()[name], study.loadings().values()
        loads = "Peak moments" if study.section else "Maximum amplitudes"
        pairs = {
            "Endurance limits": (tie.endurance, [f"{part}.part.endurance_limit" for part in PARTS]),
            loads if all(one.is_block for one in loadings) else "Loads": (
                tie.load,
                [one.stream for one in loadings],
            ),
        }
        return {
            f"{label} (bending and torsion)": streams
            for label, (correlation, streams) in pairs.items()
            if correlation
        }
