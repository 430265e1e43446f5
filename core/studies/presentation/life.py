"""The headlines, the question and the labels that every study of a life has."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, TypeVar

import numpy as np

from ...schema.fields import shapes_along
from ...schema.findings import distinct
from ...schema.wording import capital, given, life_amount, typed
from ..results import coverage
from ..results.cases import Assumption, Regime
from ..results.checks import STATES, Check
from ..results.headlines import Headline, of_check, of_figure, of_life, of_promise, of_share
from ..results.life_grid import exported_points, life_grid
from ..results.margin import Margin, with_margin
from ..results.result import Result
from ..results.tables import life_words
from ..study import LifeStudy
from ..study.field import UPDATED_LABEL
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
    assumption_names: ClassVar[tuple[str, str] | None] = None
    """What one and several of the study's assumptions are called, if they have their own view.

    Verdicts, legends and tables then show only the assumption that governs.
    """

    def deciding_curve(self, result: Result) -> str:
        """The name of the life curve with the worst check, or else with the shortest life."""
        return self._worst(self.study.judged_curves, result)

    def headline_curve(self, result: Result) -> str:
        """The name of the headlines' life curve, which is the deciding one unless one is chosen."""
        return self.study.answer_curve if self.study.report.curve else self.deciding_curve(result)

    def _worst(self, names: Sequence[str], result: Result) -> str:
        """The worst of these curves: by its check, then by its life, and then by its margin."""
        study = self.study
        names = [name for name in names if name in result.curves]
        ranks = {
            name: (STATES.index(check.state), check.rank)
            for name in names
            if (check := _check_of(name, result))
        }
        tied = [name for name in ranks if ranks[name] == min(ranks.values())] or names
        if len(tied) == 1:
            return tied[0]

        def standing(name: str) -> tuple[float, float]:
            life = result.curves[name].gamma_life(study.report.headline_gamma).value
            margins = self.margins([study.predicted_curve(name)]) if life == math.inf else []
            return life, min((margin.factor for margin in margins), default=0)

        return min(tied, key=standing)

    def _rival_assumptions(self) -> list[list[str]]:
        """The groups of curves that are each shown as one: as predicted, and as updated."""
        study = self.study
        rivals = study.rival_curves()
        if not (self.assumption_names and rivals):
            return []
        updated = [name for name, source in study.updated_curves().items() if source in rivals]
        return [list(group) for group in (rivals, updated) if group]

    def _governing_assumptions(self, result: Result) -> dict[str, list[str]]:
        """The worst curve of each of those groups, with the group that it stands for."""
        return {
            self._worst([name for name in self.study.judged_curves if name in group], result): group
            for group in self._rival_assumptions()
        }

    def condensed(self, result: Result) -> Result:
        study, governing = self.study, self._governing_assumptions(result)
        first = _check_of(self.deciding_curve(result), result)
        # A result sorts its checks, and keeps this order only among equals.
        checks = sorted(result.checks, key=lambda check: check is not first)
        if not self.assumption_names:
            return replace(result, checks=tuple(checks))
        for name, group in governing.items():
            if worst := _check_of(name, result):
                members = [check for one in group if (check := _check_of(one, result))]
                held_by = distinct(one for check in (worst, *members) for one in check.held_by)
                subject = self._stage(name) if study.field else ""
                # The key names no assumption, so that a comparison pairs it with the baseline's.
                key = "life:updated" if name in study.updated_curves() else "life:predicted"
                merged = replace(worst, key=key, subject=subject, held_by=held_by)
                checks = [
                    merged if one is worst else one
                    for one in checks
                    if one is worst or one not in members
                ]
        kept = {*(governing or study.judged_curves), self.headline_curve(result)}
        cases = study.cases()
        curves = {
            name: curve
            for name, curve in result.curves.items()
            if name in kept or not isinstance(cases.get(study.predicted_curve(name)), Assumption)
        }
        return replace(result, curves=curves, checks=tuple(checks))

    def _stage(self, name: str) -> str:
        return UPDATED_LABEL if name in self.study.updated_curves() else "Before the returns"

    def shown_labels(self, result: Result) -> Mapping[str, str]:
        labels = dict(self.result_labels())
        for name in self._governing_assumptions(result):
            assert self.assumption_names
            governing = f"Governing {self.assumption_names[0]}"
            labels[name] = self._stage(name) if self.study.field else governing
        return labels

    def case_words(self, check: Check) -> str:
        """The case that a check is made in, to follow "by". It is empty if there is only one."""
        for group in self._rival_assumptions():
            if self.assumption_names and check.curves and check.curves[0] in group:
                return f"the worst of the {len(group)} {self.assumption_names[1]}"
        case = self.study.cases().get(check.curves[0]) if check.curves else None
        if isinstance(case, Regime) and len(self.study.rival_curves()) > 1:
            return f"the regime “{case.label}”"
        return (
            f"the case “{check.subject}”"
            if len(self.study.judged_curves) > 1 and check.subject
            else ""
        )

    def governing(self, result: Result) -> str:
        study, deciding = self.study, self.deciding_curve(result)
        sentences, count = [], len(study.rival_curves())
        if count > 1:
            rivals = self.assumption_names[1] if self.assumption_names else "regimes"
            sentences.append(f"The worst of the {count} {rivals} governs.")
        if study.field and deciding not in study.updated_curves():
            sentences.append("The prediction governs, as it stands before the field returns.")
        return " ".join(sentences)

    def choice(self, result: Result) -> str:
        chosen = self.headline_curve(result)
        if chosen == self.deciding_curve(result):
            return ""
        return (
            "The figures below are for the headline curve that you chose, "
            f"“{self.study.all_labels()[chosen]}”, which does not decide this."
        )

    def headlines(self, result: Result) -> list[Headline]:
        study, name = self.study, self.headline_curve(result)
        curve, life, lines = result.curves[name], study.report.required_life, []
        for gamma in dict.fromkeys([study.report.headline_gamma, 50.0]):
            label = "Median life" if gamma == 50 else f"{typed(gamma)}% life"
            lines.append(of_life(f"life:{gamma}", label, curve.gamma_life(gamma), study.unit, life))
        for check in LifeStudy.requirement(study, {name: curve}):
            lines.append(of_check(f"reliability:{life}", capital(check.quantity), check))
        lines = [line._replace(covers=curve.covers) for line in lines]
        if coverage.beyond_sampling(curve.covers):
            lines.insert(1, of_promise(study.report.headline_gamma, curve, study.unit, life))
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
            return with_margin(lines, self.margins([study.predicted_curve(name)]))[:4]
        return lines[:4]

    def summary(self, result: Result) -> str:
        study = self.study
        gamma, name = study.report.headline_gamma, self.deciding_curve(result)
        life, subject = result.curves[name].gamma_life(gamma), self._subject(name)
        opening = f"{subject}: the" if subject else "The"
        doubted = coverage.beyond_sampling(result.curves[name].covers)
        words = life_words(life, study.unit)
        if doubted and life.low < life.value:
            words += f", of which {life_amount(life.low, study.unit)} can be promised"
        return f"{opening} {typed(gamma)}% life is {words}."

    def answer(self, result: Result) -> list[str]:
        first, *further = lines = super().answer(result)
        if result.checks:
            return lines
        return [first, " ".join([*further, "Give a required life for a verdict."])]

    def _subject(self, name: str) -> str:
        """The name of a curve in a sentence, unless there is nothing to tell it from."""
        if self._rival_assumptions():
            return self._stage(name) if self.study.field else ""
        labels = self.study.all_labels()
        return labels[name] if len(labels) > 1 else ""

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
        """With field returns the study stays as it is, since they are held against its curve."""
        study, name = self.study, self.headline_curve(result)
        if study.field or name == study.main_curve:
            return study
        return study.model_copy(update={"report": study.report.model_copy(update={"curve": name})})

    def headline_scope(self, result: Result) -> str:
        study, name = self.study, self.headline_curve(result)
        if study.report.curve and len(study.curve_labels()) > 1:
            return f"{study.all_labels()[name]}, the headline curve that you chose"
        return self._subject(name)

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


def _check_of(name: str, result: Result) -> Check | None:
    """The check of the required life on this curve, if there is one."""
    return result.check(f"life:{name}")
