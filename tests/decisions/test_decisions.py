import math

import numpy as np
import pytest
from scipy import stats

from core import InputError, load, revise, run
from core.decisions import compare
from core.decisions.sensitivity import sensitivity
from core.decisions.solve import solve
from core.decisions.sweep import sweep
from core.studies.headlines import verdict

# One step under the elementary rule, with lognormal inputs: ln life is normal, and everything is a closed form.
LOGNORMAL = revise(
    load("three-regimes"),
    {
        "regimes": {"only": {"mean": 200, "cov": 0.1, "distribution": "lognormal"}},
        "block": {"steps": [[1, 1]], "cycles": 1e4},
        "part": {"endurance_limit": 150, "slope": 5, "lg_knee": {"mean": 6, "sd": 0.1}},
        "damage_rule": "miner-elementary",
    },
)
LOAD, KNEE = 25 * math.log(1.01), (0.1 * math.log(10)) ** 2
FRAME = load("frame-published")


def exact_life(gamma, amplitude=200):
    return 100 * (150 / amplitude * 1.01**0.5) ** 5 * math.exp(-math.sqrt(LOAD + KNEE) * stats.norm.ppf(gamma / 100))


@pytest.mark.parametrize("gamma", [90, 99.9999])
def test_the_solution_is_the_closed_form_and_meets_the_target_once_applied(gamma):
    found = solve(LOGNORMAL, "regimes.only", gamma, 20)
    assert found.value.value == pytest.approx(200 * (exact_life(gamma) / 20) ** 0.2, rel=3e-3)
    assert found.value.low < found.value.value < found.value.high < 1.01 * found.value.low
    assert "or less" in found.sentence
    applied = revise(LOGNORMAL, found.changes)
    assert (
        0.93 * (1 - gamma / 100) < run(applied).curves["only"].failure_probability(20).value <= 1 - gamma / 100 + 1e-12
    )


def test_a_solution_without_sampling_error_has_no_bounds():
    found = solve(FRAME, "effective_period", 90, 35.2)  # life is proportional to the period
    assert found.value == pytest.approx((2 * 0.2545,) * 3, rel=5e-4)
    assert "or more" in found.sentence
    assert "bounds" not in found.sentence


@pytest.mark.parametrize(
    ("life", "met", "said"), [(1e6, False, "No value of the slope"), (1e-3, True, "at every value")]
)
def test_where_no_value_just_meets_the_target_it_says_which_way(life, met, said):
    found = solve(LOGNORMAL, "part.slope", 90, life)
    assert (found.value, found.met, found.changes) == (None, met, {})
    assert said in found.sentence


def test_an_unknown_input_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"part\.slope\.mean"):
        solve(LOGNORMAL, "part.slop", 90, 1)


def test_the_tornado_and_the_indices_are_the_closed_forms():
    found = sensitivity(LOGNORMAL)
    swings = {lever.path: np.array([low.value, high.value]) / found.life.value for lever, low, high in found.swings}
    assert swings["part.endurance_limit.mean"] == pytest.approx([0.9**5, 1.1**5], rel=1e-6)
    assert swings["part.lg_knee.mean"] == pytest.approx([0.9, 1.1], rel=1e-6)
    assert swings["regimes.only.mean"] == pytest.approx([0.9**-5, 1.1**-5], rel=1e-6)
    assert any(f"strongest lever is {name}" in found.sentence for name in ("Maximum amplitude", "Endurance limit"))
    # The first-order index of the rank of a normal sum is Spearman's coefficient at that share of the variance.
    first = 6 / math.pi * math.asin(LOAD / (LOAD + KNEE) / 2)
    assert found.indices["Maximum amplitude"].first_order.value == pytest.approx(first, abs=0.015)
    assert found.indices["Knee, logarithm"].total.value == pytest.approx(1 - first, abs=0.015)


def test_indices_stay_defined_when_most_lives_are_unlimited():
    found = sensitivity(revise(load("three-regimes"), {"regimes": {"gentle": {"mean": 190, "cov": 0.1}}}))
    assert found.life.value == math.inf
    assert set(list(found.indices)[:2]) == {"Maximum amplitude", "Endurance limit"}
    assert "from unlimited to" in found.sentence


def test_correlated_inputs_are_grouped_and_that_is_said():
    found = sensitivity(revise(load("virkler-panel"), {"simulation.trials": 2000}))
    assert list(found.indices) == ["Paris C and n"]
    assert found.indices["Paris C and n"].first_order.value == pytest.approx(1, abs=0.02)
    assert "correlated" in found.notes[0]


def test_a_sweep_of_two_inputs_is_the_closed_form_with_gaps_where_illegal():
    found = sweep(LOGNORMAL, {"regimes.only": (180, 220), "block.cycles": (-1e4, 3e4)}, 3)
    expected = np.outer([exact_life(90, amplitude) for amplitude in (180, 200, 220)], [np.nan, 1, 1 / 3])
    assert found.gamma_life.value == pytest.approx(expected, rel=0.01, nan_ok=True)
    assert found.reliability.value[1, 1] == run(LOGNORMAL).curves["only"].reliability(10).value


def test_a_comparison_lists_the_inputs_and_asks_the_baseline_the_same_question():
    study = revise(FRAME, {"effective_period": 0.509, "report.gamma": [99], "fleet": None})
    changed = {row.label: row[1:] for row in compare.changed_inputs(FRAME, study)}
    assert changed["Effective period"] == ("0.2545 (s)", "0.509 (s)")
    assert set(changed) == {"Effective period", "Survival levels", "Fleet size", "Fleet age"}
    rows = compare.figure_rows(study.headlines(run(study)), compare.baseline_headlines(FRAME, run(FRAME), study))
    assert (rows[0][0], rows[0][3]) == ("99% life", "+100%")


def test_lives_in_different_units_are_not_compared():
    assert compare.baseline_headlines(LOGNORMAL, run(LOGNORMAL), revise(LOGNORMAL, {"unit": "hour"})) == {}


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, "falls short of the 90% required."),
        ({"report.required_life": 2}, "meets the 90% required."),
        ({"report.required_life": 7.9}, "by less than the sampling error"),
        ({"report.curve": "light"}, "It is not met for: heavy."),
    ],
)
def test_the_verdict(changes, said):
    study = revise(load("three-regimes"), changes)
    assert said in verdict(study, run(study))


def test_a_jump_in_reliability_is_pointed_out():
    # The lognormal method drops the 120 MPa step all at once, when it sinks to the mean limit of 115 MPa.
    found = solve(load("link-frozen-ground"), "load_factor", 95, 2500)
    assert found.value.value == pytest.approx(115 / 120, rel=2e-4)
    assert "falls abruptly" in found.sentence
