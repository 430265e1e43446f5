"""The two-stage growth laws of BS 7910 for steels.

da/dN = E[min(A₁·ΔK^m₁, A₂·ΔK^m₂)], in mm/cycle for ΔK in N/mm^1.5. Both A are lognormal, and share
one deviate. Source: BS 7910, as given in docs/methods.md.
"""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

import numpy as np

from ...schema.findings import finding
from ...schema.findings.validity import CrossCheck, Outcome, Validity, limit
from ...schema.inputs import About, SafeSide
from ...stats.arrays import Array, count_below
from ...stats.sampling import Deviates
from .inputs import LawInputs
from .law import N_PER_MM, GrowthLaw, bounded_exp
from .limits import GrowthUse, load_is_known_whole, threshold_suits_the_ratio

SteelName = Literal["air", "welds-in-air", "sea", "welds-in-sea"]
STREAM = "growth.steel"


class Stage(NamedTuple):
    """One line of a two-stage law, da/dN = A·ΔK^m."""

    median: float
    """The median of A, in mm/cycle for ΔK in N/mm^1.5."""
    exponent: float
    spread: float
    """The standard deviation of lg A."""


STAGES: dict[SteelName, tuple[Stage, Stage]] = {
    "air": (Stage(1.21e-26, 8.16, 0.279), Stage(3.98e-13, 2.88, 0.115)),
    "welds-in-air": (Stage(4.80e-18, 5.10, 0.320), Stage(5.86e-13, 2.88, 0.171)),
    "sea": (Stage(3.0e-14, 3.42, 0.227), Stage(1.27e-7, 1.30, 0.091)),
    "welds-in-sea": (Stage(5.37e-14, 3.42, 0.253), Stage(5.67e-7, 1.11, 0.060)),
}
_FOR_WELDS: dict[SteelName, SteelName] = {"air": "welds-in-air", "sea": "welds-in-sea"}


class Steel(GrowthLaw):
    def __init__(self, name: SteelName, *, tensile: bool, threshold: float) -> None:
        super().__init__(tensile=tensile, threshold=threshold)
        self.name, self.stages = name, STAGES[name]

    def under(self, ranges: Array, shares: Array) -> "_Rates":
        return _Rates(self, ranges, shares)

    def at_high_ratio(self) -> "Steel":
        threshold = super().at_high_ratio().threshold
        return Steel(
            _FOR_WELDS.get(self.name, self.name), tensile=self.tensile, threshold=threshold
        )

    @property
    def validity(self) -> Validity:
        return STEELS


class NamedSteel(LawInputs):
    label = "Steel's law"

    steel: Annotated[
        SteelName,
        About(
            "Law for steel",
            "A two-stage law of BS 7910 with its scatter. Check its constants against your copy.",
            example="welds-in-air",
            choices={
                "air": "In air, R < 0.5",
                "welds-in-air": "Welded or R ≥ 0.5, in air",
                "sea": "Corroding in seawater, R < 0.5",
                "welds-in-sea": "Welded or R ≥ 0.5, in seawater",
            },
        ),
    ]

    def law(self, *, tensile: bool, threshold: float) -> Steel:
        return Steel(self.steel, tensile=tensile, threshold=threshold)


@limit(
    "The laws for air and for seawater hold below a stress ratio of 0.5. The study must also "
    "meet by the law for welds at a weld's toe, and for the part of each cycle that "
    "lies at a higher ratio."
)
def _ratio_is_low(law: Steel, use: GrowthUse) -> Iterator[Outcome]:
    if law.name not in _FOR_WELDS or not use.in_tension:
        return
    relative = use.amplitudes / use.amplitudes.max(initial=1e-30)
    damage = use.shares * relative ** law.stages[1].exponent
    if damage[use.means >= 3 * use.amplitudes].sum() > 0.1 * damage.sum():
        yield finding("crack.high_ratio").at("steel")
    yield CrossCheck("crosscheck.high_ratio", {"by_stress_ratio": SafeSide.ON}, "steel")


@limit(
    "A steel that corrodes freely has no threshold. With one, the study must also meet without it."
)
def _no_threshold_in_seawater(law: Steel, _: GrowthUse) -> Iterator[Outcome]:
    if law.threshold and law.name in ("sea", "welds-in-sea"):
        yield CrossCheck("crosscheck.corroding", {"threshold": None}, "threshold")


STEELS = Validity(
    "The laws for steels of BS 7910",
    (_ratio_is_low, _no_threshold_in_seawater, threshold_suits_the_ratio, load_is_known_whole),
)


class _Rates:
    """A steel's law, averaged over a set of stress ranges.

    Ranges above the ΔK at which a part's two lines cross follow the second stage, B. Ranges from
    there down to the threshold follow the first stage, A.
    """

    def __init__(self, law: Steel, ranges: Array, shares: Array) -> None:
        self._law, self._highest, self._drops = law, ranges[0], -np.log(ranges / ranges[0])
        slow, fast = (shares * np.exp(-stage.exponent * self._drops) for stage in law.stages)
        # Stage A is summed from the low end, so that round-off does not lose its small terms.
        self._from = np.append(slow[::-1].cumsum()[::-1], 0)
        self._up_to = np.append(0, fast.cumsum())

    def draw(self, deviates: Deviates) -> Array:
        """ln A, with one row for each stage."""
        decades = math.log(10) * deviates[STREAM]
        return np.array(
            [math.log(stage.median) + stage.spread * decades for stage in self._law.stages]
        )

    def at(self, constants: Array, intensities: Array) -> Array:
        (slow, fast), logs = self._law.stages, np.log(N_PER_MM * self._highest * intensities)
        first, second = constants[0] + slow.exponent * logs, constants[1] + fast.exponent * logs
        above_knee = count_below(self._drops, (first - second) / (slow.exponent - fast.exponent))
        below = self._from.take(above_knee)
        if self._law.threshold:
            opening = count_below(self._drops, logs - math.log(N_PER_MM * self._law.threshold))
            above_knee = np.minimum(above_knee, opening)
            below = self._from.take(above_knee) - self._from.take(opening)
        return np.asarray(
            bounded_exp(first) * below + bounded_exp(second) * self._up_to.take(above_knee)
        )
