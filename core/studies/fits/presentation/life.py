"""The question, the headlines and the summary of a fit of lives."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from ....schema.wording import given, typed
from ...results.headlines import Headline, of_figure, of_life, of_share
from ...results.life_grid import exported_points
from ...results.result import Result
from ...results.tables import life_words
from ..life import CLEAR_LEAD, COMBINED, MODE, Life, LifeFits
from ..life_forecast import FORECAST_KEYS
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
        gamma, labels = study.gamma[0], self.result_labels()
        lines = [
            of_life(
                f"life:{name}:{gamma}",
                f"{labels[name]} {typed(gamma)}% life",
                curve.gamma_life(gamma),
                study.unit,
            )
            for name, curve in result.curves.items()
            if not name.startswith(MODE)
        ]
        if COMBINED not in result.curves:
            lines += super().headlines(result)
        better = "weibull" if result.lead >= 0 else "lognormal"
        for life in result.at[:1]:
            label = f"Share failed by {typed(life)}, {labels[better]}"
            lines.append(
                of_share(
                    f"failed:{life}", label, result.curves[better].failure_probability(life), False
                )
            )
        return lines + ([_forecast_headline(result, result.trusted)] if study.forecast else [])

    def summary(self, result: Result) -> str:
        assert isinstance(result, LifeFits)
        if not result.curves:
            return " ".join(f"The {line.label} {line.text}." for line in self.headlines(result))
        told = (
            _forecast_sentence(result, result.trusted, self.study.forecast)
            if self.study.forecast
            else ""
        )
        return " ".join(filter(None, [self._life_sentence(result), told, result.preference]))

    def _life_sentence(self, result: LifeFits) -> str:
        """State the headline life by the law that the data choose, or else the shorter life."""
        study = self.study
        undecided = COMBINED not in result.curves and abs(result.lead) < CLEAR_LEAD
        names = (
            [name for name in ("weibull", "lognormal") if name in result.curves]
            if undecided
            else [result.trusted]
        )
        life = min(result.curves[name].gamma_life(study.gamma[0]) for name in names)
        return f"The {typed(study.gamma[0])}% life is {life_words(life, study.unit)}."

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


def _forecast_sentence(result: Result, law: str, horizon: float) -> str:
    line, running = _forecast_headline(result, law), result.figures["runouts"].value
    return (
        f"If all {running:,.0f} survivors run {given(horizon, result.unit)} more and none is "
        f"replaced, expect {line.text} failures (95% bounds: {line.bounds})."
    )
