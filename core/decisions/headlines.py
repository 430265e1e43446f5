"""The answer in a few figures and one sentence."""

import math
from typing import NamedTuple

from ..schema.wording import amount, given, number, percent, typed
from ..stats.curve import Estimate
from ..studies.result import Figure, Result
from ..studies.study import LifeStudy, Study
from ..studies.tables import life_span, span

_MATERIAL = 0.005
_EXTRA = ("growth_gain", "cracked_per_year")
_MILL = ("dynamic_factor_upper", "dynamic_factor_lower", "bite_time", "frequency_low")


class Headline(NamedTuple):
    label: str
    text: str
    bounds: str
    value: float
    share: bool = False
    """A probability, whose change is told in points."""
    more_is_better: bool | None = True

    def change_from(self, old: "Headline") -> str:
        if self.value == old.value:
            return "no change"
        if self.share:
            change = f"{number(100 * (self.value - old.value), 2)} points"
        elif math.isinf(self.value) or math.isinf(old.value) or not old.value:
            return f"{'+' if self.value > old.value else '−'} was {old.text}"
        else:
            change = amount(100 * (self.value / old.value - 1), "%", 2 + (self.value > 2 * old.value))
        return change if change[0] == "−" else f"+{change}"


def headlines(study: Study, result: Result) -> list[Headline]:
    if not isinstance(study, LifeStudy):
        return [of_figure(result.figures[name], name) for name in _MILL if name in result.figures]
    curve, report, found = result.curves[study.main_curve], study.report, []
    for gamma in dict.fromkeys([report.headline_gamma, 50.0]):
        life, label = curve.gamma_life(gamma), "Median life" if gamma == 50 else f"{typed(gamma)}% life"
        found.append(Headline(label, amount(life.value, study.unit), life_span(life), life.value))
    if report.required_life:
        found.append(
            _of_share(
                f"Reliability at {given(report.required_life, study.unit)}", curve.reliability(report.required_life)
            )
        )
    found += [of_figure(result.figures[name], name) for name in _EXTRA if name in result.figures]
    if curve.unlimited_share.value >= _MATERIAL:
        found.append(_of_share("Unlimited lives", curve.unlimited_share))
    return found[:4]


def _of_share(label: str, share: Estimate) -> Headline:
    return Headline(label, percent(share.value), span(share, percent), share.value, share=True)


def of_figure(figure: Figure, name: str = "") -> Headline:
    digits = 3 + figure.logarithmic
    bounds = span(Estimate(figure.value, *figure.bounds), lambda side: number(side, digits)) if figure.bounds else ""
    better = False if name.startswith(("dynamic", "cracked")) else None
    return Headline(figure.label, amount(figure.value, figure.unit, digits), bounds, figure.value, False, better)


def verdict(study: Study, result: Result) -> str:
    if not isinstance(study, LifeStudy):
        factors = {name: result.figures[name].value for name in _MILL[:2] if name in result.figures}
        spindle = max(factors, key=lambda name: factors[name]).rpartition("_")[2]
        peak = amount(result.figures[f"peak_torque_{spindle}"].value / 1000, "kN·m")
        factor = number(max(factors.values()))
        return f"The bite hits the {spindle} spindle hardest: {factor} times its steady torque, or {peak}."
    curve, gamma, required = result.curves[study.main_curve], study.report.headline_gamma, study.report.required_life
    labels, life = study.curve_labels(), curve.gamma_life(gamma).value
    where = f"{labels[study.main_curve]}: " if len(labels) > 1 else ""
    if not required:
        lasting = "never fail" if math.isinf(life) else f"last at least {amount(life, study.unit)}"
        return f"{where}{typed(gamma)}% of parts {lasting}."
    reliability, wanted = curve.reliability(required), gamma / 100 - 1e-15
    met = reliability.value >= wanted
    doubt = ", but by less than the sampling error" if reliability.low < wanted <= reliability.high else ""
    short = [labels[name] for name in study.rival_curves() if result.curves[name].reliability(required).value < wanted]
    return (
        f"{where}{percent(reliability.value)} of parts survive {given(required, study.unit)}, "
        f"which {'meets' if met else 'falls short of'} the {typed(gamma)}% required{doubt}."
    ) + (f" It is not met for: {'; '.join(short)}." if met and short else "")
