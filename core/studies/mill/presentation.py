"""The question, the headlines and the exported torques of a mill's drive."""

from collections.abc import Iterator

from ...dynamics.drive import STATIC_RATIO
from ...schema.wording import amount, number
from ..presentation import Presentation
from ..results.headlines import Headline, of_figure
from ..results.result import Result
from .study import SPINDLES, Mill


class MillPresentation(Presentation[Mill]):
    def question(self) -> str:
        return "How hard does the bite hit the spindles?"

    def headlines(self, result: Result) -> list[Headline]:
        shown = {f"dynamic_factor_{name}": False for name in SPINDLES} | {
            "bite_time": None,
            "load_parameter": None,
        }
        return [
            of_figure(result.figures[key], key, better)
            for key, better in shown.items()
            if key in result.figures
        ]

    def summary(self, result: Result) -> str:
        study = self.study
        loaded = [name for name, spindle in study.spindles.items() if spindle.torque]
        factors = {name: result.figures[f"dynamic_factor_{name}"].value for name in loaded}
        name = max(factors, key=lambda name: (round(factors[name], 3), study.spindles[name].torque))
        peak = amount(result.figures[f"peak_torque_{name}"].value / 1000, "kN·m")
        ratio = result.figures["load_parameter"].value
        return (
            f"The {name} spindle overshoots most: {number(factors[name])} times its steady "
            f"torque, or {peak}. At {amount(1 / study.period, 'Hz')}, λ is in the "
            f"{'static' if ratio > STATIC_RATIO else 'dynamic'} range."
        )

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        times, torques = self.study.response()
        for name, history in zip(SPINDLES, torques.tolist(), strict=True):
            for time, torque in zip(times.tolist(), history, strict=True):
                yield name, time, "s", "torque, N·m", torque, "", "", ""
