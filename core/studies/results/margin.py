"""The margin between the load and the stress at which damage starts.

It is the answer of a study in which nothing fails.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...fatigue.sn_curve import SnLaw
from ...loads.loading import Loading
from ...schema.wording import number
from ...stats.arrays import Array
from ...stats.random_input import Random
from ...stats.sampling import Deviates
from .headlines import Headline

PARTS = 4000
_OUTER, _OUTER_DEVIATE = 0.01, 2.326


class Stress(NamedTuple):
    """A stress in MPa at the mean inputs, and the ends between which 98% of the parts lie."""

    value: float
    low: float
    high: float

    @classmethod
    def exact(cls, value: float) -> "Stress":
        return cls(value, value, value)

    @classmethod
    def among(cls, value: float, parts: Array) -> "Stress":
        low, high = np.quantile(parts, [_OUTER, 1 - _OUTER], method="nearest").tolist()
        return cls(value, min(low, value), max(high, value))

    @classmethod
    def of_load(cls, load: Random, scale: float = 1.0) -> "Stress":
        return cls.among(scale * load.mean, scale * load.at([-_OUTER_DEVIATE, _OUTER_DEVIATE]))

    @classmethod
    def of_loading(cls, loading: Loading) -> "Stress":
        """The highest equivalent amplitude of a loading."""
        return cls(*map(loading.top, cls.of_load(loading.factor)))

    @classmethod
    def of_limit(cls, law: SnLaw) -> "Stress":
        drawn = law.draw(Deviates(PARTS, 1), "part")
        return cls.among(float(law.mean_curve().endurance_limit[0]), drawn.endurance_limit)


class Margin(NamedTuple):
    """A load, and the strength that it must stay below."""

    subject: str
    """What is loaded, such as a regime. It may be empty."""
    load: Stress
    limit: Stress
    load_name: str = "highest amplitude"
    limit_name: str = "endurance limit"

    @property
    def factor(self) -> float:
        return self.limit.value / self.load.value if self.load.value > 0 else math.inf

    @property
    def words(self) -> str:
        return f"{number(self.factor)} × the load" if self.factor < math.inf else "no load"


def margin_headlines(margins: Sequence[Margin]) -> list[Headline]:
    """The least margin, and the two stresses that it compares."""
    if not margins:
        return []
    least = min(margins, key=lambda margin: margin.factor)
    several = sum(margin.limit_name == least.limit_name for margin in margins) > 1
    subject = f" ({least.subject})" if several else ""
    load, limit = least.load.value, least.limit.value
    return [
        Headline(
            "margin", f"Margin to the {least.limit_name}{subject}", least.words, "", least.factor
        ),
        Headline(
            "margin:load",
            least.load_name.capitalize(),
            f"{number(load)} MPa",
            "",
            load,
            more_is_better=False,
            unit="MPa",
        ),
        Headline(
            "margin:limit",
            least.limit_name.capitalize(),
            f"{number(limit)} MPa",
            "",
            limit,
            unit="MPa",
        ),
    ][: 3 if load > 0 else 1]


def with_margin(lines: Sequence[Headline], margins: Sequence[Margin]) -> list[Headline]:
    """The headlines with the margin added in place of every unlimited life but the first."""
    if not (added := margin_headlines(margins)):
        return list(lines)
    endless = [
        line
        for line in lines
        if line.value == math.inf or (line.key == "unlimited" and line.value == 1)
    ]
    kept = [line for line in lines if line not in endless[1:]]
    return [*kept[:1], added[0], *kept[1:], *added[1:]][:4]
