"""The shortcuts through a fit's parameter sets give the bounds of running every set in full."""

import numpy as np
import pytest

from core import load, revise
from core.fracture.laws.tested import EXAMPLE
from core.stats import doubted
from core.stats.fitted import SETS, Choice
from core.stats.sampling import Deviates, streams_of
from core.stats.simulate import Runner
from core.stats.widen import NEVER

THREE = {"rows": EXAMPLE["rows"][:3]}
RANKS = [12, SETS - 13]


@pytest.mark.parametrize(
    ("changes", "most"),
    [
        ({}, 200),
        ({"growth.tests": THREE}, SETS),
        ({"growth.residual_stress": 100, "simulation.seed": 2}, SETS),
        ({"growth.toughness.mean": 32, "assessment.risk": 1e-3}, SETS),
        ({"growth.threshold": 6}, SETS),
    ],
)
def test_screened_growth_tests_have_the_bounds_of_all_sets(monkeypatch, changes, most):
    tested = {"growth.steel": None, "growth.tests": EXAMPLE, "simulation.trials": 2000}
    study, screened, counts = revise(load("my-crack"), tested | changes), doubted.screened, []

    def compared(scouts, run, curves_of, ranks):
        def counted(sets):
            counts.append(sets.size)
            return run(sets)

        curves, every = screened(scouts, counted, curves_of, ranks), curves_of(run(np.arange(SETS)))
        bounds, wanted = (np.sort(one, axis=0)[ranks] for one in (curves, every))
        assert bounds == pytest.approx(wanted, abs=1e-6)
        return curves

    monkeypatch.setattr(doubted, "screened", compared)
    study.curves(["fracture"], Runner())
    assert 0 < sum(counts) <= most


@pytest.mark.parametrize("flaw", ["unrelated", "unlimited"])
def test_every_set_is_run_where_the_scouts_tell_nothing(flaw):
    random = np.random.default_rng(1)
    scouts, logs = random.standard_normal((SETS, 16)), random.standard_normal((SETS, 20))
    if flaw == "unlimited":
        logs, scouts[0, 0] = scouts @ logs[:16], NEVER
    curves = doubted.screened(scouts, lambda sets: logs[sets], np.sort, RANKS)
    assert np.array_equal(curves, np.sort(logs))


@pytest.mark.parametrize("preset", ["my-crack", "link-frozen-ground"])
@pytest.mark.parametrize("name", ["fracture", "inspected"])
def test_a_crack_grown_once_serves_every_set_of_initiation_tests(preset, name):
    tests = load("tested-lever").part.tests.model_dump(exclude_none=True)
    inspection = {"interval": 5, "a50": 4, "a90": 7, "on_detection": "retire"}
    changes = {"initiation": {"part": {"tests": tests}}, "inspection": inspection}
    model = revise(load(preset), changes).model()
    parts = Deviates(50, given={one: Deviates(50, 1)[one] for one in streams_of(model, name)})
    shared, apart = (parts.repeated(Choice(np.array([3, 200, 511]))) for _ in range(2))
    apart.distinct = None
    assert model.lives(shared, [name])[name] == pytest.approx(model.lives(apart, [name])[name])
