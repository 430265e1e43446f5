"""The decisions that need a search: how large a crack may stay, and how often to inspect."""

import math
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...fracture.growth import Growth
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.wording import given, percent, rounded, service, uncapital
from ...stats.arrays import Array
from ...stats.curve import Band
from ...stats.simulate import Runner
from ..documents.document import revise
from ..results import coverage
from ..results.checks import DECIDED, PLACEHOLDERS, Decision
from ..results.result import Figure, Result
from ..search import Searched, search, spaced
from ..study.judging import judge
from ..study.sizes import full_size, scan_size
from .assessment import DEPTH, resized
from .inputs import CrackInputs
from .staying import (
    as_risk,
    assessment_of,
    found_crack,
    gamma_of,
    residual_curve,
    risk_words,
    with_held_factor,
)

REACH = 500
"""Lengths and intervals are tried down to this fraction of the greatest."""
LARGEST = "largest_crack"
"""The key of a decision and of its figure."""
_MOST_QUARTERINGS = 4
_INTERVAL = "inspection.interval"


class SearchedDecision(NamedTuple):
    """A decision, and the search that found it."""

    searched: Searched
    decision: Decision
    findings: tuple[Finding, ...]
    """The findings of a run at the value that was checked."""

    def news(self, result: Result) -> list[Finding]:
        """The findings whose code and input the study's own result does not already report."""
        said = {(one.code, one.input) for one in result.findings}
        return [one for one in self.findings if (one.code, one.input) not in said]


def interval_result(study: CrackInputs, result: Result) -> Result:
    """The check of the entered inspection interval against the target risk.

    The result is empty unless that risk differs from the one that the required life's check allows.
    """
    inspected = (check for check in result.checks if "inspected" in check.curves)
    life = min(inspected, key=lambda check: check.estimate.low, default=None)
    if (
        not (life and study.assessment)
        or gamma_of(study.assessment.risk) == study.report.headline_gamma
    ):
        return Result()
    # The target risk is judged as a separate study, since a cross-check that meets one target
    # may miss another.
    report = study.report.model_copy(update={"gamma": (gamma_of(study.assessment.risk),)})
    asked, name = study.model_copy(update={"report": report}), life.curves[0]
    (check,), found = judge(asked, {name: result.curves[name]})
    check = replace(as_risk(check, study, "interval", life.subject), limit=study.assessment.risk)
    return Result(findings=tuple(one for one in found if one in check.obstacles), checks=(check,))


def _from_the_least(searched: Searched) -> bool:
    """Whether the values that meet the requirement start at the least value that was tried."""
    return searched.stretch is not None and searched.stretch[0] == searched.span[0]


def _answer(
    study: CrackInputs, changes: dict[str, Any], searched: Searched, claim: str, unit: str
) -> SearchedDecision:
    """The decision, with the risk and the findings of a full run at the checked value.

    `claim` has no full stop, since what governs the value is added to it.
    """
    check = as_risk(searched.check, study, subject=f"Checked at {given(searched.value, unit)}")
    if searched.limit and searched.hindrance:
        claim += f", which is set by {searched.hindrance}"
    elif searched.limit:
        claim += f", with a risk of fracture of {check.required}"
    # The figure gives the limit and its bounds.
    told = searched if searched.obstacle else replace(searched, limit=None)
    remarks = told.remarks(unit) if _from_the_least(searched) else ""
    found = tuple(
        one for one in revise(study, changes).compute(Runner()).findings if one.code != PLACEHOLDERS
    )
    decide = Decision.naming if searched.stretch else Decision
    return SearchedDecision(
        searched, decide(check.state, f"{claim}.", f"{risk_words(check)}{remarks}"), found
    )


def _up_to(largest: Growth, terms: str) -> str:
    """The clause that says up to which size cracks may stay."""
    depth, body = largest.initial_length.mean, largest.body
    if not measurable(depth):
        return f"Only cracks too small to measure, under 0.1 mm, may stay {terms}"
    length = (
        f" deep and {given(measurable(2 * body.usual_half(depth)), 'mm')} long"
        if body.two_points
        else ""
    )
    cracks = "Cracks of this shape" if body.two_points else "Cracks"
    return f"{cracks} up to {given(measurable(depth), 'mm')}{length} may stay {terms}"


def measurable(size: float) -> float:
    """A size rounded down to what an inspector can measure: 0.1 mm, or 1 mm from 20 mm up.

    >>> measurable(6.189), measurable(0.3), measurable(25.97), measurable(0.09)
    (6.1, 0.3, 25.0, 0.0)
    """
    steps = 10 if size < 20 else 1
    return math.floor(round(size * steps, 9)) / steps


def largest_crack(study: CrackInputs, runner: Runner) -> SearchedDecision:
    """Search for the deepest crack that may stay until the next inspection, at the target risk."""
    asked, end, cracked = assessment_of(study), study.growth.end_length, found_crack(study)
    depth, sizes = cracked.growth.initial_length.mean, partial(resized, cracked.growth)
    span = (min(rounded(end / REACH, 2), depth), end)
    searched = search(
        cracked, DEPTH, span, depth, cracked.judged_curves, runner, lowest=True, changes=sizes
    )
    terms = f"in service for {given(asked.next_inspection, study.unit)}"
    if searched.stretch is None:
        opening = (
            "No crack may stay"
            if searched.check.measured == "fails"
            else "Cannot tell whether any crack may stay"
        )
        claim = f"{opening} {terms}, down to {given(searched.span[0], 'mm')}"
    elif _from_the_least(searched):
        claim = _up_to(revise(cracked, sizes(searched.stretch[1])).growth, terms)
    else:
        claim = (
            f"No length can be named up to which cracks may stay {terms}: shorter cracks than "
            f"{given(searched.stretch[0], 'mm')} are not cleared, though some longer ones last."
        )
        return SearchedDecision(searched, Decision("fails", claim), ())
    return _answer(cracked, sizes(searched.value), searched, claim, "mm")


def _inspected(study: CrackInputs) -> tuple[CrackInputs, tuple[float, float]]:
    """The study that holds inspected service to the target risk, and the intervals to try."""
    if study.inspection is None or study.report.required_life is None:
        raise InputError("The choice of an interval needs inspections and a required life.")
    gamma = gamma_of(study.assessment.risk) if study.assessment else study.report.headline_gamma
    report = {"report.curve": None, "report.gamma": [gamma], "report.at": []}
    asked = revise(study, report | {"assessment": None} | study.holding())
    life = study.report.required_life
    span = (min(rounded(life / REACH, 2), study.inspection.interval), life)
    return revise(asked, full_size(asked, ["inspected"])), span


def _down_to_one_that_meets(study: CrackInputs, span: tuple[float, float]) -> tuple[float, float]:
    """The span of intervals to try, extended downwards until its shortest interval meets.

    This matters where a crack grows in far less than the required life. The span is left as it is
    if no shorter interval meets.
    """
    scanned = revise(study, scan_size(study, ["inspected"]))
    for shortest in (
        rounded(span[0] / 4**step, 2) if step else span[0] for step in range(_MOST_QUARTERINGS + 1)
    ):
        tried = revise(scanned, {_INTERVAL: shortest})
        checks = judge(tried, tried.curves(tried.judged_curves, Runner()), explain=False).checks
        if all(check.measured == "meets" and not check.obstacles for check in checks):
            return shortest, span[1]
    return span


def risk_by_interval(study: CrackInputs, runner: Runner) -> tuple[Array, dict[str, Band]]:
    """Inspection intervals, and the risk of fracture within the required life at each.

    There is one band of risks for retiring the parts that are found, and one for replacing them.
    """
    study, span = _inspected(study)
    intervals, risks = spaced(span, min(max(study.scan_points(span), 17), 120)), {}
    for index, policy in enumerate(("retire", "replace")):
        scanned, rows = revise(study, {"inspection.on_detection": policy}), []
        scanned = revise(scanned, scan_size(scanned, ["inspected"]))
        for done, interval in enumerate(intervals.tolist(), 1):
            tried = revise(scanned, {_INTERVAL: interval})
            curve = tried.curves(["inspected"], Runner())["inspected"]
            rows.append(curve.failure_probability(span[1]))
            runner.tell((index + done / intervals.size) / 2)
        risks[policy] = Band(*np.array(rows).T)
    return intervals, risks


def longest_interval(study: CrackInputs, runner: Runner) -> SearchedDecision:
    """Search for the longest inspection interval that meets the target risk."""
    study, span = _inspected(study)
    assert study.inspection
    span = _down_to_one_that_meets(study, span)
    searched = search(
        study, _INTERVAL, span, study.inspection.interval, study.judged_curves, runner, lowest=True
    )
    least, most = (service(end, study.unit) for end in searched.stretch or span)
    if searched.stretch is None and searched.check.measured == "fails":
        claim = f"No interval was found that will do: {_obstacle(study, searched)}"
    elif searched.stretch is None:
        claim = "Cannot tell whether any interval will do"
    elif not _from_the_least(searched):
        claim = f"Intervals from {least} to {most} will do, and shorter ones are not cleared"
    elif searched.limit:
        claim = f"Inspect at least every {most}"
    else:
        claim = "Every interval that was tried, up to the required life, will do"
    return _answer(study, {_INTERVAL: searched.value}, searched, claim, study.unit)


def _obstacle(study: CrackInputs, searched: Searched) -> str:
    """The reason why no inspection interval meets the target, in words."""
    first = study.inspection.first if study.inspection else None
    early = (
        study.curves(["fracture"], Runner())["fracture"].failure_probability(first).value
        if first
        else 0
    )
    if first and not searched.check.holds_at(1 - early):
        return (
            f"{percent(early)} of parts break before the first inspection, at "
            f"{given(first, study.unit)}"
        )
    return "too many cracks break while too short to be found, or almost at once"


def decided(study: CrackInputs, result: Result, runner: Runner) -> Result:
    """Every decision that the study has the inputs for."""
    study, curves, answers = with_held_factor(study, result), {}, []
    if study.assessment:
        residual = residual_curve(study, result, runner.part(0, 0.1))
        if residual is not result.curves["fracture"]:
            curves["residual"] = residual
        largest = largest_crack(study, runner.part(0.1, 0.5))
        answers.append((LARGEST, "Largest crack to leave in", "mm", largest))
    if study.inspection and study.report.required_life:
        interval = longest_interval(study, runner.part(0.5, 1))
        if study.assessment and not study.is_found:
            state, claim, detail = interval.decision
            interval = interval._replace(
                decision=Decision(state, f"New parts: {uncapital(claim)}", detail)
            )
        answers.append(("longest_interval", "Longest inspection interval", study.unit, interval))
    figures, decisions, found = {}, {}, []
    for key, label, unit, answer in answers:
        searched, decision, _ = answer
        decisions[key] = decision
        if searched.limit and _from_the_least(searched):
            # The best fit's own limit may lie far beyond what the tests clear.
            doubted = coverage.beyond_sampling(searched.check.covers)
            limit = searched.limit._replace(value=searched.value) if doubted else searched.limit
            figures[key] = Figure.of(label, limit, unit, searched.check.covers)
            if key == LARGEST:
                size = measurable(searched.value)
                figures[key] = replace(
                    figures[key], words=given(size, "mm") if size else "under 0.1 mm"
                )
            elif searched.obstacle:
                figures[key] = replace(figures[key], words=given(searched.value, unit))
        if key not in figures or decision.state != "meets" or searched.obstacle:
            found.append(finding(DECIDED, decision=decision.sentence))
        found += [one.about(label) for one in answer.news(result)]
    return Result(curves, figures, tuple(found), decisions=decisions)
