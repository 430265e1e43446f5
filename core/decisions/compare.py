"""A study beside a baseline."""

from typing import NamedTuple

from ..schema.errors import InputError
from ..studies.input_rows import InputRow, input_rows
from ..studies.result import Result
from ..studies.study import LifeStudy, Study
from .headlines import Headline, headlines

HEADER = ("Figure (95% bounds)", "Baseline", "This study", "Change")
INPUT_HEADER = ("Input", "Baseline", "This study")


class Difference(NamedTuple):
    label: str
    baseline: str
    current: str


def changed_inputs(baseline: Study, study: Study) -> list[Difference]:
    if baseline.study != study.study:
        raise InputError(f"A {study.study} study cannot be compared with a {baseline.study} study.")
    old, new = ({row.path: row for row in input_rows(own)} for own in (baseline, study))

    def text(row: InputRow | None) -> str:
        return "not given" if row is None else row.text + (f" ({row.unit})" if row.unit else "")

    found = []
    for path, row in (old | new).items():
        before, after = old.get(path), new.get(path)
        if not (before and after and before.entry.value == after.entry.value):
            edited = ", edited" if text(before) == text(after) else ""
            found.append(Difference(row.label, text(before), text(after) + edited))
    return found


def same_unit(baseline: Study, study: Study) -> bool:
    """Lives in different units must share neither a chart nor a difference."""
    return getattr(baseline, "unit", "") == getattr(study, "unit", "")


def baseline_headlines(baseline: Study, result: Result, study: Study) -> dict[str, Headline]:
    """The baseline's answers to the study's own questions, by label."""
    if not same_unit(baseline, study):
        return {}
    if isinstance(study, LifeStudy) and isinstance(baseline, LifeStudy):
        curve = matching_curve(baseline, study)
        asked = baseline.model_copy(update={"report": study.report.model_copy(update={"curve": curve})})
        return {headline.label: headline for headline in headlines(asked, result)}
    return {headline.label: headline for headline in headlines(baseline, result)}


def matching_curve(baseline: LifeStudy, study: LifeStudy) -> str:
    return study.main_curve if study.main_curve in baseline.curve_labels() else baseline.main_curve


def figure_rows(current: list[Headline], baseline: dict[str, Headline]) -> list[tuple[str, str, str, str]]:
    def text(headline: Headline) -> str:
        return headline.text + (f" ({headline.bounds})" if headline.bounds else "")

    shared = [(own, baseline[own.label]) for own in current if own.label in baseline]
    return [(own.label, text(old), text(own), own.change_from(old)) for own, old in shared]
