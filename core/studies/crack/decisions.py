"""The decisions that need a search: how large a crack may stay, and how often to inspect."""

import math
import re
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...fracture.growth import Growth
from ...schema.errors import InputError
from ...schema.wording import given, percent, rounded, uncapital
from ...stats.arrays import Array
from ...stats.curve import Band
from ...stats.simulate import Runner
from ..documents.document import revise
from ..results import coverage
from ..results.checks import Check, Decision
from ..results.result import Figure, Result
from ..search import Finding, full_size, scan_size, search, spaced
from ..study.field import UPDATED
from .assessment import DEPTH, resized
from .staying import (
    as_risk,
    assessment_of,
    found_crack,
    gamma_of,
    residual_curve,
    risk_words,
    with_held_factor,
)

if TYPE_CHECKING:
    from .study import Crack

INSPECTED = "life:inspected"
"""The key of a check."""
REACH = 500
"""Lengths and intervals are tried down to this fraction of the greatest."""
LARGEST = "largest_crack"
"""The key of a decision and of its figure."""
_INTERVAL = "inspection.interval"
_SHARE = re.compile(r"^(All|About \S+ of the) (?=cracks)")


class Answer(NamedTuple):
    finding: Finding
    decision: Decision
    warnings: tuple[str, ...]
    """Of a run at the value that was checked."""

    def news(self, result: Result) -> list[str]:
        """Those that the study's own result has not given, if only for another share of its cracks."""
        said = {_SHARE.sub("", text) for text in result.warnings}
        return [text for text in self.warnings if _SHARE.sub("", text) not in said]


def interval_checks(study: "Crack", result: Result) -> tuple[Check, ...]:
    """The entered interval against the target risk, where the required life's own check asks something else."""
    keys = [INSPECTED, *[f"life:{UPDATED}"] * (study.main_curve == "inspected")]
    life = min(filter(None, map(result.check, keys)), key=lambda check: check.estimate.low, default=None)
    if not (life and study.assessment) or gamma_of(study.assessment.risk) == study.report.headline_gamma:
        return ()
    return (replace(as_risk(life, study, "interval", life.subject), limit=study.assessment.risk),)


def _from_the_least(finding: Finding) -> bool:
    return finding.stretch is not None and finding.stretch[0] == finding.span[0]


def _answer(study: "Crack", changes: dict[str, Any], finding: Finding, claim: str, unit: str) -> Answer:
    """The claim, then the risk and the warnings of a full run at the value that was checked."""
    check = as_risk(finding.check, study, subject=f"Checked at {given(finding.value, unit)}")
    hedge = "Cannot tell for sure. " if finding.stretch and check.state != "meets" else ""
    remarks = replace(finding, limit=None).remarks(unit) if _from_the_least(finding) else ""
    checked = revise(study, changes)
    warnings = tuple(text for text in checked.compute(Runner()).warnings if text not in checked.placeholder_warnings())
    return Answer(finding, Decision(check.state, f"{hedge}{claim} {risk_words(check)}{remarks}"), warnings)


def _up_to(largest: Growth, terms: str) -> str:
    depth, body = largest.initial_length.mean, largest.body
    if not measurable(depth):
        return f"Only cracks too small to measure, under 0.1 mm, may stay {terms}."
    length = f" deep and {given(measurable(2 * body.usual_half(depth)), 'mm')} long" if body.two_points else ""
    return (
        f"Cracks{' of this shape' * body.two_points} up to {given(measurable(depth), 'mm')}{length} may stay {terms}."
    )


def measurable(size: float) -> float:
    """In mm, rounded down to what an inspector can tell: tenths, and from 20 mm whole ones.

    >>> measurable(6.189), measurable(0.3), measurable(25.97), measurable(0.09)
    (6.1, 0.3, 25.0, 0.0)
    """
    steps = 10 if size < 20 else 1
    return math.floor(round(size * steps, 9)) / steps


def largest_crack(study: "Crack", runner: Runner) -> Answer:
    asked, end, cracked = assessment_of(study), study.growth.end_length, found_crack(study)
    depth, sizes = cracked.growth.initial_length.mean, partial(resized, cracked.growth)
    span = (min(rounded(end / REACH, 2), depth), end)
    finding = search(cracked, DEPTH, span, depth, cracked.judged_curves, runner, lowest=True, changes=sizes)
    terms = f"in service for {given(asked.next_inspection, study.unit)}"
    if finding.stretch is None:
        opening = "No crack may stay" if finding.check.measured == "fails" else "Cannot tell whether any crack may stay"
        claim = f"{opening} {terms}, down to {given(finding.span[0], 'mm')}."
    elif _from_the_least(finding):
        claim = _up_to(revise(cracked, sizes(finding.stretch[1])).growth, terms)
    else:
        claim = (
            f"No length can be named up to which cracks may stay {terms}: "
            f"shorter cracks than {given(finding.stretch[0], 'mm')} are not cleared, though some longer ones last."
        )
        return Answer(finding, Decision("fails", claim), ())
    return _answer(cracked, sizes(finding.value), finding, claim, "mm")


def _inspected(study: "Crack") -> tuple["Crack", tuple[float, float]]:
    """The study whose requirement is the target risk of inspected service, and the intervals to try."""
    if study.inspection is None or study.report.required_life is None:
        raise InputError("The choice of an interval needs inspections and a required life.")
    gamma = gamma_of(study.assessment.risk) if study.assessment else study.report.headline_gamma
    report = {"report.curve": None, "report.gamma": [gamma], "report.at": []}
    asked = revise(study, report | {"assessment": None} | study.holding())
    life = study.report.required_life
    span = (min(rounded(life / REACH, 2), study.inspection.interval), life)
    return revise(asked, full_size(asked, ["inspected"])), span


def risk_by_interval(study: "Crack", runner: Runner) -> tuple[Array, dict[str, Band]]:
    """The probability of fracture within the required life, when found parts are retired and when replaced."""
    study, span = _inspected(study)
    intervals, risks = spaced(span, min(max(study.scan_points(), 17), 120)), {}
    for index, policy in enumerate(("retire", "replace")):
        scanned, rows = revise(study, {"inspection.on_detection": policy}), []
        scanned = revise(scanned, scan_size(scanned, ["inspected"]))
        for done, interval in enumerate(intervals.tolist(), 1):
            curve = revise(scanned, {_INTERVAL: interval}).curves(["inspected"], Runner())["inspected"]
            rows.append(curve.failure_probability(span[1]))
            runner.tell((index + done / intervals.size) / 2)
        risks[policy] = Band(*np.array(rows).T)
    return intervals, risks


def longest_interval(study: "Crack", runner: Runner) -> Answer:
    study, span = _inspected(study)
    assert study.inspection
    finding = search(study, _INTERVAL, span, study.inspection.interval, study.judged_curves, runner, lowest=True)
    least, most = (given(end, study.unit) for end in finding.stretch or span)
    if finding.stretch is None and finding.check.measured == "fails":
        claim = f"No interval was found that will do: {_obstacle(study, finding)}."
    elif finding.stretch is None:
        claim = "Cannot tell whether any interval will do."
    elif not _from_the_least(finding):
        claim = f"Intervals from {least} to {most} will do, and shorter ones are not cleared."
    elif finding.limit:
        claim = f"Inspect at least every {most}."
    else:
        claim = "Every interval that was tried, up to the required life, will do."
    return _answer(study, {_INTERVAL: finding.value}, finding, claim, study.unit)


def _obstacle(study: "Crack", finding: Finding) -> str:
    first = study.inspection.first if study.inspection else None
    early = study.curves(["fracture"], Runner())["fracture"].failure_probability(first).value if first else 0
    if first and not finding.check.holds_at(1 - early):
        return f"{percent(early)} of parts break before the first inspection, at {given(first, study.unit)}"
    return "too many cracks break while too short to be found, or almost at once"


def decided(study: "Crack", result: Result, runner: Runner) -> Result:
    """Every decision that the study has the inputs for."""
    study, curves, answers = with_held_factor(study, result), {}, []
    if study.assessment:
        if (residual := residual_curve(study, result, runner.part(0, 0.1))) is not result.curves["fracture"]:
            curves["residual"] = residual
        largest = largest_crack(study, runner.part(0.1, 0.5))
        answers.append((LARGEST, "Largest crack to leave in", "mm", largest))
    if study.inspection and study.report.required_life:
        interval = longest_interval(study, runner.part(0.5, 1))
        if study.assessment and not study.is_found:
            state, sentence = interval.decision
            interval = interval._replace(decision=Decision(state, f"New parts: {uncapital(sentence)}"))
        answers.append(("longest_interval", "Longest inspection interval", study.unit, interval))
    figures, decisions, warnings = {}, {}, []
    for key, label, unit, answer in answers:
        finding, decision, _ = answer
        decisions[key] = decision
        if finding.limit and _from_the_least(finding):
            # The best fit's own limit may lie far beyond what the tests clear.
            doubted = coverage.beyond_sampling(finding.check.covers)
            limit = finding.limit._replace(value=finding.value) if doubted else finding.limit
            figures[key] = Figure.of(label, limit, unit, finding.check.covers)
            if key == LARGEST:
                size = measurable(finding.value)
                figures[key] = replace(figures[key], words=given(size, "mm") if size else "under 0.1 mm")
        if key not in figures or decision.state != "meets":
            warnings.append(decision.sentence)
        warnings += [f"{label}: {text}" for text in answer.news(result)]
    return Result(curves, figures, tuple(warnings), decisions=decisions)
