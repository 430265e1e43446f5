"""From a study's curves and the limits of its laws to its checks and findings."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...fitting.life_factor import Updated
from ...schema.fields import shapes_along
from ...schema.findings import Finding, distinct, finding
from ...schema.findings.validity import CrossCheck, Needed, Outcome, plain_findings
from ...schema.inputs import replaced
from ...schema.wording import uncapital
from ...stats.curve import LifeCurve
from ...stats.simulate import Runner
from ..results.checks import Check, judged
from .computed import ComputedLife
from .sizes import scan_size

Curves = Mapping[str, LifeCurve]
Asked = Callable[[ComputedLife, Curves], list[Check]]

_MUCH_SHORTER = 0.8
"""A cross-check that gives less than this share of the life gets a warning.

A study that fails anyway gets none.
"""


class Judgement(NamedTuple):
    checks: tuple[Check, ...]
    findings: tuple[Finding, ...]


def judge(
    study: ComputedLife, curves: Curves, asked: Asked | None = None, *, explain: bool = True
) -> Judgement:
    """The checks and findings of a study, with its cross-checks run.

    Every verdict comes from here: that of a run, and that of each value that a search tries.
    `asked` makes the checks from the life curves, and is the study's own requirement unless given.
    A search needs only the states, so `explain=False` skips the runs that tell which cross-check is
    to blame, and those that can only give warnings.
    """
    asked = asked or type(study).requirement
    checks, outcomes = asked(study, curves), list(study.outcomes())
    findings = [*study.input_findings(), *plain_findings(outcomes), *study.curve_findings(curves)]
    for needed in (one.finding for one in outcomes if isinstance(one, Needed)):
        if not checks or any(
            check.is_concerned_by(needed) and check.measured != "fails" for check in checks
        ):
            findings.append(needed)
    if crosses := _cross_checks(outcomes):
        held = _with_held_factor(study, curves)
        if clear := [
            check
            for check in judged(checks, findings)
            if check.measured == "meets" and not check.obstacles
        ]:
            findings += _cross_checked(held, crosses, clear, asked, explain=explain)
        if explain and all(check.measured != "fails" for check in checks):
            unsaid = [
                one
                for one in crosses
                if one.warning and all(one.code != found.code for found in findings)
            ]
            findings += [found for one in unsaid for found in _shorter_life(held, curves, one)]
    # A cross-check that is missed says more than the warning at the same input.
    said = {one.input for one in findings if is_of_cross_check(one)}
    findings = [one for one in findings if one.severity != "warning" or one.input not in said]
    return Judgement(judged(checks, findings), distinct(findings))


def cleared_life(study: ComputedLife, name: str, curve: LifeCurve) -> float:
    """The lowest of the lower bounds of the γ-percent life, on this curve and its cross-checks."""
    gamma, held = study.report.headline_gamma, _with_held_factor(study, {name: curve})
    longest = curve.gamma_life(gamma).low
    for group in _groups(_cross_checks(study.outcomes())):
        for sized in _growing(_changed(held, *(one.changes for one in group)), [name]):
            life = sized.curves([name], Runner())[name].gamma_life(gamma)
            if not _MUCH_SHORTER * longest < life.low < longest:
                break
        longest = min(longest, life.low)
    return longest


def cross_checked_inputs(study: ComputedLife) -> list[str]:
    """The names of the inputs that would settle the study's cross-checks."""
    return _named(study, _cross_checks(study.outcomes()))


def _named(study: ComputedLife, crosses: Iterable[CrossCheck]) -> list[str]:
    """The inputs of these cross-checks, in words for a sentence."""
    paths = (tuple(one.input.split(".")) for one in crosses)
    abouts = [[*shapes_along(type(study), path)][-1][2].about for path in paths]
    labels = (about.label if about.proper else uncapital(about.label) for about in abouts)
    return [f"the {label}" for label in dict.fromkeys(labels)]


def _cross_checks(outcomes: Iterable[Outcome]) -> list[CrossCheck]:
    """Each cross-check once, with the changes of all the regimes or parts that ask for it."""
    merged: dict[str, CrossCheck] = {}
    for one in outcomes:
        if isinstance(one, CrossCheck):
            first = merged.get(one.code, one)
            merged[one.code] = replace(first, changes={**first.changes, **one.changes})
    return list(merged.values())


def _groups(crosses: Sequence[CrossCheck]) -> list[list[CrossCheck]]:
    """The cross-checks in groups that are run together. One marked `apart` is run alone."""
    together = [one for one in crosses if not one.apart]
    return ([together] if together else []) + [[one] for one in crosses if one.apart]


def _growing(study: ComputedLife, names: Sequence[str]) -> list[ComputedLife]:
    """The study with a small sample, which settles all but the close calls, and then as it is."""
    smaller = scan_size(study, [study.predicted_curve(name) for name in names])
    return [_changed(study, smaller), study] if smaller else [study]


def is_of_cross_check(found: Finding) -> bool:
    return found.code.startswith("crosscheck.")


def _cross_checked(
    study: ComputedLife,
    crosses: Sequence[CrossCheck],
    checks: Sequence[Check],
    asked: Asked,
    *,
    explain: bool,
) -> Iterator[Finding]:
    """The findings of the cross-checks under which some of these checks no longer meet.

    The cross-checks of a group are applied at once. If the study then does not meet, each is run
    alone to find the cause.
    """
    for group in _groups(crosses):
        if not (
            checks
            and (unmet := _unmet(_changed(study, *(one.changes for one in group)), checks, asked))
        ):
            continue
        if not explain:
            # One cause is enough to hold a check back.
            checks = [check for check in checks if all(check.key != missed.key for missed in unmet)]
        if len(group) == 1:
            yield _missed(study, group[0].code, group[0].input, unmet)
            continue
        alone = [
            (one, _unmet(_changed(study, one.changes), unmet, asked)) for one in group if explain
        ]
        yield from (_missed(study, one.code, one.input, missed) for one, missed in alone if missed)
        explained = {check.key for _, missed in alone for check in missed}
        if rest := [check for check in unmet if check.key not in explained]:
            yield _missed(
                study,
                "crosscheck.together",
                group[0].input,
                rest,
                inputs=_named(study, group),
            )


def _unmet(study: ComputedLife, checks: Sequence[Check], asked: Asked) -> list[Check]:
    """Run these checks on this study, and return the ones that it does not meet."""
    keys = {check.key for check in checks}
    names = [name for check in checks for name in check.curves[:1]]
    unmet: list[Check] = []
    for sized in _growing(study, names):
        run = asked(sized, sized.curves(names, Runner()))
        unmet = [check for check in run if check.key in keys and check.measured != "meets"]
        if all(check.measured == "fails" for check in unmet):
            break
    return unmet


def _missed(
    study: ComputedLife, code: str, path: str, unmet: Sequence[Check], **more: list[str]
) -> Finding:
    """The finding for a cross-check that was not met, with the figures of the worst check."""
    worst = min(unmet, key=lambda check: check.rank)
    if not worst.curves:
        return finding("crosscheck.damage", damage=worst.estimate.value).at(path)
    found = finding(
        code,
        survive=worst.estimate.value,
        life=study.report.required_life or 0,
        unit=study.unit,
        **more,
    )
    return found.at(path).on(*(name for check in unmet for name in check.curves[:1]))


def _shorter_life(study: ComputedLife, curves: Curves, cross: CrossCheck) -> Iterator[Finding]:
    """A warning if the cross-check gives a much shorter headline life or median."""
    name, other = study.main_curve, _changed(study, cross.changes)
    if name not in curves:
        return
    other = _changed(other, scan_size(other, [name]))
    safer, own = other.best_curves([name], Runner())[name], curves[name].sampled
    for gamma in (study.report.headline_gamma, 50.0):
        shorter, longer = safer.gamma_life(gamma), own.gamma_life(gamma)
        if (
            shorter.value < _MUCH_SHORTER * longer.value
            and shorter.high < longer.low
            and shorter.value < math.inf
        ):
            values = {"gamma": gamma, "shorter": shorter.value, "longer": longer.value}
            yield finding(cross.warning, unit=study.unit, **values).at(cross.input)
            return


def _with_held_factor(study: ComputedLife, curves: Curves) -> ComputedLife:
    """The study with its life factor fixed, since a new fit would undo a cross-check's changes."""
    updated = next((curve for curve in curves.values() if isinstance(curve, Updated)), None)
    if not (updated and study.field) or study.field.held:
        return study
    return _changed(study, {"field.held": tuple(sorted(updated.factor))})


def _changed(study: ComputedLife, *changes: Mapping[str, Any]) -> ComputedLife:
    for path, value in (item for group in changes for item in group.items()):
        study = replaced(study, path.split("."), value)
    return study
