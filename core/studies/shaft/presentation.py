"""The headlines and the margins of a shaft, and what the decision tools offer for it."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from ..presentation import LifePresentation
from ..results.headlines import Headline
from ..results.margin import Margin, Stress
from ..results.result import Result
from .study import Shaft


class ShaftPresentation(LifePresentation[Shaft]):
    parts_name = "the shafts"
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
                Stress.of_load(component.load, component.to_amplitude),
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
        _, endurance, load = study.correlation_models()[name]
        pairs = {
            "Endurance limits": (
                endurance,
                ["bending.part.endurance_limit", "torsion.part.endurance_limit"],
            ),
            "Peak moments" if study.section else "Maximum amplitudes": (
                load,
                [component.stream for component in study.components()],
            ),
        }
        return {
            f"{label} (bending and torsion)": streams
            for label, (tie, streams) in pairs.items()
            if tie
        }
