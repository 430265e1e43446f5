"""With n = 2, constant Y and a lognormal C, the decisions are closed forms."""

import math

import numpy as np
import pytest
from core.decisions.cracked_parts import largest_crack, longest_interval, may_stay, residual_life, risk_by_interval
from scipy import optimize, stats

from core import load, revise, run
from core.stats.simulate import Runner

STUDY = revise(
    load("virkler-panel"),
    {
        "growth.geometry": {"kind": "constant", "factor": 1},
        "growth.lg_paris_c": {"mean": -9, "sd": 0.1},
        "growth.paris_n": 2,
        "growth.initial_length": 2,
        "inspection": {"interval": 50_000, "a50": 10, "a90": 10},
        "report.required_life": 2e6,
        "simulation.trials": 20_000,
    },
)


def rate(exceeded):
    """The growth of ln a in a cycle."""
    return 10 ** stats.norm.isf(exceeded, -9, 0.1) * 48.28**2 * math.pi


def test_the_residual_life_and_the_largest_crack():
    result = run(revise(STUDY, {"inspection": None}), details=True)
    assert result.curves["residual"].gamma_life(90).value == pytest.approx(math.log(49.8 / 20) / rate(0.1), rel=0.01)
    assert result.figures["largest_crack"].value == pytest.approx(49.8 * math.exp(-50_000 * rate(0.01)), rel=0.015)


def test_the_longest_interval_lets_the_fastest_cracks_be_seen_once():
    # At the first inspection these cracks are still below 12 mm, so the second must come before they break.
    late = revise(STUDY, {"inspection.a50": 12, "inspection.a90": 12})
    found = longest_interval(late, Runner()).solution

    def risk(interval):
        rates = np.log([24.9, 6, 24.9]) / interval / [2, 1, 1]
        too_fast, seen, before_any = stats.norm.sf(np.log10(rates / 48.28**2 / math.pi), -9, 0.1)
        return too_fast - seen + before_any

    assert found.value.value == pytest.approx(optimize.brentq(lambda at: risk(at) - 0.01, 1e5, 1.5e5), rel=0.015)
    applied = revise(late, found.changes)
    assert 0.009 < run(applied).curves["inspected"].failure_probability(2e6).value <= 0.01


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"inspection.first": 5e5}, "break before the first inspection"),
        ({"inspection.a50": 60, "inspection.a90": 61}, "too short to be found"),
    ],
)
def test_where_no_interval_will_do_it_says_why(changes, why):
    sentence = longest_interval(revise(STUDY, changes | {"simulation.trials": 10_000}), Runner()).sentence
    assert sentence.startswith("No interval")
    assert why in sentence


def test_where_no_crack_may_stay_it_says_so():
    assert "No crack may stay" in largest_crack(revise(STUDY, {"assessment.next_inspection": 1e7}), Runner()).sentence


def test_replacing_is_never_safer_than_retiring():
    _, risks = risk_by_interval(revise(STUDY, {"simulation.trials": 1000}), Runner())
    assert (risks["replace"].value >= risks["retire"].value).all()
    assert (risks["retire"].value[0], risks["retire"].value[-1]) == (0, 1)


@pytest.mark.parametrize(("factor", "words"), [(0.9, "may stay"), (1, "too close to call"), (1.1, "must not stay")])
def test_the_verdict_on_a_found_crack_turns_at_the_largest_crack(factor, words):
    study = revise(load("link-inspected-fleet"), {"simulation.trials": 20_000})
    largest = largest_crack(study, Runner()).solution.value.value
    found = revise(study, {"assessment.found_length": factor * largest})
    stays, sentence = may_stay(found, residual_life(found, Runner()))
    assert (stays, words in sentence) == (factor < 1, True)
