"""A study that was sent a fit must predict what was fitted. Expected values are closed forms of the fit."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

from core.files.presets import preset
from core.fitting.load_law import fit_load_law
from core.measured import handover
from core.measured.channels import read_record
from core.measured.counting import Treatment, count_record
from core.measured.cracks import fit_cracks
from core.measured.examples import CRACK_TEST, example
from core.measured.lives import read_lives
from core.measured.roles import Roles
from core.measured.sn_tests import fit_sn_tests
from core.measured.staircases import fit_staircase
from core.measured.stresses import Stresses
from core.readers.table import read_table
from core.stats.sampling import Deviates
from core.studies.catalogue import KINDS
from core.studies.document import revise


def roles(kind):
    return Roles(read_table(example(kind)))


@cache
def sn_fit():
    return fit_sn_tests(roles("sn"), Stresses())


@cache
def counted():
    return count_record(read_record(read_table(example("signal"))), Treatment())


def start(kind):
    return preset(KINDS[kind].first_preset)


def lives(study, curve):
    return study.model().lives(Deviates(30_000, 1), [curve])[curve]


def at_constant_amplitude(sent, amplitude):
    load = {"regimes": {"test": amplitude}, "block": {"steps": [[1, 1]], "cycles": 1}, "report.curve": None}
    return lives(revise(start("durability"), {**sent.changes, **load}), "test")


def test_the_study_reproduces_the_curve_with_a_knee():
    knee = sn_fit().knee
    sent, limit = handover.send_knee(handover.DURABILITY, knee), knee.endurance_limit.value
    logs = np.log(at_constant_amplitude(sent, 220))
    assert logs.mean() == pytest.approx(np.log(knee.knee.value * (limit / 220) ** knee.slope.value), abs=0.01)
    assert logs.std() == pytest.approx(knee.sigma.value, rel=0.02)
    failing = np.isfinite(at_constant_amplitude(sent, 120)).mean()
    assert failing == pytest.approx(stats.lognorm(knee.spread.value, scale=limit).cdf(120), abs=0.01)


def test_the_study_reproduces_the_line_even_at_a_low_stress():
    line = sn_fit().line
    for share in (0.1, 0.5):
        stress = float(line.strength(np.array([1e9]), share)[0])
        found = at_constant_amplitude(handover.send_line(handover.DURABILITY, line), stress)
        assert np.mean(found < 1e9) == pytest.approx(share, abs=0.01)


def test_a_block_gives_miners_life_of_the_counted_cycles():
    part = {"endurance_limit": 100, "slope": 5, "knee": 1e6}
    study = revise(start("durability"), {"part": part, "damage_rule": "miner-elementary"})
    block = counted().block(slope=handover.slope_of(study, handover.DURABILITY))
    # Four minutes of a year with 2,000 working hours.
    sent = handover.send_block(study, handover.DURABILITY, block, handover.service_of(240, 2000))
    damage = counted().cycles.counts @ (counted().amplitudes / 100) ** 5 / 1e6
    assert revise(study, sent.changes).mean_part("measured").life == pytest.approx(1 / (damage * 15 * 2000), rel=1e-4)


@pytest.mark.parametrize("rule", ["serensen-kogaev", "miner", "haibach"])
def test_the_default_block_gives_the_life_of_the_unbinned_cycles_under_a_limit(rule):
    study = revise(start("durability"), {"damage_rule": rule, "part.endurance_limit": {"mean": 130, "cov": 0.08}})
    unbinned = tuple(sorted(zip(counted().amplitudes.tolist(), counted().cycles.counts.tolist(), strict=True))[::-1])
    found = [
        np.quantile(
            lives(revise(study, handover.send_block(study, handover.DURABILITY, block, 1).changes), "measured"),
            [0.1, 0.5],
        )
        for block in (counted().block(slope=8.3), unbinned)
    ]
    assert found[0] == pytest.approx(found[1], rel=0.01)


@pytest.mark.parametrize("target", handover.TARGETS, ids=lambda target: target.label)
def test_every_target_takes_a_block_and_a_curve(target):
    study, staircase = start(target.kind), fit_staircase(roles("staircase"), Stresses()).result
    for sent in (
        handover.send_block(study, target, counted().block(), 0.001),
        handover.send_knee(target, sn_fit().knee),
        handover.send_line(target, sn_fit().line),
        handover.send_strength(study, target, staircase),
    ):
        revised = revise(study, sent.changes)
        assert np.mean(lives(revised, revised.main_curve) != lives(study, study.main_curve)) > 0.01


def test_a_staircase_keeps_the_slope_of_an_estimated_curve():
    study, staircase = preset("steel-700"), fit_staircase(roles("staircase"), Stresses()).result
    study = revise(study, {"part.estimate": {"ultimate_strength": 700, "reduction": 5}})
    part = revise(study, handover.send_strength(study, handover.DURABILITY, staircase).changes).part
    assert (part.endurance_limit.mean, part.slope.mean) == pytest.approx(
        (staircase.figures["mean"].value, 2.75), rel=1e-5
    )


def test_paris_constants_predict_their_own_tests():
    given = roles("paris")
    sent = handover.send_paris(fit_cracks(given, CRACK_TEST).scatter)
    panel = {"growth.initial_length": 5, "growth.max_length": 30, "growth.geometry.width": 100, "assessment": None}
    study = revise(preset("virkler-panel"), {**sent.changes, **panel, "conditions.test.steps": [[40, 1]]})
    measured = given.table.numbers(given.columns["cycles"]).values.reshape(8, -1)[:, -1]
    predicted = lives(study, "fracture")
    assert predicted.mean() == pytest.approx(measured.mean(), rel=0.02)
    assert predicted.std() == pytest.approx(measured.std(ddof=1), rel=0.25)


def test_the_frame_gets_a_period_in_calendar_time():
    law = fit_load_law(counted().signal, 0.02, 5)
    frame = revise(start("frame"), handover.send_load_law(law, handover.HOURS_A_YEAR / 4).changes)
    # The example resonates at 4 Hz.
    assert frame.effective_period == pytest.approx(4 * 0.25, rel=0.03)


def test_observed_lives_arrive_in_the_unit_of_the_study():
    found = read_lives(roles("life"))
    sent = handover.send_observed("durability", found.data, handover.conversion(found.unit, "year"))
    first = revise(start("durability"), sent.changes).observed[0]
    assert first == pytest.approx((found.data.upper.min() / 8766, 0.7 / 30.4), rel=1e-5)
    assert handover.conversion("km", "year") is None
