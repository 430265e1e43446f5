"""From a study to its verdict, and on to the report, the terminal and the JSON."""

import html
import json
import math
import re

import pytest
from click.testing import CliRunner

import core
from core.cli import main
from core.stats.curve import Estimate
from core.studies.catalogue import presentation
from core.studies.results.checks import Check


def run(name, changes):
    study = core.revise(core.load(name), changes)
    return study, core.run(study)


def states(result):
    return [(check.key, check.state) for check in result.checks]


def opening(study, result):
    """The report's words above its first chart."""
    body = core.report(study, result).partition("<article>")[2].partition("<figure")[0]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


@pytest.mark.parametrize(
    ("bounds", "at_least", "at_most"),
    [
        ((0.91, 0.93), "meets", "fails"),
        ((0.89, 0.93), "cannot tell", "cannot tell"),
        ((0.9, 0.9), "meets", "meets"),
    ],
)
def test_only_both_bounds_together_decide(bounds, at_least, at_most):
    estimate = Estimate(sum(bounds) / 2, *bounds)
    assert [Check("", "", "", estimate, 0.9, way).state for way in (True, False)] == [
        at_least,
        at_most,
    ]


def test_a_value_is_never_rounded_onto_its_limit():
    check = Check("", "", "damage sum", Estimate.exact(1.0004), 1, False, "")
    assert (check.state, check.sentence) == (
        "fails",
        "The damage sum is 1.0004, and must be at most 1.",
    )


def test_every_regime_is_judged_whichever_is_the_headline():
    _, result = run("three-regimes", {"report.curve": "light"})
    assert states(result) == [
        ("life:heavy", "fails"),
        ("life:medium", "meets"),
        ("life:light", "meets"),
    ]


def test_bounds_that_straddle_the_target_do_not_meet_it():
    _, result = run("three-regimes", {"report.required_life": 7.9})
    value, low, _ = result.checks[0].estimate
    assert low < 0.9 < value
    assert result.to_dict()["verdict"] == "cannot tell"


@pytest.mark.parametrize("changes", [{"correlation": None}, {"report.curve": "independent"}])
def test_a_shaft_does_not_meet_on_the_independent_curve_alone(changes):
    _, result = run("shaft-hoist-drum", {"report.required_life": 35} | changes)
    assert result.check("life:independent").measured == "meets"
    assert result.checks[0].state == "fails"


def test_an_earlier_stage_as_the_headline_does_not_hide_the_last():
    assert (
        run("frame-published", {"report.curve": "load", "report.required_life": 20})[1]
        .checks[0]
        .key
        == "life:all"
    )


def test_a_dangerous_found_crack_leads_everywhere():
    changes = {"load_factor": 0.45, "assessment.next_inspection": 5000}
    study, result = run("link-frozen-ground", changes)
    # The same crack, entered as the study's own.
    alone = {
        "initiation": None,
        "assessment": None,
        "growth.initial_length": 3,
        "simulation.seed": 5,
    }
    risk = (
        run("link-frozen-ground", {"load_factor": 0.45} | alone)[1]
        .curves["fracture"]
        .failure_probability(5000)
    )
    assert result.checks[0].estimate.value == pytest.approx(risk.value, abs=0.01)
    assert states(result) == [("found_crack", "fails"), ("life:fracture", "meets")]
    assert (
        "Fails 1 of 2 checks Found crack of 3 mm: the risk of fracture within 5,000 km is 69"
        in opening(study, result)
    )
    command = [
        "run",
        "link-frozen-ground",
        *(f"--set={path}={value}" for path, value in changes.items()),
    ]
    assert (
        CliRunner()
        .invoke(main, command)
        .stdout.splitlines()[1]
        .startswith("Fails 1 of 2 checks. Found crack")
    )
    printed = json.loads(CliRunner().invoke(main, [*command, "--json"]).stdout)
    assert (printed["verdict"], printed["checks"][0]["at_most"]) == ("fails", 0.05)


def test_the_entered_interval_is_held_against_the_target_risk():
    _, result = run(
        "link-inspected-fleet", {"assessment.risk": 0.002, "assessment.found_length": 1}
    )
    measured = [(check.key, check.measured) for check in result.checks]
    assert measured == [
        ("interval", "fails"),
        ("life:inspected", "meets"),
        ("found_crack", "meets"),
    ]
    assert result.checks[0].estimate == pytest.approx(
        result.curves["inspected"].failure_probability(8000)
    )


def test_a_report_counts_the_trials_that_ran():
    study, result = run("steel-700", {"simulation.trials": 20, "report.precision": 0.05})
    (curve,) = result.curves.values()
    assert curve.trials > 10_000
    assert f"{curve.trials:,} trials" in opening(study, result)


def test_without_a_requirement_nothing_is_claimed_and_the_shortest_life_is_told():
    study, result = run("three-regimes", {"report.required_life": None, "report.curve": "light"})
    assert (result.to_dict()["verdict"], result.checks) == (None, ())
    assert (
        f"heavy: the 90% life is {result.curves['heavy'].gamma_life(90).value:.2f} years"
        in opening(study, result)
    )


def test_a_life_beyond_the_sample_is_not_called_unlimited():
    study, result = run(
        "paper-200-trials", {"regimes": {"gentle": {"mean": 190, "cov": 0.1}}, "report.gamma": [94]}
    )
    life = result.curves["gentle"].gamma_life(94)
    assert life.low < life.value == math.inf
    assert presentation(study).headlines(result)[0].text == "not resolved"


def test_the_papers_rule_does_not_clear_a_shaft_that_fails_by_the_ellipse():
    (check,) = run("shaft-hoist-drum", {})[1].checks
    assert (check.measured, check.state) == ("meets", "cannot tell")
    assert run("shaft-hoist-drum", {"combination": "ellipse"})[1].checks[0].state == "fails"
    assert run("shaft-hoist-drum", {"report.required_life": 5})[1].checks[0].state == "meets"


@pytest.mark.parametrize(("specimens", "state"), [(4, "cannot tell"), (6, "meets")])
def test_a_handful_of_specimens_clears_nothing(specimens, state):
    rows = [
        [200, 5e4, 1],
        [130, 6e5, 1],
        [200, 4e4, 1],
        [130, 5e5, 1],
        [160, 2e5, 1],
        [160, 1.7e5, 1],
    ][:specimens]
    changes = {
        "part": {"tests": {"rows": rows}},
        "regimes": {"light": 150},
        "report.required_life": 0.1,
    }
    (check,) = run("three-regimes", changes)[1].checks
    assert (check.measured, check.state) == ("meets", state)


def test_a_report_leads_with_the_figures_of_the_worst_rival_curve():
    study, result = run("shaft-from-drawing", {"simulation.trials": 20_000})
    assert result.checks[0].key == "life:endurance-and-load"
    assert f"Reliability at 25 years {result.checks[0].texts[0]}" in opening(study, result)
