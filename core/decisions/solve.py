"""The value of an input at which a requirement is just met."""

from dataclasses import dataclass
from typing import Any

from ..schema.wording import capital, given, rounded, typed
from ..stats.memo import reusing
from ..stats.simulate import Runner
from ..studies.documents.document import revise
from ..studies.results.checks import Decision, worst_first
from ..studies.results.result import Result
from ..studies.search import DIGITS, Finding, full_size, search
from ..studies.study import LifeStudy
from .levers import Lever, curves_moved, lever_at


@dataclass(frozen=True)
class Solution:
    lever: Lever
    curves: list[str]
    """Those that it was solved on."""
    finding: Finding
    decision: Decision
    changes: dict[str, Any]
    """What to apply to the study: the value and the requirement. Nothing, if there is no value to name."""
    result: Result
    """Of a full run at the value that was checked."""
    warnings: list[str]


@reusing()
def solve(
    study: LifeStudy,
    path: str,
    gamma: float | None,
    life: float,
    span: tuple[float, float] | None = None,
    runner: Runner | None = None,
) -> Solution:
    """The value of the input at `path` with which `gamma` percent survive `life`, on every curve of the verdict.

    A chosen `report.curve` narrows the question to that curve, if the input moves it. Without `gamma` the
    question is the study's own: its code's check, or else its first survival level.
    """
    lever, runner = lever_at(study, path), runner or Runner()
    by_code = bool(study.code_check) and gamma is None
    requirement = LifeStudy.requirement if study.code_check and not by_code else type(study).requirement
    gamma = study.report.headline_gamma if gamma is None else gamma
    others = [other for other in study.report.gamma if other != gamma][:19]
    asked: dict[str, Any] = {"report.required_life": life, "report.gamma": [gamma, *others]}
    asked |= study.holding()
    study, span = revise(study, asked), span or lever.span
    moved = curves_moved(study, lever, span)
    narrowed = study.report.curve in moved and len(study.judged_curves) > 1
    asked |= full_size(study, study.judged_curves)
    study = revise(study, asked)
    curves = list(dict.fromkeys([study.answer_curve, study.main_curve])) if narrowed else moved or study.judged_curves
    finding = search(study, lever.path, span, lever.value, curves, runner.part(0, 0.9), asked=requirement)

    solved = revise(study, {lever.path: finding.value})
    result = solved.compute(runner.part(0.9, 1))
    covered = curves if narrowed else solved.judged_curves
    checks = worst_first(solved.doubted(requirement(solved, {name: result.curves[name] for name in covered})))
    worst, required, service = checks[0], {check.key for check in checks}, given(life, study.unit)
    wanted = f"the part passes {study.code_check} for {service}" if by_code else f"{typed(gamma)}% survive {service}"
    sentence = _sentence(lever, finding, wanted)
    if worst.key != finding.check.key and worst.state != finding.check.state:
        sentence += f" But this input cannot mend another check. {worst.sentence}"
    unmet = [check.sentence for check in result.checks if check.key not in required and check.state != "meets"]
    why = "Solved for the headline curve alone, which report.curve names. " * narrowed
    warnings = [f"{why}Another check is not met at this value. {text}" for text in unmet] + list(result.warnings)
    changes = asked | {lever.path: finding.value} if finding.limit else {}
    return Solution(lever, curves, finding, Decision(worst.state, sentence), changes, result, warnings)


def _sentence(lever: Lever, finding: Finding, wanted: str) -> str:
    name, at = lever.in_sentence, given(finding.value, lever.unit)
    low, high = (rounded(end, DIGITS) for end in finding.span)
    reach = f"{name} from {low:,.12g} to {given(high, lever.unit)}"
    if finding.stretch is None and finding.check.measured == "fails":
        claim = f"No value of {reach} was found at which {wanted}. The best is {at}."
    elif finding.stretch is None:
        claim = f"The bounds are too wide to clear any value of {reach}. The best is {at}."
    elif finding.limit is None:
        claim = f"{wanted} at every value of {reach} that was tried. The closest is {at}."
    else:
        least, most = finding.stretch
        if least == finding.span[0]:
            values = f"{at} or less, tried down to {low:,.12g}"
        elif most == finding.span[1]:
            values = f"{at} or more, tried up to {high:,.12g}"
        else:
            values = f"from {least:,.12g} to {given(most, lever.unit)}"
        claim = f"{wanted} when {name} is {values}.{finding.remarks(lever.unit)} Checked at {at}."
    return f"{capital(claim)} {finding.check.sentence}"
