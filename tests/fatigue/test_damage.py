"""The table-driven damage sums against the rules written out step by step."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from core.fatigue.damage import Damage
from core.fatigue.estimate import Estimated
from core.fatigue.interaction import interaction_life
from core.fatigue.part import Part
from core.fatigue.sn_curve import LowerBranch, SnCurves
from core.loads.spectrum import Spectrum

RULES = ["serensen-kogaev", "miner", "miner-elementary", "haibach"]
BLOCKS = st.lists(
    st.tuples(st.floats(0.01, 500), st.floats(1e-4, 1e3)), min_size=1, max_size=30
).map(tuple)


def written_out(steps, rule, top, limit, slope):
    """Cycles to failure for a knee of 10⁶."""
    highest, total = max(level for level, _ in steps), sum(share for _, share in steps)
    steps = [(top * level / highest, share / total) for level, share in steps]
    below = {"miner-elementary": slope, "haibach": 2 * slope - 1}.get(rule)
    damage = sum(
        t * (s / limit) ** (slope if s > limit else below) for s, t in steps if s > limit or below
    )
    if not damage:
        return math.inf
    if rule != "serensen-kogaev":
        return 1e6 / damage
    felt = [(s, t) for s, t in steps if s >= limit / 2]
    mean = sum(s * t for s, t in felt) / sum(t for _, t in felt)
    return min(max((mean - limit / 2) / (top - limit / 2), 0.1), 1) * 1e6 / damage


def lives(steps, rule, top, limit, slope, **options):
    curves = SnCurves(np.atleast_1d(limit), np.atleast_1d(slope), np.log([1e6]))
    return Damage(Spectrum(steps), rule, **options).lives(curves, np.atleast_1d(top), np.ones(1))


def parts():
    random = np.random.default_rng(0)
    return random.uniform(50, 500, 40), random.uniform(80, 300, 40), random.uniform(1, 25, 40)


@pytest.mark.parametrize("rule", RULES)
@given(steps=BLOCKS)
def test_lives_are_those_of_the_rule(rule, steps):
    expected = [written_out(steps, rule, *part) for part in zip(*parts(), strict=True)]
    assert lives(steps, rule, *parts()) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("rule", RULES[1:])
@given(steps=BLOCKS, factor=st.floats(1, 2))
def test_a_higher_load_never_lengthens_a_life_under_the_miner_rules(rule, steps, factor):
    top, limit, slope = parts()
    assert (
        lives(steps, rule, top * factor, limit, slope)
        <= lives(steps, rule, top, limit, slope) * (1 + 1e-7)
    ).all()


@given(steps=BLOCKS, random=st.randoms())
def test_the_order_of_the_steps_changes_nothing(steps, random):
    shuffled = tuple(random.sample(steps, len(steps)))
    assert np.array_equal(lives(shuffled, RULES[0], *parts()), lives(steps, RULES[0], *parts()))


def test_a_step_at_the_endurance_limit_does_no_damage():
    assert lives(((1, 1), (0.7, 1)), "miner", 300.0, 210.0, 5.0) == pytest.approx(2e6 * 0.7**5)


def test_a_fixed_sum_and_the_floor_replace_the_computed_sum():
    steps = ((1, 1e-3), (0.45, 1))  # its own sum would be 0.084
    miner = lives(steps, "miner", 100.0, 80.0, 5.0)
    assert lives(steps, RULES[0], 100.0, 80.0, 5.0) == pytest.approx(0.1 * miner)
    assert lives(steps, RULES[0], 100.0, 80.0, 5.0, floor=0.2) == pytest.approx(0.2 * miner)
    assert lives(steps, RULES[0], 100.0, 80.0, 5.0, fixed_sum=0.7) == pytest.approx(0.7 * miner)


def test_the_estimated_curve_is_the_laboratorys_published_one():
    limit, slope = Part(estimate={"ultimate_strength": 700, "reduction": 5}, knee=2e6).law().laws()
    assert (limit.mean, slope.mean) == pytest.approx((67.2, 2.75))


def test_the_reduction_factor_is_built_by_its_formula():
    factors = {"notch": 2, "size": 0.8, "surface": 0.8, "hardening": 1.1}
    assert Estimated(ultimate_strength=700, factors=factors).total_reduction == pytest.approx(2.5)


def test_newtons_interaction_life_is_brents_root():
    random = np.random.default_rng(2)
    cases = np.array([*(10 ** random.uniform(-4, 6, (2, 200))), *random.uniform(1, 30, (2, 200))])[
        [0, 2, 1, 3]
    ]

    def root(one, m, other, n):
        return optimize.brentq(
            lambda u: (math.exp(u) / one) ** (2 / m) + (math.exp(u) / other) ** (2 / n) - 1, -60, 20
        )

    assert np.log(interaction_life(*cases)) == pytest.approx(
        [root(*case) for case in cases.T], abs=1e-9
    )
    slope = np.array([5.0])
    assert interaction_life(np.array([3, np.inf]), slope, np.array([np.inf]), slope).tolist() == [
        3,
        np.inf,
    ]


@pytest.mark.parametrize("needs_overload", [False, True])
@pytest.mark.parametrize("top", [30.0, 60.0, 150.0, 400.0])
def test_a_curve_with_its_own_lower_branch_is_summed_as_by_a_plain_loop(top, needs_overload):
    steps = ((1, 0.1), (0.6, 0.2), (0.3, 0.3), (0.1, 0.4))
    lower = LowerBranch(np.array([5.0]), 0.55, needs_overload)
    curve = SnCurves(np.array([100.0]), np.array([3.0]), np.log([5e6]), lower=lower)
    ratios = [(level * top / 100, share) for level, share in steps]
    terms = np.array(
        [share * ratio ** (3 if ratio > 1 else 5) * (ratio > 0.55) for ratio, share in ratios]
    )
    terms *= top > 100 or not needs_overload
    damage = Damage(Spectrum(steps), "miner")
    life = damage.lives(curve, np.array([top]), np.ones(1))
    assert life == pytest.approx([5e6 / terms.sum() if terms.any() else np.inf])
    assert damage.step_shares(curve, top) == pytest.approx(terms / (terms.sum() or 1))
