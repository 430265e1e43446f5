"""A study that was sent a fit must predict what was fitted.

Expected values are closed forms of the fit.
"""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import core
from core import load, revise
from core.fitting.load_law import fit_load_law
from core.fitting.sn_knee import Steps
from core.loads.rainflow import count_cycles
from core.measured.columns.roles import Roles
from core.measured.columns.unit_sizes import conversion
from core.measured.cracks.study import paris_study
from core.measured.examples import CRACK_TEST, example
from core.measured.lives.rows import read_lives
from core.measured.sends.curves import send_staircase, send_tests
from core.measured.sends.fits import (
    HOURS_A_YEAR,
    send_load_law,
    send_observed,
    send_paris,
    send_returns,
)
from core.measured.sends.handover import receive, replacements
from core.measured.sends.loads import Duty, counted_load, names_of, send_loads, service_of
from core.measured.signals.channels import read_record
from core.measured.signals.counting import Treatment, count_record
from core.measured.strengths.sn_tests import sn_study
from core.measured.strengths.staircases import staircase_study
from core.measured.strengths.stresses import Stresses
from core.readers.parsing import read_table
from core.schema.evidence import Evidence
from core.schema.findings import blocking, finding
from core.stats.sampling import Deviates
from core.studies.catalogue import KINDS
from core.studies.documents.targets import target_at, targets
from tests.findings import codes, found

LOAD, CURVE = "durability.conditions", "durability.part"


def roles(kind):
    return Roles(read_table(example(kind)))


@cache
def sn_fit():
    return sn_study(roles("sn"), Stresses()).fit()


@cache
def staircase():
    return staircase_study(roles("staircase"), Stresses()).fit()


@cache
def paris_fit():
    return paris_study(roles("paris"), CRACK_TEST).fit()


@cache
def counted():
    return count_record(read_record(read_table(example("signal"))), Treatment())


def line(study, place=CURVE):
    return receive(
        study, send_tests(study, target_at(place), sn_fit().data, "line", Evidence.of("line.csv"))
    )


def knee(study, place=CURVE):
    return receive(
        study, send_tests(study, target_at(place), sn_fit().data, "knee", Evidence.of("knee.csv"))
    )


def limit(study, place=CURVE, scale=1):
    source = Evidence.of("stairs.csv", "stress: column 1", [finding("record.synthetic")])
    steps = Steps(scale * staircase().levels, staircase().failed, staircase().counts)
    return receive(study, send_staircase(study, target_at(place), steps, source))


def record(study, place=LOAD, cycles=None, service=0.001, unit=None, **correction):
    duty = Duty(
        counted_load(cycles or counted().cycles, Evidence.of("run.1.csv"), **correction), 1, service
    )
    return receive(study, send_loads(study, target_at(place), [duty], unit or study.unit))


def paris(study, place="crack.growth"):
    return receive(
        study, send_paris(target_at(place), paris_fit().specimens, Evidence.of("cracks.csv"))
    )


def carried(study):
    """The findings of a study's evidence."""
    return [one for source in study.standing_evidence for one in source.findings]


def swings(amplitude, mean):
    """A hundred cycles."""
    return count_cycles(mean + amplitude * (-1.0) ** np.arange(201))


def lives(study, curve=None):
    curve = curve or study.main_curve
    return study.model().lives(Deviates(30_000, 1), [curve])[curve]


def at_constant_amplitude(study, amplitude):
    return lives(
        revise(study, {"conditions": {"test": {"steps": [[amplitude, 1]]}}, "load_factor": 1})
    )


def test_the_study_reproduces_the_curve_with_a_knee():
    fit, study = sn_fit().knee, knee(revise(load("my-durability"), {"damage_rule": "miner"}))
    logs, strength = np.log(at_constant_amplitude(study, 220)), fit.endurance_limit.value
    assert logs.mean() == pytest.approx(
        np.log(fit.knee.value * (strength / 220) ** fit.slope.value), abs=0.01
    )
    assert logs.std() == pytest.approx(fit.sigma.value, rel=0.02)
    failing = np.isfinite(at_constant_amplitude(study, 120)).mean()
    assert failing == pytest.approx(
        stats.lognorm(fit.spread.value, scale=strength).cdf(120), abs=0.01
    )


@pytest.mark.parametrize("rule", ["serensen-kogaev", "miner", "haibach"])
def test_the_study_reproduces_the_line_even_at_a_low_stress_and_keeps_its_rule(rule):
    study = line(revise(load("my-durability"), {"damage_rule": rule}))
    for share in (0.1, 0.5):
        stress = float(sn_fit().line.strength(np.array([1e9]), share)[0])
        assert np.mean(at_constant_amplitude(study, stress) < 1e9) == pytest.approx(share, abs=0.01)
    assert knee(study) == knee(revise(load("my-durability"), {"damage_rule": rule}))


def test_a_staircase_joins_the_tests_and_leaves_the_finite_lives_of_a_typed_line():
    # The two examples are of different steels, until the staircase is scaled to the other's limit.
    scale = sn_fit().knee.endurance_limit.value / staircase().figures["mean"].value
    alone, joined = knee(load("my-durability")), limit(line(load("my-durability")), scale=scale)
    said = [codes(study.part.tests.own_findings()) for study in (joined, limit(alone))]
    assert ["fit.two_limits" in one for one in said] == [False, True]
    limits = [core.run(study).figures["fitted_strength"] for study in (alone, joined)]
    assert limits[1].value == pytest.approx(limits[0].value, rel=0.02)
    assert np.ptp(limits[1].bounds) < np.ptp(limits[0].bounds)
    medians = [np.median(at_constant_amplitude(study, 400)) for study in (alone, joined)]
    assert medians[1] == pytest.approx(medians[0], rel=0.02)
    typed = revise(load("my-durability"), {"part.below_knee": "straight"})
    medians = [np.median(at_constant_amplitude(study, 400)) for study in (typed, limit(typed))]
    assert medians[1] == pytest.approx(medians[0], rel=0.02)


def test_a_line_for_torsion_leaves_the_lives_in_bending_alone():
    before = load("shaft-hoist-drum")
    after = line(before, "shaft.torsion.part")
    assert np.array_equal(*(study.part_lives().parts["bending"] for study in (before, after)))
    assert all("torsion" in change.label for change in replacements(before, after))


SENDS = {
    "durability": [(record, LOAD), (limit, CURVE), (line, CURVE)],
    "crack": [(record, "crack.conditions"), (paris, "crack.growth")]
    + [(send, "crack.initiation.part") for send in (limit, knee)],
    "shaft": [
        (record, "shaft.bending.conditions"),
        (line, "shaft.torsion.part"),
        (limit, "shaft.torsion.part"),
    ]
    + [(send, "shaft.bending.part") for send in (limit, knee)],
}
STARTS = [
    "my-shaft",
    "my-durability",
    "three-regimes",
    "steel-700",
    "my-crack",
    "link-frozen-ground",
    "shaft-published",
]


@settings(max_examples=25)
@given(st.sampled_from(STARTS), st.data())
def test_the_order_of_sending_changes_nothing(start, data):
    chosen = data.draw(st.lists(st.sampled_from(SENDS[load(start).study]), min_size=2, unique=True))
    ends = []
    for order in (chosen, data.draw(st.permutations(chosen)), chosen[::-1] + chosen[-1:]):
        study = load(start)
        for send, place in order:
            study = send(study, place)
        ends.append(study)
    assert ends[0] == ends[1] == ends[2]


def test_a_record_keeps_its_mean_on_the_way_to_a_crack():
    growth = {
        "initial_length": 1,
        "paris_c": 1e-11,
        "paris_n": 3,
        "toughness": 50,
        "max_length": 40,
    }
    study = revise(
        load("my-crack"), {"growth": growth | {"geometry": {"kind": "constant", "factor": 1.12}}}
    )
    # The peak of 250 MPa breaks the part at this length, and the Paris law integrates in closed
    # form.
    critical = (50 / (1.12 * 250)) ** 2 / math.pi
    cycles = 2 * (1e-3**-0.5 - critical**-0.5) / (1e-11 * (1.12 * 100 * math.sqrt(math.pi)) ** 3)
    for correction in ({}, {"goodman": 600}):
        sent = record(study, "crack.conditions", swings(50, 200), 100, **correction)
        assert np.median(lives(sent)) == pytest.approx(cycles, rel=0.01)


def test_a_crack_that_the_records_peak_breaks_may_not_stay():
    growth = {
        "initial_length": 1,
        "paris_c": 1e-11,
        "paris_n": 3,
        "toughness": {"mean": 50, "sd": 4},
        "max_length": 40,
    }
    growth["geometry"] = {"kind": "constant", "factor": 1.12}
    asked = {"assessment": {"found_length": 12, "next_inspection": 1}, "simulation.trials": 4000}
    study = record(
        revise(load("my-crack"), {"growth": growth, **asked}),
        "crack.conditions",
        swings(50, 200),
        1,
    )
    risk = next(check for check in core.run(study).checks if not check.at_least)
    # A hundred cycles hardly grow the crack, so the risk is that the toughness is below the peak's
    # K.
    assert risk.estimate.value == pytest.approx(
        stats.norm(50, 4).cdf(1.12 * 250 * math.sqrt(math.pi * 0.012)), abs=0.02
    )
    assert risk.state == "fails"


def test_a_placeholder_mean_does_not_add_to_a_measured_one_and_a_typed_one_does():
    start = load("my-crack")
    for study, peak in ((start, 250), (revise(start, {"growth.mean_stress": 30}), 280)):
        sent = record(study, "crack.conditions", swings(50, 200))
        assert sent.growth.peaks(sent.mixture()).max() == peak


def test_a_mean_reaches_an_sn_curve_once_or_is_warned_of():
    fixed = {"part": {"endurance_limit": 50, "slope": 5, "knee": 1e6}, "load_factor": 1}
    study, expected = revise(load("my-durability"), fixed), 1e6 * (50 / (60 + 0.2 * 200)) ** 5
    plain, corrected = (
        record(study, LOAD, swings(60, 200), 100, **psi) for psi in ({}, {"psi": 0.2})
    )
    assert found(plain.findings_without_a_run(), "load.tensile_means_ignored").value("mean") == 200
    for sent in (
        revise(plain, {"mean_correction.psi": 0.2}),
        corrected,
        revise(corrected, {"mean_correction.psi": 0.2}),
    ):
        assert lives(sent) == pytest.approx(expected)
    shaft, place = load("shaft-hoist-drum"), "shaft.torsion.conditions"
    # A shaft counts the means itself, so that a gauge's polarity cannot decide.
    for mean, psi in ((200, {}), (-200, {"psi": 0.2})):
        sent = record(shaft, place, swings(60, mean), **psi)
        assert (
            found(sent.findings_without_a_run(), "load.tensile_means_ignored").value("mean") == 200
        )
        corrected = revise(sent, {"torsion.mean_correction.psi": 0.2})
        assert corrected.components()[1].mean_amplitude == pytest.approx(100)
        assert sent.torsion.load_factor.cov == shaft.torsion.max_amplitude.cov


@pytest.mark.parametrize("slope", [3, 5, 10])
def test_a_record_gives_miners_life_of_the_counted_cycles(slope):
    part = {"endurance_limit": 100, "slope": slope, "knee": 1e6}
    study = revise(
        load("my-durability"),
        {"part": part, "damage_rule": "miner-elementary", "mean_correction.psi": 0.2},
    )
    cycles = counted().cycles
    damage = (
        cycles.counts @ (np.maximum(cycles.amplitudes + 0.2 * cycles.means, 0) / 100) ** slope / 1e6
    )
    # Four minutes of a year with 2,000 working hours.
    sent = record(study, service=service_of(240, 2000))
    assert sent.mean_part("service").life == pytest.approx(1 / (damage * 15 * 2000), rel=0.005)


@pytest.mark.parametrize("rule", ["serensen-kogaev", "miner", "haibach"])
def test_the_default_steps_give_the_life_of_the_unbinned_cycles_under_a_limit(rule):
    study = revise(load("my-durability"), {"damage_rule": rule, "part.endurance_limit.mean": 130})
    steps = np.column_stack([counted().amplitudes, counted().cycles.counts]).tolist()
    unbinned = revise(study, {"conditions": {"all": {"steps": steps}}})
    quantiles = [
        np.quantile(lives(one), [0.1, 0.5]) for one in (record(study, service=1), unbinned)
    ]
    assert quantiles[0] == pytest.approx(quantiles[1], rel=0.02)


@pytest.mark.parametrize(
    "target", targets("conditions", "block", "curve"), ids=lambda target: target.key
)
def test_every_target_takes_its_data_in_an_example_and_in_my_part(target):
    for study in (load(KINDS[target.kind].first_preset), load(f"my-{target.kind}")):
        for send in (knee, line, limit) if target.takes == "curve" else (record,):
            sent = send(study, target.key)
            assert np.mean(lives(sent) != lives(study)) > 0.01
            assert [bool(source.edited) for source in sent.standing_evidence] == [False]
            assert core.load(core.to_link(sent)) == core.from_yaml(core.to_yaml(sent)) == sent


def test_a_drawn_shaft_takes_a_record_at_its_diameter_and_gives_way_to_a_curve():
    drawn = load("shaft-from-drawing")
    sent = record(drawn, "shaft.torsion.conditions", swings(60, 0))
    assert sent.section == drawn.section
    thinner = revise(sent, {"section.diameter": drawn.section.diameter / 2})
    assert thinner.components()[1].mean_amplitude == pytest.approx(8 * 60)
    with pytest.raises(core.InputError, match="found at another diameter"):
        line(thinner, "shaft.bending.part")
    unsure = record(load("my-shaft"), "shaft.torsion.conditions", swings(60, 0))
    assert ("torsion", "gauge_diameter") in [entry.path for entry in unsure.placeholders]
    assert sent.components()[1].mean_amplitude == pytest.approx(60, rel=1e-5)
    before, after = (study.components() for study in (drawn, line(drawn, "shaft.torsion.part")))
    assert [one.mean_amplitude for one in after] == pytest.approx(
        [one.mean_amplitude for one in before], rel=1e-5
    )
    assert after[0].mean_usage == pytest.approx(before[0].mean_usage, rel=1e-5)


def test_a_random_record_about_zero_gets_no_warning():
    noise = np.convolve(
        np.random.default_rng(1).standard_normal(200_000), np.hanning(12) * np.cos(np.arange(12))
    )
    for start, place in (("my-durability", LOAD), ("shaft-hoist-drum", "shaft.bending.conditions")):
        sent = record(load(start), place, count_cycles(20 * noise))
        assert codes(carried(sent)) == ["evidence.sample"]
        others = [one for one in sent.findings_without_a_run() if one not in carried(sent)]
        assert codes(others) == ["study.placeholders"] * bool(sent.placeholders)


def test_a_load_brings_its_unit_only_where_nothing_of_the_users_is_in_another():
    sent = record(load("my-durability"), unit="km")
    assert (
        sent.unit,
        ("report", "required_life") in [entry.path for entry in sent.placeholders],
    ) == ("km", True)
    with pytest.raises(core.InputError, match="unit of life is year"):
        record(revise(load("my-durability"), {"report.required_life": 25}), unit="km")
    assert names_of(["a.1.csv", "a.1.txt", ".csv "]) == ["a 1", "a 1 2", "csv"]


def test_evidence_reaches_the_result_and_the_report_and_says_when_it_was_edited():
    study = revise(limit(load("my-durability")), {"simulation.trials": 1000})
    result = core.run(core.load(core.to_link(study)))
    assert found(result, "record.synthetic").subjects == ("stairs.csv",)
    assert result.to_dict()["evidence"][0]["inputs"] == ["part.endurance_limit"]
    assert (
        "stress: column 1"
        in core.report(study, result).partition("<h2>Evidence")[2].partition("<h2>")[0]
    )
    edited = revise(study, {"part.endurance_limit.mean": 300})
    assert "evidence.edited" in [one.code for one in core.run(edited).findings]
    assert (
        revise(study, {"part.estimate": {"ultimate_strength": 700, "reduction": 3}}).evidence
        is None
    )
    rated = revise(record(study), {"conditions.run 1.cycles": 5})
    assert found(carried(rated), "evidence.edited").value("inputs") == (
        "conditions.run 1.length (removed)",
    )
    (edit,) = found(carried(revise(record(study), {"unit": "hour"})), "evidence.edited").value(
        "inputs"
    )
    assert edit.startswith("Unit")


def test_a_staircase_keeps_the_slope_of_an_estimated_curve():
    part = limit(load("steel-700")).part
    assert (part.endurance_limit.mean, part.slope.mean) == pytest.approx(
        (staircase().figures["mean"].value, 2.75), rel=1e-5
    )


def test_paris_constants_predict_their_own_tests():
    panel = {
        "growth.initial_length": 5,
        "growth.max_length": 30,
        "growth.geometry.width": 100,
        "assessment": None,
    }
    study, tests = (
        paris(revise(load("virkler-panel"), {**panel, "conditions.test.steps": [[40, 1]]})),
        roles("paris"),
    )
    measured = tests.table.numbers(tests.table.find(3)).values.reshape(8, -1)[:, -1]
    predicted = lives(study, "fracture")
    assert predicted.mean() == pytest.approx(measured.mean(), rel=0.02)
    assert predicted.std() == pytest.approx(measured.std(ddof=1), rel=0.25)


def test_the_frame_gets_a_period_in_calendar_time_and_a_limit():
    law = fit_load_law(counted().signal, 0.02, 5)
    sent = send_load_law(target_at("frame.load"), law, HOURS_A_YEAR / 4, Evidence.of("bogie.csv"))
    frame = limit(receive(load("my-frame"), sent), "frame.endurance_limit")
    # The example resonates at 4 Hz.
    assert frame.effective_period == pytest.approx(4 * 0.25, rel=0.03)
    assert frame.endurance_limit.mean == pytest.approx(staircase().figures["mean"].value, rel=1e-5)


def test_observed_lives_arrive_in_the_unit_of_the_study():
    read, target = read_lives(roles("life")), target_at("durability.observed")
    sent = send_observed(
        target, read.data, conversion(read.unit, "year"), "year", Evidence.of("returns.csv")
    )
    first = receive(load("my-durability"), sent).observed[0]
    assert first == pytest.approx((read.data.upper.min() / 8766, 0.7 / 30.4), rel=1e-5)
    assert conversion("km", "year") is None


def test_life_data_arrive_as_field_returns_with_their_survivors():
    data = read_lives(roles("life")).data
    study = receive(
        load("my-durability"), send_returns(data, 1 / 8766, "year", Evidence.of("returns.csv"))
    )
    lives, failed, counts = study.field.returns
    assert (counts @ failed, counts @ ~failed) == (data.failures, data.runouts)
    assert lives[failed].min() == pytest.approx(data.upper.min() / 8766)
    assert not study.placeholders or all(entry.path[0] != "field" for entry in study.placeholders)
    with pytest.raises(core.InputError, match="each failure's own life"):
        send_returns(replace(data, lower=data.lower / 2), 1, "year", Evidence.of("inspected.csv"))


def test_placeholders_keep_a_like_size_when_a_record_brings_its_own_unit():
    crack = record(load("my-crack"), "crack.conditions", unit="km")
    shaft = record(load("my-shaft"), "shaft.bending.conditions", unit="km")
    # Five years and one year, at 20,000 km a year.
    assert (crack.assessment.next_inspection, shaft.torsion.block.length) == (100_000, 20_000)
    assert ("assessment", "next_inspection") in [entry.path for entry in crack.placeholders]
    assert ("torsion", "block", "cycles") in [entry.path for entry in shaft.placeholders]


def test_typed_cycles_a_year_do_not_become_cycles_a_km():
    with pytest.raises(core.InputError, match="unit of life is year"):
        record(
            revise(load("my-shaft"), {"torsion.block.cycles.mean": 5000}),
            "shaft.bending.conditions",
            unit="km",
        )


def test_a_duty_that_repeats_as_it_is_is_no_sample():
    study, load_ = (
        load("my-durability"),
        counted_load(swings(60, 0), Evidence.of("pass"))._replace(sampled=False),
    )
    assert (
        carried(receive(study, send_loads(study, target_at(LOAD), [Duty(load_, 1, 1)], study.unit)))
        == []
    )


def test_a_finding_about_a_correction_goes_only_where_the_correction_goes():
    source = Evidence.of("run.csv", findings=[finding("record.compressive_means", share=1)])
    duty = Duty(counted_load(swings(60, -200), source, psi=0.1), 1, 1)
    for place, code in (
        (LOAD, "record.compressive_means"),
        ("weld.conditions", "send.correction_unused"),
    ):
        study = load(f"my-{target_at(place).kind}")
        sent = receive(study, send_loads(study, target_at(place), [duty], study.unit))
        assert set(codes(carried(sent))) == {code, "evidence.sample"}


def test_tests_lose_only_the_findings_that_the_studys_own_fit_replaces():
    kept = [
        finding("fit.two_levels"),
        finding("record.dead", column="column 1 (endurance limit)", level=0),
    ]
    source = Evidence.of(
        "sn.csv", findings=[finding("fit.limit_unproven"), *kept, finding("fit.no_runouts")]
    )
    (evidence,) = send_tests(
        load("my-durability"), target_at(CURVE), sn_fit().data, "line", source
    ).evidence
    assert list(evidence.all_findings) == kept


@pytest.mark.parametrize("place", [CURVE, "frame.endurance_limit"])
def test_a_staircase_outside_its_range_blocks_as_an_exact_limit_until_tests_join_it(place):
    steps = Steps(np.array([120.0, 130.0]), np.array([False, True]), np.array([8.0, 8.0]))
    start, target = load(f"my-{target_at(place).kind}"), target_at(place)
    alone = receive(start, send_staircase(start, target, steps, Evidence.of("coarse.csv")))
    assert codes(carried(alone)) == ["fit.coarse_step", "send.rough_limit_as_exact"]
    assert codes(blocking(carried(limit(start, place)))) == ["record.synthetic"]
    if place == CURVE:
        assert carried(knee(alone)) == []


def test_one_specimens_constants_block():
    (evidence,) = send_paris(
        target_at("crack.growth"), paris_fit().specimens[:1], Evidence.of("one.csv")
    ).evidence
    assert codes(blocking(evidence.all_findings)) == ["send.one_specimen"]
