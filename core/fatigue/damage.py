"""The life of a part under a load block, by summing damage on its S-N curve.

The S-N curve is N = NG·(σe/σ)^m, with endurance limit σe, slope m and knee NG. Step i of the block
has the amplitude σi and the share ti of the cycles. With ν cycles in a unit of life,

    life = ap·NG / (ν·Σ ti·(σi/σe)^m)

where ap is the critical sum, which is the damage at failure. The four rules differ in ap, and in
how they count the steps at or below σe:

    rule               steps at or below σe       ap
    serensen-kogaev    do no damage               from the block's shape, between a floor and 1
    miner              do no damage               1
    miner-elementary   count with slope m         1
    haibach            count with slope 2m − 1    1

Stresses are in MPa. An array holds one value for each simulated part, or one value for all.
Sources: Palmgren and Miner, Serensen and Kogaev, and Haibach, as given under "Durability" in
docs/methods.md.
"""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from ..loads.spectrum import Spectrum
from ..schema.alternatives import Alternatives, Way
from ..schema.inputs import About, Inputs, Positive, Switch
from ..stats.arrays import Array
from .least_sum import least_sums
from .sn_curve import LowerBranch, SnCurves

Rule = Literal["serensen-kogaev", "miner", "miner-elementary", "haibach"]

_RULES = Alternatives(
    Way("Serensen-Kogaev", takes=("damage_sum_floor",), tag="serensen-kogaev"),
    Way("Miner", tag="miner"),
    Way("Miner, elementary", tag="miner-elementary"),
    Way("Haibach", tag="haibach"),
    key="damage_rule",
)
_CUTTING = ("serensen-kogaev", "miner")
"""The rules under which steps at or below the endurance limit do no damage."""
_LOG_RANGE = 230.0
"""About ln 10¹⁰⁰. Exponents are kept within twice this, so that no power overflows or is 0."""


class DamageInputs(Inputs):
    """The inputs of every study that sums damage."""

    alternatives: ClassVar[tuple[Alternatives, ...]] = (_RULES,)

    damage_rule: Annotated[
        Rule,
        About(
            "Damage rule",
            "How steps add up, and whether those below the endurance limit count.",
            choices=_RULES.labels,
        ),
    ] = "serensen-kogaev"
    damage_sum: Annotated[
        Annotated[Positive, Field(le=10)] | None,
        About(
            "Fixed damage sum",
            "The sum at failure, in place of the rule's own.",
            "ap",
            "",
            (0.1, 1),
            0.5,
        ),
    ] = None
    damage_sum_floor: Annotated[
        Positive,
        Field(le=1),
        About(
            "Least damage sum",
            "The Serensen-Kogaev sum of a part is kept between this and 1.",
            span=(0.05, 1),
        ),
    ] = 0.1

    without_gains: Switch = None
    """Keeps more load from lengthening a Serensen-Kogaev life. See `least_sum`."""
    steep_below_tests: Switch = None
    """Continues a fitted line below its tests at a slope of at most 3."""
    needs_overload: Switch = None
    """Under Haibach's rule, only a part that has a step above its limit takes damage."""

    @property
    def cuts_off(self) -> bool:
        """Whether a step stops counting at the endurance limit, so that life jumps there."""
        return self.damage_rule in _CUTTING

    def damage(self, spectrum: Spectrum) -> "Damage":
        """The chosen rule, applied to the steps of `spectrum`."""
        switches = bool(self.without_gains), bool(self.steep_below_tests), bool(self.needs_overload)
        return Damage(spectrum, self.damage_rule, self.damage_sum, self.damage_sum_floor, *switches)


@dataclass(frozen=True)
class Damage:
    """One damage rule applied to one block. The module's docstring gives the equation.

    `fixed_sum` replaces the rule's own critical sum, and `floor` is the least Serensen-Kogaev sum.
    The last three fields are the switches of `DamageInputs`.
    """

    spectrum: Spectrum
    rule: Rule = "serensen-kogaev"
    fixed_sum: float | None = None
    floor: float = 0.1
    without_gains: bool = False
    steep_below_tests: bool = False
    needs_overload: bool = False

    def rule_on(self, curves: SnCurves) -> Rule:
        """The rule that applies: elementary Miner where the curves have no endurance limit."""
        return self.rule if curves.limited else "miner-elementary"

    def lives(self, curves: SnCurves, max_amplitude: Array, cycles_per_unit: Array) -> Array:
        """The life of each part, in the study's unit of life; `inf` where no step does damage.

        life = ap / (ν·Σ ti/Ni), where Ni is the cycles to failure at step i (docs/methods.md).
        `max_amplitude` is the stress in MPa at level 1 of the block, and `cycles_per_unit` is ν.
        Finite lives are kept within 10^±100, so that later arithmetic neither overflows nor reaches
        0.
        """
        if self.steep_below_tests:
            curves = curves.steep_below_tests()
        ratio, rule = _ratio(curves, max_amplitude), self.rule_on(curves)
        log_ratio = np.log(ratio)
        lower, harmless = self.lower_branch(curves), max_amplitude <= 0
        one_line = rule == "miner-elementary" and not curves.lower
        # The `count` highest steps lie on the upper line. `damage` is Σ ti/Ni, per cycle.
        if one_line:
            count = np.array([self.spectrum.levels.size])
        else:
            count = self.spectrum.count_above(ratio)
        above = self.spectrum.power_sum(count, curves.slope)
        damage = above * _cycle_damage(log_ratio, curves.slope, curves.log_knee)
        if lower is None or lower.needs_overload:
            harmless = harmless | (count == 0)
        if lower and not one_line:
            below = self.spectrum.power_sum(count, lower.slope, rest=True)
            if lower.cut_off:
                counted = self.spectrum.count_above(ratio * lower.cut_off)
                uncounted = self.spectrum.power_sum(counted, lower.slope, rest=True)
                below = np.maximum(below - uncounted, 0)
                harmless = harmless | (counted == 0)
            damage = damage + below * _cycle_damage(log_ratio, lower.slope, curves.log_knee)
        if curves.cap:
            damage = damage + self._beyond_the_cap(curves, log_ratio, max_amplitude)
        sums = self._failure_sum(ratio, rule)
        if self.without_gains and rule == "serensen-kogaev" and self.fixed_sum is None:
            sums = np.minimum(sums, least_sums(self.spectrum, ratio, curves.slope, self.floor))
        with np.errstate(divide="ignore", over="ignore"):
            lives: Array = sums / (damage * cycles_per_unit)
        lives.clip(1e-100, 1e100, out=lives)
        return np.where(harmless, np.inf, lives) if harmless.any() else lives

    def failure_sum(self, curves: SnCurves, max_amplitude: Array) -> Array:
        """The critical sum ap of each part, which is the damage at which it fails."""
        return self._failure_sum(_ratio(curves, max_amplitude), self.rule_on(curves))

    def step_shares(self, curve: SnCurves, max_amplitude: float) -> Array:
        """Each step's share of the damage to one part; all 0 where its life is unlimited."""
        ratio, lower = _ratio(curve, np.array([max_amplitude])), self.lower_branch(curve)
        steps = np.arange(self.spectrum.levels.size)
        counted = above = steps < self.spectrum.count_above(ratio)
        exponents = np.where(above, curve.slope, lower.slope if lower else curve.slope)
        if lower and (above.any() or not lower.needs_overload):
            counted = steps < self.spectrum.count_above(ratio * lower.cut_off)
        counted = counted & (max_amplitude > 0)
        powers = _power(self.spectrum.log_levels - np.log(ratio), exponents)
        damage = counted * self.spectrum.shares * powers
        if curve.cap:
            damage = damage * curve.cap.shortening(self.spectrum.levels * max_amplitude)
        return np.asarray(damage / (damage.sum() or 1))

    def as_read(self, curve: SnCurves) -> SnCurves:
        """The curve with the lower branch that this rule gives it."""
        return curve._replace(lower=self.lower_branch(curve))

    def lower_branch(self, curves: SnCurves) -> LowerBranch | None:
        """The line below the knee: the curve's own if it has one, and otherwise the rule's.

        The result is None where steps at or below the endurance limit do no damage.
        """
        rule = self.rule_on(curves)
        if curves.lower or rule in _CUTTING:
            return curves.lower
        if rule == "haibach":
            return LowerBranch(2 * curves.slope - 1, needs_overload=self.needs_overload)
        return LowerBranch(curves.slope)

    def _beyond_the_cap(self, curves: SnCurves, log_ratio: Array, max_amplitude: Array) -> Array:
        """The damage per cycle that the cap adds to the damage on the upper line."""
        assert curves.cap
        cap_level = curves.cap.amplitude / max_amplitude.clip(1e-100, np.inf)
        capped = self.spectrum.count_above(cap_level)
        on_the_cap = self.spectrum.power_sum(capped, curves.slope + curves.cap.extra_slope)
        on_the_line = self.spectrum.power_sum(capped, curves.slope)
        added = on_the_cap * curves.cap.shortening(max_amplitude) - on_the_line
        return np.asarray(added.clip(0) * _cycle_damage(log_ratio, curves.slope, curves.log_knee))

    def _failure_sum(self, ratio: Array, rule: Rule) -> Array:
        """The critical sum ap: the fixed sum if there is one, and otherwise the rule's.

        The Serensen-Kogaev sum is ap = (σmax·ξ − σe/2)/(σmax − σe/2), kept between the floor and 1,
        where ξ is the mean of σi/σmax over the cycles with σi ≥ σe/2 (docs/methods.md). The other
        rules have ap = 1. `ratio` is σe/σmax.
        """
        if self.fixed_sum is not None or rule != "serensen-kogaev":
            return np.array([self.fixed_sum or 1.0])
        # The arithmetic is in place, for speed. `fullness` starts as ξ and ends as ap.
        half = ratio.clip(0, 1)
        half *= 0.5
        fullness = self.spectrum.mean_levels.take(self.spectrum.count_above(half, ties=True))
        fullness -= half
        fullness /= np.subtract(1, half, out=half)
        return np.asarray(fullness.clip(self.floor, 1, out=fullness))


def _ratio(curves: SnCurves, max_amplitude: Array) -> Array:
    """σe/σmax: the endurance limit as a level of the block."""
    return np.asarray(curves.endurance_limit / max_amplitude.clip(1e-100, np.inf))


def _power(log_base: Array, exponent: Array) -> Array:
    return np.exp(np.clip(log_base * exponent, -2 * _LOG_RANGE, 2 * _LOG_RANGE))


def _cycle_damage(log_ratio: Array, slope: Array, log_knee: Array) -> Array:
    """The damage of one cycle at the maximum amplitude, (σmax/σe)^m / NG.

    `log_ratio` is ln(σe/σmax). Exponentials are the costliest operation here, so a single one
    serves both the power and the knee.
    """
    logs = -log_knee - log_ratio * slope
    return np.asarray(np.exp(logs.clip(-2 * _LOG_RANGE, 2 * _LOG_RANGE, out=logs), out=logs))
