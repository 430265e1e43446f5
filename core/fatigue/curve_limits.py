"""Where S-N curves stop holding: at short lives, and where the part or its notch yields."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..loads.mean_stress import corrected
from ..materials.material import MILD_YIELD, Material, least_yield, ultimate_strengths
from ..schema.findings import Finding, finding
from ..schema.findings.validity import CrossCheck, Needed, Outcome, Validity, limit
from ..stats.arrays import Array
from .exposure import Exposure
from .sn_curve import LowerBranch, SnLaw
from .strain_life import NEUBER_SUM, neuber_cycles

FEWEST_CYCLES = 1e4
"""A shorter life is low-cycle fatigue, which strain governs and not stress."""
NEGLIGIBLE = 0.01
"""The damage that steps outside a curve's range may do, out of a sum of 1.

The curve could be wrong a hundredfold at those steps before they alone failed the part.
"""
_NOTABLE_SHARE = 1e-3
_FATIGUE_RATIO, _HIGHEST_LIMIT, _HIGHEST_ULTIMATE = 0.7, 1000.0, 2500.0
_NEAR_THE_LIMIT = 0.9
_SAME_STEEL = 1.3
"""A steel's usual ultimate strength may be this many times its guaranteed one."""
_BORNE = 2.5
"""However steep a curve is, it shows no stress above this multiple of its limit to be safe."""


def low_cycle(lives: Array, exposure: Exposure) -> Iterator[Finding]:
    """Yield a finding if steps in low-cycle fatigue do more than a negligible damage.

    `lives` holds the cycles to failure at each step.
    """
    short = lives < FEWEST_CYCLES
    if (damage := exposure.damage(short, lives)) > NEGLIGIBLE:
        cycles = max(-exposure.highest(-lives), 1)
        yield finding("curve.low_cycle", cycles=cycles, damage=damage).at(exposure.load_path)


@limit(
    f"The curve gives each step at least {FEWEST_CYCLES:,.0f} cycles. "
    f"Steps with shorter lives may do a damage of {NEGLIGIBLE} in all."
)
def high_cycle(law: SnLaw, exposure: Exposure) -> Iterator[Outcome]:
    return low_cycle(law.mean_curve().cycles(exposure.amplitudes), exposure)


@limit(
    "The notch stays elastic. Steps that yield it in every cycle are summed by Neuber's rule and "
    f"the uniform material law, and may reach {NEUBER_SUM}, or {NEGLIGIBLE} where that gives "
    f"under {FEWEST_CYCLES:,.0f} cycles. Without a yield strength, the notch yields where its "
    "elastic amplitude passes the ultimate strength; the yield strength is asked for from "
    "max(σB/2, σB − 300 MPa) upwards, unless the notch is known only by a typed reduction factor."
)
def elastic_notch(law: SnLaw, exposure: Exposure) -> Iterator[Outcome]:
    ultimate = exposure.ultimate_strength(law.material)
    assert law.notch and ultimate
    stresses = law.notch.factor * exposure.amplitudes
    lives, stress = neuber_cycles(stresses, ultimate), exposure.highest(stresses)

    def matters(strength: float) -> bool:
        yields = stresses > strength
        short = yields & (lives < FEWEST_CYCLES)
        return (
            exposure.damage(yields, lives) > NEUBER_SUM
            or exposure.damage(short, lives) > NEGLIGIBLE
        )

    proof = exposure.yield_strength
    if matters(proof or ultimate):
        code = "curve.notch_yields" if proof else "curve.notch_yields_in_any_steel"
        cycles = -exposure.highest(-lives)
        yield finding(code, stress=stress, strength=proof or ultimate, cycles=cycles).at(
            exposure.load_path
        )
    elif not proof and law.notch.exact and matters(least_yield(ultimate)):
        yield Needed(finding("curve.notch_may_yield", stress=stress).at(exposure.material_path))


@limit(
    "The slope (5 + σB/80)/K holds up to e = 2.72 times the endurance limit. Above that it would "
    f"give a worse notch a longer life. Such steps may do a damage of {NEGLIGIBLE}, at the "
    "shortest life that any milder notch has."
)
def slope_does_not_turn(law: SnLaw, exposure: Exposure) -> Iterator[Outcome]:
    curve = law.mean_curve()
    ratios = exposure.amplitudes / curve.endurance_limit
    # ln N = ln NG − m·ln(σ/σe) is least over K where σ/σe = e, and there it is ln NG − m·σ/(e·σe).
    lives = np.exp(np.maximum(curve.log_knee - curve.slope * ratios / math.e, -200))
    if exposure.damage(ratios > math.e, lives) > NEGLIGIBLE:
        yield finding("curve.slope_turns", ratio=exposure.highest(ratios)).at(exposure.load_path)


@limit(
    f"The curve's strength at 10⁷ cycles is at most {_FATIGUE_RATIO} of the ultimate strength, or "
    f"{_HIGHEST_LIMIT:,g} MPa where that is not known."
)
def curve_suits_the_material(law: SnLaw, exposure: Exposure) -> Iterator[Outcome]:
    curve, ultimate = law.mean_curve(), exposure.ultimate_strength()
    if not curve.limited:
        curve = curve._replace(lower=LowerBranch(curve.slope))
    strength = float(curve.strengths(np.array([1e7]))[0])
    if ultimate and strength > _FATIGUE_RATIO * ultimate:
        yield finding("curve.beyond_the_material", strength=strength, ultimate=ultimate).at(
            exposure.material_path
        )
    elif not ultimate and strength > _HIGHEST_LIMIT:
        yield finding("curve.beyond_any_material", strength=strength).at(exposure.material_path)


@limit(
    "No endurance limit is known exactly. Where neither it nor the load has any scatter, and the "
    f"highest amplitude lies between {_NEAR_THE_LIMIT} and 1 times the limit, the study must also "
    "meet by Haibach's rule."
)
def clear_of_an_exact_limit(law: SnLaw, exposure: Exposure) -> Iterator[Outcome]:
    endurance = law.laws()[0]
    if law.mean_curve().limited and not (endurance.scatters or exposure.load.scatters):
        ratio = corrected(exposure.mixture, exposure.correction).max() / endurance.mean
        if _NEAR_THE_LIMIT < ratio <= 1:
            yield CrossCheck(
                "crosscheck.exact_limit", {"damage_rule": "haibach"}, "damage_rule", apart=True
            )


@limit(f"Hardening lifts the endurance limit to at most {_FATIGUE_RATIO} of the ultimate strength.")
def hardening_is_possible(part: "HardenedPart", _: None) -> Iterator[Outcome]:
    if (
        part.hardening > 1
        and (share := part.endurance_limit / part.ultimate_strength) > _FATIGUE_RATIO
    ):
        yield finding("curve.hardened_beyond", share=share).at("hardening")


class HardenedPart(NamedTuple):
    """A part's hardening factor, with the endurance limit in bending that it gives.

    Stresses are in MPa.
    """

    hardening: float
    endurance_limit: float
    ultimate_strength: float


HARDENING = Validity("A hardened surface", (hardening_is_possible,))
TYPED = Validity(
    "A typed S-N curve", (high_cycle, curve_suits_the_material, clear_of_an_exact_limit)
)
ESTIMATED = Validity(
    "An S-N curve from the ultimate strength or from a drawing (GOST 25.504)",
    (high_cycle, elastic_notch, slope_does_not_turn, clear_of_an_exact_limit),
)


class Strengths(NamedTuple):
    """What a part's curve says of its static strength, in MPa."""

    material: Material | None
    borne: float
    """A stress that the part bears for at least `FEWEST_CYCLES`, according to its curve."""

    @classmethod
    def of(cls, law: SnLaw) -> "Strengths":
        curve = law.mean_curve()
        borne = min(
            curve.strengths(np.array([FEWEST_CYCLES]))[0], _BORNE * curve.endurance_limit[0]
        )
        return cls(law.material, float(borne))


@limit(
    "The highest nominal stress, with its mean, stays below the yield and the ultimate strength. "
    "The yield strength is asked for above max(σB/2, σB − 300 MPa). Where no strength is known, "
    f"it is asked for above both {MILD_YIELD:g} MPa and the curve's own stress at "
    f"{FEWEST_CYCLES:,.0f} cycles (at most {_BORNE} times the limit)."
)
def _elastic_section(strengths: Strengths, exposure: Exposure) -> Iterator[Outcome]:
    peak, proof = exposure.peak, exposure.yield_strength
    ultimate = exposure.ultimate_strength(strengths.material)
    if ultimate and peak > ultimate:
        yield finding("strength.breaks", peak=peak, strength=ultimate).at(exposure.load_path)
        return
    if ultimate and (share := exposure.share_above(ultimate)) > _NOTABLE_SHARE:
        yield finding("strength.some_break", share=share, strength=ultimate).at(exposure.load_path)
    surely_elastic = least_yield(ultimate) if ultimate else max(MILD_YIELD, strengths.borne)
    if proof and peak > proof:
        yield finding("strength.yields", peak=peak, strength=proof).at(exposure.load_path)
    elif not proof and peak > surely_elastic:
        yield Needed(finding("strength.may_yield", peak=peak).at(exposure.material_path))


@limit(
    "The study is of one material. The ultimate strengths of its curve, of Goodman's rule and of "
    f"its material agree within a factor of {_SAME_STEEL}, none is below the yield strength, and "
    f"none is above {_HIGHEST_ULTIMATE:,g} MPa."
)
def _one_material(strengths: Strengths, exposure: Exposure) -> Iterator[Outcome]:
    def means(*materials: Material | None) -> list[float]:
        return [strength.mean for strength in ultimate_strengths(*materials)]

    proof, of_curve = exposure.material and exposure.material.proof, means(strengths.material)
    # Only a strength that a life rests on is unsafe when it is too high.
    relied_on = max([0, *of_curve, *means(exposure.corrected_by)])
    lowest = min(means(strengths.material, exposure.corrected_by, exposure.material), default=0)
    if relied_on > _HIGHEST_ULTIMATE:
        yield finding("strength.beyond_any_steel", strength=relied_on).at(exposure.material_path)
    elif relied_on > _SAME_STEEL * lowest:
        yield finding("strength.two_ultimates", highest=relied_on, lowest=lowest).at(
            exposure.material_path
        )
    elif proof and of_curve and proof.mean > of_curve[0]:
        found = finding("strength.yield_above_ultimate", proof=proof.mean, ultimate=of_curve[0])
        yield found.at(exposure.material_path)


ELASTIC = Validity("Every S-N curve, and every welding code", (_elastic_section, _one_material))
