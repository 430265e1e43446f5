"""Whole studies of found cracks.

With a lognormal C alone, every life is the ODE solver's times a lognormal factor.
"""

import math

import numpy as np
import pytest
from scipy import stats

from core import InputError, load, report, revise, run
from core.stats.simulate import Runner
from core.studies.crack import decisions
from core.studies.crack.views import critical_lengths, histories
from tests.findings import codes, found
from tests.fracture import by_ode

PRESET = revise(load("found-surface-crack"), {"simulation.trials": 1000, "assessment.risk": 0.1})
SPREAD, RATE = 0.15, 100_000
PLAIN = revise(
    PRESET,
    {
        "conditions": {"steady": {"cycles": RATE, "steps": [[40, 1]]}},
        "growth": {
            "initial_length": 3,
            "geometry": {"kind": "surface", "length": 15, "thickness": 20, "width": 200},
            "lg_paris_c": {"mean": -11, "sd": SPREAD},
            "paris_n": 3,
            "mean_stress": 200,
            "toughness": 60,
            "strength": {"yield": 355, "ultimate": 490},
        },
        "assessment": {"next_inspection": 3, "risk": 0.05},
        "simulation.trials": 20_000,
    },
)


def solved(depth=3, length=15):
    def safe(a, c):
        k, reference = max(by_ode.surface_k(a, c, 20, 200)), by_ode.surface_reference(a, c, 20, 200)
        return by_ode.margin(240 * k, 0, 240 * reference, 60, 355, 490)

    return by_ode.grow(
        depth,
        length / 2,
        lambda a, c: by_ode.surface_k(min(a, 19), c, 20, 200),
        lambda k: 1e-8 * (80 * k) ** 3,
        safe,
    )


def life(risk, *size):
    return solved(*size).t[-1] / RATE * 10 ** (SPREAD * stats.norm.ppf(risk))


BESIDE_NEW_PARTS = {
    "growth.initial_length": 0.5,
    "assessment.found_length": 3,
    "assessment.found_surface_length": 15,
}


@pytest.mark.parametrize("changes", [{}, BESIDE_NEW_PARTS, {"assessment.risk": 1e-5}])
def test_the_risk_and_the_time_to_inspect_by_are_those_of_the_solved_life(changes):
    study = revise(PLAIN, changes)
    result, risk = run(study), study.assessment.risk
    assert result.figures["found_crack_risk"].value == pytest.approx(
        stats.norm.cdf(np.log10(3 / life(0.5)) / SPREAD), rel=0.1
    )
    assert result.checks[0].subject == "Found crack 3 mm deep and 15 mm long"
    latest = result.figures["inspect_within"].value
    assert 0.97 * life(risk) < latest < 1.003 * life(risk)
    assert not result.findings
    for service, state in ((latest, "meets"), (1.1 * latest, "fails")):
        assert run(revise(study, {"assessment.next_inspection": service})).checks[0].state == state


def test_the_largest_crack_keeps_the_found_shape_and_just_lasts():
    answer = decisions.largest_crack(revise(PLAIN, {"simulation.trials": 4000}), Runner())
    depth = answer.searched.limit.value
    assert life(0.05, depth, 5 * depth) == pytest.approx(3, rel=0.03)
    depth = answer.searched.value
    assert (
        f"{math.floor(10 * depth) / 10:g} mm deep and {math.floor(5 * depth)} mm long"
        in answer.decision.sentence
    )


def test_inspections_meet_a_surface_crack_at_its_solved_depths():
    inspection = {"interval": 1.5, "a50": 7, "a90": 12}
    study, way = revise(PLAIN, {"inspection": inspection, "assessment": None}), solved()
    speeds, missed = (
        10 ** (SPREAD * stats.norm.ppf(np.linspace(0.0005, 0.9995, 1000))),
        np.ones(1000),
    )
    for time in np.arange(1.5, 40, 1.5):
        cycles = time * RATE * speeds
        depths = np.exp(way.sol(np.minimum(cycles, way.t[-1]))[0])
        seen = stats.lognorm.cdf(depths, study.inspection.spread, scale=study.inspection.a50)
        missed *= np.where(cycles < way.t[-1], 1 - seen, 1)
    risk = run(study).curves["inspected"].failure_probability(40)
    assert 0.02 < missed.mean() == pytest.approx(risk.value, abs=0.004)


def test_a_sizing_error_is_the_scatter_of_both_sizes():
    law = {"cov": 0.2, "distribution": "lognormal"}
    small = revise(PLAIN, {"simulation.trials": 2000})
    direct = revise(
        small,
        {"growth.initial_length": law | {"mean": 3}, "growth.geometry.length": law | {"mean": 15}},
    )
    sized = revise(small, BESIDE_NEW_PARTS | {"assessment.sizing_error": 0.2})
    risks = [run(study).figures["found_crack_risk"].value for study in (small, direct, sized)]
    assert 1.5 * risks[0] < risks[1] == risks[2]


@pytest.mark.parametrize(
    "changes",
    [
        {
            "growth.geometry.site": "weld-toe",
            "growth.geometry.bending_share": 0.5,
            "growth.toughness.mean": 150,
        },
        {"growth.geometry": {"kind": "bar-tension", "diameter": 60}},
        {
            "growth.geometry": {"kind": "edge-bending", "height": 60},
            "growth.strength.yield.cov": 0.05,
        },
        {
            "growth.paris_c_mm": 3e-13,
            "growth.paris_n": 3,
            "growth.walker": 0.7,
            "growth.geometry.aspect": 0.5,
        },
    ],
)
def test_initiation_and_replacement_work_with_every_body_and_law(changes):
    part = {"endurance_limit": {"mean": 40, "cov": 0.1}, "slope": 5, "knee": 1e6}
    inspection = {"interval": 2, "a50": 4, "a90": 8, "on_detection": "replace"}
    alone = revise(PRESET, changes)
    curves = run(revise(alone, {"initiation": {"part": part}, "inspection": inspection})).curves
    grown = run(alone).curves["fracture"].gamma_life(50).value
    start, fracture, inspected = (curve.gamma_life(50).value for curve in curves.values())
    assert fracture == pytest.approx(start + grown, rel=0.2)
    assert inspected > fracture
    _, ways = histories(alone)
    assert np.median(ways.lives[:, -1]) == pytest.approx(grown, rel=0.01)
    assert np.median(ways.lengths[:, -1]) == pytest.approx(
        critical_lengths(alone)[1].value, rel=0.01
    )


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            {"growth.initial_length.mean": 21},
            "growth.initial_length: .* range, which ends at 0.8 of the thickness",
        ),
        ({"growth.geometry.length.mean": 1.5}, "growth.initial_length: .* at most as deep"),
        (
            {"growth.geometry.length.mean": 201},
            "growth.geometry.length: .* over half the plate's width",
        ),
        ({"growth.geometry.aspect": 2.5}, "growth.geometry.aspect.*: .* at most 2"),
        (
            {"growth.geometry": {"kind": "surface", "thickness": 9, "width": 90}},
            "give length, or aspect",
        ),
        ({"growth.geometry": {"kind": "bar-bending", "diameter": 3}}, "0.6 of the diameter"),
        ({"growth.geometry": {"kind": "constant", "factor": 1}}, "growth.max_length: is needed"),
        ({"growth.strength.yield": 500}, "growth.strength.yield: must not be above the ultimate"),
        ({"growth.walker": 0.5}, "growth.walker: cannot be given with steel"),
        ({"growth.paris_c": 1e-11}, "growth.paris_n: is needed with paris_c"),
        ({"assessment.found_length": 22}, "assessment.found_length: .* range"),
        ({"assessment.sizing_error": 0.1}, "assessment.found_length: is needed"),
    ],
)
def test_bad_input_is_refused_by_name(changes, said):
    with pytest.raises(InputError, match=said):
        revise(PRESET, changes)


BAR = {"growth.geometry": {"kind": "bar-tension", "diameter": 60}}
CENTRE = {"growth.geometry": {"kind": "centre", "width": 60}}


def near(value):
    return pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "code", "values"),
    [
        ({"growth.toughness": 20}, "crack.critical_at_start", {"share": 1}),
        (
            {"growth.mean_stress": 400, "growth.toughness": 900},
            "crack.critical_at_start",
            {"share": 1},
        ),
        (
            {"growth.mean_stress": 0, "growth.toughness": 200},
            "crack.outgrows_surface",
            {"depth": 0.8 * 25},
        ),
        (
            {"growth.geometry.width": 30, "growth.max_length": 19},
            "crack.outgrows_surface",
            {"length": 30 / 2},
        ),
        ({"growth.geometry.length.mean": 2.5}, "crack.lengthened", {}),
        ({"growth.strength": None}, "crosscheck.collapse", {"life": 2}),
        (BAR | {"growth.strength": None}, "crack.collapse_sooner", {"gamma": 99}),
        (CENTRE | {"growth.strength": None}, "crosscheck.collapse", {"life": 2}),
        (BAR | {"load_factor": 5}, "crack.section_yields", {"peak": 160 + 5 * 80, "strength": 355}),
        ({"growth.steel": "air"}, "crack.high_ratio", {}),
        (
            {"growth.toughness": 2200},
            "crack.wrong_unit",
            {"quantity": "toughness", "converted": near(69.57)},
        ),
        (
            {"growth.threshold": 63},
            "crack.wrong_unit",
            {"quantity": "threshold", "converted": near(1.992)},
        ),
        (
            {"growth.paris_c": 3e-13, "growth.paris_n": 3},
            "crack.rate_too_slow",
            {"rate": near(3e-10 * 20**3)},
        ),
        (
            {"growth.paris_c_mm": 1e-8, "growth.paris_n": 3},
            "crack.rate_too_fast",
            {"rate": near(1e-8 * (20 * 31.623) ** 3)},
        ),
        (BESIDE_NEW_PARTS | CENTRE, "crack.surface_length_unused", {}),
        ({"assessment.found_length": 3}, "crack.shape_assumed", {}),
    ],
)
def test_doubtful_input_gets_a_named_finding(changes, code, values):
    one = found(run(revise(PRESET, changes)), code)
    assert {name: one.value(name) for name in values} == values


def test_the_preset_is_clean_and_a_critical_crack_gets_no_time():
    assert not run(load("found-surface-crack")).findings
    result = run(revise(PRESET, {"growth.toughness": 10}))
    assert (result.checks[0].state, result.decisions["inspect_within"].state) == ("fails", "fails")
    assert result.figures["inspect_within"].value == 0


def test_the_report_leads_with_the_found_crack_and_its_pictures():
    text = report(PRESET, run(PRESET)).partition("<article>")[2]
    marks = [
        "2 mm deep and 10 mm long",
        "The crack may stay",
        "Inspect again within",
        "risk against service",
        "as it grows",
        "diagram<",
    ]
    places = [text.index(mark) for mark in marks]
    assert places == sorted(places)
    assert "New parts" not in text


def test_solve_starts_from_the_found_cracks_own_question():
    changes = {"assessment.risk": 0.02, "assessment.next_inspection": 3}
    assert revise(load("found-surface-crack"), changes).usual_question() == (98, 3)


def test_the_largest_crack_does_not_repeat_a_warning_for_another_share():
    result = run(
        revise(PRESET, {"growth.mean_stress": 100, "growth.toughness.mean": 90}), details=True
    )
    assert codes(result).count("crack.outgrows_surface") == 1


@pytest.mark.parametrize(("mean", "state"), [(270, "meets"), (280, "cannot tell"), (420, "fails")])
def test_a_bar_is_not_cleared_beyond_its_yield_and_collapses_beyond_its_flow_stress(mean, state):
    """The highest amplitude is 80 MPa, and the strengths are 355 and 490 MPa."""
    bar = {"growth.geometry": {"kind": "bar-bending", "diameter": 80}, "growth.mean_stress": mean}
    result = run(revise(PRESET, bar))
    assert {decision.state for decision in result.decisions.values()} == {state}
    held_by = [(one.code, dict(one.values)) for one in result.checks[0].held_by]
    assert held_by == [("crack.section_yields", {"peak": mean + 80, "strength": 355})] * (
        state != "meets"
    )


def test_a_time_that_only_an_assumed_residual_stress_removes_is_not_called_unsafe():
    """The same crack with that stress given, as high as the yield strength, breaks at once."""
    at_toe = revise(PLAIN, {"growth.geometry.site": "weld-toe", "simulation.trials": 2000})
    assumed, given = run(at_toe), run(revise(at_toe, {"growth.residual_stress": 355}))
    assert "crack.critical_at_start" in codes(given)
    assert given.figures["inspect_within"].words == ""
    assert assumed.figures["inspect_within"].words == "cannot tell"
    assert "crack.inspect_sooner" in codes(assumed)
