"""The figures at the top agree with the verdict, and have no more digits than are known."""

import numpy as np
import pytest

import core
from core.decisions import compare
from core.decisions.solve import solve
from core.schema.wording import life_amount
from core.stats.curve import Estimate
from core.studies.catalogue import presentation, validate
from core.studies.results import checks, tables
from core.studies.results.headlines import Headline, of_life

FEW = {"simulation.trials": 4000}
LONG_LIVED = {"field": {"rows": [[300, 0, 40], [400, 1]]}}
SHORT_LIVED = {"field": {"rows": [[2, 1], [3, 1], [4, 1], [5, 0, 2]]}}


def shown(name, changes):
    study = core.revise(core.load(name), changes if name.startswith("frame") else FEW | changes)
    return presentation(study), core.run(study)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("shaft-from-drawing", {}),
        ("shaft-from-drawing", SHORT_LIVED),
        ("shaft-hoist-drum", {}),
        ("three-regimes", {"regimes.light.mean": 330}),
        ("three-regimes", LONG_LIVED),
        ("three-regimes", SHORT_LIVED | {"regimes.light.mean": 330}),
        ("frame-published", LONG_LIVED),
        ("frame-published", {"report.required_life": 17.65}),
        ("weld-crane-girder", {"report.required_life": 28.95}),
        ("weld-crane-girder", SHORT_LIVED),
        ("link-frozen-ground", {}),
        ("link-frozen-ground", {"report.required_life": 9000, "assessment.next_inspection": 0.1}),
    ],
)
def test_the_deciding_value_is_a_headline_in_the_verdict_s_digits(name, changes):
    worded, result = shown(name, changes)
    condensed = worded.condensed(result)
    value, bounds = result.checks[0].texts
    assert f" is {value}" in worded.answer(result)[0]
    for lines in (worded.headlines(result), worded.signed_headlines(result)):
        assert (value, bounds) in [(line.text, line.bounds) for line in lines]
    assert checks.verdict(condensed.checks) == checks.verdict(result.checks)
    assert set(checks.holding_back(condensed.checks)) == set(checks.holding_back(result.checks))


def test_a_life_just_short_of_the_required_one_is_not_rounded_up_to_it():
    assert of_life("", "", Estimate.exact(9.996), "year", 10).text == "9.996 years"


@pytest.mark.parametrize(
    ("life", "unit", "words"),
    [
        (1.92e-6, "year", "1 minute"),
        (1e-9, "year", "under 1 minute"),
        (4e-4, "km", "under 1 m"),
        (0.3, "cycle", "under 1 cycle"),
        (2e13, "year", "over a million years"),
    ],
)
def test_an_extreme_life_is_in_a_shorter_unit_or_in_words(life, unit, words):
    line = of_life("", "", Estimate(life, life * 0.999, life * 1.001), unit)
    assert (life_amount(life, unit), line.text, line.bounds) == (words, words, "")


def test_a_reliability_has_no_digits_beyond_a_risk_of_one_in_a_million():
    worded, result = shown("frame-published", {"load.reduced_sd": 1.5, "report.required_life": 1})
    assert "is over 99.9999%, and" in worded.answer(result)[0]
    assert "over 99.9999%" in [line.text for line in worded.headlines(result)]


def test_a_stricter_requirement_keeps_the_digits_that_tell_a_miss():
    check = checks.Check("", "", "reliability", Estimate.exact(1 - 3e-8), 1 - 1e-8, at_least=True)
    assert (check.state, check.texts[0]) == ("fails", "99.9999970%")


@pytest.mark.parametrize(
    ("value", "words"),
    [(1.2, "+20%"), (5.8, "×5.8"), (5781, "×1,000 or more"), (0.025, "÷40"), (0.5, "−50%")],
)
def test_a_large_change_is_a_factor(value, words):
    assert Headline("", "", "", "", value).change_from(Headline("", "", "", "", 1)) == words


def test_only_a_baseline_of_another_part_is_named_as_one():
    example = core.load("shaft-published")
    assert not compare.baseline_findings(example, core.load("shaft-high-reliability"))
    (found,) = compare.baseline_findings(example, core.load("my-shaft"))
    assert found.code == "study.other_part"


def test_the_tables_say_once_what_their_bounds_cover():
    worded, result = shown("three-regimes", SHORT_LIVED)
    note = tables.covered(result, worded.result_labels())
    assert "sampling error only" in note
    assert "field returns" in note
    assert not any("sampling" in cell for row in tables.curve_rows(result) for cell in row)


def test_solve_names_one_value_and_what_sets_it():
    study = core.load("three-regimes")
    solution = solve(study, "part.endurance_limit.mean", 90, 10, (150, 350))
    answer, detail = solution.decision[1:]
    assert answer == (
        f"90% survive 10 years when the endurance limit is {solution.searched.value:g} MPa or "
        "more, which is set by a cross-check for the regime “heavy”."
    )
    assert "95% bounds" in detail
    assert "were tried" in detail


@pytest.mark.parametrize("gamma", [99, 50])
def test_a_fit_takes_its_life_and_its_forecast_from_one_law(gamma):
    """The data do not choose a law here, and each law has the shorter life at one level."""
    rows = [*([life, 1] for life in np.geomspace(300, 1500, 8).tolist()), [1600, 0, 3]]
    inputs = {"rows": rows, "gamma": [gamma], "forecast": 500, "at": [400]}
    study = validate({"format": 1, "study": "life", **inputs})
    worded, result = presentation(study), core.run(study)
    law = {99: "Weibull", 50: "lognormal"}[gamma]
    life, *_, failed, forecast = worded.headlines(result)
    assert all(law.lower() in line.label.lower() for line in (life, failed, forecast))
    summary = worded.summary(result)
    assert summary.startswith(f"By the {law} law, the {gamma}% life is {life.text}, and")
    assert f"expect {forecast.text} failures" in summary
