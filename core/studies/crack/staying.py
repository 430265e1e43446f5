"""Whether a found crack may stay, and by when it must be inspected again."""

import math
from dataclasses import replace
from decimal import ROUND_FLOOR, Context
from typing import TypeVar

from ...fitting.life_factor import Updated
from ...schema.errors import InputError
from ...schema.findings import finding
from ...schema.wording import LEAST_SHARE, given, percent, rounded, service
from ...stats.curve import LifeCurve
from ...stats.simulate import Runner
from ..documents.document import revise
from ..results.checks import PLACEHOLDERS, Check, Decision, State, judged
from ..results.result import Figure, Result
from ..study.field import UPDATED
from ..study.judging import cleared_life, cross_checked_inputs, is_of_cross_check, judge
from ..study.sizes import full_size
from ..study.updating import updated_curves
from .assessment import Assessment, size_words
from .inputs import CrackInputs
from .model import CrackModel

C = TypeVar("C", bound=CrackInputs)

FOUND_CRACK = "found_crack"
"""The key of the found crack's check."""
MAY_STAY, INSPECT_BY = "may_stay", "inspect_within"
"""The keys of two decisions. `INSPECT_BY` is also the key of a figure."""
_NOTABLY = 0.9
_AT_ONCE = 10
"""A part that breaks within this many cycles counts as breaking at once."""


def assessment_of(study: CrackInputs) -> Assessment:
    if study.assessment is None:
        raise InputError.at({("assessment",): "is needed for this question"})
    return study.assessment


def gamma_of(risk: float) -> float:
    """The survival level γ, in percent, that leaves this risk."""
    return rounded(100 * (1 - risk), 12)


def as_risk(check: Check, study: CrackInputs, key: str = "", subject: str = "") -> Check:
    """The check of a study's required life, restated as a risk instead of a reliability."""
    quantity = f"risk of fracture within {given(study.report.required_life or 0, study.unit)}"
    limit = rounded(1 - check.limit, 6)
    return replace(
        check,
        key=key,
        subject=subject,
        quantity=quantity,
        estimate=check.estimate.complement(),
        limit=limit,
        at_least=False,
    )


def found_crack(study: C) -> C:
    """The study of a crack of the measured size, with no further inspections."""
    asked = assessment_of(study)
    gamma = list(dict.fromkeys([gamma_of(asked.risk), 90, 50]))
    report = {
        "required_life": asked.next_inspection,
        "gamma": gamma,
        "precision": study.report.precision,
    }
    dropped = dict.fromkeys(["initiation", "inspection", "assessment", "observed"])
    cracked = revise(
        study, asked.sizes(study.growth) | {"report": report} | dropped | study.holding()
    )
    return revise(cracked, more) if (more := full_size(cracked, ["fracture"])) else cracked


def residual_curve(study: CrackInputs, result: Result, runner: Runner) -> LifeCurve:
    """The found crack's life from now on, which the study's result may hold already."""
    return _residual_curve(study, found_crack(study), result, runner)


def _residual_curve(
    study: CrackInputs, cracked: CrackInputs, result: Result, runner: Runner
) -> LifeCurve:
    held = result.curves.get(
        "fracture" if study.is_found and not cracked.report.precision else "residual"
    )
    curve = held or cracked.curves(["fracture"], runner)["fracture"]
    if not cracked.field or result.curves.get("residual"):
        return curve
    # Field returns may shorten the crack's life but never lengthen it, since they may reflect
    # initiation alone.
    gamma = cracked.report.headline_gamma
    updated = updated_curves(cracked, {UPDATED: "fracture"}, {"fracture": curve})[UPDATED]
    return min(curve, updated, key=lambda either: either.gamma_life(gamma).low)


def with_held_factor(study: C, result: Result) -> C:
    """The study with its life factor fixed, so that no decision computes the factor again."""
    return revise(study, study.holding(result)) if study.field else study


def found_crack_result(study: CrackInputs, result: Result, runner: Runner) -> Result:
    """What a found crack adds to every result: a check, a time to inspect by, and findings."""
    cracked = found_crack(study := with_held_factor(study, result))
    curve = _residual_curve(study, cracked, result, runner)
    # The check is on the worse of the two curves, and so must be its cross-checks.
    name = UPDATED if isinstance(curve, Updated) else "fracture"
    (check,), found = judge(cracked, {name: curve})
    (check,) = judged([check], [*found, *study.input_findings()])
    check = as_risk(check, cracked, FOUND_CRACK, f"Found crack {size_words(cracked.growth)}")
    found = tuple(one for one in found if one.code != PLACEHOLDERS and one.input != "report.gamma")
    if not study.is_found:
        found += (
            *assessment_of(study).shape_findings(study.growth),
            *CrackModel(cracked).findings(),
        )
    news = [one for one in found if one not in result.findings]
    if study.is_found:
        # The study has warned of this very crack, if only at another survival level.
        said = {one.code for one in result.findings}
        news = [one for one in news if one.severity == "blocking" or one.code not in said]
    if not study.is_found:
        named = {one: one.about("Found crack") for one in news}
        check = replace(check, held_by=tuple(named.get(one, one) for one in check.held_by))
        news = list(named.values())
    cleared = cleared_life(cracked, name, curve)
    latest, decision = _inspect_by(cracked, curve, check, cleared)
    if cleared < _NOTABLY * (own := curve.gamma_life(cracked.report.headline_gamma).low):
        news.append(
            finding(
                "crack.inspect_sooner",
                own=own,
                unit=study.unit,
                inputs=cross_checked_inputs(cracked),
            )
        )
    figures = {
        "found_crack_risk": Figure.of(
            f"Found crack: {check.quantity}", check.estimate, covers=check.covers
        ),
        INSPECT_BY: latest,
    }
    decisions = {MAY_STAY: may_stay(check), INSPECT_BY: decision}
    return Result(figures=figures, findings=tuple(news), checks=(check,), decisions=decisions)


def _inspect_by(
    cracked: CrackInputs, curve: LifeCurve, asked: Check, latest: float
) -> tuple[Figure, Decision]:
    """The longest service at which the upper bound of the found crack's risk meets the target.

    The risk is read from the life curve of the full run. The service is at most `latest`, which is
    the longest that also meets in the cross-checks.
    """
    life, unit = curve.gamma_life(cracked.report.headline_gamma), cracked.unit
    at_once = _AT_ONCE / cracked.mixture().cycles
    asked = replace(
        asked, held_by=tuple(one for one in asked.held_by if not is_of_cross_check(one))
    )

    def figure(within: float) -> Figure:
        return Figure(
            "Found crack: inspect again within",
            within,
            unit,
            (min(within, life.low), life.high),
            covers=curve.covers,
        )

    if latest == math.inf:
        sentence = (
            "The found crack sets no time for the next inspection: too few such "
            "cracks ever break the part."
        )
        state: State = "cannot tell" if asked.held_by else "meets"
        return figure(latest), Decision.naming(state, sentence, asked.reservation)
    while latest > at_once:
        latest = float(Context(3, ROUND_FLOOR).create_decimal_from_float(latest))
        quantity = f"risk of fracture within {given(latest, unit)}"
        check = replace(
            asked, subject="", quantity=quantity, estimate=curve.failure_probability(latest)
        )
        if check.measured == "meets":
            claim = f"Inspect again within {service(latest, unit)}."
            return figure(latest), Decision.naming(check.state, claim, risk_words(check))
        latest *= 0.99
    if life.high > at_once:
        sentence = "Cannot tell whether any service is safe with the found crack."
        return replace(figure(0), words="cannot tell"), Decision("cannot tell", sentence)
    return figure(0), Decision(
        "fails", "No service is safe with the found crack: it may break the part at once."
    )


def risk_words(check: Check) -> str:
    """The sentence that supports a decision with its risk.

    Where the numbers do not meet the target, it is the check's own sentence, which says why.
    """
    if check.measured != "meets":
        return check.sentence
    _, low, high = check.estimate
    risk = percent(high)
    if low < high and high >= LEAST_SHARE:
        risk = f"at most {risk} (upper 95% bound)"
    return f"The risk is then {risk}. {check.reservation}".strip()


def may_stay(check: Check) -> Decision:
    """The decision whether the found crack may stay: the state of its check, in plain words."""
    answer = {"meets": "The crack may stay", "fails": "The crack must not stay"}
    return Decision(
        check.state,
        f"{answer.get(check.state, 'Cannot tell whether it may stay')} until the planned "
        "inspection.",
    )
