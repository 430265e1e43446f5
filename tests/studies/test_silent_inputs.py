"""What a model cannot take, or leaves out, is named; and a clean input is not."""

import pytest

from core import load, revise, run

KNEE = {"endurance_limit": 115, "slope": 6.1, "lg_knee": {"mean": 7, "sd": 0.3}}
CLEAN_LINK = {"growth.correlation": -0.9}


@pytest.mark.parametrize(
    ("preset", "changes", "message"),
    [
        ("steel-700", {"regimes.rolling.mean": 900}, "900 MPa, is above the ultimate strength"),
        ("steel-700", {"regimes.rolling.mean": 600}, "of 4.8% of the parts"),  # 1 − Φ(100/60)
        ("steel-700", {"part.estimate.factors": {"notch": 0.8}}, "concentration of 0.8 is below 1"),
        ("steel-700", {"part.estimate.reduction": 0.8}, "concentration below 1"),
        ("frame-published", {"concentration": {"mean": 1.1, "sd": 0.3}}, "below 1 in 36.9% of the frames"),
        ("frame-published", {"concentration": 0.9}, "below 1 in 100%"),
        ("frame-published", {"report.curve": "strength"}, "scatter of the concentration and the mean stress"),
        ("link-frozen-ground", CLEAN_LINK | {"initiation.part": KNEE}, "ignores the scatter of the knee"),
        ("link-frozen-ground", CLEAN_LINK | {"initiation.part.slope.cov": 0.1}, "scatter of the slope"),
        ("link-frozen-ground", CLEAN_LINK | {"initiation.part.scatter": "tied"}, "the tied scatter"),
        ("link-frozen-ground", CLEAN_LINK | {"initiation.part.endurance_limit.min": 90}, "bounds of the endurance"),
        ("frame-published", {"concentration.mean": 0.8}, "mean of 0.8 lies outside its own bounds"),
        ("link-inspected-fleet", {"report.required_life": None}, "interval is not checked"),
        ("three-regimes", {"conditions": {"swapped": {"steps": [[50000, 80]]}}}, "no metal bears"),
        ("shaft-hoist-drum", {"torsion.max_amplitude": 72}, "correlation of loads has no effect"),
    ],
)
def test_it_is_named(preset, changes, message):
    (warning,) = revise(load(preset), changes).input_warnings()
    assert message in warning


def test_the_simulated_initiation_ignores_nothing():
    changes = CLEAN_LINK | {"initiation.part": KNEE, "initiation.method": "simulated"}
    assert not revise(load("link-frozen-ground"), changes).input_warnings()


@pytest.mark.parametrize(("amplitude", "state"), [(600, "meets"), (900, "cannot tell")])
def test_no_life_is_cleared_where_more_parts_break_at_once_than_may_fail(amplitude, state):
    changes = {"regimes.rolling.mean": amplitude, "report.required_life": 0.001, "simulation.trials": 1000}
    assert run(revise(load("steel-700"), changes)).checks[0].state == state
