"""The design curves of the welding codes, in stress ranges.

Users must check the figures against their own copy.
"""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..schema.findings.validity import Validity
from .sn_curve import Cap, LowerBranch, SnCurves
from .weld_limits import EUROCODE, WELD

REFERENCE_CYCLES = 2e6
_PARENT_FAT, _PARENT_SLOPE = 160.0, 5.0
"""IIW's curve for the parent metal."""


class RangeCurve(NamedTuple):
    """A design curve in stress ranges: N = knee_cycles·(knee_range/Δσ)^slope, with Δσ in MPa.

    Below the knee, `lower_slope` applies. Source: "Weld" in docs/methods.md.
    """

    knee_range: float
    knee_cycles: float
    slope: float = 3.0
    lower_slope: float = 5.0
    cut_off_cycles: float = math.inf
    needs_overload: bool = False
    """There is no damage unless some range is above the knee."""
    capped_from: float | None = None
    """The range above which the slope is that of the parent metal."""

    @classmethod
    def through(
        cls, reference_range: float, knee_cycles: float, slope: float = 3.0
    ) -> "RangeCurve":
        """The curve whose upper line has this range at two million cycles."""
        return cls(
            reference_range * (REFERENCE_CYCLES / knee_cycles) ** (1 / slope), knee_cycles, slope
        )

    def range_at(self, cycles: float) -> float:
        return 2 * float(self.in_amplitudes().strengths(np.array([cycles]))[0])

    def in_amplitudes(self) -> SnCurves:
        """The same curve in amplitudes. A curve's ranges are halved only here."""
        cut_off = (self.knee_cycles / self.cut_off_cycles) ** (1 / self.lower_slope)
        lower = LowerBranch(np.array([self.lower_slope]), cut_off, self.needs_overload)
        knee = np.array([self.knee_range / 2]), np.array([self.slope]), np.log([self.knee_cycles])
        cap = Cap(self.capped_from / 2, _PARENT_SLOPE - self.slope) if self.capped_from else None
        return SnCurves(
            *knee, limited=bool(self.slope != self.lower_slope or cut_off), lower=lower, cap=cap
        )


class Code(NamedTuple):
    """A welding code: its detail categories, their curves and its allowed damage sum."""

    name: str
    edition: str
    category_word: str
    exponents: Mapping[str, float]
    """Each category, the strongest first, and its thickness exponent where the user gives none."""
    curve: Callable[[str, str | None], RangeCurve]
    """Builds the design curve of a category in an environment."""
    allowed_damage: float
    margin: float
    """The assumed standard deviations of lg N from the design curve up to the median."""
    validity: Validity
    settings: Mapping[str, object] = {}
    """The keys of a detail that this code alone has, each with its usual value."""


_FAT = dict.fromkeys(
    ("160", "140", "125", "112", "100", "90", "80", "71", "63", "56", "50", "45", "40", "36"), 0.0
)
_DNV = {  # lg a1 in air, lg a2, lg a in free corrosion, and the thickness exponent
    "D": (12.164, 15.606, 11.687, 0.20),
    "E": (12.010, 15.350, 11.533, 0.20),
    "F": (11.855, 15.091, 11.378, 0.25),
    "F1": (11.699, 14.832, 11.222, 0.25),
    "F3": (11.546, 14.576, 11.068, 0.25),
    "G": (11.398, 14.330, 10.921, 0.25),
    "W1": (11.261, 14.101, 10.784, 0.25),
    "W2": (11.107, 13.845, 10.630, 0.25),
    "W3": (10.970, 13.617, 10.493, 0.25),
}


def _eurocode(category: str, _: str | None) -> RangeCurve:
    """The curve of EN 1993-1-9: slope 3 to a knee at 5·10⁶ cycles, then slope 5 to 10⁸ cycles."""
    return RangeCurve.through(float(category), 5e6)._replace(
        cut_off_cycles=1e8, needs_overload=True
    )


def _iiw(category: str, _: str | None) -> RangeCurve:
    """IIW's curve: slope 3 to a knee at 10⁷ cycles, then slope 5. FAT 160 has slope 5 throughout.

    No detail lasts longer than its parent metal, so the FAT 160 line caps each other class from
    where the two cross.
    """
    if (fat := float(category)) == _PARENT_FAT:
        return RangeCurve.through(fat, 1e7, _PARENT_SLOPE)
    crossing = (_PARENT_FAT**_PARENT_SLOPE / fat**3) ** (1 / (_PARENT_SLOPE - 3))
    return RangeCurve.through(fat, 1e7)._replace(capped_from=crossing)


def _dnv(category: str, environment: str | None) -> RangeCurve:
    """The curve of DNV-RP-C203: N = max(a1/Δσ³, a2/Δσ⁵), with Δσ in MPa.

    Cathodic protection in seawater lowers lg a1 by 0.4. Free corrosion has one line of slope 3.
    """
    upper, lower, corroding, _ = _DNV[category]
    if environment == "free-corrosion":
        return RangeCurve(10 ** ((corroding - 7) / 3), 1e7, lower_slope=3)
    if environment == "cathodic":
        upper -= 0.4
    # The knee is where the two lines cross, so that the life is always the larger of theirs.
    knee = (lower - upper) / 2
    return RangeCurve(10**knee, 10 ** (upper - 3 * knee))


CODES = {
    "en-1993-1-9": Code("EN 1993-1-9", "2005", "category", _FAT, _eurocode, 1.0, 1.645, EUROCODE),
    "iiw": Code("IIW recommendations", "2016", "FAT", _FAT, _iiw, 0.5, 1.645, WELD),
    "dnv-rp-c203": Code(
        "DNV-RP-C203",
        "2016",
        "class",
        {name: row[3] for name, row in _DNV.items()},
        _dnv,
        1.0,
        2.0,
        WELD,
        {"environment": "air", "design_fatigue_factor": 1},
    ),
}
