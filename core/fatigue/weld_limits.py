"""The ranges of validity of the welding codes' curves."""

from collections.abc import Iterator
from typing import NamedTuple

from ..materials.material import MILD_YIELD
from ..schema.findings import Finding, finding
from ..schema.findings.validity import CrossCheck, Needed, Outcome, Validity, limit
from .curve_limits import FEWEST_CYCLES, NEGLIGIBLE, low_cycle
from .exposure import Exposure
from .sn_curve import SnCurves

_RANGE_OVER_YIELD = 1.5
"""The largest range over the yield strength, by EN 1993-1-9, 8(1). It is used for every code."""
_STRONGEST_STEEL = 960.0
"""The highest yield strength that any of the codes covers, in MPa."""
_NEAR_KNEE = 1.15
"""A highest range is seldom known better than by this factor."""
SAFE_THICKNESS_EXPONENT = 0.3
"""IIW's exponent for a transverse attachment as welded, which is the largest in the codes."""


class Sum(NamedTuple):
    """The code's damage sum over the required life, and its variants on the safe side."""

    allowed: float
    damage: float
    without_knee_rule: float
    """The sum if ranges below the knee do damage although no range is above it."""
    just_above_knee: float
    """The sum if all ranges are raised until the highest passes the knee."""
    with_thickness: float | None
    """The sum with the safe thickness exponent, where the plate is thick and none is given."""


class ByClass(NamedTuple):
    """A thick plate whose typed thickness exponent is below that of its class."""

    typed: float
    exponent: float
    """The class's own exponent."""
    damage: float | None = None
    """The damage sum with the class's exponent, or None if the study has no required life."""
    unreliable: Finding | None = None
    """The finding to raise if the class's exponent alone makes the weld miss its reliability."""


class WeldUse(NamedTuple):
    """The facts about a weld study that the limits of its curve are checked against."""

    exposure: Exposure
    knee_over_highest: float
    """The range at the knee over the highest factored range."""
    from_record: bool
    sums: Sum | None
    """The damage sums, or None if the study has no required life."""
    by_class: ByClass | None = None


@limit(
    f"The design curve gives each range at least {FEWEST_CYCLES:,.0f} cycles. "
    f"Ranges with shorter lives may do a damage of {NEGLIGIBLE} in all."
)
def _high_cycle(curve: SnCurves, use: WeldUse) -> Iterator[Outcome]:
    return low_cycle(curve.cycles(use.exposure.amplitudes), use.exposure)


@limit(
    f"No nominal range is above {_RANGE_OVER_YIELD} times the yield strength. That strength is "
    f"asked for above {_RANGE_OVER_YIELD * MILD_YIELD:g} MPa, and no steel serves above "
    f"{_RANGE_OVER_YIELD * _STRONGEST_STEEL:,g} MPa."
)
def _elastic_range(_: SnCurves, use: WeldUse) -> Iterator[Outcome]:
    exposure = use.exposure
    highest, proof = 2 * exposure.highest(exposure.amplitudes), exposure.yield_strength
    needed = highest / _RANGE_OVER_YIELD
    if needed > _STRONGEST_STEEL:
        yield finding("weld.range_beyond_any_steel", range=highest).at("conditions")
    elif proof and needed > proof:
        yield finding("weld.range_beyond_yield", range=highest, strength=proof).at("conditions")
    elif not proof and needed > MILD_YIELD:
        yield Needed(finding("weld.range_needs_yield", range=highest, needed=needed).at("material"))


@limit(
    "A plate above 25 mm needs its detail's thickness exponent. Without one, the check must also "
    f"pass with {SAFE_THICKNESS_EXPONENT}."
)
def _thickness_is_known(_: SnCurves, use: WeldUse) -> Iterator[Outcome]:
    if (
        (sums := use.sums)
        and sums.with_thickness
        and sums.damage <= sums.allowed < sums.with_thickness
    ):
        found = finding(
            "crosscheck.thickness", exponent=SAFE_THICKNESS_EXPONENT, damage=sums.with_thickness
        )
        yield found.at("curve.thickness_exponent")


@limit(
    "A class of DNV has its own thickness exponent. With a lower one, a plate above 25 mm must "
    "also meet with that of its class."
)
def _exponent_suits_the_class(_: SnCurves, use: WeldUse) -> Iterator[Outcome]:
    if not (by_class := use.by_class):
        return
    typed, exponent, damage, unreliable = by_class
    path = "curve.thickness_exponent"
    yield finding("weld.exponent_below_class", typed=typed, exponent=exponent).at(path)
    if use.sums and damage and use.sums.damage <= use.sums.allowed < damage:
        found = finding("crosscheck.class_exponent", typed=typed, exponent=exponent, damage=damage)
        yield found.at(path)
    elif unreliable:
        yield unreliable.at(path)
    # This run covers the other checks, such as that of the life which field returns correct.
    yield CrossCheck("crosscheck.class_reliability", {path: exponent}, path)


@limit(
    "There is no damage only if no range ever passes the knee, and a record cannot show that. "
    "Under a counted record the check must also pass with the ranges below the knee summed."
)
def _knee_is_never_passed(_: SnCurves, use: WeldUse) -> Iterator[Outcome]:
    sums, rise = use.sums, use.knee_over_highest
    if rise < 1:
        return
    if sums is None:
        if use.from_record:
            yield finding("weld.record_unlimited").at("conditions")
    elif use.from_record and sums.without_knee_rule:
        code = (
            "weld.record_below_knee"
            if sums.without_knee_rule > sums.allowed
            else "weld.record_passes_anyway"
        )
        yield finding(code, damage=sums.damage, with_overload=sums.without_knee_rule).at(
            "conditions"
        )
    elif rise < _NEAR_KNEE and sums.just_above_knee > sums.allowed:
        yield finding("weld.near_knee", margin=rise - 1, damage=sums.just_above_knee).at(
            "conditions"
        )


WELD = Validity(
    "IIW, DNV-RP-C203, and a weld's own curve",
    (_high_cycle, _elastic_range, _thickness_is_known, _exponent_suits_the_class),
)
EUROCODE = Validity("EN 1993-1-9", (*WELD.limits, _knee_is_never_passed))
