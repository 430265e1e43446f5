"""Every study's load is a `Loading`, however its file gives it."""

import math

import pytest

from core import count, load, preset_names, revise, run
from core.charts.method import method_of
from core.stats.sampling import streams_of
from core.studies.study import LifeStudy
from tests.findings import codes


def verdict(study):
    return run(study).to_dict()["verdict"]


def test_the_frames_load_gives_the_frames_lives_in_a_durability_study():
    """The frame's closed form is the independent reference."""
    frame = load("frame-published")
    loading, exact = frame.loading, {"mean_stress_ratio": 0, "concentration": 1}
    part = {"endurance_limit": frame.endurance_limit.mean, "slope": frame.slope}
    deviation = {"mean": loading.factor.mean, "sd": loading.factor.sd, "distribution": "weibull"}
    conditions = {name: one.model_dump() for name, one in loading.conditions.items()}
    study = revise(
        load("my-durability"),
        {
            "conditions": conditions,
            "load_factor": deviation,
            "part": part | {"knee": frame.base_cycles, "below_knee": "straight"},
        },
    )
    simulated, expected = run(study).curves["service"], revise(frame, exact).curve("load")
    for gamma in (90, 50):
        assert simulated.gamma_life(gamma).value == pytest.approx(
            expected.gamma_life(gamma).value, rel=0.03
        )


def test_an_empty_top_step_still_sets_the_maximum_of_a_block():
    block = {"steps": [[1, 0], [0.8, 1]], "cycles": 1e4}
    part = {"endurance_limit": 100, "slope": 5, "knee": 1e6}
    study = revise(load("three-regimes"), {"regimes": {"a": 200}, "block": block, "part": part})
    # Serensen and Kogaev's sum is (160 − 50)/(200 − 50).
    by_hand = 110 / 150 * 100 / 1.6**5
    assert run(study).curves["a"].gamma_life(50).value == pytest.approx(by_hand)
    assert study.mean_part("a").life == pytest.approx(by_hand)


@pytest.mark.parametrize("name", preset_names())
def test_a_loading_names_the_stream_that_moves_its_load(name):
    study = load(name)
    for loading in study.loadings().values() if isinstance(study, LifeStudy) else ():
        drawn = streams_of(study.model(), study.main_curve)
        assert (loading.stream in drawn) == loading.factor.scatters


def test_ranges_without_means_must_also_meet_from_zero_on_an_sn_curve():
    part = {"endurance_limit": {"mean": 150, "cov": 0.05}, "slope": 6, "knee": 2e6}
    service = {"ranges": [[230, 1e7]]}
    given = {"conditions": {"a": service}, "part": part, "load_factor": 1, "provenance": None}
    study = revise(load("my-durability"), given | {"damage_rule": "miner"})
    assert "crosscheck.ranges_from_zero" in codes(run(study).findings)
    assert verdict(revise(study, {"conditions.a.mean_stress": 0})) == "meets"
    assert verdict(revise(study, {"conditions.a.ranges": [[150, 1e7]]})) == "meets"


@pytest.mark.parametrize(("cycles", "code"), [(10, "load.short_sample"), (60, "short_record")])
def test_a_short_record_is_judged_alike_as_a_block_and_as_a_condition(cycles, code):
    swings = [
        sign * 100 * math.sqrt(-math.log(1 - at / cycles))
        for at in range(cycles)
        for sign in (1, -1)
    ]
    steps, part = count(swings).block(), {"endurance_limit": 150, "slope": 6, "knee": 2e6}
    common = {"part": part, "damage_rule": "haibach", "provenance": None}
    loads = (
        {"conditions": {"a": {"steps": steps, "cycles": 1e5}}, "load_factor": 1},
        {"regimes": {"a": steps[0][0]}, "block": {"steps": steps, "cycles": 1e5}},
    )
    for given in loads:
        study = revise(load("my-durability"), common | given)
        life = run(study).curves[study.main_curve].gamma_life(50).value
        result = run(revise(study, {"report.required_life": 0.9 * life}))
        assert result.to_dict()["verdict"] == "cannot tell"
        assert any(one.endswith(code) for one in codes(result.findings))


@pytest.mark.parametrize("name", ["my-durability", "my-weld", "my-crack"])
def test_every_study_reports_the_method_of_its_kind_of_load(name):
    band = {"conditions": {"a": {"psd": [[1, 0], [2, 9], [3, 0]], "seconds": 60}}}
    plain, spectral = (
        [formula for _, formula in method_of(study).equations if "G df" in formula]
        for study in (load(name), revise(load(name), band))
    )
    assert (len(plain), len(spectral)) == (0, 1)
