"""Compares a study with a baseline: their checks, their headlines and their inputs."""

from typing import NamedTuple

from ..schema.errors import InputError
from ..schema.evidence import by_path
from ..schema.findings import Finding, finding
from ..studies.catalogue import presentation
from ..studies.documents.input_rows import InputRow, differing_rows
from ..studies.results import coverage
from ..studies.results.checks import Check, verdict_title, worst_first
from ..studies.results.headlines import Headline
from ..studies.results.result import Result
from ..studies.results.tables import TextTable
from ..studies.study import LifeStudy, Study, unit_of

_HEADER = ("Figure (95% bounds)", "Baseline", "This study", "Change")
_MANY_INPUTS = 6
"""A baseline with another title counts as another part if this many inputs differ."""


class Difference(NamedTuple):
    label: str
    baseline: str
    current: str


def changed_inputs(baseline: Study, study: Study) -> list[Difference]:
    if baseline.study != study.study:
        raise InputError(f"A {study.study} study cannot be compared with a {baseline.study} study.")

    def text(row: InputRow | None) -> str:
        return "not given" if row is None else row.text + (f" ({row.unit})" if row.unit else "")

    differences = []
    for label, before, after in differing_rows(baseline, study):
        old, new = text(before), text(after)
        differences.append(Difference(label, old, f"{new}, edited" if old == new else new))
    return differences


def same_unit(baseline: Study, study: Study) -> bool:
    """Whether both studies have one unit of life, without which lives cannot be compared."""
    return unit_of(baseline) == unit_of(study)


def _part_inputs(study: Study) -> dict[object, object]:
    """The values of the inputs that describe the part and its load, by path."""
    shared = LifeStudy.model_fields
    entries = by_path(study).values()
    return {entry.path: entry.value for entry in entries if entry.path[0] not in shared}


def baseline_findings(baseline: Study, study: Study) -> list[Finding]:
    """Warnings of a baseline that is quite another part, or whose lives are in another unit."""
    old, new = _part_inputs(baseline), _part_inputs(study)
    paths, found = old.keys() | new.keys(), []
    count = sum(old.get(path) != new.get(path) for path in paths)
    retitled = baseline.title != study.title
    if count >= _MANY_INPUTS and (retitled or 2 * count > len(paths)):
        found.append(finding("study.other_part", count=count, total=len(paths)))
        if retitled and baseline.title:
            found[0] = found[0].about(baseline.title)
    if not same_unit(baseline, study):
        found.append(finding("study.other_unit"))
    return found


def baseline_headlines(baseline: Study, result: Result, study: Study) -> dict[str, Headline]:
    """The baseline's headlines at the study's own survival level and required life, by key.

    Each study uses the life curve that decides its verdict, unless one was chosen that both have.
    So a baseline without inspections is compared with the study's inspected curve.
    """
    if not same_unit(baseline, study):
        return {}
    if isinstance(study, LifeStudy) and isinstance(baseline, LifeStudy):
        curve = study.report.curve if study.report.curve in baseline.curve_labels() else None
        baseline = baseline.model_copy(
            update={"report": study.report.model_copy(update={"curve": curve})}
        )
    return {
        headline.key: headline for headline in presentation(baseline).comparable_headlines(result)
    }


def figure_rows(
    current: list[Headline], baseline: dict[str, Headline]
) -> list[tuple[str, str, str, str]]:
    def text(headline: Headline) -> str:
        return headline.text + (f" ({headline.bounds})" if headline.bounds else "")

    pairs = [(new, baseline[new.key]) for new in current if new.key in baseline]
    return [(new.label, text(old), text(new), new.change_from(old)) for new, old in pairs]


def check_rows(baseline: Result, result: Result) -> list[tuple[str, str, str]]:
    """Both verdicts, then every check that either study makes, the worst first."""
    sides = [{check.key: check for check in side.checks} for side in (baseline, result)]

    def text(check: Check | None, heading: Check) -> str:
        if check is None:
            return "not checked"
        other = f", {check.asked}" if check.asked != heading.asked else ""
        return f"{check.state}{other}: {check.texts[0]} ({check.required})"

    headings = worst_first((sides[0] | sides[1]).values())
    rows = [
        (check.asked, text(sides[0].get(check.key), check), text(sides[1].get(check.key), check))
        for check in headings
    ]
    return (
        [("Verdict", verdict_title(baseline.checks), verdict_title(result.checks)), *rows]
        if rows
        else []
    )


def _covered(study: Study, result: Result) -> str:
    bounded = (
        line.covers or result.covers
        for line in presentation(study).headlines(result)
        if line.bounds
    )
    return coverage.briefly(coverage.joined(*bounded))


def tables(baseline: Study, pinned: Result, study: Study, result: Result) -> list[TextTable]:
    """The whole comparison, for the terminal, the page and the report."""
    figures = figure_rows(
        presentation(study).headlines(result), baseline_headlines(baseline, pinned, study)
    )
    before, after = presentation(baseline).condensed(pinned), presentation(study).condensed(result)
    covers = _covered(baseline, pinned), _covered(study, result)
    covered = [(coverage.HEADING, *covers, "")] if figures and any(covers) else []
    return [
        (("Check", "Baseline", "This study"), check_rows(before, after)),
        (_HEADER, figures + covered),
        (("Input", "Baseline", "This study"), changed_inputs(baseline, study)),
    ]
