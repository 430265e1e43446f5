"""The question, the headlines and the exported torques of a mill's drive."""

from collections.abc import Iterator

from ...dynamics.drive import STATIC_RATIO
from ...schema.findings import statement
from ...schema.wording import amount, number
from ..presentation import Presentation
from ..results.headlines import Headline, of_figure
from ..results.result import Result
from .study import SPINDLES, Mill

_PEAK_MISSED = ("mill.backlash_open", "mill.run_too_short")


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
        if any(one.code in _PEAK_MISSED for one in result.findings):
            return (
                "The peak torques are not known: the longest run that is allowed ends too soon. "
                "The figures are only the highest values so far."
            )
        study = self.study
        loaded = [name for name, spindle in study.spindles.items() if spindle.torque]
        factors = {name: result.figures[f"dynamic_factor_{name}"].value for name in loaded}
        name = max(factors, key=lambda name: (round(factors[name], 3), study.spindles[name].torque))
        peak = amount(result.figures[f"peak_torque_{name}"].value / 1000, "kN·m")
        ratio = result.figures["load_parameter"].value
        answer = (
            f"The {name} spindle overshoots most: {number(factors[name])} times its steady "
            f"torque, or {peak}. At {amount(1 / study.period, 'Hz')}, λ is in the "
            f"{'static' if ratio > STATIC_RATIO else 'dynamic'} range."
        )
        notes = [statement(one) for one in result.findings if one.code == "mill.run_lengthened"]
        return " ".join([answer, *notes])

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        times, torques = self.study.response()
        for name, history in zip(SPINDLES, torques.tolist(), strict=True):
            for time, torque in zip(times.tolist(), history, strict=True):
                yield name, time, "s", "torque, N·m", torque, "", "", ""
