"""The value of an input at which a requirement is just met."""

from dataclasses import dataclass, replace
from typing import Any

from ..schema.findings import Finding, finding
from ..schema.wording import capital, given, rounded, typed
from ..stats.curve import Estimate
from ..stats.memo import reusing
from ..stats.simulate import Runner
from ..studies.catalogue import presentation
from ..studies.documents.document import revise
from ..studies.results.checks import Decision, worst_first
from ..studies.results.result import Result
from ..studies.search import DIGITS, Searched, search
from ..studies.study import LifeStudy
from ..studies.study.judging import Asked
from ..studies.study.sizes import full_size
from .levers import Lever, curves_moved, lever_at


@dataclass(frozen=True)
class Solution:
    lever: Lever
    curves: list[str]
    """The life curves on which the search was made."""
    searched: Searched
    decision: Decision
    changes: dict[str, Any]
    """The changes that put the value and the requirement into the study.

    There are none if no value can be named.
    """
    result: Result
    """The result of a full run at the value that was checked."""
    findings: tuple[Finding, ...]
    reach: str
    """The decision's detail on the limit and the search, without the check that bears it out."""


@reusing()
def solve(
    study: LifeStudy,
    path: str,
    gamma: float | None,
    life: float,
    span: tuple[float, float] | None = None,
    runner: Runner | None = None,
) -> Solution:
    """Find the value of the input at `path` with which `gamma` percent of the parts survive `life`.

    The search covers `span`, or else the input's usual range, on every life curve of the verdict. A
    chosen `report.curve` narrows the limit to that curve, if the input moves it. Without `gamma`
    the requirement is the study's own: its code's check, or else its first survival level. Either
    way, the named value is one at which a run's verdict is "meets", if there is one.
    """
    lever, runner = lever_at(study, path), runner or Runner()
    by_code = bool(study.code_check) and gamma is None
    requirement = (
        LifeStudy.requirement if study.code_check and not by_code else type(study).requirement
    )
    gamma = study.report.headline_gamma if gamma is None else gamma
    others = [other for other in study.report.gamma if other != gamma][:19]
    asked: dict[str, Any] = {"report.required_life": life, "report.gamma": [gamma, *others]}
    asked |= study.holding()
    study, span = revise(study, asked), span or lever.span
    moved = curves_moved(study, lever, span)
    narrowed = study.report.curve in moved and len(study.judged_curves) > 1
    asked |= full_size(study, study.judged_curves)
    study = revise(study, asked)
    every = [name for name in study.judged_curves if name in moved] or study.judged_curves
    curves = list(dict.fromkeys([study.answer_curve, study.main_curve])) if narrowed else every
    searched = search(
        study, lever.path, span, lever.value, curves, runner.part(0, 0.6), asked=requirement
    )
    result = revise(study, {lever.path: searched.value}).compute(runner.part(0.6, 0.65))
    if (
        (narrowed or requirement is not type(study).requirement)
        and searched.stretch
        and _falls_short(result)
    ):
        # The limit is the one that was asked for, but the value to name must meet every check that
        # it can mend.
        whole = search(
            study,
            lever.path,
            span,
            lever.value,
            every,
            runner.part(0.65, 0.95),
            asked=_both(requirement),
        )
        if whole.stretch and whole.cleared:
            searched = _within(whole, searched)
            result = revise(study, {lever.path: searched.value}).compute(runner.part(0.95, 1))

    service = given(life, study.unit)
    wanted = (
        f"the part passes {study.code_check} for {service}"
        if by_code
        else f"{typed(gamma)}% survive {service}"
    )
    check = searched.check
    case = presentation(study).case_words(check)
    if narrowed and not searched.other_check:
        case = "the headline curve"
    governor = " for ".join(filter(None, [searched.hindrance, case]))
    answer, reach = _claim(lever, searched, wanted, governor)
    # The state is the verdict of a run at that value, so that the two never differ.
    worst, *_ = worst_first([*result.checks, check])
    detail = f"{reach} {check.sentence}"
    if worst.state != check.state:
        still = "fails" if worst.state == "fails" else "is not cleared"
        answer += f", but another check still {still}"
        detail += f" This input cannot mend another check. {worst.sentence}"
    decision = Decision(worst.state, f"{capital(answer)}.", detail)
    changes = asked | {lever.path: searched.value} if searched.limit and searched.cleared else {}
    found = (*([finding("solve.headline_only")] if narrowed else []), *result.findings)
    return Solution(lever, curves, searched, decision, changes, result, found, reach)


def _falls_short(result: Result) -> bool:
    return any(check.measured != "meets" or check.obstacles for check in result.checks)


def _both(requirement: Asked) -> Asked:
    """A requirement with the checks that were asked for, and those of the study itself."""
    return lambda study, curves: list(
        dict.fromkeys([*requirement(study, curves), *study.requirement(curves)])
    )


def _within(whole: Searched, asked: Searched) -> Searched:
    """The search for all checks, with the limit of the question that was asked."""
    if not (whole.limit and asked.limit):
        return whole
    sides = (whole.value, *asked.limit[1:])
    return replace(
        whole, limit=Estimate(asked.limit.value, min(sides), max(sides)), other_check=True
    )


def _claim(lever: Lever, searched: Searched, wanted: str, governor: str) -> tuple[str, str]:
    """The answer as a clause, and sentences on the search that found it.

    `wanted` is the requirement, as a clause. `governor` names what sets the value, or is empty.
    """
    name, at = lever.in_sentence, given(searched.value, lever.unit)
    low, high = (rounded(end, DIGITS) for end in searched.span)
    tried = f"Values from {low:,.12g} to {given(high, lever.unit)} were tried."
    if searched.stretch is None and searched.check.measured == "fails":
        answer = f"no value of {name} was found at which {wanted}"
        reach = f"{tried} The best is {at}."
    elif searched.stretch is None:
        answer = f"the bounds are too wide to clear any value of {name}"
        reach = f"{tried} The best is {at}."
    elif searched.limit is None:
        answer = f"{wanted} at every value of {name} that was tried"
        reach = f"{tried} The closest is {at}."
    else:
        least, most = searched.stretch
        if least == searched.span[0]:
            values = f"{at} or less"
        elif most == searched.span[1]:
            values = f"{at} or more"
        elif searched.value == most:
            values = f"{at} or less, down to {given(least, lever.unit)}"
        else:
            values = f"{at} or more, up to {given(most, lever.unit)}"
        answer = f"{wanted} when {name} is {values}"
        if governor:
            answer += f", which is set by {governor}"
        reach = f"{searched.remarks(lever.unit)} {tried} Checked at {at}.".lstrip()
    if not searched.cleared:
        return f"no value of {name} is cleared", f"By the numbers alone, {answer}. {reach}"
    return answer, reach
