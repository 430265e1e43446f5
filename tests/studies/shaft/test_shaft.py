import numpy as np
import pytest

from core import load, revise, run
from core.stats.simulate import Runner
from core.studies.catalogue import validate
from core.studies.documents.document import to_document
from core.studies.shaft.family import factor_family
from core.studies.study.estimators import plain_lives
from tests.findings import found

STUDY = load("shaft-published")
SMALL = revise(STUDY, {"simulation.trials": 5000})


def test_reliability_is_that_of_an_independent_implementation():
    curves = run(revise(STUDY, {"simulation.trials": 400_000})).curves.values()
    assert [curve.reliability(0.1).value for curve in curves] == pytest.approx(
        [0.326, 0.365, 0.373], abs=0.003
    )


@pytest.mark.parametrize(
    ("name", "endurance", "loads"),
    [("independent", 0, 0), ("endurance", 1, 0), ("endurance-and-load", 1, 1)],
)
def test_own_correlations_at_their_ends_are_the_papers_models(name, endurance, loads):
    lives = plain_lives(
        revise(SMALL, {"correlation": {"endurance": endurance, "load": loads}}), [name, "custom"]
    )
    assert np.array_equal(lives[name], lives["custom"])


def test_equal_fully_correlated_components_give_the_closed_form():
    same = {
        "torsion.block.cycles": 1e6,
        "bending.part.scatter": "independent",
        "torsion.part.scatter": "independent",
    }
    same |= {"bending.part.lg_knee": 6, "torsion.part.lg_knee": 6}
    lives = revise(SMALL, same | {"report.curve": "endurance-and-load"}).part_lives()
    assert lives.whole == pytest.approx(lives.parts["bending"] * 0.5 ** (10 / 2))


def test_opposite_correlation_never_lets_both_components_be_strong():
    # With the load at the mean endurance limit, one of two mirrored limits is always below it.
    loads = {
        "bending.max_amplitude": 44,
        "torsion.max_amplitude": 44,
        "correlation": {"endurance": -1},
    }
    curves = run(revise(SMALL, loads)).curves
    shares = [curves[name].unlimited_share.value for name in ("custom", "independent", "endurance")]
    assert shares == pytest.approx([0, 0.25, 0.5], abs=0.02)


def test_with_one_component_unloaded_it_is_the_durability_study():
    bending = to_document(STUDY)["bending"]
    del bending["stress_ratio"]
    alone = {
        "format": 1,
        "study": "durability",
        "regimes": {"only": bending.pop("max_amplitude")},
        **bending,
    }
    expected = run(validate(alone)).curves["only"].failure_probability(1).value
    for curve in run(revise(STUDY, {"torsion.max_amplitude": 0})).curves.values():
        assert curve.failure_probability(1).value == pytest.approx(expected, abs=0.007)


def test_with_no_load_every_life_is_unlimited():
    study = revise(SMALL, {"torsion.max_amplitude": 0, "bending_factor": 0})
    result = run(study, details=True)
    assert result.curves["independent"].unlimited_share.value == 1
    assert result.figures["share_neither"].value == 1
    assert found(result, "sample.no_failure").curves == tuple(study.curve_labels())


def test_the_map_is_the_difference_of_the_curves_with_narrower_bounds():
    family = factor_family(SMALL, np.array([0.01, 0.1]), Runner(), np.array([0.7, 1.0]))
    old, new, change = (
        family.reliability["independent"],
        family.reliability["endurance"],
        family.change["endurance"],
    )
    assert change.value == pytest.approx(new.value - old.value)
    assert new.value[1, 1] == run(SMALL).curves["endurance"].reliability(0.1).value
    assert (change.high - change.low)[1, 1] < np.hypot(old.high - old.low, new.high - new.low)[1, 1]
    assert change.high[1, 0] < 0 < change.low[1, 1]
