"""The values of one input at which a study meets its required life.

Risk need not be monotone in any input, so a scan comes first. It may use a smaller sample, but
never one too small to see the target, and whatever is then claimed has been run at full size.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, Literal

import numpy as np

from ..schema.errors import InputError
from ..schema.findings import Finding, sentence
from ..schema.wording import given, rounded
from ..stats.arrays import Array
from ..stats.curve import Estimate
from ..stats.simulate import Runner
from .documents.document import revise
from .results import coverage
from .results.checks import Check, judged
from .study import LifeStudy
from .study.judging import Asked, is_of_cross_check, judge
from .study.sizes import scan_size

DIGITS = 4
_NEAR_ENOUGH = 0.002
"""The edge of a law's range is sought no more closely than this share of the value."""
_COARSE_STEPS = 12
_LEAST_FINE_STEPS = 4
"""The fewest steps of a fine scan within one step of the coarse scan.

However widely lives scatter, a last inspection just before the required life makes a "tooth": a
narrow peak in the risk, which a coarse scan can miss.
"""
_CLEAN_STRETCH = 0.18
"""The share of the range behind a limit in which a fine scan must find no failure."""

Heeds = Literal["all", "ranges", "numbers"]
"""What a value must satisfy.

"all" is everything in a verdict, "ranges" leaves out the cross-checks, and "numbers" leaves out
every finding.
"""
Changes = Callable[[float], dict[str, Any]]


@dataclass(frozen=True)
class Searched:
    """The outcome of a search over one input."""

    span: tuple[float, float]
    """The lowest and the highest legal value that was tried."""
    value: float
    """The value to report, which has been run with the full sample.

    It is the last value that meets. If none meets it is the best, and if all meet it is the worst.
    """
    check: Check
    """The worst check at `value`."""
    stretch: tuple[float, float] | None = None
    """The ends of the unbroken range around `value` that was seen to meet."""
    limit: Estimate | None = None
    """Where the requirement is just met. `value` is its bound on the safe side."""
    elsewhere: bool = False
    """Whether some values outside `stretch` meet the requirement too."""
    abrupt: bool = False
    """Whether the life falls abruptly just beyond `value`."""
    obstacle: Finding | None = None
    """The finding that holds back the values just beyond, although their numbers meet."""
    other_check: bool = False
    """`limit` is that of the question that was asked, but another check of the verdict sets
    `value`.
    """
    cleared: bool = True
    """False if a finding holds back every value, so that the outcome rests on the numbers alone."""

    @property
    def hindrance(self) -> str:
        """What sets the value, to follow "by", if that is not the requirement's own numbers."""
        if self.other_check:
            return f"the check of the {self.check.quantity}"
        if not self.obstacle:
            return ""
        if is_of_cross_check(self.obstacle):
            return "a cross-check"
        return "the range in which the method holds"

    def remarks(self, unit: str) -> str:
        """Sentences on the limit, each after a space."""
        words = ""
        if self.other_check and self.limit:
            words = f" What was asked has its limit at about {given(self.limit.value, unit)}."
        elif self.obstacle:
            further = self.limit and self.limit.value != self.value
            reach = (
                f" as far as about {given(self.limit.value, unit)}"
                if self.limit and further
                else " a little further"
            )
            words = (
                f" The numbers alone would do{reach}, but that is not cleared. "
                f"{sentence(self.obstacle)}"
            )
        elif self.limit and self.limit.low < self.limit.high:
            just = given(self.limit.value, unit)
            low, high = (f"{side:,.12g}" for side in self.limit[1:])
            words = (
                f" That is on the safe side of the limit, which is about {just} (95% bounds: "
                f"{low} to {high})."
            )
        if self.abrupt:
            words += " The life falls abruptly just beyond, so leave a margin."
        if self.elsewhere:
            words += " The risk is not monotone: some values further off also meet it."
        return words


def spaced(span: tuple[float, float], count: int) -> Array:
    """`count` values across `span`, spaced evenly, or evenly in the logarithm if it is wide."""
    low, high = span
    if not (math.isfinite(high - low) and low < high):
        raise InputError("A range must run from a lower to a higher finite value.")
    return (
        np.geomspace(low, high, count)
        if low > 0 and high > 8 * low
        else np.linspace(low, high, count)
    )


def search(
    study: LifeStudy,
    path: str,
    span: tuple[float, float],
    now: float,
    curves: Sequence[str],
    runner: Runner,
    *,
    lowest: bool = False,
    changes: Changes | None = None,
    asked: Asked | None = None,
) -> Searched:
    """Find the range of the input at `path` that meets the requirement on these life curves.

    Of several such ranges within `span`, the one nearest to the present value `now` is taken, or
    else the `lowest`. The study must have its full sample. `changes` turns a value into changes of
    the study, for a value that moves other inputs too. `asked` replaces the study's own
    requirement. A value meets only if a run's verdict would say so, placeholders aside.
    """
    changes = changes or (lambda value: {path: value})
    trials = _Trials(study, changes, curves, runner, asked)
    searched = _search(trials, study, path, span, now, lowest=lowest)
    crossed = searched.obstacle and is_of_cross_check(searched.obstacle)
    if not crossed and (
        searched.stretch or all(check.measured != "meets" for check in trials.checks.values())
    ):
        return searched
    # A finding stands in the way. The user still wants to know how far the numbers alone would go.
    by_numbers = _Trials(
        study, changes, curves, runner, asked, heeds="ranges" if crossed else "numbers"
    )
    numbers = _search(
        by_numbers, study, path, span, searched.value if crossed else now, lowest=lowest
    )
    if not crossed:
        check = trials.explained(numbers.value)
        return replace(numbers, check=check, cleared=False) if check.obstacles else searched
    if not (
        numbers.limit
        and numbers.stretch
        and numbers.stretch[0] <= searched.value <= numbers.stretch[1]
    ):
        return searched
    sides = (searched.value, *numbers.limit[1:])
    return replace(searched, limit=Estimate(numbers.limit.value, min(sides), max(sides)))


def _search(
    trials: "_Trials",
    study: LifeStudy,
    path: str,
    span: tuple[float, float],
    now: float,
    *,
    lowest: bool,
) -> Searched:
    """Scan coarsely, then finely about the edge if risk has narrow peaks, and refine the edge."""
    points = study.scan_points(span)
    every = max(math.ceil(points / _COARSE_STEPS), _LEAST_FINE_STEPS) if points else 1
    grid = [
        min(max(_short(value), span[0]), span[1])
        for value in spaced(span, every * _COARSE_STEPS + 1).tolist()
    ]
    present = [now] if span[0] <= now <= span[1] else []
    for value in sorted({*grid[every:-1:every], *span, *present}):
        if not trials.scan(value) and lowest and trials.stretches() and trials.settled(value):
            break
    if not trials.checks:
        raise InputError(f"No value of {path} in this range gives a legal study.")
    while True:
        value, beyond = _edge(trials, -math.inf if lowest else now)
        met = trials.meets(value)
        if every > 1 and met and (unseen := _unseen(trials, grid, value, beyond)):
            # The first value that fails moves the edge, so the rest need no scan.
            all(map(trials.scan, unseen))
            continue
        trials.run(value)
        if trials.meets(value) == met:
            return _searched(trials, value, beyond, toothed=every > 1)


class _Trials:
    """The worst check at each value that has been tried."""

    def __init__(
        self,
        study: LifeStudy,
        changes: Changes,
        curves: Sequence[str],
        runner: Runner,
        asked: Asked | None,
        *,
        heeds: Heeds = "all",
    ) -> None:
        self._asked, self._heeds = asked or type(study).requirement, heeds
        self._study, self._changes, self._curves, self._runner = study, changes, curves, runner
        self._cheaper, self._runs = scan_size(study, curves), 0
        self.checks: dict[float, Check] = {}
        self.in_full: set[float] = set()

    def scan(self, value: float) -> bool:
        """Try a value with the small sample, and with the full one if that leaves it open.

        The answer is False only if the value is legal and does not meet.
        """
        if value not in self.checks and self._cheaper:
            self._try(value, self._cheaper)
        if value not in self.checks or _is_open(self.checks[value]):
            self.run(value)
        return value not in self.checks or self.meets(value)

    def run(self, value: float) -> Check | None:
        """The worst check at this value with the full sample, or None if the value is illegal."""
        if value not in self.in_full:
            self._try(value, {})
            self.in_full.add(value)
        return self.checks.get(value)

    def meets(self, value: float) -> bool:
        return _passes(self.checks[value])

    def settled(self, value: float) -> bool:
        """Whether a scan may stop at this value, which does not meet.

        It may not stop within the doubt of a fit, which can reach far beyond the first such value.
        """
        check = self.checks[value]
        return check.measured == "fails" or not coverage.beyond_sampling(check.covers)

    def stretches(self) -> list[list[float]]:
        """The values that meet, grouped into runs of neighbours, in rising order."""
        return [list(values) for meets, values in groupby(sorted(self.checks), self.meets) if meets]

    def explained(self, value: float) -> Check:
        """The worst check of a full run, with findings that name each cause."""
        return self._worst(revise(self._study, self._changes(value)), explain=True)

    def _try(self, value: float, size: dict[str, Any]) -> None:
        self._runs += 1
        self._runner.tell(1 - 0.95**self._runs)
        try:
            study = revise(self._study, self._changes(value) | size)
        except InputError:
            return
        self.checks[value] = self._worst(study, explain=False)

    def _worst(self, study: LifeStudy, *, explain: bool) -> Check:
        curves = study.curves(self._curves, Runner())
        if self._heeds == "all":
            checks = judge(study, curves, self._asked, explain=explain).checks
        else:
            checks = judged(
                self._asked(study, curves),
                study.findings_without_a_run() if self._heeds == "ranges" else (),
            )
        return min(checks, key=lambda check: check.rank)


def _passes(check: Check) -> bool:
    """Whether a search accepts this check.

    A sample with no failure passes, even if it is too small to clear a tiny risk. That does not
    hold where the bounds come from tests or returns, whose doubt no sample removes.
    """
    by_numbers = check.measured == "meets" or not (
        check.usage or coverage.beyond_sampling(check.covers)
    )
    return by_numbers and not check.obstacles


def _is_open(check: Check) -> bool:
    """Whether a larger sample may decide otherwise.

    A scan's sample cannot be wrong by twice the allowed risk.
    """
    if check.measured != "meets" or not (check.obstacles and _in_range(check)):
        return check.measured == "cannot tell"
    survivals = (one.value("survive") for one in check.obstacles if one.curves)
    return all(1 - share < 2 * (1 - check.limit) for share in survivals)


def _in_range(check: Check) -> bool:
    """Whether only cross-checks hold the check back, so that its best estimate can be trusted."""
    return all(is_of_cross_check(one) for one in check.obstacles)


def _edge(trials: _Trials, now: float) -> tuple[float, list[float]]:
    """The value to report, and the values tried beyond it, from the nearest outwards.

    The list is empty if all values meet, or if none does.
    """
    tried, stretches = sorted(trials.checks), trials.stretches()
    if not stretches:
        return max(tried, key=lambda value: trials.checks[value].rank), []
    stretch = min(
        stretches,
        key=lambda values: 0 if math.isinf(now) else max(values[0] - now, now - values[-1], 0),
    )
    upper = stretch[-1], [value for value in tried if value > stretch[-1]]
    lower = stretch[0], [value for value in tried[::-1] if value < stretch[0]]
    tightest = min(stretch, key=lambda value: trials.checks[value].rank)
    edges = [edge for edge in (upper, lower) if edge[1]]
    return min(edges, key=lambda edge: abs(edge[0] - now), default=(tightest, []))


def _unseen(trials: _Trials, grid: list[float], edge: float, beyond: list[float]) -> list[float]:
    """The values of the fine grid to scan next.

    Those ahead of the edge come first, since a bisection could miss a narrow peak of risk there.
    Those behind the edge follow.
    """
    stretch = next(values for values in trials.stretches() if edge in values)
    tried = {*trials.checks, *trials.in_full}
    nearest = sorted(grid, key=lambda value: abs(value - edge))
    ahead = [value for value in nearest if beyond and (value - edge) * (beyond[0] - value) > 0]
    inside = [value for value in nearest if stretch[0] < value < stretch[-1]]
    behind = inside[: math.ceil(_CLEAN_STRETCH * len(grid))] if beyond else inside
    return [value for value in ahead if value not in tried] or [
        value for value in behind if value not in tried
    ]


def _searched(trials: _Trials, edge: float, beyond: list[float], *, toothed: bool) -> Searched:
    """Refine the edge into a limit with bounds. `toothed` says that risk has narrow peaks."""
    stretches, span = trials.stretches(), (min(trials.checks), max(trials.checks))
    if not beyond:
        return Searched(span, edge, trials.checks[edge], span if stretches else None)
    stretch = next(values for values in stretches if edge in values)
    way = 1 if beyond[0] > edge else -1
    safe = _last(trials, edge, way, _passes)
    met = (stretch[0], safe) if way > 0 else (safe, stretch[-1])
    refused = way * min(way * value for value in trials.checks if way * (value - safe) > 0)
    if trials.checks[refused].obstacles and trials.checks[refused].measured == "meets":
        obstacle = next(
            iter(trials.explained(refused).obstacles), trials.checks[refused].obstacles[0]
        )
        limit = Estimate.exact(safe)
        return Searched(
            span, safe, trials.checks[safe], met, limit, len(stretches) > 1, obstacle=obstacle
        )
    for step in (0.03, 0.06, 0.12) if toothed else ():
        # The best estimate must not skip a narrow peak of risk either.
        probe = _short(safe * (1 + way * step))
        near = trials.run(probe) if span[0] < probe < span[1] else None
        if not (near and near.holds_at(near.estimate.value)):
            break
    just = _last(
        trials, safe, way, lambda check: check.holds_at(check.estimate.value) and _in_range(check)
    )
    hopeless = _last(
        trials, just, way, lambda check: check.measured != "fails" and _in_range(check)
    )
    check, limit = trials.checks[safe], Estimate(just, *sorted((safe, hopeless)))
    abrupt = check.usage < 0.7 and abs(hopeless - safe) <= 2e-3 * abs(safe)
    return Searched(span, safe, check, met, limit, len(stretches) > 1, abrupt)


def _last(trials: _Trials, good: float, way: int, passes: Callable[[Check], bool]) -> float:
    """The last value that passes, going from `good` upwards (`way` = 1) or downwards (−1).

    Bisection finds it as closely as the sample can tell.
    """

    def passes_in_full(value: float) -> bool:
        return (check := trials.run(value)) is not None and passes(check)

    for bad in sorted(
        (value for value in trials.checks if way * (value - good) > 0), reverse=way < 0
    ):
        if not (passes(trials.checks[bad]) and passes_in_full(bad)):
            break
        good = bad
    else:
        return good
    for _ in range(24):
        middle, near, far = _short((good + bad) / 2), trials.checks[good], trials.checks.get(bad)
        if far is None or not way * good < way * middle < way * bad:
            break
        # Only sampling blurs the limit. The doubt in a fit is the same at every value.
        width = near.estimate.high - near.estimate.low
        blur = 0.0 if coverage.beyond_sampling(near.covers) else width / 8
        if far.obstacles and far.measured == "meets" and abs(bad - good) < _NEAR_ENOUGH * abs(good):
            break
        alike = (
            bad in trials.in_full and near.key == far.key and near.obstacles == far.obstacles == ()
        )
        if alike and abs(far.estimate.value - near.estimate.value) < blur:
            break
        good, bad = (middle, bad) if passes_in_full(middle) else (good, middle)
    return good


def _short(value: float) -> float:
    """Round to the digits that are shown, so that the reported value is the one that was run."""
    return rounded(value, DIGITS)
