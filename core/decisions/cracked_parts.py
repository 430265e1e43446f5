"""What to do about cracks in service: residual life, the largest crack to leave in, and how often to inspect."""

from typing import NamedTuple

import numpy as np

from ..schema.errors import InputError
from ..schema.wording import amount, given, number, percent
from ..stats.arrays import Array
from ..stats.curve import Band
from ..stats.simulate import Runner
from ..studies import tables
from ..studies.crack.study import Assessment, Crack
from ..studies.document import revise
from ..studies.result import Result
from .solve import Solution, solve
from .sweep import sweep

_INTERVAL = "inspection.interval"


class Decision(NamedTuple):
    solution: Solution
    sentence: str


def _assessment(study: Crack) -> Assessment:
    if study.assessment is None:
        raise InputError.at({("assessment",): "is needed for this question"})
    return study.assessment


def _gamma(risk: float) -> float:
    return float(f"{100 * (1 - risk):.12g}")


def found_crack(study: Crack) -> Crack:
    """The study of a crack of the measured length, left alone from now on."""
    asked = _assessment(study)
    report = {"required_life": asked.next_inspection, "gamma": list(dict.fromkeys([_gamma(asked.risk), 90, 50]))}
    rare = asked.risk * study.simulation.trials < 100
    changes = {"growth.initial_length": asked.found_length, "initiation": None, "inspection": None, "observed": None}
    return revise(
        study, changes | {"report": report | {"precision": study.report.precision or (0.05 if rare else None)}}
    )


def residual_life(study: Crack, runner: Runner) -> Result:
    return found_crack(study).compute(runner)


def may_stay(study: Crack, residual: Result) -> tuple[bool, str]:
    """The verdict on the found crack. Only the upper bound of its risk can clear it."""
    asked = _assessment(study)
    risk = residual.curves["fracture"].failure_probability(asked.next_inspection)
    stays = risk.high <= asked.risk
    answer = "may stay" if stays else "must not stay" if risk.low > asked.risk else "is too close to call"
    bounds = f" (95% bounds: {own})" if (own := tables.span(risk, percent)) else ""
    return stays, (
        f"The found crack of {given(asked.found_length, 'mm')} {answer}: it breaks within "
        f"{given(asked.next_inspection, study.unit)} with a probability of {percent(risk.value)}{bounds}, "
        f"against a target of {_risk(asked.risk)}."
    )


def largest_crack(study: Crack, runner: Runner) -> Decision:
    asked, end = _assessment(study), study.growth.end_length
    span = (end / 500, end)
    found = solve(
        found_crack(study), "growth.initial_length", _gamma(asked.risk), asked.next_inspection, span, runner, near=0
    )
    terms = f"for {given(asked.next_inspection, study.unit)} at a risk of {_risk(asked.risk)}"
    if found.value:
        text = f"Cracks up to {amount(found.value.value, 'mm', 4)}{_bounds(found)} may stay in service {terms}."
    elif found.met:
        text = f"A crack of any length below {amount(end, 'mm')} may stay in service {terms}."
    else:
        text = (
            f"No crack may stay in service {terms}: even one of {amount(span[0], 'mm', 2)} "
            f"breaks with a probability of {percent(found.least_risk.value)}."
        )
    return Decision(found, text)


def _inspected(study: Crack) -> tuple[Crack, float, tuple[float, float]]:
    """The study with inspected service as its headline, its required life, and the intervals to try."""
    if study.inspection is None or study.report.required_life is None:
        raise InputError("The choice of an interval needs inspections and a required life.")
    life = study.report.required_life
    return revise(study, {"report.curve": "inspected"}), life, (life / 500, life)


def risk_by_interval(study: Crack, runner: Runner) -> tuple[Array, dict[str, Band]]:
    """The probability of fracture within the required life, when found parts are retired and when replaced."""
    study, _, span = _inspected(study)
    intervals, found = np.empty(0), {}
    for index, policy in enumerate(("retire", "replace")):
        half = runner.part(index / 2, (index + 1) / 2)
        swept = sweep(revise(study, {"inspection.on_detection": policy}), {_INTERVAL: span}, 17, half)
        assert swept.reliability
        intervals, found[policy] = swept.values[0], swept.reliability.complement()
    return intervals, found


def longest_interval(study: Crack, runner: Runner) -> Decision:
    risk = _assessment(study).risk
    study, life, span = _inspected(study)
    found = solve(study, _INTERVAL, _gamma(risk), life, span, runner, near=0)
    terms = f"the risk of fracture within {given(life, study.unit)} at or below {_risk(risk)}"
    if found.value:
        return Decision(
            found, f"Inspect at least every {amount(found.value.value, study.unit, 4)}{_bounds(found)} to keep {terms}."
        )
    if found.met:
        return Decision(found, f"Every interval up to the required life keeps {terms}.")
    assert study.inspection
    first = study.inspection.first
    early = study.curves(["fracture"], Runner())["fracture"].failure_probability(first).value if first else 0
    if first and early > risk:
        why = f"{percent(early)} of parts break before the first inspection, at {given(first, study.unit)}"
    else:
        why = (
            f"even with one every {amount(span[0], study.unit, 2)} the risk is {percent(found.least_risk.value)}, "
            "because that many cracks break while too short to be found, or almost at once"
        )
    return Decision(found, f"No interval keeps {terms}: {why}.")


def _risk(risk: float) -> str:
    return f"{100 * risk:.6g}%"


def _bounds(found: Solution) -> str:
    assert found.value
    _, low, high = found.value
    doubt = "" if found.sure else "; too few trials to be sure"
    return f" (95% bounds: {number(low, 4)} to {number(high, 4)}{doubt})" if low < high else ""
