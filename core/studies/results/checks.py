"""A claim as data, and the one place that words it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from ...schema.wording import amount, capital, given, number, percent, rounded
from ...stats.curve import Doubt, Estimate
from . import coverage

State = Literal["fails", "cannot tell", "meets"]
STATES: tuple[State, ...] = get_args(State)
"""The worst first."""

PROBABILITY = "probability"
"""The unit of a share of parts, which is shown in percent."""
HEADER = ("Verdict", "Check", "Required", "Value", "95% bounds", coverage.HEADING)
PROVISIONAL = "That rests on placeholders."
_SAID_ONCE = ("quantity", "required", "measured", "doubt")
_ROUND_OFF = 1e-15


@dataclass(frozen=True)
class Check:
    """One requirement, and what was measured against it."""

    key: str
    subject: str
    """What is judged, such as a regime or a found crack. It may be empty."""
    quantity: str
    """To follow "the", such as "reliability at 10 years"."""
    estimate: Estimate
    limit: float
    at_least: bool
    unit: str = PROBABILITY
    doubt: str = ""
    """A sentence on why the numbers cannot clear this check, however good they look."""
    provisional: bool = False
    """Some inputs are placeholders, which is also one of its doubts."""
    covers: tuple[Doubt, ...] = ()
    """The doubts that its bounds cover."""

    def holds_at(self, value: float) -> bool:
        slack = _ROUND_OFF * abs(self.limit)
        return value >= self.limit - slack if self.at_least else value <= self.limit + slack

    @property
    def measured(self) -> State:
        """By the numbers alone. Only both bounds together decide."""
        return STATES[self.holds_at(self.estimate.low) + self.holds_at(self.estimate.high)]

    @property
    def state(self) -> State:
        return "cannot tell" if self.doubt and self.measured == "meets" else self.measured

    @property
    def usage(self) -> float:
        """The share of the allowance that is used, which is 1 at the limit."""
        used, allowed = self.estimate.value, self.limit
        if self.at_least:
            used, allowed = (1 - used, 1 - allowed) if self.unit == PROBABILITY else (allowed, used)
        return used / allowed if allowed else math.inf

    @property
    def rank(self) -> tuple[int, float]:
        """By the numbers alone; the lowest is the worst."""
        return STATES.index(self.measured), -self.usage

    @property
    def asked(self) -> str:
        return f"{self.subject}: {self.quantity}" if self.subject else capital(self.quantity)

    @property
    def required(self) -> str:
        limit = f"{100 * self.limit:.10g}%" if self.unit == PROBABILITY else given(_short(self.limit), self.unit)
        return f"at {'least' if self.at_least else 'most'} {limit}"

    @property
    def texts(self) -> tuple[str, str]:
        """The value and its bounds, with digits enough to show on which side of the limit each lies."""
        share = self.unit == PROBABILITY

        def write(value: float, more: int) -> str:
            return percent(value, more) if share else number(value, 3 + more)

        near = [side for side in self.estimate if side != self.limit]
        more = next((more for more in range(3) if write(self.limit, more) not in [write(at, more) for at in near]), 3)
        value, low, high = self.estimate
        bounds = f"{write(low, more)} to {write(high, more)}" if low < high else ""
        return write(value, more) if share else amount(value, self.unit, 3 + more), bounds

    @property
    def sentence(self) -> str:
        value, bounds = self.texts
        opening = f"{self.subject}: the" if self.subject else "The"
        measured = f"{opening} {self.quantity} is {value}" + (f" (95% bounds: {bounds})" if bounds else "")
        straddle = " The bounds lie on both sides of that." * (self.measured == "cannot tell")
        doubt = f" {self.doubt}" if self.doubt and self.state != "fails" else ""
        return f"{measured}, and must be {self.required}.{straddle}{doubt}"

    def row(self) -> tuple[str, ...]:
        value, bounds = self.texts
        return capital(self.state), self.asked, self.required, value, bounds, bounds and coverage.briefly(self.covers)


class Decision(NamedTuple):
    """The answer to a question such as "how large a crack may stay?". It meets if it names something that will do."""

    state: State
    sentence: str


def worst_first(checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(sorted(checks, key=lambda check: (STATES.index(check.state), check.rank)))


def verdict(checks: Iterable[Check]) -> State | None:
    """The worst state; None where nothing was asked."""
    return min((check.state for check in checks), key=STATES.index, default=None)


def verdict_title(checks: Sequence[Check]) -> str:
    state = verdict(checks)
    if state is None:
        return "Nothing is checked"
    count = sum(check.state == state for check in checks)
    scope = f"all {count} checks" if count == len(checks) else f"{count} of {len(checks)} checks"
    title = state + (f"{' for' * (state == 'cannot tell')} {scope}" if len(checks) > 1 else "")
    return f"Provisional: {title}" if any(check.provisional for check in checks) else capital(title)


def leading_sentences(checks: Sequence[Check]) -> list[str]:
    """The worst check in words, and the next two that are not met. The table of checks has them all."""
    return [
        _beside(check, checks[0]) if index else check.sentence
        for index, check in enumerate(checks[:3])
        if not index or check.state != "meets"
    ]


def _beside(check: Check, first: Check) -> str:
    """Its sentence, less what the first has just said."""
    if not check.subject or any(getattr(check, name) != getattr(first, name) for name in _SAID_ONCE):
        return check.sentence
    value, bounds = check.texts
    return f"{check.subject}: {value}" + f" ({bounds})" * bool(bounds) + "."


def _short(limit: float) -> float:
    """A typed limit stays whole. One that was worked out, such as a third, gets four digits."""
    return limit if rounded(limit, 12) == limit else rounded(limit, 4)
