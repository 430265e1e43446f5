import math

import numpy as np
import pytest
from scipy import stats

from core import InputError, load, revise, run
from core.decisions import compare
from core.decisions.sensitivity import sensitivity
from core.decisions.solve import solve
from core.decisions.sweep import sweep
from core.studies.catalogue import presentation
from tests.findings import codes

# One step under the elementary rule, with lognormal inputs: ln life is normal, and everything is a
# closed form.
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
    return (
        100
        * (150 / amplitude * 1.01**0.5) ** 5
        * math.exp(-math.sqrt(LOAD + KNEE) * stats.norm.ppf(gamma / 100))
    )


@pytest.mark.parametrize("gamma", [90, 99.9999])
def test_the_solution_is_the_closed_form_and_meets_the_target_once_applied(gamma):
    solution = solve(LOGNORMAL, "regimes.only", gamma, 20)
    limit = solution.searched.limit
    assert limit.value == pytest.approx(200 * (exact_life(gamma) / 20) ** 0.2, rel=3e-3)
    assert solution.searched.value == limit.low <= limit.value <= limit.high < 1.01 * limit.low
    assert "or less" in solution.decision.sentence
    (check,) = run(revise(LOGNORMAL, solution.changes)).checks
    assert (check.state, check.estimate) == ("meets", solution.searched.check.estimate)
    assert check.usage > 0.9


def test_a_solution_without_sampling_error_has_no_bounds():
    solution = solve(FRAME, "effective_period", 90, 35.2)  # life is proportional to the period
    assert solution.searched.limit == pytest.approx((2 * 0.2545,) * 3, rel=5e-4)
    assert "or more" in solution.decision.sentence
    assert "bounds" not in solution.decision.sentence


@pytest.mark.parametrize(
    ("life", "state", "said"),
    [(1e6, "fails", "No value of the slope"), (1e-3, "meets", "at every value")],
)
def test_where_no_value_just_meets_the_target_it_says_which_way(life, state, said):
    solution = solve(LOGNORMAL, "part.slope", 90, life)
    assert (solution.searched.limit, solution.decision.state, solution.changes) == (None, state, {})
    assert said in solution.decision.sentence


def test_a_range_too_close_to_the_limit_is_not_cleared():
    limit = 200 * (exact_life(90) / 20) ** 0.2
    study = revise(LOGNORMAL, {"simulation.trials": 2000})
    assert (
        solve(study, "regimes.only", 90, 20, (limit - 0.01, limit + 0.01)).decision.state
        == "cannot tell"
    )


TWO_REGIMES = revise(
    LOGNORMAL, {"regimes.other": {"mean": 260, "cov": 0.1, "distribution": "lognormal"}}
)


def test_a_solution_serves_the_worst_regime_and_not_the_headline_alone():
    solution = solve(TWO_REGIMES, "part.endurance_limit", 90, 20)
    assert solution.searched.limit.value == pytest.approx(
        150 * (20 / exact_life(90, 260)) ** 0.2, rel=3e-3
    )


def test_a_chosen_curve_narrows_a_solution_and_the_others_are_named():
    solution = solve(revise(TWO_REGIMES, {"report.curve": "only"}), "part.endurance_limit", 90, 20)
    assert solution.searched.limit.value == pytest.approx(
        150 * (20 / exact_life(90)) ** 0.2, rel=3e-3
    )
    assert "solve.headline_only" in codes(solution)
    # The value that is named serves the other regime too.
    assert solution.searched.value == pytest.approx(
        150 * (20 / exact_life(90, 260)) ** 0.2, rel=5e-3
    )
    assert solution.decision.state == "meets"


def test_a_regime_that_the_input_cannot_mend_keeps_a_solution_from_meeting():
    solution = solve(TWO_REGIMES, "regimes.only", 90, 20)
    assert solution.searched.limit.value == pytest.approx(
        200 * (exact_life(90) / 20) ** 0.2, rel=3e-3
    )
    assert solution.decision.state == "fails"
    assert "cannot mend another check. other:" in solution.decision.sentence


def test_a_sweep_follows_the_regime_that_it_moves():
    swept = sweep(TWO_REGIMES, {"regimes.other": (220, 260)}, 2)
    assert swept.gamma_life.value == pytest.approx(
        [exact_life(90, 220), exact_life(90, 260)], rel=0.01
    )


def test_an_unknown_input_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"part\.slope\.mean"):
        solve(LOGNORMAL, "part.slop", 90, 1)


def test_the_tornado_and_the_indices_are_the_closed_forms():
    drivers = sensitivity(LOGNORMAL)
    swings = {
        lever.path: np.array([low.value, high.value]) / drivers.life.value
        for lever, low, high in drivers.swings
    }
    assert swings["part.endurance_limit.mean"] == pytest.approx([0.9**5, 1.1**5], rel=1e-6)
    assert swings["part.lg_knee.mean"] == pytest.approx([0.9, 1.1], rel=1e-6)
    assert swings["regimes.only.mean"] == pytest.approx([0.9**-5, 1.1**-5], rel=1e-6)
    assert any(
        f"strongest lever is {name}" in drivers.sentence
        for name in ("Maximum amplitude", "Endurance limit")
    )
    # The first-order index of the rank of a normal sum is Spearman's coefficient at that share of
    # the variance.
    first = 6 / math.pi * math.asin(LOAD / (LOAD + KNEE) / 2)
    indices = {source.streams: source.indices for source in drivers.sources}
    assert indices["regimes",].first_order.value == pytest.approx(first, abs=0.015)
    assert indices["part.lg_knee",].total.value == pytest.approx(1 - first, abs=0.015)


def test_indices_stay_defined_when_most_lives_are_unlimited():
    drivers = sensitivity(
        revise(load("three-regimes"), {"regimes": {"gentle": {"mean": 190, "cov": 0.1}}})
    )
    assert drivers.life.value == math.inf
    assert {source.label for source in drivers.sources[:2]} == {
        "Maximum amplitude",
        "Endurance limit",
    }
    assert "from unlimited to" in drivers.sentence


def test_correlated_inputs_are_grouped_and_that_is_said():
    drivers = sensitivity(revise(load("virkler-panel"), {"simulation.trials": 2000}))
    (source,) = drivers.sources
    assert source.label == "Paris C and n"
    assert source.indices.first_order.value == pytest.approx(1, abs=0.02)
    assert "drivers.correlated" in codes(drivers)


def test_a_sweep_of_two_inputs_is_the_closed_form_with_gaps_where_illegal():
    swept = sweep(LOGNORMAL, {"regimes.only": (180, 220), "block.cycles": (-1e4, 3e4)}, 3)
    expected = np.outer(
        [exact_life(90, amplitude) for amplitude in (180, 200, 220)], [np.nan, 1, 1 / 3]
    )
    assert swept.gamma_life.value == pytest.approx(expected, rel=0.01, nan_ok=True)
    assert swept.reliability.value[1, 1] == run(LOGNORMAL).curves["only"].reliability(10).value


def test_a_comparison_lists_the_inputs_and_asks_the_baseline_the_same_question():
    study = revise(FRAME, {"effective_period": 0.509, "report.gamma": [99], "fleet": None})
    changed = {row.label: row[1:] for row in compare.changed_inputs(FRAME, study)}
    assert changed["Effective period"] == ("0.2545 (s)", "0.509 (s)")
    assert set(changed) == {"Effective period", "Survival levels", "Fleet size", "Fleet age"}
    rows = compare.figure_rows(
        presentation(study).headlines(run(study)),
        compare.baseline_headlines(FRAME, run(FRAME), study),
    )
    assert (rows[0][0], rows[0][3]) == ("99% life", "+100%")


def test_lives_in_different_units_are_not_compared():
    assert (
        compare.baseline_headlines(LOGNORMAL, run(LOGNORMAL), revise(LOGNORMAL, {"unit": "hour"}))
        == {}
    )


def test_a_link_without_its_inspections_is_compared_with_the_inspected_one():
    baseline = load("link-inspected-fleet")
    study = revise(baseline, {"inspection": None})
    (_, checks), (_, figures), _ = compare.tables(baseline, run(baseline), study, run(study))
    assert [row[3] for row in figures if "reliability" in row[0]] == ["−45 points"]
    assert checks[1][1:] == ("not checked", "fails: 54.5% (at least 99%)")


def test_a_jump_in_damage_is_pointed_out():
    """By the Eurocode nothing is damaged until the highest range passes the knee, at 71·0.4^(1/3)
    MPa.
    """
    weld = {
        "curve.category": 71,
        "partial_factor": 1,
        "conditions": {"duty": {"ranges": [[50, 1e7]]}},
        "load_factor": 1,
    }
    solution = solve(revise(load("weld-crane-girder"), weld), "load_factor", None, 25)
    assert solution.searched.value == pytest.approx(71 * 0.4 ** (1 / 3) / 50, rel=1e-3)
    assert solution.searched.abrupt


def test_a_value_that_a_cross_check_does_not_clear_is_not_named():
    # The lognormal method drops the 120 MPa step all at once, when it sinks to the mean limit of
    # 115 MPa.
    solution = solve(
        revise(load("link-frozen-ground"), {"simulation.trials": 4000}), "load_factor", 95, 2500
    )
    assert solution.searched.limit.value == pytest.approx(115 / 120, rel=2e-4)
    assert solution.searched.obstacle.code.startswith("crosscheck.")
    assert solution.searched.value < 115 / 120 - 0.02
    assert solution.result.check("life:fracture").state == "meets"
