"""Checks of requirements, the verdict that follows from them, and their wording."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args

from ...schema.findings import Finding, blocking, distinct, sentence, statement
from ...schema.wording import (
    LEAST_SHARE,
    amount,
    capital,
    given,
    number,
    percent,
    rounded,
    uncapital,
)
from ...stats.curve import Doubt, Estimate
from .shares import share_texts

State = Literal["fails", "cannot tell", "meets"]
STATES: tuple[State, ...] = get_args(State)
"""The states of a check, with the worst first."""

PROBABILITY = "probability"
"""The unit of a share of parts, which is shown in percent."""
HEADER = ("Verdict", "Check", "Required", "Value", "95% bounds")
PLACEHOLDERS = "study.placeholders"
"""The code of the finding that makes a result provisional."""
DECIDED = "study.decision"
"""The code of a finding that repeats a decision, for those who read only the warnings."""
PROVISIONAL = "That rests on placeholders."
_STRADDLE = "The bounds lie on both sides of that."
_SAID_ONCE = ("quantity", "required", "measured")
_ROUND_OFF = 1e-15


@dataclass(frozen=True)
class Check:
    """One requirement, and what was measured against it."""

    key: str
    subject: str
    """What is judged, such as a regime or a found crack. The text may be empty."""
    quantity: str
    """The name of what is measured, worded to follow "the": "reliability at 10 years"."""
    estimate: Estimate
    limit: float
    at_least: bool
    unit: str = PROBABILITY
    covers: tuple[Doubt, ...] = ()
    """The doubts that its bounds cover."""
    curves: tuple[str, ...] = ()
    """The life curve that the check is read from, then any curve which that one is made from."""
    held_by: tuple[Finding, ...] = ()
    """The blocking findings that concern the check. Only `judged` sets them."""

    def is_concerned_by(self, found: Finding) -> bool:
        return not found.curves or not set(found.curves).isdisjoint(self.curves)

    def holds_at(self, value: float) -> bool:
        slack = _ROUND_OFF * abs(self.limit)
        return value >= self.limit - slack if self.at_least else value <= self.limit + slack

    @property
    def measured(self) -> State:
        """The state by the numbers alone: "meets" if both bounds hold, "fails" if neither does."""
        return STATES[self.holds_at(self.estimate.low) + self.holds_at(self.estimate.high)]

    @property
    def state(self) -> State:
        return "cannot tell" if self.held_by and self.measured == "meets" else self.measured

    @property
    def provisional(self) -> bool:
        return any(one.code == PLACEHOLDERS for one in self.held_by)

    @property
    def obstacles(self) -> tuple[Finding, ...]:
        """The findings that hold the check back, apart from placeholders.

        A search ignores placeholders, since no value of the varied input can clear them.
        """
        return tuple(one for one in self.held_by if one.code != PLACEHOLDERS)

    @property
    def usage(self) -> float:
        """The share of the allowance that is used, which is 1 at the limit."""
        used, allowed = self.estimate.value, self.limit
        if self.at_least:
            used, allowed = (1 - used, 1 - allowed) if self.unit == PROBABILITY else (allowed, used)
        return used / allowed if allowed else math.inf

    @property
    def rank(self) -> tuple[int, float]:
        """A key for sorting checks, which is lowest for the worst. It ignores placeholders."""
        state = "cannot tell" if self.obstacles and self.measured == "meets" else self.measured
        return STATES.index(state), -self.usage

    @property
    def asked(self) -> str:
        return f"{self.subject}: {self.quantity}" if self.subject else capital(self.quantity)

    @property
    def required(self) -> str:
        limit = (
            f"{100 * self.limit:.10g}%"
            if self.unit == PROBABILITY
            else given(_short(self.limit), self.unit)
        )
        return f"at {'least' if self.at_least else 'most'} {limit}"

    @property
    def texts(self) -> tuple[str, str]:
        """The value and its bounds as text, with enough digits to tell each from the limit."""
        share, least = self.unit == PROBABILITY, LEAST_SHARE
        if share and 0 < self.limit < 1:
            # A requirement near the least share needs digits for a decade beyond it.
            decade = math.floor(math.log10(rounded(min(self.limit, 1 - self.limit), 3)))
            least = min(least, 10.0 ** (decade - 1))

        def write(value: float, more: int) -> str:
            return percent(value, more, least) if share else number(value, 3 + more)

        near = [side for side in self.estimate if side != self.limit]
        more = next(
            (
                more
                for more in range(3)
                if write(self.limit, more) not in [write(at, more) for at in near]
            ),
            3,
        )
        if share:
            return share_texts(self.estimate, more, least)
        value, low, high = self.estimate
        bounds = f"{write(low, more)} to {write(high, more)}" if low < high else ""
        return amount(value, self.unit, 3 + more), bounds

    @property
    def comparison(self) -> str:
        """One sentence on what was measured against what was required."""
        value, bounds = self.texts
        opening = f"{self.subject}: the" if self.subject else "The"
        measured = f"{opening} {self.quantity} is {value}" + (
            f" (95% bounds: {bounds})" if bounds else ""
        )
        return f"{measured}, and must be {self.required}."

    @property
    def numbers(self) -> str:
        """The comparison, and a remark if the bounds leave it open."""
        open_ended = self.measured == "cannot tell"
        return f"{self.comparison} {_STRADDLE}" if open_ended else self.comparison

    @property
    def reservation(self) -> str:
        """Sentences on why the numbers alone cannot clear the check.

        The text is empty if nothing holds the check back, or if it fails anyway.
        """
        if self.state == "fails":
            return ""
        if self.obstacles:
            return f"That alone does not clear it. {statement(self.obstacles[0])}"
        return PROVISIONAL if self.held_by else ""

    @property
    def sentence(self) -> str:
        return f"{self.numbers} {self.reservation}".rstrip()

    def row(self) -> tuple[str, ...]:
        return capital(self.state), self.asked, self.required, *self.texts


class Decision(NamedTuple):
    """The answer to a question such as "how large a crack may stay?".

    Its state is "meets" if it names a value that satisfies the requirement.
    """

    state: State
    answer: str
    """One sentence with the value and what governs it."""
    detail: str = ""
    """The bounds, the reservations and the reach of the search, which are shown in small text."""

    @classmethod
    def naming(cls, state: State, answer: str, detail: str = "") -> "Decision":
        """A decision that names a value. The answer itself says if that value is not cleared."""
        if state != "meets":
            answer = f"Cannot tell for sure: {uncapital(answer)}"
        return cls(state, answer, detail)

    @property
    def sentence(self) -> str:
        return f"{self.answer} {self.detail}".rstrip()


def judged(checks: Iterable[Check], findings: Iterable[Finding]) -> tuple[Check, ...]:
    """The checks, each with the blocking findings that concern it.

    This is the one rule from findings to a verdict: a check with such a finding cannot meet.
    """
    holding = blocking(findings)

    return tuple(
        replace(check, held_by=distinct(filter(check.is_concerned_by, holding))) for check in checks
    )


def holding_back(checks: Iterable[Check]) -> tuple[Finding, ...]:
    """The findings that stand between a study and "meets", placeholders aside.

    None do if it fails anyway.
    """
    listed = list(checks)
    return (
        distinct(one for check in listed for one in check.obstacles)
        if verdict(listed) == "cannot tell"
        else ()
    )


def worst_first(checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(sorted(checks, key=lambda check: (STATES.index(check.state), check.rank)))


def verdict(checks: Iterable[Check]) -> State | None:
    """The worst state of the checks, or None if there is no check."""
    return min((check.state for check in checks), key=STATES.index, default=None)


def verdict_title(checks: Sequence[Check]) -> str:
    state = verdict(checks)
    if state is None:
        return "Nothing is checked"
    count = sum(check.state == state for check in checks)
    scope = f"all {count} checks" if count == len(checks) else f"{count} of {len(checks)} checks"
    link = " for" if state == "cannot tell" else ""
    title = f"{state}{link} {scope}" if len(checks) > 1 else state
    return f"Provisional: {title}" if any(check.provisional for check in checks) else capital(title)


def leading_sentences(checks: Sequence[Check], governs: str = "") -> list[str]:
    """The lines that explain a verdict, from checks that are sorted with the worst first.

    The first line is one sentence on the worst check. The next says what leaves that open, and what
    `governs` it. Then come the next two checks that miss, and what holds the verdict back. The
    table of checks has them all.
    """
    if not checks:
        return []
    first, *further = checks
    remarks = []
    if first.measured == "cannot tell":
        remarks.append(_STRADDLE)
    if first.provisional and first.state != "fails":
        remarks.append(PROVISIONAL)
    why = " ".join([*remarks, governs]).strip()
    missed = [_beside(check, first) for check in further if check.measured != "meets"]
    # One cause may hold back several checks, each with its own figures.
    causes = {(one.code, one.input, one.subjects): one for one in reversed(holding_back(checks))}
    lines = [first.comparison, why, *missed[:2], *map(sentence, reversed(causes.values()))]
    return [line for line in lines if line]


def _beside(check: Check, first: Check) -> str:
    """The numbers of a check, without the words that the `first` check has just used."""
    if not check.subject or any(
        getattr(check, name) != getattr(first, name) for name in _SAID_ONCE
    ):
        return check.numbers
    value, bounds = check.texts
    return f"{check.subject}: {value} ({bounds})." if bounds else f"{check.subject}: {value}."


def _short(limit: float) -> float:
    """A typed limit keeps all its digits. A computed one, such as a third, is rounded to four."""
    return limit if rounded(limit, 12) == limit else rounded(limit, 4)
