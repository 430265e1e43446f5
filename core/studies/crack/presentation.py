"""The question and the headlines of a crack study, in which a found crack comes first."""

import math
from collections.abc import Mapping, Sequence
from typing import ClassVar

from ...fracture.laws.steels import STREAM as STEEL
from ...fracture.paths import PEAKS
from ...schema.wording import given, service, typed, uncapital
from ..presentation import LifePresentation
from ..results.headlines import Headline, of_check, of_figure
from ..results.margin import Margin, margin_headlines
from ..results.result import Result
from ..results.tables import life_span
from . import decisions, staying
from .assessment import size_words
from .margins import crack_margins
from .model import DETECTION
from .study import Crack

_STREAMS = {
    PEAKS: "Timing of the peak loads",
    DETECTION: "Luck in detection",
    STEEL: "Growth rate of the steel",
}


class CrackPresentation(LifePresentation[Crack]):
    reports_details = True
    leading_figures: ClassVar = {"growth_gain": None}

    def question(self) -> str:
        study = self.study
        every = (
            f", if inspected every {given(study.inspection.interval, study.unit)}"
            if study.inspection
            else ""
        )
        parts = "new parts" if study.assessment and not study.is_found else "the parts"
        lasting = f"{self.lasting(parts)}{every}?"
        if not (asked := study.assessment):
            return lasting
        crack = size_words(staying.found_crack(study).growth)
        until = given(asked.next_inspection, study.unit)
        may_stay = (
            f"May a crack {crack} stay for {until}, at a risk of at most "
            f"{typed(100 * asked.risk)}%?"
        )
        return f"{may_stay} {lasting}" if study.report.required_life else may_stay

    def headlines(self, result: Result) -> list[Headline]:
        """The headlines of a found crack and of new parts, led by those that decide the verdict.

        Where the study has both, each is labelled as theirs.
        """
        return self._headlines(result, found_first=self._found_decides(result))

    def comparable_headlines(self, result: Result) -> list[Headline]:
        return [
            line for first in (True, False) for line in self._headlines(result, found_first=first)
        ]

    def _headlines(self, result: Result, *, found_first: bool) -> list[Headline]:
        study = self.study
        lines, check = super().headlines(result), result.check(staying.FOUND_CRACK)
        if not (study.assessment and check):
            return lines
        within = given(study.assessment.next_inspection, study.unit)
        if study.is_found:
            risk = of_check(check.key, f"Risk of fracture in {within}", check)
            lines = [line for line in lines if not line.key.startswith("promise:")]
            # The time to inspect by replaces the first life, which is a less safe form of it.
            return [risk, _inspection_headline(result), *(lines[1:] or lines)][:4]
        risk = of_check(check.key, f"Found crack: risk in {within}", check)
        kept = [
            line for line in lines if line.key != "life:50.0" or line is lines[0] or len(lines) < 4
        ]
        new = [line._replace(label=f"New parts: {uncapital(line.label)}") for line in kept[:3]]
        if not found_first:
            return [*new, risk]
        latest = _inspection_headline(result)._replace(label="Found crack: inspect within")
        return [risk, latest, new[0]]

    def _found_decides(self, result: Result) -> bool:
        return bool(result.checks) and result.checks[0].key == staying.FOUND_CRACK

    def governing(self, result: Result) -> str:
        return "" if self._found_decides(result) else super().governing(result)

    def choice(self, result: Result) -> str:
        study = self.study
        if not self._found_decides(result):
            return super().choice(result)
        if not study.report.curve:
            return ""
        label = study.all_labels()[study.answer_curve]
        return f"The lives below are for the headline curve that you chose, “{label}”."

    def signed_headlines(self, result: Result) -> list[Headline]:
        """The headlines that a report is signed for.

        If a found crack decides, they are its own alone, and new parts are left to later pages.
        """
        study = self.study
        lines = self.headlines(result)
        if not self._found_decides(result):
            return lines
        figure = result.figures.get(decisions.LARGEST)
        largest = [of_figure(figure, decisions.LARGEST, True)] if figure else []
        if study.is_found:
            return [*lines[:2], *largest, *lines[2:]][:4]
        latest = _inspection_headline(result)
        margin = (
            margin_headlines(crack_margins(staying.found_crack(study)))
            if latest.value == math.inf
            else []
        )
        return [lines[0], latest, *largest, *margin[:1]]

    def headline_scope(self, result: Result) -> str:
        beside_new_parts = self.study.assessment and not self.study.is_found
        return "" if beside_new_parts else super().headline_scope(result)

    def margins(self, names: Sequence[str]) -> list[Margin]:
        return crack_margins(self.study)

    def result_labels(self) -> Mapping[str, str]:
        return {"residual": "Found crack", **self.study.all_labels()}

    def stream_label(self, stream: str) -> str:
        return _STREAMS.get(stream) or super().stream_label(stream)

    def correlated_streams(self, name: str) -> Mapping[str, Sequence[str]]:
        constants = self.study.growth.constants
        return (
            {"Paris C and n": constants.streams}
            if constants and constants.correlation and constants.both_scatter
            else {}
        )


def _inspection_headline(result: Result) -> Headline:
    """The headline of the time by which a found crack must be inspected again."""
    latest = result.figures[staying.INSPECT_BY]
    assert latest.bounds
    special = {0.0: "no safe time", math.inf: "unlimited"}
    words = latest.words or special.get(latest.value) or service(latest.value, latest.unit)
    bounds = "" if latest.words else life_span(latest.estimate, latest.unit)
    return Headline(
        staying.INSPECT_BY,
        "Inspect again within",
        words,
        bounds,
        latest.value,
        covers=latest.covers,
        unit=latest.unit,
        ends=latest.bounds,
    )
