"""The question, the headlines and the summary of a fit of lives."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from ....schema.wording import given, typed
from ...results.headlines import Headline, of_figure, of_life, of_share
from ...results.life_grid import exported_points
from ...results.result import Result
from ...results.tables import life_words
from ..life import CLEAR_LEAD, COMBINED, MODE, Life, LifeFits
from ..life_forecast import FORECAST_KEYS, NAMES
from .base import FitPresentation


class LifeFitPresentation(FitPresentation[Life]):
    def question(self) -> str:
        study = self.study
        more = (
            f" How many more fail in the next {given(study.forecast, study.unit)}?"
            if study.forecast
            else ""
        )
        return f"How long do {typed(study.gamma[0])}% of these parts last?{more}"

    def result_labels(self) -> Mapping[str, str]:
        modes = {
            MODE + name: f"{name} alone" for name in ("no mode given", *(self.study.modes or ()))
        }
        return {"weibull": "Weibull", "lognormal": "Lognormal", COMBINED: "Combined modes", **modes}

    def leading(self, result: Result) -> Iterable[str]:
        crowded = self.study.forecast and self.study.at
        return [
            name
            for name in result.figures
            if name.startswith("least") or (name == "weibull_shape" and not crowded)
        ]

    def headlines(self, result: Result) -> list[Headline]:
        study = self.study
        assert isinstance(result, LifeFits)
        gamma, labels, law = study.gamma[0], self.result_labels(), result.trusted
        lines = [
            of_life(
                f"life:{name}:{gamma}",
                f"{labels[name]} {typed(gamma)}% life",
                result.curves[name].gamma_life(gamma),
                study.unit,
            )
            for name in sorted(result.curves, key=lambda name: name != law)
            if not name.startswith(MODE)
        ]
        if COMBINED not in result.curves:
            lines += super().headlines(result)
        for life in result.at[:1]:
            label = f"Share failed by {typed(life)}, {NAMES[law]}"
            lines.append(
                of_share(
                    f"failed:{life}", label, result.curves[law].failure_probability(life), False
                )
            )
        return lines + ([_forecast_headline(result, law)] if study.forecast else [])

    def summary(self, result: Result) -> str:
        assert isinstance(result, LifeFits)
        if not result.curves:
            return " ".join(f"The {line.label} {line.text}." for line in self.headlines(result))
        study, law = self.study, result.trusted
        life = life_words(result.curves[law].gamma_life(study.gamma[0]), study.unit)
        source = "the combined modes" if law == COMBINED else f"the {NAMES[law]} law"
        answer = f"By {source}, the {typed(study.gamma[0])}% life is {life}"
        if study.forecast:
            answer += f", and {_forecast_clause(result, law, study.forecast)}"
        return " ".join(filter(None, [f"{answer}.", result.preference, _other_forecast(result)]))

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        yield from super().curve_points(result)
        for name, curve in result.curves.items():
            ends = [curve.quantile(0.001), curve.quantile(0.99)]
            first, last = np.clip(ends, 1e-30, 1e30).tolist()
            lives = np.unique([*np.geomspace(first, last, 25), *result.at])
            yield from exported_points(name, curve, lives, result.unit)


def _forecast_headline(result: Result, law: str) -> Headline:
    figure = result.figures[FORECAST_KEYS[law]]
    low, high = figure.bounds or (0, 0)
    return of_figure(figure, FORECAST_KEYS[law], False)._replace(
        bounds=f"{low:,.0f} to {high:,.0f}"
    )


def _forecast_clause(result: Result, law: str, horizon: float) -> str:
    line, running = _forecast_headline(result, law), result.figures["runouts"].value
    return (
        f"if all {running:,.0f} survivors run {given(horizon, result.unit)} more and none is "
        f"replaced, expect {line.text} failures (95% bounds: {line.bounds})"
    )


def _other_forecast(result: LifeFits) -> str:
    """A sentence on a higher forecast by a law that the data do not rule out, if there is one."""
    if result.trusted == COMBINED or abs(result.lead) >= CLEAR_LEAD:
        return ""
    forecasts = {
        law: result.figures[key].value
        for law, key in FORECAST_KEYS.items()
        if key in result.figures
    }
    law = max(forecasts, key=forecasts.__getitem__, default=result.trusted)
    if law == result.trusted:
        return ""
    return f"The {NAMES[law]} law expects more failures: {_forecast_headline(result, law).text}."
