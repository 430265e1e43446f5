"""The headlines, the question and the labels that every study of a life has."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar, TypeVar

import numpy as np

from ...schema.fields import shapes_along
from ...schema.wording import given, life_amount, typed
from ..results import coverage
from ..results.headlines import Headline, of_figure, of_life, of_promise, of_share
from ..results.life_grid import exported_points, life_grid
from ..results.margin import Margin, with_margin
from ..results.result import Result
from ..results.tables import life_words
from ..study import LifeStudy
from .base import Presentation

L = TypeVar("L", bound=LifeStudy)

_MATERIAL_SHARE = 0.005
"""The least share of unlimited lives that gets a headline."""


class LifePresentation(Presentation[L]):
    """The presentation of a study whose answer is one or more distributions of life."""

    parts_name: ClassVar[str] = "the parts"
    """What the study's question calls its parts."""
    leading_figures: ClassVar[Mapping[str, bool | None]] = {}
    """The figures that join the headlines, and whether more of each is better."""

    def headlines(self, result: Result) -> list[Headline]:
        study = self.study
        curve, life, lines = result.curves[study.answer_curve], study.report.required_life, []
        for gamma in dict.fromkeys([study.report.headline_gamma, 50.0]):
            label = "Median life" if gamma == 50 else f"{typed(gamma)}% life"
            lines.append(of_life(f"life:{gamma}", label, curve.gamma_life(gamma), study.unit))
        if life:
            label = f"Reliability at {given(life, study.unit)}"
            lines.append(of_share(f"reliability:{life}", label, curve.reliability(life)))
        lines = [line._replace(covers=curve.covers) for line in lines]
        if coverage.beyond_sampling(curve.covers):
            lines.insert(1, of_promise(study.report.headline_gamma, curve, study.unit))
        leading = {"life_factor": None, **self.leading_figures}.items()
        lines += [
            of_figure(result.figures[key], key, better)
            for key, better in leading
            if key in result.figures
        ]
        if curve.unlimited_share.value >= _MATERIAL_SHARE:
            lines.append(
                of_share("unlimited", "Unlimited lives", curve.unlimited_share)._replace(
                    covers=curve.covers
                )
            )
        if coverage.beyond_sampling(curve.covers) and len(lines) > 4:
            lines = [line for line in lines if line.key != "life:50.0" or line is lines[0]]
        if curve.gamma_life(study.report.headline_gamma).value == math.inf:
            return with_margin(lines, self.margins([study.main_curve]))[:4]
        return lines[:4]

    def summary(self, result: Result) -> str:
        study = self.study
        gamma, labels = study.report.headline_gamma, study.all_labels()
        life, name = min(
            (result.curves[name].gamma_life(gamma), name) for name in study.judged_curves
        )
        opening = f"{labels[name]}: the" if len(labels) > 1 else "The"
        doubted = coverage.beyond_sampling(result.curves[name].covers)
        words = life_words(life, study.unit)
        if doubted and life.low < life.value:
            words += f", of which {life_amount(life.low, study.unit)} can be promised"
        return f"{opening} {typed(gamma)}% life is {words}. Give a required life for a verdict."

    def margins(self, names: Sequence[str]) -> list[Margin]:
        """The margins between the load and the strength on these life curves.

        They are shown in place of the lives where nothing fails.
        """
        return []

    def question(self) -> str:
        return self.lasting(self.parts_name) + "?"

    def lasting(self, parts: str) -> str:
        """The question of the life of these parts, without its question mark."""
        study = self.study
        share = f"{typed(study.report.headline_gamma)}% of {parts}"
        life = study.report.required_life
        return (
            f"Do at least {share} last {given(life, study.unit)}"
            if life
            else f"How long do {share} last"
        )

    def focused(self, result: Result) -> L:
        """The study with headlines on its worst regime or rival curve, unless one was chosen."""
        study = self.study
        rivals = study.rival_curves()
        if len(rivals) < 2 or study.report.curve or study.field:
            return study
        gamma, life = study.report.headline_gamma, study.report.required_life

        def standing(name: str) -> tuple[float, ...]:
            curve = result.curves[name]
            gamma_life = curve.gamma_life(gamma).value
            margins = (
                [margin.factor for margin in self.margins([name])] if gamma_life == np.inf else []
            )
            return curve.reliability(life).value if life else 1, gamma_life, min(margins, default=0)

        report = study.report.model_copy(update={"curve": min(rivals, key=standing)})
        return study.model_copy(update={"report": report})

    def headline_scope(self) -> str:
        labels = self.study.all_labels()
        return labels[self.study.answer_curve] if len(labels) > 1 else ""

    def result_labels(self) -> Mapping[str, str]:
        return self.study.all_labels()

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        lives = np.union1d(
            life_grid(result.curves.values(), result.at, self.study.report.lowest_share), result.at
        )
        for name, curve in result.curves.items():
            yield from exported_points(name, curve, lives, result.unit)

    def usual_levers(self) -> Sequence[str]:
        """The paths that a user most likely wants to solve for or to sweep."""
        return ("load_factor",)

    def correlated_streams(self, name: str) -> Mapping[str, Sequence[str]]:
        """Labelled sets of streams whose effects on a curve cannot be told apart."""
        return {}

    def stream_label(self, stream: str) -> str:
        """The label of the input that draws on this stream, whose name is the input's path."""
        *groups, last = (
            shape.about for _, _, shape in shapes_along(type(self.study), tuple(stream.split(".")))
        )
        return last.label + "".join(
            f" ({about.label.lower()})" for about in groups if about.qualifies
        )
