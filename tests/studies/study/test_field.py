"""Field returns. For a lognormal prediction and failures alone, Bayes' rule has a closed form."""

import csv
import io
import math

import numpy as np
import pytest
from scipy import stats

import core
from core import load, revise
from core.decisions.solve import solve
from core.files.curves_csv import curves_csv
from core.readers.study_rows import read_rows
from core.schema.limits import SERVER
from core.studies.catalogue import KINDS, validate
from core.studies.documents.life_unit import converted
from core.studies.study.field import FieldReturns
from tests.findings import codes

SIGMA, PRIOR = 0.2 * math.log(10), math.log(5) / 1.96


def lognormal(rows, **changes):
    """Its median life is 10 years."""
    part = {"endurance_limit": 100, "slope": 5, "lg_knee": {"mean": 7, "sd": 0.2}}
    study = {
        "conditions": {"service": {"steps": [[100, 1e6]]}},
        "load_factor": 1,
        "part": part,
        "field.rows": rows,
    }
    return revise(load("tested-lever"), study | changes)


def disagreements(study):
    return [code for code in codes(core.run(study)) if code.startswith("field.")]


@pytest.mark.parametrize(
    "lives", [[4, 5, 7], np.exp(stats.norm(2, SIGMA).ppf((np.arange(300) + 0.5) / 300)).tolist()]
)
def test_the_factor_and_the_updated_curve_are_the_conjugate_normal_ones(lives):
    result = core.run(lognormal([[life, 1] for life in lives]))
    variance = 1 / (1 / PRIOR**2 + len(lives) / SIGMA**2)
    after = stats.norm(
        variance * np.log(np.array(lives) / 10).sum() / SIGMA**2, math.sqrt(variance)
    )
    factor, updated = result.figures["life_factor"], result.curves["updated"]
    assert [factor.value, *factor.bounds] == pytest.approx(
        np.exp(after.ppf([0.5, 0.025, 0.975])), rel=0.015
    )
    mixed = stats.norm(math.log(10) + after.mean(), math.hypot(SIGMA, after.std()))
    assert updated.gamma_life(90).value == pytest.approx(math.exp(mixed.ppf(0.1)), rel=0.015)
    assert updated.failure_probability(5).value == pytest.approx(mixed.cdf(math.log(5)), rel=0.03)
    assert updated.gamma_life(90).low == pytest.approx(
        10 * math.exp(after.ppf(0.025) - 1.2816 * SIGMA), rel=0.02
    )


def test_a_large_fleet_may_fail_where_no_simulated_part_did():
    """Against Bayes' rule on a grid.

    The failure lies 4.5 sds out, beyond the shortest of 100,000 lives.
    """
    result = core.run(lognormal([[2, 1], [3, 0, 20_000]]))
    logs = np.linspace(-3, 3, 6001)
    lives = stats.norm(math.log(10) + logs, SIGMA)
    weights = (
        stats.norm(0, PRIOR).pdf(logs) * lives.pdf(math.log(2)) * lives.sf(math.log(3)) ** 20_000
    )
    exact = np.exp(np.interp([0.5, 0.025, 0.975], weights.cumsum() / weights.sum(), logs))
    factor = result.figures["life_factor"]
    assert [factor.value, *factor.bounds] == pytest.approx(exact, rel=0.08)
    assert not {"field.early_failure", "field.long_service"} & set(codes(result))


def test_the_csv_says_what_its_bounds_cover():
    study = lognormal([[7, 1]], **{"simulation.trials": 2000})
    rows = csv.DictReader(io.StringIO(curves_csv([(study, core.run(study))]).decode("utf-8-sig")))
    covers = {(row["curve"], row["bounds cover"]) for row in rows if row["at"]}
    assert covers == {("service", "sampling only"), ("updated", "field returns, sampling")}


def test_early_failures_overturn_a_verdict_and_are_warned_of():
    study = lognormal([[1.5, 1], [2, 1], [2.4, 1], [2.5, 0, 3]], **{"report.required_life": 4})
    result = core.run(study)
    assert [(check.key, check.state) for check in result.checks] == [
        ("life:updated", "fails"),
        ("life:service", "meets"),
    ]
    assert disagreements(study) == ["field.disagrees"]
    assert "Before and after the field returns" in core.report(study, result)
    assert disagreements(lognormal([[7, 1], [10, 1], [12, 0, 2]])) == []
    assert core.run(converted(study, "month", 12)).figures["life_factor"].value == pytest.approx(
        result.figures["life_factor"].value, rel=1e-3
    )


def test_a_failure_that_no_factor_explains_clears_nothing():
    study = lognormal([[0.9, 1], [9, 1, 5], [11, 1, 5]], **{"report.required_life": 0.5})
    assert "field.early_failure" in codes(core.run(study))
    assert core.run(study).checks[0].state == "cannot tell"


def test_solve_holds_the_factor_since_the_returns_came_from_the_old_design():
    study = lognormal([[1.5, 1], [2, 1], [2.4, 1], [2.5, 0, 3]], **{"simulation.trials": 20_000})
    solution = solve(study, "load_factor", 90, 4)
    assert solution.searched.value == pytest.approx(
        (core.run(study).curves["updated"].gamma_life(90).low / 4) ** 0.2, rel=0.01
    )
    assert core.run(revise(study, solution.changes)).checks[0].state == "meets"


@pytest.mark.parametrize("kind", ["shaft", "weld", "crack", "frame"])
def test_every_life_study_is_corrected(kind):
    study = revise(load(KINDS[kind].first_preset), {"simulation.trials": 20_000})
    curve = core.run(study).curves[study.main_curve]
    lives = [curve.quantile(share) / 2 for share in ((np.arange(60) + 0.5) / 200).tolist()]
    rows = [*([life, 1] for life in lives), [curve.quantile(0.3) / 2, 0, 140]]
    result = core.run(revise(study, {"field.rows": rows, "report.required_life": lives[-1]}))
    assert result.figures["life_factor"].value == pytest.approx(0.5, rel=0.1)
    assert result.check("life:updated").estimate.value == pytest.approx(0.7, abs=0.02)


def test_returns_shorten_a_found_cracks_time_to_inspection_and_never_lengthen_it():
    study = revise(load("virkler-panel"), {"simulation.trials": 10_000})
    study = revise(study, {"assessment": {"found_length": 20, "next_inspection": 1000}})
    before = core.run(study)
    median = before.curves["fracture"].quantile(0.5)
    times = [
        core.run(revise(study, {"field.rows": [[factor * median, 1, 50]]}))
        .figures["inspect_within"]
        .value
        for factor in (0.5, 2)
    ]
    assert np.array(times) / before.figures["inspect_within"].value == pytest.approx(
        [0.5, 1], rel=0.05
    )


@pytest.mark.parametrize(
    ("rows", "changes", "reason"),
    [
        ([[1, 1]], {"damage_rule": "miner", "load_factor": 0.5}, "no part of the model ever does"),
        ([[1e-7, 1]], {}, "Check the unit of life"),
        ([[5, 1], [9, 1]], {"part.lg_knee": 7}, "lives are all 10"),
        ([[1e9, 0]], {}, "longest service was 1e"),
    ],
)
def test_impossible_returns_get_the_reason(rows, changes, reason):
    with pytest.raises(core.InputError, match=rf"field\.rows.*impossible.*{reason}"):
        core.run(lognormal(rows, **changes))


def test_pasted_returns_are_read_by_their_headings_and_never_turned_round():
    about = FieldReturns.about("rows")
    for text in ("Life,Failed,Count\n5,1,2\n8,0,30\n", "Count,Age,Failed\n2,5,1\n30,8,0\n"):
        assert read_rows(text, "", about, SERVER).rows == ((5, 1, 2), (8, 0, 30))
    for text in ("Life,Censored\n5,0\n8,1\n", "Life,Outcome,Count\n5,failed,1\n8,run-out,1\n"):
        with pytest.raises(core.InputError, match="Failed as 1 or 0"):
            read_rows(text, "", about, SERVER)


def returned(document, rows, **field):
    return validate({"format": 1, **document, "field": {"rows": rows, **field}})


def test_the_factor_acts_in_every_regime():
    """Lives go as the load to the power −6, so every quantile of the heavy regime is (170/230)⁶ of
    the usual one's.
    """
    document = {
        "study": "durability",
        "regimes": {"usual": 170, "heavy": 230},
        "block": {"cycles": 5000, "steps": [[1, 1]]},
        "part": {"endurance_limit": 150, "slope": 6, "lg_knee": {"mean": 6.3, "sd": 0.15}},
        "report": {"required_life": 12},
    }
    result = core.run(returned(document, [[27, 1], [34, 1], [41, 1], [45, 0, 3]]))
    usual, heavy = (
        result.curves[name].gamma_life(90).value for name in ("updated", "updated:heavy")
    )
    assert heavy / usual == pytest.approx((170 / 230) ** 6, rel=1e-3)
    assert (result.check("life:heavy").state, result.check("life:updated:heavy").state) == (
        "meets",
        "fails",
    )


def test_a_factor_speeds_a_crack_up_and_leaves_the_inspections_at_their_ages():
    """Four times the cycles are the same crack, grown four times as fast."""
    panel = {
        "inspection": {"interval": 30_000, "a50": 25, "a90": 35},
        "assessment": None,
        "simulation.trials": 5000,
    }
    study = core.revise(core.load("virkler-panel"), panel | {"report.required_life": 300_000})
    (name, condition), *_ = study.conditions.items()
    faster = core.run(
        core.revise(study, {f"conditions.{name}.cycles": 4 * condition.cycles})
    ).curves["inspected"]
    held = core.run(core.revise(study, {"field": {"rows": [[1, 0]], "held": [0.25] * 3}})).curves[
        "updated"
    ]
    assert held.failure_probability(3e5).value == pytest.approx(
        faster.failure_probability(3e5).value, rel=0.02
    )
    assert (
        faster.failure_probability(3e5).value
        > 5 * core.run(study).curves["inspected"].failure_probability(3e5).value
    )


def test_with_two_clusters_of_lives_the_factor_falls_with_each_failure_whatever_the_trials():
    """Parts whose limit lies below the busy step live a thousandth as long as the rest."""
    document = {
        "study": "durability",
        "conditions": {"duty": {"steps": [[150, 500], [100, 5e6]]}},
        "part": {"endurance_limit": {"mean": 115, "cov": 0.08}, "slope": 6, "knee": 2e6},
        "damage_rule": "miner",
    }
    rows = [[400, 0, 30], [350, 1], [200, 1], [30, 1], [3, 1]]

    def factor(count, trials):
        result = core.run(returned(document | {"simulation": {"trials": trials}}, rows[:count]))
        assert "field.clusters" in codes(result)
        return result.figures["life_factor"].value

    factors = [factor(count, 20_000) for count in range(2, 6)]
    assert factors == sorted(factors, reverse=True)
    assert factors[0] < 2 * factors[-1]
    assert factor(5, 100_000) == pytest.approx(factors[-1], rel=0.05)


@pytest.mark.parametrize(
    "rows", [[[8, 1, 20], [60, 0, 80]], [[7, 1, 1], [30, 0, 20]], [[7, 1, 3], [30, 0, 20]]]
)
def test_early_failures_that_no_factor_explains_hold_the_verdict_back_even_once_it_is_held(rows):
    """The model's lives lie near 70 years, within a factor of about 2.5."""
    document = {
        "study": "durability",
        "conditions": {"duty": {"steps": [[200, 5e3]]}},
        "part": {"endurance_limit": {"mean": 150, "cov": 0.08}, "slope": 6, "knee": 2e6},
        "report": {"required_life": 10},
        "simulation": {"trials": 20_000},
    }
    study = returned(document, rows)
    for one in (study, core.revise(study, study.holding())):
        result = core.run(one)
        assert "field.early_failure" in codes(result)
        assert result.to_dict()["verdict"] == "cannot tell"
