"""The service that a heading's counts stand for, as in "cycles per day" or "in 1000 km"."""

import re
from typing import NamedTuple

from ...readers.units import find_unit, unit_within
from ...schema.errors import InputError
from ...schema.wording import given
from ..columns.unit_sizes import conversion, seconds

# Matches a word such as "per" or "in", an optional number and a unit, as in "per 1000 km".
_PERIOD = re.compile(
    r"(?:(?P<rate>/|(?<![^\W_])(?:per|pro|je|each|every)(?![^\W\d_]))|(?<![^\W_])(?:an?|in|over|в|за|на)(?=[\s_]))"
    r"[\s_]*(?P<count>\d[\d, ]*(?:\.\d+)?(?:e\d+)?)?[\s_]*(?P<unit>[^\W\d_]+)",
    re.IGNORECASE,
)
# Words that may follow "per" and are not a unit of service.
_NO_SERVICE = r"cent|mille|step|level|class|bin|range|row|cycles?|n|total|sum|thousands?|millions?"


class Period(NamedTuple):
    """A stretch of service, such as 1000 km."""

    words: str
    """The period as it is written in the heading."""
    length: float
    unit: str

    def in_one(self, unit: str) -> float:
        """The number of such periods in one `unit` of life.

        The part is taken to run without a stop. That is on the safe side only if the period's unit
        is no longer than the unit of life, so anything else raises InputError.
        """
        size = conversion(self.unit, unit)
        if size is None or size > 1:
            raise InputError(
                f"By their heading the counts are for {given(self.length, self.unit)}, but the "
                f"unit of life is {unit}. Give the cycles in {given(1, unit)}, or change the unit "
                "of life."
            )
        return 1 / (self.length * size)


def period_in(heading: str, life_unit: str) -> Period | None:
    """The period that a heading names, or None. `life_unit` is the study's unit of life."""
    for match in _PERIOD.finditer(heading):
        word, count = match["unit"].lower(), float(re.sub("[, ]", "", match["count"] or "1"))
        named = find_unit(word, "time", "period") or find_unit(word, "distance", "period")
        unit = named.name if named else word
        known = seconds(unit) or find_unit(unit, "distance") or conversion(unit, life_unit)
        if count and (known or (match["rate"] and not re.fullmatch(_NO_SERVICE, unit))):
            return Period(match[0], count, unit.removesuffix("s") if len(unit) > 3 else unit)
    if adjective := unit_within(heading, "time"):
        time, words = adjective
        return Period(words, 1, time.name)
    return None
