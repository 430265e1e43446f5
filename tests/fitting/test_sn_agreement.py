"""A staircase beside other S-N tests. Expected limits are those that the tests were made from."""

import numpy as np
import pytest

import core
from benchmarks.agreement import PLANS, alarms
from core.studies.catalogue import validate
from tests.findings import codes, found


def staircase(limit):
    """Outcomes that are symmetric about `limit`."""
    return [[limit - 10, 0, 4], [limit, 0, 5], [limit, 1, 5], [limit + 10, 1, 4]]


def finite_lives(limit, levels=(1.6, 1.4, 1.2, 1.1)):
    """Lives on N = 2·10⁶·(limit/σ)^10, and a quarter above and below."""
    return [[limit * at, by * 2e6 / at**10, 1] for at in levels for by in (0.8, 1, 1.25)]


def through_the_limit(limit):
    near = [[limit * 1.03, 1.5e6, 1, 2], [limit * 1.03, 1e7, 0, 1], [limit * 0.9, 1e7, 0, 3]]
    return [*finite_lives(limit), *near, [limit * 0.97, 2.7e6, 1, 1], [limit * 0.97, 1e7, 0, 2]]


def result(rows, steps):
    tests = {"model": "knee", "rows": rows, "staircase": steps}
    study = {
        "format": 1,
        "study": "durability",
        "conditions": {"service": {"steps": [[120, 1000]]}},
        "part": {"tests": tests},
        "report": {"required_life": 1},
        "simulation": {"trials": 2000},
    }
    return core.run(validate(study))


@pytest.mark.parametrize(("specimens", "steps"), [(295, 200), (200, 295)])
@pytest.mark.parametrize(
    ("rows", "code"),
    [(through_the_limit, "fit.two_limits"), (finite_lives, "fit.limit_off_the_line")],
)
def test_tests_of_two_curves_block_and_both_limits_are_named(rows, code, specimens, steps):
    mixed = result(rows(specimens), staircase(steps))
    said = found(mixed, code)
    assert (said.value("specimens"), said.value("staircase")) == pytest.approx(
        (specimens, steps), rel=0.01
    )
    assert all(said in check.held_by and check.state != "meets" for check in mixed.checks)
    assert [check.state for check in result(rows(specimens), staircase(specimens)).checks] == [
        "meets"
    ]


def test_run_outs_that_a_flat_line_could_explain_do_not_hide_a_lower_staircase():
    # With lives this scattered, a line that is far too flat explains the run-outs almost as well.
    random, stresses = np.random.default_rng(3), np.repeat([333.0, 323, 314, 304, 294, 284], 5)
    lives = 1e6 * (295 / stresses) ** 8.6 * np.exp(0.9 * random.standard_normal(30))
    broke = stresses > 295 * np.exp(0.035 * random.standard_normal(30))
    rows = np.column_stack([stresses, np.where(broke, lives, 1e7), broke]).tolist()
    said = found(result(rows, staircase(200)), "fit.two_limits")
    assert said.value("specimens") == pytest.approx(295, rel=0.03)


def test_an_early_knee_that_the_specimens_show_themselves_is_no_disagreement():
    early = [
        [row[0], row[1] / 40 if row[2] else row[1], *row[2:]] for row in through_the_limit(295)
    ]
    assert "fit.two_limits" not in codes(result(early, staircase(295)))


def test_a_staircase_of_run_outs_has_no_limit_to_name():
    assert "fit.limits_disagree" in codes(result(through_the_limit(200), [[295, 0, 12]]))


def test_tests_of_one_curve_seldom_get_the_finding():
    assert alarms(PLANS["15 specimens down to the limit"], 1, 40) <= 1
