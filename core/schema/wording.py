"""Numbers and units as an engineer writes them."""

import math
from collections.abc import Sequence
from decimal import ROUND_FLOOR, Context

from .time_units import DAY, HOUR, MINUTE, MONTH, WEEK, YEAR

_PLURALS = {
    word: word + "s" for word in ("year", "month", "week", "day", "hour", "minute", "second")
}
_PLURALS |= {
    word: word + "s" for word in ("cycle", "block", "mile", "flight", "lift", "record", "shift")
}
_PLURALS["pass"] = "passes"
_SHORTER = {
    "year": (("day", YEAR / DAY), ("hour", YEAR / HOUR), ("minute", YEAR / MINUTE)),
    "month": (("day", MONTH / DAY), ("hour", MONTH / HOUR), ("minute", MONTH / MINUTE)),
    "week": (("day", WEEK / DAY), ("hour", WEEK / HOUR), ("minute", WEEK / MINUTE)),
    "day": (("hour", DAY / HOUR), ("minute", DAY / MINUTE)),
    "hour": (("minute", HOUR / MINUTE), ("second", HOUR)),
    "h": (("minute", HOUR / MINUTE), ("second", HOUR)),
    "km": (("m", 1000.0),),
}
"""The shorter units in each unit of life. Time is by the calendar, not by working hours."""
_SHORT, _VERY_SHORT = 0.25, 0.001
"""A short life is also given in a shorter unit, and a very short one only in that."""
_MOST_YEARS = 1e6
LEAST_SHARE = 1e-6
"""A smaller share is not given in digits, since no law's scatter is known so far into its tail."""
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plural(unit: str) -> str:
    return _PLURALS.get(unit, unit)


def capital(words: str) -> str:
    """The words with a capital first letter. Unlike `str.capitalize`, it leaves the rest alone."""
    return words[:1].upper() + words[1:]


def uncapital(words: str) -> str:
    """The words with a small first letter, to stand within a sentence."""
    return words[:1].lower() + words[1:]


def first_few(words: Sequence[str], most: int) -> list[str]:
    """A list that is short enough for a sentence.

    >>> first_few(["a", "b", "c"], 2)
    ['a', 'b', '…']
    """
    return [*words[:most], "…"] if len(words) > most else list(words)


def rounded(value: float, digits: int) -> float:
    """The value rounded to this many significant digits.

    >>> rounded(27718.7, 3), rounded(0.1 + 0.2, 12)
    (27700.0, 0.3)
    """
    return float(f"{value:.{digits}g}")


def number(value: float, digits: int = 3) -> str:
    """A value as text, with this many significant digits.

    >>> number(8.0035), number(27718.7), number(1.3e-6), number(float("inf"))
    ('8.00', '27,700', '1.30×10⁻⁶', 'unlimited')
    """
    if math.isinf(value):
        return "unlimited"
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if -4 < power < 7:
        text = f"{float(f'{mantissa}e{power}'):,.{max(digits - 1 - power, 0)}f}"
    else:
        text = f"{mantissa}×10{str(power).translate(_SUPERSCRIPTS)}"
    return text.replace("-", "−")


def typed(value: float) -> str:
    """A value that the user gave, with no digit added or lost.

    >>> typed(57000.0), typed(0.1 + 0.2), typed(99.9999)
    ('57000', '0.3', '99.9999')
    """
    return f"{value:.12g}"


def amount(value: float, unit: str, digits: int = 3) -> str:
    """A value with its unit. An unlimited life has none, and an extreme one is put in words.

    >>> amount(16.62, "100 h"), amount(1e-7, "year")
    ('16.6 × 100 h', 'under 1 minute')
    """
    if math.isinf(value):
        return number(value)
    if is_life_unit(unit) and (words := extreme_life(value, unit)):
        return words
    return with_unit(number(value, digits), plural(unit))


def is_life_unit(unit: str) -> bool:
    """Whether this is one of the usual units of life."""
    return _singular(unit) in _PLURALS or _singular(unit) in _SHORTER


def _singular(unit: str) -> str:
    return unit if unit in _PLURALS else unit.lower().removesuffix("s")


def extreme_life(life: float, unit: str) -> str:
    """Words for a life that is too short or too long for digits in its own unit; else nothing.

    A life in a shorter unit is rounded down.

    >>> extreme_life(1.92e-6, "year"), extreme_life(5e-4, "years"), extreme_life(0.2, "cycle")
    ('1 minute', '4.3 hours', 'under 1 cycle')
    >>> extreme_life(3e14, "year"), extreme_life(1e-5, "block"), extreme_life(0.01, "year")
    ('over a million years', 'under 0.001 blocks', '')
    """
    name = _singular(unit)
    if name == "year" and _MOST_YEARS < life < math.inf:
        return "over a million years"
    if name == "cycle" and 0 < life < 1:
        return "under 1 cycle"
    if not 0 < life < _VERY_SHORT:
        return ""
    least = given(_VERY_SHORT, unit)
    for shorter, count in _SHORTER.get(name, ()):
        if life * count >= 1:
            digits = Context(2, ROUND_FLOOR).create_decimal(f"{life * count:.12g}")
            return given(float(digits), shorter)
        least = given(1, shorter)
    return f"under {least}"


def with_unit(figure: str, unit: str) -> str:
    """A number's text with its unit. A unit that starts with a digit is set off by ×."""
    return f"{figure}{'' if unit == '%' else ' × ' if unit[:1].isdigit() else ' '}{unit}".rstrip()


def in_shorter_unit(life: float, unit: str) -> str:
    """A life in a shorter unit, in brackets, if it is a small fraction of its own; else nothing.

    >>> in_shorter_unit(0.0113, "year"), in_shorter_unit(0.001, "years"), in_shorter_unit(3, "year")
    (' (4.1 days)', ' (8.8 hours)', '')
    """
    if not _VERY_SHORT <= life < _SHORT:
        return ""
    for shorter, count in _SHORTER.get(_singular(unit), ()):
        if life * count >= 1:
            return f" ({amount(life * count, shorter, 2)})"
    return ""


def life_amount(life: float, unit: str, digits: int = 3) -> str:
    return amount(life, unit, digits) + in_shorter_unit(life, unit)


def service(life: float, unit: str) -> str:
    """A life that was found and already rounded, such as a time to inspect by.

    >>> service(0.0113, "year"), service(2e-4, "year")
    ('0.0113 years (4.1 days)', '1.7 hours')
    """
    return extreme_life(life, unit) or given(life, unit) + in_shorter_unit(life, unit)


def given(value: float, unit: str) -> str:
    """The user's own value with its unit.

    >>> given(1, "year"), given(20000, "km")
    ('1 year', '20,000 km')
    """
    return with_unit(f"{value:,.12g}", unit if value == 1 else plural(unit))


def percent(share: float, more: int = 0, least: float = LEAST_SHARE) -> str:
    """A share in percent that is never rounded to 0 or 100, with `more` decimals than usual.

    A share that lies closer than `least` to 0 or to 1 is only said to do so.

    >>> percent(0.8699), percent(0.9999987), percent(0.0246), percent(1), percent(1 - 1e-12)
    ('87.0%', '99.99987%', '2.5%', '100%', 'over 99.9999%')
    """
    rest = min(share, 1 - share)
    if rest <= 0:
        return f"{100 * share:.0f}%"
    if rest < 0.999 * least:
        decimals = -round(math.log10(100 * least))
        word, end = ("under", least) if share < 0.5 else ("over", 1 - least)
        return f"{word} {100 * end:.{decimals}f}%"
    return f"{100 * share:.{max(1, 1 - math.floor(math.log10(100 * rest))) + more}f}%"
