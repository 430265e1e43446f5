"""The value of an input at which a requirement is just met."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from functools import cache
from itertools import pairwise
from typing import Any

from ..schema.errors import InputError
from ..schema.wording import given, number, percent, typed
from ..stats.curve import Estimate
from ..stats.simulate import Runner
from ..studies.document import revise
from ..studies.study import LifeStudy
from .levers import Lever, curve_with, for_many_runs, lever_at, spaced

_SCAN, _DIGITS = 13, 4
_FEWEST_FAILURES = 100
"""With fewer than this at the target, rare-failure sampling is switched on."""

Risk = Callable[[float], Estimate]


@dataclass(frozen=True)
class Solution:
    """`value` is None where the requirement is met everywhere in the range, or nowhere."""

    lever: Lever
    value: Estimate | None
    met: bool
    """Whether any value in the range meets it."""
    changes: dict[str, Any]
    """What to apply to the study: the value, and the requirement."""
    sentence: str
    least_risk: Estimate
    sure: bool = True
    """Whether some value in the range meets it beyond the sampling error."""


def solve(
    study: LifeStudy,
    path: str,
    gamma: float,
    life: float,
    span: tuple[float, float] | None = None,
    runner: Runner | None = None,
    *,
    near: float | None = None,
) -> Solution:
    """The value of the input at `path` with which `gamma` percent just survive `life`.

    Of several, it is the one nearest to `near`, or to the present value.
    """
    lever, runner = lever_at(study, path), runner or Runner()
    asked = _requirement(study, gamma, life)
    study, target = revise(study, asked), 1 - gamma / 100 + 1e-15
    rough = for_many_runs(study)
    if study.report.precision:
        rough = revise(rough, {"report.precision": 0.3, "report.gamma": [], "simulation.trials": 20})
    scanned: dict[float, Estimate] = {}
    for done, value in enumerate(spaced(span or lever.span, _SCAN).tolist(), 1):
        if curve := curve_with(rough, {lever.path: value}):
            scanned[value] = curve.failure_probability(life)
        runner.tell(0.4 * done / _SCAN)
    if not scanned:
        raise InputError(f"No value of {lever.path} in this range gives a legal study.")

    wanted, least = f"{typed(gamma)}% survive {given(life, study.unit)}", min(scanned.values())
    pairs = [pair for pair in pairwise(scanned) if len({scanned[end].value <= target for end in pair}) == 2]
    if not pairs:
        return Solution(lever, None, least.value <= target, {}, _no_crossing(lever, scanned, target, wanted), least)

    @cache
    def risk(value: float) -> Estimate:
        runner.tell(min(0.4 + 0.025 * risk.cache_info().currsize, 0.99))
        curve = curve_with(study, {lever.path: value})
        return curve.failure_probability(life) if curve else Estimate.exact(1.0)

    start = lever.value if near is None else near
    pair = min(pairs, key=lambda pair: max(pair[0] - start, start - pair[1]))
    safe, unsafe = sorted(pair, key=lambda end: scanned[end].value)
    ends = sorted((min(scanned), max(scanned)), reverse=safe > unsafe)
    value = _just_meeting(risk, target, safe, unsafe, ends[0])
    sure, hopeless = (_bound(risk, target, value, end, side) for end, side in zip(ends, (2, 1), strict=True))
    found = Estimate(value, *sorted((sure, hopeless)))
    sentence = f"{wanted} when {_named(lever)} is {given(value, lever.unit)} or {'more' if safe > unsafe else 'less'}"
    if sure != hopeless:
        sentence += f" (95% bounds: {number(found.low, _DIGITS)} to {number(found.high, _DIGITS)})"
    sentence += f". The reliability is then {percent(1 - risk(value).value)}."
    if risk(value).high < 0.7 * target:  # a step has crossed the endurance limit, or nothing scatters
        sentence += " It falls abruptly just beyond this value, so leave a margin."
    if risk(sure).high > target:
        sentence += " The sample is too small to be sure of that anywhere in the range: run more trials."
    if len(pairs) > 1:
        sentence += " The requirement is crossed more than once in this range, so check a sweep."
    return Solution(lever, found, True, asked | {lever.path: value}, sentence, least, risk(sure).high <= target)


def _requirement(study: LifeStudy, gamma: float, life: float) -> dict[str, Any]:
    others = [other for other in study.report.gamma if other != gamma][:19]
    asked = {"report.required_life": life, "report.gamma": [gamma, *others]}
    if (
        study.simulated
        and not study.report.precision
        and (1 - gamma / 100) * study.simulation.trials < _FEWEST_FAILURES
    ):
        asked["report.precision"] = 0.05
    return asked


def _just_meeting(risk: Risk, target: float, safe: float, unsafe: float, safest: float) -> float:
    """Bisect, round towards safety, and step on until the rounded value is seen to meet the target."""
    rounding = Context(_DIGITS, ROUND_CEILING if safe > unsafe else ROUND_FLOOR)
    for _ in range(20):
        middle = (safe + unsafe) / 2
        safe, unsafe = (middle, unsafe) if risk(middle).value <= target else (safe, middle)
        if abs(safe - unsafe) < 1e-4 * abs(safe):
            break
    step = safe - unsafe
    while risk(value := float(rounding.create_decimal(Decimal(repr(safe))))).value > target:
        safe, step = safe + step, 2 * step
        if (safe - safest) * step > 0:
            return safest
    return value


def _bound(risk: Risk, target: float, value: float, end: float, side: int) -> float:
    """Going from `value` to `end`, where the risk's lower (1) or upper (2) bound passes the target."""
    if risk(value).low == risk(value).high or end == value:
        return value

    def passed(share: float) -> bool:
        return (risk(value + share * (end - value))[side] <= target) == (side == 2)

    near, far = 0.0, min(0.002 * abs(value or end) / abs(end - value), 1)
    while not passed(far) and far < 1:
        near, far = far, min(4 * far, 1)
    for _ in range(3):
        near, far = (near, (near + far) / 2) if passed((near + far) / 2) else ((near + far) / 2, far)
    return value + far * (end - value)


def _named(lever: Lever) -> str:
    return f"the {lever.label[0].lower()}{lever.label[1:]}" if lever.label[:5] != "Paris" else f"the {lever.label}"


def _no_crossing(lever: Lever, scanned: dict[float, Estimate], target: float, wanted: str) -> str:
    reach = f"{_named(lever)} from {min(scanned):,.4g} to {given(float(f'{max(scanned):.4g}'), lever.unit)}"
    best = min(scanned, key=lambda value: scanned[value].value)
    if scanned[best].value > target:
        return (
            f"No value of {reach} lets {wanted}. "
            f"The best reliability is {percent(1 - scanned[best].value)}, at {given(float(f'{best:.4g}'), lever.unit)}."
        )
    doubt = any(estimate.high > target for estimate in scanned.values())
    return f"{wanted} at every value of {reach}" + (", though not beyond the sampling error." if doubt else ".")
