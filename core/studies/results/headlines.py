"""The few figures that head a page and a report."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...schema.wording import amount, extreme_life, is_life_unit, life_amount, number, typed
from ...stats.curve import Doubt, Estimate, LifeCurve
from . import coverage
from .checks import PROBABILITY, Check
from .result import Figure, Result
from .shares import share_texts
from .tables import life_span, life_words, span

_RISE, _FALL, _MOST_FACTOR = 3, 20, 1000
"""A rise or a fall by these factors is given as a factor, and beyond the last without digits."""
_LEAST_CHANGE = 1e-6


class Headline(NamedTuple):
    key: str
    """The name by which the headline is matched with that of another study in a comparison."""
    label: str
    text: str
    bounds: str
    value: float
    share: bool = False
    """Whether the value is a probability, whose change is given in percentage points."""
    more_is_better: bool | None = True
    covers: tuple[Doubt, ...] = ()
    """The doubts that its bounds cover, where those are not the result's usual ones."""
    unit: str | None = ""
    """The unit of the value. It is None if the text is a name, and the value only ranks it."""
    ends: tuple[float, float] | None = None
    """The bounds as numbers."""

    def change_from(self, old: "Headline") -> str:
        """The change from a baseline: in points for a share, and else in percent or as a factor."""
        if self.value == old.value:
            return "no change"
        if math.isclose(self.value, old.value, abs_tol=_LEAST_CHANGE * self.share, rel_tol=1e-6):
            return "next to no change"
        if self.share:
            change = f"{number(100 * (self.value - old.value), 2)} points"
        elif math.isinf(self.value) or math.isinf(old.value) or not old.value:
            return f"was {old.text}"
        elif (ratio := self.value / old.value) >= _RISE:
            return _factor("×", ratio)
        elif 0 < ratio <= 1 / _FALL:
            return _factor("÷", 1 / ratio)
        else:
            change = amount(100 * (ratio - 1), "%", 2 + (ratio > 2))
        return change if change[0] == "−" else f"+{change}"


def _factor(sign: str, factor: float) -> str:
    if factor > _MOST_FACTOR:
        return f"{sign}{_MOST_FACTOR:,} or more"
    return f"{sign}{number(factor, 2)}"


def of_life(
    key: str, label: str, life: Estimate, unit: str, required: float | None = None
) -> Headline:
    """A life, with enough digits to show on which side of the `required` life it lies."""
    digits = 3
    while required and digits < 5 and number(life.value, digits) == number(required, digits):
        digits += 1
    resolved = life.low == life.value or life.value < math.inf
    text = life_words(life, unit, digits) if resolved else "not resolved"
    return Headline(key, label, text, life_span(life, unit), life.value, unit=unit, ends=life[1:])


def of_promise(gamma: float, curve: LifeCurve, unit: str, required: float | None) -> Headline:
    """The lower bound of a γ-percent life, which holds with a confidence of 97.5%."""
    low = Estimate.exact(curve.gamma_life(gamma).low)
    return of_life(f"promise:{gamma}", f"{typed(gamma)}% life to promise", low, unit, required)


def of_share(key: str, label: str, share: Estimate, more_is_better: bool = True) -> Headline:
    return Headline(
        key, label, *share_texts(share), share.value, True, more_is_better, ends=share[1:]
    )


def of_check(key: str, label: str, check: Check) -> Headline:
    """The value of a check, in the very digits that the verdict gives."""
    share, (value, low, high) = check.unit == PROBABILITY, check.estimate
    unit = "" if share else check.unit
    return Headline(
        key, label, *check.texts, value, share, check.at_least, check.covers, unit, (low, high)
    )


def of_figure(figure: Figure, key: str = "", more_is_better: bool | None = None) -> Headline:
    digits = 3 + figure.logarithmic
    if figure.words:
        bounds = ""
    elif is_life_unit(figure.unit) and extreme_life(figure.value, figure.unit):
        bounds = life_span(figure.estimate, figure.unit)
    else:
        bounds = span(figure.estimate, lambda side: number(side, digits))
    return Headline(
        key,
        figure.label,
        figure.words or life_amount(figure.value, figure.unit, digits),
        bounds,
        figure.value,
        False,
        more_is_better,
        figure.covers,
        figure.unit,
        figure.bounds,
    )


def bounds_note(lines: Sequence[Headline], result: Result) -> str:
    """Sentences on which doubts the bounds of these headlines cover."""
    return coverage.note(
        (line.label, line.covers or result.covers) for line in lines if line.bounds
    )
